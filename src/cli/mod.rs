//! The command line: arguments, exit codes and printing, with a file for each command.

mod check;
mod ci;
mod convert;
mod equiv;
mod generate;
mod grade;
mod info;
mod init;
mod lint;
mod operand;
mod pack;
mod pair;
mod run;
mod serve;
mod watch;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand};

use crate::course::{self, Course};
use crate::exercise::{Flags, Level};
use crate::model::{Code, Diagnostic, Keyword};
use crate::report::diagnostics;
use crate::report::platform::github;
use crate::report::screen::Screen;
use crate::syntax::Plus;

/// Grades formal-language homework by proof.
#[derive(Parser)]
#[command(
    name = "nerode",
    version,
    max_term_width = 100,
    after_help = "To begin: nerode init my-course && cd my-course && nerode grade"
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    common: Common,
}

#[derive(Subcommand)]
enum Command {
    /// Check your own answer to one exercise, or to all of them
    Check(check::Arguments),
    /// Grade a class, from a folder or a zip
    Grade(grade::Arguments),
    /// Compare two languages
    Equiv(equiv::Arguments),
    /// Describe a language: its kind, minimal size and first words
    Info(info::Arguments),
    /// Accept or reject words, showing each run or derivation
    Run(run::Arguments),
    /// Convert between automata, grammars and regexes, with worked steps
    Convert(convert::Arguments),
    /// Check the course itself, and list every problem
    Lint(lint::Arguments),
    /// Make a small working course
    Init(init::Arguments),
    /// Make what students, Gradescope or PrairieLearn receive
    Pack(pack::Arguments),
    /// Draw and check answers on a page in your browser
    Serve(serve::Arguments),
    /// Print a shell's completion script
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the man page
    Man,
    /// Print the JSON Schema of one of Nerode's files
    Schema {
        /// Which file; `course` is grader.toml
        #[arg(value_name = "FILE", value_parser = keyword::<generate::Subject>())]
        subject: generate::Subject,
    },
}

#[derive(Args)]
#[command(next_help_heading = "Common options")]
struct Common {
    /// The course's folder [default: the nearest one, from here upward, with a grader.toml]
    #[arg(long, global = true, value_name = "DIR")]
    course: Option<PathBuf>,
    /// Print JSON
    #[arg(long, global = true)]
    json: bool,
    /// How much a result says, in place of each exercise's own level
    #[arg(long, global = true, value_name = "LEVEL", value_parser = keyword::<Level>())]
    feedback: Option<Level>,
    /// What `+` means in a regex
    #[arg(long, global = true, value_name = "MEANING", value_parser = keyword::<Plus>())]
    plus: Option<Plus>,
    /// Read JFLAP files exactly as JFLAP does, not as they were plainly meant
    #[arg(long, global = true)]
    literal: bool,
    /// The most work to spend on one answer [default: 50000000]
    #[arg(long, global = true, value_name = "STEPS|unlimited", value_parser = steps)]
    budget: Option<u64>,
    /// How many threads to use [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
}

fn keyword<K: Keyword + Send + Sync>() -> impl TypedValueParser<Value = K> {
    PossibleValuesParser::new(K::names()).map(|name| K::named(&name).expect("clap has checked the name"))
}

fn steps(text: &str) -> Result<u64, &'static str> {
    if text == "unlimited" {
        Ok(u64::MAX)
    } else {
        text.replace(['_', ','], "").parse().map_err(|_| "expected a number of steps, or `unlimited`")
    }
}

/// Whether all was well; or the faults in the call or the course, which mean exit status 2.
type Status = Result<bool, Vec<Diagnostic>>;

fn usage(message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(Code::Usage, message)
}

impl Common {
    fn flags(&self) -> Flags {
        Flags { plus: self.plus, literal: self.literal, feedback: self.feedback, budget: self.budget }
    }

    /// The course that `--course` names, or the nearest one from `start` upward.
    fn root(&self, start: &Path) -> Option<PathBuf> {
        let folder =
            |path: &Path| if path.ends_with(course::MANIFEST) { path.with_file_name(".") } else { path.to_path_buf() };
        self.course.as_deref().map(folder).or_else(|| course::find_root(start))
    }

    fn find_course(&self, start: &Path) -> Result<Option<Course>, Diagnostic> {
        self.root(start).map(|root| Course::open(&root, self.flags())).transpose()
    }

    fn course(&self) -> Result<Course, Diagnostic> {
        self.find_course(Path::new("."))?.ok_or_else(|| {
            usage("there is no grader.toml in this folder or any above it")
                .help("go to the course's folder, name it with `--course DIR`, or make one with `nerode init`")
        })
    }
}

fn emit(mut out: impl Write, text: &str) -> Result<(), Diagnostic> {
    written(out.write_all(text.as_bytes()).and_then(|()| out.flush()))
}

/// A reader that has gone away, as `head` does, is no fault.
fn written(result: std::io::Result<()>) -> Result<(), Diagnostic> {
    match result {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(Diagnostic::error(Code::Unwritable, format!("cannot write the output: {}", error.kind())))
        }
        _ => Ok(()),
    }
}

/// Prints with colour on a terminal, and without it elsewhere or under `NO_COLOR`.
fn show(screen: &Screen) -> Result<(), Diagnostic> {
    show_log(screen, false)
}

/// As [`show`]. In a GitHub job, a line of a student's file could otherwise be taken for a command.
fn show_log(screen: &Screen, for_github: bool) -> Result<(), Diagnostic> {
    let is_watched = for_github || std::env::var_os("GITHUB_ACTIONS").is_some();
    let [stop, resume] = if is_watched { github::without_commands(screen.coloured()) } else { Default::default() };
    match anstream::AutoStream::choice(&std::io::stdout()) {
        anstream::ColorChoice::Never => print(&[stop, screen.plain(), resume].concat()),
        _ => emit(anstream::stdout(), &[&stop, screen.coloured(), &resume].concat()),
    }
}

/// Prints text that is already safe for a terminal.
fn print(text: &str) -> Result<(), Diagnostic> {
    emit(std::io::stdout().lock(), text)
}

fn show_aside(screen: &Screen) {
    // There is nowhere left to report a failure to write here.
    let _ = emit(anstream::stderr(), screen.coloured());
}

fn warn(diagnostics: &[Diagnostic]) {
    if !diagnostics.is_empty() {
        let mut screen = Screen::default();
        diagnostics::all(&mut screen, "", diagnostics);
        show_aside(screen.end());
    }
}

pub fn main() -> ExitCode {
    let Cli { command, common } = Cli::parse();
    let run = || match &command {
        Command::Check(arguments) => check::run(arguments, &common),
        Command::Grade(arguments) => grade::run(arguments, &common),
        Command::Equiv(arguments) => equiv::run(arguments, &common),
        Command::Info(arguments) => info::run(arguments, &common),
        Command::Run(arguments) => run::run(arguments, &common),
        Command::Convert(arguments) => convert::run(arguments, &common),
        Command::Lint(arguments) => lint::run(arguments, &common),
        Command::Init(arguments) => init::run(arguments),
        Command::Pack(arguments) => pack::run(arguments, &common),
        Command::Serve(arguments) => serve::run(arguments, &common),
        Command::Completions { shell } => generate::completions(*shell),
        Command::Man => generate::man(),
        Command::Schema { subject } => generate::schema(*subject),
    };
    match crate::grade::batch::pool(common.jobs.map(usize::from)).map_err(Vec::from).and_then(|pool| pool.install(run))
    {
        Ok(well) => ExitCode::from(u8::from(!well)),
        Err(faults) => {
            warn(&faults);
            ExitCode::from(2)
        }
    }
}
