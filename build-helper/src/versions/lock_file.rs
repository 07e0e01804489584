//! The graph in `Cargo.lock`. Asking Cargo would slow each build down, and so would a TOML parser
//! that is not optimised; Cargo writes this file with one value on each line.

use super::library::is_tweakgen;

pub(super) struct LockFile<'a>(Vec<Package<'a>>);

#[derive(Default)]
pub(super) struct Package<'a> {
    pub name: &'a str,
    pub version: &'a str,
    /// Each is a name, and a version too if the name has several.
    dependencies: Vec<&'a str>,
}

impl<'a> LockFile<'a> {
    pub fn parse(text: &'a str) -> Self {
        let package = |table: &'a str| {
            let mut package = Package::default();
            for line in table.lines().take_while(|line| !line.starts_with('[')) {
                let mut parts = line.split('"');
                match (parts.next().map(str::trim), parts.next()) {
                    (Some("name ="), Some(name)) => package.name = name,
                    (Some("version ="), Some(version)) => package.version = version,
                    (Some(""), Some(dependency)) => package.dependencies.push(dependency),
                    _ => {}
                }
            }
            package
        };
        Self(text.split("[[package]]").skip(1).map(package).collect())
    }

    /// The packages that `root`, a name and a version, has apart from tweakgen. Nearer packages
    /// come first, each with its distance.
    pub fn reached_from(&self, root: &str) -> Vec<(&Package<'a>, usize)> {
        let mut is_seen = vec![false; self.0.len()];
        let mut reached: Vec<_> = self.find(root).map(|at| (&self.0[at], 0)).into_iter().collect();
        let mut next = 0;
        while let Some(&(package, distance)) = reached.get(next) {
            for at in package.dependencies.iter().filter_map(|it| self.find(it)) {
                if !is_tweakgen(self.0[at].name) && !std::mem::replace(&mut is_seen[at], true) {
                    reached.push((&self.0[at], distance + 1));
                }
            }
            next += 1;
        }
        reached
    }

    fn find(&self, dependency: &str) -> Option<usize> {
        let mut words = dependency.split(' ');
        let (name, version) = (words.next()?, words.next());
        // Cargo sorts the packages by name.
        let first = self.0.partition_point(|package| package.name < name);
        let mut namesakes = self.0[first..].iter().take_while(|package| package.name == name);
        Some(first + namesakes.position(|it| version.is_none_or(|version| version == it.version))?)
    }
}
