//! While a closure builds pipelines anew, the generated functions that it calls answer for the new
//! source. So the same closure serves with and without hot reload.

use std::{
    cell::RefCell,
    collections::{BTreeMap, BTreeSet},
    pin::pin,
    sync::Weak,
    task::{Context, Poll, Waker},
};

use super::{registry, tracker::Tracker, used::ShaderKey, version::Version};

thread_local! {
    static BUILDING: RefCell<Option<Building>> = const { RefCell::new(None) };
}

#[derive(Debug, Default)]
pub(super) struct Building {
    /// That of the session whose closure runs.
    pub tracker: Weak<Tracker>,
    pub version: Version,
    /// The new WGSL.
    pub sources: BTreeMap<ShaderKey, String>,
    /// The keys of the overrides that the panel has set, by the labels of their shaders.
    pub tuned: BTreeMap<&'static str, BTreeSet<String>>,
    /// The shaders that the closure compiled.
    pub compiled: BTreeSet<ShaderKey>,
    /// The layouts that it made, each once.
    pub layouts: Vec<MadeLayout>,
}

#[derive(Debug, PartialEq)]
pub(super) struct MadeLayout {
    pub label: String,
    pub index: u32,
    /// Whether it differs from the compiled layout.
    pub differs: bool,
}

impl Building {
    /// Runs `build`, and returns with what it asked for.
    pub fn during<P>(self, build: impl FnOnce() -> P) -> (P, Self) {
        struct Restore(Option<Building>);
        impl Drop for Restore {
            fn drop(&mut self) {
                BUILDING.set(self.0.take());
            }
        }
        let _outer = Restore(BUILDING.replace(Some(self)));
        (build(), BUILDING.take().unwrap_or_default())
    }
}

fn with<T>(ask: impl FnOnce(&mut Building) -> T) -> Option<T> {
    BUILDING.with_borrow_mut(|building| building.as_mut().map(ask))
}

/// What stands in for the embedded source of a shader.
pub(crate) fn shader_source(
    device: &wgpu::Device,
    label: &'static str,
    variant: usize,
) -> Option<String> {
    let shader = (label, variant);
    let inside = with(|building| {
        building.compiled.insert(shader);
        (building.tracker.clone(), building.sources.get(&shader).cloned())
    });
    let (tracker, source) = inside.unzip();
    registry::note_shader(device, shader, tracker);
    source.flatten()
}

/// The entries that a compiled layout has to have now.
pub(crate) fn layout_entries(
    device: &wgpu::Device,
    index: u32,
    layout: &wgpu::BindGroupLayoutDescriptor<'_>,
) -> Vec<wgpu::BindGroupLayoutEntry> {
    let label = layout.label.unwrap_or_default();
    let inside = with(|building| {
        let group = building.version.group(label, index);
        let widened = layout.entries.iter().map(|&it| group.map_or(it, |group| group.widen(it)));
        let entries: Vec<_> = widened.collect();
        let made =
            MadeLayout { label: label.to_owned(), index, differs: entries != layout.entries };
        if !building.layouts.contains(&made) {
            building.layouts.push(made);
        }
        (building.tracker.clone(), entries)
    });
    let (tracker, entries) = inside.unzip();
    registry::note_layout(device, label, layout.entries, tracker);
    entries.unwrap_or_else(|| match registry::package_tracker(device, label) {
        Some(package) => package.entries_outside_closure(label, layout.entries),
        None => layout.entries.to_vec(),
    })
}

/// Whether the panel has set an override, so that the new source has its value.
pub(crate) fn is_tuned(label: &str, key: &str) -> bool {
    with(|building| building.tuned.get(label).is_some_and(|keys| keys.contains(key))) == Some(true)
}

/// Runs `work`, and gives wgpu's first complaint about it in place of a panic.
pub(super) fn scoped<T>(device: &wgpu::Device, work: impl FnOnce() -> T) -> Result<T, String> {
    let outer = device.push_error_scope(wgpu::ErrorFilter::Internal);
    let inner = device.push_error_scope(wgpu::ErrorFilter::Validation);
    // naga's back ends panic on some valid shaders, and a save must not end the program.
    let result = std::panic::catch_unwind(std::panic::AssertUnwindSafe(work));
    // Outside a browser the answer is ready at once.
    let errors = [inner, outer].map(|scope| {
        match pin!(scope.pop()).poll(&mut Context::from_waker(Waker::noop())) {
            Poll::Ready(error) => error,
            Poll::Pending => None,
        }
    });
    let Some(error) = errors.into_iter().flatten().next() else {
        return result
            .map_err(|_| "building the pipeline panicked; see the program's output".to_owned());
    };
    let text = error.to_string();
    let causes = text.split_once("Caused by:").map_or(&*text, |(_, causes)| causes);
    let lines: Vec<_> = causes.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
    Err(lines.join(": "))
}
