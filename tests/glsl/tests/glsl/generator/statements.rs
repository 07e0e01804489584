//! Statements, functions and the whole program.

use super::{
    program::{Function, Generator, INVOCATIONS},
    types::{BOOL, INT, MEMBERS, Scalar, Type},
};

const DEPTH: u32 = 2;

/// What a jump may leave.
#[derive(Clone, Copy)]
struct Around {
    result: Option<Type>,
    has_loop: bool,
    has_switch: bool,
}

/// Statements that mix every number of a value into the hash.
fn hashed(value: &str, ty: Type) -> String {
    match ty {
        Type::Vector(Scalar::Float, 1) => format!("mix_in(uint(int({value}))); "),
        Type::Vector(_, 1) => format!("mix_in(uint({value})); "),
        _ => ty.parts().iter().map(|(part, ty)| hashed(&format!("{value}{part}"), *ty)).collect(),
    }
}

impl Generator {
    pub fn program(mut self) -> String {
        let members: String = MEMBERS.iter().map(|(name, ty)| format!("{ty} {name}; ")).collect();
        let mut text = format!(
            "#version 450\nlayout(local_size_x = {INVOCATIONS}) in;\n\
             layout(binding = 0) buffer Results {{ uint results[]; }};\nstruct Record {{ {members}}};\n\
             uint hash = 0u;\nvoid mix_in(uint number) {{ hash = hash * 31u + number + (hash >> 7); }}\n"
        );
        for index in 0..5 {
            let (ty, name) = (if index == 0 { INT } else { self.any_type() }, self.fresh_name());
            text += &format!(
                "{}{ty} {name} = {};\n",
                if index == 4 { "const " } else { "" },
                self.literal(ty)
            );
            self.declare(&name, ty, index < 4);
        }
        for _ in 0..3 {
            text += &self.function();
        }
        self.calls_left = 6;
        let (first, globals) = (self.variables[0].name.clone(), self.variables.clone());
        text += &format!("void main() {{\n{first} += int(gl_LocalInvocationIndex) * 5;\n");
        text += &self.block(9, 2, Around { result: None, has_loop: false, has_switch: false });
        text.extend(globals.iter().map(|it| hashed(&it.name, it.ty)));
        text + "\nresults[gl_LocalInvocationIndex] = hash;\n}\n"
    }

    fn function(&mut self) -> String {
        let (outer, name, result) = (self.variables.clone(), self.fresh_name(), self.any_type());
        let (mut parameters, mut head, mut start) = (Vec::new(), Vec::new(), String::new());
        for _ in 0..self.below(4) {
            let (qualifier, ty, name) =
                (self.pick(&["", "const in", "out", "inout"]), self.any_type(), self.fresh_name());
            if qualifier == "out" {
                start += &format!("{name} = {};\n", self.literal(ty));
            }
            self.declare(&name, ty, qualifier != "const in");
            head.push(format!("{qualifier} {ty} {name}"));
            parameters.push((qualifier, ty));
        }
        self.calls_left = 1;
        let body =
            self.block(2, 1, Around { result: Some(result), has_loop: false, has_switch: false });
        let text = format!(
            "{result} {name}({}) {{\n{start}{body}return {};\n}}\n",
            head.join(", "),
            self.convertible(result, DEPTH)
        );
        self.variables = outer;
        self.functions.push(Function { name, parameters, result });
        text
    }

    fn block(&mut self, count: u32, nesting: u32, around: Around) -> String {
        let (outer, mut own) = (self.variables.clone(), Vec::new());
        let mut text = "{\n".to_owned();
        for _ in 0..count {
            if self.below(3) > 0 {
                text += &self.statement(nesting, around);
                continue;
            }
            // A local may hide an outer variable, which its initialiser still sees.
            let (ty, hidden) = (self.any_type(), self.pick(&outer).name);
            // In a loop, Mesa would take it for the one that the step or the condition names.
            let is_hiding = self.below(4) == 0
                && !around.has_loop
                && own.iter().all(|(name, _)| *name != hidden);
            let name = if is_hiding { hidden } else { self.fresh_name() };
            text += &format!("{ty} {name} = {};\n", self.convertible(ty, DEPTH));
            self.declare(&name, ty, true);
            own.push((name, ty));
        }
        text.extend(own.iter().map(|(name, ty)| hashed(name, *ty)));
        self.variables = outer;
        text + "}\n"
    }

    fn statement(&mut self, nesting: u32, around: Around) -> String {
        let (choice, ty, inner) = (
            self.below(if nesting > 0 { 12 } else { 6 }),
            self.any_type(),
            nesting.saturating_sub(1),
        );
        let simple = match choice {
            0 => self.call(None, DEPTH),
            1 => {
                let jumps = [
                    (around.has_loop || around.has_switch).then(|| "break".to_owned()),
                    around.has_loop.then(|| "continue".to_owned()),
                    around.result.map(|ty| format!("return {}", self.convertible(ty, 1))),
                ];
                self.pick(&jumps)
                    .map(|jump| format!("if ({}) {jump}", self.expression(BOOL, DEPTH)))
            }
            2 => Some(self.expression(ty, DEPTH)),
            3..6 => self.assignment(ty, DEPTH),
            6 | 7 => {
                let (condition, accept) =
                    (self.expression(BOOL, DEPTH), self.block(2, inner, around));
                return format!(
                    "if ({condition}) {accept}else if ({}) {}",
                    self.expression(BOOL, DEPTH),
                    self.block(1, inner, around)
                );
            }
            8 | 9 => return self.repetition(inner, Around { has_loop: true, ..around }),
            _ => return self.switch(inner, Around { has_switch: true, ..around }),
        };
        simple.unwrap_or_else(|| format!("mix_in(uint({}))", self.expression(INT, DEPTH))) + ";\n"
    }

    fn repetition(&mut self, nesting: u32, around: Around) -> String {
        let (outer, counter) = (self.variables.clone(), self.fresh_name());
        self.declare(&counter, INT, false);
        let (more, body) = (self.expression(BOOL, 1), self.block(2, nesting, around));
        let text = match self.below(3) {
            0 => format!(
                "for (int {counter} = 0; {counter} < 3; {}, {counter}++) {body}\n",
                self.expression(INT, 1)
            ),
            1 => format!(
                "{{ int {counter} = 0; while ({counter}++ < 3 && ({more} || {counter} < 2)) {body} }}\n"
            ),
            _ => format!("{{ int {counter} = 0; do {body} while (++{counter} < 3 && {more}); }}\n"),
        };
        self.variables = outer;
        text
    }

    fn switch(&mut self, nesting: u32, around: Around) -> String {
        let mut text = format!("switch ({} & 3) {{\n", self.expression(INT, DEPTH));
        let default = self.below(5);
        for label in 0..4 {
            text += &if label == default {
                "default:\n".to_owned()
            } else {
                format!("case {label}:\n")
            };
            if label == 3 || self.below(4) > 0 {
                text += &self.block(1, nesting, around);
                text += self.pick(&["", "break;\n"]);
            }
        }
        text + "}\n"
    }
}
