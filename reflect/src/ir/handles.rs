//! Textures and samplers, and which of them filter.

use std::collections::BTreeSet;

use naga::{ImageClass, ImageDimension, ScalarKind, StorageAccess, TypeInner};

use super::{bindings::Globals, reader::Reader};
use crate::{
    Diagnostic,
    model::{Access, Binding, Dimension, Resource, SampleType, SamplerKind},
    outline::Declaration,
    tuning::{Subject, Tuning},
};

impl Reader<'_> {
    pub(super) fn handle(
        &mut self,
        declaration: &Declaration,
        inner: &TypeInner,
        count: Option<u32>,
    ) -> Option<(Resource, Tuning)> {
        let mut resource = match *inner {
            TypeInner::Image { dim, arrayed, class } => image(dimension(dim, arrayed), class),
            TypeInner::Sampler { comparison: true } => Resource::Sampler(SamplerKind::Comparison),
            TypeInner::Sampler { comparison: false } => Resource::Sampler(SamplerKind::Filtering),
            TypeInner::AccelerationStructure { vertex_return } => {
                Resource::AccelerationStructure { vertex_return }
            }
            _ => return None,
        };
        let is_float = matches!(
            resource,
            Resource::Texture { sample_type: SampleType::UnfilterableFloat, .. }
        );
        let is_plain_2d = matches!(
            resource,
            Resource::Texture { dimension: Dimension::D2, multisampled: false, .. }
        );
        let can_filter = is_float || matches!(resource, Resource::Sampler(SamplerKind::Filtering));
        let is_image_control = is_float && is_plain_2d && count.is_none();
        let tuning = self.checker.check(
            declaration,
            Subject::Handle { is_image_control, can_filter },
            &self.structs,
        );
        if is_image_control {
            self.describe(&declaration.item(), None, &tuning, true, false);
        }
        if let Resource::Sampler(kind) = &mut resource
            && tuning.unfilterable
        {
            *kind = SamplerKind::NonFiltering;
        }
        Some((resource, tuning))
    }
}

fn dimension(dimension: ImageDimension, arrayed: bool) -> Dimension {
    match (dimension, arrayed) {
        (ImageDimension::D1, _) => Dimension::D1,
        (ImageDimension::D2, false) => Dimension::D2,
        (ImageDimension::D2, true) => Dimension::D2Array,
        (ImageDimension::D3, _) => Dimension::D3,
        (ImageDimension::Cube, false) => Dimension::Cube,
        (ImageDimension::Cube, true) => Dimension::CubeArray,
    }
}

/// A float texture starts as unfilterable, which accepts every format.
fn image(dimension: Dimension, class: ImageClass) -> Resource {
    let (sample_type, multisampled) = match class {
        ImageClass::Sampled { kind: ScalarKind::Sint, multi } => (SampleType::Sint, multi),
        ImageClass::Sampled { kind: ScalarKind::Uint, multi } => (SampleType::Uint, multi),
        ImageClass::Sampled { multi, .. } => (SampleType::UnfilterableFloat, multi),
        ImageClass::Depth { multi } => (SampleType::Depth, multi),
        ImageClass::External => return Resource::ExternalTexture,
        ImageClass::Storage { format, access } => {
            let access = match access {
                _ if access.contains(StorageAccess::ATOMIC) => Access::Atomic,
                StorageAccess::LOAD => Access::ReadOnly,
                StorageAccess::STORE => Access::WriteOnly,
                _ => Access::ReadWrite,
            };
            return Resource::StorageTexture { access, format, dimension };
        }
    };
    Resource::Texture { sample_type, dimension, multisampled }
}

/// Makes sampled float textures filterable, and the samplers of textures that cannot be filtered
/// non-filtering, since wgpu refuses any other pairing. Warns of a pairing that only browsers refuse.
pub(super) fn infer_filtering(
    module: &naga::Module,
    info: &naga::valid::ModuleInfo,
    globals: &Globals,
    bindings: &mut [Binding],
) -> Vec<Diagnostic> {
    let mut depth_pairs = BTreeSet::new();
    let entry_points = (0..module.entry_points.len()).map(|index| info.get_entry_point(index));
    // A file without entry points is judged by its functions.
    let functions = module
        .functions
        .iter()
        .filter(|_| module.entry_points.is_empty())
        .map(|(handle, _)| &info[handle]);
    for pair in entry_points.chain(functions).flat_map(|function| &function.sampling_set) {
        let (Some(&texture), Some(&sampler)) =
            (globals.bindings.get(&pair.image), globals.bindings.get(&pair.sampler))
        else {
            continue;
        };
        let Resource::Texture { sample_type, .. } = &mut bindings[texture].resource else {
            continue;
        };
        match sample_type {
            SampleType::Float => {}
            SampleType::Depth => drop(depth_pairs.insert((sampler, texture))),
            SampleType::UnfilterableFloat if !globals.unfilterable.contains(&pair.image) => {
                *sample_type = SampleType::Float
            }
            _ => bindings[sampler].resource = Resource::Sampler(SamplerKind::NonFiltering),
        }
    }
    (depth_pairs.into_iter())
        .map(|(sampler, texture)| (&bindings[sampler], &bindings[texture]))
        .filter(|(sampler, _)| {
            matches!(sampler.resource, Resource::Sampler(SamplerKind::Filtering))
        })
        .map(|(sampler, texture)| filtered_depth(sampler, texture))
        .collect()
}

/// Where the functions are not read, any float texture may be sampled.
pub(super) fn assume_filtering(globals: &Globals, bindings: &mut [Binding]) {
    for (_, &at) in globals.bindings.iter().filter(|(it, _)| !globals.unfilterable.contains(it)) {
        if let Resource::Texture {
            sample_type: sample_type @ SampleType::UnfilterableFloat,
            multisampled: false,
            ..
        } = &mut bindings[at].resource
        {
            *sample_type = SampleType::Float;
        }
    }
}

/// The layout is left as it is, since native wgpu takes it and an application may bind a linear sampler.
fn filtered_depth(sampler: &Binding, texture: &Binding) -> Diagnostic {
    let message = format!(
        "browsers refuse the filtering sampler `{}` with the depth texture `{}`",
        sampler.item.name, texture.item.name
    );
    let help = "add `// @unfilterable` to the sampler, and bind one that filters with `Nearest`";
    Diagnostic::warning(&sampler.item.site, message).help(help)
}
