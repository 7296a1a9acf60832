//! Turns a grammar into an NFA when its shape shows that its language is regular.
//!
//! That is so when each group of mutually recursive variables recurs at one end of its bodies
//! only (Nederhof's construction). Right- and left-linear grammars give an NFA of linear size;
//! others, such as `S → AB` over two regular parts, can give an exponential one.

use rustc_hash::FxHashMap;

use crate::context_free::recursion::recursive_groups;
use crate::context_free::useful;
use crate::model::{Budget, Grammar, Item, Nfa, NfaBuilder, OverBudget, Rule, Side, StateId, Variable};

/// `None` if the grammar's shape does not show it to be regular.
pub fn grammar_nfa(grammar: &Grammar, symbols: usize, budget: &mut Budget) -> Result<Option<Nfa>, OverBudget> {
    let grammar = useful::useful_rules(grammar);
    let Some(sides) = recursion_sides(&grammar) else { return Ok(None) };
    let mut builder = NfaBuilder::default();
    let start = builder.add_state();
    let end = builder.add_state();
    let root = [Item::Variable(grammar.start)];
    let mut construction = Construction {
        rules_of: grammar.by_head(),
        sides,
        builder,
        states: FxHashMap::default(),
        pending: vec![Path { from: start, body: &root, to: end }],
    };
    while let Some(path) = construction.pending.pop() {
        budget.spend(8 + 16 * path.body.len())?;
        construction.add_path(path);
    }
    Ok(Some(construction.builder.finish(symbols, [start], [end])))
}

/// Two states, between which the words of `body` are to be spelled.
struct Path<'a> {
    from: StateId,
    body: &'a [Item],
    to: StateId,
}

struct Construction<'a> {
    rules_of: Vec<Vec<&'a Rule>>,
    /// The end at which each variable recurs.
    sides: Vec<Side>,
    builder: NfaBuilder,
    /// A right-recursive variable has one state for each state that follows it: where its words
    /// begin. A left-recursive one has one for each state that precedes it: where its words end.
    states: FxHashMap<(Variable, StateId), StateId>,
    pending: Vec<Path<'a>>,
}

impl Construction<'_> {
    fn add_path(&mut self, path: Path<'_>) {
        if path.body.is_empty() {
            self.builder.add_move(path.from, None, path.to);
        }
        let mut from = path.from;
        for (at, item) in path.body.iter().enumerate() {
            let to = if at + 1 == path.body.len() { path.to } else { self.builder.add_state() };
            match *item {
                Item::Terminal(symbol) => self.builder.add_move(from, Some(symbol), to),
                Item::Variable(variable) => self.add_variable(from, variable, to),
            }
            from = to;
        }
    }

    fn add_variable(&mut self, from: StateId, variable: Variable, to: StateId) {
        match self.sides[variable.index()] {
            Side::Right => {
                let beginning = self.state_of(variable, to);
                self.builder.add_move(from, None, beginning);
            }
            Side::Left => {
                let end = self.state_of(variable, from);
                self.builder.add_move(end, None, to);
            }
        }
    }

    /// A recursion comes back with the same `neighbour`, so it finds its state made and closes a loop.
    fn state_of(&mut self, variable: Variable, neighbour: StateId) -> StateId {
        if let Some(&state) = self.states.get(&(variable, neighbour)) {
            return state;
        }
        let state = self.builder.add_state();
        self.states.insert((variable, neighbour), state);
        let (from, to) = match self.sides[variable.index()] {
            Side::Right => (state, neighbour),
            Side::Left => (neighbour, state),
        };
        for rule in &self.rules_of[variable.index()] {
            self.pending.push(Path { from, body: &rule.body, to });
        }
        state
    }
}

/// The end at which each variable's group recurs, if every group keeps to one.
fn recursion_sides(grammar: &Grammar) -> Option<Vec<Side>> {
    for side in [Side::Right, Side::Left] {
        if grammar.is_linear(side) {
            return Some(vec![side; grammar.variables.len()]);
        }
    }
    let group_of = recursive_groups(grammar);
    let mut keeps_right = vec![true; group_of.len()];
    let mut keeps_left = vec![true; group_of.len()];
    for rule in &grammar.rules {
        let group = group_of[rule.head.index()];
        let recurs = |item: &Item| matches!(item, Item::Variable(variable) if group_of[variable.index()] == group);
        keeps_right[group] &= !rule.away_from(Side::Right).iter().any(recurs);
        keeps_left[group] &= !rule.away_from(Side::Left).iter().any(recurs);
    }
    let mut sides = Vec::with_capacity(group_of.len());
    for group in group_of {
        if keeps_right[group] {
            sides.push(Side::Right);
        } else if keeps_left[group] {
            sides.push(Side::Left);
        } else {
            return None;
        }
    }
    Some(sides)
}
