//! What `grade --out` writes, and that students' text stays text in all of it.

use crate::support::*;

#[test]
fn grading_writes_only_with_out_and_leaves_nothing_stale() {
    let course = Folder::course(&[("q", ENDS_IN_A)]);
    course
        .write("class/s01/q.txt", RIGHT)
        .write("class/s02/q.txt", WRONG)
        .write("class/s03/q.txt", WRONG)
        .run(&["grade"]);
    assert_eq!(std::fs::read_dir(course.path("")).unwrap().count(), 3);
    let printed = course.run(&["grade", "--out", "out", "--json"]).stdout;
    assert_eq!(course.read("out/results.json"), printed);
    assert_eq!(
        course.read("out/grades.csv"),
        "student,q,total,points,needs_review,name,student_id,late,overridden,doubtful\ns01,10,10,10,,,,,,\ns02,0,0,10,,,,,,\ns03,0,0,10,,,,,,\n"
    );
    course.write("out/feedback/mine.txt", "kept").write("out/feedback/s03.txt", "edited by hand");
    ["s02", "s03"]
        .iter()
        .for_each(|student| std::fs::remove_dir_all(course.path(&format!("class/{student}"))).unwrap());
    course.run(&["grade", "--out", "out"]);
    assert_eq!(
        ["s01", "s02", "s03", "mine"].map(|name| course.path(&format!("out/feedback/{name}.txt")).exists()),
        [true, false, true, true]
    );
}

#[test]
fn an_undecided_score_is_never_a_zero() {
    let course = Folder::course(&[("q", ENDS_IN_A)]);
    course.write("class/s01/q.txt", RIGHT).run(&["grade", "--out", "out", "--budget", "1"]);
    assert_eq!(course.read("out/grades.csv").lines().nth(1), Some("s01,,,10,q,,,,,"));
}

#[test]
fn names_that_differ_only_in_what_a_file_name_cannot_hold_get_their_own_feedback() {
    let course = Folder::course(&[("q", ENDS_IN_A)]);
    course
        .write("all.zip", zip(&["a:b", "a?b", "A_B", "CON"].map(|student| (format!("{student}/q.txt"), RIGHT))))
        .run(&["grade", "all.zip", "--out", "out"]);
    let heading = |name: &str| course.read(&format!("out/feedback/{name}.txt")).lines().next().unwrap().to_owned();
    assert_eq!(
        ["A_B", "a_b-2", "a_b-3", "_CON"].map(heading),
        ["A_B", "a:b", "a?b", "CON"].map(|student| format!("Results: {student}"))
    );
}

pub const ESCAPES: &str = "\u{1b}[31m\u{9b}2J\u{7}\u{202e}";

#[test]
fn terminal_escapes_and_formulas_are_inert() {
    let course = Folder::course(&[("q", ENDS_IN_A)]);
    let answer = format!("start: \"p{ESCAPES}\"\naccept: q\n\"p{ESCAPES}\" \u{1b} -> q\n");
    let students = [format!("s{ESCAPES}"), "=1+1".to_owned(), " @SUM(A1)".to_owned(), "x;-2".to_owned()];
    let files: Vec<_> = students
        .iter()
        .flat_map(|student| {
            [(format!("{student}/q.txt"), answer.clone()), (format!("{student}/{ESCAPES}"), String::new())]
        })
        .collect();
    course.write("all.zip", zip(&files)).write("answer", &answer);
    let commands: [&[&str]; 7] = [
        &["grade", "all.zip", "--out", "out"],
        &["grade", "all.zip", "--json"],
        &["check", "q", "answer", "--feedback", "solution"],
        &["info", "answer"],
        &["run", "answer", ESCAPES],
        &["convert", "answer", "--to", "dfa", "--explain"],
        &["equiv", "regex:a", "answer"],
    ];
    for arguments in commands {
        // With colour forced, nothing is stripped on the way out: only Nerode's own styles may remain.
        let output = finish(command(&course.path(""), arguments).env_remove("NO_COLOR").env("CLICOLOR_FORCE", "1"), "");
        let text = output.stdout + &output.stderr;
        assert!(
            text.contains("1b") && !text.contains(['\u{9b}', '\u{7}', '\u{202e}']) && !text.contains("p\u{1b}[31m"),
            "{arguments:?}: {text:?}"
        );
    }
    let names: Vec<String> =
        course.read("out/grades.csv").lines().skip(1).map(|line| line.split(',').next().unwrap().to_owned()).collect();
    assert_eq!(names, ["' @SUM(A1)", "'=1+1", "s\\u{1b}[31m\\u{9b}2J\\u{7}\\u{202e}", "x;'-2"]);
}

#[test]
fn a_large_class_prints_the_json_that_it_saves() {
    let folder = Folder::course(&[("q", ENDS_IN_A)]);
    (0..300).for_each(|at| _ = folder.write(&format!("class/s{at}/q.txt"), [RIGHT, WRONG][at % 2]));
    assert_eq!(folder.run(&["grade", "--json", "--out", "out"]).stdout, folder.read("out/results.json"));
}

/// Every file under `folder`, hidden ones too, with its content.
fn contents(folder: &std::path::Path) -> std::collections::BTreeMap<std::path::PathBuf, Vec<u8>> {
    let mut all = std::collections::BTreeMap::new();
    for item in std::fs::read_dir(folder).unwrap() {
        let path = item.unwrap().path();
        if path.is_dir() {
            all.extend(contents(&path));
        } else {
            all.insert(path.clone(), std::fs::read(path).unwrap());
        }
    }
    all
}

#[test]
fn a_file_that_cannot_be_replaced_leaves_the_folder_as_it_was() {
    for blocked in ["grades.csv", "report.html", "canvas.csv", "feedback/s01.txt", ".nerode-files"] {
        let course = Folder::course(&[("q", ENDS_IN_A)]);
        course.write("first/s01_11_9001_q.txt", RIGHT).write("first/s02_12_9002_q.txt", RIGHT);
        course.write("second/s01_11_9001_q.txt", WRONG).write("second/s03_13_9003_q.txt", WRONG);
        course.run(&["grade", "first", "--out", "out"]);
        let obstacle = course.path(&format!("out/{blocked}"));
        std::fs::remove_file(&obstacle).unwrap();
        course.write(&format!("out/{blocked}/mine.txt"), "kept").write("out/results.json", "edited by hand");
        let before = contents(&course.path("out"));

        let output = course.run(&["grade", "second", "--out", "out"]);
        let error = output.stderr.replace('\\', "/").split_whitespace().collect::<Vec<_>>().join(" ");
        assert_eq!(output.status, 2);
        for part in [&format!("cannot write `out/{blocked}`"), "nothing in `out` was changed", "close the spreadsheet"]
        {
            assert!(error.contains(part), "{error}");
        }
        assert!(contents(&course.path("out")) == before, "{blocked}");

        std::fs::remove_dir_all(obstacle).unwrap();
        assert_eq!(course.run(&["grade", "second", "--out", "out"]).status, 0);
        assert!(course.read("out/canvas.csv").contains("s03"));
        assert_eq!(course.read("out/results.json.kept-1"), "edited by hand");
        assert!(contents(&course.path("out")).keys().all(|path| !path.to_string_lossy().contains("partial")));
    }
}
