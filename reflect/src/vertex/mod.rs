//! Divides the inputs of each vertex entry point among buffers.
//!
//! Every attribute has an owner: its own struct, or the one that its `@layout` names. Those of an
//! owner that have the same `@buffer` and the same step share a buffer.

mod owners;
mod rust_fields;

pub(crate) use owners::Owners;

use self::owners::Owner;
use crate::{
    Diagnostic,
    diagnostic::Fallible,
    model::{Element, EntryPoint, Item, Member, Shader, Struct, StructId, VertexBuffer},
    variants,
};

/// The buffers of one variant, apart from it, since other shaders read it meanwhile.
pub(crate) struct Arrangement {
    /// They follow the shader's own.
    structs: Vec<Struct>,
    /// For each entry point.
    buffers: Vec<Vec<VertexBuffer>>,
}

/// A buffer whose slot may still be open.
struct PendingBuffer<'a> {
    element: Element,
    slot: Option<u32>,
    is_instanced: bool,
    /// The entry point's attributes in it. Never empty.
    readers: Vec<&'a Member>,
}

/// One arrangement for each variant of `shader`, and what is wrong with them.
pub(crate) fn arrange(
    shader: &Shader,
    owners: &mut Owners<'_, '_>,
) -> (Vec<Arrangement>, Vec<Diagnostic>) {
    let (mut arrangements, mut reports) = (Vec::new(), Vec::new());
    for variant in shader.variants() {
        let mut arranger =
            Arranger { shader: variant, owners, structs: Vec::new(), diagnostics: Vec::new() };
        let buffers =
            variant.entry_points.iter().map(|entry| arranger.entry_point(entry)).collect();
        let name = variants::name_of(&variant.variant_defines, &variant.choice);
        reports.push((name, arranger.diagnostics));
        arrangements.push(Arrangement { structs: arranger.structs, buffers });
    }
    (arrangements, variants::name_variants(reports))
}

/// Gives each variant of `shader` its arrangement.
pub(crate) fn apply(arrangements: Vec<Arrangement>, shader: &mut Shader) {
    let mut arrangements = arrangements.into_iter();
    shader.for_each_variant(|variant| {
        let Some(Arrangement { structs, buffers }) = arrangements.next() else { return };
        variant.structs.extend(structs);
        for (entry, buffers) in variant.entry_points.iter_mut().zip(buffers) {
            entry.vertex_buffers = buffers;
        }
    });
}

struct Arranger<'a, 'o, 'c, 'run> {
    shader: &'a Shader,
    owners: &'o mut Owners<'c, 'run>,
    structs: Vec<Struct>,
    diagnostics: Vec<Diagnostic>,
}

impl<'a> Arranger<'a, '_, '_, '_> {
    fn entry_point(&mut self, entry: &EntryPoint) -> Vec<VertexBuffer> {
        let mut buffers = Vec::new();
        for &id in &entry.vertex_inputs {
            let input = &self.shader.structs[id.0];
            let mut own = Vec::new();
            for readers in
                group_by(input.attributes(), |it| it.vertex.layout.as_ref().map(|it| &it.path))
            {
                match self.buffers_for(id, readers) {
                    Ok(buffers) => own.extend(buffers),
                    Err(error) => self.diagnostics.push(*error),
                }
            }
            own.sort_by_key(|buffer| buffer.is_instanced);
            self.diagnostics.extend(missing_instance_tag(input, &own));
            self.diagnostics.extend(input.members.iter().filter_map(missing_format));
            buffers.extend(own);
        }
        place(buffers).map_err(|error| self.diagnostics.push(*error)).unwrap_or_default()
    }

    /// `readers` are those attributes of `input` that have one owner.
    fn buffers_for(
        &mut self,
        input: StructId,
        readers: Vec<&'a Member>,
    ) -> Fallible<Vec<PendingBuffer<'a>>> {
        let own = &self.shader.structs[input.0];
        let Some(tag) = &readers[0].vertex.layout else {
            let attributes: Vec<_> =
                own.attributes().filter(|it| it.vertex.layout.is_none()).collect();
            return self.divide(own, Some(input), attributes, &readers);
        };
        match self.owners.find(tag, self.shader)? {
            Owner::Shader(owner) => {
                readers.iter().try_for_each(|reader| check_reader(reader, &owner))?;
                self.divide(&owner, None, owner.attributes().collect(), &readers)
            }
            Owner::Rust(owner) => {
                let (element, tags) = rust_fields::read(&owner, &readers)?;
                Ok(vec![PendingBuffer::new(element, tags.slot, tags.is_instanced, readers)])
            }
        }
    }

    /// The buffers of `owner`'s `attributes` that `readers` read. It has an `id` if it is the input.
    fn divide(
        &mut self,
        owner: &Struct,
        id: Option<StructId>,
        attributes: Vec<&Member>,
        readers: &[&'a Member],
    ) -> Fallible<Vec<PendingBuffer<'a>>> {
        let parts = group_by(attributes.into_iter(), |it| (it.vertex.slot, it.vertex.is_instanced));
        let mut buffers = Vec::new();
        for part in &parts {
            let is_in_part =
                |reader: &&Member| part.iter().any(|it| it.location == reader.location);
            let readers: Vec<_> = readers.iter().copied().filter(is_in_part).collect();
            if readers.is_empty() {
                continue;
            }
            let tags = &part[0].vertex;
            let name = part_name(owner, tags.slot.filter(|_| parts.len() > 1), tags.is_instanced);
            let is_whole = part.len() == owner.attributes().count() && name == owner.item.name;
            if !is_whole && owner.in_buffer {
                let message = format!(
                    "a buffer holds `{}` too, so `@buffer` cannot divide its members",
                    owner.item.name
                );
                let help = "declare a struct of its own for each vertex buffer";
                let tagged =
                    owner.attributes().find(|it| it.vertex.slot.is_some()).unwrap_or(part[0]);
                return Err(Diagnostic::error(&tagged.item.site, message).help(help).into());
            }
            let id = match id {
                Some(id) if is_whole => id,
                _ if is_whole => self.add(owner.clone()),
                _ => self.add(Struct {
                    item: Item { name, ..owner.item.clone() },
                    members: part.iter().copied().cloned().collect(),
                    ..*owner
                }),
            };
            buffers.push(PendingBuffer::new(
                Element::Struct(id),
                tags.slot,
                tags.is_instanced,
                readers,
            ));
        }
        Ok(buffers)
    }

    fn add(&mut self, element: Struct) -> StructId {
        self.structs.push(element);
        StructId(self.shader.structs.len() + self.structs.len() - 1)
    }
}

impl<'a> PendingBuffer<'a> {
    /// The readers' own tags overrule the owner's `slot` and step.
    fn new(
        element: Element,
        slot: Option<u32>,
        is_instanced: bool,
        readers: Vec<&'a Member>,
    ) -> Self {
        Self {
            element,
            slot: readers.iter().find_map(|reader| reader.vertex.slot).or(slot),
            is_instanced: is_instanced || readers.iter().any(|reader| reader.vertex.is_instanced),
            readers,
        }
    }
}

/// Runs of members with equal keys, adjacent or not, in the order of their first members.
fn group_by<'a, K: PartialEq>(
    members: impl Iterator<Item = &'a Member>,
    key: impl Fn(&'a Member) -> K,
) -> Vec<Vec<&'a Member>> {
    let mut groups: Vec<Vec<&Member>> = Vec::new();
    for member in members {
        match groups.iter_mut().find(|group| key(group[0]) == key(member)) {
            Some(group) => group.push(member),
            None => groups.push(vec![member]),
        }
    }
    groups
}

fn part_name(owner: &Struct, slot: Option<u32>, is_instanced: bool) -> String {
    let name = &owner.item.name;
    match (slot, name.strip_suffix("_input")) {
        (Some(slot), _) => format!("{name}_slot{slot}"),
        (None, Some(entry)) if is_instanced && owner.is_loose() => format!("{entry}_instance"),
        (None, _) => name.clone(),
    }
}

/// Whether `owner` has the attribute that `reader` expects.
fn check_reader(reader: &Member, owner: &Struct) -> Fallible<()> {
    let (name, owner_name) = (&reader.item.name, &owner.item.name);
    let location = reader.location.unwrap_or_default();
    let Some(owned) = owner.attributes().find(|it| it.location == reader.location) else {
        let listed: Vec<_> =
            owner.attributes().filter_map(|it| Some(it.location?.to_string())).collect();
        let message = format!("`{owner_name}` has no `@location({location})` for `{name}` to read");
        let error =
            Diagnostic::error(&reader.item.site, message).label(&owner.item.site, "declared here");
        return Err(error.help(format!("its locations are {}", listed.join(", "))).into());
    };
    let (own, other) = match (reader.vertex.format, owned.vertex_format()) {
        _ if reader.value.ty != owned.value.ty => {
            (reader.value.ty.spelling(&[]), owned.value.ty.spelling(&[]))
        }
        (Some(own), Some(other)) if own != other => (own.name(), other.name()),
        _ => return Ok(()),
    };
    let message =
        format!("`{name}` is `{own}`, but `@location({location})` of `{owner_name}` is `{other}`");
    let error =
        Diagnostic::error(&reader.item.site, message).label(&owned.item.site, "declared here");
    Err(error.help("give both the same location and type").into())
}

/// Gives the lowest free slots to the buffers that have no `@buffer`.
fn place(buffers: Vec<PendingBuffer<'_>>) -> Fallible<Vec<VertexBuffer>> {
    for (position, buffer) in buffers.iter().enumerate() {
        let Some(slot) = buffer.slot else { continue };
        let first = &buffer.readers[0].item;
        if let Some(odd) =
            buffer.readers.iter().find(|it| it.vertex.slot.is_some_and(|it| it != slot))
        {
            let message = format!(
                "`{}` lies in one buffer with `{}`, so it cannot have another `@buffer`",
                odd.item.name, first.name
            );
            return Err(Diagnostic::error(&odd.item.site, message).help("remove the tag").into());
        }
        if let Some(rival) = buffers[..position].iter().find(|it| it.slot == buffer.slot) {
            let rival = &rival.readers[0].item;
            let message =
                format!("`{}` and `{}` both have `@buffer: {slot}`", rival.name, first.name);
            let help = "one buffer holds one struct with one step; give one of them another slot";
            let error =
                Diagnostic::error(&first.site, message).label(&rival.site, "the other is here");
            return Err(error.help(help).into());
        }
    }
    let taken: Vec<_> = buffers.iter().filter_map(|buffer| buffer.slot).collect();
    let mut free = (0..).filter(|slot| !taken.contains(slot));
    let mut placed: Vec<_> = (buffers.into_iter())
        .map(|PendingBuffer { element, slot, is_instanced, readers }| VertexBuffer {
            slot: slot.or_else(|| free.next()).unwrap_or_default(),
            locations: readers.iter().filter_map(|reader| reader.location).collect(),
            is_instanced,
            element,
        })
        .collect();
    placed.sort_by_key(|buffer| buffer.slot);
    Ok(placed)
}

fn missing_format(member: &Member) -> Option<Diagnostic> {
    member.location.filter(|_| member.vertex_format().is_none())?;
    let (name, ty) = (&member.item.name, member.value.ty.spelling(&[]));
    let message = format!("no vertex format gives `{ty}`, so `{name}` is in no vertex buffer");
    Some(Diagnostic::warning(&member.item.site, message).help("use numbers of 32 bits"))
}

/// Instances that are stepped by vertex draw garbage, and wgpu sees nothing wrong in it.
fn missing_instance_tag(input: &Struct, buffers: &[PendingBuffer<'_>]) -> Option<Diagnostic> {
    let Item { name, site, .. } = &input.item;
    if input.is_loose() || !name.contains("Instance") || buffers.iter().all(|it| it.is_instanced) {
        return None;
    }
    let warning =
        Diagnostic::warning(site, format!("`{name}` is stepped by vertex, not by instance"));
    Some(warning.help("put `// @instance` above it, or rename it if it does hold vertices"))
}
