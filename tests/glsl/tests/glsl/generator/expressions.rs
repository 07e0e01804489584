//! Expressions of a wanted type.

use std::collections::HashSet;

use super::{
    program::Generator,
    types::{BOOL, FLOAT, INT, SCALARS, Scalar, Type},
};

impl Generator {
    pub fn literal(&mut self, ty: Type) -> String {
        match ty {
            Type::Vector(Scalar::Int, 1) if self.below(8) == 0 => {
                self.pick(&["2147483647", "0x80000000", "017"]).into()
            }
            Type::Vector(Scalar::Int, 1) => format!("({})", self.below(19) as i32 - 9),
            Type::Vector(Scalar::Uint, 1) => {
                format!("{}u", self.pick(&[0, 1, 2, 7, 31, 4_000_000_000_u32]))
            }
            Type::Vector(Scalar::Float, 1) => format!("({}.0)", self.below(15) as i32 - 7),
            Type::Vector(Scalar::Bool, 1) => (self.below(2) == 0).to_string(),
            _ => format!(
                "{ty}({})",
                ty.parts()
                    .iter()
                    .map(|(_, part)| self.literal(*part))
                    .collect::<Vec<_>>()
                    .join(", ")
            ),
        }
    }

    /// A variable of this type, or a part of one.
    pub fn place(&mut self, ty: Type, must_be_writable: bool, depth: u32) -> Option<String> {
        let variables = self.variables.iter().filter(|it| it.is_writable || !must_be_writable);
        let mut places: Vec<_> = variables.map(|it| (it.name.clone(), it.ty)).collect();
        let mut next = 0;
        while let Some((place, whole)) = places.get(next).cloned() {
            match whole {
                Type::Struct => places.extend(
                    whole.parts().into_iter().map(|(member, ty)| (format!("{place}{member}"), ty)),
                ),
                _ => places.extend(
                    whole
                        .parts()
                        .pop()
                        .map(|(_, part)| (format!("{place}[#{}]", whole.parts().len()), part)),
                ),
            }
            if let (Type::Vector(scalar, length @ 2..), Type::Vector(wanted, count)) = (whole, ty)
                && scalar == wanted
                && count <= length
                && !place.ends_with(' ')
            {
                let (start, step) = (self.below(length), self.pick(&[1, length - 1]));
                let letters = (0..count)
                    .map(|it| char::from(b"xyzw"[((start + it * step) % length) as usize]));
                places.push((format!("{place}.{} ", letters.collect::<String>()), ty));
            }
            next += 1;
        }
        places.retain(|(_, own)| *own == ty);
        let mut place = (!places.is_empty()).then(|| self.pick(&places).0)?;
        while let Some(at) = place.rfind('#') {
            let length = u32::from(place.as_bytes()[at + 1] - b'0');
            let index = match self.below(2) {
                0 if depth > 0 => format!("uint({}) % {length}u", self.expression(INT, depth - 1)),
                0 => format!("gl_LocalInvocationIndex % {length}u"),
                _ => self.below(length).to_string(),
            };
            place.replace_range(at..at + 2, &index);
        }
        Some(place)
    }

    /// Floats stay small, and so exact.
    pub fn small(&mut self, ty: Type, depth: u32) -> String {
        match ty {
            Type::Vector(Scalar::Float, _) => format!("mod({}, 8.0)", self.expression(ty, depth)),
            Type::Matrix(..) => format!(
                "{ty}({})",
                ty.parts()
                    .iter()
                    .map(|it| self.small(it.1, depth.min(1)))
                    .collect::<Vec<_>>()
                    .join(", ")
            ),
            _ => self.expression(ty, depth),
        }
    }

    /// An expression that GLSL converts to `ty` by itself.
    pub fn convertible(&mut self, ty: Type, depth: u32) -> String {
        match ty {
            Type::Vector(Scalar::Float | Scalar::Uint, count) if self.below(4) == 0 => {
                format!("({} & 7)", self.expression(Type::Vector(Scalar::Int, count), depth))
            }
            _ => self.small(ty, depth),
        }
    }

    pub fn expression(&mut self, ty: Type, depth: u32) -> String {
        let Some(inner) = depth.checked_sub(1) else {
            return self
                .place(ty, false, 0)
                .filter(|_| self.below(4) > 0)
                .unwrap_or_else(|| self.literal(ty));
        };
        let special = match self.below(16) {
            0 | 1 => self.place(ty, false, depth),
            2 | 3 if self.has_effects => self.assignment(ty, inner).map(|it| format!("({it})")),
            4 | 5 if self.has_effects => self.call(Some(ty), inner),
            6 => Some(format!(
                "({} ? {} : {})",
                self.expression(BOOL, inner),
                self.expression(ty, inner),
                self.expression(ty, inner)
            )),
            7 if self.has_effects => {
                let other = self.any_type();
                self.assignment(other, inner)
                    .map(|first| format!("({first}, {})", self.expression(ty, inner)))
            }
            8 | 9 => Some(self.constructor(ty, inner)),
            _ => None,
        };
        special.unwrap_or_else(|| match ty {
            Type::Vector(Scalar::Bool, count) => self.truth(count, inner),
            Type::Vector(Scalar::Float, count) => self.float(count, inner),
            Type::Vector(scalar, count) => self.integer(scalar, count, inner),
            Type::Matrix(columns, rows) => self.matrix(columns, rows, inner),
            _ => self.expression(ty, 0),
        })
    }

    pub fn assignment(&mut self, ty: Type, depth: u32) -> Option<String> {
        let target = self.place(ty, true, depth)?;
        let operators: &[&str] = match ty {
            Type::Vector(Scalar::Int | Scalar::Uint, _) => {
                &["=", "+=", "-=", "*=", "^=", "|=", "<<=", "/=", "++", "--"]
            }
            Type::Vector(Scalar::Float, _) | Type::Matrix(..) => &["=", "+=", "-=", "++", "--"],
            _ => &["="],
        };
        let operand = match ty {
            Type::Vector(scalar, _) if self.below(3) == 0 => Type::Vector(scalar, 1),
            _ => ty,
        };
        Some(match self.pick(operators) {
            "=" => format!("{target} = {}", self.convertible(ty, depth)),
            "<<=" => format!("{target} <<= {} & 15", self.expression(INT, depth)),
            "/=" => format!("{target} /= ({} & 7) + 1", self.expression(operand, depth)),
            step @ ("++" | "--") if self.below(2) == 0 => format!("{step}{target}"),
            step @ ("++" | "--") => format!("{target}{step}"),
            operator => format!("{target} {operator} {}", self.convertible(operand, depth)),
        })
    }

    pub fn call(&mut self, result: Option<Type>, depth: u32) -> Option<String> {
        let fitting: Vec<_> = self
            .functions
            .iter()
            .filter(|it| result.is_none_or(|ty| it.result == ty))
            .cloned()
            .collect();
        self.calls_left = self.calls_left.checked_sub(1).filter(|_| !fitting.is_empty())?;
        let function = self.pick(&fitting);
        let had_effects = self.has_effects;
        let arguments = function.parameters.iter().map(|&(qualifier, ty)| {
            let argument = match qualifier {
                // Mesa also works out an index anew after the call.
                "out" | "inout" => self.place(ty, true, 0),
                _ => Some(self.convertible(ty, depth)),
            };
            // Against GLSL's rule, Mesa lets a later argument's effect change an earlier argument.
            self.has_effects = false;
            argument
        });
        let arguments = arguments.collect::<Option<Vec<_>>>();
        self.has_effects = had_effects;
        // GLSL leaves open in which order two arguments are written to one variable.
        let mut written = HashSet::new();
        for (argument, (qualifier, _)) in arguments.as_ref()?.iter().zip(&function.parameters) {
            if qualifier.ends_with("out") && !written.insert(argument.split(['.', '[']).next()) {
                return None;
            }
        }
        Some(format!("{}({})", function.name, arguments?.join(", ")))
    }

    fn constructor(&mut self, ty: Type, depth: u32) -> String {
        let mut missing = match ty {
            Type::Vector(_, count) => count,
            Type::Matrix(..) if self.below(3) == 0 => {
                let other = Type::Matrix(2 + self.below(2), 2 + self.below(2));
                return format!("{ty}({})", self.expression(other, depth));
            }
            Type::Matrix(columns, rows) => columns * rows,
            _ => {
                return format!(
                    "{ty}({})",
                    ty.parts()
                        .iter()
                        .map(|it| self.convertible(it.1, depth.min(1)))
                        .collect::<Vec<_>>()
                        .join(", ")
                );
            }
        };
        let mut arguments = Vec::new();
        while missing > 0
            && (arguments.len() != 1 || missing + 1 != ty.parts().len() as u32 || self.below(3) > 0)
        {
            let (scalar, count) = (self.pick(&SCALARS), 1 + self.below(4));
            let argument = self.small(Type::Vector(scalar, count), depth);
            arguments.push(if matches!(scalar, Scalar::Int | Scalar::Uint) {
                format!("{argument} & 15")
            } else {
                argument
            });
            missing = missing.saturating_sub(count);
            if matches!(ty, Type::Matrix(..)) && arguments.len() == 1 && missing > 0 {
                if count == 1 && self.below(2) == 0 {
                    break;
                }
                arguments.push(self.literal(FLOAT));
                missing -= 1;
            }
        }
        format!("{ty}({})", arguments.join(", "))
    }

    /// Of `count` components, or a scalar to go with those.
    fn operand(&mut self, scalar: Scalar, count: u32) -> Type {
        Type::Vector(scalar, if self.below(3) == 0 { 1 } else { count })
    }

    fn integer(&mut self, scalar: Scalar, count: u32, depth: u32) -> String {
        let (ty, other) = (Type::Vector(scalar, count), self.operand(scalar, count));
        let (a, b) = (self.expression(ty, depth), self.expression(other, depth));
        match self.below(12) {
            0 => format!("({}{a})", self.pick(&["- ", "~", "+ "])),
            1 => format!("({a} {} ({b} & 31))", self.pick(&["<<", ">>"])),
            2 => format!("(({a} & 255) {} (({b} & 7) + 1))", self.pick(&["/", "%"])),
            3 => format!("{}({a}, {b})", self.pick(&["min", "max"])),
            4 => format!(
                "{ty}({}({a}))",
                self.pick(&["bitCount", "findLSB", "findMSB", "bitfieldReverse"])
            ),
            5 => format!("bitfieldExtract({a}, {}, {})", self.below(16), 1 + self.below(15)),
            6 => format!("({b} {} {a})", self.pick(&["&", "|", "^", "-"])),
            // No parentheses, so that precedence decides.
            7 => format!(
                "({a} {} {b} {} {})",
                self.pick(&["+", "&", "|", "*"]),
                self.pick(&["^", "-", "*", "&"]),
                self.expression(ty, 0)
            ),
            _ => format!("({a} {} {b})", self.pick(&["+", "-", "*", "^"])),
        }
    }

    fn float(&mut self, count: u32, depth: u32) -> String {
        let (ty, other) = (Type::Vector(Scalar::Float, count), self.operand(Scalar::Float, count));
        let a = self.small(ty, depth);
        match self.below(10) {
            0 => format!("{}(-{a} + 3.0)", self.pick(&["abs", "sign", "floor", "-"])),
            1 => format!("floor({a} / 2)"),
            2 => format!("{}({a}, {})", self.pick(&["min", "max"]), self.convertible(other, depth)),
            3 => format!("step({}, {a})", self.small(other, depth)),
            4 => format!(
                "mix({a}, {}, {})",
                self.small(ty, depth),
                self.expression(Type::Vector(Scalar::Bool, count), depth)
            ),
            5 if count == 1 => {
                format!("dot(vec3({a}), {})", self.small(Type::Vector(Scalar::Float, 3), depth))
            }
            5 if count < 4 => format!("({} * {a})", self.small(Type::Matrix(count, count), depth)),
            6 if count == 2 || count == 3 => {
                format!("(vec2({a}) * {})", self.small(Type::Matrix(count, 2), depth))
            }
            _ => {
                format!("({a} {} {})", self.pick(&["+", "-", "*"]), self.convertible(other, depth))
            }
        }
    }

    fn matrix(&mut self, columns: u32, rows: u32, depth: u32) -> String {
        let ty = Type::Matrix(columns, rows);
        match self.below(7) {
            0 => format!("transpose({})", self.expression(Type::Matrix(rows, columns), depth)),
            1 => format!(
                "({} * {})",
                self.small(Type::Matrix(2, rows), depth),
                self.small(Type::Matrix(columns, 2), depth)
            ),
            2 => format!("matrixCompMult({}, {})", self.small(ty, depth), self.small(ty, depth)),
            3 => {
                let [column, row] =
                    [rows, columns].map(|it| self.small(Type::Vector(Scalar::Float, it), depth));
                format!("outerProduct({column}, {row})")
            }
            4 => format!("({} - {})", self.small(FLOAT, depth), self.expression(ty, depth)),
            5 => format!("(-{} / 0.5)", self.small(ty, depth)),
            _ => format!("({} + {})", self.expression(ty, depth), self.small(ty, depth)),
        }
    }

    fn truth(&mut self, count: u32, depth: u32) -> String {
        let numbers = Type::Vector(self.pick(&SCALARS[..3]), count);
        let (operands, forms): (_, &[&str]) = match (count, self.below(5)) {
            (1, 0) => (self.any_type(), &["(# == #)", "(# != #)"]),
            (1, 1) => (numbers, &["(# < #)", "(# >= #)", "(# > #)"]),
            (1, 2) => (Type::Vector(Scalar::Bool, 3), &["any(#)", "all(#)"]),
            (1, _) => (BOOL, &["(# && #)", "(# || #)", "(# ^^ #)", "(!# || # && #)"]),
            (_, 0) => (Type::Vector(Scalar::Bool, count), &["not(#)", "equal(#, #)"]),
            _ => (numbers, &["lessThan(#, #)", "greaterThanEqual(#, #)", "notEqual(#, #)"]),
        };
        let mut text = self.pick(forms).to_owned();
        while let Some(at) = text.rfind('#') {
            text.replace_range(at..=at, &self.expression(operands, depth));
        }
        text
    }
}
