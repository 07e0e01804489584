//! `#define`, and the replacement of what it defines.

use std::{collections::HashMap, rc::Rc};

use crate::{
    context::Context,
    lexer::{Kind, Lexer, Token},
    limits, literal,
    model::DefineValue,
};

struct Macro {
    /// `None` for a macro that is used without parentheses.
    parameters: Option<Vec<String>>,
    body: String,
    /// Given with no value from outside: it serves conditions and leaves the code alone.
    is_flag: bool,
}

pub(super) struct Macros {
    defined: HashMap<String, Rc<Macro>>,
    /// The values in `@variants`, which a condition can compare though they are no numbers.
    variant_values: Vec<String>,
    /// The macros being replaced, which are not replaced again inside themselves.
    open: Vec<Rc<Macro>>,
    depth: usize,
    uses: usize,
    bytes: usize,
}

impl Macros {
    pub fn new(context: &Context<'_>) -> Self {
        let defines = &context.options.defines;
        let given = |body: &String| {
            Rc::new(Macro { parameters: None, body: body.clone(), is_flag: body.is_empty() })
        };
        let defined = defines.iter().map(|(name, body)| (name.clone(), given(body))).collect();
        let values = context.variant_defines.iter().flat_map(|define| &define.values);
        let texts = values.filter(|value| matches!(value, DefineValue::Text(_)));
        let variant_values = texts.map(DefineValue::to_string).collect();
        Self { defined, variant_values, open: Vec::new(), depth: 0, uses: 0, bytes: 0 }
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
        self.defined
            .iter()
            .filter_map(|(name, definition)| {
                Some((name.clone(), literal::number(&definition.body)?))
            })
            .collect()
    }

    pub fn is_defined(&self, name: &str) -> bool {
        self.defined.contains_key(name)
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
            Rc::new(Macro { parameters, body, is_flag: false }),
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

    pub fn undefine(&mut self, name: &str) {
        self.defined.remove(name);
    }

    /// Programs fill `{NAME}` in with `format!` or `replace`. A define whose name has those braces
    /// does the same, and leaves the bare word alone.
    fn placeholder(&self, open: Token, lexer: &mut Lexer<'_>, text: &str) -> Option<String> {
        let name_length = text[open.end..].find(|c| !unicode_ident::is_xid_continue(c))?;
        let end = open.end + name_length + 1;
        let definition = self.defined.get(text.get(open.start..end)?)?;
        lexer.position = end;
        Some(definition.body.clone())
    }

    /// The replacement of the macro, `#{NAME}` or `{NAME}` at `token`, if it is one. The lexer moves past it.
    pub fn expand_at(
        &mut self,
        token: Token,
        lexer: &mut Lexer<'_>,
        text: &str,
    ) -> Result<Option<String>, String> {
        if token.is(b'{') {
            return Ok(self.placeholder(token, lexer, text));
        }
        if token.is(b'#') {
            let Some((name, _)) = text[token.end..]
                .strip_prefix('{')
                .and_then(|rest| rest[..rest.floor_char_boundary(256)].split_once('}'))
            else {
                return Ok(None);
            };
            lexer.position = token.end + name.len() + 2;
            let definition =
                self.defined.get(name.trim()).filter(|definition| !definition.is_flag).cloned();
            let definition = definition.ok_or_else(|| {
                format!("`{}` has no value: give it one in `defines`, or with `-D`", name.trim())
            })?;
            return self.replace(definition, &[]).map(Some);
        }
        let Some(definition) = self.usable(token.text(text)) else { return Ok(None) };
        if definition.parameters.is_none() {
            let replacement = self.replace(definition, &[])?;
            // After `#define MIX blend`, `MIX(a, b)` uses the macro `blend`.
            let last = Lexer::new(&replacement).last().filter(|last| last.kind == Kind::Word);
            let called = match last {
                Some(last) => self.call(last.text(&replacement), lexer, text)?,
                None => None,
            };
            return Ok(Some(match last.zip(called) {
                Some((last, called)) => replacement[..last.start].to_owned() + &called,
                None => replacement,
            }));
        }
        self.call(token.text(text), lexer, text)
    }

    fn usable(&self, name: &str) -> Option<Rc<Macro>> {
        let is_open = |definition| self.open.iter().any(|open| Rc::ptr_eq(open, definition));
        self.defined.get(name).filter(|it| !it.is_flag && !is_open(*it)).cloned()
    }

    /// The replacement of `name`, if that is a macro with parameters and its arguments come next.
    fn call(
        &mut self,
        name: &str,
        lexer: &mut Lexer<'_>,
        text: &str,
    ) -> Result<Option<String>, String> {
        let Some(definition) = self.usable(name) else { return Ok(None) };
        let Some(parameters) = &definition.parameters else { return Ok(None) };
        let Some(arguments) = arguments(lexer, text)? else { return Ok(None) };
        if arguments.len() != parameters.len().max(1) {
            return Err(format!(
                "`{name}` takes {} arguments, not {}",
                parameters.len(),
                arguments.len()
            ));
        }
        self.replace(definition, &arguments).map(Some)
    }

    /// `text` with every macro in it replaced.
    pub fn expand(&mut self, text: &str) -> Result<String, String> {
        self.depth += 1;
        if self.depth > limits::NESTING {
            return Err(format!("macros are nested more than {} levels deep", limits::NESTING));
        }
        let (mut lexer, mut expanded, mut copied) = (Lexer::new(text), String::new(), 0);
        while let Some(token) = lexer.next() {
            if let Some(replacement) = self.expand_at(token, &mut lexer, text)? {
                expanded.extend([&text[copied..token.start], &replacement]);
                copied = lexer.position;
            }
        }
        self.depth -= 1;
        Ok(expanded + &text[copied..])
    }

    fn replace(&mut self, definition: Rc<Macro>, arguments: &[String]) -> Result<String, String> {
        let arguments = arguments
            .iter()
            .map(|argument| self.expand(argument))
            .collect::<Result<Vec<_>, _>>()?;
        let (mut body, mut copied) = (String::new(), 0);
        self.uses += 1;
        self.spend(definition.body.len())?;
        for token in Lexer::new(&definition.body) {
            let position = definition
                .parameters
                .iter()
                .flatten()
                .position(|name| name == token.text(&definition.body));
            if let Some(argument) = position.map(|position| &arguments[position]) {
                self.spend(argument.len())?;
                body.extend([&definition.body[copied..token.start], argument]);
                copied = token.end;
            }
        }
        body.push_str(&definition.body[copied..]);
        let pasted: String = body.split("##").map(str::trim).collect();
        self.open.push(definition);
        let expanded = self.expand(&pasted);
        self.open.pop();
        // `-N`, with `N` as `-1`, must not become `--1`.
        expanded.map(|text| if text.starts_with(['-', '+']) { format!(" {text}") } else { text })
    }

    fn spend(&mut self, bytes: usize) -> Result<(), String> {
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

/// The arguments in the parentheses that come next, if any do.
fn arguments(lexer: &mut Lexer<'_>, text: &str) -> Result<Option<Vec<String>>, String> {
    let Some(open) =
        lexer.clone().find(|token| token.kind != Kind::Comment).filter(|token| token.is(b'('))
    else {
        return Ok(None);
    };
    lexer.position = open.end;
    let (mut arguments, mut current, mut depth, mut previous_end) =
        (Vec::new(), String::new(), 0, open.end);
    for token in lexer.filter(|token| token.kind != Kind::Comment) {
        if depth == 0 && (token.is(b',') || token.is(b')')) {
            arguments.push(std::mem::take(&mut current));
            if token.is(b')') {
                return Ok(Some(arguments));
            }
        } else {
            depth += i32::from(token.is(b'(')) - i32::from(token.is(b')'));
            current.extend([
                if token.start > previous_end && !current.is_empty() { " " } else { "" },
                token.text(text),
            ]);
        }
        previous_end = token.end;
    }
    Err("the macro's arguments have no closing `)`".to_owned())
}
