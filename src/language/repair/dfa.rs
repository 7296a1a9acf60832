//! Repairs that keep a DFA deterministic.
//!
//! A DFA is right exactly when each state that words reach plays one state of the minimal DFA,
//! and accepts as that one does. One walk, in O(k·n) time, finds two words that give a state
//! different roles, or one that ends wrongly; some move on their runs has to change. Such a move
//! is only cut at first. Its new target is chosen once nothing else is wrong, which keeps the
//! search from trying every target at every depth.

use smallvec::smallvec;

use super::{Edit, Goal, MOST_EDITS};
use crate::model::{Automaton, Budget, Dfa, Form, OverBudget, StateId, Symbol};

const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Cell {
    Free,
    /// Not to be changed again, or tried already by an earlier branch.
    Fixed,
    /// Cut, and waiting for a target.
    Open,
}

enum Walk {
    /// One of the cells that the walk left on the stack must change, or else this state's acceptance.
    Conflict(Option<usize>),
    Consistent,
}

pub struct Search<'a> {
    form: &'a Form,
    goal: Goal<'a>,
    symbols: usize,
    /// How many states there are, added ones included, and how many there were.
    states: usize,
    own_states: usize,
    /// The role of the states from which nothing is accepted.
    dead: u32,
    /// The table, with room for added states; the last cell holds the start state.
    next: Vec<u32>,
    original: Vec<u32>,
    cells: Vec<Cell>,
    accepting: Vec<bool>,
    may_flip: Vec<bool>,
    /// From the last walk: each state's role, the cell that reached it, and each open cell's role.
    role: Vec<u32>,
    via: Vec<usize>,
    queue: Vec<usize>,
    open: Vec<(usize, u32)>,
    stack: Vec<usize>,
}

impl<'a> Search<'a> {
    pub fn new(form: &'a Form, dfa: &Automaton, goal: Goal<'a>, budget: &mut Budget) -> Result<Self, OverBudget> {
        let (symbols, states) = (goal.alphabet.len(), dfa.states.len());
        let room = states + MOST_EDITS;
        budget.spend(room * symbols)?;
        let mut next = vec![NONE; room * symbols + 1];
        dfa.moves.iter().for_each(|step| next[step.from.index() * symbols + step.label[0].index()] = step.to.0);
        next[room * symbols] = dfa.starts[0].0;
        let (queue, open, stack) = Default::default();
        Ok(Self {
            dead: goal.target.trap().map_or(goal.target.len() as u32, |trap| trap.0),
            accepting: (0..room).map(|state| dfa.states.get(state).is_some_and(|state| state.accepting)).collect(),
            cells: vec![Cell::Free; next.len()],
            original: next.clone(),
            may_flip: vec![true; room],
            role: vec![NONE; room],
            via: vec![0; room],
            own_states: states,
            form,
            goal,
            symbols,
            states,
            next,
            queue,
            open,
            stack,
        })
    }

    fn root(&self) -> usize {
        self.next.len() - 1
    }

    fn must_have_a_move(&self, cell: usize) -> bool {
        cell == self.root() || (self.goal.complete && cell % self.symbols < self.goal.alphabet.declared())
    }

    /// Puts the free cells of the run that ends with `cell` on the stack, last first.
    fn push_run(&mut self, mut cell: usize, base: usize) {
        loop {
            if self.cells[cell] == Cell::Free && !self.stack[base..].contains(&cell) {
                self.stack.push(cell);
            }
            if cell == self.root() {
                return;
            }
            cell = self.via[cell / self.symbols];
        }
    }

    fn visit(&mut self, cell: usize, role: u32) -> Option<Walk> {
        let (to, base) = (self.next[cell] as usize, self.stack.len());
        let flip = if self.cells[cell] == Cell::Open {
            self.open.push((cell, role));
            return None;
        } else if self.next[cell] == NONE {
            if role == self.dead && !self.must_have_a_move(cell) {
                return None;
            }
            None
        } else if self.role[to] == NONE {
            (self.role[to], self.via[to]) = (role, cell);
            self.queue.push(to);
            if self.accepting[to] == (role != self.dead && self.goal.target.accepts(StateId(role))) {
                return None;
            }
            Some(to).filter(|&to| self.may_flip[to])
        } else if self.role[to] == role {
            return None;
        } else {
            self.push_run(cell, base);
            self.push_run(self.via[to], base);
            return Some(Walk::Conflict(None));
        };
        self.push_run(cell, base);
        Some(Walk::Conflict(flip))
    }

    fn walk(&mut self) -> Walk {
        self.queue.drain(..).for_each(|state| self.role[state] = NONE);
        self.open.clear();
        if let Some(conflict) = self.visit(self.root(), Dfa::START.0) {
            return conflict;
        }
        let mut done = 0;
        while let Some(&state) = self.queue.get(done) {
            let row = if self.role[state] == self.dead { &[] } else { self.goal.target.row(StateId(self.role[state])) };
            for symbol in 0..self.symbols {
                if let Some(conflict) =
                    self.visit(state * self.symbols + symbol, row.get(symbol).map_or(self.dead, |role| role.0))
                {
                    return conflict;
                }
            }
            done += 1;
        }
        Walk::Consistent
    }

    /// A target that already plays `role`, or no move at all where that will do.
    fn ready_target(&self, cell: usize, role: u32) -> Option<u32> {
        let player = self.queue.iter().find(|&&state| self.role[state] == role).map(|&state| state as u32);
        player.or((role == self.dead && !self.must_have_a_move(cell)).then_some(NONE))
    }

    /// A repair of at most `left` more edits. Unless one is found, the table is left as it was.
    pub fn run(&mut self, left: usize, budget: &mut Budget) -> Result<Option<Vec<Edit>>, OverBudget> {
        let base = self.stack.len();
        let walk = self.walk();
        budget.spend(8 + self.queue.len() * self.symbols)?;
        let Walk::Conflict(flip) = walk else { return self.choose_targets(left, budget) };
        self.branch(base, flip, left, budget)
    }

    /// Tries flipping a state, then cutting each cell on the stack from `base`, keeping those before it.
    fn branch(
        &mut self,
        base: usize,
        flip: Option<usize>,
        left: usize,
        budget: &mut Budget,
    ) -> Result<Option<Vec<Edit>>, OverBudget> {
        let mut found = None;
        if left > 0 {
            if let Some(state) = flip {
                self.may_flip[state] = false;
                self.accepting[state] ^= true;
                found = self.run(left - 1, budget)?;
                self.accepting[state] ^= true;
            }
            for at in base..self.stack.len() {
                if found.is_none() {
                    self.cells[self.stack[at]] = Cell::Open;
                    found = self.run(left - 1, budget)?;
                    self.cells[self.stack[at]] = Cell::Fixed;
                }
            }
            flip.into_iter().for_each(|state| self.may_flip[state] = true);
        }
        self.stack.drain(base..).for_each(|cell| self.cells[cell] = Cell::Free);
        Ok(found)
    }

    fn choose_targets(&mut self, left: usize, budget: &mut Budget) -> Result<Option<Vec<Edit>>, OverBudget> {
        let unready =
            self.open.iter().find(|&&(cell, role)| self.ready_target(cell, role).is_none()).map(|&(cell, _)| cell);
        if unready.is_none() {
            let edits = self.edits();
            if self.goal.is_fit(self.form, &edits, budget)? {
                return Ok(Some(edits));
            }
        }
        // If the language is right and only the form is not, nothing says where to look.
        let Some(cell) = unready.or(self.open.first().map(|&(cell, _)| cell)) else {
            let base = self.stack.len();
            self.stack.extend(
                (0..self.states * self.symbols)
                    .chain([self.next.len() - 1])
                    .filter(|&cell| self.cells[cell] == Cell::Free),
            );
            return self.branch(base, None, left, budget);
        };
        self.cells[cell] = Cell::Fixed;
        let mut found = None;
        for target in (0..self.states as u32 + u32::from(left > 0)).chain([NONE]) {
            if found.is_none() && target != self.original[cell] {
                let added = usize::from(target as usize == self.states);
                (self.next[cell], self.states) = (target, self.states + added);
                found = self.run(left - added, budget)?;
                self.states -= added;
            }
        }
        (self.next[cell], self.cells[cell]) = (self.original[cell], Cell::Open);
        Ok(found)
    }

    /// How the table now differs from the original, with each open cell given its ready target.
    fn edits(&self) -> Vec<Edit> {
        let Form::Automaton(dfa) = self.form else { return Vec::new() };
        let mut next = self.next.clone();
        self.open.iter().for_each(|&(cell, role)| next[cell] = self.ready_target(cell, role).unwrap_or(NONE));
        let target = |state: u32| (state != NONE).then_some(StateId(state));
        let mut edits: Vec<Edit> =
            (self.own_states..self.states).map(|state| Edit::AddState(StateId::new(state))).collect();
        edits
            .extend((next[self.root()] != self.original[self.root()]).then(|| Edit::Start(StateId(next[self.root()]))));
        for state in StateId::all(self.states) {
            if self.accepting[state.index()] != (state.index() < self.own_states && dfa.accepts(state)) {
                edits.push(if self.accepting[state.index()] { Edit::Accept(state) } else { Edit::Reject(state) });
            }
            let changed = Symbol::all(self.symbols)
                .map(|symbol| (symbol, state.index() * self.symbols + symbol.index()))
                .filter(|&(_, cell)| next[cell] != self.original[cell]);
            edits.extend(changed.map(|(symbol, cell)| Edit::Move {
                from: state,
                label: smallvec![symbol],
                old: target(self.original[cell]),
                new: target(next[cell]),
            }));
        }
        edits
    }
}
