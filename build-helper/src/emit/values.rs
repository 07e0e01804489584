//! The Rust type and the default of a member or a variable, and the names inside them.

use tweakgen_reflect::model::{self, Meaning, Member, Number, StructId, Type};
use tweakgen_schema::Choice;

use super::emitter::Emitter;
use crate::{
    plan::TypeKey,
    rust::{self, Case, Scope, Spelling},
};

impl Emitter<'_> {
    /// The Rust type of a value, and its default. `options` is the name of its enum, if it has one.
    pub(super) fn typed_default(
        &self,
        value: &model::TaggedType,
        options: &str,
    ) -> (String, String) {
        match &value.meaning {
            Meaning::Toggle => ("bool".to_owned(), (value.default[0] != 0.0).to_string()),
            Meaning::Options(choices) => {
                let position =
                    choices.iter().position(|choice| choice.value == value.default[0]).unwrap_or(0);
                (options.to_owned(), format!("{options}::{}", variants(choices)[position]))
            }
            Meaning::Plain if value.ty.leaf_struct().is_some() => {
                (self.spell(|spell| spell.ty(&value.ty)), self.structs_default(&value.ty))
            }
            Meaning::Plain => self.spell_value(value, |spell| plain(value, spell)),
        }
    }

    /// The default of a struct, or of an array of structs.
    fn structs_default(&self, ty: &Type) -> String {
        match ty {
            Type::Array { .. } if self.differs_by_element(ty) => self.literal(ty, 0),
            _ => self.spell(|spell| spell.value(ty, &[])),
        }
    }

    fn members(&self, id: StructId) -> &[Member] {
        &self.plan.catalog.types[id.0].definition.members
    }

    fn differs_by_element(&self, ty: &Type) -> bool {
        let mut members = ty.leaf_struct().into_iter().flat_map(|id| self.members(id));
        members.any(|it| it.value.differs_by_element() || self.differs_by_element(&it.value.ty))
    }

    /// Spells out the `position`th value of `ty` in its variable. `ty` holds structs.
    fn literal(&self, ty: &Type, position: usize) -> String {
        let id = match ty {
            Type::Struct(id) => *id,
            Type::Array { element, count: Some(count), .. } => {
                let first = position * *count as usize;
                let elements = (0..*count as usize).map(|at| self.literal(element, first + at));
                let list = elements.collect::<Vec<_>>().join(", ");
                return if rust::is_boxed(ty) {
                    format!("rt::Box::new([{list}])")
                } else {
                    format!("[{list}]")
                };
            }
            _ => return self.spell(|spell| spell.value(ty, &[])),
        };
        let members = self.members(id);
        let names = field_names(members, &mut Scope::default());
        let fields = members.iter().zip(names).enumerate().map(|(index, (member, name))| {
            if member.value.ty.leaf_struct().is_some() {
                return format!("{name}: {}", self.literal(&member.value.ty, position));
            }
            let mut value = member.value.clone();
            if value.differs_by_element() {
                let start = position * value.ty.number_count() % value.default.len();
                value.default = value.default[start..][..value.ty.number_count()].to_vec();
            }
            let options = self.options_name(TypeKey::Options(id, index));
            format!("{name}: {}", self.typed_default(&value, options).1)
        });
        format!("{} {{ {} }}", self.type_name(id), fields.collect::<Vec<_>>().join(", "))
    }

    /// Empty for a value without `@options`.
    pub(super) fn options_name(&self, key: TypeKey) -> &str {
        self.module.names.identifiers.get(&key).map_or("", String::as_str)
    }
}

pub(super) fn field_names(members: &[Member], scope: &mut Scope) -> Vec<String> {
    scope.claim_all(members.iter().map(|member| member.item.name.as_str()), Case::Snake)
}

/// The type and the default of a value that is neither a toggle nor an option.
pub(super) fn plain(value: &model::TaggedType, spell: &Spelling<'_>) -> (String, String) {
    let numbers: Vec<_> = value.default.iter().copied().map(Number::Float).collect();
    (spell.ty(&value.ty), spell.value(&value.ty, &numbers))
}

pub(super) fn variants(choices: &[Choice]) -> Vec<String> {
    variant_names(choices.iter().map(|choice| &*choice.label))
}

/// The variants of an enum. A number keeps its sign and its point: `-1.5` is `Minus1_5`, not `_15`.
pub(super) fn variant_names<'a>(labels: impl Iterator<Item = &'a str> + Clone) -> Vec<String> {
    let is_number = |label: &str| {
        label.chars().all(|c| c.is_ascii_digit() || "-.".contains(c))
            && label.parse::<f64>().is_ok()
    };
    let mut scope = Scope::default();
    let words = labels.clone().filter(|label| !is_number(label));
    let mut words = scope.claim_all(words, Case::Pascal).into_iter();
    let name = |label: &str| {
        if !is_number(label) {
            return words.next().unwrap_or_default();
        }
        let signed = label.strip_prefix('-').map_or(format!("_{label}"), |it| format!("Minus{it}"));
        scope.claim_converted(signed.replace('.', "_"), Case::Pascal)
    };
    labels.map(name).collect()
}
