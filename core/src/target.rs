//! What the edit state needs of one value of the application.

use std::{
    any::Any,
    borrow::Cow,
    collections::{BTreeMap, BTreeSet},
    fmt,
    sync::Arc,
};

use tweakgen_schema::{Control, Descriptor, file::FileEdit};

use crate::{Error, Preset, shader_error::ShaderError};

/// One value with controls.
pub trait Target {
    /// What the value is. This is asked in every frame.
    fn describe(&self) -> Description<'_>;

    /// Replaces `contents` with the value.
    fn store(&self, contents: &mut Contents);

    /// Replaces the value with edited contents from [`Self::store`].
    fn load(&mut self, contents: &Contents);

    /// What only the value's Rust type knows.
    fn rust_type(&self) -> RustType {
        RustType::default()
    }

    /// What the value has to show beside its controls. This is asked in every frame.
    fn status(&mut self) -> Status<'_> {
        Status::default()
    }

    /// Reads the file that the value names again.
    fn reload_file(&mut self) {}

    /// Only `section::instances` uses this. A wrapper gives the address of the value inside.
    fn address(&self) -> usize {
        std::ptr::from_ref(self).addr()
    }
}

/// The bytes and texts of a value.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Contents {
    /// What the slots of its controls lie in.
    pub bytes: Vec<u8>,
    /// What its controls of text hold, by the offsets of their slots.
    pub texts: BTreeMap<u32, String>,
}

/// The type and the controls of a value.
#[derive(Clone, Copy, Debug)]
pub struct Description<'a> {
    /// Values with one type key and one name share their controls. The key is never stored.
    pub type_key: &'a str,
    /// One for each variable that the value may stand for, the usual variable first. Never empty.
    pub descriptors: &'a [Descriptor],
    /// Goes up whenever the descriptors change.
    pub revision: u64,
    /// What its stored values name as their shader.
    pub owner: Owner<'a>,
    /// What becomes of an edit.
    pub edits: EditPolicy,
}

impl<'a> Description<'a> {
    /// The description of a `T` whose controls never change.
    pub fn of<T: ?Sized>(descriptors: &'a [Descriptor]) -> Self {
        Self {
            type_key: std::any::type_name::<T>(),
            descriptors,
            revision: 0,
            owner: Owner::Declared { package: &descriptors[0].package, descriptors },
            edits: EditPolicy::Live,
        }
    }
}

/// The shader or Rust type that a value belongs to.
#[derive(Clone, Copy, Debug)]
pub enum Owner<'a> {
    /// Where the value's variable is declared.
    Declared {
        /// The Cargo package, since two packages may save in one folder.
        package: &'a str,
        /// Shaders that share a type and a variable's name each have a descriptor of that name.
        descriptors: &'a [Descriptor],
    },
    /// For a shader whose descriptors name files from wherever the program was started.
    Named(&'a str),
}

/// What becomes of an edit of a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EditPolicy {
    /// The value receives each edit at once.
    Live,
    /// The value receives an edit when its gesture has ended, since an edit costs a compilation.
    AfterGesture,
    /// The controls steer the host, and so stay out of history, presets and saved state.
    Transient,
}

/// Spells the type's default, changed by the given function, in Rust: all of it, or only the changes.
pub type LiteralWriter = fn(&dyn Fn(&mut Contents), bool) -> String;

/// What no descriptor knows of a Rust struct.
#[derive(Debug, Default)]
pub struct RustType {
    /// What a reset returns to, where that is the user's own `Default`.
    pub defaults: Option<Contents>,
    /// How to copy the value as Rust.
    pub literal_writer: Option<LiteralWriter>,
}

/// What a value shows beside its controls.
#[derive(Debug, Default)]
pub struct Status<'a> {
    /// An error to show once.
    pub message: Option<Error>,
    /// An error to show for as long as the value reports it.
    pub shader_error: Option<&'a ShaderError>,
    /// The picture of a texture.
    pub image: Option<&'a ImagePreview>,
    /// The files that the value is read from, to which a panel then offers to write defaults.
    pub sources: Option<&'a dyn SourceFiles>,
}

/// What the row of a texture shows.
#[derive(Clone, Debug)]
pub struct ImagePreview {
    /// Rows of RGBA from the top, with straight alpha.
    pub thumbnail: Arc<[[u8; 4]]>,
    /// The width and height of the thumbnail.
    pub thumbnail_size: [usize; 2],
    /// The width and height of the image.
    pub size: [u32; 2],
    /// Whether the picture is the grey checks.
    pub is_placeholder: bool,
    /// Whether the chosen file did not load, so that this is an earlier picture.
    pub is_stale: bool,
}

/// Shaders whose defaults can be rewritten. The core cannot read shaders, so hot reload does.
pub trait SourceFiles: Any + fmt::Debug + Send + Sync {
    /// Adds these files to those that are known so far.
    fn add_to(&self, known: &mut Option<Box<dyn SourceFiles>>);

    /// Works out how `values` become defaults, and writes nothing.
    ///
    /// # Errors
    /// If any value cannot be a default.
    fn plan(&self, values: &Preset) -> Result<SourcePlan, Vec<Error>>;
}

/// The result of [`SourceFiles::plan`].
#[derive(Clone, Debug)]
pub struct SourcePlan {
    /// The new source.
    pub edits: Vec<FileEdit>,
    /// The keys of the values that the new source has as its defaults.
    pub written: BTreeSet<String>,
    /// What else the edits change, and what they leave out.
    pub warnings: Vec<String>,
}

/// The descriptor of a value under `name`: that of the variable so named, or else the usual one renamed.
pub fn descriptor_for(descriptors: &[Descriptor], name: &str) -> Descriptor {
    if let Some(own) = descriptors.iter().find(|descriptor| descriptor.name == name) {
        return own.clone();
    }
    let usual = &descriptors[0];
    let renamed = |path: &Cow<'static, str>| match path.strip_prefix(&*usual.name) {
        Some(rest) if rest.is_empty() || rest.starts_with(['.', '[']) => {
            format!("{name}{rest}").into()
        }
        // A loose value has no variable in its path.
        _ => format!("{name}.{path}").into(),
    };
    let controls = usual.controls.iter().map(|control| Control {
        path: renamed(&control.path),
        label: if control.path == usual.name {
            name.to_owned().into()
        } else {
            control.label.clone()
        },
        former_paths: control.former_paths.iter().map(renamed).collect(),
        ..control.clone()
    });
    Descriptor { name: name.to_owned().into(), controls: controls.collect(), ..usual.clone() }
}
