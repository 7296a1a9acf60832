//! The operands of `equiv`, `info`, `run` and `convert`: a file, `-`, `regex:…` or `language:…`.

use std::path::Path;

use clap::Args;

use super::common::{Common, keyword};
use super::status::usage;
use crate::course::{Course, Listed};
use crate::model::phrase::{self, code};
use crate::model::{Acceptance, Alphabet, Code, Diagnostic, Form, Limit, Limits, Node, Source};
use crate::syntax::read::toml_answer;
use crate::syntax::text::decode::{self, Decoded};
use crate::syntax::{self, Notation, Options, Read, Reading};

pub const HELP: &str = "A file, `-` for standard input, `regex:(a|b)*abb` or `language:starts_with(\"ab\")`";

/// An operand that starts with one of these and a colon is the language itself.
const INLINE: [(&str, Notation); 3] =
    [("regex", Notation::Regex), ("language", Notation::Description), ("grammar", Notation::Grammar)];

const STDIN: &str = "<stdin>";

/// In characters.
const LONGEST_ALPHABET: usize = 100;

#[derive(Args)]
pub struct AlphabetFlag {
    /// The symbols, in order [default: those that the languages use]
    #[arg(long, value_name = "a,b", allow_hyphen_values = true)]
    alphabet: Option<String>,
    /// How a PDA accepts, unless its file says [default: final-state]
    #[arg(long, value_name = "HOW", value_parser = keyword::<Acceptance>())]
    accept_by: Option<Acceptance>,
    /// What a PDA's stack starts with, unless its file says [default: Z]
    #[arg(long, value_name = "SYMBOLS")]
    stack_start: Option<String>,
}

/// What operands are read under.
pub struct Setting<'a> {
    common: &'a Common,
    flags: &'a AlphabetFlag,
    pub alphabet: Option<Alphabet>,
    pub limits: Limits,
}

pub struct Operand {
    pub source: Source,
    content: Content,
}

enum Content {
    Text(Notation, Option<Diagnostic>),
    /// An exercise file stands for its given or its reference.
    Exercise(Box<Reading>),
}

impl<'a> Setting<'a> {
    /// The limits are the course's if there is one, but a course is not needed.
    pub fn new(common: &'a Common, flags: &'a AlphabetFlag) -> Result<Self, Vec<Diagnostic>> {
        let course = match common.find_course(Path::new(".")) {
            Ok(Some(course)) => course,
            // A course that cannot be opened matters only if it was asked for.
            Err(error) if common.course.is_some() => return Err(error.into()),
            Ok(None) | Err(_) => Course::bare(Path::new("."), common.flags()),
        };
        let alphabet = flags.alphabet.as_deref().map(read_alphabet).transpose()?;
        Ok(Self { common, flags, alphabet, limits: course.limits })
    }

    pub fn options<'o>(&'o self, alphabet: Option<&'o Alphabet>) -> Options<'o> {
        Options {
            plus: self.common.plus,
            literal: self.common.literal,
            accept_by: self.flags.accept_by,
            stack_start: self.flags.stack_start.as_deref(),
            ..Options::new(alphabet, &self.limits)
        }
    }

    pub fn open(&self, argument: &str) -> Result<Operand, Vec<Diagnostic>> {
        if let Some(operand) = inline(argument) {
            return Ok(operand);
        }
        let Decoded { source, warning } = self.decode(argument)?;
        let is_exercise = argument.ends_with(".toml") && toml_answer::is_exercise(&source.text);
        let content = if is_exercise {
            Content::Exercise(Box::new(self.exercise(Path::new(argument))?))
        } else {
            Content::Text(Notation::Any, warning)
        };
        Ok(Operand { source, content })
    }

    /// The text of a file, or of standard input.
    fn decode(&self, argument: &str) -> Result<Decoded, Diagnostic> {
        if argument == "-" {
            let bytes = decode::read_limited(std::io::stdin().lock(), STDIN, Limit::FileBytes, &self.limits)?;
            return decode::decode(bytes, STDIN);
        }
        let may_be_a_language = argument.contains(['*', '|', '(']);
        match decode::read_file(Path::new(argument), argument, &self.limits) {
            Err(error) if error.code == Code::Unreadable && may_be_a_language => {
                Err(error.help("to give a language itself, start with `regex:` or `language:`"))
            }
            decoded => decoded,
        }
    }

    fn exercise(&self, path: &Path) -> Result<Reading, Vec<Diagnostic>> {
        let course = match self.common.find_course(path)? {
            Some(course) => course,
            None => Course::bare(Path::new(""), self.common.flags()),
        };
        let listed = Listed { id: String::new(), path: path.to_path_buf() };
        let (exercises, diagnostics) = course.load_for_grading(&[listed])?;
        let language = exercises[0].question.language().map_err(usage)?;
        Ok(Reading::certain(language.clone(), diagnostics))
    }

    /// Reads an operand over `--alphabet`, or else over what is known of the alphabet from another operand.
    pub fn read(&self, operand: &Operand, known: Known<'_>) -> Read {
        let (notation, warning) = match &operand.content {
            Content::Exercise(reading) => return Ok(Reading::clone(reading)),
            Content::Text(notation, warning) => (*notation, warning),
        };
        let options = match (&self.alphabet, known) {
            (Some(alphabet), _) | (None, Known::All(alphabet)) => self.options(Some(alphabet)),
            (None, Known::Some(alphabet)) => Options { closed: false, ..self.options(Some(alphabet)) },
            (None, Known::Nothing) => self.options(None),
        };
        let mut all = syntax::read_as(notation, &operand.source, options)?.into_all();
        for reading in &mut all {
            reading.diagnostics.extend(warning.clone());
        }
        Ok(Reading::from_all(all))
    }

    /// Opens and reads an operand that stands alone, under its first reading that is regular.
    pub fn single(&self, argument: &str) -> Result<(Reading, Source), Vec<Diagnostic>> {
        let operand = self.open(argument)?;
        let mut reading = prefer_linear(self.read(&operand, Known::Nothing)?);
        note_assumed_alphabet(&mut reading)?;
        Ok((reading, operand.source))
    }
}

fn read_alphabet(list: &str) -> Result<Alphabet, Diagnostic> {
    let Some(alphabet) = syntax::read_alphabet(list) else {
        return Err(usage(format!("{} is not a list of different symbols", code(list)))
            .help("write `--alphabet a,b`; put a comma that is a symbol in quotes"));
    };
    Ok(alphabet)
}

fn inline(argument: &str) -> Option<Operand> {
    let (prefix, text) = argument.split_once(':')?;
    let (_, notation) = INLINE.into_iter().find(|(name, _)| *name == prefix)?;
    Some(Operand { source: Source::new(format!("<{prefix}>"), text), content: Content::Text(notation, None) })
}

/// What is known of an operand's symbols before it is read.
#[derive(Clone, Copy)]
pub enum Known<'a> {
    Nothing,
    Some(&'a Alphabet),
    All(&'a Alphabet),
}

/// Of a grammar's readings, takes a right- or left-linear one over a context-free one.
pub fn prefer_linear(reading: Reading) -> Reading {
    let mut all = reading.into_all();
    if is_nonlinear_grammar(&all[0])
        && let Some(linear) = all.iter().position(|reading| !is_nonlinear_grammar(reading))
    {
        all.swap(0, linear);
        let message = "this reading is taken, since it alone makes the grammar regular";
        all[0].diagnostics.push(Diagnostic::note(Code::AmbiguousSplit, message));
    }
    Reading::from_all(all)
}

fn is_nonlinear_grammar(reading: &Reading) -> bool {
    let kind = reading.language.form.kind();
    kind.is_grammar() && !kind.is_regular()
}

/// Says which alphabet was taken, if none was given and it matters.
pub fn note_assumed_alphabet(reading: &mut Reading) -> Result<(), Diagnostic> {
    if reading.alphabet_declared || !depends_on_alphabet(&reading.language.form) {
        return Ok(());
    }
    let alphabet = &reading.language.alphabet;
    if alphabet.len() == 0 {
        return Err(usage("this language depends on the alphabet, and names no symbol")
            .help("give the alphabet, as in `--alphabet a,b`"));
    }
    let symbols = phrase::set(alphabet.names());
    let shown = phrase::clip(&symbols, LONGEST_ALPHABET);
    let message = format!("the alphabet is taken to be {shown}, the symbols that are named");
    let note = Diagnostic::note(Code::AssumedAlphabet, message).help("to choose another, pass `--alphabet`");
    reading.diagnostics.push(note);
    Ok(())
}

/// `Σ` and descriptions mean different languages over different alphabets.
fn depends_on_alphabet(form: &Form) -> bool {
    match form {
        Form::Description(_) => true,
        Form::Regex(regex) => regex.find(&|node| matches!(node, Node::AnyBut(_))).is_some(),
        Form::Automaton(_) | Form::Grammar(_) | Form::Pushdown(_) => false,
    }
}
