//! Shaders that are not Unicode, and the manifest's `encoding`.

use std::fs;

use serde_json::json;

use crate::project::{Project, Run};

const UNIFORM: &str = "@group(0) @binding(0) var<uniform> k: u32;\n";
const MAIN: &str = "void main() { gl_FragColor = vec4(k); }\n";
const WARNING: &str = "name its `encoding` under `[package.metadata.tweakgen]`";

/// An encoding, a text, and its bytes.
const TEXTS: [(&str, &str, &[u8]); 9] = [
    ("gbk", "雾", b"\xce\xed"),
    ("gbk", "RGB中", b"RGB\xd6\xd0"),
    // The first character is valid UTF-8 too.
    ("gbk", "模型", b"\xc4\xa3\xd0\xcd"),
    // These two end in the byte of `\`.
    ("gbk", "乗", b"\x81\x5c"),
    ("shift_jis", "表", b"\x95\x5c"),
    ("shift_jis", "ア", b"\x83\x41"),
    ("windows-1251", "в", b"\xe2"),
    ("windows-1250", "Příliv", b"P\xf8\xedliv"),
    ("windows-1252", "m²", b"m\xb2"),
];

/// `template` with `text` in place of each `§`.
fn fill(template: &str, text: &[u8]) -> Vec<u8> {
    template.split('§').map(str::as_bytes).collect::<Vec<_>>().join(text)
}

fn package(encoding: Option<&str>) -> Project {
    let key = encoding.map(|label| format!("encoding = '{label}'\n")).unwrap_or_default();
    let manifest = format!("[package]\nname = 'a'\n[package.metadata.tweakgen]\n{key}");
    Project::new(&[("Cargo.toml", &manifest), ("src/lib.rs", "")])
}

#[test]
fn text_that_is_shown_gets_a_warning_until_its_encoding_is_named() {
    let isf =
        |input: &str| format!("/*{{ \"INPUTS\": [{{ \"NAME\": \"k\", {input} }}] }}*/\n{MAIN}");
    let places = [
        ("a.wgsl", format!("/// §\n{UNIFORM}")),
        ("a.wgsl", format!("// @label: \"§\"\n{UNIFORM}")),
        ("a.wgsl", format!("// @unit: \"§\"\n{UNIFORM}")),
        ("a.wgsl", format!("// @folder: \"§\"\n{UNIFORM}")),
        ("a.wgsl", format!("// @options: [\"a\",\n// \"§\"]\n{UNIFORM}")),
        ("a.frag", format!("/// §\nuniform float k;\n{MAIN}")),
        ("a.frag", format!("#pragma parameter k \"§\" 0 0 1\nuniform float k;\n{MAIN}")),
        ("a.fs", isf(r#""TYPE": "float", "LABEL": "§""#)),
        ("a.fs", isf(r#""TYPE": "long", "VALUES": [0], "LABELS": ["§"]"#)),
    ];
    for (encoding, text, bytes) in TEXTS {
        for (file, template) in &places {
            let [guessed, named] = [None, Some(encoding)].map(|encoding| {
                let project = package(encoding);
                project.write(file, fill(template, bytes));
                project
            });
            guessed.run(&["check", "--deny-warnings", file]).ends_with(1).says(WARNING);
            named.run(&["check", "--deny-warnings", file]).ends_with(0);
            let model = named.run(&["inspect", "--json", file]).stdout;
            assert!(model.contains(&format!("\"{text}\"")), "{text} in {template}: {model}");
        }
    }
}

#[test]
fn an_import_gets_one_warning_and_the_encoding() {
    for (file, import, header) in [
        ("a.wgsl", "#include \"lib.wgsl\"", ""),
        ("a.wesl", "import package::lib::P;", ""),
        ("a.wgsl", "#import lib::P", "#define_import_path lib\n"),
    ] {
        let run = |encoding, arguments: &[&str]| {
            let project = package(encoding);
            project.write(file, format!("{import}\n{}", UNIFORM.replace("u32", "P")));
            let library = format!("{header}struct P {{\n/// §\na: f32,\n/// §\nb: f32 }}");
            project.write("lib.wgsl", fill(&library, b"\xce\xed"));
            project.run(&[arguments, &[file]].concat()).ends_with(0)
        };
        assert_eq!(run(None, &["check"]).says("lib.wgsl:").stderr.matches(WARNING).count(), 1);
        assert!(run(Some("gbk"), &["inspect", "--json"]).stdout.contains("\"雾\""), "{import}");
    }
}

#[test]
fn only_a_comment_that_may_hide_the_next_line_matters_among_plain_ones() {
    let check = |encoding, comment: &[u8]| {
        let project = package(encoding);
        project.write("a.frag", fill(&format!("// §\nuniform float k;\n{MAIN}"), comment));
        project.run(&["check", "--deny-warnings", "a.frag"])
    };
    check(None, b"\xce\xed fog@example.com").ends_with(0);
    check(None, b"\x95\x5c").ends_with(1).says(WARNING);
    check(Some("shift_jis"), b"\x95\x5c").ends_with(0);
}

#[test]
fn the_key_leaves_unicode_alone_and_does_not_excuse_other_bytes() {
    let project = package(Some("shift_jis"));
    project.write("a.wgsl", format!("/// 霧\n{UNIFORM}"));
    assert!(project.run(&["inspect", "--json", "a.wgsl"]).stdout.contains("\"霧\""));
    project.write("a.wgsl", fill(&format!("/// Caf§\n{UNIFORM}"), b"\xe9"));
    project.run(&["check", "a.wgsl"]).says("a.wgsl:1:8").says("nor in the package's `encoding`");
}

#[test]
fn a_label_that_cannot_be_used_is_an_error_at_its_place() {
    for (label, reason) in [
        ("klingon", "unknown encoding `klingon`"),
        ("iso-2022-jp", "not supported"),
        ("UTF-16", "always recognised"),
    ] {
        package(Some(label)).run(&["check"]).ends_with(1).says(reason).says("Cargo.toml:4:12");
    }
}

#[test]
fn apply_keeps_every_other_byte_and_writes_in_the_encoding() {
    // One character in both of its spellings, a `\` as a second byte, and a damaged character.
    let comment = b"\x81\xe6\x87\x9a \x95\x5c \x85\x9f \x95";
    let source = |default: &str| {
        let member = format!("gain: f32, /* § */ // @default: {default}");
        let text = format!("struct P {{\n{member}\n}}\n{}", UNIFORM.replace("u32", "P"));
        fill(&text.replace('\n', "\r\n"), comment)
    };
    let project = package(Some("shift_jis"));
    let apply = |file, values, more: &[&str]| -> Run {
        project.write("preset.json", json!({ "version": 1, "values": values }).to_string());
        project.run(&[&["apply", file, "--preset", "preset.json"], more].concat())
    };
    project.write("a.wgsl", source("1"));
    assert!(apply("a.wgsl", json!({ "k.gain": 2 }), &["--dry-run"]).stdout.contains('表'));
    apply("a.wgsl", json!({ "k.gain": 2 }), &[]).ends_with(0);
    assert_eq!(fs::read(project.path("a.wgsl")).unwrap(), source("2"));

    let options = format!("// @options: [\"a\", \"§\"]\n// @default: \"a\"\n{UNIFORM}");
    project.write("b.wgsl", fill(&options, b"\x95\x5c"));
    apply("b.wgsl", json!({ "k": "表" }), &[]).ends_with(0);
    let wanted = fill(&options.replace(": \"a\"", ": §"), b"\x95\x5c");
    assert_eq!(fs::read(project.path("b.wgsl")).unwrap(), wanted);
}

#[test]
fn a_manifest_that_is_not_utf_8_still_configures_a_named_file() {
    let project = package(None);
    let manifest = project.read("Cargo.toml") + "defines = { LEVEL = 1 } # Caf§";
    project.write("Cargo.toml", fill(&manifest, b"\xe9"));
    project.write("a.wgsl", "const K = LEVEL;");
    project.run(&["check", "a.wgsl"]).ends_with(0);
}

#[test]
fn hot_reload_is_told_the_encoding() {
    let project = package(Some("gbk"));
    project.write("shaders/a.wgsl", "@compute @workgroup_size(1) fn main() {}");
    project.run(&["generate", "--out", "out"]).ends_with(0);
    let files = fs::read_dir(project.path("out")).unwrap();
    let code: String = files.map(|it| fs::read_to_string(it.unwrap().path()).unwrap()).collect();
    assert!(code.contains("encoding: Some(\"gbk\")"), "{code}");
}

#[test]
fn init_adds_the_feature_that_the_encoding_needs() {
    for (label, count) in [("gbk", 2), ("windows-1252", 0)] {
        let project = package(Some(label));
        let runtime = "[dependencies]\ntweakgen = { version = '0.1', features = ['hot-reload'] }\n";
        project.write("Cargo.toml", project.read("Cargo.toml") + runtime);
        project.run(&["init"]).ends_with(0);
        assert_eq!(project.read("Cargo.toml").matches("\"encodings\"").count(), count, "{label}");
    }
}
