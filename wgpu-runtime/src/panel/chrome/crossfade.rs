//! The page of the presets menu that mixes two presets.

use egui::Ui;

use tweakgen_core::frontend::{Command, EditState};

use super::slider;
use crate::{
    Error, Preset,
    panel::{
        parts,
        theme::{self, FIELD, Theme},
    },
};

#[derive(Debug, Default)]
pub struct Crossfade {
    /// A and B, read when they are chosen.
    ends: [Option<(String, Preset)>; 2],
    percent: f64,
}

impl Crossfade {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        state: &mut EditState,
        names: &[String],
    ) -> Result<(), Error> {
        let mut result = Ok(());
        for name in names {
            let mut line = parts::padded_line(ui);
            let [b, a] = [(); 2].map(|()| parts::take_right(&mut line, FIELD + 4.0));
            theme::text(ui, line, name, theme::LABEL_FONT, Theme::of(ui).text);
            for (end, (rect, letter)) in self.ends.iter_mut().zip([(a, "A"), (b, "B")]) {
                let is_on = end.as_ref().is_some_and(|(own, _)| own == name);
                let rect = rect.with_min_x(rect.left() + 2.0);
                if parts::chip(ui, rect, &format!("{letter}: {name}"), letter, is_on) {
                    result = state
                        .snapshot()
                        .named_preset(name)
                        .map(|preset| *end = Some((name.clone(), preset)));
                }
            }
        }
        parts::separator(ui);
        match &self.ends {
            [Some((_, from)), Some((_, to))] => {
                if let Some(edit) = slider::show(ui, "A to B", "%", (100.0, 1.0), self.percent) {
                    self.percent = edit.numbers[0];
                    let (share, ends_gesture) = (self.percent / 100.0, edit.ended);
                    state.send(Command::Crossfade { ends: [from, to], share, ends_gesture });
                }
            }
            _ => parts::note(ui, "Choose a preset for A and one for B."),
        }
        result
    }
}
