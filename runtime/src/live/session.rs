//! The course of one `Reloading`: from a save to new pipelines, groups and buffers, all or none.

use std::{
    collections::BTreeSet,
    path::Path,
    sync::{Arc, Mutex, Weak},
    time::Duration,
};

use tweakgen_reflect::{
    Options, Reflection,
    model::{self, Shader},
};

use super::{
    Constants, Version, Watcher,
    building::{Building, scoped},
    lock, restart,
};
use crate::{
    Tweak,
    fault::Fault,
    gpu::{Following, Variant},
    reloading::Origin,
    tweak::Visitor,
};

/// The start waits for the first reading, so that the first frame has all its controls.
const FIRST_READING: Duration = Duration::from_secs(2);

type Wake = Box<dyn Fn() + Send>;

pub(crate) struct Session {
    pub constants: Constants,
    device: wgpu::Device,
    origin: Origin,
    watcher: Option<Watcher>,
    wake: Arc<Mutex<Option<Wake>>>,
    /// The first reading, which waits until a frame has shown which groups there are.
    first: Option<Reflection>,
    has_had_a_frame: bool,
    /// Of what runs.
    fingerprint: u64,
    version: Arc<Version>,
    /// The groups whose layouts the pipelines have from `version`.
    widened: BTreeSet<u32>,
    groups: Mutex<Groups>,
}

/// Those that have been matched to the pipelines.
#[derive(Default)]
struct Groups {
    all: Vec<Weak<Following>>,
    indices: BTreeSet<u32>,
    /// Of one that came after the reload that it cannot follow.
    fault: Option<Fault>,
}

impl Session {
    /// `None` where the source is not there, as with a shipped program.
    pub fn start(device: &wgpu::Device, origin: Origin) -> Option<Self> {
        let root = Path::new(origin.root);
        origin.stages.iter().all(|stage| root.join(stage.file).is_file()).then_some(())?;
        let files = origin.stages.iter().filter(|stage| stage.constant.is_none());
        let options = Options {
            base: root.to_owned(),
            include_dirs: origin.include.iter().map(|path| root.join(path)).collect(),
            packages: origin
                .packages
                .iter()
                .map(|&(name, path)| (name.into(), root.join(path)))
                .collect(),
            defines: origin
                .defines
                .iter()
                .map(|&(name, text)| (name.into(), text.into()))
                .collect(),
            rust: origin.rust.iter().map(|path| root.join(path)).collect(),
            cfg: origin.cfg.iter().map(|&name| name.into()).collect(),
            ..Options::default()
        };
        let wake = Arc::new(Mutex::new(None::<Wake>));
        let shared = wake.clone();
        let files = files.map(|stage| &stage.file).chain(origin.vertex_files);
        let inputs: Vec<_> = files.map(|file| root.join(file)).collect();
        let sources = crate::state::Sources { inputs: inputs.clone(), options: options.clone() };
        let watcher =
            Watcher::new(inputs, options, move || lock(&shared).iter().for_each(|wake| wake()));

        let mut constants = Constants::new(origin.stages.first()?.label);
        constants.sources = Some(sources);
        let watcher = watcher.map_err(|fault| constants.fault = Some(fault)).ok();
        let first = watcher.as_ref().and_then(|watcher| watcher.wait(FIRST_READING));
        if let Some(Ok(stages)) = first.as_ref().map(|first| stages(&origin, first)) {
            constants.follow(&stages);
        }
        Some(Self {
            constants,
            device: device.clone(),
            origin,
            watcher,
            wake,
            first,
            has_had_a_frame: false,
            fingerprint: origin.contract.fingerprint,
            version: Arc::default(),
            widened: BTreeSet::new(),
            groups: Mutex::default(),
        })
    }

    pub fn set_wake_callback(&self, wake: Wake) {
        *lock(&self.wake) = Some(wake);
    }

    pub fn visit(&mut self, visitor: &mut Visitor<'_>) {
        self.constants.visit(visitor);
        self.send_values();
    }

    fn send_values(&mut self) {
        if let Some((watcher, values)) = self.watcher.as_ref().zip(self.constants.take_edited()) {
            watcher.set_values(values);
        }
    }

    /// What `build` makes of the latest save, if there is one and it is good.
    pub fn update<P>(&mut self, build: impl FnOnce(&wgpu::Device) -> P) -> Option<P> {
        if !std::mem::replace(&mut self.has_had_a_frame, true) {
            lock(&self.wake).iter().for_each(|wake| wake());
            return None;
        }
        if let Some(fault) = lock(&self.groups).fault.take() {
            self.constants.fault = Some(fault);
        }
        let first = self.first.take();
        let reflection = self.watcher.as_ref()?.take().or(first)?;
        let result = stages(&self.origin, &reflection).and_then(|stages| {
            self.constants.follow(&stages);
            self.send_values();
            self.load(&stages, build)
        });
        self.constants.fault = None;
        result.map_err(|fault| self.constants.fault = Some(fault)).ok().flatten()
    }

    fn load<P>(
        &mut self,
        stages: &[&Shader],
        build: impl FnOnce(&wgpu::Device) -> P,
    ) -> Result<Option<P>, Fault> {
        let contract = model::contract(stages);
        if contract.fingerprint == self.fingerprint {
            return Ok(None);
        }
        let version = Arc::new(Version::new(stages, &contract, self.origin.contract)?);
        let labels = self.origin.stages.iter().map(|stage| stage.label);
        let tuned = stages.iter().flat_map(|shader| {
            let is_tuned = |item: &model::Item| {
                shader.tunables.iter().any(|it| it.has_given_value && it.item.site == item.site)
            };
            shader.overrides.iter().filter(move |it| is_tuned(&it.item)).map(|it| it.key.clone())
        });
        let building = Building {
            version: version.clone(),
            sources: labels.zip(stages.iter().map(|shader| shader.code.clone())).collect(),
            tuned: tuned.collect(),
            ..Building::default()
        };
        let refused = |reason| Fault {
            place: stages[0].file.name.clone(),
            ..Fault::new(format!("wgpu refuses the new shader: {reason}"))
        };
        let device = &self.device;
        let (built, building) =
            scoped(device, || building.during(|| build(device))).map_err(refused)?;
        let mut groups = lock(&self.groups);
        check_use(&building, &groups.indices)?;

        let widened: BTreeSet<_> = building.layouts.into_keys().collect();
        let all: Vec<_> = groups.all.iter().filter_map(Weak::upgrade).collect();
        let vary = |group: &Arc<Following>| group.vary(&version, widened.contains(&group.index()));
        let varied =
            scoped(device, || all.iter().map(vary).collect::<Vec<_>>()).map_err(|reason| {
                restart(None, &format!("a bind group does not suit the new shader: {reason}"))
            })?;
        if let Some(fault) = varied.iter().find_map(|(_, fault)| fault.clone()) {
            return Err(fault);
        }
        // Nothing fails from here on.
        for (group, (variant, _)) in all.iter().zip(varied) {
            group.adopt(&version, variant);
        }
        groups.all = all.iter().map(Arc::downgrade).collect();
        (self.fingerprint, self.version, self.widened) = (contract.fingerprint, version, widened);
        Ok(Some(built))
    }

    /// What stands in for `group` with the present pipelines.
    pub fn variant_of(&self, group: &Arc<Following>) -> Variant {
        group.variant(&self.version).unwrap_or_else(|| {
            let (variant, fault) = group.vary(&self.version, self.widened.contains(&group.index()));
            group.adopt(&self.version, variant.clone());
            let mut groups = lock(&self.groups);
            groups.all.retain(|group| group.strong_count() > 0);
            groups.all.push(Arc::downgrade(group));
            groups.indices.insert(group.index());
            groups.fault = groups.fault.take().or(fault);
            variant
        })
    }
}

/// The shaders of `origin`, in its order. Faults elsewhere in the package are not theirs.
fn stages<'a>(origin: &Origin, reflection: &'a Reflection) -> Result<Vec<&'a Shader>, Fault> {
    let mut inputs = 0..;
    let found = origin.stages.iter().map(|stage| {
        let shader = match stage.constant {
            Some(name) => (reflection.inline_shaders.iter())
                .find(|shader| shader.name == name && shader.file.path.ends_with(stage.file)),
            None => {
                let input = inputs.next();
                reflection.shaders.iter().find(|(at, _)| Some(*at) == input).map(|(_, it)| it)
            }
        };
        shader.ok_or_else(|| {
            let missing = || {
                Fault::new(format!("`{}` no longer has the shader `{}`", stage.file, stage.label))
            };
            Fault::first_of(&reflection.diagnostics).unwrap_or_else(missing)
        })
    });
    found.collect()
}

/// Refuses what would meet a module or a group that is still as it was compiled.
fn check_use(building: &Building, matched: &BTreeSet<u32>) -> Result<(), Fault> {
    let Building { version, sources, compiled, layouts, .. } = building;
    let helped = |fault, help: &str| Err(Fault { help: help.to_owned(), ..fault });
    if !compiled.iter().any(|label| sources.contains_key(label)) {
        let fault = restart(None, "the closure did not compile the shader");
        return helped(fault, "call the module's `shader_module` inside it");
    }
    let moved = (version.uniforms.iter())
        .filter(|(_, layout)| layout.has_moved)
        .filter_map(|(&place, _)| Some((place.0, version.variable(place)?)));
    let stranger = compiled.iter().find(|label| !sources.contains_key(*label));
    if let Some(((_, item), stranger)) = moved.clone().next().zip(stranger) {
        let reason =
            format!("`{}` has another layout, and `{stranger}` does not reload with it", item.name);
        return helped(
            restart(Some(item), &reason),
            "declare the shaders as one pipeline, and use its `reloading`",
        );
    }
    let widened = layouts.iter().filter(|(_, differs)| **differs).map(|(&group, _)| (group, None));
    let mut changed = moved.map(|(group, item)| (group, Some(item))).chain(widened);
    match changed.find(|(group, _)| !matched.contains(group)) {
        Some((group, item)) => helped(
            restart(item, &format!("`@group({group})` has changed, and no bind group follows it")),
            "set it with `group.matching(&pipeline).set(&mut pass)`",
        ),
        None => Ok(()),
    }
}
