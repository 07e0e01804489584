//! Calls of the functions of textures and images.
//!
//! wgpu has a picture's top row first, and OpenGL its bottom row. So in OpenGL's dialects, the y of
//! each coordinate, gradient and offset into a 2D texture is flipped.

use tweakgen_schema::Scalar;

use super::{
    code::{Code, Stability},
    handles::Handle,
    operators::infix,
    state::Writer,
};
use crate::{
    glsl::{
        builtins::{Role, TextureFunction, TextureKind},
        fold,
        opaque::{Opaque, OpaqueKind, Shape},
        syntax::BinaryOp::{Add, Divide, Multiply},
        typed::Expr,
        types::Type,
    },
    model::{Number, Stage},
};

/// A call whose arguments are written.
struct Lookup<'e> {
    call: &'e Expr,
    function: &'e TextureFunction,
    ty: Opaque,
    handle: Handle,
    is_flipped: bool,
    /// Without the texture.
    arguments: Vec<Code>,
}

/// The parts of GLSL's coordinate.
struct Coordinate {
    place: Code,
    layer: Option<Code>,
    reference: Option<Code>,
}

impl Lookup<'_> {
    fn source(&self, role: Role) -> Option<&Expr> {
        Some(&self.call.operands[self.function.roles.iter().position(|it| *it == role)?])
    }

    fn argument(&self, role: Role) -> Option<Code> {
        Some(self.arguments[self.function.roles.iter().position(|it| *it == role)? - 1].clone())
    }

    fn query(&self, function: &str, level: Option<Code>) -> Code {
        Code::call(function, &[self.handle.part("")].into_iter().chain(level).collect::<Vec<_>>())
    }

    fn is_depth(&self) -> bool {
        self.ty.is_shadow || self.handle.usage.is_depth
    }

    /// A gradient or an offset.
    fn direction(&self, code: Code) -> Code {
        let flip = Code::constant("vec2(1, -1)".to_owned());
        if self.is_flipped { infix(Multiply, &code, &flip) } else { code }
    }
}

fn constant(text: &str) -> Code {
    Code::constant(text.to_owned())
}

impl Writer<'_> {
    pub(super) fn texture_call(
        &mut self,
        call: &Expr,
        function: &TextureFunction,
        needs_value: bool,
    ) -> Code {
        let Type::Opaque(ty) = call.operands[0].ty else {
            unreachable!("the first argument is a texture")
        };
        let (handle, arguments) =
            (self.handle(&call.operands[0]), self.arguments(&call.operands[1..]));
        let is_flipped = self.stage.dialect.is_opengl()
            && ty.kind == OpaqueKind::Combined
            && ty.dimensions() == 2;
        let lookup = Lookup { call, function, ty, handle, is_flipped, arguments };
        let texel = match function.kind {
            TextureKind::Size => return self.size(&lookup),
            TextureKind::Levels => {
                return Code::call("i32", &[lookup.query("textureNumLevels", None)]);
            }
            TextureKind::Samples => {
                return Code::call("i32", &[lookup.query("textureNumSamples", None)]);
            }
            TextureKind::Gather => return self.gather(&lookup),
            TextureKind::Store | TextureKind::Atomic(_) => {
                if needs_value {
                    self.error(
                        call.range,
                        "in wgpu, an atomic function of an image gives no result",
                    );
                }
                let name = if let TextureKind::Atomic(name) = function.kind {
                    name
                } else {
                    "textureStore"
                };
                let store = self.at_texel(name, &lookup, Role::Texel);
                self.line(format!("{store};"));
                return Code::primary(String::new());
            }
            TextureKind::Fetch => self.at_texel("textureLoad", &lookup, Role::Level),
            TextureKind::Sample if ty.scalar != Scalar::F32 => {
                return self.nearest_integers(&lookup);
            }
            TextureKind::Sample => self.sample(&lookup),
        };
        match (lookup.is_depth(), ty.is_shadow) {
            (true, true) if call.ty != Type::FLOAT => {
                Code::call("vec4f", &[Code::call("vec3f", &[texel]), constant("1.0")])
            }
            (true, false) => Code::call("vec4f", &[texel, constant("0.0, 0.0, 1.0")]),
            _ => texel,
        }
    }

    fn size(&mut self, lookup: &Lookup<'_>) -> Code {
        let level = lookup.argument(Role::Level);
        let mut size = lookup.query("textureDimensions", level);
        if lookup.ty.is_array {
            size = Code::call("vec3u", &[size, lookup.query("textureNumLayers", None)]);
        }
        self.construct_from(&lookup.call.ty, &[size])
    }

    /// The size of the first level, in floats.
    fn extent(&mut self, lookup: &Lookup<'_>) -> Code {
        let ty = Type::vector(Scalar::F32, lookup.ty.dimensions());
        self.construct_from(&ty, &[lookup.query("textureDimensions", None)])
    }

    fn coordinate(&mut self, lookup: &Lookup<'_>) -> Coordinate {
        let (mut place, dimensions) = (lookup.arguments[0].clone(), lookup.ty.dimensions());
        let given = lookup.call.operands[1].ty.numeric().map_or(1, |it| it.rows);
        let mut reference = lookup.argument(Role::Reference);
        if given == dimensions {
            return Coordinate { place, layer: None, reference };
        }
        place = Code { stability: Stability::Changing, ..self.reusable(place) };
        if lookup.function.is_projected {
            place = self.snapshot(infix(Divide, &place, &place.components(given - 1, 1)));
        }
        let layer = lookup.ty.is_array.then(|| place.components(dimensions, 1));
        if lookup.ty.is_shadow && reference.is_none() {
            reference = Some(place.components(dimensions + u32::from(layer.is_some()), 1));
        }
        Coordinate { place: place.components(0, dimensions), layer, reference }
    }

    /// A call with whole coordinates, and then the argument for `last`.
    fn at_texel(&mut self, function: &str, lookup: &Lookup<'_>, last: Role) -> Code {
        let Coordinate { mut place, layer, .. } = self.coordinate(lookup);
        let needs_level = lookup.ty.kind != OpaqueKind::Image;
        let last = lookup
            .argument(last)
            .or_else(|| needs_level.then(|| constant("0")))
            .map(|it| self.reusable(it));
        if let Some(offset) = lookup.argument(Role::Offset) {
            place = infix(Add, &self.snapshot(place), &offset);
        }
        if lookup.is_flipped {
            let size =
                lookup.query("textureDimensions", last.clone().filter(|_| lookup.ty.has_mipmaps()));
            let body = |_: &mut Self| "return vec2(a.x, i32(b.y) - 1 - a.y);".to_owned();
            let types =
                (&["vec2i".to_owned(), "vec2u".to_owned()][..], &Type::vector(Scalar::I32, 2));
            place = self.call_helper("flip", types, &[place, size], body);
        }
        Code::call(
            function,
            &[lookup.handle.part(""), place]
                .into_iter()
                .chain(layer)
                .chain(last)
                .collect::<Vec<_>>(),
        )
    }

    /// The texture, the sampler and the parts of the coordinate, with the offset that WGSL can take.
    /// Any other offset is added to the coordinate.
    fn sampled_at(
        &mut self,
        lookup: &Lookup<'_>,
        offset: Option<(Code, Option<&[Number]>)>,
    ) -> (Vec<Code>, Option<Code>) {
        let Coordinate { mut place, layer, reference } = self.coordinate(lookup);
        let float = Type::vector(Scalar::F32, lookup.ty.dimensions());
        if lookup.ty.shape == Shape::Rect {
            place = infix(Divide, &place, &self.extent(lookup));
        }
        let fits = |numbers: &[Number]| {
            numbers.len() > 1 && numbers.iter().all(|&it| (-7..=7).contains(&fold::whole(it)))
        };
        let offset = offset.and_then(|(code, numbers)| {
            if numbers.is_some_and(fits) {
                return Some(lookup.direction(code));
            }
            let distance =
                infix(Divide, &self.construct_from(&float, &[code]), &self.extent(lookup));
            place = infix(Add, &place, &distance);
            None
        });
        if lookup.is_flipped {
            let body = |_: &mut Self| "return vec2(a.x, 1.0 - a.y);".to_owned();
            place = self.call_helper("flip", (&["vec2f".to_owned()], &float), &[place], body);
        }
        let layer = layer.map(|it| Code::call("i32", &[Code::call("round", &[it])]));
        let arguments = [lookup.handle.part(""), lookup.handle.sampler(), place];
        (arguments.into_iter().chain(layer).chain(reference).collect(), offset)
    }

    fn offset<'e>(&self, lookup: &'e Lookup<'_>) -> Option<(Code, Option<&'e [Number]>)> {
        Some((lookup.argument(Role::Offset)?, self.module.value_of(lookup.source(Role::Offset)?)))
    }

    fn sample(&mut self, lookup: &Lookup<'_>) -> Code {
        let (mut arguments, offset) = self.sampled_at(lookup, self.offset(lookup));
        let (level, bias) = (lookup.argument(Role::Level), lookup.argument(Role::Bias));
        let gradients = lookup.argument(Role::GradientX).zip(lookup.argument(Role::GradientY));
        // Only a fragment has neighbours from which to choose a level.
        let is_automatic =
            self.stage.kind == Stage::Fragment && level.is_none() && gradients.is_none();
        let function = if lookup.is_depth() {
            let numbers = lookup
                .source(Role::Level)
                .or(lookup.source(Role::Bias))
                .map(|it| self.module.value_of(it));
            if gradients.is_some() || numbers.is_some_and(|it| it != Some(&[Number::Float(0.0)])) {
                self.warn(lookup.call.range, "wgpu cannot choose the level of a depth texture here, and ignores that argument");
            }
            arguments.extend((!lookup.ty.is_shadow && !is_automatic).then(|| constant("0")));
            match (lookup.ty.is_shadow, is_automatic) {
                (true, true) => "textureSampleCompare",
                (true, false) => "textureSampleCompareLevel",
                (false, true) => "textureSample",
                (false, false) => "textureSampleLevel",
            }
        } else if lookup.ty.shape == Shape::D1 {
            // wgpu's 1D textures have one level.
            arguments.extend((!is_automatic).then(|| constant("0.0")));
            if is_automatic { "textureSample" } else { "textureSampleLevel" }
        } else if let Some((x, y)) = gradients {
            arguments.extend([lookup.direction(x), lookup.direction(y)]);
            "textureSampleGrad"
        } else if !is_automatic {
            arguments.push(level.unwrap_or_else(|| constant("0.0")));
            "textureSampleLevel"
        } else {
            let function = if bias.is_some() { "textureSampleBias" } else { "textureSample" };
            arguments.extend(bias);
            function
        };
        arguments.extend(offset);
        Code::call(function, &arguments)
    }

    fn gather(&mut self, lookup: &Lookup<'_>) -> Code {
        let component = match lookup.source(Role::Component).map(|it| self.module.value_of(it)) {
            None => 0,
            Some(Some(&[Number::Whole(component @ 0..=3)])) => component,
            Some(_) => {
                self.error(
                    lookup.call.range,
                    "the component of `textureGather` must be a constant from 0 to 3",
                );
                0
            }
        };
        let gather_at = |writer: &mut Self, offset| {
            let (arguments, offset) = writer.sampled_at(lookup, offset);
            let component = (!lookup.is_depth()).then(|| Code::constant(component.to_string()));
            let function =
                if lookup.ty.is_shadow { "textureGatherCompare" } else { "textureGather" };
            let four = Code::call(
                function,
                &component.into_iter().chain(arguments).chain(offset).collect::<Vec<_>>(),
            );
            if lookup.is_flipped { four.suffixed(".wzyx") } else { four }
        };
        let Some(offsets) = lookup.argument(Role::Offsets) else {
            return gather_at(self, self.offset(lookup));
        };
        let offsets = self.snapshot(offsets);
        let texels = [0, 1, 2, 3].map(|it| {
            gather_at(self, Some((offsets.suffixed(&format!("[{it}]")), None))).suffixed(".w")
        });
        self.construct_from(&lookup.call.ty, &texels)
    }

    /// WGSL samples no integers, but gathers them. A quarter past a texel's middle, that texel is the last of the four.
    fn nearest_integers(&mut self, lookup: &Lookup<'_>) -> Code {
        let level = lookup.source(Role::Level).map(|it| self.module.value_of(it));
        if lookup.ty.dimensions() != 2 || level.is_some_and(|it| it != Some(&[Number::Float(0.0)]))
        {
            let message = "of a texture of integers, wgpu samples only the first level in 2D";
            self.error(lookup.call.range, message).help = Some("use `texelFetch`".to_owned());
        }
        let (mut arguments, offset) = self.sampled_at(lookup, self.offset(lookup));
        let size = self.extent(lookup);
        let corner = Code::call("floor", &[infix(Multiply, &arguments[2], &size)]);
        arguments[2] = infix(Divide, &infix(Add, &corner, &constant("0.75")), &size);
        arguments.extend(offset);
        let channels = ["0", "1", "2", "3"].map(|it| {
            Code::call("textureGather", &[&[constant(it)], &arguments[..]].concat()).suffixed(".w")
        });
        self.construct_from(&lookup.call.ty, &channels)
    }
}
