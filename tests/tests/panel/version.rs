//! The input that differs between the versions of egui.

use std::path::PathBuf;

use tweakgen::egui::{self, Event, Modifiers, MouseWheelUnit, Response, TouchPhase, vec2};

pub fn wheel_turn(notches: f32, modifiers: Modifiers) -> Event {
    Event::MouseWheel {
        unit: MouseWheelUnit::Line,
        delta: vec2(0.0, notches),
        phase: TouchPhase::Move,
        #[cfg(not(feature = "egui-0-35"))]
        source: egui::MouseWheelSource::Unknown,
        modifiers,
    }
}

/// Gives a widget of the application the label by which a test finds it.
pub fn name(widget: &Response, label: &str) {
    widget.ctx.accesskit_node_builder(widget.id, |node| node.set_label(label));
}

#[cfg(feature = "egui-0-35")]
pub fn dropped_file(path: PathBuf) -> egui::DroppedFile {
    egui::DroppedFile { path: Some(path), ..Default::default() }
}

#[cfg(not(feature = "egui-0-35"))]
pub fn dropped_file(path: PathBuf) -> egui::DroppedFileHandle {
    #[derive(Debug)]
    struct Dropped(PathBuf);

    impl egui::DroppedFile for Dropped {
        fn path(&self) -> &std::path::Path {
            &self.0
        }

        fn bytes(&self) -> Result<Vec<u8>, String> {
            std::fs::read(&self.0).map_err(|error| error.to_string())
        }
    }
    std::sync::Arc::new(Dropped(path))
}
