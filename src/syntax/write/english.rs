//! Descriptions in plain English.

use super::regex::regex;
use crate::model::phrase::count;
use crate::model::{Alphabet, Description, Quantity, Relation, Symbol, Word};

/// A noun phrase for the language: "the words that end in abb".
pub fn words(description: &Description, alphabet: &Alphabet) -> String {
    let english = English { alphabet };
    match description {
        Description::Constant(true) => "all words".to_owned(),
        Description::Constant(false) => "no words at all".to_owned(),
        Description::OneOf(only) if only.len() == 1 => format!("only the word {}", english.word(&only[0])),
        Description::OneOf(all) => format!("only the words {}", english.word_list(all, "and")),
        _ => format!("the words that {}", english.clause(description, Sense::Affirmed)),
    }
}

/// Whether a clause says that a description holds, or that it does not.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Sense {
    Affirmed,
    Negated,
}

impl Sense {
    fn opposite(self) -> Self {
        match self {
            Self::Affirmed => Self::Negated,
            Self::Negated => Self::Affirmed,
        }
    }

    fn verb(self, phrase: String) -> String {
        match self {
            Self::Affirmed => phrase,
            Self::Negated => format!("do not {phrase}"),
        }
    }

    fn are(self) -> &'static str {
        match self {
            Self::Affirmed => "are",
            Self::Negated => "are not",
        }
    }
}

struct English<'a> {
    alphabet: &'a Alphabet,
}

impl English<'_> {
    fn word(&self, word: &[Symbol]) -> String {
        let shown = self.alphabet.show(word);
        if shown.chars().all(char::is_alphanumeric) { shown } else { format!("\"{shown}\"") }
    }

    fn word_list(&self, words: &[Word], conjunction: &str) -> String {
        // Not `phrase::list`: a prompt must name every word.
        let words: Vec<String> = words.iter().map(|word| self.word(word)).collect();
        match words.split_last() {
            Some((last, lead)) if !lead.is_empty() => format!("{} {conjunction} {last}", lead.join(", ")),
            _ => words.concat(),
        }
    }

    /// What follows "the words that".
    fn clause(&self, description: &Description, sense: Sense) -> String {
        let is_affirmed = sense == Sense::Affirmed;
        match description {
            Description::Constant(value) if *value == is_affirmed => "are any word".to_owned(),
            Description::Constant(_) => "do not exist".to_owned(),
            Description::StartsWith(word) => sense.verb(format!("start with {}", self.word(word))),
            Description::EndsWith(word) => sense.verb(format!("end in {}", self.word(word))),
            Description::Contains(word) => sense.verb(format!("contain {}", self.word(word))),
            Description::Subsequence(word) => {
                sense.verb(format!("contain the symbols of {} in that order, side by side or not", self.word(word)))
            }
            Description::OneOf(words) => format!("{} {}", sense.are(), self.word_list(words, "or")),
            Description::Matches(pattern) => sense.verb(format!("match the regex {}", regex(pattern, self.alphabet))),
            Description::At(position, symbol) => {
                sense.verb(format!("have {} as their {}", self.word(&[*symbol]), place(*position)))
            }
            Description::Compare { quantity, modulus, relation, bound } => {
                let relation = if is_affirmed { *relation } else { opposite(*relation) };
                self.comparison(quantity, *modulus, relation, *bound)
            }
            Description::Not(inner) => self.clause(inner, sense.opposite()),
            // A negation moves inward, by De Morgan's laws.
            Description::And(parts) => self.clauses(parts, sense, if is_affirmed { " and " } else { " or " }),
            Description::Or(parts) => self.clauses(parts, sense, if is_affirmed { " or " } else { " and " }),
            Description::Concat(parts) => {
                let pieces: Vec<String> = parts.iter().map(|part| self.one_of(part)).collect();
                sense.verb(format!("split into {}", pieces.join(" followed by ")))
            }
            Description::Star(inner) => {
                sense.verb(format!("split into zero or more pieces, each {}", self.one_of(inner)))
            }
            Description::Reverse(inner) => {
                format!("{} among ({}), when read backwards", sense.are(), words(inner, self.alphabet))
            }
        }
    }

    fn clauses(&self, parts: &[Description], sense: Sense, conjunction: &str) -> String {
        let mut clauses = Vec::new();
        for part in parts {
            let clause = self.clause(part, sense);
            clauses.push(if is_compound(part) { format!("({clause})") } else { clause });
        }
        clauses.join(conjunction)
    }

    fn one_of(&self, description: &Description) -> String {
        format!("one of ({})", words(description, self.alphabet))
    }

    fn comparison(&self, quantity: &Quantity, modulus: Option<u32>, relation: Relation, bound: u32) -> String {
        let clause = match modulus {
            Some(modulus) => remainder_clause(&self.noun(quantity), modulus, relation, bound),
            None => self.amount_clause(quantity, relation, bound),
        };
        match quantity {
            Quantity::Value(_) => format!("{clause} (most significant digit first; the empty word is 0)"),
            Quantity::Length | Quantity::Count(_) => clause,
        }
    }

    fn amount_clause(&self, quantity: &Quantity, relation: Relation, bound: u32) -> String {
        if relation == Relation::NotEqual {
            return format!("have a {} other than {bound}", self.noun(quantity));
        }
        match quantity {
            Quantity::Length => format!("have {} {}", how_many(relation), count(bound as usize, "symbol")),
            Quantity::Count(word) => {
                let occurrences = count(bound as usize, "occurrence");
                format!("have {} {occurrences} of {}", how_many(relation), self.counted_word(word))
            }
            Quantity::Value(_) => format!("have a {} of {} {bound}", self.noun(quantity), how_much(relation)),
        }
    }

    fn noun(&self, quantity: &Quantity) -> String {
        match quantity {
            Quantity::Length => "length".to_owned(),
            Quantity::Count(word) => format!("number of occurrences of {}", self.counted_word(word)),
            Quantity::Value(2) => "value in binary".to_owned(),
            Quantity::Value(base) => format!("value in base {base}"),
        }
    }

    fn counted_word(&self, word: &[Symbol]) -> String {
        let can_overlap = (1..word.len()).any(|shift| word.starts_with(&word[shift..]));
        if can_overlap { format!("{} (overlaps count)", self.word(word)) } else { self.word(word) }
    }
}

fn remainder_clause(noun: &str, modulus: u32, relation: Relation, bound: u32) -> String {
    match (modulus, relation, bound) {
        (2, Relation::Equal, 0) | (2, Relation::NotEqual, 1) => format!("have an even {noun}"),
        (2, Relation::Equal, 1) | (2, Relation::NotEqual, 0) => format!("have an odd {noun}"),
        (_, Relation::Equal, 0) => format!("have a {noun} that is a multiple of {modulus}"),
        (_, Relation::NotEqual, 0) => format!("have a {noun} that is not a multiple of {modulus}"),
        (_, Relation::Equal, _) => format!("have a {noun} that leaves remainder {bound} when divided by {modulus}"),
        (_, Relation::NotEqual, _) => {
            format!("have a {noun} that does not leave remainder {bound} when divided by {modulus}")
        }
        _ => {
            format!("have a {noun} that leaves a remainder of {} {bound} when divided by {modulus}", how_much(relation))
        }
    }
}

/// Before a number of things.
fn how_many(relation: Relation) -> &'static str {
    if relation == Relation::Less { "fewer than" } else { how_much(relation) }
}

/// Before a number that stands alone.
fn how_much(relation: Relation) -> &'static str {
    match relation {
        Relation::Equal => "exactly",
        Relation::NotEqual => "other than",
        Relation::AtMost => "at most",
        Relation::AtLeast => "at least",
        Relation::Less => "less than",
        Relation::Greater => "more than",
    }
}

fn is_compound(description: &Description) -> bool {
    match description {
        Description::Not(inner) => is_compound(inner),
        other => matches!(other, Description::And(_) | Description::Or(_)),
    }
}

fn opposite(relation: Relation) -> Relation {
    match relation {
        Relation::Equal => Relation::NotEqual,
        Relation::NotEqual => Relation::Equal,
        Relation::AtMost => Relation::Greater,
        Relation::AtLeast => Relation::Less,
        Relation::Less => Relation::AtLeast,
        Relation::Greater => Relation::AtMost,
    }
}

fn place(position: i32) -> String {
    let distance = position.unsigned_abs();
    let suffix = match (distance % 10, distance % 100) {
        (_, 11..=13) | (0 | 4.., _) => "th",
        (1, _) => "st",
        (2, _) => "nd",
        (3, _) => "rd",
    };
    match position {
        1 => "first symbol".to_owned(),
        -1 => "last symbol".to_owned(),
        2.. => format!("{distance}{suffix} symbol"),
        _ => format!("{distance}{suffix} symbol from the end"),
    }
}
