//! The text of a WGSL expression, with what decides its parentheses.

use std::fmt;

/// How loosely the outermost operator binds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    Primary,
    Unary,
    Product,
    Sum,
    Comparison,
    And,
    Or,
    /// WGSL mixes these operators with no others.
    Bits,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stability {
    /// naga would work out any operation on it at once.
    Constant,
    /// A name of ours whose value no longer changes.
    Temporary,
    Changing,
}

#[derive(Clone)]
pub(super) struct Code {
    pub text: String,
    pub level: Level,
    pub stability: Stability,
    /// The height of the expression's tree.
    pub depth: u32,
}

impl Code {
    pub fn primary(text: String) -> Self {
        Self { text, level: Level::Primary, stability: Stability::Changing, depth: 0 }
    }

    pub fn constant(text: String) -> Self {
        let level = if text.starts_with('-') { Level::Unary } else { Level::Primary };
        Self { text, level, stability: Stability::Constant, depth: 0 }
    }

    pub fn temporary(name: String) -> Self {
        Self { stability: Stability::Temporary, ..Self::primary(name) }
    }

    /// Also a constructor.
    pub fn call(function: &str, arguments: &[Self]) -> Self {
        let (mut text, mut depth) = (String::from(function), 0);
        text.push('(');
        for (index, argument) in arguments.iter().enumerate() {
            // `f(a < b, c > d)` would be read as a template.
            let is_last = index + 1 == arguments.len();
            argument.push_to(&mut text, if is_last { Level::Bits } else { Level::Sum });
            text.push_str(if is_last { "" } else { ", " });
            depth = depth.max(argument.depth);
        }
        text.push(')');
        Self { depth: depth + 1, ..Self::primary(text) }
    }

    pub fn prefixed(operator: &str, operand: &Self) -> Self {
        let mut text = String::from(operator);
        operand.push_to(&mut text, Level::Primary);
        Self { level: Level::Unary, depth: operand.depth + 1, ..Self::primary(text) }
    }

    pub fn infix(left: &Self, operator: &str, level: Level, right: &Self) -> Self {
        let (on_left, on_right) = match level {
            Level::Product => (level, Level::Unary),
            Level::Sum => (level, Level::Product),
            Level::Comparison => (Level::Sum, Level::Sum),
            Level::And | Level::Or if left.level == level => (level, Level::Comparison),
            Level::And | Level::Or => (Level::Comparison, Level::Comparison),
            _ => (Level::Unary, Level::Unary),
        };
        let mut text = String::with_capacity(left.text.len() + right.text.len() + 8);
        left.push_to(&mut text, on_left);
        text.push(' ');
        text.push_str(operator);
        text.push(' ');
        right.push_to(&mut text, on_right);
        Self { level, depth: left.depth.max(right.depth) + 1, ..Self::primary(text) }
    }

    /// With a member, a swizzle or an index after it.
    pub fn suffixed(&self, suffix: &str) -> Self {
        let mut text = String::with_capacity(self.text.len() + suffix.len() + 2);
        self.push_to(&mut text, Level::Primary);
        text.push_str(suffix);
        Self { text, level: Level::Primary, stability: self.stability, depth: self.depth + 1 }
    }

    pub fn indexed(&self, index: &Self) -> Self {
        let stability = match index.stability {
            Stability::Constant => self.stability,
            _ => Stability::Changing,
        };
        let depth = self.depth.max(index.depth) + 1;
        Self { stability, depth, ..self.suffixed(&format!("[{index}]")) }
    }

    /// The components from `start` on of a vector.
    pub fn components(&self, start: u32, count: u32) -> Self {
        self.suffixed(&format!(".{}", &"xyzw"[start as usize..(start + count) as usize]))
    }

    pub fn is_name(&self) -> bool {
        self.depth == 0 && self.level == Level::Primary
    }

    fn push_to(&self, text: &mut String, loosest: Level) {
        let needs_parentheses = self.level as u8 > loosest as u8;
        text.push_str(if needs_parentheses { "(" } else { "" });
        text.push_str(&self.text);
        text.push_str(if needs_parentheses { ")" } else { "" });
    }
}

impl fmt::Display for Code {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.text)
    }
}
