//! What an export may and may not change in a gradebook. Every name here is made up.

use serde_json::json;

use crate::support::*;

const CANVAS: &str = "Student,ID,SIS Login ID,Section,HW 1 (55)\n    Points Possible,,,,10.00\n\
    \"One, Student\",1001,s01,S1,\n\"Two, Student\",1002,s02,S1,\n\"Three, Student\",1003,s03,S1,EX\n\"Four, Student\",1004,s04,S1,9.00\n";
const TEAMS: &str = "Identifier,Full name,Group,Grade,Maximum grade\nParticipant 8,Student One,Team A,,10.00\n\
    Participant 9,Student Two,Team A,,10.00\nParticipant 10,Student Three,Team B,,10.00\nParticipant 11,Student Four,Team B,,10.00\n";
const ROSTER: [&str; 2] = ["--roster", "book.csv"];

fn export(files: &[(&str, &str)], book: &str, flags: &[&str]) -> (Folder, Output) {
    let course = Folder::course(&[("q", ENDS_IN_A)]);
    course.write("d.zip", zip(files)).write("book.csv", book);
    let output = course
        .run(&[&["grade", "d.zip", "--out", "out", "--gradebook", "book.csv", "--assignment", "HW 1"], flags].concat());
    (course, output)
}

/// Two columns of a file in `out`, without the header.
fn cells(course: &Folder, file: &str, headings: [&str; 2]) -> Vec<String> {
    let text = course.read(&format!("out/{file}"));
    let mut reader = csv::Reader::from_reader(text.as_bytes());
    let columns = headings.map(|heading| reader.headers().unwrap().iter().position(|own| own == heading).unwrap());
    reader.records().map(Result::unwrap).map(|row| format!("{} {}", &row[columns[0]], &row[columns[1]])).collect()
}

fn canvas_grades(course: &Folder) -> Vec<String> {
    cells(course, "canvas.csv", ["ID", "HW 1 (55)"])
}

fn moodle_grades(course: &Folder) -> Vec<String> {
    cells(course, "moodle.csv", ["Full name", "Grade"])
}

fn feedback_folders(course: &Folder) -> Vec<String> {
    let Ok(file) = std::fs::File::open(course.path("out/moodle-feedback.zip")) else { return Vec::new() };
    let mut archive = zip::ZipArchive::new(file).unwrap();
    let names = (0..archive.len()).map(|at| archive.by_index(at).unwrap().name().unwrap().into_owned());
    names.filter_map(|name| name.strip_suffix("_assignsubmission_file/feedback.txt").map(str::to_owned)).collect()
}

#[test]
fn an_excusal_and_an_absent_students_grade_are_left_and_named() {
    let (course, output) = export(&[("onestudent_1001_900_q.txt", RIGHT)], CANVAS, &ROSTER);
    assert_eq!(canvas_grades(&course), ["1002 0.00", "1001 10.00"]);
    for told in [
        "`Three, Student`, since they are excused",
        "gives zero to `Two, Student`",
        "`Four, Student`, since they have a grade already",
        "`canvas.csv` fills 2 cells, changes 0 and leaves 2.",
    ] {
        assert!(output.stdout.contains(told), "{}", output.stdout);
    }
    let saved: serde_json::Value = serde_json::from_str(&course.read("out/results.json")).unwrap();
    assert_eq!(saved["export"], json!({ "file": "canvas.csv", "filled": 2, "changed": 0, "left": 2 }));
}

#[test]
fn work_changes_a_grade_but_not_an_excusal_and_a_scan_changes_neither() {
    let (course, output) = export(&[("s03/q.txt", RIGHT), ("s04/q.txt", RIGHT)], CANVAS, &[]);
    assert_eq!(canvas_grades(&course), ["1004 10.00"]);
    assert!(
        output.stdout.contains("`Four, Student` (9.00 to 10.00)") && output.stdout.contains("changes 1 and leaves 3")
    );
    for scan in ["s04/scan.pdf", "s04/q.pdf"] {
        assert_eq!(canvas_grades(&export(&[(scan, "%PDF-")], CANVAS, &[]).0), [""; 0]);
    }
}

#[test]
fn a_canvas_group_brings_no_zeros_unless_the_roster_knows_its_members() {
    let files = [("team1_1001_90001_q.txt", RIGHT)];
    let (course, output) = export(&files, CANVAS, &ROSTER);
    assert_eq!(canvas_grades(&course), ["1001 10.00"]);
    assert!(output.stdout.contains("marks a group"), "{}", output.stdout);

    course.write(
        "groups.csv",
        "name,canvas_user_id,group_name\nStudent One,1001,Team 1\nStudent Four,1004,Team 1\nStudent Two,1002,Team 2\n",
    );
    course.run(&[
        "grade",
        "d.zip",
        "--out",
        "out",
        "--gradebook",
        "book.csv",
        "--assignment",
        "HW 1",
        "--roster",
        "groups.csv",
    ]);
    assert_eq!(canvas_grades(&course), ["1002 0.00", "1001 10.00", "1004 10.00"]);
}

#[test]
fn an_anonymous_download_is_refused_with_a_roster() {
    let (course, output) = export(&[("anon_AbC12_90001_q.txt", RIGHT)], CANVAS, &ROSTER);
    assert!(output.status == 2 && output.stderr.contains("anonymous"), "{}", output.stderr);
    assert!(!course.path("out").exists());
}

#[test]
fn two_assignments_of_one_title_need_the_id() {
    let book = "Student,ID,Section,HW 1 (55),HW 1 (77)\nPoints Possible,,,10,20\ns01,1,A,,\n";
    let (course, output) = export(&[("s01/q.txt", RIGHT)], book, &[]);
    assert!(output.status == 2 && output.stderr.contains("`HW 1 (55)` or `HW 1 (77)`"), "{}", output.stderr);
    course.run(&["grade", "d.zip", "--out", "out", "--gradebook", "book.csv", "--assignment", "HW 1 (77)"]);
    assert_eq!(cells(&course, "canvas.csv", ["ID", "HW 1 (77)"]), ["1 20.00"]);
}

#[test]
fn a_spreadsheets_ways_with_numbers_change_no_grade() {
    let book =
        "Student,ID,Section,HW 1 （55）\nPoints Possible,,,２０\nOne,\"1,001\",A,\nTwo,1002.0,A,ＥＸ\nTotal,2003,,\n";
    let (course, output) = export(&[("one_1001_900_q.txt", RIGHT), ("two_1002_901_q.txt", RIGHT)], book, &ROSTER);
    assert_eq!(canvas_grades(&course), ["1001 20.00"]);
    assert!(output.stdout.contains("fills 1 cell, changes 0 and leaves 1."));
}

#[test]
fn totals_that_cannot_be_scaled_are_told() {
    for maxima in ["", "Points Possible,,,\n", "Points Possible,,,0.00\n"] {
        let (_, output) =
            export(&[("s01/q.txt", RIGHT)], &format!("Student,ID,Section,HW 1 (55)\n{maxima}s01,1,A,\n"), &[]);
        assert!(output.stdout.contains("so totals stay out of 10"), "{maxima}: {}", output.stdout);
    }
}

#[test]
fn a_moodle_row_whose_name_and_number_disagree_is_left() {
    let files =
        [("Student One_11_assignsubmission_file/q.txt", RIGHT), ("Student Two_12_assignsubmission_file/q.txt", WRONG)];
    for [one, two] in [[12, 11], [31, 32]] {
        let book = format!(
            "Identifier,Full name,Grade,Maximum grade\nParticipant {one},Student One,,10\nParticipant {two},Student Two,,10\n"
        );
        let (course, output) = export(&files, &book, &[]);
        assert_eq!(course.read("out/moodle.csv"), book);
        assert_eq!(output.stdout.matches("a name and a number that do not agree").count(), 2);
        assert_eq!(feedback_folders(&course), [""; 0]);
    }
}

#[test]
fn blind_marking_goes_by_the_number() {
    let files =
        [("Participant_11_assignsubmission_file/q.txt", RIGHT), ("Participant_12_assignsubmission_file/q.txt", WRONG)];
    let (course, _) =
        export(&files, "Identifier,Grade,Maximum grade\nParticipant 12,,10\nParticipant 11,,10\n", &ROSTER);
    assert_eq!(cells(&course, "moodle.csv", ["Identifier", "Grade"]), ["Participant 12 0.00", "Participant 11 10.00"]);
}

#[test]
fn moodle_teams_keep_their_own_numbers_and_every_member_gets_the_grade() {
    let files = [("Team A_7_assignsubmission_file/q.txt", RIGHT), ("Team B_8_assignsubmission_file/q.txt", WRONG)];
    let grades = ["Student One 10.00", "Student Two 10.00", "Student Three 0.00", "Student Four 0.00"];
    for (flags, names) in [
        (&[][..], ["Team A ", "Team B "]),
        (&ROSTER, ["Team A Student One; Student Two", "Team B Student Three; Student Four"]),
    ] {
        let (course, _) = export(&files, TEAMS, flags);
        assert_eq!(moodle_grades(&course), grades);
        assert_eq!(feedback_folders(&course), ["Team A_7", "Team B_8"]);
        assert_eq!(cells(&course, "grades.csv", ["student", "name"]), names);
    }
    // A plain folder has no group's number, and a participant's would reach another team.
    let (course, output) = export(&[("Team A/q.txt", RIGHT), ("Team B/q.txt", WRONG)], TEAMS, &ROSTER);
    assert_eq!((moodle_grades(&course), feedback_folders(&course)), (grades.map(str::to_owned).to_vec(), vec![]));
    assert!(output.stdout.contains("has no pages for `Team A` and `Team B`"));

    let (course, _) = export(&[("Team A-Student One_8_assignsubmission_file_/q.txt", RIGHT)], TEAMS, &[]);
    assert_eq!(moodle_grades(&course)[..2], ["Student One 10.00", "Student Two "]);
}

#[test]
fn a_scale_gets_only_comments() {
    let book =
        "Identifier,Full name,Grade,Scale,Feedback comments\nParticipant 1,s01,,\"Not yet competent\nCompetent\",\n";
    let (course, output) = export(&[("s01/q.txt", RIGHT)], book, &[]);
    assert_eq!(cells(&course, "moodle.csv", ["Grade", "Feedback comments"]), [" Results:<br>q: 10/10, correct"]);
    assert!(output.stdout.contains("graded on a scale") && output.stdout.contains("fills 0 cells"));
}

#[test]
fn a_worksheet_keeps_what_people_wrote_and_nothing_that_could_break_it() {
    let book = "Identifier,Full name,Grade,Maximum grade,Grade can be changed,Online text,Feedback comments\n\
        Participant 1,s01,4,10,Yes,\"S -> 1S, see \\ \",\"See me.<br>Results:<br>q: 4/10\"\n\
        Participant 2,s02,5,10,No,,\n\
        Participant 3,s03,6,10,Yes,,\"On paper, \\ \"\n";
    let (course, output) = export(&[("s01/q.txt", RIGHT), ("s02/q.txt", RIGHT)], book, &ROSTER);
    let expected = "Identifier,Full name,Grade,Maximum grade,Grade can be changed,Feedback comments\n\
        Participant 1,s01,10.00,10,Yes,\"See me.<br>Results:<br>q: 10/10, correct\"\n\
        Participant 2,s02,5,10,No,\n\
        Participant 3,s03,6,10,Yes,\"On paper, &#92;\"\n";
    assert_eq!(course.read("out/moodle.csv"), expected);
    assert!(output.stdout.contains("`s02`, since their grade is locked"));
    assert!(output.stdout.contains("Upload it before `moodle-feedback.zip`"), "{}", output.stdout);
    assert_eq!(feedback_folders(&course), ["s01_1", "s02_2"]);
}
