//! `nerode info X`.

use clap::Args;
use num_bigint::BigUint;
use serde::Serialize;

use super::common::Common;
use super::operand::{self, AlphabetFlag, Setting};
use super::output::{print, show, warn};
use super::status::{Exit, Status};
use crate::context_free::slices;
use crate::language::compile::Compiled;
use crate::model::phrase::{self, clip, count};
use crate::model::{Alphabet, Code, Dfa, Diagnostic, Form, Kind, Language, Limits, OverBudget, Word};
use crate::questions::language::refusal;
use crate::regular::words;
use crate::report;
use crate::report::screen::{BOLD, PLAIN, Screen};
use crate::syntax::Reading;
use crate::syntax::write::english;

#[derive(Args)]
pub struct Arguments {
    #[arg(value_name = "X", help = operand::HELP)]
    language: String,
    /// Count the words of each length up to this
    #[arg(long, value_name = "N", default_value_t = 8)]
    length: usize,
    #[command(flatten)]
    alphabet: AlphabetFlag,
}

const FIRST_WORDS: usize = 10;
/// In characters.
const LONGEST_WORD: usize = 80;
/// The width of the column of headings.
const HEADING_WIDTH: usize = 17;

#[derive(Serialize)]
struct Info<'a> {
    kind: Kind,
    alphabet: Vec<&'a str>,
    minimal_states: Option<usize>,
    first_words: Vec<String>,
    counts: Vec<String>,
    /// A description in plain English.
    #[serde(skip_serializing_if = "Option::is_none")]
    english: Option<String>,
    diagnostics: Vec<Diagnostic>,
}

pub fn run(arguments: &Arguments, common: &Common) -> Status {
    let setting = Setting::new(common, &arguments.alphabet)?;
    let (Reading { language, mut diagnostics, .. }, _) = setting.single(&arguments.language)?;
    let alphabet = &language.alphabet;

    let compiled = Compiled::new(&language, &mut setting.limits.budget()).map_err(over_budget)?;
    let minimal = compiled.canonical();
    let symbols = match minimal {
        Some(dfa) => dfa.symbols(),
        None => alphabet.len(),
    };
    let census = Census::of(&compiled, symbols, arguments.length, &setting.limits)?;
    diagnostics.extend(shortfalls(&compiled, &census));

    let info = Info {
        kind: language.form.kind(),
        alphabet: alphabet.names().take(symbols).collect(),
        minimal_states: minimal.map(Dfa::len),
        first_words: census.first_words.iter().map(|word| alphabet.spell(word)).collect(),
        counts: census.counts.iter().map(ToString::to_string).collect(),
        english: in_english(&language),
        diagnostics,
    };
    if common.json {
        print(&report::json(&info))?;
    } else {
        warn(&info.diagnostics);
        show(&screen(&info, &language, minimal, &census))?;
    }
    Ok(Exit::Success)
}

fn over_budget(_: OverBudget) -> Diagnostic {
    refusal::over_budget()
}

fn too_many_to_count(_: OverBudget) -> Diagnostic {
    refusal::over_budget().help("try a smaller `--length`, or a larger `--budget`")
}

/// A language's first words, and how many it has of each length.
struct Census {
    first_words: Vec<Word>,
    /// Whether the budget let the search for them finish.
    is_finished: bool,
    counts: Vec<BigUint>,
}

impl Census {
    /// Each search has a whole budget, so that one cannot starve the other.
    fn of(language: &Compiled, symbols: usize, longest: usize, limits: &Limits) -> Result<Self, Diagnostic> {
        match language {
            Compiled::ContextFree(grammar) => {
                let counts =
                    slices::counts(grammar, symbols, longest, &mut limits.budget()).map_err(too_many_to_count)?;
                let first_words = slices::first_words(grammar, symbols, FIRST_WORDS, &mut limits.budget());
                // This search goes on until it has enough words or no budget.
                let is_finished = first_words.len() == FIRST_WORDS;
                Ok(Self { first_words, is_finished, counts })
            }
            Compiled::Regular { .. } => {
                let mut machine = language.recognizer(&mut limits.budget()).map_err(over_budget)?;
                let counts =
                    words::counts(&mut *machine, symbols, longest, &mut limits.budget()).map_err(too_many_to_count)?;
                let (first_words, is_finished) =
                    words::first_words(&mut *machine, symbols, FIRST_WORDS, &mut limits.budget());
                Ok(Self { first_words, is_finished, counts })
            }
        }
    }
}

/// What is left out for want of budget.
fn shortfalls(language: &Compiled, census: &Census) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    if language.is_regular() && language.canonical().is_none() {
        let warning = Diagnostic::warning(Code::OverBudget, "the budget ran out before the minimal DFA was found");
        warnings.push(warning.help("try again with a larger `--budget`"));
    }
    if !census.is_finished {
        let message = "the budget ran out in the search for the first words, so there may be more";
        warnings.push(Diagnostic::warning(Code::OverBudget, message));
    }
    warnings
}

fn in_english(language: &Language) -> Option<String> {
    let Form::Description(description) = &language.form else { return None };
    Some(english::words(description, &language.alphabet))
}

fn screen(info: &Info<'_>, language: &Language, minimal: Option<&Dfa>, census: &Census) -> Screen {
    let mut screen = Screen::default();
    add_fact(&mut screen, "Kind", &kind_and_size(language));
    add_fact(&mut screen, "Alphabet", &phrase::set(&info.alphabet));
    if let Some(dfa) = minimal {
        let remark = if dfa.trap().is_some() { ", one of them dead" } else { "" };
        add_fact(&mut screen, "Minimal DFA", &format!("{}{remark}", count(dfa.len(), "state")));
    }
    add_fact(&mut screen, "First words", &word_list(census, &language.alphabet));
    add_fact(&mut screen, "Words by length", &count_list(&info.counts));
    screen
}

fn add_fact(screen: &mut Screen, heading: &str, fact: &str) {
    screen.put(BOLD, &format!("{heading:HEADING_WIDTH$}")).line(PLAIN, fact);
}

fn kind_and_size(language: &Language) -> String {
    let kind = language.form.phrase();
    match &language.form {
        Form::Automaton(automaton) => {
            let states = count(automaton.states.len(), "state");
            let moves = count(automaton.moves.len(), "move");
            format!("{kind}, with {states} and {moves}")
        }
        Form::Pushdown(pda) => {
            let states = count(pda.control.states.len(), "state");
            let moves = count(pda.changes.len(), "move");
            format!("{kind}, with {states} and {moves}, that accepts by {}", pda.acceptance.phrase())
        }
        Form::Grammar(grammar) => {
            let variables = count(grammar.variables.len(), "variable");
            let rules = count(grammar.rules.len(), "rule");
            format!("{kind}, with {variables} and {rules}")
        }
        Form::Description(description) => format!("{kind}: {}", english::words(description, &language.alphabet)),
        Form::Regex(_) => kind.to_owned(),
    }
}

fn word_list(census: &Census, alphabet: &Alphabet) -> String {
    let mut shown = Vec::new();
    for word in &census.first_words {
        shown.push(clip(&alphabet.show(word), LONGEST_WORD).into_owned());
    }
    if census.first_words.len() == FIRST_WORDS || !census.is_finished {
        shown.push("…".to_owned());
    }
    if shown.is_empty() { "none: the language is empty".to_owned() } else { shown.join(", ") }
}

fn count_list(counts: &[String]) -> String {
    let items: Vec<String> = counts.iter().enumerate().map(|(length, count)| format!("{length}: {count}")).collect();
    items.join(",  ")
}
