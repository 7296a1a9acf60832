//! `nerode convert`: its formats, its working and its refusals.

use crate::serve::Server;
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

/// One line for each number below `count`.
fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|at| line(at) + "\n").collect()
}

/// The DFA for one word of `length` symbols, which takes as many rounds to minimize.
fn chain(length: usize) -> String {
    format!("start: q0\naccept: q{length}\n{}", lines(length, |at| format!("q{at} a -> q{}", at + 1)))
}

#[test]
fn long_working_is_cut_short_and_the_result_is_whole() {
    let nullable = format!("S -> {}\n", (0..18).map(|at| format!("<x{at}>")).collect::<String>())
        + &lines(18, |at| format!("<x{at}> -> a | ε"));
    let even: Vec<String> = (0..1000).map(|at| format!("q{}", 2 * at)).collect();
    let tangle = format!("start: q0\naccept: {}\n", even.join(", "))
        + &lines(2000, |at| format!("q{at} a -> q{}\nq{at} b -> q{}", (at + 1) % 2000, at * at % 1999));
    let closures =
        format!("start: q0\naccept: q0\nq999 a -> q0\n{}", lines(999, |at| format!("q{at} ε -> q{}", at + 1)));
    let fan = format!("start: p\naccept: q0\n{}", lines(4000, |at| format!("p a -> q{at}\nq{at} b -> p")));
    let long_rule =
        format!("S -> {}S\n{}", "ab".repeat(3000), lines(1000, |at| format!("S -> a<y{at}>\n<y{at}> -> b")));
    let cases = [
        (nullable, "--method=epsilon-free"),
        (tangle, "--method=table-filling"),
        ("(a|b)*".repeat(3000), "--method=thompson"),
        ("(a|b)*a(a|b){14}".to_owned(), "--to=min-dfa"),
        (chain(500), "--method=partition"),
        (format!("{}(a|b)*", "ab".repeat(1000)), "--method=prefix"),
        (closures.clone(), "--method=remove-epsilon"),
        (closures, "--method=productions"),
        (format!("S -> aS | {}", "a".repeat(1000)), "--method=lr-items"),
        (fan.clone(), "--method=subset"),
        (fan.clone(), "--method=state-elimination"),
        (fan, "--to=left-linear"),
        (long_rule.clone(), "--method=chains"),
        (long_rule.clone(), "--method=final-state"),
        (long_rule, "--to=pda"),
    ];
    let folder = Folder::new();
    for (given, flag) in cases {
        let plain = folder.write("x", given).run(&["convert", "x", flag]);
        let explained = folder.run(&["convert", "x", flag, "--explain"]);
        assert_eq!((plain.status, explained.status), (0, 0), "{flag}: {}", explained.stderr);
        let (working, result) = explained.stdout.rsplit_once("Result\n").unwrap();
        assert!(result == plain.stdout, "{flag}");
        assert!(working.len() < 4_000_000, "{flag}: {}", working.len());
        assert!(working.contains("A larger budget shows more."), "{flag}");
    }
}

#[test]
fn every_format_says_where_the_working_is_cut_and_a_larger_budget_shows_it_all() {
    let folder = Folder::new();
    folder.write("x", chain(250));
    let command = ["convert", "x", "--method", "partition", "--explain"];
    for format in ["text", "markdown", "latex", "json"] {
        let output = folder.run(&[&command[..], &["--format", format]].concat());
        assert!(output.stdout.contains("The working is cut short here, after"), "{format}");
    }
    let course = Folder::course(&[("q", ENDS_IN_A)]);
    let page = Server::start(&course).call("convert", serde_json::json!({ "text": chain(250), "method": "partition" }));
    assert!(page["steps"].to_string().contains("The working is cut short here, after"));

    let whole = folder.json(&[&command[..], &["--budget", "unlimited"]].concat());
    let steps = whole["steps"].as_array().unwrap();
    assert_eq!(steps.iter().filter(|step| step["kind"] == "round").count(), 252);
    assert!(steps.iter().all(|step| step["cut_short"].is_null()));
}

#[test]
fn asking_for_the_working_never_costs_the_result() {
    let folder = Folder::new();
    let plain = folder.write("x", chain(5000)).json(&["convert", "x", "--to", "min-dfa"]);
    let explained = folder.json(&["convert", "x", "--to", "min-dfa", "--explain"]);
    assert!(plain["result"].is_string() && explained["result"] == plain["result"]);
    assert_eq!(explained["steps"][0]["kind"], "cut-short");
}
