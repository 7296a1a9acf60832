//! The spellings of the empty word. A spelling that the alphabet claims is never one.

use super::reader::Reader;
use crate::model::phrase::code;
use crate::model::{Code, Diagnostic, Span};
use crate::syntax::text::characters;

/// These are the empty word wherever they stand.
const WORDS: [&str; 8] = ["eps", "epsilon", "lambda", "\\epsilon", "\\varepsilon", "\\eps", "\\lambda", "\"\""];

/// These could be symbols, so they count only where they stand alone and the alphabet is known.
const STAND_INS: [&str; 8] = ["e", "_", "!", "€", "є", "Є", "ξ", "''"];
const STAND_IN_WORDS: [&str; 8] = ["\\e", "empty", "null", "nil", "lamda", "epsilom", "empty word", "empty string"];
/// As those, but some courses mean other things by them.
const GUESSES: [&str; 4] = ["E", "^", "$", "&"];

impl Reader<'_> {
    /// The length of the one-letter spelling of the empty word that `text` starts with.
    pub fn epsilon_letter(&self, text: &str) -> Option<usize> {
        let letter = text.chars().next()?;
        let is_epsilon = characters::EPSILON_LETTERS.contains(&letter) && self.claimed_prefix(text).is_none();
        if is_epsilon { Some(letter.len_utf8()) } else { None }
    }

    fn is_epsilon_letter(&self, text: &str) -> bool {
        self.epsilon_letter(text) == Some(text.len())
    }

    /// Whether all of `text` spells the empty word in a way that holds even beside other symbols.
    pub fn is_plainly_epsilon(&mut self, text: &str, span: Span) -> bool {
        if self.is_epsilon_letter(text) {
            return true;
        }
        if !is_listed(&WORDS, text) || self.claims(text) {
            return false;
        }
        if !self.spells(text) {
            return true;
        }
        let message = format!("{} is read as symbols of the alphabet, not as the empty word", code(text));
        let epsilon = self.alphabet().epsilon();
        let help = format!("for the empty word write `{epsilon}`; for the symbols, put spaces between them");
        self.guess(Diagnostic::warning(Code::AmbiguousSymbol, message).at(span).help(help));
        false
    }

    /// Whether `text` would be the empty word if it were a whole label, body or alternative.
    pub fn may_be_epsilon(&self, text: &str) -> bool {
        let is_plain = self.is_epsilon_letter(text) || is_listed(&WORDS, text);
        (is_plain && !self.spells(text)) || self.is_stand_in(text)
    }

    fn is_stand_in(&self, text: &str) -> bool {
        if !self.options.closed || self.spells(text) {
            return false;
        }
        if STAND_INS.contains(&text) || GUESSES.contains(&text) || is_listed(&STAND_IN_WORDS, text) {
            return true;
        }
        // `<empty>`, `(ε)` or `%empty`.
        let Some(opened) = text.strip_prefix(['<', '(', '%']) else { return false };
        let word = opened.trim_end_matches(['>', ')']).trim();
        is_listed(&STAND_IN_WORDS, word) || is_listed(&WORDS, word) || self.is_epsilon_letter(word)
    }

    /// Whether `text`, which is a whole label, body or alternative, spells the empty word.
    pub fn is_epsilon(&mut self, text: &str, span: Span) -> bool {
        if self.is_plainly_epsilon(text, span) {
            return true;
        }
        if !self.is_stand_in(text) {
            return false;
        }
        let message = format!("{} is not in the alphabet, and is read as the empty word", code(text));
        let help = format!("write `{}` or `eps`", self.alphabet().epsilon());
        if GUESSES.contains(&text) {
            self.guess(Diagnostic::warning(Code::TypedLambda, message).at(span).help(help));
        } else {
            self.report(Diagnostic::note(Code::TypedLambda, message).at(span));
        }
        true
    }
}

fn is_listed(words: &[&str], text: &str) -> bool {
    words.iter().any(|word| word.eq_ignore_ascii_case(text))
}
