//! GitHub Actions: annotations, the job summary, and keeping students' text from being obeyed.

use html_escape::encode_text;

use super::cases::{Case, Status};
use crate::model::phrase::{clip, visible};
use crate::model::{Diagnostic, Severity};
use crate::regular::fingerprint::digest;
use crate::report::review;

/// Brackets a log so that the runner takes no line of it for a command.
///
/// The token is the log's own hash, so the log cannot contain it.
pub fn without_commands(log: &str) -> [String; 2] {
    let token = &digest(log.as_bytes())[..32];
    [format!("::stop-commands::{token}\n"), format!("::{token}::\n")]
}

fn message(text: &str) -> String {
    // The runner looks for the old `##[command]` form anywhere in a line.
    clip(text, 3000).replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A").replace("##[", "## [")
}

fn property(text: &str) -> String {
    message(&visible(text)).replace(':', "%3A").replace(',', "%2C")
}

/// The runner keeps this many errors for a step, and as many warnings.
const MOST_OF_A_LEVEL: usize = 10;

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
        let file = self.file.map_or(String::new(), |file| format!("file={},", property(&locate(file))));
        let place = self.place.map_or(String::new(), |(line, column)| format!("line={line},col={column},"));
        format!("::{level} {file}{place}title={}::{}\n", property(&self.title), message(&self.text))
    }
}

/// One annotation for each case first, and then further ones in turn while the runner has room.
///
/// `locate` turns a file's name into its path in the repository.
pub fn annotations(cases: &[Case<'_>], locate: &dyn Fn(&str) -> String) -> String {
    let mut ranked: Vec<_> = cases.iter().flat_map(|case| of_case(case).into_iter().enumerate()).collect();
    ranked.sort_by_key(|(rank, _)| *rank);
    let (mut errors, mut warnings) = (0, 0);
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
    diagnostics.retain(|each| each.severity != Severity::Note);
    diagnostics.sort_by_key(|each| each.severity);

    let mut annotations = Vec::new();
    // A course's errors speak for themselves.
    let is_failed_lint = case.suite == "lint" && diagnostics.iter().any(|each| each.is_error());
    if case.status != Status::Passed && !is_failed_lint {
        let verdict = of_verdict(case);
        let is_repeated = |each: &Diagnostic| {
            case.headline.ends_with(&*visible(&each.message)) && (each.line().is_none() || place(each) == verdict.place)
        };
        diagnostics.retain(|each| !is_repeated(each));
        annotations.push(verdict);
    }
    for doubt in case.doubts {
        let title = format!("{}: in doubt [{}]", case.name, doubt.code());
        let text = review::reason(doubt);
        annotations.push(Annotation { is_error: false, file: case.file.as_deref(), place: None, title, text });
    }
    annotations.extend(diagnostics.into_iter().map(of_diagnostic));
    annotations
}

/// The verdict goes where the first hint points.
fn of_verdict<'a>(case: &'a Case<'_>) -> Annotation<'a> {
    let hinted = case.diagnostics.iter().find_map(|each| place(each));
    Annotation {
        is_error: case.status == Status::Failed,
        file: case.file.as_deref(),
        place: hinted.or(case.file.as_ref().map(|_| (1, 1))),
        title: format!("{}: {}", case.name, clip(&case.headline, 200)),
        text: case.details.clone(),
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
    diagnostic.line().zip(diagnostic.column())
}

/// Markdown for the job's page. All text is inside HTML blocks, where Markdown has no meaning.
pub fn summary(heading: &str, cases: &[Case<'_>]) -> String {
    // A summary may have a mebibyte at most.
    const MOST_BYTES: usize = 900_000;
    let text = |text: &str| encode_text(text).replace('\n', "&#10;");
    let passed = cases.iter().filter(|case| case.status == Status::Passed).count();
    let mut summary = format!("<h2>{}: {passed} of {} passed</h2>\n", text(&visible(heading)), cases.len());
    let doubtful = cases.iter().filter(|case| !case.doubts.is_empty()).count();
    if doubtful > 0 {
        summary += &format!("<p>{} {}.</p>\n", review::SIGN, review::tally(doubtful));
    }
    summary += "<table>\n";
    for case in cases {
        let sign = match case.status {
            Status::Passed => "✅",
            Status::Failed => "❌",
            Status::Open => "❓",
        };
        let headline = format!("<code>{}</code>", text(&case.headline));
        let story = if case.details.is_empty() {
            headline
        } else {
            format!("<details><summary>{headline}</summary><pre>{}</pre></details>", text(&clip(&case.details, 4000)))
        };
        if summary.len() < MOST_BYTES {
            summary += &format!(
                "<tr><td>{sign}</td><td><code>{}</code></td><td>{story}</td></tr>\n",
                text(&visible(case.name))
            );
        }
    }
    summary + "</table>\n\n"
}
