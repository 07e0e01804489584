//! Gives imported declarations their own names back, wherever that changes no meaning.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::linked::Linked;
use crate::{
    annotation::{Tag, TagValue},
    diagnostic::Fallible,
    lexer::{Kind, Lexer},
    outline::{Declaration, Outline},
    source::MappedText,
    wgsl::syntax::Syntax,
};

const MARK: &str = "_tweakgen_module_";

/// A name that no other module's declaration has.
pub(super) fn marked(name: &str, module: usize) -> String {
    format!("{name}{MARK}{module}")
}

pub(super) fn unmarked(word: &str) -> &str {
    word.rsplit_once(MARK).map_or(word, |(name, _)| name)
}

/// A linked shader whose imported names are [`marked`].
pub(super) struct Draft {
    pub code: MappedText,
    /// By their names in `code`, as are the constants in their tags.
    pub declarations: Vec<(String, Declaration)>,
    pub file_tags: Vec<Tag>,
    pub awaits_defines: bool,
}

/// Visits each word in the tags of a declaration and its members that may name a constant.
pub(super) fn visit_tag_names(declaration: &mut Declaration, visit: &mut dyn FnMut(&mut String)) {
    fn within(value: &mut TagValue, visit: &mut dyn FnMut(&mut String)) {
        match value {
            TagValue::Name(name) | TagValue::Negated(name) => visit(name),
            TagValue::List(values) => {
                for value in values {
                    within(value, visit);
                }
            }
            TagValue::Map(entries) => {
                for (_, value) in entries {
                    within(value, visit);
                }
            }
            _ => {}
        }
    }
    for value in declaration.annotation.tags.iter_mut().filter_map(|tag| tag.value.as_mut()) {
        within(value, visit);
    }
    for member in &mut declaration.members {
        visit_tag_names(member, visit);
    }
}

impl Draft {
    pub fn finish(self) -> Fallible<Linked> {
        let names = choose(&self.code)?;
        let linked_name =
            |word: &str| names.get(word).map_or_else(|| unmarked(word).to_owned(), String::clone);
        let mut code = self.code.emptied();
        let mut copied = 0;
        for token in Lexer::new(&self.code.text) {
            if let Some(name) = names.get(token.text(&self.code.text)) {
                code.append(&self.code, copied..token.start);
                code.substitute(name, self.code.locate(token.range()));
                copied = token.end;
            }
        }
        code.append(&self.code, copied..self.code.text.len());

        let syntax = Syntax::scan(&code)?;
        let items: HashMap<_, _> =
            syntax.items.iter().map(|item| (&code.text[item.name.clone()], item)).collect();
        let mut outline = Outline::default();
        outline.file_tags = self.file_tags;
        for (name, mut declaration) in self.declarations {
            let name = linked_name(&name);
            visit_tag_names(&mut declaration, &mut |name| *name = linked_name(name));
            // An `@align` is evaluated among the linked names.
            let members = items.get(name.as_str()).into_iter().flat_map(|item| &item.members);
            for (member, item) in declaration.members.iter_mut().zip(members) {
                member.align = item.align.clone().map(|range| code.text[range].to_owned());
            }
            outline.insert(name, declaration);
        }
        Ok(Linked { code, outline: Some(outline), awaits_defines: self.awaits_defines })
    }
}

/// The final name for each marked name. It gets a number if the shader uses the plain word for
/// anything else: a local variable, a built-in function or another module's declaration.
fn choose(code: &MappedText) -> Fallible<HashMap<&str, String>> {
    let syntax = Syntax::scan(code)?;
    let members: HashSet<_> =
        syntax.items.iter().flat_map(|item| &item.members).map(|it| it.name.start).collect();
    let mut taken = HashSet::new();
    let mut wanted = BTreeMap::new();
    let mut previous = None;
    for token in Lexer::new(&code.text).filter(|token| token.kind != Kind::Comment) {
        let word = token.text(&code.text);
        if token.kind == Kind::Word && word.contains(MARK) {
            // The host sets an override by its name, so it has the first choice.
            wanted.insert((previous != Some("override"), token.start), word);
        } else if !matches!(previous, Some("." | "@")) && !members.contains(&token.start) {
            taken.insert(word.to_owned());
        }
        previous = Some(word);
    }
    let plain: HashSet<_> = wanted.values().map(|word| unmarked(word)).collect();
    let mut names = HashMap::new();
    for word in wanted.into_values() {
        names.entry(word).or_insert_with(|| {
            let own = unmarked(word);
            let (mut name, mut number) = (own.to_owned(), 1);
            while taken.contains(&name) || (number > 1 && plain.contains(name.as_str())) {
                number += 1;
                name = format!("{own}_{number}");
            }
            taken.insert(name.clone());
            name
        });
    }
    Ok(names)
}
