//! How each tool reads WGSL files. The generators make their Rust in memory.

use std::{
    fs,
    path::{Path, PathBuf},
};

use naga::valid::{Capabilities, ValidationFlags, Validator};
use tweakgen_build::__cli::{Config, Job, Output};
use wgsl_bindgen::{GlamWgslTypeMap, WgslBindgenOptionBuilder, WgslTypeSerializeStrategy};

use crate::Result;

/// Takes files of one folder.
pub type Tool = fn(&[PathBuf]) -> Result;

pub const TOOLS: [(&str, Tool); 4] = [
    ("naga", |files| files.iter().try_for_each(|file| naga(file))),
    ("wgsl_to_wgpu", |files| files.iter().try_for_each(|file| wgsl_to_wgpu(file).map(drop))),
    ("tweakgen", |files| tweakgen(files).map(drop)),
    ("wgsl_bindgen", wgsl_bindgen),
];

fn naga(file: &Path) -> Result {
    let module = naga::front::wgsl::parse_str(&fs::read_to_string(file)?)?;
    Validator::new(ValidationFlags::all(), Capabilities::all()).validate(&module)?;
    Ok(())
}

/// With the derives that it needs in order to fill buffers, and without rustfmt.
pub fn wgsl_to_wgpu(file: &Path) -> Result<String> {
    let options = wgsl_to_wgpu::WriteOptions {
        validate: Some(Default::default()),
        derive_bytemuck_vertex: true,
        derive_encase_host_shareable: true,
        matrix_vector_types: wgsl_to_wgpu::MatrixVectorTypes::Glam,
        ..Default::default()
    };
    let source = fs::read_to_string(file)?;
    Ok(wgsl_to_wgpu::create_shader_module(&source, &file.to_string_lossy(), options)?)
}

pub fn tweakgen(files: &[PathBuf]) -> Result<Output> {
    let config = Config { shaders: files.to_vec(), ..Config::default() };
    let mut job = Job::new(folder_of(files).to_owned(), config);
    job.generate()
        .ok_or_else(|| job.diagnostics.iter().map(|it| it.render()).collect::<String>().into())
}

/// It has no way to leave out rustfmt.
fn wgsl_bindgen(files: &[PathBuf]) -> Result {
    let mut options = WgslBindgenOptionBuilder::default();
    options
        .workspace_root(folder_of(files))
        .serialization_strategy(WgslTypeSerializeStrategy::Bytemuck)
        .type_map(GlamWgslTypeMap)
        .ir_capabilities(Capabilities::all())
        .emit_rerun_if_change(false);
    for file in files {
        options.add_entry_point(file.to_string_lossy());
    }
    options.build()?.generate_string()?;
    Ok(())
}

fn folder_of(files: &[PathBuf]) -> &Path {
    files.first().and_then(|file| file.parent()).unwrap_or(Path::new(""))
}
