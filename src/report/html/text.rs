//! The small pieces of text that every page is made of.

use maud::{Markup, html};

use crate::exercise::Verdict;
use crate::model::phrase::{clip, visible};
use crate::report::screen::badge;
use crate::report::wording::LONGEST_PATH;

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
    html! { strong class=(verdict) { (sign(verdict)) " " (verdict) } }
}

pub fn sign(verdict: Verdict) -> &'static str {
    let (sign, _style) = badge(verdict);
    sign
}

/// The name of a file that was handed in.
pub fn path(file: &str) -> Markup {
    html! { (visible(&clip(file, LONGEST_PATH))) }
}

/// The id of the section on the exercise at this position.
pub fn section_id(at: usize) -> String {
    format!("e{at}")
}

/// An exercise's id, as a link to its section on the same page.
pub fn link_to_section(at: usize, exercise: &str) -> Markup {
    html! { a href={ "#" (section_id(at)) } { (visible(exercise)) } }
}
