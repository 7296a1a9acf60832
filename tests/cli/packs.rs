//! Packs for students, Gradescope and PrairieLearn.

use serde_json::{Value, json};

use crate::support::*;

const SECRET: &str = "alphabet = ['a', 'b']\nprompt = 'End in a. {{x}}'\nanswer = 'dfa'\n[examples]\naccept = ['a']\nreject = ['b']\n\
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
    for flags in [&[][..], &["--sealed"]] {
        folder.run(&[&["pack", "--course", REPOSITORY, "--for", "students", "--out", "pack"], flags].concat());
        // A pack does not carry a context-free reference, so it can prove nothing of such an answer.
        for (own, packed) in expected.iter().zip(verdicts("pack")) {
            assert!(
                *own == packed
                    || (own.starts_with("s02 odd-a") && packed.ends_with("undecided"))
                    || (own.contains("context-free/") && own.replace(" correct", " likely-correct") == packed),
                "{own}, but {packed}"
            );
        }
    }
}

#[cfg(unix)]
fn script(folder: &Folder, path: &str) -> std::process::Output {
    std::process::Command::new("bash")
        .arg(folder.path(path))
        .env("NERODE_ROOT", folder.path("root"))
        .current_dir(folder.path("root"))
        .output()
        .unwrap()
}

/// A stand-in for the executable, which is too large to zip in a quick test.
#[cfg(unix)]
fn launcher(course: &Folder) {
    course.write("launcher", format!("#!/bin/sh\nexec '{}' \"$@\"\n", env!("CARGO_BIN_EXE_nerode")));
}

#[cfg(unix)]
#[test]
fn the_gradescope_bundle_keeps_its_contract() {
    let course = Folder::course(&[("q", SECRET), ("r", "alphabet = ['a']\n[reference]\nfile = 'r.txt'")]);
    launcher(
        course.write("exercises/r.txt", "a*").write("grader.toml", "[defaults]\npoints = 10\n[limits]\nbudget = 20000"),
    );
    let packed = course.run(&["pack", "--for", "gradescope", "--out", "bundle.zip", "--binary", "launcher"]);
    assert!(packed.status == 0 && packed.stderr.contains("+crt-static"));
    zip::ZipArchive::new(std::fs::File::open(course.path("bundle.zip")).unwrap())
        .unwrap()
        .extract(course.path("root/source"))
        .unwrap();
    assert!(
        script(&course, "root/source/setup.sh").status.success()
            && course.read("root/source/run_autograder").starts_with("#!")
    );
    let results = || {
        assert!(script(&course, "root/source/run_autograder").status.success());
        serde_json::from_str::<Value>(&course.read("root/results/results.json")).unwrap()
    };
    course
        .write("root/submission/q.txt", RIGHT)
        .write("root/submission/r.txt", "a")
        .write("root/submission/notes.pdf", "")
        .write("root/submission/grader.toml", "[defaults]\npoints = 99");
    let graded = results();
    let tests: Vec<_> = graded["tests"]
        .as_array()
        .unwrap()
        .iter()
        .map(|test| json!([test["number"], test["status"], test["score"], test["max_score"], test["output_format"]]))
        .collect();
    assert_eq!(
        (&graded["score"], &graded["output_format"], json!(tests)),
        (
            &json!(10.0),
            &json!("text"),
            json!([["1", "passed", 10.0, 10.0, "text"], ["2", "failed", 0.0, 10.0, "text"]])
        )
    );
    assert!(graded["output"].as_str().unwrap().contains("notes.pdf"));
    course.write("root/submission/r.txt", "a*|a{9000}");
    assert_eq!(
        (&results()["tests"][1]["score"], &results()["tests"][2]["visibility"]),
        (&Value::Null, &json!("hidden"))
    );
    assert!(!script(course.write("root/source/nerode", "\u{7f}ELF"), "root/source/setup.sh").status.success());
}

#[cfg(unix)]
#[test]
fn the_prairielearn_bundle_keeps_its_contract() {
    let course = Folder::course(&[("hw/q", &format!("credit = 'partial'\n{SECRET}")), ("hw/r", SECRET)]);
    launcher(&course);
    assert_eq!(course.run(&["pack", "--for", "prairielearn", "--out", "root", "--binary", "launcher"]).status, 0);
    let info: Value = serde_json::from_str(&course.read("root/questions/hw/q/info.json")).unwrap();
    assert_eq!(info["externalGradingOptions"]["entrypoint"], "/grade/tests/run.sh");
    assert!(
        !course.read("root/questions/hw/q/question.html").contains("{{")
            && script(&course, "root/serverFilesCourse/nerode/setup.sh").status.success()
    );
    for (answer, gradable, score) in [
        (RIGHT, true, json!(1.0)),
        ("(a|b)*a", true, json!(0.5)),
        ("(", false, Value::Null),
        ("(a|b)*a|(a|b)*a(a|b){9000}(a|b){9000}(aa|bb){9000}a", false, Value::Null),
    ] {
        course
            .write("root/serverFilesCourse/nerode/course/grader.toml", "[limits]\nbudget = 20000")
            .write("root/student/q.txt", answer);
        assert!(script(&course, "root/questions/hw/q/tests/run.sh").status.success());
        let results: Value = serde_json::from_str(&course.read("root/results/results.json")).unwrap();
        assert_eq!(
            (&results["gradable"], &results["score"], results["format_errors"].is_array()),
            (&json!(gradable), &score, !gradable),
            "{answer}"
        );
    }
}

#[test]
fn a_bundle_does_not_need_the_overrides() {
    let folder = Folder::course(&[("q", ENDS_IN_A)]);
    folder.write("grader.toml", "overrides = 'mine.toml'").write("mine.toml", "format = 1").write("binary", "");
    assert_eq!(folder.run(&["pack", "--for", "gradescope", "--binary", "binary", "--out", "g.zip"]).status, 0);
    let archive = zip::ZipArchive::new(std::fs::File::open(folder.path("g.zip")).unwrap());
    archive.unwrap().extract(folder.path("bundle")).unwrap();
    assert_eq!(folder.run(&["lint", "--course", "bundle/course"]).status, 0);
}
