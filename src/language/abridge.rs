//! What stands in for a language that has no canonical form: all its short words, and a few long ones.

use super::compile::Compiled;
use crate::context_free::normal::Normal;
use crate::context_free::probes::{Probe, Probes};
use crate::context_free::slices;
use crate::model::{Alphabet, Budget, OverBudget, Word};

/// The finite, and so regular, language of the words of up to `longest` symbols.
pub fn short_words(
    language: &Compiled,
    alphabet: &Alphabet,
    longest: usize,
    budget: &mut Budget,
) -> Result<Compiled, OverBudget> {
    let (forest, sets) = slices::up_to(&language.grammar(), alphabet.len(), longest, budget)?;
    Ok(Compiled::of_nfa(forest.to_nfa(&sets, alphabet.len()), alphabet, budget))
}

/// Words longer than `up_to` with the verdict of `language` on each, for a pack that has only the short ones.
pub fn judged_samples(
    language: &Compiled,
    symbols: usize,
    up_to: usize,
    budget: &mut Budget,
) -> Result<Vec<(Word, bool)>, OverBudget> {
    // Every answer has to parse them all, so they are few, and only a few times as long as the short words.
    const SAMPLES: usize = 12;
    const ROUNDS: u64 = 12;
    let normal = Normal::new(&language.grammar(), budget)?;
    let mut probes = Probes::new(&normal, symbols, up_to + 1);
    probes.add_samples(SAMPLES, 2 * up_to + 8, budget)?;
    probes.add_pumped_words(ROUNDS, 2 * up_to as u64, budget)?;
    probes.add_walks(3 * ROUNDS, budget)?;
    let mut judged = Vec::new();
    for Probe { word, .. } in probes.finish() {
        let is_accepted = language.replay(&word, budget)?;
        judged.push((word, is_accepted));
    }
    Ok(judged)
}
