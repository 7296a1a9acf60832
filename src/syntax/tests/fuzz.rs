//! Mutation fuzzing of every parser: any input must give a reading or an error, never a panic.
//!
//! For a long run, set `NERODE_FUZZ_SECONDS`; each test then goes on for that long, and also
//! fails on any input that takes more than a few seconds.

use std::panic::{self, AssertUnwindSafe};
use std::time::{Duration, Instant};

use super::round_trip::{pda_writings, writings};
use crate::class::fuzz_names;
use crate::language::compile::Compiled;
use crate::model::{Budget, Diagnostic, Form, Kind, Limits, Source};
use crate::report::diagnostics;
use crate::report::screen::Screen;
use crate::syntax::text::{decode, html, sheet};
use crate::syntax::{self, Notation, Options, Plus};
use crate::testing::*;

/// Answers are read on threads with this much stack. A test's own thread has too little for the deepest nesting.
const STACK_BYTES: usize = 16 << 20;
/// How many inputs a test tries, unless it is a long run.
const SHORT_RUN: u64 = 1000;
/// In a long run, no input may take this long.
const TOO_SLOW: Duration = Duration::from_secs(5);

#[rustfmt::skip]
const PIECES: [&str; 78] = [
    "(", ")", "[", "]", "{", "}", "<", ">", "|", "*", "+", "?", "^", "-", "->", "→", "::=", "=", ":", ";", ",",
    "\"", "'", "\\", "\\\\", "$", "&", "%", "#", "//", "/*", "_", "`", "```", "\n", "\r", "\t", " ", "\u{a0}",
    "\u{200b}", "\u{301}", "ε", "λ", "Σ", "∅", "∪", "²", "₁", "é", "🙂", "“", "\0", "\u{1b}", "a", "b", "S", "S1",
    "q0", "0", "99", "4294967296", "eps", "start:", "accept:", "states:", "alphabet:", "variables:", "δ(", "\\to",
    "\\text{", "\\begin{", "\\node", "edge", "node", "&#13;", "&amp;", "<read>", "not ",
];

fn mutated(rng: &mut Rng, samples: &[String]) -> Vec<u8> {
    let mut bytes = samples[rng.usize(..samples.len())].clone().into_bytes();
    for _ in 0..rng.usize(1..=5) {
        let at = rng.usize(..=bytes.len());
        let range = at..(at + rng.usize(..12)).min(bytes.len());
        let piece = PIECES[rng.usize(..PIECES.len())].as_bytes();
        let other = samples[rng.usize(..samples.len())].as_bytes();
        match rng.u8(..40) {
            0 => bytes.truncate(at),
            1 => bytes.insert(at, rng.u8(..)),
            2 => drop(bytes.splice(at..at, piece.repeat(rng.usize(..3000)))),
            3 => drop(bytes.splice(at..at, bytes[range].repeat(rng.usize(..600)))),
            4..8 => {
                drop(bytes.splice(range, other.iter().copied().skip(rng.usize(..=other.len())).take(rng.usize(..60))))
            }
            8..16 => drop(bytes.drain(range)),
            16..22 => drop(bytes.splice(range, piece.iter().copied())),
            _ => drop(bytes.splice(at..at, piece.iter().copied())),
        }
    }
    // Most cuts fall inside a character, and few inputs should stop at the decoder.
    if rng.u8(..20) > 0 { String::from_utf8_lossy(&bytes).replace('\u{fffd}', "").into_bytes() } else { bytes }
}

/// `attempt` says whether the input was accepted; some must be, and some not.
fn fuzz(samples: &[String], attempt: impl FnMut(&mut Rng, &Source) -> bool + Send) {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
        let running = thread.spawn_scoped(scope, || fuzz_on_this_thread(samples, attempt)).unwrap();
        if let Err(panic) = running.join() {
            panic::resume_unwind(panic);
        }
    });
}

fn fuzz_on_this_thread(samples: &[String], mut attempt: impl FnMut(&mut Rng, &Source) -> bool) {
    let long_run: Option<u64> = std::env::var("NERODE_FUZZ_SECONDS").ok().map(|seconds| seconds.parse().unwrap());
    // A long run of another length tries other inputs.
    let mut rng = Rng::with_seed(long_run.unwrap_or(0));
    let began = Instant::now();
    let mut accepted = 0;
    let mut refused = 0;
    loop {
        let is_done = match long_run {
            Some(seconds) => began.elapsed().as_secs() >= seconds,
            None => accepted + refused >= SHORT_RUN,
        };
        if is_done {
            break;
        }
        let Ok(decoded) = decode::decode(mutated(&mut rng, samples), "answer") else { continue };
        let started = Instant::now();
        match panic::catch_unwind(AssertUnwindSafe(|| attempt(&mut rng, &decoded.source))) {
            Ok(true) => accepted += 1,
            Ok(false) => refused += 1,
            Err(_) => panic!("panicked on {:?}", decoded.source.text),
        }
        assert!(long_run.is_none() || started.elapsed() < TOO_SLOW, "slow on {:?}", decoded.source.text);
    }
    println!("{refused} inputs refused, {accepted} accepted");
    assert!(refused > 0 && accepted > 0);
}

fn fuzz_notation(notation: Notation, samples: &[String]) {
    let limits = Limits::default();
    let alphabets = ["a b", "0 1", "a b + | # - ( ) * \" ' \\ $ , ε", "a ab b if ->"].map(alphabet);
    fuzz(samples, |rng, source| {
        let plus = [None, Some(Plus::Union), Some(Plus::Repeat)][rng.usize(..3)];
        let options = Options {
            plus,
            literal: rng.u8(..4) == 0,
            is_answer: rng.bool(),
            asked: [Kind::Any, Kind::Regex, Kind::Cfg, Kind::Pda][rng.usize(..4)],
            // A position past the last stands for no alphabet.
            ..Options::new(alphabets.get([0, 0, 1, 2, 3, 4, 4][rng.usize(..7)]), &limits)
        };
        match syntax::read_as(notation, source, options) {
            Ok(reading) => {
                check_prints_safely(&reading.diagnostics);
                _ = Compiled::new(&reading.language, &mut Budget::new(20_000));
                true
            }
            Err(errors) => {
                check_prints_safely(&errors);
                false
            }
        }
    });
}

/// Diagnostics quote the input, whose control characters must not reach a terminal.
fn check_prints_safely(found: &[Diagnostic]) {
    let mut screen = Screen::default();
    diagnostics::all(&mut screen, "", found);
    assert!(!screen.plain().contains(|c: char| c.is_control() && c != '\n'));
}

/// What Nerode itself writes that `wanted` picks, and some writing by other hands.
fn samples(wanted: impl Fn(&Form, &str) -> bool, others: &[&str]) -> Vec<String> {
    let mut samples: Vec<String> = others.iter().cycle().take(40).map(|&text| text.to_owned()).collect();
    for_seeds(40, |rng| {
        let language = random_language(rng, &alphabet("a b"));
        samples.extend(writings(&language).into_iter().filter(|text| wanted(&language.form, text)));
    });
    samples
}

fn is_plain(text: &str) -> bool {
    !text.contains(['=', '\\'])
}

#[test]
fn regexes() {
    let others = ["Question 1\n$(a \\cup b)^{*}[a-b]{2,3}$", "R = {a, b}*\"a\"+(eps|Σ)²", "```\n(a |\n b)+a\n```"];
    fuzz_notation(Notation::Any, &samples(|form, text| matches!(form, Form::Regex(_)) && is_plain(text), &others));
}

#[test]
fn grammars() {
    let others = [
        "My grammar\n1. S → aS1 | <x> 'b'\n2. S1 ::= S' | ε; <x> -> a\n | b\nS' -> 0S1",
        "start: S\nvariables: S, A\n$S \\to aA_{1} \\mid \\lambda$ \\\\",
    ];
    fuzz_notation(Notation::Any, &samples(|form, text| matches!(form, Form::Grammar(_)) && is_plain(text), &others));
}

#[test]
fn lists() {
    let others = ["Q = {p, q}\nstart: {p}\nF = {q}\nδ(p, a) = {p,q}\nq -a,b-> p\n(q, ε) -> \"r s\"\n{p} [a-b] -> ∅"];
    fuzz_notation(Notation::Any, &samples(|_, text| text.contains("accept:"), &others));
}

#[test]
fn pushdown_automata() {
    let other =
        "stack: Z\naccept by: empty stack\nstart: p\nδ(p, a, Z) = {(p, AZ), (q, ε)}\np b, A -> q, ε\nq ε; Z / ε -> q";
    let mut samples = vec![other.to_owned(); 20];
    for_seeds(20, |rng| samples.extend(pda_writings(rng, "a b").1));
    fuzz_notation(Notation::Any, &samples);
}

#[test]
fn answers_as_people_type_them() {
    let corpus = [
        include_str!("../../../tests/cases/regexes.toml"),
        include_str!("../../../tests/cases/grammars.toml"),
        include_str!("../../../tests/cases/automata.toml"),
        include_str!("../../../tests/cases/pushdown.toml"),
    ];
    let mut samples = Vec::new();
    for file in corpus {
        let cases: ::toml::Table = file.parse().unwrap();
        let answers = cases["case"].as_array().unwrap().iter().flat_map(|case| case["answers"].as_array().unwrap());
        samples.extend(answers.map(|answer| answer["text"].as_str().unwrap().to_owned()));
    }
    fuzz_notation(Notation::Any, &samples);
}

#[test]
fn tables() {
    let others = [
        "Title\n| δ | a | b |\n|---|---|---|\n| → *p | {p,q} | |\n| **q** | - | q |",
        ",,a,b\n->,p,\"p,q\",\n*,q,,q",
        "\ta\tb\n->p\tq\t\n*q\t\tq",
    ];
    fuzz_notation(Notation::Any, &samples(|_, text| text.starts_with("  "), &others));
}

#[test]
fn toml() {
    let others = [
        "alphabet = [\"a\", 1]\nregex = \"a\\u0062\\t*\\\n  b\"",
        "title\ngrammar = '''\nS -> aS | ε\n'''",
        "automaton = \"\"\"\nstart: p\\naccept: p\n\"\"\"",
    ];
    fuzz_notation(Notation::Any, &samples(|_, text| text.contains(" = "), &others));
}

#[test]
fn jflap() {
    fuzz_notation(Notation::Any, &samples(|_, text| text.starts_with("<?xml"), &[super::jflap::VERSION_8]));
}

#[test]
fn files_as_jflap_saves_them() {
    let mut samples = Vec::new();
    for_seeds(40, |rng| samples.push(syntax::read::jflap::as_jflap_saves(rng)));
    fuzz(&samples, |_, source| syntax::read::jflap::is_taken_rightly(&source.text));
}

#[test]
fn dot() {
    let others = [
        "strict digraph \"g\" { rankdir=LR; node [shape=doublecircle] q; subgraph x { i -> p:n } p -> {p q} -> q [label=<a<br/>b>, dir=back] /* c */ }",
    ];
    fuzz_notation(Notation::Any, &samples(|_, text| text.starts_with("digraph"), &others));
}

#[test]
fn tikz() {
    let others = [
        "\\tikzstyle{f}=[accepting]\\node[state,initial,f] (p) at (0,0) {$q_0$}; \\draw[<-] (p.n) .. controls (1,1) and (2,2) .. node{a} (p) edge[\"b\"] (); % c",
    ];
    fuzz_notation(Notation::Any, &samples(|_, text| text.contains("tikzpicture"), &others));
}

#[test]
fn descriptions() {
    let others = [
        "not starts_with(\"ab\") and (length % 2 == 0 or count('a') >= 1)",
        "concat(star(one_of(\"a\", \"\")), reverse(matches(\"(a|b)*\")), at(-2) == \"b\")",
        "value(2) % 3 != 1 or subsequence(\"0\\\"\") and true",
    ];
    fuzz_notation(Notation::Description, &samples(|_, _| false, &others));
}

#[test]
fn downloads_and_rosters() {
    let others = [
        "s01_LATE_1234_5678_q1-1.jff",
        "anon_a1B2c_text.html",
        "Student One_12_assignsubmission_file_q1 (2).txt",
        "hw_s01_attempt_2026-01-02-03-04-05_q1.jff",
        "12-34 - Student One - Mar 29, 2026 926 PM - q1.jff",
        "Name: Student One (s01)\nSubmission Field:\n<p>q1: a<sup>*</sup></p><table><tr><td>a</td></tr></table>\nComments:",
        "submission_1:\n  :submitters: &a\n  - :name: s01\n    :sid: '1'\n  :created_at: 2026-01-02 03:04:05 Z\n...\nsubmission_2:\n  submitters: *a",
        "<img alt='LaTeX: \\to'><math><msub><mi>q</mi><mfenced><mn>0</mn></mfenced></msub><mspace/></math>«math»«mi»a«/mi»«/math»<svg><sub> </sub></svg>",
        "Class list\nName;ID\n\"One, Student\";1",
    ];
    fuzz(&samples(|_, _| false, &others), |_, source| {
        html::text(&source.text);
        html::lines(&source.text);
        sheet::read(&source.text, |cells| cells.len() > 1);
        fuzz_names(&source.text)
    });
}
