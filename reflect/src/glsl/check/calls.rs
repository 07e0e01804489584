//! Checks calls, and chooses among overloads.

use std::rc::Rc;

use super::{
    conversions::distance,
    state::{BuiltInOverloads, Checked, Checker, Reported},
};
use crate::glsl::{
    builtins::{BuiltInFunction, FUNCTIONS, TextureFunction, TextureKind},
    syntax::{self, ExprKind, TextRange},
    typed::{Call, Expr, Op},
    types::{Direction, Signature, Type},
};

/// More would bury the one that was meant.
const CANDIDATES_SHOWN: usize = 6;

/// An overload, and the operation that calls it.
type Candidate = (Op, Rc<Signature>);

/// The arguments that need a conversion, and how far the conversions go. Lower is better.
fn misfit(signature: &Signature, arguments: &[Expr]) -> Option<(u32, u32)> {
    if signature.parameters.len() != arguments.len() {
        return None;
    }
    let (mut count, mut total) = (0, 0);
    for (parameter, argument) in signature.parameters.iter().zip(arguments) {
        let distance = match parameter.direction {
            Direction::In => distance(&argument.ty, &parameter.ty)?,
            Direction::Out => distance(&parameter.ty, &argument.ty)?,
            Direction::InOut | Direction::Atomic if argument.ty == parameter.ty => 0,
            _ => return None,
        };
        (count, total) = (count + u32::from(distance > 0), total + distance);
    }
    Some((count, total))
}

/// The position of the first signature that fits best.
fn best<'s>(
    signatures: impl Iterator<Item = &'s Signature>,
    arguments: &[Expr],
) -> Option<(usize, (u32, u32))> {
    let mut best = None;
    for (position, signature) in signatures.enumerate() {
        match misfit(signature, arguments) {
            Some((0, _)) => return Some((position, (0, 0))),
            Some(misfit) if best.is_none_or(|(_, least)| misfit < least) => {
                best = Some((position, misfit))
            }
            _ => {}
        }
    }
    best
}

fn spelling<'t>(name: &str, types: impl Iterator<Item = (&'t Type, Direction)>) -> String {
    let types = types.map(|(ty, direction)| match direction {
        Direction::In => ty.to_string(),
        Direction::Out => format!("out {ty}"),
        Direction::InOut | Direction::Atomic => format!("inout {ty}"),
    });
    format!("{name}({})", types.collect::<Vec<_>>().join(", "))
}

impl<'a> Checker<'a> {
    pub(super) fn call(
        &mut self,
        callee: &syntax::Expr<'a>,
        arguments: &[syntax::Expr<'a>],
        range: TextRange,
    ) -> Checked<Expr> {
        match &callee.kind {
            ExprKind::Field(base, method) if method.is("length") && arguments.is_empty() => {
                return self.length(base, range);
            }
            ExprKind::Name("nonuniformEXT") if arguments.len() == 1 => {
                return self.expression(&arguments[0]);
            }
            _ => {}
        }
        let (ty, arguments) = (self.constructed_type(callee), self.expressions(arguments));
        match (ty?, &callee.kind) {
            // `texture2D` is also a type of Vulkan's.
            (Some(ty), ExprKind::Name(name)) if ty.has_opaque() && name.starts_with("texture") => {
                self.call_function(name, callee.range, arguments?, range)
            }
            (Some(ty), _) => self.construct(&ty, arguments?, range),
            (None, ExprKind::Name(name)) => {
                self.call_function(name, callee.range, arguments?, range)
            }
            (None, _) => self.fail(callee.range, "only a function or a type can be called"),
        }
    }

    fn constructed_type(&mut self, mut callee: &syntax::Expr<'a>) -> Checked<Option<Type>> {
        // The last brackets are those of the innermost array.
        let mut lengths = Vec::new();
        while let ExprKind::Index(base, length) = &callee.kind {
            lengths.push(length.as_deref());
            callee = base;
        }
        let ExprKind::Name(name) = callee.kind else { return Ok(None) };
        let Some(mut ty) = self.find_type(name)? else { return Ok(None) };
        for length in lengths {
            ty = self.array_of(ty, length)?;
        }
        Ok(Some(ty))
    }

    fn built_in_overloads(&mut self, name: &'a str) -> BuiltInOverloads {
        let expand = || {
            let rows = FUNCTIONS.iter().filter(|row| row.0 == name);
            rows.flat_map(|row| row.overloads().map(move |it| (row, Rc::new(it)))).collect()
        };
        self.built_in_overloads.entry(name).or_insert_with(expand).clone()
    }

    /// The shader's own overloads, and those of textures.
    fn candidates(&self, name: &str, arguments: &[Expr]) -> Vec<Candidate> {
        let own = self.overloads.get(name).map_or(&[][..], Vec::as_slice).iter();
        let mut all: Vec<_> =
            own.map(|&id| (Op::Call(id), self.module.functions[id.0].signature.clone())).collect();
        if let Some(&Expr { ty: Type::Opaque(texture), .. }) = arguments.first()
            && let Some(name) = TextureFunction::name(name)
        {
            let overloads = name.overloads(texture).into_iter().map(Rc::new);
            all.extend(overloads.map(|it| (Op::Texture(it.clone()), it.signature.clone())));
        }
        all
    }

    fn call_function(
        &mut self,
        name: &'a str,
        name_range: TextRange,
        arguments: Vec<Expr>,
        range: TextRange,
    ) -> Checked<Expr> {
        let (built_in, mut all) =
            (self.built_in_overloads(name), self.candidates(name, &arguments));
        let built_in_candidate = |(row, signature): &(&'static BuiltInFunction, Rc<Signature>)| {
            (Op::BuiltIn(row, signature.clone()), signature.clone())
        };
        all.extend(
            best(built_in.iter().map(|it| &*it.1), &arguments)
                .map(|(at, _)| built_in_candidate(&built_in[at])),
        );
        // A function that is declared further down counts only if nothing else fits.
        let is_later =
            |it: &Candidate| matches!(it.0, Op::Call(id) if id.0 >= self.earlier_functions);
        let (later, earlier): (Vec<_>, Vec<_>) = all.into_iter().partition(is_later);
        for candidates in [&earlier, &later] {
            if let Some((position, _)) = best(candidates.iter().map(|it| &*it.1), &arguments) {
                return self.apply(candidates[position].clone(), arguments, range);
            }
        }
        let all: Vec<_> = earlier
            .into_iter()
            .chain(later)
            .chain(built_in.iter().map(built_in_candidate))
            .collect();
        if all.is_empty() && TextureFunction::name(name).is_none() {
            return self.undeclared("function", name, name_range);
        }
        self.no_overload(name, all, &arguments, range)
    }

    fn no_overload(
        &mut self,
        name: &str,
        mut candidates: Vec<Candidate>,
        arguments: &[Expr],
        range: TextRange,
    ) -> Checked<Expr> {
        if self.has_enough_errors() {
            return Err(Reported);
        }
        let call = spelling(name, arguments.iter().map(|it| (&it.ty, Direction::In)));
        let error = self.error_at(
            range,
            format!("no function `{name}` takes arguments of these types: `{call}`"),
        );
        let is_channel = |it: &Expr| match it.op {
            Op::Global(id) => {
                let name = &self.module.globals[id.0].variable.name;
                name.range.is_empty() && name.text.starts_with("iChannel")
            }
            _ => false,
        };
        if arguments.iter().any(is_channel) {
            let help =
                "if the channel is no 2D picture, declare it: `uniform samplerCube iChannel0;`";
            return self.report(error.help(help));
        }
        // Doubles and 16-bit numbers are of interest only to a call that has some.
        let is_usual = |ty: &Type| ty.numeric().is_none_or(|it| it.scalar.size() == 4);
        candidates.retain(|(op, signature)| {
            matches!(op, Op::Call(_))
                || !arguments.iter().all(|it| is_usual(&it.ty))
                || signature.parameters.iter().all(|it| is_usual(&it.ty))
        });
        candidates.sort_by_key(|(_, signature)| {
            let pairs = signature.parameters.iter().zip(arguments);
            let misfits = pairs
                .filter(|(parameter, argument)| distance(&argument.ty, &parameter.ty).is_none());
            signature.parameters.len().abs_diff(arguments.len()) + misfits.count()
        });
        let mut shown = Vec::new();
        for (_, signature) in &candidates {
            let parameters = signature.parameters.iter().map(|it| (&it.ty, it.direction));
            let candidate = format!("`{} {}`", signature.result, spelling(name, parameters));
            if shown.len() < CANDIDATES_SHOWN && !shown.contains(&candidate) {
                shown.push(candidate);
            }
        }
        self.report(match &shown[..] {
            [] => error,
            [only] => error.help(format!("the candidate is {only}")),
            all => error.help(format!("the nearest candidates are {}", all.join(", "))),
        })
    }

    fn apply(
        &mut self,
        (op, signature): Candidate,
        arguments: Vec<Expr>,
        range: TextRange,
    ) -> Checked<Expr> {
        let (mut operands, mut writes_argument) = (Vec::with_capacity(arguments.len()), false);
        for (argument, parameter) in arguments.into_iter().zip(&signature.parameters) {
            writes_argument |= parameter.direction != Direction::In;
            operands.push(match parameter.direction {
                Direction::In => self.convert(argument, &parameter.ty)?,
                Direction::Out | Direction::InOut => self.write_to(&argument).map(|()| argument)?,
                Direction::Atomic => self.make_atomic(&argument).map(|()| argument)?,
            });
        }
        let (has_effects, is_costly) = match &op {
            Op::Call(id) => {
                self.body.calls.push(Call { function: *id, range, is_dead: false });
                let body = self.module.functions[id.0].body.as_ref();
                let has_effects = body.is_none_or(|it| it.has_effects);
                let is_depth: Vec<_> = body
                    .iter()
                    .flat_map(|it| &it.locals)
                    .take(operands.len())
                    .map(|it| it.is_depth)
                    .collect();
                operands
                    .iter()
                    .zip(is_depth)
                    .filter(|it| it.1)
                    .for_each(|(it, _)| self.make_depth(it));
                (has_effects, true)
            }
            Op::Texture(function) => {
                if let (TextureKind::Atomic(_), Op::Global(id)) =
                    (function.kind, &operands[0].root().op)
                {
                    self.module.globals[id.0].atomics = vec![Vec::new()];
                }
                (matches!(function.kind, TextureKind::Store | TextureKind::Atomic(_)), true)
            }
            Op::BuiltIn(function, _) => {
                (signature.result == Type::Void, function.0.starts_with("subgroup"))
            }
            _ => (false, false),
        };
        self.body.has_effects |= has_effects;
        let mut call = self.node(op, operands, signature.result.clone(), range)?;
        call.has_effects |= has_effects || writes_argument;
        call.is_costly |= is_costly;
        Ok(call)
    }
}
