//! Hints and repairs.

use serde_json::json;

use super::form::{key, over_ab};
use crate::exercise::Verdict;
use crate::model::*;
use crate::syntax::write;
use crate::testing::*;

fn hints(settings: &str, reference: &str, answer: &str) -> Vec<Diagnostic> {
    let finding = grade(&over_ab(settings, "reference", reference), answer);
    assert_eq!(finding.verdict, Verdict::Incorrect, "{answer}");
    assert!(finding.hints.len() <= 2);
    finding.hints
}

#[test]
fn each_slip_is_named_when_it_is_true_and_only_then() {
    const ABB: &str = "regex = 'a(a|b)*bb'";
    for (slip, reference, fires, silent) in [
        (Code::OnlyEmptyWord, "regex = '(ab)*'", "ab(ab)*", "abab(ab)*"),
        (Code::Swapped, "regex = '(a|b)*ab'", " a b\n->*p q p\n*q q r\nr q p", " a b\n->*p q p\nq q r\nr q p"),
        (Code::Swapped, "regex = 'ab*'", " a b\n->*p q -\nq - q", " a b\n->*p q -\nq q q"),
        (Code::Reversed, ABB, "bb(a|b)*a", "bb(a|b)*aa"),
        (Code::TooStrict, ABB, "aa*b*bb", "aa*b*bb|b"),
        (Code::TooLax, ABB, "a(a|b)*bb|ba*", "ab*bb|ba*"),
        (Code::FewWords, ABB, "a(a|b)*bb|b|ba", "a(a|b)*bb|b|ba*"),
        (Code::OtherPlus, "regex = 'aa*b'", "a+b", "a+bb"),
        (Code::MissingStar, ABB, "a(a|b)bb", "a(a|b)*ba"),
        (Code::MissingParentheses, ABB, "aa|b*bb", "a(a|b)bb"),
        (Code::MissingParentheses, "regex = '(ab)*'", "ab*", "ba*"),
        (Code::Misread, "language = 'ends_with(\"aba\")'", "(a|b)*aba(a|b)*", "(a|b)*abab*"),
        (Code::Misread, "language = 'length > 1 and at(1) == \"a\"'", "a|(a|b)(a|b)(a|b)*", "a(aa|b)*"),
        (Code::Misread, ABB, "(b*ab*a)*b*", "(b*ab*a)*"),
        (
            Code::SameState,
            "regex = '(a|b)*abaab'",
            " a b\n->p q p\n*q q p",
            " a b\n->0 1 0\n1 1 2\n2 3 0\n3 4 2\n4 1 5\n*5 3 1",
        ),
    ] {
        let is_said =
            |answer: &str| hints("regex_plus = 'union'", reference, answer).iter().any(|hint| hint.code == slip);
        assert_eq!((is_said(fires), is_said(silent)), (true, false), "{slip}: {fires}");
    }
}

#[test]
fn hints_say_what_and_where() {
    let said = |reference: &str, answer: &str| -> Vec<String> {
        hints("answer = 'dfa'", reference, answer)
            .iter()
            .map(|hint| format!("{}: {}", hint.line().unwrap_or(0), hint.message))
            .collect()
    };
    assert_eq!(
        said("language = 'ends_with(\"aba\")'", " a b\n->0 1 0\n1 1 2\n2 3 0\n*3 3 3"),
        [
            "0: your DFA accepts the words that contain aba, which is not what the prompt asks",
            "5: one move out of `3` is wrong; in all, 2 changes would make your answer right",
        ]
    );
    assert_eq!(
        said("regex = '(a|b)*abab'", " a b\n->p q q\n*q p p")[1],
        "3: `a` and `b` both lead to `q`, but `abab` must be accepted and `bbab` must not, so they need different states"
    );
}

#[test]
fn repairs_use_the_students_names_and_patch_the_students_text() {
    for (answer, edits, diff) in [
        (
            "start: p\naccept: q\np a -> q\np b -> p\nq a, b -> p  # back\n",
            json!([{"op": "redirect", "from": "q", "symbol": "a", "old": "p", "to": "q"}]),
            "-q a, b -> p  # back\n+q b -> p\n+q a -> q  # back\n",
        ),
        ("     a  b\n->p  q  p\n  q  q  p\n", json!([{"op": "accept", "state": "q"}]), "-  q  q  p\n+ *q  q  p\n"),
        (
            "start: q\naccept: q\np a -> q\np b -> p\nq a -> q\nq b -> p\n",
            json!([{"op": "start", "state": "p"}]),
            "-start: q\n+start: p\n",
        ),
        (
            "start: p\naccept: q\np a -> p, q\n",
            json!([{"op": "add", "from": "p", "symbol": "b", "to": "p"}]),
            "+p b -> p\n",
        ),
        (
            "S → aS | bS | a | b\n",
            json!([{"op": "remove-rule", "head": "S", "body": "b"}]),
            "-S → aS | bS | a | b\n+S → aS | bS | a\n",
        ),
        (
            "grammar = \"S -> aS | a\"\n",
            json!([{"op": "add-rule", "head": "S", "body": "bS"}]),
            "-grammar = \"S -> aS | a\"\n+grammar = \"S -> aS | a | bS\"\n",
        ),
        ("(a+b)*b\n", json!([{"op": "replace", "old": "b", "new": "a"}]), "-(a+b)*b\n+(a+b)*a\n"),
    ] {
        let repair =
            grade(&over_ab("feedback = 'solution'\nregex_plus = 'union'", "reference", "regex = '(a|b)*a'"), answer)
                .repair
                .unwrap();
        assert_eq!((serde_json::to_value(&repair.edits).unwrap(), repair.smallest), (edits, true), "{answer}");
        let changed: String =
            repair.diff.split_inclusive('\n').skip(2).filter(|line| line.starts_with(['-', '+'])).collect();
        assert!(repair.diff.starts_with("--- answer\n") && changed == diff, "{}", repair.diff);
    }
}

#[test]
fn a_repair_keeps_to_the_form_asked_for() {
    let ops = |settings: &str, regex: &str, answer: &str| {
        let finding = grade(
            &over_ab(&format!("feedback = 'solution'\n{settings}"), "reference", &format!("regex = '{regex}'")),
            answer,
        );
        finding
            .repair
            .map_or(String::new(), |repair| repair.edits.iter().map(|edit| edit.op).collect::<Vec<_>>().join(" "))
    };
    let (loops, lacks) = (" a b\n->*p p p", "start: p; accept: q; p a -> q; p b -> p; q a -> q");
    assert_eq!(
        [ops("answer = 'dfa'", "a*", loops), ops("answer = 'dfa'\nrequire = ['complete']", "a*", loops)],
        ["remove", ""]
    );
    assert_eq!(ops("answer = 'dfa'", "a*b", " a b\n->p p -"), "add-state add accept");
    assert_eq!([ops("answer = 'dfa'", "(a|b)*a", lacks), ops("answer = 'regex'", "(a|b)*a", lacks)], ["add", ""]);
    assert_eq!(ops("answer = 'dfa'", "b*aa*", "start: p; accept: q; p a -> q; p b -> p, q; q a -> q"), "remove");
}

#[test]
fn nothing_below_solution_holds_the_reference_or_the_repair() {
    let mut repaired = 0;
    for_seeds(150, |rng| {
        let mut right = Language { alphabet: alphabet("a b"), form: Form::Automaton(random_dfa(rng, 5, 2, 0)) };
        let mut wrong = Language { form: disguised(rng, &right.form), ..right.clone() };
        slip_automaton(rng, &mut wrong.form, true);
        if let Form::Automaton(dfa) = &mut right.form {
            dfa.states.iter_mut().for_each(|state| state.name += "secret");
        }
        let at = |level: &str| {
            let exercise = over_ab(&format!("credit = 'partial'\nfeedback = '{level}'"), "reference", &key(&right));
            let finding = grade(&exercise, &write::text(&wrong).unwrap());
            let mut screen = crate::report::screen::Screen::default();
            crate::report::feedback::evidence(&mut screen, &finding);
            (crate::report::json(&finding) + &screen.plain(), finding)
        };
        let (_, solution) = at("solution");
        for (seen, finding) in ["verdict", "counterexample", "hint"].map(at) {
            assert!(
                !["secret", "\"repair\"", "\"op\"", "table_diff", "@@"].iter().any(|text| seen.contains(text)),
                "{seen}"
            );
            assert!(
                solution
                    .repair
                    .iter()
                    .flat_map(|repair| &repair.edits)
                    .all(|edit| !seen.to_lowercase().contains(&edit.sentence)),
                "{seen}"
            );
            assert_eq!((finding.verdict, finding.earned), (solution.verdict, solution.earned));
        }
        repaired += usize::from(solution.repair.is_some());
    });
    assert!(repaired > 80);
}

#[test]
fn the_instructors_own_hints_are_matched_by_language() {
    let exercise = over_ab(
        "points = 10",
        "reference",
        "regex = 'aa*'\n[[mistakes]]\nregex = 'a*'\nmessage = 'Mind the empty word.'\nscore = 7\n[[mistakes]]\nlanguage = 'contains(\"a\")'\nmessage = 'No b.'",
    );
    let said = |answer: &str| {
        let finding = grade(&exercise, answer);
        (finding.hints[0].message.clone(), finding.earned)
    };
    assert_eq!(
        [said("S -> aS | ε"), said("b*a(a|b)*")],
        [("Mind the empty word.".to_owned(), 7.0), ("No b.".to_owned(), 0.0)]
    );
}

#[test]
fn a_group_is_a_language_however_it_is_written() {
    let exercise = over_ab("", "reference", "regex = 'aa*'");
    let group = |answer: &str| grade(&exercise, answer).group;
    assert_eq!(
        [group("a*"), group("S -> Sa | ε"), group("start: p; accept: p; p a -> p; p c -> q")],
        [(); 3].map(|()| Some("0e77ac67ff".to_owned()))
    );
    assert_eq!(group("x|yy"), group("z∅|yy|x"));
    assert!(group("b*") != group("a*") && group("x") != group("y") && group("a^+").is_none());
}
