//! JUnit XML, as GitLab and most CI services read it.

use html_escape::{encode_double_quoted_attribute, encode_text};

use super::cases::{Case, Status};
use crate::model::phrase::{clip, visible};

pub fn junit(cases: &[Case<'_>]) -> String {
    let attribute = |text: &str| encode_double_quoted_attribute(&visible(text)).into_owned();
    let counts = |cases: &[Case<'_>]| {
        let tally = |status: Status| cases.iter().filter(|case| case.status == status).count();
        format!("tests=\"{}\" failures=\"{}\" errors=\"{}\"", cases.len(), tally(Status::Failed), tally(Status::Open))
    };
    let mut xml =
        format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"nerode\" {}>\n", counts(cases));
    for suite in cases.chunk_by(|left, right| left.suite == right.suite) {
        let name = attribute(suite[0].suite);
        xml += &format!("  <testsuite name=\"{name}\" {}>\n", counts(suite));
        for case in suite {
            let file = case.file.as_ref().map_or(String::new(), |file| format!(" file=\"{}\"", attribute(file)));
            xml += &format!("    <testcase classname=\"{name}\" name=\"{}\"{file}", attribute(case.name));
            let element = if case.status == Status::Open { "error" } else { "failure" };
            xml += &match case.status {
                Status::Passed => "/>\n".to_owned(),
                _ => format!(
                    "><{element} message=\"{}\">{}</{element}></testcase>\n",
                    attribute(&case.headline),
                    encode_text(&clip(&case.details, 4000))
                ),
            };
        }
        xml += "  </testsuite>\n";
    }
    xml + "</testsuites>\n"
}
