//! Oversized and hostile files are refused by name, and harm no one else.

use crate::support::*;

#[test]
fn each_limit_is_named_and_can_be_set() {
    let deep = |levels: usize| format!("{}a{}", "(".repeat(levels), ")".repeat(levels));
    for (limit, value, answer) in [
        ("file_bytes", 40, RIGHT.to_owned()),
        ("nesting", 3, deep(4)),
        ("states", 1, RIGHT.to_owned()),
        ("rules", 3, RIGHT.to_owned()),
        ("symbols", 2, "abc".to_owned()),
        ("repetition", 3, "a{4}".to_owned()),
    ] {
        let course = Folder::course(&[("q", ENDS_IN_A)]);
        assert_ne!(course.check(&answer, &[])["verdict"], "invalid");
        let result = course.write("grader.toml", format!("[limits]\n{limit} = {value}")).check(&answer, &[]);
        assert!(
            result["verdict"] == "invalid"
                && result["diagnostics"][0]["message"].as_str().unwrap().ends_with(&format!("(`{limit}`)")),
            "{result}"
        );
    }
    let course = Folder::course(&[("q", ENDS_IN_A)]);
    let nested = format!("{}a{}", "(b|a".repeat(1999), ")*".repeat(1999));
    assert_eq!(course.write("grader.toml", "[limits]\nnesting = 2000").check(nested, &[])["verdict"], "incorrect");
}

#[test]
fn one_students_files_cannot_harm_anothers_grade() {
    let course = Folder::course(&[("q", ENDS_IN_A)]);
    course.write("grader.toml", "submissions = 'class'\n[limits]\nfile_bytes = 300000\narchive_bytes = 1000000\narchive_entries = 50\nbudget = 300000");
    let before = course.write("class/s01/q.txt", RIGHT).write("class/s02/q.txt", WRONG).json(&["grade"]);
    let many = |count: usize, size: usize| {
        zip(&(0..count).map(|copy| (format!("{copy}_q.txt"), vec![b'a'; size])).collect::<Vec<_>>())
    };
    let nested = (0..6).fold(zip(&[("q.txt", RIGHT)]), |inner, _| zip(&[("inner.zip", inner)]));
    for (student, name, content) in [
        ("x1", "q.txt", vec![b'a'; 400_000]),
        ("x2", "q.txt", "(".repeat(100_000).into()),
        ("x3", "q.zip", zip(&[("q.txt", vec![b' '; 5_000_000])])),
        ("x4", "q.zip", many(10, 200_000)),
        ("x5", "q.zip", many(60, 1)),
        ("x6", "q.zip", nested),
        ("x7", "q.zip", b"PK\x03\x04 cut short".to_vec()),
        ("x8", "q.jff", format!("<?xml version=\"1.0\"?>{}", "<a>".repeat(90_000)).into()),
        ("x9", "q.jff", "<?xml version=\"1.0\"?><!DOCTYPE s [<!ENTITY a \"aaaa\"><!ENTITY b \"&a;&a;&a;\">]><structure>&b;</structure>".into()),
    ] {
        course.write(&format!("class/{student}/{name}"), content);
    }
    let after = course.json(&["grade"]);
    assert_eq!(after["results"].as_array().unwrap()[..2], before["results"].as_array().unwrap()[..]);
    let refusals: Vec<String> = after["results"].as_array().unwrap()[2..]
        .iter()
        .map(|result| {
            let message = result["diagnostics"][0]["message"].as_str().unwrap();
            format!(
                "{} {}",
                result["verdict"].as_str().unwrap(),
                message.rsplit_once("(`").map_or(codes(result)[0], |(_, limit)| limit.trim_end_matches("`)"))
            )
        })
        .collect();
    let expected = [
        "file_bytes",
        "nesting",
        "file_bytes",
        "archive_bytes",
        "archive_entries",
        "archive_depth",
        "unreadable",
        "syntax",
        "syntax",
    ];
    assert_eq!(refusals, expected.map(|cause| format!("invalid {cause}")));
}

#[test]
fn an_archive_cannot_reach_into_another_students_folder() {
    let course = Folder::course(&[("q", ENDS_IN_A)]);
    course.write("all.zip", zip(&[("s01/q.txt", WRONG), ("s02/q.txt", RIGHT), ("s02/../s01/q.jff", RIGHT)]));
    let results = course.json(&["grade", "all.zip"]);
    assert_eq!(
        (rows(&results, &["student", "verdict"]), strings(&results["unmatched"]).len()),
        (vec!["s01 incorrect".to_owned(), "s02 correct".to_owned()], 1)
    );
}

#[cfg(unix)]
#[test]
fn links_are_followed_only_within_the_students_own_folder() {
    let course = Folder::course(&[("q", ENDS_IN_A)]);
    for (student, target) in
        [("s01", "draft.txt"), ("s02", "../s01/draft.txt"), ("s03", "../../exercises/q.toml"), ("s04", "q.txt")]
    {
        course.write(&format!("class/{student}/draft.txt"), RIGHT);
        std::os::unix::fs::symlink(target, course.path(&format!("class/{student}/q.txt"))).unwrap();
    }
    std::os::unix::fs::symlink("..", course.path("class/s04/up")).unwrap();
    let results = course.json(&["grade"]);
    assert_eq!(rows(&results, &["student", "verdict"]), ["s01 correct", "s02 invalid", "s03 invalid", "s04 invalid"]);
    assert_eq!(codes(&results["results"][2]), ["link"]);
}

/// A zip in which `@` stands for `q` in names, since no zip writer takes one name twice.
fn zip_with_repeats(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut bytes = zip(files);
    for (name, _) in files {
        let places: Vec<usize> = (0..bytes.len()).filter(|&at| bytes[at..].starts_with(name.as_bytes())).collect();
        for at in places {
            bytes[at..at + name.len()].copy_from_slice(name.replace('@', "q").as_bytes());
        }
    }
    bytes
}

#[test]
fn both_entries_of_one_name_are_listed_and_the_later_is_graded() {
    let (right, wrong) = (RIGHT.as_bytes(), WRONG.as_bytes());
    let inner = zip_with_repeats(&[("q.txt", right), ("@.txt", wrong)]);
    let (earlier, later) = (zip(&[("q.txt", right)]), zip(&[("q.txt", wrong)]));
    let cases = [
        ([("s01/q.txt", right), ("s01/@.txt", wrong)], "s01/q.txt"),
        ([("s01_11_9001_q.txt", right), ("s01_11_9001_@.txt", wrong)], "s01_11_9001_q.txt"),
        ([("s01.zip", &inner[..]), (".DS_Store", b"")], "s01.zip/q.txt"),
        ([("s01/q.zip", &earlier[..]), ("s01/@.zip", &later[..])], "s01/q.zip/q.txt"),
        ([("s01/q.txt", right), ("s01\\q.txt", wrong)], "s01/q.txt"),
        ([("s01/q.txt", right), ("./s01//q.txt", wrong)], "s01/q.txt"),
        ([("s01/é/q.txt", right), ("s01/e\u{301}/q.txt", wrong)], "s01/é/q.txt"),
    ];
    let course = Folder::course(&[("q", ENDS_IN_A)]);
    for (files, path) in cases {
        let download = zip_with_repeats(&[&files[..], &[("s02/q.txt", right)]].concat());
        let results = course.write("all.zip", download).json(&["grade", "all.zip"]);
        assert_eq!(rows(&results, &["student", "verdict"]), ["s01 incorrect", "s02 correct"], "{path}");
        assert_eq!(strings(&results["unmatched"]), [path]);
        assert_eq!(results["results"][0]["review"][0]["code"], "competing-files", "{path}");
    }
}

#[test]
fn a_repeated_entry_counts_towards_the_limit_and_its_copy_raises_no_doubt() {
    let course = Folder::course(&[("q", ENDS_IN_A)]);
    let download = zip_with_repeats(&[("s01/q.txt", RIGHT.as_bytes()), ("s01/@.txt", RIGHT.as_bytes())]);
    // A self-extracting archive has a program in front, which shifts every entry.
    course.write("all.zip", [b"#!/bin/sh\n".as_slice(), &download].concat());
    assert_eq!(rows(&course.json(&["grade", "all.zip"]), &["verdict", "review"]), ["correct null"]);
    let output = course.write("grader.toml", "[limits]\narchive_entries = 1").run(&["grade", "all.zip"]);
    assert!(output.status == 2 && output.stderr.contains("`archive_entries`"), "{}", output.stderr);
}
