//! A shader that is read while the test runs, as hot reload reads it.

use std::{
    fs,
    path::{Path, PathBuf},
};

use tweakgen_core::{
    __v1::{Contents, Description, Descriptor, Target, Visitor},
    Tweak,
};
use tweakgen_reflect::Options;

/// The uniform `params` of a shader.
#[derive(Clone)]
pub struct Params {
    descriptor: Descriptor,
    bytes: Vec<u8>,
    revision: u64,
}

pub fn options(root: &Path) -> Options {
    Options { base: root.to_owned(), ..Options::default() }
}

/// Saves a shader whose uniform has these lines of members.
pub fn save(root: &Path, name: &str, members: &str) -> PathBuf {
    let file = root.join(name);
    fs::create_dir_all(file.parent().unwrap()).unwrap();
    let text = format!(
        "struct Params {{\n{members}\n}}\n@group(0) @binding(0) var<uniform> params: Params;\n"
    );
    fs::write(&file, text).unwrap();
    file
}

impl Params {
    /// With its defaults. A later reading of one shader needs a higher `revision`.
    pub fn read(root: &Path, name: &str, revision: u64) -> Self {
        let reflection = tweakgen_reflect::read(&[root.join(name)], &options(root));
        let Some((_, shader)) = reflection.shaders.first() else {
            panic!("{:?}", reflection.diagnostics)
        };
        let bytes = shader.reloadable_uniforms().next().unwrap().defaults();
        Self { descriptor: shader.descriptors[0].clone(), bytes, revision }
    }

    /// What the shader receives in a member.
    pub fn get(&self, member: &str) -> f64 {
        let control =
            self.descriptor.controls.iter().find(|it| it.path == format!("params.{member}"));
        control.unwrap().slot.read(&self.bytes)[0]
    }
}

impl Target for Params {
    fn describe(&self) -> Description<'_> {
        let description = Description::of::<Self>(std::slice::from_ref(&self.descriptor));
        Description { type_key: &self.descriptor.file, revision: self.revision, ..description }
    }

    fn store(&self, contents: &mut Contents) {
        contents.bytes.clone_from(&self.bytes);
    }

    fn load(&mut self, contents: &Contents) {
        self.bytes.clone_from(&contents.bytes);
    }
}

impl Tweak for Params {
    fn visit(&mut self, visitor: &mut Visitor<'_>) {
        visitor(None, self);
    }
}
