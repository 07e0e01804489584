//! Loads modules, and finds the declarations that the root uses.

use std::{
    cell::RefCell,
    collections::{BTreeSet, HashMap, VecDeque},
    rc::Rc,
    sync::Arc,
};

use super::{
    expand::{self, LinkError},
    find,
    module::Module,
    respell::Defines,
};
use crate::{
    Diagnostic, SourceFile, Span,
    context::{Context, Selected},
    lexer::{Kind, Lexer},
    wgsl::{
        item::WgslItemKind,
        link::{
            errors::{check_limits, imported_and_declared},
            names,
        },
        scope::Use,
    },
};

/// The modules of a run, which many shaders share.
#[derive(Default)]
struct Cache(RefCell<HashMap<(*const SourceFile, Defines), Rc<Module>>>);

/// A module's position among those loaded, and a part's in that module.
pub(super) type PartId = (usize, usize);

pub(super) struct Loaded {
    pub module: Rc<Module>,
    /// The modules that it takes something from.
    pub imports: BTreeSet<usize>,
    pub depth: usize,
}

pub(super) struct Linker<'a, 'run> {
    pub context: &'a mut Context<'run>,
    pub defines: Defines,
    /// The first is the root.
    pub loaded: Vec<Loaded>,
    /// What each word of a module has been found to mean.
    pub meanings: HashMap<(usize, String), PartId>,
    pub kept: BTreeSet<PartId>,
    pub pending: VecDeque<PartId>,
}

impl Linker<'_, '_> {
    /// Keeps all of the root or the selected variables, and whatever those use.
    pub fn gather(&mut self, root: &Arc<SourceFile>) -> Result<(), LinkError> {
        self.load(root, 0, &root.span(0..0))?;
        for Selected { file, name, .. } in self.context.selection.unwrap_or_default() {
            let index = self.load(file, 1, &root.span(0..0))?;
            if let Some(&part) = self.loaded[index].module.positions.get(name) {
                self.meanings.insert((index, name.clone()), (index, part));
                self.keep((index, part));
            }
        }
        while let Some((index, part)) = self.pending.pop_front() {
            let module = self.loaded[index].module.clone();
            let (part, text) = (&module.parts[part], &module.text);
            for (range, role) in &part.uses {
                let site = || text.locate(range.clone());
                match role {
                    Use::Global => self.resolve(index, &text.text[range.clone()], &site)?,
                    Use::Define => {
                        let rest = &text.text[range.end..];
                        let name = Lexer::new(rest).find(|token| token.kind == Kind::Word);
                        return Err(LinkError::undefined(
                            &site(),
                            name.map_or("", |it| it.text(rest)),
                        ));
                    }
                    Use::Local | Use::Member | Use::Stage => {}
                }
            }
            if let Some((_, mut declaration)) = part.declaration.clone() {
                let mut words = Vec::new();
                names::visit_tag_names(&mut declaration, &mut |name| words.push(name.clone()));
                for word in words {
                    let own = module.positions.get(&word).map(|&at| module.parts[at].kind);
                    if own.is_none_or(|kind| kind == Some(WgslItemKind::Const)) {
                        self.resolve(index, &word, &|| declaration.site.clone())?;
                    }
                }
            }
        }
        Ok(())
    }

    /// Keeps the declaration that `word` means in the module `from`, unless it is built in.
    fn resolve(
        &mut self,
        from: usize,
        word: &str,
        site: &dyn Fn() -> Span,
    ) -> Result<(), LinkError> {
        let key = (from, word.to_owned());
        if self.meanings.contains_key(&key) {
            return Ok(());
        }
        let id = if let Some(&part) = self.loaded[from].module.positions.get(word) {
            self.check_not_imported((from, part), word)?;
            (from, part)
        } else if let Some(name) = expand::module_name(word) {
            let (site, item) = (site(), expand::item_name(word));
            let file = find::module(&name, &site, self.context)?;
            let index = self.load(&file, self.loaded[from].depth + 1, &site)?;
            if index != from && self.loaded[from].imports.insert(index) && self.leads(index, from) {
                let message = format!(
                    "imports form a cycle: `{}` needs `{}`, which needs it",
                    site.file.name, file.name
                );
                let help = "move what both need to a third module";
                return Err(Diagnostic::error(&site, message).help(help).into());
            }
            let Some(&part) = self.loaded[index].module.positions.get(item) else {
                let is_conditional = file.text.contains("#if")
                    && Lexer::new(&file.text).any(|token| token.text(&file.text) == item);
                let mut error = Diagnostic::error(
                    &site,
                    format!("module `{name}` has no declaration `{item}`"),
                );
                error.help = is_conditional.then(|| "it may depend on a define".to_owned());
                return Err(LinkError { diagnostic: error.into(), is_conditional });
            };
            (index, part)
        } else {
            return Ok(());
        };
        self.meanings.insert(key, id);
        self.keep(id);
        Ok(())
    }

    /// The preprocessor spells a declaration out like any other use of an imported name. naga_oil
    /// refuses that only if the module has such an item.
    fn check_not_imported(&mut self, (index, part): PartId, word: &str) -> Result<(), LinkError> {
        let own = self.loaded[index].module.clone();
        let (Some(name), Some((_, declaration))) =
            (expand::module_name(word), &own.parts[part].declaration)
        else {
            return Ok(());
        };
        if let Ok(file) = find::module(&name, &declaration.site, self.context)
            && !Arc::ptr_eq(&file, &own.file)
            && self.parse(&file).is_ok_and(|it| it.positions.contains_key(expand::item_name(word)))
        {
            return Err(imported_and_declared(&declaration.site, &file).into());
        }
        Ok(())
    }

    fn keep(&mut self, id: PartId) {
        if self.kept.insert(id) {
            self.pending.push_back(id);
        }
    }

    /// Whether a chain of imports leads from one module to another.
    fn leads(&self, from: usize, to: usize) -> bool {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![from]);
        while let Some(index) = pending.pop() {
            pending.extend(self.loaded[index].imports.iter().filter(|&&next| seen.insert(next)));
        }
        seen.contains(&to)
    }

    fn parse(&mut self, file: &Arc<SourceFile>) -> Result<Rc<Module>, LinkError> {
        let cache = self.context.loader.cache::<Cache>();
        let key = (Arc::as_ptr(file), self.defines.clone());
        let known = cache.0.borrow().get(&key).cloned();
        let module = known.map_or_else(|| Module::new(file, &self.defines).map(Rc::new), Ok)?;
        cache.0.borrow_mut().insert(key, module.clone());
        Ok(module)
    }

    fn load(
        &mut self,
        file: &Arc<SourceFile>,
        depth: usize,
        site: &Span,
    ) -> Result<usize, LinkError> {
        if let Some(index) = self.loaded.iter().position(|it| Arc::ptr_eq(&it.module.file, file)) {
            return Ok(index);
        }
        if depth > 0 {
            self.context.imports.push(file.clone());
        }
        let bytes: usize = self.loaded.iter().map(|it| it.module.file.text.len()).sum();
        check_limits(depth, bytes + file.text.len())
            .map_err(|reason| Diagnostic::error(site, reason))?;
        let module = self.parse(file)?;
        self.context.diagnostics.extend(module.diagnostics.iter().cloned());
        let index = self.loaded.len();
        for (position, part) in module.parts.iter().enumerate() {
            let is_kept = match self.context.selection {
                None => index == 0 || part.declaration.is_none(),
                Some(_) => module.text.text[part.range.clone()].starts_with("enable "),
            };
            if is_kept {
                self.keep((index, position));
            }
        }
        self.loaded.push(Loaded { module, imports: BTreeSet::new(), depth });
        Ok(index)
    }
}
