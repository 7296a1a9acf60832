//! A language in each of the formats that `convert` offers.

use super::working::{Step, render};
use crate::draw::{self, Diagram, Graph};
use crate::model::{Automaton, Code, Diagnostic, Form, Language, keywords};
use crate::syntax::write;

keywords! {
    Format {
        Text = "text",
        Table = "table",
        Toml = "toml",
        Jff = "jff",
        Dot = "dot",
        Tikz = "tikz",
        Svg = "svg",
        Markdown = "markdown",
        Latex = "latex",
        Json = "json",
    }
}

/// Only the formats for handouts use `given` and `steps`.
pub fn written(format: Format, given: &Language, steps: &[Step], result: &Language) -> Result<String, Diagnostic> {
    let text = match format {
        Format::Text | Format::Json => write::text(result),
        Format::Toml => write::toml::answer(result),
        Format::Table => table(result),
        Format::Dot => dot(result),
        Format::Tikz => tikz(result),
        Format::Svg => svg(result),
        Format::Markdown => Some(render::markdown(given, steps, result)),
        Format::Latex => Some(render::latex(given, steps, result)),
        Format::Jff => return jff(result),
    };
    text.ok_or_else(|| refusal(format!("the format `{format}` cannot show {}", result.form.phrase())))
}

fn refusal(reason: String) -> Diagnostic {
    Diagnostic::error(Code::Unsupported, reason).help("choose the format `text` or `toml`")
}

fn table(language: &Language) -> Option<String> {
    let Form::Automaton(automaton) = &language.form else { return None };
    Some(write::table(automaton, &language.alphabet))
}

/// DOT can be read back, so it has one symbol on each move.
fn dot(language: &Language) -> Option<String> {
    let graph = graph(language, Automaton::with_short_labels)?;
    Some(draw::dot::dot(&graph))
}

/// TikZ can be read back too.
fn tikz(language: &Language) -> Option<String> {
    let graph = graph(language, Automaton::with_short_labels)?;
    Some(draw::tikz::document(&Diagram::new(graph)))
}

fn svg(language: &Language) -> Option<String> {
    let graph = graph(language, Automaton::clone)?;
    Some(draw::svg::file(&Diagram::new(graph)))
}

/// JFLAP has just one start state.
fn jff(language: &Language) -> Result<String, Diagnostic> {
    let positions = match graph(language, Automaton::with_one_start) {
        Some(graph) => Diagram::new(graph).positions(),
        None => Vec::new(),
    };
    write::jff::file(language, &positions).map_err(refusal)
}

/// The language as states and arrows, if it is a machine. Only a finite automaton goes through `prepare`.
fn graph(language: &Language, prepare: fn(&Automaton) -> Automaton) -> Option<Graph> {
    match &language.form {
        Form::Automaton(automaton) => Some(Graph::new(&prepare(automaton), &language.alphabet)),
        Form::Grammar(_) | Form::Regex(_) | Form::Description(_) | Form::Pushdown(_) => Graph::of(language),
    }
}
