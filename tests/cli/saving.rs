//! However a file was saved, it means what the clean file means.

use crate::support::*;

/// The ways in which editors and word processors save text, each with a name.
fn savings(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let utf16 =
        |mark: &str, bytes: fn(u16) -> [u8; 2]| format!("{mark}{text}").encode_utf16().flat_map(bytes).collect();
    vec![
        ("BOM", format!("\u{feff}{text}").into()),
        ("UTF-16 LE", utf16("\u{feff}", u16::to_le_bytes)),
        ("UTF-16 BE", utf16("\u{feff}", u16::to_be_bytes)),
        ("UTF-16 with no BOM", utf16("", u16::to_le_bytes)),
        ("Windows-1252", text.chars().map(|c| u8::try_from(c).unwrap()).collect()),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("no last line end", text.trim_end().into()),
        ("blank lines and trailing spaces", format!("\n\n{}\n", text.replace('\n', "  \n\n")).into()),
        ("non-breaking spaces", text.replace(' ', "\u{a0}").into()),
        ("zero-width spaces", text.replace('\n', "\u{200b}\n").into()),
        ("decomposed accents", text.replace('é', "e\u{301}").into()),
    ]
}

const EXERCISE: &str = "title = \"Café crème\"\nalphabet = [\"a\", \"é\"]\n[reference]\nregex = \"(a|é)*é\"\n";

#[test]
fn answers() {
    let course = Folder::course(&[("q", EXERCISE)]);
    for clean in [
        "# Réponse à la première question\nS -> aS | éS | é\n",
        "# Réponse à la première question\n(a | é)* é\n",
        "start: début\naccept: arrivée\ndébut a, é -> début\ndébut é -> arrivée\n",
        "  a é\n-> début début arrivée\n* arrivée début arrivée\n",
        "[automaton]\nstart = \"début\"\naccept = [\"arrivée\"]\n[automaton.transitions]\n\"début\" = { a = \"début\", \"é\" = [\"début\", \"arrivée\"] }\n",
        "digraph {\ns -> début\narrivée [shape=doublecircle]\ndébut -> début [label=\"a, é\"]\ndébut -> arrivée [label=\"é\"]\n}\n",
        "% Réponse à la première question\n\\node[state, initial] (p) {};\n\\node[state, accepting] (q) {};\n\\path (p) edge node {a, é} (p) edge node {é} (q);\n",
        &jflap(2, &["0:a:0", "0:é:0", "0:é:1"]).replace("name=\"q", "name=\"première étape "),
    ] {
        for (way, bytes) in savings(clean) {
            let result = course.check(bytes, &[]);
            // XML's own syntax allows none but plain spaces, so there the message has to say so.
            let is_named = clean.starts_with("<?xml")
                && result["verdict"] == "invalid"
                && codes(&result) == ["syntax"]
                && way.contains("spaces");
            assert!(result["verdict"] == "correct" || is_named, "{way}: {clean}\n{result}");
            assert_eq!(codes(&result).contains(&"guessed-encoding"), way == "Windows-1252", "{way}: {clean}");
        }
    }
}

#[test]
fn a_greek_code_page_keeps_its_epsilon() {
    let result = Folder::course(&[("q", ENDS_IN_A)]).check(b"S -> aS | bS | aA\r\nA -> \xE5\r\n", &[]);
    assert_eq!((result["verdict"].as_str().unwrap(), codes(&result)), ("correct", vec!["guessed-encoding"]));
}

#[test]
fn exercises_and_grader_toml() {
    let manifest = "format = 1\nname = \"Théorie des langages\"\nsubmissions = \"class\"\n[defaults]\npoints = 7\n";
    let curly = |text: &str| {
        text.replace("= \"", "= “").replace("[\"", "[“").replace(", \"", ", “").replace('"', "”").into_bytes()
    };
    for ((way, exercise), (_, manifest)) in savings(EXERCISE)
        .into_iter()
        .chain([("curly quotes", curly(EXERCISE))])
        .zip(savings(manifest).into_iter().chain([("", curly(manifest))]))
    {
        let course = Folder::course(&[]);
        course.write("exercises/q.toml", exercise).write("grader.toml", manifest).write("class/s01/q.txt", "(a|é)*é");
        assert_eq!(rows(&course.json(&["grade"]), &["verdict", "score"]), ["correct 7"], "{way}");
    }
}

#[test]
fn rosters() {
    let course = Folder::course(&[("q", ENDS_IN_A)]);
    course.write("class/s01/q.txt", RIGHT);
    let clean = "Username,Full name\ns01,Étudiant numéro un\ns02,Étudiant numéro deux\n";
    let others = [
        ("semicolons", clean.replace(',', ";")),
        ("tabs", clean.replace(',', "\t")),
        ("a title and empty rows", format!("Class list,\n,\n{clean},\n")),
        (
            "every cell quoted",
            format!("\"{}", clean.replace(',', "\",\"").replace('\n', "\"\n\"")).trim_end_matches('"').to_owned(),
        ),
        ("no header", clean.split_once('\n').unwrap().1.to_owned()),
    ];
    for (way, bytes) in savings(clean).into_iter().chain(others.map(|(way, text)| (way, text.into_bytes()))) {
        let results = course.write("roster.csv", bytes).json(&["grade", "--roster", "roster.csv"]);
        assert_eq!(
            rows(&results, &["student", "name", "verdict"]),
            ["s01 Étudiant numéro un correct", "s02 Étudiant numéro deux missing"],
            "{way}"
        );
    }
}

#[test]
fn documents_are_named_for_what_they_are() {
    let course = Folder::course(&[("q", ENDS_IN_A)]);
    for (bytes, kind) in [
        (b"%PDF-1.7\n".to_vec(), "a PDF"),
        (b"\xFF\xD8\xFF\xE0\0\x10JFIF".to_vec(), "a photo"),
        (b"\x89PNG\r\n\x1a\n".to_vec(), "a picture"),
        (zip(&[("word/document.xml", "")]), "a Word document"),
        (b"{\\rtf1 S -> a}".to_vec(), "a rich-text (RTF) document"),
        (b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0".to_vec(), "a binary file"),
    ] {
        let result = course.check(bytes, &[]);
        assert_eq!(
            result["diagnostics"][0]["message"],
            format!("this is {kind}; hand in a JFLAP file or a plain-text file instead")
        );
    }
}

#[test]
fn a_file_in_the_way_is_kept() {
    let folder = Folder::course(&[("q", ENDS_IN_A)]);
    folder.write("class/s01/q.txt", RIGHT).write("out/grades.csv", "mine");
    assert!(folder.run(&["grade", "--out", "out"]).stderr.contains("kept-file"));
    folder.write("class/s01/q.txt", WRONG);
    assert!(!folder.run(&["grade", "--out", "out"]).stderr.contains("kept-file"));
    assert_eq!(folder.read("out/grades.csv.kept-1"), "mine");
}
