//! Which folders are students', and which platform named them. Every name here is made up.

use serde_json::{Value, json};

use crate::support::*;

fn course() -> Folder {
    Folder::course(&[("q1", ENDS_IN_A), ("q2", ENDS_IN_A)])
}

/// A course with a zip of these paths. One that ends in `/` gets a right answer to each exercise.
fn download(paths: &[impl AsRef<str>]) -> Folder {
    let mut files = Vec::new();
    for path in paths.iter().map(AsRef::as_ref) {
        if path.ends_with(".zip") {
            files.push((path.to_owned(), zip(&[("q1.txt", RIGHT), ("q2.txt", RIGHT)])));
        } else if path.ends_with('/') {
            files.extend(["q1.txt", "q2.txt"].map(|name| (format!("{path}{name}"), RIGHT.into())));
        } else {
            files.push((path.to_owned(), RIGHT.into()));
        }
    }
    let course = course();
    course.write("d.zip", zip(&files));
    course
}

/// Each student with their total, and `?` if a result of theirs is in doubt.
fn totals(results: &Value) -> Vec<String> {
    let row = |own: &[Value]| {
        let total: f64 = own.iter().map(|result| result["score"].as_f64().unwrap()).sum();
        let doubt = if own.iter().any(|result| result.get("review").is_some()) { "?" } else { "" };
        format!("{} {total}{doubt}", own[0]["student"].as_str().unwrap())
    };
    results["results"].as_array().unwrap().chunks(2).map(row).collect()
}

fn graded(paths: &[impl AsRef<str>], flags: &[&str]) -> String {
    totals(&download(paths).json(&[&["grade", "d.zip"], flags].concat())).join(", ")
}

/// Names with no number in them, so that only the structure can tell what they are.
fn names(count: usize) -> Vec<String> {
    (0..count as u8).map(|at| format!("{}{}x", char::from(b'a' + at / 6), char::from(b'k' + at % 6))).collect()
}

#[test]
fn ordinary_layouts_neither_merge_nor_split_students() {
    let layouts: [(usize, &[&str]); 9] = [
        (30, &["hw1-submissions/hw1-NAME/"]),
        (3, &["Homework/NAME_hw1.zip"]),
        (30, &["sectionN/NAME_hw1/"]),
        (30, &["NAME_2024_10_05/"]),
        (2, &["CS_301_1_NAME.zip"]),
        (2, &["hw_1_20231234_NAME/"]),
        (2, &["hw_1_2023123N_NAME.zip"]),
        (30, &["NAME/problem1/q1.txt", "NAME/problem2/q2.txt"]),
        (4, &["turmaN/NAME/Aufgabe 1/q1.txt", "turmaN/NAME/Aufgabe 2/q2.txt"]),
    ];
    for (count, templates) in layouts {
        let mut paths = Vec::new();
        for (at, name) in names(count).iter().enumerate() {
            paths.extend(
                templates.iter().map(|path| path.replace("NAME", name).replace('N', &(1 + at % 2).to_string())),
            );
        }
        let course = download(&paths);
        let results = course.json(&["grade", "d.zip", "--out", "out"]);
        let totals = totals(&results);
        assert_eq!(totals.len(), count, "{templates:?}: {totals:?}");
        for name in names(count) {
            assert!(
                totals.iter().any(|total| total.contains(&name) && total.ends_with(" 20")),
                "{templates:?}: {totals:?}"
            );
        }
        assert_eq!(codes(&results), [""; 0], "{templates:?}");
        assert!(!course.path("out/canvas.csv").exists(), "{templates:?}");
    }
}

#[test]
fn a_folder_is_known_by_its_content_and_its_company() {
    let cases: [(&[&str], &str); 12] = [
        (
            &["section1/Student V/", "section1/akx/", "section1/alx/", "section2/amx/", "section2/anx/"],
            "Student V 20, akx 20, alx 20, amx 20, anx 20",
        ),
        (&["akx/Task 1/q1.txt", "akx/Task 2/q2.txt", "alx/q1.txt"], "akx 20, alx 10"),
        (&["akx/dfa/q1.txt", "akx/regex/q2.txt", "alx/", "amx/"], "akx 20, alx 20, amx 20"),
        (&["akx/problem1/q1.txt", "akx/problem2/q2.txt"], "akx 20"),
        (&["g1/akx/q1.txt", "g1/alx/q2.txt", "g2/amx/", "g2/anx/"], "akx 10, alx 10, amx 20, anx 20"),
        (&["mon/akx/", "mon/alx/", "tue/amx/"], "akx 20, alx 20, amx 20"),
        (&["akx/", "alx/", "amx/", "late/anx/"], "akx 20, alx 20, amx 20, anx 20"),
        (&["q1/akx/q1.txt", "q2/AKX/q2.txt", "q1/alx/q1.txt"], "akx 20, alx 10"),
        (
            &["HW_1_a_kx_attempt_2026-02-09-23-00-00_q1.txt", "HW_1_kx_attempt_2026-02-09-23-00-00_q1.txt"],
            "a_kx 10, kx 10",
        ),
        (&["q1/akx/q1.txt", "q1/alx/q1.txt", "q2/akx/q2.txt"], "akx 20, alx 10"),
        (&["eins/akx/q1.txt", "eins/alx/q1.txt", "zwei/akx/q2.txt", "zwei/alx/q2.txt"], "akx 20, alx 20"),
        (&["CS_301_2026_Fall/akx/", "CS_301_2026_Fall/alx/"], "akx 20, alx 20"),
    ];
    for (paths, expected) in cases {
        assert_eq!(graded(paths, &[]), expected, "{paths:?}");
    }
}

#[test]
fn a_class_filed_by_homework_keeps_each_homeworks_answers_apart() {
    let course = Folder::course(&[("hw1/q", ENDS_IN_A), ("hw2/q", ENDS_IN_A)]);
    course.write("class/hw1/s01/q.txt", RIGHT).write("class/hw2/s01/q.txt", WRONG).write("class/hw2/s02/q.txt", RIGHT);
    let verdicts = rows(&course.json(&["grade"]), &["student", "verdict"]);
    assert_eq!(verdicts, ["s01 correct", "s01 incorrect", "s02 missing", "s02 correct"]);
}

#[test]
fn a_guess_is_told_at_the_top_and_puts_only_its_student_in_doubt() {
    let cases: [(&[&str], &str); 7] = [
        (&["akx/", "alx/", "extra/amx/", "extra/anx/"], "akx 20, alx 20, extra 20?"),
        (&["akx/", "akx_v2/", "alx/", "ALX (1).zip", "amx/"], "ALX (1) 20?, akx 20?, akx_v2 20?, alx 20?, amx 20"),
        (&["akx_q1.txt", "alx_q1.txt", "amx/"], "amx 20"),
        (&["all/akx/q1.txt", "all/alx/q2.txt"], "all 20?"),
        (&["all/akx_q1.txt", "all/alx_q1.txt"], "all 10?"),
        (&["hw_1_20231234_akx_q1.txt", "hw_1_20231235_alx_q1.txt"], "hw 10?"),
        (&["akx/", "alx/", "late/akx/"], "akx 20?, alx 20, late/akx 20?"),
    ];
    for (paths, expected) in cases {
        assert_eq!(graded(paths, &[]), expected, "{paths:?}");
        let summary = download(paths).run(&["grade", "d.zip"]).stdout;
        let (top, _) = summary.split_once("By exercise").unwrap();
        assert!(top.contains("warning[guessed-layout]") && top.contains("--students"), "{summary}");
    }
    let versions = download(&["s01/old/", "s01/new/", "s02/"]).run(&["grade", "d.zip"]).stdout;
    assert!(versions.split_once("By exercise").unwrap().0.contains("rival files from several folders"), "{versions}");
}

#[test]
fn many_folders_of_which_a_few_hold_two_copies_are_students() {
    let mut paths: Vec<String> = names(8).iter().map(|name| format!("{name}/{}/", name.replace('x', "yy"))).collect();
    paths.extend(["akx/other/", "alx/another/"].map(str::to_owned));
    assert_eq!(graded(&paths, &[]), "akx 20?, alx 20?, amx 20, anx 20, aox 20, apx 20, bkx 20, blx 20");
    assert_eq!(graded(&["akx/first/scan.pdf", "alx/second/scan.pdf"], &[]), "akx 0?, alx 0?");
}

#[test]
fn the_summary_and_the_report_begin_with_what_was_decided() {
    let cases: [(&[&str], &str); 4] = [
        (&["s01/", "s02/"], "Read as a folder for each student."),
        (&["section1/s01/", "section2/s02/"], "Read as students' folders at `section*/{student}`."),
        (&["one_11_900_q1.txt", "s02/"], "Read as a Canvas download and a folder for each student."),
        (&["all/One_5_assignsubmission_file/"], "Read as a Moodle download."),
    ];
    for (paths, line) in cases {
        let course = download(paths);
        assert_eq!(course.run(&["grade", "d.zip", "--out", "out"]).stdout.lines().nth(1), Some(line));
        let report = course.read("out/report.html");
        assert!(report.split_once("Needs a person").unwrap().0.contains("Read as "));
    }
    let layout = &download(cases[2].0).json(&["grade", "d.zip"])["layout"];
    assert_eq!(layout, &json!({ "platforms": ["canvas"], "students": ["{student}"], "given": false }));
}

#[test]
fn an_unclear_layout_stops_the_run_until_it_is_settled() {
    let table = ["red/left/", "red/right/", "blue/left/", "blue/right/"];
    for paths in [&table[..], &["red/akx/", "red/alx/", "blue/"]] {
        let course = download(paths);
        let output = course.run(&["grade", "d.zip", "--out", "out"]);
        assert_eq!(output.status, 2);
        assert!(output.stderr.contains("[unclear-layout]") && output.stderr.contains("--students '*/{student}'"));
        assert!(!course.path("out").exists());
    }
    assert_eq!(graded(&table, &["--students", "{student}"]), "blue 20, red 20");
    let course = download(&table);
    let by_roster = course.write("roster.txt", "red\nblue\n").json(&["grade", "d.zip", "--roster", "roster.txt"]);
    assert_eq!(totals(&by_roster), ["blue 20", "red 20"]);
    course.write("grader.toml", "students = '{student}'\n[defaults]\npoints = 10");
    assert_eq!(totals(&course.json(&["grade", "d.zip"])), ["blue 20", "red 20"]);
    let by_library = nerode::Course::open(course.path("")).unwrap().grade(course.path("d.zip")).unwrap();
    assert_eq!(by_library.outcomes()[0].student(), "blue");
}

#[test]
fn a_pattern_says_where_the_students_are() {
    let cases: [(&[&str], &[&str], &str); 7] = [
        (&["section1/s01_hw1/", "Section2/s_02_hw1.zip"], &["section*/{student}_hw1"], "s01 20, s_02 20"),
        (&["s01/", "extra/s02/", "extra/s03/"], &["{student}", "extra/{student}"], "s01 20, s02 20, s03 20"),
        (
            &["s01_q1.txt", "s01_q2_final.txt", "s_02_q1.txt", "s_02_my_scan.pdf", "class_list.csv"],
            &["{student}_*"],
            "s01 20, s_02 10?",
        ),
        (&["q1/s01.txt", "q2/s01.txt", "q2/s02.jff"], &["*/{student}.*"], "s01 20, s02 10"),
        (&["q1-s01.txt", "q2-s01.txt"], &["q?-{student}.txt"], "s01 20"),
        (&["s01_2026_10_05/q1.txt", "s01_2026_10_07/q2.txt"], &["{student}_*_*_*"], "s01 20"),
        (&["a/s01/", "b/s01/"], &["*/{student}"], "a/s01 20?, b/s01 20?"),
    ];
    for (paths, patterns, expected) in cases {
        let flags: Vec<&str> = patterns.iter().flat_map(|pattern| ["--students", pattern]).collect();
        assert_eq!(graded(paths, &flags), expected, "{patterns:?}");
    }
    let course = download(&["section1/s01_hw1/", "section1/s02/", "other/s03/", "notes.txt"]);
    let results = course.json(&["grade", "d.zip", "--students", "section*/{student}_hw1"]);
    assert_eq!(strings(&results["unmatched"]), ["notes.txt", "other/", "section1/s02/"]);
    for (pattern, cause) in [
        ("section*", "has no `{student}`"),
        ("{student}/q1.txt", "goes on below"),
        ("[/{student}", "cannot be read"),
        ("week*/{student}", "paths look like `notes.txt`"),
    ] {
        let output = course.run(&["grade", "d.zip", "--students", pattern]);
        assert!(output.status == 2 && output.stderr.contains(cause), "{pattern}: {}", output.stderr);
    }
}

/// Each student's name and id, and `?` if they are in doubt.
fn canvas_ids(names: &[&str], export: Option<&str>) -> Vec<String> {
    let course = download(names);
    let mut arguments = vec!["grade", "d.zip", "--only", "q1", "--out", "out"];
    if let Some(export) = export {
        course.write("export.csv", export);
        arguments.extend(["--gradebook", "export.csv"]);
    }
    let results = course.json(&arguments);
    let is_guess = |result: &Value| result["review"].to_string().contains("guessed-student");
    let rows =
        rows(&results, &["student", "student_id", "verdict"]).into_iter().zip(results["results"].as_array().unwrap());
    rows.map(|(row, result)| if is_guess(result) { row + "?" } else { row }).collect()
}

#[test]
fn canvas_names_split_as_the_whole_download_shows() {
    let cases: [(&[&str], &[&str]); 8] = [
        (&["wu_78_99885_20231234_q1.txt", "wu_78_99886_20231234_q2.txt"], &["wu 78 correct"]),
        (&["roe_1002_90002_q1.txt", "roe_1002_90003_Screenshot_2026-01-15-10-30-00-123.png"], &["roe 1002 correct"]),
        (&["roe_1002_90002_q1.txt", "roe_1002_90003_Foto_2026-01-15-10-30-00_q2.txt"], &["roe 1002 correct"]),
        (&["roe_1002_90002_q1.txt", "roe_1002_90003_Doe_7_assignsubmission_file_q2.txt"], &["roe 1002 correct"]),
        (&["blue_101_4321_8765_q1.txt", "blue_101_4321_8766_q2.txt"], &["blue_101 4321 correct"]),
        (&["team_2_4400_text.html"], &["team_2 4400 correct"]),
        (&["team_101_4321_8765_q1.txt", "lee_42_5678_2026_q1.txt"], &["lee 42 correct?", "team_101 4321 correct?"]),
        (&["roe_1002_5670_q1.txt", "lee_42_5678_2026_q1.txt"], &["lee 42 correct", "roe 1002 correct"]),
    ];
    for (names, expected) in cases {
        assert_eq!(canvas_ids(names, None), expected, "{names:?}");
    }
    let export = "Student,ID,Section\nOne,4321,A\nLee,42,A\n";
    let checked = canvas_ids(&["blue_101_4321_8765_q1.txt", "lee_42_5678_2026_q1.txt"], Some(export));
    assert_eq!(checked, ["blue_101 4321 correct", "lee 42 correct"]);
}

#[test]
fn canvas_entries_whose_names_differ_are_never_merged() {
    let course = download(&["one_11_900_q1.txt", "other_11_901_q2.txt", "two_12_902_q1.txt", "three_13_903_q1.txt"]);
    let results = course.json(&["grade", "d.zip", "--out", "out"]);
    assert_eq!(totals(&results), ["one 10", "other 10", "three 10", "two 10"]);
    assert_eq!(course.read("out/canvas.csv"), "Student,ID,Section,Results\nthree,13,,10.00\ntwo,12,,10.00\n");
    assert_eq!(codes(&results), ["gradebook"]);
}

#[test]
fn earlier_results_inside_the_class_are_no_student() {
    for out in ["class/results", "class"] {
        let course = course();
        course.write("class/One_5_assignsubmission_file/q1.txt", RIGHT).run(&["grade", "--out", out]);
        let results = course.json(&["grade"]);
        assert_eq!(totals(&results), ["One 10"]);
        assert_eq!(
            rows(&json!({ "results": results["unmatched_details"] }), &["reason"]),
            ["it holds the results of an earlier run"]
        );
    }
}

#[test]
fn an_answer_left_in_an_earlier_attempt_puts_its_absence_in_doubt() {
    let attempts = ["1-5 - s01 - Mar 9, 2026 926 AM/q1.txt", "1-5 - s01 - Mar 9, 2026 931 AM/q2.txt"];
    assert_eq!(graded(&attempts, &[]), "s01 10?");
    let dutch = download(&["1-5 - s01 - 29 mrt 2026 926/", "1-5 - s01 - 29 mrt 2026 1426/"]).json(&["grade", "d.zip"]);
    assert_eq!(rows(&dutch, &["file", "review"])[0], "1-5 - s01 - 29 mrt 2026 1426/q1.txt null");
}

#[test]
fn a_folder_with_one_student_in_it_makes_no_section_of_its_like() {
    let paths = ["s01_hw1/", "team1/s02_hw1/", "team2/Aufgabe 1/q1.txt", "team2/Aufgabe 2/q2.txt"];
    assert_eq!(graded(&paths, &[]), "s01_hw1 20, s02_hw1 20, team2 20?");
    assert_eq!(graded(&["all.zip/Sec A/akx/"], &[]), "akx 20");
}
