//! A section's folders and controls as a flat list of rows with known places.

use std::{collections::HashMap, ops::Range};

use tweakgen_schema::INDEX_MARK;

use super::widgets;
use crate::state::Section;

#[derive(Debug)]
pub(super) struct Folder {
    pub name: String,
    pub open: bool,
    entries: Vec<Entry>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Entry {
    /// An index into [`Outline::folders`].
    Folder(usize),
    /// An index into the section's controls, and its height in lines.
    Control(usize, usize),
}

/// An entry that no closed folder hides.
#[derive(Clone, Debug)]
pub(super) struct Row {
    pub entry: Entry,
    pub depth: usize,
    /// The lines that it takes, counted from the top of the section.
    pub lines: Range<usize>,
}

#[derive(Debug)]
pub(super) struct Outline {
    /// The first stands for the whole section.
    pub folders: Vec<Folder>,
    rows: Vec<Row>,
}

impl Outline {
    /// A folder stands where its first control does.
    pub fn new(section: &Section) -> Self {
        let collapsed = &section.descriptor().collapsed;
        let mut folders = vec![Folder { name: String::new(), open: true, entries: Vec::new() }];
        let mut by_path = HashMap::new();
        for (index, control) in section.controls().iter().enumerate() {
            let lines = widgets::lines(control);
            if lines == 0 {
                continue;
            }
            let (mut parent, mut end) = (0, 0);
            for name in control.folder.split('/') {
                end += name.len() + 1;
                if name.is_empty() {
                    continue;
                }
                let path = &control.folder[..end - 1];
                parent = *by_path.entry(path).or_insert_with(|| {
                    let open = !collapsed.iter().any(|pattern| matches(pattern, path));
                    let new = folders.len();
                    folders[parent].entries.push(Entry::Folder(new));
                    folders.push(Folder { name: name.to_owned(), open, entries: Vec::new() });
                    new
                });
            }
            folders[parent].entries.push(Entry::Control(index, lines));
        }
        let mut outline = Self { folders, rows: Vec::new() };
        outline.list(0, 0);
        outline
    }

    pub fn toggle(&mut self, folder: usize) {
        self.folders[folder].open ^= true;
        self.rows.clear();
        self.list(0, 0);
    }

    pub fn line_count(&self) -> usize {
        self.rows.last().map_or(0, |row| row.lines.end)
    }

    /// The rows that touch `lines`, found without a look at the others.
    pub fn rows_in(&self, lines: Range<usize>) -> &[Row] {
        let rest = &self.rows[self.rows.partition_point(|row| row.lines.end <= lines.start)..];
        &rest[..rest.partition_point(|row| row.lines.start < lines.end)]
    }

    fn list(&mut self, folder: usize, depth: usize) {
        for position in 0..self.folders[folder].entries.len() {
            let entry = self.folders[folder].entries[position];
            let start = self.line_count();
            let height = if let Entry::Control(_, lines) = entry { lines } else { 1 };
            self.rows.push(Row { entry, depth, lines: start..start + height });
            if let Entry::Folder(inner) = entry
                && self.folders[inner].open
            {
                self.list(inner, depth + 1);
            }
        }
    }
}

/// Whether `path` is `pattern` with an index in place of each mark.
fn matches(pattern: &str, path: &str) -> bool {
    let Some((before, after)) = pattern.split_once(INDEX_MARK) else {
        return pattern == path;
    };
    let rest = path.strip_prefix(before).and_then(|rest| rest.strip_prefix('[')?.split_once(']'));
    rest.is_some_and(|(_, rest)| matches(after, rest))
}
