//! The options that every command takes, and the course that they lead to.

use std::path::{Path, PathBuf};

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::status::usage;
use crate::course::{self, Course};
use crate::exercise::{Flags, Level};
use crate::model::{Diagnostic, Keyword};
use crate::syntax::Plus;

#[derive(Args)]
#[command(next_help_heading = "Common options")]
pub struct Common {
    /// The course's folder [default: the nearest one, from here upward, with a grader.toml]
    #[arg(long, global = true, value_name = "DIR")]
    pub course: Option<PathBuf>,
    /// Print JSON
    #[arg(long, global = true)]
    pub json: bool,
    /// How much a result says, in place of each exercise's own level
    #[arg(long, global = true, value_name = "LEVEL", value_parser = keyword::<Level>())]
    pub feedback: Option<Level>,
    /// What `+` means in a regex
    #[arg(long, global = true, value_name = "MEANING", value_parser = keyword::<Plus>())]
    pub plus: Option<Plus>,
    /// Read JFLAP files exactly as JFLAP does, not as they were plainly meant
    #[arg(long, global = true)]
    pub literal: bool,
    /// The most work to spend on one answer [default: 50000000]
    #[arg(long, global = true, value_name = "STEPS|unlimited", value_parser = steps)]
    pub budget: Option<u64>,
    /// How many threads to use [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
}

/// Parses a value that is one of some keywords, which the help then lists.
pub fn keyword<K: Keyword + Send + Sync>() -> impl TypedValueParser<Value = K> {
    PossibleValuesParser::new(K::names()).map(|name| K::named(&name).expect("clap has checked the name"))
}

fn steps(text: &str) -> Result<u64, &'static str> {
    if text == "unlimited" {
        return Ok(u64::MAX);
    }
    let digits = text.replace(['_', ','], "");
    digits.parse().map_err(|_| "expected a number of steps, or `unlimited`")
}

impl Common {
    pub fn flags(&self) -> Flags {
        Flags { plus: self.plus, literal: self.literal, feedback: self.feedback, budget: self.budget }
    }

    pub fn threads(&self) -> Option<usize> {
        self.jobs.map(usize::from)
    }

    /// The course that `--course` names, or the nearest one from `start` upward.
    pub fn root(&self, start: &Path) -> Option<PathBuf> {
        match &self.course {
            Some(path) if path.ends_with(course::MANIFEST) => Some(path.with_file_name(".")),
            Some(folder) => Some(folder.clone()),
            None => course::find_root(start),
        }
    }

    pub fn find_course(&self, start: &Path) -> Result<Option<Course>, Diagnostic> {
        let Some(root) = self.root(start) else { return Ok(None) };
        Course::open(&root, self.flags()).map(Some)
    }

    /// For a command that cannot do without a course.
    pub fn course(&self) -> Result<Course, Diagnostic> {
        let Some(course) = self.find_course(Path::new("."))? else {
            return Err(usage("there is no grader.toml in this folder or any above it")
                .help("go to the course's folder, name it with `--course DIR`, or make one with `nerode init`"));
        };
        Ok(course)
    }
}
