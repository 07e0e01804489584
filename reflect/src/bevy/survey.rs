//! What the words of a shader and of the user's modules tell before any condition is settled.

use std::{
    collections::{BTreeMap, BTreeSet},
    sync::Arc,
};

use crate::{
    Diagnostic, SourceFile,
    annotation::{self, TagKind},
    context::{Context, Selected},
    lexer::{Kind, Lexer, Token},
    limits,
    model::MaterialKind,
    source::MappedText,
    wgsl::{self, UserModule},
};

pub(super) const GROUP_DEFINE: &str = "MATERIAL_BIND_GROUP";

/// A 2D or UI shader may import helpers from `bevy_pbr`, so that counts last.
const CRATES: [(&str, MaterialKind); 5] = [
    ("bevy_ui", MaterialKind::Ui),
    ("bevy_ui_render", MaterialKind::Ui),
    ("bevy_sprite", MaterialKind::Mesh2d),
    ("bevy_sprite_render", MaterialKind::Mesh2d),
    ("bevy_pbr", MaterialKind::Mesh3d),
];

/// The first module is the shader.
pub(super) struct Survey(Vec<(UserModule, Words)>);

#[derive(Default)]
struct Words {
    /// Those of its import statements.
    imported: BTreeSet<String>,
    attributes: BTreeSet<String>,
    /// What each function mentions.
    functions: BTreeMap<String, Vec<Mention>>,
    /// Each bound variable's name, and the argument of its `@group`.
    variables: Vec<(String, String)>,
    /// The text of each constant's value, in case a `@group` names it.
    constants: BTreeMap<String, String>,
}

struct Mention {
    word: String,
    /// Whether it follows `::`, and so is of another module.
    is_qualified: bool,
}

impl Survey {
    pub fn of(file: &Arc<SourceFile>, context: &mut Context<'_>) -> Self {
        let modules = wgsl::user_modules(file, context).into_iter();
        Self(
            modules
                .map(|module| {
                    let words = Words::of(&module.file.text);
                    (module, words)
                })
                .collect(),
        )
    }

    pub fn files(&self) -> impl Iterator<Item = &Arc<SourceFile>> {
        self.0.iter().map(|(module, _)| &module.file)
    }

    /// Whether the shader itself has an entry point with this attribute.
    pub fn has_stage(&self, attribute: &str) -> bool {
        self.0[0].1.attributes.contains(attribute)
    }

    /// Whether a function of the shader itself has this word.
    pub fn mentions(&self, word: &str) -> bool {
        self.0[0].1.mentions(word)
    }

    /// By the crates that the shader imports from, or else that its modules do.
    pub fn kind(&self) -> Option<MaterialKind> {
        self.0.iter().find_map(|(_, words)| {
            let is_used = |name: &str| words.imported.contains(name) || words.mentions(name);
            CRATES.iter().find(|(name, _)| is_used(name)).map(|(_, kind)| *kind)
        })
    }

    /// The variables of the material's group: all of the shader's, and those of modules that it uses.
    pub fn variables(&self, kind: Option<MaterialKind>) -> Vec<Selected> {
        let number = kind.map(|kind| kind.group().to_string());
        let (used, mut selection) = (self.used(), Vec::<Selected>::new());
        for (position, (module, words)) in self.0.iter().enumerate() {
            let in_group = words.variables.iter().filter(|(name, group)| {
                let group = self.value_of(group);
                (group.contains(GROUP_DEFINE)
                    || Some(group.trim_end_matches('u')) == number.as_deref())
                    && (position == 0 || used.contains(&(position, name.as_str())))
            });
            selection.extend(in_group.map(|(name, _)| Selected {
                file: module.file.clone(),
                module: module.path.clone(),
                name: name.clone(),
            }));
        }
        selection
    }

    /// What the constant of this name stands for, or else `expression` as it is.
    fn value_of<'a>(&'a self, expression: &'a str) -> &'a str {
        let step = |text: &&'a str| {
            let name = text.rsplit("::").next()?;
            self.0.iter().find_map(|(_, words)| words.constants.get(name)).map(String::as_str)
        };
        std::iter::successors(Some(expression), step)
            .take(limits::NESTING)
            .last()
            .unwrap_or(expression)
    }

    /// The names that the shader's functions lead to, each with the position of its module.
    fn used(&self) -> BTreeSet<(usize, &str)> {
        let root = &self.0[0].1;
        let mut pending: Vec<_> = root.functions.keys().map(|name| (0, name.as_str())).collect();
        let (mut used, mut entered) = (BTreeSet::new(), BTreeSet::new());
        while let Some((position, name)) = pending.pop() {
            let (module, words) = &self.0[position];
            let Some(mentions) =
                used.insert((position, name)).then(|| words.functions.get(name)).flatten()
            else {
                continue;
            };
            let (qualified, local): (Vec<_>, Vec<_>) =
                mentions.iter().partition(|it| it.is_qualified);
            pending.extend(local.into_iter().map(|it| (position, it.word.as_str())));
            let imported =
                entered.insert(position).then_some(&words.imported).into_iter().flatten();
            for word in qualified.into_iter().map(|it| &it.word).chain(imported) {
                pending.extend(module.imports.iter().map(|&import| (import, word.as_str())));
            }
        }
        used
    }

    /// A warning for a shader with a fragment stage and tags, which has turned out to be no material.
    pub fn idle_tags(&self) -> Option<Diagnostic> {
        let file = &self.0[0].0.file;
        let comments = Lexer::new(&file.text).filter(|token| token.kind == Kind::Comment);
        let comments: Vec<_> = comments.map(Token::range).collect();
        let source = MappedText::of(file);
        let kinds = [TagKind::Gui, TagKind::Range, TagKind::Default, TagKind::Color];
        let mut tags =
            kinds.into_iter().flat_map(|kind| annotation::file_tags(&source, &comments, kind).0);
        let tag = tags.next().filter(|_| self.has_stage("fragment"))?;
        let message = "this shader has no binding in the material's group, so its tags do nothing";
        let help =
            format!("the group is `{GROUP_DEFINE}`: 3 for a mesh, 2 for a 2D mesh and 1 for UI");
        Some(Diagnostic::warning(&tag.site, message).help(help))
    }
}

impl Words {
    /// The branches of a condition may each open a brace, so a function lasts until the next
    /// declaration begins.
    fn of(text: &str) -> Self {
        let tokens: Vec<_> = Lexer::new(text).filter(|token| token.kind != Kind::Comment).collect();
        let word = |at: usize| tokens.get(at).map_or("", |token| token.text(text));
        let (mut words, mut function, mut group) = (Self::default(), None, None);
        let mut at = 0;
        while at < tokens.len() {
            let previous = if at == 0 { "" } else { word(at - 1) };
            match (previous, word(at)) {
                (_, "import") => {
                    let end = end_of_import(text, &tokens, at, previous == "#");
                    words.imported.extend((at + 1..end).map(|at| word(at).to_owned()));
                    at = end - 1;
                }
                ("@", "group") => {
                    let argument = (at + 2..tokens.len()).map(word).take_while(|it| *it != ")");
                    (function, group) = (None, Some(argument.collect::<String>()));
                }
                ("@", attribute) => drop(words.attributes.insert(attribute.to_owned())),
                (_, "var") if group.is_some() => {
                    let close = (at..tokens.len()).find(|&it| word(it) == ">");
                    let name = close.filter(|_| word(at + 1) == "<").unwrap_or(at) + 1;
                    words
                        .variables
                        .extend(group.take().map(|group| (word(name).to_owned(), group)));
                }
                ("const", name) => {
                    let rest = (at..tokens.len()).map(word).take_while(|it| *it != ";");
                    let value = rest.skip_while(|it| *it != "=").skip(1).collect();
                    words.constants.insert(name.to_owned(), value);
                }
                (_, "struct") => function = None,
                ("fn", name) => function = Some(name),
                (_, mentioned) if tokens[at].kind == Kind::Word && previous != "." => {
                    if let Some(function) = function {
                        let is_qualified = text[..tokens[at].start].ends_with("::");
                        let mentions = words.functions.entry(function.to_owned()).or_default();
                        mentions.push(Mention { word: mentioned.to_owned(), is_qualified });
                    }
                }
                _ => {}
            }
            at += 1;
        }
        words
    }

    fn mentions(&self, word: &str) -> bool {
        self.functions.values().flatten().any(|mention| mention.word == word)
    }
}

/// The position after an import. A directive ends with the first line outside braces.
fn end_of_import(text: &str, tokens: &[Token], start: usize, is_directive: bool) -> usize {
    let mut depth = 0;
    for (at, pair) in tokens.windows(2).enumerate().skip(start) {
        depth += i32::from(pair[0].is(b'{')) - i32::from(pair[0].is(b'}'));
        let ends_line = text[pair[0].end..pair[1].start].contains('\n');
        if pair[0].is(b';') || (is_directive && ends_line && depth <= 0) {
            return at + 1;
        }
    }
    tokens.len()
}
