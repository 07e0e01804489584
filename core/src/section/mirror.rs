//! A mirror of the values that have one type and one name.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use tweakgen_schema::{Control, Descriptor, Text};

use super::{
    ControlId, ControlState, SectionId, Source,
    instances::Instances,
    owners::{owner_name, owner_names},
};
use crate::{
    control::Raw,
    preset::{Identity, file_stem},
    shader_error::ShaderError,
    target::{
        Contents, Description, EditPolicy, ImagePreview, LiteralWriter, Owner, Status, Target,
        descriptor_for,
    },
};

/// Controls with a copy of their value, which can be edited while the value is away.
#[derive(Debug)]
pub struct Section {
    type_key: String,
    revision: u64,
    edits: EditPolicy,
    descriptor: Descriptor,
    /// As in [`Identity::owners`].
    owners: Vec<String>,
    /// Unless the host has named the owner, the package that declares the value.
    package: Option<String>,
    controls: Vec<ControlState>,
    by_path: HashMap<Text, usize>,
    pub(crate) literal_writer: Option<LiteralWriter>,
    shader_error: Option<ShaderError>,
    image: Option<ImagePreview>,
    instances: Instances,
    /// The shown value, and where the next is stored for comparison, kept for its allocation.
    contents: Contents,
    incoming: Contents,
    /// How often the shown value has come.
    frames: u64,
    /// The controls that the application animates.
    animated: BTreeSet<usize>,
    /// Each control that has changed, by its [`ControlState::changed_at`].
    changes: BTreeMap<u64, usize>,
    /// The controls whose tuned values saved state has yet to learn.
    unsaved: BTreeSet<usize>,
    /// The tuned values of controls that a reload took away, in case the controls return.
    retired: HashMap<Text, (Control, Raw)>,
}

/// What a front end reads.
impl Section {
    /// The variable, with its name and its file.
    pub fn descriptor(&self) -> &Descriptor {
        &self.descriptor
    }

    /// In source order.
    pub fn controls(&self) -> &[ControlState] {
        &self.controls
    }

    /// Changes when a reload changes the controls.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// Why the latest save is not the shader that runs.
    pub fn shader_error(&self) -> Option<&ShaderError> {
        self.shader_error.as_ref()
    }

    /// The picture of a texture.
    pub fn image(&self) -> Option<&ImagePreview> {
        self.image.as_ref()
    }

    /// Goes up with each change of a control's value or source.
    pub fn change_count(&self) -> u64 {
        self.changes.last_key_value().map_or(0, |(&count, _)| count)
    }

    /// The controls that have changed since [`Self::change_count`] gave `count`.
    pub fn changed_since(&self, count: u64) -> impl Iterator<Item = &ControlState> {
        self.changes.range(count + 1..).map(|(_, &index)| &self.controls[index])
    }
}

impl Section {
    pub(super) fn new(id: SectionId, name: &str, target: &dyn Target) -> Self {
        let Description { type_key, descriptors, revision, owner, edits } = target.describe();
        let (descriptor, rust_type) = (descriptor_for(descriptors, name), target.rust_type());
        let mut contents = Contents::default();
        target.store(&mut contents);
        let (mut controls, mut by_path) = (Vec::new(), HashMap::new());
        for (index, control) in descriptor.expanded().into_iter().enumerate() {
            by_path.insert(control.path.clone(), index);
            let (id, defaults) =
                (ControlId { section: id, index, revision }, rust_type.defaults.as_ref());
            controls.push(ControlState::new(id, control, &contents, defaults, edits));
        }
        Self {
            type_key: type_key.to_owned(),
            revision,
            edits,
            descriptor,
            owners: owner_names(owner, name),
            package: match owner {
                Owner::Declared { package, .. } => Some(package.to_owned()),
                Owner::Named(_) => None,
            },
            controls,
            by_path,
            literal_writer: rust_type.literal_writer,
            shader_error: None,
            image: None,
            instances: Instances::default(),
            contents,
            incoming: Contents::default(),
            frames: 0,
            animated: BTreeSet::new(),
            changes: BTreeMap::new(),
            unsaved: BTreeSet::new(),
            retired: HashMap::new(),
        }
    }

    pub(super) fn is_for(&self, name: &str, type_key: &str) -> bool {
        self.descriptor.name == name && self.type_key == type_key
    }

    pub(crate) fn edit_policy(&self) -> EditPolicy {
        self.edits
    }

    pub(crate) fn find(&self, path: &str) -> Option<&ControlState> {
        self.by_path.get(path).map(|&index| &self.controls[index])
    }

    pub(super) fn owner(&self) -> &str {
        &self.owners[0]
    }

    /// Whether a key that starts with `qualifier` and `::` may name one of these controls.
    pub(super) fn has_qualifier(&self, qualifier: &str) -> bool {
        [self.file_stem(), &self.descriptor.file, self.owner()].contains(&qualifier)
    }

    pub(crate) fn owners(&self) -> &[String] {
        &self.owners
    }

    /// The `fog` of the key `fog::params.gain`.
    pub(super) fn file_stem(&self) -> &str {
        file_stem(&self.descriptor.file)
    }

    pub(super) fn identity(&self, index: usize) -> Identity {
        let Control { path, file, .. } = &self.controls[index].declaration;
        // A constant is a variable of its own, and one section may hold those of several files.
        let is_loose = path.split(['.', '[']).next() != Some(&*self.descriptor.name);
        let owners = match &self.package {
            Some(package) if is_loose && *file != self.descriptor.file => {
                vec![owner_name(package, file, "")]
            }
            _ => self.owners.clone(),
        };
        let paths = self.paths_of(index).map(Text::to_string).collect();
        Identity { owners, stem: self.file_stem().to_owned(), paths }
    }

    /// A control's path, and then its former paths but for those that another control has taken.
    fn paths_of(&self, index: usize) -> impl Iterator<Item = &Text> {
        let Control { path, former_paths, .. } = &self.controls[index].declaration;
        [path].into_iter().chain(former_paths.iter().filter(|path| self.find(path).is_none()))
    }

    /// Changes the mirror, unless another source overrules `source`. Each instance follows at its
    /// next [`exchange`](Self::exchange).
    pub(super) fn set(&mut self, index: usize, value: &Raw, source: Source) {
        let control = &mut self.controls[index];
        if control.value.is_none() || !source.may_replace(control.source) {
            return;
        }
        value.write(&control.declaration, &mut self.contents);
        (control.value, control.source) = (Some(value.clone()), source);
        control.animated.stop();
        self.instances.send_edit(index);
        self.note_change(index);
    }

    pub(super) fn set_tuned(&mut self, index: usize, tuned: Option<Raw>) {
        if self.controls[index].tuned != tuned {
            self.controls[index].tuned = tuned;
            self.unsaved.insert(index);
        }
    }

    /// Gives a control a value that it has had before, which need not be saved again.
    pub(super) fn restore(&mut self, index: usize, tuned: Raw) {
        self.set(index, &tuned, Source::Person);
        self.controls[index].tuned = Some(tuned);
    }

    pub(super) fn mark_unsaved(&mut self, index: usize) {
        self.unsaved.insert(index);
    }

    pub(super) fn take_unsaved(&mut self) -> Vec<ControlId> {
        std::mem::take(&mut self.unsaved).into_iter().map(|index| self.controls[index].id).collect()
    }

    pub(super) fn set_hidden(&mut self, index: usize, is_hidden: bool) {
        self.controls[index].is_hidden = is_hidden;
    }

    pub(crate) fn press(&mut self, index: usize) {
        self.instances.send(|unsent| _ = unsent.pressed.insert(index));
    }

    pub(crate) fn reload_file(&mut self) {
        self.instances.send(|unsent| unsent.reloads_file = true);
    }

    fn note_change(&mut self, index: usize) {
        let count = self.change_count() + 1;
        self.changes.remove(&std::mem::replace(&mut self.controls[index].changed_at, count));
        self.changes.insert(count, index);
    }
}

/// The traffic between the mirror and the values.
impl Section {
    /// Notes that a value is here, once each time that the application shows it.
    pub(crate) fn arrive(&mut self, target: &dyn Target, frame: u64) {
        self.instances.arrive(target, frame);
        self.frames += u64::from(self.instances.is_shown(target));
    }

    pub(crate) fn has_unsent(&self, target: &dyn Target) -> bool {
        self.instances.has_unsent(target)
    }

    /// Whether a value still waits for an edit, or for the release of a button.
    pub(crate) fn is_busy(&self) -> bool {
        self.instances.is_busy()
    }

    /// Lays the edits over what the application wrote, and says whether the edits changed the target.
    pub(crate) fn exchange(&mut self, target: &mut dyn Target, frame: u64) -> bool {
        let delivery = self.instances.take_delivery(target, frame);
        target.store(&mut self.incoming);
        let mut changed = false;
        let released = delivery.released.iter().map(|&index| (index, 0.0));
        for (index, state) in released.chain(delivery.pressed.iter().map(|&index| (index, 1.0))) {
            let button = &self.controls[index].declaration;
            changed |= Raw::default_of(button)
                .with_numbers(button, &[state])
                .write(button, &mut self.incoming);
        }
        for &index in &delivery.edited {
            let ControlState { declaration, value, .. } = &self.controls[index];
            changed |= value.as_ref().is_some_and(|it| it.write(declaration, &mut self.incoming));
        }
        if changed {
            target.load(&self.incoming);
        }
        if delivery.reloads_file {
            target.reload_file();
        }
        if self.instances.is_shown(target) {
            self.follow_application();
            std::mem::swap(&mut self.contents, &mut self.incoming);
        }
        changed
    }

    /// Keeps what lasts of a value's status, and gives the status.
    pub(crate) fn take_status<'a>(&mut self, target: &'a mut dyn Target) -> Status<'a> {
        let is_shown = self.instances.is_shown(target);
        let status = target.status();
        if self.shader_error.as_ref() != status.shader_error {
            self.shader_error = status.shader_error.cloned();
        }
        if is_shown {
            self.image = status.image.cloned();
        }
        status
    }

    /// Takes from `incoming` what the application wrote.
    fn follow_application(&mut self) {
        for index in self.possibly_written() {
            let control = &mut self.controls[index];
            let value = Raw::read(&control.declaration, &self.incoming);
            if value == control.value {
                continue;
            }
            control.value = value;
            if Source::Application.may_replace(control.source) {
                control.source = Source::Application;
            }
            control.animated.note_write(self.frames);
            if control.animated.is_on() {
                self.animated.insert(index);
            }
            self.note_change(index);
        }
        let has_rested = |&index: &usize| self.controls[index].animated.has_rested(self.frames);
        for index in self.animated.extract_if(.., has_rested).collect::<Vec<_>>() {
            self.controls[index].animated.stop();
            self.note_change(index);
        }
    }

    /// The controls near a difference between `contents` and `incoming`, without a look at each of thousands.
    fn possibly_written(&self) -> BTreeSet<usize> {
        const BLOCK: usize = 64;
        let (old, new) = (&self.contents, &self.incoming);
        if old.bytes.len() != new.bytes.len() || old.texts != new.texts {
            return (0..self.controls.len()).collect();
        }
        let starting_before = |offset: usize| {
            self.controls.partition_point(|it| (it.declaration.slot.offset as usize) < offset)
        };
        let mut indices = BTreeSet::new();
        for (block, (old, new)) in old.bytes.chunks(BLOCK).zip(new.bytes.chunks(BLOCK)).enumerate()
        {
            if old != new {
                let first = starting_before(block * BLOCK).saturating_sub(1);
                indices.extend(first..starting_before((block + 1) * BLOCK));
            }
        }
        indices
    }
}

/// A reload.
impl Section {
    /// Takes over the values of the section that this one replaces. Gives, for each old control
    /// that lives on, the position of its successor.
    pub(super) fn inherit(&mut self, old: &mut Self) -> BTreeMap<usize, usize> {
        let mut successors = BTreeMap::new();
        for index in 0..self.controls.len() {
            if let Some(before) = self.paths_of(index).find_map(|path| old.find(path)) {
                successors.entry(before.id.index).or_insert(index);
            }
        }
        for (&before, &index) in &successors {
            if let Some(default) = self.controls[index].inherit_default(&old.controls[before]) {
                self.set(index, &default, Source::Default);
            }
        }
        self.retired = std::mem::take(&mut old.retired);
        for ControlState { declaration, value, tuned, .. } in &old.controls {
            if let (Some(value), Some(_)) = (value, tuned) {
                self.retired.insert(declaration.path.clone(), (declaration.clone(), value.clone()));
            }
        }
        for index in 0..self.controls.len() {
            self.restore_retired(index);
        }
        successors
    }

    /// Gives a control the tuned value that has waited under its path, if that fits.
    fn restore_retired(&mut self, index: usize) {
        let control = &self.controls[index];
        let kept = self.paths_of(index).find_map(|path| {
            let (before, raw) = self.retired.get(path)?;
            Some((path.clone(), raw.converted(before, &control.declaration)?))
        });
        if let Some((path, raw)) = kept.filter(|_| control.is_storable()) {
            self.retired.remove(&path);
            self.restore(index, raw);
        }
    }
}
