//! `nerode convert`: its formats, its working and its refusals.

use crate::support::*;

const GRAMMAR: &str = "grammar:S -> aS | bS | aA; A -> bB; B -> b";

#[test]
fn each_format_is_read_back_as_the_same_language() {
    let folder = Folder::new();
    for (to, formats) in [
        ("min-dfa", "text table toml jff dot tikz"),
        ("nfa", "text table toml jff dot tikz"),
        ("dfa", "text table"),
        ("regex", "text toml jff"),
        ("left-linear", "text toml jff"),
    ] {
        for format in formats.split(' ') {
            let output = folder.run(&["convert", GRAMMAR, "--to", to, "--format", format, "--explain"]);
            let result = output.stdout.rsplit("Result\n").next().unwrap();
            assert_eq!(
                folder.write("result", result).run(&["equiv", "regex:(a|b)*abb", "result"]).status,
                0,
                "{to} as {format}"
            );
        }
    }
}

#[test]
fn the_working_is_data() {
    let folder = Folder::new();
    let steps = |operand: &str, method: &str| {
        folder.json(&["convert", operand, "--method", method, "--explain"])["steps"].as_array().unwrap().clone()
    };
    let kinds = |operand: &str, method: &str| {
        steps(operand, method)
            .iter()
            .map(|step| step["kind"].as_str().unwrap().to_owned())
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert_eq!(kinds(GRAMMAR, "lr-items"), "augment closure goto goto goto goto goto accepting");
    assert_eq!(
        kinds("grammar:S -> abS | A; A -> ε", "final-state"),
        "unit-rules long-bodies nullable versions start rule-to-move"
    );
    assert_eq!(
        strings(&steps(GRAMMAR, "lr-items")[3]["table"]["rows"][1]),
        ["GOTO(Q1, b)", "S→b·S, A→b·B", "S→·aS, S→·bS, S→·aA, B→·b", "Q3 (new)"]
    );
    assert_eq!(steps("language:starts_with(\"aba\")", "prefix")[1]["table"]["rows"].as_array().unwrap().len(), 10);
}

#[test]
fn a_method_says_what_to_convert_first() {
    let folder = Folder::new();
    folder.write("nfa", "start: p\naccept: q\np a -> p, q");
    for (operand, method, advice) in [
        ("regex:a*", "subset", "--to nfa"),
        ("nfa", "partition", "--to dfa"),
        ("grammar:S -> Sa | a", "chains", "--to right-linear"),
        ("nfa", "thompson", "--to regex"),
        ("nfa", "prefix", ""),
    ] {
        let output = folder.run(&["convert", operand, "--method", method, "--alphabet", "a,b"]);
        assert!(
            output.status == 2 && output.stderr.starts_with("error[method-input]") && output.stderr.contains(advice),
            "{}",
            output.stderr
        );
    }
}

#[test]
fn a_result_that_is_less_than_it_seems_says_so() {
    let folder = Folder::new();
    folder.write("even", "  a\n->*p q\nq r\n*r s\ns p");
    let note = |arguments: &[&str]| {
        folder.json(&[&["convert"], arguments].concat())["diagnostics"][0]["message"].as_str().unwrap().to_owned()
    };
    assert_eq!(
        note(&[GRAMMAR, "--method", "chains"]),
        "The result is an NFA, not a DFA: S has two moves on a, to S and to A."
    );
    assert!(
        note(&["even", "--method", "window"])
            .contains("p and r are equivalent but were not merged; q and s are equivalent")
    );
}
