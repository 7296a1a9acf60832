//! Right answers with punctuation, decoration and look-alikes put in at random.
//!
//! Whatever is put in, the answer is read with a meaning for it, refused, or sent to a person. It is
//! never wrong because a punctuation mark was taken for a symbol.

use super::round_trip::{pda_writings, writings};
use crate::exercise::{Exercise, Verdict};
use crate::model::{Form, Language, Limits};
use crate::syntax::text::decode;
use crate::syntax::write;
use crate::testing::*;

#[rustfmt::skip]
const INSERTS: [&str; 66] = [
    "!", "\"", "#", "$", "%", "&", "'", "(", ")", "*", "+", ",", "-", ".", "/", ":", ";", "<", "=", ">", "?", "@",
    "[", "\\", "]", "^", "_", "`", "{", "|", "}", "~", "·", "…", "–", "→", "“", "’", "′", "×", "∩", "¬", "°", "†", "§",
    "**", "$$", "\\,", "\\\\", "\\quad ", "\\frob ", "\\bf ", "\\#", "&amp;", "<b>", " (1)", "{}", "()", "\"@\"",
    "\u{a0}", "\u{200b}", "\u{fffd}", "\u{f0b7}", "✓", "🙂", "\u{7}",
];

/// Each leaves the meaning as it is.
const LOOK_ALIKES: [(&str, &str); 12] = [
    ("->", "→"),
    ("->", "⟶"),
    ("->", "–>"),
    ("->", "\u{f0ae}"),
    ("|", "∣"),
    ("|", "｜"),
    ("*", "∗"),
    ("ε", "ϵ"),
    ("ε", "𝜀"),
    ("ε", "Ɛ"),
    ("ε", "\u{f065}"),
    (" ", "\u{a0}"),
];

/// An exercise, and right answers to it in each notation that can hold them.
fn right_answers(rng: &mut Rng) -> (Exercise, Language, Vec<String>) {
    let names = ["a b", "0 1"][rng.usize(..2)];
    let (language, texts) = if rng.u8(..5) == 0 {
        pda_writings(rng, names)
    } else {
        let language = random_language(rng, &alphabet(names));
        let texts = writings(&language);
        (language, texts)
    };
    let reference = write::toml::string(&write::text(&language).unwrap_or_else(|| "∅".to_owned()));
    let key = match language.form {
        Form::Grammar(_) => "grammar",
        Form::Regex(_) | Form::Description(_) => "regex",
        Form::Automaton(_) | Form::Pushdown(_) => "automaton",
    };
    let symbols = write::toml::strings(names.split(' '));
    let keys = format!("alphabet = {symbols}\nfeedback = 'counterexample'\nmin_checked_length = 4");
    (exercise(&format!("{keys}\nreference.{key} = {reference}")), language, texts)
}

/// Puts something in beside a symbol, an operator or a name, or in place of a punctuation mark.
fn disturb(rng: &mut Rng, text: &str) -> String {
    // In XML and TeX most of the text is markup, which would take most of the hits.
    let fields = ["<read>", "<pop>", "<push>", "<right>", "<expression>", "label=\"", " {"];
    let in_fields = fields.iter().flat_map(|field| text.match_indices(field).map(|(at, field)| at + field.len()));
    let mut places: Vec<usize> = in_fields.collect();
    if places.is_empty() || rng.u8(..4) == 0 {
        places = text.char_indices().map(|(at, _)| at).chain([text.len()]).collect();
    }
    let (before, after) = text.split_at(places[rng.usize(..places.len())]);
    let after = match after.strip_prefix(|c: char| c.is_ascii_punctuation()) {
        Some(after_mark) if rng.bool() => after_mark,
        _ => after,
    };
    [before, INSERTS[rng.usize(..INSERTS.len())], after].concat()
}

#[test]
fn no_answer_is_wrong_for_a_punctuation_mark_without_review() {
    let is_foreign_mark = |c: char| !c.is_alphanumeric() && c != ' ';
    let mut passed = 0;
    let mut refused = 0;
    let mut reviewed = 0;
    for_seeds(150, |rng| {
        let (exercise, _, texts) = right_answers(rng);
        for text in texts.iter().cycle().take(24) {
            let mut disturbed = disturb(rng, text);
            if rng.bool() {
                disturbed = disturb(rng, &disturbed);
            }
            let Ok(decoded) = decode::decode(disturbed.clone().into(), "answer") else { continue };
            let finding = exercise.judge(&decoded, exercise.feedback, &Limits::default());
            if finding.wrongly_accepted.iter().any(|word| word.contains(is_foreign_mark)) {
                assert!(!finding.review.is_empty(), "{disturbed}");
                // Only an author who quotes or escapes a mark makes it a symbol.
                assert!(disturbed.contains(['"', '\'', '\\', '“', '’', '′', '[']), "{disturbed}");
                reviewed += 1;
            }
            passed += usize::from(finding.verdict.passes());
            refused += usize::from(finding.verdict == Verdict::Invalid);
        }
    });
    assert!(passed > 200 && refused > 200 && reviewed > 5, "{passed} passed, {refused} refused, {reviewed} reviewed");
}

#[test]
fn look_alikes_and_decoration_leave_a_right_answer_right() {
    let mut tried = 0;
    for_seeds(100, |rng| {
        let (exercise, language, _) = right_answers(rng);
        let Some(mut text) = write::text(&language) else { return };
        let as_table = rng.bool();
        if as_table && let Form::Automaton(automaton) = &language.form {
            text = write::table(automaton, &language.alphabet);
        }
        for _ in 0..3 {
            let (plain, twin) = LOOK_ALIKES[rng.usize(..LOOK_ALIKES.len())];
            text = text.replacen(plain, twin, rng.usize(1..4));
        }
        let (open, close) =
            [("", ""), ("`", "`"), ("> ", ""), ("$", "$"), ("\\(", "\\)"), ("", "  // so")][rng.usize(..6)];
        let text: String = text.lines().map(|line| format!("{open}{line}{close}\n")).collect();
        let finding = grade(&exercise, &text);
        assert!(finding.verdict.passes() && finding.review.is_empty(), "{text}\n{finding:?}");
        tried += 1;
    });
    assert!(tried > 50);
}
