//! All that a session shows in a panel: its error, and the tagged constants of its shaders.

use std::collections::BTreeMap;

use tweakgen_core::__v1::Visitor;
use tweakgen_reflect::write_back::Sources;

use super::{constants::Constants, used::Read};
use crate::{Tweak, reload_tables::Scope};

pub(super) struct Controls {
    scope: Scope,
    package: &'static str,
    /// It has the error, and the constants of a module.
    pub main: Constants,
    /// The constants of a package, by the files that declare them: two shaders may each have a
    /// `STEPS` of their own, or import the same.
    by_file: BTreeMap<String, Constants>,
}

impl Controls {
    pub fn new(type_key: &str, package: &'static str, scope: Scope) -> Self {
        Self { scope, package, main: Constants::new(type_key, package), by_file: BTreeMap::new() }
    }

    pub fn set_sources(&mut self, sources: Sources) {
        self.main.sources = Some(sources);
    }

    pub fn follow(&mut self, shaders: &[Read<'_>]) {
        let shaders: Vec<_> = shaders.iter().map(|read| read.shader).collect();
        if self.scope == Scope::Module {
            return self.main.follow(&shaders);
        }
        let mut by_file: BTreeMap<&str, Vec<_>> = BTreeMap::new();
        for shader in shaders {
            for tunable in &shader.tunables {
                let descriptor = &shader.descriptors[tunable.descriptor];
                by_file.entry(&tunable.item.site.file.name).or_default().push(descriptor);
            }
        }
        for file in by_file.keys() {
            let new = || Constants::new(&format!("constants of {file}"), self.package);
            self.by_file.entry((*file).to_owned()).or_insert_with(new);
        }
        for (file, constants) in &mut self.by_file {
            let descriptors = by_file.remove(&**file).unwrap_or_default();
            constants.follow_descriptors(file, descriptors.into_iter());
        }
    }

    /// The values for the next reading, if they may have changed since the last call.
    pub fn take_edited(&mut self) -> Option<BTreeMap<String, Vec<f64>>> {
        let all = self.by_file.values_mut().chain([&mut self.main]);
        let edited = all.filter_map(Constants::take_edited).count();
        (edited > 0).then(|| self.values())
    }

    pub fn values(&self) -> BTreeMap<String, Vec<f64>> {
        let qualified = self.by_file.iter().flat_map(|(file, constants)| {
            constants.values().into_iter().map(move |(name, it)| (format!("{file}::{name}"), it))
        });
        qualified.chain(self.main.values()).collect()
    }
}

impl Tweak for Controls {
    fn visit(&mut self, visitor: &mut Visitor<'_>) {
        self.main.visit(visitor);
        self.by_file.values_mut().for_each(|constants| constants.visit(visitor));
    }
}
