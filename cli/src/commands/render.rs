//! `render`.

use std::{
    io::{IsTerminal as _, Write as _},
    ops::Range,
    path::{Path, PathBuf},
};

use tweakgen::{FrameInfo, Overlay, wgpu};
use tweakgen_reflect::Diagnostic;

use crate::{
    Checked, Status,
    player::{self, Player, gpu::Gpu, image, scene::format_for},
    report::{self, fail},
};

#[derive(clap::Args)]
#[group(id = "render")]
pub struct Args {
    /// The file to write. With --frames, each number takes the place of ####, or ends the name
    #[arg(short, long, value_name = "PNG", value_parser = parse_png)]
    out: PathBuf,
    #[command(flatten)]
    player: player::Args,
    /// Draw the panel too
    #[arg(long)]
    panel: bool,
    /// Write a sequence: 60 or 0..60 for the frames 0 to 59, 30..=60 to include the last
    #[arg(long, value_name = "RANGE", value_parser = parse_frames)]
    frames: Option<Range<u32>>,
    /// Frames a second
    #[arg(long, default_value_t = 30.0, value_parser = parse_fps)]
    fps: f64,
}

fn parse_png(text: &str) -> Result<PathBuf, &'static str> {
    let path = PathBuf::from(text);
    let is_png = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("png"));
    is_png.then_some(path).ok_or("the name has to end in `.png`")
}

fn parse_frames(text: &str) -> Result<Range<u32>, &'static str> {
    let (start, end) = text.split_once("..").unwrap_or(("0", text));
    let end = match end.strip_prefix('=') {
        Some(last) => last.parse().ok().and_then(|last: u32| last.checked_add(1)),
        None => end.parse().ok(),
    };
    let range = start.parse().ok().zip(end).map(|(start, end)| start..end);
    range.filter(|range| !range.is_empty()).ok_or("expected at least one frame, as in 0..60")
}

fn parse_fps(text: &str) -> Result<f64, &'static str> {
    player::parse_finite(text).ok().filter(|fps| *fps > 0.0).ok_or("expected a number above 0")
}

pub fn run(args: &Args) -> Status {
    render(args).err().unwrap_or(Status::Fine)
}

fn render(args: &Args) -> Result<(), Status> {
    let player = &args.player;
    let (source, shader, _) = player.read()?;

    let instance =
        wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle_from_env());
    let gpu = Gpu::open(&instance, None).map_err(|error| fail(&error))?;
    if player.size.iter().any(|side| *side > gpu.longest_side()) {
        let message = format!("this GPU draws at most {} pixels a side", gpu.longest_side());
        return Err(fail(&Diagnostic::without_span(message).help("give a smaller `--size`")));
    }
    let mut overlay = Overlay::offscreen(&gpu.device, &gpu.queue, format_for(&shader));
    overlay.panel_mut().set_title(&shader.name);
    overlay.panel_mut().set_visible(args.panel);
    let mut player = Player::start(&gpu, player, (&source, &shader), overlay.panel_mut())?;
    let constants = player.inputs.constants.values();
    if !constants.is_empty() {
        let mut reflection = source.read(constants);
        reflection.diagnostics.iter().filter(|it| it.is_error()).for_each(report::diagnostic);
        let (_, shader) = reflection.shaders.pop().ok_or(Status::InputError)?;
        player.follow(&gpu, &args.player, &shader).map_err(|error| fail(&error))?;
        overlay.panel_mut().sync(&mut player.inputs);
    }
    write_frames(args, &gpu, player, overlay).map_err(|error| fail(&error))
}

fn write_frames(args: &Args, gpu: &Gpu, player: Player, mut overlay: Overlay) -> Checked<()> {
    let Player { mut scene, mut inputs } = player;
    let (frames, size) = (args.frames.clone().unwrap_or(0..1), args.player.size);
    let progress = Progress::new(frames.len());
    let mut frame = FrameInfo::default();
    (frame.resolution, frame.delta) = (size.map(|side| side as f32), args.fps.recip());
    for (done, number) in frames.clone().enumerate() {
        progress.show(done);
        frame.frame = number.into();
        frame.time = args.player.time + f64::from(number) / args.fps;
        inputs.fill(&frame);
        let mut picture = scene.draw(&inputs, size);
        if args.panel {
            // The scene keeps its picture for the next frame, so the panel goes on a copy.
            let mut encoder = gpu.device.create_command_encoder(&Default::default());
            picture = gpu.copy(&mut encoder, &picture, picture.format());
            overlay.draw(&mut encoder, &picture.create_view(&Default::default()), &mut inputs);
            gpu.queue.submit([encoder.finish()]);
        }
        let file = match args.frames {
            Some(_) => numbered(&args.out, number, frames.end - 1),
            None => args.out.clone(),
        };
        image::save(gpu, &picture, &file)?;
    }
    Ok(())
}

/// All numbers of a sequence have one width, so that its files sort.
fn numbered(pattern: &Path, number: u32, last: u32) -> PathBuf {
    let stem = pattern.file_stem().unwrap_or_default().to_string_lossy();
    let stem = if stem.contains('#') { stem.into_owned() } else { format!("{stem}-####") };
    let (before, marks) = stem.split_at(stem.find('#').unwrap_or_default());
    let after = marks.trim_start_matches('#');
    let width = (marks.len() - after.len()).max(last.to_string().len());
    pattern.with_file_name(format!("{before}{number:0width$}{after}.png"))
}

/// A bar on standard error, for a sequence on a terminal. It is wiped at the end.
struct Progress {
    total: usize,
    is_shown: bool,
}

impl Progress {
    const WIDTH: usize = 30;

    fn new(total: usize) -> Self {
        Self { total, is_shown: total > 1 && std::io::stderr().is_terminal() }
    }

    fn show(&self, done: usize) {
        let bar = "=".repeat(done * Self::WIDTH / self.total);
        self.print(&format!("[{bar:0$}] {done}/{1} frames", Self::WIDTH, self.total));
    }

    fn print(&self, line: &str) {
        if self.is_shown {
            let _ = write!(std::io::stderr(), "{line:0$}\r", Self::WIDTH * 2);
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.print("");
    }
}
