//! What a program has in scope so far.

use super::types::{SCALARS, Type};

pub const INVOCATIONS: usize = 4;

#[derive(Clone)]
pub struct Variable {
    pub name: String,
    pub ty: Type,
    pub is_writable: bool,
}

#[derive(Clone)]
pub struct Function {
    pub name: String,
    /// Each with its qualifier.
    pub parameters: Vec<(&'static str, Type)>,
    pub result: Type,
}

pub struct Generator {
    random: fastrand::Rng,
    pub variables: Vec<Variable>,
    pub functions: Vec<Function>,
    names: u32,
    /// A driver copies a function into each call, so calls of calls multiply its work.
    pub calls_left: u32,
    /// Whether the current expression may have effects.
    pub has_effects: bool,
}

impl Generator {
    pub fn new(seed: u64) -> Self {
        let random = fastrand::Rng::with_seed(seed);
        Self {
            random,
            variables: Vec::new(),
            functions: Vec::new(),
            names: 0,
            calls_left: 0,
            has_effects: true,
        }
    }

    pub fn below(&mut self, end: u32) -> u32 {
        self.random.u32(..end)
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len() as u32) as usize].clone()
    }

    pub fn any_type(&mut self) -> Type {
        match self.below(12) {
            0 => Type::Struct,
            1 => Type::Array,
            2 | 3 => Type::Matrix(2 + self.below(2), 2 + self.below(2)),
            4..8 => Type::Vector(self.pick(&SCALARS), 2 + self.below(3)),
            _ => Type::Vector(self.pick(&SCALARS), 1),
        }
    }

    /// Some names are WGSL's own.
    pub fn fresh_name(&mut self) -> String {
        const AWKWARD: [&str; 8] = ["let", "var", "fn", "loop", "select", "vec3f", "_t1", "ref"];
        self.names += 1;
        AWKWARD
            .get(self.names as usize / 3)
            .filter(|_| self.names.is_multiple_of(3))
            .map_or(format!("v{}", self.names), |it| it.to_string())
    }

    pub fn declare(&mut self, name: &str, ty: Type, is_writable: bool) {
        self.variables.retain(|it| it.name != name);
        self.variables.push(Variable { name: name.to_owned(), ty, is_writable });
    }
}
