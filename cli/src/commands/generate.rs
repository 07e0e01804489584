//! `generate`.

use std::path::PathBuf;

use tweakgen_build::__cli::Job;
use tweakgen_reflect::Diagnostic;

use crate::{
    Checked, Status,
    report::{self, count},
    selection::Selection,
    watch::Watch,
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
    /// Keep running, and write again after each change
    #[arg(long, conflicts_with = "check")]
    watch: bool,
}

pub fn run(args: &Args) -> Status {
    let mut job = match read(args) {
        Ok(job) => job,
        Err(error) => return report::usage_error(&error),
    };
    if !args.watch {
        return generate_and_report(&mut job, args);
    }
    let mut earlier = Watch::new(&job);
    loop {
        let result = read(args).map(|new| job = new);
        let mut watch = Watch::new(&job);
        match result {
            Ok(()) => generate_and_report(&mut job, args),
            Err(error) => report::usage_error(&error),
        };
        watch.wait(&mut earlier);
        earlier = watch;
    }
}

fn read(args: &Args) -> Checked<Job> {
    args.selection.read_one()?.ok_or_else(|| {
        let error = Diagnostic::without_span("one folder takes the code of one package");
        error.help("choose it with `-p`").into()
    })
}

fn generate_and_report(job: &mut Job, args: &Args) -> Status {
    let summary = generate(job, args);
    job.diagnostics.iter().for_each(report::diagnostic);
    if let Some(summary) = &summary {
        report::remark(summary);
    }
    report::status(std::slice::from_ref(job))
}

fn generate(job: &mut Job, args: &Args) -> Option<String> {
    let output = job.generate()?;
    if args.check {
        let is_stale = |path: PathBuf| {
            Diagnostic::without_span(format!("`{}` is stale", path.display()))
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
