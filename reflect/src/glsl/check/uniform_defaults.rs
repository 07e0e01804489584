//! The initialiser of a uniform, which is a default for the host.

use std::ops::Range;

use tweakgen_schema::Scalar;

use super::state::{Checked, Checker};
use crate::{
    glsl::{
        fold,
        syntax::{self, ExprKind, Parser},
        typed::Expr,
        types::{InitialValue, Variable},
    },
    model::Number,
};

impl<'a> Checker<'a> {
    /// Hosts are lax about defaults, so one number may stand for a vector, and any scalar for another.
    pub(super) fn uniform_default(
        &mut self,
        variable: &mut Variable,
        value: &syntax::Expr<'a>,
    ) -> Checked<()> {
        let scalar = variable.ty.numeric().map(|it| it.scalar);
        let value = match scalar {
            Some(_) if !matches!(value.kind, ExprKind::List(_)) => self.expression(value)?,
            _ => {
                let value = self.initialiser(value, &variable.ty)?;
                variable.ty = value.ty.clone();
                value
            }
        };
        variable.default = Some(default_of(&value, scalar));
        Ok(())
    }

    /// The value in gl-transitions' `// = 0.5` after a declaration, or in `/* = 0.5 */` inside it.
    pub(super) fn commented_default(&mut self, variable: &mut Variable) {
        let (text, comments) = (&self.input.source.text, self.input.comments);
        let after = comments.partition_point(|comment| comment.start < variable.name.range.end);
        let is_its_own = |comment: &&Range<usize>| {
            let gap = text.get(variable.statement.end..comment.start);
            comment.start < variable.extent.end
                || gap.is_some_and(|gap| gap.trim_matches([' ', '\t']).is_empty())
        };
        let comment = comments[after..].iter().take(8).find(is_its_own);
        let Some(comment) = comment.filter(|_| !variable.name.range.is_empty()) else { return };
        let inside = text[comment.clone()].trim_end_matches("*/");
        let Some(value) = inside.trim_start_matches(['/', '*', ' ', '\t']).strip_prefix('=') else {
            return;
        };
        let start = comment.start + inside.len() - value.len();
        let (tokens, _) =
            syntax::lex(text, start..start + value.find([';', '@']).unwrap_or(value.len()));
        let Some(value) = Parser::new(&tokens).lone_initialiser() else { return };
        // A comment may start with `=` and be prose.
        let known = self.diagnostics.len();
        let mut commented = variable.clone();
        if self.uniform_default(&mut commented, &value).is_ok() {
            let count = variable.ty.totals().numbers;
            let fits = |it: &Vec<f64>| it.len() == 1 || it.len() == count;
            variable.default = commented.default.filter(|it| it.numbers.as_ref().is_some_and(fits));
        }
        self.diagnostics.truncate(known);
    }
}

/// `scalar` is that of a declared type which `value` need not have.
fn default_of(value: &Expr, scalar: Option<Scalar>) -> InitialValue {
    let numbers = value.constant.as_ref().map(|constant| {
        let convert =
            |&number: &Number| scalar.map_or(number, |scalar| fold::convert(number, scalar));
        constant.numbers.iter().map(convert).map(f64::from).collect::<Vec<_>>()
    });
    InitialValue {
        range: value.range,
        numbers: numbers.filter(|all| all.iter().all(|it| it.is_finite())),
    }
}
