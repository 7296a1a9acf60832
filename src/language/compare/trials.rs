//! Tries two languages on each other's long words, once the short ones are known to agree.
//!
//! The larger a grammar, the longer the words that it is tried on, so that no list of words and no
//! counter with a ceiling can outgrow its test. Every required word is parsed to the end, or the
//! outcome says that it was not.

use super::both::{Both, Role};
use super::comparison::Check;
use super::inclusions::Possible;
use crate::context_free::membership::Membership;
use crate::context_free::normal::Normal;
use crate::context_free::probes::{Probe, Probes};
use crate::context_free::recursion::longest_word;
use crate::context_free::sample;
use crate::language::compile::Compiled;
use crate::model::{Budget, Difference, OverBudget, Symbol, Word, steps};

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

pub struct Trials<'a> {
    pub languages: Both<&'a Compiled>,
    pub normals: &'a Both<Normal>,
    pub possible: Possible,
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
    parsers: Both<Parser<'a>>,
    /// The word, and the side that has it.
    misjudged: Option<(Word, Role)>,
}

impl Bench<'_> {
    /// `probes` were made from `source`, and come shortest first.
    fn try_all(&mut self, probes: Vec<Probe>, source: Role, budget: &mut Budget) -> Result<(), OverBudget> {
        for Probe { word, is_derived } in probes {
            if let Some((known, _)) = &self.misjudged
                && known.len() <= word.len()
            {
                break;
            }
            let is_in_other = self.parsers[source.other()].accepts(&word, budget)?;
            let is_in_source = is_derived || self.parsers[source].accepts(&word, budget)?;
            if is_in_source != is_in_other {
                let holder = if is_in_source { source } else { source.other() };
                self.misjudged = Some((word, holder));
            }
        }
        Ok(())
    }
}

impl Trials<'_> {
    /// Makes the required checks, and then spends up to `further_steps` on more words of the same kinds.
    pub fn run(&self, further_steps: u64, budget: &mut Budget) -> Outcome {
        let reference = Parser::new(self.languages.reference, budget);
        let answer = Parser::new(self.languages.answer, budget);
        let (Ok(reference), Ok(answer)) = (reference, answer) else { return Outcome::Unfinished(Check::RuleWords) };
        let mut bench = Bench { parsers: Both { reference, answer }, misjudged: None };
        let unfinished = self.required_checks(&mut bench, budget);
        self.further_checks(steps::ONE_FURTHER_TRIAL.of(further_steps), &mut bench, budget);

        if let Some((word, holder)) = bench.misjudged {
            let mut found = Difference::default();
            holder.words_in(&mut found).push(word);
            return Outcome::Refuted(found);
        }
        match unfinished {
            Some(check) => Outcome::Unfinished(check),
            None => Outcome::Passed,
        }
    }

    /// Returns the last check that did not end.
    ///
    /// All are made even after a word is found, as a shorter one replays better.
    fn required_checks(&self, bench: &mut Bench<'_>, budget: &mut Budget) -> Option<Check> {
        // Each check first has a few steps, so that a dear one cannot hide what a cheap one would find.
        let few_steps = steps::FIRST_TRY_AT_A_CHECK.of(budget.left());
        let mut dear = Vec::new();
        for check in [Check::PumpedWords, Check::Samples, Check::RuleWords] {
            for &source in self.sources() {
                let ended = budget.share(few_steps, |budget| self.check(check, Round::Required, source, bench, budget));
                if ended.is_err() {
                    dear.push((check, source));
                }
            }
        }
        let mut unfinished = None;
        for (check, source) in dear {
            let attempt = |budget: &mut Budget| self.check(check, Round::Required, source, bench, budget);
            let ended = budget.part(steps::SECOND_TRY_AT_A_CHECK, attempt);
            if ended.is_err() {
                unfinished = Some(check);
            }
        }
        unfinished
    }

    fn further_checks(&self, steps_each: u64, bench: &mut Bench<'_>, budget: &mut Budget) {
        for check in [Check::Samples, Check::PumpedWords] {
            for &source in self.sources() {
                if bench.misjudged.is_some() {
                    return;
                }
                // Nothing is claimed of these words, so running out of steps on them is no failure.
                let _ = budget.share(steps_each, |budget| self.check(check, Round::Further, source, bench, budget));
            }
        }
    }

    /// The sides whose words are tried. The reference's always are, as their near misses test the answer too.
    fn sources(&self) -> &'static [Role] {
        if self.possible.extra_words { &[Role::Reference, Role::Answer] } else { &[Role::Reference] }
    }

    /// Tries one kind of word of `source`.
    fn check(
        &self,
        check: Check,
        round: Round,
        source: Role,
        bench: &mut Bench<'_>,
        budget: &mut Budget,
    ) -> Result<(), OverBudget> {
        let other = &self.normals[source.other()];
        // To list n symbols of a word, or to count to n, a normal form needs about n variables.
        let size = other.grammar.variables.len();
        let mut probes = Probes::new(&self.normals[source], self.symbols, self.agree_below);
        let made = budget.part(steps::MAKE_PROBES, |budget| match (check, round) {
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
        // Even if not all were made, one of those that were may refute the answer.
        bench.try_all(probes.finish(), source, budget)?;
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
