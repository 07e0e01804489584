//! A section's folders and controls as a flat list of rows with known places.

use std::{
    collections::{BTreeMap, HashMap},
    ops::Range,
};

use tweakgen_core::frontend::{ControlId, ControlState, Section};
use tweakgen_schema::{Control, INDEX_MARK, Widget};

use super::widgets;

#[derive(Debug, Default)]
pub(super) struct Folder {
    pub name: String,
    /// What its fold is stored under.
    pub key: String,
    pub open: bool,
    /// How many controls inside it, at any depth, differ from their defaults.
    pub changed: usize,
    parent: Option<usize>,
    has_listed_controls: bool,
    entries: Vec<Entry>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Entry {
    /// An index into [`Outline::folders`].
    Folder(usize),
    Control(ControlId),
}

#[derive(Clone, Copy, Debug)]
struct Leaf {
    folder: usize,
    lines: usize,
    /// Whether neither a condition nor the search hides it.
    is_listed: bool,
    is_counted_as_changed: bool,
}

/// An entry that nothing hides.
#[derive(Clone, Debug)]
pub(super) struct Row {
    pub entry: Entry,
    pub depth: usize,
    /// The lines that it takes, counted from the top of the section.
    pub lines: Range<usize>,
}

#[derive(Debug, Default)]
pub(super) struct Outline {
    /// The first stands for the whole section.
    pub folders: Vec<Folder>,
    /// The controls with a `@key`. Hidden and read-only ones are left out.
    pub shortcuts: BTreeMap<ControlId, char>,
    /// The controls that are graphs.
    pub graphs: Vec<ControlId>,
    /// That of the section.
    pub revision: u64,
    leaves: Vec<Leaf>,
    rows: Vec<Row>,
    /// The search and the revision of the conditions that `rows` were listed for.
    query: String,
    visibility: Option<u64>,
    /// The section's count of changes that `folders` are up to date with.
    change_count: u64,
}

impl Outline {
    /// A folder stands where its first control does.
    pub fn new(section: &Section) -> Self {
        let descriptor = section.descriptor();
        let root = Folder { key: descriptor.name.to_string(), open: true, ..Folder::default() };
        let (mut folders, mut leaves, mut by_path) = (vec![root], Vec::new(), HashMap::new());
        for state in section.controls() {
            let control = state.declaration();
            let (mut parent, mut end) = (0, 0);
            for name in control.folder.split('/') {
                end += name.len() + 1;
                if name.is_empty() {
                    continue;
                }
                let path = &control.folder[..end - 1];
                parent = *by_path.entry(path).or_insert_with(|| {
                    let new = folders.len();
                    folders[parent].entries.push(Entry::Folder(new));
                    folders.push(Folder {
                        name: name.to_owned(),
                        key: format!("{}/{path}", descriptor.name),
                        open: !descriptor.collapsed.iter().any(|pattern| matches(pattern, path)),
                        parent: Some(parent),
                        ..Folder::default()
                    });
                    new
                });
            }
            folders[parent].entries.push(Entry::Control(state.id()));
            let lines = widgets::lines(control);
            leaves.push(Leaf {
                folder: parent,
                lines,
                is_listed: false,
                is_counted_as_changed: false,
            });
        }
        let graphs =
            section.controls().iter().filter(|it| it.declaration().widget == Widget::Graph);
        let graphs = graphs.map(ControlState::id).collect();
        Self { folders, leaves, graphs, revision: section.revision(), ..Self::default() }
    }

    /// Catches up with the section. Only a new search or condition makes it look at every control.
    pub fn refresh(&mut self, section: &Section, query: &str, visibility: u64) {
        if self.query != query || self.visibility != Some(visibility) {
            (self.query, self.visibility) = (query.to_owned(), Some(visibility));
            self.filter(section);
        }
        for control in section.changed_since(self.change_count) {
            self.count(control);
        }
        self.change_count = section.change_count();
    }

    /// Whether a value has changed since the last [`refresh`](Self::refresh).
    pub fn is_behind(&self, section: &Section) -> bool {
        self.change_count != section.change_count()
    }

    fn filter(&mut self, section: &Section) {
        let query = self.query.to_lowercase();
        self.shortcuts.clear();
        self.folders.iter_mut().for_each(|folder| folder.has_listed_controls = false);
        for (index, state) in section.controls().iter().enumerate() {
            let (leaf, control) = (&mut self.leaves[index], state.declaration());
            let is_shown = !state.is_hidden();
            if let Some(key) = control.key.filter(|_| is_shown && !state.is_read_only()) {
                self.shortcuts.insert(state.id(), key);
            }
            leaf.is_listed = is_shown && is_found(control, &query);
            if leaf.is_listed {
                self.for_folders_around(index, |folder| folder.has_listed_controls = true);
            }
            self.count(state);
        }
        self.relist();
    }

    fn count(&mut self, control: &ControlState) {
        let leaf = &mut self.leaves[control.id().index];
        let is_changed = leaf.is_listed && control.is_changed();
        if std::mem::replace(&mut leaf.is_counted_as_changed, is_changed) != is_changed {
            self.for_folders_around(control.id().index, |folder| {
                folder.changed = if is_changed { folder.changed + 1 } else { folder.changed - 1 }
            });
        }
    }

    fn for_folders_around(&mut self, control: usize, mut change: impl FnMut(&mut Folder)) {
        let mut next = Some(self.leaves[control].folder);
        while let Some(folder) = next.map(|index| &mut self.folders[index]) {
            change(folder);
            next = folder.parent;
        }
    }

    /// The controls in a folder at any depth, but for those that a condition or the search hides.
    pub fn controls_in(&self, folder: usize) -> Vec<ControlId> {
        let inside = |entry: &Entry| match *entry {
            Entry::Folder(inner) => self.controls_in(inner),
            Entry::Control(id) if self.leaves[id.index].is_listed => vec![id],
            Entry::Control(_) => Vec::new(),
        };
        self.folders[folder].entries.iter().flat_map(inside).collect()
    }

    /// A search looks into closed folders.
    pub fn is_open(&self, folder: usize) -> bool {
        self.folders[folder].open || self.is_searching()
    }

    pub fn is_searching(&self) -> bool {
        !self.query.is_empty()
    }

    pub fn set_folds(&mut self, open: &BTreeMap<String, bool>) {
        for folder in &mut self.folders {
            folder.open = open.get(&folder.key).copied().unwrap_or(folder.open);
        }
        self.relist();
    }

    /// Says whether that is news.
    pub fn set_lines(&mut self, control: usize, lines: usize) -> bool {
        let is_new = std::mem::replace(&mut self.leaves[control].lines, lines) != lines;
        if is_new {
            self.relist();
        }
        is_new
    }

    pub fn line_count(&self) -> usize {
        self.rows.last().map_or(0, |row| row.lines.end)
    }

    /// The rows that touch `lines`, found without a look at the others.
    pub fn rows_in(&self, lines: Range<usize>) -> &[Row] {
        let rest = &self.rows[self.rows.partition_point(|row| row.lines.end <= lines.start)..];
        &rest[..rest.partition_point(|row| row.lines.start < lines.end)]
    }

    fn relist(&mut self) {
        self.rows.clear();
        self.list(0, 0);
    }

    fn list(&mut self, folder: usize, depth: usize) {
        for position in 0..self.folders[folder].entries.len() {
            let entry = self.folders[folder].entries[position];
            let height = match entry {
                Entry::Folder(inner) if self.folders[inner].has_listed_controls => 1,
                Entry::Control(id) if self.leaves[id.index].is_listed => {
                    self.leaves[id.index].lines
                }
                _ => continue,
            };
            let start = self.line_count();
            self.rows.push(Row { entry, depth, lines: start..start + height });
            if let Entry::Folder(inner) = entry
                && self.is_open(inner)
            {
                self.list(inner, depth + 1);
            }
        }
    }
}

/// Whether each word of a lower-case query is in the label, path, folder or tooltip.
fn is_found(control: &Control, query: &str) -> bool {
    let texts = [&control.label, &control.path, &control.folder, &control.tooltip];
    query.split_whitespace().all(|word| texts.iter().any(|text| text.to_lowercase().contains(word)))
}

/// Whether `path` is `pattern` with an index in place of each mark.
fn matches(pattern: &str, path: &str) -> bool {
    let Some((before, after)) = pattern.split_once(INDEX_MARK) else {
        return pattern == path;
    };
    let rest = path.strip_prefix(before).and_then(|rest| rest.strip_prefix('[')?.split_once(']'));
    rest.is_some_and(|(_, rest)| matches(after, rest))
}
