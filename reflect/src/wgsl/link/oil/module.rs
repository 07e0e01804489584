//! A preprocessed file, cut into the parts that a shader takes or leaves.

use std::{collections::HashMap, ops::Range, sync::Arc};

use super::{
    expand::{self, LinkError},
    respell::Defines,
};
use crate::{
    Diagnostic, SourceFile,
    annotation::Tag,
    lexer::{Kind, Lexer},
    outline::Declaration,
    source::MappedText,
    wgsl::{
        item::WgslItemKind,
        link::names,
        scope::{Use, uses},
        syntax::Syntax,
    },
};

pub(super) struct Module {
    pub file: Arc<SourceFile>,
    pub text: MappedText,
    /// In source order.
    pub parts: Vec<Part>,
    /// The positions of declarations among `parts`.
    pub positions: HashMap<String, usize>,
    pub file_tags: Vec<Tag>,
    /// The errors in its comments.
    pub diagnostics: Vec<Diagnostic>,
}

/// A declaration, a directive or an assertion.
pub(super) struct Part {
    pub range: Range<usize>,
    pub kind: Option<WgslItemKind>,
    /// Under its name in the text. Imported constants in its tags are spelled out.
    pub declaration: Option<(String, Declaration)>,
    pub uses: Vec<(Range<usize>, Use)>,
}

impl Module {
    pub fn new(file: &Arc<SourceFile>, defines: &Defines) -> Result<Self, LinkError> {
        let text = without_virtual(&expand::expand(file, defines)?)?;
        let syntax = Syntax::scan(&text)?;
        let mut diagnostics = Vec::new();
        let mut outline = syntax.outline(&text, &mut diagnostics);
        spell_out_tags(outline.declarations_mut(), file, defines)?;

        let tokens: Vec<_> =
            Lexer::new(&text.text).filter(|token| token.kind != Kind::Comment).collect();
        let mut items = syntax.items.iter().zip(outline.declarations_mut().iter()).peekable();
        let (mut parts, mut positions) = (Vec::new(), HashMap::new());
        let mut rest = tokens.as_slice();
        while let Some(first) = rest.first() {
            let item = items.next_if(|(item, _)| item.head.start <= first.start);
            let next = items.peek().map_or(usize::MAX, |(item, _)| item.head.start);
            let length = match item {
                Some((item, _)) => rest.partition_point(|token| token.end <= item.range().end),
                None => {
                    let gap = &rest[..rest.partition_point(|token| token.start < next)];
                    gap.iter().position(|token| token.is(b';')).map_or(gap.len(), |end| end + 1)
                }
            };
            let own;
            (own, rest) = rest.split_at(length.max(1));
            let declaration = item.map(|(_, written)| {
                positions.insert(written.name.clone(), parts.len());
                (written.name.clone(), as_written(written))
            });
            if item.is_some() || !first.is(b';') {
                let item = item.map(|(item, _)| item);
                parts.push(Part {
                    range: first.start..own[own.len() - 1].end,
                    kind: item.map(|item| item.kind),
                    declaration,
                    uses: uses(&text.text, own, item),
                });
            }
        }
        let file_tags = std::mem::take(&mut outline.file_tags);
        Ok(Self { file: file.clone(), text, parts, positions, file_tags, diagnostics })
    }
}

/// The preprocessor also rewrites a member that has the name of an import.
fn as_written(declaration: &Declaration) -> Declaration {
    Declaration {
        name: declaration.site.text().to_owned(),
        members: declaration.members.iter().map(as_written).collect(),
        ..declaration.clone()
    }
}

fn spell_out_tags(
    declarations: &mut [Declaration],
    file: &Arc<SourceFile>,
    defines: &Defines,
) -> Result<(), LinkError> {
    let mut written = Vec::new();
    for declaration in declarations.iter_mut() {
        names::visit_tag_names(declaration, &mut |name| written.push(name.clone()));
    }
    written.retain(|name| !name.is_empty() && name.chars().all(unicode_ident::is_xid_continue));
    if !written.is_empty() {
        let spelled: HashMap<_, _> =
            written.iter().zip(expand::spell_out(file, &written, defines)?).collect();
        for declaration in declarations {
            names::visit_tag_names(declaration, &mut |name| {
                if let Some(spelled) = spelled.get(name) {
                    name.clone_from(spelled);
                }
            });
        }
    }
    Ok(())
}

/// A `virtual fn` that nothing overrides is a plain function.
fn without_virtual(text: &MappedText) -> Result<MappedText, LinkError> {
    let (mut output, mut copied) = (text.emptied(), 0);
    for (first, second) in Lexer::new(&text.text).zip(Lexer::new(&text.text).skip(1)) {
        match (first.text(&text.text), second.text(&text.text)) {
            ("virtual", "fn") => {
                output.append(text, copied..first.start);
                copied = second.start;
            }
            ("override", "fn") => {
                let site = text.locate(first.range());
                let error = Diagnostic::error(&site, "`override fn` is not supported");
                return Err(error.help("choose between the functions with `#ifdef`").into());
            }
            _ => {}
        }
    }
    output.append(text, copied..text.text.len());
    Ok(output)
}
