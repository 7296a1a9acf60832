//! Packs for students.

use serde_json::{Value, json};

use crate::support::*;

pub const SECRET: &str = "alphabet = ['a', 'b']\nprompt = 'End in a. {{x}}'\nanswer = 'dfa'\n[examples]\naccept = ['a']\nreject = ['b']\n\
                      [reference]\nregex = '(a|b)*a' # hidden\nlanguage = 'ends_with(\"a\")'\nautomaton = 'start: hidden; accept: y; hidden a, b -> hidden; hidden a -> y'";

#[test]
fn a_students_pack_gives_hints_up_to_its_level_and_holds_no_source() {
    let course = Folder::course(&[("hw/q", SECRET)]);
    assert_eq!(course.run(&["pack", "--for", "students", "--out", "pack"]).status, 0);
    assert!(
        !["hidden", "(a|b)*a", "ends_with"].iter().any(|text| course.read("pack/exercises/hw/q.toml").contains(text))
    );
    let check =
        || nerode(course.path("pack"), &["check", "--json", "--feedback", "solution"]).json()["results"][0].clone();
    assert_eq!(check()["verdict"], "missing");
    course.write("pack/answers/hw/q.txt", course.read("pack/answers/hw/q.txt") + WRONG);
    assert_eq!(
        (&check()["wrongly_rejected"][0], check()["hints"].is_array(), &check()["repair"], &check()["table_diff"]),
        (&json!("aa"), true, &Value::Null, &Value::Null)
    );
    course.run(&["pack", "--for", "students", "--out", "pack"]);
    assert!(course.read("pack/answers/hw/q.txt").ends_with(WRONG));
    assert_eq!(
        (course.run(&["pack", "--for", "students", "--out", "."]).status, course.read("exercises/hw/q.toml").as_str()),
        (2, SECRET)
    );
}

#[test]
fn a_sealed_pack_is_exact_but_tells_nothing_more() {
    let course =
        Folder::course(&[("q", SECRET), ("r", "alphabet = ['a']\nmethod = 'thompson'\n[given]\nregex = 'a*'")]);
    let warnings = course.run(&["pack", "--for", "students", "--out", "pack", "--sealed"]).stderr;
    assert!(warnings.contains("`r` is not sealed") && !course.read("pack/exercises/q.toml").contains("->"));
    course.run(&["pack", "--for", "students", "--out", "other", "--sealed"]);
    assert_ne!(course.read("pack/exercises/q.toml"), course.read("other/exercises/q.toml"));
    // The second answer is right on every published example.
    for (answer, verdict, words) in [
        (RIGHT, "correct", json!([])),
        (WRONG, "incorrect", json!([])),
        ("(a|b)*a", "wrong-form", json!([])),
        ("∅", "incorrect", json!(["a"])),
    ] {
        let result = course.check(answer, &["--course", "pack"]);
        assert_eq!(
            (result["verdict"].as_str().unwrap(), &result["wrongly_rejected"], &result["hints"]),
            (verdict, &words, &Value::Null)
        );
    }
}

#[test]
fn packs_of_the_shipped_course_give_the_same_verdicts() {
    let folder = Folder::new();
    let verdicts = |course: &str| {
        rows(
            &folder.json(&["grade", &format!("{REPOSITORY}/tests/class"), "--course", course, "--budget", "3000000"]),
            &["student", "exercise", "verdict"],
        )
    };
    let expected = verdicts(REPOSITORY);
    assert!(expected.len() > 40);
    for (out, flags, heading) in [("open", &[][..], "[reference]"), ("sealed", &["--sealed"], "[sealed]")] {
        let packed =
            folder.run(&[&["pack", "--course", REPOSITORY, "--for", "students", "--out", out], flags].concat());
        assert_eq!(packed.status, 0, "{}", packed.stderr);
        assert!(folder.read(&format!("{out}/exercises/ends-in-abb.toml")).contains(heading));

        let in_pack = |row: &String| {
            // A pack does not carry a context-free reference, so it can prove nothing of such an answer.
            if row.contains("context-free/") {
                return row.replace(" correct", " likely-correct");
            }
            // This answer's shape does not show it to be regular, so it has no DFA to hash.
            if out == "sealed" && row.starts_with("s02 odd-a ") {
                return "s02 odd-a undecided".to_owned();
            }
            row.clone()
        };
        assert_eq!(verdicts(out), expected.iter().map(in_pack).collect::<Vec<_>>());
    }
}

#[test]
fn a_students_pack_that_would_not_load_is_not_written() {
    // The reference is short, but the table of its minimal DFA is past the limit on a file's size.
    let large = "alphabet = ['a', 'b']\nreference.regex = '(a|b)*a(a|b){16}'";
    let course = Folder::course(&[("q", ENDS_IN_A), ("large", large)]);
    let packed = course.run(&["pack", "--for", "students", "--out", "pack"]);
    assert_eq!((packed.status, course.path("pack").exists()), (2, false), "{}", packed.stderr);
    assert!(packed.stderr.contains("exercises/large.toml") && packed.stderr.contains("does not load"));

    assert_eq!(course.run(&["pack", "--for", "students", "--out", "pack", "--sealed"]).status, 0);
    assert_eq!(course.json(&["lint", "--course", "pack"])["exercises"], 2);
}

#[test]
fn a_students_pack_with_no_exercise_is_not_written() {
    let course = Folder::course(&[("huge", "alphabet = ['a', 'b']\nreference.regex = '(a|b)*a(a|b){26}'")]);
    let packed = course.run(&["pack", "--for", "students", "--out", "pack"]);
    assert_eq!((packed.status, course.path("pack").exists()), (2, false));
    assert!(packed.stderr.contains("`huge` is left out") && packed.stderr.contains("every exercise is left out"));
}
