//! The thread on which shaders are read, as a last guard against what the limits do not foresee.

use std::{
    sync::{Arc, mpsc},
    thread,
};

use crate::{Diagnostic, SourceFile, limits};

/// naga recurses over expressions and declarations. At the [limits], unoptimised, it needs far more
/// than a thread's usual stack. Pages that are never touched cost nothing.
const STACK_BYTES: usize = 256 << 20;

/// Lets the work say which file it starts on.
pub(crate) struct Progress(mpsc::Sender<Arc<SourceFile>>);

impl Progress {
    pub fn start(&self, file: &Arc<SourceFile>) {
        // Nobody listens once the time is up.
        let _ = self.0.send(file.clone());
    }
}

/// Runs `work`. If one file takes too long the thread is left behind, since none can be stopped.
pub(crate) fn run<T: Send + 'static>(
    work: impl FnOnce(&Progress) -> T + Send + 'static,
) -> Result<T, Box<Diagnostic>> {
    run_within(limits::TIME, work)
}

fn run_within<T: Send + 'static>(
    limit: std::time::Duration,
    work: impl FnOnce(&Progress) -> T + Send + 'static,
) -> Result<T, Box<Diagnostic>> {
    let (sender, started) = mpsc::channel();
    let worker =
        thread::Builder::new().stack_size(STACK_BYTES).spawn(move || work(&Progress(sender)));
    let worker = worker.map_err(|error| {
        Diagnostic::unplaced(format!("cannot start a thread to read shaders: {error}"))
    })?;
    let mut site = None;
    loop {
        match started.recv_timeout(limit) {
            Ok(file) => site = Some(file.span(0..0)),
            Err(mpsc::RecvTimeoutError::Disconnected) => {
                return Ok(worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
            }
            Err(mpsc::RecvTimeoutError::Timeout) => {
                let error = Diagnostic::unplaced(format!(
                    "reading this shader takes more than {} seconds",
                    limit.as_secs()
                ));
                return Err(Diagnostic {
                    site,
                    ..error.help("split it, or make its largest constants buffers")
                }
                .into());
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn work_that_never_ends_is_an_error_at_its_file() {
        let (_keep_waiting, never) = mpsc::channel::<()>();
        let stuck = run_within(std::time::Duration::from_secs(2), move |progress| {
            progress.start(&SourceFile::new("slow.wgsl".into(), "slow.wgsl".into(), b""));
            never.recv()
        });
        assert_eq!(stuck.unwrap_err().site.unwrap().to_string(), "slow.wgsl:1:1");
    }
}
