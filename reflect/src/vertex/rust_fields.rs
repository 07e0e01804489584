//! Matches a shader's attributes with the fields of a `#[repr(C)]` struct, by name.

use heck::ToSnakeCase as _;

use crate::{
    Diagnostic,
    diagnostic::Fallible,
    model::{
        Attribute, BufferLayout, Element, Member, NumberKind, Type, VERTEX_ALIGNMENT, VertexFormat,
        VertexTags,
    },
    module_path::is_same_name,
    rust_vertex::{RustVertex, VertexField},
};

/// The buffer in which `readers` find their fields, and what the struct's tags say of that buffer.
pub(super) fn read(owner: &RustVertex, readers: &[&Member]) -> Fallible<(Element, VertexTags)> {
    if !owner.size.is_multiple_of(VERTEX_ALIGNMENT) {
        let message = format!(
            "`{}` has {} bytes, but a vertex buffer needs a multiple of {VERTEX_ALIGNMENT}",
            owner.name, owner.size
        );
        let error = Diagnostic::error(&owner.site, message);
        return Err(error.help("add a field that pads it").into());
    }
    let (mut attributes, mut tags) = (Vec::new(), VertexTags::default());
    for reader in readers {
        let (field, column) = find_column(owner, reader, readers)?;
        let error = |message, help| owner.error(reader, message, help);
        let format = format_of(field, reader).map_err(|help| {
            let (name, ty) = (&reader.item.name, reader.value.ty.spelling(&[]));
            let field = format!("`{}::{}` is `{}`", owner.name, field.name, field.spelling);
            error(format!("`{name}` is `{ty}`, but {field}"), help)
        })?;
        let offset = field.offset + column * field.shape.map_or(0, |shape| shape.stride);
        let alignment = format.size().min(VERTEX_ALIGNMENT);
        if !offset.is_multiple_of(alignment) {
            let message = format!(
                "`{}::{}` is at byte {offset}, but `{}` needs a multiple of {alignment}",
                owner.name,
                field.name,
                format.name()
            );
            return Err(error(message, "put the larger fields first".to_owned()));
        }
        attributes.push(Attribute {
            location: reader.location.unwrap_or_default(),
            format,
            offset,
        });
        tags = tags.or(&field.tags);
    }
    let layout = BufferLayout { stride: owner.size, attributes };
    Ok((Element::Rust { layout, path_to_check: owner.path_to_check.clone() }, tags))
}

/// The field that `reader` is named after, with the column that it reads.
fn find_column<'a>(
    owner: &'a RustVertex,
    reader: &Member,
    readers: &[&Member],
) -> Fallible<(&'a VertexField, u32)> {
    let name = &reader.item.name;
    let error = |message, help| owner.error(reader, message, help);
    let Some(field) = field_for(owner, name) else {
        let fields: Vec<_> = owner.fields.iter().map(|field| &*field.name).collect();
        let help = format!("attributes go by name, and its fields are `{}`", fields.join("`, `"));
        return Err(error(format!("`{}` has no field `{name}`", owner.name), help));
    };
    let columns = field.shape.map_or(1, |shape| shape.columns);
    if columns == 1 {
        return Ok((field, 0));
    }
    let reads_it = |other: &&&Member| {
        field_for(owner, &other.item.name).is_some_and(|it| it.name == field.name)
    };
    let mut siblings: Vec<_> = readers.iter().filter(reads_it).collect();
    siblings.sort_by_key(|it| it.location);
    let siblings: Vec<_> = siblings.iter().map(|it| &*it.item.name).collect();
    let column = column_of(name, &siblings, columns);
    column.map(|column| (field, column)).ok_or_else(|| {
        let (matrix, last) = (&field.name, columns - 1);
        let message = format!("`{name}` is no column of `{}::{matrix}`", owner.name);
        error(
            message,
            format!("a matrix fills a location for each column: `{matrix}_0` to `{matrix}_{last}`"),
        )
    })
}

/// The field of that name, or else the matrix with the longest name that `name` starts with.
fn field_for<'a>(owner: &'a RustVertex, name: &str) -> Option<&'a VertexField> {
    let snake = name.to_snake_case();
    let is_its_matrix = |field: &&VertexField| {
        let rest = snake.strip_prefix(&field.name.to_snake_case());
        field.shape.is_some_and(|shape| shape.columns > 1)
            && rest.is_some_and(|rest| rest.starts_with(|c: char| c == '_' || c.is_ascii_digit()))
    };
    let exact = owner.fields.iter().find(|field| is_same_name(&field.name, name));
    exact.or_else(|| owner.fields.iter().filter(is_its_matrix).max_by_key(|it| it.name.len()))
}

/// The column for one of the `siblings` that read a matrix. They differ only in their numbers, which
/// may start at 1 if all are there. Or all are there, in order, and none has a number.
fn column_of(name: &str, siblings: &[&str], columns: u32) -> Option<u32> {
    fn split(name: &str) -> (&str, Option<u32>) {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        (stem, name[stem.len()..].parse().ok())
    }
    let is_whole = siblings.len() == columns as usize;
    let numbered: Vec<_> =
        siblings.iter().map(|it| split(it)).filter(|it| it.1.is_some()).collect();
    let Some(&(first_stem, _)) = numbered.first() else {
        let position = siblings.iter().position(|sibling| *sibling == name)?;
        return is_whole.then_some(position as u32);
    };
    let starts_at_1 =
        is_whole && (1..=columns).all(|number| numbered.contains(&(first_stem, Some(number))));
    let (stem, number) = split(name);
    number?.checked_sub(starts_at_1.into()).filter(|&it| stem == first_stem && it < columns)
}

/// The error is the advice.
fn format_of(field: &VertexField, reader: &Member) -> Result<VertexFormat, String> {
    const SAME_TYPE: &str = "give both the same type";
    let (shape, ty) = (field.shape.ok_or(SAME_TYPE)?, &reader.value.ty);
    if let Some(format) = reader.vertex.format.or(field.tags.format) {
        if let Some(other) = field.tags.format.filter(|other| *other != format) {
            return Err(format!("the field has `@format: {}`; remove one tag", other.name()));
        }
        let is_float = format.stored().0 == NumberKind::Float;
        // Integers may hold the bits of half floats, but floats hold nothing else.
        let holds_it = format.size() == shape.column_size()
            && (!shape.number.starts_with('f') || (is_float && format.stored().1 == shape.bits()));
        if !holds_it || !format.fits(ty) {
            return Err(format!("the `@format`, `{}`, must fit both", format.name()));
        }
        return Ok(format);
    }
    let rows = if let Type::Vector(_, rows) = *ty { rows } else { 1 };
    let whole = shape.format(|signed| if signed { NumberKind::Sint } else { NumberKind::Uint });
    let is_alike = |it: &VertexFormat| shape.rows == rows || VertexFormat::of(ty) == Some(*it);
    if let Some(format) = whole.filter(|it| it.fits(ty) && is_alike(it)) {
        return Ok(format);
    }
    let normalized =
        shape.format(|signed| if signed { NumberKind::Snorm } else { NumberKind::Unorm });
    Err(match normalized.filter(|format| format.fits(ty)) {
        Some(format) => format!("{SAME_TYPE}, or add `// @format: {}`", format.name()),
        None => SAME_TYPE.to_owned(),
    })
}
