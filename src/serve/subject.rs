//! What a text is read as: an answer to an exercise, or a language on the scratch tab.

use super::{Desk, Fault};
use crate::class::Entry;
use crate::exercise::{Exercise, Flags};
use crate::model::phrase::code;
use crate::model::{Alphabet, Code, Diagnostic, Kind, Language, Limits, Source};
use crate::syntax::text::decode::Decoded;
use crate::syntax::{self, Notation, Options, Read, Reading, Setting};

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
        let Some(id) = id else {
            return Ok(Self { desk, exercise: None, alphabet: typed_alphabet(alphabet)? });
        };
        let Some(exercise) = desk.exercises.iter().find(|exercise| exercise.id == id) else {
            return Err(Fault::Unknown(format!("there is no exercise {}", code(id))));
        };
        let alphabet = exercise.question.statement().alphabet.cloned();
        Ok(Self { desk, exercise: Some(exercise), alphabet })
    }

    pub fn limits(&self) -> &'a Limits {
        &self.desk.course.limits
    }

    pub fn decode(&self, bytes: &[u8]) -> Result<Decoded, Diagnostic> {
        Entry::in_memory(bytes, NAME.to_owned()).read(self.limits())
    }

    fn options(&self) -> Result<Options<'_>, Diagnostic> {
        let Some(exercise) = self.exercise else {
            let Flags { plus, literal, .. } = self.desk.flags;
            return Ok(Options { plus, literal, ..Options::new(self.alphabet.as_ref(), self.limits()) });
        };
        let options = exercise.question.reading_options(self.limits());
        options.ok_or_else(|| Diagnostic::error(Code::Usage, "the answer to this exercise is not a language"))
    }

    pub fn read(&self, text: &str) -> Read {
        let source = self.decode(text.as_bytes())?.source;
        if self.exercise.is_none() && source.text.trim_start().starts_with(DESCRIPTION) {
            return self.read_description(&source.text);
        }
        syntax::read(&source, self.options()?)
    }

    fn read_description(&self, text: &str) -> Read {
        // Spaces in its place keep every span where it is.
        let source = Source::new(NAME, text.replacen(DESCRIPTION, &" ".repeat(DESCRIPTION.len()), 1));
        let reading = syntax::read_as(Notation::Description, &source, self.options()?)?;
        if reading.language.alphabet.len() == 0 {
            let error = Diagnostic::error(Code::Usage, "this language depends on the alphabet, and names no symbol");
            return Err(error.help("fill in the alphabet, as in `a, b`").into());
        }
        Ok(reading)
    }

    /// What `text` sets that no drawing shows.
    pub fn settings(&self, text: &str) -> Vec<Setting> {
        match self.options() {
            Ok(options) => syntax::settings(&Source::new(NAME, text), options),
            Err(_) => Vec::new(),
        }
    }

    pub fn language(&self, text: &str) -> Result<Language, Vec<Diagnostic>> {
        Ok(plainest(&self.read(text)?))
    }

    /// The ways to start a comment that the alphabet has not claimed.
    pub fn comment_marks(&self) -> impl Iterator<Item = &'static str> {
        syntax::write::comment_marks(self.alphabet.as_ref())
    }
}

/// The alphabet in the scratch tab's field, or `None` if that is empty.
fn typed_alphabet(typed: &str) -> Result<Option<Alphabet>, Diagnostic> {
    if typed.trim().is_empty() {
        return Ok(None);
    }
    let Some(alphabet) = syntax::read_alphabet(typed) else {
        let message = format!("the alphabet {} is not a list of different symbols", code(typed));
        return Err(Diagnostic::error(Code::Usage, message).help("write it as `a, b`, or leave it empty"));
    };
    Ok(Some(alphabet))
}

/// The reading that `run` and `convert` take: the first that is plain, or else the likeliest.
pub fn plainest(reading: &Reading) -> Language {
    let plain = reading.all().find(|reading| is_plain(reading.language.form.kind()));
    plain.unwrap_or(reading).language.clone()
}

/// Only a grammar that is not linear gives way to a less likely reading.
fn is_plain(kind: Kind) -> bool {
    match kind {
        Kind::Dfa | Kind::Nfa | Kind::Regex | Kind::RegularGrammar | Kind::RightLinear | Kind::LeftLinear => true,
        // These are not regular, but are taken as they come.
        Kind::Pda | Kind::Any => true,
        Kind::Cfg => false,
    }
}
