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
/// Routing the arrows of a huge automaton draws on no budget.
const MOST_DRAWN_MOVES: usize = 3000;

/// Applies `method`, and then goes on to `target`, as `nerode convert --explain` does.
pub fn convert(
    subject: &Subject<'_>,
    text: &str,
    method: Option<Method>,
    target: Option<Target>,
) -> Result<Value, Fault> {
    let given = subject.language(text)?;
    let mut conversion = Conversion::of(given.clone());
    let mut budget = subject.limits().budget();
    if let Some(method) = method {
        conversion.apply(method, &mut budget).map_err(|reason| refused(reason, &conversion))?;
    }
    if let Some(target) = target {
        conversion.reach_with_working(target, &mut budget).map_err(|reason| refused(reason, &conversion))?;
    }

    let Conversion { stages, result, .. } = conversion;
    let room = Room::for_budget(&subject.limits().budget());
    let mut pages = vec![end_page("Given", &given)];
    for (step, number) in working::steps(&stages, &result.alphabet, room).into_iter().zip(1..) {
        let step = step.numbered(number);
        pages.push(json!({ "title": step.title, "markup": step_markup(&step).into_string() }));
    }
    pages.push(end_page("Result", &result));
    let text = export::written(Format::Text, &given, &[], &result)?;
    Ok(json!({ "steps": pages, "text": text }))
}

/// The first or the last page of the working.
fn end_page(title: &str, language: &Language) -> Value {
    let markup = html! {
        h3 { (title) ": " (language.form.phrase()) }
        div.pair {
            @if let Some(diagram) = finding::diagram(language, None) { figure { (diagram) } }
            pre.long { (lines(&feedback::given(language))) }
        }
    };
    json!({ "title": title, "markup": markup.into_string() })
}

/// Why a conversion got no further than it has.
fn refused(reason: Refusal, conversion: &Conversion) -> Diagnostic {
    let diagnostic = refusal::explain(reason, &conversion.result);
    // The usual help names flags of the command line.
    if let Refusal::Input(method) = reason
        && method != Method::Prefix
    {
        return diagnostic.help(format!("convert it to `{}` first, and go on from the result", method.takes()));
    }
    diagnostic
}

fn step_markup(step: &Step) -> Markup {
    let table_rows = match &step.table {
        Some(table) => table.rows.len(),
        None => 0,
    };
    let rows = table_rows.max(step.lines.len());
    let shown_lines = &step.lines[..step.lines.len().min(MOST_ROWS)];
    html! {
        h3 { (visible(&step.title)) }
        @for paragraph in &step.text { p { (visible(paragraph)) } }
        @if let Some(table) = &step.table {
            div.scroll { table {
                thead { tr { @for column in &table.columns { th { (visible(column)) } } } }
                tbody {
                    @for row in table.rows.iter().take(MOST_ROWS) {
                        tr { @for cell in row { td { (visible(cell)) } } }
                    }
                }
            } }
        }
        @if !step.lines.is_empty() { pre { (lines(&shown_lines.join("\n"))) } }
        @if rows > MOST_ROWS {
            p.soft {
                "And " (count(rows - MOST_ROWS, "more row")) ", which " code { "nerode convert --explain" } " prints."
            }
        }
        @if let Some(note) = &step.cut_short { p.soft { (note) } }
    }
}

/// The text as a file in `format`, laid out as it is drawn. A picture of a regex or a grammar shows an NFA for it.
pub fn export(subject: &Subject<'_>, text: &str, drawing: &Drawing, format: Format) -> Result<String, Fault> {
    let mut language = placed(&subject.language(text)?, |name| {
        let (x, y) = drawing.position(name)?;
        Some((x as f32, y as f32))
    });
    let is_picture = matches!(format, Format::Svg | Format::Tikz);
    let needs_nfa = match language.form {
        Form::Description(_) => true,
        Form::Grammar(_) | Form::Regex(_) => is_picture,
        Form::Automaton(_) | Form::Pushdown(_) => false,
    };
    if needs_nfa {
        language = as_nfa(subject, language)?;
    }
    if is_picture
        && let Some(control) = language.form.control()
        && control.moves.len() > MOST_DRAWN_MOVES
    {
        return Err(Diagnostic::error(Code::TooLarge, "this automaton is too large to draw").into());
    }
    match export::written(format, &language, &[], &language) {
        Ok(content) => Ok(content),
        Err(error) => Err(error.help("download it as text instead").into()),
    }
}

fn as_nfa(subject: &Subject<'_>, language: Language) -> Result<Language, Diagnostic> {
    let mut conversion = Conversion::of(language);

    match conversion.reach(Target::Nfa, &mut subject.limits().budget()) {
        Ok(()) => Ok(conversion.result),
        Err(reason) => Err(refused(reason, &conversion)),
    }
}
