//! One reading of a session's shaders, as far as bind groups are concerned.

use std::{
    collections::{BTreeMap, BTreeSet},
    sync::Arc,
};

use tweakgen_core::__v1::ShaderError;
use tweakgen_reflect::model::{
    Binding, Item, ReloadableUniform, Resource, SampleType, SamplerKind,
};
use tweakgen_schema::{Field, UniformLayout};

use super::{
    errors::{at, restart},
    interface,
    layout::Layout,
    sync::next_revision,
    used::Read,
};
use crate::reload_tables::Scope;

/// The default is the compiled one, which changes nothing.
#[derive(Debug, Default)]
pub(super) struct Version {
    /// Later versions have higher ones.
    pub revision: u64,
    /// By the labels of their layouts.
    pub(super) groups: BTreeMap<&'static str, GroupVersion>,
    /// Whether a group with another label counts as the one at its index, since `matching` says so.
    goes_by_index: bool,
}

/// What the shaders now need of the groups with one layout.
#[derive(Debug, Default)]
pub(super) struct GroupVersion {
    /// By `@binding`.
    pub uniforms: BTreeMap<u32, Arc<Layout>>,
    /// Whether the pipelines have their layout from [`Self::widen`].
    pub is_widened: bool,
    /// Where shaders have it.
    pub(super) indices: BTreeSet<u32>,
    /// Those that an entry point uses, each with whether its shader has been edited.
    bindings: Vec<(Binding, bool)>,
}

/// A shader that has a layout at an index.
type User<'a> = (Read<'a>, u32);

impl Version {
    pub(super) fn new(shaders: &[Read<'_>], scope: Scope) -> Result<Self, ShaderError> {
        shaders.iter().try_for_each(interface::check)?;
        let mut users: BTreeMap<_, Vec<User<'_>>> = BTreeMap::new();
        for &read in shaders {
            for &(index, label) in read.used.variant().groups {
                users.entry(label).or_default().push((read, index));
            }
        }
        let groups =
            users.iter().map(|(&label, users)| Ok((label, GroupVersion::new(label, users)?)));
        Ok(Self {
            revision: next_revision(),
            groups: groups.collect::<Result<_, ShaderError>>()?,
            goes_by_index: scope == Scope::Module,
        })
    }

    /// What a group with this label has to be at this index.
    pub fn group(&self, label: &str, index: u32) -> Option<&GroupVersion> {
        let is_there = |group: &&GroupVersion| self.goes_by_index && group.indices.contains(&index);
        let fullest = || self.groups.values().filter(is_there).max_by_key(|it| it.bindings.len());
        self.groups.get(label).or_else(fullest)
    }

    /// Notes that the pipelines were built with the layout that this version has for a group.
    pub(super) fn mark_widened(&mut self, label: &str, index: u32) {
        for (own, group) in &mut self.groups {
            group.is_widened |=
                *own == label || (self.goes_by_index && group.indices.contains(&index));
        }
    }
}

impl GroupVersion {
    fn new(label: &str, users: &[User<'_>]) -> Result<Self, ShaderError> {
        let mut group = Self::default();
        let mut declarations: BTreeMap<u32, Vec<_>> = BTreeMap::new();
        for &(read, index) in users {
            let is_edited = read.fingerprint != read.used.variant().fingerprint;
            let used = read
                .shader
                .bindings
                .iter()
                .filter(|it| it.group == index && !it.visibility.is_empty());
            group.bindings.extend(used.map(|binding| (binding.clone(), is_edited)));
            group.indices.insert(index);
            for uniform in read.shader.reloadable_uniforms().filter(|it| it.binding.group == index)
            {
                let number = uniform.binding.binding;
                let borrows_tags =
                    read.used.stage.borrowed_tags.contains(&(index, number)) && !uniform.has_tags();
                let mut compiled = read.used.interface().uniforms.iter();
                declarations.entry(number).or_default().push(Declaration {
                    uniform,
                    compiled: compiled.find(|it| it.place == (index, number)),
                    is_edited,
                    borrows_tags,
                });
            }
        }
        for (number, declarations) in declarations {
            if let Some(compiled) = compiled_layout(label, users, number) {
                group
                    .uniforms
                    .extend(new_layout(declarations, compiled)?.map(|it| (number, Arc::new(it))));
            }
        }
        Ok(group)
    }

    /// The new layout of a uniform in use whose compiled bytes would be misread, and its variable.
    pub fn moved(&self, number: u32) -> Option<(&Arc<Layout>, &Item)> {
        let layout = self.uniforms.get(&number).filter(|layout| layout.has_moved)?;
        let in_slot = self.bindings.iter().filter(|(binding, _)| binding.binding == number);
        let (variable, _) = in_slot.max_by_key(|(_, is_edited)| is_edited)?;
        Some((layout, &variable.item))
    }

    pub(super) fn first_moved(&self) -> Option<&Item> {
        self.uniforms.keys().find_map(|&number| Some(self.moved(number)?.1))
    }

    /// A compiled entry of the layout, with what the shaders now need of it too.
    pub fn widen(&self, mut entry: wgpu::BindGroupLayoutEntry) -> wgpu::BindGroupLayoutEntry {
        use wgpu::{BindingType as B, SamplerBindingType as S, TextureSampleType as T};
        let number = entry.binding;
        let edited =
            self.bindings.iter().filter(|(it, is_edited)| *is_edited && it.binding == number);
        for (binding, _) in edited {
            let names = binding.visibility.iter().map(|stage| stage.name().to_uppercase());
            let stages = names.filter_map(|name| wgpu::ShaderStages::from_name(&name));
            entry.visibility = stages.fold(entry.visibility, wgpu::ShaderStages::union);
            match (&mut entry.ty, &binding.resource) {
                (B::Buffer { min_binding_size, .. }, Resource::Buffer { min_size, .. })
                    if self.uniforms.contains_key(&number) =>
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

/// One shader's declaration of a uniform that others may declare too.
struct Declaration<'a> {
    uniform: ReloadableUniform<'a>,
    /// As this shader had it in the build.
    compiled: Option<&'static UniformLayout>,
    is_edited: bool,
    /// Whether its Rust type has tags that it lacks.
    borrows_tags: bool,
}

impl Declaration<'_> {
    /// Whether it reads the bytes of the `fullest` rightly. It may stop early and use other names,
    /// but a name that both have must be the same field, and two new members must have one name.
    fn agrees_with(&self, fullest: &Self) -> bool {
        let (part, whole) = (self.uniform.layout(), fullest.uniform.layout());
        part.fields.iter().zip(whole.fields.iter()).all(|(own, other)| {
            let is_alias = || {
                whole.fields.iter().all(|it| it.path != own.path)
                    && (self.was_compiled(own) || fullest.was_compiled(other))
            };
            (own.slot, &own.repeats) == (other.slot, &other.repeats)
                && (own.path == other.path || is_alias())
        })
    }

    fn was_compiled(&self, field: &Field) -> bool {
        self.compiled.is_some_and(|layout| layout.fields.iter().any(|it| it.path == field.path))
    }
}

/// That of the Rust type in a slot: the fullest, since a stage of a pipeline may stop early.
fn compiled_layout(label: &str, users: &[User<'_>], number: u32) -> Option<&'static UniformLayout> {
    let layouts = users.iter().flat_map(|&(read, index)| {
        let stages = read.used.origin.stages.iter();
        let variants = stages.flat_map(|stage| stage.variants.iter().map(move |it| (stage, it)));
        let served = variants.filter(move |(_, variant)| variant.groups.contains(&(index, label)));
        let uniforms =
            served.flat_map(|(stage, it)| stage.interfaces[it.interface].uniforms.iter());
        uniforms.filter(move |layout| layout.place == (index, number))
    });
    layouts.min_by_key(|layout| std::cmp::Reverse((layout.fields.len(), layout.size)))
}

/// The layout that serves all declarations. `None` if the compiled one, with its controls, stays.
fn new_layout(
    mut declarations: Vec<Declaration<'_>>,
    compiled: &UniformLayout,
) -> Result<Option<Layout>, ShaderError> {
    declarations.sort_by_cached_key(|&Declaration { uniform, is_edited, borrows_tags, .. }| {
        let layout = uniform.layout();
        let controls = uniform.shader.descriptors[uniform.contents.descriptor].controls.len();
        let tags = (!borrows_tags, controls, uniform.has_tags());
        std::cmp::Reverse((layout.fields.len(), layout.size, tags, is_edited))
    });
    let Some((fullest, others)) = declarations.split_first() else { return Ok(None) };
    let (layout, item) = (Layout::new(&fullest.uniform, compiled), &fullest.uniform.binding.item);
    if let Some(odd) = others.iter().find(|it| !it.agrees_with(fullest)) {
        let other = &odd.uniform.binding.item;
        let message = format!("`{}` differs from its declaration at {}", other.name, item.site);
        let help = "both read one buffer, so make the same change in both".to_owned();
        return Err(ShaderError { help, ..at(other, message) });
    }
    if !fullest.borrows_tags {
        return Ok(Some(layout));
    }
    if !layout.has_moved {
        return Ok(None);
    }
    let reason = format!("`{}` has changed, but takes its tags from another shader", item.name);
    let help = "make the same change there, and build both in `reloading_all`".to_owned();
    Err(ShaderError { help, ..restart(Some(item), &reason) })
}
