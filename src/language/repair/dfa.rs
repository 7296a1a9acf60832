//! Repairs that keep a DFA deterministic.
//!
//! A DFA is right exactly when each state that words reach plays one state of the minimal DFA,
//! and accepts as that one does. One walk, in O(k·n) time, finds two words that give a state
//! different roles, or one that ends wrongly; some move on their runs has to change. Such a move
//! is only cut at first. Its new target is chosen once nothing else is wrong, which keeps the
//! search from trying every target at every depth.

use smallvec::smallvec;

use super::edit::Edit;
use super::goal::{Goal, MOST_EDITS, Searched};
use crate::model::{Automaton, Budget, Dfa, Form, OverBudget, StateId, Symbol};

/// In the table, a missing move; as a role, that no word has reached the state.
const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Cell {
    Free,
    /// Not to be changed again, or tried already by an earlier branch.
    Fixed,
    /// Cut, and waiting for a target.
    Open,
}

/// One of the cells that the walk left on the stack must change, or else the acceptance of `flip`.
struct Conflict {
    flip: Option<usize>,
}

pub struct Search<'a> {
    form: &'a Form,
    dfa: &'a Automaton,
    goal: Goal<'a>,
    symbols: usize,
    /// How many states there are, added ones included.
    states: usize,
    /// The role of the states from which nothing is accepted.
    dead: u32,
    /// The table, with room for added states; the last cell holds the start state.
    next: Vec<u32>,
    original: Vec<u32>,
    cells: Vec<Cell>,
    accepting: Vec<bool>,
    may_flip: Vec<bool>,
    /// From the last walk: each state's role, and the cell that reached it.
    role: Vec<u32>,
    via: Vec<usize>,
    /// From the last walk: the states reached, in order, and each open cell with the role of its target.
    queue: Vec<usize>,
    open: Vec<(usize, u32)>,
    /// The cells to try cutting. All depths share it: each has those from its `base` on.
    stack: Vec<usize>,
}

impl<'a> Search<'a> {
    /// `dfa` is the automaton that `form` holds.
    pub fn new(form: &'a Form, dfa: &'a Automaton, goal: Goal<'a>, budget: &mut Budget) -> Result<Self, OverBudget> {
        let symbols = goal.alphabet.len();
        let states = dfa.states.len();
        let room = states + MOST_EDITS;
        budget.spend_product([room, symbols])?;

        let mut next = vec![NONE; room * symbols + 1];
        for step in &dfa.moves {
            next[step.from.index() * symbols + step.label[0].index()] = step.to.0;
        }
        next[room * symbols] = dfa.starts[0].0;
        let mut accepting = vec![false; room];
        for state in dfa.ids() {
            accepting[state.index()] = dfa.accepts(state);
        }
        // A target with no trap still rejects foreign symbols, so the role gets a number that no state has.
        let dead = match goal.target.trap() {
            Some(trap) => trap.0,
            None => goal.target.len() as u32,
        };
        Ok(Self {
            form,
            dfa,
            goal,
            symbols,
            states,
            dead,
            original: next.clone(),
            cells: vec![Cell::Free; next.len()],
            next,
            accepting,
            may_flip: vec![true; room],
            role: vec![NONE; room],
            via: vec![0; room],
            queue: Vec::new(),
            open: Vec::new(),
            stack: Vec::new(),
        })
    }

    /// A repair of at most `left` more edits. Unless the budget runs out, the table is left as it was.
    pub fn run(&mut self, left: usize, budget: &mut Budget) -> Searched {
        let base = self.stack.len();
        let conflict = self.walk();
        budget.spend_wide(8 + Budget::product([self.queue.len(), self.symbols]))?;
        match conflict {
            Some(Conflict { flip }) => self.branch(base, flip, left, budget),
            None => self.choose_targets(left, budget),
        }
    }

    /// The cell that holds the start state.
    fn root(&self) -> usize {
        self.next.len() - 1
    }

    /// Whether `cell` may have no move at all, in place of one to a state that plays `role`.
    fn may_be_missing(&self, cell: usize, role: u32) -> bool {
        if role != self.dead || cell == self.root() {
            return false;
        }
        !self.goal.complete || cell % self.symbols >= self.goal.alphabet.declared()
    }

    /// Gives the states their roles, breadth-first, until two words disagree or one ends wrongly.
    fn walk(&mut self) -> Option<Conflict> {
        for state in self.queue.drain(..) {
            self.role[state] = NONE;
        }
        self.open.clear();
        if let Some(conflict) = self.visit(self.root(), Dfa::START.0) {
            return Some(conflict);
        }
        let mut done = 0;
        while let Some(&state) = self.queue.get(done) {
            let role = self.role[state];
            let row = if role == self.dead { &[] } else { self.goal.target.row(StateId(role)) };
            for symbol in 0..self.symbols {
                let next_role = match row.get(symbol) {
                    Some(to) => to.0,
                    None => self.dead,
                };
                if let Some(conflict) = self.visit(state * self.symbols + symbol, next_role) {
                    return Some(conflict);
                }
            }
            done += 1;
        }
        None
    }

    /// Follows the move in `cell`, whose target has to play `role`.
    fn visit(&mut self, cell: usize, role: u32) -> Option<Conflict> {
        if self.cells[cell] == Cell::Open {
            self.open.push((cell, role));
            return None;
        }
        let base = self.stack.len();
        if self.next[cell] == NONE {
            if self.may_be_missing(cell, role) {
                return None;
            }
            self.push_run(cell, base);
            return Some(Conflict { flip: None });
        }

        let to = self.next[cell] as usize;
        if self.role[to] == NONE {
            self.role[to] = role;
            self.via[to] = cell;
            self.queue.push(to);
            let should_accept = role != self.dead && self.goal.target.accepts(StateId(role));
            if self.accepting[to] == should_accept {
                return None;
            }
            self.push_run(cell, base);
            return Some(Conflict { flip: self.may_flip[to].then_some(to) });
        }
        if self.role[to] == role {
            return None;
        }

        // Two words that the target tells apart meet here, so the run of either may be at fault.
        self.push_run(cell, base);
        self.push_run(self.via[to], base);
        Some(Conflict { flip: None })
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

    /// Tries flipping a state, then cutting each cell on the stack from `base`, and takes those cells off it.
    ///
    /// What one branch has tried, the later ones leave alone, so that no set of edits is tried twice.
    fn branch(&mut self, base: usize, flip: Option<usize>, left: usize, budget: &mut Budget) -> Searched {
        if left == 0 {
            self.stack.truncate(base);
            return Ok(None);
        }
        let mut found = None;
        if let Some(state) = flip {
            self.may_flip[state] = false;
            self.accepting[state] ^= true;
            found = self.run(left - 1, budget)?;
            self.accepting[state] ^= true;
        }
        for at in base..self.stack.len() {
            if found.is_some() {
                break;
            }
            let cell = self.stack[at];
            self.cells[cell] = Cell::Open;
            found = self.run(left - 1, budget)?;
            self.cells[cell] = Cell::Fixed;
        }

        if let Some(state) = flip {
            self.may_flip[state] = true;
        }
        for cell in self.stack.drain(base..) {
            self.cells[cell] = Cell::Free;
        }
        Ok(found)
    }

    /// Goes on from a walk that found no conflict, which leaves only the open cells to be filled.
    fn choose_targets(&mut self, left: usize, budget: &mut Budget) -> Searched {
        if let Some(cell) = self.first_unready_cell() {
            return self.try_every_target(cell, left, budget);
        }
        let edits = self.edits();
        if self.goal.is_fit(self.form, &edits, budget)? {
            return Ok(Some(edits));
        }

        // The language is right and only the form is not. Another target may mend that.
        if let Some(&(cell, _)) = self.open.first() {
            return self.try_every_target(cell, left, budget);
        }
        // With no cell open, nothing says where to look.
        let base = self.stack.len();
        for cell in (0..self.states * self.symbols).chain([self.root()]) {
            if self.cells[cell] == Cell::Free {
                self.stack.push(cell);
            }
        }
        self.branch(base, None, left, budget)
    }

    fn first_unready_cell(&self) -> Option<usize> {
        let &(cell, _) = self.open.iter().find(|&&(cell, role)| self.ready_target(cell, role).is_none())?;
        Some(cell)
    }

    /// A target that already plays `role`, or no move at all where that will do.
    fn ready_target(&self, cell: usize, role: u32) -> Option<u32> {
        if let Some(&player) = self.queue.iter().find(|&&state| self.role[state] == role) {
            return Some(player as u32);
        }
        self.may_be_missing(cell, role).then_some(NONE)
    }

    /// Fills an open cell with each state in turn, then with a new state, then with no move.
    ///
    /// The cut has been paid for, so only the new state costs an edit.
    fn try_every_target(&mut self, cell: usize, left: usize, budget: &mut Budget) -> Searched {
        let new_state = self.states as u32;
        let may_add_state = left > 0;
        self.cells[cell] = Cell::Fixed;
        let mut found = None;
        for target in (0..new_state + u32::from(may_add_state)).chain([NONE]) {
            if target == self.original[cell] {
                continue;
            }
            let added = usize::from(target == new_state);
            self.next[cell] = target;
            self.states += added;
            found = self.run(left - added, budget)?;
            self.states -= added;
            if found.is_some() {
                break;
            }
        }
        self.next[cell] = self.original[cell];
        self.cells[cell] = Cell::Open;
        Ok(found)
    }

    /// How the table now differs from the original, with each open cell given its ready target.
    fn edits(&self) -> Vec<Edit> {
        let mut next = self.next.clone();
        for &(cell, role) in &self.open {
            next[cell] = self.ready_target(cell, role).unwrap_or(NONE);
        }

        let original_states = self.dfa.states.len();
        let mut edits = Vec::new();
        for state in original_states..self.states {
            edits.push(Edit::AddState(StateId::new(state)));
        }
        let start = next[self.root()];
        if start != self.original[self.root()] {
            edits.push(Edit::Start(StateId(start)));
        }
        for state in StateId::all(self.states) {
            let accepted = state.index() < original_states && self.dfa.accepts(state);
            let accepts = self.accepting[state.index()];
            if accepts != accepted {
                edits.push(if accepts { Edit::Accept(state) } else { Edit::Reject(state) });
            }
            for symbol in Symbol::all(self.symbols) {
                let cell = state.index() * self.symbols + symbol.index();
                if next[cell] != self.original[cell] {
                    let old = target_of(self.original[cell]);
                    let new = target_of(next[cell]);
                    edits.push(Edit::Move { from: state, label: smallvec![symbol], old, new });
                }
            }
        }
        edits
    }
}

fn target_of(entry: u32) -> Option<StateId> {
    if entry == NONE { None } else { Some(StateId(entry)) }
}
