//! What a grammar as a whole shows of its author's habits. They decide what its punctuation means.

use crate::model::phrase::code;
use crate::model::{Code, Variable};
use crate::syntax::parts::choice::Question;
use crate::syntax::parts::reader::Reader;
use crate::syntax::text::{Text, scan};

/// The operators of EBNF.
const OPERATORS: &str = "()[]{}*+?";

const BARE: Question =
    Question { code: Code::AmbiguousSymbol, help: "put it in quotes wherever it is a symbol", others_are_rare: true };

#[derive(Clone, Copy)]
pub struct Habits {
    pub has_bars: bool,
    pub has_quotes: bool,
    /// Whether brackets and stars that are not in the alphabet are operators.
    allows_ebnf: bool,
    /// Whether the text quotes symbols such as `"("`, and means the operators where they are bare.
    quotes_operators: bool,
    /// Whether `/`, `,` and the like part bodies, if they are not in the alphabet.
    pub allows_other_bars: bool,
    /// With no alphabet to go by, the mark that ends every rule.
    pub terminator: Option<char>,
}

impl Habits {
    pub fn of(reader: &mut Reader<'_>, text: &Text<'_>, rules: &[(Variable, &str)]) -> Self {
        let has_bars = rules.iter().any(|(_, bodies)| bodies.contains('|'));
        let has_quotes = rules.iter().any(|(_, bodies)| has_quotation(reader, bodies));
        // In `E -> E+T | E/T` over an alphabet that lacks `/`, the slash is a mistaken symbol, not a bar.
        let marks_are_free = reader.options.closed && (has_quotes || !reader.claims_marks());
        Self {
            has_bars,
            has_quotes,
            allows_ebnf: marks_are_free,
            allows_other_bars: marks_are_free || (reader.options.closed && !has_bars),
            terminator: [';', ','].into_iter().find(|&mark| ends_rules(reader, rules, mark)),
            quotes_operators: has_quotes && quotes_operators(reader, text, rules),
        }
    }

    /// Whether a bare `c` that EBNF has a use for is that operator.
    pub fn is_operator(self, reader: &Reader<'_>, c: char) -> bool {
        self.allows_ebnf && (reader.rules_out(c) || (self.quotes_operators && OPERATORS.contains(c)))
    }
}

/// A `'` counts only at the start of a word, since elsewhere it may be a prime.
fn has_quotation(reader: &Reader<'_>, bodies: &str) -> bool {
    (bodies.contains('"') && !reader.claims("\"")) || bodies.starts_with('\'') || bodies.contains(" '")
}

/// Whether `mark` ends every rule. The last may do without it.
fn ends_rules(reader: &Reader<'_>, rules: &[(Variable, &str)], mark: char) -> bool {
    let [all_but_last @ .., _] = rules else { return false };
    !reader.claims_char(mark)
        && !all_but_last.is_empty()
        && all_but_last.iter().all(|(_, bodies)| bodies.ends_with(mark))
}

/// In `P -> ("(" P ")")*`, whoever quotes a symbol may mean the operator where it is bare.
fn quotes_operators(reader: &mut Reader<'_>, text: &Text<'_>, rules: &[(Variable, &str)]) -> bool {
    let quoted: Vec<char> = OPERATORS.chars().filter(|&c| reader.claims_char(c) && is_quoted(text, c)).collect();
    for (_, bodies) in rules {
        let Some((at, _)) = scan::unquoted(bodies).find(|(_, c)| quoted.contains(c)) else { continue };
        let bare = &bodies[at..=at];
        let mut meanings = [(false, "a symbol of the alphabet"), (true, "an operator of EBNF")];
        if reader.options.is_answer {
            meanings.reverse();
        }
        return reader.choose(BARE, &code(bare), text.span(bare), &meanings);
    }
    false
}

fn is_quoted(text: &Text<'_>, c: char) -> bool {
    text.as_str().contains(&format!("\"{c}\"")) || text.as_str().contains(&format!("'{c}'"))
}
