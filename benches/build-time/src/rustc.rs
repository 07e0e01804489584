//! rustc's time on a library that is nothing but generated code.

use std::{
    fs,
    path::{Path, PathBuf},
};

use crate::{Result, clock, corpus::Corpus, scratch, tools};

pub fn run(corpus: &Corpus) -> Result {
    // Both libraries have all of these, so that they share one wgpu.
    let dependencies = format!(
        "[dependencies]\nwgpu = '30'\nencase = '0.13'\n\
         bytemuck = {{ version = '1', features = ['derive'] }}\n\
         glam = {{ version = '0.34', features = ['bytemuck', 'encase-013'] }}\n\
         half = {{ version = '2', features = ['bytemuck'] }}\n\
         tweakgen = {{ path = {:?}, default-features = false }}\n",
        scratch::checkout().join("runtime")
    );
    let packages = [scratch::library(&dependencies)?, scratch::library(&dependencies)?];
    let roots = packages.each_ref().map(|package| package.path());
    let target = Path::new(env!("CARGO_MANIFEST_DIR")).join("target/generated");

    let files = write_peers(&corpus.files, roots[0], &target)?;
    tools::tweakgen(&files)?.write(&roots[1].join("src/shaders")).map_err(|it| it.render())?;
    fs::write(roots[1].join("src/lib.rs"), "pub mod shaders;")?;
    println!("  wgsl_to_wgpu's code compiles for {} of the files", files.len());

    for subcommand in ["check", "build"] {
        let compile = |tool: usize| {
            let library = roots[tool].join("src/lib.rs");
            fs::write(&library, fs::read(&library)?)?;
            scratch::cargo(subcommand, roots[tool], &target)
        };
        (0..2).try_for_each(compile)?;
        let [theirs, ours] = clock::medians(3, compile)?;
        println!(
            "  cargo {subcommand}: wgsl_to_wgpu {theirs:.2} CPU-s, tweakgen {ours:.2}, {:.2} of it",
            ours / theirs
        );
    }
    Ok(())
}

/// Writes wgsl_to_wgpu's modules, and returns the files whose module compiles.
fn write_peers(files: &[PathBuf], root: &Path, target: &Path) -> Result<Vec<PathBuf>> {
    let name = |file: &Path| file.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    for file in files {
        fs::write(root.join(format!("src/{}.rs", name(file))), tools::wgsl_to_wgpu(file)?)?;
    }
    let mut files = files.to_vec();
    loop {
        let modules: String = files.iter().map(|it| format!("pub mod {};\n", name(it))).collect();
        fs::write(root.join("src/lib.rs"), format!("#![allow(warnings)]\n{modules}"))?;
        let Err(errors) = scratch::cargo("build --message-format short", root, target) else {
            return Ok(files);
        };
        let (before, printed) = (files.len(), errors.to_string());
        files.retain(|file| !printed.contains(&format!("src/{}.rs:", name(file))));
        if files.len() == before {
            return Err(errors);
        }
    }
}
