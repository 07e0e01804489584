//! What has been written so far, and how statements and temporaries are added to it.

use std::{
    collections::{BTreeSet, HashMap, HashSet},
    rc::Rc,
};

use tweakgen_schema::Scalar;

use super::{
    code::{Code, Stability},
    names::Names,
};
use crate::{
    Diagnostic, Span,
    glsl::{
        interface::Resources,
        stage::GlslStage,
        syntax::TextRange,
        typed::{FunctionId, GlobalId, Local, Module},
        types::Struct,
    },
    limits,
    source::MappedText,
};

/// These enclose the number of a [`Choice`] in a text, where its element's number belongs.
pub(super) const CHOICE_START: char = '\u{1}';
pub(super) const CHOICE_END: char = '\u{2}';

pub(crate) struct Written {
    pub code: String,
    /// Each line of a function with its start in `code`, and with the source that it stands for.
    origins: Vec<(usize, Rc<MappedText>, TextRange)>,
}

impl Written {
    /// The place in the GLSL of a place in the WGSL.
    pub fn origin(&self, offset: usize) -> Option<Span> {
        let (_, source, range) =
            self.origins[..self.origins.partition_point(|it| it.0 <= offset)].last()?;
        Some(source.locate(range.range()))
    }
}

pub(super) struct Line {
    pub text: String,
    pub range: TextRange,
}

/// What the stages share.
#[derive(Default)]
pub(super) struct Output {
    pub names: Names,
    pub diagnostics: Vec<Diagnostic>,
    pub extensions: BTreeSet<&'static str>,
    /// The declarations of the stages that are done, each with its stage's text.
    pub stages: Vec<(Rc<MappedText>, Vec<Line>)>,
    /// The names of the helper functions and structs.
    pub helpers: HashSet<String>,
    /// By `constant_id`.
    pub overrides: HashMap<u32, (String, Scalar)>,
    /// The block of the loose uniforms.
    pub loose: Option<Place>,
    /// The positions in [`Resources::all`] that have a variable.
    pub declared_resources: HashSet<usize>,
    pub bytes: usize,
    /// The numbers in constant arrays.
    pub table_numbers: usize,
}

impl Output {
    pub fn finish(self) -> Written {
        let mut code: String = self.extensions.iter().map(|it| format!("enable {it};\n")).collect();
        // GLSL lets a derivative stand in any branch; browsers would refuse it.
        code += "diagnostic(off, derivative_uniformity);\n\n";
        let (mut origins, mut depth) = (Vec::new(), 0_usize);
        for (source, lines) in self.stages {
            for Line { text, range } in lines {
                let (opens, closes) = (text.ends_with('{'), text.starts_with('}'));
                depth -= usize::from(closes);
                if opens && depth == 0 && !code.ends_with("\n\n") {
                    code.push('\n');
                }
                origins.push((code.len(), source.clone(), range));
                (0..depth).for_each(|_| code.push_str("    "));
                code.push_str(&text);
                depth += usize::from(opens);
                code.push_str(if closes && depth == 0 { "\n\n" } else { "\n" });
            }
        }
        code.pop();
        Written { code, origins }
    }
}

/// How a value lies in a block, where WGSL's own type would give other offsets or is not allowed.
pub(super) enum Stored {
    Plain,
    /// As `u32`s.
    Bool,
    Atomic,
    /// An array, a matrix's columns or a vector's components, as an array. A padded element is the
    /// member `value` of a struct.
    Elements {
        element: Rc<Stored>,
        is_padded: bool,
    },
    /// A `row_major` matrix, as its transpose.
    Transposed(Rc<Stored>),
    /// The members by their positions, with their names. A sampler has none.
    Members(Vec<Option<(String, Rc<Stored>)>>),
}

/// Where a value is. Its texts have no effects, so they can be repeated.
#[derive(Clone)]
pub(super) enum Place {
    Whole(Code, Rc<Stored>),
    /// A vector whose components lie apart: a swizzle, or a column of a `row_major` matrix.
    Gathered(Vec<Place>),
    /// One of those components, by an index that is not constant.
    Picked(Vec<Place>, Code),
}

/// What decides the WGSL type of a texture or a sampler, beyond its type in GLSL.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct HandleUse {
    pub is_depth: bool,
    /// An image's format and access.
    pub storage: Option<(&'static str, &'static str)>,
}

/// An index that is not constant, into an array whose elements are bindings of their own.
pub(super) struct Choice {
    pub index: Code,
    pub count: u32,
}

/// A function is written once for each way in which its textures are declared. naga writes only to
/// an image that is a global, so an image is no parameter, and its name is part of the instance.
pub(super) type Instance = (FunctionId, Vec<(Option<String>, HandleUse)>);

pub(super) struct Writer<'a> {
    pub stage: &'a GlslStage,
    pub module: &'a Module,
    pub resources: &'a Resources,
    pub output: &'a mut Output,
    pub plain: Rc<Stored>,
    /// The structs, globals and helpers.
    pub declarations: Vec<Line>,
    pub globals: HashMap<GlobalId, Place>,
    /// The start of the names of each global's textures and samplers.
    pub handles: HashMap<GlobalId, String>,
    pub structs: HashMap<*const Struct, String>,
    pub instances: HashMap<Instance, String>,
    pub unwritten: Vec<Instance>,
    pub function: FunctionState<'a>,
}

#[derive(Default)]
pub(super) struct FunctionState<'a> {
    pub locals: &'a [Local],
    /// For each local that is declared so far.
    pub variables: Vec<LocalVariable>,
    pub lines: Vec<Line>,
    /// The source of the current statement.
    pub range: TextRange,
    /// Whether the expression around the current one has effects whose order matters.
    pub is_sequenced: bool,
    pub choices: Vec<Choice>,
    /// The lines that end a round of each open loop.
    pub loop_ends: Vec<Vec<String>>,
    pub long: Option<LongFunction>,
}

/// What the parts of a function that is split are called and take.
pub(super) struct LongFunction {
    pub name: String,
    pub parameters: Vec<String>,
}

#[derive(Clone, Default)]
pub(super) struct LocalVariable {
    pub name: String,
    pub is_pointer: bool,
    /// A sampler's name starts with this.
    pub handle: (String, HandleUse),
}

impl<'a> Writer<'a> {
    pub fn new(stage: &'a GlslStage, resources: &'a Resources, output: &'a mut Output) -> Self {
        Self {
            stage,
            module: &stage.module,
            resources,
            output,
            plain: Rc::new(Stored::Plain),
            declarations: Vec::new(),
            globals: HashMap::new(),
            handles: HashMap::new(),
            structs: HashMap::new(),
            instances: HashMap::new(),
            unwritten: Vec::new(),
            function: FunctionState::default(),
        }
    }

    pub fn error(&mut self, range: TextRange, message: impl Into<String>) -> &mut Diagnostic {
        self.output.diagnostics.push_mut(Diagnostic::error(&self.stage.site(range), message))
    }

    pub fn warn(&mut self, range: TextRange, message: &str) {
        self.output.diagnostics.push(Diagnostic::warning(&self.stage.site(range), message));
    }

    /// Whole copies of structs and choices among bindings can multiply the text.
    pub fn count_bytes(&mut self, bytes: usize) {
        let was_within = !self.is_too_long();
        self.output.bytes += bytes;
        if was_within && self.is_too_long() {
            let message = format!(
                "as WGSL, the shader is over the limit of {} MiB",
                limits::SOURCE_BYTES >> 20
            );
            self.error(self.function.range, message);
        }
    }

    pub fn is_too_long(&self) -> bool {
        self.output.bytes > limits::SOURCE_BYTES
    }

    /// Adds a statement, or a line that opens or closes a block.
    pub fn line(&mut self, text: impl Into<String>) {
        let text = text.into();
        if self.is_too_long() {
            return;
        }
        let Some((mark, number)) = self.first_choice(&text) else {
            self.count_bytes(text.len());
            return self.function.lines.push(Line { text, range: self.function.range });
        };
        let Choice { index, count } = &self.function.choices[number];
        let last = count - 1;
        self.line(format!("switch {index} {{"));
        for element in 0..=last {
            self.line(if element == last {
                "default: {".to_owned()
            } else {
                format!("case {element}: {{")
            });
            self.line(text.replace(mark, &element.to_string()));
            self.line("}");
        }
        self.line("}");
    }

    /// The first mark of a choice in `text`, and the number of that choice.
    pub fn first_choice<'t>(&self, text: &'t str) -> Option<(&'t str, usize)> {
        if self.function.choices.is_empty() {
            return None;
        }
        let mark = &text[text.find(CHOICE_START)?..=text.find(CHOICE_END)?];
        Some((mark, mark.trim_matches([CHOICE_START, CHOICE_END]).parse().ok()?))
    }

    /// Adds lines outside the functions.
    pub fn declare(&mut self, text: &str, range: TextRange) {
        self.count_bytes(text.len());
        self.declarations.extend(text.lines().map(|text| Line { text: text.to_owned(), range }));
    }

    /// Returns the lines that `write` adds, and leaves them out of the function.
    pub fn captured<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> (Vec<Line>, T) {
        let start = self.function.lines.len();
        let result = write(self);
        (self.function.lines.split_off(start), result)
    }

    pub fn append(&mut self, mut lines: Vec<Line>) {
        self.function.lines.append(&mut lines);
    }

    /// The value that `code` has now, under a name. naga does not see through a `var`.
    pub fn snapshot(&mut self, code: Code) -> Code {
        let keyword = match code.stability {
            Stability::Temporary => return code,
            Stability::Constant => "var",
            Stability::Changing => "let",
        };
        let name = self.output.names.temporary();
        self.line(format!("{keyword} {name} = {code};"));
        Code::temporary(name)
    }

    /// A [snapshot](Self::snapshot), unless `code` is a constant.
    pub fn pinned(&mut self, code: Code) -> Code {
        if code.stability == Stability::Constant { code } else { self.snapshot(code) }
    }

    /// Code that can be repeated within one statement at no cost.
    pub fn reusable(&mut self, code: Code) -> Code {
        if code.is_name() { code } else { self.pinned(code) }
    }
}
