//! What no public method reaches: the library, the copy formats, and a disk that fills up.

use std::{
    io,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
};

use super::{Format, Scope};
use crate::{
    __v1 as rt, Editor, Preset,
    storage::{Folder, Library, Store},
};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Edge {
    #[default]
    Soft,
    Hard,
}
rt::options! { Edge as u32 { Soft = 0, Hard = 4, } }

#[derive(Debug, Default)]
struct Params {
    shift: [f32; 2],
    edge: Edge,
    lit: bool,
}
rt::layout! { Params, size 16 { shift: 0, edge: 8, lit: 12 as U32, } }

impl rt::Described for Params {
    const DESCRIPTORS: &'static [rt::Descriptor] = &[rt::Descriptor::new(
        "u",
        "shaders/fog.wgsl",
        const {
            &[
                rt::Control::new(
                    "u.shift",
                    "Shift",
                    rt::Widget::Vector,
                    rt::Slot::new(0, rt::Scalar::F32, 2),
                    3,
                ),
                rt::Control::new(
                    "u.edge",
                    "Edge",
                    rt::Widget::Select,
                    rt::Slot::new(8, rt::Scalar::U32, 1),
                    4,
                )
                .choices(const { &[rt::Choice::new("Soft", 0.0), rt::Choice::new("Hard", 4.0)] }),
                rt::Control::new(
                    "u.lit",
                    "Lit",
                    rt::Widget::Toggle,
                    rt::Slot::new(12, rt::Scalar::U32, 1),
                    5,
                ),
            ]
        },
    )];
}

fn tune(editor: &mut Editor) {
    editor.apply_preset(&r#"{ "values": { "u.shift": [0.3, 2], "u.edge": 4 } }"#.parse().unwrap());
    editor.sync(&mut Params::default());
}

#[test]
fn values_are_copied_in_three_formats() {
    let mut editor = Editor::default();
    tune(&mut editor);
    let export = |format, scope| editor.state().snapshot().text(format, scope).0;
    let changes =
        "shaders/fog.wgsl:3: u.shift: [0, 0] → [0.3, 2]\nshaders/fog.wgsl:4: u.edge: Soft → Hard\n";
    assert_eq!(export(Format::Changes, Scope::Changed), changes);
    let literal = |last: &str| {
        format!("// u\nParams {{\n    shift: [0.3, 2.0],\n    edge: Edge::Hard,\n    {last}\n}}\n")
    };
    assert_eq!(export(Format::Rust, Scope::Changed), literal("..Default::default()"));
    assert_eq!(export(Format::Rust, Scope::All), literal("lit: false,"));
    let json = "{\n  \"version\": 1,\n  \"values\": {\n    \"u.edge\": 4,\n    \"u.shift\": [0.3, 2]\n  }\n}\n";
    assert_eq!(export(Format::Json, Scope::Changed), json);
}

#[test]
fn a_name_cannot_leave_the_folder_or_take_that_of_another() {
    let root = tempfile::tempdir().unwrap();
    let library = Library::new(Folder::new(root.path().join("presets")));
    for name in [
        "",
        " ",
        "../up",
        "a/b",
        "a\\b",
        "/abs",
        "C:x",
        "..",
        ".hidden",
        "end.",
        "NUL",
        "com1.x",
        "a\0",
        &"x".repeat(300),
    ] {
        assert!(
            library.save(name, &Preset::default()).is_err() && library.delete(name).is_err(),
            "{name}"
        );
    }
    assert_eq!(root.path().read_dir().unwrap().count(), 0);

    for name in ["dusk", "Größe 1.5", "console", "Aux1"] {
        library.save(name, &Preset::default()).unwrap();
    }
    assert!(
        library.rename("console", "Dusk").is_err() && library.rename("dusk", "../dusk").is_err()
    );
    library.delete("console").unwrap();
    assert_eq!(library.import("dusk", &library.load("dusk").unwrap()).unwrap(), "dusk 2");
    assert_eq!(library.names().unwrap(), ["Aux1", "dusk", "dusk 2", "Größe 1.5"]);
}

#[test]
fn a_preset_is_renamed_to_another_case() {
    let root = tempfile::tempdir().unwrap();
    let library = Library::new(Folder::new(root.path().to_owned()));
    library.save("dusk", &Preset::default()).unwrap();
    library.rename("dusk", "Dusk").unwrap();
    assert_eq!(library.names().unwrap(), ["Dusk"]);
}

/// A folder on a disk that is full until the test says otherwise.
#[derive(Debug)]
struct Filling(Folder, Arc<AtomicBool>);

impl Store for Filling {
    fn write(&self, name: &str, bytes: &[u8]) -> io::Result<()> {
        if self.1.load(Ordering::Relaxed) {
            Err(io::ErrorKind::StorageFull.into())
        } else {
            self.0.write(name, bytes)
        }
    }

    fn read(&self, name: &str) -> io::Result<Option<Vec<u8>>> {
        self.0.read(name)
    }

    fn rename(&self, name: &str, new_name: &str) -> io::Result<()> {
        self.0.rename(name, new_name)
    }

    fn remove(&self, name: &str) -> io::Result<()> {
        self.0.remove(name)
    }

    fn list(&self) -> io::Result<Vec<String>> {
        self.0.list()
    }

    fn claim(&mut self) -> io::Result<bool> {
        self.0.claim()
    }

    fn locate(&self, name: &str) -> String {
        name.to_owned()
    }
}

#[test]
fn what_a_full_disk_refused_is_saved_once_there_is_room() {
    let (root, is_full) = (tempfile::tempdir().unwrap(), Arc::new(AtomicBool::new(true)));
    let mut editor = Editor::default();
    editor.state_mut().persist(Filling(Folder::new(root.path().into()), is_full.clone()));
    tune(&mut editor);
    assert_eq!(
        editor.messages().iter().map(ToString::to_string).collect::<Vec<_>>(),
        ["Values are not saved: cannot write `state.json`: no storage space."]
    );
    is_full.store(false, Ordering::Relaxed);
    drop(editor);
    assert_eq!(Preset::load(root.path().join("state.json")).unwrap().get("u.edge"), Some(4.into()));
}
