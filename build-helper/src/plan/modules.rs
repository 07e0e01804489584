//! The tree of modules, which follows the tree of files.

use std::collections::BTreeMap;

use tweakgen_reflect::{
    Diagnostic, limits,
    model::{Shader, StructId},
};

use super::{groups::Interface, ids::ModuleId};
use crate::{
    config::Config,
    rust::{Case, Scope},
};

/// What generated code refers to by its bare name, or defines itself. A name added here would rename
/// users' items, so a new generated item must instead claim its name after the shader's.
const RESERVED: &[&str] = &[
    "tweakgen",
    "wgpu",
    "rt",
    "std",
    "core",
    "Default",
    "Option",
    "Some",
    "None",
    "Ok",
    "Err",
    "Vec",
    "Overrides",
    "SOURCE",
    "FEATURES",
];

const RESERVED_FOR_BEVY: &[&str] = &["bevy", "Material", "Extended"];

/// A shader with the name that it has in the run.
#[derive(Debug)]
pub struct Named {
    /// The folders below the scanned one, then the file's name without its extension.
    pub segments: Vec<String>,
    /// The shader.
    pub shader: Shader,
}

/// A generated type.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum TypeKey {
    Struct(StructId),
    /// The enum of a struct's member under `@options`.
    Options(StructId, usize),
}

/// The types that a module defines or re-exports.
#[derive(Default)]
pub(crate) struct Names {
    pub identifiers: BTreeMap<TypeKey, String>,
    /// The module that defines each struct, and its enums.
    pub owners: BTreeMap<StructId, ModuleId>,
    /// The names of the constants and of the entry point modules, in the shader's order.
    pub constants: Vec<String>,
    pub entry_points: Vec<String>,
    /// The enum of each override that is under `@options`.
    pub override_options: Vec<Option<String>>,
    /// The struct that chooses a variant. Empty without variants.
    pub variant: String,
    /// For each name of `@variants` that varies, its enum. A switch has none.
    pub variant_options: Vec<Option<String>>,
}

#[derive(Default)]
pub(crate) struct Module<'a> {
    /// The identifiers of the enclosing modules, and then the module's own.
    pub path: Vec<String>,
    pub children: Vec<ModuleId>,
    /// What the items are generated from, which may serve several variants. `None` for a pipeline
    /// or a folder.
    pub shader: Option<&'a Shader>,
    /// The shader as it was read: a file's variants, or the variant that this module is for.
    pub variants: Vec<&'a Shader>,
    /// A module for each of `variants`, where the variants cannot share their items.
    pub variant_modules: Vec<ModuleId>,
    /// The module of the file, if this is a variant's.
    pub variant_of: Option<ModuleId>,
    /// The shaders of a pipeline.
    pub stages: Vec<ModuleId>,
    /// All of the module's bindings.
    pub interface: Interface,
    /// For each entry point, its bindings alone, in a shader that has several pipelines.
    pub entry_interfaces: Vec<Interface>,
    pub scope: Scope,
    pub names: Names,
}

impl Module<'_> {
    pub fn name(&self) -> &str {
        self.path.last().map_or("", String::as_str)
    }

    pub fn is_folder(&self) -> bool {
        self.shader.is_none() && self.stages.is_empty()
    }

    /// The suffix keeps a shader named `mod` or `lib` from looking like anything else.
    pub fn file_name(&self) -> String {
        format!("{}.shader.rs", self.path.join(".").replace("r#", ""))
    }

    /// The interfaces of the whole module and of its entry points.
    pub fn interfaces(&self) -> impl Iterator<Item = &Interface> {
        [&self.interface].into_iter().chain(&self.entry_interfaces)
    }

    /// The module's path without `r#`, followed by `inside`. A label names an object in wgpu's
    /// errors and for hot reload.
    pub fn label(&self, inside: &[&str]) -> String {
        let path = self.path.iter().map(String::as_str).chain(inside.iter().copied());
        path.collect::<Vec<_>>().join("::").replace("r#", "")
    }
}

pub(super) fn tree<'a>(
    shaders: &'a [Named],
    merged: &'a [Option<Shader>],
    config: &Config,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Module<'a>> {
    let pipelines: Vec<_> = config.pipelines.keys().map(|name| vec![name.clone()]).collect();
    let mut modules: Vec<_> = shaders
        .iter()
        .zip(merged)
        .map(|(Named { shader, .. }, merged)| Module {
            shader: merged.as_ref().or(Some(shader)),
            variants: shader.variants().collect(),
            ..Module::default()
        })
        .collect();
    modules.extend(pipelines.iter().map(|_| Module::default()));

    let all = shaders
        .iter()
        .map(|named| named.segments.as_slice())
        .chain(pipelines.iter().map(Vec::as_slice));
    let mut builder = Builder { modules, empty_scope: module_scope(config) };
    builder.place(all.enumerate().collect(), &[], &mut Scope::reserving(["tweakgen".to_owned()]));
    for (name, module) in config.pipelines.keys().zip(&builder.modules[shaders.len()..]) {
        if module.path[0].trim_start_matches("r#") != Case::Snake.convert(name) {
            diagnostics.push(
                Diagnostic::without_span(format!("the pipeline `{name}` has the name of a shader"))
                    .help("rename one of them"),
            );
        }
    }
    for (parent, merged) in merged.iter().enumerate() {
        if merged.is_none() && builder.modules[parent].variants.len() > 1 {
            builder.add_variant_modules(parent);
        }
    }
    builder.modules
}

struct Builder<'a> {
    modules: Vec<Module<'a>>,
    empty_scope: Scope,
}

impl Builder<'_> {
    /// These modules get their paths once the names of the shader's own items are taken.
    fn add_variant_modules(&mut self, parent: ModuleId) {
        for variant in self.modules[parent].variants.clone() {
            let id = self.modules.len();
            self.modules[parent].variant_modules.push(id);
            self.modules.push(Module {
                shader: Some(variant),
                variants: vec![variant],
                variant_of: Some(parent),
                scope: self.empty_scope.clone(),
                ..Module::default()
            });
        }
    }

    /// Names the modules directly inside the module at `path`, and returns them. Each of `inside`
    /// comes with its remaining segments. `blur.wgsl` and the folder `blur` are one module.
    fn place(
        &mut self,
        inside: Vec<(ModuleId, &[String])>,
        path: &[String],
        scope: &mut Scope,
    ) -> Vec<ModuleId> {
        let mut here = Vec::new();
        let mut folders: BTreeMap<&str, Vec<_>> = BTreeMap::new();
        for (module, segments) in inside {
            match segments {
                [folder, rest @ ..] if !rest.is_empty() => {
                    folders.entry(folder).or_default().push((module, rest))
                }
                _ => here.push((module, segments[0].as_str())),
            }
        }
        for &folder in folders.keys() {
            if here.iter().all(|(_, name)| *name != folder) {
                here.push((self.modules.len(), folder));
                self.modules.push(Module::default());
            }
        }
        let identifiers = scope.claim_all(here.iter().map(|(_, name)| *name), Case::Snake);
        for (&(module, name), identifier) in here.iter().zip(identifiers) {
            let path = [path, &[identifier]].concat();
            let mut scope = self.empty_scope.clone();
            let children = self.place(folders.remove(name).unwrap_or_default(), &path, &mut scope);
            let module = &mut self.modules[module];
            (module.path, module.children, module.scope) = (path, children, scope);
        }
        here.into_iter().map(|(module, _)| module).collect()
    }
}

fn module_scope(config: &Config) -> Scope {
    let derives = config.derives.iter().chain(&config.vertex_derives);
    let derive_crates = derives.filter_map(|path| Some(path.split_once("::")?.0.to_owned()));
    let groups = (0..limits::GROUPS).map(|index| format!("Group{index}"));
    let names = RESERVED.iter().chain(RESERVED_FOR_BEVY.iter().filter(|_| config.is_for_bevy()));
    Scope::reserving(names.map(|name| name.to_string()).chain(derive_crates).chain(groups))
}
