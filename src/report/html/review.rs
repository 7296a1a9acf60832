//! Doubts, as HTML.

use maud::{Markup, html};

use super::text::prose;
use crate::model::Doubt;
use crate::report::review::{ADVICE, HEADING, SIGN, reason};

pub fn reasons(doubts: &[Doubt]) -> Markup {
    html! {
        @for doubt in doubts {
            p.reason { span.flag aria-hidden="true" { (SIGN) } " " (prose(&reason(doubt))) }
        }
    }
}

/// The doubts, and what a student can do about them.
pub fn for_student(doubts: &[Doubt]) -> Markup {
    html! {
        @if !doubts.is_empty() {
            div.aside.doubts {
                strong { (HEADING) }
                (reasons(doubts))
                p.soft { (ADVICE) }
            }
        }
    }
}
