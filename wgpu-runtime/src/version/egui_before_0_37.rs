//! What egui 0.35 and 0.36 have in common.

use egui::{Align, Context, FullOutput, Id, RawInput, TextEdit, Ui, UiBuilder};

/// The nearest widget type for each accessibility role that the panel uses.
#[expect(non_snake_case, reason = "it stands in for an enum")]
pub mod Role {
    pub use egui::WidgetType::{
        Button, Checkbox as CheckBox, CollapsingHeader as DisclosureTriangle,
        ColorButton as ColorWell, ComboBox, DragValue as SpinButton, Image as Figure, Label,
        ProgressIndicator as Meter, RadioButton, RadioButton as MenuItemRadio, RadioGroup,
        ResizeHandle as Splitter, Slider, TextEdit as TextInput,
    };
}

pub fn global_id(source: impl egui::AsId) -> Id {
    Id::new(source)
}

pub fn scope_id(ui: &Ui) -> Id {
    ui.id()
}

pub fn scope(id: Id) -> UiBuilder {
    UiBuilder::new().id(id)
}

pub fn centered_vertically(editor: TextEdit<'_>) -> TextEdit<'_> {
    editor.vertical_align(Align::Center)
}

pub fn has_accesskit_node(ctx: &Context, id: Id) -> bool {
    ctx.viewport(|viewport| {
        viewport.this_pass.accesskit_state.as_ref().is_some_and(|it| it.nodes.contains_key(&id))
    })
}

pub fn run_pass(ctx: &Context, input: RawInput, mut show: impl FnMut(&Context)) -> FullOutput {
    ctx.run_ui(input, |ui| show(ui.ctx()))
}
