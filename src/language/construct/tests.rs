//! The constructions' worked examples, and that each keeps the language.

use super::route::{Conversion, Target};
use super::window::Finding;
use super::*;
use crate::model::*;
use crate::regular::words::counts;
use crate::report::working::{self, Room};
use crate::syntax::write;
use crate::testing::*;

fn apply(method: Method, text: &str, names: &str) -> (Working, Language) {
    let given = read(text, names);
    let working = construct(method, &given, &mut plenty()).unwrap();
    let result = Language { form: working.result(), ..given };
    (working, result)
}

fn automaton(language: &Language) -> &Automaton {
    let Form::Automaton(automaton) = &language.form else { panic!("not an automaton") };
    automaton
}

/// The minimal DFA's size, and the number of words of each length up to 8.
fn figures(language: &Language) -> String {
    let dfa = canonical(language);
    let counts: Vec<String> =
        counts(&mut &dfa, dfa.symbols(), 8, &mut plenty()).unwrap().iter().map(ToString::to_string).collect();
    format!("{}: {}", dfa.len(), counts.join(" "))
}

fn accepts(language: &Language, word: &str) -> bool {
    naive_accepts(language, &language.alphabet.split(word).unwrap())
}

const NULLABLE: &str = "S -> a | aA | bB | ε\nA -> aA | aS\nB -> cS | ε";
const ENDS_IN_ABB: &str = "S → aS | bS | aA; A → bB; B → b";

#[test]
fn chains_gives_an_nfa_with_a_clash() {
    let (_, result) = apply(Method::Chains, "S -> 0A | 1A\nA -> 0A | 1A | +B | -B\nB -> 0B | 1B | 0 | 1", "0 1 + -");
    let nfa = automaton(&result);
    assert_eq!((nfa.states.len(), nfa.moves.len()), (4, 10));
    assert!(["01110+110001", "1101011-01110111", "0-101"].iter().all(|word| accepts(&result, word)));
    assert_eq!(figures(&result), "5: 0 0 0 8 32 96 256 640 1536");
    assert_eq!(result.form.kind(), Kind::Nfa);
    assert_eq!(
        nfa.clashes().iter().map(|(step, _)| (nfa.name(step.from), step.label[0].0)).collect::<Vec<_>>(),
        [("B", 0), ("B", 1)]
    );
}

#[test]
fn epsilon_free_adds_a_start_variable_only_when_it_must() {
    let (_, result) = apply(Method::EpsilonFree, NULLABLE, "a b c");
    assert_eq!(
        write::text(&result).unwrap(),
        "S1 -> a | b | aA | bB | ε\nS -> a | b | aA | bB\nA -> a | aA | aS\nB -> c | cS\n"
    );
    assert_eq!(figures(&result), "5: 1 2 2 4 5 9 12 20 28");
    let (_, result) = apply(Method::EpsilonFree, "S -> A A | B; A -> a | ε; B -> b", "a b");
    assert_eq!(write::text(&result).unwrap(), "S -> A | B | AA | ε\nA -> a\nB -> b\n");
    assert_eq!(canonical(&result), canonical(&read("ε|a|aa|b", "a b")));
}

#[test]
fn final_state_adds_one_accepting_state() {
    let (_, result) = apply(Method::FinalState, NULLABLE, "a b c");
    let nfa = automaton(&result);
    let mut states: Vec<_> = nfa.states.iter().map(|state| (state.name.as_str(), state.accepting)).collect();
    states.sort_unstable();
    assert_eq!(states, [("A", false), ("B", false), ("D", true), ("S", false), ("S1", true)]);
    assert_eq!((nfa.name(nfa.starts[0]), nfa.moves.len()), ("S1", 13));
    for (grammar, names, expected) in [
        ("S → aA | bC; A → aA | bB | ε; B → bB | b | ε; C → cB | cC", "a b c", "6: 0 1 3 5 7 9 11 13 15"),
        ("S → aA | bC | ε; A → aA | aS; B → b; C → cB | cS", "a b c", "7: 1 0 2 2 4 5 9 12 20"),
        ("variables: S, A", "a", "1: 0 0 0 0 0 0 0 0 0"),
        ("S → ε", "a", "2: 1 0 0 0 0 0 0 0 0"),
    ] {
        assert_eq!(figures(&apply(Method::FinalState, grammar, names).1), expected, "{grammar}");
    }
}

#[test]
fn productions_gives_two_rules_for_a_move_into_acceptance() {
    let (_, result) = apply(
        Method::Productions,
        "start: S\naccept: S, C\nS a -> A\nS b -> B\nA a -> B, C\nB b -> A, C\nC c -> C",
        "a b c",
    );
    assert_eq!(write::text(&result).unwrap(), "S -> aA | bB | ε\nA -> aB | aC | a\nB -> bA | bC | b\nC -> cC | c\n");
    assert_eq!(figures(&result), "7: 1 0 2 4 6 8 10 12 14");
}

#[test]
fn lr_items_finds_the_published_sets() {
    let (Working::LrItems(working), result) = apply(Method::LrItems, ENDS_IN_ABB, "a b") else { panic!() };
    let items = |(kernel, added): &(Vec<_>, Vec<_>)| {
        let mut shown: Vec<String> =
            kernel.iter().chain(added).map(|&item| working.show(item, &result.alphabet)).collect();
        assert_eq!(
            shown.extract_if(.., |item| item.starts_with("S→·")).collect::<Vec<_>>(),
            ["S→·aS", "S→·bS", "S→·aA"]
        );
        shown.join(" ")
    };
    assert_eq!(
        working.sets.iter().map(items).collect::<Vec<_>>(),
        ["S'→·S", "S→a·S S→a·A A→·bB", "S→b·S", "S→b·S A→b·B B→·b", "S→b·S B→b·"]
    );
    assert_eq!(
        write::table(&working.result, &result.alphabet),
        "       a   b\n-> Q0  Q1  Q2\n   Q1  Q1  Q3\n   Q2  Q1  Q2\n   Q3  Q1  Q4\n  *Q4  Q1  Q2\n"
    );
    assert_eq!(figures(&result), "4: 0 0 0 1 2 4 8 16 32");
}

#[test]
fn lr_items_accepts_in_every_state_with_a_completed_item() {
    let (_, result) = apply(Method::LrItems, "S → a | b", "a b");
    assert!(accepts(&result, "a") && accepts(&result, "b"));
}

#[test]
fn lr_items_draws_on_the_budget() {
    let chain: String = (1..30).map(|at| format!("A{at} -> aA{0} | bA{0}\n", at + 1)).collect();
    let given = read(&format!("S -> aS | bS | aA1\n{chain}A30 -> ε"), "a b");
    assert_eq!(construct(Method::LrItems, &given, &mut Budget::new(1_000_000)).err(), Some(Refusal::OverBudget));
}

#[test]
fn window_merges_only_states_that_agree_and_says_what_it_missed() {
    let window = |text: &str| {
        if let (Working::Window(working), _) = apply(Method::Window, text, "a b") { working } else { panic!() }
    };
    let published = window(&write::text(&apply(Method::LrItems, ENDS_IN_ABB, "a b").1).unwrap());
    assert_eq!(
        published.result.states.iter().map(|state| state.name.as_str()).collect::<Vec<_>>(),
        ["Q0", "Q1", "Q3", "Q4"]
    );
    assert!(published.missed.is_empty());
    let ends_in_a = window("  a b\n->p q p\n*q q p");
    assert_eq!((ends_in_a.comparisons[0].2, ends_in_a.result.states.len()), (Finding::OnlyOneAccepts, 2));
    let even = window("  a b\n->*p q q\nq r r\n*r s s\ns p p");
    assert_eq!(even.result.states.len(), 4);
    assert_eq!(even.missed, [[StateId(0), StateId(2)], [StateId(1), StateId(3)]]);
}

#[test]
fn prefix_has_a_dead_state_only_when_a_word_can_go_wrong() {
    let of = |word: &str, names: &str| apply(Method::Prefix, &format!("language:starts_with(\"{word}\")"), names).1;
    let aba = of("aba", "a b");
    assert_eq!(
        write::table(automaton(&aba), &aba.alphabet),
        "         a     b\n-> q0    q1    dead\n   q1    dead  q2\n   q2    q3    dead\n  *q3    q3    q3\n   dead  dead  dead\n"
    );
    assert!(accepts(&of("ab", "a b"), "ababb") && !accepts(&of("ab", "a b"), "aabba"));
    assert_eq!(
        [("ab", "a b"), ("", "a b"), ("aa", "a")].map(|(word, names)| automaton(&of(word, names)).states.len()),
        [4, 1, 3]
    );
    assert_eq!(
        construct(Method::Prefix, &read("(a|b)*a", "a b"), &mut plenty()).err(),
        Some(Refusal::Input(Method::Prefix))
    );
}

#[test]
fn state_elimination_gives_regexes_that_people_would_write() {
    for (automaton, expected) in [
        ("  a b\n->*p q p\nq p q", "(b|ab*a)*"),
        ("start: p\naccept: s\np a,b -> p\np a -> q\nq b -> r\nr b -> s", "(a|b)*abb"),
        ("start: p\naccept: p, q\np a -> p\np b -> q\nq b -> q", "a*b*"),
        ("start: p\naccept: q\np a -> p", "∅"),
    ] {
        assert_eq!(write::text(&apply(Method::StateElimination, automaton, "a b").1).unwrap().trim(), expected);
    }
}

#[test]
fn every_method_keeps_the_language_and_gives_its_kind() {
    let mut used = std::collections::BTreeSet::new();
    for_seeds(500, |rng| {
        let given = random_language(rng, &alphabet("a b"));
        for &method in Method::ALL {
            let Ok(working) = construct(method, &given, &mut plenty()) else { continue };
            let result = Language { form: working.result(), ..given.clone() };
            assert_eq!(canonical(&result), canonical(&given), "{method} on {given:?}");
            assert!(method.gives() != Kind::Dfa || result.form.kind() == Kind::Dfa);
            if matches!(method, Method::Partition | Method::TableFilling) {
                assert_eq!(automaton(&result).states.len(), canonical(&given).len());
            }
            used.insert(method);
        }
    });
    assert_eq!(used.len(), Method::ALL.len());
}

#[test]
fn removing_epsilon_rules_keeps_any_grammars_language() {
    let words = all_words(2, 4);
    for_seeds(200, |rng| {
        let given = Language { alphabet: alphabet("a b"), form: Form::Grammar(random_grammar(rng, 2, None)) };
        let result =
            Language { form: construct(Method::EpsilonFree, &given, &mut plenty()).unwrap().result(), ..given.clone() };
        assert!(matches!(&result.form, Form::Grammar(grammar) if grammar.stray_epsilon_rules().count() == 0));
        assert!(words.iter().all(|word| naive_accepts(&result, word) == naive_accepts(&given, word)));
    });
}

#[test]
fn every_form_converts_to_every_other() {
    for_seeds(200, |rng| {
        let given = random_language(rng, &alphabet("a b"));
        for &target in Target::ALL.iter().filter(|target| !matches!(target, Target::Cnf | Target::Pda)) {
            let mut conversion = Conversion::of(given.clone());
            let reach = if rng.bool() { Conversion::reach_with_working } else { Conversion::reach };
            reach(&mut conversion, target, &mut plenty()).unwrap();
            assert_eq!(canonical(&conversion.result), canonical(&given), "{target} from {given:?}");
            assert!(match (target, &conversion.result.form) {
                (Target::Dfa | Target::MinDfa, Form::Automaton(dfa)) => dfa.is_deterministic(),
                (Target::RightLinear, Form::Grammar(grammar)) => grammar.is_linear(Side::Right),
                (Target::LeftLinear, Form::Grammar(grammar)) => grammar.is_linear(Side::Left),
                (Target::Nfa, Form::Automaton(_))
                | (Target::Regex, Form::Regex(_))
                | (Target::Cfg, Form::Grammar(_)) => true,
                _ => false,
            });
            let steps = working::steps(&conversion.stages, &given.alphabet, Room::UNLIMITED);
            assert!(steps.iter().all(|step| !step.title.is_empty() && step.cut_short.is_none()));
        }
    });
}
