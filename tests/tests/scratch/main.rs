//! Crates outside the workspace, built by Cargo as a user's would be.

mod annotated_rust;
mod columns;
mod compile_errors;
mod data_target;
mod first_use;
mod names;
mod random_blocks;
mod random_structs;
mod random_vertices;
mod rebuilds;
mod renderer;
mod scratch;
