//! An image that a person can choose in the panel.

#[cfg(feature = "images")]
mod decode;
mod file;
#[cfg(feature = "images")]
mod jpeg;
#[cfg(feature = "images")]
mod orientation;
mod picture;
mod pixels;
mod settings;

use std::{path::Path, sync::Arc, task::Poll};

#[cfg(feature = "images")]
use decode::decode;
use picture::Picture;
use pixels::Pixels;
use settings::Settings;
use tweakgen_core::{
    __v1::{Contents, Description, Status, Target, Visitor},
    frontend::portable_path,
};
use tweakgen_schema::{Control, Descriptor, Scalar, Slot, Widget};

use crate::{
    Bind, Error, ErrorKind, Tweak,
    gpu::Resource,
    resource::{Owned, Replaceable},
};

#[cfg(not(feature = "images"))]
fn decode(_bytes: &[u8], _longest_side: usize) -> Result<Pixels, String> {
    Err("the `images` feature of tweakgen is off".to_owned())
}

/// A PNG or JPEG image with its sampler. It is grey checks until one is loaded.
///
/// A generated group makes one for each `texture_2d<f32>`: `Group0::create_photo(&device, &queue)`.
/// Bind it with `Group0 { photo: &photo, blend: photo.sampler() }`, and that group follows every
/// later change. A panel shows its file, wrap, filter and mipmaps.
pub struct Texture {
    gpu: (wgpu::Device, wgpu::Queue),
    descriptor: Descriptor,
    /// As it is stored, even if it did not load. Empty for none.
    file: String,
    /// Whether the bytes of `file` are still on their way.
    is_loading: bool,
    settings: Settings,
    srgb: bool,
    /// What shows while there is no file.
    built_in: Option<Arc<[u8]>>,
    picture: Picture,
    view: Replaceable,
    sampler: Sampler,
    message: Option<Error>,
}

struct Sampler(Replaceable);

/// Creates the texture of a shader's variable.
pub fn create_texture(device: &wgpu::Device, queue: &wgpu::Queue, variable: Descriptor) -> Texture {
    let (gpu, settings) = ((device.clone(), queue.clone()), Settings::initial(&variable));
    let picture = Picture::upload(&gpu, &variable.name, Pixels::placeholder(), None, true);
    Texture {
        view: Replaceable::new(Owned::View(picture.view(settings.mipmaps))),
        sampler: Sampler(Replaceable::new(settings.sampler(device, &variable.name))),
        descriptor: settings::describe(variable),
        gpu,
        file: String::new(),
        is_loading: false,
        settings,
        srgb: true,
        built_in: None,
        picture,
        message: None,
    }
}

impl Texture {
    /// Creates a texture that belongs to no variable. Its name is `texture`, or what
    /// [`named`](Tweak::named) says.
    pub fn new(device: &wgpu::Device, queue: &wgpu::Queue) -> Self {
        static FILE: [Control; 1] =
            [Control::new("texture", "Texture", Widget::Texture, Slot::new(0, Scalar::F32, 0), 0)];
        create_texture(device, queue, Descriptor::new("texture", "", &FILE).item("Texture"))
    }

    /// Shows an image file.
    ///
    /// # Errors
    /// If it cannot be read, is no sound PNG or JPEG, or is too large, and always without the `images`
    /// feature or in a browser. Nothing changes then.
    pub fn load(&mut self, path: impl AsRef<Path>) -> Result<(), Error> {
        self.show_file(path.as_ref())?;
        self.file = portable_path(path.as_ref());
        Ok(())
    }

    /// Shows the bytes of an image file, now and whenever no file is chosen.
    ///
    /// # Errors
    /// As for [`load`](Self::load).
    pub fn load_bytes(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.show(Some(bytes.into())).map_err(|reason| self.error("an image", &reason))?;
        self.built_in = self.picture.encoded.clone();
        (self.file, self.is_loading) = (String::new(), false);
        Ok(())
    }

    /// The width and height in pixels of the picture that shows.
    pub fn size(&self) -> [u32; 2] {
        self.picture.preview.size
    }

    /// Says whether images hold sRGB colours, which the shader receives as linear ones. They do at
    /// first. With `false` it receives the file's own values, as a normal map or noise needs.
    pub fn set_srgb(&mut self, srgb: bool) {
        if std::mem::replace(&mut self.srgb, srgb) != srgb {
            let was_stale = self.picture.preview.is_stale;
            self.show(self.picture.encoded.clone()).expect("these bytes have been decoded before");
            self.picture.preview.is_stale = was_stale;
        }
    }

    /// The sampler with the chosen wrap and filter, for a field of a generated group.
    pub fn sampler(&self) -> &dyn Bind<wgpu::Sampler> {
        &self.sampler
    }

    /// A view of the present picture, for a bind group of your own. It does not follow changes.
    pub fn view(&self) -> wgpu::TextureView {
        self.picture.view(self.settings.mipmaps)
    }

    fn show(&mut self, encoded: Option<Arc<[u8]>>) -> Result<(), String> {
        let pixels = match &encoded {
            Some(bytes) => decode(bytes, self.gpu.0.limits().max_texture_dimension_2d as usize)?,
            None => Pixels::placeholder(),
        };
        self.picture =
            Picture::upload(&self.gpu, &self.descriptor.name, pixels, encoded, self.srgb);
        self.view.replace(Owned::View(self.view()));
        Ok(())
    }

    fn show_file(&mut self, path: &Path) -> Result<(), Error> {
        let Poll::Ready(bytes) = file::read(path) else {
            self.is_loading = true;
            return Ok(());
        };
        let shown = bytes.and_then(|bytes| self.show(Some(bytes)));
        shown.map_err(|reason| self.error(&format!("`{}`", path.display()), &reason))
    }

    /// Brings the picture in line with what a person chose, as far as it can.
    fn follow_file(&mut self) {
        self.is_loading = false;
        let shown = match self.file.clone().as_str() {
            "" => {
                self.show(self.built_in.clone()).map_err(|reason| self.error("an image", &reason))
            }
            file => self.show_file(file.as_ref()),
        };
        if let Err(error) = shown {
            self.picture.preview.is_stale = true;
            self.message = Some(error);
        }
    }

    fn error(&self, what: &str, reason: &str) -> Error {
        Error::new(
            ErrorKind::Image,
            format!("cannot load {what} into `{}`: {reason}", self.descriptor.name),
        )
    }
}

impl std::fmt::Debug for Texture {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Texture")
            .field("name", &self.descriptor.name)
            .field("file", &self.file)
            .field("size", &self.size())
            .finish_non_exhaustive()
    }
}

impl Bind<wgpu::TextureView> for Texture {
    fn resource(&self) -> Resource<'_> {
        (&self.view).into()
    }
}

impl Bind<wgpu::Sampler> for Sampler {
    fn resource(&self) -> Resource<'_> {
        (&self.0).into()
    }
}

impl Tweak for Texture {
    fn visit(&mut self, visitor: &mut Visitor<'_>) {
        visitor(None, self);
    }
}

impl Target for Texture {
    fn describe(&self) -> Description<'_> {
        let description = Description::of::<Self>(std::slice::from_ref(&self.descriptor));
        // Namesakes in two shaders are two textures, as their structs would be two types.
        match &*self.descriptor.file {
            "" => description,
            file => Description { type_key: file, ..description },
        }
    }

    fn store(&self, contents: &mut Contents) {
        self.settings.to_bytes().as_flattened().clone_into(&mut contents.bytes);
        contents.texts.entry(0).or_default().clone_from(&self.file);
    }

    fn load(&mut self, contents: &Contents) {
        let settings = Settings::from_bytes(&contents.bytes);
        if std::mem::replace(&mut self.settings, settings) != settings {
            self.sampler.0.replace(settings.sampler(&self.gpu.0, &self.descriptor.name));
            self.view.replace(Owned::View(self.view()));
        }
        if self.file != contents.texts[&0] {
            self.file.clone_from(&contents.texts[&0]);
            self.follow_file();
        }
    }

    fn status(&mut self) -> Status<'_> {
        if self.is_loading {
            self.follow_file();
        }
        Status {
            message: self.message.take(),
            image: Some(&self.picture.preview),
            ..Status::default()
        }
    }

    fn reload_file(&mut self) {
        self.follow_file();
    }
}
