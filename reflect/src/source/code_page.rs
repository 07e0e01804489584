//! The legacy encoding that a package names for its files that are not Unicode.

use tweakgen_schema::encoding::windows_1252;

/// The usual labels of the one code page that needs no tables.
const WINDOWS_1252: [&str; 4] = ["windows-1252", "cp1252", "iso-8859-1", "latin1"];

/// An encoding that writes ASCII as ASCII, and each other character in the same way everywhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CodePage(Kind);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Windows1252,
    #[cfg(feature = "encodings")]
    Other(&'static encoding_rs::Encoding),
}

impl CodePage {
    /// The code page that has this label in the WHATWG Encoding Standard.
    ///
    /// # Errors
    /// The reason, if there is none, or if it needs the feature that is off.
    pub fn for_label(label: &str) -> Result<Self, String> {
        let name = label.trim().to_ascii_lowercase();
        if WINDOWS_1252.contains(&name.as_str()) {
            return Ok(Self(Kind::Windows1252));
        }
        if name.starts_with("utf") {
            return Err(format!("`{label}` needs no `encoding`: Unicode is always recognised"));
        }
        Self::from_tables(label)
    }

    #[cfg(feature = "encodings")]
    fn from_tables(label: &str) -> Result<Self, String> {
        let Some(encoding) = encoding_rs::Encoding::for_label(label.as_bytes()) else {
            return Err(format!(
                "unknown encoding `{label}`; expected a WHATWG label, such as `gbk`, `shift_jis` \
                 or `windows-1251`"
            ));
        };
        if !encoding.is_ascii_compatible() {
            return Err(format!(
                "the encoding `{label}` is not supported; save the files as UTF-8"
            ));
        }
        Ok(Self(Kind::Other(encoding)))
    }

    #[cfg(not(feature = "encodings"))]
    fn from_tables(label: &str) -> Result<Self, String> {
        Err(format!(
            "the encoding `{label}` needs the `encodings` feature of `tweakgen-build`, and for hot \
             reload that of `tweakgen`"
        ))
    }

    /// The feature that it needs.
    pub fn feature(self) -> Option<&'static str> {
        (self.0 != Kind::Windows1252).then_some("encodings")
    }

    /// Bytes that mean nothing in it become U+FFFD.
    pub(crate) fn decode(self, bytes: &[u8]) -> String {
        match self.0 {
            Kind::Windows1252 => bytes.iter().copied().map(windows_1252).collect(),
            #[cfg(feature = "encodings")]
            Kind::Other(encoding) => encoding.decode_without_bom_handling(bytes).0.into_owned(),
        }
    }

    /// `None` if `text` would not read back, as Shift JIS turns `¥` into `\`.
    #[cfg(feature = "write-back")]
    pub(crate) fn encode(self, text: &str) -> Option<Vec<u8>> {
        let bytes: Vec<u8> = match self.0 {
            Kind::Windows1252 => {
                let byte_of = |c| (0..=u8::MAX).find(|&byte| windows_1252(byte) == c);
                text.chars().map(byte_of).collect::<Option<_>>()?
            }
            #[cfg(feature = "encodings")]
            Kind::Other(encoding) => encoding.encode(text).0.into_owned(),
        };
        (self.decode(&bytes) == text).then_some(bytes)
    }
}

#[test]
#[cfg(not(feature = "encodings"))]
fn only_windows_1252_needs_no_feature() {
    assert_eq!(CodePage::for_label("Windows-1252").unwrap().decode(b"\x93\xe9"), "“é");
    assert!(CodePage::for_label("gbk").unwrap_err().contains("`encodings` feature"));
}
