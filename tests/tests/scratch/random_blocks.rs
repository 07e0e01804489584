//! Random GLSL blocks under std140 and std430, for the test of random structs.

use std::fmt::Write as _;

use fastrand::Rng;

use crate::random_structs::Type;

/// Each scalar in Rust and in GLSL, with the prefix of its vectors.
const SCALARS: [(&str, &str, &str); 5] = [
    ("f32", "float", ""),
    ("i32", "int", "i"),
    ("u32", "uint", "u"),
    ("bool", "bool", "b"),
    ("f64", "double", "d"),
];

fn declare(ty: &Type, name: &str) -> String {
    let glsl = |scalar: &str| SCALARS.into_iter().find(|known| known.0 == scalar).unwrap();
    match ty {
        Type::Scalar(scalar) | Type::Toggle(scalar) => format!("{} {name}", glsl(scalar).1),
        Type::Vector(scalar, rows) => format!("{}vec{rows} {name}", glsl(scalar).2),
        Type::Matrix(_, columns, rows) => format!("mat{columns}x{rows} {name}"),
        Type::Array(element, count) => declare(element, &format!("{name}[{count}]")),
        Type::Struct(own, _) => format!("{own} {name}"),
    }
}

fn any(rng: &mut Rng, depth: usize, structs: &mut Vec<String>) -> Type {
    let scalar = if rng.bool() { "f32" } else { rng.choice(SCALARS).unwrap().0 };
    match rng.u32(..if depth < 3 { 11 } else { 7 }) {
        0..=2 => Type::Scalar(scalar),
        3..=5 => Type::Vector(scalar, rng.usize(2..=4)),
        6 => Type::Matrix("f32", rng.usize(2..=4), rng.usize(2..=4)),
        7..=9 => Type::Array(Box::new(any(rng, depth + 1, structs)), rng.usize(1..=3)),
        _ => {
            let (members, body) = members(rng, depth + 1, structs);
            let name = format!("Inner{}", structs.len());
            structs.push(format!("struct {name} {{ {body}}};\n"));
            Type::Struct(name, members)
        }
    }
}

fn members(rng: &mut Rng, depth: usize, structs: &mut Vec<String>) -> (Vec<Type>, String) {
    let all: Vec<_> = (0..rng.usize(1..=6 - depth)).map(|_| any(rng, depth, structs)).collect();
    let declared =
        all.iter().enumerate().map(|(index, ty)| declare(ty, &format!("m{index}")) + "; ");
    let body = declared.collect();
    (all, body)
}

/// A shader that reads one block and copies it into another, and the Rust that checks both.
pub fn case(name: &str, rng: &mut Rng) -> (String, String) {
    let mut structs = Vec::new();
    let (members, body) = members(rng, 0, &mut structs);
    let (mut code, mut fill, mut expected) = (String::new(), String::new(), Vec::new());
    let leaves = Type::Struct(String::new(), members).leaves("");
    for (index, (path, scalar, _)) in leaves.into_iter().enumerate() {
        let number = match scalar {
            "bool" => f32::from(rng.bool()),
            "u32" => index as f32 + 2.0,
            "i32" => -(index as f32) - 2.0,
            _ => index as f32 + 2.5,
        };
        let literal =
            if scalar == "bool" { (number == 1.0).to_string() } else { number.to_string() };
        write!(fill, "value{path} = {literal}; ").unwrap();
        writeln!(code, "seen.numbers[{index}] = float(given{path}); copy{path} = given{path};")
            .unwrap();
        expected.push(number);
    }
    let kinds = [
        ("std140", "uniform", "Uniform::with_value"),
        ("std140", "buffer", "storage"),
        ("std430", "buffer", "storage"),
    ];
    let (rules, storage, buffer) = rng.choice(kinds).unwrap();
    let shader = format!(
        "#version 450\nlayout(local_size_x = 1) in;\n{}\
         layout({rules}, binding = 0) {storage} Given {{ {body}}} given;\n\
         layout(std430, binding = 1) buffer Seen {{ float numbers[{}]; }} seen;\n\
         layout({}, binding = 2) buffer Copied {{ {body}}} copy;\nvoid main() {{\n{code}}}\n",
        structs.concat(),
        expected.len(),
        rng.choice(["std140", "std430"]).unwrap(),
    );
    (shader, format!("block!(gpu, {name}, {buffer}, {expected:?}, |value| {{ {fill}}});\n"))
}
