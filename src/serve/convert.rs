//! Conversions for the scratch tab, and files to download.

use maud::{Markup, html};
use serde_json::{Value, json};

use super::Fault;
use super::drawing::{Drawing, placed};
use super::subject::Subject;
use crate::language::construct::route::{Conversion, Target};
use crate::language::construct::{Method, Refusal};
use crate::model::phrase::{count, visible};
use crate::model::{Code, Diagnostic, Form, Language};
use crate::questions::language::refusal;
use crate::report::export::{self, Format};
use crate::report::feedback;
use crate::report::html::{finding, lines};
use crate::report::working::{self, Room, Step};

/// A browser stalls on a table of many thousand rows, which no one would read.
const MOST_ROWS: usize = 300;

/// Applies `method`, and then goes on to `target`, as `nerode convert --explain` does.
pub fn convert(
    subject: &Subject<'_>,
    text: &str,
    method: Option<Method>,
    target: Option<Target>,
) -> Result<Value, Fault> {
    let given = subject.language(text)?;
    let Conversion { stages, result, .. } = converted(subject, given.clone(), method, target, true)?;
    let room = Room::for_budget(&subject.limits().budget());
    let worked = working::steps(&stages, &result.alphabet, room).into_iter().zip(1..).map(|(own, number)| {
        let own = own.numbered(number);
        json!({ "title": own.title, "markup": step(&own).into_string() })
    });
    let steps: Vec<Value> = [end("Given", &given)].into_iter().chain(worked).chain([end("Result", &result)]).collect();
    Ok(json!({ "steps": steps, "text": export::written(Format::Text, &given, &[], &result)? }))
}

/// The first or the last page of the working.
fn end(title: &str, language: &Language) -> Value {
    let markup = html! {
        h3 { (title) ": " (language.form.phrase()) }
        div.pair {
            @if let Some(diagram) = finding::diagram(language, None) { figure { (diagram) } }
            pre.long { (lines(&feedback::given(language))) }
        }
    };
    json!({ "title": title, "markup": markup.into_string() })
}

fn converted(
    subject: &Subject<'_>,
    given: Language,
    method: Option<Method>,
    target: Option<Target>,
    with_working: bool,
) -> Result<Conversion, Diagnostic> {
    let (mut conversion, mut budget) = (Conversion::of(given), subject.limits().budget());
    let mut done = method.map_or(Ok(()), |method| conversion.apply(method, &mut budget));
    if let (Ok(()), Some(target)) = (done, target) {
        done = if with_working {
            conversion.reach_with_working(target, &mut budget)
        } else {
            conversion.reach(target, false, &mut budget)
        };
    }
    match done {
        Ok(()) => Ok(conversion),
        // The usual help names flags of the command line.
        Err(own @ Refusal::Input(method)) if method != Method::Prefix => Err(refusal::explain(own, &conversion.result)
            .help(format!("convert it to `{}` first, and go on from the result", method.takes()))),
        Err(own) => Err(refusal::explain(own, &conversion.result)),
    }
}

fn step(step: &Step) -> Markup {
    let rows = step.table.as_ref().map_or(0, |table| table.rows.len()).max(step.lines.len());
    html! {
        h3 { (visible(&step.title)) }
        @for paragraph in &step.text { p { (visible(paragraph)) } }
        @if let Some(table) = &step.table {
            div.scroll { table {
                thead { tr { @for column in &table.columns { th { (visible(column)) } } } }
                tbody { @for row in table.rows.iter().take(MOST_ROWS) { tr { @for cell in row { td { (visible(cell)) } } } } }
            } }
        }
        @if !step.lines.is_empty() { pre { (lines(&step.lines[..step.lines.len().min(MOST_ROWS)].join("\n"))) } }
        @if rows > MOST_ROWS {
            p.soft { "And " (count(rows - MOST_ROWS, "more row")) ", which " code { "nerode convert --explain" } " prints." }
        }
        @if let Some(note) = &step.cut_short { p.soft { (note) } }
    }
}

/// The text as a file in `format`, laid out as it is drawn. A picture of a regex or a grammar shows an NFA for it.
pub fn export(subject: &Subject<'_>, text: &str, drawing: &Drawing, format: Format) -> Result<String, Fault> {
    let mut language =
        placed(&subject.language(text)?, |name| drawing.position(name).map(|(x, y)| (x as f32, y as f32)));
    let is_picture = matches!(format, Format::Svg | Format::Tikz);
    if matches!(language.form, Form::Description(_)) || (is_picture && language.form.control().is_none()) {
        language = converted(subject, language, None, Some(Target::Nfa), false)?.result;
    }
    // Routing the arrows of a huge automaton draws on no budget.
    if is_picture && language.form.control().is_some_and(|control| control.moves.len() > 10 * MOST_ROWS) {
        return Err(Diagnostic::error(Code::TooLarge, "this automaton is too large to draw").into());
    }
    let content = export::written(format, &language, &[], &language);
    Ok(content.map_err(|error| error.help("download it as text instead"))?)
}
