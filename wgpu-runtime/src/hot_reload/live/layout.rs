//! A uniform as a reloaded shader declares it, and how values get there by name.

use std::{collections::HashMap, ops::Range};

use tweakgen_reflect::model::ReloadableUniform;
use tweakgen_schema::{Descriptor, Field, Repeat, Slot, UniformLayout};

/// A run of bytes that two layouts have in common.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Move {
    pub from: Range<usize>,
    pub to: Range<usize>,
}

#[derive(Debug, PartialEq)]
pub(super) struct Layout {
    pub(super) own: UniformLayout,
    pub(super) defaults: Vec<u8>,
    /// Its own, and then those of the shader's other variables of its type.
    pub(super) descriptors: Vec<Descriptor>,
    pub(super) from_compiled: Vec<Move>,
    /// Whether the bytes of the compiled struct would be misread.
    pub has_moved: bool,
}

impl Layout {
    pub(super) fn new(uniform: &ReloadableUniform<'_>, compiled: &UniformLayout) -> Self {
        let (own, shader) = (uniform.layout(), uniform.shader);
        let others = shader.reloadable_uniforms().filter(|other| {
            other.contents.value.ty == uniform.contents.value.ty
                && other.contents.descriptor != uniform.contents.descriptor
        });
        let all = [*uniform].into_iter().chain(others);
        let mut layout = Self {
            descriptors: all.map(|it| shader.descriptors[it.contents.descriptor].clone()).collect(),
            has_moved: (own.size, &own.fields) != (compiled.size, &compiled.fields),
            defaults: uniform.defaults(),
            from_compiled: Vec::new(),
            own,
        };
        // A binding's least size never shrinks, and may be padded for WebGL2.
        let size = layout.own.size.max(compiled.size).next_multiple_of(16);
        layout.defaults.resize(size as usize, 0);
        layout.from_compiled = layout.moves_from(compiled);
        layout
    }

    pub fn size(&self) -> u64 {
        self.defaults.len() as u64
    }

    /// The fields that `old` has under the same or a former name, with the same type.
    pub(super) fn moves_from(&self, old: &UniformLayout) -> Vec<Move> {
        let Descriptor { name, controls, .. } = &self.descriptors[0];
        let by_path: HashMap<_, _> = old.fields.iter().map(|field| (&*field.path, field)).collect();
        let mut moves = Vec::new();
        for field in self.own.fields.iter() {
            let former = (controls.iter())
                .filter(|control| control.path.strip_prefix(&**name) == Some(&field.path))
                .flat_map(|control| control.former_paths.iter())
                .filter_map(|path| path.strip_prefix(&**name))
                .filter(|path| self.own.fields.iter().all(|other| other.path != *path));
            let before =
                [&*field.path].into_iter().chain(former).find_map(|path| by_path.get(path));
            let shape =
                |it: &Field| (it.slot.scalar, it.slot.rows, it.slot.columns, it.repeats.len());
            if let Some(before) = before.filter(|before| shape(before) == shape(field)) {
                let pairs =
                    common_columns(before, field).into_iter().zip(common_columns(field, before));
                moves.extend(pairs.map(|(from, to)| Move { from, to }));
            }
        }
        moves
    }
}

/// The bytes of each column of `field`, in the elements that `other` has too.
fn common_columns(field: &Field, other: &Field) -> Vec<Range<usize>> {
    let both = field.repeats.iter().zip(other.repeats.iter());
    let repeats = (both.map(|(own, other)| Repeat { count: own.count.min(other.count), ..*own }))
        .chain([Repeat { count: field.slot.columns, stride: field.slot.stride }]);
    let bytes = |Slot { offset, scalar, rows, .. }| {
        offset as usize..(offset + rows * scalar.size()) as usize
    };
    Field { repeats: repeats.collect(), ..field.clone() }.slots().into_iter().map(bytes).collect()
}
