//! The functions of textures and images. Their overloads follow from the parts of their names.

use std::rc::Rc;

use tweakgen_schema::Scalar::{F32, I32};

use crate::glsl::{
    opaque::{Opaque, OpaqueKind, Shape},
    types::{Direction, Parameter, Signature, Type},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TextureKind {
    Sample,
    /// Also `imageLoad`.
    Fetch,
    Gather,
    Size,
    Levels,
    Samples,
    Store,
    /// With WGSL's function.
    Atomic(&'static str),
}

/// What an argument is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Texture,
    /// With the layer, the reference of a comparison and the divisor, as far as they fit.
    Coordinate,
    Reference,
    /// Or the sample of a multisampled texture.
    Level,
    Bias,
    GradientX,
    GradientY,
    Offset,
    /// One offset for each of the four gathered texels.
    Offsets,
    Component,
    Texel,
}

/// One overload.
pub(crate) struct TextureFunction {
    pub kind: TextureKind,
    pub is_projected: bool,
    pub roles: Vec<Role>,
    pub signature: Rc<Signature>,
}

/// What the name of a function says.
#[derive(Clone, Copy)]
pub(crate) struct TextureName {
    kind: TextureKind,
    is_for_images: bool,
    /// `shadow2D` gives its result four times.
    is_old_shadow: bool,
    is_projected: bool,
    has_level: bool,
    has_gradients: bool,
    offset: Option<Role>,
}

impl TextureFunction {
    pub fn name(name: &str) -> Option<TextureName> {
        let starts = ["texture", "texelFetch", "shadow", "image"];
        let (start, mut rest) = starts.iter().find_map(|it| Some((*it, name.strip_prefix(it)?)))?;
        let mut take = |part: &str| rest.strip_prefix(part).map(|after| rest = after).is_some();
        // Before version 130, the name has the texture's shape.
        let has_shape = start != "image"
            && ["1D", "2DRect", "2DArray", "2D", "3D", "Cube"].into_iter().any(&mut take);
        let (_, kind) = [
            ("Size", TextureKind::Size),
            ("QueryLevels", TextureKind::Levels),
            ("Samples", TextureKind::Samples),
            ("Gather", TextureKind::Gather),
            ("Load", TextureKind::Fetch),
            ("Store", TextureKind::Store),
            ("AtomicAdd", TextureKind::Atomic("textureAtomicAdd")),
            ("AtomicMin", TextureKind::Atomic("textureAtomicMin")),
            ("AtomicMax", TextureKind::Atomic("textureAtomicMax")),
            ("AtomicAnd", TextureKind::Atomic("textureAtomicAnd")),
            ("AtomicOr", TextureKind::Atomic("textureAtomicOr")),
            ("AtomicXor", TextureKind::Atomic("textureAtomicXor")),
            ("", if start == "texelFetch" { TextureKind::Fetch } else { TextureKind::Sample }),
        ]
        .into_iter()
        .find(|(part, _)| take(part))?;
        let name = TextureName {
            kind,
            is_for_images: start == "image",
            is_old_shadow: start == "shadow" && !name.ends_with("EXT"),
            is_projected: take("Proj"),
            has_level: take("Lod"),
            has_gradients: take("Grad"),
            offset: [("Offsets", Role::Offsets), ("Offset", Role::Offset)]
                .into_iter()
                .find_map(|(part, role)| take(part).then_some(role)),
        };
        let is_whole = ["", "EXT", "ARB", "OES"].contains(&rest);
        let is_bare_word = (start == "shadow" && !has_shape)
            || (name.is_for_images && kind == TextureKind::Sample);
        (is_whole && !is_bare_word).then_some(name)
    }
}

impl TextureName {
    /// The overloads whose first argument is a `texture`.
    pub fn overloads(self, texture: Opaque) -> Vec<TextureFunction> {
        let (dimensions, layers) = (texture.dimensions(), u32::from(texture.is_array));
        let samples = matches!(self.kind, TextureKind::Sample | TextureKind::Gather);
        let fits = match texture.kind {
            OpaqueKind::Sampler => false,
            OpaqueKind::Image => self.is_for_images,
            OpaqueKind::Texture => !self.is_for_images && !samples,
            OpaqueKind::Combined => !self.is_for_images,
        };
        if !fits
            || (samples && texture.shape == Shape::Multisampled)
            || (texture.shape == Shape::Cube && (self.offset.is_some() || self.is_projected))
        {
            return Vec::new();
        }
        let texel = Type::vector(texture.scalar, 4);
        let place = (Role::Coordinate, Type::vector(I32, dimensions + layers));
        let level = texture.has_mipmaps().then_some((Role::Level, Type::INT));
        let offset = self.offset.map(|role| match Type::vector(I32, dimensions) {
            one if role == Role::Offset => (role, one),
            one => (role, Type::Array(Rc::new(one), Some(4))),
        });
        let make = |arguments: Vec<Option<(Role, Type)>>, result: &Type| {
            let first = (Role::Texture, Type::Opaque(texture));
            let (roles, types): (_, Vec<_>) =
                [first].into_iter().chain(arguments.into_iter().flatten()).unzip();
            let parameters = types.into_iter().map(|ty| Parameter { ty, direction: Direction::In });
            let signature = Signature { parameters: parameters.collect(), result: result.clone() };
            let (kind, is_projected) = (self.kind, self.is_projected);
            TextureFunction { kind, is_projected, roles, signature: Rc::new(signature) }
        };
        match self.kind {
            TextureKind::Size => {
                let sides = if texture.shape == Shape::Cube { 2 } else { dimensions };
                vec![make(vec![level], &Type::vector(I32, sides + layers))]
            }
            TextureKind::Levels | TextureKind::Samples => vec![make(Vec::new(), &Type::INT)],
            TextureKind::Fetch if texture.shape == Shape::Cube || texture.is_shadow => Vec::new(),
            TextureKind::Fetch => {
                let sample =
                    (texture.shape == Shape::Multisampled).then_some((Role::Level, Type::INT));
                vec![make(vec![Some(place), level.or(sample), offset], &texel)]
            }
            TextureKind::Store => {
                vec![make(vec![Some(place), Some((Role::Texel, texel))], &Type::Void)]
            }
            TextureKind::Atomic(_) => {
                let number = Type::vector(texture.scalar, 1);
                vec![make(vec![Some(place), Some((Role::Texel, number.clone()))], &number)]
            }
            TextureKind::Gather if dimensions == 1 || texture.shape == Shape::D3 => Vec::new(),
            TextureKind::Gather => {
                let place = Some((Role::Coordinate, Type::vector(F32, dimensions + layers)));
                let reference = texture.is_shadow.then_some((Role::Reference, Type::FLOAT));
                let component = (!texture.is_shadow).then_some((Role::Component, Type::INT));
                let with = |last| {
                    make(vec![place.clone(), reference.clone(), offset.clone(), last], &texel)
                };
                [None].into_iter().chain(component.map(Some)).map(with).collect()
            }
            TextureKind::Sample => {
                let needed = dimensions + layers + u32::from(texture.is_shadow);
                let sizes =
                    if self.is_projected { needed + 1..=4 } else { needed.min(4)..=needed.min(4) };
                let result =
                    if texture.is_shadow && !self.is_old_shadow { Type::FLOAT } else { texel };
                let gradient =
                    |role| self.has_gradients.then_some((role, Type::vector(F32, dimensions)));
                let takes_bias = !self.has_level && !self.has_gradients;
                let mut overloads = Vec::new();
                for size in sizes {
                    for bias in [None].into_iter().chain(takes_bias.then_some(Some(Role::Bias))) {
                        let arguments = vec![
                            Some((Role::Coordinate, Type::vector(F32, size))),
                            (needed > 4).then_some((Role::Reference, Type::FLOAT)),
                            self.has_level.then_some((Role::Level, Type::FLOAT)),
                            gradient(Role::GradientX),
                            gradient(Role::GradientY),
                            offset.clone(),
                            bias.map(|role| (role, Type::FLOAT)),
                        ];
                        overloads.push(make(arguments, &result));
                    }
                }
                overloads
            }
        }
    }
}
