//! The seam of the `hot-reload` feature. The rest of the crate calls these names and has no `cfg`:
//! `live` has the real items, and `off` has the same items, which compile to nothing. A browser
//! has no files to watch, so it gets `off`.

#[cfg(all(feature = "hot-reload", not(browser)))]
mod live;
#[cfg(any(not(feature = "hot-reload"), browser))]
mod off;

pub(crate) use self::chosen::{
    Session, TrackedBindGroup, UniformLink, for_the_player, is_tuned, layout_entries,
    note_workgroup_size, shader_source,
};
#[cfg(all(feature = "hot-reload", not(browser)))]
use self::live as chosen;
#[cfg(any(not(feature = "hot-reload"), browser))]
use self::off as chosen;

pub(crate) const IS_ON: bool = cfg!(all(feature = "hot-reload", not(browser)));
