//! The controls that take a compilation to change.

use std::collections::BTreeMap;

use tweakgen_core::__v1::{
    Contents, Description, EditPolicy, Owner, ShaderError, Status, Target, Visitor,
};
use tweakgen_reflect::model::Shader;
use tweakgen_reflect::write_back::Sources;
use tweakgen_schema::{Control, Descriptor};

use super::sync::next_revision;
use crate::Tweak;

/// The tagged constants, overrides and defines of a shader, and its error. A panel hands over an
/// edit only when its gesture has ended.
#[derive(Debug)]
pub struct Constants {
    /// What tells it from those of other shaders.
    type_key: String,
    package: String,
    descriptor: Descriptor,
    /// The controls of each constant, by its name.
    parts: BTreeMap<String, Vec<Control>>,
    bytes: Vec<u8>,
    revision: u64,
    was_edited: bool,
    /// What the panel shows until it is cleared.
    pub error: Option<ShaderError>,
    /// With these, the panel offers to write defaults.
    pub sources: Option<Sources>,
}

impl Constants {
    /// Starts with no controls. Those with one `type_key` share their section of a panel.
    pub fn new(type_key: &str, package: &str) -> Self {
        Self {
            type_key: type_key.to_owned(),
            package: package.to_owned(),
            descriptor: Descriptor::new("constants", "", &[]),
            parts: BTreeMap::new(),
            bytes: Vec::new(),
            revision: 0,
            was_edited: false,
            error: None,
            sources: None,
        }
    }

    /// Takes the controls of `shaders`. Edited values stay where they still fit.
    pub fn follow(&mut self, shaders: &[&Shader]) {
        let Some(first) = shaders.first() else { return };
        self.follow_descriptors(
            first.file.portable_name(),
            shaders.iter().copied().flat_map(tunables),
        );
    }

    /// As [`follow`](Self::follow), with a control for each name of the shader's `@variants` first.
    pub fn follow_with_variants(&mut self, shader: &Shader) {
        let varying = shader.variant_defines.iter().filter(|define| define.varies());
        let variants: Vec<_> = (varying.map(|define| Descriptor {
            name: define.name.clone().into(),
            controls: vec![define.control()].into(),
            ..Descriptor::new("", "", &[])
        }))
        .collect();
        self.follow_descriptors(
            shader.file.portable_name(),
            variants.iter().chain(tunables(shader)),
        );
    }

    pub(super) fn follow_descriptors<'a>(
        &mut self,
        file: &str,
        all: impl Iterator<Item = &'a Descriptor>,
    ) {
        let mut descriptor = Descriptor::new("constants", "", &[]);
        let (mut parts, mut bytes) = (BTreeMap::new(), Vec::new());
        let edited = self.values();
        for own in all {
            if parts.contains_key(&*own.name) {
                continue;
            }
            let (start, mut controls) = (bytes.len() as u32, own.expanded());
            let count: usize = controls.iter().map(|control| control.slot.count()).sum();
            let edited = edited.get(&*own.name).filter(|numbers| numbers.len() == count);
            let mut edited = edited.into_iter().flatten().copied();
            for control in &mut controls {
                control.slot.offset += start;
                let end = control.slot.offsets().last().unwrap_or(0) + size_of::<f64>();
                bytes.resize(bytes.len().max(end), 0);
                let numbers = control.default.iter().map(|&it| edited.next().unwrap_or(it));
                control.slot.write(&numbers.collect::<Vec<_>>(), &mut bytes);
            }
            descriptor.controls.to_mut().extend_from_slice(&controls);
            descriptor.collapsed.to_mut().extend_from_slice(&own.collapsed);
            descriptor.file = file.to_owned().into();
            parts.insert(own.name.to_string(), controls);
        }
        if descriptor != self.descriptor {
            (self.descriptor, self.parts, self.bytes) = (descriptor, parts, bytes);
            (self.revision, self.was_edited) = (next_revision(), true);
        }
    }

    /// Those that differ from the source, for [`Options::values`](tweakgen_reflect::Options::values).
    pub fn values(&self) -> BTreeMap<String, Vec<f64>> {
        let changed = self.parts.iter().filter_map(|(name, controls)| {
            let numbers: Vec<_> =
                controls.iter().flat_map(|it| it.slot.read(&self.bytes)).collect();
            let defaults = (controls.iter())
                .flat_map(|it| it.default.iter().map(|&number| it.slot.scalar.tidy(number)));
            defaults.ne(numbers.iter().copied()).then(|| (name.clone(), numbers))
        });
        changed.collect()
    }

    /// The [`values`](Self::values), if they may have changed since the last call.
    pub fn take_edited(&mut self) -> Option<BTreeMap<String, Vec<f64>>> {
        std::mem::take(&mut self.was_edited).then(|| self.values())
    }
}

fn tunables(shader: &Shader) -> impl Iterator<Item = &Descriptor> {
    shader.tunables.iter().map(|tunable| &shader.descriptors[tunable.descriptor])
}

impl Target for Constants {
    fn describe(&self) -> Description<'_> {
        let descriptors = std::slice::from_ref(&self.descriptor);
        Description {
            type_key: &self.type_key,
            descriptors,
            revision: self.revision,
            edits: EditPolicy::AfterGesture,
            owner: Owner::Declared { package: &self.package, descriptors },
        }
    }

    fn store(&self, contents: &mut Contents) {
        contents.bytes.clone_from(&self.bytes);
    }

    fn load(&mut self, contents: &Contents) {
        self.bytes.clone_from(&contents.bytes);
        self.was_edited = true;
    }

    fn status(&mut self) -> Status<'_> {
        let sources = self.sources.as_ref().map(|sources| sources as _);
        Status { shader_error: self.error.as_ref(), sources, ..Status::default() }
    }
}

impl Tweak for Constants {
    fn visit(&mut self, visitor: &mut Visitor<'_>) {
        visitor(None, self);
    }
}
