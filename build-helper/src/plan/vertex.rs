//! Vertex buffers once all shaders are known: a struct that one shader only reads as vertices
//! keeps its padding if another shader holds that struct in a buffer.

use tweakgen_reflect::{
    Diagnostic,
    model::{BufferLayout, Element, EntryPoint, StructId},
};

use super::{catalog::Catalog, ids::ModuleId, tables::Plan};

/// One entry of a pipeline's list of vertex buffers.
#[derive(Clone, Debug, PartialEq)]
pub struct SteppedLayout {
    /// With only the attributes that the entry point reads.
    pub layout: BufferLayout,
    /// Whether the buffer is stepped by instance.
    pub is_instanced: bool,
    /// The generated struct of the buffer, if the entry point reads all of its attributes.
    pub(crate) whole: Option<StructId>,
}

impl SteppedLayout {
    /// As WebGPU spells it.
    pub fn step_mode(&self) -> &'static str {
        if self.is_instanced { "instance" } else { "vertex" }
    }
}

impl Plan<'_> {
    /// By slot, with `None` for a gap.
    pub fn vertex_buffers(
        &self,
        module: ModuleId,
        entry: &EntryPoint,
    ) -> Vec<Option<SteppedLayout>> {
        let mut layouts = Vec::new();
        for buffer in &entry.vertex_buffers {
            let (mut layout, id) = match &buffer.element {
                Element::Rust { layout, .. } => (layout.clone(), None),
                Element::Struct(id) => {
                    let id = self.catalog.shaders[module].structs[id.0];
                    (self.catalog.types[id.0].definition.vertex_layout(), Some(id))
                }
            };
            let whole = id.filter(|_| layout.attributes.len() == buffer.locations.len());
            layout.attributes.retain(|attribute| buffer.locations.contains(&attribute.location));
            layouts.resize(buffer.slot as usize, None);
            layouts.push(Some(SteppedLayout { layout, is_instanced: buffer.is_instanced, whole }));
        }
        layouts
    }
}

/// What is wrong with the structs that both a vertex buffer and another buffer hold.
pub(super) fn check(catalog: &Catalog<'_>) -> Vec<Diagnostic> {
    let mut diagnostics = Vec::new();
    let vertices = catalog.types.iter().filter(|ty| ty.is_vertex).map(|ty| &ty.definition);
    for vertex in vertices.filter(|vertex| vertex.in_buffer) {
        let (name, size) = (&vertex.item.name, vertex.size);
        for member in vertex.attributes() {
            if member.packed_format().is_some() {
                let message = format!(
                    "`@format`: a uniform or storage buffer holds `{name}` too, so `{}` cannot be packed",
                    member.item.name
                );
                let help =
                    "remove the tag, or make the member a `u32` and use WGSL's `unpack` functions";
                diagnostics.push(Diagnostic::error(&member.item.site, message).help(help));
            }
        }
        let stride = vertex.vertex_layout().stride;
        if stride != size {
            let message = format!(
                "`{name}` takes {size} bytes in a storage buffer but {stride} in a vertex buffer, so one buffer cannot be both"
            );
            let help = "put `@align(4)` on its first member";
            diagnostics.push(Diagnostic::warning(&vertex.item.site, message).help(help));
        }
    }
    diagnostics
}
