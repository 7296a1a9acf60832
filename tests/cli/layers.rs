//! The rules of the source's layout: imports point down, no files form a cycle, and no match hides a new form.

mod source;

use std::collections::BTreeMap;
use std::path::Path;

use source::Source;

/// From the bottom up. A file may import from its own folder and from those before it.
const LAYERS: [&str; 21] = [
    "model",
    "regular",
    "context_free",
    "language",
    "syntax/text",
    "syntax/write",
    "syntax/parts",
    "syntax/read",
    "syntax/mod.rs",
    "draw",
    "exercise",
    "questions",
    "course",
    "class",
    "grade",
    "report",
    "serve",
    "cli",
    "api.rs",
    "lib.rs",
    "main.rs",
];

/// A new variant of one of these has to be thought of wherever they are matched.
const CLOSED_ENUMS: [&str; 3] = ["Form", "Kind", "Family"];

fn layer_of(file: &str) -> Option<usize> {
    LAYERS.iter().position(|layer| Path::new(file).starts_with(layer))
}

pub fn faults(source: &Source) -> Vec<String> {
    let imports = source.imports();
    let mut faults = Vec::new();
    for (file, imported) in &imports {
        let Some(layer) = layer_of(file) else {
            faults.push(format!("{file} is in no layer"));
            continue;
        };
        for other in imported.iter().filter(|other| layer_of(other) > Some(layer)) {
            faults.push(format!("{file} imports {other}, which is above it"));
        }
    }
    for file in imports.keys() {
        // Each cycle is told from its first file only.
        if let Some(cycle) = shortest_cycle(&imports, file)
            && cycle.iter().min() == Some(file)
        {
            faults.push(format!("a cycle: {} -> {file}", cycle.join(" -> ")));
        }
    }
    for (file, line) in source.catch_all_arms(&CLOSED_ENUMS) {
        faults.push(format!("{file}:{line} has a catch-all arm"));
    }
    faults
}

fn shortest_cycle(imports: &BTreeMap<String, Vec<String>>, start: &String) -> Option<Vec<String>> {
    let mut paths = vec![vec![start.clone()]];
    let mut at = 0;
    while let Some(path) = paths.get(at).cloned() {
        for next in &imports[path.last().unwrap()] {
            if next == start {
                return Some(path);
            }
            if paths.iter().all(|known| known.last() != Some(next)) {
                paths.push([&path[..], std::slice::from_ref(next)].concat());
            }
        }
        at += 1;
    }
    None
}

#[test]
fn the_source_keeps_the_rules() {
    let source = Source::in_folder(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"));
    assert!(source.imports()["grade/batch.rs"].contains(&"exercise/finding.rs".to_owned()));
    assert_eq!(faults(&source).join("\n"), "");
}

#[test]
fn each_way_of_breaking_a_rule_is_seen() {
    let cases: [(&[(&str, &str)], &str); 14] = [
        (&[("turing/mod.rs", "")], "turing/mod.rs is in no layer"),
        (&[("syntax/loose.rs", "")], "syntax/loose.rs is in no layer"),
        (&[("models.rs", "")], "models.rs is in no layer"),
        (
            &[("model/a.rs", "use crate::{cli::{b::B}};"), ("cli/b.rs", "")],
            "model/a.rs imports cli/b.rs, which is above it",
        ),
        (
            &[("model/a.rs", "fn f() { html! { (super::super::cli::b::g()) } }"), ("cli/b.rs", "")],
            "model/a.rs imports cli/b.rs, which is above it",
        ),
        (
            &[
                ("cli/a.rs", "use super::b::B;"),
                ("cli/b.rs", "use super::c; fn f() { c::f() }"),
                ("cli/c.rs", "use super::a::*;"),
            ],
            "a cycle: cli/a.rs -> cli/b.rs -> cli/c.rs -> cli/a.rs",
        ),
        (
            &[("cli/mod.rs", "mod a; struct S; fn f() { a::f() }"), ("cli/a.rs", "use super::S;")],
            "a cycle: cli/a.rs -> cli/mod.rs -> cli/a.rs",
        ),
        (
            &[
                ("cli/mod.rs", "pub use a::A; pub use b::B as C;"),
                ("cli/a.rs", "use super::C;"),
                ("cli/b.rs", "use super::A;"),
            ],
            "a cycle: cli/a.rs -> cli/b.rs -> cli/a.rs",
        ),
        (&[("cli/mod.rs", "pub use a::A; pub use b::B;"), ("cli/a.rs", "use super::B;"), ("cli/b.rs", "")], ""),
        (
            &[
                ("model/a.rs", "// crate::cli::b::B\n#[cfg(test)] mod tests { use crate::cli::b::B; }"),
                ("cli/b.rs", ""),
            ],
            "",
        ),
        (&[("cli/a.rs", "fn f() { match x { Form::Regex(_) => {}\n _ => 1 } }")], "cli/a.rs:2 has a catch-all arm"),
        (
            &[("cli/a.rs", "fn f() { match x { (Kind::Dfa, 1) => f(2), (kind, _) => 1 } }")],
            "cli/a.rs:1 has a catch-all arm",
        ),
        (
            &[("model/a.rs", "impl Form { fn f() { match self { Self::A => 1, other => 2 } } }")],
            "model/a.rs:1 has a catch-all arm",
        ),
        (
            &[(
                "cli/a.rs",
                "fn f() { match x { _ if y => 0, Kind::Dfa => 1, Kind::Nfa => match y { _ => Kind::Dfa } } }",
            )],
            "",
        ),
    ];
    for (files, expected) in cases {
        let source = Source::new(files.iter().map(|(name, text)| (name.to_string(), text.to_string())));
        assert_eq!(faults(&source).join("\n"), expected, "{files:?}");
    }
}
