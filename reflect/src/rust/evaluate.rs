//! The values of simple constant expressions, for array lengths, for tags and for `inspect`.

use std::collections::HashMap;

use syn::{BinOp, Expr, Lit, UnOp};

use super::{
    items::ItemKind,
    resolve::{Resolved, segments},
    tree::{ItemId, Tree},
};
use crate::annotation::TagValue;

/// Expressions visited for one value. Constants that name each other twice over double them at each level.
const MOST_STEPS: usize = 20_000;
const WELL_KNOWN: [(&str, f64); 6] = {
    use std::f64::consts::{E, FRAC_PI_2, FRAC_PI_4, PI, SQRT_2, TAU};
    [
        ("PI", PI),
        ("TAU", TAU),
        ("E", E),
        ("FRAC_PI_2", FRAC_PI_2),
        ("FRAC_PI_4", FRAC_PI_4),
        ("SQRT_2", SQRT_2),
    ]
};

/// Numbers, and whether they are floats: `1 / 2` is not `1.0 / 2.0`.
struct Numbers(Vec<f64>, bool);

impl Tree {
    /// The numbers of an expression in the item `from`, unless only rustc can compute them.
    pub fn evaluate(&self, from: ItemId, expression: &Expr) -> Option<Vec<f64>> {
        Evaluation { tree: self, steps: 0 }
            .expression(from, expression)
            .map(|numbers| numbers.0)
            .filter(|all| all.iter().all(|it| it.is_finite()))
    }

    /// The constants that the tags of an item and of its fields name.
    pub fn constants_in_tags(&self, id: ItemId) -> HashMap<String, Vec<f64>> {
        let mut pending: Vec<_> =
            self.entries[id].tags().filter_map(|tag| tag.value.as_ref()).collect();
        let mut constants = HashMap::new();
        while let Some(value) = pending.pop() {
            match value {
                TagValue::Name(name) | TagValue::Negated(name) => {
                    constants.extend(
                        Evaluation { tree: self, steps: 0 }
                            .path(id, std::slice::from_ref(name))
                            .map(|numbers| (name.clone(), numbers.0)),
                    );
                }
                TagValue::List(values) => pending.extend(values),
                TagValue::Map(entries) => pending.extend(entries.iter().map(|(_, value)| value)),
                _ => {}
            }
        }
        constants
    }
}

struct Evaluation<'a> {
    tree: &'a Tree,
    steps: usize,
}

impl Evaluation<'_> {
    fn expression(&mut self, from: ItemId, expression: &Expr) -> Option<Numbers> {
        self.steps += 1;
        if self.steps > MOST_STEPS {
            return None;
        }
        Some(match expression {
            Expr::Lit(literal) => match &literal.lit {
                Lit::Int(whole) => {
                    Numbers(vec![whole.base10_parse().ok()?], whole.suffix().starts_with('f'))
                }
                Lit::Float(float) => Numbers(vec![float.base10_parse().ok()?], true),
                Lit::Bool(on) => Numbers(vec![f64::from(on.value)], false),
                _ => return None,
            },
            Expr::Paren(inner) => self.expression(from, &inner.expr)?,
            Expr::Path(path) => self.path(from, &segments(&path.path))?,
            Expr::Unary(syn::ExprUnary { op: UnOp::Neg(_), expr, .. }) => {
                let Numbers(numbers, is_float) = self.expression(from, expr)?;
                Numbers(numbers.into_iter().map(|number| 0.0 - number).collect(), is_float)
            }
            Expr::Cast(cast) => {
                let is_float = matches!(&*cast.ty, syn::Type::Path(ty) if ty.path.is_ident("f32") || ty.path.is_ident("f64"));
                let number = self.single(from, &cast.expr)?.0;
                Numbers(vec![if is_float { number } else { number.trunc() }], is_float)
            }
            Expr::Binary(binary) => {
                let ((left, is_float), (right, _)) =
                    (self.single(from, &binary.left)?, self.single(from, &binary.right)?);
                let number = match binary.op {
                    BinOp::Add(_) => left + right,
                    BinOp::Sub(_) => left - right,
                    BinOp::Mul(_) => left * right,
                    BinOp::Div(_) => left / right,
                    BinOp::Rem(_) => left % right,
                    BinOp::Shl(_) => left * right.exp2(),
                    _ => return None,
                };
                Numbers(vec![if is_float { number } else { number.trunc() }], is_float)
            }
            Expr::Array(array) => self.all(from, &array.elems)?,
            Expr::Repeat(repeat) => self.expression(from, &repeat.expr)?,
            // The constructors of math libraries.
            Expr::Call(syn::ExprCall { func, args, .. }) => {
                let Expr::Path(function) = &**func else { return None };
                let name = function.path.segments.last()?.ident.to_string();
                ["new", "splat", "from_array", "vec2", "vec3", "vec4"]
                    .contains(&name.as_str())
                    .then(|| self.all(from, args))??
            }
            _ => return None,
        })
    }

    fn single(&mut self, from: ItemId, expression: &Expr) -> Option<(f64, bool)> {
        let Numbers(numbers, is_float) = self.expression(from, expression)?;
        (numbers.len() == 1).then(|| (numbers[0], is_float))
    }

    fn all<'e>(
        &mut self,
        from: ItemId,
        expressions: impl IntoIterator<Item = &'e Expr>,
    ) -> Option<Numbers> {
        let parts = expressions
            .into_iter()
            .map(|part| self.expression(from, part).map(|numbers| numbers.0));
        Some(Numbers(parts.collect::<Option<Vec<_>>>()?.concat(), true))
    }

    fn path(&mut self, from: ItemId, path: &[String]) -> Option<Numbers> {
        match self.tree.resolve(from, path, &[ItemKind::Constant]) {
            Resolved::Item(id) => self.expression(id, initialiser(self.tree.parse(id)?)?.1),
            Resolved::Foreign(name) => WELL_KNOWN
                .iter()
                .find(|(known, _)| *known == name)
                .map(|&(_, number)| Numbers(vec![number], true)),
            Resolved::Ambiguous => None,
        }
    }
}

/// The type and the value of a `const` or a `static`.
pub(super) fn initialiser(item: &syn::Item) -> Option<(&syn::Type, &Expr)> {
    match item {
        syn::Item::Const(constant) => Some((&constant.ty, &constant.expr)),
        syn::Item::Static(constant) => Some((&constant.ty, &constant.expr)),
        _ => None,
    }
}
