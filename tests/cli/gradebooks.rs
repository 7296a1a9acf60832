//! Canvas's and Moodle's gradebook files.

use std::io::Read;

use crate::support::*;

/// Its answer is left undecided by the budget that these tests give.
const HARD: &str = "(a|b)*a|(a|b)*a(a|b){30}a|(a|b)*(aa|bb|ab){12}(a|b){1,900}a";

fn course(names: [&str; 3]) -> Folder {
    let course = Folder::course(&[("q", ENDS_IN_A)]);
    course.write(
        "grader.toml",
        "name = 'HW 1'\nsubmissions = 'class'\n[defaults]\npoints = 10\n[limits]\nbudget = 20000",
    );
    names
        .iter()
        .zip([RIGHT, "a'<''\\'", HARD])
        .for_each(|(name, answer)| _ = course.write(&format!("class/{name}q.txt"), answer));
    course
}

#[test]
fn canvas_gets_its_ids_and_no_blank_grades() {
    let course = course(["onestudent_11_900_", "s02/", "threestudent_13_902_"]);
    assert_eq!(codes(&course.json(&["grade", "--out", "out"])), ["gradebook", "gradebook"]);
    assert_eq!(course.read("out/canvas.csv"), "Student,ID,Section,HW 1\nonestudent,11,,10.00\n");
    let export = "Student,ID,SIS Login ID,Section,Quiz (7),HW 1 (8),Current Score\n    Points Possible,,,,5.00,20.00,(read only)\n\
                  \"One, Student\",11,s01,A,4,,80\n\"-Two, Student\",12,s02,A,4,7,80\n\"Three, Student\",13,s03,A,4,7,80\n\"Four, Student\",14,s04,A,4,7,80\n";
    let european = format!(
        "\u{feff}Grades;;\r\n{}",
        export.replace(", ", "|").replace(',', ";").replace('|', ", ").replace(".00", ",00").replace('\n', "\r\n")
    );
    let utf16: Vec<u8> = format!("\u{feff}{}", export.replace(", ", "|").replace(',', "\t").replace('|', ", "))
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    for saved in [export.as_bytes().to_vec(), european.into_bytes(), utf16] {
        course.write("export.csv", saved).run(&["grade", "--out", "out", "--gradebook", "export.csv"]);
        assert_eq!(
            course.read("out/canvas.csv"),
            "Student,ID,SIS Login ID,Section,HW 1 (8)\n\"One, Student\",11,s01,A,20.00\n\"-Two, Student\",12,s02,A,0.00\n"
        );
    }
    assert_eq!(
        course
            .write("export.csv", export.replace("HW 1", "Other"))
            .run(&["grade", "--out", "out", "--gradebook", "export.csv"])
            .status,
        2
    );
}

fn zipped_names(course: &Folder) -> Vec<String> {
    let mut archive =
        zip::ZipArchive::new(std::fs::File::open(course.path("out/moodle-feedback.zip")).unwrap()).unwrap();
    let count = archive.len();
    let name = |index| {
        let mut file = archive.by_index(index).unwrap();
        assert!(file.read_to_string(&mut String::new()).unwrap() > 0);
        file.name().unwrap().into_owned()
    };
    (0..count).map(name).filter(|name| name.ends_with(".txt")).collect()
}

#[test]
fn moodles_worksheet_is_filled_in_and_otherwise_unchanged() {
    let course = course([
        "Student One_5_assignsubmission_file/",
        "Blue_5_assignsubmission_file/",
        "Student Four_8_assignsubmission_file/",
    ]);
    let header = "Identifier,Full name,Group,Grade,Maximum grade,Last modified (grade),Feedback comments\n";
    let rows = |cells: [&str; 3]| {
        let [one, team, comment] = cells;
        let row = |number: u8, name: &str, group: &str, grade: &str, comment: &str| {
            format!("Participant {number},Student {name},{group},{grade},\"100,00\",-,{comment}\n")
        };
        let own = if one.is_empty() { "" } else { "\"Results:<br>q: 10/10, correct\"" };
        [
            header.to_owned(),
            row(5, "One", "", one, own),
            row(6, "Two", "Blue", team, comment),
            row(7, "Three", "Blue", team, comment),
            row(8, "Four", "", "3", "kept"),
        ]
        .concat()
    };
    course.write("sheet.csv", rows(["", "", ""])).run(&["grade", "--out", "out", "--gradebook", "sheet.csv"]);
    let comment = "\"Results:<br>q: 0/10, wrongly rejects a, and accepts a&lt;&#92; \
        (in doubt: it uses `&lt;`, which is not in the alphabet and may be notation)\"";
    assert_eq!(course.read("out/moodle.csv"), rows(["\"100,00\"", "\"0,00\"", comment]));
    assert_eq!(
        zipped_names(&course),
        ["Blue_5", "Student Four_8", "Student One_5"]
            .map(|folder| format!("{folder}_assignsubmission_file/feedback.txt"))
    );
    assert_eq!(
        course.write("sheet.csv", "Name,Mark\n").run(&["grade", "--out", "out", "--gradebook", "sheet.csv"]).status,
        2
    );
}

#[test]
fn canvas_grades_go_only_where_they_are_told() {
    let folder = Folder::course(&[("q", ENDS_IN_A)]);
    folder.write("class/s01/q.txt", RIGHT);
    let grade = |maximum: &str, flags: &[&str]| {
        let rows = format!("Section,Quiz (7),ID,Student,Midterm (77)\n,5,,Points Possible,{maximum}\nA,4,1,s01,\n");
        folder.write("export.csv", rows).run(&[&["grade", "--out", "out", "--gradebook", "export.csv"], flags].concat())
    };
    assert_eq!(grade("20", &[]).status, 2);
    grade("\"1,000\"", &["--assignment", "Midterm"]);
    let written = folder.read("out/canvas.csv");
    assert_eq!(written.lines().last(), Some("A,1,s01,1000.00"));
    let unscaled = grade("n/a", &["--assignment", "Midterm"]);
    assert!((unscaled.stdout + &unscaled.stderr).contains("is not a number"));
}
