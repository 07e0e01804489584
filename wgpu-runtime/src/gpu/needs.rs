//! Features, limits and workgroups, for generated code.

use tweakgen_schema::Formula;

/// The union of `sets`.
pub const fn all_features(mut sets: &[wgpu::Features]) -> wgpu::Features {
    let mut all = wgpu::Features::empty();
    while let [first, rest @ ..] = sets {
        (all, sets) = (all.union(*first), rest);
    }
    all
}

/// The size of the workgroups of `entry_point`, in the shader with this label, under its overrides.
pub fn workgroup_size(
    label: &'static str,
    entry_point: &'static str,
    constants: &[(&str, f64)],
    sides: &[Formula; 3],
) -> [u32; 3] {
    crate::hot_reload::note_workgroup_size(label, entry_point);
    sides.each_ref().map(|side| side.evaluate(constants))
}

/// How many workgroups of `size` cover `invocations`. wgpu refuses a pipeline with a side of 0.
pub const fn workgroup_count(invocations: [u32; 3], size: [u32; 3]) -> [u32; 3] {
    const fn along(invocations: u32, side: u32) -> u32 {
        if side == 0 { 0 } else { invocations.div_ceil(side) }
    }
    [along(invocations[0], size[0]), along(invocations[1], size[1]), along(invocations[2], size[2])]
}
