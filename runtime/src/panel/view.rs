//! A frame of the panel: values come in, rows are drawn, edits go out.

use std::sync::atomic::{AtomicU64, Ordering};

use egui::{Context, Frame, Id, Ui, Vec2, ViewportId};

use super::{
    Panel,
    chrome::{Toolbar, messages, parts},
    custom::CustomWidgets,
    keys::Keys,
    layout::Layout,
    outline::Outline,
    rows::Rows,
    settings::{self, Settings},
    theme::{self, Theme},
    widgets,
    window::Window,
};
use crate::{
    Tweak,
    state::{ControlId, Handle},
};

/// All that the drawing of a panel keeps between frames.
#[derive(Debug)]
pub(super) struct View {
    id: Id,
    /// One for each section.
    pub outlines: Vec<Outline>,
    pub toolbar: Toolbar,
    pub keys: Keys,
    pub custom: CustomWidgets,
    layout: Layout,
    layout_changed: bool,
    /// The editor's count of loads when the layout was last read.
    loads: u64,
    /// The application's settings in the last frame.
    settings: Option<Settings>,
    /// The egui frame and pass of the latest call.
    frame: Option<(ViewportId, u64)>,
    pass: Option<(ViewportId, u64)>,
    /// The sections given to the window in this pass, and those of the pass before.
    floating: Vec<Handle>,
    floated: Vec<Handle>,
    /// The sections that the window has drawn, once it has in this pass.
    drawn: Option<Vec<Handle>>,
    /// All sections given in this pass, and those of the pass before.
    given: Vec<Handle>,
    pub given_before: Vec<Handle>,
    has_inline_toolbar: bool,
}

impl View {
    pub fn new() -> Self {
        static PANELS: AtomicU64 = AtomicU64::new(0);
        Self {
            id: Id::unique(("tweakgen", PANELS.fetch_add(1, Ordering::Relaxed))),
            outlines: Vec::new(),
            toolbar: Toolbar::default(),
            keys: Keys::default(),
            custom: CustomWidgets::default(),
            layout: Layout::default(),
            layout_changed: false,
            loads: 0,
            settings: None,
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

impl Panel {
    pub(super) fn inline(&mut self, ui: &mut Ui, params: &mut dyn Tweak) -> bool {
        let ctx = &ui.ctx().clone();
        let (handles, changed) = self.take_in(ctx, params);
        if self.is_visible() {
            let shown = sorted(handles.clone());
            let theme = self.theme(ui.visuals().dark_mode);
            // The application's ground would not suit the other theme's text.
            let ground = match theme.is_dark == ui.visuals().dark_mode {
                true => Frame::NONE,
                false => Frame::new().fill(theme.window).corner_radius(6).inner_margin(8),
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
        changed | self.send_out(ctx, &handles, params)
    }

    /// The first call of a pass draws the window. It expects the later calls to bring what they
    /// brought in the last pass, and draws those values from their mirrors.
    pub(super) fn floating(&mut self, ctx: &Context, params: &mut dyn Tweak) -> bool {
        let (handles, changed) = self.take_in(ctx, params);
        self.view.floating.extend(&handles);
        match &self.view.drawn {
            _ if !self.is_visible() => {}
            Some(drawn) => {
                if changed
                    || handles.iter().any(|handle| {
                        !drawn.contains(handle) || self.editor.sections[*handle].took_in_changes()
                    })
                {
                    ctx.request_repaint();
                }
            }
            None => {
                let all = sorted([&self.view.floated[..], &handles].concat());
                let theme = self.theme(ctx.global_style().visuals.dark_mode);
                theme.during(ctx, || self.window(ctx, &all));
                self.view.drawn = Some(all);
            }
        }
        changed | self.send_out(ctx, &handles, params)
    }

    fn window(&mut self, ctx: &Context, shown: &[Handle]) {
        let id = self.view.id;
        let mut window = Window::new(ctx, id, &self.view.layout, self.settings.corner);
        let has_faults = !self.editor.messages.is_empty()
            || shown.iter().any(|&section| self.editor.sections[section].fault.is_some());
        let title = self.title.clone();
        window.show(ctx, &title, has_faults, |ui, body| {
            body.fixed(ui, |ui| self.head(ui, id, shown));
            body.scrolled(ui, |ui| self.rows(ui, shown));
        });
        self.view.layout_changed |= window.write_to(&mut self.view.layout);
    }

    fn theme(&self, egui_is_dark: bool) -> Theme {
        let is_dark = match self.view.layout.theme.unwrap_or(self.settings.theme) {
            settings::Theme::System => egui_is_dark,
            choice => choice == settings::Theme::Dark,
        };
        Theme::new(is_dark, self.view.layout.accent.unwrap_or_default(), self.settings.accent)
    }

    /// What stands above the rows.
    fn head(&mut self, ui: &mut Ui, id: Id, shown: &[Handle]) {
        let Self { view, editor, settings, .. } = self;
        let all = sorted([&view.given_before[..], shown].concat());
        let look = (view.layout.theme, view.layout.accent);
        view.toolbar.show(ui, id.with("toolbar"), editor, &all, &mut view.layout, settings);
        view.layout_changed |= look != (view.layout.theme, view.layout.accent);
        messages::faults(ui, all.iter().filter_map(|&it| editor.sections[it].fault.as_ref()));
        messages::show(ui, id.with("messages"), &mut editor.messages);

        self.refresh(&all);
        let is_empty = all.iter().all(|&section| self.view.outlines[section].line_count() == 0);
        if is_empty && !self.view.toolbar.query().is_empty() {
            parts::note(ui, "Nothing matches.");
        }
    }

    fn rows(&mut self, ui: &mut Ui, shown: &[Handle]) {
        self.refresh(shown);
        let View { id, outlines, layout, custom, layout_changed, .. } = &mut self.view;
        let editor = &mut self.editor;
        Rows { id: *id, editor, outlines, layout, custom, layout_changed }.show(ui, shown);
    }

    fn refresh(&mut self, sections: &[Handle]) {
        let (query, visibility) = (self.view.toolbar.query(), self.editor.visibility_revision());
        for &section in sections {
            self.view.outlines[section].refresh(
                &mut self.editor.sections[section],
                query,
                visibility,
            );
        }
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
        let taken = self.editor.take_in(params);
        for (index, section) in self.editor.sections.iter().enumerate() {
            if view.outlines.get(index).is_some_and(|it| it.revision == section.revision) {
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
            if self.is_visible() {
                self.refresh(&self.view.given_before.clone());
            }
            self.take_keys(ctx);
            if self.is_visible() {
                widgets::receive_drop(ctx, &mut self.editor);
            }
        }
        self.view.given.extend(&taken.0);
        self.record_graphs(ctx, &taken.0);
        taken
    }

    fn record_graphs(&self, ctx: &Context, sections: &[Handle]) {
        for &section in sections {
            let outline = &self.view.outlines[section];
            for &control in &outline.graphs {
                if let Some(&[sample, ..]) =
                    self.editor.sections[section].numbers(control).as_deref()
                {
                    let row = outline.row_id(self.view.id, ControlId { section, control });
                    widgets::record_sample(ctx, row, sample);
                }
            }
        }
    }

    /// Reads a layout that has been loaded. What the application changes as it runs overrules it.
    fn update_layout(&mut self) {
        let (view, now) = (&mut self.view, self.settings);
        if std::mem::replace(&mut view.loads, self.editor.loads) != self.editor.loads {
            // With nothing to add, a save would only replace what this release cannot read.
            view.layout_changed |= view.layout != Layout::default();
            view.layout.fill_from(self.editor.saved_layout().unwrap_or_default());
            view.outlines.iter_mut().for_each(|outline| outline.set_folds(&view.layout.open));
        }
        if let Some(before) = view.settings.replace(now).filter(|before| *before != now) {
            if before.theme != now.theme {
                view.layout.theme = view.layout.theme.and(Some(now.theme));
            }
            if before.accent != now.accent {
                view.layout.accent = view.layout.accent.and(Some(Default::default()));
            }
            view.layout_changed = true;
        }
    }

    fn send_out(&mut self, ctx: &Context, handles: &[Handle], params: &mut dyn Tweak) -> bool {
        self.view.keys.note_focus(ctx);
        if std::mem::take(&mut self.view.layout_changed) {
            self.editor.save_layout(&self.view.layout);
            ctx.request_repaint();
        }
        let messages = self.editor.messages.len();
        let changed = self.editor.send_out(handles, params);
        if changed || self.editor.is_moving(handles) || self.editor.messages.len() != messages {
            // The rows were painted with the old numbers.
            ctx.request_repaint();
        } else if self.editor.is_waiting() {
            ctx.request_repaint_after_secs(0.3);
        }
        changed
    }
}

fn sorted(mut handles: Vec<Handle>) -> Vec<Handle> {
    handles.sort_unstable();
    handles.dedup();
    handles
}
