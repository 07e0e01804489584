//! The system's clipboard. Where there is none, egui-winit keeps one for the panel alone.

pub(super) use system::Clipboard;

#[cfg(not(any(target_os = "android", target_os = "ios", target_family = "wasm")))]
mod system {

    /// Opened at its first use and then kept, since on X11 copied text lives only as long as it does.
    #[derive(Default)]
    pub struct Clipboard(Option<arboard::Clipboard>);

    impl Clipboard {
        fn open(&mut self) -> Option<&mut arboard::Clipboard> {
            self.0 = self.0.take().or_else(|| arboard::Clipboard::new().ok());
            self.0.as_mut()
        }

        pub fn get(&mut self) -> Option<String> {
            self.open()?.get_text().ok()
        }

        /// Says whether other programs can paste it.
        pub fn set(&mut self, text: &str) -> bool {
            self.open().is_some_and(|clipboard| clipboard.set_text(text).is_ok())
        }
    }
}

#[cfg(any(target_os = "android", target_os = "ios", target_family = "wasm"))]
mod system {
    #[derive(Default)]
    pub struct Clipboard(());

    impl Clipboard {
        pub fn get(&mut self) -> Option<String> {
            None
        }

        pub fn set(&mut self, _text: &str) -> bool {
            false
        }
    }
}
