//! One reading of a pipeline's shaders, and whether the running program can follow it.

use std::{collections::BTreeMap, sync::Arc};

use tweakgen_reflect::{
    Diagnostic,
    model::{self, Binding, Item, Resource, SampleType, SamplerKind, Shader},
};
use tweakgen_schema::{Contract, Subject, Term, UniformLayout};

use super::Layout;
use crate::fault::Fault;

/// The default is the compiled one, which changes nothing.
#[derive(Debug, Default)]
pub(crate) struct Version {
    /// By `@group` and `@binding`.
    pub uniforms: BTreeMap<(u32, u32), Arc<Layout>>,
    /// Those that an entry point uses.
    pub(super) bindings: Vec<Binding>,
}

impl Version {
    pub(super) fn new(
        stages: &[&Shader],
        new: &Contract,
        compiled: &Contract,
    ) -> Result<Self, Fault> {
        check_terms(stages, new, compiled)?;
        let mut uniforms = BTreeMap::new();
        for (place, declarations) in model::movable_uniforms(stages) {
            let Some(old) = compiled.uniforms.iter().find(|it| it.place == place) else { continue };
            let layout = Layout::new(&declarations[0], old);
            for other in &declarations[1..] {
                if !agree(&other.layout(), &layout.own) {
                    let (item, first) = (&other.binding.item, &declarations[0].binding.item);
                    let message =
                        format!("`{}` differs from its declaration at {}", item.name, first.site);
                    return Err(at(item, message));
                }
            }
            uniforms.insert(place, Arc::new(layout));
        }
        let bindings = stages.iter().flat_map(|shader| &shader.bindings);
        let bindings = bindings.filter(|it| !it.visibility.is_empty()).cloned().collect();
        Ok(Self { uniforms, bindings })
    }

    /// The variable that an entry point uses at a place.
    pub fn variable(&self, place: (u32, u32)) -> Option<&Item> {
        self.bindings.iter().find(|it| (it.group, it.binding) == place).map(|it| &it.item)
    }

    /// A compiled entry of a group's layout, with what the shaders now need of it too.
    pub fn widen(
        &self,
        group: u32,
        mut entry: wgpu::BindGroupLayoutEntry,
    ) -> wgpu::BindGroupLayoutEntry {
        use wgpu::{BindingType as B, SamplerBindingType as S, TextureSampleType as T};
        let place = (group, entry.binding);
        for binding in self.bindings.iter().filter(|it| (it.group, it.binding) == place) {
            let names = binding.visibility.iter().map(|stage| stage.name().to_uppercase());
            entry.visibility.extend(names.filter_map(|name| wgpu::ShaderStages::from_name(&name)));
            match (&mut entry.ty, &binding.resource) {
                (B::Buffer { min_binding_size, .. }, Resource::Buffer { min_size, .. })
                    if self.uniforms.contains_key(&place) =>
                {
                    *min_binding_size =
                        wgpu::BufferSize::new((*min_size).into()).max(*min_binding_size);
                }
                (
                    B::Texture { sample_type: T::Float { filterable }, .. },
                    Resource::Texture { sample_type: SampleType::Float, .. },
                ) => *filterable = true,
                (B::Sampler(kind @ S::Filtering), Resource::Sampler(SamplerKind::NonFiltering)) => {
                    *kind = S::NonFiltering;
                }
                _ => {}
            }
        }
        entry
    }
}

/// Whether a stage's declaration reads the bytes of the `whole` rightly. It may stop early and use
/// other names, but a name that both have must be the same field.
fn agree(part: &UniformLayout, whole: &UniformLayout) -> bool {
    part.fields.iter().zip(whole.fields.iter()).all(|(own, other)| {
        (own.slot, &own.repeats) == (other.slot, &other.repeats)
            && (own.path == other.path || whole.fields.iter().all(|it| it.path != own.path))
    })
}

fn check_terms(stages: &[&Shader], new: &Contract, compiled: &Contract) -> Result<(), Fault> {
    let is_like = |a: &Term, b: &Term| (a.subject, a.digest) == (b.subject, b.digest);
    for shader in stages {
        for binding in shader.bindings.iter().filter(|it| !it.visibility.is_empty()) {
            let (term, old) = (shader.binding_term(binding), || compiled.terms.iter());
            let mut namesakes = old()
                .filter(|it| it.name == term.name && matches!(it.subject, Subject::Binding(..)))
                .peekable();
            let reason =
                if namesakes.peek().is_some() && namesakes.all(|it| it.subject != term.subject) {
                    "has another `@group` or `@binding`"
                } else if old().all(|it| it.subject != term.subject) {
                    "is a new binding"
                } else if old().any(|it| is_like(it, &term)) {
                    continue;
                } else {
                    "has another type or layout"
                };
            return Err(restart(Some(&binding.item), &format!("`{}` {reason}", term.name)));
        }
    }
    for term in new.terms.iter().filter(|term| term.subject == Subject::Immediate) {
        if !compiled.terms.iter().any(|old| is_like(old, term)) {
            let mut items = stages.iter().flat_map(|shader| &shader.immediates).map(|it| &it.item);
            let reason = format!("the immediate `{}` is new or has another layout", term.name);
            return Err(restart(items.find(|item| item.name == term.name), &reason));
        }
    }
    let mut entry_points = compiled.terms.iter().filter(|term| term.subject == Subject::EntryPoint);
    let Some(Term { name, .. }) = entry_points.find(|term| !new.terms.contains(term)) else {
        return Ok(());
    };
    let now =
        stages.iter().flat_map(|shader| &shader.entry_points).find(|it| it.linked_name == *name);
    let reason = match now {
        Some(_) => "has another stage, workgroup size or vertex input",
        None => "is gone or renamed",
    };
    Err(restart(now.map(|it| &it.item), &format!("the entry point `{name}` {reason}")))
}

/// The fault of a change that the running program cannot follow.
pub(crate) fn restart(item: Option<&Item>, reason: &str) -> Fault {
    let message = format!("restart needed: {reason}");
    match item {
        Some(item) => at(item, message),
        None => Fault::new(message),
    }
}

fn at(item: &Item, message: String) -> Fault {
    Fault::first_of(&[Diagnostic::error(&item.site, message)]).unwrap_or_default()
}
