//! Form and method checks.

use crate::exercise::Verdict::*;
use crate::exercise::Verdict::{self};
use crate::language::construct::route::{Conversion, Target};
use crate::language::construct::{Method, construct};
use crate::model::*;
use crate::syntax::write;
use crate::testing::*;

pub fn over_ab(settings: &str, section: &str, language: &str) -> crate::exercise::Exercise {
    exercise(&format!("alphabet = [\"a\", \"b\"]\n{settings}\n[{section}]\n{language}"))
}

#[test]
fn form_checks_say_where() {
    const ENDS_IN_A: &str = "regex = '(a|b)*a'";
    let cases = [
        (
            "answer = 'dfa'",
            "start: p\naccept: q\np a, b -> p\np a -> q",
            "4: this is not a DFA: `p` has two moves on `a`, to `p` and to `q`",
        ),
        (
            "answer = 'dfa'",
            "start: s\naccept: q\ns ε -> p\np a -> q\np b -> p\nq a -> q\nq b -> p",
            "3: this is not a DFA: `s` has an ε-move",
        ),
        ("answer = 'dfa'", "(a|b)*a", "0: the exercise asks for a DFA, but this is a regular expression"),
        (
            "answer = 'regex'",
            "S -> aS | bS | a",
            "0: the exercise asks for a regular expression, but this is a right-linear grammar",
        ),
        (
            "require = ['complete']",
            "start: p\naccept: q\np a, b -> p\np a -> q",
            "4: this automaton is not complete: there is no move from `q` on `a` or from `q` on `b`",
        ),
        (
            "require = ['minimal']",
            " a b\n->p q r\n*q q p\nr q r",
            "4: this DFA is not minimal: `p` and `r` could be merged",
        ),
        (
            "require = ['minimal']",
            " a b\n->p q p\n*q q p\n*r q r",
            "4: the state `r` is not needed: no word leads to it",
        ),
        (
            "max_states = 2",
            " a b\n->p q r\n*q q p\nr q r",
            "0: this automaton has 3 states, not counting a dead state, and the limit is 2",
        ),
        ("answer = 'right-linear'", "S -> Aa\nA -> aA | bA | ε", "1: the rule `S → Aa` is not right-linear"),
        ("answer = 'left-linear'", "S -> a\nS -> aS | bS", "2: the rule `S → aS` is not left-linear"),
        (
            "require = ['strict']",
            "S -> aS | bS | a\nS -> aaS",
            "2: the rule `S → aaS` is not of the form A → aB, A → a or A → ε",
        ),
        ("require = ['epsilon-free']", "S -> aS | bS | aA\nA -> ε", "2: the rule `A → ε` is an ε-rule"),
        (
            "require = ['no-useless']",
            "S -> aS | bS | a | bA\nA -> bA",
            "2: the variable `A` takes part in deriving no word",
        ),
    ];
    for (settings, answer, expected) in cases {
        let finding = grade(&over_ab(settings, "reference", ENDS_IN_A), answer);
        let first = &finding.diagnostics[0];
        assert_eq!(
            (finding.verdict, format!("{}: {}", first.line().unwrap_or(0), first.message)),
            (WrongForm, expected.to_owned())
        );
    }
}

#[test]
fn one_dead_state_is_never_held_against_the_student() {
    let exercise =
        over_ab("answer = 'dfa'\nrequire = ['minimal', 'no-useless']\nmax_states = 2", "reference", "regex = 'ab*'");
    assert_eq!(grade(&exercise, " a b\n->p q -\n*q - q").verdict, Correct);
    assert_eq!(grade(&exercise, " a b\n->p q x\n*q x q\nx x x").verdict, Correct);
    assert_eq!(grade(&exercise, " a b\n->p q x\n*q y q\nx x x\ny y y").verdict, WrongForm);
    assert_eq!(
        grade(&over_ab("require = ['minimal']\nmax_states = 1", "reference", "regex = '∅'"), " a b\n->p p p").verdict,
        Correct
    );
}

#[test]
fn an_answer_is_right_if_any_of_its_readings_is() {
    let binary = |regex: &str| exercise(&format!("alphabet = ['0', '1']\n[reference]\nregex = '{regex}'"));
    assert_eq!(grade(&binary("00*"), "S -> S1\nS1 -> 0S1 | 0").verdict, Correct);
    let shorter = grade(&binary("01*"), "S -> 0 | S1\nS1 -> 00");
    assert_eq!((shorter.verdict, shorter.diagnostics[0].code()), (Correct, "ambiguous-split"));
    assert_eq!(grade(&binary("1"), "S -> 0 | S1\nS1 -> 00").verdict, Incorrect);
}

/// The exercise's key for a language.
pub fn key(language: &Language) -> String {
    let name = match language.form {
        Form::Automaton(_) => "automaton",
        Form::Grammar(_) => "grammar",
        _ => "regex",
    };
    format!("{name} = {}", write::toml::string(&write::text(language).unwrap()))
}

#[test]
fn each_methods_own_result_passes_under_other_names_and_the_given_does_not() {
    let mut refused = std::collections::BTreeSet::new();
    for_seeds(250, |rng| {
        let given = read(&write::text(&random_language(rng, &alphabet("a b"))).unwrap(), "a b");
        for &method in Method::ALL.iter().filter(|&&method| method != Method::Window) {
            let Ok(working) = construct(method, &given, &mut plenty()) else { continue };
            let exercise = over_ab(&format!("method = '{method}'"), "given", &key(&given));
            let verdict = |form: Form| {
                let text = write::text(&Language { form, ..given.clone() }).unwrap();
                (grade(&exercise, &text), format!("{method} on\n{}\nanswered by\n{text}", key(&given)))
            };
            let (finding, story) = verdict(disguised(rng, &working.result()));
            assert_eq!(finding.verdict, Correct, "{story}\n{finding:#?}");
            let converts = match (method, &given.form) {
                (Method::EpsilonFree, Form::Grammar(grammar)) => grammar.stray_epsilon_rules().count() > 0,
                (Method::RemoveEpsilon, Form::Automaton(nfa)) => nfa.has_epsilon_moves(),
                (Method::Subset, Form::Automaton(nfa)) => !nfa.is_deterministic(),
                (Method::Partition | Method::TableFilling, Form::Automaton(dfa)) => {
                    dfa.states.len() > canonical(&given).len()
                }
                (Method::Prefix, form) => form.kind() != Kind::Dfa,
                _ => true,
            };
            if converts {
                let (finding, story) = verdict(given.form.clone());
                assert_eq!(finding.verdict, WrongForm, "{story}");
                refused.insert(method);
            }
            // An answer that is wrong in one move or rule is always told where.
            let mut slipped = working.result();
            match &mut slipped {
                Form::Automaton(automaton) if !automaton.moves.is_empty() => {
                    drop(automaton.moves.remove(rng.usize(..automaton.moves.len())))
                }
                Form::Grammar(grammar) if !grammar.rules.is_empty() => {
                    drop(grammar.rules.remove(rng.usize(..grammar.rules.len())))
                }
                _ => continue,
            }
            let (finding, story) = verdict(disguised(rng, &slipped));
            assert!(
                finding.verdict != Incorrect || finding.hints.iter().any(|hint| hint.code == Code::WrongStep),
                "{story}"
            );
        }
    });
    assert_eq!(refused.len(), Method::ALL.len() - 1);
}

#[test]
fn a_minimal_dfa_with_fewer_states_is_not_the_subset_construction() {
    let mut smaller = 0;
    for_seeds(300, |rng| {
        let given =
            Language { alphabet: alphabet("a b"), form: Form::Automaton(random_nfa(rng, 2).with_short_labels()) };
        let live = |form: &Form| if let Form::Automaton(dfa) = form { dfa.trimmed().states.len() } else { 0 };
        let mut minimal = Conversion::of(given.clone());
        minimal.reach(Target::MinDfa, &mut plenty()).unwrap();
        if matches!(&given.form, Form::Automaton(nfa) if !nfa.has_epsilon_moves()) {
            let differs =
                live(&minimal.result.form) < live(&construct(Method::Subset, &given, &mut plenty()).unwrap().result());
            smaller += usize::from(differs);
            let finding =
                grade(&over_ab("method = 'subset'", "given", &key(&given)), &write::text(&minimal.result).unwrap());
            assert_eq!(finding.verdict, if differs { WrongForm } else { Correct }, "{}", key(&given));
        }
    });
    assert!(smaller > 10);
}

#[test]
fn textbook_variations_pass_and_other_routes_do_not() {
    const NFA: &str = "automaton = \"start: p; accept: q; p a -> p, q\"";
    const WITH_EPSILON: &str = "automaton = \"start: p; accept: q; p a -> p; p ε -> q; q b -> q\"";
    let cases: [(&str, &str, &str, Verdict); 24] = [
        ("chains", "grammar = 'S -> abS | a | b'", "start: S; accept: F, G; S a -> x, F; x b -> S; S b -> G", Correct),
        (
            "chains",
            "grammar = 'S -> abS | a | b'",
            "start: S; accept: F; S ab -> S; S a, b -> F; F a, b -> d; d a, b -> d",
            Correct,
        ),
        ("chains", "grammar = 'S -> aS | ε'", "start: S; accept: S; S a -> S", Correct),
        ("chains", "grammar = 'S -> aS | a'", "start: S; accept: F; S a -> F; F a -> F", WrongForm),
        ("epsilon-free", "grammar = 'S -> aS | ε'", "Z -> S | ε; S -> aS | a", Correct),
        ("epsilon-free", "grammar = 'S -> aS | ε'", "Z -> aS | a | ε; S -> aS | a", Correct),
        ("epsilon-free", "grammar = 'S -> aS | ε'", "Z -> S | ε; S -> Sa | a", WrongForm),
        ("epsilon-free", "grammar = 'S -> aA; A -> b | ε'", "Z -> S; S -> aA | a; A -> b", Correct),
        ("epsilon-free", "grammar = 'S -> aA; A -> b | ε'", "S -> ab | a", WrongForm),
        ("final-state", "grammar = 'S -> aS | a | b'", "start: S; accept: D, E; S a -> S, D; S b -> E", Correct),
        ("final-state", "grammar = 'S -> aA; A -> bA | ε'", "start: S; accept: A; S a -> A; A b -> A", WrongForm),
        ("productions", NFA, "P -> aP | a", Correct),
        ("productions", NFA, "P -> aP | aQ; Q -> ε", Correct),
        ("subset", NFA, " a b\n->x y -\n*y y -", Correct),
        ("subset", NFA, " a b\n->x y e\n*y y e\n*z e e\ne e e", Correct),
        ("subset", NFA, " a b\n->x y -\n*y z -\n*z z -", WrongForm),
        ("subset", WITH_EPSILON, " a b\n->*s x y\n*x x y\n*y - y", Correct),
        ("remove-epsilon", WITH_EPSILON, "start: p; accept: p, q; p a -> p, q; p b -> q; q b -> q", Correct),
        ("remove-epsilon", WITH_EPSILON, "start: p, q; accept: q; p a -> p, q; q b -> q", Correct),
        ("prefix", "language = 'starts_with(\"a\")'", " a b\n->p q -\n*q q r\n*r q q", WrongForm),
        ("thompson", "regex = 'a*b'", "start: 0; accept: 4; 0 ε -> 1, 3; 1 a -> 2; 2 ε -> 1, 3; 3 b -> 4", Correct),
        ("thompson", "regex = 'a|b'", "start: 0; accept: 2, 4; 0 ε -> 1, 3; 1 a -> 2; 3 b -> 4", Correct),
        ("thompson", "regex = 'a*b'", "start: 0; accept: 1; 0 a -> 0; 0 b -> 1", WrongForm),
        ("state-elimination", NFA, "a^+", Correct),
    ];
    for (method, given, answer, expected) in cases {
        assert_eq!(
            grade(&over_ab(&format!("method = '{method}'"), "given", given), answer).verdict,
            expected,
            "{method}: {answer}"
        );
    }
    assert_eq!(
        grade(&over_ab("", "given", NFA), "start: x; accept: y; x a -> y, x").diagnostics[0].code(),
        "unchanged"
    );
    assert_eq!(grade(&over_ab("", "given", NFA), "aa*").verdict, Correct);
}

#[test]
fn the_first_wrong_step_is_named() {
    let exercise = over_ab(
        "method = 'subset'",
        "given",
        "automaton = 'start: q0; accept: q2; q0 a -> q0, q1; q0 b -> q0; q1 b -> q2'",
    );
    let finding = grade(&exercise, " a b\n->n m n\nm m p\n*p n n");
    assert_eq!(
        finding.hints[0].message,
        "after `ab` your DFA is in `p`, which stands for {q0, q2}; on `a` it should reach {q0, q1}, not `n`, which stands for {q0}"
    );
    assert_eq!((finding.hints[0].line(), finding.hints[0].column()), (Some(4), Some(4)));
}
