//! `Uniform`, `Storage` and `Texture` on a device.

use tweakgen::{Storage, StorageError, Texture, Tweak, Uniform, Value};
use wgpu::{BufferUsages, Features};

use crate::support::{data, dispatch, gpu, shaders::imports::textual, synced};

#[test]
fn a_uniform_uploads_what_has_changed() {
    let (device, queue) = &gpu(Features::empty());
    let (module, layout) = (textual::shader_module(device), textual::pipeline_layout(device));
    let pipeline = textual::main::pipeline(device, &module, &layout);
    let result = Storage::new(device, &textual::Result(0.0));
    let run = |group: tweakgen::BindGroup| {
        dispatch((device, queue), &pipeline, |pass| {
            group.set(pass);
            let own = textual::Group1 { result: result.buffer() }.create(device).raw();
            pass.set_bind_group(textual::Group1::INDEX, &own, &[]);
        });
        result.read(device, queue).unwrap().0
    };

    let mut view = Uniform::<textual::View>::new(device);
    assert!(!view.upload(queue));
    assert_eq!(run(textual::Group0 { view: &view }.create(device)), 16.0);
    view.zoom = 3.0;
    assert!(view.upload(queue));
    assert_eq!(run(textual::Group0 { view: &view }.create(device)), 24.0);

    let other = Uniform::with_value(device, textual::View { zoom: 0.5 });
    let part = other.buffer().as_entire_buffer_binding();
    assert_eq!(run(textual::Group0 { view: &part }.create(device)), 4.0);
}

#[test]
fn storage_keeps_its_length() {
    let (device, queue) = &gpu(Features::empty());
    let cells = Storage::with_usage(device, &vec![0_u32; 3], BufferUsages::INDIRECT);
    assert!(cells.buffer().usage().contains(BufferUsages::INDIRECT | BufferUsages::STORAGE));
    cells.write(queue, &vec![1, 2, 3]).unwrap();
    let error = cells.write(queue, &vec![1]).unwrap_err();
    assert!(matches!(error, StorageError::Size { buffer: 12_usize, value: 4_usize, .. }));
    assert_eq!(cells.read(device, queue).unwrap(), [1, 2, 3]);
}

#[test]
fn a_texture_loads_from_code_and_from_the_panel() {
    let (device, queue) = &gpu(Features::empty());
    let mut texture = Texture::new(device, queue);
    texture.load(data("green.png")).unwrap();
    assert!(texture.load("missing.png").is_err() && texture.load_bytes(b"no image").is_err());
    assert_eq!((texture.size(), texture.view().texture().width()), ([2, 1], 2));

    let mut photo = Texture::new(device, queue);
    let mut panel = synced(&mut photo.named("photo"));
    assert_eq!(panel.get("photo"), Some(Value::Text(String::new())));
    assert_eq!(panel.get("photo.mipmaps"), Some(Value::Bool(true)));
    for wrap in ["Repeat", "Clamp", "Mirror"] {
        panel.set("photo.wrap", wrap).unwrap();
    }
    for filter in ["Linear", "Nearest"] {
        panel.set("photo.filter", filter).unwrap();
    }
    panel.set("photo", data("green.png").to_str().unwrap()).unwrap();
    assert!(panel.sync(&mut photo.named("photo")));
    assert_eq!(photo.size(), [2, 1]);
}
