//! The ways in which a class is sped up change nothing in its results.

use crate::support::*;

/// Made-up students, many of whom give the same answers.
fn class() -> Vec<(String, String)> {
    let answers = [RIGHT, WRONG, "(a|b", "a*c", "S -> aS | bS | b"].map(str::to_owned);
    let answer = |student: usize, exercise: usize| match (student + exercise) % 7 {
        5 | 6 => jflap(2 + student % 3, &["0:a:1", "1:b:0"]),
        typed => answers[typed].clone(),
    };
    let files = (0..60).flat_map(|student| [1, 2].map(|exercise| (student, exercise)));
    files.map(|(student, exercise)| (format!("s{student:02}/q{exercise}.txt"), answer(student, exercise))).collect()
}

fn course() -> Folder {
    let folder = Folder::course(&[("q1", ENDS_IN_A), ("q2", "alphabet = ['a', 'b']\nreference.regex = '(a|b)*b'")]);
    class().iter().for_each(|(name, text)| _ = folder.write(&format!("class/{name}"), text));
    folder
}

#[test]
fn a_zip_on_many_threads_prints_what_a_folder_on_one_saves() {
    let folder = course();
    folder.write("class.zip", zip(&class()));
    assert_eq!(folder.run(&["grade", "class", "--jobs", "1", "--feedback", "solution", "--out", "out"]).status, 0);
    let printed = folder.run(&["grade", "class.zip", "--jobs", "8", "--feedback", "solution", "--json"]);
    assert_eq!(printed.json()["results"].as_array().unwrap().len(), 120);
    assert_eq!(printed.stdout, folder.read("out/results.json"));
}

#[test]
fn each_of_those_who_share_an_answer_is_told_only_of_their_own_file() {
    let results = course().json(&["grade", "class", "--feedback", "solution"]);
    let mut mentions = 0;
    for result in results["results"].as_array().unwrap() {
        let text = result.to_string();
        assert_eq!(text.matches(".txt").count(), text.matches(result["file"].as_str().unwrap()).count(), "{text}");
        mentions += text.matches(".txt").count() - 1;
    }
    assert!(mentions > 100, "{mentions}");
}

#[test]
fn an_empty_class_prints_what_it_saves() {
    let folder = Folder::course(&[("q1", ENDS_IN_A)]);
    folder.write("class/stray.txt", "a");
    folder.run(&["grade", "class", "--out", "out"]);
    assert_eq!(folder.run(&["grade", "class", "--json"]).stdout, folder.read("out/results.json"));
}

#[test]
fn a_damaged_entry_of_a_zip_costs_only_its_own_student() {
    let mut archive = zip(&[("s01/q1.txt", RIGHT), ("s02/q1.txt", RIGHT), ("s03/q1.txt", RIGHT)]);
    let headers: Vec<usize> = (0..archive.len()).filter(|&at| archive[at..].starts_with(b"PK\x03\x04")).collect();
    archive[headers[1]] = b'X';
    let results = Folder::course(&[("q1", ENDS_IN_A)]).write("class.zip", archive).json(&["grade", "class.zip"]);
    assert_eq!(rows(&results, &["student", "verdict"]), ["s01 correct", "s02 invalid", "s03 correct"]);
}
