//! The preview's own controls, and its clock.

use std::time::Instant;

use tweakgen::{
    __v1::{
        Contents, Control, Description, Descriptor, EditPolicy, Scalar, Slot, Status, Target,
        Visitor, Widget,
    },
    Error, FrameInfo, Tweak,
};

const PAUSED: Slot = Slot::new(0, Scalar::U32, 1);
const SPEED: Slot = Slot::new(4, Scalar::F32, 1);
const TIME: Slot = Slot::new(8, Scalar::F64, 1);
const SCALE: Slot = Slot::new(16, Scalar::F32, 1);
const SCREENSHOT: Slot = Slot::new(20, Scalar::U32, 1);

/// The first three are of use only to a shader that moves.
static CONTROLS: [Control; 5] = [
    Control::new("preview.paused", "Pause", Widget::Toggle, PAUSED, 0),
    Control::new("preview.speed", "Speed", Widget::Slider, SPEED, 0)
        .default(&[1.0])
        .min(&[-4.0])
        .max(&[4.0])
        .step(0.05)
        .unit("×"),
    Control::new("preview.time", "Time", Widget::Number, TIME, 0)
        .step(0.01)
        .unit("s")
        .tooltip("Drag to scrub."),
    Control::new("preview.scale", "Render scale", Widget::Slider, SCALE, 0)
        .default(&[1.0])
        .min(&[0.1])
        .max(&[2.0])
        .step(0.05)
        .unit("×")
        .tooltip("The shader's pixels for each of the window's, along a side."),
    Control::new("preview.screenshot", "Screenshot", Widget::Button, SCREENSHOT, 0)
        .tooltip("Saves the picture, without the panel, in the current folder."),
];

pub struct Playback {
    descriptor: Descriptor,
    revision: u64,
    bytes: [u8; 24],
    has_clock: bool,
    /// When the last frame was, if the clock has run since.
    last_frame: Option<Instant>,
    wants_screenshot: bool,
    /// An error for the panel.
    pub message: Option<Error>,
}

impl Playback {
    pub fn new(time: f64) -> Self {
        let mut bytes = [0; _];
        CONTROLS.iter().for_each(|control| control.slot.write(&control.default, &mut bytes));
        TIME.write(&[time], &mut bytes);
        Self {
            descriptor: Descriptor::new("preview", "", &CONTROLS),
            revision: 0,
            bytes,
            has_clock: true,
            last_frame: None,
            wants_screenshot: false,
            message: None,
        }
    }

    /// Says whether the shader depends on time.
    pub fn set_has_clock(&mut self, has_clock: bool) {
        if std::mem::replace(&mut self.has_clock, has_clock) != has_clock {
            self.descriptor.controls = CONTROLS[if has_clock { 0 } else { 3 }..].into();
            self.revision += 1;
        }
    }

    pub fn is_running(&self) -> bool {
        self.has_clock && self.number(PAUSED) == 0.0 && self.number(SPEED) != 0.0
    }

    /// Moves `frame` on to now.
    pub fn advance(&mut self, frame: &mut FrameInfo) {
        let now = self.is_running().then(Instant::now);
        if let Some((before, now)) = std::mem::replace(&mut self.last_frame, now).zip(now) {
            frame.delta = (now - before).as_secs_f64() * self.number(SPEED);
            frame.frame += 1;
            TIME.write(&[self.number(TIME) + frame.delta], &mut self.bytes);
        }
        frame.time = self.number(TIME);
    }

    /// The time until the next frame will not count.
    pub fn rest(&mut self) {
        self.last_frame = None;
    }

    pub fn scale(&self) -> f64 {
        self.number(SCALE)
    }

    pub fn take_screenshot_request(&mut self) -> bool {
        std::mem::take(&mut self.wants_screenshot)
    }

    fn number(&self, slot: Slot) -> f64 {
        slot.read(&self.bytes)[0]
    }
}

impl Target for Playback {
    fn describe(&self) -> Description<'_> {
        Description {
            revision: self.revision,
            edits: EditPolicy::Transient,
            ..Description::of::<Self>(std::slice::from_ref(&self.descriptor))
        }
    }

    fn store(&self, contents: &mut Contents) {
        self.bytes.as_slice().clone_into(&mut contents.bytes);
    }

    fn load(&mut self, contents: &Contents) {
        let was_pressed = self.number(SCREENSHOT) != 0.0;
        self.bytes.copy_from_slice(&contents.bytes);
        self.wants_screenshot |= !was_pressed && self.number(SCREENSHOT) != 0.0;
    }

    fn status(&mut self) -> Status<'_> {
        Status { message: self.message.take(), ..Status::default() }
    }
}

impl Tweak for Playback {
    fn visit(&mut self, visitor: &mut Visitor<'_>) {
        visitor(None, self);
    }
}
