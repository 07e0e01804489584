//! Where a module's shaders came from, for hot reload.

use std::path::{Path, PathBuf};

use minijinja::{Value, context};
use tweakgen_reflect::{Origin, model};

use super::{Emitter, descriptors::slot, label, list};
use crate::rust::text::quoted;

impl Emitter<'_> {
    /// `None` for a file with nothing to build a pipeline from.
    pub(super) fn reload(&self) -> Option<Value> {
        let ids = if self.module.stages.is_empty() { &[self.id][..] } else { &self.module.stages };
        let modules: Vec<_> = ids.iter().map(|&id| &self.plan.modules[id]).collect();
        let shaders: Vec<_> = modules.iter().filter_map(|module| module.shader).collect();
        shaders.iter().find(|shader| !shader.entry_points.is_empty())?;

        let stages = modules.iter().zip(&shaders).map(|(module, shader)| {
            let inline = (shader.file.origin == Origin::Excerpt).then_some(&shader.name);
            format!(
                "rt::Stage {{ label: {}, file: {}, constant: {inline:?} }}",
                label(module, &[]),
                self.relative(&shader.file.path).unwrap_or_else(|| quoted("")),
            )
        });
        let options = self.options;
        let paths = |paths: &[PathBuf]| paths.iter().filter_map(|it| self.relative(it)).collect();
        let packages = (options.packages.iter()).filter_map(|(name, root)| {
            Some(format!("({}, {})", quoted(name), self.relative(root)?))
        });
        let defines =
            options.defines.iter().map(|(name, it)| format!("({}, {})", quoted(name), quoted(it)));
        let vertex_files = shaders.iter().filter_map(|shader| shader.vertex_file.as_ref());
        let mut settings: Vec<(_, Vec<_>)> = vec![
            ("stages", stages.collect()),
            ("vertex_files", vertex_files.filter_map(|file| self.relative(&file.path)).collect()),
            ("include", paths(&options.include_dirs)),
            ("packages", packages.collect()),
            ("defines", defines.collect()),
        ];
        // Reading Rust would slow every reload down.
        if shaders.iter().any(|shader| shader.needs_rust()) {
            settings.push(("rust", paths(&options.rust)));
            settings.push(("cfg", options.cfg.iter().map(|it| quoted(it)).collect()));
        }
        settings.retain(|(_, elements)| !elements.is_empty());

        let contract = model::contract(&shaders);
        let terms = (contract.terms.iter()).map(|it| {
            format!("rt::Subject::{:?}, {}, {:#x}", it.subject, quoted(&it.name), it.digest)
        });
        let uniforms = contract.uniforms.iter().map(|uniform| {
            let fields = uniform.fields.iter().map(|field| {
                let repeats: Vec<_> = field.repeats.iter().map(|it| format!("rt::{it:?}")).collect();
                format!("{}, {}, &[{}]", quoted(&field.path), slot(&field.slot), repeats.join(", "))
            });
            context! { arguments => format!("{:?}, {}", uniform.place, uniform.size), fields => list(fields) }
        });
        Some(context! {
            settings => list(settings.iter().map(|(name, all)| format!("{name}: &[{}]", all.join(", ")))),
            fingerprint => format!("{:#x}", contract.fingerprint),
            terms => list(terms),
            uniforms => list(uniforms),
        })
    }

    /// A literal of the path from the package's folder. One that does not start there would differ
    /// from checkout to checkout.
    fn relative(&self, path: &Path) -> Option<String> {
        let path = path.strip_prefix(&self.options.base).ok().filter(|it| it.is_relative())?;
        Some(quoted(&path.to_str()?.replace(std::path::MAIN_SEPARATOR, "/")))
    }
}
