//! What egui 0.37 and later have in common.

pub use egui::Role;
use egui::{Align2, Context, FullOutput, Id, RawInput, TextEdit, Ui, UiBuilder};

pub fn global_id(source: impl std::hash::Hash + std::fmt::Debug) -> Id {
    Id::unique(source)
}

pub fn scope_id(ui: &Ui) -> Id {
    ui.scope_id()
}

pub fn scope(id: Id) -> UiBuilder {
    UiBuilder::new().scope_id(id)
}

pub fn centered_vertically(editor: TextEdit<'_>) -> TextEdit<'_> {
    editor.align(Align2::LEFT_CENTER)
}

pub fn has_accesskit_node(ctx: &Context, id: Id) -> bool {
    ctx.has_accesskit_node(id)
}

pub fn run_pass(ctx: &Context, input: RawInput, show: impl FnMut(&Context)) -> FullOutput {
    ctx.run_pass(input, show)
}
