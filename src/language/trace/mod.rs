//! How a form, as it was written, deals with one word.

mod matcher;

use std::collections::VecDeque;

use rustc_hash::{FxBuildHasher, FxHashMap};

use self::matcher::{Matcher, Pieces};
use super::compile::{Compiled, simulate};
use crate::context_free::earley::{Earley, Parse};
use crate::context_free::{pushdown, triples};
use crate::model::{
    Alphabet, Automaton, Budget, Form, Grammar, Item, Language, Move, Nfa, OverBudget, Pushdown, Regex, Rows, Side,
    StateId, Symbol, steps,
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
    Match(Pieces<'a>),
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
        Form::Automaton(automaton) => of_automaton(automaton, language.alphabet.len(), word, budget),
        Form::Grammar(grammar) => of_grammar(grammar, word, budget),
        Form::Regex(regex) => of_regex(regex, &language.alphabet, word, budget),
        Form::Pushdown(pda) => of_pushdown(pda, word, budget),
        Form::Description(_) => Compiled::new(language, budget)?.replay(word, budget).map(Trace::Decided),
    }
}

fn of_grammar<'a>(grammar: &Grammar, word: &[Symbol], budget: &mut Budget) -> Result<Trace<'a>, OverBudget> {
    Ok(match Earley::new(grammar, budget)?.parse(word, budget)? {
        Parse::Derivation(forms) => Trace::Derivation(forms),
        Parse::Fails { read } => Trace::Fails { read, attempt: attempt(grammar, word, budget)? },
    })
}

fn of_regex<'a>(
    regex: &'a Regex,
    alphabet: &'a Alphabet,
    word: &'a [Symbol],
    budget: &mut Budget,
) -> Result<Trace<'a>, OverBudget> {
    let mut matcher = Matcher::new(word, alphabet);
    if matcher.matches_whole_word(regex, budget)? {
        return matcher.pieces(regex, budget).map(Trace::Match);
    }
    let nfa = regex_nfa(regex, alphabet, budget)?;
    Ok(Trace::Fails { read: viable_prefix(&nfa, word, budget)?, attempt: Vec::new() })
}

/// The PDA's grammar decides, since a search of its configurations need not end. The run only illustrates.
fn of_pushdown<'a>(pda: &'a Pushdown, word: &[Symbol], budget: &mut Budget) -> Result<Trace<'a>, OverBudget> {
    let grammar = triples::grammar_of(pda, budget)?;
    let accepted = Earley::new(&grammar, budget)?.accepts(word, budget)?;
    let share = if accepted { steps::ACCEPTING_PDA_RUN } else { steps::REJECTING_PDA_RUN };
    let (mut run, run_accepts) = budget.share(share, |budget| pushdown::run(pda, word, budget));
    assert!(accepted || !run_accepts, "a PDA accepts a word that its grammar does not derive");
    if accepted && !run_accepts {
        // A run that fails would contradict the verdict.
        run.clear();
    }
    Ok(Trace::Configurations { run, accepted })
}

/// Searches the pairs of a state and a position breadth-first, so an accepting run is a shortest one.
fn of_automaton<'a>(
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
    let mut last = queue[0];
    let mut accepted = false;
    while !accepted && let Some((state, read)) = queue.pop_front() {
        last = (state, read);
        accepted = read == word.len() && automaton.accepts(state);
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
        return sets_of_states(automaton, symbols, word, budget).map(Trace::Sets);
    }

    let (mut state, mut read) = last;
    let mut moves = Vec::with_capacity(read);
    while let Some(step) = reached_by[&(state, read)] {
        moves.push(step);
        state = step.from;
        read -= step.label.len();
    }
    moves.reverse();
    Ok(Trace::Path { start: state, moves, accepted })
}

/// The states that the automaton can be in after each prefix of `word`.
fn sets_of_states(
    automaton: &Automaton,
    symbols: usize,
    word: &[Symbol],
    budget: &mut Budget,
) -> Result<Vec<Vec<StateId>>, OverBudget> {
    let mut sets = Vec::new();
    simulate(&automaton_nfa(automaton, symbols), word, budget, |_, set| {
        // The later states were added inside long labels, and have no names to show.
        let mut written = set.to_vec();
        written.retain(|state| state.index() < automaton.states.len());
        written.sort_unstable();
        sets.push(written);
    })?;
    Ok(sets)
}

/// A derivation in a right-linear grammar that yields the longest prefix of `word` before a variable.
fn attempt(grammar: &Grammar, word: &[Symbol], budget: &mut Budget) -> Result<Vec<Vec<Item>>, OverBudget> {
    if !grammar.is_linear(Side::Right) {
        return Ok(Vec::new());
    }
    let rules = grammar.by_head();
    let mut farthest = (grammar.start, 0);
    let mut queue = VecDeque::from([farthest]);
    let mut came_from = FxHashMap::from_iter([(farthest, None)]);
    while let Some(here @ (variable, read)) = queue.pop_front() {
        if read > farthest.1 {
            farthest = here;
        }
        for rule in &rules[variable.index()] {
            budget.spend(8 + rule.body.len())?;
            let Some((&Item::Variable(next), terminals)) = rule.body.split_last() else { continue };
            let there = (next, read + terminals.len());
            if begins_with(&word[read..], terminals) && !came_from.contains_key(&there) {
                came_from.insert(there, Some(here));
                queue.push_back(there);
            }
        }
    }
    let mut forms = Vec::new();
    let mut link = Some(farthest);
    while let Some(here @ (variable, read)) = link {
        budget.spend(2 * read)?;
        let terminals = word[..read].iter().copied().map(Item::Terminal);
        forms.push(terminals.chain([Item::Variable(variable)]).collect());
        link = came_from[&here];
    }
    forms.reverse();
    // The start variable alone shows nothing.
    Ok(if forms.len() > 1 { forms } else { Vec::new() })
}

fn begins_with(word: &[Symbol], terminals: &[Item]) -> bool {
    let Some(front) = word.get(..terminals.len()) else { return false };
    front.iter().copied().map(Item::Terminal).eq(terminals.iter().copied())
}

/// The length of the longest prefix of `word` that begins some accepted word.
fn viable_prefix(nfa: &Nfa, word: &[Symbol], budget: &mut Budget) -> Result<usize, OverBudget> {
    let backwards = nfa.reversed();
    let mut live = vec![false; nfa.len()];
    let mut pending = backwards.starts().to_vec();
    while let Some(state) = pending.pop() {
        if !live[state.index()] {
            live[state.index()] = true;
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
