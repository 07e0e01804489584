//! While a closure builds pipelines anew, the generated functions that it calls answer for the new
//! source. So the same closure serves with and without hot reload.

use std::{
    cell::RefCell,
    collections::{BTreeMap, BTreeSet},
    pin::pin,
    sync::Arc,
    task::{Context, Poll, Waker},
};

use super::Version;

thread_local! {
    static BUILDING: RefCell<Option<Building>> = const { RefCell::new(None) };
}

#[derive(Debug, Default)]
pub(super) struct Building {
    pub version: Arc<Version>,
    /// The new WGSL, by the label of its module.
    pub sources: BTreeMap<&'static str, String>,
    /// The keys of the overrides that the panel has set.
    pub tuned: BTreeSet<String>,
    /// The labels of the modules that the closure compiled.
    pub compiled: BTreeSet<&'static str>,
    /// The groups whose layouts it made, each with whether one differs from the compiled layout.
    pub layouts: BTreeMap<u32, bool>,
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

pub(crate) fn source(label: &'static str) -> Option<String> {
    with(|building| {
        building.compiled.insert(label);
        building.sources.get(label).cloned()
    })?
}

pub(crate) fn entries(
    group: u32,
    compiled: &[wgpu::BindGroupLayoutEntry],
) -> Option<Vec<wgpu::BindGroupLayoutEntry>> {
    with(|building| {
        let entries: Vec<_> =
            compiled.iter().map(|&it| building.version.widen(group, it)).collect();
        *building.layouts.entry(group).or_default() |= entries != compiled;
        entries
    })
}

pub(crate) fn is_tuned(key: &str) -> bool {
    with(|building| building.tuned.contains(key)) == Some(true)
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
