//! Imports point one way: no modules of one parent depend on each other in a cycle.

mod modules;

use std::{
    collections::{BTreeMap, BTreeSet, VecDeque},
    path::Path,
};

use cargo_metadata::MetadataCommand;

use modules::{Crate, Segments};

/// For each module, the modules that it depends on, each with an import that shows why.
type Graph = BTreeMap<Segments, BTreeMap<Segments, String>>;

/// In these crates a child must not use what its parent's file defines, if that file uses the child.
const WITH_PARENTS: [&str; 4] =
    ["tweakgen-reflect", "tweakgen-build", "tweakgen-core", "tweakgen-wgpu"];

fn name(module: &[String]) -> String {
    module.iter().fold("crate".into(), |path, segment| format!("{path}::{segment}"))
}

/// An import is an edge between the two siblings that hold its ends, at any depth. With
/// `with_parents`, the parent's own file counts as one more sibling.
fn graphs(modules: &Crate, with_parents: bool) -> BTreeMap<Segments, Graph> {
    let mut graphs = BTreeMap::<_, Graph>::new();
    for (from, module) in &modules.0 {
        for path in &module.paths {
            for to in modules.resolve(from, path).into_iter().filter(|to| to != from) {
                let shared = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
                if !with_parents && shared == from.len().min(to.len()) {
                    continue;
                }
                let sibling = |end: &[String]| end[..end.len().min(shared + 1)].to_vec();
                let graph = graphs.entry(from[..shared].to_vec()).or_default();
                let edge = graph.entry(sibling(from)).or_default().entry(sibling(&to));
                edge.or_insert_with(|| format!("{} uses {}", name(from), path.join("::")));
            }
        }
    }
    graphs
}

fn shortest_cycle<'a>(graph: &'a Graph, start: &'a Segments) -> Option<Vec<&'a Segments>> {
    let mut seen = BTreeSet::new();
    let mut routes = VecDeque::from([vec![start]]);
    while let Some(route) = routes.pop_front() {
        for next in graph.get(route[route.len() - 1]).into_iter().flat_map(BTreeMap::keys) {
            let longer = [&route[..], &[next]].concat();
            if next == start {
                return Some(longer);
            }
            if seen.insert(next) {
                routes.push_back(longer);
            }
        }
    }
    None
}

/// Enough cycles to show every module that is in one, each with a line for each edge.
fn cycles(modules: &Crate, with_parents: bool) -> Vec<String> {
    let mut found = Vec::new();
    for graph in graphs(modules, with_parents).values() {
        let mut shown = BTreeSet::new();
        for start in graph.keys() {
            let Some(cycle) = shortest_cycle(graph, start).filter(|_| !shown.contains(start))
            else {
                continue;
            };
            let edges = cycle.windows(2).map(|edge| {
                format!("  {} -> {}: {}\n", name(edge[0]), name(edge[1]), graph[edge[0]][edge[1]])
            });
            found.push(edges.collect());
            shown.extend(cycle);
        }
    }
    found
}

#[test]
fn no_crate_has_an_import_cycle() {
    let packages = ["..", "../bevy"].into_iter().flat_map(|folder| {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
        MetadataCommand::new().current_dir(folder).no_deps().exec().unwrap().packages
    });
    let mut report = String::new();
    for package in packages {
        for target in package.targets.iter().filter(|it| it.is_lib() || it.is_bin()) {
            let modules = Crate::read(target.src_path.as_std_path());
            for cycle in cycles(&modules, WITH_PARENTS.contains(&package.name.as_str())) {
                report += &format!("{}:\n{cycle}", package.name);
            }
        }
    }
    assert!(report.is_empty(), "modules import each other:\n{report}");
}

fn cycles_in(text: &str) -> Vec<String> {
    cycles(&Crate::parse(text, Path::new("")), true)
}

#[test]
fn a_cycle_is_found_through_re_exports_and_macro_calls() {
    let text = "pub use a::A;
        mod a { pub struct A; mod deep { fn f() { dbg!(super::super::b::g()); } } }
        mod b { use crate::A; pub fn g() {} }";
    let expected = "  crate::a -> crate::b: crate::a::deep uses super::super::b::g
  crate::b -> crate::a: crate::b uses crate::A\n";
    assert_eq!(cycles_in(text), [expected]);
}

#[test]
fn a_cycle_is_found_inside_a_folder_and_with_a_parent() {
    let siblings = "mod m { mod a { use super::b::B; } mod b { fn f() { use super::{a::A}; } } }";
    assert_eq!(cycles_in(siblings).len(), 1);
    assert_eq!(cycles_in("struct P; fn f() { a::g() } mod a { use super::P; }").len(), 1);
}

#[test]
fn tests_and_re_exports_make_no_cycle() {
    let text = "pub use a::A; pub struct Root;
        mod a { use crate::{Root, b::B}; }
        mod b { #[cfg(test)] mod tests { use crate::A; } }";
    assert_eq!(cycles_in(text), [""; 0]);
}
