//! All that a panel knows about one variable of a shader.

use std::borrow::Cow;

use crate::{Control, List, Slot, Text, control::borrowing_setters};

/// A value that the host supplies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Auto {
    /// Seconds since the start: one float.
    Time,
    /// Seconds since the last frame: one float.
    Delta,
    /// Frames since the start: one number.
    Frame,
    /// Width and height in pixels, and optionally the pixel's aspect ratio.
    Resolution,
    /// The pointer in pixels, and optionally where it was pressed.
    Mouse,
}

/// A field under `@auto`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AutoField {
    /// What fills it.
    pub source: Auto,
    /// Where it lies.
    pub slot: Slot,
}

/// The controls of one variable.
#[derive(Clone, Debug, PartialEq, Hash)]
pub struct Descriptor {
    /// The variable's name, with which each control's path starts.
    pub name: Text,
    /// The Cargo package that it was generated in. Empty for a shader that is read at run time.
    pub package: Text,
    /// The file that declares the variable.
    pub file: Text,
    /// In a Rust file, the struct or the shader constant that has the variable. Otherwise empty.
    pub item: Text,
    /// Its controls, with their repeats. [`Self::expanded`] lists them one by one.
    pub controls: List<Control>,
    /// The folders that start closed, spelt as in [`Control::folder`] before expansion.
    pub collapsed: List<Text>,
    /// The fields that the host fills.
    pub autos: List<AutoField>,
}

impl Descriptor {
    /// A constant descriptor.
    pub const fn new(name: &'static str, file: &'static str, controls: &'static [Control]) -> Self {
        Self {
            name: Cow::Borrowed(name),
            package: Cow::Borrowed(""),
            file: Cow::Borrowed(file),
            item: Cow::Borrowed(""),
            controls: Cow::Borrowed(controls),
            collapsed: Cow::Borrowed(&[]),
            autos: Cow::Borrowed(&[]),
        }
    }

    /// A constant descriptor with no file and no controls.
    pub const fn of_variable(name: &'static str) -> Self {
        Self::new(name, "", &[])
    }

    borrowing_setters! {
        package(package: str);
        file(file: str);
        item(item: str);
        controls(controls: [Control]);
        collapsed(collapsed: [Text]);
        autos(autos: [AutoField]);
    }

    /// Every control in source order, one for each element of an array, each with its file.
    pub fn expanded(&self) -> Vec<Control> {
        let mut controls: Vec<_> = self.controls.iter().flat_map(Control::instances).collect();
        controls.sort_by_key(|control| control.slot.offset);
        for control in controls.iter_mut().filter(|control| control.file.is_empty()) {
            control.file = self.file.clone();
        }
        controls
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Repeat, Scalar, Widget};

    #[test]
    fn repeats_expand_in_source_order() {
        const TWICE: &[Repeat] = &[Repeat { count: 2, stride: 16 }];
        const LIGHTS: Descriptor = Descriptor::new(
            "u",
            "u.wgsl",
            const {
                &[
                    Control::new("u[#].a", "A", Widget::Number, Slot::new(0, Scalar::F32, 1), 1)
                        .default(&[5.0, 6.0])
                        .repeats(TWICE),
                    Control::new("u[#].b", "B", Widget::Number, Slot::new(4, Scalar::F32, 1), 2)
                        .repeats(TWICE),
                ]
            },
        );
        let controls = LIGHTS.expanded();
        let rows: Vec<_> =
            controls.iter().map(|row| (&*row.path, row.slot.offset, row.default[0])).collect();
        assert_eq!(
            rows,
            [("u[0].a", 0, 5.0), ("u[0].b", 4, 0.0), ("u[1].a", 16, 6.0), ("u[1].b", 20, 0.0)]
        );
    }
}
