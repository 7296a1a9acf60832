//! Partial credit.

use super::form::{key, over_ab};
use crate::exercise::{Exercise, Verdict};
use crate::model::*;
use crate::syntax::write;
use crate::testing::*;

const PARTIAL: &str = "credit = 'partial'\npoints = 100";

fn language(form: Form) -> Language {
    Language { alphabet: alphabet("a b"), form }
}

/// A minimal DFA of five to seven states.
fn random_reference(rng: &mut Rng) -> Form {
    let states = rng.usize(5..=7);
    std::iter::repeat_with(|| Form::Automaton(random_dfa(rng, states, 2, 0)))
        .find(|form| canonical(&language(form.clone())).len() == states)
        .unwrap()
}

/// The score of a wrong answer; `None` if it is right after all.
fn score(exercise: &Exercise, form: &Form) -> Option<f64> {
    let finding = grade(exercise, &write::text(&language(form.clone())).unwrap());
    assert!(finding.earned < 100.0 && (finding.verdict == Verdict::Correct || finding.score_reason.is_some()));
    (finding.verdict == Verdict::Incorrect).then_some(finding.earned)
}

#[test]
fn one_slip_keeps_most_of_the_marks_and_an_unrelated_answer_few() {
    let (mut slipped, mut unrelated) = (Vec::new(), Vec::new());
    for_seeds(400, |rng| {
        let mut answer = random_reference(rng);
        let exercise = over_ab(&format!("{PARTIAL}\nanswer = 'dfa'"), "reference", &key(&language(answer.clone())));
        slip_automaton(rng, &mut answer, true);
        slipped.extend(score(&exercise, &answer));
        let states = rng.usize(2..=7);
        unrelated.extend(
            [random_reference(rng), Form::Automaton(random_dfa(rng, states, 2, 0))]
                .iter()
                .filter_map(|other| score(&exercise, other)),
        );
    });
    let [slipped, unrelated] = [slipped, unrelated].map(|scores| scores.iter().sum::<f64>() / scores.len() as f64);
    println!("one slip: {slipped:.1}%; unrelated: {unrelated:.1}%");
    assert!(slipped >= 60.0 && unrelated <= 20.0, "{slipped} and {unrelated}");
}

#[test]
fn names_order_and_padding_change_nothing() {
    for_seeds(200, |rng| {
        let right = random_reference(rng);
        let exercise = over_ab(PARTIAL, "reference", &key(&language(right.clone())));
        let mut answer = if rng.bool() { right.clone() } else { random_language(rng, &alphabet("a b")).form };
        (0..rng.usize(1..=3)).for_each(|_| slip_automaton(rng, &mut answer, false));
        let plain = score(&exercise, &answer);
        assert_eq!(score(&exercise, &disguised(rng, &answer)), plain);
        // The whole right answer is hidden where one move of the start would reach it.
        if let (Form::Automaton(padded), Form::Automaton(right)) = (&mut answer, &right) {
            let states: Vec<StateId> = right
                .states
                .iter()
                .map(|state| padded.add_state(format!("x{}", state.name), state.accepting))
                .collect();
            right.moves.iter().for_each(|step| {
                padded.add_move(states[step.from.index()], Some(step.label[0]), states[step.to.index()])
            });
            assert_eq!(score(&exercise, &answer), plain);
        }
    });
}

#[test]
fn guesses_earn_nothing() {
    let earned = |reference: &str, answer: &str| {
        grade(&exercise(&format!("alphabet = ['0', '1']\n{PARTIAL}\n[reference]\nregex = '{reference}'")), answer)
            .earned
    };
    assert!(earned("(0|1)*", "(0|1)?(0|1)?") < 20.0);
    assert_eq!(earned("0101", "1{16}"), 0.0);
    for (reference, guess) in
        [("(0|1)^+", "(0|1)*"), ("(0|1)^+", "(0|1|2)*"), ("0000000", "∅"), ("(0|1)*0110", "1∅(0|1)*0110")]
    {
        assert_eq!(earned(reference, guess), 0.0, "{guess}");
    }
    assert_eq!(earned("(0|1)*0110", "1|∅(0|1)*0110"), earned("(0|1)*0110", "1"));
    // Each of these is two edits from the DFA for an even number of zeros.
    for unrelated in [" 0 1\n->p q p\n*q q p", " 0 1\n->*p p q\nq q q", " 0 1\n->p q p\n*q q q"] {
        assert!(earned("(1|01*0)*", unrelated) <= 10.0, "{unrelated}");
    }
}

#[test]
fn the_instructor_sets_weights_rounding_and_the_share_for_a_wrong_form() {
    let earned = |settings: &str, answer: &str| {
        grade(
            &over_ab(
                &format!("credit = 'partial'\npoints = 10\nanswer = 'dfa'\n[partial]\n{settings}"),
                "reference",
                "language = 'ends_with(\"abb\")'",
            ),
            answer,
        )
        .earned
    };
    let slip = " a b\n->0 1 0\n1 0 2\n2 1 3\n*3 1 0";
    assert_eq!(
        ["", "round = 0.5", "repair = 1\nround = 5", "repair = 0\nwords = 0"].map(|settings| earned(settings, slip)),
        [7.13, 7.0, 5.0, 0.0]
    );
    assert_eq!(
        ["", "wrong_form = 0.2", "wrong_form = 1"].map(|settings| earned(settings, "(a|b)*abb")),
        [5.0, 2.0, 9.99]
    );
    assert_eq!(earned("misread = 0.8", " a b\n->0 1 -\n1 - 2\n2 - 3\n*3 3 3"), 8.0);
    assert!(earned("", "(a|b)*ab") < 5.0);
    let given = "automaton = 'start: p; accept: q; p a -> p, q'";
    assert_eq!(
        grade(&over_ab("credit = 'partial'\nmethod = 'subset'", "given", given), "start: x; accept: y; x a -> x, y")
            .earned,
        0.0
    );
}
