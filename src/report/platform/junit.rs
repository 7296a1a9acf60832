//! JUnit XML, as GitLab and most CI services read it.

use html_escape::{encode_double_quoted_attribute, encode_text};

use super::cases::{Case, LONGEST_DETAILS, Status, tally};
use crate::model::phrase::{clip, visible};
use crate::report::review;

pub fn junit(cases: &[Case<'_>]) -> String {
    let mut xml =
        format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"nerode\" {}>\n", counts(cases));
    for suite in cases.chunk_by(|left, right| left.suite == right.suite) {
        let name = attribute(suite[0].suite);
        xml += &format!("  <testsuite name=\"{name}\" {}>\n", counts(suite));
        for case in suite {
            xml += &test_case(case, &name);
        }
        xml += "  </testsuite>\n";
    }
    xml + "</testsuites>\n"
}

fn counts(cases: &[Case<'_>]) -> String {
    let failures = tally(cases, Status::Failed);
    let errors = tally(cases, Status::Open);
    format!("tests=\"{}\" failures=\"{failures}\" errors=\"{errors}\"", cases.len())
}

/// `suite` is escaped already.
fn test_case(case: &Case<'_>, suite: &str) -> String {
    let mut tag = format!("<testcase classname=\"{suite}\" name=\"{}\"", attribute(case.name));
    // GitLab reads `file`, though the schema of Jenkins's xUnit plugin has no such attribute.
    if let Some(file) = &case.file {
        tag += &format!(" file=\"{}\"", attribute(file));
    }
    let children = verdict(case) + &doubts(case);
    if children.is_empty() { format!("    {tag}/>\n") } else { format!("    {tag}>{children}</testcase>\n") }
}

fn attribute(text: &str) -> String {
    encode_double_quoted_attribute(&visible(text)).into_owned()
}

fn verdict(case: &Case<'_>) -> String {
    let element = match case.status {
        Status::Passed => return String::new(),
        Status::Failed => "failure",
        Status::Open => "error",
    };
    let details = clip(&case.details, LONGEST_DETAILS);
    format!("<{element} message=\"{}\">{}</{element}>", attribute(&case.headline), encode_text(&details))
}

/// A case's output is the one place that every reader allows, and that leaves a pass a pass.
fn doubts(case: &Case<'_>) -> String {
    if case.doubts.is_empty() {
        return String::new();
    }
    let mut lines = String::new();
    for doubt in case.doubts {
        lines += &format!("In doubt [{}]: {}\n", doubt.code(), review::reason(doubt));
    }
    format!("<system-out>{}</system-out>", encode_text(&lines))
}
