//! WGSL names: the author's own, unless WGSL or something else has the name already.
//!
//! No two locals of a function share a name, and none hides a global. So a declaration can move out
//! of its block. Temporaries start with `_t`, and helpers with `glsl_`.

use std::collections::{HashMap, HashSet};

use naga::keywords::wgsl::{BUILTIN_IDENTIFIER_SET, RESERVED_SET};

/// The entry points, and what naga declares beyond its lists.
const TAKEN: [&str; 7] =
    ["vertex", "fragment", "compute", "i16", "u16", "binding_array", "immediate"];

#[derive(Default)]
pub(super) struct Names {
    global: HashSet<String>,
    /// The last number that was put after each name.
    numbers: HashMap<String, usize>,
    pub local: LocalNames,
}

#[derive(Default)]
pub(super) struct LocalNames {
    taken: HashSet<String>,
    numbers: HashMap<String, usize>,
    temporaries: usize,
}

impl Names {
    pub fn global(&mut self, wanted: &str) -> String {
        self.family(wanted, &[], true)
    }

    pub fn local(&mut self, wanted: &str) -> String {
        self.family(wanted, &[], false)
    }

    pub fn temporary(&mut self) -> String {
        self.local.temporaries += 1;
        format!("_t{}", self.local.temporaries)
    }

    /// A name that is also free with each of `suffixes` after it.
    pub fn family(&mut self, wanted: &str, suffixes: &[String], is_global: bool) -> String {
        let is_ours = wanted.starts_with("glsl_") || wanted.starts_with("_t");
        let base =
            if is_ours || is_illegal(wanted) { format!("my_{wanted}") } else { wanted.to_owned() };
        let mut name = base.clone();
        while !self.is_free(&name)
            || suffixes.iter().any(|it| !self.is_free(&format!("{name}{it}")))
        {
            let numbers = if is_global { &mut self.numbers } else { &mut self.local.numbers };
            let number = numbers.entry(base.clone()).or_default();
            *number += 1;
            name = format!("{base}_{number}");
        }
        let taken = if is_global { &mut self.global } else { &mut self.local.taken };
        taken.extend(suffixes.iter().map(|suffix| format!("{name}{suffix}")));
        taken.insert(name.clone());
        name
    }

    fn is_free(&self, name: &str) -> bool {
        // Such as `vec3f` and `mat4x4h`.
        let is_alias = matches!(
            name.as_bytes(),
            [b'v', b'e', b'c', b'2'..=b'4', _]
                | [b'm', b'a', b't', b'2'..=b'4', b'x', b'2'..=b'4', _]
        );
        let is_wgsl = name.len() > 1
            && (is_alias
                || RESERVED_SET.contains(name)
                || BUILTIN_IDENTIFIER_SET.contains(name)
                || TAKEN.contains(&name));
        !is_wgsl && !self.local.taken.contains(name) && !self.global.contains(name)
    }
}

fn is_illegal(name: &str) -> bool {
    name == "_" || name.starts_with("__")
}

pub(super) fn member_name(wanted: &str) -> String {
    if is_illegal(wanted) || RESERVED_SET.contains(wanted) {
        format!("my_{wanted}")
    } else {
        wanted.to_owned()
    }
}
