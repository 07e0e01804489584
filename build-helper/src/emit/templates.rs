//! The template engine, with the user's templates over the built-in ones.

use std::{ffi::OsStr, fs, path::Path, sync::Arc};

use minijinja::{AutoEscape, Environment, UndefinedBehavior, Value, syntax::SyntaxConfig};
use tweakgen_reflect::{Diagnostic, SourceFile, files_under};

pub(super) type Rendered = Result<String, Box<Diagnostic>>;

pub(super) fn list<T: Into<Value>>(elements: impl IntoIterator<Item = T>) -> Value {
    elements.into_iter().collect()
}

pub(super) struct Templates {
    environment: Environment<'static>,
    /// The user's files, for the place of an error.
    overrides: Vec<Arc<SourceFile>>,
}

impl Templates {
    pub fn new(folder: Option<&Path>) -> Result<Self, Box<Diagnostic>> {
        let mut templates = Self {
            environment: Environment::empty(),
            overrides: folder.map(read_overrides).transpose()?.unwrap_or_default(),
        };
        templates.environment.set_undefined_behavior(UndefinedBehavior::Strict);
        templates.environment.set_auto_escape_callback(|_| AutoEscape::None);
        templates.load().map_err(|error| templates.explain(&error))?;
        Ok(templates)
    }

    fn load(&mut self) -> Result<(), minijinja::Error> {
        self.environment.set_syntax(SyntaxConfig::builder().trim_blocks(true).build()?);
        for &(name, text) in tweakgen_templates::ALL {
            match self.override_of(name).map(|file| file.text.clone()) {
                Some(text) => self.environment.add_template_owned(name, text)?,
                None => self.environment.add_template(name, text)?,
            }
        }
        Ok(())
    }

    /// The text of `{name}.rs.jinja`, without a last line end.
    pub fn render(&self, name: &str, context: Value) -> Rendered {
        let rendered = self
            .environment
            .get_template(&format!("{name}.rs.jinja"))
            .and_then(|template| template.render(context));
        rendered.map(|text| text.trim_end().to_owned()).map_err(|error| self.explain(&error))
    }

    fn override_of(&self, name: &str) -> Option<&Arc<SourceFile>> {
        self.overrides.iter().find(|file| file.path.file_name() == Some(OsStr::new(name)))
    }

    fn explain(&self, error: &minijinja::Error) -> Box<Diagnostic> {
        let site = error.name().and_then(|name| self.override_of(name)).map(|file| {
            let lines_before =
                file.text.split_inclusive('\n').take(error.line().unwrap_or(1).saturating_sub(1));
            let start = lines_before.map(str::len).sum();
            file.span(start..start)
        });
        Diagnostic { site, ..Diagnostic::without_span(format!("in a template: {error}")) }.into()
    }
}

fn read_overrides(folder: &Path) -> Result<Vec<Arc<SourceFile>>, Box<Diagnostic>> {
    let failed = |error: std::io::Error| {
        Diagnostic::without_span(format!(
            "cannot read the templates in `{}`: {error}",
            folder.display()
        ))
    };
    let names = || tweakgen_templates::ALL.iter().map(|(name, _)| *name);
    let mut files = Vec::new();
    for path in
        files_under(folder, |path| path.extension() == Some(OsStr::new("jinja"))).map_err(failed)?
    {
        if !names().any(|name| path.file_name() == Some(OsStr::new(name))) {
            let help = format!("the templates are `{}`", names().collect::<Vec<_>>().join("`, `"));
            return Err(Diagnostic::without_span(format!(
                "`{}` replaces no template",
                path.display()
            ))
            .help(help)
            .into());
        }
        let bytes = fs::read(&path).map_err(failed)?;
        files.push(SourceFile::new(path.clone(), path.display().to_string(), &bytes));
    }
    Ok(files)
}
