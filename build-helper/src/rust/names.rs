//! Rust identifiers for names that need not be any.

use std::{
    collections::{BTreeMap, BTreeSet},
    rc::Rc,
};

use heck::{ToShoutySnakeCase as _, ToSnakeCase as _, ToUpperCamelCase as _};
use tweakgen_reflect::only_bytes;

use super::scripts;

/// The keywords of editions 2021 and 2024 that a raw identifier can spell. The list is sorted.
fn is_keyword(name: &str) -> bool {
    const KEYWORDS: &[&str] = &[
        "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "do",
        "dyn", "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in",
        "let", "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref",
        "return", "static", "struct", "trait", "true", "try", "type", "typeof", "unsafe",
        "unsized", "use", "virtual", "where", "while", "yield",
    ];
    KEYWORDS.binary_search(&name).is_ok()
}

fn is_never_raw(name: &str) -> bool {
    matches!(name, "_" | "self" | "Self" | "super" | "crate")
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Case {
    Snake,
    Pascal,
    Upper,
}

impl Case {
    /// `name` as an identifier, apart from keywords. A name that suits the case already is kept, so
    /// that `_pad`, `uv0` and `UBO` stay what they are.
    pub fn convert(self, name: &str) -> String {
        if self.is_spelled_so(name) {
            return name.to_owned();
        }
        let name = scripts::unsurprising(name);
        let is_word = name.chars().all(unicode_ident::is_xid_continue);
        let converted = match self {
            Self::Snake if is_word && !name.contains(char::is_uppercase) => name,
            Self::Upper if is_word && !name.contains(char::is_lowercase) => name,
            Self::Pascal
                if is_word && !name.starts_with(char::is_lowercase) && !name.contains('_') =>
            {
                name
            }
            Self::Snake => name.to_snake_case(),
            Self::Upper => name.to_shouty_snake_case(),
            Self::Pascal => name.to_upper_camel_case(),
        };
        // Changing the case can make letters of its own.
        let mut identifier = scripts::unsurprising(&converted);
        identifier.retain(unicode_ident::is_xid_continue);
        if !identifier.starts_with(|c| c == '_' || unicode_ident::is_xid_start(c)) {
            identifier.insert(0, '_');
        }
        if is_never_raw(&identifier) || scripts::passes_for_ascii(&identifier) {
            identifier.push('_');
        }
        identifier
    }

    /// Whether `name` is plain ASCII in this case, and so needs no conversion.
    fn is_spelled_so(self, name: &str) -> bool {
        let fits = match (self, name.as_bytes()) {
            (Self::Snake, [b'a'..=b'z', ..]) => only_bytes!(name, b'a'..=b'z' | b'0'..=b'9' | b'_'),
            (Self::Upper, [b'A'..=b'Z', ..]) => only_bytes!(name, b'A'..=b'Z' | b'0'..=b'9' | b'_'),
            (Self::Pascal, [b'A'..=b'Z', ..]) => {
                only_bytes!(name, b'A'..=b'Z' | b'a'..=b'z' | b'0'..=b'9')
            }
            _ => false,
        };
        fits && !is_never_raw(name)
    }
}

/// The names in one module, struct or enum.
#[derive(Clone, Default)]
pub(crate) struct Scope {
    /// Each name with the number that its next duplicate gets.
    taken: BTreeMap<String, usize>,
    reserved: Rc<BTreeSet<String>>,
}

impl Scope {
    /// A name that is reserved gets a `_` behind it.
    pub fn reserving(names: impl IntoIterator<Item = String>) -> Self {
        Self { taken: BTreeMap::new(), reserved: Rc::new(names.into_iter().collect()) }
    }

    pub fn is_free(&self, name: &str, case: Case) -> bool {
        let identifier = case.convert(name);
        !self.taken.contains_key(&identifier) && !self.reserved.contains(&identifier)
    }

    /// An identifier for `name` that is new to this scope. A duplicate gets a number.
    pub fn claim(&mut self, name: &str, case: Case) -> String {
        self.claim_converted(case.convert(name), case)
    }

    /// Claims all of `names`. Valid identifiers go first, and so keep their spelling.
    pub fn claim_all<'a>(
        &mut self,
        names: impl IntoIterator<Item = &'a str>,
        case: Case,
    ) -> Vec<String> {
        let (mut identifiers, unchanged): (Vec<_>, Vec<_>) = (names.into_iter())
            .map(|name| (case.convert(name), name))
            .map(|(identifier, name)| {
                let unchanged = identifier == name;
                (identifier, unchanged)
            })
            .unzip();
        for round in [true, false] {
            for (identifier, _) in
                identifiers.iter_mut().zip(&unchanged).filter(|(_, unchanged)| **unchanged == round)
            {
                *identifier = self.claim_converted(std::mem::take(identifier), case);
            }
        }
        identifiers
    }

    /// `wanted` is an identifier already.
    pub fn claim_converted(&mut self, mut wanted: String, case: Case) -> String {
        if self.reserved.contains(&wanted) {
            wanted.push('_');
        }
        let separator = if case == Case::Pascal || wanted.ends_with('_') { "" } else { "_" };
        let mut identifier = wanted.clone();
        while (self.taken.contains_key(&identifier) || self.reserved.contains(&identifier))
            && let Some(number) = self.taken.get_mut(&wanted)
        {
            identifier = format!("{wanted}{separator}{number}");
            *number += 1;
        }
        self.taken.insert(identifier.clone(), 2);
        if is_keyword(&identifier) { format!("r#{identifier}") } else { identifier }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_name_becomes_an_identifier() {
        let names = [
            "viewProj",
            "view_proj",
            "in",
            "self",
            "2-loop",
            "post fx",
            "größe",
            "θ",
            "α",
            "µs",
            "",
            "_pad",
        ];
        let expected = [
            "view_proj_2",
            "view_proj",
            "r#in",
            "self_",
            "_2_loop",
            "post_fx",
            "größe",
            "θ",
            "α_",
            "μs",
            "__",
            "_pad",
        ];
        assert_eq!(Scope::default().claim_all(names, Case::Snake), expected);
    }

    #[test]
    fn types_keep_off_reserved_names() {
        let mut scope = Scope::reserving(["Option".to_owned(), "Group2".to_owned()]);
        let names =
            scope.claim_all(["option", "UBO", "Group", "group", "light_data"], Case::Pascal);
        assert_eq!(names, ["Option_", "UBO", "Group", "Group3", "LightData"]);
    }
}
