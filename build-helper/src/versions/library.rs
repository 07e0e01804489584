//! The libraries whose types pass between an application and tweakgen.

/// A library, and the versions for which a runtime has a feature.
#[derive(Debug, PartialEq)]
pub struct Library {
    /// Its crate.
    pub name: &'static str,
    /// Each [`series`], oldest first.
    pub versions: &'static [&'static str],
    /// The series of the crate `tweakgen`.
    pub released: &'static str,
}

/// wgpu.
pub const WGPU: Library = Library { name: "wgpu", versions: &["29", "30", "31"], released: "30" };

/// egui.
pub const EGUI: Library =
    Library { name: "egui", versions: &["0.35", "0.36", "0.37", "0.38"], released: "0.37" };

/// Bevy, which only `tweakgen-bevy` has.
pub const BEVY: Library = Library { name: "bevy", versions: &["0.19", "0.20"], released: "" };

impl Library {
    /// The feature that chooses a series, such as `egui-0-38`.
    pub fn feature(&self, series: &str) -> String {
        format!("{}-{}", self.name, series.replace('.', "-"))
    }

    /// The newest series.
    pub fn newest(&self) -> &'static str {
        self.versions[self.versions.len() - 1]
    }

    /// The sentence for a series that has no feature.
    pub fn lacks(&self, series: &str) -> String {
        let (name, oldest, newest) = (self.name, self.versions[0], self.newest());
        format!("this package has {name} {series}, and tweakgen works with {oldest} to {newest}")
    }
}

/// The part of a version within which Cargo takes any release: `31` of `31.0.1`, `0.38` of `0.38.1`.
pub fn series(version: &str) -> &str {
    let mut dots = version.match_indices('.').map(|(at, _)| at);
    &version[..dots.nth(version.starts_with("0.").into()).unwrap_or(version.len())]
}

/// Whether a package is one of tweakgen's own, whose dependencies say nothing of the application.
pub fn is_tweakgen(package: &str) -> bool {
    matches!(package.strip_prefix("tweakgen"), Some("" | "-wgpu" | "-bevy" | "-core" | "-build"))
}
