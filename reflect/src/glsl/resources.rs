//! The blocks, loose uniforms, textures and samplers of a program, each with its one binding.

use std::rc::Rc;

use super::{
    declarations::{Block, GlslItem},
    layout::{Form, Laid, Member, lay_out},
    loose::{add_loose, loose_block, resolution},
    program::Program,
    qualifiers::{Qualifiers, Storage},
    resource::{
        LOOSE, Resource, ResourceKind, SAMPLER_OFFSET, Slot, UNNUMBERED, disagreement, is_tagged,
    },
    tokens::Token,
    types::{self, Type, Variable},
};
use crate::{diagnostic::Fallible, model::Stage};

pub(super) struct Resources {
    /// In source order.
    pub all: Vec<Resource>,
    /// The loose uniform from which the height of the target is taken, if `gl_FragCoord` is flipped.
    pub resolution: Option<Rc<str>>,
}

impl Resources {
    pub fn gather(program: &mut Program) -> Fallible<Self> {
        let mut resources = Self { all: Vec::new(), resolution: resolution(program) };
        let mut loose: Vec<(usize, Variable)> = Vec::new();
        let mut loose_position = None;
        for (index, stage) in program.stages.iter().enumerate() {
            for item in &stage.items {
                match item {
                    GlslItem::Block(block)
                        if matches!(
                            block.qualifiers.storage,
                            Storage::Uniform | Storage::Buffer
                        ) =>
                    {
                        resources.add_block(program, index, block)?
                    }
                    GlslItem::Variable(variable)
                        if variable.qualifiers.storage == Storage::Uniform =>
                    {
                        match variable.ty.leaf() {
                            Type::Opaque(name) if types::is_opaque(name) => {
                                resources.add_opaque(program, index, variable)?
                            }
                            _ => {
                                loose_position.get_or_insert(resources.all.len());
                                add_loose(&mut loose, program, index, variable)?;
                            }
                        }
                    }
                    _ => {}
                }
            }
        }
        if let Some(position) = loose_position {
            resources.all.insert(position, loose_block(program, loose)?);
        }
        resources.number(program)?;
        Ok(resources)
    }

    /// What a stage declares under `name`.
    pub fn of(&self, stage: Stage, name: &str) -> Option<&Resource> {
        self.all.iter().find(|resource| {
            resource.names.iter().any(|(kind, own)| *kind == stage && **own == *name)
        })
    }

    /// What an earlier stage has declared for the same thing: Vulkan goes by the slot, OpenGL by the name.
    fn twin(
        &mut self,
        program: &Program,
        stage: Stage,
        name: &Token,
        slot: Slot,
    ) -> Option<&mut Resource> {
        let is_same = |other: &Resource| {
            if program.dialect.is_opengl() {
                *other.names[0].1 == *name.text
            } else {
                other.slot == slot
            }
        };
        self.all
            .iter_mut()
            .find(|other| other.names.iter().all(|(kind, _)| *kind != stage) && is_same(other))
    }

    fn add_block(&mut self, program: &Program, index: usize, block: &Block) -> Fallible<()> {
        let (stage, qualifiers, name) =
            (&program.stages[index], &block.qualifiers, &block.body.name);
        let laid = lay_out(block, stage)?;
        let slot = (!qualifiers.has("push_constant")).then(|| slot_of(qualifiers));
        if let Some(twin) = self.twin(program, stage.kind, name, slot) {
            twin.names.push((stage.kind, name.text.clone()));
            return merge(twin, &laid, program, index);
        }
        let kind = ResourceKind::Block {
            stages: vec![index; laid.members().len()],
            laid,
            qualifiers: qualifiers.clone(),
            is_anonymous: block.instance.is_none(),
        };
        let own_name = block.instance.as_ref().map_or(name, |instance| &instance.name).clone();
        self.all.push(Resource {
            stage: index,
            name: own_name,
            slot,
            kind,
            names: vec![(stage.kind, name.text.clone())],
        });
        Ok(())
    }

    fn add_opaque(&mut self, program: &Program, index: usize, variable: &Variable) -> Fallible<()> {
        let (stage, slot) = (&program.stages[index], Some(slot_of(&variable.qualifiers)));
        let own_name = (stage.kind, variable.name.text.clone());
        if matches!(variable.ty, Type::Array(..)) {
            return Err(stage
                .error(&variable.name, "arrays of samplers and textures are not supported in GLSL")
                .help("declare each on its own, or use a `sampler2DArray`")
                .into());
        }
        match self.twin(program, stage.kind, &variable.name, slot) {
            Some(twin) if matches!(&twin.kind, ResourceKind::Opaque(other) if other.ty.name() == variable.ty.name()) => {
                twin.names.push(own_name)
            }
            Some(twin) => {
                return Err(disagreement(
                    stage,
                    &variable.name,
                    &program.stages[twin.stage],
                    &twin.name,
                ));
            }
            None => self.all.push(Resource {
                stage: index,
                name: variable.name.clone(),
                slot,
                kind: ResourceKind::Opaque(variable.clone()),
                names: vec![own_name],
            }),
        }
        Ok(())
    }

    /// What has no binding gets the lowest free one. OpenGL numbers textures and blocks apart, so
    /// there the later of two with one number moves.
    fn number(&mut self, program: &Program) -> Fallible<()> {
        let mut order: Vec<_> =
            (0..self.all.len()).filter(|&index| self.all[index].slot.is_some()).collect();
        order.sort_by_key(|&index| {
            (
                self.all[index].slot.is_some_and(|(_, binding)| binding == UNNUMBERED),
                !self.all[index].name.is(LOOSE),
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

fn slot_of(qualifiers: &Qualifiers) -> (u32, u32) {
    (
        qualifiers.value("set").unwrap_or(0),
        qualifiers.value("binding").map_or(UNNUMBERED, |binding| binding.min(UNNUMBERED)),
    )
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
                    || members[at].laid.ty.name() != member.laid.ty.name() =>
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
