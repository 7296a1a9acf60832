//! Whatever Nerode writes, it reads back with the same language and no second reading.

use smallvec::smallvec;

use crate::draw::{self, Diagram, Graph};
use crate::language::compile::Compiled;
use crate::model::{Acceptance, Code, Form, Language, Symbol};
use crate::syntax::write;
use crate::testing::*;

/// The language in each format that can hold it.
pub fn writings(language: &Language) -> Vec<String> {
    let mut texts: Vec<String> =
        [write::text(language), write::toml::answer(language), write::jff::file(language, &[]).ok()]
            .into_iter()
            .flatten()
            .collect();
    if let Form::Automaton(automaton) = &language.form {
        let (automaton, alphabet) = (&automaton.with_short_labels(), &language.alphabet);
        texts.extend([
            write::table(automaton, alphabet),
            draw::dot::dot(&Graph::new(automaton, alphabet)),
            draw::tikz::document(&Diagram::new(Graph::new(automaton, alphabet))),
        ]);
    }
    texts
}

const ALPHABETS: [&str; 14] = [
    "a b",
    "0 1",
    "+ -",
    "# |",
    "if then",
    "a ab b",
    "e p s",
    "ε λ",
    "( ) *",
    ", ;",
    "\" \\",
    "A S",
    "é 🙂 →",
    "< > & ' $ % _ ^ { / = :",
];
const NAMES: [&str; 14] = ["S", "S1", "S'", "q 0", "{p,q}", "∅", "1", "a", "->", "start", "<x>", "\"", "é#", "Q1"];

/// Half of the time, renames the states or variables to names that need care in writing.
fn give_odd_names(rng: &mut Rng, form: &mut Form) {
    let mut odd_names = NAMES;
    rng.shuffle(&mut odd_names);
    if let Form::Automaton(automaton) = form
        && rng.bool()
    {
        for (state, odd_name) in automaton.states.iter_mut().zip(odd_names) {
            state.name = odd_name.into();
        }
    }
    if let Form::Grammar(grammar) = form
        && rng.bool()
    {
        for ((name, _), odd_name) in grammar.variables.iter_mut().zip(odd_names) {
            *name = odd_name.to_owned();
        }
    }
}

fn check_reads_back(text: &str, declared: &str, language: &Language) -> Result<(), String> {
    let reading = try_read(text, declared).map_err(|errors| errors[0].message.clone())?;
    if canonical(&reading.language.over(&language.alphabet)) != canonical(language) {
        return Err("another language".to_owned());
    }
    for diagnostic in reading.diagnostics {
        if matches!(diagnostic.code, Code::AmbiguousSplit | Code::AmbiguousPlus | Code::Comment) {
            return Err(diagnostic.message);
        }
    }
    Ok(())
}

#[test]
fn every_format_survives_writing_and_reading() {
    let mut faults = Vec::new();
    for_seeds(700, |rng| {
        let names = ALPHABETS[rng.usize(..ALPHABETS.len())];
        let mut language = random_language(rng, &alphabet(names));
        give_odd_names(rng, &mut language.form);
        for text in writings(&language) {
            // JFLAP has no quoting, so there only the alphabet can say that `ε` or `,` is a symbol.
            let declarations: &[&str] = if text.starts_with("<?xml") { &[names] } else { &[names, ""] };
            for declared in declarations {
                if let Err(fault) = check_reads_back(&text, declared, &language) {
                    faults.push(format!("over [{declared}] of [{names}], {fault}:\n{text}"));
                }
            }
        }
    });
    faults.sort_by_key(String::len);
    assert!(faults.is_empty(), "{} faults, such as:\n{}", faults.len(), faults[..faults.len().min(12)].join("\n"));
}

/// A PDA in each format that can hold it. JFLAP's files say nothing of the conventions, so it has the usual ones.
pub fn pda_writings(rng: &mut Rng, names: &str) -> (Language, Vec<String>) {
    let alphabet = alphabet(names);
    let mut pda = random_pda(rng, alphabet.len());
    pda.initial_stack = smallvec![Symbol(0)];
    pda.acceptance = Acceptance::FinalState;
    let language = Language { alphabet, form: Form::Pushdown(pda.into()) };
    let mut texts = writings(&language);
    let graph = || Graph::of(&language).unwrap();
    texts.extend([draw::dot::dot(&graph()), draw::tikz::document(&Diagram::new(graph()))]);
    (language, texts)
}

#[test]
fn a_pda_survives_writing_and_reading() {
    for_seeds(200, |rng| {
        let names = ["a b", "0 1", "( )", "+ *", "if then", ", ;"][rng.usize(..6)];
        let (language, texts) = pda_writings(rng, names);
        let short_words = |language: &Language| {
            let compiled = Compiled::new(language, &mut plenty()).unwrap();
            all_words(2, 4).iter().map(|word| compiled.replay(word, &mut plenty()).unwrap()).collect::<Vec<_>>()
        };
        for text in texts {
            let reading = try_read(&text, names).unwrap();
            // A picture does not say what the stack starts with, so there a note may take another symbol for it.
            let is_picture = text.starts_with("digraph") || text.contains("tikzpicture");
            if !(is_picture && reading.diagnostics.iter().any(|note| note.message.contains("is taken to start"))) {
                assert_eq!(short_words(&reading.language), short_words(&language), "{text}");
            }
        }
    });
}
