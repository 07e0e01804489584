//! For a system whose clipboard is out of reach.

#[derive(Default)]
pub struct Clipboard {
    has_failed: bool,
}

impl Clipboard {
    pub fn get(&mut self) -> Option<String> {
        None
    }

    pub fn set(&mut self, _text: &str) {
        self.has_failed = true;
    }

    pub fn take_failure(&mut self) -> bool {
        std::mem::take(&mut self.has_failed)
    }
}
