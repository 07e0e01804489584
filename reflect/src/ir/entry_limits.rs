//! The limits that an entry point's own code needs.

use naga::{AddressSpace, ArraySize, BuiltIn, ShaderStage, TypeInner, valid::FunctionInfo};

use super::formula::Translator;
use crate::model::{Limit, Limits, Override};

/// WebGPU counts each workgroup variable as a multiple of this many bytes.
const WORKGROUP_ALIGNMENT: u32 = 16;

pub(super) fn of(
    module: &naga::Module,
    entry: &naga::EntryPoint,
    info: &FunctionInfo,
    overrides: &[Override],
) -> Limits {
    let mut limits = Limits::default();
    let by_default = |expression, fixed| {
        let formula = Translator::new(module, overrides).formula(expression, fixed);
        formula.map_or(0, |formula| formula.evaluate(&[]))
    };
    let sides = || {
        let expressions = entry.workgroup_size_overrides.unwrap_or_default();
        [0, 1, 2].map(|axis| by_default(expressions[axis], entry.workgroup_size[axis]))
    };
    let mut workgroup = |invocations, axes: [Limit; 3]| {
        let sides = sides();
        limits.raise(invocations, sides.into_iter().fold(1, u32::saturating_mul));
        for (limit, side) in axes.into_iter().zip(sides) {
            limits.raise(limit, side);
        }
    };
    match entry.stage {
        ShaderStage::Compute => {
            let axes = [Limit::WorkgroupX, Limit::WorkgroupY, Limit::WorkgroupZ];
            workgroup(Limit::WorkgroupInvocations, axes);
            limits.raise(Limit::WorkgroupBytes, workgroup_bytes(module, info, overrides));
        }
        ShaderStage::Task => workgroup(Limit::TaskInvocations, [Limit::TaskSide; 3]),
        ShaderStage::Mesh => workgroup(Limit::MeshInvocations, [Limit::MeshSide; 3]),
        ShaderStage::Vertex => {
            let inputs = locations(inputs(module, entry));
            limits.raise(Limit::VertexAttributes, span(&inputs));
            let clip_slots = outputs(module, entry).map(|(binding, ty)| match (binding, ty) {
                (
                    naga::Binding::BuiltIn(BuiltIn::ClipDistances),
                    TypeInner::Array { size: ArraySize::Constant(count), .. },
                ) => count.get().div_ceil(4),
                _ => 0,
            });
            let varyings = span(&locations(outputs(module, entry)));
            limits.raise(Limit::Varyings, varyings.saturating_add(clip_slots.sum()));
        }
        ShaderStage::Fragment => {
            // Every built-in input but the position takes the place of a varying.
            let counted = inputs(module, entry).filter(|(binding, _)| {
                !matches!(binding, naga::Binding::BuiltIn(BuiltIn::Position { .. }))
            });
            limits.raise(Limit::Varyings, counted.count() as u32);
            limits.raise(Limit::Varyings, span(&locations(inputs(module, entry))));
            limits.raise(Limit::ColorAttachments, span(&locations(outputs(module, entry))));
        }
        _ => {}
    }
    if let Some(payload) = entry.task_payload {
        let ty = &module.types[module.global_variables[payload].ty].inner;
        limits.raise(Limit::TaskPayloadBytes, ty.try_size(module.to_ctx()).unwrap_or(0));
    }
    if let Some(mesh) = &entry.mesh_info {
        let vertices = by_default(mesh.max_vertices_override, mesh.max_vertices);
        let primitives = by_default(mesh.max_primitives_override, mesh.max_primitives);
        limits.raise(Limit::MeshVertices, vertices);
        limits.raise(Limit::MeshPrimitives, primitives);
    }
    limits
}

fn workgroup_bytes(module: &naga::Module, info: &FunctionInfo, overrides: &[Override]) -> u32 {
    let variables = module.global_variables.iter();
    let used = variables
        .filter(|(handle, it)| it.space == AddressSpace::WorkGroup && !info[*handle].is_empty());
    let sizes = used.map(|(_, variable)| match module.types[variable.ty].inner {
        TypeInner::Array { size: ArraySize::Pending(length), stride, .. } => {
            let length = Translator::new(module, overrides).default_of(length);
            length.unwrap_or(0).saturating_mul(stride)
        }
        ref fixed => fixed.try_size(module.to_ctx()).unwrap_or(0),
    });
    let padded =
        sizes.map(|size| size.checked_next_multiple_of(WORKGROUP_ALIGNMENT).unwrap_or(u32::MAX));
    padded.fold(0, u32::saturating_add)
}

/// One input or output of an entry point.
pub(super) type End<'a> = (&'a naga::Binding, &'a TypeInner);

pub(super) fn inputs<'a>(
    module: &'a naga::Module,
    entry: &'a naga::EntryPoint,
) -> impl Iterator<Item = End<'a>> {
    entry.function.arguments.iter().flat_map(|it| ends(module, it.ty, it.binding.as_ref()))
}

pub(super) fn outputs<'a>(
    module: &'a naga::Module,
    entry: &'a naga::EntryPoint,
) -> impl Iterator<Item = End<'a>> {
    entry.function.result.iter().flat_map(|it| ends(module, it.ty, it.binding.as_ref()))
}

fn ends<'a>(
    module: &'a naga::Module,
    ty: naga::Handle<naga::Type>,
    binding: Option<&'a naga::Binding>,
) -> impl Iterator<Item = End<'a>> {
    let members = match &module.types[ty].inner {
        TypeInner::Struct { members, .. } => &members[..],
        _ => &[],
    };
    let all = members.iter().map(|it| (it.binding.as_ref(), it.ty)).chain([(binding, ty)]);
    all.filter_map(|(binding, ty)| Some((binding?, &module.types[ty].inner)))
}

pub(super) fn locations<'a>(ends: impl Iterator<Item = End<'a>>) -> Vec<u32> {
    ends.filter_map(|(binding, _)| super::plain_types::location(Some(binding))).collect()
}

/// How many locations a device must have for these.
fn span(locations: &[u32]) -> u32 {
    locations.iter().max().map_or(0, |last| last.saturating_add(1))
}
