//! The command line: its commands, each of which has a file.

mod check;
mod ci;
mod common;
mod convert;
mod equiv;
mod generate;
mod grade;
mod info;
mod init;
mod lint;
mod operand;
mod output;
mod pack;
mod pair;
mod run;
mod serve;
mod status;
mod watch;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::grade::batch;
use common::{Common, keyword};
use status::Status;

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

pub fn main() -> ExitCode {
    let Cli { command, common } = Cli::parse();
    let status = match batch::pool(common.threads()) {
        Ok(pool) => pool.install(|| run_command(&command, &common)),
        Err(fault) => Err(vec![fault]),
    };
    if let Err(faults) = &status {
        output::warn(faults);
    }
    status::exit_code(&status)
}

fn run_command(command: &Command, common: &Common) -> Status {
    match command {
        Command::Check(arguments) => check::run(arguments, common),
        Command::Grade(arguments) => grade::run(arguments, common),
        Command::Equiv(arguments) => equiv::run(arguments, common),
        Command::Info(arguments) => info::run(arguments, common),
        Command::Run(arguments) => run::run(arguments, common),
        Command::Convert(arguments) => convert::run(arguments, common),
        Command::Lint(arguments) => lint::run(arguments, common),
        Command::Init(arguments) => init::run(arguments),
        Command::Pack(arguments) => pack::run(arguments, common),
        Command::Serve(arguments) => serve::run(arguments, common),
        Command::Completions { shell } => generate::completions(*shell, Cli::command()),
        Command::Man => generate::man(Cli::command()),
        Command::Schema { subject } => generate::schema(*subject),
    }
}
