//! Edits of a shader that change the module which generates what it imports.

use super::cases::{package, valid_edit};

const COMMON: &str = "\
struct Light {
power: f32, // @range(0, MOST)
kind: u32, // @options: { Spot: 0, Sky: 1 }
}
struct Corner { @location(0) tint: vec4f }
struct Push {
force: f32, // @range(0, FORCE)
}
#ifdef DYNAMIC
// @dynamic
#endif
@group(0) @binding(0) var<uniform> light: Light;
#ifdef PICTURE
#ifdef LABEL
// @label: \"Photo\"
#endif
@group(0) @binding(1) var picture: texture_2d<f32>;
#endif
#ifdef DEPTHS
@group(0) @binding(2) var depths: DEPTHS;
#endif
@group(0) @binding(SLOT) var smoothly: sampler;
var<immediate> push: Push;
";
const DEFAULTS: [(&str, &str); 3] = [("MOST", "1"), ("FORCE", "1"), ("SLOT", "3")];
const FRAGMENT: &str = "@fragment fn paint() { _ = light.power; }";
const CORNERS: &str = "@group(1) @binding(0) var<storage> corners: array<Corner>;";
const VERTEX: &str = "@vertex fn place(it: Corner) -> @builtin(position) vec4f { return it.tint; }";

/// Two shaders import [`COMMON`] after their own text. The first one generates it.
fn check(first: &str, second: &str) {
    let defaults =
        DEFAULTS.map(|(name, it)| format!("#ifndef {name}\n#define {name} {it}\n#endif\n"));
    let [first, second] = [first, second]
        .map(|text| format!("{text}\n{}#include \"common.wgsl\"", defaults.concat()));
    let shaders = [("shaders/a.wgsl", &*first), ("shaders/b.wgsl", &second)];
    valid_edit(package("", &[&shaders[..], &[("lib/common.wgsl", COMMON)]].concat()));
}

#[test]
fn a_group_is_used_in_another_way() {
    check(FRAGMENT, "@compute @workgroup_size(1) fn count() {\nedit? _ = light.power;\n}");
    check("", "edit? @fragment fn paint() {}");
    check(FRAGMENT, "edit? #define DYNAMIC");
    check("", "#define PICTURE\nedit? #define LABEL");
    check(FRAGMENT, "edit? #define SLOT 4");
    check("", "edit! #define DEPTHS texture_3d<f32>\nedit? #define DEPTHS texture_3d<u32>");
}

#[test]
fn a_variable_leaves_a_slot_that_an_import_has() {
    check(
        FRAGMENT,
        "edit! @group(0) @binding(0) var<uniform> own: f32;\n\
         edit? @group(0) @binding(7) var<uniform> own: f32;\n\
         @compute @workgroup_size(1) fn count() { _ = light.power; }",
    );
}

#[test]
fn a_struct_is_used_in_another_way() {
    check(CORNERS, &format!("{CORNERS}\n{FRAGMENT}\nedit? {VERTEX}"));
    check(VERTEX, &format!("{VERTEX}\nedit? {CORNERS}"));
}

#[test]
fn the_variables_of_a_struct_get_other_controls() {
    check("", "edit? #define MOST 2");
    check("", "edit? #define FORCE 2");
    check(
        "",
        "edit! @group(1) @binding(0) var<uniform> sun: Light;\n\
         edit? @group(1) @binding(0) var<uniform> moon: Light;",
    );
}

#[test]
fn a_twin_takes_the_name_of_a_struct_or_of_its_enum() {
    let variable = "\nedit? @group(1) @binding(0) var<uniform> twin:";
    check(&format!("edit? struct Kind {{ a: f32 }}{variable} Kind;"), "");
    check(&format!("edit? struct Light_ {{ a: f32 }}{variable} Light_;"), "");
}

/// The first shader generates `Rain` for its group, though it never reads that file.
#[cfg(feature = "wesl")]
#[test]
fn a_struct_changes_that_only_a_shared_group_brings() {
    let slots = "import package::weather::Weather;\n\
        @group(0) @binding(0) var<uniform> snow: f32;\n\
        @group(0) @binding(1) var<storage> weather: Weather;";
    let first = "import package::slots::snow;\n@fragment fn main() { _ = snow; }";
    let second =
        "import package::slots::weather;\n@fragment fn main() { _ = weather.rain.amount; }";
    for rain in [
        "edit! /// Old.\nedit? /// New.\nstruct Rain { amount: f32 }",
        "struct Rain {\nedit! /// Old.\nedit? /// New.\namount: f32,\n}",
        "struct Rain {\n// @no-gui\nedit! // @default: 1\nedit? // @default: 2\namount: f32,\n}",
    ] {
        let files = [
            ("lib/slots.wesl", slots),
            ("lib/weather.wesl", "import package::rain::Rain;\nstruct Weather { rain: Rain }"),
            ("lib/rain.wesl", rain),
            ("shaders/a.wesl", first),
            ("shaders/b.wesl", second),
        ];
        valid_edit(package("", &files));
    }
}
