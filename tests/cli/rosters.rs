//! The one matcher, through a roster, a gradebook and the overrides. Every name here is made up.

use serde_json::Value;

use crate::support::*;

fn class(folders: &[&str]) -> Folder {
    let course = Folder::course(&[("q", ENDS_IN_A)]);
    for folder in folders {
        let separator = if folder.ends_with('_') { "" } else { "/" };
        course.write(&format!("class/{folder}{separator}q.txt"), RIGHT);
    }
    course
}

/// Each result's student, id and score, and the codes of its doubts.
fn matched(results: &Value) -> Vec<String> {
    let mut rows = rows(results, &["student", "student_id", "score"]);
    for (row, result) in rows.iter_mut().zip(results["results"].as_array().unwrap()) {
        for doubt in result["review"].as_array().into_iter().flatten() {
            *row += &format!(" {}", doubt["code"].as_str().unwrap());
        }
    }
    rows
}

fn with_roster(folders: &[&str], roster: &str) -> Vec<String> {
    matched(&class(folders).write("roster.csv", roster).json(&["grade", "--roster", "roster.csv"]))
}

#[test]
fn an_exact_match_beats_a_loose_one_in_either_order() {
    let lines = ["\"Student, One\",100,s1,sone,A,\n", "\"Student, Two\",200,s2,s.one,A,\n"];
    for [first, second] in [lines, [lines[1], lines[0]]] {
        let export = format!(
            "Student,ID,SIS User ID,SIS Login ID,Section,HW1 (55)\n    Points Possible,,,,,20\n{first}{second}"
        );
        let course = class(&["s.one"]);
        let flags = ["grade", "--out", "out", "--roster", "e.csv", "--gradebook", "e.csv", "--assignment", "HW1"];
        assert_eq!(matched(&course.write("e.csv", export).json(&flags)), ["s.one 200 10", "sone 100 0"]);
        let written = course.read("out/canvas.csv");
        assert!(written.contains("s.one,A,20.00") && written.contains("sone,A,0.00"), "{written}");
    }
    assert_eq!(with_roster(&["Two One"], "name,id\nOne Two,100\nTwo One,200\n"), ["One Two 100 0", "Two One 200 10"]);
    assert_eq!(
        with_roster(&["Two One"], "name,id\n\"Two, One\",100\n\"One, Two\",200\n"),
        ["Two One 200 10", "Two, One 100 0"]
    );
}

#[test]
fn where_several_fit_none_is_taken_and_none_gets_a_zero() {
    let course = class(&["Twin Student", "Other Student"]);
    course.write(
        "e.csv",
        "Student,ID,Section\nTwin Student,100,A\nTwin Student,200,A\nOther Student,300,A\nGone Away,400,A\n",
    );
    let results = course.json(&["grade", "--out", "out", "--roster", "e.csv", "--gradebook", "e.csv"]);
    let expected = [
        "Gone Away 400 0",
        "Other Student 300 10",
        "Twin Student null 10 ambiguous-student",
        "Twin Student (100) 100 0 maybe-present",
        "Twin Student (200) 200 0 maybe-present",
    ];
    assert_eq!(matched(&results), expected);
    assert!(codes(&results).contains(&"ambiguous-student"));
    assert_eq!(
        course.read("out/canvas.csv"),
        "Student,ID,Section,Results\nGone Away,400,A,0.00\nOther Student,300,A,10.00\n"
    );
}

#[test]
fn clues_must_agree_and_a_line_goes_to_one_student() {
    let cases: [(&[&str], &str, &[&str]); 9] = [
        (&["twin_11_900_", "twin_12_901_"], "name,id\nTwin,12\nTwin,11\n", &["twin (11) 11 10", "twin (12) 12 10"]),
        (
            &["one_12_900_"],
            "name,id\nOne,11\nTwo,12\n",
            &["One 11 0 maybe-present", "Two 12 0 maybe-present", "one 12 10 ambiguous-student"],
        ),
        (&["s.one"], "login,id\nsone,11\n", &["s.one 11 10 guessed-student"]),
        (&["s.one", "sone"], "login,id\nsone,11\n", &["s.one null 10 ambiguous-student", "sone 11 10"]),
        (&["student_one"], "name,id\nStudént One,11\n", &["student_one 11 10"]),
        (&["hw1-s01", "hw1-s02"], "login,id\ns01,11\ns02,12\n", &["hw1-s01 11 10", "hw1-s02 12 10"]),
        (&["hw1-s.late", "hw1-slate"], "login,id\nslate,11\ns.late,12\n", &["hw1-s.late 12 10", "hw1-slate 11 10"]),
        (&["0012345"], "name,id\nOne,12345\n", &["0012345 12345 10"]),
        (&["s02", "s05"], "s02\ns04\n", &["s02 null 10", "s04 null 0", "s05 null 10 not-on-roster"]),
    ];
    for (folders, roster, expected) in cases {
        assert_eq!(with_roster(folders, roster), expected, "{folders:?}");
    }
    let misspelt = with_roster(&["frist", "second"], "login\nfirst\nsecond\nthird\n");
    assert_eq!(
        misspelt,
        ["first null 0 maybe-present", "frist null 10 not-on-roster", "second null 10", "third null 0"]
    );
}

#[test]
fn a_namesake_who_is_not_listed_takes_no_ones_line() {
    let course = class(&["submission_1", "submission_2"]);
    let submitter = |number: u8, name: &str, id: u32| {
        format!("submission_{number}:\n  submitters:\n  - name: {name}\n    sid: {id}\n")
    };
    course.write("class/submission_metadata.yml", submitter(1, "One", 7001) + &submitter(2, "Two", 7009));
    course.write("e.csv", "Student,ID,SIS User ID,Section\nOne,1,7001,A\nTwo,2,7002,A\n").run(&[
        "grade",
        "--out",
        "out",
        "--gradebook",
        "e.csv",
    ]);
    assert_eq!(course.read("out/canvas.csv"), "Student,ID,SIS User ID,Section,Results\nOne,1,7001,A,10.00\n");
}

#[test]
fn in_a_class_that_puts_surnames_first_a_mirrored_name_is_matched_to_none() {
    let roster = "name,id\n\"Aa, Bb\",1\n\"Bb, Aa\",2\n\"Øo, Cc\",3\n";
    assert_eq!(with_roster(&["Aa Bb", "Cc Oo"], roster), ["Aa Bb 2 10", "Aa, Bb 1 0", "Cc Oo 3 10"]);
    assert_eq!(with_roster(&["Aa Bb", "Oo Cc"], roster)[0], "Aa Bb null 10 ambiguous-student");
}

#[test]
fn whoever_is_named_on_some_work_gets_no_zero() {
    let roster = "name,login\nOne Uno,s01\nTwo Dos,s02\nThree Tres,s03\nFour Cuatro,s04\n";
    for folder in ["Deuce Dos", "s02_s09", "s01/s02", "s01/Two Dos"] {
        let results = with_roster(&["s01", "s04", folder], roster);
        assert!(
            results.contains(&"s02 null 0 maybe-present".to_owned()) && results.contains(&"s03 null 0".to_owned()),
            "{results:?}"
        );
    }
}

#[test]
fn a_teams_folder_that_holds_its_members_folders_may_be_a_section() {
    let roster = "login,group\ns01,Red\ns02,Red\ns03,Blue\ns04,Blue\n";
    assert_eq!(
        with_roster(&["Red/s01", "Red/s02", "Blue/s03"], roster),
        ["s01 null 10", "s02 null 10", "s03 null 10", "s04 null 0"]
    );
    assert_eq!(with_roster(&["repo-red/s01"], roster)[..2], ["s01 null 10", "s02 null 0 maybe-present"]);
    assert_eq!(with_roster(&["Red/s01", "Blue"], roster), ["Blue null 10", "Red null 10 guessed-layout"]);
}

#[test]
fn a_teams_grade_reaches_each_members_row() {
    let course = class(&["red", "blue"]);
    course.write("roster.csv", "Username,Team\ns01,Red\ns02,Red\ns03,Blue\ns04,Green\n");
    course.write("e.csv", "Student,ID,SIS Login ID,Section\nA,1,s01,\nB,2,s02,\nC,3,s03,\nD,4,s04,\n");
    course.write("overrides.toml", "[[override]]\nstudent = 'Blue'\nexercise = 'q'\nscore = 7\n[[override]]\nstudent = 's02'\nexercise = 'q'\nscore = 1");
    let results = course.json(&["grade", "--out", "out", "--roster", "roster.csv", "--gradebook", "e.csv"]);
    assert_eq!(rows(&results, &["student", "members"]), [r#"blue ["s03"]"#, r#"red ["s01","s02"]"#, "s04 null"]);
    assert!(results["diagnostics"].to_string().contains("`s02` shares the result of `red`"));
    let written = course.read("out/canvas.csv");
    assert_eq!(
        written.lines().skip(1).collect::<Vec<_>>(),
        ["C,3,s03,,7.00", "A,1,s01,,10.00", "B,2,s02,,10.00", "D,4,s04,,0.00"]
    );
}

#[test]
fn a_roster_is_read_however_it_was_saved() {
    for roster in [
        "```\ns01\ns02\n```\n",
        "The class:\n\n```csv\nusername\ns01\ns02\n```\nThat is all.\n",
        "| Username | Section |\n|---|:-:|\n| s01 | A |\n| s02 | A |\n",
        "- s01\n- s02\n",
        "name,points\ns01,1\ns02,2\nTotal,3\n",
        "username, section\ns01, \"A, early\"\ns02, B\nusername, section\ns02, B\n",
    ] {
        assert_eq!(with_roster(&["s01"], roster), ["s01 null 10", "s02 null 0"], "{roster}");
    }
    for (roster, line, cause) in [
        ("name,id\nOne,1\nStudent, Two,2\n", 3, "this row has 3 cells"),
        ("name,id\n\"One,1\nTwo,2\n", 2, "runs over several lines"),
        ("name,id\nOne,2.02E+07\n", 2, "has rounded the id"),
    ] {
        let output = class(&["s01"]).write("r.csv", roster).run(&["grade", "--roster", "r.csv"]);
        let is_placed = output.stderr.contains(&format!("r.csv:{line}:"));
        assert!(output.status == 2 && is_placed && output.stderr.contains(cause), "{}", output.stderr);
    }
}

#[test]
fn an_override_finds_its_student_as_a_roster_does() {
    let course = class(&["onestudent_11_900_", "twin_12_901_", "twin_13_902_", "s.04", "s04"]);
    course.write("roster.csv", "name,id,email\n\"One, Student\",11,s01@example.edu\n");
    for (name, student) in [
        ("Student One", "onestudent"),
        ("s01@example.edu", "onestudent"),
        ("13", "twin (13)"),
        ("S.04", "s.04"),
        ("s04", "s04"),
        ("twin", ""),
        ("s-04", ""),
    ] {
        course.write("overrides.toml", format!("[[override]]\nstudent = '{name}'\nexercise = 'q'\nscore = 3"));
        let results = course.json(&["grade", "--roster", "roster.csv"]);
        let changed: Vec<String> = rows(&results, &["student", "score"])
            .iter()
            .filter_map(|row| row.strip_suffix(" 3").map(str::to_owned))
            .collect();
        assert_eq!(changed.concat(), student, "{name}");
        assert_eq!(codes(&results).contains(&"unused-override"), student.is_empty(), "{name}");
    }
}

#[test]
fn a_members_own_override_wins_over_the_teams_and_a_repeat_is_refused() {
    let course = class(&["submission_5"]);
    course.write("class/submission_metadata.yml", "submission_5:\n  submitters:\n  - name: s01\n  - name: s02\n");
    let entry =
        |student: &str, score: u8| format!("[[override]]\nstudent = '{student}'\nexercise = 'q'\nscore = {score}\n");
    let results =
        course.write("overrides.toml", entry("s02", 1) + &entry("submission_5", 7) + &entry("S02", 2)).json(&["grade"]);
    assert_eq!(rows(&results, &["student", "score"]), ["s01 7", "s02 1"]);
    assert!(codes(&results).contains(&"unused-override"));
}

#[test]
fn a_stale_override_is_remembered_through_runs_that_leave_it_out() {
    let course = Folder::course(&[("q1", ENDS_IN_A), ("q2", ENDS_IN_A)]);
    course.write("class/s01/q1.txt", WRONG).write("other/s02/q1.txt", WRONG);
    course
        .write("overrides.toml", "[[override]]\nstudent = 's01'\nexercise = 'q1'\nscore = 9")
        .run(&["grade", "--out", "out"]);
    course.write("class/s01/q1.txt", "b");
    for between in [["--only", "q2"], ["other", "--json"]] {
        course.run(&[&["grade", "--out", "out"], &between[..]].concat());
        course.run(&[&["grade", "--out", "out"], &between[..]].concat());
        assert_eq!(course.json(&["grade", "--out", "out"])["results"][0]["override"]["stale"], true, "{between:?}");
    }
    assert!(!course.path("out/.nerode-overrides.json").exists());
}

#[test]
fn a_guess_at_the_overrides_encoding_is_told() {
    let course = class(&["s01"]);
    course.write(
        "overrides.toml",
        [b"# \xE9\n", "[[override]]\nstudent = 's01'\nexercise = 'q'\ncomment = 'Désolé'".as_bytes()].concat(),
    );
    for command in ["grade", "lint"] {
        assert!(codes(&course.json(&[command])).contains(&"guessed-encoding"), "{command}");
    }
}

#[test]
fn an_override_says_whom_it_takes_a_loose_name_for() {
    let course = class(&["Aa Bb"]);
    for (name, is_told) in [("Bb Aa", true), ("Bb, Aa", false), ("aa bb", false)] {
        course.write("overrides.toml", format!("[[override]]\nstudent = '{name}'\nexercise = 'q'\nscore = 3"));
        let results = course.json(&["grade"]);
        assert_eq!(results["results"][0]["score"], 3, "{name}");
        assert_eq!(codes(&results).contains(&"guessed-student"), is_told, "{name}");
    }
}
