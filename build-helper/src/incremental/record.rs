//! What one run leaves for the next. Only the executable that wrote a record uses it, so its format
//! is free to change.

use std::{
    collections::{HashMap, HashSet},
    fs,
    path::{Path, PathBuf},
};

use tweakgen_reflect::{FileDependency, FileQuery};

use super::{footprint::Footprint, message::Message};
use crate::watched::normalize;

#[derive(Default)]
pub(super) struct Record {
    pub key: u64,
    /// The inputs, then the shaders inside Rust, then the pipelines.
    pub entries: Vec<Entry>,
    pub inputs: usize,
    pub pipelines: usize,
    /// A digest of the structs that shaders can import from Rust.
    pub rust_offers: u64,
    /// The inputs that Rust's mirrors could be held against.
    pub mirrored: Vec<usize>,
    /// A digest of what the files of `tweak!` need in `mod.rs`.
    pub root_needs: u64,
    pub plan_warnings: Vec<PlanWarning>,
}

/// A warning about several shaders, which stands until one of their footprints changes.
pub(super) struct PlanWarning {
    pub message: Message,
    /// For each file that the warning quotes, the first entry that reads the file.
    pub readers: Vec<usize>,
}

#[derive(Default)]
pub(super) struct Entry {
    pub dependencies: Vec<FileDependency>,
    pub relies_on_rust: bool,
    pub warnings: Vec<Message>,
    /// The entries that have to be read with this entry.
    pub companions: Vec<usize>,
    /// The entry's generated file. Empty for a shader that is only a part of others.
    pub file: String,
    pub footprint: Footprint,
    /// A digest of what the entry's file needs in `mod.rs`.
    pub root_needs: u64,
    /// Whether other modules may take types or groups from the entry's module.
    pub is_exporter: bool,
}

impl Record {
    pub fn first_pipeline(&self) -> usize {
        self.entries.len() - self.pipelines
    }

    /// The generated files, but for those of `tweak!`, which every run makes.
    pub fn files(&self) -> impl Iterator<Item = &str> {
        let modules = self.entries.iter().map(|entry| &*entry.file).filter(|it| !it.is_empty());
        modules.chain([crate::output::ROOT_FILE])
    }

    /// The files that the shaders read, each by the first of its paths.
    pub fn files_read(&self) -> impl Iterator<Item = PathBuf> {
        let own = self.entries[..self.inputs].iter().filter_map(|it| it.dependencies.first());
        let mut seen = HashSet::new();
        own.chain(self.contents())
            .filter(move |it| seen.insert(it.answer))
            .map(|it| it.path.clone())
    }

    /// Whether links give a file that is no input two paths. The first path to be read names the file
    /// and locates its imports, so the shaders that read the file depend on each other.
    pub fn has_alias(&self) -> bool {
        let own = self.entries[..self.inputs].iter().filter_map(|it| it.dependencies.first());
        let inputs: HashSet<_> = own.map(|it| it.answer).collect();
        let mut paths = HashMap::new();
        self.contents().filter(|it| !inputs.contains(&it.answer)).any(|it| {
            let first = *paths.entry(it.answer).or_insert(&it.path);
            *first != it.path && normalize(first) != normalize(&it.path)
        })
    }

    fn contents(&self) -> impl Iterator<Item = &FileDependency> {
        let all = self.entries.iter().flat_map(|entry| &entry.dependencies);
        all.filter(|it| it.query == FileQuery::Content && it.answer != 0)
    }

    /// Each warning of the run.
    pub fn warnings(&self) -> impl Iterator<Item = &Message> {
        let of_shaders = self.entries.iter().flat_map(|entry| &entry.warnings);
        of_shaders.chain(self.plan_warnings.iter().map(|warning| &warning.message))
    }

    pub fn load(file: &Path) -> Option<Self> {
        let text = fs::read_to_string(file).ok()?;
        let record = Self::take(&mut Fields(&text))?;
        let links = record.entries.iter().flat_map(|entry| &entry.companions);
        let links = links.chain(record.plan_warnings.iter().flat_map(|warning| &warning.readers));
        let count = record.entries.len();
        let is_sound = record.inputs.checked_add(record.pipelines)? <= count
            && links.chain(&record.mirrored).all(|&position| position < count);
        is_sound.then_some(record)
    }

    /// Without a record the next run is only slower, so a failure here is not an error.
    pub fn save(&self, file: &Path) {
        let mut text = String::new();
        if self.put(&mut text).is_some() {
            let _ = fs::write(file, text);
        }
    }
}

/// Ends each field, so that a file that was cut short does not load. No path or message holds it.
const END: char = '\0';

struct Fields<'a>(&'a str);

impl Fields<'_> {
    fn next(&mut self) -> Option<&str> {
        let field;
        (field, self.0) = self.0.split_once(END)?;
        Some(field)
    }
}

trait Stored: Sized {
    fn put(&self, text: &mut String) -> Option<()>;
    fn take(fields: &mut Fields<'_>) -> Option<Self>;
}

macro_rules! stored_as_text {
    ($($ty:ty),*) => {$(
        impl Stored for $ty {
            fn put(&self, text: &mut String) -> Option<()> {
                std::fmt::Write::write_fmt(text, format_args!("{self}{END}")).ok()
            }

            fn take(fields: &mut Fields<'_>) -> Option<Self> {
                fields.next()?.parse().ok()
            }
        }
    )*};
}

macro_rules! stored_by_field {
    ($($ty:ident { $($field:ident),* })*) => {$(
        impl Stored for $ty {
            fn put(&self, text: &mut String) -> Option<()> {
                $(self.$field.put(text)?;)*
                Some(())
            }

            fn take(fields: &mut Fields<'_>) -> Option<Self> {
                Some(Self { $($field: Stored::take(fields)?),* })
            }
        }
    )*};
}

stored_as_text!(bool, u64, usize, String);
stored_by_field! {
    Record { key, entries, inputs, pipelines, rust_offers, mirrored, root_needs, plan_warnings }
    PlanWarning { message, readers }
    Entry {
        dependencies, relies_on_rust, warnings, companions, file, footprint,
        root_needs, is_exporter
    }
    Footprint { sharing, rest }
    FileDependency { query, path, answer }
    Message { is_error, file, start, subject, text }
}

impl<T: Stored> Stored for Vec<T> {
    fn put(&self, text: &mut String) -> Option<()> {
        self.len().put(text)?;
        self.iter().try_for_each(|element| element.put(text))
    }

    fn take(fields: &mut Fields<'_>) -> Option<Self> {
        let mut elements = Self::new();
        for _ in 0..usize::take(fields)? {
            elements.push(T::take(fields)?);
        }
        Some(elements)
    }
}

impl Stored for PathBuf {
    fn put(&self, text: &mut String) -> Option<()> {
        self.to_str()?.to_owned().put(text)
    }

    fn take(fields: &mut Fields<'_>) -> Option<Self> {
        fields.next().map(Self::from)
    }
}

impl Stored for FileQuery {
    fn put(&self, text: &mut String) -> Option<()> {
        (*self as usize).put(text)
    }

    fn take(fields: &mut Fields<'_>) -> Option<Self> {
        let (number, all) = (
            usize::take(fields)?,
            [Self::Content, Self::IsFile, Self::IsFolder, Self::Shaders, Self::Modules],
        );
        all.into_iter().find(|query| *query as usize == number)
    }
}
