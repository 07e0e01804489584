//! Conversion between Rust values and the bytes that a shader sees.

mod arrays;
mod literal;
#[cfg(any(feature = "glam", feature = "mint"))]
mod math;
mod scalars;
mod shader_data;
mod structs;

pub use arrays::{boxed, put_all};
pub use literal::Literal;
pub use scalars::{put_toggle, take_toggle};
pub use shader_data::ShaderData;
