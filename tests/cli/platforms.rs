//! One made-up class, as each platform would hand it over.

use crate::support::*;

/// By student, then by exercise.
const CLASS: [(&str, [&str; 2]); 3] = [("s01", [RIGHT, RIGHT]), ("s02", [WRONG, RIGHT]), ("s03", ["(a|b", "b*"])];

fn course() -> Folder {
    Folder::course(&[("q1", ENDS_IN_A), ("q2", ENDS_IN_A)])
}

/// The class's files, each named by `name` from its student, the student's number and its own name.
fn files(name: impl Fn(&str, usize, &str) -> String) -> Vec<(String, Vec<u8>)> {
    let each = CLASS.iter().zip(1001..).flat_map(|((student, answers), id)| {
        answers.iter().zip(["q1.txt", "q2.txt"]).map(move |(answer, file)| (student, id, file, answer))
    });
    each.map(|(student, id, file, answer)| (name(student, id, file), answer.as_bytes().to_vec())).collect()
}

const GRADED: [&str; 6] = ["student", "exercise", "verdict", "score", "wrongly_rejected", "wrongly_accepted"];

#[test]
fn every_layout_grades_as_the_plain_folders_do() {
    let metadata = |student: &str, id: usize| {
        format!(
            "submission_{id}:\n  :submitters:\n  - :name: {student}\n    :sid: '{id}'\n  :created_at: 2026-02-27 06:58:05.746365000 Z\n...\n"
        )
    };
    let metadata: String = CLASS.iter().zip(1001..).map(|((student, _), id)| metadata(student, id)).collect();
    let with = |mut files: Vec<(String, Vec<u8>)>, name: &str, content: &str| {
        files.push((name.to_owned(), content.into()));
        files
    };
    let zipped = |name: fn(&str) -> String| {
        CLASS
            .iter()
            .map(|(student, [one, two])| {
                (name(student), zip(&[("hw/q1.txt", one), ("hw\\q2.txt", two), ("__MACOSX/hw/._q1.txt", &"\0")]))
            })
            .collect::<Vec<_>>()
    };
    let layouts = [
        ("plain", files(|student, _, file| format!("{student}/{file}"))),
        ("wrapped", files(|student, _, file| format!("hw 1/{student}/{file}"))),
        ("a zip for each student", zipped(|student| format!("{student}.zip"))),
        ("zips within zips", vec![("all.zip".to_owned(), zip(&zipped(|student| format!("{student}/work.zip"))))]),
        ("Canvas", files(|student, id, file| format!("{student}_{id}_77{id}_{}", file.replace("2.", "2-1.")))),
        ("Canvas with zips", zipped(|student| format!("{student}_LATE_9{}_555_hw.zip", &student[1..]))),
        ("Moodle", files(|student, id, file| format!("{student}_{id}_assignsubmission_file/{file}"))),
        ("Moodle 3", files(|student, id, file| format!("{student}_{id}_assignsubmission_file_/{file}"))),
        ("Moodle, flat", files(|student, id, file| format!("{student}_{id}_assignsubmission_file_{file}"))),
        (
            "Gradescope",
            with(
                files(|_, id, file| format!("assignment_7_export/submission_{id}/{file}")),
                "assignment_7_export/submission_metadata.yml",
                &metadata,
            ),
        ),
        (
            "Blackboard",
            with(
                files(|student, _, file| format!("HW_1_{student}_attempt_2026-02-27-06-58-05_{file}")),
                "HW_1_s01_attempt_2026-02-27-06-58-05.txt",
                "Name: Student One (s01)\n",
            ),
        ),
        (
            "Brightspace",
            with(
                files(|student, id, file| format!("{id}-55 - {student} - Mar 29, 2026 1205 PM/{file}")),
                "index.html",
                "<html>",
            ),
        ),
        (
            "Brightspace, flat",
            files(|student, id, file| format!("{id}-55 - {student} - Mar 29, 2026 926 PM - hw - {file}")),
        ),
        (
            "a folder added by hand",
            files(
                |student, id, file| {
                    if student == "s02" { format!("s02/{file}") } else { format!("{student}_{id}_77{id}_{file}") }
                },
            ),
        ),
    ];
    let mut expected = None;
    for (layout, mut files) in layouts {
        files.extend([".DS_Store", "Thumbs.db", "__MACOSX/._q1.txt"].map(|litter| (litter.to_owned(), vec![0])));
        let course = course();
        files.iter().for_each(|(name, content)| _ = course.write(&format!("class/{name}"), content));
        for source in ["class", "download.zip"] {
            let results = course.write("download.zip", zip(&files)).json(&["grade", source]);
            assert_eq!(
                &rows(&results, &GRADED),
                expected.get_or_insert_with(|| rows(&results, &GRADED)),
                "{layout}, from {source}"
            );
            assert_eq!(strings(&results["unmatched"]), [""; 0], "{layout}, from {source}");
        }
    }
    let verdicts: Vec<String> = expected.unwrap().iter().map(|row| row.split(' ').nth(2).unwrap().to_owned()).collect();
    assert_eq!(verdicts, ["correct", "correct", "incorrect", "correct", "invalid", "incorrect"]);
}

#[test]
fn the_latest_attempt_is_graded_whole() {
    for [early, late] in [
        ["hw_s01_attempt_2026-02-09-23-00-00_", "hw_s01_attempt_2026-02-10-01-00-00_"],
        ["1-5 - s01 - Mar 9, 2026 1205 AM/", "1-5 - s01 - Mar 9, 2026 926 AM/"],
        ["1-5 - s01 - Mar 29, 2026 926 PM/", "1-5 - s01 - Apr 1, 2026 1205 PM/"],
    ] {
        let course = course();
        course
            .write(&format!("class/{early}q1.txt"), RIGHT)
            .write(&format!("class/{early}q2.txt"), RIGHT)
            .write(&format!("class/{late}q1.txt"), WRONG);
        let results = course.json(&["grade"]);
        assert_eq!(rows(&results, &["student", "verdict"]), ["s01 incorrect", "s01 missing"]);
        assert_eq!(
            (codes(&results["results"][1]), strings(&results["unmatched"]).len()),
            (vec!["several-attempts"], 2)
        );
        assert!(course.run(&["grade"]).stdout.contains("s01: there are 2 attempts; the latest"));
    }
}

#[test]
fn names_ids_teams_and_late_marks_are_kept() {
    let course = Folder::course(&[("q", ENDS_IN_A)]);
    for name in [
        "s01_LATE_11_900_q.txt",
        "twin_12_901_q.txt",
        "twin_13_902_q.txt",
        "LATE_anon_x7Yz_903_q.txt",
        "team_1_4321_904_q.txt",
        "Default team_assignsubmission_file/q.txt",
        "submission_5/q.txt",
    ] {
        course.write(&format!("class/{name}"), RIGHT);
    }
    course.write(
        "class/submission_metadata.yml",
        "submission_5:\n  submitters:\n  - name: s02\n    sid: 22\n  - name: s03\n",
    );
    assert_eq!(
        rows(&course.json(&["grade"]), &["student", "student_id", "late", "team", "verdict"]),
        [
            "Default team null null null correct",
            "anon_x7Yz null true null correct",
            "s01 11 true null correct",
            "s02 22 null submission_5 correct",
            "s03 null null submission_5 correct",
            "team_1 4321 null null correct",
            "twin (12) 12 null null correct",
            "twin (13) 13 null null correct",
        ]
    );
}

#[test]
fn typed_answers_are_read_out_of_their_html() {
    let course = course();
    course.write("class/s01_11_text.html", "<html><head><title>x</title></head><body><h1>q2: s01</h1><p>Q1:</p><p>S -&gt; aS | bS<br>S&nbsp;&rarr; a</p><p>q2: (a|b)<sup>*</sup></p></body></html>");
    course.write(
        "class/s02_12_assignsubmission_onlinetext/onlinetext.html",
        "<!DOCTYPE html><html><body><p>(a|b)*a</p></body></html>",
    );
    let results = course.json(&["grade"]);
    assert_eq!(rows(&results, &["student", "verdict"]), ["s01 correct", "s01 incorrect", "s02 missing", "s02 missing"]);
    assert_eq!(strings(&results["unmatched"]), ["s02_12_assignsubmission_onlinetext/onlinetext.html"]);
    assert_eq!(rows(&course.json(&["grade", "--only", "q1"]), &["verdict"]), ["correct", "correct"]);
}

#[test]
fn a_roster_adds_only_those_who_are_absent() {
    let course = Folder::course(&[("q", ENDS_IN_A)]);
    course
        .write("class/onestudent_11_900_q.txt", RIGHT)
        .write("class/Student Two_7_assignsubmission_file/q.txt", RIGHT)
        .write("class/guest/q.txt", RIGHT);
    course.write("roster.csv", "Student,ID,Section\n    Points Possible,,\n\"One, Student\",11,A\n\"Two, Student\",12,A\n\"Three, Student\",13,A\n");
    let results = course.json(&["grade", "--roster", "roster.csv"]);
    assert_eq!(
        rows(&results, &["student", "verdict"]),
        ["Student Two correct", "Three, Student missing", "guest correct", "onestudent correct"]
    );
    assert_eq!(codes(&results), ["not-on-roster"]);
}
