//! From a texture to a PNG file.

use std::{fs, path::Path};

use tweakgen::wgpu;
use tweakgen_reflect::Diagnostic;

use super::gpu::Gpu;
use crate::Checked;

/// Writes a texture of four bytes a pixel, and makes the folders that the file needs.
pub fn save(gpu: &Gpu, texture: &wgpu::Texture, file: &Path) -> Checked<()> {
    let rgba = read(gpu, texture);
    gpu.check()?;
    let write = || -> Result<(), Box<dyn std::error::Error>> {
        let mut png = Vec::new();
        let mut encoder = png::Encoder::new(&mut png, texture.width(), texture.height());
        encoder.set_color(png::ColorType::Rgba);
        encoder.set_compression(png::Compression::Fast);
        let mut writer = encoder.write_header()?;
        writer.write_image_data(&rgba?)?;
        writer.finish()?;
        file.parent().map_or(Ok(()), fs::create_dir_all)?;
        Ok(fs::write(file, png)?)
    };
    write().map_err(|error| {
        Diagnostic::without_span(format!("cannot write `{}`: {error}", file.display())).into()
    })
}

fn read(gpu: &Gpu, texture: &wgpu::Texture) -> Result<Vec<u8>, Box<dyn std::error::Error>> {
    let row = texture.width() * 4;
    let padded_row = row.next_multiple_of(wgpu::COPY_BYTES_PER_ROW_ALIGNMENT);
    let buffer = gpu.device.create_buffer(&wgpu::BufferDescriptor {
        label: Some("picture"),
        size: u64::from(padded_row) * u64::from(texture.height()),
        usage: wgpu::BufferUsages::MAP_READ | wgpu::BufferUsages::COPY_DST,
        mapped_at_creation: false,
    });
    let layout =
        wgpu::TexelCopyBufferLayout { bytes_per_row: Some(padded_row), ..Default::default() };
    let mut encoder = gpu.device.create_command_encoder(&Default::default());
    let destination = wgpu::TexelCopyBufferInfo { buffer: &buffer, layout };
    encoder.copy_texture_to_buffer(texture.as_image_copy(), destination, texture.size());
    gpu.queue.submit([encoder.finish()]);
    // A failure to map shows when the range is asked for.
    buffer.map_async(wgpu::MapMode::Read, .., drop);
    gpu.device.poll(wgpu::PollType::wait_indefinitely())?;
    let mapped = buffer.get_mapped_range(..)?;
    let rows = mapped.chunks(padded_row as usize).map(|padded| &padded[..row as usize]);
    Ok(rows.collect::<Vec<_>>().concat())
}
