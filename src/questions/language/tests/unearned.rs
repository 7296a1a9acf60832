//! No credit for no work: random idle changes to a random given, and random selections of the examples.

use super::form::{key, over_ab};
use crate::exercise::Verdict;
use crate::language::construct::route::{Conversion, Target};
use crate::language::construct::{Method, construct};
use crate::model::*;
use crate::questions::language::verdict::method::unchanged::is_the_given;
use crate::syntax::write;
use crate::testing::*;

fn language(form: Form) -> Language {
    Language { alphabet: alphabet("a b"), form }
}

fn pad_automaton(rng: &mut Rng, automaton: &mut Automaton) {
    let state = StateId::new(rng.usize(..automaton.states.len()));
    let fresh = automaton.add_state(automaton.unused_name("n"), false);
    match rng.u8(..5) {
        0 => automaton.add_move(state, None, state),
        1 => {
            automaton.add_move(state, None, fresh);
            automaton.add_move(fresh, None, state);
        }
        2 => {
            for start in std::mem::replace(&mut automaton.starts, vec![fresh]) {
                automaton.add_move(fresh, None, start);
            }
        }
        3 => {
            for old in automaton.ids() {
                if std::mem::take(&mut automaton.states[old.index()].accepting) {
                    automaton.add_move(old, None, fresh);
                }
            }
            automaton.states[fresh.index()].accepting = true;
        }
        _ => {
            // A twin of the state, with all its moves in and out.
            automaton.states[fresh.index()].accepting = automaton.accepts(state);
            for step in automaton.moves.clone() {
                if step.from == state {
                    automaton.moves.push(Move { from: fresh, ..step.clone() });
                }
                if step.to == state {
                    automaton.moves.push(Move { to: fresh, ..step });
                }
            }
        }
    }
}

fn pad_grammar(rng: &mut Rng, grammar: &mut Grammar) {
    let variable = Variable::new(rng.usize(..grammar.variables.len()));
    let fresh = grammar.add_variable(format!("N{}", grammar.variables.len()));
    match rng.u8(..4) {
        0 => grammar.add_rule(variable, vec![Item::Variable(variable)]),
        1 => {
            grammar.add_rule(variable, vec![Item::Variable(fresh)]);
            grammar.add_rule(fresh, vec![Item::Variable(variable)]);
        }
        2 => {
            grammar.add_rule(fresh, vec![Item::Variable(grammar.start)]);
            grammar.start = fresh;
        }
        _ => {
            // The fresh variable stands in for the other wherever that was used.
            for item in grammar.rules.iter_mut().flat_map(|rule| &mut rule.body) {
                if *item == Item::Variable(variable) {
                    *item = Item::Variable(fresh);
                }
            }
            grammar.add_rule(fresh, vec![Item::Variable(variable)]);
        }
    }
}

fn pad_regex(rng: &mut Rng, regex: &mut Regex) {
    let children = regex.children().len();
    if children > 0 && rng.bool() {
        let index = rng.usize(..children);
        return pad_regex(rng, &mut regex.children_mut()[index]);
    }
    let old = regex.clone();
    *regex = match rng.u8(..4) {
        0 => Regex::union(vec![Node::Empty.into(), old]),
        1 => Regex::concat(vec![old, Regex::from(Node::Empty).star()]),
        2 => Regex::union(vec![old.clone(), old]),
        _ => old.repeat(1, Some(1)),
    };
}

#[test]
fn the_given_is_known_under_any_idle_changes() {
    for_seeds(400, |rng| {
        let random = match rng.u8(..3) {
            0 => Form::Automaton(random_nfa(rng, 2)),
            1 => Form::Grammar(random_grammar(rng, 2, None)),
            _ => Form::Regex(random_regex(rng, 2, 3)),
        };
        let exercise = over_ab("", "given", &key(&language(random)));
        let given = &language_question(&exercise).given.as_ref().unwrap().language;
        let mut form = given.form.clone();
        for _ in 0..rng.usize(1..=3) {
            match &mut form {
                Form::Automaton(automaton) => pad_automaton(rng, automaton),
                Form::Grammar(grammar) => pad_grammar(rng, grammar),
                Form::Regex(regex) => pad_regex(rng, regex),
                _ => unreachable!(),
            }
        }
        let answer = language(disguised(rng, &form));
        assert!(all_words(2, 3).iter().all(|word| naive_accepts(given, word) == naive_accepts(&answer, word)));
        assert_eq!(
            is_the_given(language_question(&exercise), &answer, &mut plenty()),
            Ok(true),
            "{}\n{}",
            key(given),
            key(&answer)
        );
    });
}

#[test]
fn a_construction_that_removes_something_is_not_the_given() {
    let mut converted = 0;
    for_seeds(200, |rng| {
        let nfa = random_nfa(rng, 2).with_short_labels().trimmed();
        let has_real_epsilon_move = nfa.moves.iter().any(|step| step.label.is_empty() && step.from != step.to);
        let given = language(Form::Automaton(nfa.clone()));
        let exercise = over_ab("", "given", &key(&given));
        for (method, is_needed) in
            [(Method::Subset, nfa.clash().is_some()), (Method::RemoveEpsilon, has_real_epsilon_move)]
        {
            if is_needed {
                let result = language(construct(method, &given, &mut plenty()).unwrap().result());
                assert_eq!(
                    is_the_given(language_question(&exercise), &result, &mut plenty()),
                    Ok(false),
                    "{method} on {}",
                    key(&given)
                );
                converted += 1;
            }
        }
    });
    assert!(converted > 50);
}

#[test]
fn no_selection_of_the_examples_earns_anything_in_any_notation() {
    for (reference, examples) in
        [("regex = '(a|b)*ba'", ["ba", "aba", "bbba"]), ("grammar = 'S -> aSbb | a'", ["a", "aabb", "aaabbbb"])]
    {
        let exercise = over_ab(&format!("credit = 'partial'\nexamples.accept = {examples:?}"), "reference", reference);
        for selection in 1..8_u8 {
            let chosen = (0..3).filter(|index| selection >> index & 1 == 1).map(|index| examples[index]);
            let listed = read(&chosen.collect::<Vec<_>>().join("|"), "a b");
            for target in [Target::Regex, Target::MinDfa, Target::Nfa, Target::LeftLinear, Target::Cnf, Target::Pda] {
                let mut conversion = Conversion::of(listed.clone());
                conversion.reach(target, &mut plenty()).unwrap();
                let text = write::text(&conversion.result).unwrap();
                let finding = grade(&exercise, &text);
                assert_eq!((finding.verdict, finding.earned), (Verdict::Incorrect, 0.0), "{text}");
            }
        }
    }
}
