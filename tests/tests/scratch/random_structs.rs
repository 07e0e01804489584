//! Random structs, filled through the generated Rust and read by a compute shader.
//!
//! The test knows no offsets: it names each number by its path, in Rust and in the shader alike.

use std::fmt::Write as _;

use fastrand::Rng;

use crate::scratch::{GPU_MODULE, Scratch};

const SEED: u64 = 20_261_220;
const SHADERS: usize = 200;
const GLSL_SHADERS: usize = 60;
const FLOATS: [&str; 4] = ["f32", "f32", "f16", "f64"];
const SCALARS: [&str; 9] = ["f32", "f32", "f32", "i32", "u32", "f16", "f64", "i64", "u64"];

pub enum Type {
    Scalar(&'static str),
    Toggle(&'static str),
    Vector(&'static str, usize),
    Matrix(&'static str, usize, usize),
    Array(Box<Type>, usize),
    Struct(String, Vec<Type>),
}

impl Type {
    fn spelling(&self) -> String {
        match self {
            Self::Scalar(scalar) | Self::Toggle(scalar) => scalar.to_string(),
            Self::Vector(scalar, rows) => format!("vec{rows}<{scalar}>"),
            Self::Matrix(scalar, columns, rows) => format!("mat{columns}x{rows}<{scalar}>"),
            Self::Array(element, count) => format!("array<{}, {count}>", element.spelling()),
            Self::Struct(name, _) => name.clone(),
        }
    }

    /// The path of each number, with its scalar and whether it is a toggle.
    pub fn leaves(&self, path: &str) -> Vec<(String, &'static str, bool)> {
        let each = |count: usize, element: &Self| {
            (0..count).flat_map(|index| element.leaves(&format!("{path}[{index}]"))).collect()
        };
        match *self {
            Self::Scalar(scalar) => vec![(path.to_owned(), scalar, false)],
            Self::Toggle(scalar) => vec![(path.to_owned(), scalar, true)],
            Self::Vector(scalar, rows) => each(rows, &Self::Scalar(scalar)),
            Self::Matrix(scalar, columns, rows) => each(columns, &Self::Vector(scalar, rows)),
            Self::Array(ref element, count) => each(count, element),
            Self::Struct(_, ref members) => members
                .iter()
                .enumerate()
                .flat_map(|(index, it)| it.leaves(&format!("{path}.m{index}")))
                .collect(),
        }
    }
}

struct Maker<'a> {
    rng: &'a mut Rng,
    /// Whether the stricter rules of a uniform apply.
    is_uniform: bool,
    declarations: String,
    structs: usize,
}

impl Maker<'_> {
    fn any(&mut self, depth: usize) -> Type {
        let (scalar, float) = (self.rng.choice(SCALARS).unwrap(), self.rng.choice(FLOATS).unwrap());
        match self.rng.u32(..if depth < 2 { 11 } else { 7 }) {
            0..=2 => Type::Scalar(scalar),
            3..=5 => Type::Vector(scalar, self.rng.usize(2..=4)),
            6 => Type::Matrix(float, self.rng.usize(2..=4), self.rng.usize(2..=4)),
            7 | 8 => Type::Array(Box::new(self.element(depth + 1)), self.rng.usize(1..=3)),
            _ => self.structure(depth + 1, false),
        }
    }

    fn element(&mut self, depth: usize) -> Type {
        match self.rng.u32(..3) {
            _ if !self.is_uniform => self.any(depth),
            0 => {
                Type::Vector(self.rng.choice(["f32", "i32", "f64"]).unwrap(), self.rng.usize(3..=4))
            }
            1 => Type::Matrix("f32", self.rng.usize(2..=4), self.rng.usize(3..=4)),
            _ => self.structure(depth, true),
        }
    }

    fn structure(&mut self, depth: usize, needs_round_size: bool) -> Type {
        let (mut members, mut body) = (Vec::new(), String::new());
        let mut needs_alignment = needs_round_size;
        for index in 0..self.rng.usize(1..=6 - depth) {
            let member = match self.any(depth) {
                Type::Scalar(scalar) if self.rng.u32(..5) == 0 => Type::Toggle(scalar),
                other => other,
            };
            needs_alignment |=
                self.is_uniform && matches!(member, Type::Array(..) | Type::Struct(..));
            // A vector of four doubles is aligned to 32 already, and `@align` may not lower that.
            let is_wide = member.leaves("").iter().any(|(_, scalar, _)| scalar.ends_with("64"));
            let align = match self.rng.u32(..10) {
                0 => "@align(64) ",
                _ if needs_alignment && is_wide => "@align(32) ",
                _ if needs_alignment => "@align(16) ",
                _ => "",
            };
            let is_small = matches!(member, Type::Scalar(_) | Type::Vector(..));
            let size = if is_small && self.rng.u32(..10) == 0 { "@size(40) " } else { "" };
            let tag = if matches!(member, Type::Toggle(_)) { " // @toggle" } else { "" };
            writeln!(body, "    {align}{size}m{index}: {},{tag}", member.spelling()).unwrap();
            needs_alignment = self.is_uniform && matches!(member, Type::Struct(..));
            members.push(member);
        }
        self.structs += 1;
        let name = if depth == 0 { "Root".to_owned() } else { format!("Inner{}", self.structs) };
        writeln!(self.declarations, "struct {name} {{\n{body}}}").unwrap();
        Type::Struct(name, members)
    }
}

/// A shader, the Rust that checks it, and the number of its structs.
fn case(name: &str, rng: &mut Rng) -> (String, String, usize) {
    let is_uniform = rng.bool();
    let mut maker = Maker { rng, is_uniform, declarations: String::new(), structs: 0 };
    let root = maker.structure(0, false);
    // naga 30 miscompiles a direct index into a two-row matrix in a nested struct of a uniform.
    let (mut body, mut fill, mut expected) =
        ("    let whole = given;\n".to_owned(), String::new(), Vec::new());
    for (index, (path, scalar, is_toggle)) in root.leaves("").into_iter().enumerate() {
        // Distinct, and exact in every type.
        let number = match scalar.as_bytes()[0] {
            _ if is_toggle => 1.0,
            b'u' => index as f32 + 2.0,
            b'i' => -(index as f32) - 2.0,
            _ => index as f32 + 2.5,
        };
        let literal = match scalar {
            _ if is_toggle => "true".to_owned(),
            "f16" => format!("f16::from_f32({number})"),
            _ => number.to_string(),
        };
        write!(fill, "value{path} = {literal}; ").unwrap();
        writeln!(body, "    seen[{index}] = f32(whole{path});\n    copy{path} = whole{path};")
            .unwrap();
        expected.push(number);
    }
    let (space, buffer) =
        if is_uniform { ("uniform", "Uniform::with_value") } else { ("storage", "storage") };
    let shader = format!(
        "enable f16;\n{}@group(0) @binding(0) var<{space}> given: Root;\n@group(0) @binding(1) var<storage, read_write> seen: array<f32>;\n\
         @group(0) @binding(2) var<storage, read_write> copy: Root;\n@compute @workgroup_size(1) fn main() {{\n{body}}}\n",
        maker.declarations
    );
    (
        shader,
        format!("case!(gpu, {name}, {buffer}, {expected:?}, |value| {{ {fill}}});\n"),
        maker.structs,
    )
}

#[test]
fn a_shader_reads_every_field_of_hundreds_of_random_structs_exactly() {
    let scratch = Scratch::new("random-structs", "");
    let mut rng = Rng::with_seed(SEED);
    let (mut cases, mut structs) = (String::new(), 0);
    for number in 0..SHADERS {
        let name = format!("case_{number}");
        let (shader, check, count) = case(&name, &mut rng);
        scratch.write(&format!("shaders/{name}.wgsl"), &shader);
        cases += &check;
        structs += count;
    }
    for number in 0..GLSL_SHADERS {
        let name = format!("block_{number}");
        let (shader, check) = crate::random_blocks::case(&name, &mut rng);
        scratch.write(&format!("shaders/{name}.comp"), &shader);
        cases += &check;
    }
    assert!(structs >= 300, "{structs}");
    scratch.write("src/cases.rs", &format!("{{\n{cases}}}")).write("src/gpu.rs", GPU_MODULE);
    scratch.write("src/main.rs", include_str!("fixtures/random_structs.rs"));
    assert_eq!(scratch.cargo(&["run"]).succeeds().stdout, "exact\n".repeat(SHADERS + GLSL_SHADERS));
}
