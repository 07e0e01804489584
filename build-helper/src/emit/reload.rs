//! Where a module's shaders came from, and what the program relies on in them, for hot reload.

use std::{
    collections::BTreeSet,
    path::{Path, PathBuf},
};

use minijinja::{Value, context};
use tweakgen_reflect::{Diagnostic, FileOrigin, Options, model::Shader};
use tweakgen_schema::{ShaderInterface, path::with_slashes};

use super::{descriptors::slot, emitter::Emitter, templates::list};
use crate::{
    config::Config,
    discover::identity,
    plan::{ModuleId, Plan},
    rust::text::quoted,
};

/// The shaders that a module's `reloading` follows.
fn stages(plan: &Plan<'_>, id: ModuleId) -> Vec<ModuleId> {
    let module = &plan.modules[id];
    module.shader.map(|_| id).into_iter().chain(module.stages.iter().copied()).collect()
}

/// Whether there is anything to build a pipeline from.
pub(super) fn has_entry_points(plan: &Plan<'_>, id: ModuleId) -> bool {
    let mut variants = stages(plan, id).into_iter().flat_map(|stage| &plan.modules[stage].variants);
    variants.any(|variant| !variant.entry_points.is_empty())
}

impl Emitter<'_> {
    pub(super) fn reload_tables(&self) -> Result<Option<String>, Box<Diagnostic>> {
        let Self { plan, options, .. } = *self;
        if self.module.variant_of.is_some() || !has_entry_points(plan, self.id) {
            return Ok(None);
        }
        let stages = stages(plan, self.id);
        // Reading Rust would slow every reload down.
        let mut variants = stages.iter().flat_map(|&it| &plan.modules[it].variants);
        let context = context! {
            settings => list(origin_settings(self.config, options, variants.any(|it| it.needs_rust()))),
            stages => list(stages.into_iter().map(|stage| self.stage(stage))),
        };
        self.templates.render("reload", context).map(Some)
    }

    fn stage(&self, id: ModuleId) -> Value {
        let module = &self.plan.modules[id];
        let shader = module.variants[0];
        let (mut interfaces, mut variants) = (Vec::new(), Vec::new());
        for (position, variant) in module.variants.iter().enumerate() {
            let interface = variant.interface();
            let known = interfaces.iter().position(|known| *known == interface);
            let own = module.variant_modules.get(position).copied().unwrap_or(id);
            variants.push(context! {
                selection => pairs(&variant.selection()).join(", "),
                fingerprint => format!("{:#x}", variant.fingerprint()),
                interface => known.unwrap_or(interfaces.len()),
                groups => self.groups_of(own, position == 0 || own == id).join(", "),
            });
            if known.is_none() {
                interfaces.push(interface);
            }
        }
        let vertex_file =
            shader.vertex_file.iter().filter_map(|file| relative(&file.path, self.options));
        let mut settings: Vec<_> = settings(vec![
            ("configured_variants", self.configured_variants(shader)),
            ("borrowed_tags", self.borrowed_tags(id)),
        ])
        .collect();
        settings.extend(vertex_file.map(|file| format!("vertex_file: Some({file})")));
        if shader.file.origin == FileOrigin::Excerpt {
            settings.push(format!("constant: Some({})", quoted(&shader.name)));
        }
        let file = relative(&shader.file.path, self.options).unwrap_or_else(|| quoted(""));
        context! {
            label => quoted(&module.label(&[])),
            file,
            settings => list(settings),
            variants => list(variants),
            interfaces => list(interfaces.iter().map(interface)),
        }
    }

    /// The index and the label of each layout that serves the shader of a module, and of this
    /// module's too if it `fits`. The two differ where this module is a pipeline.
    fn groups_of(&self, module: ModuleId, fits: bool) -> Vec<String> {
        let modules: &[_] = if fits { &[module, self.id] } else { &[module] };
        let interfaces = modules.iter().flat_map(|&id| self.plan.modules[id].interfaces());
        let groups = interfaces.flat_map(|interface| &interface.groups);
        let labelled: BTreeSet<_> =
            groups.map(|(index, &group)| (index, self.plan.group_label(group))).collect();
        labelled.iter().map(|(index, label)| format!("({index}, {})", quoted(label))).collect()
    }

    /// What the configuration has in place of the shader's `@variants`.
    pub(super) fn configured_variants(&self, shader: &Shader) -> Vec<String> {
        let is_own =
            |path: &Path| shader.own_files().any(|file| identity(&file.path) == identity(path));
        let configured = self.options.variants.iter().filter(|(path, _)| is_own(path));
        let spelled = configured.flat_map(|(_, defines)| defines).map(|define| {
            let values: Vec<_> = define.values.iter().map(|it| quoted(&it.to_string())).collect();
            format!("({}, &[{}])", quoted(&define.name), values.join(", "))
        });
        spelled.collect()
    }

    /// The places of the uniforms whose Rust type has the tags of another shader's copy.
    fn borrowed_tags(&self, id: ModuleId) -> Vec<String> {
        let Self { plan, .. } = *self;
        let mut places = BTreeSet::new();
        for member in plan.family(id).filter(|_| self.config.shares()) {
            let Some(shader) = plan.modules[member].shader else { continue };
            for uniform in shader.reloadable_uniforms().filter(|it| !it.has_tags()) {
                let position =
                    shader.bindings.iter().position(|it| std::ptr::eq(it, uniform.binding));
                let held =
                    position.and_then(|it| plan.catalog.shaders[member].bindings[it].as_ref());
                if held
                    .and_then(|ty| ty.leaf_struct())
                    .is_some_and(|ty| plan.catalog.types[ty.0].tags != 0)
                {
                    places.insert((uniform.binding.group, uniform.binding.binding));
                }
            }
        }
        places.iter().map(|place| format!("{place:?}")).collect()
    }
}

/// The fields of an `Origin` that say how shaders were read.
pub(super) fn origin_settings(config: &Config, options: &Options, with_rust: bool) -> Vec<String> {
    let paths = |paths: &[PathBuf]| paths.iter().filter_map(|it| relative(it, options)).collect();
    // The packages of Bevy are found again, since their folders differ from machine to machine.
    let packages = options.packages.iter().filter(|(name, _)| config.packages.contains_key(*name));
    let packages = packages.filter_map(|(name, root)| {
        Some(format!("({}, {})", quoted(name), relative(root, options)?))
    });
    let mut lists = vec![
        ("include", paths(&options.include_dirs)),
        ("packages", packages.collect()),
        ("defines", pairs(&config.defines)),
    ];
    if with_rust {
        lists.push(("rust", paths(&options.rust)));
        lists.push(("cfg", options.cfg.iter().map(|it| quoted(it)).collect()));
    }
    let webgl = options.webgl.then(|| "webgl: true".to_owned());
    let encoding = options.encoding.iter().map(|it| format!("encoding: Some({})", quoted(it)));
    settings(lists).chain(webgl).chain(encoding).collect()
}

/// A literal of the path from the package's folder. A path outside that folder would differ
/// from checkout to checkout.
pub(super) fn relative(path: &Path, options: &Options) -> Option<String> {
    let path = path.strip_prefix(&options.base).ok().filter(|it| it.is_relative())?;
    path.to_str().map(|_| quoted(&with_slashes(path)))
}

/// A field for each list that is not empty.
fn settings(lists: Vec<(&'static str, Vec<String>)>) -> impl Iterator<Item = String> {
    let filled = lists.into_iter().filter(|(_, elements)| !elements.is_empty());
    filled.map(|(name, elements)| format!("{name}: &[{}]", elements.join(", ")))
}

fn pairs<'a>(entries: impl IntoIterator<Item = (&'a String, &'a String)>) -> Vec<String> {
    entries.into_iter().map(|(name, it)| format!("({}, {})", quoted(name), quoted(it))).collect()
}

fn interface(interface: &ShaderInterface) -> Value {
    let items = interface.items.iter().map(|item| {
        context! {
            kind => format!("{:?}", item.kind),
            name => quoted(&item.name),
            digest => format!("{:#x}", item.digest),
        }
    });
    let uniforms = interface.uniforms.iter().map(|uniform| {
        let fields = uniform.fields.iter().map(|field| {
            let repeats: Vec<_> = field.repeats.iter().map(|it| format!("rt::{it:?}")).collect();
            context! { path => quoted(&field.path), slot => slot(&field.slot), repeats => repeats.join(", ") }
        });
        context! { place => format!("{:?}", uniform.place), size => uniform.size, fields => list(fields) }
    });
    context! { items => list(items), uniforms => list(uniforms) }
}
