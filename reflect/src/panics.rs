//! Turns a panic into a diagnostic that says whose code it was in.

use std::{
    any::Any,
    panic::{AssertUnwindSafe, catch_unwind, resume_unwind},
    sync::Arc,
};

use crate::{Diagnostic, SourceFile, diagnostic::Fallible};

/// The payload of a panic whose origin is known.
struct Attributed {
    /// `None` for tweakgen itself.
    compiler: Option<&'static str>,
    reason: String,
}

impl Attributed {
    /// The innermost attribution stays.
    fn new(compiler: Option<&'static str>, payload: Box<dyn Any + Send>) -> Self {
        match payload.downcast() {
            Ok(known) => *known,
            Err(payload) => {
                let text = payload.downcast_ref::<String>().map(String::as_str);
                let reason = text.or(payload.downcast_ref().copied()).unwrap_or("no reason given");
                Self { compiler, reason: reason.to_owned() }
            }
        }
    }
}

fn attribute<T>(compiler: Option<&'static str>, call: impl FnOnce() -> T) -> T {
    catch_unwind(AssertUnwindSafe(call))
        .unwrap_or_else(|payload| resume_unwind(Box::new(Attributed::new(compiler, payload))))
}

/// Makes a call into a third-party compiler, whose assertions odd input can reach. A panic goes on
/// to the nearest [`catch`], as that compiler's.
pub(crate) fn in_compiler<T>(name: &'static str, call: impl FnOnce() -> T) -> T {
    attribute(Some(name), call)
}

/// Runs tweakgen's own code where a compiler calls back.
#[cfg(any(feature = "wesl", test))]
pub(crate) fn in_callback<T>(call: impl FnOnce() -> T) -> T {
    attribute(None, call)
}

/// Runs `work` on `file`. A panic becomes an error at the file.
pub(crate) fn catch<T>(file: &Arc<SourceFile>, work: impl FnOnce() -> T) -> Fallible<T> {
    catch_unwind(AssertUnwindSafe(work))
        .map_err(|payload| Diagnostic { site: Some(file.span(0..0)), ..explain(payload) }.into())
}

/// The error for a panic, without a place.
pub(crate) fn explain(payload: Box<dyn Any + Send>) -> Diagnostic {
    let Attributed { compiler, reason } = Attributed::new(None, payload);
    match compiler {
        Some(name) => Diagnostic::without_span(format!(
            "the third-party compiler `{name}` failed on this file: {reason}"
        )),
        None => Diagnostic::without_span(format!("internal error in tweakgen: {reason}"))
            .help("this is a bug in tweakgen, not in the shader; please report it"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn error_of(work: impl FnOnce()) -> Diagnostic {
        let file = SourceFile::new("a.wgsl".into(), "a.wgsl".into(), b"");
        let error = *catch(&file, work).unwrap_err();
        assert_eq!(error.site.as_ref().unwrap().to_string(), "a.wgsl:1:1");
        error
    }

    #[test]
    fn a_panic_in_a_compiler_names_the_compiler() {
        let error = error_of(|| in_compiler("naga", || panic!("index {}", 1 + 2)));
        assert_eq!(error.message, "the third-party compiler `naga` failed on this file: index 3");
    }

    #[test]
    fn any_other_panic_is_a_bug_in_tweakgen() {
        let after_a_call = error_of(|| {
            in_compiler("naga", || ());
            panic!("oops")
        });
        let in_a_callback = error_of(|| in_compiler("wesl", || in_callback(|| panic!("oops"))));
        for error in [after_a_call, in_a_callback] {
            assert_eq!(error.message, "internal error in tweakgen: oops");
            assert!(error.help.unwrap().contains("a bug in tweakgen, not in the shader"));
        }
    }

    #[test]
    fn a_compiler_that_a_callback_calls_is_named() {
        let nested = || in_callback(|| in_compiler("naga", || panic!("oops")));
        assert!(error_of(|| in_compiler("wesl", nested)).message.contains("`naga`"));
    }
}
