//! The thread on which shaders are read, as a last guard against what the limits do not foresee.

use std::{
    sync::{Arc, Mutex, PoisonError, mpsc},
    thread,
    time::{Duration, Instant},
};

use crate::{Diagnostic, SourceFile, diagnostic::Fallible, limits};

/// naga recurses over expressions and declarations. At the [limits], unoptimised, it needs far more
/// than a thread's usual stack. Pages that are never touched cost nothing.
const STACK_BYTES: usize = 256 << 20;

/// Lets the work say which file it starts on. A message for each would wake the waiting thread.
#[derive(Clone)]
pub(crate) struct Progress(Arc<Mutex<(Option<Arc<SourceFile>>, Instant)>>);

impl Progress {
    pub fn start(&self, file: &Arc<SourceFile>) {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) =
            (Some(file.clone()), Instant::now());
    }

    fn latest(&self) -> (Option<Arc<SourceFile>>, Instant) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }
}

/// Runs `work`. If one file takes too long the thread is left behind, since none can be stopped.
pub(crate) fn run<T: Send + 'static>(
    work: impl FnOnce(&Progress) -> T + Send + 'static,
) -> Fallible<T> {
    run_within(limits::TIME, work)
}

fn run_within<T: Send + 'static>(
    limit: Duration,
    work: impl FnOnce(&Progress) -> T + Send + 'static,
) -> Fallible<T> {
    let progress = Progress(Arc::new(Mutex::new((None, Instant::now()))));
    let ((is_running, has_ended), shared) = (mpsc::channel::<()>(), progress.clone());
    let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn(move || {
        let _until_it_ends = is_running;
        work(&shared)
    });
    let worker = worker.map_err(|error| {
        Diagnostic::without_span(format!("cannot start a thread to read shaders: {error}"))
    })?;
    loop {
        let (file, started) = progress.latest();
        let Some(left) = limit.checked_sub(started.elapsed()) else {
            let message =
                format!("reading this shader takes more than {} seconds", limit.as_secs());
            let error = Diagnostic::without_span(message)
                .help("split it, or make its largest constants buffers");
            return Err(Diagnostic { site: file.map(|file| file.span(0..0)), ..error }.into());
        };
        if has_ended.recv_timeout(left) == Err(mpsc::RecvTimeoutError::Disconnected) {
            return Ok(worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn work_that_never_ends_is_an_error_at_its_file() {
        let (_keep_waiting, never) = mpsc::channel::<()>();
        let stuck = run_within(Duration::from_secs(2), move |progress| {
            progress.start(&SourceFile::new("slow.wgsl".into(), "slow.wgsl".into(), b""));
            never.recv()
        });
        assert_eq!(stuck.unwrap_err().site.unwrap().to_string(), "slow.wgsl:1:1");
    }
}
