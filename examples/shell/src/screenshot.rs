//! One frame as a PNG, with no window.

use std::path::Path;

use tweakgen::{Overlay, wgpu};

use crate::{Example, Result};

const FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Rgba8UnormSrgb;
const STRIP_WIDTH: u32 = 64;

pub fn write<E: Example>(
    file: &Path,
    create: impl FnOnce(&wgpu::Device, &wgpu::Queue, wgpu::TextureFormat, Overlay) -> E,
) -> Result {
    const { assert!((E::SIZE[0] * 4).is_multiple_of(wgpu::COPY_BYTES_PER_ROW_ALIGNMENT)) };
    let [width, height] = E::SIZE;
    let instance =
        wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
    let adapter = pollster::block_on(instance.request_adapter(&Default::default()))?;
    let (device, queue) = pollster::block_on(adapter.request_device(&Default::default()))?;
    let target = |width| {
        device.create_texture(&wgpu::TextureDescriptor {
            label: Some("screenshot"),
            size: wgpu::Extent3d { width, height, depth_or_array_layers: 1 },
            mip_level_count: 1,
            sample_count: 1,
            dimension: wgpu::TextureDimension::D2,
            format: FORMAT,
            usage: wgpu::TextureUsages::RENDER_ATTACHMENT | wgpu::TextureUsages::COPY_SRC,
            view_formats: &[],
            texture_binding_view_dimension: None,
        })
    };
    let mut overlay = Overlay::offscreen(&device, &queue, FORMAT);
    overlay.panel_mut().set_visible(true);
    let mut example = create(&device, &queue, FORMAT, overlay);
    // The early frames are only there to pass the time, so a strip spares a software device.
    let (strip, texture) = (target(STRIP_WIDTH), target(width));
    for frame in 0..=E::LEAD_IN {
        let target = if frame + 1 < E::LEAD_IN { &strip } else { &texture };
        let view = target.create_view(&Default::default());
        example.draw(&device, &queue, &view, f32::from(frame) / 30.0);
        device.poll(wgpu::PollType::wait_indefinitely())?;
    }

    let png = encode(&read(&device, &queue, &texture)?, E::SIZE)?;
    Ok(std::fs::write(file, png)
        .map_err(|error| format!("cannot write {}: {error}", file.display()))?)
}

fn read(device: &wgpu::Device, queue: &wgpu::Queue, texture: &wgpu::Texture) -> Result<Vec<u8>> {
    let row_bytes = texture.width() * 4;
    let buffer = device.create_buffer(&wgpu::BufferDescriptor {
        label: Some("screenshot"),
        size: (row_bytes * texture.height()).into(),
        usage: wgpu::BufferUsages::MAP_READ | wgpu::BufferUsages::COPY_DST,
        mapped_at_creation: false,
    });
    let layout =
        wgpu::TexelCopyBufferLayout { bytes_per_row: Some(row_bytes), ..Default::default() };
    let mut encoder = device.create_command_encoder(&Default::default());
    let destination = wgpu::TexelCopyBufferInfo { buffer: &buffer, layout };
    encoder.copy_texture_to_buffer(texture.as_image_copy(), destination, texture.size());
    queue.submit([encoder.finish()]);
    // A failure to map shows when the range is asked for.
    buffer.map_async(wgpu::MapMode::Read, .., drop);
    device.poll(wgpu::PollType::wait_indefinitely())?;
    Ok(buffer.get_mapped_range(..)?.to_vec())
}

fn encode(rgba: &[u8], [width, height]: [u32; 2]) -> Result<Vec<u8>> {
    let rgb: Vec<u8> = rgba.chunks(4).flat_map(|pixel| &pixel[..3]).copied().collect();
    let mut png = Vec::new();
    let mut encoder = png::Encoder::new(&mut png, width, height);
    encoder.set_color(png::ColorType::Rgb);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&rgb)?;
    writer.finish()?;
    Ok(png)
}
