//! The built-in functions, but for those of textures and images.

use self::Translation::{Call, Compare, CompareAndSwap, DerivativeInY, Helper, Inline, Splat};
use super::patterns;
use crate::{
    glsl::{syntax::BinaryOp, types::Signature},
    model::Stage,
};

/// A name, its overloads in the notation of [`patterns`], and their translation.
pub(crate) struct BuiltInFunction(pub &'static str, &'static str, pub Translation);

/// In WGSL text, `$R` is the result's type, `$A` and `$B` are the types of the first two
/// parameters, `$U` is the first parameter's type with `u32`s, and `$C` counts the result's columns.
#[derive(Clone, Copy)]
pub(crate) enum Translation {
    /// WGSL's function of this name.
    Call(&'static str),
    /// The same, with each scalar argument widened to the result's size.
    Splat(&'static str),
    Compare(BinaryOp),
    /// An expression that has each of the arguments `$0` to `$3` once, or a statement.
    Inline(&'static str),
    /// The body of a function of the parameters `a` to `d`.
    Helper(&'static str),
    /// Changes its sign where y points up.
    DerivativeInY(&'static str),
    CompareAndSwap,
}

impl BuiltInFunction {
    pub fn overloads(&self) -> impl Iterator<Item = Signature> {
        self.1.split(" | ").flat_map(patterns::expand)
    }

    pub fn only_stage(&self) -> Option<Stage> {
        if self.0.starts_with("dFd") || self.0.starts_with("fwidth") {
            Some(Stage::Fragment)
        } else {
            (self.0 == "barrier").then_some(Stage::Compute)
        }
    }
}

const fn same(name: &'static str, overloads: &'static str) -> BuiltInFunction {
    BuiltInFunction(name, overloads, Call(name))
}

const fn row(name: &'static str, overloads: &'static str, to: Translation) -> BuiltInFunction {
    BuiltInFunction(name, overloads, to)
}

const INVERSE_2: &str = "return $R(a[1][1], -a[0][1], -a[1][0], a[0][0]) * (1.0 / determinant(a));";

const INVERSE_3: &str = "\
let rows = $R(cross(a[1], a[2]), cross(a[2], a[0]), cross(a[0], a[1]));
return transpose(rows) * (1.0 / dot(a[0], rows[0]));";

/// Each row of the inverse is a cross product of the three other columns, in four dimensions.
const INVERSE_4: &str = "\
var rows: $R;
for (var i = 0; i < 4; i++) {
let p = a[(i + 1) % 4];
let q = a[(i + 2) % 4];
let r = a[(i + 3) % 4];
let along = cross(q.xyz, r.xyz) * p.w + cross(r.xyz, p.xyz) * q.w + cross(p.xyz, q.xyz) * r.w;
let normal = vec4(along, -dot(p.xyz, cross(q.xyz, r.xyz)));
rows[i] = normal / dot(normal, a[i]);
}
return transpose(rows);";

/// The product is put together from halves of 16 bits. A negative factor then corrects the top.
const MULTIPLY_EXTENDED: &str = "\
let x = $U(a);
let y = $U(b);
let low = $U(0xffffu);
let half = $U(16u);
let first = (x >> half) * (y & low) + (((x & low) * (y & low)) >> half);
let second = (x & low) * (y >> half) + (first & low);
let top = $A((x >> half) * (y >> half) + (first >> half) + (second >> half));
*c = top - select($A(), b, a < $A()) - select($A(), a, b < $A());
*d = a * b;";

const REFRACT: &str = "\
let k = 1.0 - c * c * (1.0 - b * a * b * a);
return select(c * a - (c * b * a + sqrt(k)) * b, 0.0, k < 0.0);";

/// WGSL orders memory only at a barrier that all invocations reach, which `barrier` is.
const NOTHING: Translation = Inline("");

pub(crate) static FUNCTIONS: &[BuiltInFunction] = &[
    same("radians", "Hn > Hn"),
    same("degrees", "Hn > Hn"),
    same("sin", "Hn > Hn"),
    same("cos", "Hn > Hn"),
    same("tan", "Hn > Hn"),
    same("asin", "Hn > Hn"),
    same("acos", "Hn > Hn"),
    same("atan", "Hn > Hn"),
    row("atan", "Hn Hn > Hn", Call("atan2")),
    same("sinh", "Hn > Hn"),
    same("cosh", "Hn > Hn"),
    same("tanh", "Hn > Hn"),
    same("asinh", "Hn > Hn"),
    same("acosh", "Hn > Hn"),
    same("atanh", "Hn > Hn"),
    same("pow", "Hn Hn > Hn"),
    same("exp", "Hn > Hn"),
    same("log", "Hn > Hn"),
    same("exp2", "Hn > Hn"),
    same("log2", "Hn > Hn"),
    same("sqrt", "Fn > Fn"),
    row("inversesqrt", "Fn > Fn", Call("inverseSqrt")),
    same("abs", "Sn > Sn"),
    same("sign", "Sn > Sn"),
    same("floor", "Fn > Fn"),
    same("trunc", "Fn > Fn"),
    same("round", "Fn > Fn"),
    row("roundEven", "Fn > Fn", Call("round")),
    same("ceil", "Fn > Fn"),
    same("fract", "Fn > Fn"),
    row("mod", "Fn Fn > Fn | Fv F1 > Fv", Helper("return a - b * floor(a / b);")),
    row("modf", "Fn &Fn > Fn", Helper("*b = trunc(a);\nreturn a - *b;")),
    row("min", "Nn Nn > Nn | Nv N1 > Nv", Splat("min")),
    row("max", "Nn Nn > Nn | Nv N1 > Nv", Splat("max")),
    row("clamp", "Nn Nn Nn > Nn | Nv N1 N1 > Nv", Splat("clamp")),
    row("mix", "Fn Fn Fn > Fn | Fv Fv F1 > Fv", Call("mix")),
    row("mix", "An An bn > An", Call("select")),
    row("step", "Fn Fn > Fn | F1 Fv > Fv", Splat("step")),
    row("smoothstep", "Fn Fn Fn > Fn | F1 F1 Fv > Fv", Splat("smoothstep")),
    // A compiler may take `a != a` for false.
    row("isnan", "fn > bn", Helper("return bitcast<$U>(abs(a)) > $U(0x7f800000u);")),
    row("isinf", "fn > bn", Helper("return bitcast<$U>(abs(a)) == $U(0x7f800000u);")),
    row("isnan", "Fn > bn", Helper("return !(a == a);")),
    row("isinf", "Fn > bn", Helper("return (a != $A()) & (a == a * 0.5);")),
    row("floatBitsToInt", "fn > in", Inline("bitcast<$R>($A($0))")),
    row("floatBitsToUint", "fn > un", Inline("bitcast<$R>($A($0))")),
    row("intBitsToFloat", "in > fn", Inline("bitcast<$R>($A($0))")),
    row("uintBitsToFloat", "un > fn", Inline("bitcast<$R>($A($0))")),
    same("fma", "Fn Fn Fn > Fn"),
    row(
        "frexp",
        "Fn &in > Fn",
        Helper("let parts = frexp(a);\n*b = parts.exp;\nreturn parts.fract;"),
    ),
    row("ldexp", "Fn in > Fn", Helper("return ldexp(a, b);")),
    row("packUnorm2x16", "f2 > u1", Call("pack2x16unorm")),
    row("packSnorm2x16", "f2 > u1", Call("pack2x16snorm")),
    row("packHalf2x16", "f2 > u1", Call("pack2x16float")),
    row("packUnorm4x8", "f4 > u1", Call("pack4x8unorm")),
    row("packSnorm4x8", "f4 > u1", Call("pack4x8snorm")),
    row("unpackUnorm2x16", "u1 > f2", Call("unpack2x16unorm")),
    row("unpackSnorm2x16", "u1 > f2", Call("unpack2x16snorm")),
    row("unpackHalf2x16", "u1 > f2", Call("unpack2x16float")),
    row("unpackUnorm4x8", "u1 > f4", Call("unpack4x8unorm")),
    row("unpackSnorm4x8", "u1 > f4", Call("unpack4x8snorm")),
    same("length", "Fn > F1"),
    same("distance", "Fn Fn > F1"),
    same("dot", "Fv Fv > F1"),
    row("dot", "F1 F1 > F1", Helper("return a * b;")),
    same("cross", "F3 F3 > F3"),
    same("normalize", "Fv > Fv"),
    row("normalize", "F1 > F1", Call("sign")),
    row("faceforward", "Fv Fv Fv > Fv", Call("faceForward")),
    row("faceforward", "F1 F1 F1 > F1", Helper("return select(-a, a, c * b < 0.0);")),
    same("reflect", "Fv Fv > Fv"),
    row("reflect", "F1 F1 > F1", Helper("return a - 2.0 * b * a * b;")),
    same("refract", "Fv Fv F1 > Fv"),
    row("refract", "F1 F1 F1 > F1", Helper(REFRACT)),
    row(
        "matrixCompMult",
        "Fm Fm > Fm",
        Helper("var m: $R;\nfor (var i = 0; i < $C; i++) {\nm[i] = a[i] * b[i];\n}\nreturn m;"),
    ),
    row(
        "outerProduct",
        "Fv Fr > Fm",
        Helper("var m: $R;\nfor (var i = 0; i < $C; i++) {\nm[i] = a * b[i];\n}\nreturn m;"),
    ),
    same("transpose", "Fm > Ft"),
    same("determinant", "Fq > F1"),
    row("inverse", "Fw > Fw", Helper(INVERSE_2)),
    row("inverse", "Fx > Fx", Helper(INVERSE_3)),
    row("inverse", "Fy > Fy", Helper(INVERSE_4)),
    row("lessThan", "Nv Nv > bv", Compare(BinaryOp::Less)),
    row("lessThanEqual", "Nv Nv > bv", Compare(BinaryOp::LessEqual)),
    row("greaterThan", "Nv Nv > bv", Compare(BinaryOp::Greater)),
    row("greaterThanEqual", "Nv Nv > bv", Compare(BinaryOp::GreaterEqual)),
    row("equal", "Av Av > bv", Compare(BinaryOp::Equal)),
    row("notEqual", "Av Av > bv", Compare(BinaryOp::NotEqual)),
    same("any", "bv > b1"),
    same("all", "bv > b1"),
    row("not", "bv > bv", Inline("(!($0))")),
    row("uaddCarry", "un un &un > un", Helper("*c = $R(a + b < a);\nreturn a + b;")),
    row("usubBorrow", "un un &un > un", Helper("*c = $R(a < b);\nreturn a - b;")),
    row("umulExtended", "un un &un &un", Helper(MULTIPLY_EXTENDED)),
    row("imulExtended", "in in &in &in", Helper(MULTIPLY_EXTENDED)),
    row("bitfieldExtract", "In i1 i1 > In", Helper("return extractBits(a, u32(b), u32(c));")),
    row("bitfieldInsert", "In In i1 i1 > In", Helper("return insertBits(a, b, u32(c), u32(d));")),
    row("bitfieldReverse", "In > In", Call("reverseBits")),
    row("bitCount", "In > in", Inline("$R(countOneBits($0))")),
    row("findLSB", "In > in", Inline("$R(firstTrailingBit($0))")),
    row("findMSB", "In > in", Inline("$R(firstLeadingBit($0))")),
    row("dFdx", "fn > fn", Call("dpdx")),
    row("dFdxFine", "fn > fn", Call("dpdxFine")),
    row("dFdxCoarse", "fn > fn", Call("dpdxCoarse")),
    row("dFdy", "fn > fn", DerivativeInY("dpdy")),
    row("dFdyFine", "fn > fn", DerivativeInY("dpdyFine")),
    row("dFdyCoarse", "fn > fn", DerivativeInY("dpdyCoarse")),
    same("fwidth", "fn > fn"),
    same("fwidthFine", "fn > fn"),
    same("fwidthCoarse", "fn > fn"),
    // Since version 440, noise is defined to be zero.
    row("noise1", "fn > f1", Helper("return $R();")),
    row("noise2", "fn > f2", Helper("return $R();")),
    row("noise3", "fn > f3", Helper("return $R();")),
    row("noise4", "fn > f4", Helper("return $R();")),
    same("atomicAdd", "@M1 M1 > M1"),
    same("atomicMin", "@W1 W1 > W1"),
    same("atomicMax", "@W1 W1 > W1"),
    same("atomicAnd", "@W1 W1 > W1"),
    same("atomicOr", "@W1 W1 > W1"),
    same("atomicXor", "@W1 W1 > W1"),
    same("atomicExchange", "@M1 M1 > M1"),
    row("atomicCompSwap", "@W1 W1 W1 > W1", CompareAndSwap),
    row("atomicCounter", "@u1 > u1", Call("atomicLoad")),
    row("atomicCounterIncrement", "@u1 > u1", Inline("atomicAdd($0, 1u)")),
    row("atomicCounterDecrement", "@u1 > u1", Inline("(atomicSub($0, 1u) - 1u)")),
    row("atomicCounterAdd", "@u1 u1 > u1", Call("atomicAdd")),
    row("atomicCounterSubtract", "@u1 u1 > u1", Call("atomicSub")),
    row("atomicCounterMin", "@u1 u1 > u1", Call("atomicMin")),
    row("atomicCounterMax", "@u1 u1 > u1", Call("atomicMax")),
    row("atomicCounterAnd", "@u1 u1 > u1", Call("atomicAnd")),
    row("atomicCounterOr", "@u1 u1 > u1", Call("atomicOr")),
    row("atomicCounterXor", "@u1 u1 > u1", Call("atomicXor")),
    row("atomicCounterExchange", "@u1 u1 > u1", Call("atomicExchange")),
    row("atomicCounterCompSwap", "@u1 u1 u1 > u1", CompareAndSwap),
    row("barrier", "", Helper("workgroupBarrier();\nstorageBarrier();")),
    row("memoryBarrier", "", NOTHING),
    row("memoryBarrierAtomicCounter", "", NOTHING),
    row("memoryBarrierBuffer", "", NOTHING),
    row("memoryBarrierShared", "", NOTHING),
    row("memoryBarrierImage", "", NOTHING),
    row("groupMemoryBarrier", "", NOTHING),
    same("subgroupBarrier", ""),
    row("subgroupMemoryBarrier", "", NOTHING),
    row("subgroupMemoryBarrierBuffer", "", NOTHING),
    row("subgroupMemoryBarrierShared", "", NOTHING),
    row("subgroupMemoryBarrierImage", "", NOTHING),
    same("subgroupAll", "b1 > b1"),
    same("subgroupAny", "b1 > b1"),
    row(
        "subgroupAllEqual",
        "Nn > b1",
        Helper("return subgroupAll(all(a == subgroupBroadcastFirst(a)));"),
    ),
    row("subgroupAllEqual", "b1 > b1", Helper("return subgroupAll(a) == subgroupAny(a);")),
    row("anyInvocation", "b1 > b1", Call("subgroupAny")),
    row("allInvocations", "b1 > b1", Call("subgroupAll")),
    row("allInvocationsEqual", "b1 > b1", Helper("return subgroupAll(a) == subgroupAny(a);")),
    same("subgroupBallot", "b1 > u4"),
    row("subgroupBroadcast", "Nn u1 > Nn", Call("subgroupShuffle")),
    same("subgroupBroadcastFirst", "Nn > Nn"),
    same("subgroupShuffle", "Nn u1 > Nn"),
    same("subgroupShuffleXor", "Nn u1 > Nn"),
    same("subgroupShuffleUp", "Nn u1 > Nn"),
    same("subgroupShuffleDown", "Nn u1 > Nn"),
    same("subgroupAdd", "Nn > Nn"),
    same("subgroupMul", "Nn > Nn"),
    same("subgroupMin", "Nn > Nn"),
    same("subgroupMax", "Nn > Nn"),
    same("subgroupAnd", "In > In"),
    same("subgroupOr", "In > In"),
    same("subgroupXor", "In > In"),
    same("subgroupInclusiveAdd", "Nn > Nn"),
    same("subgroupInclusiveMul", "Nn > Nn"),
    same("subgroupExclusiveAdd", "Nn > Nn"),
    same("subgroupExclusiveMul", "Nn > Nn"),
    row("subgroupQuadBroadcast", "Nn u1 > Nn", Call("quadBroadcast")),
    row("subgroupQuadSwapHorizontal", "Nn > Nn", Call("quadSwapX")),
    row("subgroupQuadSwapVertical", "Nn > Nn", Call("quadSwapY")),
    row("subgroupQuadSwapDiagonal", "Nn > Nn", Call("quadSwapDiagonal")),
];
