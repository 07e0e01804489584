//! Small packages in which one edit reaches further than its file.

use super::package::{Package, has_error, names_read};
use crate::incremental::Report;

const WIND: &str = "struct Wind { speed: f32 }\n@group(0) @binding(0) var<uniform> wind: Wind;";
const TAGGED_WIND: &str = "struct Wind {\nspeed: f32, // @range(0, 9)\n}\n\
    @group(0) @binding(0) var<uniform> wind: Wind;";
pub const BODY: &str = "edit? fn more() {}\nfn plain() {}";

/// `files`, among enough plain shaders that a run with a record is worth its while.
pub fn package(options: &str, files: &[(&str, &str)]) -> Package {
    let manifest = format!(
        "[package]\nname = 'case'\n[package.metadata.tweakgen]\ninclude = ['lib']\n{options}"
    );
    let usual = [("Cargo.toml", &*manifest), ("lib/notes.txt", "Imports."), ("src/lib.rs", "//")];
    let plain = (0..6).map(|index| (format!("shaders/z{index}.wgsl"), "fn z() {}".to_owned()));
    let given = usual.iter().chain(files).map(|(path, text)| (path.to_string(), text.to_string()));
    Package::new(plain.chain(given).collect())
}

/// Checks the run after every `edit` switch has gone on, which it returns, and after their undoing.
pub fn edit(mut package: Package) -> Report {
    let first = package.build();
    assert!(!has_error(&first), "{:?}", first.messages);
    let files = package.switches().remove("edit").unwrap();
    let [report, _] = [(); 2].map(|()| {
        for file in &files {
            package.flip(file, "edit");
        }
        package.check()
    });
    report
}

/// Like [`edit`], for one that leaves the package valid.
pub fn valid_edit(package: Package) -> Report {
    let report = edit(package);
    assert!(!has_error(&report), "{:?}", report.messages);
    report
}

#[test]
fn an_inline_shader_moves_to_another_file() {
    let root = "mod sky;\nedit! // @gui\nedit! const SKY: &str = \"fn sky() {}\";";
    let sky = "//\nedit? // @gui\nedit? const SKY: &str = \"fn sky() {}\";";
    valid_edit(package("", &[("src/lib.rs", root), ("src/sky.rs", sky)]));
}

#[test]
fn a_mirror_gets_the_first_shader_of_its_name() {
    let rust = "edit! // @mirrors: b::wind::Wind\nedit? // @mirrors: wind::Wind\n\
        #[repr(C)] pub struct Wind { speed: f32 }\ntweakgen::tweak!(Wind);";
    let (a, b) = (("shaders/a/wind.wgsl", TAGGED_WIND), ("shaders/b/wind.wgsl", WIND));
    valid_edit(package("", &[("src/lib.rs", rust), a, b]));
}

#[test]
fn a_new_mirror_gets_an_input_before_an_include_file() {
    let rust = "edit? // @mirrors: wind::Wind\n\
        #[repr(C)] pub struct Wind { speed: f32 }\nedit? tweakgen::tweak!(Wind);";
    let (input, other) = (("shaders/wind.wgsl", TAGGED_WIND), ("lib/wind.wgsl", WIND));
    valid_edit(package("", &[("src/lib.rs", rust), input, other]));
}

#[test]
fn the_file_of_a_declared_rust_module_appears() {
    let root = "mod rival;\n// @gui\npub struct Fog { density: f32 }\ntweakgen::tweak!(Fog);";
    let rival = ("src/rival.rs", "edit? // @gui\nedit? pub struct Fog { height: f32 }");
    let shader = "#include <rust/Fog>\n@group(0) @binding(0) var<uniform> fog: Fog;";
    let report = edit(package("", &[("src/lib.rs", root), rival, ("shaders/a.wgsl", shader)]));
    assert!(has_error(&report));
}

#[test]
fn an_imported_rust_struct_moves_to_another_module() {
    let rust = "edit! mod a {\nedit? mod b {\n\
        // @gui\npub struct Fog { density: f32 }\ntweakgen::tweak!(Fog);\n}";
    let shader = "#include <rust/Fog>\n@group(0) @binding(0) var<uniform> fog: Fog;";
    valid_edit(package("", &[("src/lib.rs", rust), ("shaders/a.wgsl", shader)]));
}

#[test]
fn a_pipeline_takes_in_what_an_importer_adds_to_the_group_of_a_stage() {
    let stage = "@group(0) @binding(0) var<uniform> scale: f32;\n\
        @vertex fn place() -> @builtin(position) vec4f { return vec4f(scale); }";
    let other = "@group(0) @binding(1) var<uniform> glow: f32;\nedit? fn more() {}\n\
        @fragment fn paint() { _ = glow; }";
    let importer = "#include \"v.wgsl\"\n@compute @workgroup_size(1) fn count() { _ = scale; }";
    let files =
        [("shaders/v.wgsl", stage), ("shaders/f.wgsl", other), ("shaders/c.wgsl", importer)];
    valid_edit(package("pipelines.both = ['shaders/v.wgsl', 'shaders/f.wgsl']", &files));
}

#[test]
fn a_package_with_only_pipelines_stays_watched() {
    let manifest = "[package]\nname = 'case'\n[package.metadata.tweakgen]\n\
        pipelines.all = ['gpu/sky.wgsl']";
    let files = [("Cargo.toml", manifest), ("gpu/sky.wgsl", WIND), ("src/lib.rs", BODY)];
    let files = files.map(|(path, text)| (path.to_owned(), text.to_owned()));
    valid_edit(Package::new(files.into()));
}

#[test]
fn one_file_is_watched_once_however_it_is_spelt() {
    let files = [
        ("shaders/a/a.wgsl", "#include \"../../far/far.wgsl\"\n#include \"../near.wgsl\""),
        ("shaders/b.wgsl", "#include \"../far/far.wgsl\"\nedit? fn more() {}"),
        ("shaders/near.wgsl", "fn near() {}"),
        ("far/far.wgsl", "fn far() {}"),
    ];
    assert_eq!(names_read(&valid_edit(package("", &files))), ["b"]);
}

#[test]
fn warnings_keep_their_order() {
    let odd =
        "struct Odd {\nodd: f32, // @rnage(0, 1)\n}\n@group(0) @binding(0) var<uniform> odd: Odd;";
    let edited = format!("{odd}\n{BODY}");
    let report = valid_edit(package("", &[("shaders/a.wgsl", odd), ("shaders/b.wgsl", &edited)]));
    assert_eq!((report.messages.len(), names_read(&report)), (2, vec!["b"]));
}

#[cfg(unix)]
#[test]
fn a_linked_file_imports_from_beside_its_first_name() {
    let files = [
        ("shaders/a.wgsl", "edit? #include \"one/common.wgsl\"\nfn a() {}"),
        ("shaders/b.wgsl", "#include \"two/common.wgsl\""),
        ("lib/one/common.wgsl", "#include \"size.wgsl\""),
        ("lib/one/size.wgsl", "const SIZE = 1;"),
        ("lib/two/size.wgsl", "const SIZE = 2;"),
    ];
    let package = package("", &files);
    std::os::unix::fs::symlink("../one/common.wgsl", package.path("lib/two/common.wgsl")).unwrap();
    valid_edit(package);
}

#[test]
fn two_fragment_stages_share_a_vertex_stage() {
    let vertex = "#version 450\nlayout(set = 0, binding = 0) uniform View { float scale; } view;\n\
        void main() { gl_Position = vec4(view.scale); }";
    let fragment = "#version 450\nlayout(location = 0) out vec4 color;\n\
        void main() { color = vec4(1.0); }";
    let edited = fragment.replace(
        "void main",
        "edit? layout(set = 1, binding = 0) uniform view_ { float glow; } other;\n\
         edit? layout(set = 0, binding = 1) uniform More { float dim; } more;\nvoid main",
    );
    let files =
        [("shaders/a.vert", vertex), ("shaders/a.frag", &edited), ("shaders/a.fs", fragment)];
    valid_edit(package("", &files));
}

#[test]
fn a_shader_beside_a_folder_of_its_name_is_read_with_that_folder() {
    let files = [("shaders/blur.wgsl", BODY), ("shaders/blur/wide/x.wgsl", "fn x() {}")];
    assert_eq!(names_read(&valid_edit(package("", &files))), ["x", "blur"]);
}

#[test]
fn a_change_of_target_generates_everything_again() {
    let report = valid_edit(package("edit? target = 'data'", &[("shaders/a.wgsl", WIND)]));
    assert_eq!(report.inputs_read.len(), 7);
}

#[test]
fn the_data_target_reads_only_an_edited_pair() {
    let vertex = "#version 330\nedit? // More.\nvoid main() { gl_Position = vec4(0.0); }";
    let fragment = "#version 330\nout vec4 color;\nvoid main() { color = vec4(1.0); }";
    let files = [("shaders/a.vert", vertex), ("shaders/a.frag", fragment)];
    assert_eq!(names_read(&valid_edit(package("target = 'data'", &files))), ["a", "a"]);
}

#[test]
fn a_rust_struct_that_is_also_imported_inside_another_gets_no_warning() {
    let rust = "// @gui\npub struct Glow { power: f32 }\ntweakgen::tweak!(Glow);\n\
        // @gui\npub struct Sky { glow: Glow }\ntweakgen::tweak!(Sky);";
    let [glow, sky] = ["Glow", "Sky"].map(|name| {
        format!("#include <rust/{name}>\n@group(0) @binding(0) var<uniform> it: {name};")
    });
    let files = [("src/lib.rs", rust), ("shaders/a.wgsl", &glow), ("shaders/b.wgsl", &sky)];
    assert_eq!(package("share = true", &files).build().messages, []);
}
