//! Lays fields or constants out as one struct by WGSL's rules, and gives it its controls.

use tweakgen_schema::{Scalar, Widget, color::ColorSpace};

use super::{
    Crates,
    cfg::Truth,
    defaults,
    layout::{self, Placer},
    part::Part,
    tree::{ItemId, unraw},
    wgsl,
};
use crate::{
    Diagnostic,
    annotation::{Tag, TagKind, TagValue},
    limits,
    model::{
        Item, Member, RustField, RustStruct, RustStructKind, RustType, Struct, StructId, Type,
    },
    outline::Declaration,
    tuning::{self, Root, StructTuning, Subject, Tuning},
};

impl Crates {
    /// Lays `parts` out as one struct, and checks their tags.
    pub(super) fn add_struct(
        &mut self,
        kind: RustStructKind,
        id: ItemId,
        declaration: &Declaration,
        parts: Vec<Part>,
    ) -> StructId {
        let own = self.with_checker(id, |checker, read| {
            checker.check(declaration, Subject::Struct, &read.structs)
        });
        let mut tuning =
            StructTuning { own: own.placement.clone(), members: Vec::new(), has_tags: true };
        let has_default = kind == RustStructKind::Constants || self.has_default(id);
        let (mut placer, mut members, mut fields, mut initials) =
            (Placer::new(4), Vec::new(), Vec::new(), Vec::new());
        for part in &parts {
            let field = RustField {
                ident: part.ident.clone(),
                offset: placer.place(&part.sized),
                ty: part.sized.ty.clone(),
                spelling: part.spelling.clone(),
                conditions: part.conditions.clone(),
            };
            if let Some(ty) = layout::model_type(&field.ty) {
                let checked = self.check_part(&kind, part, &ty);
                let member = Member::new(part.declaration.item(), checked.value(ty), field.offset);
                initials.extend(defaults::of_field(
                    &field,
                    &member,
                    &part.declaration,
                    has_default,
                    &self.read,
                ));
                members.push(member);
                tuning.members.push(checked);
            }
            fields.push(field);
        }
        if placer.size() > limits::UNIFORM_BYTES {
            self.diagnostics.push(Diagnostic::error(
                &declaration.site,
                format!("`{}` is larger than the limit of 1 MiB", declaration.name),
            ));
            // Structs that hold it must not grow with it.
            (members, fields, initials, tuning.members) = Default::default();
        }
        let struct_id = StructId(self.read.structs.len());
        let cpu_only_field = fields.iter().find_map(|field| self.cpu_only_field(field));
        let size = if fields.is_empty() { 4 } else { placer.size() };
        self.read.structs.push(Struct {
            item: declaration.item(),
            size,
            members,
            in_buffer: cpu_only_field.is_none(),
        });
        self.tunings.push(tuning);

        // A constant's path is its bare name.
        let item = Item {
            name: if kind == RustStructKind::Constants {
                String::new()
            } else {
                declaration.name.clone()
            },
            ..declaration.item()
        };
        let entry = &self.tree.entries[id];
        let root = Root {
            is_anonymous: false,
            item: &item,
            ty: Some(&Type::Struct(struct_id)),
            tuning: &own,
            shown_by_default: true,
            shader: &entry.file,
        };
        let mut sources = Vec::new();
        let mut descriptor = tuning::describe(
            &root,
            &self.read.structs,
            &self.tunings,
            &self.tree.outline,
            &mut sources,
        )
        .unwrap_or_else(|error| {
            self.diagnostics.push(*error);
            tweakgen_schema::Descriptor::new("", "", &[])
        });
        if kind != RustStructKind::Constants {
            descriptor.item = entry.ident().to_owned().into();
        }
        self.read.rust_structs.push(RustStruct {
            kind: kind.clone(),
            ident: entry.ident().to_owned(),
            module: entry.module.clone(),
            conditions: Vec::new(),
            is_conditional: entry.item.truth != Truth::On,
            fields,
            has_default,
            cpu_only_field,
            defaults: initials,
            descriptor,
            wgsl: String::new(),
            site: declaration.site.clone(),
        });
        for source in &mut sources {
            source.is_known = defaults::is_known(source, has_default, &parts, &self.read);
        }
        self.read.sources.extend(sources);
        if kind == RustStructKind::Struct
            && self.read.rust_structs[struct_id.0].cpu_only_field.is_none()
        {
            self.read.rust_structs[struct_id.0].wgsl =
                wgsl::with_inner_structs(struct_id, &self.read);
        }
        struct_id
    }

    fn check_part(&mut self, kind: &RustStructKind, part: &Part, ty: &Type) -> Tuning {
        let mut declaration = part.declaration.clone();
        let mut imply = |kind: TagKind, value: TagValue| {
            if !declaration.annotation.has(kind) {
                declaration.annotation.tags.push(Tag::implied(
                    kind,
                    Some(value),
                    &part.declaration.site,
                ));
            }
        };
        let number = TagValue::Number;
        let has_value = part.value.is_some();
        // The tags of an array of these are those of one element.
        let ty = match part.sized.ty.leaf() {
            RustType::Enum { variants, default, .. } => {
                let options = variants
                    .iter()
                    .map(|(name, value)| (unraw(name).to_owned(), number(*value as f64)));
                imply(TagKind::Options, TagValue::Map(options.collect()));
                if !has_value {
                    imply(TagKind::Default, number(variants[*default].1 as f64));
                }
                ty.leaf()
            }
            RustType::Quaternion(_) if !has_value => {
                imply(TagKind::Default, TagValue::List([0.0, 0.0, 0.0, 1.0].map(number).into()));
                ty
            }
            RustType::Color(space) => {
                let space = if *space == ColorSpace::Srgb { "srgb" } else { "linear" };
                imply(TagKind::Color, TagValue::Name(space.to_owned()));
                ty
            }
            RustType::Bool => ty.leaf(),
            _ => ty,
        };
        let subject = match (part.sized.ty.leaf(), kind) {
            (RustType::Text, _) => Subject::Text,
            (_, RustStructKind::Constants) => Subject::Constant(ty, part.value.as_deref()),
            _ => Subject::TaggedType(ty),
        };
        let mut tuning = self.with_checker(part.item, |checker, read| {
            checker.check(&declaration, subject, &read.structs)
        });
        if let RustType::Number(name @ ("u8" | "i8" | "u16" | "i16"), _) = *part.sized.ty.leaf()
            && tuning.widget != Some(Widget::Select)
        {
            narrow_range(&mut tuning, name);
        }
        tuning
    }

    /// The path and type of what keeps a field off the GPU.
    fn cpu_only_field(&self, field: &RustField) -> Option<(String, String)> {
        let name = unraw(&field.ident);
        match field.ty.leaf() {
            RustType::Annotated(inner) => self.read.rust_structs[inner.0]
                .cpu_only_field
                .clone()
                .map(|(path, ty)| (format!("{name}.{path}"), ty)),
            RustType::Opaque if !field.conditions.is_empty() => None,
            RustType::Opaque | RustType::Text => Some((name.to_owned(), field.spelling.clone())),
            leaf => {
                let is_wide = layout::model_type(leaf)
                    .and_then(|ty| ty.scalar())
                    .is_some_and(|scalar| scalar.size() > Scalar::F32.size());
                is_wide.then(|| (name.to_owned(), field.spelling.clone()))
            }
        }
    }
}

/// Keeps a control within a type that is narrower than its slot.
fn narrow_range(tuning: &mut Tuning, name: &str) {
    let values = if name.ends_with('8') { 256.0 } else { 65_536.0 };
    let lowest: f64 = if name.starts_with('u') { 0.0 } else { -values / 2.0 };
    let highest = lowest + values - 1.0;
    tuning.range.min =
        vec![tuning.range.min_of(0).map_or(lowest, |min| min.clamp(lowest, highest))].into();
    tuning.range.max =
        vec![tuning.range.max_of(0).map_or(highest, |max| max.clamp(lowest, highest))].into();
}
