//! What a text was read as: each reading that a person could have meant, with its doubts.

use std::collections::VecDeque;

use super::choice::{Choice, Choices};
use super::reader::{Parsed, Reader};
use crate::model::{Code, Diagnostic, Doubt, Form, Language, Source};
use crate::syntax::{Options, write};

/// The most times that one text is parsed.
const MOST_RUNS: usize = 24;

#[derive(Clone, Debug)]
pub struct Reading {
    pub language: Language,
    /// Whether the alphabet was given, by the options or by the text, and not just gathered.
    pub alphabet_declared: bool,
    /// Warnings and notes.
    pub diagnostics: Vec<Diagnostic>,
    /// What was dropped or guessed at. If the answer fails, any of these may be the reason.
    pub doubts: Vec<Doubt>,
    /// Its choices on the questions that another reading answers otherwise.
    pub choices: Vec<Choice>,
    /// The less likely readings, each with no alternatives of its own.
    pub alternatives: Vec<Reading>,
}

/// The likeliest reading, or diagnostics of which at least one is an error. Either way they are located.
pub type Read = Result<Reading, Vec<Diagnostic>>;

impl Reading {
    /// The reading of a language that is already known.
    pub fn certain(language: Language, diagnostics: Vec<Diagnostic>) -> Self {
        let (doubts, choices, alternatives) = Default::default();
        Self { language, alphabet_declared: true, diagnostics, doubts, choices, alternatives }
    }

    /// Every reading, the likeliest first.
    pub fn all(&self) -> impl Iterator<Item = &Reading> {
        std::iter::once(self).chain(&self.alternatives)
    }

    pub fn into_all(mut self) -> Vec<Reading> {
        let mut all = std::mem::take(&mut self.alternatives);
        all.insert(0, self);
        all
    }

    /// The inverse of [`Self::into_all`].
    pub fn from_all(mut all: Vec<Reading>) -> Self {
        let first = all.remove(0);
        Self { alternatives: all, ..first }
    }

    fn choice_like(&self, other: &Choice) -> Option<&Choice> {
        self.choices.iter().find(|choice| choice.question == other.question)
    }

    /// What this reading takes otherwise than `likeliest` does, in words.
    pub fn departures(&self, likeliest: &Reading) -> Vec<String> {
        let mut departures = Vec::new();
        for choice in &self.choices {
            if likeliest.choice_like(choice).is_none_or(|usual| usual.taken != choice.taken) {
                departures.push(format!("{} is read as {}", choice.subject, choice.meaning()));
            }
        }
        departures
    }
}

/// Runs `parse` once for each way through its choices, fewest departures from the likeliest first.
///
/// A way that ends in an error is no reading. If all do, the errors are those of the likeliest.
pub fn gather(source: &Source, options: Options<'_>, parse: impl Fn(&mut Reader<'_>) -> Parsed<Form>) -> Read {
    let run = |script: Vec<usize>| {
        let mut reader = Reader::new(options, Choices::following(script));
        let form = parse(&mut reader);
        let other_scripts = reader.choices.other_scripts();
        (reader.finish(form, source), other_scripts)
    };
    let (likeliest, other_scripts) = run(Vec::new());
    if other_scripts.is_empty() {
        return likeliest;
    }
    let mut scripts = VecDeque::from(other_scripts);
    let mut readings: Vec<Reading> = likeliest.iter().cloned().collect();
    let mut seen: Vec<String> = readings.iter().map(|reading| spelling(&reading.language)).collect();
    for _ in 1..MOST_RUNS {
        let Some(script) = scripts.pop_front() else { break };
        let (read, other_scripts) = run(script);
        scripts.extend(other_scripts);
        let Ok(reading) = read else { continue };
        let spelled = spelling(&reading.language);
        if !seen.contains(&spelled) {
            seen.push(spelled);
            readings.push(reading);
        }
    }
    if readings.is_empty() {
        return likeliest;
    }
    if likeliest.is_err() {
        doubt_forced_choices(&mut readings[0]);
    }
    if !scripts.is_empty() {
        let doubt = Doubt::new(Code::AmbiguousSplit, "the text has more readings than were tried");
        readings.iter_mut().for_each(|reading| reading.doubts.push(doubt.clone()));
    }
    warn_of_disputes(&mut readings, source);
    Ok(Reading::from_all(readings))
}

/// The same for two readings just when they are the same as written.
fn spelling(language: &Language) -> String {
    match &language.form {
        Form::Description(description) => write::description(description, &language.alphabet),
        _ => write::text(language).unwrap_or_default(),
    }
}

/// A meaning that was taken only because the likeliest gave an error may hide a mere slip.
fn doubt_forced_choices(reading: &mut Reading) {
    for choice in reading.choices.iter().filter(|choice| choice.taken > 0) {
        let message = format!("{} is read as {}, since nothing else can be read", choice.subject, choice.meaning());
        reading.doubts.push(Doubt::new(choice.question.code, message));
    }
}

/// Gives each reading a warning for each choice that another makes otherwise, and forgets its other choices.
fn warn_of_disputes(readings: &mut [Reading], source: &Source) {
    let all_choices: Vec<Choice> = readings.iter().flat_map(|reading| reading.choices.clone()).collect();
    for reading in readings {
        for choice in std::mem::take(&mut reading.choices) {
            let is_rival = |other: &&Choice| other.question == choice.question && other.taken != choice.taken;
            let Some(rival) = all_choices.iter().find(is_rival) else { continue };
            if choice.taken > 0 || !choice.question.others_are_rare {
                reading.diagnostics.push(choice.warning(rival.meaning()).locate(source));
            }
            reading.choices.push(choice);
        }
        reading.diagnostics.sort_by_key(Diagnostic::rank);
    }
}
