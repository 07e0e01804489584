//! The blocks, loose uniforms, textures and samplers of a program, each with its one binding.

use std::{collections::HashMap, rc::Rc};

use super::{
    layout::{Form, Laid, Member, lay_out},
    loose::{add_loose, loose_block, resolution},
    parts::{block_parts, is_binding_array, opaque_parts},
    resource::{
        Key, LOOSE, Resource, ResourceKind, SAMPLER_OFFSET, Slot, UNNUMBERED, disagreement,
        is_tagged,
    },
};
use crate::{
    diagnostic::Fallible,
    glsl::{
        program::Program,
        qualifiers::Storage,
        typed::{Global, GlobalId, GlobalKind},
        types::{Name, Struct, Type, Variable},
    },
    model::Stage,
};

/// No device has more for one stage, but in a binding array.
const MOST_PARTS: usize = 256;

pub(crate) struct Resources {
    /// In source order.
    pub all: Vec<Resource>,
    /// The uniform from which the height of the target is taken, if `gl_FragCoord` is flipped.
    pub resolution: Option<GlobalId>,
    bound: HashMap<(Stage, GlobalId), Bound>,
}

/// The bindings of one uniform or buffer of one stage.
#[derive(Default)]
pub(crate) struct Bound {
    /// For a block, with the members that this stage declares.
    pub laid: Option<Laid>,
    /// Each with what follows the variable's name, and its position in [`Resources::all`].
    pub parts: Vec<(String, usize)>,
}

impl Resources {
    pub fn gather(program: &mut Program) -> Fallible<Self> {
        let mut resources =
            Self { all: Vec::new(), resolution: resolution(program), bound: HashMap::new() };
        let (mut loose, mut loose_position) = (Vec::new(), None);
        for (index, stage) in program.stages.iter().enumerate() {
            let is_bound = |it: &Global| matches!(it.storage(), Storage::Uniform | Storage::Buffer);
            for (id, global) in stage.module.globals().filter(|(_, it)| is_bound(it)) {
                if global.block().is_none() && global.variable.ty.has_data() {
                    loose_position.get_or_insert(resources.all.len());
                    add_loose(&mut loose, program, index, &global.variable)?;
                }
                let bound = match global.block() {
                    Some(body) => resources.add_block(program, index, global, body)?,
                    None => resources.add_opaques(program, index, &global.variable)?,
                };
                resources.bound.insert((stage.kind, id), bound);
            }
        }
        if let Some(position) = loose_position {
            resources.all.insert(position, loose_block(program, loose)?);
            let parts = resources.bound.values_mut().flat_map(|it| &mut it.parts);
            parts.for_each(|(_, at)| *at += usize::from(*at >= position));
        }
        resources.number(program)?;
        Ok(resources)
    }

    /// For a uniform or a buffer.
    pub fn of(&self, stage: Stage, global: GlobalId) -> &Bound {
        &self.bound[&(stage, global)]
    }

    pub fn loose(&self) -> Option<&Resource> {
        self.all.iter().find(|it| it.key == Key::Loose)
    }

    /// The position of what an earlier stage has declared for the same thing.
    fn twin(&mut self, stage: usize, key: &Key) -> Option<usize> {
        let position =
            self.all.iter().position(|other| other.last_stage != stage && other.key == *key)?;
        self.all[position].last_stage = stage;
        Some(position)
    }

    fn add_block(
        &mut self,
        program: &Program,
        index: usize,
        global: &Global,
        body: &Rc<Struct>,
    ) -> Fallible<Bound> {
        let (stage, variable) = (&program.stages[index], &global.variable);
        if let Type::Array(element, _) = &variable.ty
            && (matches!(**element, Type::Array(..)) || variable.qualifiers.has("push_constant"))
        {
            return Err(stage.error(&variable.name, "wgpu has no such array of blocks"));
        }
        let laid = lay_out(body, &variable.qualifiers, stage)?;
        let mut parts = Vec::new();
        for (number, suffix) in block_parts(&variable.ty).into_iter().enumerate() {
            let (key, slot) = identify(program, &body.name, variable, number, &suffix);
            let position = self.twin(index, &key);
            match position {
                Some(twin) => merge(&mut self.all[twin], &laid, program, index)?,
                None => {
                    let is_anonymous =
                        matches!(global.kind, GlobalKind::Block { is_anonymous: true });
                    let kind = ResourceKind::Block {
                        stages: vec![index; laid.members().len()],
                        laid: laid.clone(),
                        is_anonymous,
                    };
                    let name = Name {
                        text: format!("{}{suffix}", variable.name.text).into(),
                        ..variable.name
                    };
                    self.all.push(Resource {
                        stage: index,
                        name,
                        slot,
                        kind,
                        key,
                        last_stage: index,
                    });
                }
            }
            parts.push((suffix, position.unwrap_or(self.all.len() - 1)));
        }
        Ok(Bound { laid: Some(laid), parts })
    }

    fn add_opaques(
        &mut self,
        program: &Program,
        index: usize,
        variable: &Variable,
    ) -> Fallible<Bound> {
        let stage = &program.stages[index];
        if variable.ty.totals().opaques > MOST_PARTS && !is_binding_array(&variable.ty) {
            return Err(
                stage.error(&variable.name, format!("this holds more than {MOST_PARTS} samplers"))
            );
        }
        let mut bound = Bound::default();
        for (number, part) in opaque_parts(&variable.ty).into_iter().enumerate() {
            let text = format!("{}{}", variable.name.text, part.suffix).into();
            let name = Name { text, range: part.member.unwrap_or(variable.name.range) };
            let ty = if is_binding_array(&variable.ty) {
                variable.ty.clone()
            } else {
                Type::Opaque(part.opaque)
            };
            let (key, slot) = identify(program, &variable.name, variable, number, &part.suffix);
            let position = self.twin(index, &key);
            match position.map(|it| &self.all[it]) {
                Some(Resource { kind: ResourceKind::Opaque(other), .. }) if other.ty == ty => {}
                Some(twin) => {
                    return Err(disagreement(
                        stage,
                        &name,
                        &program.stages[twin.stage],
                        &twin.name,
                    ));
                }
                None => {
                    let kind = ResourceKind::Opaque(Variable::bare(
                        name.clone(),
                        ty,
                        variable.qualifiers.clone(),
                    ));
                    self.all.push(Resource {
                        stage: index,
                        name,
                        slot,
                        kind,
                        key,
                        last_stage: index,
                    });
                }
            }
            bound.parts.push((part.suffix, position.unwrap_or(self.all.len() - 1)));
        }
        Ok(bound)
    }

    /// What has no binding gets the lowest free one. OpenGL numbers textures and blocks apart, so
    /// there the later of two with one number moves.
    fn number(&mut self, program: &Program) -> Fallible<()> {
        let mut order: Vec<_> =
            (0..self.all.len()).filter(|&index| self.all[index].slot.is_some()).collect();
        order.sort_by_key(|&index| {
            (
                self.all[index].slot.is_some_and(|(_, binding)| binding == UNNUMBERED),
                *self.all[index].name.text != *LOOSE,
            )
        });
        let mut taken = Vec::new();
        for index in order {
            let resource = &mut self.all[index];
            let Some((group, wanted)) = resource.slot else { continue };
            let slots = |binding: u32| {
                [Some(binding), resource.is_combined().then_some(binding + SAMPLER_OFFSET)]
                    .into_iter()
                    .flatten()
                    .map(|it| (group, it))
                    .collect::<Vec<_>>()
            };
            let is_free = |binding: &u32| slots(*binding).iter().all(|slot| !taken.contains(slot));
            let binding = match wanted {
                UNNUMBERED => (0..).find(is_free).unwrap_or(0),
                _ if is_free(&wanted) => wanted,
                _ if program.dialect.is_opengl() => (0..).find(is_free).unwrap_or(0),
                _ => {
                    let error = program.stages[resource.stage]
                        .error(&resource.name, format!("binding {wanted} of set {group} is taken"));
                    return Err(error.help(format!("the sampler of a combined sampler takes its binding plus {SAMPLER_OFFSET}")).into());
                }
            };
            taken.extend(slots(binding));
            resource.slot = Some((group, binding));
        }
        Ok(())
    }
}

/// The key and the wanted slot of a variable's part. In OpenGL the parts take the bindings from the
/// variable's on. In Vulkan those belong to others, so the later parts get free ones.
fn identify(
    program: &Program,
    name: &Name,
    variable: &Variable,
    part: usize,
    suffix: &str,
) -> (Key, Slot) {
    let qualifiers = &variable.qualifiers;
    let (set, first) =
        (qualifiers.value("set").unwrap_or(0), qualifiers.value("binding").unwrap_or(UNNUMBERED));
    let slot =
        |binding: u32| (!qualifiers.has("push_constant")).then_some((set, binding.min(UNNUMBERED)));
    if program.dialect.is_opengl() {
        (Key::Name(name.text.clone(), suffix.to_owned()), slot(first.saturating_add(part as u32)))
    } else {
        (
            Key::Slot(slot(first), suffix.to_owned()),
            slot(if part == 0 { first } else { UNNUMBERED }),
        )
    }
}

/// Adds the members that only a later stage declares. Each stage may declare just the part that it reads.
fn merge(resource: &mut Resource, later: &Laid, program: &Program, index: usize) -> Fallible<()> {
    let (stage, first_stage) = (&program.stages[index], &program.stages[resource.stage]);
    let ResourceKind::Block {
        laid: Laid { form: Form::Struct(_, members), size, .. }, stages, ..
    } = &mut resource.kind
    else {
        return Err(disagreement(
            stage,
            &later.members()[0].variable.name,
            first_stage,
            &resource.name,
        ));
    };
    for member in later.members() {
        let overlaps = |other: &Member| {
            other.offset < member.offset + member.laid.size
                && member.offset < other.offset + other.laid.size
        };
        match members.iter().position(overlaps) {
            Some(at)
                if members[at].offset != member.offset
                    || members[at].laid.size != member.laid.size
                    || !members[at].laid.ty.matches(&member.laid.ty) =>
            {
                return Err(disagreement(
                    stage,
                    &member.variable.name,
                    first_stage,
                    &members[at].variable.name,
                ));
            }
            Some(at) if is_tagged(stage, &member.variable) => {
                (members[at], stages[at]) = (member.clone(), index)
            }
            Some(_) => {}
            None => {
                let at = members.partition_point(|other| other.offset < member.offset);
                members.insert(at, member.clone());
                stages.insert(at, index);
            }
        }
    }
    *size = later.size.max(*size);
    Ok(())
}
