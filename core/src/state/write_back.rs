//! Makes the tuned values the defaults of their source.

use tweakgen_schema::{Widget, file::apply_edits};

use super::{export, history::History};
use crate::{
    Error, ErrorKind, Preset,
    control::Raw,
    section::{ControlState, Sections},
    target::{SourceFiles, SourcePlan},
};

/// What Write to source would do. Nothing is written until a command says so.
#[derive(Clone, Debug)]
pub struct WriteBack {
    changes: Vec<String>,
    values: Preset,
    plan: SourcePlan,
}

/// What a person has made of the controls whose values a source can hold.
fn tuned(sections: &Sections) -> Vec<(&ControlState, &Raw)> {
    let writable = sections
        .controls()
        .filter(|it| it.is_storable() && it.declaration().widget != Widget::Texture);
    writable.filter_map(|control| Some((control, control.tuned()?))).collect()
}

impl WriteBack {
    pub(super) fn plan(sections: &Sections, sources: &dyn SourceFiles) -> Result<Self, Vec<Error>> {
        let mut tuned = tuned(sections);
        let (values, not_finite) = export::preset_of(sections, &tuned, Sections::qualified_key);
        let mut plan = sources.plan(&values)?;
        plan.warnings.extend(not_finite.map(|error| error.to_string()));
        tuned.retain(|(control, raw)| {
            plan.written.contains(&sections.qualified_key(control.id()))
                && *raw != control.default()
        });
        Ok(Self { changes: tuned.iter().map(export::change_line).collect(), values, plan })
    }

    /// Whether any file would change.
    pub fn changes_files(&self) -> bool {
        !self.plan.edits.is_empty()
    }

    /// A line for each default that changes: `file:line: path: old → new`.
    pub fn changes(&self) -> &[String] {
        &self.changes
    }

    /// What else the edits change, and what they leave out.
    pub fn warnings(&self) -> &[String] {
        &self.plan.warnings
    }

    pub(super) fn apply(self, sections: &mut Sections, history: &mut History) -> Result<(), Error> {
        history.end_gesture(sections);
        apply_edits(&self.plan.edits)
            .map_err(|error| Error::new(ErrorKind::Io, error.to_string()))?;
        // Left in the saved state, these would hide the next edit of a default. A value that was
        // tuned again since the plan stays.
        let mut written = Vec::new();
        for (control, raw) in tuned(sections) {
            let key = sections.qualified_key(control.id());
            if self.plan.written.contains(&key)
                && self.values.entries.get(&key) == sections.entry(control.id(), raw).as_ref()
            {
                written.push(control.id());
            }
        }
        history.step_with_files(sections, &written, self.plan.edits);
        Ok(())
    }
}
