//! Typed buffers and the bind groups that hold them.

mod bind;
mod buffer;
mod entry;
mod filtering;
mod group;
pub(crate) mod growing;
mod index;
pub(crate) mod layout;
mod mirror;
pub(crate) mod needs;
mod pass;
mod slots;
mod storage;
mod uniform;
mod vertex;

pub use bind::Bind;
use buffer::{copy_size, create_buffer};
pub use entry::Resource;
pub use group::{BindGroup, DynamicBindGroup, create_dynamic_group, create_group};
pub use index::{Index, IndexBuffer};
pub use pass::{Pass, set_immediates};
pub use slots::Slots;
pub use storage::{Storage, StorageError};
pub use uniform::Uniform;
pub use vertex::{Vertex, VertexBuffer, vertex_buffer};
