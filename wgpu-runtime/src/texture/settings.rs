//! The controls of a texture, and the sampler that they describe.

use tweakgen_schema::{Choice, Control, Descriptor, Scalar, Slot, Text, Widget};

use crate::resource::Owned;

const WRAPS: &[Choice] =
    &[Choice::new("Repeat", 0.0), Choice::new("Clamp", 1.0), Choice::new("Mirror", 2.0)];
const FILTERS: &[Choice] = &[Choice::new("Linear", 0.0), Choice::new("Nearest", 1.0)];

/// Each path is what follows that of the file.
const CONTROLS: [Control; 3] = [
    Control::new(".wrap", "Wrap", Widget::Select, Slot::new(0, Scalar::U32, 1), 0)
        .choices(WRAPS)
        .tooltip("What lies beyond the edges."),
    Control::new(".filter", "Filter", Widget::Select, Slot::new(4, Scalar::U32, 1), 0)
        .choices(FILTERS)
        .tooltip("Whether neighbouring pixels blend."),
    Control::new(".mipmaps", "Mipmaps", Widget::Toggle, Slot::new(8, Scalar::U32, 1), 0)
        .default(&[1.0])
        .tooltip("Keeps the image from shimmering where it is drawn small."),
];

/// Adds the settings to the control of the file, unless that is hidden. Its default, if it has one, is theirs.
pub(super) fn describe(mut descriptor: Descriptor) -> Descriptor {
    let Some(file) = descriptor.controls.first().cloned() else { return descriptor };
    let mut settings = CONTROLS;
    let defaults = std::mem::take(&mut descriptor.controls.to_mut()[0].default);
    for (setting, &number) in settings.iter_mut().zip(&*defaults) {
        setting.default = vec![number].into();
    }
    descriptor.controls.to_mut().extend(settings.map(|setting| {
        let under = |path: &Text| Text::from(format!("{path}{}", setting.path));
        Control {
            path: under(&file.path),
            former_paths: file.former_paths.iter().map(under).collect(),
            folder: file.folder.clone(),
            line: file.line,
            random: false,
            ..setting
        }
    }));
    descriptor
}

/// The numbers of [`CONTROLS`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Settings {
    wrap: u32,
    filter: u32,
    pub mipmaps: bool,
}

impl Settings {
    /// `descriptor` is the shader's, without the settings' controls.
    pub fn initial(descriptor: &Descriptor) -> Self {
        match descriptor.controls.first().map(|file| &*file.default) {
            Some(&[wrap, filter, mipmaps]) => {
                Self { wrap: wrap as u32, filter: filter as u32, mipmaps: mipmaps != 0.0 }
            }
            _ => Self { wrap: 0, filter: 0, mipmaps: true },
        }
    }

    pub fn to_bytes(self) -> [[u8; 4]; 3] {
        [self.wrap, self.filter, self.mipmaps.into()].map(u32::to_le_bytes)
    }

    pub fn from_bytes(bytes: &[u8]) -> Self {
        let number = |index: usize| u32::from_le_bytes(bytes.as_chunks().0[index]);
        Self { wrap: number(0), filter: number(1), mipmaps: number(2) != 0 }
    }

    pub fn sampler(self, device: &wgpu::Device, label: &str) -> Owned {
        let wrap = match self.wrap {
            1 => wgpu::AddressMode::ClampToEdge,
            2 => wgpu::AddressMode::MirrorRepeat,
            _ => wgpu::AddressMode::Repeat,
        };
        let nearest = wgpu::SamplerDescriptor {
            label: Some(label),
            address_mode_u: wrap,
            address_mode_v: wrap,
            ..Default::default()
        };
        let linear = wgpu::SamplerDescriptor {
            mag_filter: wgpu::FilterMode::Linear,
            min_filter: wgpu::FilterMode::Linear,
            mipmap_filter: wgpu::MipmapFilterMode::Linear,
            ..nearest.clone()
        };
        let nearest = device.create_sampler(&nearest);
        match self.filter {
            1 => Owned::Sampler { usual: nearest, unfiltered: None },
            _ => {
                Owned::Sampler { usual: device.create_sampler(&linear), unfiltered: Some(nearest) }
            }
        }
    }
}
