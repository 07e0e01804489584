//! What stands before a declaration's type, with its values worked out.

use glsl::syntax::{InterpolationQualifier, StorageQualifier, TypeQualifierSpec};

use crate::model::Stage;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Storage {
    #[default]
    Private,
    Const,
    In,
    Out,
    InOut,
    Uniform,
    Buffer,
    Shared,
}

impl Storage {
    /// Whether a global is an input or an output of its stage.
    pub fn is_varying(self) -> bool {
        matches!(self, Self::In | Self::Out)
    }
}

/// How a varying gets its value between the vertices, in WGSL's words. `None` is the usual way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Interpolation {
    /// `flat` or `linear`.
    pub kind: Option<&'static str>,
    /// `centroid` or `sample`.
    pub sampling: Option<&'static str>,
}

impl Interpolation {
    pub const FLAT: Self = Self { kind: Some("flat"), sampling: None };

    pub fn is_flat(self) -> bool {
        self.kind == Self::FLAT.kind
    }

    pub fn or(self, outer: Self) -> Self {
        Self { kind: self.kind.or(outer.kind), sampling: self.sampling.or(outer.sampling) }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Qualifiers {
    pub storage: Storage,
    /// The entries of `layout(…)`.
    pub layout: Vec<(String, Option<u32>)>,
    pub interpolation: Interpolation,
    pub is_read_only: bool,
    pub is_write_only: bool,
    /// Where they stand in the text, if they stand alone.
    pub position: usize,
}

impl Qualifiers {
    pub fn of(storage: Storage) -> Self {
        Self { storage, ..Self::default() }
    }

    /// Returns whether wgpu can run what the keyword asks for.
    pub fn add(&mut self, keyword: &TypeQualifierSpec, stage: Stage) -> bool {
        use StorageQualifier as S;
        match keyword {
            TypeQualifierSpec::Storage(storage) => match storage {
                S::Const => self.storage = Storage::Const,
                S::In if self.storage == Storage::Const => {}
                S::In if self.storage == Storage::Out => self.storage = Storage::InOut,
                S::Out if self.storage == Storage::In => self.storage = Storage::InOut,
                S::InOut => self.storage = Storage::InOut,
                S::Varying if stage == Stage::Vertex => self.storage = Storage::Out,
                S::In | S::Attribute | S::Varying => self.storage = Storage::In,
                S::Out => self.storage = Storage::Out,
                S::Uniform => self.storage = Storage::Uniform,
                S::Buffer => self.storage = Storage::Buffer,
                S::Shared => self.storage = Storage::Shared,
                S::Centroid => self.interpolation.sampling = Some("centroid"),
                S::Sample => self.interpolation.sampling = Some("sample"),
                S::ReadOnly => self.is_read_only = true,
                S::WriteOnly => self.is_write_only = true,
                S::Coherent | S::Volatile | S::Restrict => {}
                S::Patch | S::Subroutine(_) => return false,
            },
            TypeQualifierSpec::Interpolation(InterpolationQualifier::Flat) => {
                self.interpolation.kind = Interpolation::FLAT.kind
            }
            TypeQualifierSpec::Interpolation(InterpolationQualifier::NoPerspective) => {
                self.interpolation.kind = Some("linear")
            }
            _ => {}
        }
        true
    }

    pub fn has(&self, name: &str) -> bool {
        self.layout.iter().any(|(key, _)| key == name)
    }

    pub fn value(&self, name: &str) -> Option<u32> {
        self.layout.iter().rfind(|(key, _)| key == name)?.1
    }

    /// The last of `names` that the layout has.
    pub fn choice(&self, names: &[&str]) -> Option<&str> {
        self.layout.iter().map(|(key, _)| key.as_str()).rfind(|key| names.contains(key))
    }
}
