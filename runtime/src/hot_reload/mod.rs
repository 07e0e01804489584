//! The seam of the `hot-reload` feature. The rest of the crate calls these names and has no `cfg`:
//! `live` has the real items, and `off` has the same items, which compile to nothing.

#[cfg(feature = "hot-reload")]
mod live;
#[cfg(not(feature = "hot-reload"))]
mod off;

pub(crate) use self::chosen::{
    Session, TrackedBindGroup, UniformLink, for_the_player, is_tuned, layout_entries,
    note_workgroup_size, shader_source,
};
#[cfg(feature = "hot-reload")]
use self::live as chosen;
#[cfg(not(feature = "hot-reload"))]
use self::off as chosen;

pub(crate) const IS_ON: bool = cfg!(feature = "hot-reload");
