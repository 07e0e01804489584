//! Scans of text that stay quick without optimisation, which is how Cargo builds a build script.
//! There, each step of an iterator costs several calls, and a slice pattern costs none.

/// Whether `pattern` matches the bytes of `text` from any place on.
#[macro_export]
macro_rules! has_bytes {
    ($text:expr, $pattern:pat) => {{
        let mut bytes: &[u8] = $text.as_bytes();
        loop {
            match bytes {
                $pattern => break true,
                [_, rest @ ..] => bytes = rest,
                [] => break false,
            }
        }
    }};
}

/// Whether every byte of `text` matches `pattern`.
#[macro_export]
macro_rules! only_bytes {
    ($text:expr, $pattern:pat) => {{
        let mut bytes: &[u8] = $text.as_bytes();
        while let [$pattern, rest @ ..] = bytes {
            bytes = rest;
        }
        bytes.is_empty()
    }};
}

/// As [`str::is_ascii`]. The standard library counts long texts in code that is optimised already.
pub fn is_ascii(text: &str) -> bool {
    text.chars().count() == text.len()
}
