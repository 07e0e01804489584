//! Holds a shader against what the running program was compiled with.

use tweakgen_reflect::{
    Diagnostic,
    model::{Item, Stage},
};
use tweakgen_schema::{Subject, Term};

use super::{registry, used::Read};
use crate::fault::Fault;

/// Refuses a change that the program's own code would have to follow.
pub(super) fn check(&Read { used, shader, .. }: &Read<'_>) -> Result<(), Fault> {
    let (own, new) = (&used.contract().terms, shader.contract().terms);
    // It may start to use what only another stage or variant had, since the layout has that too.
    let peers = used.origin.stages.iter().flat_map(|stage| stage.contracts);
    let of_peers = (peers.flat_map(|contract| contract.terms.iter()))
        .filter(|term| own.iter().all(|it| it.subject != term.subject));
    let compiled: Vec<_> = own.iter().chain(of_peers).collect();
    let is_compiled = |term: &Term| {
        compiled.iter().any(|it| (it.subject, it.digest) == (term.subject, term.digest))
    };

    for binding in shader.bindings.iter().filter(|it| !it.visibility.is_empty()) {
        let term = shader.binding_term(binding);
        let mut namesakes = (compiled.iter())
            .filter(|it| it.name == term.name && matches!(it.subject, Subject::Binding(..)))
            .peekable();
        let reason = if namesakes.peek().is_some() && namesakes.all(|it| it.subject != term.subject)
        {
            "has another `@group` or `@binding`"
        } else if compiled.iter().all(|it| it.subject != term.subject) {
            "is a new binding"
        } else if is_compiled(&term) {
            continue;
        } else {
            "has another type or layout"
        };
        return Err(restart(Some(&binding.item), &format!("`{}` {reason}", term.name)));
    }
    if let Some(term) = new.iter().find(|it| it.subject == Subject::Immediate && !is_compiled(it)) {
        let mut items = shader.immediates.iter().map(|it| &it.item);
        let reason = format!("the immediate `{}` is new or has another layout", term.name);
        return Err(restart(items.find(|item| item.name == term.name), &reason));
    }
    let is_relied_on = |term: &&Term| match term.subject {
        Subject::EntryPoint => true,
        Subject::WorkgroupFormula => registry::knows_workgroup_size(used.stage.label, &term.name),
        Subject::Binding(..) | Subject::Immediate => false,
    };
    let Some(Term { name, .. }) = own.iter().filter(is_relied_on).find(|it| !new.contains(it))
    else {
        return Ok(());
    };
    let now = shader.entry_points.iter().find(|it| it.linked_name == *name);
    let reason = match now.map(|it| it.stage) {
        Some(Stage::Vertex) => "has another vertex input or vertex tag",
        Some(Stage::Fragment) => "has another stage",
        Some(_) => "has another workgroup size",
        None => "is gone or renamed",
    };
    Err(restart(now.map(|it| &it.item), &format!("the entry point `{name}` {reason}")))
}

/// The fault of a change that the running program cannot follow.
pub(crate) fn restart(item: Option<&Item>, reason: &str) -> Fault {
    let message = format!("restart needed: {reason}");
    match item {
        Some(item) => at(item, message),
        None => Fault::new(message),
    }
}

pub(super) fn at(item: &Item, message: String) -> Fault {
    Fault::first_of(&[Diagnostic::error(&item.site, message)]).unwrap_or_default()
}
