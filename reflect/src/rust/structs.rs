//! Structs under a tag, laid out by WGSL's rules.

use tweakgen_schema::{Scalar, Widget};

use super::{
    Crates,
    cfg::Truth,
    defaults,
    items::ItemKind,
    layout::{self, Placer, Rules},
    tree::{ItemId, unraw},
    types::{Reading, Sized},
    wgsl,
};
use crate::{
    Diagnostic,
    annotation::{Tag, TagKind, TagValue},
    limits,
    model::{Host, HostField, HostKind, HostType, Item, Member, Struct, StructId, Type},
    outline::Declaration,
    tuning::{self, Root, StructTuning, Subject, Tuning},
};

/// A field or a constant that has been read, and has yet to be placed.
pub(super) struct Part {
    /// The item that it is written in.
    pub item: ItemId,
    pub declaration: Declaration,
    pub field: HostField,
    pub sized: Sized,
    /// The value of a constant, where it is known.
    pub value: Option<Vec<f64>>,
}

pub(super) const OPAQUE: Sized = Sized { ty: HostType::Opaque, size: 0, align: 1 };

impl Reading {
    pub(super) fn of(declaration: &Declaration) -> Self {
        let no_matrix = [TagKind::Color, TagKind::Widget]
            .into_iter()
            .any(|kind| declaration.annotation.has(kind));
        Self { rules: Rules::Wgsl, no_matrix, depth: 0 }
    }
}

impl Crates {
    /// `None` if it has a fault. One that holds itself is left for rustc to report.
    pub(super) fn annotated_struct(&mut self, id: ItemId) -> Option<StructId> {
        if let Some(known) = self.by_item.get(&id) {
            return *known;
        }
        self.by_item.insert(id, None);
        let read = self.read_struct(id);
        self.by_item.insert(id, read);
        read
    }

    fn read_struct(&mut self, id: ItemId) -> Option<StructId> {
        let Some(syn::Item::Struct(parsed)) = self.tree.parse(id).cloned() else { return None };
        let declaration = self.tree.entries[id].declaration.clone()?;
        self.refuse_odd_struct(id, &parsed).map_err(|error| self.diagnostics.push(*error)).ok()?;
        let is_hidden = |it: &Declaration| {
            it.annotation.has(TagKind::NoGui)
                || (it.name.starts_with('_') && !it.annotation.has(TagKind::Gui))
        };
        let file = self.tree.entries[id].file.clone();
        let needs_gui = self.tree.outline.file_has(&file, TagKind::IncludeOnly)
            && !declaration.annotation.has(TagKind::Gui);
        let hides_all =
            is_hidden(&declaration) || self.tree.outline.file_has(&file, TagKind::NoGuiFile);

        let mut parts = Vec::new();
        for (field, member) in parsed.fields.iter().zip(&declaration.members) {
            let (truth, conditions) = self.tree.conditions(id, &field.attrs);
            let has_no_control = hides_all
                || is_hidden(member)
                || (needs_gui && !member.annotation.has(TagKind::Gui));
            let sized = match truth {
                Truth::Off => continue,
                Truth::Unknown => {
                    let message = format!(
                        "`{}` gets no control, since a build script cannot know its `#[cfg]`",
                        member.name
                    );
                    self.diagnostics.extend(
                        (!has_no_control && !member.annotation.tags.is_empty())
                            .then(|| Diagnostic::warning(&member.site, message)),
                    );
                    Some(OPAQUE)
                }
                Truth::On => {
                    self.host_type(id, &field.ty, Reading::of(member)).unwrap_or_else(|error| {
                        self.diagnostics.extend((!has_no_control).then_some(*error));
                        has_no_control.then_some(OPAQUE)
                    })
                }
            };
            let spelling = self.tree.entries[id]
                .site_of(syn::spanned::Spanned::span(&field.ty))
                .text()
                .to_owned();
            let field = HostField {
                ident: member.site.text().to_owned(),
                offset: 0,
                ty: HostType::Opaque,
                spelling,
                conditions,
            };
            parts.push(sized.map(|sized| Part {
                item: id,
                declaration: member.clone(),
                field,
                sized,
                value: None,
            }));
        }
        let is_whole = parts.iter().all(Option::is_some);
        let conditions = self.tree.conditions(id, &parsed.attrs).1;
        // Its other fields' tags are checked even after a fault.
        let host = self.add_host(
            HostKind::Struct,
            id,
            &declaration,
            parts.into_iter().flatten().collect(),
        );
        self.read.hosts[host.0].conditions = conditions;
        is_whole.then_some(host)
    }

    pub(super) fn refuse_odd_struct(
        &self,
        id: ItemId,
        parsed: &syn::ItemStruct,
    ) -> super::Checked<()> {
        let entry = &self.tree.entries[id];
        let (site, fault, help) = if !parsed.generics.params.is_empty() {
            let site = entry.site_of(syn::spanned::Spanned::span(&parsed.generics));
            (
                site,
                "is generic, so it has no one layout",
                "move the values to tune into a struct without parameters, and put `// @gui` there",
            )
        } else if !matches!(&parsed.fields, syn::Fields::Named(fields) if !fields.named.is_empty())
        {
            (
                entry.site(),
                "has no named fields",
                "name its fields, since controls and shaders go by their names",
            )
        } else {
            return Ok(());
        };
        Err(Diagnostic::error(&site, format!("`{}` {fault}", entry.ident())).help(help).into())
    }

    /// Whether the user derives or implements `Default`.
    pub(super) fn has_default(&self, id: ItemId) -> bool {
        let entry = &self.tree.entries[id];
        let is_impl = |other: &ItemId| {
            let named = self.tree.resolve(*other, &[entry.ident().to_owned()], &[ItemKind::Struct]);
            self.tree.entries[*other].item.kind == ItemKind::DefaultImpl
                && matches!(named, super::resolve::Resolved::Item(it) if it == id)
        };
        entry
            .attributes()
            .any(|attribute| attribute.contains("derive") && attribute.contains("Default"))
            || self.tree.by_name[unraw(entry.ident())].iter().any(is_impl)
    }

    /// Lays `parts` out as one struct, and checks their tags.
    pub(super) fn add_host(
        &mut self,
        kind: HostKind,
        id: ItemId,
        declaration: &Declaration,
        parts: Vec<Part>,
    ) -> StructId {
        let own = self.with_checker(id, |checker, read| {
            checker.check(declaration, Subject::Struct, &read.structs)
        });
        let mut tuning =
            StructTuning { own: own.placement.clone(), members: Vec::new(), has_tags: true };
        let has_default = kind == HostKind::Constants || self.has_default(id);
        let (mut placer, mut members, mut fields, mut initials) =
            (Placer::new(4), Vec::new(), Vec::new(), Vec::new());
        for part in &parts {
            let field = HostField {
                offset: placer.place(&part.sized),
                ty: part.sized.ty.clone(),
                ..part.field.clone()
            };
            if let Some(ty) = layout::model_type(&field.ty) {
                let checked = self.check_part(kind, part, &ty);
                let member = Member {
                    item: part.declaration.item(),
                    value: checked.value(ty),
                    offset: field.offset,
                    location: None,
                };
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
        let host = StructId(self.read.structs.len());
        let host_only = fields.iter().find_map(|field| self.host_only(field));
        let size = if fields.is_empty() { 4 } else { placer.size() };
        self.read.structs.push(Struct {
            item: declaration.item(),
            size,
            members,
            in_buffer: host_only.is_none(),
        });
        self.tunings.push(tuning);

        // A constant's path is its bare name.
        let item = Item {
            name: if kind == HostKind::Constants {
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
            ty: Some(&Type::Struct(host)),
            tuning: &own,
            shown_by_default: true,
            shader: &entry.file,
        };
        let mut sources = Vec::new();
        let descriptor = tuning::describe(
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
        self.read.hosts.push(Host {
            kind,
            ident: entry.ident().to_owned(),
            module: entry.module.clone(),
            conditions: Vec::new(),
            is_conditional: entry.item.truth != Truth::On,
            fields,
            has_default,
            host_only,
            defaults: initials,
            descriptor,
            wgsl: String::new(),
            site: declaration.site.clone(),
        });
        for source in &mut sources {
            source.is_known = defaults::is_known(source, has_default, &parts, &self.read);
        }
        self.read.sources.extend(sources);
        if kind == HostKind::Struct && self.read.hosts[host.0].host_only.is_none() {
            self.read.hosts[host.0].wgsl = wgsl::with_inner_structs(host, &self.read);
        }
        host
    }

    fn check_part(&mut self, kind: HostKind, part: &Part, ty: &Type) -> Tuning {
        let mut declaration = part.declaration.clone();
        let mut imply = |kind: TagKind, value: TagValue| {
            if !declaration.annotation.has(kind) {
                declaration.annotation.tags.push(Tag {
                    kind,
                    value: Some(value),
                    site: part.declaration.site.clone(),
                    value_site: None,
                    doubtful: false,
                });
            }
        };
        let number = |number: f64| TagValue::Number(number);
        let has_value = part.value.is_some();
        // The tags of an array of these are those of one element.
        let ty = match part.sized.ty.leaf() {
            HostType::Enum { variants, default, .. } => {
                let options = variants
                    .iter()
                    .map(|(name, value)| (unraw(name).to_owned(), number(*value as f64)));
                imply(TagKind::Options, TagValue::Map(options.collect()));
                (!has_value).then(|| imply(TagKind::Default, number(variants[*default].1 as f64)));
                ty.leaf()
            }
            HostType::Quaternion(_) if !has_value => {
                imply(TagKind::Default, TagValue::List([0.0, 0.0, 0.0, 1.0].map(number).into()));
                ty
            }
            HostType::Bool => ty.leaf(),
            _ => ty,
        };
        let subject = match (part.sized.ty.leaf(), kind) {
            (HostType::Text, _) => Subject::Text,
            (_, HostKind::Constants) => Subject::Constant(ty, part.value.as_deref()),
            _ => Subject::Value(ty),
        };
        let mut tuning = self.with_checker(part.item, |checker, read| {
            checker.check(&declaration, subject, &read.structs)
        });
        if let HostType::Number(name @ ("u8" | "i8" | "u16" | "i16"), _) = *part.sized.ty.leaf()
            && tuning.widget != Some(Widget::Select)
        {
            narrow_range(&mut tuning, name);
        }
        tuning
    }

    /// The path and type of what keeps a field off the GPU.
    fn host_only(&self, field: &HostField) -> Option<(String, String)> {
        let name = unraw(&field.ident);
        match field.ty.leaf() {
            HostType::Annotated(inner) => self.read.hosts[inner.0]
                .host_only
                .clone()
                .map(|(path, ty)| (format!("{name}.{path}"), ty)),
            HostType::Opaque if !field.conditions.is_empty() => None,
            HostType::Opaque | HostType::Text => Some((name.to_owned(), field.spelling.clone())),
            leaf => {
                let is_wide = layout::model_type(leaf)
                    .and_then(|ty| ty.scalar())
                    .is_some_and(|scalar| scalar.size() > Scalar::F32.size());
                is_wide.then(|| (name.to_owned(), field.spelling.clone()))
            }
        }
    }

    /// An enum needs no tag to be a field. One that has a tag is checked even if nothing uses it.
    pub(super) fn check_enums(&mut self) {
        for id in self.tree.annotated(ItemKind::Enum) {
            let (Some(syn::Item::Enum(parsed)), Some(declaration)) =
                (self.tree.parse(id), &self.tree.entries[id].declaration)
            else {
                continue;
            };
            let is_shown = !declaration.annotation.has(TagKind::NoGui);
            self.diagnostics.extend(
                self.unit_enum(id, parsed, &declaration.site)
                    .err()
                    .filter(|_| is_shown)
                    .map(|error| *error),
            );
            for tag in
                declaration.annotation.tags.iter().filter(|tag| {
                    !matches!(tag.kind, TagKind::Gui | TagKind::NoGui) && !tag.doubtful
                })
            {
                self.diagnostics.push(
                    *tag.error(
                        "an enum takes only `@gui`",
                        "put the tag on the field of this type",
                    ),
                );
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
