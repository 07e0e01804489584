//! How large an input may be. `docs/limits.md` lists the same figures.
//!
//! Each limit counts something in the input. None is a time, so no result depends on the machine.

/// Bytes in a file, and in a shader after its includes and macros.
pub const SOURCE_BYTES: usize = 4 << 20;
/// Levels of brackets, of types within types, of `#if`s and of macros within macros.
pub const NESTING: usize = 64;
/// Levels of includes.
pub const INCLUDE_DEPTH: usize = 64;
/// Macro uses in one shader.
pub const MACRO_EXPANSIONS: usize = 200_000;
/// Operators in one expression, and `else` branches in one `if`.
pub const CHAIN: usize = 2_000;
/// Top-level declarations in one shader.
pub const DECLARATIONS: usize = 5_000;
/// Bytes in a uniform.
pub const UNIFORM_BYTES: u32 = 1 << 20;
/// Controls of one variable.
pub const CONTROLS: usize = 65_536;
/// Groups in a pipeline layout. Devices have 4 to 8.
pub const GROUPS: u32 = 64;
/// Vertex buffers of one entry point. Devices have 8 to 16.
pub const VERTEX_BUFFERS: u32 = 32;
/// Combinations of one shader's `@variants`.
pub const VARIANTS: usize = 256;
/// Entries of one `@options`.
pub const OPTIONS: usize = 1_024;
/// Tokens in one WGSL shader.
pub const TOKENS: usize = 250_000;
/// Tokens in one WGSL function. Unoptimised, naga's time grows with their square.
pub const FUNCTION_TOKENS: usize = 20_000;
/// Tokens in all constants, variables and aliases together, for the same reason.
pub const CONSTANT_TOKENS: usize = 40_000;
/// Numbers in constants that are too large to be written out, counted at each use. naga copies them there.
pub const COPIED_NUMBERS: usize = 2_000_000;
/// Numbers in the constant arrays that a GLSL shader uses. naga's time grows with their square.
pub const TABLE_NUMBERS: usize = 125_000;
/// Functions in one shader. naga's time grows with their square.
pub const FUNCTIONS: usize = 2_000;
/// Members of one struct, counting those of the structs inside it.
pub const MEMBERS: usize = 20_000;
/// Bytes in an immediate. naga and wgpu track no more.
pub const IMMEDIATE_BYTES: u32 = 256;
/// Errors and warnings reported for one shader.
pub const DIAGNOSTICS: usize = 200;
