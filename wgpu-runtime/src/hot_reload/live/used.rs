//! The shaders and variants that a session follows, and how they are read again.

use std::{
    collections::BTreeSet,
    path::{Path, PathBuf},
};

use tweakgen_core::__v1::ShaderError;
use tweakgen_reflect::{
    Options, Reflection,
    model::{DefineValue, Shader, VariantDefine, VariantSelection},
    write_back::{Sources, first_error},
};
use tweakgen_schema::ShaderInterface;

use super::errors::restart;
use crate::reload_tables::{CompiledVariant, Origin, Scope, ShaderSource};

/// The label of a shader's module, and the position of a variant.
pub(super) type ShaderKey = (&'static str, usize);

/// One variant of one stage. A shader that is a stage of a pipeline is used once for each origin.
#[derive(Clone, Copy, Debug)]
pub(super) struct Used {
    pub origin: Origin,
    pub stage: &'static ShaderSource,
    position: usize,
}

/// A [`Used`] as it has been read.
#[derive(Clone, Copy)]
pub(super) struct Read<'a> {
    pub used: &'a Used,
    pub shader: &'a Shader,
    pub fingerprint: u64,
}

impl Used {
    pub fn key(&self) -> ShaderKey {
        (self.stage.label, self.position)
    }

    pub fn variant(&self) -> &'static CompiledVariant {
        &self.stage.variants[self.position]
    }

    pub fn interface(&self) -> &'static ShaderInterface {
        &self.stage.interfaces[self.variant().interface]
    }

    fn selection(&self) -> VariantSelection {
        self.variant().selection.iter().map(|&(name, value)| (name.into(), value.into())).collect()
    }

    fn path(&self, relative: &str) -> PathBuf {
        Path::new(self.origin.root).join(relative)
    }
}

/// Whether the source is there, as it is not with a shipped program.
pub(super) fn has_files(origin: &Origin) -> bool {
    origin.stages.iter().all(|stage| Path::new(origin.root).join(stage.file).is_file())
}

/// The variants of `origins` that a closure has `compiled`. A module follows all of its stages.
pub(super) fn find(origins: &[Origin], scope: Scope, compiled: &BTreeSet<ShaderKey>) -> Vec<Used> {
    let mut all = Vec::new();
    for &origin in origins.iter().filter(|origin| has_files(origin)) {
        let mut own = Vec::new();
        let mut is_whole = true;
        for stage in origin.stages {
            let positions = compiled.range((stage.label, 0)..(stage.label, stage.variants.len()));
            let before = own.len();
            own.extend(positions.map(|&(_, position)| Used { origin, stage, position }));
            if own.len() == before {
                is_whole = false;
                own.push(Used { origin, stage, position: 0 });
            }
        }
        if is_whole || scope == Scope::Module {
            all.extend(own);
        }
    }
    all
}

/// What has to be read for `used`, with all variants. `None` if that is nothing.
pub(super) fn sources(used: &[Used]) -> Option<Sources> {
    // Only an origin that needs the Rust names it. Otherwise all have the same configuration.
    let fullest = used.iter().max_by_key(|it| it.origin.rust.len())?;
    let (origin, path) = (fullest.origin, |relative: &&str| fullest.path(relative));
    let mut options = Options {
        base: origin.root.into(),
        package: origin.package.to_owned(),
        include_dirs: origin.include.iter().map(path).collect(),
        packages: origin.packages.iter().map(|(name, root)| ((*name).into(), path(root))).collect(),
        defines: origin.defines.iter().map(|&(name, text)| (name.into(), text.into())).collect(),
        rust: origin.rust.iter().map(path).collect(),
        cfg: origin.cfg.iter().map(|&name| name.into()).collect(),
        webgl: origin.webgl,
        encoding: origin.encoding.map(str::to_owned),
        ..Options::default()
    };
    let mut inputs = Vec::new();
    for Used { stage, .. } in used {
        let own = stage.constant.is_none().then_some(&stage.file);
        for file in own.into_iter().chain(&stage.vertex_file).map(path) {
            if !inputs.contains(&file) {
                inputs.push(file);
            }
        }
        let defines = stage.configured_variants.iter().map(|&(name, values)| VariantDefine {
            name: name.to_owned(),
            values: values.iter().map(|value| DefineValue::parse(value)).collect(),
        });
        if !stage.configured_variants.is_empty() {
            options.variants.insert(path(&stage.file), defines.collect());
        }
    }
    Some(Sources { inputs, options })
}

/// For [`Options::only_variants`].
pub(super) fn selections(used: &[Used]) -> Vec<VariantSelection> {
    let distinct: BTreeSet<_> = used.iter().map(Used::selection).collect();
    distinct.into_iter().collect()
}

/// Each of `used` in a reading of `inputs`. Errors elsewhere in the package are not theirs.
pub(super) fn read<'a>(
    used: &'a [Used],
    inputs: &[PathBuf],
    reflection: &'a Reflection,
) -> Result<Vec<Read<'a>>, ShaderError> {
    let read = |used: &'a Used| {
        let ShaderSource { label, file, constant, .. } = *used.stage;
        let shader = match constant {
            Some(name) => (reflection.inline_shaders.iter())
                .find(|shader| shader.name == name && shader.file.path.ends_with(file)),
            None => {
                let mut shaders = reflection.shaders.iter();
                shaders.find(|(at, _)| inputs[*at] == used.path(file)).map(|(_, shader)| shader)
            }
        };
        let shader = shader.ok_or_else(|| {
            let missing =
                || ShaderError::new(format!("`{file}` no longer has the shader `{label}`"));
            first_error(&reflection.diagnostics).unwrap_or_else(missing)
        })?;
        let shader = variant(shader, used)?;
        Ok(Read { used, shader, fingerprint: shader.fingerprint() })
    };
    used.iter().map(read).collect()
}

/// The one with the values that `used` was compiled with. A name that is new has its first value.
fn variant<'a>(shader: &'a Shader, used: &Used) -> Result<&'a Shader, ShaderError> {
    let wanted = used.selection();
    let gone = |name: &str| {
        let reason =
            format!("`@variants` no longer has `{name} = {}`, which is in use", wanted[name]);
        ShaderError { place: shader.file.name.clone(), ..restart(None, &reason) }
    };
    if let Some(name) =
        wanted.keys().find(|name| shader.variant_defines.iter().all(|it| it.name != **name))
    {
        return Err(gone(name));
    }
    let choice = shader.variant_defines.iter().map(|define| match wanted.get(&define.name) {
        Some(value) => define.position(value).ok_or_else(|| gone(&define.name)),
        None => Ok(0),
    });
    let choice = choice.collect::<Result<Vec<_>, _>>()?;
    let found = shader.variants().find(|variant| variant.choice == choice);
    found.ok_or_else(|| {
        ShaderError::new(format!("a variant of `{}` was not read", shader.file.name))
    })
}
