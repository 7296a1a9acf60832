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

#[test]
fn every_format_survives_writing_and_reading() {
    let mut faults = Vec::new();
    for_seeds(700, |rng| {
        let names = ALPHABETS[rng.usize(..ALPHABETS.len())];
        let mut language = random_language(rng, &alphabet(names));
        let mut odd = NAMES;
        rng.shuffle(&mut odd);
        match &mut language.form {
            Form::Automaton(automaton) if rng.bool() => {
                automaton.states.iter_mut().zip(odd).for_each(|(state, name)| state.name = name.into())
            }
            Form::Grammar(grammar) if rng.bool() => {
                grammar.variables.iter_mut().zip(odd).for_each(|((own, _), name)| *own = name.to_owned())
            }
            _ => {}
        }
        for text in writings(&language) {
            // JFLAP has no quoting, so there only the alphabet can say that `ε` or `,` is a symbol.
            for declared in [names, ""].into_iter().take(if text.starts_with("<?xml") { 1 } else { 2 }) {
                let fault = match try_read(&text, declared) {
                    Err(errors) => Some(errors[0].message.clone()),
                    Ok(reading)
                        if canonical(&reading.language.clone().over(&language.alphabet)) != canonical(&language) =>
                    {
                        Some("another language".to_owned())
                    }
                    Ok(reading) => reading
                        .diagnostics
                        .iter()
                        .find(|each| matches!(each.code, Code::AmbiguousSplit | Code::AmbiguousPlus | Code::Comment))
                        .map(|each| each.message.clone()),
                };
                faults.extend(fault.map(|fault| format!("over [{declared}] of [{names}], {fault}:\n{text}")));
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
    (pda.initial_stack, pda.acceptance) = (smallvec![Symbol(0)], Acceptance::FinalState);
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
            if !(is_picture && reading.diagnostics.iter().any(|each| each.message.contains("is taken to start"))) {
                assert_eq!(short_words(&reading.language), short_words(&language), "{text}");
            }
        }
    });
}
