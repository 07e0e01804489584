//! The bytes of one variable, which a panel edits.

use tweakgen::__v1::{AutoField, Contents, Description, Descriptor, Slot, Target};
use tweakgen_reflect::model::{self, HostValue, Member, Shader, Struct, TaggedType, Type};

pub struct Block {
    pub descriptor: Descriptor,
    revision: u64,
    pub bytes: Vec<u8>,
    /// The members that the shader's usual host fills.
    pub hosted: Vec<(Slot, HostValue)>,
}

impl Block {
    /// Starts with the defaults, also those of members without a control.
    pub fn new(shader: &Shader, contents: &model::Contents, revision: u64) -> Self {
        let (descriptor, value) = (&shader.descriptors[contents.descriptor], &contents.value);
        let mut bytes = shader.default_bytes(value);
        bytes.resize(bytes.len().next_multiple_of(4), 0);
        let mut own = descriptor.clone();
        add_usual_autos(&mut own, &descriptor.name, value, 0, &shader.structs);
        let hosted = hosted_members(shader, &own, &value.ty);
        Self { descriptor: own, revision, bytes, hosted }
    }
}

fn slot_at(offset: u32, ty: &Type) -> Option<Slot> {
    match *ty {
        Type::Scalar(scalar) => Some(Slot::new(offset, scalar, 1)),
        Type::Vector(scalar, rows) => Some(Slot::new(offset, scalar, rows)),
        _ => None,
    }
}

fn hosted_members(
    shader: &Shader,
    descriptor: &Descriptor,
    block: &Type,
) -> Vec<(Slot, HostValue)> {
    let (Type::Struct(id), values) = (block, &shader.host.values) else { return Vec::new() };
    let mut hosted = Vec::new();
    for Member { item, value, offset, .. } in &shader.structs[id.0].members {
        let (element, count, stride) = match &value.ty {
            Type::Array { element, count: Some(count @ ..=4), stride } => {
                (&**element, *count, *stride)
            }
            ty => (ty, 1, 0),
        };
        if descriptor.controls.iter().any(|control| control.slot.offset == *offset) {
            continue;
        }
        for index in 0..count {
            let value =
                values.get(&item.name).or_else(|| values.get(&format!("{}[{index}]", item.name)));
            hosted.extend(slot_at(offset + index * stride, element).zip(value.cloned()));
        }
    }
    hosted
}

/// A `time` under `@no-gui` is left to the application, whose part is played here.
fn add_usual_autos(
    descriptor: &mut Descriptor,
    name: &str,
    value: &TaggedType,
    offset: u32,
    structs: &[Struct],
) {
    if let Type::Struct(id) = value.ty {
        for Member { item, value, offset: inner, .. } in &structs[id.0].members {
            add_usual_autos(descriptor, &item.name, value, offset + inner, structs);
        }
    }
    if let Some(slot) = slot_at(offset, &value.ty)
        && let Some(source) = tweakgen_reflect::usual_auto(name, &value.ty)
        && !value.is_tagged
        && descriptor.controls.iter().all(|control| control.slot != slot)
        && descriptor.autos.iter().all(|field| field.slot != slot)
    {
        descriptor.autos.to_mut().push(AutoField { source, slot });
    }
}

impl Target for Block {
    fn describe(&self) -> Description<'_> {
        let descriptors = std::slice::from_ref(&self.descriptor);
        Description { revision: self.revision, ..Description::of::<Self>(descriptors) }
    }

    fn store(&self, contents: &mut Contents) {
        contents.bytes.clone_from(&self.bytes);
    }

    fn load(&mut self, contents: &Contents) {
        self.bytes.clone_from(&contents.bytes);
    }
}
