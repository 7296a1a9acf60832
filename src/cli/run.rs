//! `nerode run X WORD...`.

use clap::Args;
use serde_json::json;

use super::common::Common;
use super::operand::{self, AlphabetFlag, Setting};
use super::output::{print, show, warn};
use super::status::{Exit, Status};
use crate::exercise::Run;
use crate::model::phrase::code;
use crate::model::{Alphabet, Code, Diagnostic, Symbol};
use crate::questions::language::feedback::run;
use crate::questions::language::refusal;
use crate::report::screen::{BAD, BOLD, GOOD, PLAIN, Screen};
use crate::report::{self, feedback};
use crate::syntax::{self, Reading};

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
    let (Reading { mut language, mut diagnostics, .. }, source) = setting.single(&arguments.language)?;

    let mut runs = Vec::new();
    for typed in &arguments.words {
        // The alphabet gains any foreign symbols of the word, so that they can be shown.
        let (word, alphabet) = syntax::read_word(typed, &language.alphabet, &setting.limits)?;
        language.alphabet = alphabet;

        let Ok(mut run) = run::run(&language, &word, &source, &mut setting.limits.budget()) else {
            return Err(refusal::over_budget().into());
        };
        if !run.accepted
            && let Some(foreign) = foreign_symbol(&word, &language.alphabet)
        {
            run.summary = format!("{} is not in the alphabet", code(foreign));
            let message = format!("in the word {}, {}", code(typed), run.summary);
            diagnostics.push(Diagnostic::note(Code::ForeignSymbol, message));
        }
        runs.push(run);
    }

    if common.json {
        print(&report::json(&json!({ "results": runs, "diagnostics": diagnostics })))?;
    } else {
        // The notes on words, which have no file, would only repeat their runs' summaries.
        diagnostics.retain(|diagnostic| diagnostic.code != Code::ForeignSymbol || diagnostic.file.is_some());
        warn(&diagnostics);
        show(&screen(&runs))?;
    }
    Ok(Exit::success_if(runs.iter().all(|run| run.accepted)))
}

fn foreign_symbol<'a>(word: &[Symbol], alphabet: &'a Alphabet) -> Option<&'a str> {
    let foreign = word.iter().find(|&&symbol| alphabet.is_foreign(symbol))?;
    Some(alphabet.name(*foreign))
}

fn screen(runs: &[Run]) -> Screen {
    let mut screen = Screen::default();
    for run in runs {
        let (style, verdict) = if run.accepted { (GOOD, "accept") } else { (BAD, "reject") };
        screen.put(style.bold(), verdict).put(PLAIN, "  ").line(BOLD, &feedback::word(&run.word));
        feedback::run(&mut screen, run);
    }
    screen
}
