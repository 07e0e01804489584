//! The time between frames, from egui where there is one and otherwise from the system.

use web_time::Instant;

/// When the last frame was, by the clock that it used.
#[derive(Debug, Default)]
pub(super) enum Clock {
    #[default]
    Unstarted,
    Wall(Instant),
    #[cfg(feature = "panel")]
    Egui(f64),
}

impl Clock {
    pub fn wall_elapsed(&mut self) -> f64 {
        let now = Instant::now();
        match std::mem::replace(self, Self::Wall(now)) {
            Self::Wall(before) => (now - before).as_secs_f64(),
            _ => 0.0,
        }
    }

    #[cfg(feature = "panel")]
    pub fn egui_elapsed(&mut self, now: f64) -> f64 {
        match std::mem::replace(self, Self::Egui(now)) {
            Self::Egui(before) => (now - before).max(0.0),
            _ => 0.0,
        }
    }
}
