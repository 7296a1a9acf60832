//! Planted edits are undone, by no more edits than were planted.

use super::*;
use crate::model::*;
use crate::testing::*;

fn language(form: Form) -> Language {
    Language { alphabet: alphabet("a b"), form }
}

/// Plants `planted` edits in `right`, and holds the repair against them. Returns whether one was needed.
fn undoes(right: Form, planted: usize, deterministic: bool, mut plant: impl FnMut(&mut Form)) -> bool {
    let (target, mut wrong) = (canonical(&language(right.clone())), right);
    (0..planted).for_each(|_| plant(&mut wrong));
    if canonical(&language(wrong.clone())) == target {
        return false;
    }
    let symbols = alphabet("a b");
    let goal = Goal { deterministic, ..Goal::new(&target, &symbols) };
    let found = repair(&wrong, goal, &mut Budget::new(crate::model::steps::REPAIR))
        .unwrap_or_else(|| panic!("no repair of {wrong:?}"));
    let mended = language(edited(&wrong, &found.edits));
    assert!(found.edits.len() <= planted && found.smallest, "{found:?} for {planted} edits of {wrong:?}");
    assert!(canonical(&mended) == target && (!deterministic || mended.form.kind() == Kind::Dfa));
    true
}

#[test]
fn in_dfas() {
    let mut needed = 0;
    for_seeds(3000, |rng| {
        let (states, planted) = (rng.usize(2..=10), rng.usize(1..=3));
        needed += usize::from(undoes(Form::Automaton(random_dfa(rng, states, 2, 10)), planted, true, |form| {
            slip_automaton(rng, form, true)
        }));
    });
    assert!(needed > 2000);
}

#[test]
fn in_nfas() {
    let mut needed = 0;
    for_seeds(1000, |rng| {
        let (planted, nfa) = (rng.usize(1..=2), random_nfa(rng, 2).with_short_labels());
        needed += usize::from(undoes(Form::Automaton(nfa), planted, false, |form| slip_automaton(rng, form, false)));
    });
    assert!(needed > 400);
}

#[test]
fn in_grammars() {
    let mut needed = 0;
    for_seeds(1000, |rng| {
        let (planted, side) = (rng.usize(1..=2), if rng.bool() { Side::Left } else { Side::Right });
        needed += usize::from(undoes(Form::Grammar(random_grammar(rng, 2, Some(side))), planted, false, |form| {
            let Form::Grammar(grammar) = form else { return };
            let other = random_grammar(rng, 2, Some(side))
                .rules
                .into_iter()
                .find(|rule| rule.variables().all(|id| id.index() < grammar.variables.len()));
            let at = rng.usize(..grammar.rules.len());
            match (rng.u8(..3), other) {
                (0, _) if grammar.rules.len() > 1 => drop(grammar.rules.remove(at)),
                (1, Some(other)) => grammar.rules[at].body = other.body,
                (_, Some(other)) => grammar.add_rule(Variable::new(rng.usize(..grammar.variables.len())), other.body),
                _ => {}
            }
            grammar.merge_duplicates();
        }));
    });
    assert!(needed > 400);
}

#[test]
fn in_regexes() {
    fn slip(rng: &mut Rng, regex: &mut Regex) {
        let symbol = Regex::from(Node::Symbol(Symbol(rng.u32(..2))));
        match &mut regex.node {
            Node::Union(parts) | Node::Concat(parts) if rng.u8(..3) > 0 => {
                let at = rng.usize(..parts.len());
                match (rng.u8(..5), &parts[at].node) {
                    (0, Node::Symbol(_)) => drop(parts.remove(at)),
                    (1, _) => parts.insert(at, symbol),
                    _ => slip(rng, &mut parts[at]),
                }
            }
            Node::Repeat { inner, min: 0, max: None } if rng.bool() => *regex = (**inner).clone(),
            Node::Repeat { inner, .. } => slip(rng, inner),
            Node::Symbol(_) if rng.bool() => *regex = symbol,
            _ => *regex = regex.clone().star(),
        }
    }
    let mut needed = 0;
    for_seeds(600, |rng| {
        needed += usize::from(undoes(Form::Regex(random_regex(rng, 2, 3)), 1, false, |form| {
            if let Form::Regex(regex) = form {
                slip(rng, regex)
            }
        }));
    });
    assert!(needed > 300);
}

#[test]
fn a_dfas_repair_is_as_small_as_trying_everything_finds() {
    fn single_edits(dfa: &Automaton) -> Vec<Automaton> {
        let with = |change: &dyn Fn(&mut Automaton)| {
            let mut changed = dfa.clone();
            change(&mut changed);
            changed
        };
        let mut all = vec![with(&|dfa| _ = dfa.add_state("new", false))];
        for state in dfa.ids() {
            all.extend([
                with(&|dfa| dfa.starts = vec![state]),
                with(&|dfa| dfa.states[state.index()].accepting ^= true),
            ]);
            for (symbol, to) in
                Symbol::all(2).flat_map(|symbol| dfa.ids().map(Some).chain([None]).map(move |to| (symbol, to)))
            {
                all.push(with(&|dfa| {
                    dfa.moves.retain(|step| (step.from, step.label[0]) != (state, symbol));
                    to.into_iter().for_each(|to| dfa.add_move(state, Some(symbol), to));
                }));
            }
        }
        all
    }
    for_seeds(60, |rng| {
        let (target, wrong) =
            (canonical(&language(Form::Automaton(random_dfa(rng, 3, 2, 5)))), random_dfa(rng, 3, 2, 5));
        let is_right = |dfa: &Automaton| canonical(&language(Form::Automaton(dfa.clone()))) == target;
        let once = single_edits(&wrong);
        let expected = if once.iter().any(is_right) {
            Some(1)
        } else {
            once.iter().flat_map(single_edits).any(|dfa| is_right(&dfa)).then_some(2)
        };
        let symbols = alphabet("a b");
        let goal = Goal { deterministic: true, most_edits: 2, ..Goal::new(&target, &symbols) };
        assert!(
            is_right(&wrong)
                || repair(&Form::Automaton(wrong), goal, &mut plenty()).map(|found| found.edits.len()) == expected
        );
    });
}
