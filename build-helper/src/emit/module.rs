//! The file of one shader or pipeline.

use minijinja::{Value, context};
use tweakgen_reflect::{
    Diagnostic,
    model::{Meaning, Shader},
};
use tweakgen_schema::Scalar;

use super::{
    emitter::Emitter,
    templates::{Rendered, list},
};
use crate::{
    output::MARKER,
    plan::TypeKey,
    rust::{Case, Scope, scalar_type, text},
};

impl Emitter<'_> {
    pub(super) fn module(&self) -> Rendered {
        let Self { module, plan, .. } = *self;
        let mut items = Vec::new();
        let mut rust_imports = Vec::new();
        for (&id, &owner) in &module.names.owners {
            match plan.catalog.types[id.0].declared_in_rust {
                Some(declared) => rust_imports.push(format!(
                    "crate::{} as {}",
                    [&declared.module[..], std::slice::from_ref(&declared.ident)]
                        .concat()
                        .join("::"),
                    self.type_name(id)
                )),
                None if owner == self.id => items.extend(self.type_items(id)?),
                None => {}
            }
        }
        let mut imports = self.type_imports();
        let device = if self.config.is_for_wgpu() {
            Some(self.wgpu_items(&mut imports, &mut items)?)
        } else if self.config.is_for_bevy() {
            #[cfg(feature = "bevy")]
            items.extend(self.material()?);
            None
        } else {
            items.extend(self.data_items()?);
            None
        };
        let context = context! {
            marker => if module.variant_of.is_none() { MARKER } else { "" },
            device,
            runtime => self.config.runtime_crate(),
            is_for_bevy => self.config.is_for_bevy(),
            imports => list(imports),
            rust_imports => list(rust_imports),
            constants => list(module.shader.into_iter().flat_map(|shader| self.constants(shader))),
            items => list(items),
            size_checks => list(self.size_checks()),
            source => self.source(),
            variants => list(self.variants()?),
        };
        self.templates.render("module", context)
    }

    /// Adds the groups, layouts and entry points, and returns the rest of what only wgpu needs.
    fn wgpu_items(
        &self,
        imports: &mut Vec<String>,
        items: &mut Vec<String>,
    ) -> Result<Value, Box<Diagnostic>> {
        let Self { module, plan, .. } = *self;
        for (index, &group) in &module.interface.groups {
            match plan.groups[group].module {
                owner if owner == self.id => items.push(self.group(group)?),
                owner => imports.push(format!("{}::Group{index}", self.path_to(owner))),
            }
        }
        if !module.interface.is_ambiguous {
            items.push(self.pipeline_layout(
                &module.interface,
                "Creates the layout of a pipeline with all of these groups.",
                &[],
            )?);
        }
        if let Some(shader) = module.shader {
            if !shader.overrides.is_empty() {
                items.extend(self.overrides(shader)?);
            }
            for index in 0..shader.entry_points.len() {
                items.push(self.entry_point(shader, index)?);
            }
        }
        Ok(context! {
            label => self.shader_label(),
            immediates => list(module.shader.into_iter().flat_map(|shader| self.immediates(shader))),
            features => self.features(0),
            limits => list(self.limits(0)),
            reload => self.reload_tables()?,
        })
    }

    fn variants(&self) -> Result<Vec<String>, Box<Diagnostic>> {
        if self.module.variants.len() < 2 {
            return Ok(Vec::new());
        }
        let mut items = vec![self.variant_type()?];
        for &id in &self.module.variant_modules {
            let module = &self.plan.modules[id];
            let body = Emitter { id, module, ..*self }.module()?;
            let values = module.variants[0].selection();
            let values: Vec<_> =
                values.iter().map(|(name, it)| format!("`{name} = {it}`")).collect();
            let doc =
                text::doc(&format!("The variant with {}.", values.join(", ")), String::new, "");
            items.push(format!(
                "{doc}\npub mod {} {{\n{}\n}}",
                module.name(),
                text::indented(&body)
            ));
        }
        Ok(items)
    }

    fn type_imports(&self) -> Vec<String> {
        let names = &self.module.names;
        let import = |(key, name): (&TypeKey, &String)| {
            let (TypeKey::Struct(id) | TypeKey::Options(id, _)) = key;
            let owner = Some(names.owners[id]).filter(|&owner| {
                owner != self.id && self.plan.catalog.types[id.0].declared_in_rust.is_none()
            })?;
            if self.config.is_for_bevy() && self.plan.catalog.types[id.0].is_tuple_struct() {
                return None;
            }
            let original = &self.plan.modules[owner].names.identifiers[key];
            let alias = if original == name { String::new() } else { format!(" as {name}") };
            Some(format!("{}::{original}{alias}", self.path_to(owner)))
        };
        names.identifiers.iter().filter_map(import).collect()
    }

    fn constants(&self, shader: &Shader) -> Vec<Value> {
        let constants =
            shader.constants.iter().zip(&self.module.names.constants).map(|(constant, name)| {
                let (ty, value) = self.spell(|spell| {
                    (spell.ty(&constant.ty), spell.value(&constant.ty, &constant.numbers))
                });
                let doc = text::doc(
                    &constant.item.doc,
                    || format!("`const {}: {}`", constant.item.name, constant.ty.spelling(&[])),
                    "",
                );
                context! { name, doc, type => ty, value }
            });
        constants.collect()
    }

    fn immediates(&self, shader: &Shader) -> Vec<Value> {
        let mut scope = Scope::default();
        let immediates = shader.immediates.iter().zip(&self.plan.catalog.shaders[self.id].immediates).map(|(immediate, ty)| {
            let name = if shader.immediates.len() == 1 { "immediates" } else { &immediate.item.name };
            context! {
                doc => text::doc("", || format!("Sets `{}` for the draws and dispatches that follow.", immediate.item.name), ""),
                setter => scope.claim(&format!("set_{name}"), Case::Snake),
                type => self.spell(|spell| spell.ty(ty)),
            }
        });
        immediates.collect()
    }

    /// The struct of overrides, and the enums of those under `@options`.
    fn overrides(&self, shader: &Shader) -> Result<Vec<String>, Box<Diagnostic>> {
        let names = Scope::default()
            .claim_all(shader.overrides.iter().map(|it| it.item.name.as_str()), Case::Snake);
        let (mut items, mut fields) = (Vec::new(), Vec::new());
        for ((declared, name), options) in
            shader.overrides.iter().zip(names).zip(&self.module.names.override_options)
        {
            let value = &declared.value;
            let scalar = value.ty.scalar().unwrap_or(Scalar::F32);
            let (ty, default) = self.typed_default(value, options.as_deref().unwrap_or_default());
            let to_float = if matches!(scalar, Scalar::I64 | Scalar::U64) {
                ".map(|whole| whole as f64)"
            } else {
                ".map(f64::from)"
            };
            let convert = match (&value.meaning, options) {
                (Meaning::Options(choices), Some(options)) => {
                    items.push(self.options(options, &declared.item, value, choices)?);
                    format!(".map({}::from){to_float}", scalar_type(scalar))
                }
                (Meaning::Toggle, _) => ".map(f64::from)".to_owned(),
                _ => to_float.to_owned(),
            };
            let (ty, default, number) = if declared.has_initializer {
                (format!("Option<{ty}>"), "None".to_owned(), format!("self.{name}{convert}"))
            } else {
                (ty, default, format!("Some(self.{name}){convert}"))
            };
            self.needs_serde
                .set(self.needs_serde.get() || (scalar == Scalar::F16 && self.derives_serde()));
            let declaration = || format!("`override {}: {}`", declared.item.name, scalar.name());
            let doc = text::doc(&declared.item.doc, declaration, "    ");
            fields.push(context! { name, doc, type => ty, default, key => text::quoted(&declared.key), number });
        }
        let derives = self.derives(&["Clone", "Copy", "Debug", "PartialEq"]);
        items.insert(
            0,
            self.templates.render(
                "overrides",
                context! { derives, label => self.shader_label(), fields => list(fields) },
            )?,
        );
        Ok(items)
    }

    /// The module's `SOURCE`, and its position among the variants.
    fn source(&self) -> Option<Value> {
        let shader = self.module.variants.first().filter(|_| !self.config.is_for_bevy())?;
        let Some(parent) = self.module.variant_of.map(|parent| &self.plan.modules[parent]) else {
            return Some(context! { text => text::verbatim(&shader.code), variant => 0 });
        };
        let variant = parent.variant_modules.iter().position(|&id| id == self.id)?;
        let text = format!("super::{}::ALL[{variant}].source()", parent.names.variant);
        Some(context! { text, variant })
    }
}
