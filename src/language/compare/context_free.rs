//! Compares two languages of which at least one is not plainly regular, as far as can be.
//!
//! In order: every short word; the exact test that a regular side allows; the provers; every
//! word as deep as the budget goes; trials on long words. Each has a share of its own.
//!
//! Invariant: a check that ran out of steps has not been passed. Padding can make an answer
//! undecided, but it cannot make it [`Comparison::Unrefuted`].

use super::scope::Scope;
use super::trials::{Outcome, Trials};
use super::{Check, Comparison, Proof, regular};
use crate::context_free::forest::{Forest, Operation};
use crate::context_free::normal::Normal;
use crate::context_free::slices::Slices;
use crate::context_free::{inclusion, induction, renaming, simple, useful};
use crate::language::compile::Compiled;
use crate::model::{Budget, Difference, Grammar, OverBudget, Word};

/// Past this many steps, a larger budget would only make an endless search longer.
const MOST_STEPS: u64 = 2_000_000_000;

/// The two languages, as indices into the pairs below.
const REFERENCE: usize = 0;
const ANSWER: usize = 1;

/// `references` are said to be one language: words are judged by the first, and a proof against any will do.
pub fn compare(references: &[&Compiled], answer: &Compiled, scope: Scope, budget: &mut Budget) -> Comparison {
    let reference = references[0];
    // The stages up to the trials can take 43 fiftieths between them, and seldom take half as many.
    let fiftieth = budget.left().min(MOST_STEPS) / 50;
    let languages = [reference, answer];
    let grammars = languages.map(Compiled::grammar);
    let normals = budget.share(5 * fiftieth, |budget| {
        Ok::<_, OverBudget>([Normal::new(&grammars[REFERENCE], budget)?, Normal::new(&grammars[ANSWER], budget)?])
    });
    let Ok(normals) = normals else { return Comparison::Undecided { agree_below: 0 } };

    let mut lengths = Lengths::new(&normals, scope);
    let is_deep_enough = budget.share(16 * fiftieth, |budget| lengths.search(scope.least_length, budget)).is_ok();
    if lengths.found.first().is_some() {
        return regular::replayed(lengths.found, reference, answer, budget);
    }

    // Whether each side may have a word that the other lacks, and any such word.
    let mut open = [true; 2];
    let mut outside = Difference::default();
    for side in [REFERENCE, ANSWER] {
        let Some(other) = languages[1 - side].canonical() else { continue };
        match budget.share(6 * fiftieth, |budget| inclusion::first_outside(&normals[side], other, budget)) {
            Ok(Some(word)) if side == REFERENCE => outside.missing.push(word),
            Ok(Some(word)) => outside.extra.push(word),
            Ok(None) => open[side] = false,
            Err(OverBudget) => {}
        }
    }

    if outside.first().is_none() {
        let steps = 10 * fiftieth / references.len() as u64;
        for (index, candidate) in references.iter().enumerate() {
            let open = if index == 0 { open } else { [true; 2] };
            let attempt =
                |budget: &mut Budget| prove(&candidate.grammar(), &grammars[ANSWER], open, scope.symbols, budget);
            if let Some(proof) = budget.share(steps, attempt) {
                return Comparison::Equal(proof);
            }
        }
    }

    if is_deep_enough {
        // This search ends only when its steps do, and `agree_below` says how far it came.
        let _ = budget.share(6 * fiftieth, |budget| lengths.search(usize::MAX, budget));
    }
    let Lengths { mut found, agree_below, .. } = lengths;
    if found.missing.is_empty() {
        found.missing = outside.missing;
    }
    if found.extra.is_empty() {
        found.extra = outside.extra;
    }
    if found.first().is_some() {
        return regular::replayed(found, reference, answer, budget);
    }

    // A third is kept back for the replay of what the trials find.
    let trials = Trials { languages, normals: &normals, open, symbols: scope.symbols, agree_below };
    let steps = budget.left().min(MOST_STEPS) / 3 * 2;
    let unfinished = match budget.share(steps, |budget| trials.run(3 * fiftieth, budget)) {
        Outcome::Refuted(found) => return regular::replayed(found, reference, answer, budget),
        Outcome::Unfinished(check) => Some(check),
        Outcome::Passed => unfinished_inclusion(reference, answer, open),
    };
    if !is_deep_enough {
        return Comparison::Undecided { agree_below };
    }
    match unfinished {
        Some(check) => Comparison::Unfinished { check, agree_below },
        None => Comparison::Unrefuted { agree_below },
    }
}

/// The exact test that a regular side allows, if it was due and did not end.
fn unfinished_inclusion(reference: &Compiled, answer: &Compiled, open: [bool; 2]) -> Option<Check> {
    if answer.is_regular() && open[REFERENCE] {
        return Some(Check::MissingWords);
    }
    // Against a large DFA the test is dear for any answer, which is no fault of this one.
    let is_small = reference.canonical().is_some_and(inclusion::is_quick);
    if is_small && open[ANSWER] {
        return Some(Check::ExtraWords);
    }
    None
}

/// The first prover to succeed. `open` says which inclusions are still to be shown.
pub fn prove(left: &Grammar, right: &Grammar, open: [bool; 2], symbols: usize, budget: &mut Budget) -> Option<Proof> {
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
}

impl<'a> Lengths<'a> {
    fn new(normals: &'a [Normal; 2], scope: Scope) -> Self {
        let mut forest = Forest::new(scope.symbols);
        let slices = normals.each_ref().map(|normal| Slices::new(normal, scope.symbols, &mut forest));
        Self { forest, slices, most: scope.words, length: 0, agree_below: 0, found: Difference::default() }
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
