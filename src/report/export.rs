//! A language in each of the formats that `convert` offers.

use super::working::{Step, render};
use crate::draw::{self, Diagram, Graph};
use crate::model::{Code, Diagnostic, Form, Language, keywords};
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
    let refusal =
        |reason: String| Diagnostic::error(Code::Unsupported, reason).help("choose the format `text` or `toml`");
    let misfit = || refusal(format!("the format `{format}` cannot show {}", result.form.phrase()));
    // A file that is to be read back has one symbol on each move, and for JFLAP one start state.
    let graph = |prepare: fn(&crate::model::Automaton) -> crate::model::Automaton| match &result.form {
        Form::Automaton(automaton) => Ok(Graph::new(&prepare(automaton), &result.alphabet)),
        _ => Graph::of(result).ok_or_else(misfit),
    };
    Ok(match (format, &result.form) {
        (Format::Text | Format::Json, _) => write::text(result).ok_or_else(misfit)?,
        (Format::Toml, _) => write::toml::answer(result).ok_or_else(misfit)?,
        (Format::Table, Form::Automaton(automaton)) => write::table(automaton, &result.alphabet),
        (Format::Table, _) => return Err(misfit()),
        (Format::Dot, _) => draw::dot::dot(&graph(|own| own.with_short_labels())?),
        (Format::Tikz, _) => draw::tikz::document(&Diagram::new(graph(|own| own.with_short_labels())?)),
        (Format::Svg, _) => draw::svg::file(&Diagram::new(graph(Clone::clone)?)),
        (Format::Markdown, _) => render::markdown(given, steps, result),
        (Format::Latex, _) => render::latex(given, steps, result),
        (Format::Jff, _) => write::jff::file(
            result,
            &graph(|own| own.with_one_start()).map_or(Vec::new(), |graph| Diagram::new(graph).positions()),
        )
        .map_err(refusal)?,
    })
}
