//! Expands `*` and `?` in arguments, which cmd and PowerShell leave to the program.

use std::{ffi::OsString, path::Path};

use glob::{MatchOptions, glob_with};

/// The paths that `word` matches, sorted. With no match the word stays, as in a Unix shell.
pub fn expand(word: OsString) -> Vec<OsString> {
    let Some(text) = word.to_str().filter(|text| text.contains(['*', '?'])) else {
        return vec![word];
    };
    // A bracket is an ordinary character of a name on Windows.
    let pattern = text.replace('[', "[[]");
    let options = MatchOptions { case_sensitive: false, ..MatchOptions::new() };
    let matches = glob_with(&pattern, options).into_iter().flatten().flatten();
    // glob's own option for hidden files panics at a name that is not Unicode.
    let wanted = matches.filter(|path| !is_hidden(path) || is_hidden(Path::new(text)));
    let paths: Vec<_> = wanted.map(OsString::from).collect();
    if paths.is_empty() { vec![word] } else { paths }
}

/// As an editor's lock file is.
fn is_hidden(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}
