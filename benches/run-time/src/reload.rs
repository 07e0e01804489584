//! From the save of a 300-line shader to the first frame that has it, the driver's compile aside.

use std::{
    fs,
    sync::mpsc,
    time::{Duration, Instant},
};

use tweakgen::{__v1 as rt, Panel, Storage, Uniform};

use crate::{Result, shaders::waves};

const LINES: usize = 300;
const SAVES: usize = 21;

pub fn run() -> Result {
    let mut times = latencies()?;
    times.sort();
    let (median, worst) = (times[SAVES / 2], times[SAVES - 1]);
    println!("  median {median:.1?}, worst {worst:.1?} of {SAVES} saves");
    Ok(())
}

fn latencies() -> Result<Vec<Duration>> {
    let (device, queue) = crate::gpu()?;
    let folder = tempfile::tempdir()?;
    let file = folder.path().join(waves::__ORIGIN.stages[0].file);
    fs::create_dir_all(folder.path().join("shaders"))?;
    fs::write(&file, waves::SOURCE)?;

    let root = folder.path().to_string_lossy().into_owned().leak();
    let mut shader =
        rt::reloading(&device, rt::Origin { root, ..waves::__ORIGIN }, |device: &_| {
            let (module, layout) = (waves::shader_module(device), waves::pipeline_layout(device));
            let start = Instant::now();
            (waves::main::pipeline(device, &module, &layout), start.elapsed())
        });
    let (sender, woken) = mpsc::channel();
    shader.set_wake_callback(move || _ = sender.send(()));
    let (mut params, result) = (Uniform::new(&device), Storage::new(&device, &Default::default()));
    let group = waves::Group0 { params: &params, result: &result }.create(&device);
    let mut panel = Panel::new();

    // Gives the driver's share, if the frame has a new pipeline.
    let mut frame = || {
        let is_new = shader.update();
        panel.sync(&mut (&mut params, &mut shader));
        params.upload(&queue);
        let mut encoder = device.create_command_encoder(&Default::default());
        let mut pass = encoder.begin_compute_pass(&Default::default());
        pass.set_pipeline(&shader.0);
        group.matching(&shader).set(&mut pass);
        pass.dispatch_workgroups(1, 1, 1);
        drop(pass);
        queue.submit([encoder.finish()]);
        is_new.then_some(shader.1)
    };
    frame();
    let measure = |save: usize| {
        let text = version(save);
        let start = Instant::now();
        fs::write(&file, text)?;
        let compile = loop {
            woken.recv_timeout(Duration::from_secs(30))?;
            if let Some(compile) = frame() {
                break compile;
            }
        };
        let latency = start.elapsed() - compile;
        if result.read(&device, &queue)?.0[0] == save as f32 + 1.0 {
            Ok(latency)
        } else {
            Err(format!("the frame after save {save} has another shader's values").into())
        }
    };
    (1..=SAVES).map(measure).collect()
}

/// The shader with a new member in front, and with functions up to its full length.
fn version(save: usize) -> String {
    let member = format!("struct Params {{\n    added_{save}: f32, // @default: {save}");
    let mut text = (waves::SOURCE.replace("struct Params {", &member))
        .replace("params.gain", &format!("params.gain + params.added_{save}"));
    let mut last = 0;
    while text.lines().count() < LINES {
        text += &format!(
            "\nfn wave_{}(at: vec2f) -> f32 {{\n    \
                 let turned = mat2x2f(0.8, 0.6, -0.6, 0.8) * at * 1.{last};\n    \
                 let cell = fract(turned) - 0.5;\n    \
                 let ridge = smoothstep(0.1, 0.4, length(cell) + sin(turned.x) * 0.1);\n    \
                 return mix(wave_{last}(turned), ridge, 0.3);\n}}\n",
            last + 1
        );
        last += 1;
    }
    text.replace("wave_0(params", &format!("wave_{last}(params"))
}
