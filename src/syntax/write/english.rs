//! Descriptions in plain English.

use crate::model::phrase::count;
use crate::model::{Alphabet, Description, Quantity, Relation, Symbol, Word};
use crate::syntax::write;

/// A noun phrase for the language: "the words that end in abb".
pub fn words(description: &Description, alphabet: &Alphabet) -> String {
    match description {
        Description::Constant(true) => "all words".to_owned(),
        Description::Constant(false) => "no words at all".to_owned(),
        Description::OneOf(only) if only.len() == 1 => format!("only the word {}", English(alphabet).word(&only[0])),
        Description::OneOf(all) => format!("only the words {}", English(alphabet).each(all, "and")),
        _ => format!("the words that {}", English(alphabet).clause(description, true)),
    }
}

struct English<'a>(&'a Alphabet);

impl English<'_> {
    fn word(&self, word: &[Symbol]) -> String {
        let shown = self.0.show(word);
        if shown.chars().all(char::is_alphanumeric) { shown } else { format!("\"{shown}\"") }
    }

    fn each(&self, words: &[Word], conjunction: &str) -> String {
        // Not `list`: a prompt must name every word.
        let words: Vec<String> = words.iter().map(|word| self.word(word)).collect();
        match words.split_last() {
            Some((last, lead)) if !lead.is_empty() => format!("{} {conjunction} {last}", lead.join(", ")),
            _ => words.concat(),
        }
    }

    /// What follows "the words that", for the description or, unless `holds`, for its negation.
    fn clause(&self, description: &Description, holds: bool) -> String {
        let verb = |phrase: String| if holds { phrase } else { format!("do not {phrase}") };
        let are = |phrase: String| format!("are {}{phrase}", if holds { "" } else { "not " });
        let part = |inner: &Description| format!("({})", words(inner, self.0));
        match description {
            Description::Constant(value) => (if *value == holds { "are any word" } else { "do not exist" }).to_owned(),
            Description::StartsWith(word) => verb(format!("start with {}", self.word(word))),
            Description::EndsWith(word) => verb(format!("end in {}", self.word(word))),
            Description::Contains(word) => verb(format!("contain {}", self.word(word))),
            Description::Subsequence(word) => {
                verb(format!("contain the symbols of {} in that order, side by side or not", self.word(word)))
            }
            Description::OneOf(words) => are(self.each(words, "or")),
            Description::Matches(regex) => verb(format!("match the regex {}", write::regex(regex, self.0))),
            Description::At(position, symbol) => {
                verb(format!("have {} as their {}", self.word(&[*symbol]), place(*position)))
            }
            Description::Compare { quantity, modulus, relation, bound } => {
                let relation = if holds { *relation } else { opposite(*relation) };
                self.comparison(quantity, *modulus, relation, *bound)
            }
            Description::Not(inner) => self.clause(inner, !holds),
            Description::And(parts) | Description::Or(parts) => {
                let all = matches!(description, Description::And(_)) == holds;
                let clauses: Vec<String> = parts
                    .iter()
                    .map(|part| {
                        let clause = self.clause(part, holds);
                        if is_compound(part) { format!("({clause})") } else { clause }
                    })
                    .collect();
                clauses.join(if all { " and " } else { " or " })
            }
            Description::Concat(parts) => verb(format!(
                "split into {}",
                parts.iter().map(|each| format!("one of {}", part(each))).collect::<Vec<_>>().join(" followed by ")
            )),
            Description::Star(inner) => verb(format!("split into zero or more pieces, each one of {}", part(inner))),
            Description::Reverse(inner) => format!("{}, when read backwards", are(format!("among {}", part(inner)))),
        }
    }

    fn comparison(&self, quantity: &Quantity, modulus: Option<u32>, relation: Relation, bound: u32) -> String {
        let amount = match relation {
            Relation::Equal => "exactly",
            Relation::NotEqual => "other than",
            Relation::AtMost => "at most",
            Relation::AtLeast => "at least",
            Relation::Less => "fewer than",
            Relation::Greater => "more than",
        };
        let size = amount.replace("fewer", "less");
        let overlap = |word: &[Symbol]| {
            if (1..word.len()).any(|shift| word.starts_with(&word[shift..])) { " (overlaps count)" } else { "" }
        };
        let noun = match quantity {
            Quantity::Length => "length".to_owned(),
            Quantity::Count(word) => format!("number of occurrences of {}{}", self.word(word), overlap(word)),
            Quantity::Value(2) => "value in binary".to_owned(),
            Quantity::Value(base) => format!("value in base {base}"),
        };
        let sentence = match (quantity, modulus, relation, bound) {
            (_, Some(2), Relation::Equal, 0) | (_, Some(2), Relation::NotEqual, 1) => format!("have an even {noun}"),
            (_, Some(2), Relation::Equal, 1) | (_, Some(2), Relation::NotEqual, 0) => format!("have an odd {noun}"),
            (_, Some(modulus), Relation::Equal, 0) => format!("have a {noun} that is a multiple of {modulus}"),
            (_, Some(modulus), Relation::NotEqual, 0) => format!("have a {noun} that is not a multiple of {modulus}"),
            (_, Some(modulus), Relation::Equal, _) => {
                format!("have a {noun} that leaves remainder {bound} when divided by {modulus}")
            }
            (_, Some(modulus), Relation::NotEqual, _) => {
                format!("have a {noun} that does not leave remainder {bound} when divided by {modulus}")
            }
            (_, Some(modulus), ..) => {
                format!("have a {noun} that leaves a remainder of {size} {bound} when divided by {modulus}")
            }
            (_, None, Relation::NotEqual, _) => format!("have a {noun} other than {bound}"),
            (Quantity::Length, ..) => format!("have {amount} {}", count(bound as usize, "symbol")),
            (Quantity::Count(word), ..) => {
                format!("have {amount} {} of {}{}", count(bound as usize, "occurrence"), self.word(word), overlap(word))
            }
            (Quantity::Value(_), ..) => format!("have a {noun} of {size} {bound}"),
        };
        match quantity {
            Quantity::Value(_) => format!("{sentence} (most significant digit first; the empty word is 0)"),
            _ => sentence,
        }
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
