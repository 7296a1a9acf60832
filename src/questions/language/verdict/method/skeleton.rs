//! Automata, PDAs and grammars as one kind of thing, a set of rules, so that one test finds the given in each.
//!
//! A move `p a -> q` is the rule `p → a q`, an ε-move is a unit rule, and an accepting state has `p → ε`.

use indexmap::IndexSet;

use crate::context_free::normal::remove_unit_rules;
use crate::context_free::{renaming, useful};
use crate::language::construct::productions::with_epsilon_rules;
use crate::model::{
    Acceptance, Automaton, Budget, Form, Grammar, Item, OverBudget, Pushdown, Rule, Symbol, Variable, Word,
};

pub struct Skeleton {
    /// Without useless parts, repeated rules, or rules `A → A`.
    pub grammar: Grammar,
    burden: Burden,
}

/// The things that constructions remove. Adding idle parts never lowers any of them.
#[derive(Default)]
struct Burden {
    variables: usize,
    unit_rules: usize,
    /// Leaves out those of a start variable that is in no body, which a construction may add as it removes others.
    inner_unit_rules: usize,
    /// For a grammar.
    nullable_in_bodies: usize,
    /// For a finite automaton.
    long_labels: usize,
    is_nondeterministic: bool,
}

/// What a PDA's move does, as far as that is the same under any names for the stack's symbols.
#[derive(PartialEq, Eq, Hash)]
struct Action {
    read: Word,
    popped: usize,
    pushed: usize,
    puts_back: bool,
}

/// The skeletons of two forms, if they are of one kind that has any.
pub fn of_both(left: &Form, right: &Form) -> Option<[Skeleton; 2]> {
    match (left, right) {
        (Form::Automaton(left), Form::Automaton(right)) => Some([left, right].map(Skeleton::of_automaton)),
        (Form::Grammar(left), Form::Grammar(right)) => Some([left, right].map(Skeleton::of_grammar)),
        (Form::Pushdown(left), Form::Pushdown(right)) => {
            // The two share their numbering, so that like actions become the same symbol.
            let mut actions = IndexSet::new();
            Some([Skeleton::of_pushdown(left, &mut actions), Skeleton::of_pushdown(right, &mut actions)])
        }
        (Form::Automaton(_) | Form::Grammar(_) | Form::Pushdown(_) | Form::Regex(_) | Form::Description(_), _) => None,
    }
}

impl Skeleton {
    fn new(grammar: &Grammar) -> Self {
        let mut grammar = useful::trimmed(grammar);
        grammar.rules.retain(|rule| rule.unit() != Some(rule.head));
        grammar.merge_duplicates();

        let is_start_in_a_body = grammar.is_in_a_body(grammar.start);
        let mut burden = Burden { variables: grammar.variables.len(), ..Burden::default() };
        for rule in grammar.rules.iter().filter(|rule| rule.unit().is_some()) {
            burden.unit_rules += 1;
            if is_start_in_a_body || rule.head != grammar.start {
                burden.inner_unit_rules += 1;
            }
        }
        Self { grammar, burden }
    }

    fn of_grammar(grammar: &Grammar) -> Self {
        let mut skeleton = Self::new(grammar);
        let nullable = useful::nullable(&skeleton.grammar);
        let in_bodies: IndexSet<Variable> = skeleton.grammar.rules.iter().flat_map(Rule::variables).collect();
        skeleton.burden.nullable_in_bodies = in_bodies.iter().filter(|id| nullable[id.index()].is_some()).count();
        skeleton
    }

    fn of_automaton(automaton: &Automaton) -> Self {
        let trimmed = automaton.trimmed();
        let mut skeleton = Self::new(&with_epsilon_rules(&trimmed.with_short_labels()));
        skeleton.burden.long_labels = trimmed.moves.iter().filter(|step| step.label.len() > 1).count();
        skeleton.burden.is_nondeterministic = !trimmed.is_deterministic();
        skeleton
    }

    /// Each of `actions` serves as a symbol. A move that reads nothing and leaves the stack as it was is an ε-move.
    fn of_pushdown(pda: &Pushdown, actions: &mut IndexSet<Action>) -> Self {
        let mut control = pda.control.clone();
        for (step, change) in control.moves.iter_mut().zip(&pda.changes) {
            if step.label.is_empty() && change.pop == change.push {
                continue;
            }
            let action = Action {
                read: std::mem::take(&mut step.label),
                popped: change.pop.len(),
                pushed: change.push.len(),
                puts_back: change.push.ends_with(&change.pop),
            };
            let (number, _) = actions.insert_full(action);
            step.label.push(Symbol::new(number));
        }
        // Under acceptance by empty stack, a run may end in any state.
        if pda.acceptance == Acceptance::EmptyStack {
            for state in &mut control.states {
                state.accepting = true;
            }
        }
        Self::new(&with_epsilon_rules(&control))
    }

    /// Whether it has less than `other` of something that constructions remove, which shows that work was done.
    pub fn is_simpler_than(&self, other: &Self) -> bool {
        let less = &self.burden;
        let more = &other.burden;
        less.variables < more.variables
            || less.unit_rules < more.unit_rules
            || less.inner_unit_rules < more.inner_unit_rules
            || less.nullable_in_bodies < more.nullable_in_bodies
            || less.long_labels < more.long_labels
            || (more.is_nondeterministic && !less.is_nondeterministic)
    }

    /// The rules without detours: no variable that derives only ε, no unit rule, and no two variables alike.
    ///
    /// A fresh start or final state, a unit cycle and a copied part all vanish here.
    pub fn core(&self, budget: &mut Budget) -> Result<Grammar, OverBudget> {
        let mut grammar = self.grammar.clone();
        let has_symbols = derives_a_symbol(&grammar);
        for rule in &mut grammar.rules {
            rule.body.retain(|item| item.variable().is_none_or(|variable| has_symbols[variable.index()]));
        }
        let direct = remove_unit_rules(&grammar, budget)?.unwrap_or(grammar);
        renaming::merged(&direct, budget)
    }
}

/// For each variable of a trimmed grammar, whether it has a word other than ε.
fn derives_a_symbol(grammar: &Grammar) -> Vec<bool> {
    let mut users = vec![Vec::new(); grammar.variables.len()];
    let mut pending = Vec::new();
    for rule in &grammar.rules {
        for item in &rule.body {
            match item {
                Item::Terminal(_) => pending.push(rule.head),
                Item::Variable(variable) => users[variable.index()].push(rule.head),
            }
        }
    }
    let mut has_symbols = vec![false; grammar.variables.len()];
    while let Some(variable) = pending.pop() {
        has_symbols[variable.index()] = true;
        // Taking the users empties their list, so each is queued once.
        pending.append(&mut users[variable.index()]);
    }
    has_symbols
}
