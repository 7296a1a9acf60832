//! Answers built to get past the checks, and `drop_epsilon` in courses and packs.
//!
//! Those that are short enough to read are in `tests/cases/earned.toml`.

use crate::support::*;

fn exercise(reference: &str) -> String {
    format!("alphabet = ['a', 'b']\nreference.grammar = '{reference}'")
}

/// The variables `<0>` to `<levels>`. In `bodies`, `THIS` and `NEXT` stand for a level and the one below.
fn ladder(levels: usize, bodies: &str, last: &str) -> String {
    let mut rules = String::new();
    for level in 0..=levels {
        let bodies = if level < levels { bodies } else { last };
        let bodies = bodies.replace("THIS", &format!("<{level}>")).replace("NEXT", &format!("<{}>", level + 1));
        rules += &format!("<{level}> -> {bodies}\n");
    }
    rules
}

fn verdict(folder: &Folder, answer: &str, flags: &[&str]) -> String {
    folder.check(answer, flags)["verdict"].as_str().unwrap().to_owned()
}

#[test]
fn a_counter_with_a_ceiling_is_refuted_however_high() {
    let nested = ladder(100, "a NEXT b THIS | ε", "ε");
    let mirrored = ladder(90, "a NEXT a | b NEXT b | a | b | ε", "a THIS | b THIS | ε");
    for (reference, answer) in [
        // Each has the plain recursions of the reference, and mixes them only up to the ceiling.
        ("S -> aSbS | ε", format!("S -> <0> | T\nT -> aTb | ε\n{nested}")),
        ("S -> aSbS | ε", format!("S -> U | US\nU -> <0> | aUb\n{nested}")),
        // Past the ceiling this one takes anything.
        ("S -> aSa | bSb | a | b | ε", format!("S -> <0> | aSa\n{mirrored}")),
    ] {
        let folder = Folder::course(&[("q", &exercise(reference))]);
        assert_eq!(verdict(&folder, &answer, &[]), "incorrect", "{}", &answer[..30]);
    }
}

#[test]
fn a_rule_whose_word_is_too_long_to_try_is_left_to_a_person() {
    let folder = Folder::course(&[("q", &exercise("S -> aSb | ε"))]);
    for levels in [20, 70] {
        let answer = format!("S -> aSb | ε | <0>\n{}", ladder(levels, "NEXT NEXT", "b"));
        assert_eq!(verdict(&folder, &answer, &[]), "undecided");
    }
}

#[test]
fn a_pack_does_not_pass_a_list_of_its_own_words() {
    let long_example = format!("examples.accept = ['{}b{}']\n", "a".repeat(20), "a".repeat(20));
    let course = Folder::course(&[("q", &(long_example + &exercise("S -> aSa | b")))]);
    let words = |most: usize| (0..most).map(|n| format!("{0}b{0}", "a".repeat(n))).collect::<Vec<_>>().join(" | ");
    let with_example = format!("S -> {} | {1}b{1}", words(6), "a".repeat(20));
    let padded = format!("S -> aSa | b | <0>\n{}", ladder(8, "NEXT NEXT", "b"));
    for (flags, listed) in [(&[][..], "incorrect"), (&["--sealed"], "undecided")] {
        let pack = [&["pack", "--for", "students", "--out", listed], flags].concat();
        assert_eq!(course.run(&pack).status, 0);
        let in_pack = |answer: &str| verdict(&course, answer, &["--course", listed]);
        assert_eq!(in_pack("S -> aT | b\nT -> Sa"), "likely-correct");
        assert_eq!(in_pack(&format!("S -> {}", words(6))), "incorrect");
        assert_eq!(in_pack(&with_example), listed);
        assert_eq!(in_pack(&padded), "undecided");
        assert_eq!(in_pack("S -> aSa | b | aaaaaaacaaaaaaa"), "incorrect");
        assert_eq!(course.read(&format!("{listed}/exercises/q.toml")).contains("reference_samples"), flags.is_empty());
    }
}

#[test]
fn a_course_can_drop_epsilon_wherever_it_asks_for_an_epsilon_free_grammar() {
    const KEPT: &str = "Z -> aS | a | ε\nS -> aS | a";
    const DROPPED: &str = "S -> aS | a";
    for (keys, passing, failing) in [
        ("method = 'epsilon-free'\ngiven.grammar = 'S -> aS | ε'", DROPPED, KEPT),
        ("answer = 'cfg'\nrequire = ['epsilon-free']\nreference.regex = 'a*'", DROPPED, KEPT),
        ("answer = 'cfg'\nreference.regex = 'a*'", KEPT, DROPPED),
        ("drop_epsilon = false\nmethod = 'epsilon-free'\ngiven.grammar = 'S -> aS | ε'", KEPT, DROPPED),
    ] {
        let course = Folder::course(&[("q", &format!("alphabet = ['a']\n{keys}"))]);
        course.write("grader.toml", "format = 1\n[defaults]\ndrop_epsilon = true\n");
        assert_eq!(course.run(&["lint"]).status, 0);
        assert_eq!(course.run(&["pack", "--for", "students", "--out", "open"]).status, 0);
        assert_eq!(course.run(&["pack", "--for", "students", "--out", "sealed", "--sealed"]).status, 0);
        for place in [".", "open", "sealed"] {
            assert_eq!(verdict(&course, passing, &["--course", place]), "correct", "{keys} in {place}");
            assert_eq!(verdict(&course, failing, &["--course", place]), "incorrect", "{keys} in {place}");
        }
    }
}

#[test]
fn a_given_that_has_epsilon_to_drop_is_not_yet_an_answer() {
    let warns = |keys: &str| {
        let exercise = format!("alphabet = ['a']\nrequire = ['cnf']\n{keys}\ngiven.grammar = 'S -> a | ε'");
        Folder::course(&[("q", &exercise)]).run(&["lint"]).stdout.contains("nothing to convert")
    };
    assert!(warns("") && !warns("drop_epsilon = true"));
}

#[test]
fn the_manuals_worked_example_earns_what_it_says() {
    let page = std::fs::read_to_string(format!("{REPOSITORY}/docs/feedback.md")).unwrap();
    let answer = "b*(ab*a)*b*";
    let even = "alphabet = ['a', 'b']\ncredit = 'partial'\nreference.language = 'count(\"a\") % 2 == 0'";
    for (keys, score, reason) in [
        ("", 4.75, "1 edit"),
        ("partial.repair = 0.8", 4.5, "agrees with the language by 74%"),
        ("answer = 'dfa'", 2.38, "not in the form"),
    ] {
        let result = Folder::course(&[("q", &format!("{keys}\n{even}"))]).check(answer, &[]);
        assert_eq!(result["score"], score);
        assert!(result["score_reason"].as_str().unwrap().contains(reason), "{result}");
        assert!(page.contains(answer) && page.contains(&format!("{score}")));
    }
}
