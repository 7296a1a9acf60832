//! What a text is read as: an answer to an exercise, or a language on the scratch tab.

use super::{Desk, Fault};
use crate::class::Entry;
use crate::exercise::Exercise;
use crate::model::phrase::code;
use crate::model::{Alphabet, Code, Diagnostic, Kind, Language, Limits, Source};
use crate::syntax::text::decode::Decoded;
use crate::syntax::{self, Notation, Options, Read, Reading};

/// What diagnostics call the text.
pub const NAME: &str = "answer";
/// On the scratch tab, as on the command line, this starts a description.
const DESCRIPTION: &str = "language:";

pub struct Subject<'a> {
    desk: &'a Desk,
    pub exercise: Option<&'a Exercise>,
    alphabet: Option<Alphabet>,
}

impl<'a> Subject<'a> {
    pub fn new(desk: &'a Desk, id: Option<&str>, alphabet: &str) -> Result<Self, Fault> {
        if let Some(id) = id {
            let exercise = desk.exercises.iter().find(|exercise| exercise.id == id);
            let exercise = exercise.ok_or_else(|| Fault::Unknown(format!("there is no exercise {}", code(id))))?;
            let alphabet = exercise.question.statement().alphabet.cloned();
            return Ok(Self { desk, exercise: Some(exercise), alphabet });
        }
        let faulty = || {
            Diagnostic::error(
                Code::Usage,
                format!("the alphabet {} is not a list of different symbols", code(alphabet)),
            )
            .help("write it as `a, b`, or leave it empty")
        };
        let alphabet = (!alphabet.trim().is_empty()).then(|| syntax::read_alphabet(alphabet).ok_or_else(faulty));
        Ok(Self { desk, exercise: None, alphabet: alphabet.transpose()? })
    }

    pub fn limits(&self) -> &'a Limits {
        &self.desk.course.limits
    }

    pub fn decode(&self, bytes: &[u8]) -> Result<Decoded, Diagnostic> {
        Entry::in_memory(bytes, NAME.to_owned()).read(self.limits())
    }

    pub fn read(&self, text: &str) -> Read {
        let mut source = self.decode(text.as_bytes())?.source;
        if let Some(exercise) = self.exercise {
            let Some(options) = exercise.question.reading_options(self.limits()) else {
                return Err(Diagnostic::error(Code::Usage, "the answer to this exercise is not a language").into());
            };
            return syntax::read(&source, options);
        }
        let mut notation = Notation::Any;
        if source.text.trim_start().starts_with(DESCRIPTION) {
            // Spaces in its place keep every span where it is.
            source = Source::new(NAME, source.text.replacen(DESCRIPTION, &" ".repeat(DESCRIPTION.len()), 1));
            notation = Notation::Description;
        }
        let (plus, literal) = (self.desk.flags.plus, self.desk.flags.literal);
        let options = Options { plus, literal, ..Options::new(self.alphabet.as_ref(), self.limits()) };
        let reading = syntax::read_as(notation, &source, options)?;
        if notation == Notation::Description && reading.language.alphabet.len() == 0 {
            let error = Diagnostic::error(Code::Usage, "this language depends on the alphabet, and names no symbol");
            return Err(error.help("fill in the alphabet, as in `a, b`").into());
        }
        Ok(reading)
    }

    pub fn language(&self, text: &str) -> Result<Language, Vec<Diagnostic>> {
        self.read(text).map(|reading| plainest(&reading))
    }

    /// The ways to start a comment that the alphabet has not claimed.
    pub fn comment_marks(&self) -> impl Iterator<Item = &'static str> {
        syntax::write::comment_marks(self.alphabet.as_ref())
    }
}

/// The first reading that is regular by its shape, if any is: the one that `run` and `convert` take.
pub fn plainest(reading: &Reading) -> Language {
    let regular = reading.all().find(|reading| reading.language.form.kind() != Kind::Cfg);
    regular.unwrap_or(reading).language.clone()
}
