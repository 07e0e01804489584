//! A rectangle over the whole picture, as vertex buffer for a GLSL vertex stage that has attributes.

use tweakgen::wgpu::{
    self,
    naga::{Binding, ScalarKind},
};
use tweakgen_reflect::model::Convention;

use super::full_screen::Port;

/// As a strip.
const CORNERS: [[f32; 2]; 4] = [[-1.0, -1.0], [1.0, -1.0], [-1.0, 1.0], [1.0, 1.0]];
const ATTRIBUTE_BYTES: u64 = 16;

pub struct Quad {
    pub attributes: Vec<wgpu::VertexAttribute>,
    pub bytes: Vec<u8>,
}

impl Quad {
    /// The position is the attribute that is named so, or else the first.
    pub fn new(mut inputs: Vec<Port<'_>>, convention: Convention) -> Self {
        let location = |input: &Port<'_>| match *input.binding {
            Binding::Location { location, .. } => Some(location),
            Binding::BuiltIn(_) => None,
        };
        inputs.retain(|input| location(input).is_some());
        inputs.sort_by_key(|input| (!input.name.to_lowercase().contains("pos"), location(input)));
        let attribute = |(input, index): (&Port<'_>, u64)| wgpu::VertexAttribute {
            format: match input.ty.scalar_kind() {
                Some(ScalarKind::Sint) => wgpu::VertexFormat::Sint32x4,
                Some(ScalarKind::Uint) => wgpu::VertexFormat::Uint32x4,
                _ => wgpu::VertexFormat::Float32x4,
            },
            offset: index * ATTRIBUTE_BYTES,
            shader_location: location(input).unwrap_or(0),
        };
        let mut bytes = Vec::new();
        for [x, y] in CORNERS {
            let v = if convention == Convention::OpenGl { y } else { -y };
            for (index, input) in inputs.iter().enumerate() {
                let is = |word| input.name.to_lowercase().contains(word);
                let numbers = match index {
                    _ if input.ty.scalar_kind() != Some(ScalarKind::Float) => [0.0; 4],
                    0 => [x, y, 0.0, 1.0],
                    _ if is("col") => [1.0; 4],
                    _ if is("norm") => [0.0, 0.0, 1.0, 0.0],
                    _ => [x * 0.5 + 0.5, v * 0.5 + 0.5, 0.0, 1.0],
                };
                bytes.extend(numbers.iter().flat_map(|number| number.to_le_bytes()));
            }
        }
        Self { attributes: inputs.iter().zip(0..).map(attribute).collect(), bytes }
    }

    pub fn layout(&self) -> wgpu::VertexBufferLayout<'_> {
        let array_stride = self.attributes.len() as u64 * ATTRIBUTE_BYTES;
        wgpu::VertexBufferLayout {
            array_stride,
            step_mode: Default::default(),
            attributes: &self.attributes,
        }
    }
}
