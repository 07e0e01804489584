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

/// For `mixed_script_confusables`: an unmistakable letter of each script of which `texts` have a
/// mistakable one.
pub(crate) fn script_witnesses<'a>(texts: impl Iterator<Item = &'a String>) -> BTreeSet<char> {
    let letters: BTreeSet<char> =
        texts.filter(|text| !is_ascii(text)).flat_map(|text| text.chars()).collect();
    if letters.is_empty() {
        return letters;
    }
    let mistakable = letters.into_iter().filter(|&c| {
        !c.is_ascii() && c.identifier_allowed() && is_potential_mixed_script_confusable_char(c)
    });
    let mut scripts = vec![AugmentedScriptSet::for_char('a'), AugmentedScriptSet::for_char('_')];
    let mut witnesses = BTreeSet::new();
    for letter in mistakable {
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
