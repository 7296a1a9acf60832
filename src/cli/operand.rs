//! The operands of `equiv`, `info`, `run` and `convert`: a file, `-`, `regex:…` or `language:…`.

use std::path::Path;

use clap::Args;

use super::{Common, keyword, usage};
use crate::course::{Course, Listed};
use crate::model::phrase::{self, code};
use crate::model::{Acceptance, Alphabet, Code, Diagnostic, Form, Kind, Limit, Limits, Source};
use crate::syntax::read::toml_answer;
use crate::syntax::text::decode::{self, Decoded};
use crate::syntax::{self, Notation, Options, Read, Reading};

pub const HELP: &str = "A file, `-` for standard input, `regex:(a|b)*abb` or `language:starts_with(\"ab\")`";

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
    pub fn new(common: &'a Common, flag: &'a AlphabetFlag) -> Result<Self, Vec<Diagnostic>> {
        let course = match common.find_course(Path::new(".")) {
            Err(error) if common.course.is_some() => return Err(error.into()),
            found => found.ok().flatten().unwrap_or_else(|| Course::bare(Path::new("."), common.flags())),
        };
        let alphabet = flag.alphabet.as_deref().map(|list| {
            syntax::read_alphabet(list).ok_or_else(|| {
                usage(format!("{} is not a list of different symbols", code(list)))
                    .help("write `--alphabet a,b`; put a comma that is a symbol in quotes")
            })
        });
        Ok(Self { common, flags: flag, alphabet: alphabet.transpose()?, limits: course.limits })
    }

    pub fn options<'o>(&'o self, alphabet: Option<&'o Alphabet>) -> Options<'o> {
        let (accept_by, stack_start) = (self.flags.accept_by, self.flags.stack_start.as_deref());
        Options {
            plus: self.common.plus,
            literal: self.common.literal,
            accept_by,
            stack_start,
            ..Options::new(alphabet, &self.limits)
        }
    }

    pub fn open(&self, argument: &str) -> Result<Operand, Vec<Diagnostic>> {
        let inline =
            [("regex:", Notation::Regex), ("language:", Notation::Description), ("grammar:", Notation::Grammar)];
        if let Some((prefix, notation)) = inline.into_iter().find(|(prefix, _)| argument.starts_with(prefix)) {
            let name = format!("<{}>", prefix.trim_end_matches(':'));
            return Ok(Operand {
                source: Source::new(name, &argument[prefix.len()..]),
                content: Content::Text(notation, None),
            });
        }
        let Decoded { source, warning } = match argument {
            "-" => decode::decode(
                decode::read_limited(std::io::stdin().lock(), "<stdin>", Limit::FileBytes, &self.limits)?,
                "<stdin>",
            )?,
            path => decode::read_file(Path::new(path), path, &self.limits).map_err(|error| match error.code {
                Code::Unreadable if path.contains(['*', '|', '(']) => {
                    error.help("to give a language itself, start with `regex:` or `language:`")
                }
                _ => error,
            })?,
        };
        let is_exercise = argument.ends_with(".toml") && toml_answer::is_exercise(&source.text);
        let content = if is_exercise {
            Content::Exercise(self.exercise(Path::new(argument))?.into())
        } else {
            Content::Text(Notation::Any, warning)
        };
        Ok(Operand { source, content })
    }

    fn exercise(&self, path: &Path) -> Result<Reading, Vec<Diagnostic>> {
        let course = self.common.find_course(path)?.unwrap_or_else(|| Course::bare(Path::new(""), self.common.flags()));
        let (mut exercises, diagnostics) =
            course.load_for_grading(&[Listed { id: String::new(), path: path.to_path_buf() }])?;
        let exercise = exercises.remove(0);
        let language = exercise.question.language().map_err(usage)?.clone();
        Ok(Reading::certain(language, diagnostics))
    }

    /// Reads an operand over `--alphabet`, or else over what is known of the alphabet from another operand.
    pub fn read(&self, operand: &Operand, known: Known<'_>) -> Read {
        let (notation, warning) = match &operand.content {
            Content::Exercise(reading) => return Ok((**reading).clone()),
            Content::Text(notation, warning) => (*notation, warning),
        };
        let options = match (&self.alphabet, known) {
            (Some(alphabet), _) | (None, Known::All(alphabet)) => self.options(Some(alphabet)),
            (None, Known::Some(alphabet)) => Options { closed: false, ..self.options(Some(alphabet)) },
            (None, Known::Nothing) => self.options(None),
        };
        let mut all = syntax::read_as(notation, &operand.source, options)?.into_all();
        all.iter_mut().for_each(|reading| reading.diagnostics.extend(warning.clone()));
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

/// What is known of an operand's symbols before it is read.
#[derive(Clone, Copy)]
pub enum Known<'a> {
    Nothing,
    Some(&'a Alphabet),
    All(&'a Alphabet),
}

/// Of a grammar's readings, takes a right- or left-linear one over a context-free one.
pub fn prefer_linear(reading: Reading) -> Reading {
    let is_linear = |reading: &Reading| reading.language.form.kind() != Kind::Cfg;
    let mut all = reading.into_all();
    if let Some(linear) = all.iter().position(is_linear).filter(|&at| at > 0) {
        all.swap(0, linear);
        let message = "this reading is taken, since it alone makes the grammar regular";
        all[0].diagnostics.push(Diagnostic::note(Code::AmbiguousSplit, message));
    }
    Reading::from_all(all)
}

/// `Σ` and descriptions mean different languages over different alphabets.
pub fn note_assumed_alphabet(reading: &mut Reading) -> Result<(), Diagnostic> {
    let depends_on_alphabet = match &reading.language.form {
        Form::Description(_) => true,
        Form::Regex(regex) => regex.find(&|node| matches!(node, crate::model::Node::AnyBut(_))).is_some(),
        _ => false,
    };
    if depends_on_alphabet && !reading.alphabet_declared {
        let alphabet = &reading.language.alphabet;
        if alphabet.len() == 0 {
            return Err(usage("this language depends on the alphabet, and names no symbol")
                .help("give the alphabet, as in `--alphabet a,b`"));
        }
        let message = format!(
            "the alphabet is taken to be {}, the symbols that are named",
            phrase::clip(&phrase::set(alphabet.names()), 100)
        );
        reading
            .diagnostics
            .push(Diagnostic::note(Code::AssumedAlphabet, message).help("to choose another, pass `--alphabet`"));
    }
    Ok(())
}
