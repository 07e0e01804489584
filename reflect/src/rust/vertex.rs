//! `#[repr(C)]` structs that a shader's `@layout` names.

use super::{
    Crates,
    items::ItemKind,
    layout::Reading,
    plain::Plain,
    tree::{ItemId, unraw},
};
use crate::{
    Diagnostic,
    annotation::TagKind,
    diagnostic::Fallible,
    loader::Loader,
    model::{LayoutTag, RustField, RustType, VertexTags},
    rust_vertex::{RustVertex, Shape, VertexField},
    tuning::VertexPart,
};

/// Only a math library's types have this alignment, and only in some libraries and builds.
const SIMD_ALIGNMENT: u32 = 16;

impl Crates {
    /// The struct whose path ends in the path of `tag`.
    pub fn vertex_struct(
        &mut self,
        tag: &LayoutTag,
        loader: &mut Loader,
    ) -> Fallible<Option<RustVertex>> {
        // Any file may declare it, or a type in it. Loading them puts them into the shader's trace.
        for file in &self.tree.files {
            drop(loader.load(&file.path));
        }
        let Some(id) = self.find_vertex_struct(tag)? else { return Ok(None) };
        let unreadable =
            || Diagnostic::error(&tag.site, "`@layout`: the struct has a syntax error");
        let Some(syn::Item::Struct(parsed)) = self.tree.parse(id).cloned() else {
            return Err(unreadable().into());
        };
        let Plain { fields, size, align } =
            self.plain_struct(id, &parsed, Reading::VERTEX)?.ok_or_else(unreadable)?;
        let (own_tags, field_tags) = self.vertex_tags(id);
        let entry = &self.tree.entries[id];
        let field = |field: &RustField| {
            let name = unraw(&field.ident);
            let tags = field_tags.iter().find(|(tagged, _)| tagged == name).map(|(_, tags)| tags);
            VertexField {
                name: name.to_owned(),
                offset: field.offset,
                spelling: field.spelling.clone(),
                shape: shape(&field.ty),
                tags: tags.map_or(own_tags.clone(), |tags| tags.or(&own_tags)),
            }
        };
        let fields: Vec<_> = fields.iter().map(field).collect();
        let filled: u32 = fields.iter().filter_map(|it| it.shape).map(Shape::size).sum();
        let path = ["crate"].into_iter().chain(entry.module.iter().map(String::as_str));
        let path = path.chain([entry.ident()]).collect::<Vec<_>>().join("::");
        Ok(Some(RustVertex {
            name: entry.ident().to_owned(),
            site: entry.site(),
            path_to_check: (align == SIMD_ALIGNMENT && filled != size).then_some(path),
            size,
            fields,
        }))
    }

    pub fn struct_names(&self) -> impl Iterator<Item = &str> {
        let structs = self.tree.entries.iter().filter(|it| it.item.kind == ItemKind::Struct);
        structs.map(|entry| entry.ident())
    }

    fn find_vertex_struct(&self, tag: &LayoutTag) -> Fallible<Option<ItemId>> {
        let (name, module) = tag.name_and_module();
        let (is_whole, module) = match module {
            [first, rest @ ..] if first == "crate" => (true, rest),
            [first, rest @ ..] if first == "rust" => (false, rest),
            _ => (false, module),
        };
        let fits = |id: &ItemId| {
            let entry = &self.tree.entries[*id];
            let own: Vec<_> = entry.module.iter().map(|it| unraw(it).to_owned()).collect();
            entry.item.kind == ItemKind::Struct
                && if is_whole { own == module } else { own.ends_with(module) }
        };
        match self.tree.named(name).filter(fits).collect::<Vec<_>>()[..] {
            [] => Ok(None),
            [id] => Ok(Some(id)),
            [first, second, ..] => {
                let site = |id: ItemId| self.tree.entries[id].site();
                let error = Diagnostic::error(
                    &tag.site,
                    format!("`@layout`: several structs are called `{name}`"),
                )
                .label(&site(first), "this one")
                .label(&site(second), "and this one");
                Err(error.help("write its whole path, starting at `crate::`").into())
            }
        }
    }

    /// Reports bad tags, also in a struct that no shader names yet.
    pub(super) fn check_vertex_tags(&mut self) {
        for id in 0..self.tree.entries.len() {
            drop(self.vertex_tags(id));
        }
    }

    /// The vertex tags of a struct, and of each field by its name.
    fn vertex_tags(&mut self, id: ItemId) -> (VertexTags, Vec<(String, VertexTags)>) {
        let Some(declaration) = self.tree.entries[id].vertex_declaration.clone() else {
            return Default::default();
        };
        if let Some(tag) = declaration.annotation.tag(TagKind::Layout) {
            let help = "move the tag to the shader's struct, and name this struct in it";
            self.diagnostics.push(*tag.error("it belongs in the shader", help));
        }
        self.with_checker(id, |checker, _| {
            let own = checker.take_vertex_tags(&declaration, Some(VertexPart::Struct)).0;
            let fields = declaration.members.iter().map(|field| {
                (
                    field.name.clone(),
                    checker.take_vertex_tags(field, Some(VertexPart::Member(None))).0,
                )
            });
            (own, fields.collect())
        })
    }
}

/// `None` for a type that is no number, vector or matrix.
fn shape(ty: &RustType) -> Option<Shape> {
    let vector = |number, rows| Shape { number, rows, columns: 1, stride: 0 };
    match *ty {
        RustType::Number(name, _) => Some(vector(name, 1)),
        RustType::Vector(scalar, rows) => Some(vector(scalar.name(), rows)),
        RustType::Quaternion(scalar) => Some(vector(scalar.name(), 4)),
        RustType::Matrix { scalar, columns, rows, stride, .. } => {
            Some(Shape { number: scalar.name(), rows, columns, stride })
        }
        RustType::Array(ref element, count, stride) => match (shape(element)?, count) {
            (Shape { number, rows: 1, columns: 1, .. }, 1..=4) => Some(vector(number, count)),
            (Shape { number, rows: 1, columns: 1, .. }, 9 | 16) => {
                let side = count.isqrt();
                Some(Shape { number, rows: side, columns: side, stride: side * stride })
            }
            (column @ Shape { rows: 2.., columns: 1, .. }, _) => {
                Some(Shape { columns: count, stride, ..column })
            }
            _ => None,
        },
        _ => None,
    }
}
