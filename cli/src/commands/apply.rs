//! `apply`.

use std::{
    cmp::Reverse,
    collections::BTreeSet,
    fs,
    path::{Path, PathBuf},
};

use clap::builder::styling::{AnsiColor, Style};
use tweakgen_build::__cli::Job;
use tweakgen_core::frontend::StateFiles;
use tweakgen_reflect::{
    Diagnostic, Options,
    write_back::{self, Values},
};
use tweakgen_schema::{
    file::{FileEdit, apply_edits},
    path::canonical,
};

use crate::{
    Checked, Status,
    report::{self, HEADING, as_warning, count},
    saved::{STATE_FOLDER, Saved, preview_folder},
    selection::{Selection, package_around},
};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    selection: Selection,
    /// Take the values from this file [default: those that a panel has saved]
    #[arg(long, value_name = "FILE")]
    preset: Option<PathBuf>,
    /// Write nothing, and print a unified diff
    #[arg(long)]
    dry_run: bool,
}

pub fn run(args: &Args) -> Status {
    let job = match args.selection.read_one() {
        Ok(Some(job)) => job,
        Ok(None) => {
            let error = Diagnostic::without_span("values belong to one package");
            return report::usage_error(&error.help("choose it with `-p`"));
        }
        Err(error) => return report::usage_error(&error),
    };
    // A file may be valid only as a part of its package: a Rust module, or an included file.
    let in_package = job.has_errors().then(|| args.selection.read_package_of_file()).flatten();
    let (job, only_for) = match in_package {
        Some((job, file)) if !job.has_errors() => (job, Some(file)),
        _ => (job, None),
    };
    let mut diagnostics: Vec<_> =
        job.diagnostics.iter().filter(|it| it.is_error()).cloned().collect();
    let summary = diagnostics.is_empty().then(|| apply(&job, only_for, args, &mut diagnostics));
    let summary = summary.and_then(|it| it.map_err(|error| diagnostics.push(*error)).ok());
    diagnostics.iter().for_each(report::diagnostic);
    if let Some(summary) = &summary {
        report::remark(summary);
    }
    if diagnostics.iter().any(Diagnostic::is_error) { Status::InputError } else { Status::Fine }
}

fn apply(
    job: &Job,
    only_for: Option<PathBuf>,
    args: &Args,
    diagnostics: &mut Vec<Diagnostic>,
) -> Checked<String> {
    let saved = match &args.preset {
        Some(path) => vec![Saved::preset(path)?],
        None => saved_states(job, only_for.as_deref(), diagnostics)?,
    };
    let values = |it: &Saved| Values {
        only_for: it.values.only_for.clone().or(only_for.clone()),
        ..it.values.clone()
    };
    let plan =
        write_back::plan(&job.inputs, &job.options, &saved.iter().map(values).collect::<Vec<_>>());
    diagnostics.extend(plan.diagnostics);
    if diagnostics.iter().any(Diagnostic::is_error) {
        return Ok("nothing is written".to_owned());
    }
    let has_values = saved.iter().any(|it| !it.values.entries.is_empty());
    if has_values && args.preset.is_some() && plan.settled.iter().all(BTreeSet::is_empty) {
        return Err(Diagnostic::without_span(
            "no value of the preset belongs to a declaration here",
        )
        .into());
    }
    let names: Vec<_> = plan.edits.iter().map(|edit| format!("`{}`", edit.name)).collect();
    let (defaults, names) = (count(plan.changed, "default"), names.join(", "));
    if args.dry_run {
        plan.edits.iter().for_each(|edit| print_diff(edit, &job.options));
    } else {
        apply_edits(&plan.edits).map_err(Diagnostic::from)?;
        // Left there, they would hide the next edit of a default.
        for (state, keys) in saved.iter().zip(&plan.settled) {
            if let Some(folder) = state.path.parent()
                && state.values.is_saved_state
                && !keys.is_empty()
                && let Err(error) = StateFiles::remove_values(folder, keys)
            {
                diagnostics.push(as_warning(Diagnostic::without_span(error.to_string())));
            }
        }
    }
    Ok(match (plan.changed, args.dry_run) {
        (0, _) => "no default changes".to_owned(),
        (_, true) => format!("{defaults} would be written to {names}"),
        (_, false) => format!("{defaults} written to {names}"),
    })
}

/// Those of `preview` and of the application, newest first.
fn saved_states(
    job: &Job,
    only_for: Option<&Path>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Checked<Vec<Saved>> {
    let (mut states, mut skipped) = (Vec::new(), Vec::new());
    let is_meant =
        |input: &&PathBuf| only_for.is_none_or(|file| canonical(input).is_ok_and(|it| it == file));
    for input in job.inputs.iter().filter(is_meant) {
        if let Some(mut state) = Saved::state_in(&preview_folder(input), &mut skipped) {
            state.values.only_for = Some(input.clone());
            states.push(state);
        }
    }
    let packages = job.inputs.iter().chain(&job.options.rust).filter_map(|it| package_around(it));
    // An application saves where it is started, which may be the root of the workspace.
    let roots = packages.chain([job.options.base.clone()]).chain(std::env::current_dir());
    let roots: BTreeSet<_> = roots.filter_map(|root| canonical(root).ok()).collect();
    states.extend(
        roots.iter().filter_map(|root| Saved::state_in(&root.join(STATE_FOLDER), &mut skipped)),
    );
    diagnostics.extend(skipped.into_iter().map(as_warning));
    if states.is_empty() {
        let help = "tune some in `preview` or in a panel with `persist(\".tweakgen\")`, or name a file with `--preset`";
        return Err(Diagnostic::without_span("there are no saved values").help(help).into());
    }
    states.sort_by_cached_key(|state| {
        Reverse(fs::metadata(&state.path).and_then(|it| it.modified()).ok())
    });
    Ok(states)
}

fn print_diff(edit: &FileEdit, options: &Options) {
    // With its own line ends, `patch` takes it.
    let text = |bytes: &[u8]| match str::from_utf8(bytes) {
        Ok(text) if !text.contains('\0') => text.to_owned(),
        _ => options.decode(bytes),
    };
    let (before, after) = (text(&edit.before), text(&edit.after));
    let diff = similar::TextDiff::from_lines(&before, &after);
    let diff = diff
        .unified_diff()
        .header(&format!("a/{}", edit.name), &format!("b/{}", edit.name))
        .to_string();
    for (index, line) in diff.split_terminator('\n').enumerate() {
        let style = match line.chars().next() {
            _ if index < 2 => HEADING,
            Some('+') => AnsiColor::Green.on_default(),
            Some('-') => AnsiColor::Red.on_default(),
            Some('@') => AnsiColor::Cyan.on_default(),
            _ => Style::new(),
        };
        report::result(&format!("{style}{line}{style:#}"));
    }
}
