//! The pointer as a shader sees it.

use winit::event::{ElementState, MouseButton, WindowEvent};

/// Places are in the window's pixels.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Pointer {
    now: Option<[f64; 2]>,
    pressed_at: Option<[f64; 2]>,
    /// The last place at which the button was down.
    dragged_to: Option<[f64; 2]>,
    is_down: bool,
    /// Whether no frame has seen the press yet.
    is_new_press: bool,
}

impl Pointer {
    /// The panel may have used the event, and a release ends a drag all the same.
    pub fn on_event(&mut self, event: &WindowEvent, is_used: bool) {
        match event {
            WindowEvent::MouseInput {
                state: ElementState::Released,
                button: MouseButton::Left,
                ..
            } => self.is_down = false,
            _ if is_used => {}
            WindowEvent::CursorMoved { position, .. } => self.now = Some((*position).into()),
            WindowEvent::MouseInput { button: MouseButton::Left, .. } => {
                (self.pressed_at, self.is_down, self.is_new_press) = (self.now, true, true)
            }
            _ => {}
        }
        if self.is_down {
            self.dragged_to = self.now;
        }
    }

    /// The numbers for one frame. `to_picture` maps a place to the shader's pixels.
    ///
    /// If the host `follows_drags`, the third is negative unless the button is down, and the fourth
    /// unless it has just been pressed.
    pub fn take(
        &mut self,
        follows_drags: bool,
        to_picture: impl Fn([f64; 2]) -> [f64; 2],
    ) -> [f64; 4] {
        let is_new_press = std::mem::take(&mut self.is_new_press);
        let current = if follows_drags { self.dragged_to } else { self.now };
        let [[x, y], [z, w]] =
            [current, self.pressed_at].map(|it| it.map_or([0.0; 2], &to_picture));
        let signed =
            |number: f64, is_on: bool| if is_on || !follows_drags { number } else { 0.0 - number };
        [x, y, signed(z, self.is_down || is_new_press), signed(w, is_new_press)]
    }
}
