//! The assets of one material that entities use, and the names that tell them apart.

use std::collections::HashSet;

use bevy::{ecs as bevy_ecs, prelude::*};
use heck::ToSnakeCase as _;

use crate::{
    material::{LiveMaterial, no_image},
    reload::Shaders,
    reloaded::{follow_defaults, with_new_defaults},
};

/// A game may give each of a thousand bullets a material, and nobody tunes those one by one.
const MOST_INSTANCES: usize = 32;
/// The panel remembers the values under every name that it has shown.
const MOST_NAMES: usize = 256;

#[derive(Resource)]
pub(crate) struct Instances<M: LiveMaterial> {
    pub all: Vec<Instance<M::Asset>>,
    /// The assets of the last frame whose names were taken.
    waiting: Vec<(AssetId<M::Asset>, String)>,
    names_so_far: HashSet<String>,
    count_so_far: usize,
    has_warned: bool,
}

pub(crate) struct Instance<A: Asset> {
    pub id: AssetId<A>,
    /// What its paths start with. It stays, whatever becomes of the entity.
    pub name: String,
    /// Differs from that of an earlier instance with this name, whose values it then receives.
    pub number: usize,
    /// An entity may have a handle before the asset is added.
    is_there: bool,
}

impl<M: LiveMaterial> Default for Instances<M> {
    fn default() -> Self {
        Self {
            all: Vec::new(),
            waiting: Vec::new(),
            names_so_far: HashSet::new(),
            count_so_far: 0,
            has_warned: false,
        }
    }
}

type NewUsers<'w, 's, C> = Query<'w, 's, (&'static C, Option<&'static Name>), Changed<C>>;

pub(crate) fn find<M: LiveMaterial>(
    mut instances: ResMut<Instances<M>>,
    users: NewUsers<M::Component>,
    mut assets: ResMut<Assets<M::Asset>>,
    shaders: Res<Shaders>,
) {
    instances.all.retain_mut(|instance| {
        let was_there = std::mem::replace(&mut instance.is_there, assets.contains(instance.id));
        instance.is_there || !was_there
    });
    // Assets are in the order in which they were added, which unlike a query's is the same in each run.
    let mut users: Vec<_> = users.iter().map(|(it, name)| (M::asset_id(it), name)).collect();
    users.sort_unstable_by_key(|&(id, name)| (id, name.is_none(), name));
    users.dedup_by_key(|(id, _)| *id);
    let new = users.into_iter().filter(|(id, _)| !instances.has(*id));
    let new = new.map(|(id, name)| (id, instances.wanted_name(name)));

    // Bevy removes a despawned entity's asset a frame later, which may leave the name free.
    let (taken, free): (Vec<_>, Vec<_>) = new.partition(|(_, name)| instances.is_taken(name));
    let outcome = shaders.outcome(&M::DESCRIPTORS[0]).filter(|_| taken.len() + free.len() > 0);
    let new_defaults = outcome.and_then(|it| it.descriptor.as_ref().map(with_new_defaults::<M>));
    for (id, _) in taken.iter().chain(&free) {
        if let Some(controls) = new_defaults.as_ref().filter(|controls| !controls.is_empty())
            && let Some(mut asset) = assets.get_mut(*id)
        {
            follow_defaults(M::of_mut(&mut asset), controls);
        }
        if let Some(asset) = assets.get(*id) {
            warn_of_missing_images(M::of(asset));
        }
    }
    for (id, name) in std::mem::replace(&mut instances.waiting, taken).into_iter().chain(free) {
        instances.add(id, &name, assets.contains(id));
    }
}

impl<M: LiveMaterial> Instances<M> {
    fn has(&self, id: AssetId<M::Asset>) -> bool {
        self.all.iter().any(|instance| instance.id == id)
    }

    fn is_taken(&self, name: &str) -> bool {
        self.all.iter().any(|instance| instance.name == name)
    }

    fn wanted_name(&self, entity: Option<&Name>) -> String {
        let own = entity.map(|name| name.to_snake_case()).filter(|name| {
            !name.is_empty()
                && (self.names_so_far.len() < MOST_NAMES || self.names_so_far.contains(name))
        });
        own.unwrap_or_else(|| M::DESCRIPTORS[0].name.to_string())
    }

    fn add(&mut self, id: AssetId<M::Asset>, wanted: &str, is_there: bool) {
        if self.has(id) {
            return;
        }
        if self.all.len() == MOST_INSTANCES {
            if !std::mem::replace(&mut self.has_warned, true) {
                let name = &M::DESCRIPTORS[0].name;
                warn!("the panel shows only the first {MOST_INSTANCES} instances of `{name}`");
            }
            return;
        }
        let mut names =
            [wanted.to_owned()].into_iter().chain((2..).map(|it| format!("{wanted}_{it}")));
        let name = names.find(|name| !self.is_taken(name)).unwrap_or_default();
        self.names_so_far.insert(name.clone());
        self.count_so_far += 1;
        self.all.push(Instance { id, name, number: self.count_so_far, is_there });
    }
}

fn warn_of_missing_images<M: LiveMaterial>(material: &M) {
    for (field, _) in material.required_images().iter().filter(|(_, it)| **it == no_image()) {
        let name = &M::DESCRIPTORS[0].name;
        warn!("the material `{name}` is not drawn until its field `{field}` has an image");
    }
}
