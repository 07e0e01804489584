//! A frame of the panel: values come in, rows are drawn, edits go out.

use std::sync::atomic::{AtomicU64, Ordering};

use egui::{Context, Frame, Id, Ui, Vec2, ViewportId};

use tweakgen_core::{
    Editor,
    frontend::{Command, SectionId, Snapshot},
};

use super::{
    chrome::{Toolbar, messages},
    custom::CustomWidgets,
    keys::Keys,
    layout::Layout,
    outline::Outline,
    parts,
    rows::Rows,
    settings::{self, Look, Settings},
    theme::{self, Theme},
    widgets,
    window::Window,
};
use crate::{Tweak, version};

/// All that the drawing of a panel keeps between frames.
#[derive(Debug)]
pub(super) struct View {
    id: Id,
    /// One for each section.
    outlines: Vec<Outline>,
    pub toolbar: Toolbar,
    pub keys: Keys,
    pub custom: CustomWidgets,
    layout: Layout,
    layout_changed: bool,
    /// That of the saved layout when it was last read.
    layout_revision: u64,
    /// The application's look in the last frame.
    look: Option<Look>,
    /// The egui frame and pass of the latest call.
    frame: Option<(ViewportId, u64)>,
    pass: Option<(ViewportId, u64)>,
    /// The sections given to the window in this pass, and those of the pass before.
    floating: Vec<SectionId>,
    floated: Vec<SectionId>,
    /// The sections that the window has drawn, once it has in this pass.
    drawn: Option<Vec<SectionId>>,
    /// All sections given in this pass, and those of the pass before.
    given: Vec<SectionId>,
    given_before: Vec<SectionId>,
    has_inline_toolbar: bool,
}

impl View {
    pub fn new() -> Self {
        static PANELS: AtomicU64 = AtomicU64::new(0);
        Self {
            id: version::global_id(("tweakgen", PANELS.fetch_add(1, Ordering::Relaxed))),
            outlines: Vec::new(),
            toolbar: Toolbar::default(),
            keys: Keys::default(),
            custom: CustomWidgets::default(),
            layout: Layout::default(),
            layout_changed: false,
            layout_revision: 0,
            look: None,
            frame: None,
            pass: None,
            floating: Vec::new(),
            floated: Vec::new(),
            drawn: None,
            given: Vec::new(),
            given_before: Vec::new(),
            has_inline_toolbar: false,
        }
    }

    /// Forgets the passes so far, since those of a new context count from zero again.
    pub fn forget_pass(&mut self) {
        (self.frame, self.pass, self.keys) = (None, None, Keys::default());
    }
}

/// One call of `show` or `ui`.
pub(super) struct Pass<'a> {
    pub view: &'a mut View,
    pub editor: &'a mut Editor,
    pub settings: &'a mut Settings,
}

impl Pass<'_> {
    pub(super) fn inline(&mut self, ui: &mut Ui, params: &mut dyn Tweak) -> bool {
        let ctx = &ui.ctx().clone();
        let (sections, changed) = self.pull_values(ctx, params);
        if self.settings.is_visible() {
            let shown = sorted(sections.clone());
            let theme = self.theme(ui.visuals().dark_mode);
            // The application's ground would not suit the other theme's text.
            let ground = if theme.is_dark == ui.visuals().dark_mode {
                Frame::NONE
            } else {
                Frame::new().fill(theme.window).corner_radius(6).inner_margin(8)
            };
            let draw = |ui: &mut Ui| {
                theme.restyle(ui.style_mut());
                ui.spacing_mut().item_spacing = Vec2::ZERO;
                ui.set_max_width(ui.available_width().clamp(theme::MIN_WIDTH, theme::MAX_WIDTH));
                if !std::mem::replace(&mut self.view.has_inline_toolbar, true) {
                    self.head(ui, self.view.id.with("inline"), &shown);
                }
                self.rows(ui, &shown);
            };
            theme.during(ctx, || ground.show(ui, |ui| ui.vertical(draw)));
        }
        changed | self.push_values(ctx, &sections, params)
    }

    /// The first call of a pass draws the window. It expects the later calls to bring what they
    /// brought in the last pass, and draws those values from their mirrors.
    pub(super) fn floating(&mut self, ctx: &Context, params: &mut dyn Tweak) -> bool {
        let (sections, changed) = self.pull_values(ctx, params);
        self.view.floating.extend(&sections);
        match &self.view.drawn {
            _ if !self.settings.is_visible() => {}
            Some(drawn) => {
                let is_outdated = |&id: &SectionId| {
                    !drawn.contains(&id)
                        || self.view.outlines[id].is_behind(&self.snapshot().sections()[id])
                };
                if changed || sections.iter().any(is_outdated) {
                    ctx.request_repaint();
                }
            }
            None => {
                let all = sorted([&self.view.floated[..], &sections].concat());
                let theme = self.theme(ctx.global_style().visuals.dark_mode);
                theme.during(ctx, || self.window(ctx, &all));
                self.view.drawn = Some(all);
            }
        }
        changed | self.push_values(ctx, &sections, params)
    }

    fn snapshot(&self) -> Snapshot<'_> {
        self.editor.state().snapshot()
    }

    fn window(&mut self, ctx: &Context, shown: &[SectionId]) {
        let id = self.view.id;
        let mut window = Window::new(ctx, id, &self.view.layout, self.settings.look.corner);
        let has_errors = !self.snapshot().messages().is_empty()
            || shown.iter().any(|&id| self.snapshot().sections()[id].shader_error().is_some());
        let title = self.settings.title.clone();
        window.show(ctx, &title, has_errors, |ui, body| {
            body.fixed(ui, |ui| self.head(ui, id, shown));
            body.scrolled(ui, |ui| self.rows(ui, shown));
        });
        self.view.layout_changed |= window.write_to(&mut self.view.layout);
    }

    fn theme(&self, egui_is_dark: bool) -> Theme {
        let is_dark = match self.view.layout.theme.unwrap_or(self.settings.look.theme) {
            settings::Theme::System => egui_is_dark,
            choice => choice == settings::Theme::Dark,
        };
        Theme::new(is_dark, self.view.layout.accent.unwrap_or_default(), self.settings.look.accent)
    }

    /// What stands above the rows.
    fn head(&mut self, ui: &mut Ui, id: Id, shown: &[SectionId]) {
        let (view, state) = (&mut *self.view, self.editor.state_mut());
        let all = sorted([&view.given_before[..], shown].concat());
        let look = (view.layout.theme, view.layout.accent);
        view.toolbar.show(
            ui,
            id.with("toolbar"),
            state,
            &all,
            &mut view.layout,
            &self.settings.look,
        );
        view.layout_changed |= look != (view.layout.theme, view.layout.accent);
        let sections = state.snapshot().sections();
        messages::shader_errors(ui, all.iter().filter_map(|&id| sections[id].shader_error()));
        if let Some(position) = messages::show(ui, id.with("messages"), state.snapshot().messages())
        {
            state.send(Command::Dismiss(position));
        }

        self.refresh(&all);
        let is_empty = all.iter().all(|&section| self.view.outlines[section].line_count() == 0);
        if is_empty && !self.view.toolbar.query().is_empty() {
            parts::note(ui, "Nothing matches.");
        }
    }

    fn rows(&mut self, ui: &mut Ui, shown: &[SectionId]) {
        self.refresh(shown);
        let View { id, outlines, layout, custom, layout_changed, .. } = &mut *self.view;
        let state = self.editor.state_mut();
        Rows { id: *id, state, outlines, layout, custom, layout_changed }.show(ui, shown);
    }

    fn refresh(&mut self, sections: &[SectionId]) {
        let (query, snapshot) = (self.view.toolbar.query(), self.editor.state().snapshot());
        for &id in sections {
            self.view.outlines[id].refresh(
                &snapshot.sections()[id],
                query,
                snapshot.visibility_revision(),
            );
        }
    }

    fn pull_values(&mut self, ctx: &Context, params: &mut dyn Tweak) -> (Vec<SectionId>, bool) {
        let view = &mut *self.view;
        let frame = Some((ctx.viewport_id(), ctx.cumulative_frame_nr()));
        if std::mem::replace(&mut view.frame, frame) != frame {
            let (now, is_held) = ctx.input(|input| {
                // However long the frame, the last move of a drag may come with its release.
                let has_button = input.pointer.any_down() || input.pointer.any_released();
                (input.time, has_button || !input.keys_down.is_empty())
            });
            self.editor.begin_frame_at(now, is_held);
            #[cfg(browser)]
            crate::browser::page::wake_through(ctx);
        }
        let taken = self.editor.state_mut().pull_values(params);
        for (index, section) in self.editor.state().snapshot().sections().iter().enumerate() {
            if view.outlines.get(index).is_some_and(|it| it.revision == section.revision()) {
                continue;
            }
            let mut outline = Outline::new(section);
            outline.set_folds(&view.layout.open);
            match view.outlines.get_mut(index) {
                // A key that is held names controls that are gone.
                Some(old) => (*old, view.keys) = (outline, Keys::default()),
                None => view.outlines.push(outline),
            }
        }
        let pass = Some((ctx.viewport_id(), ctx.cumulative_pass_nr()));
        if std::mem::replace(&mut view.pass, pass) != pass {
            view.floated = std::mem::take(&mut view.floating);
            view.given_before = std::mem::take(&mut view.given);
            (view.drawn, view.has_inline_toolbar) = (None, false);
            self.update_layout();
            if self.settings.is_visible() {
                self.refresh(&self.view.given_before.clone());
            }
            let View { keys, outlines, given_before, .. } = &mut *self.view;
            keys.list_shortcuts(given_before.iter().map(|&id| &outlines[id]));
            keys.take(ctx, self.editor.state_mut(), self.settings);
            if self.settings.is_visible() {
                widgets::receive_drop(ctx, self.editor.state_mut());
            }
        }
        self.view.given.extend(&taken.0);
        self.record_graphs(ctx, &taken.0);
        taken
    }

    fn record_graphs(&self, ctx: &Context, sections: &[SectionId]) {
        for &id in sections.iter().flat_map(|&section| &self.view.outlines[section].graphs) {
            if let Some(&[sample, ..]) =
                self.snapshot().control(id).and_then(|it| it.numbers()).as_deref()
            {
                widgets::record_sample(ctx, self.view.id.with(id), sample);
            }
        }
    }

    /// Reads a layout that has been loaded. What the application changes as it runs overrules it.
    fn update_layout(&mut self) {
        let (view, now) = (&mut *self.view, self.settings.look);
        let snapshot = self.editor.state().snapshot();
        if std::mem::replace(&mut view.layout_revision, snapshot.layout_revision())
            != view.layout_revision
        {
            // With nothing to add, a save would only replace what this release cannot read.
            view.layout_changed |= view.layout != Layout::default();
            let saved =
                snapshot.layout().and_then(|json| serde_json::from_value(json.clone()).ok());
            view.layout.fill_from(saved.unwrap_or_default());
            view.outlines.iter_mut().for_each(|outline| outline.set_folds(&view.layout.open));
        }
        if let Some(before) = view.look.replace(now).filter(|before| *before != now) {
            if before.theme != now.theme {
                view.layout.theme = view.layout.theme.and(Some(now.theme));
            }
            if before.accent != now.accent {
                view.layout.accent = view.layout.accent.and(Some(Default::default()));
            }
            view.layout_changed = true;
        }
    }

    fn push_values(
        &mut self,
        ctx: &Context,
        sections: &[SectionId],
        params: &mut dyn Tweak,
    ) -> bool {
        self.view.keys.note_focus(ctx);
        let state = self.editor.state_mut();
        if std::mem::take(&mut self.view.layout_changed) {
            if let Ok(serde_json::Value::Object(layout)) = serde_json::to_value(&self.view.layout) {
                state.send(Command::SaveLayout(layout));
            }
            ctx.request_repaint();
        }
        let messages = state.snapshot().messages().len();
        let changed = state.push_values(sections, params);
        if changed || state.is_moving(sections) || state.snapshot().messages().len() != messages {
            // The rows were painted with the old numbers.
            ctx.request_repaint();
        } else if state.is_waiting() {
            ctx.request_repaint_after_secs(0.3);
        }
        changed
    }
}

fn sorted(mut sections: Vec<SectionId>) -> Vec<SectionId> {
    sections.sort_unstable();
    sections.dedup();
    sections
}
