//! Samplers, textures and images.
//!
//! Each is a WGSL variable whose name spells the way to it: `lights[1].shadow` is `lights_1_shadow`,
//! with `lights_1_shadow_sampler` beside it. Parameters are taken apart in the same way.

use super::{
    code::{Code, Stability},
    globals::binding,
    state::{CHOICE_END, CHOICE_START, Choice, HandleUse, Writer},
};
use crate::glsl::{
    interface::{self, SAMPLER_OFFSET},
    opaque::{Opaque, OpaqueKind, Shape},
    typed::{Expr, Global, GlobalId, Op},
    types::Type,
};

/// GLSL's names for the formats of images, and WGSL's.
const FORMATS: [(&str, &str); 40] = [
    ("r8", "r8unorm"),
    ("r8_snorm", "r8snorm"),
    ("r8ui", "r8uint"),
    ("r8i", "r8sint"),
    ("r16", "r16unorm"),
    ("r16_snorm", "r16snorm"),
    ("r16ui", "r16uint"),
    ("r16i", "r16sint"),
    ("r16f", "r16float"),
    ("r32ui", "r32uint"),
    ("r32i", "r32sint"),
    ("r32f", "r32float"),
    ("r64ui", "r64uint"),
    ("rg8", "rg8unorm"),
    ("rg8_snorm", "rg8snorm"),
    ("rg8ui", "rg8uint"),
    ("rg8i", "rg8sint"),
    ("rg16", "rg16unorm"),
    ("rg16_snorm", "rg16snorm"),
    ("rg16ui", "rg16uint"),
    ("rg16i", "rg16sint"),
    ("rg16f", "rg16float"),
    ("rg32ui", "rg32uint"),
    ("rg32i", "rg32sint"),
    ("rg32f", "rg32float"),
    ("rgba8", "rgba8unorm"),
    ("rgba8_snorm", "rgba8snorm"),
    ("rgba8ui", "rgba8uint"),
    ("rgba8i", "rgba8sint"),
    ("rgba16", "rgba16unorm"),
    ("rgba16_snorm", "rgba16snorm"),
    ("rgba16ui", "rgba16uint"),
    ("rgba16i", "rgba16sint"),
    ("rgba16f", "rgba16float"),
    ("rgba32ui", "rgba32uint"),
    ("rgba32i", "rgba32sint"),
    ("rgba32f", "rgba32float"),
    ("rgb10_a2", "rgb10a2unorm"),
    ("rgb10_a2ui", "rgb10a2uint"),
    ("r11f_g11f_b10f", "rg11b10ufloat"),
];

const SAMPLER_SUFFIX: &str = "_sampler";

/// A value that is, or holds, samplers and textures.
pub(super) struct Handle {
    name: String,
    /// Into a binding array, in its brackets.
    index: String,
    /// The sampler that a constructor has put with a texture.
    sampler: Option<Code>,
    pub usage: HandleUse,
}

impl Handle {
    /// The variable whose name goes on with `suffix`.
    pub fn part(&self, suffix: &str) -> Code {
        match &self.sampler {
            Some(sampler) if suffix == SAMPLER_SUFFIX => sampler.clone(),
            _ => Code::primary(format!("{}{suffix}{}", self.name, self.index)),
        }
    }

    pub fn sampler(&self) -> Code {
        self.part(SAMPLER_SUFFIX)
    }
}

/// The WGSL variables for the samplers and textures in `ty`, each as its suffix and its type.
pub(super) fn handle_variables(ty: &Type, usage: HandleUse) -> Vec<(String, String)> {
    let mut variables = Vec::new();
    for interface::Part { suffix, opaque, .. } in interface::opaque_parts(ty) {
        let is_depth = opaque.is_shadow || usage.is_depth;
        let sampler = if is_depth { "sampler_comparison" } else { "sampler" }.to_owned();
        if opaque.kind == OpaqueKind::Sampler {
            variables.push((suffix, sampler));
            continue;
        }
        variables.push((suffix.clone(), texture_type(opaque, is_depth, usage)));
        if opaque.kind == OpaqueKind::Combined {
            variables.push((suffix + SAMPLER_SUFFIX, sampler));
        }
    }
    variables
}

fn texture_type(opaque: Opaque, is_depth: bool, usage: HandleUse) -> String {
    let shape = match opaque.shape {
        Shape::D1 => "1d",
        Shape::D2 | Shape::Rect => "2d",
        Shape::Multisampled => "multisampled_2d",
        Shape::D3 => "3d",
        Shape::Cube => "cube",
    };
    let array = if opaque.is_array { "_array" } else { "" };
    match usage.storage {
        Some((format, access)) if opaque.kind == OpaqueKind::Image => {
            format!("texture_storage_{shape}{array}<{format}, {access}>")
        }
        _ if is_depth => format!("texture_depth_{shape}{array}"),
        _ => format!("texture_{shape}{array}<{}>", opaque.scalar.name()),
    }
}

fn usage_of(global: &Global) -> HandleUse {
    let qualifiers = &global.variable.qualifiers;
    let access = match (qualifiers.is_read_only, qualifiers.is_write_only) {
        _ if !global.atomics.is_empty() => "atomic",
        (true, _) => "read",
        (_, true) => "write",
        _ => "read_write",
    };
    let format = FORMATS.iter().find(|(name, _)| qualifiers.has(name));
    HandleUse { is_depth: global.is_depth, storage: format.map(|&(_, format)| (format, access)) }
}

impl Writer<'_> {
    pub(super) fn handle(&mut self, expression: &Expr) -> Handle {
        let whole = |name, usage| Handle { name, index: String::new(), sampler: None, usage };
        let operands = &expression.operands;
        match expression.op {
            Op::Global(id) => whole(self.global_handle(id), usage_of(&self.module.globals[id.0])),
            Op::Local(id) => {
                let (name, usage) = self.function.variables[id.0].handle.clone();
                whole(name, usage)
            }
            Op::Member(index) => {
                let mut handle = self.handle(&operands[0]);
                if let Type::Struct(body) = &operands[0].ty {
                    handle.name.extend(["_", &body.members[index].name.text]);
                }
                handle
            }
            Op::Index => {
                let mut handle = self.handle(&operands[0]);
                let index = self.expression(&operands[1]);
                if interface::is_binding_array(&operands[0].ty) {
                    handle.index = format!("[{}]", self.pinned(index));
                } else {
                    handle.name += &self.element_suffix(index, &operands[1], &operands[0].ty);
                }
                handle
            }
            Op::Construct => {
                let texture = self.handle(&operands[0]);
                Handle { sampler: Some(self.handle(&operands[1]).part("")), ..texture }
            }
            _ => {
                self.error(
                    expression.range,
                    "a sampler or an image cannot be the result of an operator",
                );
                whole(String::new(), HandleUse::default())
            }
        }
    }

    /// What follows the name of an array whose elements are bindings of their own.
    pub(super) fn element_suffix(&mut self, index: Code, source: &Expr, array: &Type) -> String {
        if let Some(&[number]) = self.module.value_of(source) {
            return format!("_{}", f64::from(number));
        }
        let index = Code { stability: Stability::Changing, ..self.snapshot(index) };
        let count = array.element().and_then(|(_, count)| count).unwrap_or(1);
        self.function.choices.push(Choice { index, count });
        format!("_{CHOICE_START}{}{CHOICE_END}", self.function.choices.len() - 1)
    }

    pub(super) fn global_handle(&mut self, id: GlobalId) -> String {
        if let Some(name) = self.handles.get(&id) {
            return name.clone();
        }
        let global = &self.module.globals[id.0];
        let (variable, usage) = (&global.variable, usage_of(global));
        let parts = interface::opaque_parts(&variable.ty);
        if usage.storage.is_none() && parts.iter().any(|it| it.opaque.kind == OpaqueKind::Image) {
            let help = "write it as in `layout(rgba8)`".to_owned();
            self.error(variable.name.range, "wgpu needs the format of an image").help = Some(help);
        }
        let variables = handle_variables(&variable.ty, usage);
        let suffixes: Vec<_> = variables.iter().map(|(suffix, _)| suffix.clone()).collect();
        let name = self.output.names.family(&variable.name.text, &suffixes, true);
        let mut slots = Vec::new();
        for (_, position) in &self.resources.of(self.stage.kind, id).parts {
            let resource = &self.resources.all[*position];
            let sampler = resource.slot.map(|(group, binding)| (group, binding + SAMPLER_OFFSET));
            slots.extend(
                [resource.slot].into_iter().chain(resource.is_combined().then_some(sampler)),
            );
            self.output.declared_resources.insert(*position);
        }
        for ((suffix, mut ty), slot) in variables.into_iter().zip(slots) {
            if let Type::Array(_, length) = variable.ty
                && interface::is_binding_array(&variable.ty)
            {
                ty = self.binding_array(&ty, length);
            }
            self.declare(
                &format!("{}var {name}{suffix}: {ty};", binding(slot)),
                variable.name.range,
            );
        }
        self.handles.insert(id, name.clone());
        name
    }
}
