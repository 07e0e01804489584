//! What the whole program has made of generated code.
//!
//! A group that follows `reloading_all` is set with no word of its pipeline, so it changes for every
//! pipeline at once. Before it does, this tells whether any pipeline would be left behind.

use std::{
    collections::{BTreeMap, BTreeSet},
    hash::{BuildHasher as _, BuildHasherDefault, DefaultHasher},
    sync::{
        Arc, Mutex, Weak,
        atomic::{AtomicBool, AtomicU64, Ordering},
    },
};

use super::{group::CompiledGroup, sync::lock, tracker::Tracker, used::ShaderKey};

static DEVICES: Mutex<BTreeMap<u64, Records>> = Mutex::new(BTreeMap::new());
/// Spares each `set` the lock until a package has been reloaded.
static HAS_PACKAGES: AtomicBool = AtomicBool::new(false);
static FRAME: AtomicU64 = AtomicU64::new(1);

/// The closures in which something was made. `None` is anywhere outside of one.
type Makers = Vec<Option<Weak<Tracker>>>;

/// Those of one device.
#[derive(Clone, Default)]
pub(super) struct Records {
    groups: Vec<Weak<CompiledGroup>>,
    /// Of every group that there has been.
    group_labels: BTreeSet<String>,
    /// By label, with their compiled entries.
    layouts: BTreeMap<String, (Vec<wgpu::BindGroupLayoutEntry>, Makers)>,
    shaders: BTreeMap<ShaderKey, Makers>,
    /// Those of each `reloading_all` that has reloaded, the latest last.
    packages: Vec<Weak<Tracker>>,
}

/// A clone of the device would keep it alive. Devices of two instances may share their records,
/// since wgpu finds those equal.
fn with<T>(device: &wgpu::Device, access: impl FnOnce(&mut Records) -> T) -> T {
    let key = BuildHasherDefault::<DefaultHasher>::default().hash_one(device);
    access(lock(&DEVICES).entry(key).or_default())
}

fn add_maker(makers: &mut Makers, maker: Option<Weak<Tracker>>) {
    let address = |maker: &Option<Weak<Tracker>>| maker.as_ref().map(Weak::as_ptr);
    makers.retain(|it| {
        address(it) != address(&maker) && it.as_ref().is_none_or(|it| it.strong_count() > 0)
    });
    makers.push(maker);
}

fn has_other_maker(makers: &Makers, own: &Weak<Tracker>) -> bool {
    makers.iter().any(|it| it.as_ref().is_none_or(|it| it.strong_count() > 0 && !it.ptr_eq(own)))
}

pub(super) fn note_group(device: &wgpu::Device, group: &Arc<CompiledGroup>) {
    with(device, |records| {
        if records.groups.len() == records.groups.capacity() {
            records.groups.retain(|group| group.strong_count() > 0);
            records.groups.reserve(records.groups.len());
        }
        records.groups.push(Arc::downgrade(group));
        if !records.group_labels.contains(group.label()) {
            records.group_labels.insert(group.label().to_owned());
        }
    });
}

pub(super) fn note_layout(
    device: &wgpu::Device,
    label: &str,
    entries: &[wgpu::BindGroupLayoutEntry],
    maker: Option<Weak<Tracker>>,
) {
    with(device, |records| {
        let layout = records.layouts.entry(label.to_owned());
        add_maker(&mut layout.or_insert_with(|| (entries.to_vec(), Vec::new())).1, maker);
    });
}

pub(super) fn note_shader(device: &wgpu::Device, shader: ShaderKey, maker: Option<Weak<Tracker>>) {
    with(device, |records| add_maker(records.shaders.entry(shader).or_default(), maker));
}

/// Has the groups that `tracker` knows follow it from now on.
pub(super) fn add_package(device: &wgpu::Device, tracker: &Arc<Tracker>) {
    with(device, |records| {
        records.packages.retain(|it| it.strong_count() > 0 && it.as_ptr() != Arc::as_ptr(tracker));
        records.packages.push(Arc::downgrade(tracker));
    });
    HAS_PACKAGES.store(true, Ordering::Release);
}

/// That of the `reloading_all` which groups with this label follow.
pub(super) fn package_tracker(device: &wgpu::Device, label: &str) -> Option<Arc<Tracker>> {
    if !HAS_PACKAGES.load(Ordering::Acquire) {
        return None;
    }
    with(device, |records| {
        records.packages.iter().rev().filter_map(Weak::upgrade).find(|it| it.knows(label))
    })
}

/// A number that goes up with each `update`. It is never 0.
pub(super) fn frame() -> u64 {
    FRAME.load(Ordering::Relaxed)
}

pub(super) fn next_frame() -> u64 {
    FRAME.fetch_add(1, Ordering::Relaxed) + 1
}

impl Records {
    /// A copy, so that no lock is held while it is used.
    pub fn of(device: &wgpu::Device) -> Self {
        with(device, |records| records.clone())
    }

    pub fn groups(&self) -> impl Iterator<Item = Arc<CompiledGroup>> {
        self.groups.iter().filter_map(Weak::upgrade)
    }

    pub fn has_had_group(&self, label: &str) -> bool {
        self.group_labels.contains(label)
    }

    /// Whether anything but the closure of `own` has made this layout.
    pub fn is_layout_made_elsewhere(&self, label: &str, own: &Weak<Tracker>) -> bool {
        self.layouts.get(label).is_some_and(|(_, makers)| has_other_maker(makers, own))
    }

    /// The shaders that anything but the closure of `own` has compiled.
    pub fn compiled_elsewhere(&self, own: &Weak<Tracker>) -> impl Iterator<Item = ShaderKey> {
        self.shaders.iter().filter(|(_, makers)| has_other_maker(makers, own)).map(|(key, _)| *key)
    }

    /// A layout with the entries of `label` and no group of its own. wgpu lets it take those of `label`.
    pub fn borrower_of(&self, label: &str) -> Option<&str> {
        let (entries, _) = self.layouts.get(label).filter(|_| self.has_had_group(label))?;
        let mut alike = self.layouts.iter().filter(|(_, (others, _))| others == entries);
        alike.find(|(other, _)| !self.has_had_group(other)).map(|(other, _)| &**other)
    }
}
