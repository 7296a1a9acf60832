//! What a pack can say of an answer beyond the short words, which are all that its reference has.
//!
//! An open pack also has some long words with their verdicts, and either kind may have long examples.

use crate::context_free::exercised;
use crate::context_free::normal::Normal;
use crate::context_free::probes::Probes;
use crate::language::compare::{Check, Comparison};
use crate::language::compile::Compiled;
use crate::model::{Alphabet, Budget, Difference, OverBudget, Word, shortlex, steps};
use crate::questions::language::question::LanguageQuestion;

/// A rule that first shows in a word longer than this, and than twice the pack's words, is out of its sight.
/// There is leeway because a large alphabet leaves a pack with very short words.
const LEAST_HORIZON: usize = 24;

/// For the whole of an answer that is right on all words of up to `up_to` symbols.
pub fn compare_beyond(
    up_to: usize,
    question: &LanguageQuestion,
    answer: &Compiled,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Comparison {
    let agree_below = up_to + 1;
    let listed = budget.part(steps::LISTED_WORDS, |budget| misjudged_listed_word(up_to, question, answer, budget));
    if let Ok(Some(difference)) = listed {
        return Comparison::Different(difference);
    }
    let Ok(normal) = Normal::new(&answer.grammar(), budget) else {
        return Comparison::Unfinished { check: Check::RuleWords, agree_below };
    };
    let foreign = budget.part(steps::FOREIGN_WORD, |budget| foreign_word(&normal, answer, alphabet, budget));
    if let Ok(Some(word)) = foreign {
        return Comparison::Different(Difference { missing: Vec::new(), extra: vec![word] });
    }
    let horizon = LEAST_HORIZON.max(2 * up_to);
    let check = match exercised::by_words_up_to(&normal, horizon, budget) {
        // Only an infinite language is packed in this way, but there is no word to show a finite answer wrong.
        Ok(exercised) if !exercised.recurs || exercised.last_rule_at > horizon as u64 => Check::Coverage,
        _ if listed.is_err() => Check::Samples,
        Ok(_) if foreign.is_ok() => return Comparison::Unrefuted { agree_below },
        _ => Check::RuleWords,
    };
    Comparison::Unfinished { check, agree_below }
}

/// The first of the pack's long words that the answer misjudges. The reference judged each when it was packed.
fn misjudged_listed_word(
    up_to: usize,
    question: &LanguageQuestion,
    answer: &Compiled,
    budget: &mut Budget,
) -> Result<Option<Difference>, OverBudget> {
    let mut listed: Vec<&(Word, bool)> = question.examples.iter().chain(&question.reference_samples).collect();
    listed.retain(|(word, _)| word.len() > up_to);
    listed.sort_by(|left, right| shortlex(&left.0, &right.0));
    for (word, is_wanted) in listed {
        if answer.replay(word, budget)? != *is_wanted {
            let mut difference = Difference::default();
            let list = if *is_wanted { &mut difference.missing } else { &mut difference.extra };
            list.push(word.clone());
            return Ok(Some(difference));
        }
    }
    Ok(None)
}

/// A word of the answer with a symbol that is not in the alphabet. It is wrong whatever the reference.
fn foreign_word(
    normal: &Normal,
    answer: &Compiled,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Option<Word>, OverBudget> {
    if alphabet.len() == alphabet.declared() {
        return Ok(None);
    }
    let mut probes = Probes::new(normal, alphabet.len(), 0);
    let made = budget.part(steps::FOREIGN_CANDIDATES, |budget| probes.add_rule_words(budget));
    for probe in probes.finish() {
        if probe.word.iter().any(|&symbol| alphabet.is_foreign(symbol)) {
            assert!(answer.replay(&probe.word, budget)?, "a counterexample did not survive its replay");
            return Ok(Some(probe.word));
        }
    }
    made.map(|()| None)
}
