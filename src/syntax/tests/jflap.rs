//! JFLAP's files, as meant and as JFLAP itself reads them.

use super::{check_readings, check_refusals, codes};
use crate::model::{Limits, Source};
use crate::syntax::{self, Options};
use crate::testing::*;

fn classic(kind: &str, body: &str) -> String {
    format!(
        "<?xml version=\"1.0\"?><!--Created with JFLAP 7.1.--><structure>&#13;<type>{kind}</type>{body}</structure>"
    )
}

/// Two states, and one move from the first, which starts, to the second, which accepts.
fn one_move(label: &str) -> String {
    let states = "<state id=\"3\" name=\"p\"><initial/></state><state id=\"7\"><final/></state>";
    classic(
        "fa",
        &format!(
            "<automaton>{states}<transition><from>3</from><to>7</to><read>{label}</read></transition></automaton>"
        ),
    )
}

fn grammar(rows: &[(&str, &str)]) -> String {
    classic(
        "grammar",
        &rows
            .iter()
            .map(|(left, right)| format!("<production><left>{left}</left><right>{right}</right></production>"))
            .collect::<String>(),
    )
}

fn regex(expression: &str) -> String {
    classic("re", &format!("<expression>{expression}</expression>"))
}

pub const VERSION_8: &str = "<structure type=\"editor_panel\"><structure type=\"transition_graph\"><structure mode=\"Multi-Char Default mode\" type=\"fsa\">\
    <structure type=\"transition_set\"><fsa_trans><input>gostop</input><from><name>p</name><id>0</id></from><to><name>q</name><id>1</id></to></fsa_trans>\
    <fsa_trans><input/><from><id>1</id></from><to><id>0</id></to></fsa_trans></structure>\
    <structure type=\"final_states\"><state><name>q</name><id>1</id></state></structure>\
    <structure type=\"start_state\"><state><name>p</name><id>0</id></state></structure>\
    <structure type=\"input_alph\"><symbol>stop</symbol><symbol>go</symbol></structure>\
    <structure type=\"state_set\"><state><name>p</name><id>0</id></state><state><name>q</name><id>1</id></state></structure>\
    </structure></structure></structure>";

#[test]
fn labels_and_fields_are_read_as_they_were_meant() {
    check_readings(&[
        (&one_move(""), "a b", "ε", ""),
        (&one_move("ab"), "a b", "ab", ""),
        (&one_move("a,b"), "a b", "a|b", "comma-label"),
        (&one_move("a, λ"), "", "a|ε", "comma-label typed-lambda"),
        (&one_move("a,b"), "a b ,", "a,b", ""),
        (&one_move(","), "", ",", ""),
        (&one_move("λ"), "a", "ε", "typed-lambda"),
        (&one_move("ε"), "a", "ε", "typed-lambda"),
        (&one_move("λ"), "λ", "\"λ\"", ""),
        (&one_move(" a "), "a", "a", "stray-space"),
        (&one_move(" "), "a", "ε", "stray-space"),
        (&one_move("a b"), "a b", "ab", "ambiguous-split stray-space"),
        (&one_move("[0-2]"), "0 1 2", "0|1|2", ""),
        (&one_move("[+,-]"), "+ -", "[+-]", "range-label"),
        (&one_move("&lt;"), "<", "\"<\"", ""),
        (&grammar(&[("A", "aA | b"), ("A", "λ")]), "a b", "a*b?", "typed-lambda typed-operator"),
        (&grammar(&[("S", "a A"), ("", "a"), ("A", "")]), "a", "a", "skipped-text stray-space"),
        (&regex("(a+!)b*"), "a b", "a?b*", ""),
        (&regex("a | bε"), "a b", "a|b", "stray-space typed-lambda typed-operator"),
        (&regex("a|b"), "a b |", "a\"|\"b", ""),
        (VERSION_8, "", "(\"go\" \"stop\")^+", ""),
        (VERSION_8, "go stop", "(go stop)^+", ""),
        (
            &classic(
                "fa",
                "<state id=\"0\"><name>old</name><initial/><final/></state><transition><from>0</from><to>0</to><read>b</read><read>a</read></transition>",
            ),
            "a",
            "a*",
            "",
        ),
        (
            &classic(
                "fa",
                "<automaton><state id=\"2\"><initial/><final/></state><state id=\"1\"><initial/></state></automaton>",
            ),
            "a",
            "ε",
            "several-starts unreachable-state",
        ),
        (&one_move("a").replace("id=\"7\"", "id=\"7\" name=\"p\""), "a", "a", "duplicate-state"),
    ]);
}

#[test]
fn the_literal_reading_is_jflaps_own() {
    let literal = |text: &str| {
        syntax::read(&Source::new("answer", text), Options { literal: true, ..Options::new(None, &Limits::default()) })
    };
    for (text, expected) in [
        (one_move("0,1"), "0,1"),
        (one_move("a, b"), "a,\" \"b"),
        (one_move("λ"), "\"λ\""),
        (one_move("x[a-c]y"), "a|b|c"),
        (one_move("[ab]"), "∅"),
        (grammar(&[("S", "a|b"), ("S", "λA1"), ("A", "")]), "a\"|\"b|\"λ\"1"),
        (regex("!a+ε|aλb"), "a|\"ε\"\"|\"ab"),
    ] {
        let actual = literal(&text).unwrap().language;
        assert_eq!(canonical(&actual), canonical(&read(expected, "").over(&actual.alphabet)), "{text}");
    }
    for text in [one_move("["), regex("a!"), regex("a+"), regex("()"), regex(""), grammar(&[("S1", "a")])] {
        assert!(matches!(codes(&literal(&text).unwrap_err()).as_str(), "syntax" | "unsupported"), "{text}");
    }
}

#[test]
fn what_cannot_be_graded_is_named() {
    check_refusals(&[
        (&one_move("a").replace("<to>7", "<to>8"), "a", "unknown-state 1:191"),
        (&one_move("a").replace("<initial/>", ""), "a", "no-start 1:94"),
        (&one_move("a").replace("id=\"7\"", "id=\"3\""), "a", "duplicate-state 1:135"),
        (&one_move("a")[..150], "a", "syntax 1:1"),
        ("<?xml version=\"1.0\"?><axiom>a</axiom>", "a", "unsupported 1:22"),
    ]);
    for (text, name) in [
        (classic("turing", ""), "a Turing machine"),
        (classic("turingbb", ""), "a Turing machine"),
        (classic("mealy", ""), "a transducer"),
        (classic("moore", ""), "a transducer"),
        (classic("lsystem", ""), "an L-system"),
        (classic("regular pumping lemma", ""), "pumping-lemma"),
        (VERSION_8.replace("\"fsa\"", "\"block_tm\""), "a Turing machine"),
        ("<structure type=\"lsystem\"><structure type=\"grammar\"/></structure>".to_owned(), "an L-system"),
    ] {
        assert!(try_read(&text, "a").unwrap_err()[0].message.contains(name), "{text}");
    }
}
