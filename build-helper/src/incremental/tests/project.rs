//! A package whose shaders share in every way that they can, with switches that edit it.

use std::collections::BTreeMap;

const SHADERS: usize = 30;
const MANIFEST: &str = "[package]\nname = 'edited'\n[package.metadata.tweakgen]\n\
    include = ['lib']\nderives = ['serde::Serialize']\n\
    pipelines.plain = ['shaders/s3.wgsl', 'shaders/lone.wgsl']\n\
    pipelines.sharing = ['shaders/s11.wgsl', 'shaders/s17.wgsl']\n";

pub fn templates() -> BTreeMap<String, String> {
    let mut files: BTreeMap<_, _> =
        FILES.iter().map(|(path, text)| (path.to_string(), text.to_string())).collect();
    files.insert("Cargo.toml".to_owned(), MANIFEST.to_owned());
    for index in 0..SHADERS {
        // Most import nothing or the same, as in a real project.
        let imports = ["", "", "", "", "#include \"common.wgsl\"\n", IMPORTS][index % 6];
        files.insert(format!("shaders/s{index}.wgsl"), format!("{imports}{SHADER}"));
    }
    if cfg!(feature = "wesl") {
        files.extend(WESL.iter().map(|(path, text)| (path.to_string(), text.to_string())));
    }
    if cfg!(feature = "naga-oil") {
        files.extend(OIL.iter().map(|(path, text)| (path.to_string(), text.to_string())));
    }
    files
}

const IMPORTS: &str = "\
lean? #define LEAN
scene! #include \"common.wgsl\"
#include \"light.wgsl\"
#include \"noise.wgsl\"
part! #include \"part.wgsl\"
rust? #include <rust/Fog>
rust? @group(3) @binding(0) var<uniform> fog: Fog;
sun! @group(2) @binding(0) var<uniform> sun: Light;
hidden? // @no-gui
moon? @group(2) @binding(1) var<uniform> moon: Light;
mixed? @group(0) @binding(7) var<uniform> beside: f32;
twin? struct light { a: f32 }
twin? @group(2) @binding(2) var<uniform> small: light;
vertex? @vertex fn place(corner: Corner) -> @builtin(position) vec4f { return corner.at; }
use? @compute @workgroup_size(1) fn count() { _ = camera.zoom; }
const BASE = 1.0;
";

const SHADER: &str = "\
moved? // A line that moves all below it.
struct Params {
    gain: f32, // @range(0, 2)
member? tint: vec3f, // @color
warning? odd: f32, // @rnage(0, 1)
script? сила: f32,
}
long? @group(1) @binding(1) var<storage> table: array<f32, 40>;
@group(1) @binding(0) var<uniform> params: Params;
@fragment fn main() -> @location(0) vec4f {
body? let unused = 2.0;
error? let wrong: u32 = 1.5;
    return vec4f(params.gain);
}
";

const FILES: &[(&str, &str)] = &[
    (
        "shaders/common.wgsl",
        "#ifndef LEAN\n#include \"extra.wgsl\"\n#endif\n\
         struct Camera {\nzoom: f32,\nmember? tilt: f32,\nwarning? odd: f32, // @rnage(0, 1)\n}\n\
         @group(0) @binding(0) var<uniform> camera: Camera;\n\
         picture! @group(0) @binding(1) var picture: texture_2d<f32>;\n\
         body? fn helper() {}\n",
    ),
    (
        "lib/extra.wgsl",
        "const EXTRA = 1;\nmore? @group(0) @binding(2) var<uniform> extra: vec4f;\ntwin? struct camera_ { a: f32 }\n",
    ),
    (
        "lib/light.wgsl",
        "struct Light {\npower: f32,\nmember? kind: u32, // @options: { Spot: 0, Sky: 1 }\n}\n\
         struct Corner { @location(0) at: vec4f }\n",
    ),
    ("lib/noise.wgsl", "body! fn noise() -> f32 { return 0.5; }\nbody? fn hash() {}\n"),
    // While it exists, it hides the one in `lib`.
    ("shaders/noise.wgsl", "exists? fn near_noise() {}\n"),
    ("shaders/part.wgsl", "fn part() -> f32 { return BASE; }\nbody? fn more() {}\n"),
    ("shaders/s1/main.wgsl", "exists? const CHILD = 1;\n"),
    ("shaders/S2.wesl.wgsl", "exists? const ODD = 1;\n"),
    (
        "shaders/lone.wgsl",
        "struct Own {\ngain: f32,\nwarning? // @default: 1\nmember? more: f32,\n}\n\
         @group(4) @binding(0) var<uniform> own: Own;\n\
         @vertex fn main() -> @builtin(position) vec4f { return vec4f(own.gain); }\n",
    ),
    (
        "shaders/pair.vert",
        "#version 330\nuniform float scale;\nmember? uniform float shift;\n\
         void main() { gl_Position = vec4(scale); }\n",
    ),
    (
        "shaders/pair.frag",
        "#version 330\nuniform float glow;\nmember? uniform float dim;\nout vec4 color;\n\
         void main() { color = vec4(glow); }\n",
    ),
    (
        "shaders/toy/image.glsl",
        "void mainImage(out vec4 color, in vec2 at) {\nbody? at += 1.0;\ncolor = at.xyxy; }\n",
    ),
    ("shaders/toy/common.glsl", "exists? uniform float shared_gain;\n"),
    (
        "shaders/mirrored.wgsl",
        "moved? // Moved.\nstruct Wind {\nspeed: f32,\ntag? // @range(0, 9)\nturn: f32,\n}\n\
         @group(0) @binding(0) var<uniform> wind: Wind;\n",
    ),
    (
        "src/lib.rs",
        "moved? // Moved.\nbody? fn plain() {}\n\
         // @gui\npub struct Fog {\ndensity: f32,\nmember? height: f32,\n}\n\
         invocation! tweakgen::tweak!(Fog);\n\
         mirror! // @mirrors: mirrored::Wind\n\
         #[repr(C)] pub struct Wind { speed: f32, turn: f32 }\n\
         mirror! tweakgen::tweak!(Wind);\n\
         inline! // @gui\nconst SKY: &str = r#\"\nsky? const HIGH = 2;\nfn sky() {}\"#;\n",
    ),
];

const WESL: &[(&str, &str)] = &[
    (
        "shaders/w_slots.wesl",
        "import package::w_types::Rain;\n\
         @group(0) @binding(0) var<uniform> rain: Rain;\n@group(0) @binding(1) var<uniform> snow: f32;\n",
    ),
    ("shaders/w_types.wesl", "struct Rain {\namount: f32,\nmember? size: f32,\n}\n"),
    (
        "shaders/w_a.wesl",
        "import package::w_slots::{rain, snow};\n@compute @workgroup_size(1) fn main() {\n\
         _ = rain.amount;\nuse? _ = snow;\nbody? let unused = 1;\n}\n",
    ),
    (
        "shaders/w_b.wesl",
        "import package::w_slots::snow;\n@fragment fn main() {\n_ = snow;\nbody? let unused = 1;\n}\n",
    ),
];

const OIL: &[(&str, &str)] = &[
    (
        "lib/o_sea.wgsl",
        "#define_import_path world::sea\nstruct Sea {\nlevel: f32,\nmember? salt: f32,\n}\n",
    ),
    ("lib/o_rival.wgsl", "fn rival() {}\nerror? #define_import_path world::sea\n"),
    (
        "shaders/o_a.wgsl",
        "#import world::sea::Sea\n@group(0) @binding(0) var<uniform> sea: Sea;\nbody? fn more() {}\n",
    ),
];
