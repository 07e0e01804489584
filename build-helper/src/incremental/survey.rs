//! Makes the record of a run.

use std::{
    collections::{BTreeSet, HashMap, HashSet},
    path::Path,
    sync::Arc,
};

use heck::ToSnakeCase as _;
use tweakgen_reflect::{Diagnostic, FileQuery, SourceFile, digest};

use super::{
    footprint::{Footprint, imported_from},
    message::Message,
    record::{Entry, PlanWarning, Record},
};
use crate::{
    discover::identity,
    emit::RootNeeds,
    job::Job,
    plan::{Contribution, ModuleId, Plan, Shared},
    sources::Sources,
};

/// The place among the run's entries of each module that is no folder.
pub(super) fn entries_of_modules(job: &Job) -> Vec<usize> {
    let pipelines = (job.traces.len()..).take(job.config.pipelines.len());
    job.positions.iter().copied().chain(pipelines).collect()
}

/// `positions` says where each entry of this run stands in the record of a whole run.
///
/// There is no record of a run whose warnings a later run could not repeat, or whose shaders meet
/// in a way that footprints do not show.
pub(super) fn record(
    key: u64,
    sources: &Sources,
    plan: &Plan<'_>,
    job: &Job,
    needs: &RootNeeds,
    positions: &[usize],
) -> Option<Record> {
    let pipelines = job.config.pipelines.len();
    let fits = positions.len() == job.traces.len() + pipelines;
    if !fits || job.rust.is_broken {
        return None;
    }
    // Two fragment stages would both take the declarations of one vertex stage for their own.
    let mut vertex_files = job.shaders.iter().filter_map(|it| it.shader.vertex_file.as_ref());
    let mut seen = HashSet::new();
    if !vertex_files.all(|file| seen.insert(Arc::as_ptr(file))) {
        return None;
    }

    let inputs: HashMap<_, _> =
        sources.inputs.iter().enumerate().map(|(at, input)| (&input.identity, at)).collect();
    // A link and its target are read as one file, under the name of the first.
    if inputs.len() < sources.inputs.len() {
        return None;
    }
    let input_at = |path: &Path| inputs.get(&identity(path).into_os_string()).copied();
    let mut entries: Vec<_> = (job.traces.iter().enumerate())
        .map(|(entry, trace)| {
            let own = usize::from(entry < job.inputs.len());
            let read = trace.dependencies[own..].iter().filter(|it| it.query == FileQuery::Content);

            let mut seen = HashSet::new();
            let dependencies = (trace.dependencies.iter())
                .filter(|it| seen.insert((it.query, it.path.as_os_str())));
            Entry {
                dependencies: dependencies.cloned().collect(),
                relies_on_rust: trace.relies_on_rust,
                warnings: trace.diagnostics.iter().map(Message::of).collect(),
                companions: read.filter_map(|it| input_at(&it.path)).collect(),
                ..Entry::default()
            }
        })
        .collect();
    entries.resize_with(positions.len(), Entry::default);

    let (of_modules, exporters) = (entries_of_modules(job), exporters(plan));
    let (contributions, deciders) = (by_module(plan), deciders(plan));
    for (id, (module, &at)) in plan.modules.iter().zip(&of_modules).enumerate() {
        let entry = &mut entries[at];
        entry.file = module.file_name();
        entry.footprint = Footprint::of(plan, id, &contributions[id]);
        entry.root_needs = needs.modules.get(&id).copied().unwrap_or_default();
        entry.is_exporter = exporters.contains(&id);
        let mut needed: BTreeSet<_> = module.stages.iter().copied().collect();
        needed.extend(shaders_inside(plan, id));
        let groups = plan.family(id).flat_map(|it| plan.modules[it].interfaces());
        let layouts = groups.flat_map(|it| it.groups.values()).map(|&it| plan.groups[it].layout);
        let shared = contributions[id].iter().map(|it| it.to).chain(layouts.map(Shared::Layout));
        needed.extend(shared.filter_map(|it| deciders.get(&it)).flatten().filter(|&&it| it != id));
        entry.companions.extend(needed.into_iter().map(|other| positions[of_modules[other]]));
        // Without its fragment stage, a vertex stage would be read as a shader of its own.
        let vertex = module.shader.and_then(|shader| input_at(&shader.vertex_file.as_ref()?.path));
        if let Some(vertex) = vertex.and_then(|vertex| positions.binary_search(&vertex).ok()) {
            entries[vertex].companions.push(positions[at]);
        }
    }
    let importable = job.rust.rust_structs.iter().filter(|declared| !declared.wgsl.is_empty());
    let importable: Vec<_> =
        importable.map(|declared| (&declared.module, &declared.ident)).collect();
    let record = Record {
        key,
        entries,
        inputs: job.inputs.len(),
        pipelines,
        rust_offers: digest(&(job.rust_offers, importable)),
        mirrored: mirrored(sources, job),
        root_needs: needs.items,
        plan_warnings: plan_warnings(plan, job, positions)?,
    };
    (!record.has_alias()).then_some(record)
}

fn plan_warnings(plan: &Plan<'_>, job: &Job, positions: &[usize]) -> Option<Vec<PlanWarning>> {
    let mut first_readers = HashMap::new();
    for (trace, &position) in job.traces.iter().zip(positions) {
        for read in trace.dependencies.iter().filter(|it| it.query == FileQuery::Content) {
            first_readers.entry(read.path.as_os_str()).or_insert(position);
        }
    }
    let record = |warning: &Diagnostic| {
        let labels = warning.labels.iter().map(|(site, _)| site);
        let quoted = [warning.site.as_ref()?].into_iter().chain(labels);
        let readers = quoted.map(|site| first_readers.get(site.file.path.as_os_str()).copied());
        Some(PlanWarning {
            message: Message::of(warning),
            readers: readers.collect::<Option<_>>()?,
        })
    };
    plan.diagnostics.iter().map(record).collect()
}

fn by_module<'a>(plan: &'a Plan<'_>) -> Vec<Vec<&'a Contribution>> {
    let mut all = vec![Vec::new(); plan.modules.len()];
    for contribution in &plan.contributions {
        all[plan.outer(contribution.module)].push(contribution);
    }
    all
}

/// For each shared type and layout, the modules without which it would come out differently.
fn deciders(plan: &Plan<'_>) -> HashMap<Shared, Vec<ModuleId>> {
    let (mut deciders, mut seen) = (HashMap::<_, Vec<_>>::new(), HashSet::new());
    for contribution in plan.contributions.iter().filter(|it| seen.insert((it.to, it.role))) {
        deciders.entry(contribution.to).or_default().push(plan.outer(contribution.module));
    }
    deciders
}

/// The shaders nested in a module, whose names are taken in that module.
fn shaders_inside(plan: &Plan<'_>, id: ModuleId) -> Vec<ModuleId> {
    let children = plan.modules[id].children.iter();
    let all = children.flat_map(|&child| shaders_inside(plan, child).into_iter().chain([child]));
    all.filter(|&inner| !plan.modules[inner].is_folder()).collect()
}

/// A mirror takes the first shader that its path fits, which may be any that has the same name.
fn mirrored(sources: &Sources, job: &Job) -> Vec<usize> {
    let stem = |path: &Path| path.file_stem().unwrap_or_default().to_string_lossy().to_snake_case();
    let name = |file: &Arc<SourceFile>| {
        let read = job.shaders.iter().find(|it| Arc::ptr_eq(&it.shader.file, file));
        read.map_or_else(|| stem(&file.path), |it| it.shader.name.to_snake_case())
    };
    let names: HashSet<_> = job.rust.mirrored.iter().map(name).collect();
    (0..sources.inputs.len())
        .filter(|&at| names.contains(&stem(&sources.inputs[at].path)))
        .collect()
}

/// The shaders from whose files others import declarations, and the shaders that generate imported types.
fn exporters(plan: &Plan<'_>) -> HashSet<ModuleId> {
    let modules = || plan.modules.iter().enumerate();
    let shaders = || modules().filter_map(|(id, it)| Some((plan.outer(id), it, it.shader?)));
    let (mut exporters, mut imported) = (HashSet::new(), HashSet::new());
    for (id, module, shader) in shaders() {
        let items = (shader.structs.iter().map(|it| &it.item))
            .chain(shader.bindings.iter().map(|it| &it.item))
            .chain(shader.immediates.iter().map(|it| &it.item));
        imported.extend(items.filter_map(|item| imported_from(shader, item)).map(Arc::as_ptr));
        let types = module.names.owners.iter();
        let types = types.filter(|(ty, _)| plan.catalog.types[ty.0].declared_in_rust.is_none());
        let groups = module.interface.groups.values().map(|&it| plan.groups[it].module);
        let owners = types.map(|(_, &owner)| owner).chain(groups).map(|owner| plan.outer(owner));
        exporters.extend(owners.filter(|&owner| owner != id));
    }
    for (id, _, shader) in shaders() {
        let mut own = shader.own_files();
        if own.any(|file| imported.contains(&Arc::as_ptr(file))) {
            exporters.insert(id);
        }
    }
    exporters
}
