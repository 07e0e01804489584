//! The typed choice among a shader's `@variants`.

use std::{collections::BTreeSet, hash::Hash};

use minijinja::{Value, context};
use tweakgen_reflect::model::{DefineValue, Shader, Stage, VariantDefine};

use super::{
    emitter::Emitter,
    glsl,
    needs::features,
    templates::{Rendered, list},
    values::variant_names,
};
use crate::{
    plan::Module,
    rust::{Case, Scope, text},
};

/// One field of `Variant`.
struct Field<'a> {
    define: &'a VariantDefine,
    /// The define's position among all names of `@variants`.
    position: usize,
    name: String,
    /// The name of the define's enum and of each value. A switch has no enum.
    options: Option<(&'a str, Vec<String>)>,
}

impl Field<'_> {
    fn value_in(&self, variant: &Shader) -> String {
        let chosen = variant.choice[self.position];
        match &self.options {
            Some((ty, names)) => format!("{ty}::{}", names[chosen]),
            None => self.define.values[chosen].to_string(),
        }
    }

    /// An expression for the position of the field's value.
    fn position_of_value(&self) -> String {
        let is_reversed =
            self.options.is_none() && self.define.values[0] == DefineValue::Flag(true);
        format!("{}self.{} as usize", if is_reversed { "!" } else { "" }, self.name)
    }
}

impl Emitter<'_> {
    pub(super) fn variant_type(&self) -> Rendered {
        let Module { variants, names, .. } = self.module;
        let fields = self.variant_fields();
        let all = variants.iter().map(|variant| {
            let values = fields.iter().map(|it| format!("{}: {}", it.name, it.value_in(variant)));
            values.collect::<Vec<_>>().join(", ")
        });
        let mut step = variants.len();
        let index = fields.iter().map(|field| {
            step /= field.define.values.len();
            format!("({}) * {step}", field.position_of_value())
        });
        let index = index.collect::<Vec<_>>().join(" + ");
        let sources = self.arms(
            |position| &variants[position].code,
            |position, code| {
                if position == 0 { "SOURCE".to_owned() } else { text::verbatim(code) }
            },
        );
        let context = context! {
            name => &names.variant,
            derives => self.derives(&["Clone", "Copy", "Debug", "PartialEq", "Eq", "Hash"]),
            option_derives => self.derives(&["Clone", "Copy", "Debug", "Default", "PartialEq", "Eq", "Hash"]),
            fields => list(fields.iter().map(field)),
            count => variants.len(),
            all => list(all),
            index,
            sources => (!self.config.is_for_bevy()).then_some(sources),
            device => self.config.is_for_wgpu().then(|| self.device_methods()),
            getters => list(self.getters()),
        };
        self.templates.render("variant", context)
    }

    fn device_methods(&self) -> Value {
        let positions = 0..self.module.variants.len();
        let all_features: BTreeSet<_> =
            positions.flat_map(|it| self.plan.features(self.id, it)).collect();
        context! {
            label => self.shader_label(),
            all_features => features(&all_features),
            features => self.arms(|it| self.features(it), |_, text| text),
            limits => self.arms(|it| self.limits(it), |_, all| all.join(", ")),
            layouts => self.pipeline_layouts(),
        }
    }

    fn variant_fields(&self) -> Vec<Field<'_>> {
        let defines = self.module.variants[0].variant_defines.iter().enumerate();
        let varying: Vec<_> = defines.filter(|(_, define)| define.varies()).collect();
        let names =
            Scope::default().claim_all(varying.iter().map(|(_, it)| &*it.name), Case::Snake);
        let all = varying.into_iter().zip(names).zip(&self.module.names.variant_options);
        let fields = all.map(|(((position, define), name), options)| {
            let labels: Vec<_> = define.values.iter().map(DefineValue::to_string).collect();
            let labels = labels.iter().map(|label| without_suffix(label));
            let options = options.as_deref().map(|ty| (ty, variant_names(labels)));
            Field { define, position, name, options }
        });
        fields.collect()
    }

    /// The arms of a `match` on a variant's index. Variants with equal keys share an arm.
    fn arms<K: Eq + Hash + Clone>(
        &self,
        key: impl Fn(usize) -> K,
        value: impl Fn(usize, K) -> String,
    ) -> Value {
        let mut arms: Vec<(K, Vec<usize>)> = Vec::new();
        let mut known = std::collections::HashMap::new();
        for position in 0..self.module.variants.len() {
            let arm = *known.entry(key(position)).or_insert_with_key(|key| {
                arms.push((key.clone(), Vec::new()));
                arms.len() - 1
            });
            arms[arm].1.push(position);
        }
        let last = arms.len() - 1;
        list(arms.into_iter().enumerate().map(|(arm, (key, positions))| {
            let listed: Vec<_> = positions.iter().map(usize::to_string).collect();
            let pattern = if arm == last { "_".to_owned() } else { listed.join(" | ") };
            context! { pattern, value => value(positions[0], key) }
        }))
    }

    /// The path from this module to the items of a variant.
    fn prefix(&self, position: usize) -> String {
        let own = self.module.variant_modules.get(position);
        own.map_or(String::new(), |&id| format!("{}::", self.plan.modules[id].name()))
    }

    fn pipeline_layouts(&self) -> Option<Value> {
        if self.plan.family(self.id).any(|id| self.plan.modules[id].interface.is_ambiguous) {
            return None;
        }
        Some(
            self.arms(|it| self.prefix(it), |_, prefix| format!("{prefix}pipeline_layout(device)")),
        )
    }

    /// A method for each constant of an entry point that every variant has.
    fn getters(&self) -> Vec<Value> {
        let (mut getters, mut scope) = (Vec::new(), Scope::default());
        let modules: Vec<_> = self.plan.family(self.id).map(|id| &self.plan.modules[id]).collect();
        let slot = if self.config.is_for_wgpu() {
            "rt::VertexSlot<'static>".to_owned()
        } else {
            format!("Option<{}::VertexBufferLayout>", self.path_to_data_types())
        };
        let entries = self.module.variants[0].entry_points.iter();
        for (entry, name) in entries.zip(&self.module.names.entry_points) {
            let is_everywhere = modules.iter().all(|module| {
                let entries = module.variants[0].entry_points.iter();
                entries.zip(&module.names.entry_points).any(|(other, other_name)| {
                    (other_name, other.stage) == (name, entry.stage)
                        && other.workgroup_size.is_some() == entry.workgroup_size.is_some()
                })
            });
            if !is_everywhere {
                continue;
            }
            let entry_name = name.trim_start_matches("r#");
            let mut add = |constant: &str, ty: &str, arms: Value| {
                let name =
                    scope.claim(&format!("{entry_name}_{}", constant.to_lowercase()), Case::Snake);
                getters.push(context! { name, item => format!("{entry_name}::{constant}"), type => ty, arms });
            };
            let paths = |constant| {
                self.arms(|it| self.prefix(it), |_, prefix| format!("{prefix}{name}::{constant}"))
            };
            if entry.stage == Stage::Vertex {
                add("BUFFERS", &format!("&'static [{slot}]"), paths("BUFFERS"));
            } else if entry.workgroup_size.is_some() {
                add("WORKGROUP_SIZE", "[u32; 3]", paths("WORKGROUP_SIZE"));
            }
            let glsl =
                |at: usize| glsl::source(self.module.variants[at], entry.stage, self.options);
            if !self.config.is_for_wgpu() && glsl(0).is_some() {
                let text = |position, text: Option<String>| {
                    if position == 0 || !self.module.variant_modules.is_empty() {
                        return format!("{}{name}::GLSL", self.prefix(position));
                    }
                    text::verbatim(&text.unwrap_or_default())
                };
                add("GLSL", "&'static str", self.arms(glsl, text));
            }
        }
        getters
    }
}

/// `1.5f` is named as `1.5` is.
fn without_suffix(value: &str) -> &str {
    value.strip_suffix(['u', 'i', 'f', 'h']).filter(|it| it.parse::<f64>().is_ok()).unwrap_or(value)
}

fn field(field: &Field<'_>) -> Value {
    let define = &field.define.name;
    let names = field.options.iter().flat_map(|(_, names)| names).zip(&field.define.values);
    let options = names.map(|(name, value)| {
        context! { name, doc => text::doc(&format!("`{value}`"), String::new, "    ") }
    });
    context! {
        name => &field.name,
        define,
        type => field.options.as_ref().map_or("bool", |(ty, _)| ty),
        options => list(options),
    }
}
