//! GitHub Actions: annotations, the job summary, and keeping students' text from being obeyed.

use html_escape::encode_text;

use super::cases::{Case, LINT_SUITE, LONGEST_DETAILS, Status, tally};
use crate::model::phrase::{clip, visible};
use crate::model::{Diagnostic, Doubt, Severity};
use crate::regular::fingerprint::digest;
use crate::report::review;

/// The runner keeps this many errors for a step, and as many warnings.
const MOST_OF_A_LEVEL: usize = 10;
/// A summary may have a mebibyte at most.
const MOST_SUMMARY_BYTES: usize = 900_000;

// In characters.
const TOKEN_LENGTH: usize = 32;
const LONGEST_MESSAGE: usize = 3000;
const LONGEST_HEADLINE: usize = 200;

/// Brackets a log so that the runner takes no line of it for a command.
///
/// The token is the log's own hash, so the log cannot contain it.
pub fn without_commands(log: &str) -> [String; 2] {
    let token = &digest(log.as_bytes())[..TOKEN_LENGTH];
    [format!("::stop-commands::{token}\n"), format!("::{token}::\n")]
}

fn message(text: &str) -> String {
    let escaped = clip(text, LONGEST_MESSAGE).replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A");
    // The runner looks for the old `##[command]` form anywhere in a line.
    escaped.replace("##[", "## [")
}

fn property(text: &str) -> String {
    message(&visible(text)).replace(':', "%3A").replace(',', "%2C")
}

struct Annotation<'a> {
    is_error: bool,
    file: Option<&'a str>,
    /// A line and a column.
    place: Option<(usize, usize)>,
    title: String,
    text: String,
}

impl Annotation<'_> {
    fn command(&self, locate: &dyn Fn(&str) -> String) -> String {
        let level = if self.is_error { "error" } else { "warning" };
        let mut properties = String::new();
        if let Some(file) = self.file {
            properties += &format!("file={},", property(&locate(file)));
        }
        if let Some((line, column)) = self.place {
            properties += &format!("line={line},col={column},");
        }
        format!("::{level} {properties}title={}::{}\n", property(&self.title), message(&self.text))
    }
}

/// One annotation for each case first, and then further ones in turn while the runner has room.
///
/// `locate` turns a file's name into its path in the repository.
pub fn annotations(cases: &[Case<'_>], locate: &dyn Fn(&str) -> String) -> String {
    let mut ranked: Vec<_> = cases.iter().flat_map(|case| of_case(case).into_iter().enumerate()).collect();
    ranked.sort_by_key(|(rank, _)| *rank);

    let mut errors = 0;
    let mut warnings = 0;
    let mut lines = String::new();
    for (rank, annotation) in ranked {
        let count = if annotation.is_error { &mut errors } else { &mut warnings };
        *count += 1;
        if rank == 0 || *count <= MOST_OF_A_LEVEL {
            lines += &annotation.command(locate);
        }
    }
    lines
}

/// All that there is to say of a case, the weightiest first.
fn of_case<'a>(case: &'a Case<'_>) -> Vec<Annotation<'a>> {
    let mut diagnostics = case.diagnostics.clone();
    diagnostics.retain(|diagnostic| diagnostic.severity != Severity::Note);
    diagnostics.sort_by_key(|diagnostic| diagnostic.severity);

    let mut annotations = Vec::new();
    // A course's errors speak for themselves.
    let is_failed_lint = case.suite == LINT_SUITE && diagnostics.iter().any(|diagnostic| diagnostic.is_error());
    if case.status != Status::Passed && !is_failed_lint {
        let verdict = of_verdict(case);
        diagnostics.retain(|diagnostic| !is_told_by(&verdict, case, diagnostic));
        annotations.push(verdict);
    }
    for doubt in case.doubts {
        annotations.push(of_doubt(case, doubt));
    }
    annotations.extend(diagnostics.into_iter().map(of_diagnostic));
    annotations
}

/// Whether the annotation of a case's verdict already has the diagnostic's message, and its place if it has one.
fn is_told_by(verdict: &Annotation<'_>, case: &Case<'_>, diagnostic: &Diagnostic) -> bool {
    let is_in_headline = case.headline.ends_with(&*visible(&diagnostic.message));
    is_in_headline && (diagnostic.line().is_none() || place(diagnostic) == verdict.place)
}

/// The verdict goes where the first hint points, or else at the top of the file.
fn of_verdict<'a>(case: &'a Case<'_>) -> Annotation<'a> {
    let hinted = case.diagnostics.iter().copied().find_map(place);
    let top = if case.file.is_some() { Some((1, 1)) } else { None };
    Annotation {
        is_error: case.status == Status::Failed,
        file: case.file.as_deref(),
        place: hinted.or(top),
        title: format!("{}: {}", case.name, clip(&case.headline, LONGEST_HEADLINE)),
        text: case.details.clone(),
    }
}

fn of_doubt<'a>(case: &'a Case<'_>, doubt: &Doubt) -> Annotation<'a> {
    Annotation {
        is_error: false,
        file: case.file.as_deref(),
        place: None,
        title: format!("{}: in doubt [{}]", case.name, doubt.code()),
        text: review::reason(doubt),
    }
}

fn of_diagnostic(diagnostic: &Diagnostic) -> Annotation<'_> {
    let mut text = visible(&diagnostic.message).into_owned();
    if let Some(help) = &diagnostic.help {
        text += &format!("\n{}", visible(help));
    }
    Annotation {
        is_error: diagnostic.is_error(),
        file: diagnostic.file.as_deref(),
        place: place(diagnostic),
        title: diagnostic.code().to_owned(),
        text,
    }
}

fn place(diagnostic: &Diagnostic) -> Option<(usize, usize)> {
    Some((diagnostic.line()?, diagnostic.column()?))
}

/// Markdown for the job's page. All text is inside HTML blocks, where Markdown has no meaning.
pub fn summary(heading: &str, cases: &[Case<'_>]) -> String {
    let passed = tally(cases, Status::Passed);
    let mut summary = format!("<h2>{}: {passed} of {} passed</h2>\n", escape(&visible(heading)), cases.len());
    let doubtful = cases.iter().filter(|case| !case.doubts.is_empty()).count();
    if doubtful > 0 {
        summary += &format!("<p>{} {}.</p>\n", review::SIGN, review::tally(doubtful));
    }
    summary += "<table>\n";
    for case in cases {
        if summary.len() >= MOST_SUMMARY_BYTES {
            break;
        }
        summary += &summary_row(case);
    }
    summary + "</table>\n\n"
}

fn summary_row(case: &Case<'_>) -> String {
    let sign = match case.status {
        Status::Passed => "✅",
        Status::Failed => "❌",
        Status::Open => "❓",
    };
    let name = escape(&visible(case.name));
    let headline = format!("<code>{}</code>", escape(&case.headline));
    let story = if case.details.is_empty() {
        headline
    } else {
        let details = escape(&clip(&case.details, LONGEST_DETAILS));
        format!("<details><summary>{headline}</summary><pre>{details}</pre></details>")
    };
    format!("<tr><td>{sign}</td><td><code>{name}</code></td><td>{story}</td></tr>\n")
}

/// Line ends are escaped too, since a blank line would end the HTML block.
fn escape(text: &str) -> String {
    encode_text(text).replace('\n', "&#10;")
}
