//! `[package.metadata.tweakgen]`.

use std::{
    fs,
    ops::Range,
    path::{Path, PathBuf},
    sync::Arc,
};

use toml::{
    Spanned,
    de::{DeString, DeTable, DeValue},
};
use tweakgen_reflect::{
    CodePage, Diagnostic, SourceFile, is_shader, model::VariantDefine, nearest,
};

use crate::{
    config::{Config, Math, PIPELINES_NEED_WGPU, Target},
    define::Define,
};

const KEYS: [&str; 15] = [
    "target",
    "shaders",
    "rust",
    "include",
    "packages",
    "defines",
    "variants",
    "share",
    "webgl",
    "encoding",
    "math",
    "derives",
    "vertex-derives",
    "pipelines",
    "templates",
];

type Node<'a> = Spanned<DeValue<'a>>;
type Parsed<T> = Result<T, Box<Diagnostic>>;

/// The options in the manifest of the package at `root`.
pub(crate) fn read(root: &Path, diagnostics: &mut Vec<Diagnostic>) -> Config {
    let path = root.join("Cargo.toml");
    let mut config = Config::default();
    let manifest = match fs::read(&path) {
        Ok(bytes) => {
            Manifest { file: SourceFile::new(path, "Cargo.toml".to_owned(), &bytes), root }
        }
        Err(error) => {
            diagnostics.push(Diagnostic::without_span(format!(
                "cannot read `{}`: {error}",
                path.display()
            )));
            return config;
        }
    };
    let mut read = || -> Parsed<()> {
        let document = DeTable::parse(&manifest.file.text);
        let document = document
            .map_err(|error| manifest.error(error.span().unwrap_or(0..0), error.message()))?;
        config.rust = Some(manifest.crate_roots(document.get_ref()));
        let in_package =
            |key: &str| Some(document.get_ref().get("package")?.get_ref().get(key)?.get_ref());
        config.package =
            in_package("name").and_then(DeValue::as_str).unwrap_or_default().to_owned();
        let section = in_package("metadata").and_then(|metadata| metadata.get("tweakgen"));
        let Some(section) = section else { return Ok(()) };
        let section = manifest.table(section)?;
        for (key, value) in section {
            if let Err(error) = manifest.set(&mut config, key.get_ref(), key.span(), value) {
                diagnostics.push(*error);
            }
        }
        if !config.is_for_wgpu()
            && let Some((key, _)) = section.get_key_value("pipelines")
        {
            config.pipelines.clear();
            return Err(manifest.error(key.span(), PIPELINES_NEED_WGPU).help("remove it").into());
        }
        Ok(())
    };
    let result = read();
    diagnostics.extend(result.err().map(|error| *error));
    config
}

struct Manifest<'a> {
    file: Arc<SourceFile>,
    root: &'a Path,
}

impl Manifest<'_> {
    fn set(
        &self,
        config: &mut Config,
        key: &str,
        key_range: Range<usize>,
        value: &Node<'_>,
    ) -> Parsed<()> {
        match key {
            "shaders" => config.shaders = self.list(value, Self::path)?,
            "rust" => config.rust = Some(self.list(value, Self::path)?),
            "include" => config.include = self.list(value, Self::path)?,
            "derives" => config.derives = self.list(value, Self::string)?,
            "vertex-derives" => config.vertex_derives = self.list(value, Self::string)?,
            "share" => config.share = Some(self.boolean(value)?),
            "webgl" => config.webgl = Some(self.boolean(value)?),
            "encoding" => {
                let label = self.string(value)?;
                CodePage::for_label(&label).map_err(|reason| self.error(value.span(), reason))?;
                config.encoding = Some(label);
            }
            "variants" => {
                for (file, defines) in self.table(value)? {
                    let path = self.existing(file.get_ref(), file.span())?;
                    if !is_shader(&path) {
                        let message = format!("`{}` is not a shader", path.display());
                        return Err(self.error(file.span(), message));
                    }
                    config.variants.insert(path, self.variant_defines(defines)?);
                }
            }
            "templates" => config.templates = Some(self.path(value)?),
            "target" => config.target = Some(self.target(value)?),
            "math" => config.math = Some(self.math(value)?),
            "pipelines" => {
                for (name, shaders) in self.table(value)? {
                    config
                        .pipelines
                        .insert(name.get_ref().to_string(), self.list(shaders, Self::path)?);
                }
            }
            "packages" => {
                for (name, root) in self.table(value)? {
                    config.packages.insert(name.get_ref().to_string(), self.path(root)?);
                }
            }
            "defines" => {
                for (name, value) in self.table(value)? {
                    config.defines.extend(
                        self.define(value)?.map(|value| (name.get_ref().to_string(), value)),
                    );
                }
            }
            _ => {
                let help = nearest(key, KEYS)
                    .map_or(format!("the keys are `{}`", KEYS.join("`, `")), |meant| {
                        format!("did you mean `{meant}`?")
                    });
                return Err(self
                    .error(
                        key_range,
                        format!("unknown key `{key}` in `[package.metadata.tweakgen]`"),
                    )
                    .help(help)
                    .into());
            }
        }
        Ok(())
    }

    /// `src`, and the targets that the manifest puts elsewhere.
    fn crate_roots(&self, document: &DeTable<'_>) -> Vec<PathBuf> {
        let binaries = document
            .get("bin")
            .and_then(|list| list.get_ref().as_array())
            .into_iter()
            .flat_map(|list| list.iter());
        let paths = document
            .get("lib")
            .into_iter()
            .chain(binaries)
            .filter_map(|target| target.get_ref().get("path")?.get_ref().as_str());
        paths
            .chain(["src"])
            .map(PathBuf::from)
            .filter(|path| self.root.join(path).exists())
            .collect()
    }

    fn target(&self, value: &Node<'_>) -> Parsed<Target> {
        match &*self.string(value)? {
            "wgpu" => Ok(Target::Wgpu),
            "data" => Ok(Target::Data),
            "bevy" => Ok(Target::Bevy),
            other => {
                let message = format!("expected `wgpu`, `bevy` or `data`, found `{other}`");
                let help = "`data` is for any other renderer, and for a wgpu that tweakgen does not support";
                Err(self.error(value.span(), message).help(help).into())
            }
        }
    }

    fn math(&self, value: &Node<'_>) -> Parsed<Math> {
        match &*self.string(value)? {
            "arrays" => Ok(Math::Arrays),
            "glam" => Ok(Math::Glam),
            "mint" => Ok(Math::Mint),
            other => {
                let message = format!("expected `arrays`, `glam` or `mint`, found `{other}`");
                Err(self.error(value.span(), message))
            }
        }
    }

    /// `true` makes a flag, and `false` leaves the name undefined.
    fn define(&self, value: &Node<'_>) -> Parsed<Option<String>> {
        Ok(match value.get_ref() {
            DeValue::Boolean(on) => on.then(String::new),
            DeValue::String(text) => Some(text.to_string()),
            DeValue::Integer(_) | DeValue::Float(_) => {
                Some(self.file.text[value.span()].replace('_', ""))
            }
            _ => return Err(self.expected("a boolean, a number or a string", value)),
        })
    }

    /// In the order written, since the first name varies slowest.
    fn variant_defines(&self, table: &Node<'_>) -> Parsed<Vec<VariantDefine>> {
        let mut entries: Vec<_> = self.table(table)?.iter().collect();
        entries.sort_by_key(|(name, _)| name.span().start);
        let read = |(name, values): (&Spanned<DeString<'_>>, &Node<'_>)| {
            let values =
                self.list(values, |this, value| Ok(Define(this.define(value)?).into_value()))?;
            let define = VariantDefine { name: name.get_ref().to_string(), values };
            define.check().map_err(|reason| self.error(name.span(), reason))?;
            Ok(define)
        };
        entries.into_iter().map(read).collect()
    }

    fn boolean(&self, value: &Node<'_>) -> Parsed<bool> {
        value.get_ref().as_bool().ok_or_else(|| self.expected("`true` or `false`", value))
    }

    fn table<'v, 'i>(&self, value: &'v Node<'i>) -> Parsed<&'v DeTable<'i>> {
        value.get_ref().as_table().ok_or_else(|| self.expected("a table", value))
    }

    /// An array, or one element alone.
    fn list<T>(
        &self,
        value: &Node<'_>,
        element: fn(&Self, &Node<'_>) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        match value.get_ref().as_array() {
            Some(elements) => elements.iter().map(|value| element(self, value)).collect(),
            None => Ok(vec![element(self, value)?]),
        }
    }

    fn string(&self, value: &Node<'_>) -> Parsed<String> {
        value.get_ref().as_str().map(str::to_owned).ok_or_else(|| self.expected("a string", value))
    }

    fn path(&self, value: &Node<'_>) -> Parsed<PathBuf> {
        self.existing(&self.string(value)?, value.span())
    }

    fn existing(&self, path: &str, range: Range<usize>) -> Parsed<PathBuf> {
        if !self.root.join(path).exists() {
            let error = self.error(range, format!("`{path}` does not exist"));
            return Err(error.help("paths start at the folder of Cargo.toml").into());
        }
        Ok(path.into())
    }

    fn expected(&self, what: &str, value: &Node<'_>) -> Box<Diagnostic> {
        self.error(
            value.span(),
            format!("expected {what}, found a value of type {}", value.get_ref().type_str()),
        )
    }

    fn error(&self, range: Range<usize>, message: impl Into<String>) -> Box<Diagnostic> {
        Diagnostic::error(&self.file.span(range), message).into()
    }
}
