//! The macros that are defined.

use std::{
    cell::{Cell, OnceCell},
    collections::{BTreeMap, HashMap},
    rc::Rc,
};

use super::piece::Piece;
use crate::{
    context::Context,
    lexer::{Kind, Lexer},
    limits, literal,
    model::DefineValue,
};

pub(super) const LINE: &str = "__LINE__";

#[derive(Default)]
pub(super) struct Macro {
    /// `None` for a macro that is used without parentheses.
    pub parameters: Option<Vec<String>>,
    pub body: String,
    /// Of the body. Most macros of a large header are never used.
    pub pieces: OnceCell<Vec<Piece>>,
    /// Given with no value from outside: it serves conditions and leaves the code alone.
    pub is_flag: bool,
    /// Whether it is being replaced, and so is not replaced again.
    pub is_open: Cell<bool>,
}

pub(super) struct Macros {
    pub defined: HashMap<String, Rc<Macro>>,
    /// The values in `@variants`, which a condition can compare though they are no numbers.
    variant_values: Vec<String>,
    /// The current `#pragma stage`, and the macros at the end of each earlier one. No name is the shared start.
    stage: Option<String>,
    by_stage: BTreeMap<String, HashMap<String, Rc<Macro>>>,
    /// The value of `__LINE__`, if a GLSL file so far names it.
    pub line: Option<i64>,
    /// Whether `defined` is an operator.
    pub is_in_condition: bool,
    pub depth: usize,
    pub uses: usize,
    bytes: usize,
}

impl Macros {
    pub fn new(context: &Context<'_>) -> Self {
        let defines = &context.options.defines;
        let given = |body: &String| {
            Rc::new(Macro { body: body.clone(), is_flag: body.is_empty(), ..Macro::default() })
        };
        let defined = defines.iter().map(|(name, body)| (name.clone(), given(body))).collect();
        let values = context.variant_defines.iter().flat_map(|define| &define.values);
        let texts = values.filter(|value| matches!(value, DefineValue::Text(_)));
        let variant_values = texts.map(DefineValue::to_string).collect();
        Self {
            defined,
            variant_values,
            stage: None,
            by_stage: BTreeMap::new(),
            line: None,
            is_in_condition: false,
            depth: 0,
            uses: 0,
            bytes: 0,
        }
    }

    /// What a word that no macro replaces counts as in a condition. A flag is 1 and an unknown name
    /// 0. A value of `@variants` has a number of its own, so that `#if MODE == High` tells them apart.
    pub fn value_of_word(&self, word: &str) -> i64 {
        const BEYOND_SHADER_INTEGERS: i64 = 1 << 40;
        match self.variant_values.iter().position(|value| value == word) {
            Some(position) => BEYOND_SHADER_INTEGERS + position as i64,
            None => (word == "true" || self.is_defined(word)).into(),
        }
    }

    pub fn replace_anything(&self) -> bool {
        self.defined.values().any(|definition| !definition.is_flag)
    }

    /// The macros that are a plain number.
    pub fn numbers(&self) -> Vec<(String, f64)> {
        (self.by_stage.values().flatten().chain(&self.defined))
            .filter_map(|(name, definition)| {
                Some((name.clone(), literal::number(&definition.body)?))
            })
            .collect()
    }

    pub fn is_defined(&self, name: &str) -> bool {
        self.defined.contains_key(name) || (self.line.is_some() && name == LINE)
    }

    /// Takes what follows `#define`.
    pub fn define(&mut self, definition: &str) -> Result<(), String> {
        let name = Lexer::new(definition)
            .next()
            .filter(|name| name.kind == Kind::Word)
            .ok_or("`#define` needs a name")?;
        let (parameters, body) = match definition[name.end..].strip_prefix('(') {
            None => (None, &definition[name.end..]),
            Some(rest) => {
                let (list, body) =
                    rest.split_once(')').ok_or("the macro's parameters have no closing `)`")?;
                (
                    Some(
                        list.split(',')
                            .map(str::trim)
                            .filter(|name| !name.is_empty())
                            .map(str::to_owned)
                            .collect(),
                    ),
                    body,
                )
            }
        };
        let body = body.trim().to_owned();
        self.defined.insert(
            name.text(definition).to_owned(),
            Rc::new(Macro { parameters, body, ..Macro::default() }),
        );
        Ok(())
    }

    /// For what a dialect defines, which the user's own defines overrule.
    #[cfg(feature = "glsl")]
    pub fn define_unless_given(&mut self, definition: &str) {
        let name = definition.split([' ', '(']).next().unwrap_or_default();
        if !self.is_defined(name) {
            self.define(definition).expect("a dialect's macros are well formed");
        }
    }

    /// Counts an include against the limit, since files can multiply each other as macros do.
    pub fn count_use(&mut self) -> Result<(), String> {
        self.uses += 16;
        self.spend(0)
    }

    /// Goes on with the macros of a stage: those before the first stage, and the stage's own.
    pub fn enter_stage(&mut self, stage: &str) {
        let left = self.stage.replace(stage.to_owned()).unwrap_or_default();
        self.by_stage.insert(left, self.defined.clone());
        if let Some(own) = self.by_stage.get(stage).or(self.by_stage.get("")) {
            self.defined.clone_from(own);
        }
    }

    pub fn undefine(&mut self, name: &str) {
        self.defined.remove(name);
    }

    pub fn spend(&mut self, bytes: usize) -> Result<(), String> {
        self.bytes += bytes;
        if self.uses > limits::MACRO_EXPANSIONS || self.bytes > limits::SOURCE_BYTES {
            Err(format!(
                "macros expand past the limit of {} uses or {} MiB",
                limits::MACRO_EXPANSIONS,
                limits::SOURCE_BYTES >> 20
            ))
        } else {
            Ok(())
        }
    }
}
