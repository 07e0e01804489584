//! wgpu refuses a float32 texture in a slot that filters, and does not know the tag that fixes it.

use wgpu::{BindingResource, BindingType, TextureSampleType};

/// Prints the advice, ahead of wgpu's error, if the resource of `slot` cannot be filtered.
pub(super) fn advise(
    device: &wgpu::Device,
    label: Option<&str>,
    slot: &wgpu::BindGroupLayoutEntry,
    resource: &BindingResource<'_>,
) {
    const FILTERABLE: TextureSampleType = TextureSampleType::Float { filterable: true };
    let views = match (slot.ty, resource) {
        (
            BindingType::Texture { sample_type: FILTERABLE, .. },
            BindingResource::TextureView(view),
        ) => std::slice::from_ref(view),
        (
            BindingType::Texture { sample_type: FILTERABLE, .. },
            BindingResource::TextureViewArray(views),
        ) => views,
        _ => return,
    };
    let features = device.features();
    // The adapter then decides, and may well filter it.
    if features.contains(wgpu::Features::TEXTURE_ADAPTER_SPECIFIC_FORMAT_FEATURES) {
        return;
    }
    let is_unfilterable = |format: &wgpu::TextureFormat| {
        matches!(
            format.sample_type(Some(wgpu::TextureAspect::DepthOnly), Some(features)),
            Some(TextureSampleType::Float { filterable: false } | TextureSampleType::Depth)
        )
    };
    if let Some(format) = views.iter().map(|view| view.texture().format()).find(is_unfilterable) {
        eprintln!(
            "tweakgen: `@binding({})` of `{}` filters, which this device cannot do with {format:?}. \
             Put `// @unfilterable` on the texture, in each shader that declares it.",
            slot.binding,
            label.unwrap_or_default(),
        );
    }
}
