//! Which file answers which exercise, and whose it is.

use crate::support::*;

fn course(ids: &[&str]) -> Folder {
    Folder::course(&ids.iter().map(|id| (*id, ENDS_IN_A)).collect::<Vec<_>>())
}

#[test]
fn files_match_as_they_are_really_named() {
    let course = course(&["q1", "q01a", "q1-2", "q12", "ends-in-a", "hw1/p1", "hw2/p1", "hw2/p2"]);
    let cases = [
        ("q1.jff", "q1"),
        ("Q_01.JFF", "q1"),
        ("q1", "q1"),
        ("q1.jff.txt", "q1"),
        ("q1 (1).jff", "q1"),
        ("q1 (2).jff", "q1"),
        ("q1-1.jff", "q1"),
        ("q1 - Copy.txt", "q1"),
        ("q1_final.txt", "q1"),
        ("q1-v2 (1).txt", "q1"),
        ("Q1FINAL.jff", "q1"),
        ("3. q1.txt", "q1"),
        ("StudentQ1.txt", "q1"),
        ("deep/down/q1.txt", "q1"),
        ("s17_L1_Q01_a.jff", "q01a"),
        ("q1.a.txt", "q01a"),
        ("q1-2.jff", "q1-2"),
        ("q1_2.jff", "q1-2"),
        ("q12.jff", "q12"),
        ("EndsInA.txt", "ends-in-a"),
        ("ends in a-1.txt", "ends-in-a"),
        ("hw1/p1.txt", "hw1/p1"),
        ("HW2_p1.txt", "hw2/p1"),
        ("hw2/more/x_p1.txt", "hw2/p1"),
        ("p2.txt", "hw2/p2"),
        ("q11.jff", ""),
        ("faq1.txt", ""),
        ("q1b.txt", ""),
        ("q1_v.txt", ""),
        ("q10.txt", ""),
        ("p1.txt", ""),
        ("hw1/p2.txt", ""),
    ];
    for (at, (name, _)) in cases.iter().enumerate() {
        course.write(&format!("class/s{at:02}/{name}"), RIGHT);
    }
    let results = course.json(&["grade"]);
    let graded: Vec<String> =
        rows(&results, &["file", "exercise"]).into_iter().filter(|row| !row.starts_with("null")).collect();
    let expected = |matched: bool| {
        cases
            .iter()
            .enumerate()
            .filter(move |(_, (_, id))| id.is_empty() != matched)
            .map(|(at, (name, id))| format!("s{at:02}/{name} {id}").trim().to_owned())
    };
    assert_eq!(graded, expected(true).collect::<Vec<_>>());
    assert_eq!(strings(&results["unmatched"]), expected(false).collect::<Vec<_>>());
    assert_eq!(results["unmatched_details"][0]["nearest"], "q1");
}

#[test]
fn a_misnamed_file_is_offered_an_exercise_that_its_student_lacks() {
    for (files, nearest) in [
        (&["q1.txt", "q4.txt"][..], "q2"),
        (&["Problem 3.jff"], "q3"),
        (&["q2 by s01.txt"], "q2"),
        (&["q1.txt", "q2.txt", "untitled.jff"], "q3"),
        (&["q1.txt", "q2.txt", "q3.txt", "q5.txt"], "q1"),
    ] {
        let course = course(&["q1", "q2", "q3"]);
        files.iter().for_each(|file| _ = course.write(&format!("class/s01/{file}"), RIGHT));
        let results = course.json(&["grade"]);
        assert_eq!(results["unmatched_details"][0]["nearest"], nearest, "{files:?}");
        for result in results["results"].as_array().unwrap() {
            assert_eq!(result["verdict"] == "missing", result["review"][0]["code"] == "unmatched-file", "{files:?}");
        }
    }
}

#[test]
fn only_settles_a_clash_but_does_not_take_another_homeworks_file() {
    let course = course(&["hw1/q1", "hw2/q1"]);
    course.write("class/s01/q1.txt", RIGHT).write("class/s02/hw2/q1.txt", RIGHT);
    assert_eq!(codes(&course.json(&["grade"])["results"][0]), ["ambiguous-file"]);
    assert_eq!(
        rows(&course.json(&["grade", "--only", "hw1"]), &["student", "verdict"]),
        ["s01 correct", "s02 missing"]
    );
}

#[test]
fn an_exercise_may_have_its_own_patterns() {
    let course = Folder::course(&[("q", &format!("files = ['*problem?3*', 'three/*.txt']\n{ENDS_IN_A}"))]);
    course
        .write("class/s01/My Problem 3 final.txt", RIGHT)
        .write("class/s02/three/x.txt", RIGHT)
        .write("class/s03/q.txt", RIGHT);
    assert_eq!(rows(&course.json(&["grade"]), &["student", "verdict"]), ["s01 correct", "s02 correct", "s03 correct"]);
}

#[test]
fn when_files_compete_the_result_says_which_won_and_why() {
    for (winner, loser, why) in [
        ("final/q.txt", "draft/q.txt", "going by their names, the other is an earlier draft"),
        ("q_final.txt", "q.txt", "going by their names, the other is an earlier draft"),
        ("v2/q.txt", "v1/q.txt", "its name sorts last"),
        ("q.txt", "my_q.txt", "its name is closer to the exercise's"),
        ("q (2).txt", "q (1).txt", "it is the later copy"),
        ("my_q.txt", "q.pdf", "the other is a document, a picture or a backup"),
        ("q.txt", "more/q.txt", "it lies higher in the folder"),
        ("q.jff", "q.txt", "its file type is preferred"),
    ] {
        let course = course(&["q"]);
        let results = course
            .write(&format!("class/s01/{winner}"), WRONG)
            .write(&format!("class/s01/{loser}"), RIGHT)
            .json(&["grade"]);
        assert_eq!(
            results["results"][0]["diagnostics"][0]["message"],
            format!("`{winner}` is graded rather than `{loser}`, because {why}")
        );
        assert_eq!(
            (rows(&results, &["verdict"]), strings(&results["unmatched"])),
            (vec!["incorrect".to_owned()], vec![format!("s01/{loser}").as_str()])
        );
    }
}

#[test]
fn a_copy_of_the_course_is_neither_an_answer_nor_configuration() {
    let course = Folder::course(&[("q", "alphabet = ['a', 'b']\n[reference]\nfile = 'q.txt'")]);
    course
        .write("exercises/q.txt", RIGHT)
        .write("class/s01/exercises/q.txt", RIGHT)
        .write("class/s01/exercises/q.toml", course.read("exercises/q.toml"));
    course
        .write("class/s02/grader.toml", "[defaults]\npoints = 99")
        .write("class/s02/q.toml", ENDS_IN_A)
        .write("class/s02/answers/q.txt", RIGHT);
    assert_eq!(rows(&course.json(&["grade"]), &["student", "verdict", "score"]), ["s01 missing 0", "s02 correct 10"]);
}

#[test]
fn students_are_found_at_any_depth() {
    for (files, expected) in [
        (&["all/s01/q.txt", "all/s02/q.txt"][..], "s01 s02"),
        (&["all/2026/s01/q.txt", "all/2026/s02/src/q.txt"], "s01 s02"),
        (&["mon/s01/q.txt", "mon/s02/q.txt", "tue/s03/q.txt"], "s01 s02 s03"),
        (&["section 1/s01/q.txt", "section 2/s02/q.txt", "s03/q.txt"], "s01 s02 s03"),
        (&["mon/s01/q.txt", "mon/s02/q.txt", "tue/s01/q.txt", "tue/s03/q.txt"], "mon/s01 s02 s03 tue/s01"),
        (&["s01/answers/q.txt"], "s01"),
        (&["s01/q.txt", "s02/q.txt", "extra/s03/q.txt"], "s01 s02 s03"),
        (&["s01/monday/q.txt", "s01/friday/q.txt", "s02/q.txt"], "s01 s02"),
        (&["s01/old/q.txt", "s01/new/q.txt", "s02/q.txt"], "s01 s02"),
        (&["s01/mine/q.txt", "s02/mine/q.txt"], "s01 s02"),
        (&["s01/mine/q.txt", "s02/q.txt"], "s01 s02"),
        (&["s01/x/q.txt", "s01/y/q.txt", "s02/q.txt", "s03/q.txt"], "s01 s02 s03"),
        (&["s01/s02_1234_5678_q.txt", "s02/q.txt"], "s01 s02"),
    ] {
        let course = course(&["q"]);
        files.iter().for_each(|file| _ = course.write(&format!("class/{file}"), RIGHT));
        let results = course.json(&["grade"]);
        assert_eq!(rows(&results, &["student"]).join(" "), expected, "{files:?}");
        assert!(rows(&results, &["verdict"]).iter().all(|verdict| verdict == "correct"), "{files:?}");
    }
}
