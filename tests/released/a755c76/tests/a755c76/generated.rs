//! The names, types and bytes of generated items. Struct literals list every field on purpose.

use std::{fmt::Debug, hash::Hash};

use serde::{Serialize, de::DeserializeOwned};
use tweakgen::{Bind, BindGroup, ShaderData, Storage, Tweak, Uniform, f16};
use wgpu::{BindingType, Device, Features, SamplerBindingType, ShaderStages, TextureSampleType};

use crate::support::{
    implements,
    shaders::{draws, fog, handles, imports, lit, meshes, post_fx, quad, types},
    words,
};

implements!([Copy + Debug + Default + PartialEq + Send + Sync + Serialize + DeserializeOwned] for
    fog::Params, fog::Edge, types::Spin, types::Cell, draws::Overrides, quad::place_vert::Corner,
);
implements!([Clone + Debug + Default + PartialEq + Serialize + DeserializeOwned + ShaderData] for
    types::Grid, types::Field,
);
implements!([Eq + Hash + ShaderData + Into<u32>] for fog::Edge, types::Quality);
implements!([Tweak] for types::Spin, types::Quality);
implements!([tweakgen::Vertex] for quad::place_vert::Corner, quad::place_vert::VsInput);
implements!([Copy] for fog::Group0, handles::Group1);

const _: fn(&Device) -> wgpu::PipelineLayout = fog::pipeline_layout;
const _: fn(&Device) -> wgpu::ShaderModule = fog::shader_module;
const _: fn(&Device) -> wgpu::BindGroupLayout = fog::Group0::layout;
const _: fn(&fog::Group0<'static>, &Device) -> BindGroup = fog::Group0::create;
const _: fn(&draws::Group2<'static>, &Device) -> tweakgen::DynamicBindGroup<1> =
    draws::Group2::create;
const _: fn(&Device, &wgpu::Queue) -> tweakgen::Texture = lit::Group0::create_photo;
const _: fn(&draws::Overrides) -> Vec<(&'static str, f64)> = draws::Overrides::constants;
const _: (u32, wgpu::BindGroupLayoutDescriptor) = (fog::Group0::INDEX, fog::Group0::LAYOUT);
const _: fn(&wgpu::ShaderModule) -> wgpu::TaskState<'_> = meshes::choose::state;
const _: fn(&wgpu::ShaderModule) -> wgpu::MeshState<'_> = meshes::build::state;

/// The type of each kind of field.
fn _fields<'a>(types: types::Group0<'a>, single: handles::Group0<'a>, arrays: handles::Group1<'a>) {
    let types::Group0 { grid, field: _, spin, quality: _ } = types;
    let _: (&dyn Bind<Storage<types::Grid>>, &dyn Bind<Uniform<types::Spin>>) = (grid, spin);
    let handles::Group0 { heights, exact, compare, shadow, canvas, video, world } = single;
    let _: [&dyn Bind<wgpu::TextureView>; 3] = [heights, shadow, canvas];
    let _: [&dyn Bind<wgpu::Sampler>; 2] = [exact, compare];
    let _: (&dyn Bind<wgpu::ExternalTexture>, &dyn Bind<wgpu::Tlas>) = (video, world);
    let handles::Group1 { photos, samplers, chunks } = arrays;
    let _: (&[&wgpu::TextureView], &[&wgpu::Sampler]) = (photos, samplers);
    let _: &[wgpu::BufferBinding<'a>] = chunks;
}

// A struct and a group that two shaders import are one type each.
const _: fn(imports::textual::View) -> imports::sharing::View = |same| same;
const _: fn(imports::textual::Group0) -> imports::sharing::Group0 = |same| same;

#[test]
fn a_struct_has_its_defaults_and_the_shaders_bytes() {
    let params = fog::Params {
        density: 0.5_f32,
        tint: [1.0_f32, 0.0, 0.0],
        enabled: true,
        edge: fog::Edge::Hard,
    };
    assert_eq!(params, fog::Params::default());
    let (half, one) = (0.5_f32.to_bits(), 1.0_f32.to_bits());
    assert_eq!(words(&params), [half, 0, 0, 0, one, 0, 0, 1, 4, 0, 0, 0]);
    assert_eq!((fog::Params::SIZE, params.byte_size()), (48, 48));
    assert_eq!(fog::Params::from_bytes(&params.to_bytes()), Some(params));
    assert_eq!(fog::Params::from_bytes(&[0; 47]), None);
    let json = r#"{"density":0.5,"tint":[1.0,0.0,0.0],"enabled":true,"edge":"Hard"}"#;
    assert_eq!(serde_json::to_string(&params).unwrap(), json);
}

#[test]
fn each_shader_type_has_its_rust_type() {
    let grid = types::Grid {
        half: f16::from_f32(1.0),
        signed: -1_i32,
        skew: [[2.0_f32; 3]; 4],
        long: [0.0_f32; 40],
        total: 9_u32,
        cells: vec![types::Cell { place: [0.0; 3], age: 7 }; 2],
    };
    let (words, two) = (words(&grid), 2.0_f32.to_bits());
    assert_eq!(words[..8], [0x3c00, u32::MAX, 0, 0, two, two, two, 0]);
    assert_eq!(words[60..], [9, 0, 0, 0, 0, 0, 0, 7, 0, 0, 0, 7]);
    assert_eq!((types::Grid::SIZE, grid.byte_size()), (272, 288));
    assert_eq!(grid, serde_json::from_str(&serde_json::to_string(&grid).unwrap()).unwrap());

    let heights: Box<[f32; 20000]> = types::Field::default().heights;
    assert_eq!(types::Field { heights }.byte_size(), 80000);
    assert_eq!(types::Spin::default(), types::Spin(1.5_f32));
}

#[test]
fn options_are_enums() {
    let number = |edge| match edge {
        fog::Edge::Soft => 0,
        fog::Edge::Hard => 4,
    };
    for edge in [fog::Edge::Soft, fog::Edge::Hard] {
        assert_eq!(u32::from(edge), number(edge));
    }
    assert_eq!(fog::Edge::from_bytes(&[9, 0, 0, 0]), Some(fog::Edge::default()));
    assert_eq!(types::Quality::default(), types::Quality::High);
    assert_eq!([types::BrushEdge::Round, types::BrushEdge::Flat].map(u32::from), [0, 1]);
    assert_eq!([types::PenEdge::Thin, types::PenEdge::Wide].map(i32::from), [-1, 3]);
    assert_eq!([types::Zoom::Minus1_5, types::Zoom::_2].map(f32::from), [-1.5, 2.0]);
}

#[test]
fn modules_have_constants() {
    let constants: (i32, [f32; 3], [u32; 2], bool) =
        (types::COUNT, types::UP, types::STEPS, types::IS_ON);
    assert_eq!(constants, (4, [0.0, 1.0, 0.0], [1, 2], true));
    let source: &'static str = fog::SOURCE;
    assert!(source.contains("var<uniform> params"));
    assert_eq!([fog::FEATURES, lit::FEATURES], [Features::empty(); 2]);
    assert_eq!([types::FEATURES, draws::FEATURES], [Features::SHADER_F16, Features::IMMEDIATES]);
    assert_eq!([meshes::choose::NAME, meshes::build::NAME], ["choose", "build"]);
    let sizes: [[u32; 3]; 2] = [meshes::choose::WORKGROUP_SIZE, meshes::build::WORKGROUP_SIZE];
    assert_eq!(sizes, [[2, 1, 1], [3, 1, 1]]);
}

#[test]
fn names_are_converted() {
    use post_fx::_2_loop as names;

    let data = names::LightData {
        view_proj_2: 0.0,
        view_proj: 1_u32,
        r#in: 0.0,
        r#gen: 0.0,
        uv0: 0.0,
        größe: 0.0,
        α_: 0.0,
    };
    assert_eq!(words(&data), [0, 1, 0, 0, 0, 0, 0]);
    let _ = (names::UBO { x: 0.0 }, names::Option_ { x: 0.0 }, names::Group0_ { x: 0.0 });
    let _ = (names::Light { x: 0.0 }, names::Light2 { y: 0.0 });
    let _: fn(names::Group0) = |group| _ = group.light_data;
    assert_eq!((names::PI, names::SOURCE_), (3.0_f32, 1_u32));
    assert_eq!(names::main_pass::NAME, "mainPass");
}

#[test]
fn layouts_follow_use_and_tags() {
    let [heights, exact, compare, ..] = handles::Group0::LAYOUT.entries else { panic!() };
    let unfilterable = TextureSampleType::Float { filterable: false };
    assert!(
        matches!(heights.ty, BindingType::Texture { sample_type, .. } if sample_type == unfilterable)
    );
    assert_eq!(exact.ty, BindingType::Sampler(SamplerBindingType::NonFiltering));
    assert_eq!(compare.ty, BindingType::Sampler(SamplerBindingType::Comparison));
    assert_eq!(
        [exact.visibility, compare.visibility],
        [ShaderStages::FRAGMENT, ShaderStages::NONE]
    );

    let counts = handles::Group1::LAYOUT.entries.iter().map(|entry| entry.count.unwrap().get());
    assert_eq!(counts.collect::<Vec<_>>(), [4, 9, 2]);

    let draw = draws::Group2::LAYOUT.entries[0];
    assert_eq!((draws::Group2::INDEX, draw.binding), (2, 5));
    assert!(matches!(draw.ty, BindingType::Buffer { has_dynamic_offset: true, .. }));

    let shared = imports::sharing::Group0::LAYOUT.entries[0].visibility;
    assert_eq!(shared, ShaderStages::FRAGMENT | ShaderStages::COMPUTE);
}
