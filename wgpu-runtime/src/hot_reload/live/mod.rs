//! Hot reload. Each row uses only the rows above it.
//!
//! | Step | Module |
//! |---|---|
//! | Read shaders after each save, and write defaults to them | `watcher`, `used` |
//! | Show constants and errors | `constants`, `controls` |
//! | Judge what changed against what the program was compiled with | `interface`, `layout`, `version` |
//! | Keep buffers and groups in step with the shaders that run | `link`, `group`, `tracker` |
//! | Note what the program has made, and answer for the new source in a closure | `registry`, `building` |
//! | Refuse what would meet a pipeline or a group that cannot follow | `refusal` |
//! | Move pipelines, groups and buffers on, all or none | `session`, `tracked` |

mod building;
mod constants;
mod controls;
mod errors;
mod group;
mod interface;
mod layout;
mod link;
mod refusal;
mod registry;
mod session;
mod sync;
mod tracked;
mod tracker;
mod used;
mod version;
mod watcher;

pub(crate) use building::{is_tuned, layout_entries, shader_source};
pub(crate) use interface::note_workgroup_size;
pub(crate) use link::UniformLink;
pub(crate) use session::Session;
pub(crate) use tracked::TrackedBindGroup;

/// What `cargo tweakgen preview` builds its own reload from.
pub(crate) mod for_the_player {
    pub use tweakgen_reflect::write_back::{Sources, first_error};

    pub use super::{constants::Constants, watcher::Watcher};
}
