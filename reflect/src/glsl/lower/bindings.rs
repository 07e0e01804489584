//! Declares a stage's blocks, loose uniforms and textures anew, and notes how its code reaches them.

use super::state::Lowering;
use crate::{
    diagnostic::Fallible,
    glsl::{
        declarations::Block,
        layout::{Laid, lay_out},
        names::RENAMED,
        passes::Access,
        qualifiers::{Qualifiers, Storage},
        resource::{LOOSE_BLOCK, Resource, ResourceKind, SAMPLER_OFFSET},
        tokens::{Token, fill, supplied},
        types::{self, Variable},
    },
};

const STORED_LOOSE: &str = "tg_uniforms";

impl Lowering<'_> {
    pub(super) fn declare_loose_block(&mut self) {
        if let Some(loose) = self.resources.of(self.stage.kind, LOOSE_BLOCK)
            && let ResourceKind::Block { laid, qualifiers, .. } = &loose.kind
        {
            self.declare_block(loose, laid, qualifiers, "Uniforms", STORED_LOOSE, &loose.name);
        }
    }

    pub(super) fn loose(&mut self, variable: &Variable) {
        let members =
            self.resources.of(self.stage.kind, LOOSE_BLOCK).into_iter().flat_map(|loose| {
                match &loose.kind {
                    ResourceKind::Block { laid, .. } => laid.members(),
                    ResourceKind::Opaque(_) => &[],
                }
            });
        for member in members.filter(|member| member.variable.name.text == variable.name.text) {
            self.accesses.insert(
                variable.name.text.clone(),
                Access {
                    stored: format!("{STORED_LOOSE}.{}", variable.name.text),
                    laid: member.laid.clone(),
                },
            );
        }
    }

    pub(super) fn opaque(&mut self, resource: &Resource, variable: &Variable) {
        let ((set, binding), name, ty) =
            (resource.slot.unwrap_or_default(), &variable.name.text, variable.ty.name());
        let declaration = match types::split_sampler(&ty) {
            Some((texture, sampler)) => {
                self.samplers.insert(name.clone(), ty);
                let second = binding + SAMPLER_OFFSET;
                format!(
                    "layout(set = {set}, binding = {binding}) uniform {texture} {name}; layout(set = {set}, binding = {second}) uniform {sampler} {name}_sampler;"
                )
            }
            None => {
                let format: String = variable
                    .qualifiers
                    .layout
                    .iter()
                    .filter(|(_, value)| value.is_none())
                    .map(|(format, _)| format!(", {format}"))
                    .collect();
                format!(
                    "layout(set = {set}, binding = {binding}{format}) uniform {} {ty} {name};",
                    variable.qualifiers.access.join(" ")
                )
            }
        };
        self.head.extend(supplied(&declaration, &variable.name.origin));
    }

    pub(super) fn block(&mut self, block: &Block) -> Fallible<()> {
        let name = &block.body.name;
        let Some(resource) = self
            .resources
            .of(self.stage.kind, &name.text)
            .filter(|_| !block.qualifiers.storage.is_varying())
        else {
            // An input or an output is an ordinary global, which `main` copies.
            let members: Vec<_> = block
                .body
                .members
                .iter()
                .filter(|_| !name.is("gl_PerVertex"))
                .flat_map(|member| fill("$;", &[&member.declarator], name))
                .collect();
            self.body.extend(match &block.instance {
                Some(instance) if !members.is_empty() => fill(
                    "struct $ { $ }; $;",
                    &[std::slice::from_ref(name), &members, &instance.declarator],
                    name,
                ),
                _ => members,
            });
            return Ok(());
        };
        // The stage's own names and members, at the offsets that all stages agree on.
        let laid = lay_out(block, self.stage)?;
        let instance = block.instance.as_ref().map_or(name, |instance| &instance.name);
        // With `tg_` before it, it could be a name of ours, such as `tg_color`.
        let stored = format!("{}{RENAMED}", instance.text);
        self.declare_block(resource, &laid, &block.qualifiers, &name.text, &stored, name);
        match block.instance {
            Some(_) => drop(self.accesses.insert(instance.text.clone(), Access { stored, laid })),
            None => self.accesses.extend(laid.members().iter().map(|member| {
                let name = member.variable.name.text.clone();
                (
                    name.clone(),
                    Access { stored: format!("{stored}.{name}"), laid: member.laid.clone() },
                )
            })),
        }
        Ok(())
    }

    fn declare_block(
        &mut self,
        resource: &Resource,
        laid: &Laid,
        qualifiers: &Qualifiers,
        name: &str,
        instance: &str,
        at: &Token,
    ) {
        let place = resource.slot.map_or("push_constant".to_owned(), |(set, binding)| {
            format!("set = {set}, binding = {binding}")
        });
        let storage = match qualifiers.storage {
            Storage::Buffer if qualifiers.access.contains(&"readonly") => "readonly buffer",
            Storage::Buffer => "buffer",
            _ => "uniform",
        };
        // With its padding spelt out, the tightest layout gives the wanted offsets.
        let members = laid.stored_members(true, &mut self.structs);
        self.head.extend(supplied(
            &format!("layout(std430, {place}) {storage} {name}_block {{ {members} }} {instance};"),
            &at.origin,
        ));
    }
}
