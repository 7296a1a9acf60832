//! Pages that stand alone: no requests, no fonts, and no script but the class report's search.
//!
//! maud escapes everything that is spliced in. The only raw markup is Nerode's own.

mod class;
pub mod finding;
pub mod review;
mod student;

use maud::{DOCTYPE, Markup, PreEscaped, html};

pub use class::report;
pub use student::{Tasks, page};

use super::screen::badge;
use crate::draw::svg;
use crate::exercise::Verdict;
use crate::model::phrase::visible;

pub const STYLE: &str = include_str!("page.css");

fn document(title: &str, body: Markup) -> String {
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";
                title { (visible(title)) }
                style { (PreEscaped(STYLE)) (PreEscaped(svg::STYLE)) }
            }
            body { main { (body) } }
        }
    };
    page.into_string()
}

/// A message, with what it has in backticks set as code.
pub fn prose(message: &str) -> Markup {
    html! {
        @for (index, piece) in visible(message).split('`').enumerate() {
            @if index % 2 == 1 { code { (piece) } } @else { (piece) }
        }
    }
}

/// Text that keeps its line ends.
pub fn lines(text: &str) -> String {
    text.replace('\t', "  ").lines().map(visible).collect::<Vec<_>>().join("\n")
}

pub fn verdict(verdict: Verdict) -> Markup {
    html! { strong class=(verdict) { (badge(verdict).0) " " (verdict) } }
}

/// A link to a student's page from the class report.
fn href(file_name: &str) -> String {
    let escaped = file_name.bytes().map(|byte| {
        if byte.is_ascii_alphanumeric() || b"-_.".contains(&byte) {
            char::from(byte).to_string()
        } else {
            format!("%{byte:02X}")
        }
    });
    format!("feedback/{}.html", escaped.collect::<String>())
}
