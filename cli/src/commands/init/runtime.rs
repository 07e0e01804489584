//! Which of tweakgen's runtimes suits a package.

use tweakgen_build::__cli::{BEVY, EGUI, WGPU};
use tweakgen_reflect::Diagnostic;

use super::versions::Dependencies;

/// The winit of every supported egui-winit.
const WINIT: &str = "0.30";
const OTHER_HOSTS: [&str; 3] = ["sdl2", "sdl3", "glfw"];

pub enum Runtime {
    /// `tweakgen-core`, for `target = "data"`.
    Data,
    Wgpu(Versions),
    /// `tweakgen-bevy`, with the series of Bevy.
    Bevy(&'static str),
}

/// What `tweakgen-wgpu` is to be built for.
pub struct Versions {
    /// The series, if the package has wgpu already. The same for `egui`.
    pub wgpu: Option<String>,
    pub egui: Option<String>,
    /// The series of wgpu and of egui to take where the package has none.
    pub free_choices: [&'static str; 2],
    pub host: Host,
}

/// What shows the panel.
#[derive(Clone, Copy, PartialEq)]
pub enum Host {
    /// The package's own egui.
    Egui,
    /// The overlay, in winit.
    Winit,
    /// The overlay, with `Overlay::on_input`.
    Other,
    /// Nothing, since the package's egui is not supported.
    None,
}

impl Runtime {
    /// For a package that names Bevy, or has `target = "bevy"`.
    pub fn for_bevy(
        dependencies: &Dependencies,
        is_new: bool,
    ) -> (Option<Self>, Option<Diagnostic>) {
        let series = dependencies.series(BEVY.name).unwrap_or(BEVY.newest());
        if let Some(series) = BEVY.versions.iter().find(|known| **known == series) {
            return (Some(Self::Bevy(series)), None);
        }
        let help = "with `target = \"data\"` and `tweakgen-core`, any Bevy gets structs, their \
                    bytes and values, but no materials and no panel";
        (
            is_new.then_some(Self::Data),
            Some(Diagnostic::without_span(BEVY.lacks(series)).help(help)),
        )
    }

    /// With a warning for a library whose version is not supported. If that is wgpu, a package that
    /// `is_new` to tweakgen gets data, and another keeps what it has.
    pub fn suiting(
        dependencies: &Dependencies,
        is_new: bool,
    ) -> (Option<Self>, Option<Diagnostic>) {
        let [wgpu, egui] = [WGPU, EGUI].map(|it| dependencies.series(it.name).map(str::to_owned));
        let free_choices = [WGPU, EGUI].map(|it| dependencies.free_choice(&it));
        if let Some(series) = wgpu.as_deref().filter(|it| !WGPU.versions.contains(it)) {
            let help = "with `target = \"data\"` and `tweakgen-core`, any wgpu gets structs, their \
                        bytes, values and shader text, but no layouts and no panel";
            let warning = Diagnostic::without_span(WGPU.lacks(series)).help(help);
            return (is_new.then_some(Self::Data), Some(warning));
        }
        if let Some(series) = egui.as_deref().filter(|it| !EGUI.versions.contains(it)) {
            let help = "tweakgen draws no panel until the package has one of those";
            let warning = Diagnostic::without_span(EGUI.lacks(series)).help(help);
            return (
                Some(Self::Wgpu(Versions { wgpu, egui: None, free_choices, host: Host::None })),
                Some(warning),
            );
        }
        let host = match dependencies.series("winit") {
            _ if egui.is_some() => Host::Egui,
            Some(WINIT) => Host::Winit,
            Some(_) => Host::Other,
            None if dependencies.names_any(&OTHER_HOSTS) => Host::Other,
            None => Host::Winit,
        };
        (Some(Self::Wgpu(Versions { wgpu, egui, free_choices, host })), None)
    }
}

impl Versions {
    pub fn wgpu_feature(&self) -> String {
        WGPU.feature(self.wgpu.as_deref().unwrap_or(self.free_choices[0]))
    }

    /// `with_winit` asks for the overlay's winit input, whatever the host is.
    pub fn egui_feature(&self, with_winit: bool) -> Option<String> {
        let feature = EGUI.feature(self.egui.as_deref().unwrap_or(self.free_choices[1]));
        match self.host {
            Host::None => None,
            host if with_winit || host == Host::Winit => {
                Some(feature.replace("egui", "egui-winit"))
            }
            _ => Some(feature),
        }
    }

    /// Whether the crate `tweakgen` has these versions.
    pub fn are_released(&self) -> bool {
        self.wgpu.as_deref().is_none_or(|it| it == WGPU.released)
            && self.egui.as_deref().is_none_or(|it| it == EGUI.released)
    }
}

#[test]
fn the_versions_are_those_of_the_runtimes_features() {
    let read = |folder| {
        let path = format!("{}/../{folder}/Cargo.toml", env!("CARGO_MANIFEST_DIR"));
        std::fs::read_to_string(path).unwrap()
    };
    let manifest: toml::Table = toml::from_str(&read("wgpu-runtime")).unwrap();
    for library in [WGPU, EGUI] {
        let has_version = |it: &&String| {
            it.strip_prefix(library.name)
                .is_some_and(|rest| rest[1..].starts_with(char::is_numeric))
        };
        let features: Vec<_> =
            manifest["features"].as_table().unwrap().keys().filter(has_version).cloned().collect();
        assert_eq!(
            features,
            library.versions.iter().map(|it| library.feature(it)).collect::<Vec<_>>()
        );
    }
    assert_eq!(manifest["dependencies"]["winit"]["version"].as_str(), Some(WINIT));
    let bevy: toml::Table = toml::from_str(&read("bevy/runtime")).unwrap();
    let features = bevy["features"].as_table().unwrap().keys();
    let features: Vec<_> = features.filter(|it| it.starts_with(BEVY.name)).cloned().collect();
    assert_eq!(features, BEVY.versions.iter().map(|it| BEVY.feature(it)).collect::<Vec<_>>());
    let released = read("runtime");
    assert!(released.contains(&WGPU.feature(WGPU.released)));
    assert!(released.contains(&EGUI.feature(EGUI.released).replace("egui", "egui-winit")));
}
