//! `generate`.

use std::path::PathBuf;

use tweakgen_build::__cli::Job;
use tweakgen_reflect::Diagnostic;

use crate::{
    Status,
    report::{self, count},
    selection::Selection,
};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    selection: Selection,
    /// The folder for mod.rs and a file for each shader
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Write nothing, and fail if the folder is not up to date
    #[arg(long)]
    check: bool,
}

pub fn run(args: &Args) -> Status {
    let mut jobs = match args.selection.read() {
        Ok(jobs) => jobs,
        Err(error) => return report::wrong_call(&error),
    };
    let [job] = &mut jobs[..] else {
        return report::wrong_call(
            &Diagnostic::unplaced("one folder takes the code of one package")
                .help("choose it with `-p`"),
        );
    };
    let summary = generate(job, args);
    job.diagnostics.iter().for_each(report::diagnostic);
    summary.iter().for_each(|summary| report::remark(summary));
    report::status(&jobs)
}

fn generate(job: &mut Job, args: &Args) -> Option<String> {
    let output = job.generate()?;
    if args.check {
        let is_stale = |path: PathBuf| {
            Diagnostic::unplaced(format!("`{}` is stale", path.display()))
                .help("run this without `--check`")
        };
        job.diagnostics.extend(output.stale(&args.out).into_iter().map(is_stale));
        return None;
    }
    let touched = output.write(&args.out).map_err(|error| job.diagnostics.push(*error)).ok()?;
    Some(format!(
        "{}, {} changed in `{}`",
        count(job.shaders.len(), "shader"),
        count(touched.len(), "file"),
        args.out.display()
    ))
}
