//! A build script's run, which after an edit generates only the modules that the edit concerns.
//!
//! A [`Record`] of the last run tells which shaders have changed. Those are read again, with the
//! few others that decide what they share. If their [footprints](footprint) on the other modules
//! are as recorded, their own files are all that differs. In any other case everything is generated,
//! so an error is reported just as it is without a record.

mod footprint;
mod message;
mod record;
mod selection;
mod survey;
#[cfg(all(test, feature = "glsl", feature = "rust"))]
mod tests;
mod update;

use std::{
    collections::HashSet,
    env,
    ffi::OsStr,
    fs,
    path::{Path, PathBuf},
};

use message::Message;
use record::Record;
use selection::{Role, Selection};
use tweakgen_reflect::{FileQuery, Severity, digest, files_under};

use crate::{
    config::Config, emit::Emission, job::Job, output::Output, sources::Sources, watched::watched,
};

/// What a build script has to tell Cargo.
#[derive(Debug)]
pub struct Report {
    /// The diagnostics, rendered.
    pub messages: Vec<(Severity, String)>,
    /// The folders and files whose change calls for another run.
    pub watched: Vec<PathBuf>,
    /// Where shaders are looked for if none is named. It need not exist.
    pub usual_folder: PathBuf,
    /// The shader files that had to be read.
    pub inputs_read: Vec<PathBuf>,
}

/// Brings `tweakgen/` in `out_dir` up to date with the package at `root`, under `more` options.
pub fn build(root: PathBuf, more: Config, out_dir: &Path) -> Report {
    let sources = Sources::of_package(root, more);
    let (folder, record_file) = (out_dir.join("tweakgen"), out_dir.join("tweakgen.record"));
    let key = key(&sources);
    let last = Record::load(&record_file).filter(|last| Some(last.key) == key);
    let (mut job, generated) = last
        .and_then(|last| after_edits(&sources, last, &folder))
        .unwrap_or_else(|| from_scratch(&sources, key));

    let Some(Generated { output, record }) = generated else {
        return report(&sources, job, &Record::default());
    };
    // The record must not outlive the files that it describes, even if this run is cut short.
    let _ = fs::remove_file(&record_file);
    if let Err(error) = output.write(&folder) {
        job.diagnostics.push(*error);
    } else if let Some(record) = &record {
        record.save(&record_file);
    }
    report(&sources, job, &record.unwrap_or_default())
}

struct Generated {
    output: Output,
    record: Option<Record>,
}

fn from_scratch(sources: &Sources, key: Option<u64>) -> (Job, Option<Generated>) {
    let mut job = Job::read(sources, |_| true);
    let generated = job.with_plan(|plan, job| {
        let (output, needs) = Emission::new(plan, &job.config, &job.options)?.everything()?;
        let positions: Vec<_> = (0..job.traces.len() + job.config.pipelines.len()).collect();
        let record =
            key.and_then(|key| survey::record(key, sources, plan, job, &needs, &positions));
        Ok(Generated { output, record })
    });
    (job, generated)
}

/// `None` unless the edits are sure to leave the other modules as they are.
fn after_edits(
    sources: &Sources,
    mut record: Record,
    folder: &Path,
) -> Option<(Job, Option<Generated>)> {
    let present: HashSet<_> =
        fs::read_dir(folder).ok()?.flatten().map(|it| it.file_name()).collect();
    let kept: HashSet<_> = record.files().map(str::to_owned).collect();
    if !kept.iter().all(|name| present.contains(OsStr::new(name))) {
        return None;
    }

    let selection = Selection::new(&record)?;
    let mut job = Job::read(sources, |position| selection.roles[position] != Role::Unread);
    let mut pipeline_roles = selection.roles[record.first_pipeline()..].iter();
    job.config.pipelines.retain(|_, _| pipeline_roles.next() != Some(&Role::Unread));

    let mut of_this_plan = Vec::new();
    let output = job.with_plan(|plan, job| {
        of_this_plan.extend(plan.diagnostics.iter().map(Message::of));
        let (positions, entries) = (selection.read_entries(), survey::entries_of_modules(job));
        let is_edited = |module: usize| {
            positions.get(entries[module]).is_some_and(|&it| selection.roles[it] == Role::Edited)
        };
        let (output, needs) = Emission::new(plan, &job.config, &job.options)?.only(is_edited)?;
        let fresh = survey::record(record.key, sources, plan, job, &needs, &positions);
        Ok(fresh.is_some_and(|fresh| record.update(fresh, &selection)).then_some(output))
    })??;
    // The record has the warnings of the whole plan.
    job.diagnostics.retain(|diagnostic| !of_this_plan.contains(&Message::of(diagnostic)));
    Some((job, Some(Generated { output: Output { kept, ..output }, record: Some(record) })))
}

/// A digest of all that concerns every module. The build script's own file stands for the version
/// and the features of the generator.
fn key(sources: &Sources) -> Option<u64> {
    let script = fs::metadata(env::current_exe().ok()?).ok()?;
    let templates = sources.config.templates.iter().flat_map(|folder| {
        files_under(&sources.options.base.join(folder), |_| true).unwrap_or_default()
    });
    let templates: Vec<_> = templates.map(|file| FileQuery::Content.ask(&file)).collect();
    let inputs: Vec<_> =
        sources.inputs.iter().map(|input| (input.path.as_os_str(), &input.identity)).collect();
    // The other options follow from these.
    let settings = (
        &sources.config,
        &sources.options.base,
        &sources.options.include_dirs,
        &sources.options.packages,
        &sources.options.rust,
    );
    Some(digest(&(script.modified().ok()?, script.len(), settings, templates, inputs)))
}

/// `record` has the warnings and the files of the shaders that `job` has left out.
fn report(sources: &Sources, mut job: Job, record: &Record) -> Report {
    let messages =
        record.warnings().cloned().chain(job.diagnostics.iter().map(Message::of)).collect();
    job.files_read.extend(record.files_read());
    Report {
        messages: message::in_order(messages),
        watched: watched(&sources.config, &sources.options.base, &job.files_read),
        usual_folder: sources.options.base.join(sources.config.usual_folder()),
        inputs_read: job.inputs,
    }
}
