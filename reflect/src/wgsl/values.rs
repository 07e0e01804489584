//! Gives tagged constants and overrides other initialisers.

use super::syntax::Syntax;
use crate::{
    annotation::TagKind,
    context::Context,
    lexer::{Kind, Lexer},
    literal::spell,
    model::Type,
    outline::Outline,
    source::MappedText,
};

/// `code` with the values of `context`, or `None` if it has none for this code.
pub(super) fn replace(
    code: &MappedText,
    syntax: &Syntax,
    outline: &mut Outline,
    context: &Context<'_>,
) -> Option<MappedText> {
    let (mut replaced, mut copied) = (code.emptied(), 0);
    for item in &syntax.items {
        let Some(declaration) = outline.get(&code.text[item.name.clone()]) else { continue };
        let tunable = context.tunables.iter().find(|it| it.item.site == declaration.site);
        let Some((tunable, numbers)) = tunable.zip(context.values.get(&declaration.name)) else {
            continue;
        };
        let end = item.head.end - 1;
        let mut lexer = Lexer::new(&code.text[..end]);
        lexer.position = item.name.end;
        let mut tokens = lexer.filter(|token| token.kind != Kind::Comment);
        let start = tokens.find(|token| token.is(b'=')).map_or(end, |token| token.start);
        let value = literal(&tunable.ty, &mut numbers.iter().copied(), tunable.is_abstract);
        replaced.append(code, copied..start);
        replaced.substitute(&format!("= {value}"), declaration.site.clone());
        copied = end;
    }
    replaced.append(code, copied..code.text.len());
    // An override's `@default` may stand only where there is no initialiser.
    for declaration in outline.declarations_mut() {
        let is_tunable = context.tunables.iter().any(|it| it.item.site == declaration.site);
        if is_tunable && context.values.contains_key(&declaration.name) {
            declaration.annotation.tags.retain(|tag| tag.kind != TagKind::Default);
        }
    }
    (copied > 0).then_some(replaced)
}

/// An abstract constant stays so, since the code may use it as several types.
fn literal(ty: &Type, numbers: &mut dyn Iterator<Item = f64>, is_abstract: bool) -> String {
    let (constructor, part, count) = match ty {
        &Type::Vector(scalar, rows) => (format!("vec{rows}"), Type::Scalar(scalar), rows),
        &Type::Matrix { scalar, columns, rows, .. } => {
            (format!("mat{columns}x{rows}"), Type::Vector(scalar, rows), columns)
        }
        Type::Array { element, count, .. } => {
            ("array".to_owned(), Type::clone(element), count.unwrap_or(0))
        }
        Type::Scalar(scalar) => {
            let number = spell(*scalar, numbers.next().unwrap_or(0.0));
            return if is_abstract { number } else { format!("{}({number})", scalar.name()) };
        }
        Type::Struct(_) => return String::new(),
    };
    let parts: Vec<_> = (0..count).map(|_| literal(&part, numbers, is_abstract)).collect();
    format!("{constructor}({})", parts.join(", "))
}
