//! What `@auto` fields are filled from.

use tweakgen_schema::Auto;

use crate::target::{Contents, Target};

/// The values of `@auto` fields in one frame. Keep one, update it, and pass it to
/// [`Tweak::fill_auto`](crate::Tweak::fill_auto).
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct FrameInfo {
    /// Seconds since the start.
    pub time: f64,
    /// Seconds since the frame before.
    pub delta: f64,
    /// Frames before this one.
    pub frame: u64,
    /// Width and height in pixels. A third component in the shader is 1.
    pub resolution: [f32; 2],
    /// The pointer in pixels, and for a shader with four components where it was last pressed.
    pub mouse: [f32; 4],
    has_started: bool,
}

impl FrameInfo {
    /// Moves on to a frame at `time`, which sets `delta` and `frame` too.
    pub fn advance(&mut self, time: f64) -> &mut Self {
        if std::mem::replace(&mut self.has_started, true) {
            self.delta = time - self.time;
            self.frame += 1;
        }
        self.time = time;
        self
    }

    pub(crate) fn fill(&self, target: &mut dyn Target) {
        if target.describe().descriptors[0].autos.is_empty() {
            return;
        }
        let mut contents = Contents::default();
        target.store(&mut contents);
        for field in target.describe().descriptors[0].autos.iter() {
            let [width, height] = self.resolution.map(f64::from);
            let numbers = match field.source {
                Auto::Time => [self.time; 4],
                Auto::Delta => [self.delta; 4],
                Auto::Frame => [self.frame as f64; 4],
                Auto::Resolution => [width, height, 1.0, 0.0],
                Auto::Mouse => self.mouse.map(f64::from),
            };
            field.slot.write(&numbers, &mut contents.bytes);
        }
        target.load(&contents);
    }
}
