//! Courses and exercises, and what `lint` finds in them.

use crate::support::*;

fn lint(course: &Folder) -> (i32, Vec<String>) {
    let output = course.run(&["lint", "--json"]);
    let found = output.json()["diagnostics"]
        .as_array()
        .unwrap()
        .iter()
        .map(|each| format!("{} {}", each["code"].as_str().unwrap(), each["line"]))
        .collect();
    (output.status, found)
}

#[test]
fn lint_finds_each_kind_of_fault_at_its_line() {
    for (rest, expected) in [
        ("[reference]\nregex = 'a*'\ngrammar = 'S -> aS | a'", "references-disagree 4"),
        ("[examples]\naccept = ['a', 'b']\n[reference]\nregex = 'a*'", "wrong-example 3"),
        ("[examples]\nreject = ['c']\n[reference]\nregex = 'a*'", "wrong-example 3"),
        ("answer = 'regex'\nrequire = ['complete']\n[reference]\nregex = 'a*'", "unsatisfiable 3"),
        ("answer = 'dfa'\nmax_states = 3\n[reference]\nregex = '(a|b)*abb'", "unsatisfiable 3"),
        ("answer = 'nfa'\nmax_states = 3\n[reference]\nregex = 'abb'", "unsatisfiable 3"),
        ("require = ['strict', 'minimal']\n[reference]\nregex = 'a*'", "unsatisfiable 2"),
        ("[reference]\nregex = 'a+b'", "ambiguous-plus 3"),
        ("[reference]\ngrammar = 'S -> aSa | b; Sa -> a'", "ambiguous-split 3"),
        ("[reference]\ngrammar = 'S -> aT | b'", "undefined-variable 3"),
        ("[reference]\nregex = 'c'", "foreign-symbol 3"),
        ("[reference]\nfile = 'nowhere.jff'", "unreadable 3"),
        ("[reference]\nlanguage = 'length =='", "syntax 3"),
        ("point = 3\n[reference]\nregex = 'a'", "unknown-key 2"),
        ("points = -3\n[reference]\nregex = 'a'", "bad-value 2"),
        ("feedback = 'hints'\n[reference]\nregex = 'a'", "bad-value 2"),
        ("", "missing-key null"),
        ("method = 'subset'\n[reference]\nregex = 'a'", "missing-key 2"),
        ("method = 'subset'\n[given]\nregex = 'a'", "method-input 2"),
        ("method = 'window'\n[given]\nautomaton = 'start: p; accept: p; p a -> p'", "bad-value 2"),
        ("method = 'chains'\nanswer = 'dfa'\n[given]\ngrammar = 'S -> aS | a'", "unsatisfiable null"),
    ] {
        assert_eq!(
            lint(&Folder::course(&[("q", &format!("alphabet = ['a', 'b']\n{rest}"))])),
            (1, vec![expected.to_owned()]),
            "{rest}"
        );
    }
}

#[test]
fn lint_reports_every_problem_and_grading_stops_at_any() {
    let course = Folder::course(&[
        ("a", "alphabet = ['a', 'a']\ntitel = 'x'\n[reference]\nregex = '('"),
        ("b", "alphabet = "),
        ("c", ENDS_IN_A),
    ]);
    assert_eq!(lint(&course), (1, ["bad-value 1", "unknown-key 2", "syntax 4", "syntax 1"].map(String::from).to_vec()));
    assert!(course.run(&["lint"]).stdout.contains("did you mean `title`?"));
    assert_eq!([&["grade"][..], &["grade", "--only", "c"]].map(|arguments| course.run(arguments).status), [2, 0]);
    course.write("grader.toml", "format = 2");
    assert_eq!((lint(&course), course.run(&["grade"]).status), ((1, vec!["bad-value 1".to_owned()]), 2));
    assert_eq!(Folder::new().run(&["lint"]).status, 2);
}

#[test]
fn defaults_stand_behind_every_key() {
    let course = Folder::course(&[
        ("q", "[reference]\nregex = 'a+b'"),
        ("r", "points = 2.5\nanswer = 'regex'\nregex_plus = 'repeat'\n[reference]\nregex = 'a+b'"),
    ]);
    course.write(
        "grader.toml",
        "submissions = 'class'\n[defaults]\nalphabet = ['a', 'b']\nregex_plus = 'union'\nmax_states = 9",
    );
    course.write("class/s01/q.txt", "start: p; accept: q; p a, b -> q").write("class/s01/r.txt", "aa*b");
    assert_eq!(rows(&course.json(&["grade"]), &["verdict", "score"]), ["correct 1", "correct 2.5"]);
}

#[test]
fn a_reference_may_be_a_file_and_an_answer_may_not() {
    let course = Folder::course(&[
        ("q", "alphabet = ['a', 'b']\n[reference]\nfile = 'model.toml'"),
        ("model", "regex = '(a|b)*a'"),
    ]);
    assert_eq!((lint(&course), &course.check(RIGHT, &[])["verdict"]), ((0, vec![]), &"correct".into()));
    for answer in ["file = 'exercises/model.toml'", "language = 'ends_with(\"a\")'", ENDS_IN_A] {
        assert_eq!(codes(&course.check(answer, &[])), ["not-an-answer"]);
    }
}

#[test]
fn an_exercise_can_insist_on_jflaps_own_reading() {
    let answer = jflap(2, &["0:a,b:0", "0:a:1"]);
    let verdict = |key: &str, flags: &[&str]| {
        Folder::course(&[("q", &format!("{key}\n{ENDS_IN_A}"))]).check(&answer, flags)["verdict"].clone()
    };
    assert_eq!(
        [verdict("", &[]), verdict("literal = true", &[]), verdict("", &["--literal"])],
        ["correct", "incorrect", "incorrect"]
    );
}

#[test]
fn a_description_serves_as_the_prompt() {
    let course = Folder::course(&[(
        "q",
        "alphabet = ['a', 'b']\nanswer = 'dfa'\n[reference]\nlanguage = 'count(\"a\") % 2 == 1'",
    )]);
    assert!(
        course
            .run(&["check", "q"])
            .stdout
            .contains("Give a DFA for the words that have an odd number of occurrences of a.")
    );
}

#[test]
fn exercises_are_in_natural_order_everywhere() {
    let ids = ["hw2/q2", "hw2/q10", "hw10/q1"];
    let course = Folder::course(&ids.map(|id| (id, ENDS_IN_A)));
    for (id, answer) in ids.into_iter().zip([RIGHT, WRONG, "(a"]) {
        course.write(&format!("class/s01/{id}.txt"), answer);
    }
    let results = course.json(&["grade", "--out", "out"]);
    assert_eq!(rows(&results, &["exercise", "verdict"]), ["hw2/q2 correct", "hw2/q10 incorrect", "hw10/q1 invalid"]);
    assert!(course.read("out/grades.csv").contains("hw2/q2,hw2/q10,hw10/q1"));
    assert_eq!(nerode::Course::open(course.path("")).unwrap().exercises().collect::<Vec<_>>(), ids);
}

#[test]
fn a_help_that_lists_the_keys_of_a_language_has_them_all() {
    let no_language = format!("{ENDS_IN_A}[[mistakes]]\nmessage = 'm'");
    for exercise in ["alphabet = ['a']", &no_language] {
        let lint = Folder::course(&[("q", exercise)]).json(&["lint"]);
        let said = lint["diagnostics"][0].to_string();
        assert!(said.contains("`grammar`, `regex`, `language`, `automaton`, `pda` and `file`"), "{said}");
    }
}

#[test]
fn a_default_that_suits_only_some_exercises_names_the_others() {
    let course =
        Folder::course(&[("anbn", "alphabet = ['a', 'b']\nreference.grammar = 'S -> aSb | ε'"), ("q", ENDS_IN_A)]);
    let lint = course.write("grader.toml", "[defaults]\npoints = -1\nanswer = 'dfa'").json(&["lint"]);
    let messages: Vec<&str> =
        lint["diagnostics"].as_array().unwrap().iter().map(|problem| problem["message"].as_str().unwrap()).collect();
    assert_eq!(messages.len(), 2);
    assert_eq!(messages[0], "`points` must be a number from 0 to 1000000");
    assert!(messages[1].ends_with("to be regular (in `anbn`)"), "{}", messages[1]);
}

#[test]
fn weights_without_partial_credit_are_warned_of() {
    for (credit, expected) in
        [("", &["missing-key"][..]), ("credit = 'partial'", &[]), ("credit = 'all-or-nothing'", &[])]
    {
        let lint =
            Folder::course(&[("q", &format!("{credit}\npartial.words = 0.4\n{ENDS_IN_A}"))]).run(&["lint", "--json"]);
        assert_eq!((lint.status, &codes(&lint.json())[..]), (0, expected));
    }
}
