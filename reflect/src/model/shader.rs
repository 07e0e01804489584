//! One shader, with its variants.

use std::{collections::BTreeSet, sync::Arc};

use tweakgen_schema::Descriptor;

use super::{
    Binding, Constant, ControlSource, DefineValue, EntryPoint, Feature, Host, Immediate, Material,
    Override, Struct, StructId, Tunable, VariantDefine, VariantSelection,
};
use crate::SourceFile;

/// A valid shader. With `@variants` it is the first variant, and holds the others.
#[derive(Clone, Debug)]
pub struct Shader {
    /// Its file's name without the extension, or the name of the constant that holds it.
    pub name: String,
    /// The file that was given.
    pub file: Arc<SourceFile>,
    /// The GLSL vertex stage that was read with it.
    pub vertex_file: Option<Arc<SourceFile>>,
    /// The WGSL that wgpu receives. Every offset here is of this very text.
    pub code: String,
    /// Each struct comes after those that it holds.
    pub structs: Vec<Struct>,
    /// The structs under `@export`, which get a Rust type even if no variable holds them.
    pub exported_structs: Vec<StructId>,
    /// In source order.
    pub bindings: Vec<Binding>,
    /// Each `var<immediate>`. An entry point uses one at most.
    pub immediates: Vec<Immediate>,
    /// The constants whose type Rust can spell.
    pub constants: Vec<Constant>,
    /// In source order.
    pub overrides: Vec<Override>,
    /// In source order.
    pub entry_points: Vec<EntryPoint>,
    /// What the code needs of a device. [`Binding::features`] has what its layout needs.
    pub features: BTreeSet<Feature>,
    /// The controls of each declaration that has or could have any, in source order.
    pub descriptors: Vec<Descriptor>,
    /// The declaration behind each control.
    pub sources: Vec<ControlSource>,
    /// The defines, constants and overrides that have controls.
    pub tunables: Vec<Tunable>,
    /// What it takes for granted about colours and the screen.
    pub convention: Convention,
    /// How a preview will differ from the picture in the shader's usual host. `preview` and `render` warn of each.
    pub notes_for_preview: Vec<String>,
    /// What its usual host does for it.
    #[doc(hidden)]
    pub host: Host,
    /// Set if it was read for Bevy. It then has only its bindings in the material's group.
    pub material: Option<Material>,
    /// The names of its `@variants`, in the order written.
    pub variant_defines: Vec<VariantDefine>,
    /// For each of `variant_defines`, the position of the value that it has here.
    pub choice: Vec<usize>,
    /// The other combinations, the first name varying slowest.
    pub other_variants: Vec<Shader>,
}

impl Shader {
    /// The files that were given for it, as opposed to imported.
    pub fn own_files(&self) -> impl Iterator<Item = &Arc<SourceFile>> {
        self.vertex_file.iter().chain([&self.file])
    }

    /// This variant, and then the other variants.
    pub fn variants(&self) -> impl Iterator<Item = &Self> + Clone {
        [self].into_iter().chain(&self.other_variants)
    }

    /// Changes each of its [`variants`](Self::variants).
    pub(crate) fn for_each_variant(&mut self, mut change: impl FnMut(&mut Self)) {
        change(self);
        for variant in &mut self.other_variants {
            change(variant);
        }
    }

    /// Each name of `@variants`, with its value in this variant.
    pub fn defines(&self) -> impl Iterator<Item = (&VariantDefine, &DefineValue)> {
        self.variant_defines.iter().zip(&self.choice).map(|(it, &at)| (it, &it.values[at]))
    }

    /// What tells this variant from the others.
    pub fn selection(&self) -> VariantSelection {
        let varying = self.defines().filter(|(define, _)| define.varies());
        varying.map(|(define, value)| (define.name.clone(), value.to_string())).collect()
    }

    /// A shader with no declarations yet.
    pub(crate) fn empty(file: &Arc<SourceFile>) -> Self {
        Self {
            name: file.path.file_stem().unwrap_or_default().to_string_lossy().into_owned(),
            file: file.clone(),
            vertex_file: None,
            code: String::new(),
            structs: Vec::new(),
            exported_structs: Vec::new(),
            bindings: Vec::new(),
            immediates: Vec::new(),
            constants: Vec::new(),
            overrides: Vec::new(),
            entry_points: Vec::new(),
            features: BTreeSet::new(),
            descriptors: Vec::new(),
            sources: Vec::new(),
            tunables: Vec::new(),
            convention: Convention::default(),
            notes_for_preview: Vec::new(),
            host: Host::default(),
            material: None,
            variant_defines: Vec::new(),
            choice: Vec::new(),
            other_variants: Vec::new(),
        }
    }

    /// The binding of a material with this number, and the first variant that has it.
    pub fn material_binding(&self, number: u32) -> Option<(&Self, &Binding)> {
        self.variants().find_map(|variant| {
            Some((variant, variant.bindings.iter().find(|it| it.binding == number)?))
        })
    }
}

/// What a shader takes for granted about colours and the screen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Convention {
    /// It reads and writes linear light, and the pointer's y counts from the top.
    #[default]
    WebGpu,
    /// It reads and writes a file's own values, and the pointer's y counts from the bottom.
    OpenGl,
}
