//! `nerode run X WORD...`.

use clap::Args;
use serde_json::json;

use super::operand::{self, AlphabetFlag, Setting};
use super::{Common, Status, print, show, warn};
use crate::model::phrase::code;
use crate::model::{Code, Diagnostic};
use crate::questions::language::feedback::run;
use crate::questions::language::refusal;
use crate::report::screen::{BAD, BOLD, GOOD, PLAIN, Screen};
use crate::report::{self, feedback};
use crate::syntax;

#[derive(Args)]
pub struct Arguments {
    #[arg(value_name = "X", help = operand::HELP)]
    language: String,
    /// The words; write "" or ε for the empty one, and put -- before any that starts with -
    #[arg(value_name = "WORD", required = true)]
    words: Vec<String>,
    #[command(flatten)]
    alphabet: AlphabetFlag,
}

pub fn run(arguments: &Arguments, common: &Common) -> Status {
    let setting = Setting::new(common, &arguments.alphabet)?;
    let (reading, source) = setting.single(&arguments.language)?;
    let (mut language, mut diagnostics) = (reading.language, reading.diagnostics);
    let mut runs = Vec::new();
    for typed in &arguments.words {
        let word;
        (word, language.alphabet) = syntax::read_word(typed, &language.alphabet, &setting.limits)?;
        let mut run =
            run::run(&language, &word, &source, &mut setting.limits.budget()).map_err(|_| refusal::over_budget())?;
        if let Some(&foreign) =
            word.iter().find(|symbol| symbol.index() >= language.alphabet.declared()).filter(|_| !run.accepted)
        {
            run.summary = format!("{} is not in the alphabet", code(language.alphabet.name(foreign)));
            diagnostics
                .push(Diagnostic::note(Code::ForeignSymbol, format!("in the word {}, {}", code(typed), run.summary)));
        }
        runs.push(run);
    }
    if common.json {
        print(&report::json(&json!({ "results": runs, "diagnostics": diagnostics })))?;
    } else {
        diagnostics.retain(|diagnostic| diagnostic.code != Code::ForeignSymbol || diagnostic.file.is_some());
        warn(&diagnostics);
        let mut screen = Screen::default();
        for run in &runs {
            let (style, verdict) = if run.accepted { (GOOD, "accept") } else { (BAD, "reject") };
            screen.put(style.bold(), verdict).put(PLAIN, "  ").line(BOLD, &feedback::word(&run.word));
            feedback::run(&mut screen, run);
        }
        show(&screen)?;
    }
    Ok(runs.iter().all(|run| run.accepted))
}
