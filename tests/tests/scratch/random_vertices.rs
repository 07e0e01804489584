//! Random vertex layouts, whose every attribute is read back from the GPU.
//!
//! What each shader must see, and which slot each buffer has, is worked out here from the manual.

use std::fmt::Write as _;

use fastrand::Rng;

use crate::scratch::{GPU_MODULE, Scratch};

const CASES: usize = 60;
/// As in `fixtures/random_vertices.rs`.
const VERTICES: usize = 3;
const INSTANCES: usize = 2;

#[derive(Clone)]
struct Attribute {
    location: u32,
    scalar: &'static str,
    rows: usize,
    format: Option<String>,
    slot: Option<u32>,
    is_instanced: bool,
    /// For each vertex or instance: the field in Rust, and what the shader reads.
    values: Vec<(String, Vec<f64>)>,
}

/// A struct, or with no name the loose arguments.
#[derive(Clone)]
struct Input {
    name: Option<String>,
    slot: Option<u32>,
    is_stored: bool,
    attributes: Vec<Attribute>,
}

struct Buffer {
    ty: String,
    slot: Option<u32>,
    attributes: Vec<Attribute>,
}

impl Attribute {
    fn random(rng: &mut Rng, location: u32, may_pack: bool) -> Self {
        let scalar = rng.choice(["f32", "f32", "f32", "u32", "i32", "f16"]).unwrap();
        let rows = rng.usize(1..=4);
        let kinds: &[_] = match scalar {
            "u32" => &["uint8", "uint16", "uint32"],
            "i32" => &["sint8", "sint16", "sint32"],
            "f16" => &["float16"],
            _ => {
                &["unorm8", "snorm8", "unorm16", "snorm16", "float16", "float32", "packed", "bgra"]
            }
        };
        let is_packed = may_pack && rng.u32(..3) > 0;
        let kind = if is_packed { rng.choice(kinds).unwrap() } else { scalar };
        let count = match kind {
            "packed" | "bgra" => 4,
            _ if !is_packed => rows,
            _ if kind.ends_with("32") => rng.usize(1..=4),
            _ => rng.choice([1, 2, 4]).unwrap(),
        };
        let format = is_packed.then(|| match (kind, count) {
            ("packed", _) => "unorm10-10-10-2".to_owned(),
            ("bgra", _) => "unorm8x4-bgra".to_owned(),
            (_, 1) => kind.to_owned(),
            _ => format!("{kind}x{count}"),
        });
        // Where the format is the type's own, the field keeps the shader's three components.
        let fields = if (scalar, rows, count) == ("f16", 3, 4) { 3 } else { count };
        let values = (0..VERTICES).map(|_| value(rng, kind, fields, rows)).collect();
        Self { location, scalar, rows, format, slot: None, is_instanced: false, values }
    }

    fn declaration(&self, tags: &str) -> String {
        let ty = match self.rows {
            1 => self.scalar.to_owned(),
            rows => format!("vec{rows}<{}>", self.scalar),
        };
        format!("    @location({0}) a{0}: {ty}, // {tags}\n", self.location)
    }

    fn tags(&self, is_loose: bool) -> String {
        let format = self.format.iter().map(|format| format!("@format: {format} "));
        let slot = self.slot.iter().map(|slot| format!("@buffer: {slot} "));
        let step = (is_loose && self.is_instanced).then(|| "@instance".to_owned());
        format.chain(slot).chain(step).collect()
    }
}

fn value(rng: &mut Rng, kind: &str, count: usize, rows: usize) -> (String, Vec<f64>) {
    let mut component = |index: usize| {
        let mut scaled = |lowest: i32, highest: i32| {
            let number = rng.i32(lowest..=highest);
            (number.to_string(), f64::from(number) / f64::from(highest))
        };
        match kind {
            "unorm8" | "bgra" => scaled(0, 255),
            "snorm8" => scaled(-127, 127),
            "unorm16" => scaled(0, 65535),
            "snorm16" => scaled(-32767, 32767),
            "packed" => scaled(0, if index == 3 { 3 } else { 1023 }),
            _ => {
                let whole =
                    f64::from(rng.i32(if kind.starts_with('u') { 0..=255 } else { -128..=127 }));
                match kind {
                    "f16" | "float16" => (format!("f16::from_f32({:?})", whole / 4.0), whole / 4.0),
                    "f32" | "float32" => (format!("{:?}", whole / 8.0), whole / 8.0),
                    _ => (whole.to_string(), whole),
                }
            }
        }
    };
    let (fields, mut read): (Vec<_>, Vec<_>) = (0..count).map(&mut component).unzip();
    if kind == "bgra" {
        read.swap(0, 2);
    }
    read.extend(&[0.0, 0.0, 0.0, 1.0][count..]);
    read.truncate(rows);
    let field = match &fields[..] {
        [r, g, b, a] if kind == "packed" => format!("{r} | {g} << 10 | {b} << 20 | {a} << 30"),
        [one] => one.clone(),
        all => format!("[{}]", all.join(", ")),
    };
    (field, read)
}

fn inputs(rng: &mut Rng) -> Vec<Input> {
    let (mut locations, mut slots): (Vec<_>, Vec<_>) = ((0..16).collect(), (0..8).collect());
    rng.shuffle(&mut locations);
    rng.shuffle(&mut slots);
    let mut names: Vec<_> =
        (0..rng.usize(0..=2)).map(|index| Some(format!("Part{index}"))).collect();
    if names.is_empty() || rng.bool() {
        names.push(None);
    }
    let input = |name: Option<String>| {
        let (is_stored, is_instanced) = (name.is_some() && rng.u32(..4) == 0, rng.bool());
        let slot = (name.is_some() && rng.u32(..4) == 0).then(|| slots.pop().unwrap());
        let apart = (!is_stored && rng.bool()).then(|| slots.pop().unwrap());
        let attribute = |_| {
            let own = Attribute::random(rng, locations.pop().unwrap(), !is_stored);
            let slot = apart.filter(|_| rng.bool());
            let has_own_step = name.is_none() && slot.is_none();
            Attribute {
                slot,
                is_instanced: if has_own_step { rng.bool() } else { is_instanced },
                ..own
            }
        };
        let attributes = (0..5).map(attribute).collect::<Vec<_>>()[..rng.usize(1..=5)].to_vec();
        Input { name, slot, is_stored, attributes }
    };
    names.into_iter().map(input).collect()
}

/// The buffers of one input, those stepped by vertex first.
fn buffers(input: &Input) -> Vec<Buffer> {
    let key = |attribute: &Attribute| (attribute.slot.or(input.slot), attribute.is_instanced);
    let mut buffers: Vec<Buffer> = Vec::new();
    for attribute in &input.attributes {
        match buffers.iter_mut().find(|it| key(&it.attributes[0]) == key(attribute)) {
            Some(buffer) => buffer.attributes.push(attribute.clone()),
            None => buffers.push(Buffer {
                ty: String::new(),
                slot: key(attribute).0,
                attributes: vec![attribute.clone()],
            }),
        }
    }
    let (is_divided, name) = (buffers.len() > 1, input.name.as_deref().unwrap_or("VsInput"));
    for buffer in &mut buffers {
        buffer.ty = match buffer.slot {
            Some(slot) if is_divided => format!("{name}Slot{slot}"),
            _ if input.name.is_none() && buffer.attributes[0].is_instanced => {
                "VsInstance".to_owned()
            }
            _ => name.to_owned(),
        };
    }
    buffers.sort_by_key(|buffer| buffer.attributes[0].is_instanced);
    buffers
}

/// A shader that writes out the attributes which it `reads`. With an `owner` it has `@layout`s.
fn shader(inputs: &[Input], reads: &[u32], owner: Option<&str>) -> String {
    let (mut structs, mut arguments, mut body) = (String::new(), String::new(), String::new());
    for input in inputs {
        let read: Vec<_> =
            input.attributes.iter().filter(|it| reads.contains(&it.location)).collect();
        let layout = |name: &str| owner.map(|owner| format!("@layout: {owner}::{name}"));
        let prefix = input.name.as_ref().map_or(String::new(), |name| name.to_lowercase() + ".");
        for attribute in &read {
            let position = reads.iter().position(|it| *it == attribute.location).unwrap();
            for row in 0..attribute.rows {
                let index = if attribute.rows == 1 { String::new() } else { format!("[{row}]") };
                let value = format!("f32({prefix}a{}{index})", attribute.location);
                writeln!(body, "    seen[first + {}] = {value};", 4 * position + row).unwrap();
            }
        }
        let Some(name) = input.name.as_ref().filter(|_| !read.is_empty()) else {
            let tags = |it: &Attribute| layout("VsInput").unwrap_or_else(|| it.tags(true));
            arguments.extend(read.iter().map(|it| it.declaration(&tags(it))));
            continue;
        };
        let step = if input.attributes[0].is_instanced { "@instance" } else { "" };
        let slot = input.slot.map_or(String::new(), |slot| format!("@buffer: {slot}"));
        let tags = layout(name).unwrap_or(format!("{slot} {step}"));
        let member = |it: &&Attribute| {
            it.declaration(&if owner.is_some() { String::new() } else { it.tags(false) })
        };
        let members: String = read.iter().map(member).collect();
        writeln!(structs, "// {tags}\nstruct {name} {{\n{members}}}").unwrap();
        if input.is_stored && owner.is_none() {
            let binding = name.trim_start_matches("Part");
            writeln!(
                structs,
                "@group(1) @binding({binding}) var<storage> all{binding}: array<{name}>;"
            )
            .unwrap();
        }
        writeln!(arguments, "    {}: {name},", name.to_lowercase()).unwrap();
    }
    format!(
        "enable f16;\n{structs}@group(0) @binding(0) var<storage, read_write> seen: array<f32>;\n\
         @vertex fn vs(\n{arguments}    @builtin(vertex_index) vertex: u32, @builtin(instance_index) instance: u32,\n\
         ) -> @builtin(position) vec4f {{\n    let first = (instance * {VERTICES} + vertex) * {};\n{body}    return vec4f(0, 0, 0, 1);\n}}\n",
        4 * reads.len()
    )
}

/// The Rust that draws with the shader `name` from the buffers of `owner`, and checks what it saw.
fn check(name: &str, owner: &str, inputs: &[Input], reads: &[u32], has_derives: bool) -> String {
    let all = inputs.iter().flat_map(|input| buffers(input).into_iter().map(move |it| (input, it)));
    let is_read = |buffer: &Buffer| buffer.attributes.iter().any(|it| reads.contains(&it.location));
    let used: Vec<_> = all.filter(|(_, buffer)| is_read(buffer)).collect();
    let mut free = (0..).filter(|slot| used.iter().all(|(_, buffer)| buffer.slot != Some(*slot)));
    let mut slots = String::new();
    for (input, Buffer { ty, slot, attributes }) in &used {
        let element = |index: usize| {
            let fields =
                attributes.iter().map(|it| format!("a{}: {}, ", it.location, it.values[index].0));
            format!(
                "shaders::{owner}::{ty} {{ {}..Default::default() }}, ",
                fields.collect::<String>()
            )
        };
        let fill = if has_derives && !input.is_stored { "own_bytes" } else { "written" };
        let (slot, elements) = (slot.or_else(|| free.next()).unwrap(), (0..VERTICES).map(element));
        write!(slots, "({slot}, {fill}(gpu, &[{}])), ", elements.collect::<String>()).unwrap();
    }
    let mut expected = Vec::new();
    for (instance, vertex) in
        (0..INSTANCES).flat_map(|it| (0..VERTICES).map(move |vertex| (it, vertex)))
    {
        for location in reads {
            let mut attributes = inputs.iter().flat_map(|input| &input.attributes);
            let attribute = attributes.find(|it| it.location == *location).unwrap();
            expected.extend(
                &attribute.values[if attribute.is_instanced { instance } else { vertex }].1,
            );
            expected.resize(expected.len().next_multiple_of(4), 0.0);
        }
    }
    format!("case!(gpu, {name}, [{slots}], {expected:?});\n")
}

fn run(crate_name: &str, seed: u64, has_derives: bool) {
    let derives = "[package.metadata.tweakgen]\nvertex-derives = ['PartialOrd']";
    let scratch = Scratch::new(crate_name, if has_derives { derives } else { "" });
    let (mut rng, mut cases) = (Rng::with_seed(seed), String::new());
    for number in 0..CASES {
        let (owner, reader) = (format!("whole_{number}"), format!("part_{number}"));
        let inputs = inputs(&mut rng);
        let all: Vec<_> =
            inputs.iter().flat_map(|it| &it.attributes).map(|it| it.location).collect();
        let count = rng.usize(1..=all.len());
        let some = rng.choose_multiple(all.iter().copied(), count);
        scratch.write(&format!("shaders/{owner}.wgsl"), &shader(&inputs, &all, None));
        scratch.write(&format!("shaders/{reader}.wgsl"), &shader(&inputs, &some, Some(&owner)));
        cases += &check(&owner, &owner, &inputs, &all, has_derives);
        cases += &check(&reader, &owner, &inputs, &some, has_derives);
    }
    scratch.write("src/cases.rs", &format!("{{\n{cases}}}")).write("src/gpu.rs", GPU_MODULE);
    scratch.write("src/main.rs", include_str!("fixtures/random_vertices.rs"));
    assert_eq!(scratch.cargo(&["run"]).succeeds().stdout, "exact\n".repeat(2 * CASES));
}

#[test]
fn a_shader_reads_every_attribute_of_random_vertex_layouts() {
    run("random-vertices", 12, false);
}

#[test]
fn with_vertex_derives_a_struct_has_the_bytes_of_its_buffer() {
    run("random-plain-vertices", 13, true);
}
