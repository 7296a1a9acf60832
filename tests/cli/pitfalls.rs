//! Faults that other graders and automata tools have had.

use serde_json::json;

use crate::support::*;

fn accepts(text: &str, word: &str, flags: &[&str]) -> bool {
    Folder::new().write("x", text).json(&[&["run", "x", word], flags].concat())["results"][0]["accepted"] == true
}

fn course(alphabet: &str, settings: &str, regex: &str) -> Folder {
    Folder::course(&[("q", &format!("alphabet = {alphabet}\n{settings}\n[reference]\nregex = '{regex}'"))])
}

const AB: &str = "['a', 'b']";

#[test]
fn the_meaning_of_plus_changes_the_language() {
    assert_eq!(["union", "repeat"].map(|meaning| accepts("b*(d+a*)d", "bdad", &["--plus", meaning])), [false, true]);
}

#[test]
fn epsilon_closure_is_taken_first_last_and_transitively() {
    assert!(accepts("start: p; accept: r; p ε -> q; q a -> r", "a", &[]));
    assert!(accepts("start: p; accept: r; p a -> q; q ε -> r", "a", &[]));
    assert!(accepts("start: p; accept: r; p a -> p; p ε -> q; q b -> q; q ε -> r; r c -> r", "cc", &[]));
}

#[test]
fn determinizing_makes_only_the_subsets_it_reaches() {
    let output = Folder::new().write("x", "start: p; accept: q; p a -> p, q").run(&["convert", "x", "--to", "dfa"]);
    assert_eq!(output.stdout, "start: {p}\naccept: {p,q}\n{p} a -> {p,q}\n{p,q} a -> {p,q}\n");
}

#[test]
fn a_dead_state_drawn_or_not_is_one_canonical_form() {
    let canonical = |text: &str| {
        Folder::new().write("x", text).run(&["convert", "x", "--to", "min-dfa", "--alphabet", "a,b"]).stdout
    };
    assert_eq!(canonical("start: p; accept: q; p a -> q"), canonical("  a b\nx x x\n->p q x\n*q x x"));
}

#[test]
fn a_partial_dfa_is_deterministic_but_not_complete() {
    let answer = "start: p; accept: q; p 0 -> q";
    assert_eq!(course("['0', '1']", "answer = 'dfa'", "0").check(answer, &[])["verdict"], "correct");
    let result = course("['0', '1']", "answer = 'dfa'\nrequire = ['complete']", "0").check(answer, &[]);
    assert_eq!(
        result["diagnostics"][0]["message"],
        "this automaton is not complete: there is no move from `p` on `1`, from `q` on `0` or from `q` on `1`"
    );
}

#[test]
fn unused_symbols_do_not_change_a_language() {
    assert_eq!(
        Folder::new()
            .write("x", "alphabet: a, b\nstart: p; accept: p; p a -> p")
            .run(&["equiv", "regex:a*", "x"])
            .status,
        0
    );
    let result = course("['a']", "", "a*").check("start: p; accept: p; p a -> p; p b -> x", &[]);
    assert_eq!((&result["verdict"], codes(&result)), (&json!("correct"), vec!["foreign-symbol"]));
}

#[test]
fn the_empty_word_is_a_visible_counterexample() {
    let folder = Folder::new();
    assert_eq!(folder.json(&["equiv", "regex:a*", "regex:aa*"])["wrongly_rejected"], json!([""]));
    assert!(folder.run(&["equiv", "regex:a*", "regex:aa*"]).stdout.contains("Wrongly rejected: ε (the empty word)\n"));
}

#[test]
fn both_lists_of_words_are_cut_at_the_same_word() {
    let result = course("['a']", "", "a*").check("(aa)*", &[]);
    let diff = result["word_diff"].as_str().unwrap();
    assert!(diff.starts_with("  ε\n- a\n  aa\n- aaa\n") && !diff.contains('+'), "{diff}");
}

#[test]
fn one_long_word_is_enough_to_be_wrong() {
    let word = "abbabaabbaababba";
    let all_but = Folder::new().run(&["convert", &format!("language:not one_of(\"{word}\")")]).stdout;
    let result = course(AB, "", "(a|b)*").check(all_but, &[]);
    assert_eq!(
        (&result["verdict"], &result["wrongly_rejected"], &result["wrongly_accepted"]),
        (&json!("incorrect"), &json!([word]), &json!([]))
    );
}

#[test]
fn odd_grammars_have_their_true_languages() {
    let info = |grammar: &str| Folder::new().write("x", grammar).json(&["info", "x"]);
    assert_eq!(info("S -> S | a")["first_words"], json!(["a"]));
    let endless = info("S -> a S b S");
    assert_eq!((&endless["first_words"], codes(&endless)), (&json!([]), vec!["unproductive-variable"]));
    assert_eq!(strings(&info("S -> Epsilon | a S")["first_words"])[..2], ["", "a"]);
    let free =
        Folder::new().run(&["convert", "grammar:S -> A A | B; A -> a | ε; B -> b", "--method", "epsilon-free"]).stdout;
    assert_eq!(info(&free)["first_words"], json!(["", "a", "b", "aa"]));
}

#[test]
fn jflap_labels_and_broken_files() {
    for (regex, answer, verdict, expected) in [
        ("ab", jflap(2, &["0:ab:1"]), "correct", vec![]),
        ("a|b", jflap(2, &["0:a,b:1"]), "correct", vec!["comma-label"]),
        ("ε", jflap(2, &["0:λ:1"]), "correct", vec!["typed-lambda"]),
        ("ε", jflap(2, &["0:ε:1"]), "correct", vec!["typed-lambda"]),
        ("a", jflap(2, &["0:a:9"]), "invalid", vec!["unknown-state"]),
        ("a", jflap(2, &["0:a:1"]).replace("<initial/>", ""), "invalid", vec!["no-start"]),
    ] {
        let result = course(AB, "", regex).check(&answer, &[]);
        assert_eq!((result["verdict"].as_str().unwrap(), codes(&result)), (verdict, expected), "{answer}");
    }
}

#[test]
fn a_very_large_wrong_answer_gets_small_feedback() {
    let moves: String =
        (0..20_000).map(|state| format!("q{state} a -> q{}\nlost{state} c -> q0\n", state + 1)).collect();
    let course = course(AB, "answer = 'dfa'\nrequire = ['minimal', 'complete']", "a*");
    assert_eq!(course.check(format!("start: q0\naccept: q20000\n{moves}"), &[])["verdict"], "incorrect");
    assert!(course.run(&["check", "q", "answer", "--feedback", "solution"]).stdout.len() < 12_000);
}

#[test]
fn a_header_that_lists_no_state_is_refused_without_a_panic() {
    for last_line in ["final ,", "* ,"] {
        let result = Folder::course(&[("q", ENDS_IN_A)]).check(format!("start: p\np a -> p\n{last_line}"), &[]);
        assert!(!codes(&result).contains(&"internal-error"), "{result}");
        assert!(result["verdict"] == "invalid" || result["review"].is_array(), "{result}");
    }
}
