//! Why a score may be Nerode's fault and not the student's.

use schemars::JsonSchema;
use serde::Serialize;

use super::{Code, Diagnostic, Keyword};

/// One entry of a result's `review`. It changes neither the verdict nor the score.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema)]
pub struct Doubt {
    /// A stable name. Later releases may add others.
    code: &'static str,
    message: String,
}

impl Doubt {
    pub(crate) fn new(code: Code, message: impl Into<String>) -> Self {
        Self { code: code.name(), message: message.into() }
    }

    /// The doubt that a located diagnostic raises.
    pub(crate) fn about(diagnostic: &Diagnostic) -> Self {
        match diagnostic.line() {
            Some(line) => Self::new(diagnostic.code, format!("line {line}: {}", diagnostic.message)),
            None => Self::new(diagnostic.code, diagnostic.message.as_str()),
        }
    }

    pub(crate) fn is(&self, code: Code) -> bool {
        self.code == code.name()
    }

    /// Its stable name, such as `other-reading`.
    pub fn code(&self) -> &'static str {
        self.code
    }

    /// What a person should look at. The wording may change between releases.
    pub fn message(&self) -> &str {
        &self.message
    }
}
