//! An open preview: its events, its frames and its reloads.

use std::path::{Path, PathBuf};

use tweakgen::{
    __v1::{Auto, Sources, Watcher, first_error},
    Error, ErrorKind, FrameInfo, Overlay, wgpu,
};
use tweakgen_reflect::{
    Diagnostic,
    model::{Convention, Shader},
};
use winit::{event::WindowEvent, event_loop::ActiveEventLoop};

use super::{playback::Playback, pointer::Pointer, screen::Screen, visibility::Visibility};
use crate::{
    Checked, Status,
    player::{Args, Player, image, scene::format_for, source::Source},
    report::{self, fail},
    saved,
};

pub struct Session<'a> {
    args: &'a Args,
    name: String,
    watcher: Watcher,
    player: Player,
    playback: Playback,
    overlay: Overlay,
    frame: FrameInfo,
    pointer: Pointer,
    /// The diagnostics of the latest version, so that a save does not repeat them.
    reported: Vec<String>,
    visibility: Visibility,
    screen: Screen,
}

impl<'a> Session<'a> {
    /// The error has been reported, and so has each of `warnings`.
    pub fn open(
        event_loop: &ActiveEventLoop,
        args: &'a Args,
        source: &Source,
        (shader, warnings): (Shader, Vec<Diagnostic>),
        wake: impl Fn() + Send + 'static,
    ) -> Result<Self, Status> {
        let name = shader.name.clone();
        let screen = Screen::open(event_loop, &title(&name), args.size, format_for(&shader))
            .map_err(|error| fail(&error))?;
        let gpu = &screen.gpu;
        let mut overlay =
            Overlay::new(screen.window.clone(), &gpu.device, &gpu.queue, screen.format());
        let mut playback = Playback::new(args.time);

        let panel = overlay.panel_mut();
        let folder = source.path.parent().unwrap_or(Path::new(""));
        panel.set_title(&name);
        panel.set_visible(true);
        panel.set_preset_folder(folder.join("presets").join(&name));
        let options = source.options_with(Default::default());
        panel.write_back_to(&Sources { inputs: source.inputs(), options });
        // What comes first stands at the top.
        panel.sync(&mut playback);
        panel.persist(saved::preview_folder(&source.path));
        let player = Player::start(gpu, args, (source, &shader), panel)?;

        let options = source.options_with(player.inputs.constants.values());
        let watcher = Watcher::new(source.inputs(), options, wake)
            .map_err(|error| fail(&Diagnostic::without_span(error.to_string())))?;
        let mut frame = FrameInfo::default();
        frame.delta = 1.0 / 60.0;
        Ok(Self {
            args,
            name,
            watcher,
            reported: warnings
                .iter()
                .chain(&player.scene.warnings)
                .map(Diagnostic::render)
                .collect(),
            player,
            playback,
            overlay,
            frame,
            pointer: Pointer::default(),
            visibility: Visibility::new(&screen.window),
            screen,
        })
    }

    /// Takes the latest version of the shader, or keeps the last good one and shows why.
    pub fn reload(&mut self) {
        let Some(mut reflection) = self.watcher.take() else { return };
        if let Some((_, shader)) = reflection.shaders.pop() {
            match self.player.follow(&self.screen.gpu, self.args, &shader) {
                Ok(()) => reflection.diagnostics.extend_from_slice(&self.player.scene.warnings),
                Err(error) => reflection.diagnostics.push(*error),
            }
        }
        let texts: Vec<_> = reflection.diagnostics.iter().map(Diagnostic::render).collect();
        if texts != self.reported {
            reflection.diagnostics.iter().for_each(report::diagnostic);
            self.reported = texts;
        }
        let error = first_error(&reflection.diagnostics);
        let constants = &mut self.player.inputs.constants;
        if std::mem::replace(&mut constants.error, error).is_some() && constants.error.is_none() {
            report::remark(&format!("`{}` runs again", self.name));
        }
        // The tuned values have to be in the new layout before it is drawn.
        self.overlay.panel_mut().sync(&mut (&mut self.playback, &mut self.player.inputs));
        self.screen.window.request_redraw();
    }

    pub fn on_event(&mut self, event: &WindowEvent) -> Checked<()> {
        let (pointer, is_used) = (self.pointer, self.overlay.on_event(event));
        self.pointer.on_event(event, is_used);
        match event {
            _ if is_used => {}
            WindowEvent::Resized(_) => self.screen.configure(),
            WindowEvent::RedrawRequested => self.redraw(),
            WindowEvent::Occluded(is_occluded) => {
                self.visibility.is_occluded = *is_occluded;
                self.screen.window.request_redraw();
            }
            _ => {}
        }
        if pointer != self.pointer && self.player.scene.reads(Auto::Mouse) {
            self.screen.window.request_redraw();
        }
        self.screen.gpu.check()
    }

    fn redraw(&mut self) {
        let is_hidden = self.visibility.is_hidden(&self.screen.window);
        let Some(target) = (!is_hidden).then(|| self.screen.acquire()).flatten() else {
            return self.playback.rest();
        };
        let picture = self.draw_shader();
        let (gpu, inputs) = (&self.screen.gpu, &mut self.player.inputs);
        let view = target.texture.create_view(&Default::default());
        let mut encoder = gpu.device.create_command_encoder(&Default::default());
        self.screen.show(&mut encoder, picture.clone(), &view);
        let changed =
            self.overlay.draw(&mut encoder, &view, &mut (&mut self.playback, &mut *inputs));
        gpu.queue.submit([encoder.finish()]);
        self.screen.window.pre_present_notify();
        gpu.queue.present(target);

        if let Some(values) = inputs.constants.take_edited() {
            self.watcher.set_values(values);
        }
        if self.playback.take_screenshot_request() {
            self.save(&picture);
        }
        if changed || self.playback.is_running() {
            self.screen.window.request_redraw();
        }
    }

    fn draw_shader(&mut self) -> wgpu::Texture {
        let Player { scene, inputs } = &mut self.player;
        let moves = [Auto::Time, Auto::Delta, Auto::Frame].iter().any(|auto| scene.reads(*auto))
            || inputs.has_moving_host_value();
        self.playback.set_has_clock(moves);
        self.playback.advance(&mut self.frame);

        let window = self.screen.size().map(f64::from);
        let most = f64::from(self.screen.gpu.longest_side()) / window[0].max(window[1]);
        let size = window.map(|side| (side * self.playback.scale().min(most)).round().max(1.0));
        let mouse = self.pointer.take(scene.follows_drags, |[x, y]| {
            let y = if scene.convention == Convention::OpenGl { window[1] - y } else { y };
            [x * size[0] / window[0], y * size[1] / window[1]]
        });
        self.frame.resolution = size.map(|side| side as f32);
        self.frame.mouse = mouse.map(|pixels| pixels as f32);
        inputs.fill(&self.frame);
        scene.draw(inputs, size.map(|side| side as u32))
    }

    fn save(&mut self, picture: &wgpu::Texture) {
        let mut names = (1..).map(|number| PathBuf::from(format!("{}-{number}.png", self.name)));
        let file = names.find(|file| file.symlink_metadata().is_err()).unwrap_or_default();
        match image::save(&self.screen.gpu, picture, &file) {
            Ok(()) => {
                let file = file.display().to_string();
                self.screen.window.set_title(&format!("{} (saved {file})", title(&self.name)));
                report::result(&file);
            }
            Err(error) => self.playback.message = Some(Error::new(ErrorKind::Io, error.message)),
        }
    }
}

fn title(name: &str) -> String {
    format!("{name} - tweakgen preview")
}
