//! The overlay's pixels, and its input from a host that is not winit.

use tweakgen::{
    Overlay,
    egui::{CursorIcon, Event, Key, Modifiers, PointerButton, Pos2, pos2},
    f16,
    wgpu::{self, TextureFormat},
};
use tweakgen_tests::{
    drawing::{SIDE, render},
    shaders::panel::{controls, flat},
};

fn two_colours() -> controls::Params {
    controls::Params {
        ink: [0.2, 0.4, 0.6],
        tint: [0.215_861, 0.0, 1.0, 1.0],
        ..Default::default()
    }
}

#[test]
fn the_colours_are_the_same_on_srgb_and_plain_targets() {
    let (gpu, mut params) = (tweakgen_tests::gpu(), two_colours());
    for format in [TextureFormat::Rgba8Unorm, TextureFormat::Rgba8UnormSrgb] {
        let mut overlay = Overlay::offscreen(&gpu.0, &gpu.1, format);
        for visible in [true, false, true] {
            overlay.panel_mut().set_visible(visible);
            let pixels = render(&gpu, format, |encoder, view| {
                assert!(!overlay.draw(encoder, view, &mut params))
            });
            for swatch in [[51, 102, 153, 255], [128, 0, 255, 255]] {
                let area = pixels.iter().filter(|&&pixel| pixel == swatch).count();
                assert_eq!(area > 500, visible, "{area} pixels of {swatch:?} on {format:?}");
            }
            assert_eq!(pixels.iter().any(|&pixel| pixel != [0; 4]), visible);
        }
    }
}

#[test]
fn a_float_target_gets_linear_light() {
    let (gpu, format) = (tweakgen_tests::gpu(), TextureFormat::Rgba16Float);
    let mut overlay = Overlay::offscreen(&gpu.0, &gpu.1, format);
    overlay.panel_mut().set_visible(true);
    let bytes =
        render(&gpu, format, |encoder, view| _ = overlay.draw(encoder, view, &mut two_colours()));
    let halves = bytes.as_flattened().as_chunks().0.iter();
    let channels: Vec<_> = halves.map(|&half| f16::from_le_bytes(half).to_f32()).collect();
    // The sRGB colour 0.2, 0.4, 0.6.
    let is_ink = |pixel: &&[f32]| {
        pixel.iter().zip([0.0331, 0.1329, 0.3185, 1.0]).all(|(it, ink)| (it - ink).abs() < 0.001)
    };
    assert!(channels.chunks(4).filter(is_ink).count() > 500);
}

/// A host with one slider, from 0 to 1.
struct Host {
    gpu: (wgpu::Device, wgpu::Queue),
    overlay: Overlay,
    paint: flat::Paint,
    /// The width of the screen in points.
    width: f32,
}

const FORMAT: TextureFormat = TextureFormat::Rgba8Unorm;

impl Host {
    fn new(scale: f32) -> Self {
        let gpu = tweakgen_tests::gpu();
        let mut overlay = Overlay::without_winit(&gpu.0, &gpu.1, FORMAT);
        overlay.panel_mut().set_visible(true);
        overlay.set_scale_factor(scale);
        let mut host = Self { gpu, overlay, paint: Default::default(), width: SIDE as f32 / scale };
        host.frame();
        host
    }

    fn frame(&mut self) -> Vec<[u8; 4]> {
        render(&self.gpu, FORMAT, |encoder, view| {
            self.overlay.draw(encoder, view, &mut self.paint);
        })
    }

    /// Says whether the panel consumed the event, after which two frames run.
    fn send(&mut self, event: Event) -> bool {
        let is_consumed = self.overlay.on_input(event);
        self.frame();
        self.frame();
        is_consumed
    }

    /// A point on the slider's row, at a distance from the right of the screen.
    fn slider(&self, inset: f32) -> Pos2 {
        pos2(self.width - inset, 97.0)
    }

    fn button(&mut self, pos: Pos2, pressed: bool) -> bool {
        self.send(Event::PointerMoved(pos));
        let (button, modifiers) = (PointerButton::Primary, Modifiers::NONE);
        self.send(Event::PointerButton { pos, button, pressed, modifiers })
    }

    /// Within one frame, since a busy machine's frames could make it a long press.
    fn click(&mut self, pos: Pos2) {
        self.send(Event::PointerMoved(pos));
        let (button, modifiers) = (PointerButton::Primary, Modifiers::NONE);
        self.overlay.on_input(Event::PointerButton { pos, button, pressed: true, modifiers });
        self.send(Event::PointerButton { pos, button, pressed: false, modifiers });
    }

    fn press(&mut self, modifiers: Modifiers, key: Key) -> bool {
        let event =
            |pressed| Event::Key { key, physical_key: None, pressed, repeat: false, modifiers };
        let is_consumed = self.send(event(true));
        assert!(!self.send(event(false)), "the application sees each release");
        is_consumed
    }
}

#[test]
fn a_host_drags_types_and_undoes_at_any_scale() {
    for scale in [1.0, 1.5] {
        let mut host = Host::new(scale);
        assert!(!host.button(pos2(2.0, 300.0), true) && !host.button(pos2(2.0, 300.0), false));
        assert!(!host.press(Modifiers::NONE, Key::W) && !host.press(Modifiers::COMMAND, Key::Z));

        assert!(host.button(host.slider(150.0), true));
        assert!(host.send(Event::PointerMoved(host.slider(1.0))));
        host.button(host.slider(1.0), false);
        assert_eq!(host.paint.level, 1.0);

        host.click(host.slider(35.0));
        assert!(host.overlay.platform_output().ime.is_some());
        assert!(host.send(Event::Text("0.25".into())) && host.press(Modifiers::NONE, Key::Enter));
        assert_eq!(host.paint.level, 0.25);
        assert!(host.press(Modifiers::COMMAND, Key::Z));
        assert_eq!(host.paint.level, 1.0);
    }
}

#[test]
fn hiding_the_panel_gives_back_the_cursor_and_the_keyboard() {
    let mut host = Host::new(1.0);
    let search = pos2(host.width - 250.0, 58.0);
    host.click(search);
    let asked = |host: &Host| {
        let output = host.overlay.platform_output();
        (output.cursor_icon, output.ime.is_some())
    };
    assert_eq!(asked(&host), (CursorIcon::Text, true));

    assert!(host.press(Modifiers::NONE, Key::F1));
    assert_eq!(asked(&host), (CursorIcon::Default, false));
    assert!(!host.overlay.needs_redraw() && !host.button(search, true));
    assert!(host.frame().iter().all(|&pixel| pixel == [0; 4]));
}

#[test]
fn a_scale_that_is_no_size_is_ignored() {
    let mut host = Host::new(1.0);
    let covered = |host: &mut Host| host.frame().iter().filter(|pixel| pixel[3] == 255).count();
    let before = covered(&mut host);
    for scale in [0.0, -1.0, f32::NAN, f32::INFINITY] {
        host.overlay.set_scale_factor(scale);
        assert_eq!(covered(&mut host), before);
    }
}
