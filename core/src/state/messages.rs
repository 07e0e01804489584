//! The errors that a front end shows until they are dismissed.

use crate::{Error, ErrorKind};

const MOST_MESSAGES: usize = 20;
/// A message names this many paths at most.
const NAMED_PATHS: usize = 4;

#[derive(Debug, Default)]
pub(super) struct Messages(pub Vec<Error>);

impl Messages {
    /// Adds each message that is not there yet.
    pub fn report(&mut self, errors: impl IntoIterator<Item = Error>) {
        for error in errors {
            if self.0.iter().all(|known| known.to_string() != error.to_string()) {
                self.0.drain(..self.0.len().saturating_sub(MOST_MESSAGES - 1));
                self.0.push(error);
            }
        }
    }
}

/// The message `lead: a, b, c. advice`, unless there are no `names`.
pub(super) fn listing(
    kind: ErrorKind,
    lead: &str,
    names: &[String],
    advice: &str,
) -> Option<Error> {
    let list = match names.split_at_checked(NAMED_PATHS) {
        Some((named, rest)) if !rest.is_empty() => {
            format!("{} and {} more", named.join(", "), rest.len())
        }
        _ if names.is_empty() => return None,
        _ => names.join(", "),
    };
    Some(Error::new(kind, format!("{lead}: {list}. {advice}").trim_end()))
}
