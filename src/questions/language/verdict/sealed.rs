//! A sealed exercise has a salted hash in place of its reference.
//!
//! Equal languages have equal canonical DFAs, so the hash decides equivalence. It gives no
//! counterexample; only a published example can serve as one.

use crate::language::compare::{Comparison, Proof};
use crate::language::compile::Compiled;
use crate::model::{Alphabet, Budget, Difference, shortlex};
use crate::questions::language::question::LanguageQuestion;
use crate::questions::language::reference::Seal;
use crate::regular::fingerprint::fingerprint;

/// Unlike any other comparison, this may say `Different` and list no word.
pub fn compare(
    seal: &Seal,
    question: &LanguageQuestion,
    answer: &Compiled,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Comparison {
    let difference = misjudged_examples(question, answer, budget);
    match answer.canonical() {
        Some(dfa) if fingerprint(dfa, alphabet, &seal.salt) == seal.hash => Comparison::Equal(Proof::Regular),
        // With no DFA to hash, only an example can decide.
        None if difference.first().is_none() => Comparison::Undecided { agree_below: 0 },
        Some(_) | None => Comparison::Different(difference),
    }
}

fn misjudged_examples(question: &LanguageQuestion, answer: &Compiled, budget: &mut Budget) -> Difference {
    // Where the pack has only the short words, `answer` has been cut to them too.
    let longest = question.reference_up_to.unwrap_or(usize::MAX);
    let mut difference = Difference::default();
    for (word, is_wanted) in &question.examples {
        if word.len() <= longest && answer.replay(word, budget) == Ok(!is_wanted) {
            let list = if *is_wanted { &mut difference.missing } else { &mut difference.extra };
            list.push(word.clone());
        }
    }
    difference.missing.sort_by(|left, right| shortlex(left, right));
    difference.extra.sort_by(|left, right| shortlex(left, right));
    difference
}
