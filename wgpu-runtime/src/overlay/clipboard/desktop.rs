//! The clipboard of Linux, macOS and Windows.

#[derive(Default)]
pub struct Clipboard {
    /// Opened at its first use and then kept, since on X11 copied text lives only as long as it does.
    system: Option<arboard::Clipboard>,
    has_failed: bool,
}

impl Clipboard {
    fn open(&mut self) -> Option<&mut arboard::Clipboard> {
        self.system = self.system.take().or_else(|| arboard::Clipboard::new().ok());
        self.system.as_mut()
    }

    pub fn get(&mut self) -> Option<String> {
        self.open()?.get_text().ok()
    }

    pub fn set(&mut self, text: &str) {
        self.has_failed = self.open().is_none_or(|clipboard| clipboard.set_text(text).is_err());
    }

    /// Whether other programs did not get the last text. Says so once.
    pub fn take_failure(&mut self) -> bool {
        std::mem::take(&mut self.has_failed)
    }
}
