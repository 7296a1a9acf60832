//! Seeded classes from a grammar of layouts, with known owners: every answer goes to its owner,
//! and every grade to its owner's row, or the run says that it cannot tell.
//!
//! `NERODE_CLASSES` and `NERODE_FIRST_SEED` choose which classes are tried.

mod generate;

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;

use crate::support::*;
use generate::{Class, EXERCISES, List};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Ending {
    Right,
    RightButInDoubt,
    /// Nothing tells `monday/s01`, with one student in it, from `s01/monday`.
    NamedAfterAnotherFolder,
    WrongAndInDoubt,
    Stopped,
}

fn is_in_doubt(result: &Value) -> bool {
    let about_owners = ["guessed-layout", "guessed-student", "ambiguous-student", "not-on-roster"];
    result["review"]
        .as_array()
        .into_iter()
        .flatten()
        .any(|doubt| about_owners.iter().any(|code| doubt["code"] == *code))
}

/// Panics if an answer is misplaced with no doubt. Returns the worst that befalls any.
fn check_answers(class: &Class, results: &Value) -> Ending {
    let mut by_student: BTreeMap<&str, Vec<&Value>> = BTreeMap::new();
    for result in results["results"].as_array().unwrap() {
        by_student.entry(result["student"].as_str().unwrap()).or_default().push(result);
    }
    let files_of = |results: &[&Value]| -> BTreeSet<String> {
        results.iter().filter_map(|result| result["file"].as_str()).map(str::to_owned).collect()
    };
    let mut worst = Ending::Right;
    for unit in &class.units {
        let is_theirs = |results: &&Vec<&Value>| !files_of(results).is_disjoint(&unit.all_files);
        let holders: Vec<&Vec<&Value>> = by_student.values().filter(is_theirs).collect();
        let is_whole =
            holders.len() == unit.results && holders.iter().all(|results| files_of(results) == unit.to_grade);
        let is_named = holders.iter().all(|results| unit.is_called(results[0]["student"].as_str().unwrap()));
        if is_whole && is_named {
            continue;
        }
        let folder = |results: &&Vec<&Value>| results[0]["student"].as_str().unwrap().to_owned();
        if is_whole
            && holders
                .iter()
                .map(folder)
                .all(|folder| unit.to_grade.iter().all(|path| path.split('/').any(|part| part == folder)))
        {
            worst = worst.max(Ending::NamedAfterAnotherFolder);
            continue;
        }
        worst = Ending::WrongAndInDoubt;
        // If none of their files is graded, they lost to those of someone whom they were taken for.
        let losers = results["unmatched_details"].as_array().unwrap().iter();
        let losers = losers.filter(|file| unit.to_grade.contains(file["file"].as_str().unwrap()));
        let takers: Vec<&Vec<&Value>> =
            losers.filter_map(|file| by_student.get(file["student"].as_str()?)).chain(holders).collect();
        let is_told =
            !takers.is_empty() && takers.iter().all(|results| results.iter().any(|result| is_in_doubt(result)));
        assert!(is_told, "{:?} is misplaced, among {:?}", unit.to_grade, by_student.keys());
    }
    worst
}

/// Panics if a row gets another's grade, or loses what it had, or is left empty in silence.
fn check_gradebook(class: &Class, course: &Folder, results: &Value) {
    let (file, id, grade) = if class.list == List::Moodle { ("moodle.csv", 0, 3) } else { ("canvas.csv", 1, 4) };
    let text = course.read(&format!("out/{file}"));
    let rows: Vec<csv::StringRecord> =
        csv::Reader::from_reader(text.as_bytes()).records().map(Result::unwrap).collect();
    let warnings = results["diagnostics"].as_array().unwrap().iter().filter(|each| each["severity"] == "warning");
    let is_warned = warnings.count() > 0;
    for (at, person) in class.people.iter().enumerate() {
        let mut own = rows.iter().filter(|row| row[id].trim_start_matches("Participant ") == person.id.to_string());
        let written = own.next().map_or(person.cell, |row| &row[grade]);
        assert!(own.next().is_none(), "{person:?} has two rows");
        let unit = class.units.iter().find(|unit| unit.members.contains(&at));
        let expected = match unit {
            _ if person.cell == "EX" => person.cell.to_owned(),
            Some(unit) => format!("{}.00", unit.total),
            None if person.cell.is_empty() && class.has_roster => "0.00".to_owned(),
            None => person.cell.to_owned(),
        };
        // Canvas itself passes a group's grade on from the member who stands for it.
        let is_passed_on = unit.is_some_and(|unit| class.is_canvas_download && unit.members[0] != at);
        let is_left = written == person.cell && (is_warned || is_passed_on);
        assert!(written == expected || is_left, "{person:?} gets {written:?}, not {expected:?}:\n{text}");
    }
}

fn grade(class: &Class) -> Ending {
    let course = Folder::course(&[]);
    for (id, points) in EXERCISES {
        course.write(&format!("exercises/{id}.toml"), format!("points = {points}\n{ENDS_IN_A}"));
    }
    course.write("d.zip", class.zip()).write("book.csv", class.gradebook());
    let mut arguments = vec!["grade", "d.zip", "--json", "--feedback", "verdict", "--jobs", "1"];
    if class.list != List::None {
        arguments.extend(["--out", "out", "--gradebook", "book.csv", "--assignment", "HW"]);
    }
    if class.has_roster {
        arguments.extend(["--roster", "book.csv"]);
    }
    let output = course.run(&arguments);
    if output.status != 0 {
        assert!((output.stdout + &output.stderr).contains("unclear-layout"), "{}", output.stderr);
        return Ending::Stopped;
    }
    let results = output.json();
    let ending = check_answers(class, &results);
    if class.list != List::None && ending != Ending::WrongAndInDoubt {
        check_gradebook(class, &course, &results);
    }
    if ending != Ending::Right {
        return ending;
    }
    if results["results"].as_array().unwrap().iter().any(is_in_doubt) { Ending::RightButInDoubt } else { Ending::Right }
}

#[test]
fn every_answer_goes_to_its_owner_or_the_run_says_that_it_cannot_tell() {
    let setting = |name: &str, usual: u64| std::env::var(name).map_or(usual, |number| number.parse().unwrap());
    let (first, count) = (setting("NERODE_FIRST_SEED", 0), setting("NERODE_CLASSES", 300));
    let mut endings: BTreeMap<Ending, u64> = BTreeMap::new();
    let mut silent = Vec::new();
    for seed in first..first + count {
        let class = generate::class(&mut fastrand::Rng::with_seed(seed));
        match std::panic::catch_unwind(|| grade(&class)) {
            Ok(ending) => *endings.entry(ending).or_default() += 1,
            Err(_) => {
                eprintln!("seed {seed}, roster {}, {:?}: {:?}", class.has_roster, class.list, class.paths());
                silent.push(seed);
            }
        }
    }
    println!("{endings:?}");
    assert_eq!(silent, [0; 0], "these seeds go wrong in silence");
    // Doubting everything would pass the rest.
    assert!(endings[&Ending::Right] * 4 >= count * 3, "{endings:?}");
}
