//! A frame of the panel: values come in, rows are drawn, edits go out.

use std::sync::atomic::{AtomicU64, Ordering};

use egui::{Context, Id, Ui, ViewportId};

use super::{outline::Outline, rows, window::Window};
use crate::{Tweak, state::State};

/// All that a panel keeps between frames.
#[derive(Debug)]
pub(super) struct View {
    id: Id,
    state: State,
    /// One for each section.
    outlines: Vec<Outline>,
    window: Window,
    /// The egui pass of the latest call.
    pass: Option<(ViewportId, u64)>,
    /// The sections given to the window in this pass, and those of the pass before.
    floating: Vec<usize>,
    floated: Vec<usize>,
    /// The sections that the window has drawn, once it has in this pass.
    drawn: Option<Vec<usize>>,
}

impl View {
    pub fn new() -> Self {
        static PANELS: AtomicU64 = AtomicU64::new(0);
        Self {
            id: Id::unique(("tweakgen", PANELS.fetch_add(1, Ordering::Relaxed))),
            state: State::default(),
            outlines: Vec::new(),
            window: Window::default(),
            pass: None,
            floating: Vec::new(),
            floated: Vec::new(),
            drawn: None,
        }
    }

    /// Forgets the passes so far, since those of a new context count from zero again.
    pub fn forget_pass(&mut self) {
        self.pass = None;
    }

    pub fn inline(&mut self, ui: &mut Ui, params: &mut dyn Tweak) -> bool {
        let (sections, changed) = self.take_in(ui.ctx(), params);
        rows::show(ui, self.id, &sections, &mut self.state, &mut self.outlines);
        changed | self.send_out(ui.ctx(), &sections, params)
    }

    /// The first call of a pass draws the window. It expects the later calls to bring what they
    /// brought in the last pass, and draws those values from their mirrors.
    pub fn floating(&mut self, ctx: &Context, title: &str, params: &mut dyn Tweak) -> bool {
        let (sections, changed) = self.take_in(ctx, params);
        self.floating.extend(&sections);
        if let Some(drawn) = &self.drawn {
            let is_stale = |index: &usize| {
                !drawn.contains(index) || self.state.sections[*index].took_in_changes()
            };
            if changed || sections.iter().any(is_stale) {
                ctx.request_repaint();
            }
            return changed;
        }
        let mut all = [&self.floated[..], &sections].concat();
        all.sort_unstable();
        all.dedup();
        self.window.show(ctx, self.id, title, |ui| {
            rows::show(ui, self.id, &all, &mut self.state, &mut self.outlines);
        });
        self.drawn = Some(all);
        changed | self.send_out(ctx, &sections, params)
    }

    /// Syncs each value with its section. Gives the sections, and whether a value changed.
    fn take_in(&mut self, ctx: &Context, params: &mut dyn Tweak) -> (Vec<usize>, bool) {
        let pass = Some((ctx.viewport_id(), ctx.cumulative_pass_nr()));
        if std::mem::replace(&mut self.pass, pass) != pass {
            self.state.begin_frame();
            self.floated = std::mem::take(&mut self.floating);
            self.drawn = None;
        }
        let (mut sections, mut changed) = (Vec::new(), false);
        params.visit(&mut |target| {
            let index = self.state.claim(target);
            changed |= self.state.sections[index].sync(target);
            sections.push(index);
        });
        self.outlines.extend(self.state.sections[self.outlines.len()..].iter().map(Outline::new));
        (sections, changed)
    }

    fn send_out(&mut self, ctx: &Context, sections: &[usize], params: &mut dyn Tweak) -> bool {
        let (mut sections, mut changed) = (sections.iter(), false);
        params.visit(&mut |target| {
            if let Some(section) = sections.next().map(|&index| &mut self.state.sections[index]) {
                changed |= section.has_unsent() && section.sync(target);
            }
        });
        if changed {
            // The rows were painted with the old numbers.
            ctx.request_repaint();
        }
        changed
    }
}
