//! What a control is known by, from run to run.

/// A control's shader or Rust type, and its path, which starts with the name of its instance.
#[derive(Debug)]
pub(crate) struct Identity {
    /// `game/shaders/fog.wgsl` or `game/src/sky.rs::Sky`; several where shaders share a type.
    pub owners: Vec<String>,
    /// What the control's qualified key starts with, as `fog` in `fog::params.gain`.
    pub stem: String,
    /// The control's path, and then its former paths. Never empty.
    pub paths: Vec<String>,
}

impl Identity {
    /// The control that an entry with these owners is stored for under `key`.
    pub fn of_key(key: &str, owners: &[String]) -> Self {
        let (stem, path) = key.rsplit_once("::").unwrap_or(("", key));
        Self { owners: owners.to_vec(), stem: stem.to_owned(), paths: vec![path.to_owned()] }
    }

    /// The keys under which the control's value may be stored, the best first.
    pub fn keys(&self) -> Vec<String> {
        let mut qualifiers: Vec<_> = self.owners.iter().map(String::as_str).collect();
        qualifiers.push(&self.stem);
        qualifiers.extend(self.owners.iter().map(|it| file_stem(it)).filter(|it| *it != self.stem));
        let mut keys = Vec::new();
        for path in &self.paths {
            keys.extend(qualifiers.iter().map(|qualifier| [qualifier, "::", path].concat()));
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
