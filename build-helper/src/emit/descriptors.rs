//! Panel descriptors, as calls of the schema's constant builders.

use minijinja::{Value, context};
use tweakgen_schema::{Control, Descriptor, Slot, Text, color::ColorSpace};

use super::{
    emitter::Emitter,
    templates::{Rendered, Templates, list},
};
use crate::rust::{float, text::quoted};

impl Emitter<'_> {
    pub(super) fn descriptors(&self, name: &str, descriptors: &[&Descriptor]) -> Rendered {
        Ok(format!(
            "impl rt::Described for {name} {{\n{}\n}}",
            render(self.templates, descriptors)?
        ))
    }
}

/// The constant `DESCRIPTORS`, indented for an `impl`.
pub(super) fn render(templates: &Templates, descriptors: &[&Descriptor]) -> Rendered {
    templates.render(
        "descriptors",
        context! { descriptors => list(descriptors.iter().map(|it| descriptor(it))) },
    )
}

/// A chain of builder calls, without those that would set nothing.
#[derive(Default)]
struct Calls(Vec<String>);

impl Calls {
    fn call(&mut self, method: &str, argument: Option<String>) {
        self.0.extend(argument.map(|argument| format!(".{method}({argument})")));
    }

    fn flag(&mut self, method: &str, on: bool) {
        self.call(method, on.then(String::new));
    }

    fn text(&mut self, method: &str, text: &str) {
        self.call(method, (!text.is_empty()).then(|| quoted(text)));
    }

    fn numbers(&mut self, method: &str, numbers: &[f64]) {
        self.call(method, slice(numbers, |number| float(*number)));
    }

    /// Rust makes a list of calls `'static` only inside `const`.
    fn constants<T>(&mut self, method: &str, elements: &[T], spell: impl Fn(&T) -> String) {
        self.call(method, slice(elements, spell).map(|slice| format!("const {{ {slice} }}")));
    }
}

fn slice<T>(elements: &[T], spell: impl Fn(&T) -> String) -> Option<String> {
    (!elements.is_empty())
        .then(|| format!("&[{}]", elements.iter().map(spell).collect::<Vec<_>>().join(", ")))
}

fn borrowed(text: &Text) -> String {
    format!("rt::Borrowed({})", quoted(text))
}

pub(super) fn descriptor(descriptor: &Descriptor) -> Value {
    let mut calls = Calls::default();
    calls.text("file", &descriptor.file);
    calls.call("package", Some(r#"env!("CARGO_PKG_NAME")"#.to_owned()));
    calls.text("item", &descriptor.item);
    calls.constants("collapsed", &descriptor.collapsed, borrowed);
    calls.constants("autos", &descriptor.autos, |auto| {
        format!(
            "rt::AutoField {{ source: rt::Auto::{:?}, slot: {} }}",
            auto.source,
            slot(&auto.slot)
        )
    });
    context! {
        name => quoted(&descriptor.name),
        controls => list(descriptor.controls.iter().map(|it| control(it, &descriptor.file))),
        calls => list(calls.0),
    }
}

fn control(control: &Control, usual_file: &str) -> Value {
    let mut calls = Calls::default();
    calls.text("label", &control.label);
    if control.slot != Slot::EMPTY {
        calls.call("slot", Some(slot(&control.slot)));
    }
    calls.numbers("default", &control.default);
    calls.numbers("min", &control.range.min);
    calls.numbers("max", &control.range.max);
    calls.call("step", control.range.step.map(float));
    calls.flag("log", control.range.log);
    calls.text("unit", &control.unit);
    calls.text("folder", &control.folder);
    calls.text("tooltip", &control.tooltip);
    calls.constants("choices", &control.choices, |choice| {
        format!("rt::Choice::new({}, {})", quoted(&choice.label), float(choice.value))
    });
    calls.flag("srgb", control.color_space == ColorSpace::Srgb);
    calls.flag("hdr", control.hdr);
    calls.call("key", control.key.map(|key| format!("{key:?}")));
    calls.flag("no_random", !control.random);
    calls.constants("former_paths", &control.former_paths, borrowed);
    calls.call("repeats", slice(&control.repeats, |repeat| format!("rt::{repeat:?}")));
    calls.text("file", &control.file);
    // A line of Rust moves with every edit above it, and such an edit must not change generated code.
    let file = if control.file.is_empty() { usual_file } else { &control.file };
    if control.line != 0 && !file.ends_with(".rs") {
        calls.call("line", Some(control.line.to_string()));
    }
    context! {
        path => quoted(&control.path),
        widget => format!("{:?}", control.widget),
        calls => list(calls.0),
    }
}

pub(super) fn slot(&Slot { offset, scalar, rows, columns, stride }: &Slot) -> String {
    let shape = match (rows, columns) {
        (1, 1) => String::new(),
        (_, 1) => format!(" rows: {rows},"),
        _ => format!(" rows: {rows}, columns: {columns}, stride: {stride},"),
    };
    format!("rt::Slot {{ offset: {offset},{shape} ..rt::Slot::{} }}", scalar.name().to_uppercase())
}
