//! A preset as one short word: `tg1.`, then its values as JSON, in zlib, in URL-safe Base64.

use base64::{Engine as _, engine::general_purpose::URL_SAFE_NO_PAD};

use super::{Entry, Preset};
use crate::{Error, ErrorKind};

const PREFIX: &str = "tg1.";
/// Far more than any panel's values, and little enough to unpack from a stranger's string.
const MOST_BYTES: usize = 16 << 20;

impl Preset {
    pub(crate) fn to_share_string(&self) -> String {
        let values = self.entries.iter().map(|(key, entry)| (key, entry.json.clone()));
        let json = serde_json::Value::from_iter(values).to_string();
        PREFIX.to_owned()
            + &URL_SAFE_NO_PAD
                .encode(miniz_oxide::deflate::compress_to_vec_zlib(json.as_bytes(), 9))
    }

    pub(crate) fn from_share_string(text: &str) -> Result<Self, Error> {
        // Chat and mail programs wrap and quote.
        let word: String =
            text.chars().filter(|c| !c.is_whitespace() && !"\"'`\u{feff}".contains(*c)).collect();
        let Some(packed) = word.strip_prefix(PREFIX) else {
            let is_newer = word
                .strip_prefix("tg")
                .and_then(|rest| rest.split_once('.'))
                .is_some_and(|(number, _)| number.parse::<u32>().is_ok());
            return Err(if is_newer {
                Error::new(ErrorKind::NewerFormat, "this share string needs a newer tweakgen")
            } else {
                Error::new(
                    ErrorKind::InvalidFormat,
                    "this is not a share string, which starts with `tg1.`",
                )
            });
        };
        let json = URL_SAFE_NO_PAD.decode(packed).ok().and_then(|bytes| {
            miniz_oxide::inflate::decompress_to_vec_zlib_with_limit(&bytes, MOST_BYTES).ok()
        });
        let Some(serde_json::Value::Object(values)) =
            json.and_then(|json| serde_json::from_slice(&json).ok())
        else {
            return Err(Error::new(
                ErrorKind::InvalidFormat,
                "this share string is damaged or cut short",
            ));
        };
        let entries = values.into_iter().map(|(key, json)| (key, Entry::new(json)));
        Ok(Self { entries: entries.collect(), ..Self::default() })
    }
}
