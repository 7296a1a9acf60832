//! The table of notations. A new notation is a reader in this folder and a row here.
//!
//! Invariant: a text's content alone decides its notation. Extensions only help to choose among files.

use super::{dot, jflap, tikz, toml_answer, typed};
use crate::model::Form;
use crate::syntax::parts::reader::{Parsed, Reader};
use crate::syntax::text::Text;

const TYPED: &str = "typed text";

struct Row {
    name: &'static str,
    /// What such a file is usually saved as, in lower case and the commonest first.
    extensions: &'static [&'static str],
    /// The slice of a text that is in this notation, if the text is. Every answer that no earlier row
    /// takes passes through this, once for each of its readings, so it must be quick to say no.
    find: fn(&str) -> Option<&str>,
    /// Takes the whole text, and the slice of it that `find` gave.
    parse: fn(&mut Reader<'_>, &Text<'_>, &str) -> Parsed<Form>,
}

/// The first row that finds its notation reads the text; an error there is not passed on to later rows.
/// So a notation that can quote another, as XML and TOML can in their strings, comes before it.
static NOTATIONS: &[Row] = &[
    Row {
        name: "JFLAP",
        extensions: &["jff", "jflap"],
        find: jflap::find,
        parse: |reader, text, xml| jflap::parse(reader, &text.part(xml)),
    },
    Row {
        name: "TOML",
        extensions: &["toml"],
        find: toml_answer::find,
        parse: |reader, text, toml| toml_answer::parse(reader, text, toml, recognise),
    },
    Row {
        name: "DOT",
        extensions: &["dot", "gv"],
        find: dot::find,
        parse: |reader, text, graph| dot::parse(reader, &text.part(graph)),
    },
    Row { name: "TikZ", extensions: &["tex"], find: tikz::find, parse: |reader, text, _| tikz::parse(reader, text) },
    // Grammars, transition lists, tables and regexes have no signature. This row takes any text, so it stays last.
    Row {
        name: TYPED,
        extensions: &["txt", "md", "csv"],
        find: |text| Some(text),
        parse: |reader, text, _| typed::parse(reader, text),
    },
];

/// Reads `text` in the notation that its content shows.
pub fn recognise(reader: &mut Reader<'_>, text: &Text<'_>) -> Parsed<Form> {
    let (row, found) = detect(text.as_str());
    (row.parse)(reader, text, found)
}

/// Whether `text` has the signature of no notation, and so is read line by line.
pub fn is_typed(text: &str) -> bool {
    let (row, _) = detect(text);
    row.name == TYPED
}

fn detect(text: &str) -> (&'static Row, &str) {
    for row in NOTATIONS {
        if let Some(found) = (row.find)(text) {
            return (row, found);
        }
    }
    unreachable!("the last row takes any text")
}

/// The extensions that answers are usually saved under, without their dots, in the order of the table.
pub fn answer_extensions() -> impl Iterator<Item = &'static str> {
    NOTATIONS.iter().flat_map(|row| row.extensions).copied()
}

/// Whether `extension`, in any case and without its dot, is one of the [`answer_extensions`].
pub fn is_answer_extension(extension: &str) -> bool {
    answer_extensions().any(|known| known.eq_ignore_ascii_case(extension))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A text, and the row that reads it.
    const SAMPLES: &[(&str, &str)] = &[
        ("<?xml version=\"1.0\"?><structure/>", "JFLAP"),
        ("<structure><note>\nregex = \"a\"\n</note></structure>", "JFLAP"),
        ("regex = \"a*\"", "TOML"),
        ("automaton = '''\ndigraph { s -> p }\n'''", "TOML"),
        ("digraph { s -> p }", "DOT"),
        ("digraph { p [label=\"\\node state\"] }", "DOT"),
        ("\\node[state] (p) {};", "TikZ"),
        ("<structure> -> a", "typed text"),
        ("graph a -> q", "typed text"),
        ("", "typed text"),
    ];

    #[test]
    fn each_row_takes_its_texts_and_no_others() {
        for (text, name) in SAMPLES {
            assert_eq!(detect(text).0.name, *name, "{text}");
        }
        for row in NOTATIONS {
            assert!(SAMPLES.iter().any(|(_, name)| *name == row.name), "{} has no sample", row.name);
        }
    }

    #[test]
    fn extensions_are_known_in_any_case() {
        assert!(is_answer_extension("jff") && is_answer_extension("TXT"));
        assert!(!is_answer_extension("pdf") && !is_answer_extension(""));
    }
}
