//! Makes the tuned values the defaults of their source.

use std::path::PathBuf;

use tweakgen_reflect::{
    Diagnostic, Options,
    write_back::{self, Tuned, Values},
};
use tweakgen_schema::Widget;

use super::{ControlId, Editor, raw::Raw};

/// The files that a panel may write defaults to, and how they are read.
#[derive(Clone, Debug)]
pub struct Sources {
    /// The shaders. Their imports and the Rust of `options` count too.
    pub inputs: Vec<PathBuf>,
    /// What they are read with.
    pub options: Options,
}

impl Editor {
    /// The shaders of one program share their options, so the first serve for all.
    pub fn add_sources(&mut self, more: &Sources) {
        let known = self.sources.get_or_insert_with(|| more.clone());
        for input in &more.inputs {
            if !known.inputs.contains(input) {
                known.inputs.push(input.clone());
                known.options.variants.extend(more.options.variants.clone());
            }
        }
    }

    /// Gives the number of defaults that changed, or `None` after a fault, which is reported.
    pub fn write_back(&mut self) -> Option<usize> {
        self.finish_gesture();
        let tuned: Vec<_> = self
            .all_controls()
            .into_iter()
            .filter_map(|id| Some((id, self.qualified_path(id), self.tuned_default(id)?)))
            .collect();
        let entries = tuned.iter().map(|(_, key, value)| (key.clone(), value.clone())).collect();
        let Sources { inputs, options } = self.sources.as_ref()?;
        let mut plan = write_back::plan(inputs, options, &[Values { entries, only_for: None }]);
        plan.diagnostics
            .extend(tweakgen_schema::file::apply_edits(&plan.edits).err().map(Diagnostic::from));
        for Diagnostic { site, message, help, .. } in &plan.diagnostics {
            let site = site.as_ref().map(|site| format!(" (`{}:{}`)", site.file.name, site.line()));
            let help = help.as_ref().map(|help| format!("; {help}"));
            self.report(format!(
                "{message}{}{}",
                site.unwrap_or_default(),
                help.unwrap_or_default()
            ));
        }
        if plan.diagnostics.iter().any(Diagnostic::is_error) {
            return None;
        }
        // Left in the saved state, they would hide the next edit of a default.
        for (id, ..) in tuned.iter().filter(|(_, key, _)| plan.settled[0].contains(key)) {
            self.set_tuned(*id, None);
        }
        Some(plan.changed)
    }

    /// What a person has made of a control, if a source can hold it.
    fn tuned_default(&self, id: ControlId) -> Option<Tuned> {
        let (section, control) = (&self.sections[id.section], self.control(id));
        (section.is_settable(id.control) && control.widget != Widget::Texture).then_some(())?;
        Some(match section.states[id.control].tuned.as_ref()? {
            Raw::Text(text) => Tuned::Text(text.clone()),
            raw => Tuned::Numbers(raw.numbers(control)),
        })
    }
}
