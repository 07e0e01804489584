//! Reads a material's shader as the build did, and compares the two.

use std::path::{Path, PathBuf};

use tweakgen_core::__v1::{Control, Descriptor, ShaderError, Widget};
use tweakgen_reflect::{
    Options, asset_folder, digest,
    model::{DefineValue, Material, VariantDefine},
    options_for_bevy,
    write_back::{Sources, first_error},
};
use tweakgen_wgpu::__v1::Origin;

use crate::{material::MaterialShader, version};

/// The Rust of a package, and the options of all its shaders.
pub(super) fn package_sources(origin: &Origin) -> Sources {
    let in_package =
        |paths: &[&str]| paths.iter().map(|it| Path::new(origin.root).join(it)).collect();
    let packages = origin.packages.iter();
    let options = Options {
        base: origin.root.into(),
        package: origin.package.into(),
        include_dirs: in_package(origin.include),
        packages: packages
            .map(|&(name, root)| (name.into(), Path::new(origin.root).join(root)))
            .collect(),
        defines: origin.defines.iter().map(|&(name, text)| (name.into(), text.into())).collect(),
        rust: in_package(origin.rust),
        cfg: origin.cfg.iter().map(|&name| name.into()).collect(),
        encoding: origin.encoding.map(Into::into),
        ..Options::default()
    };
    Sources { inputs: Vec::new(), options: options_for_bevy(options, Some(version::SERIES)) }
}

pub(super) struct Reader {
    compiled: &'static MaterialShader,
    path: PathBuf,
    options: Options,
}

/// A shader that the program can follow.
pub(super) struct Followable {
    pub descriptor: Descriptor,
    pub files: Vec<String>,
}

impl Reader {
    pub fn new(mut options: Options, compiled: &'static MaterialShader) -> Self {
        let path = options.base.join(compiled.path);
        let defines = compiled.configured_variants.iter().map(|(name, values)| VariantDefine {
            name: (*name).into(),
            values: values.iter().copied().map(DefineValue::parse).collect(),
        });
        if defines.len() > 0 {
            options.variants.insert(path.clone(), defines.collect());
        }
        Self { compiled, path, options }
    }

    pub fn sources(&self) -> Sources {
        Sources { inputs: vec![self.path.clone()], options: self.options.clone() }
    }

    /// Whether this text of a file is the one that the program was built from.
    pub fn is_compiled(&self, file: &str, text: &str) -> bool {
        self.compiled.files.contains(&(file, digest(text)))
    }

    /// Reads the shader with these texts for some asset paths, since the disk may be ahead of Bevy.
    pub fn read<'a>(
        &self,
        texts: impl Iterator<Item = (&'a str, &'a str)>,
        compiled: &Descriptor,
    ) -> Result<Followable, ShaderError> {
        let assets = asset_folder(&self.path, &self.options.base);
        let overlays = texts.map(|(file, text)| (assets.join(file), text.into())).collect();
        let options = Options { overlays, rust: Vec::new(), ..self.options.clone() };
        let mut read = tweakgen_reflect::read(std::slice::from_ref(&self.path), &options);
        if let Some(error) = first_error(&read.diagnostics) {
            return Err(error);
        }
        let Some(material) = read.shaders.pop().and_then(|(_, shader)| shader.material) else {
            return Err(self.restart("the shader is no material any more"));
        };
        if let Some(change) =
            self.change(&material).or_else(|| misfit(compiled, &material.descriptor))
        {
            return Err(self.restart(&change));
        }
        let files = material.files.into_iter().map(|(file, _)| file).collect();
        Ok(Followable { descriptor: material.descriptor, files })
    }

    /// The first thing that the program relies on and that is not as it was.
    fn change(&self, material: &Material) -> Option<String> {
        let (before, now) = (self.compiled.interface, &material.interface);
        // A variable may change its name.
        let gone = before.iter().find(|(_, old)| now.iter().all(|(_, new)| new != old));
        let new = now.iter().find(|(_, new)| before.iter().all(|(_, old)| new != old));
        match (gone, new) {
            (Some((gone, _)), _) if now.iter().all(|(name, _)| name != gone) => {
                Some(format!("{gone} is gone"))
            }
            (Some((changed, _)), _) => Some(format!("{changed} has changed")),
            (None, new) => new.map(|(new, _)| format!("{new} is new")),
        }
    }

    fn restart(&self, reason: &str) -> ShaderError {
        ShaderError {
            place: self.compiled.path.to_owned(),
            help: "build and run again, or undo the edit".to_owned(),
            ..ShaderError::new(format!("restart needed: {reason}"))
        }
    }
}

/// The first control that could now set a number which its `bool` or its enum cannot hold.
fn misfit(compiled: &Descriptor, now: &Descriptor) -> Option<String> {
    let numbers = |control: &Control| match control.widget {
        Widget::Toggle => vec![0.0, 1.0],
        _ => control.choices.iter().map(|choice| choice.value).collect(),
    };
    now.controls.iter().find_map(|control| {
        let before = compiled.controls.iter().find(|it| it.slot == control.slot)?;
        let (held, wanted) = (numbers(before), numbers(control));
        let fits =
            held.is_empty() || (!wanted.is_empty() && wanted.iter().all(|it| held.contains(it)));
        (!fits).then(|| format!("`{}` has values that its Rust type lacks", control.path))
    })
}
