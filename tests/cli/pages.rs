//! The class report, students' pages and overrides.

use serde_json::json;

use crate::support::*;

#[test]
fn a_students_page_has_only_their_own_work_at_their_level() {
    let course = Folder::course(&[("q", &format!("feedback = 'verdict'\n{ENDS_IN_A}")), ("r", ENDS_IN_A)]);
    course
        .write("class/s01/q.txt", WRONG)
        .write("class/s02/q.txt", WRONG.replace('q', "theirs").replace("accetheirs", "accept"))
        .write("class/s02/r.txt", WRONG)
        .run(&["grade", "--out", "out"]);
    let (report, own, other) =
        (course.read("out/report.html"), course.read("out/feedback/s01.html"), course.read("out/feedback/s02.html"));
    assert!(
        own.contains("<svg")
            && !["s02", "theirs", "Wrongly", "class=\"run\"", "repair", "Hint"].iter().any(|text| own.contains(text))
    );
    assert!(other.contains("Wrongly rejected") && other.contains("class=\"run\"") && !other.contains("repair"));
    assert!(
        report.contains("2 students")
            && report.contains("Send the move from <code>q</code> on <code>a</code> to <code>q</code>")
    );
    for page in [report, own] {
        assert!(!["src=", "href=\"http", "url(", "@import"].iter().any(|text| page.contains(text)));
    }
}

pub const HOSTILE: &str = "<script>x</script>]]>&\"'##[error]::error::";

#[test]
fn markup_in_names_states_and_symbols_is_inert() {
    let course = Folder::course(&[("q", ENDS_IN_A)]);
    let state = serde_json::to_string(HOSTILE).unwrap();
    let answer = format!(
        "[automaton]\nstart = {state}\naccept = [{state}]\n[automaton.transitions]\n{state} = {{ \"<\" = {state}, \"&\" = {state}, a = \"\\u0007\" }}"
    );
    let name = HOSTILE.replace('/', "");
    course
        .write("all.zip", zip(&[(format!("{name}/q.toml"), &answer), (format!("{name}/{name}"), &answer)]))
        .write("answer", &answer);
    course.run(&["grade", "all.zip", "--out", "out", "--feedback", "solution"]);
    course.run(&["check", "q", "answer", "--summary", "out/summary.md", "--junit", "out/own.xml"]);
    course.write("out/picture.svg", course.run(&["convert", "answer", "--format", "svg"]).stdout);
    let page = std::fs::read_dir(course.path("out/feedback"))
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .find(|name| name.ends_with(".html"))
        .unwrap();
    for file in ["report.html", &format!("feedback/{page}"), "junit.xml", "own.xml", "summary.md", "picture.svg"] {
        let text = course.read(&format!("out/{file}"));
        assert!(text.contains("&lt;script&gt;") && !text.contains("<script>x") && !text.contains('\u{7}'), "{file}");
        assert!(
            !file.ends_with(".xml") && !file.ends_with(".svg") || roxmltree::Document::parse(&text).is_ok(),
            "{file}"
        );
    }
}

#[test]
fn overrides_survive_regrading_and_warn_once_the_answer_has_changed() {
    let course = Folder::course(&[("q", ENDS_IN_A)]);
    course.write("class/s01/q.txt", WRONG).write("class/s02/q.txt", WRONG).write("class/s03/q.txt", "b");
    let group = course.json(&["grade"])["results"][0]["group"].to_string();
    course.write("overrides.toml", format!("[[override]]\nstudent = 's01'\nexercise = 'q'\nscore = 9\ncomment = 'Seen in person.'\n[[override]]\ngroup = {group}\nscore = 4"));
    let grade = || course.json(&["grade", "--out", "out"]);
    assert_eq!(rows(&grade(), &["verdict", "score"]), ["incorrect 9", "incorrect 4", "incorrect 0"]);
    assert_eq!((codes(&grade()), &grade()["results"][0]["override"]["computed_score"]), (vec![], &json!(0.0)));
    assert!(
        course.read("out/feedback/s01.txt").contains("Seen in person.")
            && course.read("out/report.html").contains("✎✗ 9")
            && course.read("out/grades.csv").contains("s02,4,4,10,,,,,q")
    );
    course.write("class/s01/q.txt", WRONG.replace('\n', "\r\n"));
    assert_eq!(codes(&grade()), [""; 0]);
    course.write("class/s01/q.txt", "a");
    for results in [grade(), grade()] {
        assert_eq!(
            (codes(&results), &results["results"][0]["score"], &results["results"][0]["override"]["stale"]),
            (vec!["stale-override"], &json!(9), &json!(true))
        );
    }
}

#[test]
fn a_faulty_override_is_never_silently_dropped() {
    let course = Folder::course(&[("q", ENDS_IN_A)]);
    course.write("class/s01/q.txt", WRONG);
    for (entry, status, code) in [
        ("student = 's01'\nexercise = 'q'\nscore = 11", 2, "bad-value"),
        ("student = 's01'\nexercise = 'r'\nscore = 1", 2, "bad-value"),
        ("student = 's01'\nscore = 1", 2, "missing-key"),
        ("student = 's1'\nexercise = 'q'\nscore = 1", 0, "unused-override"),
        ("group = 'abc'\nscore = 1", 0, "unused-override"),
        ("student = 's01'\nexercise = 'q'\nscore = 1\nanswer = 'other'", 0, "stale-override"),
    ] {
        let output = course.write("overrides.toml", format!("[[override]]\n{entry}")).run(&["grade"]);
        assert!(output.status == status && (output.stdout + &output.stderr).contains(&format!("[{code}]")), "{entry}");
    }
}

#[cfg(unix)]
#[test]
fn a_write_that_fails_or_is_killed_leaves_the_earlier_results_whole() {
    let course = Folder::course(&[("q", ENDS_IN_A)]);
    course.write("class/s01/q.txt", RIGHT).run(&["grade", "--out", "out"]);
    let snapshot = || {
        ["results.json", "grades.csv", "report.html", "junit.xml", "feedback/s01.html"]
            .map(|name| course.read(&format!("out/{name}")))
    };
    let before = snapshot();
    course.write("class/s01/q.txt", WRONG);
    // Past the limit on a file's size, the process is killed in mid-write; or with that signal ignored, the write fails.
    for (trap, status) in [("", None), ("trap '' XFSZ;", Some(2))] {
        let script = format!("{trap} ulimit -f 2; exec '{}' grade --out out", env!("CARGO_BIN_EXE_nerode"));
        let done =
            std::process::Command::new("sh").args(["-c", &script]).current_dir(course.path("")).output().unwrap();
        assert_eq!((done.status.code(), snapshot()), (status, before.clone()));
    }
    course.run(&["grade", "--out", "out"]);
    assert_eq!(std::fs::read_dir(course.path("out")).unwrap().count(), 6);
}
