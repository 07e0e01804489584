//! The one interface of every front end: the egui panel, and [`Editor`](crate::Editor) for code.
//!
//! In each frame the host calls [`EditState::pull_values`] and [`EditState::push_values`]. Between
//! the two, a front end reads a [`Snapshot`] and sends [`Command`]s. Nothing else changes a value.
//!
//! It shows the schema's descriptors, so like them it changes without notice.

pub use crate::{
    control::{Axis, choice_of, fresh_rng, random_numbers},
    preset::portable_path,
    section::{ControlId, ControlState, Section, SectionId, Source},
    state::{Command, EditState, Format, Scope, Snapshot, WriteBack},
    storage::{StateFiles, is_same_preset_name},
};
