//! How a command ends.

use std::process::ExitCode;

use crate::model::{Code, Diagnostic};

/// How a command that did its work ends; or else the faults in the call or the course.
pub type Status = Result<Exit, Vec<Diagnostic>>;

pub enum Exit {
    Success,
    /// What the command was asked about is not well: an answer is wrong, or a word is rejected.
    Failure,
}

impl Exit {
    pub fn success_if(is_well: bool) -> Self {
        if is_well { Self::Success } else { Self::Failure }
    }
}

pub fn exit_code(status: &Status) -> ExitCode {
    ExitCode::from(match status {
        Ok(Exit::Success) => 0,
        Ok(Exit::Failure) => 1,
        Err(_) => 2,
    })
}

/// A fault in the call.
pub fn usage(message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(Code::Usage, message)
}
