//! The fast algorithms, held against brute force on seeded inputs.

use std::collections::BTreeSet;

use super::antichain::Antichains;
use super::congruence::Congruence;
use super::isomorphism::isomorphic;
use super::joint::difference;
use super::minimize::minimize;
use super::subsets::Subsets;
use super::words::{counts, first_words};
use crate::language::compare::Comparison;
use crate::language::compare::regular::compare;
use crate::language::compile::Compiled;
use crate::language::trace::{Trace, trace};
use crate::model::Difference;
use crate::model::*;
use crate::testing::*;

fn compiled(language: &Language) -> Compiled {
    Compiled::new(language, &mut plenty()).unwrap()
}

#[test]
fn the_canonical_dfa_accepts_what_each_form_does() {
    let words = all_words(2, 5);
    for_seeds(600, |rng| {
        let language = random_language(rng, &alphabet("a b"));
        let (dfa, compiled) = (canonical(&language), compiled(&language));
        for word in &words {
            let expected = naive_accepts(&language, word);
            assert_eq!(dfa_accepts(&dfa, word), expected, "{word:?} in {language:?}");
            assert_eq!(compiled.replay(word, &mut plenty()), Ok(expected));
        }
    });
}

#[test]
fn descriptions_agree_with_their_predicates() {
    let words = all_words(2, 7);
    for_seeds(500, |rng| {
        let language = Language { alphabet: alphabet("0 1"), form: Form::Description(random_description(rng, 2)) };
        let (dfa, Form::Description(description)) = (canonical(&language), &language.form) else { unreachable!() };
        let nfa = super::described::description_nfa(description, &language.alphabet, &mut plenty()).unwrap();
        assert_eq!(crate::language::compile::minimal_dfa(&nfa, &mut plenty()).unwrap(), dfa);
        for word in &words {
            assert_eq!(dfa_accepts(&dfa, word), naive_accepts(&language, word), "{word:?} in {:?}", language.form);
        }
    });
}

#[test]
fn grammars_of_any_shape_are_recognised_and_some_are_proved_regular() {
    let (words, mut proved) = (all_words(2, 4), 0);
    for_seeds(400, |rng| {
        let language = Language { alphabet: alphabet("a b"), form: Form::Grammar(random_grammar(rng, 2, None)) };
        let compiled = compiled(&language);
        proved += usize::from(language.form.kind() == Kind::Cfg && compiled.is_regular());
        for word in &words {
            assert_eq!(
                compiled.replay(word, &mut plenty()),
                Ok(naive_accepts(&language, word)),
                "{word:?} in {language:?}"
            );
        }
    });
    assert!(proved > 50, "only {proved} grammars took the path for regular ones that are not linear");
}

#[test]
fn subsets_as_lists_and_as_bit_sets_give_one_dfa() {
    for_seeds(300, |rng| {
        let compiled = compiled(&random_language(rng, &alphabet("a b c")));
        let dfa = |most| {
            Subsets::with_threshold(compiled.nfa().unwrap(), most, &mut plenty())
                .unwrap()
                .into_dfa(&mut plenty())
                .unwrap()
        };
        assert_eq!(dfa(0), dfa(256));
    });
    for length in (20..256).step_by(32) {
        let compiled = compiled(&read(&format!("(a|b)*aa{{{length}}}"), "a b"));
        let dfa = |most| {
            Subsets::with_threshold(compiled.nfa().unwrap(), most, &mut plenty()).unwrap().into_dfa(&mut plenty())
        };
        assert_eq!(dfa(0).unwrap(), dfa(256).unwrap());
    }
}

#[test]
fn minimizing_leaves_one_state_for_each_residual_language() {
    for_seeds(400, |rng| {
        let states = rng.usize(1..=9);
        let next: Vec<usize> = (0..2 * states).map(|_| rng.usize(..states)).collect();
        let accepting: Vec<bool> = (0..states).map(|_| rng.u8(..3) == 0).collect();
        let dfa = Dfa::tabulate(states, 2, |state, symbol| next[2 * state + symbol.index()], |state| accepting[state]);
        // Words shorter than the number of states reach every state, and tell any two apart.
        let words = all_words(2, states - 1);
        let after = |state: StateId, word: &Word| word.iter().fold(state, |state, &symbol| dfa.next(state, symbol));
        let reached: BTreeSet<StateId> = words.iter().map(|word| after(Dfa::START, word)).collect();
        let residuals: BTreeSet<Vec<bool>> =
            reached.iter().map(|&state| words.iter().map(|word| dfa.accepts(after(state, word))).collect()).collect();
        let minimal = minimize(&dfa, &mut plenty()).unwrap();
        assert_eq!(minimal.len(), residuals.len());
        assert!(words.iter().all(|word| dfa_accepts(&minimal, word) == dfa_accepts(&dfa, word)));
    });
}

#[test]
fn names_and_order_do_not_change_the_canonical_form() {
    for_seeds(300, |rng| {
        let language = random_language(rng, &alphabet("a b"));
        assert_eq!(
            canonical(&language),
            canonical(&Language { form: disguised(rng, &language.form), ..language.clone() })
        );
    });
}

/// The same language with no DFA, so that it has to be searched lazily.
fn lazy(compiled: &Compiled) -> Compiled {
    Compiled::Regular { nfa: compiled.nfa().unwrap().clone(), canonical: None }
}

#[test]
fn counterexamples_are_the_first_in_shortlex_order() {
    let words = all_words(2, 6);
    for_seeds(400, |rng| {
        let [reference, answer] = [(); 2].map(|()| random_language(rng, &alphabet("a b")));
        let only_in = |left: &Language, right: &Language| -> Vec<Word> {
            words
                .iter()
                .filter(|word| naive_accepts(left, word) && !naive_accepts(right, word))
                .take(4)
                .cloned()
                .collect()
        };
        let (left, right) = (compiled(&reference), compiled(&answer));
        let comparison = compare(&left, &right, 2, 4, &mut plenty());
        for (left, right) in [(lazy(&left), right.clone()), (left.clone(), lazy(&right)), (lazy(&left), lazy(&right))] {
            assert_eq!(compare(&left, &right, 2, 4, &mut plenty()), comparison);
        }
        assert_eq!(matches!(comparison, Comparison::Equal(_)), left.canonical() == right.canonical());
        let mut found = if let Comparison::Different(found) = comparison { found } else { Difference::default() };
        found.missing.retain(|word| word.len() <= 6);
        found.extra.retain(|word| word.len() <= 6);
        assert_eq!(found, Difference { missing: only_in(&reference, &answer), extra: only_in(&answer, &reference) });
    });
}

#[test]
fn a_small_budget_gives_the_same_verdict_or_none() {
    let mut undecided = 0;
    for_seeds(600, |rng| {
        let reference = random_language(rng, &alphabet("a b"));
        let answer = if rng.bool() { reference.clone() } else { random_language(rng, &alphabet("a b")) };
        let (reference, mut budget) = (compiled(&reference), Budget::new(rng.u64(..1500)));
        let Ok(starved) = Compiled::new(&answer, &mut budget) else { return };
        match (
            compare(&reference, &starved, 2, 3, &mut budget),
            compare(&reference, &compiled(&answer), 2, 3, &mut plenty()),
        ) {
            (Comparison::Undecided { .. } | Comparison::Unconfirmed { .. }, _) => undecided += 1,
            (Comparison::Different(part), Comparison::Different(all)) => {
                assert_eq!(part.first().map(Word::len), all.first().map(Word::len));
                for (part, all) in [(&part.missing, &all.missing), (&part.extra, &all.extra)] {
                    assert!(all.starts_with(part) || (part.len() == 1 && part[0].len() == all[0].len()));
                }
            }
            (partial, full) => assert_eq!(partial, full),
        }
    });
    assert!(undecided > 10);
}

#[test]
fn words_are_listed_and_counted_as_enumeration_does() {
    let words = all_words(2, 6);
    for_seeds(200, |rng| {
        let language = random_language(rng, &alphabet("a b"));
        let (dfa, accepted) = (
            canonical(&language),
            words.iter().filter(|word| naive_accepts(&language, word)).cloned().collect::<Vec<_>>(),
        );
        let (mut listed, _) = first_words(&mut &dfa, 2, 7, &mut plenty());
        listed.retain(|word| word.len() <= 6);
        assert_eq!(listed, accepted[..accepted.len().min(7)]);
        let expected: Vec<num_bigint::BigUint> =
            (0..=6).map(|length| accepted.iter().filter(|word| word.len() == length).count().into()).collect();
        assert_eq!(counts(&mut &dfa, 2, 6, &mut plenty()), Ok(expected));
    });
}

#[test]
fn a_trace_is_a_true_account_of_its_word() {
    let words = all_words(2, 3);
    for_seeds(400, |rng| {
        let mut language = random_language(rng, &alphabet("a b"));
        if rng.u8(..3) == 0 {
            language.form = Form::Grammar(random_grammar(rng, 2, None));
        }
        for word in &words {
            let trace = trace(&language, word, &mut plenty()).unwrap();
            assert_eq!(trace.accepted(), naive_accepts(&language, word), "{word:?} in {language:?}");
            match (trace, &language.form) {
                (Trace::Path { start, moves, accepted }, Form::Automaton(automaton)) => {
                    let end =
                        moves.iter().try_fold(start, |state, step| (step.from == state).then_some(step.to)).unwrap();
                    let read: Word = moves.iter().flat_map(|step| step.label.clone()).collect();
                    assert!(automaton.starts.contains(&start) && word.starts_with(&read));
                    assert_eq!(accepted, read == *word && automaton.accepts(end));
                }
                (Trace::Derivation(forms), Form::Grammar(grammar)) => {
                    assert_eq!(forms[0], [Item::Variable(grammar.start)]);
                    assert_eq!(
                        *forms.last().unwrap(),
                        word.iter().map(|&symbol| Item::Terminal(symbol)).collect::<Vec<_>>()
                    );
                    for pair in forms.windows(2) {
                        let at = pair[0].iter().position(|item| item.variable().is_some()).unwrap();
                        let gives = |rule: &Rule| {
                            pair[0][at] == Item::Variable(rule.head)
                                && [&pair[0][..at], &rule.body, &pair[0][at + 1..]].concat() == pair[1]
                        };
                        assert!(grammar.rules.iter().any(gives));
                    }
                }
                (Trace::Match(parts), _) => {
                    assert_eq!(parts.iter().flat_map(|(_, piece)| piece.to_vec()).collect::<Word>(), *word);
                    assert!(parts.iter().all(|(part, piece)| naive_accepts(
                        &Language { form: Form::Regex((*part).clone()), ..language.clone() },
                        piece
                    )));
                }
                _ => {}
            }
        }
    });
}

#[test]
fn isomorphism_agrees_with_trying_every_renaming() {
    let mut alike = 0;
    for_seeds(1500, |rng| {
        let mut small = || {
            let mut nfa = Automaton { starts: vec![StateId(0)], ..Automaton::default() };
            (0..4).for_each(|_| _ = nfa.add_state("", false));
            (0..3).for_each(|_| nfa.add_move(StateId(rng.u32(..4)), Some(Symbol(0)), StateId(rng.u32(1..4))));
            nfa
        };
        let (left, right) = (small(), small());
        let moves = |nfa: &Automaton, new: [usize; 4]| {
            nfa.moves.iter().map(|step| (new[step.from.index()], new[step.to.index()])).collect::<BTreeSet<_>>()
        };
        let renamings = [[0, 1, 2, 3], [0, 1, 3, 2], [0, 2, 1, 3], [0, 2, 3, 1], [0, 3, 1, 2], [0, 3, 2, 1]];
        let expected = renamings.iter().any(|&new| moves(&left, new) == moves(&right, renamings[0]));
        alike += usize::from(expected);
        assert_eq!(isomorphic(&left, &right, &mut plenty()), Ok(expected));
    });
    assert!(alike > 10);
}

#[test]
fn congruence_and_antichains_find_the_same_words_as_the_product_of_dfas() {
    let mut equal = 0;
    for_seeds(3000, |rng| {
        let left = random_language(rng, &alphabet("a b"));
        let mut right = Language { form: disguised(rng, &left.form), ..left.clone() };
        match rng.u8(..4) {
            0 => right = random_language(rng, &left.alphabet),
            1 => right.form = Form::Automaton(canonical(&left).to_automaton(|state| state.index().to_string())),
            _ => slip_automaton(rng, &mut right.form, false),
        }
        let [left, right] = [left, right].map(|language| compiled(&language));
        let found = difference::<Congruence>(left.nfa().unwrap(), right.nfa().unwrap(), 2, 5, &mut plenty());
        assert_eq!(difference::<Antichains>(left.nfa().unwrap(), right.nfa().unwrap(), 2, 5, &mut plenty()), found);
        match compare(&left, &right, 2, 5, &mut plenty()) {
            Comparison::Different(expected) => assert_eq!(found, Ok(expected)),
            _ => {
                assert_eq!(found, Ok(Difference::default()));
                equal += 1;
            }
        }
    });
    assert!((500..2500).contains(&equal));
}

#[test]
fn languages_with_huge_dfas_are_decided_within_the_usual_budget() {
    let decide = |left: &str, right: &str| {
        let [left, right] =
            [left, right].map(|text| Compiled::new(&read(text, "a b"), &mut Budget::new(100_000)).unwrap());
        compare(&left, &right, 2, 5, &mut Budget::new(Limits::default().budget().left() / 2))
    };
    let equal = Comparison::Equal(crate::language::compare::Proof::Regular);
    assert_eq!(decide("(a|b)*a(a|b){60}|(a|b)*b(a|b){60}", "(a|b)*(a|b){61}"), equal);
    assert_eq!(decide("language: at(-60) == 'a'", "(a|b)*a(a|b){58}a|(a|b)*a(a|b){58}b"), equal);
    let Comparison::Different(found) = decide("(a|b)*a(a|b){59}", "(a|b)*a(a|b){58}a") else { panic!("not refuted") };
    assert_eq!(found.first(), Some(&concat(&[&[Symbol(0); 59], &[Symbol(1)]])));
    // Here congruence meets exponentially many sets on one side, and antichains do not.
    let words = [vec![Symbol(0); 61].into()];
    let Comparison::Different(found) = decide("(a|b)*a(a|b){59}", "b*a(a|b){59}") else { panic!("not refuted") };
    assert_eq!((&found.missing[..1], &found.extra[..]), (&words[..], &[][..]));
    let Comparison::Different(found) = decide("b*a(a|b){59}", "(a|b)*a(a|b){59}") else { panic!("not refuted") };
    assert_eq!((&found.missing[..], &found.extra[..1]), (&[][..], &words[..]));
}
