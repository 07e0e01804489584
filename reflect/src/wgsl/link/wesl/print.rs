//! From the linker's syntax tree to text that knows its origin.

use std::{
    collections::{HashMap, HashSet},
    ops::Range,
    sync::Arc,
};

use wesl::syntax::{
    CompoundStatement, Expression, GlobalDeclaration, GlobalDeclarationNode, Statement,
    TranslationUnit,
};

use super::modules::{Module, TRAILER, name_of};
use crate::{
    SourceFile,
    outline::Declaration,
    panics::in_compiler,
    source::MappedText,
    wgsl::link::{
        align,
        names::{self, Draft},
    },
};

pub(super) fn draft(
    unit: &TranslationUnit,
    modules: &mut [Module],
    root: &Arc<SourceFile>,
    awaits_defines: bool,
) -> Draft {
    let mut code = MappedText::new(root);
    let mut seen = HashSet::new();
    for directive in unit.global_directives.iter().map(|directive| format!("{directive}\n")) {
        if seen.insert(directive.clone()) {
            code.substitute(&directive, root.span(0..0));
        }
    }
    let (mut declarations, mut file_tags) = (Vec::new(), Vec::new());
    let mut seen_nodes = HashSet::new();
    let kept: Vec<_> =
        unit.global_declarations.iter().filter(|node| !spell_out_word(node, modules)).collect();
    let mut nodes = kept.into_iter();
    for module in modules {
        file_tags.append(&mut module.outline.file_tags);
        let first = declarations.len();
        for node in nodes.by_ref() {
            let text = in_compiler("wesl", || node.to_string());
            if let Some(arguments) = text.trim_start().strip_prefix(TRAILER) {
                let linked = arguments.trim_end_matches([')', ';']).split(", ");
                let linked: HashMap<_, _> = module.tag_names.iter().zip(linked).collect();
                for (_, declaration) in &mut declarations[first..] {
                    names::visit_tag_names(declaration, &mut |name| {
                        if let Some(&linked) = linked.get(name) {
                            linked.clone_into(name);
                        }
                    });
                }
                break;
            }
            // A file that is reached by two paths comes twice.
            if seen_nodes.insert((module.file.path.clone(), node.span().range())) {
                append(&mut code, &text, node, &module.file);
                declarations.extend(declaration(node, module));
            }
        }
    }
    Draft { code, declarations, file_tags, awaits_defines }
}

/// Puts the value of a define in the place of each use if it is a word, and says whether it was.
/// A texel format or a type cannot be a `const`.
fn spell_out_word(node: &GlobalDeclarationNode, modules: &[Module]) -> bool {
    let GlobalDeclaration::Declaration(constant) = node.node() else { return false };
    let Some(Expression::TypeOrIdentifier(word)) = constant.initializer.as_deref() else {
        return false;
    };
    let linked = constant.ident.to_string();
    let is_define = modules.iter().enumerate().any(|(position, module)| {
        module.holds_defines() && linked.ends_with(&names::marked("", position))
    });
    if is_define {
        constant.ident.clone().rename(word.to_string());
    }
    is_define
}

/// The declaration as it is written, less the members and arguments that conditions drop.
fn declaration(node: &GlobalDeclarationNode, module: &mut Module) -> Option<(String, Declaration)> {
    let name = name_of(node)?;
    let written = module.outline.declarations_mut();
    let at = written.partition_point(|it| it.site.range.start < node.span().range().start);
    let mut declaration = written.get(at)?.clone();
    if let GlobalDeclaration::Struct(kept) = node.node() {
        declaration.members.retain(|member| {
            kept.members.iter().any(|it| it.span().range().contains(&member.site.range.start))
        });
    }
    if let GlobalDeclaration::Function(kept) = node.node() {
        // An argument has no place, but its attributes have, and its name is the next after them.
        let attributes = kept.parameters.iter().filter_map(|it| it.attributes.last());
        let arguments = attributes.filter_map(|attribute| {
            let start = attribute.span().range().start;
            declaration.members.iter().find(|it| it.site.range.start > start)
        });
        let with_attributes: Vec<_> = arguments.cloned().collect();
        declaration.members.retain(|argument| {
            let mut namesakes = with_attributes.iter().filter(|it| it.name == argument.name);
            namesakes.next().is_none_or(|kept| kept.site == argument.site)
        });
    }
    Some((name, declaration))
}

/// Printing keeps no places. Parsing the print gives the same tree with places in the new text,
/// which pairs each statement with its origin.
fn append(code: &mut MappedText, text: &str, node: &GlobalDeclarationNode, file: &Arc<SourceFile>) {
    let reparsed = in_compiler("wesl", || text.parse::<TranslationUnit>()).ok();
    let printed = reparsed.as_ref().and_then(|unit| unit.global_declarations.first());
    let (printed, written) = (printed.map(|it| parts(it)).unwrap_or_default(), parts(node));
    let whole = node.span().range();
    let mut starts = vec![(0, whole.start)];
    if printed.len() == written.len() {
        starts.extend(printed.iter().zip(&written).map(|(new, old)| (new.start, old.start)));
    }
    starts.push((text.len(), whole.end));
    for pair in starts.windows(2) {
        let origin = file.span(pair[0].1..pair[1].1);
        align::append(code, &text[pair[0].0..pair[1].0], &origin, names::unmarked);
    }
    code.text.push_str("\n\n");
}

/// The members or statements of a declaration, in the order of their starts.
fn parts(declaration: &GlobalDeclaration) -> Vec<Range<usize>> {
    let mut parts = Vec::new();
    match declaration {
        GlobalDeclaration::Struct(it) => {
            parts.extend(it.members.iter().map(|member| member.span().range()))
        }
        GlobalDeclaration::Function(it) => statements(&it.body, &mut parts),
        _ => {}
    }
    parts
}

fn statements(block: &CompoundStatement, parts: &mut Vec<Range<usize>>) {
    // An empty statement is not printed.
    for statement in block.statements.iter().filter(|it| !matches!(it.node(), Statement::Void)) {
        parts.push(statement.span().range());
        let blocks: Vec<_> = match statement.node() {
            Statement::Compound(it) => vec![it],
            Statement::If(it) => ([&it.if_clause.body].into_iter())
                .chain(it.else_if_clauses.iter().map(|clause| &clause.body))
                .chain(it.else_clause.iter().map(|clause| &clause.body))
                .collect(),
            Statement::Switch(it) => it.clauses.iter().map(|clause| &clause.body).collect(),
            Statement::Loop(it) => {
                [&it.body].into_iter().chain(it.continuing.iter().map(|it| &it.body)).collect()
            }
            Statement::For(it) => vec![&it.body],
            Statement::While(it) => vec![&it.body],
            _ => Vec::new(),
        };
        for block in blocks {
            statements(block, parts);
        }
    }
}
