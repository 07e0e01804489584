//! What a control is known by, from run to run.

/// A control's shader or Rust type, and its path, which starts with the name of its instance.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Identity {
    /// `shaders/fog.wgsl` or `src/sky.rs::Sky`, and then the shaders that share its type. Never empty.
    pub owners: Vec<String>,
    /// The control's path, and then its former paths. Never empty.
    pub paths: Vec<String>,
}

impl Identity {
    pub fn new(owner: &str, path: &str) -> Self {
        Self { owners: vec![owner.to_owned()], paths: vec![path.to_owned()] }
    }

    /// The keys under which the control's value may be stored, the best first.
    pub fn keys(&self) -> Vec<String> {
        let mut keys = Vec::new();
        for path in &self.paths {
            for owner in &self.owners {
                keys.extend([format!("{owner}::{path}"), format!("{}::{path}", file_stem(owner))]);
            }
            keys.push(path.clone());
        }
        keys
    }
}

/// The `fog` of `shaders/fog.wgsl`. Empty for an owner that has no file, such as `String`.
pub(crate) fn file_stem(owner: &str) -> &str {
    let file = owner.split("::").next().unwrap_or_default();
    let name = file.rsplit('/').next().unwrap_or_default();
    name.rsplit_once('.').map_or("", |(stem, _)| stem)
}

/// The `params.gain` of `fog::params.gain`.
pub(crate) fn path_of(key: &str) -> &str {
    key.rsplit("::").next().unwrap_or(key)
}
