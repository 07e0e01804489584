//! The built-in variables and constants.

use crate::{
    glsl::qualifiers::Storage::{self, In, Out, Private},
    model::Stage::{self, Compute, Fragment, Vertex},
};

pub(crate) struct BuiltInVariable {
    pub name: &'static str,
    /// With `[]` after it for an array.
    pub ty: &'static str,
    /// `Private` for what wgpu ignores.
    pub storage: Storage,
    /// `None` for any stage.
    pub stage: Option<Stage>,
    /// What `@builtin` calls it.
    pub wgsl: &'static str,
    /// What must be enabled for it.
    pub extension: Option<&'static str>,
}

const fn row(
    name: &'static str,
    ty: &'static str,
    storage: Storage,
    stage: Stage,
    wgsl: &'static str,
) -> BuiltInVariable {
    BuiltInVariable { name, ty, storage, stage: Some(stage), wgsl, extension: None }
}

impl BuiltInVariable {
    const fn needing(self, extension: &'static str) -> Self {
        Self { extension: Some(extension), ..self }
    }

    const fn in_any_stage(self) -> Self {
        Self { stage: None, ..self }
    }

    /// Other names of the same variable.
    pub fn named(name: &str) -> Option<&'static Self> {
        let name = match name {
            "gl_VertexID" => "gl_VertexIndex",
            "gl_InstanceID" | "gl_InstanceIDARB" => "gl_InstanceIndex",
            "gl_FragDepthEXT" => "gl_FragDepth",
            "gl_DrawIDARB" => "gl_DrawID",
            "gl_ViewID_OVR" => "gl_ViewIndex",
            _ => name,
        };
        VARIABLES.iter().find(|variable| variable.name == name)
    }
}

pub(crate) static VARIABLES: &[BuiltInVariable] = &[
    row("gl_VertexIndex", "int", In, Vertex, "vertex_index"),
    row("gl_InstanceIndex", "int", In, Vertex, "instance_index"),
    row("gl_DrawID", "int", In, Vertex, "draw_index").needing("draw_index"),
    row("gl_Position", "vec4", Out, Vertex, "position"),
    row("gl_PointSize", "float", Private, Vertex, ""),
    row("gl_ClipDistance", "float[]", Out, Vertex, "clip_distances").needing("clip_distances"),
    row("gl_FragCoord", "vec4", In, Fragment, "position"),
    row("gl_FrontFacing", "bool", In, Fragment, "front_facing"),
    row("gl_PrimitiveID", "int", In, Fragment, "primitive_index").needing("primitive_index"),
    row("gl_SampleID", "int", In, Fragment, "sample_index"),
    row("gl_SampleMaskIn", "int[]", In, Fragment, "sample_mask"),
    row("gl_BaryCoordEXT", "vec3", In, Fragment, "barycentric"),
    row("gl_BaryCoordNoPerspEXT", "vec3", In, Fragment, "barycentric_no_perspective"),
    row("gl_FragDepth", "float", Out, Fragment, "frag_depth"),
    row("gl_SampleMask", "int[]", Out, Fragment, "sample_mask"),
    // These two are ordinary outputs from location 0.
    row("gl_FragColor", "vec4", Out, Fragment, ""),
    row("gl_FragData", "vec4[]", Out, Fragment, ""),
    row("gl_GlobalInvocationID", "uvec3", In, Compute, "global_invocation_id"),
    row("gl_LocalInvocationID", "uvec3", In, Compute, "local_invocation_id"),
    row("gl_LocalInvocationIndex", "uint", In, Compute, "local_invocation_index"),
    row("gl_WorkGroupID", "uvec3", In, Compute, "workgroup_id"),
    row("gl_NumWorkGroups", "uvec3", In, Compute, "num_workgroups"),
    row("gl_NumSubgroups", "uint", In, Compute, "num_subgroups"),
    row("gl_SubgroupID", "uint", In, Compute, "subgroup_id"),
    row("gl_SubgroupSize", "uint", In, Compute, "subgroup_size").in_any_stage(),
    row("gl_SubgroupInvocationID", "uint", In, Compute, "subgroup_invocation_id").in_any_stage(),
    row("gl_ViewIndex", "int", In, Vertex, "view_index").in_any_stage(),
];

/// A constant such as `gl_MaxDrawBuffers`, with wgpu's default limits.
pub(crate) fn limit(name: &str) -> Option<&'static [i32]> {
    Some(match name.strip_prefix("gl_")? {
        "MaxDualSourceDrawBuffersEXT" => &[1],
        "MaxSamples" => &[4],
        "MaxDrawBuffers" | "MaxClipDistances" | "MaxClipPlanes" | "MaxLights" => &[8],
        "MaxTextureCoords" | "MaxTextureUnits" | "MaxImageUnits" => &[8],
        "MaxVertexAttribs" | "MaxVaryingVectors" | "MaxVertexOutputVectors" => &[16],
        "MaxFragmentInputVectors" | "MaxTextureImageUnits" => &[16],
        "MaxVertexTextureImageUnits" | "MaxComputeTextureImageUnits" => &[16],
        "MaxCombinedTextureImageUnits" => &[48],
        "MaxVaryingFloats" | "MaxVaryingComponents" => &[64],
        "MaxVertexOutputComponents" | "MaxFragmentInputComponents" => &[64],
        "MaxVertexUniformVectors" | "MaxFragmentUniformVectors" => &[4096],
        "MaxVertexUniformComponents" | "MaxFragmentUniformComponents" => &[16384],
        "MaxComputeUniformComponents" => &[16384],
        "MinProgramTexelOffset" => &[-8],
        "MaxProgramTexelOffset" => &[7],
        "MaxComputeWorkGroupCount" => &[65535; 3],
        "MaxComputeWorkGroupSize" => &[256, 256, 64],
        _ => return None,
    })
}

/// What is simplest to say in GLSL, by name. A stage gets what it names, and each may name those before it.
pub(crate) const PRELUDE: &[(&str, &str)] = &[
    (
        "gl_DepthRange",
        "struct gl_DepthRangeParameters { float near, far, diff; };
         const gl_DepthRangeParameters gl_DepthRange = gl_DepthRangeParameters(0.0, 1.0, 1.0);",
    ),
    (
        "subgroupElect",
        "bool subgroupElect() {
             return gl_SubgroupInvocationID == subgroupMin(gl_SubgroupInvocationID);
         }",
    ),
    (
        "subgroupBallotBitExtract",
        "bool subgroupBallotBitExtract(uvec4 bits, uint at) {
             return (bits[at / 32u] >> at % 32u & 1u) != 0u;
         }",
    ),
    (
        "subgroupInverseBallot",
        "bool subgroupInverseBallot(uvec4 bits) {
             return subgroupBallotBitExtract(bits, gl_SubgroupInvocationID);
         }",
    ),
    (
        "tg_bits_below",
        "uint tg_bits_below(uvec4 bits, uint end) {
             int count = 0;
             for (int i = 0; i < 4; i++)
                 count += bitCount(bitfieldExtract(bits[i], 0, clamp(int(end) - 32 * i, 0, 32)));
             return uint(count);
         }",
    ),
    (
        "subgroupBallotBitCount",
        "uint subgroupBallotBitCount(uvec4 bits) { return tg_bits_below(bits, gl_SubgroupSize); }",
    ),
    (
        "subgroupBallotExclusiveBitCount",
        "uint subgroupBallotExclusiveBitCount(uvec4 bits) {
             return tg_bits_below(bits, gl_SubgroupInvocationID);
         }",
    ),
    (
        "subgroupBallotInclusiveBitCount",
        "uint subgroupBallotInclusiveBitCount(uvec4 bits) {
             return tg_bits_below(bits, gl_SubgroupInvocationID + 1u);
         }",
    ),
    (
        "subgroupBallotFindLSB",
        "uint subgroupBallotFindLSB(uvec4 bits) {
             int i = 0;
             while (i < 3 && bits[i] == 0u) i++;
             return uint(32 * i + findLSB(bits[i]));
         }",
    ),
];
