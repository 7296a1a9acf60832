//! Compares two languages of any kind: exactly if both are regular, and otherwise as far as can be.
//!
//! In order: every short word; the exact test that a regular side allows; the provers; every
//! word as deep as the budget goes; long samples. Each has a share of its own, so that a bloated
//! answer cannot get past one stage by exhausting it in another.

use super::earley::Earley;
use super::forest::{Forest, Operation};
use super::normal::Normal;
use super::sample::{self, Sampler};
use super::slices::Slices;
use super::{inclusion, induction, renaming, simple, useful};
use crate::model::{Budget, Grammar, Item, OverBudget, Word};
use crate::regular::compare::{self, Comparison, Difference, Proof};
use crate::regular::compile::Compiled;

/// Past this many steps, a larger budget would only make an endless search longer.
const MOST_STEPS: u64 = 2_000_000_000;
const SAMPLES: usize = 100;

#[derive(Clone, Copy)]
pub struct Scope {
    pub symbols: usize,
    /// How many misjudged words to list each way.
    pub words: usize,
    /// The length up to which every word must be tried, before anything else is.
    pub least_length: usize,
}

impl Scope {
    /// The length that has about four thousand words.
    pub fn usual_length(symbols: usize) -> usize {
        (4..24).find(|&length| symbols.saturating_pow(length + 1) > 4096).unwrap_or(24) as usize
    }
}

/// `references` are said to be one language: words are judged by the first, and a proof against any will do.
pub fn compare(references: &[&Compiled], answer: &Compiled, scope: Scope, budget: &mut Budget) -> Comparison {
    let reference = references[0];
    if reference.nfa().is_some() && answer.nfa().is_some() {
        return compare::compare(reference, answer, scope.symbols, scope.words, budget);
    }
    let (unit, grammars) = (budget.left().min(MOST_STEPS) / 50, [reference.grammar(), answer.grammar()]);
    let normals =
        budget.share(5 * unit, |budget| Ok([Normal::new(&grammars[0], budget)?, Normal::new(&grammars[1], budget)?]));
    let Ok::<_, OverBudget>(normals) = normals else { return Comparison::Undecided { agree_below: 0 } };
    let mut lengths = Lengths::new(&normals, scope);
    let is_deep_enough = budget.share(16 * unit, |budget| lengths.search(scope.least_length, budget)).is_ok();
    // Whether each side may have a word that the other lacks.
    let mut open = [true; 2];
    if lengths.found.first().is_none() {
        for (side, other) in
            [answer, reference].into_iter().enumerate().filter_map(|(side, other)| Some((side, other.canonical()?)))
        {
            match budget.share(3 * unit, |budget| inclusion::first_outside(&normals[side], other, budget)) {
                Ok(Some(word)) => lengths.beyond[side] = Some(word),
                Ok(None) => open[side] = false,
                Err(OverBudget) => {}
            }
        }
        let may_be_equal = lengths.beyond == [None, None] && normals[0].has_empty_word == normals[1].has_empty_word;
        for (index, own) in references.iter().enumerate().filter(|_| may_be_equal) {
            let open = if index == 0 { open } else { [true; 2] };
            if let Some(proof) = budget.share(10 * unit / references.len() as u64, |budget| {
                prove(&own.grammar(), &grammars[1], open, scope.symbols, budget)
            }) {
                return Comparison::Equal(proof);
            }
        }
        if is_deep_enough {
            let _ = budget.share(6 * unit, |budget| lengths.search(usize::MAX, budget));
        }
    }
    let Lengths { mut found, agree_below, mut beyond, .. } = lengths;
    for side in 0..2 {
        if found.first().is_none() && beyond == [None, None] {
            beyond[side] = budget
                .share(2 * unit, |budget| sample_outside(&normals[side], &grammars[1 - side], agree_below, budget))
                .ok()
                .flatten();
        }
    }
    for (list, word) in
        [&mut found.missing, &mut found.extra].into_iter().zip(beyond).filter(|(list, _)| list.is_empty())
    {
        list.extend(word);
    }
    if found.first().is_some() {
        compare::replayed(found, reference, answer, budget)
    } else if answer.nfa().is_some() && open[0] && is_deep_enough {
        // Otherwise a list of just the short words would pass for the language.
        Comparison::Unfinished
    } else {
        Comparison::Undecided { agree_below }
    }
}

/// The first prover to succeed. `open` says which inclusions are still to be shown.
pub(super) fn prove(
    left: &Grammar,
    right: &Grammar,
    open: [bool; 2],
    symbols: usize,
    budget: &mut Budget,
) -> Option<Proof> {
    let (left, right, tenth) = (useful::trimmed(left), useful::trimmed(right), budget.left() / 10);
    let has_empty_word = |grammar: &Grammar| useful::nullable(grammar)[grammar.start.index()].is_some();
    if has_empty_word(&left) != has_empty_word(&right) {
        return None;
    }
    if budget.share(tenth, |budget| renaming::prove(&left, &right, budget)) == Ok(true) {
        return Some(Proof::Renaming);
    }
    if budget.share(tenth / 2, |budget| simple::prove(&left, &right, budget)) == Ok(true) {
        return Some(Proof::SimpleGrammar);
    }
    let [left, right] = [left, right]
        .map(|grammar| budget.share(tenth / 4, |budget| renaming::tidied(&grammar, budget)).unwrap_or(grammar));
    (induction::prove(&left, &right, open, symbols, budget) == Ok(true)).then_some(Proof::Induction)
}

/// The comparison of all words, length by length.
struct Lengths<'a> {
    forest: Forest,
    slices: [Slices<'a>; 2],
    most: usize,
    length: usize,
    agree_below: usize,
    found: Difference,
    /// For each side, a word that the other lacks, found by other means.
    beyond: [Option<Word>; 2],
}

impl<'a> Lengths<'a> {
    fn new(normals: &'a [Normal; 2], scope: Scope) -> Self {
        let mut forest = Forest::new(scope.symbols);
        let slices = normals.each_ref().map(|normal| Slices::new(normal, scope.symbols, &mut forest));
        Self {
            forest,
            slices,
            most: scope.words,
            length: 0,
            agree_below: 0,
            found: Difference::default(),
            beyond: [None, None],
        }
    }

    /// Goes on through `longest`, but only a little past the first difference.
    fn search(&mut self, longest: usize, budget: &mut Budget) -> Result<(), OverBudget> {
        let is_full = |found: &Difference, most: usize| found.missing.len() == most && found.extra.len() == most;
        while self.length <= self.found.first().map_or(longest, |first| first.len() + 2 * self.most - 2)
            && !is_full(&self.found, self.most)
        {
            let (expected, actual) =
                (self.slices[0].next(&mut self.forest, budget)?, self.slices[1].next(&mut self.forest, budget)?);
            let differences = [
                self.forest.apply(Operation::Difference, expected, actual, budget)?,
                self.forest.apply(Operation::Difference, actual, expected, budget)?,
            ];
            for (list, set) in [&mut self.found.missing, &mut self.found.extra].into_iter().zip(differences) {
                list.extend(self.forest.first_words(set, self.most - list.len()));
            }
            self.length += 1;
            self.agree_below += usize::from(self.found.first().is_none());
        }
        Ok(())
    }
}

/// A sampled word of `own`, of at least `least` symbols, that `other` does not derive.
fn sample_outside(
    own: &Normal,
    other: &Grammar,
    least: usize,
    budget: &mut Budget,
) -> Result<Option<Word>, OverBudget> {
    let (mut sampler, start) = (Sampler::new(own, budget)?, Item::Variable(own.grammar.start));
    let lengths: Vec<usize> =
        (least..=sample::LONGEST).filter(|&length| sampler.lengths(start) >> length & 1 == 1).collect();
    let mut parser = Earley::new(other, budget)?;
    let by_rule = budget.share(budget.left() / 4, |budget| sample::through_each_rule(own, budget));
    for word in by_rule.unwrap_or_default().into_iter().filter(|word| word.len() >= least) {
        if budget.share(budget.left() / 2, |budget| parser.accepts(&word, budget)) == Ok(false) {
            return Ok(Some(word));
        }
        parser = Earley::new(other, budget)?;
    }
    // Shorter words come first, since they cost less and read better.
    for &length in (0..SAMPLES).filter_map(|round| lengths.get(round * round * lengths.len() / (SAMPLES * SAMPLES))) {
        let word = sampler.word(start, length, budget)?;
        if !parser.accepts(&word, budget)? {
            return Ok(Some(word));
        }
    }
    Ok(None)
}

/// The first word up to the scope's length that just one grammar derives, and whether that is the first.
pub fn first_difference(
    left: &Grammar,
    right: &Grammar,
    scope: Scope,
    budget: &mut Budget,
) -> Result<Option<(Word, bool)>, OverBudget> {
    let normals = [Normal::new(left, budget)?, Normal::new(right, budget)?];
    let mut lengths = Lengths::new(&normals, scope);
    lengths.search(scope.least_length, budget)?;
    Ok(lengths.found.first().map(|word| (word.clone(), lengths.found.missing.first() == Some(word))))
}
