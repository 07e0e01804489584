//! The bytes of one variable, which a panel edits.

use tweakgen::__v1::{AutoField, Contents, Descriptor, Slot, Target};
use tweakgen_reflect::model::{Member, Struct, TaggedType, Type};

pub struct Block {
    pub descriptor: Descriptor,
    revision: u64,
    pub bytes: Vec<u8>,
}

impl Block {
    /// Starts with the defaults, also those of members without a control.
    pub fn new(
        descriptor: &Descriptor,
        value: &TaggedType,
        structs: &[Struct],
        revision: u64,
    ) -> Self {
        let mut bytes = vec![0; value.ty.size(structs).next_multiple_of(4) as usize];
        fill(&mut bytes, &value.ty, &mut value.default.iter().copied().cycle(), structs);
        let mut own = descriptor.clone();
        add_usual_autos(&mut own, &descriptor.name, value, 0, structs);
        Self { descriptor: own, revision, bytes }
    }
}

/// A `time` under `@no-gui` is left to the application, whose part is played here.
fn add_usual_autos(
    descriptor: &mut Descriptor,
    name: &str,
    value: &TaggedType,
    offset: u32,
    structs: &[Struct],
) {
    let slot = match value.ty {
        Type::Scalar(scalar) => Slot::new(offset, scalar, 1),
        Type::Vector(scalar, rows) => Slot::new(offset, scalar, rows),
        Type::Struct(id) => {
            for Member { item, value, offset: inner, .. } in &structs[id.0].members {
                add_usual_autos(descriptor, &item.name, value, offset + inner, structs);
            }
            return;
        }
        _ => return,
    };
    if let Some(source) = tweakgen_reflect::usual_auto(name, &value.ty)
        && !value.is_tagged
        && descriptor.controls.iter().all(|control| control.slot != slot)
        && descriptor.autos.iter().all(|field| field.slot != slot)
    {
        descriptor.autos.to_mut().push(AutoField { source, slot });
    }
}

fn fill(bytes: &mut [u8], ty: &Type, numbers: &mut dyn Iterator<Item = f64>, structs: &[Struct]) {
    let slot = match *ty {
        Type::Scalar(scalar) => Slot::new(0, scalar, 1),
        Type::Vector(scalar, rows) => Slot::new(0, scalar, rows),
        Type::Matrix { scalar, columns, rows, stride } => {
            Slot::new(0, scalar, rows).columns(columns, stride)
        }
        Type::Array { ref element, count, stride } => {
            for bytes in bytes.chunks_mut(stride as usize).take(count.unwrap_or(1) as usize) {
                fill(bytes, element, numbers, structs);
            }
            return;
        }
        Type::Struct(id) => {
            for member in &structs[id.0].members {
                let numbers = &mut member.value.default.iter().copied().cycle();
                fill(&mut bytes[member.offset as usize..], &member.value.ty, numbers, structs);
            }
            return;
        }
    };
    for (offset, number) in slot.offsets().zip(numbers) {
        slot.scalar.write(number, &mut bytes[offset..]);
    }
}

impl Target for Block {
    fn descriptors(&self) -> &[Descriptor] {
        std::slice::from_ref(&self.descriptor)
    }

    fn revision(&self) -> u64 {
        self.revision
    }

    fn store(&self, contents: &mut Contents) {
        contents.bytes.clone_from(&self.bytes);
    }

    fn load(&mut self, contents: &Contents) {
        self.bytes.clone_from(&contents.bytes);
    }
}
