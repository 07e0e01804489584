//! The device, with its errors as diagnostics.

use std::{
    panic::{AssertUnwindSafe, catch_unwind},
    sync::{Arc, Mutex, PoisonError},
};

use tweakgen::wgpu;
use tweakgen_reflect::{Diagnostic, model::Shader};

use crate::Checked;

#[derive(Clone)]
pub struct Gpu {
    pub adapter: wgpu::Adapter,
    pub device: wgpu::Device,
    pub queue: wgpu::Queue,
    /// The first error since the last check. Later ones only follow from it.
    error: Arc<Mutex<Option<String>>>,
}

impl Gpu {
    /// Opens a device with every feature that it has, since a save or a tuned define may call for any.
    pub fn open(instance: &wgpu::Instance, surface: Option<&wgpu::Surface<'_>>) -> Checked<Self> {
        let options = wgpu::RequestAdapterOptions {
            power_preference: wgpu::PowerPreference::from_env().unwrap_or_default(),
            compatible_surface: surface,
            ..Default::default()
        };
        let adapter = pollster::block_on(instance.request_adapter(&options)).map_err(|error| {
            Diagnostic::without_span(format!("there is no GPU to draw with: {error}")).help(
                "install a graphics driver; on Linux without a GPU, Mesa's software one \
                 (`mesa-vulkan-drivers`); and check WGPU_BACKEND, if it is set",
            )
        })?;
        let descriptor = wgpu::DeviceDescriptor {
            // The first would only slow the device down, and the others take `unsafe` code.
            required_features: adapter.features()
                - wgpu::Features::MAPPABLE_PRIMARY_BUFFERS
                - wgpu::Features::all_experimental_mask(),
            required_limits: adapter.limits(),
            ..Default::default()
        };
        let (device, queue) = pollster::block_on(adapter.request_device(&descriptor))
            .map_err(|error| Diagnostic::without_span(format!("cannot open the GPU: {error}")))?;

        let error = Arc::new(Mutex::new(None));
        let recorder = || {
            let first = error.clone();
            move |text| {
                first.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert(text);
            }
        };
        let (record, record_loss) = (recorder(), recorder());
        device.on_uncaptured_error(Arc::new(move |error| record(error.to_string())));
        device.set_device_lost_callback(move |_, reason| {
            record_loss(format!("the device was lost: {reason}"));
        });
        Ok(Self { adapter, device, queue, error })
    }

    /// Fails if wgpu has refused anything since the last call.
    pub fn check(&self) -> Checked<()> {
        match self.error.lock().unwrap_or_else(PoisonError::into_inner).take() {
            Some(text) => Err(Diagnostic::without_span(format!("wgpu: {}", text.trim())).into()),
            None => Ok(()),
        }
    }

    /// naga's back ends panic on some valid shaders.
    pub fn render_pipeline(
        &self,
        descriptor: &wgpu::RenderPipelineDescriptor<'_>,
    ) -> Checked<wgpu::RenderPipeline> {
        let create = AssertUnwindSafe(|| self.device.create_render_pipeline(descriptor));
        catch_unwind(create).map_err(|_| {
            let help =
                "one known cause is `f(&a[i])` or `f(&s.member)` on a local variable: pass a copy";
            Diagnostic::without_span("wgpu's shader compiler failed on this shader")
                .help(help)
                .into()
        })
    }

    pub fn check_features(&self, shader: &Shader) -> Checked<()> {
        let missing = features_of(shader) - self.device.features();
        if missing.is_empty() {
            return Ok(());
        }
        let names: Vec<_> = missing.iter_names().map(|(name, _)| name).collect();
        let message = format!(
            "`{}` needs `{}`, which cannot be turned on for {}",
            shader.file.name,
            names.join("`, `"),
            self.adapter.get_info().name
        );
        Err(Diagnostic::without_span(message).into())
    }

    /// A texture to draw on and to copy.
    pub fn target(&self, [width, height]: [u32; 2], format: wgpu::TextureFormat) -> wgpu::Texture {
        use wgpu::TextureUsages as U;
        let copies = if format.has_depth_aspect() { U::empty() } else { U::COPY_SRC | U::COPY_DST };
        self.device.create_texture(&wgpu::TextureDescriptor {
            label: Some("picture"),
            size: wgpu::Extent3d { width, height, depth_or_array_layers: 1 },
            mip_level_count: 1,
            sample_count: 1,
            dimension: wgpu::TextureDimension::D2,
            format,
            usage: U::RENDER_ATTACHMENT | U::TEXTURE_BINDING | copies,
            view_formats: &[],
        })
    }

    /// A copy in the same format, or in its twin with the other encoding.
    pub fn copy(
        &self,
        encoder: &mut wgpu::CommandEncoder,
        picture: &wgpu::Texture,
        format: wgpu::TextureFormat,
    ) -> wgpu::Texture {
        let copy = self.target([picture.width(), picture.height()], format);
        encoder.copy_texture_to_texture(picture.as_image_copy(), copy.as_image_copy(), copy.size());
        copy
    }

    pub fn longest_side(&self) -> u32 {
        self.device.limits().max_texture_dimension_2d
    }
}

/// What its code and its layouts need.
fn features_of(shader: &Shader) -> wgpu::Features {
    let of_bindings = shader.bindings.iter().flat_map(|binding| binding.features());
    let all = shader.features.iter().copied().chain(of_bindings);
    all.filter_map(|feature| wgpu::Features::from_name(feature.0))
        .fold(wgpu::Features::empty(), wgpu::Features::union)
}
