//! Checks each word of a difference once more on both languages, before anyone is shown it.

use super::both::{Both, Role};
use super::comparison::Comparison;
use crate::language::compile::Compiled;
use crate::model::{Budget, Difference, OverBudget, Word};

/// The words that the budget allows to be replayed on both sides. `found` must have one.
pub fn replayed(mut found: Difference, languages: Both<&Compiled>, budget: &mut Budget) -> Comparison {
    // The first word goes first, so that it is the last to be lost to the budget.
    let first = found.first().expect("there is a word to replay").clone();
    let holder = if found.missing.first() == Some(&first) { Role::Reference } else { Role::Answer };
    if replay(&first, holder, languages, budget).is_err() {
        return Comparison::Unconfirmed { length: first.len() };
    }
    for holder in [Role::Reference, Role::Answer] {
        let words = holder.words_in(&mut found);
        let mut confirmed = 0;
        for word in words.iter() {
            if *word != first && replay(word, holder, languages, budget).is_err() {
                break;
            }
            confirmed += 1;
        }
        words.truncate(confirmed);
    }
    Comparison::Different(found)
}

/// A word that is not in `holder` alone is a fault in Nerode, and must not become a grade.
fn replay(word: &Word, holder: Role, languages: Both<&Compiled>, budget: &mut Budget) -> Result<(), OverBudget> {
    let in_reference = languages.reference.replay(word, budget)?;
    let in_answer = languages.answer.replay(word, budget)?;
    let expected = (holder == Role::Reference, holder == Role::Answer);
    assert_eq!((in_reference, in_answer), expected, "a counterexample did not survive its replay");
    Ok(())
}
