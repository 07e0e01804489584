//! Write to source: the menu's item, and the page that shows what it will change.

use egui::Ui;
use tweakgen_core::frontend::{Command, EditState, WriteBack};

use crate::panel::{
    parts,
    theme::{self, Theme},
};

#[derive(Debug, Default)]
pub struct WriteToSource {
    /// While the page is open.
    plan: Option<WriteBack>,
    wants_focus: bool,
    /// What came of the last try.
    outcome: &'static str,
}

impl WriteToSource {
    pub fn item(&mut self, ui: &mut Ui, state: &mut EditState) {
        if !state.snapshot().can_write_back() || !parts::item(ui, "Write to source", self.outcome) {
            return;
        }
        state.send(Command::EndGesture);
        match state.snapshot().plan_write_back() {
            Ok(plan) if plan.changes_files() || !plan.warnings().is_empty() => {
                (self.plan, self.wants_focus) = (Some(plan), true);
            }
            Ok(plan) => self.write(state, plan),
            Err(errors) => {
                for error in errors {
                    state.send(Command::Report(error));
                }
                self.outcome = "Refused";
            }
        }
    }

    /// Draws the page in place of the menu, and says whether it is open.
    pub fn page(&mut self, ui: &mut Ui, state: &mut EditState) -> bool {
        let Some(plan) = self.plan.take() else { return false };
        let title =
            if plan.changes_files() { "Write these defaults?" } else { "No default would change." };
        let line = parts::padded_line(ui);
        theme::text(ui, line, title, theme::LABEL_FONT, Theme::of(ui).text);
        for change in plan.changes() {
            // The font has no arrow.
            parts::paragraph(ui, &change.replace('→', "to"), Theme::of(ui).label);
        }
        for warning in plan.warnings() {
            parts::error(ui, warning);
        }
        let [write, cancel] = parts::verb_or_cancel(ui, "Write");
        if std::mem::take(&mut self.wants_focus) {
            cancel.request_focus();
        }
        if write.clicked() {
            self.write(state, plan);
        } else if !cancel.clicked() {
            self.plan = Some(plan);
        }
        true
    }

    fn write(&mut self, state: &mut EditState, plan: WriteBack) {
        self.outcome = if plan.changes_files() { "Written" } else { "No change" };
        if let Err(error) = state.try_send(Command::WriteToSource(plan)) {
            state.send(Command::Report(error));
            self.outcome = "Refused";
        }
    }
}
