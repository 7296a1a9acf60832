//! The walk of an answer's DFA beside a method's.
//!
//! A *state* is the answer's and a *role* is the method's. Each state may stand for one role only,
//! and each role may be played by one state only.

use std::borrow::Cow;
use std::collections::VecDeque;

use super::expected::Expected;
use crate::language::construct::transition_table;
use crate::model::phrase::{clip, code};
use crate::model::{Alphabet, Automaton, Budget, OverBudget, Span, StateId, Symbol, Word, concat};
use crate::questions::language::verdict::method::departure::Departure;

/// In characters.
const LONGEST_MEANING: usize = 200;

/// The first place, breadth-first, where the answer's live states fail to mirror the method's.
///
/// `stands_for` holds any pairing that is known; other states are paired as they are met.
pub fn departure(
    expected: &Expected,
    answer: &Automaton,
    stands_for: Vec<Option<StateId>>,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Option<Departure>, OverBudget> {
    let mut walk = Walk::new(expected, answer, stands_for, alphabet, budget)?;
    if let Some(departure) = walk.start() {
        return Ok(Some(departure));
    }
    while let Some(visit) = walk.queue.pop_front() {
        if let Some(departure) = walk.visit(&visit, budget)? {
            return Ok(Some(departure));
        }
    }
    Ok(walk.surplus_state())
}

/// A DFA's moves by state and symbol, and which of its states are live.
struct Table {
    targets: Vec<Vec<Option<StateId>>>,
    live: Vec<bool>,
}

impl Table {
    fn new(dfa: &Automaton, alphabet: &Alphabet, budget: &mut Budget) -> Result<Self, OverBudget> {
        Ok(Self { targets: transition_table(dfa, alphabet.len(), budget)?, live: dfa.live() })
    }

    fn target(&self, from: StateId, symbol: Symbol) -> Option<StateId> {
        self.targets[from.index()][symbol.index()]
    }

    fn successors(&self, from: StateId) -> impl Iterator<Item = StateId> {
        self.targets[from.index()].iter().flatten().copied()
    }

    fn is_live(&self, state: StateId) -> bool {
        self.live[state.index()]
    }
}

/// Where `word` takes the two DFAs.
struct Visit {
    state: StateId,
    role: StateId,
    word: Word,
}

struct Walk<'a> {
    answer: &'a Automaton,
    expected: &'a Expected,
    alphabet: &'a Alphabet,
    states: Table,
    roles: Table,
    /// By state.
    stands_for: Vec<Option<StateId>>,
    /// By role.
    played_by: Vec<Option<StateId>>,
    /// By state.
    visited: Vec<bool>,
    queue: VecDeque<Visit>,
}

impl<'a> Walk<'a> {
    fn new(
        expected: &'a Expected,
        answer: &'a Automaton,
        stands_for: Vec<Option<StateId>>,
        alphabet: &'a Alphabet,
        budget: &mut Budget,
    ) -> Result<Self, OverBudget> {
        let states = Table::new(answer, alphabet, budget)?;
        let roles = Table::new(&expected.dfa, alphabet, budget)?;
        let mut played_by = vec![None; expected.dfa.states.len()];
        for state in answer.ids() {
            if let Some(role) = stands_for[state.index()] {
                played_by[role.index()] = Some(state);
            }
        }
        let visited = vec![false; answer.states.len()];
        Ok(Self { answer, expected, alphabet, states, roles, stands_for, played_by, visited, queue: VecDeque::new() })
    }

    /// Pairs the two starts, unless another state is known to play the first role.
    fn start(&mut self) -> Option<Departure> {
        let state = self.answer.starts[0];
        let role = self.expected.dfa.starts[0];
        if let Some(player) = self.played_by[role.index()]
            && player != state
        {
            let message =
                format!("your DFA should start in {}, which stands for {}", self.name(player), self.meaning(role));
            return Some(Departure::new(message, self.answer.state(state).span));
        }
        self.pair(Visit { state, role, word: Word::new() });
        None
    }

    fn pair(&mut self, visit: Visit) {
        self.stands_for[visit.state.index()] = Some(visit.role);
        self.played_by[visit.role.index()] = Some(visit.state);
        self.queue.push_back(visit);
    }

    /// Holds one state against its role, and queues the states that it leads to.
    fn visit(&mut self, visit: &Visit, budget: &mut Budget) -> Result<Option<Departure>, OverBudget> {
        let Visit { state, role, ref word } = *visit;
        if self.visited[state.index()] {
            return Ok(None);
        }
        self.visited[state.index()] = true;

        let should_accept = self.expected.dfa.accepts(role);
        if self.answer.accepts(state) != should_accept {
            let duty = if should_accept { "accept" } else { "not accept" };
            let message = format!("{}; it should {duty}", self.situation(visit));
            return Ok(Some(Departure::new(message, self.answer.state(state).span)));
        }

        for symbol in Symbol::all(self.alphabet.declared()) {
            budget.spend(16 + word.len())?;
            let actual = self.states.target(state, symbol);
            // A move to a dead state is as good as none.
            let wanted = self.roles.target(role, symbol).filter(|&target| self.roles.is_live(target));
            if let Some(mismatch) = self.mismatch(actual, wanted) {
                return Ok(Some(self.wrong_move(visit, symbol, wanted, &mismatch)));
            }
            if let Some(state) = actual
                && let Some(role) = wanted
            {
                self.pair(Visit { state, role, word: concat(&[word, &[symbol]]) });
            }
        }
        Ok(None)
    }

    /// Why a move to `actual` will not do where the method's goes to `wanted`, as the end of a sentence.
    fn mismatch(&self, actual: Option<StateId>, wanted: Option<StateId>) -> Option<String> {
        match (actual, wanted) {
            (None, None) => None,
            (None, Some(_)) => Some("but it has no move".to_owned()),
            (Some(state), None) if self.states.is_live(state) => Some(format!("not {}", self.name(state))),
            (Some(_), None) => None,
            (Some(state), Some(role)) => self.why_not_paired(state, role),
        }
    }

    fn why_not_paired(&self, state: StateId, role: StateId) -> Option<String> {
        let known_role = self.stands_for[state.index()];
        if let Some(other_role) = known_role
            && other_role != role
        {
            return Some(format!("not {}, which stands for {}", self.name(state), self.meaning(other_role)));
        }
        if let Some(player) = self.played_by[role.index()]
            && player != state
        {
            return Some(format!("which is your {}, not {}", self.name(player), self.name(state)));
        }
        // Pairing these would blame the trap's moves, when the fault is the move into it.
        if known_role.is_none() && self.is_trap(state) && self.leads_on(role) {
            return Some(format!("not the dead state {}", self.name(state)));
        }
        None
    }

    fn is_trap(&self, state: StateId) -> bool {
        !self.answer.accepts(state) && self.states.successors(state).all(|target| target == state)
    }

    /// Whether `role` has a move to another that is live.
    fn leads_on(&self, role: StateId) -> bool {
        self.roles.successors(role).any(|target| target != role && self.roles.is_live(target))
    }

    fn wrong_move(&self, visit: &Visit, symbol: Symbol, wanted: Option<StateId>, mismatch: &str) -> Departure {
        let goal = match wanted {
            Some(role) => self.meaning(role),
            None => Cow::Borrowed("a dead state"),
        };
        let read = code(self.alphabet.name(symbol));
        let message = format!("{}; on {read} it should reach {goal}, {mismatch}", self.situation(visit));
        Departure::new(message, self.span_of_move(visit.state, symbol))
    }

    /// A move that is missing is shown at its state.
    fn span_of_move(&self, from: StateId, symbol: Symbol) -> Span {
        match self.answer.moves.iter().find(|step| step.from == from && *step.label == [symbol]) {
            Some(step) => step.span,
            None => self.answer.state(from).span,
        }
    }

    /// What is left after the walk is dead or unreachable, and the method makes only so much of either.
    fn surplus_state(&self) -> Option<Departure> {
        let reachable = self.answer.reachable();
        let mut dead = Vec::new();
        let mut unreachable = Vec::new();
        for state in self.answer.ids() {
            if !reachable[state.index()] {
                unreachable.push(state);
            } else if !self.visited[state.index()] || !self.states.is_live(state) {
                dead.push(state);
            }
        }

        // One dead state is always allowed, even if no move goes to it.
        let dead_roles = self.expected.dfa.ids().filter(|&role| !self.roles.is_live(role)).count();
        let most_dead = dead_roles.max(1);
        let has_unused_dead = dead.is_empty() && unreachable.iter().any(|&state| !self.states.is_live(state));
        let most_unreachable = self.expected.most_unreachable.saturating_add(usize::from(has_unused_dead));

        let surplus = *dead.get(most_dead).or(unreachable.get(most_unreachable))?;
        let message = format!("the method has no state that corresponds to {}", self.name(surplus));
        Some(Departure::new(message, self.answer.state(surplus).span))
    }

    fn situation(&self, visit: &Visit) -> String {
        let when = if visit.word.is_empty() {
            "at the start".to_owned()
        } else {
            format!("after {}", code(&self.alphabet.show(&visit.word)))
        };
        format!("{when} your DFA is in {}, which stands for {}", self.name(visit.state), self.meaning(visit.role))
    }

    fn name(&self, state: StateId) -> String {
        code(self.answer.name(state))
    }

    fn meaning(&self, role: StateId) -> Cow<'a, str> {
        clip(&self.expected.meanings[role.index()], LONGEST_MEANING)
    }
}
