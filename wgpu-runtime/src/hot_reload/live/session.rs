//! The course of one `Reloading`: from a save to new pipelines, groups and buffers, all or none.

use std::{
    collections::BTreeSet,
    path::PathBuf,
    sync::{
        Arc, Mutex,
        atomic::{AtomicBool, Ordering},
    },
};

use tweakgen_core::__v1::{ShaderError, Visitor};
use tweakgen_reflect::{Options, Reflection};

use super::{
    building::{Building, scoped},
    controls::Controls,
    errors::restart,
    group::CompiledGroup,
    refusal,
    registry::{self, Records},
    sync::lock,
    tracker::Tracker,
    used::{self, Read, ShaderKey, Used},
    version::Version,
    watcher::Watcher,
};
use crate::{
    Tweak,
    reload_tables::{Origin, Scope},
};

type Wake = Box<dyn Fn() + Send>;

fn call(wake: &Mutex<Option<Wake>>) {
    if let Some(wake) = &*lock(wake) {
        wake();
    }
}

pub(crate) struct Session {
    device: wgpu::Device,
    origins: Vec<Origin>,
    scope: Scope,
    controls: Controls,
    tracker: Arc<Tracker>,
    /// All that the closure has ever compiled.
    compiled: BTreeSet<ShaderKey>,
    used: Vec<Used>,
    /// With the files that it reads.
    watcher: Option<(Watcher, Vec<PathBuf>)>,
    wake: Arc<Mutex<Option<Wake>>>,
    /// The first reading, which waits until a frame has shown which groups there are.
    first: Option<Reflection>,
    /// The [frame](registry::frame) that the last `update` began.
    frame: Option<u64>,
    /// Of what runs, one for each of `used`.
    fingerprints: Vec<u64>,
    /// Whether the program shows its errors, in a panel or by itself. If not, they are printed.
    is_shown: AtomicBool,
}

impl Session {
    /// Builds from the embedded source. There is no session where the files are not there.
    pub fn start<P>(
        device: &wgpu::Device,
        origins: &[Origin],
        scope: Scope,
        build: impl FnOnce(&wgpu::Device) -> P,
    ) -> (P, Option<Self>) {
        let Some(origin) = origins.iter().find(|origin| used::has_files(origin)) else {
            return (build(device), None);
        };
        let type_key = if scope == Scope::Module { origin.stages[0].label } else { origin.root };
        let tracker = Arc::<Tracker>::default();
        let building = Building { tracker: Arc::downgrade(&tracker), ..Building::default() };
        let (built, building) = building.during(|| build(device));
        let mut session = Self {
            device: device.clone(),
            origins: origins.to_vec(),
            scope,
            controls: Controls::new(type_key, origin.package, scope),
            tracker,
            compiled: BTreeSet::new(),
            used: Vec::new(),
            watcher: None,
            wake: Arc::default(),
            first: None,
            frame: None,
            fingerprints: Vec::new(),
            is_shown: AtomicBool::new(false),
        };
        session.watch(building.compiled);
        session.fingerprints = session.used.iter().map(|it| it.variant().fingerprint).collect();
        if let Some((watcher, inputs)) = &session.watcher {
            // The first frame is to have all its controls.
            session.first = watcher.wait();
            if let Some(Ok(shaders)) =
                session.first.as_ref().map(|it| used::read(&session.used, inputs, it))
            {
                session.controls.follow(&shaders);
            }
        }
        (built, Some(session))
    }

    /// Follows the shaders that the closure has `compiled` too, and says whether any is new.
    fn watch(&mut self, compiled: BTreeSet<ShaderKey>) -> bool {
        self.compiled.extend(compiled);
        let used = used::find(&self.origins, self.scope, &self.compiled);
        if !used.is_empty() && used.iter().map(Used::key).eq(self.used.iter().map(Used::key)) {
            return false;
        }
        self.used = used;
        self.fingerprints.clear();
        let Some(sources) = used::sources(&self.used) else {
            let help = "call each module's `shader_module` inside it, on its own thread".to_owned();
            let error = ShaderError::new("nothing reloads: the closure did not compile any shader");
            self.report(ShaderError { help, ..error });
            return false;
        };
        let options = Options {
            only_variants: Some(used::selections(&self.used)),
            values: self.controls.values(),
            ..sources.options.clone()
        };
        let wake = self.wake.clone();
        let wake = move || call(&wake);
        match Watcher::new(sources.inputs.clone(), options, wake) {
            Ok(watcher) => self.watcher = Some((watcher, sources.inputs.clone())),
            Err(error) => {
                self.watcher = None;
                self.report(error);
            }
        }
        self.controls.set_sources(sources);
        true
    }

    pub fn error(&self) -> Option<&ShaderError> {
        self.is_shown.store(true, Ordering::Relaxed);
        self.controls.main.error.as_ref()
    }

    /// What `matching` ties a group to. With a package, groups follow by themselves.
    pub(super) fn tracker_to_match(&self) -> Option<&Arc<Tracker>> {
        (self.scope == Scope::Module).then_some(&self.tracker)
    }

    pub fn set_wake_callback(&self, wake: Wake) {
        *lock(&self.wake) = Some(wake);
    }

    pub fn visit(&mut self, visitor: &mut Visitor<'_>) {
        *self.is_shown.get_mut() = true;
        self.controls.visit(visitor);
        self.send_values();
    }

    fn send_values(&mut self) {
        if let Some(((watcher, _), values)) = self.watcher.as_ref().zip(self.controls.take_edited())
        {
            watcher.set_values(values);
        }
    }

    /// What `build` makes of the latest save, if there is one and it is good.
    pub fn update<P>(&mut self, build: impl FnOnce(&wgpu::Device) -> P) -> Option<P> {
        let Some(last_frame) = self.frame.replace(registry::next_frame()) else {
            call(&self.wake);
            return None;
        };
        if let Some(error) = self.tracker.take_error() {
            self.report(error);
        }
        let (first, (watcher, inputs)) = (self.first.take(), self.watcher.as_ref()?);
        let reflection = watcher.take().or(first)?;
        self.controls.main.error = None;
        let used = self.used.clone();
        let result = used::read(&used, inputs, &reflection).and_then(|shaders| {
            self.controls.follow(&shaders);
            self.send_values();
            self.load(&shaders, last_frame, build)
        });
        result.map_err(|error| self.report(error)).ok().flatten()
    }

    fn report(&mut self, error: ShaderError) {
        if !*self.is_shown.get_mut() && self.controls.main.error.as_ref() != Some(&error) {
            eprintln!("tweakgen: {error}");
        }
        self.controls.main.error = Some(error);
    }

    fn load<P>(
        &mut self,
        shaders: &[Read<'_>],
        last_frame: u64,
        build: impl FnOnce(&wgpu::Device) -> P,
    ) -> Result<Option<P>, ShaderError> {
        let fingerprints: Vec<_> = shaders.iter().map(|read| read.fingerprint).collect();
        if fingerprints == self.fingerprints {
            return Ok(None);
        }
        let (built, mut building) = self.build(shaders, build)?;
        // What it has not compiled before has the embedded source. The next reading has the new.
        if self.watch(building.compiled.clone()) {
            return Ok(None);
        }
        let mut groups = match self.scope {
            Scope::Module => {
                let (groups, indices) = self.tracker.matched();
                refusal::check_module(&building, &indices)?;
                groups
            }
            Scope::Package => {
                let records = Records::of(&self.device);
                refusal::check_package(&building, shaders, &self.origins, &records, last_frame)?;
                let known =
                    records.groups().filter(|it| building.version.groups.contains_key(it.label()));
                known.map(|group| (group.clone(), group.index())).collect()
            }
        };
        let mut version = std::mem::take(&mut building.version);
        building.layouts.iter().for_each(|it| version.mark_widened(&it.label, it.index));
        // A uniform in two groups gets its controls from the first.
        groups.sort_by_cached_key(|(group, index)| {
            let uniforms = version
                .group(group.label(), *index)
                .into_iter()
                .flat_map(|it| it.uniforms.values());
            std::cmp::Reverse(
                uniforms.map(|it| (it.has_moved, it.descriptors[0].controls.len())).max(),
            )
        });
        let substitute = |(group, index): (Arc<CompiledGroup>, u32)| match group
            .make_substitute(&version, index)
        {
            (substitute, None) => Ok((group, index, substitute)),
            (_, Some(error)) => Err(error),
        };
        let substitutes =
            scoped(&self.device, || groups.into_iter().map(substitute).collect::<Result<_, _>>())
                .map_err(|reason| {
                    restart(None, &format!("a bind group does not suit the new shader: {reason}"))
                })??;
        // Nothing fails from here on.
        self.tracker.commit(version, substitutes);
        if self.scope == Scope::Package {
            registry::add_package(&self.device, &self.tracker);
        }
        self.fingerprints = fingerprints;
        Ok(Some(built))
    }

    /// Runs the closure on the new source. Nothing that runs is changed.
    fn build<P>(
        &self,
        shaders: &[Read<'_>],
        build: impl FnOnce(&wgpu::Device) -> P,
    ) -> Result<(P, Building), ShaderError> {
        let mut building = Building {
            tracker: Arc::downgrade(&self.tracker),
            version: Version::new(shaders, self.scope)?,
            ..Building::default()
        };
        for Read { used, shader, .. } in shaders {
            building.sources.insert(used.key(), shader.code.clone());
            let tuned = shader.overrides.iter().filter(|declared| {
                shader
                    .tunables
                    .iter()
                    .any(|it| it.has_given_value && it.item.site == declared.item.site)
            });
            building
                .tuned
                .entry(used.stage.label)
                .or_default()
                .extend(tuned.map(|it| it.key.clone()));
        }
        scoped(&self.device, || building.during(|| build(&self.device))).map_err(|reason| {
            let is_new = |(read, running): &(&Read<'_>, &u64)| read.fingerprint != **running;
            let edited = shaders.iter().zip(&self.fingerprints).find(is_new);
            ShaderError {
                place: edited.map_or(&shaders[0], |(read, _)| read).shader.file.name.clone(),
                ..ShaderError::new(format!("wgpu refuses the new shader: {reason}"))
            }
        })
    }
}
