//! What a text was read as: each reading that a person could have meant, with its doubts.

use std::collections::VecDeque;

use super::choice::{Choice, Choices};
use super::inspect::inspect;
use super::options::Options;
use super::reader::{Gathered, Parsed, Reader};
use crate::model::{Code, Diagnostic, Doubt, Form, Language, Source};
use crate::syntax::write;

/// The most times that one text is parsed.
pub const MOST_RUNS: usize = 24;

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
        Self {
            language,
            alphabet_declared: true,
            diagnostics,
            doubts: Vec::new(),
            choices: Vec::new(),
            alternatives: Vec::new(),
        }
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
    let Run { read: likeliest, other_scripts } = run(source, options, &parse, Vec::new());
    if other_scripts.is_empty() {
        return likeliest;
    }
    let mut scripts = VecDeque::from(other_scripts);
    let mut readings: Vec<Reading> = likeliest.iter().cloned().collect();
    let mut seen: Vec<String> = readings.iter().map(|reading| spelling(&reading.language)).collect();
    for _ in 1..MOST_RUNS {
        let Some(script) = scripts.pop_front() else { break };
        let Run { read, other_scripts } = run(source, options, &parse, script);
        scripts.extend(other_scripts);
        let Ok(reading) = read else { continue };
        // Two ways may come to the same thing, and then only the likelier is kept.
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
        for reading in &mut readings {
            reading.doubts.push(doubt.clone());
        }
    }
    warn_of_disputes(&mut readings, source);
    Ok(Reading::from_all(readings))
}

/// One way through a parser's choices.
struct Run {
    read: Read,
    /// The ways that part from this one, and that no earlier run has offered.
    other_scripts: Vec<Vec<usize>>,
}

fn run(
    source: &Source,
    options: Options<'_>,
    parse: &impl Fn(&mut Reader<'_>) -> Parsed<Form>,
    script: Vec<usize>,
) -> Run {
    let mut reader = Reader::new(options, Choices::following(script));
    let parsed = parse(&mut reader);
    let other_scripts = reader.choices.other_scripts();
    let form = checked(&mut reader, parsed);
    Run { read: pack_up(reader, form, source), other_scripts }
}

/// What a parser read, settled and inspected. `None` if there was an error, which the reader then has.
fn checked(reader: &mut Reader<'_>, parsed: Parsed<Form>) -> Option<Form> {
    let mut form = match parsed {
        Ok(form) => form,
        Err(error) => {
            reader.report(error);
            return None;
        }
    };
    if reader.has_failed() {
        return None;
    }
    reader.settle_alphabet(&mut form);
    inspect(reader, &form);
    Some(form)
}

fn pack_up(reader: Reader<'_>, form: Option<Form>, source: &Source) -> Read {
    let alphabet_declared = reader.options.closed;
    let Gathered { alphabet, diagnostics, guesses, choices } = reader.finish();
    let mut diagnostics: Vec<Diagnostic> = diagnostics.into_iter().map(|found| found.locate(source)).collect();
    diagnostics.sort_by_key(Diagnostic::rank);
    let Some(form) = form else { return Err(diagnostics) };
    Ok(Reading {
        language: Language { alphabet, form },
        alphabet_declared,
        diagnostics,
        doubts: guesses.into_iter().map(|guess| Doubt::about(&guess.locate(source))).collect(),
        choices,
        alternatives: Vec::new(),
    })
}

/// The same for two readings just when they are the same as written.
fn spelling(language: &Language) -> String {
    match &language.form {
        Form::Description(description) => write::description(description, &language.alphabet),
        Form::Automaton(_) | Form::Grammar(_) | Form::Regex(_) | Form::Pushdown(_) => {
            write::text(language).unwrap_or_default()
        }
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
            let Some(rival) = all_choices.iter().find(|other| other.disputes(&choice)) else { continue };
            if choice.taken > 0 || !choice.question.others_are_rare {
                reading.diagnostics.push(choice.warning(rival.meaning()).locate(source));
            }
            reading.choices.push(choice);
        }
        reading.diagnostics.sort_by_key(Diagnostic::rank);
    }
}
