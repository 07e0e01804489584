//! Whether a key is text for the widget that has the focus.

use egui::{Context, Id, Key, Response};

/// The characters that are typing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Typing {
    #[default]
    Nothing,
    /// Those that start a number.
    Number,
    Text,
}

impl Typing {
    pub(super) fn takes(self, character: char) -> bool {
        match self {
            Self::Nothing => false,
            Self::Number => character.is_numeric() || "+-.,".contains(character),
            Self::Text => true,
        }
    }

    pub(super) fn takes_key(self, key: Key) -> bool {
        // egui's symbol for this key is the typographic minus.
        let symbol = if key == Key::Minus { "-" } else { key.symbol_or_name() };
        symbol.starts_with(|character| self.takes(character))
    }

    /// Notes that a closed field with the focus opens on these characters.
    pub(super) fn await_in(self, field: &Response) {
        field.ctx.data_mut(|data| data.insert_temp(field.id, self));
    }

    /// What the closed field with `id` opens on.
    pub(super) fn awaited_in(ctx: &Context, id: Id) -> Self {
        ctx.data(|data| data.get_temp(id)).unwrap_or_default()
    }
}
