//! Tries two languages on each other's long words, once the short ones are known to agree.
//!
//! The larger a grammar, the longer the words that it is tried on, so that no list of words and no
//! counter with a ceiling can outgrow its test. Every required word is parsed to the end, or the
//! outcome says that it was not.

use super::Check;
use crate::context_free::membership::Membership;
use crate::context_free::normal::Normal;
use crate::context_free::probes::{Probe, Probes};
use crate::context_free::recursion::longest_word;
use crate::context_free::sample;
use crate::language::compile::Compiled;
use crate::model::{Budget, Difference, OverBudget, Symbol, Word};

/// How many seeded words of each side must be tried, and how many more are if steps are left.
const REQUIRED_SAMPLES: usize = 20;
const FURTHER_SAMPLES: usize = 100;
/// The required samples go at least this far, even against the smallest grammar.
const LEAST_SAMPLE_REACH: usize = 32;
/// How many times as often the further words go round a recursion.
const FURTHER_ROUNDS: u64 = 4;
/// About how many steps of a random walk go once round any one recursion.
const STEPS_TO_A_ROUND: u64 = 3;
/// Fewer rounds than this give words that the samples have covered.
const LEAST_ROUNDS: u64 = 16;

/// In each pair, the reference comes first and the answer second.
pub struct Trials<'a> {
    pub languages: [&'a Compiled; 2],
    pub normals: &'a [Normal; 2],
    /// Whether each side may have a word that the other lacks.
    pub open: [bool; 2],
    pub symbols: usize,
    /// The two agree on all shorter words.
    pub agree_below: usize,
}

pub enum Outcome {
    Passed,
    /// One word, which has not been replayed yet.
    Refuted(Difference),
    /// A required check in which the budget ran out.
    Unfinished(Check),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Round {
    Required,
    Further,
}

/// One language, ready to be asked about many words.
enum Parser<'a> {
    Regular(&'a Compiled),
    ContextFree(Box<Membership>),
}

impl<'a> Parser<'a> {
    fn new(language: &'a Compiled, budget: &mut Budget) -> Result<Self, OverBudget> {
        match language {
            Compiled::Regular { .. } => Ok(Self::Regular(language)),
            Compiled::ContextFree(grammar) => Ok(Self::ContextFree(Box::new(Membership::new(grammar, budget)?))),
        }
    }

    fn accepts(&mut self, word: &[Symbol], budget: &mut Budget) -> Result<bool, OverBudget> {
        match self {
            Self::Regular(language) => language.replay(word, budget),
            Self::ContextFree(membership) => membership.accepts(word, budget),
        }
    }
}

/// Parses probes, and remembers the shortest that only one side has.
struct Bench<'a> {
    parsers: [Parser<'a>; 2],
    /// The word, and the side that has it.
    misjudged: Option<(Word, usize)>,
}

impl Bench<'_> {
    /// `probes` were made from `side`, and come shortest first.
    fn try_all(&mut self, probes: Vec<Probe>, side: usize, budget: &mut Budget) -> Result<(), OverBudget> {
        for Probe { word, is_derived } in probes {
            if self.misjudged.as_ref().is_some_and(|(known, _)| known.len() <= word.len()) {
                break;
            }
            let is_in_other = self.parsers[1 - side].accepts(&word, budget)?;
            let is_in_source = is_derived || self.parsers[side].accepts(&word, budget)?;
            if is_in_source != is_in_other {
                let holder = if is_in_source { side } else { 1 - side };
                self.misjudged = Some((word, holder));
            }
        }
        Ok(())
    }
}

impl Trials<'_> {
    /// Makes the required checks, and then spends up to `further_steps` on more words of the same kinds.
    pub fn run(&self, further_steps: u64, budget: &mut Budget) -> Outcome {
        let [Ok(reference), Ok(answer)] = self.languages.map(|language| Parser::new(language, budget)) else {
            return Outcome::Unfinished(Check::RuleWords);
        };
        let mut bench = Bench { parsers: [reference, answer], misjudged: None };
        let mut required = Vec::new();
        for check in [Check::PumpedWords, Check::Samples, Check::RuleWords] {
            required.extend(self.sources().map(|side| (check, side)));
        }
        // Each check first has a few steps, which are nearly always enough, so that a dear one cannot hide
        // what a cheap one would find. All are made even after a word is found, as a shorter one replays better.
        let few_steps = budget.left() / 24;
        let mut dear = Vec::new();
        for (check, side) in required {
            let attempt = |budget: &mut Budget| self.check(check, Round::Required, side, &mut bench, budget);
            if budget.share(few_steps, attempt).is_err() {
                dear.push((check, side));
            }
        }
        let mut unfinished = None;
        for (check, side) in dear {
            // One that runs out again leaves steps for the next, which may yet refute the answer.
            let steps = budget.left() / 3 * 2;
            let attempt = |budget: &mut Budget| self.check(check, Round::Required, side, &mut bench, budget);
            if budget.share(steps, attempt).is_err() {
                unfinished = Some(check);
            }
        }
        for check in [Check::Samples, Check::PumpedWords] {
            for side in self.sources() {
                if bench.misjudged.is_none() {
                    // Nothing is claimed of these words, so running out of steps on them is no failure.
                    let further = |budget: &mut Budget| self.check(check, Round::Further, side, &mut bench, budget);
                    let _ = budget.share(further_steps / 4, further);
                }
            }
        }
        match (bench.misjudged, unfinished) {
            (Some((word, 0)), _) => Outcome::Refuted(Difference { missing: vec![word], extra: Vec::new() }),
            (Some((word, _)), _) => Outcome::Refuted(Difference { missing: Vec::new(), extra: vec![word] }),
            (None, Some(check)) => Outcome::Unfinished(check),
            (None, None) => Outcome::Passed,
        }
    }

    /// The sides whose words are tried. The reference's always are, as their near misses test the answer too.
    fn sources(&self) -> std::ops::Range<usize> {
        if self.open[1] { 0..2 } else { 0..1 }
    }

    /// Tries one kind of word of `side`.
    fn check(
        &self,
        check: Check,
        round: Round,
        side: usize,
        bench: &mut Bench<'_>,
        budget: &mut Budget,
    ) -> Result<(), OverBudget> {
        let other = &self.normals[1 - side];
        // To list n symbols of a word, or to count to n, a normal form needs about n variables.
        let size = other.grammar.variables.len();
        let mut probes = Probes::new(&self.normals[side], self.symbols, self.agree_below);
        let made = budget.share(budget.left() / 2, |budget| match (check, round) {
            (Check::Samples, Round::Required) => {
                probes.add_samples(REQUIRED_SAMPLES, LEAST_SAMPLE_REACH.max(size), budget)
            }
            (Check::Samples, Round::Further) => probes.add_samples(FURTHER_SAMPLES, sample::LONGEST, budget),
            (Check::PumpedWords, Round::Required) => add_required_pumping(&mut probes, other, budget),
            (Check::PumpedWords, Round::Further) => {
                probes.add_walks(FURTHER_ROUNDS * STEPS_TO_A_ROUND * size as u64, budget)?;
                probes.add_pumped_words(FURTHER_ROUNDS * size as u64, self.agree_below as u64, budget)
            }
            _ => probes.add_rule_words(budget),
        });
        bench.try_all(probes.finish(), side, budget)?;
        made
    }
}

/// Words that recur more often than `other` can count.
fn add_required_pumping(probes: &mut Probes<'_>, other: &Normal, budget: &mut Budget) -> Result<(), OverBudget> {
    let enough = other.grammar.variables.len() as u64 + 1;
    // Padding swells that number. Smaller ones cost little beside it, and may refute where it is out of reach.
    let mut fewer = LEAST_ROUNDS;
    while 2 * fewer < enough {
        probes.add_pumped_words(fewer, 0, budget)?;
        fewer *= 3;
    }
    probes.add_walks(STEPS_TO_A_ROUND * enough, budget)?;
    // If `other` is finite, these outgrow its longest word, and so must refute it.
    probes.add_pumped_words(enough, longest_word(other).unwrap_or(0), budget)
}
