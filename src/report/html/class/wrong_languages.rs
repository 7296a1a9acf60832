//! Each exercise's commonest wrong languages, with all the feedback that there is for them.

use maud::{Markup, html};
use rayon::prelude::*;

use super::links::Links;
use crate::exercise::{Exercise, Finding};
use crate::grade::exhibit::{exhibit, in_full};
use crate::grade::{Outcome, Results};
use crate::model::phrase::{count, thousands, visible};
use crate::model::{Code, Limits};
use crate::report::figures::OnExercise;
use crate::report::html::finding;
use crate::report::html::text::{lines, section_id};

const GROUPS_SHOWN: usize = 3;
const MEMBERS_NAMED: usize = 12;
/// Of those wrongly accepted, and again of those wrongly rejected.
const WORDS_SHOWN: usize = 3;

/// They are made in parallel, since each answer that is shown is judged again.
pub fn sections(results: &Results, exercises: &[Exercise], links: &Links<'_>, limits: &Limits) -> Markup {
    let sections: Vec<Markup> = (0..exercises.len())
        .into_par_iter()
        .map(|at| section(at, &exercises[at], OnExercise::new(results, at, exercises.len()), links, limits))
        .collect();
    html! { @for section in sections { (section) } }
}

fn section(at: usize, exercise: &Exercise, answers: OnExercise<'_>, links: &Links<'_>, limits: &Limits) -> Markup {
    let groups = Results::groups(answers.outcomes());
    if groups.is_empty() {
        return html! {};
    }
    html! {
        section id=(section_id(at)) {
            h2 { (at + 1) ". " (visible(&exercise.id)) span.soft { ": commonest wrong languages" } }
            @if let Some(prompt) = &exercise.prompt { p.soft.prose { (lines(prompt)) } }
            @for members in groups.iter().take(GROUPS_SHOWN) { (group(members, exercise, links, limits)) }
            @if groups.len() > GROUPS_SHOWN {
                p.soft { "There are " (thousands(groups.len() as u64)) " different wrong languages in all." }
            }
        }
    }
}

/// A wrong language, shown by the first answer that has it.
fn group(members: &[&Outcome], exercise: &Exercise, links: &Links<'_>, limits: &Limits) -> Markup {
    let first = members[0];
    let Some(finding) = in_full(first, exercise, limits) else { return html! {} };
    html! {
        article {
            div.head {
                h3 { (count(members.len(), "student")) }
                span.soft { "group " code { (finding.group.as_deref().unwrap_or("")) } }
            }
            (names(members, links))
            (finding::words(&finding, WORDS_SHOWN, finding::word))
            @if let Some(exhibit) = exhibit(first, exercise, limits) {
                (finding::answer(&exhibit, finding.run.as_deref()))
            }
            (hint_for_all(&finding))
            @if let Some(repair) = &finding.repair { (finding::edits(repair)) }
        }
    }
}

fn names(members: &[&Outcome], links: &Links<'_>) -> Markup {
    html! {
        p {
            @for (index, member) in members.iter().take(MEMBERS_NAMED).enumerate() {
                @if index > 0 { ", " }
                (links.to(member.student()))
            }
            @if members.len() > MEMBERS_NAMED { " and others" }
        }
    }
}

/// The first hint, unless it only points at a place, which is in one answer and not in the whole group's.
fn hint_for_all(finding: &Finding) -> Markup {
    match finding.hints.first() {
        Some(hint) if hint.code != Code::WrongPlace => html! { p { (finding::hint(hint)) } },
        _ => html! {},
    }
}
