//! The names by which stored values know a shader or a Rust type.

use tweakgen_schema::Descriptor;

use crate::target::Owner;

/// The owners of the variable `name`, or of all variables of the type if the application gave the name.
pub(super) fn owner_names(owner: Owner<'_>, name: &str) -> Vec<String> {
    let (package, descriptors) = match owner {
        Owner::Named(owner) => return vec![owner.to_owned()],
        Owner::Declared { package, descriptors } => (package, descriptors),
    };
    let is_given = descriptors.iter().all(|it| it.name != name);
    let mut names = Vec::new();
    for Descriptor { file, item, .. } in descriptors.iter().filter(|it| is_given || it.name == name)
    {
        let name = owner_name(package, file, item);
        if !names.contains(&name) {
            names.push(name);
        }
    }
    names
}

/// `package/file::item`, without the parts that are empty.
pub(super) fn owner_name(package: &str, file: &str, item: &str) -> String {
    let join = |a: &str, mark: &str, b: &str| {
        [a, if a.is_empty() || b.is_empty() { "" } else { mark }, b].concat()
    };
    join(&join(package, "/", file), "::", item)
}
