//! How time and memory grow with ten times the input.

use std::{env, path::Path, process::Command};

use tempfile::TempDir;

use crate::{Result, clock, corpus::Corpus, scratch, tools};

pub fn run(corpus: &Corpus) -> Result {
    let count = corpus.files.len();
    compare("files", [corpus.package(count, "")?, corpus.package(10 * count, "")?])?;
    compare("members", [scratch::package([shader(300)])?, scratch::package([shader(3000)])?])
}

fn compare(what: &str, packages: [TempDir; 2]) -> Result {
    let inputs = packages.each_ref().map(|package| [package.path().join("shaders")]);
    let times: [_; 2] = clock::medians(7, |size| tools::tweakgen(&inputs[size]).map(drop))?;
    let peaks = [peak(&inputs[0][0])?, peak(&inputs[1][0])?];
    println!(
        "  ten times the {what}: {:.1} times the time ({:.3} CPU-s), {:.1} times the heap ({:.1} MB)",
        times[1] / times[0],
        times[1],
        peaks[1] / peaks[0],
        peaks[1] / 1e6
    );
    Ok(())
}

/// One uniform whose members all have tags.
fn shader(members: usize) -> String {
    let kinds = [
        "f32, // @range: { min: 0, max: 2 } @default: 0.5",
        "vec3f, // @color @default: \"#8fb4d9\"",
        "u32, // @toggle",
    ];
    let members = kinds.iter().cycle().take(members).enumerate();
    let members: String =
        members.map(|(index, kind)| format!("member_{index}: {kind}\n")).collect();
    format!(
        "struct Params {{\n{members}}}\n@group(0) @binding(0) var<uniform> params: Params;\n\
         @fragment fn main() -> @location(0) vec4f {{ return vec4f(params.member_0); }}\n"
    )
}

fn peak(folder: &Path) -> Result<f64> {
    let output = Command::new(env::current_exe()?.with_file_name("peak")).arg(folder).output()?;
    Ok(String::from_utf8(output.stdout)?.trim().parse()?)
}
