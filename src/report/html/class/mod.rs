//! The instructor's report on the class. Unlike every other output, it holds nothing back.

mod attention;
mod links;
mod scores;
mod students;
mod wrong_languages;

use maud::{Markup, PreEscaped, html};

use self::links::Links;
use super::document::document;
use super::text::prose;
use crate::exercise::Exercise;
use crate::grade::Results;
use crate::model::Limits;
use crate::model::phrase::{count, visible};
use crate::report::decisions;

/// `file_names` has the name of each student's page, in order.
pub fn report(
    title: &str,
    results: &Results,
    exercises: &[Exercise],
    file_names: &[String],
    limits: &Limits,
) -> String {
    let links = Links::new(results, file_names);
    let body = html! {
        h1 { (visible(title)) }
        p.soft {
            (count(file_names.len(), "student")) ", " (count(exercises.len(), "exercise"))
            ". This page shows solutions: hand back only what is in " code { "feedback/" } "."
        }
        (how_read(results))
        (attention::doubts_of_layout(results))
        @if let Some(export) = &results.export { p.soft { (prose(&decisions::export(export))) } }
        (attention::needs_a_person(results, &links))
        (scores::distribution(results))
        (scores::pass_rates(results, exercises, links.students()))
        (students::section(results, exercises, &links))
        (wrong_languages::sections(results, exercises, &links, limits))
        script { (PreEscaped(include_str!("../search.js"))) }
    };
    document(title, body)
}

fn how_read(results: &Results) -> Markup {
    match results.layout.as_ref().and_then(decisions::layout) {
        Some(how_read) => html! { p.soft { (prose(&how_read)) } },
        None => html! {},
    }
}
