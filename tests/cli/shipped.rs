//! The repository is itself a course.

use crate::support::*;

/// A small budget, for tests that grade the class again and again.
const QUICK: [&str; 2] = ["--budget", "3000000"];

#[test]
fn the_shipped_course_has_no_problems() {
    let lint = nerode(REPOSITORY, &["lint", "--json"]);
    assert_eq!((lint.status, codes(&lint.json())), (0, vec![]));
}

#[test]
fn the_shipped_class_gets_its_verdicts() {
    let results = nerode(REPOSITORY, &["grade", "--json"]).json();
    let rows = rows(&results, &["student", "exercise", "verdict"]);
    assert!(rows.iter().filter(|row| row.starts_with("s01")).all(|row| row.ends_with(" correct")));
    let others: Vec<&String> = rows.iter().filter(|row| !row.starts_with("s01") && !row.ends_with("missing")).collect();
    assert_eq!(others, include_str!("../class-verdicts.txt").lines().collect::<Vec<_>>());
    assert_eq!(strings(&results["unmatched"]), ["s02/notes.txt"]);
}

#[test]
fn any_number_of_threads_prints_the_same_bytes() {
    for format in [&["--json"][..], &[]] {
        let with = |jobs| {
            let output = nerode(
                REPOSITORY,
                &[&["grade", "--feedback", "solution", "--jobs", jobs], &QUICK[..], format].concat(),
            );
            assert_eq!(output.status, 0, "{}", output.stderr);
            output.stdout
        };
        let alone = with("1");
        assert!(alone.contains("s04") && alone.contains("incorrect"), "{alone}");
        assert_eq!(alone, with("2"));
        assert_eq!(alone, with("7"));
    }
}

#[test]
fn the_library_gives_what_the_command_prints() {
    let folder = Folder::new();
    assert_eq!(folder.run(&["init"]).status, 0);
    let results = nerode::Course::open(folder.path("")).unwrap().grade(folder.path("submissions")).unwrap();
    assert_eq!(serde_json::to_value(&results).unwrap(), folder.json(&["grade"]));
    assert_eq!(
        results.outcomes().iter().map(|outcome| outcome.score().unwrap()).collect::<Vec<_>>(),
        [10.0, 10.0, 10.0, 0.0, 0.0, 10.0]
    );
}

#[test]
fn init_makes_a_clean_course_and_overwrites_nothing() {
    let folder = Folder::new();
    assert_eq!(folder.run(&["init", "new"]).status, 0);
    assert_eq!(codes(&folder.json(&["lint", "--course", "new"])), [""; 0]);
    folder.write("new/grader.toml", "name = 'mine'");
    assert_eq!((folder.run(&["init", "new"]).status, folder.read("new/grader.toml").as_str()), (2, "name = 'mine'"));
}
