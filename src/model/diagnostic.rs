//! Messages about a place in a file.

use schemars::JsonSchema;
use serde::Serialize;

use super::{Code, Keyword, Place, Source, Span};

keywords! {
    /// How much a [`Diagnostic`] matters.
    #[non_exhaustive]
    Severity {
        /// The file cannot be used, or is not in the form asked for.
        Error = "error",
        /// The file was read, but perhaps not as its author meant.
        Warning = "warning",
        /// Worth knowing; nothing needs to change.
        Note = "note",
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mark {
    pub span: Span,
    pub label: String,
    /// Filled in by [`Diagnostic::locate`].
    pub place: Option<Place>,
}

/// Something to say about a file: what, where, and what to do next.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub(crate) severity: Severity,
    pub(crate) code: Code,
    pub(crate) message: String,
    pub(crate) help: Option<String>,
    pub(crate) file: Option<String>,
    /// The first is the place of the fault; any others bear on it.
    pub(crate) marks: Vec<Mark>,
}

impl Diagnostic {
    pub(crate) fn error(code: Code, message: impl Into<String>) -> Self {
        Self { severity: Severity::Error, code, message: message.into(), help: None, file: None, marks: Vec::new() }
    }

    pub(crate) fn warning(code: Code, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(code, message) }
    }

    pub(crate) fn note(code: Code, message: impl Into<String>) -> Self {
        Self { severity: Severity::Note, ..Self::error(code, message) }
    }

    pub(crate) fn at(self, span: Span) -> Self {
        self.label(span, "")
    }

    pub(crate) fn label(mut self, span: Span, label: impl Into<String>) -> Self {
        if span != Span::NONE {
            self.marks.push(Mark { span, label: label.into(), place: None });
        }
        self
    }

    pub(crate) fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    pub(crate) fn in_file(self, name: impl Into<String>) -> Self {
        Self { file: Some(name.into()), ..self }
    }

    /// Turns spans into lines and columns, unless the diagnostic is already tied to a file.
    pub(crate) fn locate(mut self, source: &Source) -> Self {
        if self.file.is_none() {
            self.file = Some(source.name.clone());
            for mark in &mut self.marks {
                mark.place = source.place(mark.span);
            }
        }
        self
    }

    /// A warning that does not stop grading, but leaves a reference's meaning in doubt, fails `lint`.
    pub(crate) fn harden(&mut self) {
        if matches!(self.code, Code::AmbiguousSplit | Code::AmbiguousSymbol | Code::UndefinedVariable | Code::LookAlike)
        {
            self.severity = Severity::Error;
        }
    }

    pub(crate) fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// The order in which one file's diagnostics are shown: the gravest first, then from the top.
    pub(crate) fn rank(&self) -> (Severity, usize) {
        (self.severity, self.line().unwrap_or(usize::MAX))
    }

    fn place(&self) -> Option<&Place> {
        self.marks.first()?.place.as_ref()
    }

    /// How much it matters.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// Its stable name, such as `foreign-symbol`.
    pub fn code(&self) -> &'static str {
        self.code.name()
    }

    /// What is the matter. The wording may change between releases.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The line that it points at, from 1.
    pub fn line(&self) -> Option<usize> {
        self.place().map(|place| place.line)
    }

    /// The column that it points at, in characters from 1.
    pub fn column(&self) -> Option<usize> {
        self.place().map(|place| place.column)
    }
}

/// Something to say about a file: what, where, and what to do next.
#[derive(Serialize, JsonSchema)]
struct Json<'a> {
    severity: Severity,
    /// A stable name. Later releases may add others.
    code: &'a str,
    message: &'a str,
    line: Option<usize>,
    column: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    help: Option<&'a str>,
}

impl Serialize for Diagnostic {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Json {
            severity: self.severity,
            code: self.code(),
            message: &self.message,
            line: self.line(),
            column: self.column(),
            file: self.file.as_deref(),
            help: self.help.as_deref(),
        }
        .serialize(serializer)
    }
}

#[doc(hidden)]
impl JsonSchema for Diagnostic {
    fn schema_name() -> std::borrow::Cow<'static, str> {
        "Diagnostic".into()
    }

    fn json_schema(generator: &mut schemars::SchemaGenerator) -> schemars::Schema {
        Json::json_schema(generator)
    }
}

impl From<Diagnostic> for Vec<Diagnostic> {
    fn from(diagnostic: Diagnostic) -> Self {
        vec![diagnostic]
    }
}

/// Collects the diagnostics on one answer, keeping a few of each kind so that feedback stays small.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics {
    kept: Vec<Diagnostic>,
    kinds: Vec<KindSeen>,
}

/// The diagnostics of one code and severity.
#[derive(Clone, Debug)]
struct KindSeen {
    /// Where the last one kept stands among all that were kept.
    last_kept: usize,
    /// How many there were, kept or not.
    count: usize,
}

const MOST_OF_A_KIND: usize = 5;

impl Diagnostics {
    pub fn push(&mut self, diagnostic: Diagnostic) {
        let same_kind = |other: &Diagnostic| other.code == diagnostic.code && other.severity == diagnostic.severity;
        match self.kinds.iter_mut().find(|kind| same_kind(&self.kept[kind.last_kept])) {
            Some(kind) if kind.count >= MOST_OF_A_KIND => {
                kind.count += 1;
                return;
            }
            Some(_) if self.kept.contains(&diagnostic) => return,
            Some(kind) => {
                kind.last_kept = self.kept.len();
                kind.count += 1;
            }
            None => self.kinds.push(KindSeen { last_kept: self.kept.len(), count: 1 }),
        }
        self.kept.push(diagnostic);
    }

    pub fn has_errors(&self) -> bool {
        self.kept.iter().any(Diagnostic::is_error)
    }

    pub fn finish(mut self) -> Vec<Diagnostic> {
        for KindSeen { last_kept, count } in self.kinds {
            if count > MOST_OF_A_KIND {
                self.kept[last_kept].message += &format!(" (and {} more like this)", count - MOST_OF_A_KIND);
            }
        }
        self.kept
    }
}

impl Extend<Diagnostic> for Diagnostics {
    fn extend<I: IntoIterator<Item = Diagnostic>>(&mut self, diagnostics: I) {
        for diagnostic in diagnostics {
            self.push(diagnostic);
        }
    }
}
