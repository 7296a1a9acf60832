//! Keeps a fault in Nerode to the one answer that provoked it.

use std::any::Any;
use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use crate::exercise::{Finding, Verdict};
use crate::model::{Code, Diagnostic, phrase};

thread_local! {
    static IS_ISOLATING: Cell<bool> = const { Cell::new(false) };
}

/// Turns a panic in `work` into an undecided result.
pub fn isolated(work: impl FnOnce() -> Finding) -> Finding {
    static QUIETED: Once = Once::new();
    QUIETED.call_once(quiet_isolated_panics);

    IS_ISOLATING.set(true);
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    IS_ISOLATING.set(false);

    let payload = match result {
        Ok(finding) => return finding,
        Err(payload) => payload,
    };
    let message = format!("Nerode failed on this answer ({})", phrase::clip(cause(&*payload), 200));
    let help =
        "this is a fault in Nerode, not in the answer, which a person should grade; please report it with the file";
    Finding::new(Verdict::Undecided, vec![Diagnostic::error(Code::InternalError, message).help(help)])
}

/// The usual report would put a student's text on the terminal unescaped, in no fixed order.
fn quiet_isolated_panics() {
    let report = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if !IS_ISOLATING.get() {
            report(info);
        }
    }));
}

/// A panic carries a `String` if its message was formatted, and a `&str` if not.
fn cause(payload: &(dyn Any + Send)) -> &str {
    if let Some(message) = payload.downcast_ref::<String>() {
        return message;
    }
    payload.downcast_ref::<&str>().unwrap_or(&"no cause given")
}

#[cfg(test)]
mod tests {
    use rayon::prelude::*;

    use super::*;

    #[test]
    fn a_panic_is_that_answers_undecided_result_and_no_one_elses() {
        let findings: Vec<Finding> = (0..40)
            .into_par_iter()
            .map(|answer| {
                isolated(|| {
                    assert!(answer != 7, "planted");
                    Finding::new(Verdict::Correct, Vec::new())
                })
            })
            .collect();
        let failed: Vec<usize> = (0..40).filter(|&at| findings[at].verdict != Verdict::Correct).collect();
        assert_eq!(failed, [7]);
        assert_eq!(findings[7].verdict, Verdict::Undecided);
        assert_eq!(findings[7].diagnostics[0].message, "Nerode failed on this answer (planted)");
    }
}
