//! Standard output and standard error.

use std::io::{self, Write};

use crate::model::{Code, Diagnostic};
use crate::report::diagnostics;
use crate::report::platform::github;
use crate::report::screen::Screen;

/// Prints text that is already safe for a terminal.
pub fn print(text: &str) -> Result<(), Diagnostic> {
    emit(io::stdout().lock(), text)
}

/// Prints with colour on a terminal, and without it elsewhere or under `NO_COLOR`.
pub fn show(screen: &Screen) -> Result<(), Diagnostic> {
    if std::env::var_os("GITHUB_ACTIONS").is_some() {
        return show_in_github_log(screen);
    }
    show_between("", screen, "")
}

/// In a GitHub job, a line of a student's file could be taken for a command, so commands are turned off meanwhile.
pub fn show_in_github_log(screen: &Screen) -> Result<(), Diagnostic> {
    let [stop, resume] = github::without_commands(screen.coloured());
    show_between(&stop, screen, &resume)
}

fn show_between(before: &str, screen: &Screen, after: &str) -> Result<(), Diagnostic> {
    if anstream::AutoStream::choice(&io::stdout()) == anstream::ColorChoice::Never {
        return print(&[before, &screen.plain(), after].concat());
    }
    emit(anstream::stdout(), &[before, screen.coloured(), after].concat())
}

/// Prints to standard error.
pub fn show_aside(screen: &Screen) {
    // There is nowhere left to report a failure to write here.
    let _ = emit(anstream::stderr(), screen.coloured());
}

/// Prints to standard error.
pub fn warn(diagnostics: &[Diagnostic]) {
    if !diagnostics.is_empty() {
        let mut screen = Screen::default();
        diagnostics::all(&mut screen, "", diagnostics);
        show_aside(screen.end());
    }
}

fn emit(out: impl Write, text: &str) -> Result<(), Diagnostic> {
    write_and_flush(out, |out| out.write_all(text.as_bytes()))
}

pub fn write_and_flush<W: Write>(mut out: W, write: impl FnOnce(&mut W) -> io::Result<()>) -> Result<(), Diagnostic> {
    let Err(error) = write(&mut out).and_then(|()| out.flush()) else { return Ok(()) };
    // A reader that has gone away, as `head` does, is no fault.
    if error.kind() == io::ErrorKind::BrokenPipe {
        return Ok(());
    }
    Err(Diagnostic::error(Code::Unwritable, format!("cannot write the output: {}", error.kind())))
}
