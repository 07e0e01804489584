//! A frame of the panel: values come in, rows are drawn, edits go out.

use std::sync::atomic::{AtomicU64, Ordering};

use egui::{Context, Id, Ui, ViewportId};

use super::{Panel, outline::Outline, rows, window::Window};
use crate::{Tweak, state::Handle};

/// All that the drawing of a panel keeps between frames.
#[derive(Debug)]
pub(super) struct View {
    id: Id,
    /// One for each section.
    outlines: Vec<Outline>,
    window: Window,
    /// The egui frame and pass of the latest call.
    frame: Option<(ViewportId, u64)>,
    pass: Option<(ViewportId, u64)>,
    /// The sections given to the window in this pass, and those of the pass before.
    floating: Vec<Handle>,
    floated: Vec<Handle>,
    /// The sections that the window has drawn, once it has in this pass.
    drawn: Option<Vec<Handle>>,
}

impl View {
    pub fn new() -> Self {
        static PANELS: AtomicU64 = AtomicU64::new(0);
        Self {
            id: Id::unique(("tweakgen", PANELS.fetch_add(1, Ordering::Relaxed))),
            outlines: Vec::new(),
            window: Window::default(),
            frame: None,
            pass: None,
            floating: Vec::new(),
            floated: Vec::new(),
            drawn: None,
        }
    }

    /// Forgets the passes so far, since those of a new context count from zero again.
    pub fn forget_pass(&mut self) {
        (self.frame, self.pass) = (None, None);
    }
}

impl Panel {
    pub(super) fn inline(&mut self, ui: &mut Ui, params: &mut dyn Tweak) -> bool {
        let (handles, changed) = self.take_in(ui.ctx(), params);
        if self.visible {
            let mut shown = handles.clone();
            shown.sort_unstable();
            shown.dedup();
            rows::show(ui, self.view.id, &shown, &mut self.editor, &mut self.view.outlines);
        }
        changed | self.send_out(ui.ctx(), &handles, params)
    }

    /// The first call of a pass draws the window. It expects the later calls to bring what they
    /// brought in the last pass, and draws those values from their mirrors.
    pub(super) fn floating(&mut self, ctx: &Context, params: &mut dyn Tweak) -> bool {
        let (handles, changed) = self.take_in(ctx, params);
        let Self { view, editor, .. } = self;
        view.floating.extend(&handles);
        match &view.drawn {
            _ if !self.visible => {}
            Some(drawn) => {
                if changed
                    || handles.iter().any(|handle| {
                        !drawn.contains(handle) || editor.sections[*handle].took_in_changes()
                    })
                {
                    ctx.request_repaint();
                }
            }
            None => {
                let mut all = [&view.floated[..], &handles].concat();
                all.sort_unstable();
                all.dedup();
                view.window.show(ctx, view.id, &self.title, |ui| {
                    rows::show(ui, view.id, &all, editor, &mut view.outlines)
                });
                view.drawn = Some(all);
            }
        }
        changed | self.send_out(ctx, &handles, params)
    }

    fn take_in(&mut self, ctx: &Context, params: &mut dyn Tweak) -> (Vec<Handle>, bool) {
        let view = &mut self.view;
        let frame = Some((ctx.viewport_id(), ctx.cumulative_frame_nr()));
        if std::mem::replace(&mut view.frame, frame) != frame {
            let (now, is_held) = ctx.input(|input| {
                (input.time, input.pointer.any_down() || !input.keys_down.is_empty())
            });
            self.editor.tick(self.clock.egui_elapsed(now), is_held);
        }
        let pass = Some((ctx.viewport_id(), ctx.cumulative_pass_nr()));
        if std::mem::replace(&mut view.pass, pass) != pass {
            view.floated = std::mem::take(&mut view.floating);
            view.drawn = None;
        }
        let taken = self.editor.take_in(params);
        view.outlines.extend(self.editor.sections[view.outlines.len()..].iter().map(Outline::new));
        taken
    }

    fn send_out(&mut self, ctx: &Context, handles: &[Handle], params: &mut dyn Tweak) -> bool {
        let changed = self.editor.send_out(handles, params);
        if changed || self.editor.is_moving(handles) {
            // The rows were painted with the old numbers.
            ctx.request_repaint();
        } else if self.editor.is_waiting() {
            ctx.request_repaint_after_secs(0.3);
        }
        changed
    }
}
