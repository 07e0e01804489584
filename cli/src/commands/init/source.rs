//! Where a package gets tweakgen's crates.

use std::{
    env, fs,
    path::{Path, PathBuf},
};

use toml_edit::{DocumentMut, InlineTable};
use tweakgen_reflect::Diagnostic;
use tweakgen_schema::path::{canonical, with_slashes};

use crate::Checked;

/// One of tweakgen's crates.
#[derive(Clone, Copy, PartialEq)]
pub struct Crate {
    pub name: &'static str,
    /// Its folder in a clone.
    pub folder: &'static str,
}

pub const RELEASED: Crate = Crate { name: "tweakgen", folder: "runtime" };
pub const VERSIONED: Crate = Crate { name: "tweakgen-wgpu", folder: "wgpu-runtime" };
pub const FOR_BEVY: Crate = Crate { name: "tweakgen-bevy", folder: "bevy/runtime" };
pub const CORE: Crate = Crate { name: "tweakgen-core", folder: "core" };
pub const HELPER: Crate = Crate { name: "tweakgen-build", folder: "build-helper" };

#[derive(Debug, PartialEq)]
pub enum Source {
    Git {
        url: String,
        rev: Option<String>,
    },
    /// The root of a clone, as an absolute path.
    Clone(PathBuf),
}

impl Source {
    pub fn clone_at(folder: &Path) -> Checked<Self> {
        let has_crates = |root: &PathBuf| {
            [VERSIONED, HELPER].iter().all(|it| root.join(it.folder).join("Cargo.toml").is_file())
        };
        canonical(folder).ok().filter(has_crates).map(Self::Clone).ok_or_else(|| {
            let error = Diagnostic::without_span(format!(
                "`{}` is not a clone of tweakgen",
                folder.display()
            ));
            error.help("name the folder that holds `wgpu-runtime` and `build-helper`").into()
        })
    }

    /// Where this very program came from.
    pub fn own() -> Checked<Self> {
        let record = env::current_exe().ok().and_then(|program| {
            fs::read_to_string(program.parent()?.with_file_name(".crates.toml")).ok()
        });
        let built_in = || Self::clone_at(Path::new(env!("CARGO_MANIFEST_DIR")).parent()?).ok();
        record.and_then(|record| Self::installed_from_git(&record)).or_else(built_in).ok_or_else(
            || {
                let error = Diagnostic::without_span("it is not known where tweakgen's crates are");
                error.help("give `--git URL` or `--path DIR`").into()
            },
        )
    }

    /// Reads the record of `cargo install`, whose keys are `name version (git+url?query#commit)`.
    fn installed_from_git(record: &str) -> Option<Self> {
        let record: DocumentMut = record.parse().ok()?;
        let mut keys = record.get("v1")?.as_table()?.iter().map(|(key, _)| key);
        let key = keys.find(|key| key.starts_with(concat!(env!("CARGO_PKG_NAME"), " ")))?;
        let (url, commit) = key.split_once("(git+")?.1.strip_suffix(')')?.rsplit_once('#')?;
        Some(Self::Git { url: url.split('?').next()?.to_owned(), rev: Some(commit.to_owned()) })
    }

    /// The dependency on the crate in `folder`, for the package at `root`.
    pub fn dependency(&self, folder: &str, root: &Path) -> InlineTable {
        match self {
            Self::Git { url, rev } => {
                [("git", url)].into_iter().chain(rev.iter().map(|rev| ("rev", rev))).collect()
            }
            Self::Clone(clone) => {
                [("path", path_from(root, &clone.join(folder)))].into_iter().collect()
            }
        }
    }
}

/// Relative, unless the two share no folder.
pub fn path_from(root: &Path, target: &Path) -> String {
    let shared = root
        .ancestors()
        .enumerate()
        .find(|(_, it)| it.parent().is_some() && target.starts_with(it));
    match shared.and_then(|(up, shared)| Some((up, target.strip_prefix(shared).ok()?))) {
        Some((up, rest)) => "../".repeat(up) + &with_slashes(rest),
        None => with_slashes(target),
    }
}

#[test]
fn an_install_from_git_gives_its_url_and_commit() {
    let record = "[v1]\n\"cargo-tweakgen 0.1.0 (git+file:///srv/tweakgen?branch=next#0a1b)\" = []";
    let wanted =
        Source::Git { url: "file:///srv/tweakgen".to_owned(), rev: Some("0a1b".to_owned()) };
    assert_eq!(Source::installed_from_git(record), Some(wanted));
}
