//! Hands modules to the `wesl` crate, and keeps what is needed to read its result.

use std::{borrow::Cow, cell::RefCell, sync::Arc};

use wesl::{
    Mangler, ResolveError, Resolver,
    syntax::{AttributeNode, GlobalDeclaration, ModulePath, PathOrigin, TranslationUnit},
};

use super::{
    conditions,
    imports::{self, Import},
    paths::Home,
};
use crate::{
    Diagnostic, SourceFile, Span,
    context::{Context, Selected},
    diagnostic::Fallible,
    lexer::Lexer,
    limits,
    outline::Outline,
    panics::{in_callback, in_compiler},
    source::MappedText,
    wgsl::{
        item::WgslItemKind,
        link::{
            errors::{check_limits, imported_and_declared},
            names,
        },
        syntax::Syntax,
    },
};

/// Starts the assertion that is added to the end of each module. The linker keeps every assertion,
/// so this one shows where a module ends, and holds on to the constants that only tags name.
pub(super) const TRAILER: &str = "const_assert tweakgen_trailer(";

const DEFINES: &str = "defines";

pub(super) struct Module {
    pub path: ModulePath,
    pub file: Arc<SourceFile>,
    /// Of the file as it is written, with the declarations of all conditions.
    pub outline: Outline,
    /// The first arguments of its [`TRAILER`].
    pub tag_names: Vec<String>,
    imports: Vec<Import>,
    depth: usize,
}

pub(super) struct Modules<'a, 'run> {
    pub context: &'a mut Context<'run>,
    pub home: Home,
    pub root: Arc<SourceFile>,
    /// In the order of the linker's output. The first is the root.
    pub loaded: Vec<Module>,
    /// Why loading failed, which the linker's own error type cannot carry.
    pub load_error: Option<Box<Diagnostic>>,
}

pub(super) fn is_constants(path: &ModulePath) -> bool {
    path.components.is_empty()
        && matches!(&path.origin, PathOrigin::Package(name) if name.rsplit('/').next() == Some("constants"))
}

impl Modules<'_, '_> {
    /// The place where `word` is first written, in the modules that may have asked for `path`.
    pub fn mention(&self, path: &ModulePath, word: &str) -> Span {
        let (importers, others): (Vec<_>, Vec<_>) =
            self.loaded.iter().rev().partition(|module| module.imports_from(path));
        let within = |module: &&Module| {
            let text = &module.file.text;
            let found = Lexer::new(text).find(|token| token.text(text) == word)?;
            Some(module.file.span(found.range()))
        };
        let found = importers.iter().chain(&others).filter(|it| it.path != *path).find_map(within);
        found.unwrap_or_else(|| self.root.span(0..0))
    }

    fn error(&self, path: &ModulePath, message: String) -> Diagnostic {
        let word = match (path.components.last(), &path.origin) {
            (Some(name), _) | (_, PathOrigin::Package(name)) => name,
            _ => "package",
        };
        Diagnostic::error(&self.mention(path, word), message)
    }

    fn file(&mut self, path: &ModulePath) -> Fallible<Arc<SourceFile>> {
        if *path == self.home.module {
            return Ok(self.root.clone());
        }
        if let PathOrigin::Package(name) = &path.origin
            && let Some(file) = name
                .rsplit('/')
                .next()
                .and_then(|name| self.context.loader.offered(name))
                .filter(|_| path.components.is_empty())
        {
            return Ok(file);
        }
        match self.home.find(path, self.context.options, self.context.loader) {
            Some(found) => {
                let file = self.context.loader.load(&found);
                let file = file.map_err(|reason| self.error(path, reason))?;
                self.context.imports.push(file.clone());
                Ok(file)
            }
            None if is_constants(path) => Ok(self.constants()),
            None => {
                let help = match path.origin {
                    PathOrigin::Package(_) => {
                        "name the package's folder under `packages` in Cargo.toml, or with `-I NAME=DIR`"
                    }
                    _ => "the module `package::a::b` is the file `a/b.wesl` in the shader folder",
                };
                Err(self.error(path, format!("cannot find the module `{path}`")).help(help).into())
            }
        }
    }

    /// The module of the defines that have a value.
    fn constants(&self) -> Arc<SourceFile> {
        let mut text = String::new();
        for (name, value) in &self.context.options.defines {
            let line = format!("const {name} = {value};\n");
            // Defines also serve other shaders, as any text.
            if Syntax::scan(&MappedText::of(&defines_file(&line))).is_ok()
                && in_compiler("wesl", || line.parse::<TranslationUnit>()).is_ok()
            {
                text.push_str(&line);
            }
        }
        defines_file(&text)
    }

    fn load(&mut self, path: &ModulePath) -> Fallible<TranslationUnit> {
        let file = self.file(path)?;
        let importers = self.loaded.iter().filter(|module| module.imports_from(path));
        let depth = importers.map(|module| module.depth + 1).min().unwrap_or(0);
        let bytes: usize = self.loaded.iter().map(|module| module.file.text.len()).sum();
        check_limits(depth, bytes + file.text.len()).map_err(|reason| self.error(path, reason))?;

        let source = MappedText::of(&file);
        let syntax = Syntax::scan(&source)?;
        let parse = |text: &str| {
            in_compiler("wesl", || text.parse::<TranslationUnit>()).map_err(|error| {
                Box::new(Diagnostic::error(&file.span(error.span.range()), error.error.to_string()))
            })
        };
        let is_on = |flag: &str| conditions::is_on(self.context.options, flag);
        let mut unit = parse(&super::blocks::resolve(&file.text, &is_on))?;
        let imports = imports::flatten(&unit.imports, path);
        let mut outline = syntax.outline(&source, &mut self.context.diagnostics);

        self.check_not_imported(path, &unit, &outline)?;

        let constants = syntax.items.iter().filter(|item| item.kind == WgslItemKind::Const);
        let known: Vec<_> = (constants.map(|item| &file.text[item.name.clone()]))
            .chain(imports.iter().map(|import| import.alias.as_str()))
            .collect();
        let mut tag_names = Vec::new();
        for declaration in outline.declarations_mut() {
            names::visit_tag_names(declaration, &mut |name| {
                if known.contains(&name.as_str()) && !tag_names.contains(name) {
                    tag_names.push(name.clone());
                }
            });
        }
        // The linker follows assertions first, and in order. The rest of the root it follows in the
        // order of a hash set, which would change the output from run to run.
        let mut arguments = tag_names.clone();
        match self.context.selection {
            _ if !self.loaded.is_empty() => {}
            None => arguments.extend(unit.global_declarations.iter().filter_map(|it| name_of(it))),
            Some(selection) => arguments.extend(selection.iter().filter_map(|it| self.spell(it))),
        }
        if self.context.selection.is_some() {
            unit.global_declarations.retain(|it| name_of(it).is_some());
        }
        let trailer = format!("{TRAILER}{});", arguments.join(", "));
        unit.global_declarations.extend(parse(&trailer)?.global_declarations);

        self.note_imports(&imports);
        self.loaded.push(Module { path: path.clone(), file, outline, tag_names, imports, depth });
        self.check_published().map(|()| unit)
    }

    /// What the root calls a selected variable. `None` if a condition leaves the variable out.
    fn spell(&self, Selected { file, module, name }: &Selected) -> Option<String> {
        let is_on = |flag: &str| conditions::is_on(self.context.options, flag);
        if Arc::ptr_eq(file, &self.root) {
            return Some(name.clone());
        }
        Syntax::scan(&MappedText::of(file)).ok()?;
        let text = super::blocks::resolve(&file.text, &is_on);
        let path = format!("{module}::{name}");
        // The linker reports a syntax error once it loads the module.
        let Ok(unit) = in_compiler("wesl", || text.parse::<TranslationUnit>()) else {
            return Some(path);
        };
        let kept = conditions::kept(&unit.global_declarations, |it| attributes_of(it), &is_on);
        kept.into_iter().any(|it| name_of(it).as_ref() == Some(name)).then_some(path)
    }

    /// The linker would choose between a declaration and an imported one in silence.
    fn check_not_imported(
        &mut self,
        path: &ModulePath,
        unit: &TranslationUnit,
        outline: &Outline,
    ) -> Fallible<()> {
        let options = self.context.options;
        let is_on = |flag: &str| conditions::is_on(options, flag);
        let declarations =
            conditions::kept(&unit.global_declarations, |it| attributes_of(it), &is_on);
        let declared: Vec<_> = declarations.into_iter().filter_map(|it| name_of(it)).collect();
        let statements = conditions::kept(&unit.imports, |it| &it.attributes, &is_on);
        for import in imports::flatten(statements, path) {
            if import.module != *path
                && declared.contains(&import.alias)
                && let Some(declaration) = outline.get(&import.alias)
                && let Ok(file) = self.file(&import.module)
                && (Syntax::scan(&MappedText::of(&file))?.items.iter())
                    .any(|item| file.text[item.name.clone()] == import.item)
            {
                return Err(imported_and_declared(&declaration.site, &file).into());
            }
        }
        Ok(())
    }

    /// The linker loads only what is used under these defines.
    fn note_imports(&mut self, imports: &[Import]) {
        let context = &mut *self.context;
        for import in imports {
            let paths = import.paths();
            let found =
                paths.iter().find_map(|it| self.home.find(it, context.options, context.loader));
            context.imports.extend(found.and_then(|path| context.loader.load(&path).ok()));
        }
    }

    /// The linker would follow a circle of `@publish import`s for ever.
    fn check_published(&self) -> Fallible<()> {
        let Some(newest) = self.loaded.last() else { return Ok(()) };
        for first in newest.imports.iter().filter(|import| import.is_published) {
            let source = |import: &&Import| {
                let module = self.loaded.iter().find(|module| module.path == import.module)?;
                module.imports.iter().find(|it| it.is_published && it.alias == import.item)
            };
            if std::iter::successors(Some(first), source).nth(limits::INCLUDE_DEPTH).is_some() {
                let message = format!(
                    "`{}` is published in a cycle of imports, and declared in none",
                    first.item
                );
                return Err(
                    Diagnostic::error(&self.mention(&first.module, &first.item), message).into()
                );
            }
        }
        Ok(())
    }
}

pub(super) fn name_of(declaration: &GlobalDeclaration) -> Option<String> {
    match declaration {
        GlobalDeclaration::Declaration(it) => Some(it.ident.to_string()),
        GlobalDeclaration::TypeAlias(it) => Some(it.ident.to_string()),
        GlobalDeclaration::Struct(it) => Some(it.ident.to_string()),
        GlobalDeclaration::Function(it) => Some(it.ident.to_string()),
        _ => None,
    }
}

fn attributes_of(declaration: &GlobalDeclaration) -> &[AttributeNode] {
    match declaration {
        GlobalDeclaration::Declaration(it) => &it.attributes,
        GlobalDeclaration::TypeAlias(it) => &it.attributes,
        GlobalDeclaration::Struct(it) => &it.attributes,
        GlobalDeclaration::Function(it) => &it.attributes,
        GlobalDeclaration::ConstAssert(it) => &it.attributes,
        // Later releases of 0.4 have more variants.
        _ => &[],
    }
}

fn defines_file(text: &str) -> Arc<SourceFile> {
    SourceFile::new(DEFINES.into(), DEFINES.to_owned(), text.as_bytes())
}

impl Module {
    /// Whether it is the `constants` module that is made of the defines.
    pub fn holds_defines(&self) -> bool {
        is_constants(&self.path) && self.file.name == DEFINES
    }

    fn imports_from(&self, path: &ModulePath) -> bool {
        self.imports.iter().any(|import| import.paths().contains(path))
    }
}

/// The linker's traits take `&self`.
pub(super) struct Shared<'a, 'run>(pub RefCell<Modules<'a, 'run>>);

impl Resolver for Shared<'_, '_> {
    fn resolve_source<'a>(&'a self, path: &ModulePath) -> Result<Cow<'a, str>, ResolveError> {
        self.resolve_module(path).map(|unit| unit.to_string().into())
    }

    fn resolve_module(&self, path: &ModulePath) -> Result<TranslationUnit, ResolveError> {
        let mut modules = self.0.borrow_mut();
        in_callback(|| modules.load(path)).map_err(|load_error| {
            modules.load_error = Some(load_error);
            ResolveError::ModuleNotFound(path.clone(), String::new())
        })
    }
}

impl Mangler for Shared<'_, '_> {
    fn mangle(&self, path: &ModulePath, item: &str) -> String {
        // Several paths can lead to one file, whose declarations must stay one.
        in_callback(|| {
            let loaded = &self.0.borrow().loaded;
            let file = loaded.iter().find(|module| module.path == *path).map(|it| &it.file.path);
            match loaded.iter().position(|module| Some(&module.file.path) == file) {
                None | Some(0) => item.to_owned(),
                Some(position) => names::marked(item, position),
            }
        })
    }
}
