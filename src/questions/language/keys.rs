//! The keys of a language exercise: what each takes, and what a students' pack has for it.

use serde_json::{Value as Json, json};

use super::demands::Requirement;
use super::pack::{Carried, Packing};
use super::question::{Mistake, Partial};
use super::reference::Seal;
use crate::exercise::key::{Shape, keys, put};
use crate::exercise::shapes::{
    Count, Flag, Length, List, Name, Number, OneOf, Rounding, Section, Symbols, Text, Trimmed,
};
use crate::language::compare::Scope;
use crate::language::construct::Method;
use crate::model::{Acceptance, Alphabet, Diagnostic, Form, Language, Word, keywords};
use crate::syntax::text::toml_tree::Value;
use crate::syntax::{Plus, write};

keywords! {
    Credit {
        AllOrNothing = "all-or-nothing",
        Partial = "partial",
    }
}

keys! {
    pub const KEYS;
    pub fn packed(pack: &Packing<'_>);

    /// The symbols, in order.
    ALPHABET = "alphabet", Symbols = Symbols,
        packed: Some(Vec::from_iter(pack.question.alphabet.names()));

    /// Properties that the answer must have.
    REQUIRE = "require", List<OneOf<Requirement>> = List { item: OneOf::ALL },
        packed: unless_empty(pack.question.demands.require.clone());

    /// The most states, not counting a dead state.
    MAX_STATES = "max_states", Count = Count,
        packed: pack.question.demands.max_states;

    /// The construction asked for.
    METHOD = "method", OneOf<Method> = OneOf::ALL,
        packed: pack.question.method();

    /// Whether a wrong answer can earn points.
    CREDIT = "credit", OneOf<Credit> = OneOf::ALL,
        packed: pack.partial.is_some().then_some(Credit::Partial);

    /// What + means in a regex.
    REGEX_PLUS = "regex_plus", OneOf<Plus> = OneOf::ALL,
        packed: pack.question.conventions.plus;

    /// Read JFLAP files exactly as JFLAP does.
    LITERAL = "literal", Flag = Flag,
        packed: pack.question.conventions.literal.then_some(true);

    /// How a PDA accepts.
    ACCEPT_BY = "accept_by", OneOf<Acceptance> = OneOf::ALL,
        packed: pack.question.conventions.accept_by;

    /// What a PDA's stack starts with, top first.
    STACK_START = "stack_start", Trimmed = Trimmed,
        packed: pack.question.conventions.stack_start.as_ref();

    /// The length up to which every word must be checked for `likely-correct`.
    MIN_CHECKED_LENGTH = "min_checked_length", Length = Length,
        packed: unusual_length(pack);

    /// Where an ε-free grammar or Chomsky normal form is asked for, the answer leaves out the empty word.
    DROP_EPSILON = "drop_epsilon", Flag = Flag,
        packed: pack.question.drops_epsilon.then_some(true);

    /// Written by `nerode pack`: the reference has only the words up to this length.
    REFERENCE_UP_TO = "reference_up_to", Length = Length,
        packed: pack.up_to;

    /// Weights and rounding for partial credit.
    PARTIAL = "partial", Section = Section { keys: &[PARTIAL_KEYS] },
        packed: pack.partial.map(partial_table);

    /// Words shown to students.
    EXAMPLES = "examples", Section = Section { keys: &[WORD_KEYS] },
        packed: words_table(&pack.question.examples, &pack.question.alphabet);

    /// Written by `nerode pack`: some words past `reference_up_to`, with the reference's verdicts.
    REFERENCE_SAMPLES = "reference_samples", Section = Section { keys: &[WORD_KEYS] },
        packed: words_table(&pack.samples, &pack.question.alphabet);

    /// The right language, in one or more notations.
    REFERENCE = "reference", Section = Section { keys: &[LANGUAGE_KEYS] },
        packed: if let Carried::Reference(reference) = &pack.carried { Some(language_table(reference)) } else { None };

    /// What a construction starts from.
    GIVEN = "given", Section = Section { keys: &[LANGUAGE_KEYS] },
        packed: if let Carried::Given(given) = &pack.carried { Some(language_table(given)) } else { None };

    /// Written by `nerode pack --sealed` in place of a reference.
    SEALED = "sealed", Section = Section { keys: &[SEAL_KEYS] },
        packed: if let Carried::Seal(seal) = &pack.carried { Some(seal_table(seal)) } else { None };

    /// Wrong languages, each with a hint.
    MISTAKES = "mistakes", List<Section> = List { item: Section { keys: &[LANGUAGE_KEYS, MISTAKE_KEYS] } },
        packed: unless_empty(pack.mistakes.iter().map(mistake_table).collect());
}

keys! {
    pub const LANGUAGE_KEYS;

    /// A grammar, or a list of whole grammars.
    GRAMMAR = "grammar", List<Text> = List { item: Text };
    /// A regular expression.
    REGEX = "regex", List<Text> = List { item: Text };
    /// A description, such as `ends_with("ab")`.
    LANGUAGE = "language", List<Text> = List { item: Text };
    /// A finite automaton.
    AUTOMATON = "automaton", List<Machine> = List { item: Machine };
    /// A pushdown automaton.
    PDA = "pda", List<Machine> = List { item: Machine };
    /// A file in any notation, from the exercise's own folder.
    FILE = "file", List<Text> = List { item: Text };
}

keys! {
    pub const MISTAKE_KEYS;

    /// The hint for whoever gives this language.
    MESSAGE = "message", Trimmed = Trimmed;
    /// Their points, which must be fewer than the exercise's.
    SCORE = "score", Number = Number::POINTS;
}

keys! {
    pub const WORD_KEYS;

    /// Words that are in the language.
    ACCEPT = "accept", List<Text> = List { item: Text };
    /// Words that are not.
    REJECT = "reject", List<Text> = List { item: Text };
}

keys! {
    pub const PARTIAL_KEYS;
    fn partial_table(partial: &Partial);

    /// The most for an answer that a few edits would mend, as a share of the points.
    REPAIR = "repair", Number = Number::SHARE, packed: Some(partial.repair);
    /// The share for an answer that is right for a misreading of the prompt.
    MISREAD = "misread", Number = Number::SHARE, packed: Some(partial.misread);
    /// The most for judging many words rightly.
    WORDS = "words", Number = Number::SHARE, packed: Some(partial.words);
    /// The share for the right language in the wrong form.
    WRONG_FORM = "wrong_form", Number = Number::SHARE, packed: Some(partial.wrong_form);
    /// Scores are multiples of this many points.
    ROUND = "round", Rounding = Rounding, packed: Some(partial.round);
}

keys! {
    pub const SEAL_KEYS;
    fn seal_table(seal: &Seal);

    /// Makes the hash differ from pack to pack.
    SALT = "salt", Text = Text, packed: Some(&seal.salt);
    /// Of the salt and the language's canonical DFA.
    HASH = "hash", Text = Text, packed: Some(&seal.hash);
}

/// An automaton, as text in any notation or as a table. It is `syntax` that reads either, and finds its faults.
pub struct Machine;

impl Shape for Machine {
    type Read = ();

    fn read(&self, _: &Value) -> Result<(), Diagnostic> {
        Ok(())
    }

    fn schema(&self) -> Json {
        let names = List { item: Name }.schema();
        json!({ "type": ["string", "object"], "properties": { "start": names, "accept": names, "states": names } })
    }
}

fn unless_empty<T>(items: Vec<T>) -> Option<Vec<T>> {
    if items.is_empty() { None } else { Some(items) }
}

fn unusual_length(pack: &Packing<'_>) -> Option<usize> {
    let length = pack.question.min_checked_length;
    let usual = Scope::usual_length(pack.question.alphabet.len());
    if length == usual { None } else { Some(length) }
}

fn words_table(words: &[(Word, bool)], alphabet: &Alphabet) -> Option<toml::Table> {
    if words.is_empty() {
        return None;
    }
    let mut accept = Vec::new();
    let mut reject = Vec::new();
    for (word, is_accepted) in words {
        let list = if *is_accepted { &mut accept } else { &mut reject };
        list.push(alphabet.spell(word));
    }
    let mut table = toml::Table::new();
    put(&mut table, ACCEPT.name, Some(accept));
    put(&mut table, REJECT.name, Some(reject));
    Some(table)
}

fn language_table(language: &Language) -> toml::Table {
    let (name, text) = match &language.form {
        Form::Automaton(_) => (AUTOMATON.name, write::text(language)),
        Form::Grammar(_) => (GRAMMAR.name, write::text(language)),
        Form::Regex(_) => (REGEX.name, write::text(language)),
        Form::Pushdown(_) => (PDA.name, write::text(language)),
        Form::Description(description) => (LANGUAGE.name, Some(write::description(description, &language.alphabet))),
    };
    let mut table = toml::Table::new();
    put(&mut table, name, text);
    table
}

fn mistake_table((mistake, language): &(&Mistake, Language)) -> toml::Table {
    let mut table = toml::Table::new();
    put(&mut table, MESSAGE.name, Some(&mistake.message));
    put(&mut table, SCORE.name, mistake.score);
    table.extend(language_table(language));
    table
}
