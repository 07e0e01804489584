//! Whether anyone can see the window.

use winit::window::Window;

pub struct Visibility {
    pub is_occluded: bool,
    /// winit does not tell when X11 unmaps a window, as it does for one on another desktop.
    #[cfg(target_os = "linux")]
    x11: Option<(x11rb::rust_connection::RustConnection, u32)>,
}

impl Visibility {
    #[cfg_attr(not(target_os = "linux"), expect(unused_variables, reason = "only X11 is asked"))]
    pub fn new(window: &Window) -> Self {
        Self {
            is_occluded: false,
            #[cfg(target_os = "linux")]
            x11: connect(window),
        }
    }

    pub fn is_hidden(&self, window: &Window) -> bool {
        let size = window.inner_size();
        if self.is_occluded || size.width == 0 || size.height == 0 {
            return true;
        }
        #[cfg(target_os = "linux")]
        if let Some((server, id)) = &self.x11 {
            use x11rb::protocol::xproto::{ConnectionExt as _, MapState};
            let attributes = server.get_window_attributes(*id).ok().and_then(|it| it.reply().ok());
            return attributes.is_some_and(|it| it.map_state != MapState::VIEWABLE);
        }
        window.is_minimized() == Some(true)
    }
}

#[cfg(target_os = "linux")]
fn connect(window: &Window) -> Option<(x11rb::rust_connection::RustConnection, u32)> {
    use winit::raw_window_handle::{HasWindowHandle as _, RawWindowHandle};
    let RawWindowHandle::Xlib(handle) = window.window_handle().ok()?.as_raw() else { return None };
    let (server, _) = x11rb::rust_connection::RustConnection::connect(None).ok()?;
    Some((server, handle.window as u32))
}
