//! Splits the body of a rule into variables and terminals.
//!
//! The split that leaves fewest characters unexplained wins, and among those the one that
//! takes the longest match first. Takes time linear in the body, as names have a longest length.

use super::token::{self, Candidate, Token};
use crate::model::{Alphabet, Code, Diagnostic, Limit};
use crate::syntax::parts::choice::Question;
use crate::syntax::parts::reader::{Parsed, Reader};
use crate::syntax::text::{Text, scan};

/// The most splits of one body that are kept.
const MOST_SPLITS: usize = 4;

const CAPITAL_E: Question =
    Question { code: Code::UndefinedVariable, help: "write `ε` or `eps` for the empty word", others_are_rare: true };

/// Tokens, each with its text.
pub type Split<'t> = Vec<(Token<'t>, &'t str)>;

/// The best splits of `body`: one, unless several explain every character. `names` holds the variables.
pub fn splits<'t>(reader: &mut Reader<'_>, text: &Text<'_>, names: &Alphabet, body: &'t str) -> Parsed<Vec<Split<'t>>> {
    reader.limit(Limit::States, body.len(), "this rule, with a state for each symbol,", text.span(body))?;
    // Such as `empty string`.
    if body.contains(' ') && reader.may_be_epsilon(body) && names.find(body).is_none() {
        return Ok(vec![Split::new()]);
    }
    let settled = settled_words(reader, text, names, body);
    let best = BestTokens::of(reader, names, body, &settled);
    let mut splits = best.splits(body);

    warn_of_inner_epsilon(reader, text, &splits[0]);
    for split in &mut splits {
        split.retain(|(token, _)| *token != Token::Epsilon);
    }
    Ok(splits)
}

/// The words of `body` that are one token beyond doubt, each after its place in `body`, in order.
fn settled_words<'t>(
    reader: &mut Reader<'_>,
    text: &Text<'_>,
    names: &Alphabet,
    body: &'t str,
) -> Vec<(usize, Candidate<'t>)> {
    let is_one_word = body.split_whitespace().count() == 1;
    let mut settled = Vec::new();
    for word in body.split_whitespace() {
        let token = match names.find(word) {
            // Only with spaces between its parts does a body say where each name ends.
            Some(_) if is_one_word => continue,
            Some(variable) => Token::Variable(variable),
            None => {
                let is_empty_word = if is_one_word {
                    is_empty_body(reader, text, word)
                } else {
                    reader.is_plainly_epsilon(word, text.span(word))
                };
                if !is_empty_word {
                    continue;
                }
                Token::Epsilon
            }
        };
        settled.push((scan::offset(body, word), (token, word.len())));
    }
    settled
}

/// Whether a body of one word, which is no variable, stands for the empty word.
fn is_empty_body(reader: &mut Reader<'_>, text: &Text<'_>, body: &str) -> bool {
    if body == "E" && reader.may_be_epsilon(body) {
        let meanings = [(false, "a variable that has no rules"), (true, "the empty word")];
        return reader.choose(CAPITAL_E, "`E`", text.span(body), &meanings);
    }
    reader.is_epsilon(body, text.span(body))
}

struct BestTokens<'t> {
    /// For each byte that starts a character, the tokens that begin a cheapest split of the rest.
    at: Vec<Vec<Candidate<'t>>>,
    explain_all: bool,
}

impl<'t> BestTokens<'t> {
    /// Works from the right, so that the least cost of what follows each token is known.
    fn of(reader: &Reader<'_>, names: &Alphabet, body: &'t str, settled: &[(usize, Candidate<'t>)]) -> Self {
        let mut least_cost = vec![0_u32; body.len() + 1];
        let mut best = vec![Vec::new(); body.len()];
        for (at, c) in body.char_indices().rev() {
            let mut candidates = match settled.binary_search_by_key(&at, |(start, _)| *start) {
                Ok(index) => vec![settled[index].1.clone()],
                Err(_) if c.is_whitespace() => vec![(Token::Epsilon, c.len_utf8())],
                Err(_) => token::candidates(reader, names, &body[at..]),
            };
            let cost = |(token, len): &Candidate<'_>| token.cost() + least_cost[at + len];
            let least = candidates.iter().map(cost).min().unwrap_or(0);
            candidates.retain(|candidate| cost(candidate) == least);
            least_cost[at] = least;
            best[at] = candidates;
        }
        Self { at: best, explain_all: least_cost[0] == 0 }
    }

    /// The first few cheapest splits, depth first; there is always one.
    fn splits(&self, body: &'t str) -> Vec<Split<'t>> {
        let most = if self.explain_all { MOST_SPLITS } else { 1 };
        let mut splits = Vec::new();
        // The beginnings of other splits, each after the place where it goes on.
        let mut pending = vec![(0, Split::new())];
        while splits.len() < most {
            let Some((mut at, mut split)) = pending.pop() else { break };
            while let Some(candidates) = self.at.get(at) {
                let room = most.saturating_sub(pending.len() + 1);
                for (token, len) in candidates[1..].iter().rev().take(room) {
                    let mut other = split.clone();
                    other.push((token.clone(), &body[at..at + len]));
                    pending.push((at + len, other));
                }
                let (token, len) = &candidates[0];
                split.push((token.clone(), &body[at..at + len]));
                at += len;
            }
            splits.push(split);
        }
        splits
    }
}

/// `aSb ε` is `aSb`, but more often a bar has been lost.
fn warn_of_inner_epsilon(reader: &mut Reader<'_>, text: &Text<'_>, split: &Split<'_>) {
    let visible: Vec<_> = split.iter().filter(|(_, written)| !written.trim().is_empty()).collect();
    let ([(Token::Epsilon, epsilon), (beside, _), ..] | [.., (beside, _), (Token::Epsilon, epsilon)]) = visible[..]
    else {
        return;
    };
    if matches!(beside, Token::Variable(_) | Token::Terminal(_)) {
        let message = "this empty word stands beside other symbols, and so adds nothing";
        let warning = Diagnostic::warning(Code::EmptyBody, message).at(text.span(epsilon));
        reader.guess(warning.help("if it is a body of its own, put `|` between them"));
    }
}
