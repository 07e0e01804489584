//! From values by path to one wanted default for each declaration.

use std::{
    collections::{BTreeMap, BTreeSet, HashSet},
    path::{Path, PathBuf},
};

use tweakgen_schema::{Control, Descriptor, Widget, path::canonical};

use super::{Plan, Tuned, Values, value};
use crate::{
    Diagnostic, Reflection, Span,
    diagnostic::Fallible,
    model::{ControlSource, DefaultPlace, Syntax},
};

/// A longer list would bury the message.
const MOST_NAMED: usize = 5;

/// A control, as one shader or Rust file has it.
pub(super) struct Declared<'a> {
    pub source: &'a ControlSource,
    /// The file that declares it, with links resolved.
    pub path: PathBuf,
    /// Whether it is a constant that serves as several types.
    pub is_abstract: bool,
    /// The shader or Rust file that has it.
    root: PathBuf,
    root_name: &'a str,
    root_file: &'a str,
    package: &'a str,
    /// The Rust struct or shader constant that has it, if any.
    item: &'a str,
}

impl Declared<'_> {
    pub fn name(&self) -> &str {
        self.source.site.text()
    }

    /// What stays the same through an edit.
    pub fn identity(&self) -> (&Path, &str, &str) {
        (&self.root, self.root_name, &self.source.control.path)
    }

    fn declaration(&self) -> (&Path, usize) {
        (&self.path, self.source.site.range.start)
    }

    /// The keys of a control, best first.
    fn keys(&self, control: &Control, taken: &BTreeSet<String>) -> Vec<String> {
        let file = self.in_package(&self.source.file);
        let stem = Path::new(&file).file_stem().unwrap_or_default().to_string_lossy();
        let former = control.former_paths.iter().filter(|path| !taken.contains(&***path));
        let forms = |path| {
            let in_item = format!("{file}::{}::{path}", self.item);
            let by_stem = [format!("{stem}::{path}"), format!("{}::{path}", self.root_name)];
            [in_item, format!("{file}::{path}"), format!("{}::{path}", self.source.file)]
                .into_iter()
                .chain(by_stem)
                .chain([format!("{path}")])
        };
        [&control.path].into_iter().chain(former).flat_map(forms).collect()
    }

    /// Whether one of `owners`, as stored values spell them, is the shader or Rust type of this control.
    pub fn has_owner(&self, owners: &[String], values: &Values) -> bool {
        let names = [&*self.source.file, self.source.site.file.portable_name(), self.root_file];
        owners.iter().any(|owner| {
            let (file, item) = owner.split_once("::").unwrap_or((owner, self.item));
            // Outside a package, `preview` knows its shader by the file's name alone.
            let is_previewed =
                values.only_for.as_ref().is_some_and(|it| it.file_name() == Some(file.as_ref()));
            item == self.item
                && (is_previewed || names.iter().any(|name| self.in_package(name) == file))
        })
    }

    pub fn in_package(&self, file: &str) -> String {
        if self.package.is_empty() { file.to_owned() } else { format!("{}/{file}", self.package) }
    }
}

/// The default that a declaration is to have.
pub(super) struct NewDefault<'a> {
    pub of: &'a Declared<'a>,
    pub value: Tuned,
}

impl NewDefault<'_> {
    pub fn is_met_by(&self, source: &ControlSource) -> bool {
        match (&self.value, &source.place) {
            (Tuned::Text(text), DefaultPlace::Written(site, Syntax::Rust { .. })) => {
                site.text() == format!("{text:?}")
            }
            (Tuned::Text(text), _) => source.text.as_ref() == Some(text),
            (Tuned::Numbers(numbers), _) => source.is_known && *numbers == value::defaults(source),
        }
    }
}

fn resolved(path: &Path) -> PathBuf {
    canonical(path).unwrap_or_else(|_| path.to_owned())
}

fn item_of<'a>(
    source: &ControlSource,
    mut descriptors: impl Iterator<Item = &'a Descriptor>,
) -> &'a str {
    let has_it = |it: &&Descriptor| {
        !it.item.is_empty()
            && it.file == source.file
            && it.controls.iter().any(|it| it.path == source.control.path)
    };
    descriptors.find(has_it).map_or("", |descriptor| &descriptor.item)
}

pub(super) fn declarations<'a>(reflection: &'a Reflection, package: &'a str) -> Vec<Declared<'a>> {
    let shaders =
        reflection.shaders.iter().map(|(_, shader)| shader).chain(&reflection.inline_shaders);
    let in_shaders = shaders.flat_map(|shader| {
        let root = resolved(&shader.file.path);
        let mut seen = HashSet::new();
        let sources = shader
            .variants()
            .flat_map(|variant| variant.sources.iter().map(move |it| (variant, it)));
        let distinct = sources.filter(move |(_, source)| {
            seen.insert((&source.site.file.name, source.site.range.start, &source.control.path))
        });
        distinct.map(move |(variant, source)| Declared {
            source,
            path: resolved(&source.site.file.path),
            is_abstract: variant
                .tunables
                .iter()
                .any(|it| it.is_abstract && it.item.site == source.site),
            root: root.clone(),
            root_name: &shader.name,
            root_file: shader.file.portable_name(),
            package,
            item: item_of(source, variant.descriptors.iter()),
        })
    });
    let in_rust = reflection.rust.sources.iter().map(|source| {
        let path = resolved(&source.site.file.path);
        let item = item_of(source, reflection.rust.rust_structs.iter().map(|it| &it.descriptor));
        Declared {
            source,
            root: path.clone(),
            path,
            is_abstract: false,
            root_name: "",
            root_file: &source.file,
            package,
            item,
        }
    });
    in_shaders.chain(in_rust).filter(|it| it.source.control.widget != Widget::Texture).collect()
}

/// One control of a declaration, and its value if it has one.
struct Use {
    path: String,
    /// Its position in the declaration's own arrays.
    element: usize,
    value: Option<Tuned>,
}

/// A value for one of `variant_names` only chooses what `preview` shows, and is passed over.
pub(super) fn new_defaults<'a>(
    declared: &'a [Declared<'a>],
    variant_names: &BTreeSet<&str>,
    values: &[Values],
    plan: &mut Plan,
) -> Vec<NewDefault<'a>> {
    let targets: Vec<_> = values.iter().map(|it| it.only_for.as_deref().map(resolved)).collect();
    let mut paths: BTreeMap<&Path, BTreeSet<String>> = BTreeMap::new();
    for of in declared {
        let own = of.source.control.instances().map(|it| it.path.into_owned());
        paths.entry(&of.root).or_default().extend(own);
    }
    let is_read =
        |owner: &[String], layer: &Values| declared.iter().any(|of| of.has_owner(owner, layer));
    let mut claims: Vec<BTreeMap<String, &Declared<'_>>> = vec![BTreeMap::new(); values.len()];
    let mut uses: BTreeMap<_, (&Declared<'_>, Vec<Use>)> = BTreeMap::new();
    for of in declared {
        let site = &of.source.site;
        for (index, control) in of.source.control.instances().enumerate() {
            let keys = of.keys(&control, &paths[&*of.root]);
            let mut found = Vec::new();
            for ((layer, target), claims) in values.iter().zip(&targets).zip(&mut claims) {
                if target.as_ref().is_some_and(|target| *target != of.root && *target != of.path) {
                    continue;
                }
                let keys = keys.iter().filter(|key| match layer.owners.get(*key) {
                    Some(owner) if !of.has_owner(owner, layer) => {
                        !layer.is_saved_state && !is_read(owner, layer)
                    }
                    _ => true,
                });
                let mut entries = keys.filter_map(|key| layer.entries.get_key_value(key));
                let Some((key, value)) = entries.next() else { continue };
                found.push(value);
                let first = *claims.entry(key.clone()).or_insert(of);
                if first.declaration() != of.declaration() {
                    plan.diagnostics.push(ambiguous(key, site, &first.source.site));
                }
                // An entry that is overruled now would count again once the better one is gone.
                for (key, _) in entries.filter(|(key, _)| !is_anothers(key, of, &paths)) {
                    claims.entry(key.clone()).or_insert(of);
                }
            }
            if found.iter().any(|value| *value != found[0]) {
                let message =
                    format!("`{}` is saved with several values; the newest counts", control.path);
                plan.diagnostics.push(Diagnostic::warning(site, message));
            }
            let value = found.first().map(|value| value::fit(value, &control)).transpose();
            let value = value.unwrap_or_else(|reason| {
                let message =
                    format!("the value of `{}` cannot be its default: {reason}", control.path);
                plan.diagnostics.push(
                    Diagnostic::error(site, message).help("change the value or the declaration"),
                );
                None
            });
            let element = index % value::elements(of.source);
            let (_, uses) = uses.entry(of.declaration()).or_insert((of, Vec::new()));
            uses.push(Use { path: control.path.into_owned(), element, value });
        }
    }
    for (layer, claims) in values.iter().zip(claims) {
        let is_variant =
            |key: &str| key.rsplit("::").next().is_some_and(|it| variant_names.contains(it));
        let unknown: Vec<_> = layer
            .entries
            .keys()
            .filter(|key| !claims.contains_key(*key) && !is_variant(key))
            .collect();
        let mut by_owner: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for key in unknown {
            by_owner
                .entry(layer.owners.get(key).filter(|it| !is_read(it, layer)))
                .or_default()
                .push(key);
        }
        let unknown = by_owner.remove(&None).unwrap_or_default();
        for (owner, keys) in by_owner.iter().filter_map(|(owner, keys)| Some((&(*owner)?[0], keys)))
        {
            let note = Diagnostic::without_span(format!(
                "the values of `{owner}` stay saved: {}",
                listed(keys)
            ));
            plan.diagnostics.push(Diagnostic { severity: crate::Severity::Warning, ..note });
        }
        if !unknown.is_empty() {
            let note =
                Diagnostic::without_span(format!("no declaration here takes {}", listed(&unknown)));
            let meant = crate::nearest(unknown[0], paths.values().flatten().map(String::as_str));
            let help = meant.map(|meant| format!("did you mean `{meant}`?"));
            plan.diagnostics.push(Diagnostic { severity: crate::Severity::Warning, help, ..note });
        }
        plan.settled.push(claims.into_keys().collect());
    }
    let tuned = uses.into_values().filter(|(_, uses)| uses.iter().any(|it| it.value.is_some()));
    let wanted = |(of, uses): (&'a Declared<'a>, Vec<Use>)| {
        let value = merge(of, &uses).map_err(|error| plan.diagnostics.push(*error)).ok()?;
        let wanted =
            Some(NewDefault { of, value }).filter(|wanted| !wanted.is_met_by(of.source))?;
        plan.diagnostics.extend(bystanders(of, &uses));
        Some(wanted)
    };
    tuned.filter_map(wanted).collect()
}

fn is_anothers(key: &str, of: &Declared<'_>, paths: &BTreeMap<&Path, BTreeSet<String>>) -> bool {
    paths.iter().any(|(root, paths)| *root != of.root && paths.contains(key))
}

fn ambiguous(key: &str, site: &Span, other: &Span) -> Diagnostic {
    Diagnostic::error(site, format!("`{key}` is the path of two declarations"))
        .label(other, "and this one")
        .help(format!("name the file to write to, or qualify the key as in `file::{key}`"))
}

fn listed(paths: &[&String]) -> String {
    let named: Vec<_> = paths.iter().take(MOST_NAMED).map(|path| format!("`{path}`")).collect();
    match paths.len() - named.len() {
        0 => named.join(", "),
        more => format!("{} and {more} more", named.join(", ")),
    }
}

/// Whether a default cannot differ from one element of an array to the next.
fn has_one_value(source: &ControlSource) -> bool {
    let is_tag = matches!(
        source.place,
        DefaultPlace::Missing { .. } | DefaultPlace::Written(_, Syntax::Tag)
    );
    let Control { widget, choices, .. } = &source.control;
    *widget == Widget::Text || (is_tag && (widget.is_boolean() || !choices.is_empty()))
}

fn merge(of: &Declared<'_>, uses: &[Use]) -> Fallible<Tuned> {
    let source = of.source;
    let element = |it: &Use| if has_one_value(source) { 0 } else { it.element };
    let mut tuned = BTreeMap::new();
    for (it, value) in uses.iter().filter_map(|it| Some((it, it.value.as_ref()?))) {
        let (first_path, first) = *tuned.entry(element(it)).or_insert((&it.path, value));
        if first != value {
            let message = format!(
                "`{}` has one default but two tuned values: `{first_path}` is {first} and `{}` is {value}",
                of.name(),
                it.path
            );
            let help = "reset one of them, or keep them in a preset";
            return Err(Diagnostic::error(&source.site, message).help(help).into());
        }
    }
    let mut all = value::defaults(source);
    for (index, numbers) in all.chunks_mut(source.control.slot.count().max(1)).enumerate() {
        match tuned.get(if has_one_value(source) { &0 } else { &index }) {
            Some((_, Tuned::Numbers(new))) => numbers.copy_from_slice(new),
            None if !source.is_known => {
                let message = format!(
                    "only some elements of `{}` are tuned, and Rust computes the rest",
                    of.name()
                );
                let help = "give every element a value, or the field a `@default`";
                return Err(Diagnostic::error(&source.site, message).help(help).into());
            }
            _ => {}
        }
    }
    Ok(match tuned.get(&0) {
        Some((_, text @ Tuned::Text(_))) => Tuned::clone(text),
        _ => Tuned::Numbers(all),
    })
}

/// The controls that are not tuned, and will change all the same.
fn bystanders(of: &Declared<'_>, uses: &[Use]) -> Option<Diagnostic> {
    let (tuned, rest): (Vec<_>, Vec<_>) = uses.iter().partition(|it| it.value.is_some());
    let elements: BTreeSet<_> = tuned.iter().map(|it| it.element).collect();
    let tuned: BTreeSet<_> = tuned.iter().map(|it| &it.path).collect();
    let follows = |it: &&Use| {
        (has_one_value(of.source) || elements.contains(&it.element)) && !tuned.contains(&it.path)
    };
    let paths: Vec<_> = rest.into_iter().filter(follows).map(|it| &it.path).collect();
    let message = format!("the new default of `{}` is also that of {}", of.name(), listed(&paths));
    (!paths.is_empty()).then(|| Diagnostic::warning(&of.source.site, message))
}
