//! `check`.

use crate::{
    Status, json,
    report::{self, count},
    selection::Selection,
};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    selection: Selection,
    /// Fail on a warning too
    #[arg(long)]
    deny_warnings: bool,
    /// How diagnostics are printed
    #[arg(long, value_enum, value_name = "FORMAT", default_value = "human")]
    message_format: MessageFormat,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum MessageFormat {
    /// As rustc does, on standard error
    Human,
    /// One object a line, on standard output
    Json,
}

pub fn run(args: &Args) -> Status {
    let mut jobs = match args.selection.read() {
        Ok(jobs) => jobs,
        Err(error) => return report::usage_error(&error),
    };
    // Pipelines and templates have errors that show only here.
    jobs.iter_mut().for_each(|job| drop(job.generate()));
    let (errors, warnings): (Vec<_>, Vec<_>) =
        report::all_diagnostics(&jobs).partition(|diagnostic| diagnostic.is_error());
    match args.message_format {
        MessageFormat::Json => {
            report::all_diagnostics(&jobs).for_each(|it| report::result(&json::diagnostic_line(it)))
        }
        MessageFormat::Human => {
            report::all_diagnostics(&jobs).for_each(report::diagnostic);
            let shaders = count(jobs.iter().map(|job| job.shaders.len()).sum(), "valid shader");
            report::remark(&format!(
                "{shaders}, {}, {}",
                count(errors.len(), "error"),
                count(warnings.len(), "warning")
            ));
        }
    }
    if args.deny_warnings && !warnings.is_empty() {
        Status::InputError
    } else {
        report::status(&jobs)
    }
}
