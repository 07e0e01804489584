//! A graph of how long frames take.

use std::time::Duration;

use tweakgen_schema::{Control, Descriptor, Scalar, Slot, Widget};

use crate::{ShaderData, data::Literal, tweak::Described};

/// A graph of the latest frames' durations, which a panel shows like any other value.
///
/// ```
/// # let last_frame = std::time::Instant::now();
/// let mut frame_time = tweakgen_core::FrameTime::default();
///
/// // In each frame, before `panel.show(ctx, &mut frame_time)`:
/// frame_time.record(last_frame.elapsed());
/// ```
#[derive(Clone, Debug, Default)]
pub struct FrameTime {
    milliseconds: f32,
}

impl FrameTime {
    /// Takes the duration of the latest frame.
    pub fn record(&mut self, frame: Duration) {
        self.milliseconds = (frame.as_secs_f64() * 1e3) as f32;
    }
}

#[doc(hidden)]
impl ShaderData for FrameTime {
    const SIZE: usize = f32::SIZE;

    fn put(&self, bytes: &mut [u8], strides: &[usize]) {
        self.milliseconds.put(bytes, strides);
    }

    fn take(bytes: &[u8], strides: &[usize]) -> Self {
        Self { milliseconds: f32::take(bytes, strides) }
    }

    fn literal(&self) -> Literal {
        Literal::Atom("FrameTime::default()".to_owned())
    }
}

const GRAPH: Control =
    Control::new("frame.time", "Frame time", Widget::Graph, Slot::new(0, Scalar::F32, 1), 0)
        .min(&[0.0])
        .step(0.1)
        .unit("ms")
        .no_random();

impl Described for FrameTime {
    const DESCRIPTORS: &'static [Descriptor] = &[Descriptor::new("frame", "", const { &[GRAPH] })];
}
