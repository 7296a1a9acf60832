//! How a form, as it was written, deals with one word.

use std::collections::{BTreeSet, VecDeque};
use std::rc::Rc;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::compile::{Compiled, simulate};
use crate::context_free::earley::{Earley, Parse};
use crate::context_free::{pushdown, triples};
use crate::model::{
    Alphabet, Automaton, Budget, Form, Grammar, Item, Language, Move, Nfa, Node, OverBudget, Regex, Rows, Side,
    StateId, Symbol,
};
use crate::regular::normalize::{automaton_nfa, regex_nfa};

pub enum Trace<'a> {
    /// One run: an accepting one, or a DFA's only one, which may stop before the word's end.
    Path { start: StateId, moves: Vec<&'a Move>, accepted: bool },
    /// The states that an NFA can be in after each prefix of a rejected word, while any run lasts.
    /// A set is empty where every run is in the middle of a long label.
    Sets(Vec<Vec<StateId>>),
    /// The sentential forms of a leftmost derivation.
    Derivation(Vec<Vec<Item>>),
    /// The parts of a regex, each with the piece of the word that it matches.
    Match(Vec<(&'a Regex, &'a [Symbol])>),
    /// The first `read` symbols begin some word of the grammar or regex, and no more of them do.
    /// For a right-linear grammar, `attempt` is a derivation that gets as far as any.
    Fails { read: usize, attempt: Vec<Vec<Item>> },
    /// A PDA's accepting run, or one that gets as far as any was seen to; empty if none was found.
    Configurations { run: pushdown::Run<'a>, accepted: bool },
    /// A description has no steps to show.
    Decided(bool),
}

impl Trace<'_> {
    pub fn accepted(&self) -> bool {
        match self {
            Self::Path { accepted, .. } | Self::Configurations { accepted, .. } | Self::Decided(accepted) => *accepted,
            Self::Derivation(_) | Self::Match(_) => true,
            Self::Sets(_) | Self::Fails { .. } => false,
        }
    }
}

pub fn trace<'a>(language: &'a Language, word: &'a [Symbol], budget: &mut Budget) -> Result<Trace<'a>, OverBudget> {
    match &language.form {
        Form::Automaton(automaton) => run(automaton, language.alphabet.len(), word, budget),
        Form::Grammar(grammar) => Ok(match Earley::new(grammar, budget)?.parse(word, budget)? {
            Parse::Derivation(forms) => Trace::Derivation(forms),
            Parse::Fails { read } => Trace::Fails { read, attempt: attempt(grammar, word, budget)? },
        }),
        Form::Regex(regex) => {
            let mut matcher = Matcher { word, alphabet: &language.alphabet, known: FxHashMap::default() };
            if matcher.ends(regex, 0, budget)?.contains(&word.len()) {
                return matcher.parts(regex, budget).map(Trace::Match);
            }
            let read = viable_prefix(&regex_nfa(regex, &language.alphabet, budget)?, word, budget)?;
            Ok(Trace::Fails { read, attempt: Vec::new() })
        }
        Form::Pushdown(pda) => {
            let accepted = Earley::new(&triples::grammar_of(pda, budget)?, budget)?.accepts(word, budget)?;
            let (run, found) =
                budget.share(if accepted { 1_000_000 } else { 100_000 }, |budget| pushdown::run(pda, word, budget));
            assert!(accepted || !found, "a PDA accepts a word that its grammar does not derive");
            Ok(Trace::Configurations { run: if found == accepted { run } else { Vec::new() }, accepted })
        }
        Form::Description(_) => Compiled::new(language, budget)?.replay(word, budget).map(Trace::Decided),
    }
}

/// Searches the pairs of a state and a position breadth-first, so an accepting run is a shortest one.
fn run<'a>(
    automaton: &'a Automaton,
    symbols: usize,
    word: &[Symbol],
    budget: &mut Budget,
) -> Result<Trace<'a>, OverBudget> {
    let outgoing =
        Rows::new(automaton.states.len(), automaton.moves.iter().map(|step| (step.from.index(), Some(step))));
    let mut queue: VecDeque<(StateId, usize)> = automaton.starts.iter().map(|&start| (start, 0)).collect();
    let mut reached_by = FxHashMap::with_capacity_and_hasher(queue.len() + word.len(), FxBuildHasher);
    reached_by.extend(queue.iter().map(|&start| (start, None::<&Move>)));
    let (mut last, mut accepted) = (queue[0], false);
    while !accepted && let Some((state, read)) = queue.pop_front() {
        (last, accepted) = ((state, read), read == word.len() && automaton.accepts(state));
        for &step in outgoing.row(state.index()).iter().flatten() {
            budget.spend(8)?;
            let next = (step.to, read + step.label.len());
            if word[read..].starts_with(&step.label) && !reached_by.contains_key(&next) {
                reached_by.insert(next, Some(step));
                queue.push_back(next);
            }
        }
    }
    if !accepted && !automaton.is_deterministic() {
        let mut sets = Vec::new();
        simulate(&automaton_nfa(automaton, symbols), word, budget, |_, set| {
            let mut own: Vec<StateId> =
                set.iter().copied().filter(|state| state.index() < automaton.states.len()).collect();
            own.sort_unstable();
            sets.push(own);
        })?;
        return Ok(Trace::Sets(sets));
    }
    let mut moves = Vec::with_capacity(last.1);
    while let Some(step) = reached_by[&last] {
        moves.push(step);
        last = (step.from, last.1 - step.label.len());
    }
    moves.reverse();
    Ok(Trace::Path { start: last.0, moves, accepted })
}

/// A derivation in a right-linear grammar that yields the longest prefix of `word` before a variable.
fn attempt(grammar: &Grammar, word: &[Symbol], budget: &mut Budget) -> Result<Vec<Vec<Item>>, OverBudget> {
    if !grammar.is_linear(Side::Right) {
        return Ok(Vec::new());
    }
    let rules = grammar.by_head();
    let mut farthest = (grammar.start, 0);
    let (mut queue, mut came_from) = (VecDeque::from([farthest]), FxHashMap::from_iter([(farthest, None)]));
    while let Some(here @ (variable, read)) = queue.pop_front() {
        farthest = if read > farthest.1 { here } else { farthest };
        for rule in &rules[variable.index()] {
            budget.spend(8 + rule.body.len())?;
            let Some((&Item::Variable(next), terminals)) = rule.body.split_last() else { continue };
            let there = (next, read + terminals.len());
            let fits = word
                .get(read..there.1)
                .is_some_and(|piece| piece.iter().map(|&symbol| Item::Terminal(symbol)).eq(terminals.iter().copied()));
            if fits && !came_from.contains_key(&there) {
                came_from.insert(there, Some(here));
                queue.push_back(there);
            }
        }
    }
    let mut forms = Vec::new();
    for (variable, read) in std::iter::successors(Some(farthest), |here| came_from[here]) {
        budget.spend(2 * read)?;
        forms.push(
            word[..read].iter().map(|&symbol| Item::Terminal(symbol)).chain([Item::Variable(variable)]).collect(),
        );
    }
    forms.reverse();
    Ok(if forms.len() > 1 { forms } else { Vec::new() })
}

/// The length of the longest prefix of `word` that begins some accepted word.
fn viable_prefix(nfa: &Nfa, word: &[Symbol], budget: &mut Budget) -> Result<usize, OverBudget> {
    let backwards = nfa.reversed();
    let mut live = vec![false; nfa.len()];
    let mut pending = backwards.starts().to_vec();
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut live[state.index()], true) {
            pending.extend(backwards.moves(state).map(|(_, to)| to));
        }
    }
    let mut longest = 0;
    simulate(nfa, word, budget, |read, set| {
        if set.iter().any(|state| live[state.index()]) {
            longest = read;
        }
    })?;
    Ok(longest)
}

/// Matches a regex's tree against one word, remembering where each node can end from each start.
struct Matcher<'a> {
    word: &'a [Symbol],
    alphabet: &'a Alphabet,
    known: FxHashMap<(*const Regex, usize), Rc<BTreeSet<usize>>>,
}

impl<'a> Matcher<'a> {
    fn ends(&mut self, regex: &Regex, start: usize, budget: &mut Budget) -> Result<Rc<BTreeSet<usize>>, OverBudget> {
        budget.spend(16)?;
        if let Some(known) = self.known.get(&(std::ptr::from_ref(regex), start)) {
            return Ok(Rc::clone(known));
        }
        let mut ends = BTreeSet::from([start]);
        match &regex.node {
            Node::Epsilon => {}
            Node::Empty | Node::Symbol(_) | Node::AnyBut(_) => {
                let matches =
                    self.word.get(start).is_some_and(|symbol| regex.leaf_symbols(self.alphabet).contains(symbol));
                ends = matches.then_some(start + 1).into_iter().collect();
            }
            Node::Union(parts) => {
                ends.clear();
                for part in parts {
                    ends.extend(self.after(part, &BTreeSet::from([start]), budget)?);
                }
            }
            Node::Concat(parts) => {
                for part in parts {
                    ends = self.after(part, &ends, budget)?;
                }
            }
            Node::Repeat { inner, min, max } => {
                for _ in 0..*min {
                    ends = self.after(inner, &ends, budget)?;
                }
                let (mut newest, mut copies) = (ends.clone(), *min);
                while !newest.is_empty() && Some(copies) != *max {
                    newest = self.after(inner, &newest, budget)?;
                    newest.retain(|&end| ends.insert(end));
                    copies += 1;
                }
            }
        }
        Ok(Rc::clone(self.known.entry((std::ptr::from_ref(regex), start)).or_insert(Rc::new(ends))))
    }

    fn after(
        &mut self,
        regex: &Regex,
        starts: &BTreeSet<usize>,
        budget: &mut Budget,
    ) -> Result<BTreeSet<usize>, OverBudget> {
        budget.spend(1)?;
        let mut all = BTreeSet::new();
        for &start in starts {
            let ends = self.ends(regex, start, budget)?;
            budget.spend(4 * ends.len())?;
            all.extend(ends.iter());
        }
        Ok(all)
    }

    /// Divides the word, which `regex` matches, among the factors of the alternative that matches it.
    fn parts(&mut self, regex: &'a Regex, budget: &mut Budget) -> Result<Vec<(&'a Regex, &'a [Symbol])>, OverBudget> {
        let whole = self.word.len();
        match &regex.node {
            Node::Union(parts) => {
                for part in parts {
                    if self.ends(part, 0, budget)?.contains(&whole) {
                        return self.parts(part, budget);
                    }
                }
                unreachable!("some alternative matches")
            }
            Node::Concat(factors) => {
                let mut starts = vec![BTreeSet::from([0])];
                for (index, factor) in factors.iter().enumerate() {
                    starts.push(self.after(factor, &starts[index], budget)?);
                }
                let (mut parts, mut end) = (Vec::new(), whole);
                for (factor, starts) in factors.iter().zip(&starts).rev() {
                    for &start in starts.iter().rev() {
                        if self.ends(factor, start, budget)?.contains(&end) {
                            parts.push((factor, &self.word[start..end]));
                            end = start;
                            break;
                        }
                    }
                }
                parts.reverse();
                Ok(parts)
            }
            _ => Ok(vec![(regex, self.word)]),
        }
    }
}
