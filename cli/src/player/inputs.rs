//! All that a panel edits of a shader: the bytes of its variables, its images and its constants.

use std::{
    cell::{Ref, RefCell, RefMut},
    collections::BTreeMap,
    error::Error,
    fs,
    path::Path,
    rc::Rc,
};

use tweakgen::{
    __v1::{self as rt, Constants, Description, Descriptor, Owner, Status, Target, Visitor},
    FrameInfo, Tweak,
};
use tweakgen_reflect::{
    Diagnostic,
    model::{Binding, BufferKind, Contents, Dimension, Resource, SampleType, Shader},
};

use super::{block::Block, gpu::Gpu, hosted, source::ShaderOwner, stages::Place, warning};

/// Blocks and images are keyed by their positions among the shader's descriptors.
pub struct Inputs {
    pub blocks: BTreeMap<usize, Block>,
    images: BTreeMap<usize, Image>,
    pub constants: Constants,
    pub owner: ShaderOwner,
    /// Of the pictures that the shader names and that cannot be shown.
    pub warnings: Vec<Diagnostic>,
    /// The date at the time 0, in seconds since 1970.
    start: f64,
    /// How many versions of the shader came before.
    revision: u64,
}

struct Image {
    place: Place,
    reads_srgb: bool,
    descriptor: Descriptor,
    /// Shared with the version before, so that a save decodes no file again.
    texture: Rc<RefCell<tweakgen::Texture>>,
}

impl Inputs {
    pub fn new(gpu: &Gpu, shader: &Shader, owner: ShaderOwner, before: Option<&Self>) -> Self {
        let (mut blocks, mut images) = (BTreeMap::new(), BTreeMap::new());
        let revision = before.map_or(0, |before| before.revision + 1);
        let mut add = |contents: &Contents| {
            blocks.insert(contents.descriptor, Block::new(shader, contents, revision));
        };
        shader.immediates.iter().for_each(|immediate| add(&immediate.contents));
        for binding in shader.bindings.iter().filter(|binding| binding.count.is_none()) {
            match &binding.resource {
                Resource::Buffer { kind, contents, .. } => {
                    let Descriptor { controls, autos, .. } =
                        &shader.descriptors[contents.descriptor];
                    if *kind == BufferKind::Uniform || !controls.is_empty() || !autos.is_empty() {
                        add(contents);
                    }
                }
                Resource::Texture {
                    sample_type: SampleType::Float | SampleType::UnfilterableFloat,
                    dimension: Dimension::D2,
                    multisampled: false,
                } => images.extend(Image::new(gpu, shader, binding, before)),
                _ => {}
            }
        }
        let mut constants = Constants::new("player", "");
        constants.follow_with_variants(shader);
        let start = before.map_or_else(hosted::start_of_clock, |before| before.start);
        let mut inputs =
            Self { blocks, images, constants, owner, warnings: Vec::new(), start, revision };
        for (name, file) in &shader.host.pictures {
            if let Err(reason) = inputs.show_usual_picture(name, file) {
                inputs
                    .warnings
                    .push(warning(format!("`{name}` cannot show `{}`: {reason}", file.display())));
            }
        }
        inputs
    }

    /// The texture shows this file whenever no other is chosen.
    fn show_usual_picture(&mut self, name: &str, file: &Path) -> Result<(), Box<dyn Error>> {
        // A texture that the version before has too may show a chosen file.
        let is_new =
            |image: &&Image| image.descriptor.name == name && Rc::strong_count(&image.texture) == 1;
        let Some(image) = self.images.values().find(is_new) else { return Ok(()) };
        Ok(image.texture.borrow_mut().load_bytes(&fs::read(file)?)?)
    }

    /// Fills the members under `@auto`, and those that the shader's usual host fills.
    pub fn fill(&mut self, frame: &FrameInfo) {
        self.fill_auto(frame);
        let size_of = |name: &str| {
            let image = self.images.values().find(|image| image.descriptor.name == name)?;
            Some(image.texture.borrow().size())
        };
        for Block { hosted, bytes, .. } in self.blocks.values_mut() {
            for (slot, value) in hosted {
                slot.write(&hosted::numbers(value, slot.rows, (frame, self.start), size_of), bytes);
            }
        }
    }

    pub fn has_moving_host_value(&self) -> bool {
        self.blocks.values().flat_map(|block| &block.hosted).any(|(_, value)| hosted::moves(value))
    }

    /// Becomes the `next` version. A panel lays the tuned values over it when it is next shown.
    pub fn replace(&mut self, next: Self, shader: &Shader) {
        (self.blocks, self.images, self.revision) = (next.blocks, next.images, next.revision);
        self.constants.follow_with_variants(shader);
    }

    /// The key of the block that fills a buffer.
    pub fn block_of(&self, binding: &Binding) -> Option<usize> {
        let Resource::Buffer { contents, .. } = &binding.resource else { return None };
        self.blocks.contains_key(&contents.descriptor).then_some(contents.descriptor)
    }

    pub fn texture_of(&self, binding: &Binding) -> Option<Ref<'_, tweakgen::Texture>> {
        let is_its = |image: &&Image| {
            image.place == (binding.group, binding.binding)
                && image.descriptor.name == binding.item.name
        };
        self.images.values().find(is_its).map(|image| image.texture.borrow())
    }

    pub fn texture_named(&mut self, name: &str) -> Option<RefMut<'_, tweakgen::Texture>> {
        let image = self.images.values().find(|image| image.descriptor.name == name);
        image.map(|image| image.texture.borrow_mut())
    }

    pub fn texture_names(&self) -> Vec<String> {
        self.images.values().map(|image| image.descriptor.name.to_string()).collect()
    }

    /// The path of each control.
    pub fn paths(&mut self) -> Vec<String> {
        let mut paths = Vec::new();
        self.visit(&mut |_, target| {
            paths.extend(
                target.describe().descriptors[0].expanded().iter().map(|it| it.path.to_string()),
            );
        });
        paths
    }
}

impl Image {
    fn new(
        gpu: &Gpu,
        shader: &Shader,
        binding: &Binding,
        before: Option<&Inputs>,
    ) -> Option<(usize, Self)> {
        let (name, file) = (&binding.item.name, binding.item.site.file.portable_name());
        let key = shader.descriptors.iter().position(|it| it.name == *name && it.file == file)?;
        let mut new = rt::create_texture(&gpu.device, &gpu.queue, shader.descriptors[key].clone());
        new.set_srgb(!shader.host.reads_srgb);
        let descriptor = new.describe().descriptors[0].clone();
        let kept = before.into_iter().flat_map(|before| before.images.values()).find(|old| {
            (&*old.descriptor.name, &*old.descriptor.file, old.reads_srgb)
                == (name, file, shader.host.reads_srgb)
        });
        let texture = kept.map_or_else(|| Rc::new(RefCell::new(new)), |old| old.texture.clone());
        let place = (binding.group, binding.binding);
        Some((key, Self { place, reads_srgb: shader.host.reads_srgb, descriptor, texture }))
    }
}

impl Tweak for Inputs {
    /// In source order, and the constants last.
    fn visit(&mut self, visitor: &mut Visitor<'_>) {
        let mut keys: Vec<_> = self.blocks.keys().chain(self.images.keys()).copied().collect();
        keys.sort_unstable();
        let owner = &self.owner;
        for key in keys {
            if let Some(target) = self.blocks.get_mut(&key) {
                visitor(None, &mut Redescribed { target, owner, tags: None });
            } else if let Some(Image { descriptor, texture, .. }) = self.images.get(&key) {
                let (target, tags) =
                    (&mut *texture.borrow_mut(), Some((descriptor, self.revision)));
                visitor(None, &mut Redescribed { target, owner, tags });
            }
        }
        visitor(None, &mut Redescribed { target: &mut self.constants, owner, tags: None });
    }
}

/// A value as the player knows it.
struct Redescribed<'a> {
    target: &'a mut dyn Target,
    owner: &'a ShaderOwner,
    /// For a texture, which outlives its shader: the tags that its variable has now, and their revision.
    tags: Option<(&'a Descriptor, u64)>,
}

impl Target for Redescribed<'_> {
    fn describe(&self) -> Description<'_> {
        let mut description = self.target.describe();
        if let Some((descriptor, revision)) = self.tags {
            (description.descriptors, description.revision) =
                (std::slice::from_ref(descriptor), revision);
        }
        description.owner = match self.owner {
            ShaderOwner::Package(package) => {
                Owner::Declared { package, descriptors: description.descriptors }
            }
            ShaderOwner::File(name) => Owner::Named(name),
        };
        description
    }

    fn store(&self, contents: &mut rt::Contents) {
        self.target.store(contents);
    }

    fn load(&mut self, contents: &rt::Contents) {
        self.target.load(contents);
    }

    fn status(&mut self) -> Status<'_> {
        self.target.status()
    }

    fn reload_file(&mut self) {
        self.target.reload_file();
    }

    fn address(&self) -> usize {
        self.target.address()
    }
}
