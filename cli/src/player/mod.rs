//! Draws a shader from its model alone, for `preview` and `render`.

mod block;
mod full_screen;
pub mod gpu;
mod groups;
mod hosted;
pub mod image;
mod inputs;
mod quad;
pub mod scene;
mod settings;
mod source;
mod stages;
pub mod window;

use tweakgen::Panel;
use tweakgen_reflect::{Diagnostic, model::Shader};

use self::{gpu::Gpu, inputs::Inputs, scene::Scene, source::Source};
use crate::{
    Checked, Status,
    report::{self, fail},
};

/// What both commands take.
#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    source: source::Args,
    /// Width and height in pixels
    #[arg(long, value_name = "WxH", default_value = "1280x720", value_parser = parse_size)]
    pub size: [u32; 2],
    /// The time at the start
    #[arg(long, value_name = "SECONDS", default_value_t = 0.0, value_parser = parse_finite)]
    #[arg(allow_negative_numbers = true)]
    pub time: f64,
    #[command(flatten)]
    settings: settings::Settings,
    #[command(flatten)]
    stages: stages::Choice,
}

impl Args {
    /// The shader and its warnings. They have been reported, and so has an error.
    pub fn read(&self) -> Result<(Source, Shader, Vec<Diagnostic>), Status> {
        let source = self.source.locate().map_err(|error| fail(&error))?;
        let mut reflection = source.read_first();
        reflection.diagnostics.iter().for_each(report::diagnostic);
        let (_, shader) = reflection.shaders.pop().ok_or(Status::InputError)?;
        source.chosen_variant(&shader).map_err(|error| report::usage_error(&error))?;
        self.stages.check(&shader).map_err(|error| report::usage_error(&error))?;
        // This needs no device, so it is said where there is none too.
        stages::Stages::choose(&shader, &self.stages, &mut Vec::new())
            .map_err(|error| fail(&error))?;
        Ok((source, shader, reflection.diagnostics))
    }
}

/// A shader that runs.
pub struct Player {
    pub scene: Scene,
    pub inputs: Inputs,
}

impl Player {
    /// Starts with what `panel` has saved and what `args` set, but for constants, which take
    /// another version to [`follow`](Self::follow). The error has been reported.
    pub fn start(
        gpu: &Gpu,
        args: &Args,
        (source, shader): (&Source, &Shader),
        panel: &mut Panel,
    ) -> Result<Self, Status> {
        let mut inputs = Inputs::new(gpu, shader, source.owner(), None);
        args.settings.apply(panel, &mut inputs)?;
        for (name, value) in source.chosen_variant(shader).map_err(|error| fail(&error))? {
            panel
                .set(&name, value)
                .map_err(|error| fail(&Diagnostic::without_span(error.to_string())))?;
        }
        panel.sync(&mut inputs);
        let scene = Scene::new(gpu, shader, &args.stages, &inputs).map_err(|error| fail(&error))?;
        scene.warnings.iter().for_each(report::diagnostic);
        Ok(Self { scene, inputs })
    }

    /// Changes to another version of the shader. After an error nothing has changed.
    pub fn follow(&mut self, gpu: &Gpu, args: &Args, shader: &Shader) -> Checked<()> {
        let inputs = Inputs::new(gpu, shader, self.inputs.owner.clone(), Some(&self.inputs));
        self.scene = Scene::new(gpu, shader, &args.stages, &inputs)?;
        self.inputs.replace(inputs, shader);
        Ok(())
    }
}

fn parse_size(text: &str) -> Result<[u32; 2], &'static str> {
    let side = |text: &str| text.parse().ok().filter(|pixels| *pixels > 0);
    let sides = text.split_once(['x', 'X', '×']).and_then(|(w, h)| Some([side(w)?, side(h)?]));
    sides.ok_or("expected two whole numbers above 0, as in 1920x1080")
}

pub fn parse_finite(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|number: &f64| number.is_finite()).ok_or("expected a number")
}

fn warning(message: impl Into<String>) -> Diagnostic {
    report::as_warning(Diagnostic::without_span(message))
}
