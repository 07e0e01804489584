//! `inspect`.

mod byte_map;
mod order;

use tweakgen_build::__cli::{Job, Needs, SteppedLayout};
use tweakgen_reflect::model::{Binding, Resource, Shader, Struct, StructId};
use tweakgen_schema::{Control, Descriptor};

use crate::{
    Status, json,
    report::{self, HEADING, QUIET},
    selection::Selection,
};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    selection: Selection,
    /// Print one JSON object, diagnostics included
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args) -> Status {
    let mut jobs = match args.selection.read() {
        Ok(jobs) => jobs,
        Err(error) if args.json => {
            report::result(&json::failure(&error));
            return Status::UsageError;
        }
        Err(error) => return report::usage_error(&error),
    };
    let needs: Vec<_> = jobs.iter_mut().flat_map(Job::needs).collect();
    if args.json {
        report::result(&json::report(&jobs, &needs));
    } else {
        for (named, needs) in jobs.iter().flat_map(|job| &job.shaders).zip(&needs) {
            report::result(&describe(&named.shader, needs));
        }
        for named in report::rust_files(&jobs) {
            report::result(&describe(&named.shader, &Needs::default()));
        }
        report::all_diagnostics(&jobs).for_each(report::diagnostic);
    }
    report::status(&jobs)
}

fn describe(shader: &Shader, needs: &Needs) -> String {
    let mut sections = vec![format!("{HEADING}{}{HEADING:#}\n", shader.file.name)];
    for (index, of) in shader.structs.iter().enumerate().filter(|(_, it)| it.in_buffer) {
        sections.extend([layout(of, &shader.structs), byte_map::draw(of, &shader.structs)]);
        sections.extend(order::smaller(StructId(index), shader).map(|(names, size)| {
            format!("    In this order it takes {size} bytes: {}\n", names.join(", "))
        }));
    }
    let controls: Vec<_> = shader.descriptors.iter().flat_map(Descriptor::expanded).collect();
    sections.push(table(
        "bindings",
        ["group", "binding", "name", "kind", "stages"],
        shader.bindings.iter().map(binding).collect(),
    ));
    for (entry, buffers) in shader.entry_points.iter().zip(&needs.vertex_buffers) {
        sections.push(table(
            &format!("vertex buffers of {}", entry.item.name),
            ["slot", "step", "stride", "location", "offset", "format"],
            buffers
                .iter()
                .enumerate()
                .filter_map(|(slot, it)| Some(attributes(slot, it.as_ref()?)))
                .flatten()
                .collect(),
        ));
    }
    let variants = shader.variant_defines.iter().map(|define| {
        let values: Vec<_> = define.values.iter().map(ToString::to_string).collect();
        [define.name.clone(), values.join(", ")]
    });
    sections.push(table("variants", ["define", "values"], variants.collect()));
    let limits =
        needs.limits.above_default().map(|(it, least)| [it.name().to_owned(), least.to_string()]);
    sections.push(table("limits above wgpu's defaults", ["limit", "needed"], limits.collect()));
    sections.push(table(
        "controls",
        ["path", "widget", "default", "range"],
        controls.iter().map(control).collect(),
    ));
    sections.retain(|section| !section.is_empty());
    sections.join("\n")
}

fn layout(of: &Struct, structs: &[Struct]) -> String {
    let mut rows = Vec::new();
    let mut wasted = 0;
    for (index, member) in of.members.iter().enumerate() {
        let (ty, size) = (&member.value.ty, member.value.ty.size(structs));
        rows.push([
            member.offset.to_string(),
            size.to_string(),
            member.item.name.clone(),
            ty.spelling(structs),
        ]);
        let end = member.offset + size;
        let gap = of.members.get(index + 1).map_or(of.size, |next| next.offset).saturating_sub(end);
        if gap > 0 && !ty.is_runtime_array() {
            wasted += gap;
            rows.push([end.to_string(), gap.to_string(), "(padding)".to_owned(), String::new()]);
        }
    }
    table(
        &format!("struct {}: {} bytes, {wasted} wasted", of.item.name, of.size),
        ["offset", "size", "member", "type"],
        rows,
    )
}

fn binding(binding: &Binding) -> [String; 5] {
    let detail = match &binding.resource {
        Resource::Buffer { min_size, dynamic, .. } => {
            format!(", {min_size} bytes{}", if *dynamic { ", dynamic" } else { "" })
        }
        Resource::Texture { sample_type, dimension, .. } => {
            format!(", {}, {}", dimension.name(), sample_type.name())
        }
        Resource::StorageTexture { access, dimension, .. } => {
            format!(", {}, {}", dimension.name(), access.name())
        }
        Resource::Sampler(kind) => format!(", {}", kind.name()),
        Resource::ExternalTexture | Resource::AccelerationStructure { .. } => String::new(),
    };
    let stages: Vec<_> = binding.visibility.iter().map(|stage| stage.name()).collect();
    let stages = if stages.is_empty() { "unused".to_owned() } else { stages.join(", ") };
    let kind = binding.resource.kind_name().to_owned() + &detail;
    [
        binding.group.to_string(),
        binding.binding.to_string(),
        binding.item.name.clone(),
        kind,
        stages,
    ]
}

fn attributes(slot: usize, buffer: &SteppedLayout) -> impl Iterator<Item = [String; 6]> {
    buffer.layout.attributes.iter().map(move |attribute| {
        [
            slot.to_string(),
            buffer.step_mode().to_owned(),
            buffer.layout.stride.to_string(),
            attribute.location.to_string(),
            attribute.offset.to_string(),
            attribute.format.name(),
        ]
    })
}

fn control(control: &Control) -> [String; 4] {
    let numbers =
        |numbers: &[f64]| numbers.iter().map(f64::to_string).collect::<Vec<_>>().join(", ");
    let (min, max) = (numbers(&control.range.min), numbers(&control.range.max));
    let range =
        if min.is_empty() && max.is_empty() { String::new() } else { format!("{min} .. {max}") };
    let default = match control
        .choices
        .iter()
        .find(|choice| control.default.first() == Some(&choice.value))
    {
        Some(choice) => choice.label.to_string(),
        None if control.widget.is_boolean() => (control.default[0] != 0.0).to_string(),
        None => numbers(&control.default),
    };
    [control.path.to_string(), control.widget.name().to_owned(), default, range]
}

/// Aligned columns under a title; nothing if there are no rows.
fn table<const N: usize>(title: &str, headings: [&str; N], rows: Vec<[String; N]>) -> String {
    if rows.is_empty() {
        return String::new();
    }
    let headings = headings.map(str::to_owned);
    let widths: [usize; N] = std::array::from_fn(|at| {
        rows.iter().chain([&headings]).map(|row| row[at].chars().count()).max().unwrap_or(0)
    });
    let line = |row: &[String; N]| {
        row.iter()
            .zip(widths)
            .map(|(cell, width)| format!("  {cell:width$}"))
            .collect::<String>()
            .trim_end()
            .to_owned()
    };
    let body: String = rows.iter().map(|row| format!("  {}\n", line(row))).collect();
    format!("  {HEADING}{title}{HEADING:#}\n  {QUIET}{}{QUIET:#}\n{body}", line(&headings))
}
