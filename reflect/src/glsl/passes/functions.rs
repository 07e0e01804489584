//! The built-in functions that naga lacks, or that WGSL does, written in GLSL.

use crate::glsl::{
    names::declared_names,
    tokens::{Token, Tokens as _, unwritten},
};

/// Each name with its overloads. `#` stands for each vector size in turn, and `@` for the name.
/// One that starts with `tg_` is called by another pass.
const FUNCTIONS: &[(&str, &str, &str)] = &[
    (
        "modf",
        "float @(float x, out float i) { i = trunc(x); return x - i; }",
        "vec# @(vec# x, out vec# i) { i = trunc(x); return x - i; }",
    ),
    (
        "isnan",
        "bool @(float x) { return (floatBitsToUint(x) & 0x7fffffffu) > 0x7f800000u; }",
        "bvec# @(vec# x) { return greaterThan(floatBitsToUint(x) & uvec#(0x7fffffffu), uvec#(0x7f800000u)); }",
    ),
    (
        "isinf",
        "bool @(float x) { return (floatBitsToUint(x) & 0x7fffffffu) == 0x7f800000u; }",
        "bvec# @(vec# x) { return equal(floatBitsToUint(x) & uvec#(0x7fffffffu), uvec#(0x7f800000u)); }",
    ),
    (
        "outerProduct",
        "",
        "mat# @(vec# c, vec# r) { mat# m; for (int i = 0; i < #; i++) m[i] = c * r[i]; return m; }",
    ),
    (
        "matrixCompMult",
        "",
        "mat# @(mat# a, mat# b) { for (int i = 0; i < #; i++) a[i] *= b[i]; return a; }",
    ),
    (
        "mat2",
        "mat2 @(vec4 v) { return mat2(v.x, v.y, v.z, v.w); } mat2 @(float x) { return mat2(x, 0.0, 0.0, x); }",
        "mat2 @(mat# m) { return mat2(m[0].xy, m[1].xy); }",
    ),
    ("tg_flip", "", "vec# @(vec# p) { p.y = 1.0 - p.y; return p; }"),
    ("tg_flip_projected", "", "vec# @(vec# p) { p.y = p[# - 1] - p.y; return p; }"),
    ("tg_flip_texel", "", "ivec# @(ivec# p, int height) { p.y = height - 1 - p.y; return p; }"),
    ("dFdy", "float @(float x) { return -dFdy(x); }", "vec# @(vec# x) { return -dFdy(x); }"),
    (
        "dFdyFine",
        "float @(float x) { return -dFdyFine(x); }",
        "vec# @(vec# x) { return -dFdyFine(x); }",
    ),
    (
        "dFdyCoarse",
        "float @(float x) { return -dFdyCoarse(x); }",
        "vec# @(vec# x) { return -dFdyCoarse(x); }",
    ),
];

/// Declares those that `tokens` call. With `y_is_up`, derivatives point up too.
pub(in super::super) fn with_missing_functions(
    mut tokens: Vec<Token>,
    y_is_up: bool,
) -> Vec<Token> {
    let declared = declared_names(&tokens);
    let mut definitions = String::new();
    for &(name, once, for_each_size) in FUNCTIONS
        .iter()
        .filter(|(name, ..)| !declared.contains(*name) && (y_is_up || !name.starts_with("dFdy")))
    {
        let own_name = format!("tg_{}", name.trim_start_matches("tg_"));
        let is_named = |token: &Token| token.is(name) || (name == "mat2" && token.is("mat2x2"));
        // naga's own constructor serves for several arguments.
        let is_call = |index: &usize| {
            is_named(&tokens[*index])
                && tokens.is_at(index + 1, "(")
                && (name != "mat2" || !tokens.is_at(tokens.end_from(index + 2, &[","]), ","))
        };
        let calls: Vec<_> = (0..tokens.len()).filter(is_call).collect();
        if !calls.is_empty() {
            let sized = ["2", "3", "4"].map(|size| for_each_size.replace('#', size));
            definitions += &format!("{once} {}", sized.join(" ")).replace('@', &own_name);
        }
        for index in calls {
            tokens[index] = tokens[index].renamed(&own_name);
        }
    }
    [unwritten(&definitions), tokens].concat()
}
