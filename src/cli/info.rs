//! `nerode info X`.

use clap::Args;
use serde::Serialize;

use super::operand::{self, AlphabetFlag, Setting};
use super::{Common, Status, print, show, warn};
use crate::context_free::slices;
use crate::language::compile::Compiled;
use crate::model::phrase::{clip, count};
use crate::model::{Code, Diagnostic, Form, Kind, OverBudget};
use crate::questions::language::refusal;
use crate::regular::words::{counts, first_words};
use crate::report;
use crate::report::screen::{BOLD, PLAIN, Screen};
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
    let (reading, _) = setting.single(&arguments.language)?;
    let (language, mut diagnostics) = (reading.language, reading.diagnostics);
    let (alphabet, budget) = (&language.alphabet, || setting.limits.budget());
    let over_budget = |_: OverBudget| refusal::over_budget();
    let compiled = Compiled::new(&language, &mut budget()).map_err(over_budget)?;
    let symbols = compiled.canonical().map_or(alphabet.len(), |dfa| dfa.symbols());
    let (counts, (words, finished)) = match &compiled {
        Compiled::ContextFree(grammar) => {
            let words = slices::first_words(grammar, symbols, FIRST_WORDS, &mut budget());
            (
                slices::counts(grammar, symbols, arguments.length, &mut budget()),
                (words.clone(), words.len() == FIRST_WORDS),
            )
        }
        Compiled::Regular { .. } => {
            let mut machine = compiled.recognizer(&mut budget()).map_err(over_budget)?;
            (
                counts(&mut *machine, symbols, arguments.length, &mut budget()),
                first_words(&mut *machine, symbols, FIRST_WORDS, &mut budget()),
            )
        }
    };
    let counts = counts.map_err(|error| over_budget(error).help("try a smaller `--length`, or a larger `--budget`"))?;
    if compiled.is_regular() && compiled.canonical().is_none() {
        diagnostics.push(
            Diagnostic::warning(Code::OverBudget, "the budget ran out before the minimal DFA was found")
                .help("try again with a larger `--budget`"),
        );
    }
    if !finished {
        diagnostics.push(Diagnostic::warning(
            Code::OverBudget,
            "the budget ran out in the search for the first words, so there may be more",
        ));
    }
    let info = Info {
        kind: language.form.kind(),
        alphabet: alphabet.names().take(symbols).collect(),
        minimal_states: compiled.canonical().map(|dfa| dfa.len()),
        first_words: words.iter().map(|word| alphabet.spell(word)).collect(),
        counts: counts.iter().map(ToString::to_string).collect(),
        english: if let Form::Description(description) = &language.form {
            Some(english::words(description, alphabet))
        } else {
            None
        },
        diagnostics,
    };
    if common.json {
        return Ok(print(&report::json(&info)).map(|()| true)?);
    }
    let size = match &language.form {
        Form::Automaton(automaton) => {
            format!(", with {} and {}", count(automaton.states.len(), "state"), count(automaton.moves.len(), "move"))
        }
        Form::Pushdown(pda) => format!(
            ", with {} and {}, that accepts by {}",
            count(pda.control.states.len(), "state"),
            count(pda.changes.len(), "move"),
            pda.acceptance.phrase()
        ),
        Form::Grammar(grammar) => {
            format!(", with {} and {}", count(grammar.variables.len(), "variable"), count(grammar.rules.len(), "rule"))
        }
        _ => info.english.as_ref().map_or(String::new(), |english| format!(": {english}")),
    };
    let minimal = compiled.canonical().map(|dfa| {
        format!("{}{}", count(dfa.len(), "state"), if dfa.trap().is_some() { ", one of them dead" } else { "" })
    });
    let mut shown: Vec<String> = words.iter().map(|word| clip(&alphabet.show(word), 80).into_owned()).collect();
    shown.extend((words.len() == FIRST_WORDS || !finished).then(|| "…".to_owned()));
    let facts = [
        ("Kind", Some(format!("{}{size}", language.form.phrase()))),
        ("Alphabet", Some(crate::model::phrase::set(&info.alphabet))),
        ("Minimal DFA", minimal),
        (
            "First words",
            Some(if shown.is_empty() { "none: the language is empty".to_owned() } else { shown.join(", ") }),
        ),
        (
            "Words by length",
            Some(
                info.counts
                    .iter()
                    .enumerate()
                    .map(|(length, count)| format!("{length}: {count}"))
                    .collect::<Vec<_>>()
                    .join(",  "),
            ),
        ),
    ];
    let mut screen = Screen::default();
    for (name, fact) in facts.into_iter().filter_map(|(name, fact)| Some((name, fact?))) {
        screen.put(BOLD, &format!("{name:17}")).line(PLAIN, &fact);
    }
    warn(&info.diagnostics);
    show(&screen)?;
    Ok(true)
}
