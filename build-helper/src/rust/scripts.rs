//! Keeps names in other scripts clear of rustc's three lints on them. Those lints can be allowed
//! only for a whole crate, which generated code cannot do.

use std::collections::BTreeSet;

use tweakgen_reflect::bytes::is_ascii;
use unicode_normalization::UnicodeNormalization as _;
use unicode_security::{
    GeneralSecurityProfile as _, is_potential_mixed_script_confusable_char,
    mixed_script::AugmentedScriptSet, skeleton,
};

/// For `uncommon_codepoints`: the micro sign becomes mu, and a letter with no usual form its code.
pub(super) fn unsurprising(name: &str) -> String {
    if name.is_ascii() {
        return name.to_owned();
    }
    let is_uncommon = |c: char| unicode_ident::is_xid_continue(c) && !c.identifier_allowed();
    name.nfkc()
        .map(|c| if is_uncommon(c) { format!("u{:x}", u32::from(c)) } else { c.into() })
        .collect()
}

/// For `confusable_idents`: whether a name, such as `α`, looks like one that any crate may have.
pub(super) fn passes_for_ascii(name: &str) -> bool {
    !name.is_ascii() && !name.ends_with('_') && skeleton(name).all(|c| c.is_ascii())
}

/// Adds the letters of `text` that rustc could take for those of another script.
pub(crate) fn add_mistakable_letters(text: &str, letters: &mut BTreeSet<char>) {
    let mut rest = if is_ascii(text) { &[] } else { text.as_bytes() };
    while let [byte, after @ ..] = rest {
        // The first byte of a character beyond ASCII.
        if *byte >= 0xc0 {
            letters.extend(text[text.len() - rest.len()..].chars().next().filter(|&c| {
                c.identifier_allowed() && is_potential_mixed_script_confusable_char(c)
            }));
        }
        rest = after;
    }
}

/// For `mixed_script_confusables`: an unmistakable letter of the script of each mistakable one.
pub(crate) fn script_witnesses(mistakable: &BTreeSet<char>) -> BTreeSet<char> {
    if mistakable.is_empty() {
        return BTreeSet::new();
    }
    let mut scripts = vec![AugmentedScriptSet::for_char('a'), AugmentedScriptSet::for_char('_')];
    let mut witnesses = BTreeSet::new();
    for &letter in mistakable {
        let script = AugmentedScriptSet::for_char(letter);
        if !scripts.contains(&script) {
            scripts.push(script);
            let block = u32::from(letter) & !0x7f;
            witnesses.extend((block..block + 0x400).filter_map(char::from_u32).find(|&c| {
                c.is_alphabetic()
                    && c.identifier_allowed()
                    && AugmentedScriptSet::for_char(c) == script
                    && !is_potential_mixed_script_confusable_char(c)
            }));
        }
    }
    witnesses
}
