//! From a changed field of a 288-byte struct to the end of `write_buffer`.

use std::{hint::black_box, time::Instant};

use glam::{Mat4, Vec2, Vec3};
use tweakgen::{ShaderData as _, Uniform, wgpu};

use crate::{Result, shaders::scene::Scene};

/// Between two submissions, which are not timed.
const UPLOADS: u32 = 100;

#[repr(C)]
#[derive(Clone, Copy, Default, bytemuck::Pod, bytemuck::Zeroable)]
struct PaddedLight {
    position: [f32; 3],
    reach: f32,
    color: [f32; 3],
    _padding: f32,
}

#[repr(C)]
#[derive(Clone, Copy, Default, bytemuck::Pod, bytemuck::Zeroable)]
struct Padded {
    view: [[f32; 4]; 4],
    projection: [[f32; 4]; 4],
    eye: [f32; 3],
    time: f32,
    resolution: [f32; 2],
    _padding: [f32; 2],
    lights: [PaddedLight; 4],
}

#[derive(Default, encase::ShaderType)]
struct EncasedLight {
    position: Vec3,
    reach: f32,
    color: Vec3,
}

#[derive(Default, encase::ShaderType)]
struct Encased {
    view: Mat4,
    projection: Mat4,
    eye: Vec3,
    time: f32,
    resolution: Vec2,
    lights: [EncasedLight; 4],
}

pub fn run() -> Result {
    let (device, queue) = crate::gpu()?;
    let mut ours = Uniform::<Scene>::new(&device);
    let (mut padded, mut encased) = (Padded::default(), Encased::default());
    // encase at its best keeps its bytes from one upload to the next.
    let mut bytes = encase::UniformBuffer::new(Vec::new());
    bytes.write(&encased)?;
    assert_eq!([size_of::<Padded>(), bytes.as_ref().len()], [Scene::SIZE; 2]);
    let buffers = [(); 3].map(|()| Uniform::<Scene>::new(&device).buffer().clone());

    let mut time = 0.0;
    let [ours, by_hand, kept, fresh] = crate::medians(3001, |contender| {
        let start = Instant::now();
        for _ in 0..UPLOADS {
            time += 1.0;
            match contender {
                0 => {
                    ours.time = time;
                    assert!(black_box(&mut ours).upload(&queue));
                }
                1 => {
                    padded.time = time;
                    queue.write_buffer(&buffers[0], 0, bytemuck::bytes_of(black_box(&padded)));
                }
                2 => {
                    encased.time = time;
                    bytes.write(black_box(&encased)).expect("it has been written before");
                    queue.write_buffer(&buffers[1], 0, bytes.as_ref());
                }
                _ => {
                    encased.time = time;
                    let mut bytes = encase::UniformBuffer::new(Vec::new());
                    bytes.write(black_box(&encased)).expect("it has been written before");
                    queue.write_buffer(&buffers[2], 0, bytes.as_ref());
                }
            }
        }
        let taken = start.elapsed();
        queue.submit([]);
        device.poll(wgpu::PollType::wait_indefinitely()).expect("the device is sound");
        taken
    })
    .map(|time| time / f64::from(UPLOADS));
    println!("  tweakgen {ours:.3} µs");
    let peers =
        [("bytemuck by hand", by_hand), ("encase, a new Vec", fresh), ("encase, a kept Vec", kept)];
    for (name, time) in peers {
        println!("  {name}: {time:.3} µs; tweakgen takes {:.3} of that", ours / time);
    }
    Ok(())
}
