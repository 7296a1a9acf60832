//! `nerode init [DIR]`.

use std::path::PathBuf;

use clap::Args;

use super::{Status, keyword, show, usage};
use crate::model::keywords;
use crate::model::phrase::{self, code};
use crate::report::folder;
use crate::report::screen::{BOLD, PLAIN, Screen};

#[derive(Args)]
pub struct Arguments {
    /// Where to make it
    #[arg(value_name = "DIR", default_value = ".")]
    folder: PathBuf,
    /// Add a GitHub workflow, to a course's repository or to a student's; a course that is there is left alone
    #[arg(long, value_name = "FOR", value_parser = keyword::<Repository>())]
    workflow: Option<Repository>,
}

keywords! {
    Repository {
        Course = "course",
        Student = "student",
    }
}

const WORKFLOW: &str = ".github/workflows/nerode.yml";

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
    let command = arguments.workflow.map(|repository| if repository == Repository::Course { "lint" } else { "check" });
    let workflow = command.map(|command| include_str!("starter/workflow.yml.in").replace("@COMMAND@", command));
    let makes_course = arguments
        .workflow
        .is_none_or(|repository| repository == Repository::Course && !root.join(crate::course::MANIFEST).exists());
    let files: Vec<(&str, &str)> =
        FILES.into_iter().filter(|_| makes_course).chain(workflow.as_deref().map(|text| (WORKFLOW, text))).collect();
    let existing: Vec<String> = files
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
    for (name, content) in files {
        folder::write_file(&root.join(name), content.as_bytes())?;
    }
    if workflow.is_some() {
        show(Screen::default().line(
            PLAIN,
            &format!("Wrote {WORKFLOW}. Set the repository variable NERODE_REPOSITORY to where Nerode is kept."),
        ))?;
    }
    if !makes_course {
        return Ok(true);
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
