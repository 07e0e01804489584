//! One stage as the GLSL that naga accepts: the interface is declared anew, and the user's `main`
//! is called from one that fills and empties it.

mod bindings;
mod entry;
mod state;

use std::collections::{HashMap, HashSet};

use self::state::Lowering;
use super::{
    declarations::{Block, GlslItem},
    passes,
    qualifiers::{Qualifiers, Storage},
    resource::ResourceKind,
    resources::Resources,
    stage::GlslStage,
    tokens::{Token, Tokens as _, fill, supplied, unwritten},
    types::{Type, Variable},
    varyings::Varying,
};
use crate::{Diagnostic, diagnostic::Fallible};

pub(super) fn lower(
    stage: &GlslStage,
    resources: &Resources,
    varyings: &[Varying],
    warnings: &mut Vec<Diagnostic>,
) -> Fallible<Vec<Token>> {
    let mut lowering = Lowering {
        stage,
        resources,
        structs: Vec::new(),
        head: Vec::new(),
        body: Vec::new(),
        start: Vec::new(),
        accesses: HashMap::new(),
        samplers: HashMap::new(),
        constants: HashSet::new(),
    };
    lowering.declare_loose_block();
    let mut functions = Vec::new();
    for item in &stage.items {
        match item {
            GlslItem::Function(tokens) => functions.push(&tokens[..]),
            GlslItem::Struct(_, tokens) => lowering.body.extend(tokens.iter().cloned()),
            GlslItem::Variable(variable) => lowering.variable(variable, warnings),
            GlslItem::Block(block) => lowering.block(block)?,
            GlslItem::Qualifiers(qualifiers, first) => lowering.qualifiers(qualifiers, first)?,
        }
    }
    for function in passes::in_calling_order(&functions) {
        lowering.body.extend(passes::with_last_return(&passes::with_float_returns(function)));
    }
    let main = lowering.main(varyings, warnings);
    let code = [lowering.body, main].concat();
    passes::refuse_repeated_effects(&code, stage)?;
    let code = passes::with_whole_splats(&passes::without_do_loops(&code));
    let code = passes::block_accesses(&code, &lowering.accesses, stage)?;
    let code =
        passes::split_samplers(&passes::without_unused_structs(&code), &lowering.samplers, stage)?;
    let code = passes::without_fall_through(&passes::short_circuits(&code), stage)?;
    let code = passes::with_missing_functions(code, stage.dialect.is_opengl());
    let all = [unwritten(&lowering.structs.join(" ")), lowering.head, code].concat();
    Ok(passes::with_lengths_reversed(&all))
}

impl Lowering<'_> {
    fn variable(&mut self, variable: &Variable, warnings: &mut Vec<Diagnostic>) {
        let (name, declarator) = (&variable.name, &variable.declarator[..]);
        match (variable.qualifiers.storage, &variable.initialiser) {
            _ if name.text.starts_with("gl_") => {}
            (Storage::Uniform, _) => match self
                .resources
                .of(self.stage.kind, &name.text)
                .filter(|it| matches!(it.kind, ResourceKind::Opaque(_)))
            {
                Some(resource) => self.opaque(resource, variable),
                None => self.loose(variable),
            },
            (Storage::Shared, _) => self.body.extend(fill("shared $;", &[declarator], name)),
            (Storage::Const, Some(value))
                if variable.qualifiers.has("constant_id") && !self.is_a_length(name) =>
            {
                let id = variable.qualifiers.value("constant_id").unwrap_or(0);
                self.body.extend(fill(
                    &format!("layout(constant_id = {id}) const $ = $;"),
                    &[declarator, value],
                    name,
                ));
            }
            (Storage::Const, Some(value)) if self.is_foldable(variable, value) => {
                if variable.qualifiers.has("constant_id") {
                    let message = format!(
                        "`{}` is the length of an array, so it keeps its default and cannot be specialised",
                        name.text
                    );
                    warnings.push(Diagnostic::warning(&self.stage.site(name), message));
                }
                self.constants.insert(name.text.clone());
                self.body.extend(fill("const $ = $;", &[declarator, value], name));
            }
            (_, value) => {
                self.body.extend(fill("$;", &[declarator], name));
                let temporary =
                    [&declarator[..1], &[name.renamed("tg_value")], &declarator[2..]].concat();
                self.start.extend(value.iter().flat_map(|value| {
                    fill("{ $ = $; $ = tg_value; }", &[&temporary, value, &declarator[1..2]], name)
                }));
            }
        }
    }

    /// naga folds little beyond constructors and arithmetic. Other constants become variables.
    fn is_foldable(&self, variable: &Variable, value: &[Token]) -> bool {
        let is_plain = |token: &Token| {
            !token.is_word()
                || token.is_any(&["true", "false"])
                || self.constants.contains(&token.text)
                || Type::builtin(&token.text).is_some()
        };
        let is_whole = matches!(variable.ty, Type::Numbers { scalar, rows: 1, .. } if !scalar.is_float() && scalar != tweakgen_schema::Scalar::Bool);
        let is_variable = |token: &Token| {
            self.stage.variables().any(|it| it.name.text == token.text)
                && !self.constants.contains(&token.text)
        };
        match variable.ty {
            _ if is_whole => !value.iter().any(|token| token.is_word() && is_variable(token)),
            Type::Numbers { columns: 1, .. } => {
                value.iter().all(is_plain)
                    && !value.iter().any(|token| {
                        token.text.starts_with("mat") || token.is_any(&["?", "[", "{"])
                    })
            }
            // A table of plain numbers stays in constant memory.
            _ => {
                value.iter().all(|token| {
                    is_plain(token)
                        && !token.is_any(&["*", "/", "?", "{"])
                        && !token.text.starts_with("mat")
                }) && matches!(variable.ty.leaf(), Type::Numbers { .. })
            }
        }
    }

    fn is_a_length(&self, name: &Token) -> bool {
        let in_declarator = |variable: &Variable| {
            variable.declarator[2.min(variable.declarator.len())..].has(&name.text)
        };
        self.stage.items.iter().any(|item| match item {
            GlslItem::Variable(variable) => in_declarator(variable),
            GlslItem::Block(Block { body, .. }) | GlslItem::Struct(body, _) => {
                body.members.iter().any(in_declarator)
            }
            GlslItem::Function(tokens) => tokens.windows(4).any(|it| {
                it[0].is_word()
                    && !it[0].is("return")
                    && it[1].is_word()
                    && it[2].is("[")
                    && it[3].is(&name.text)
            }),
            GlslItem::Qualifiers(..) => false,
        })
    }

    fn qualifiers(&mut self, qualifiers: &Qualifiers, first: &Token) -> Fallible<()> {
        for (key, value) in qualifiers.layout.iter().filter(|_| qualifiers.storage.is_varying()) {
            let value = match (key.as_str(), value) {
                ("local_size_x" | "local_size_y" | "local_size_z", Some(value)) => {
                    format!("= {value}")
                }
                ("early_fragment_tests", _) => String::new(),
                _ => return Err(self.stage.error(first, format!("`{key}` is not supported"))),
            };
            self.head.extend(supplied(&format!("layout({key} {value}) in;"), &first.origin));
        }
        Ok(())
    }
}
