//! Crates outside the workspace, built by Cargo as a user's would be.

mod annotated_rust;
mod compile_errors;
mod first_use;
mod names;
mod random_blocks;
mod random_structs;
mod rebuilds;
mod scratch;
