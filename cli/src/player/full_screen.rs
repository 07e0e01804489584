//! A vertex stage that covers the picture and feeds any fragment stage.

use tweakgen::wgpu::naga::{Binding, Interpolation, Sampling, ScalarKind, TypeInner};

/// One input or output of an entry point.
pub struct Port<'a> {
    pub name: &'a str,
    pub ty: &'a TypeInner,
    pub binding: &'a Binding,
}

pub const ENTRY: &str = "cover";

pub fn code<'a>(inputs: impl Iterator<Item = Port<'a>>) -> String {
    let (mut members, mut values) = (String::new(), String::new());
    for input in inputs {
        let &Binding::Location { location, interpolation, sampling, .. } = input.binding else {
            continue;
        };
        let (scalar, count) = match *input.ty {
            TypeInner::Scalar(scalar) => (scalar, 1),
            TypeInner::Vector { size, scalar } => (scalar, u8::from(size)),
            _ => continue,
        };
        let (letter, value) = match scalar.kind {
            ScalarKind::Sint => ('i', ""),
            ScalarKind::Uint => ('u', ""),
            _ => ('f', value(input.name, count)),
        };
        let scalar = format!("{letter}{}", scalar.width * 8);
        let ty = if count == 1 { scalar } else { format!("vec{count}<{scalar}>") };
        let interpolate = interpolate(interpolation, sampling);
        members += &format!("@location({location}) {interpolate} v{location}: {ty}, ");
        values += &format!("{ty}({value}), ");
    }
    let enable = if members.contains("f16") { "enable f16;" } else { "" };
    format!(
        "{enable}
        struct Corner {{ @builtin(position) position: vec4f, {members} }}
        @vertex fn {ENTRY}(@builtin(vertex_index) index: u32) -> Corner {{
            let uv = vec2f(vec2u(index & 2, (index << 1) & 2));
            return Corner(vec4f(uv.x * 2 - 1, 1 - uv.y * 2, 0, 1), {values});
        }}"
    )
}

/// What a float input would be on a white square that faces the viewer.
fn value(name: &str, count: u8) -> &'static str {
    let is = |word| name.to_lowercase().contains(word);
    match count {
        1 => "1",
        2 => "uv",
        _ if is("color") || is("colour") || is("tint") => "1",
        3 if is("bitangent") => "vec3f(0, 1, 0)",
        3 if is("tangent") => "vec3f(1, 0, 0)",
        _ if is("tangent") => "vec4f(1, 0, 0, 1)",
        3 if is("normal") => "vec3f(0, 0, 1)",
        _ if is("normal") => "vec4f(0, 0, 1, 0)",
        3 => "vec3f(uv, 0)",
        _ => "vec4f(uv, 0, 1)",
    }
}

fn interpolate(interpolation: Option<Interpolation>, sampling: Option<Sampling>) -> String {
    let kind = match interpolation {
        Some(Interpolation::Perspective) => "perspective",
        Some(Interpolation::Linear) => "linear",
        _ => "flat",
    };
    let sampling = match sampling {
        None => "",
        Some(Sampling::Center) => ", center",
        Some(Sampling::Centroid) => ", centroid",
        Some(Sampling::Sample) => ", sample",
        Some(Sampling::First) => ", first",
        Some(Sampling::Either) => ", either",
    };
    format!("@interpolate({kind}{sampling})")
}
