//! The working of the method that builds a DFA from sets of dotted rules.

use super::phrases::{Discovery, accepting, discoveries};
use super::{Room, Step};
use crate::language::construct::lr_items::{Dotted, LrItems};
use crate::model::{Alphabet, StateId};

pub fn steps(working: &LrItems, alphabet: &Alphabet, room: Room) -> Vec<Step> {
    let account = Account { working, alphabet, room };
    let mut steps = vec![account.augment(), account.start_state()];

    let discoveries = discoveries(&working.result);
    let by_state = discoveries.chunk_by(|left, right| left.step.from == right.step.from);
    let live = by_state.filter(|moves| !account.is_dead(moves[0].step.from));
    steps.extend(room.run(live.map(|moves| account.goto(moves))));

    steps.push(account.accepting_states());
    steps
}

struct Account<'a> {
    working: &'a LrItems,
    alphabet: &'a Alphabet,
    room: Room,
}

impl Account<'_> {
    fn augment(&self) -> Step {
        let grammar = &self.working.augmented;
        let rule = grammar.show_rule(&grammar.rules[0], self.alphabet);
        self.room.step("augment", "Add a start rule").say(format!(
            "Add {rule}. A state is a set of rules, each with a dot that shows how much of its body has been read."
        ))
    }

    fn start_state(&self) -> Step {
        let (kernel, added) = &self.working.sets[0];
        let closure = [kernel.as_slice(), added].concat();
        self.room
            .step("closure", "The start state")
            .say("CLOSURE adds B→·β for each variable B that follows a dot, until nothing changes.")
            .say(format!("Q0 = CLOSURE({{{}}}) = {{{}}}", self.items(kernel), self.items(&closure)))
    }

    fn is_dead(&self, state: StateId) -> bool {
        let (kernel, _) = &self.working.sets[state.index()];
        kernel.is_empty()
    }

    /// All of `moves` are from one state.
    fn goto(&self, moves: &[Discovery<'_>]) -> Step {
        let from = moves[0].step.from;
        let mut step = self.room.step("goto", format!("Moves from {}", self.working.result.name(from)));
        // The rule is told once, where it is first used.
        if from == StateId(0) {
            step = step.say(
                "GOTO moves the dot over one terminal, in every item that has it next, and takes the CLOSURE. An \
                 empty set is the dead state.",
            );
        }
        let rows = moves.iter().map(|&discovery| self.goto_row(discovery));
        step.table(["Move", "Dot moved", "CLOSURE adds", "State"], rows)
    }

    fn goto_row(&self, Discovery { step, is_new }: Discovery<'_>) -> Vec<String> {
        let dfa = &self.working.result;
        let (kernel, added) = &self.working.sets[step.to.index()];
        let remark = if is_new { " (new)" } else { "" };
        vec![
            format!("GOTO({}, {})", dfa.name(step.from), self.alphabet.show(&step.label)),
            self.items_or_none(kernel),
            self.items_or_none(added),
            format!("{}{remark}", dfa.name(step.to)),
        ]
    }

    fn accepting_states(&self) -> Step {
        let dfa = &self.working.result;
        let names = accepting(dfa);
        self.room
            .step("accepting", "Accepting states")
            .say(format!("Every state with a completed item, one whose dot is at the end, accepts: {names}."))
            .table(["State", "Completed items"], dfa.ids().filter_map(|state| self.completed_row(state)))
    }

    /// `None` for a state with no completed item.
    fn completed_row(&self, state: StateId) -> Option<Vec<String>> {
        let rules = &self.working.augmented.rules;
        let (kernel, added) = &self.working.sets[state.index()];
        let items = kernel.iter().chain(added).copied();
        let completed: Vec<Dotted> = items.filter(|item| item.dot == rules[item.rule].body.len()).collect();
        if completed.is_empty() {
            return None;
        }
        Some(vec![self.working.result.name(state).to_owned(), self.items(&completed)])
    }

    fn items(&self, items: &[Dotted]) -> String {
        self.room.join(items.iter().map(|&item| self.working.show(item, self.alphabet)), ", ")
    }

    fn items_or_none(&self, items: &[Dotted]) -> String {
        if items.is_empty() { "none".to_owned() } else { self.items(items) }
    }
}
