//! `nerode init [DIR]`.

use std::path::PathBuf;

use clap::Args;

use super::{Status, show, usage};
use crate::model::phrase::{self, code};
use crate::report::folder;
use crate::report::screen::{BOLD, PLAIN, Screen};

#[derive(Args)]
pub struct Arguments {
    /// Where to make it
    #[arg(value_name = "DIR", default_value = ".")]
    folder: PathBuf,
}

const FILES: [(&str, &str); 9] = [
    ("grader.toml", include_str!("starter/grader.toml.in")),
    ("exercises/ends-in-ab.toml", include_str!("starter/ends-in-ab.toml.in")),
    ("exercises/even-zeros.toml", include_str!("starter/even-zeros.toml.in")),
    ("exercises/determinize.toml", include_str!("starter/determinize.toml.in")),
    (
        "submissions/s01/ends-in-ab.txt",
        "start: p\naccept: r\np a -> q\np b -> p\nq a -> q\nq b -> r\nr a -> q\nr b -> p\n",
    ),
    ("submissions/s01/even-zeros.txt", "1*(01*01*)*\n"),
    ("submissions/s01/determinize.txt", "          a      b\n->{p}     {p,q}  {p}\n *{p,q}   {p,q}  {p}\n"),
    (
        "submissions/s02/ends-in-ab.txt",
        "start: p\naccept: r\np a -> q\np b -> p\nq a -> p\nq b -> r\nr a -> q\nr b -> p\n",
    ),
    ("submissions/s02/even-zeros.txt", "S -> 1S | 0A | ε\nA -> 1A | 0S\n"),
];

pub fn run(arguments: &Arguments) -> Status {
    let root = &arguments.folder;
    let existing: Vec<String> = FILES
        .iter()
        .filter(|(name, _)| root.join(name).symlink_metadata().is_ok())
        .map(|(name, _)| code(name))
        .collect();
    if !existing.is_empty() {
        let message = format!(
            "`{}` already has {}, so nothing was written",
            root.display(),
            phrase::list(existing.iter().take(3), "and")
        );
        return Err(usage(message).help("name a new folder: `nerode init my-course`").into());
    }
    for (name, content) in FILES {
        folder::write_file(&root.join(name), content.as_bytes())?;
    }
    let mut screen = Screen::of(
        PLAIN,
        &format!("Made a course in {}, with three exercises and two made-up students. Next:", root.display()),
    );
    screen.end().end();
    if root.as_os_str() != "." {
        let path = root.display().to_string();
        screen.line(BOLD, &if path.contains(' ') { format!("  cd \"{path}\"") } else { format!("  cd {path}") });
    }
    show(screen.line(BOLD, "  nerode grade"))?;
    Ok(true)
}
