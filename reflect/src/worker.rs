//! The thread on which shaders are read.

use std::thread;

use crate::{Diagnostic, diagnostic::Fallible, panics};

/// naga recurses over expressions and declarations. At the [limits](crate::limits), unoptimised, it
/// needs far more than a thread's usual stack. Pages that are never touched cost nothing.
const STACK_BYTES: usize = 256 << 20;

/// Runs `work` on a large stack. A panic that `work` does not catch becomes the error.
pub(crate) fn run<T: Send>(work: impl FnOnce() -> T + Send) -> Fallible<T> {
    thread::scope(|scope| {
        let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work);
        let worker = worker.map_err(|error| {
            Diagnostic::without_span(format!("cannot start a thread to read shaders: {error}"))
        })?;
        worker.join().map_err(|payload| panics::explain(payload).into())
    })
}
