//! A build script's run after one edit among 200 shaders, beside its first run.

use std::{fs, path::Path};

use tweakgen_build::__cli::{Config, build};

use crate::{Result, clock, corpus::Corpus};

const SHADERS: usize = 200;
const COMMON: &str = "struct BenchScene { view: mat4x4f, time: f32 }\n\
    @group(5) @binding(0) var<uniform> bench_scene: BenchScene;\n";

pub fn run(corpus: &Corpus) -> Result {
    let projects = [("alone", ""), ("with a shared struct and group", "#include \"common.wgsl\"")];
    for (name, ending) in projects {
        let package = corpus.package(SHADERS, ending)?;
        let root = package.path();
        fs::write(root.join("shaders/common.wgsl"), COMMON)?;
        let out = root.join("out");
        let [full] = clock::medians(5, |_| generate(root, tempfile::tempdir_in(root)?.path()))?;
        generate(root, &out)?;
        let mut times = Vec::new();
        for index in 0..SHADERS {
            let file = root.join(format!("shaders/shader_{index}.wgsl"));
            fs::write(&file, format!("{}\nconst EDITED = 1;\n", fs::read_to_string(&file)?))?;
            times.push(clock::time(|| generate(root, &out))?);
        }
        times.sort_by(f64::total_cmp);
        let (median, worst) = (times[SHADERS / 2] / full, times[SHADERS - 1] / full);
        println!(
            "  {name}: a full run {full:.3} CPU-s; an edit {median:.3} of that, at worst {worst:.3}"
        );
    }
    Ok(())
}

fn generate(root: &Path, out: &Path) -> Result {
    let report = build(root.to_owned(), Config::default(), out);
    match report.messages.into_iter().find(|(_, text)| text.starts_with("error")) {
        Some((_, error)) => Err(error.into()),
        None => Ok(()),
    }
}
