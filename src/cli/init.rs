//! `nerode init [DIR]`.

use std::path::{Path, PathBuf};

use clap::Args;

use super::common::keyword;
use super::output::show;
use super::status::{Exit, Status, usage};
use crate::course::MANIFEST;
use crate::model::phrase::{self, code};
use crate::model::{Diagnostic, keywords};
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
    /// The copy of Nerode on GitHub that the workflow builds [default: as the repository's variables say]
    #[arg(long, value_name = "OWNER/NAME[@REF]", requires = "workflow", value_parser = source)]
    nerode_repository: Option<Source>,
}

/// Where a workflow finds Nerode.
#[derive(Clone)]
struct Source {
    repository: String,
    /// A tag, a branch or a commit; empty for the default branch.
    revision: String,
}

fn source(text: &str) -> Result<Source, &'static str> {
    const EXPECTED: &str = "expected a repository on GitHub, such as `my-school/nerode` or `my-school/nerode@v1`";
    let (repository, revision) = match text.split_once('@') {
        Some((repository, revision)) if revision.split('/').all(is_name) => (repository, revision),
        Some(_) => return Err(EXPECTED),
        None => (text, ""),
    };
    let Some((owner, name)) = repository.split_once('/') else { return Err(EXPECTED) };
    if !is_name(owner) || !is_name(name) {
        return Err(EXPECTED);
    }
    Ok(Source { repository: repository.to_owned(), revision: revision.to_owned() })
}

/// Takes only characters that mean nothing to YAML, in quotes, or to GitHub's expressions.
fn is_name(name: &str) -> bool {
    !name.is_empty() && name.chars().all(|c| c.is_ascii_alphanumeric() || "-_.+".contains(c))
}

keywords! {
    Repository {
        Course = "course",
        Student = "student",
    }
}

const WORKFLOW: &str = ".github/workflows/nerode.yml";

/// The first step of a workflow that names no copy of Nerode.
const GUARD: &str = r#"      # Set the repository variable NERODE_REPOSITORY to the OWNER/NAME of a copy of Nerode,
      # and optionally NERODE_REF to a tag or commit of it.
      - if: ${{ !vars.NERODE_REPOSITORY }}
        run: |
          echo "::error::Set the repository variable NERODE_REPOSITORY. A pull request from a fork may not see it;" \
            "for those, write this workflow with: nerode init --workflow FOR --nerode-repository OWNER/NAME"
          exit 1
"#;

const COURSE_FILES: [(&str, &str); 9] = [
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

fn workflow(repository: Repository, source: Option<&Source>) -> String {
    let command = match repository {
        Repository::Course => "lint",
        Repository::Student => "check",
    };
    let (guard, name, revision) = match source {
        Some(source) => ("", format!("'{}'", source.repository), format!("'{}'", source.revision)),
        None => (GUARD, "${{ vars.NERODE_REPOSITORY }}".to_owned(), "${{ vars.NERODE_REF }}".to_owned()),
    };
    include_str!("starter/workflow.yml.in")
        .replace("@COMMAND@", command)
        .replace("@GUARD@", guard)
        .replace("@REPOSITORY@", &name)
        .replace("@REF@", &revision)
}

pub fn run(arguments: &Arguments) -> Status {
    let root = &arguments.folder;
    let source = arguments.nerode_repository.as_ref();
    let workflow = arguments.workflow.map(|repository| workflow(repository, source));
    let makes_course = match arguments.workflow {
        None => true,
        Some(Repository::Course) => !root.join(MANIFEST).exists(),
        Some(Repository::Student) => false,
    };

    let mut files = Vec::new();
    if makes_course {
        files.extend(COURSE_FILES);
    }
    if let Some(text) = &workflow {
        files.push((WORKFLOW, text.as_str()));
    }
    refuse_to_overwrite(root, &files)?;
    for (name, content) in files {
        folder::write_file(&root.join(name), content.as_bytes())?;
    }

    if workflow.is_some() {
        show(&wrote_workflow(source))?;
    }
    if makes_course {
        show(&made_course(root))?;
    }
    Ok(Exit::Success)
}

fn refuse_to_overwrite(root: &Path, files: &[(&str, &str)]) -> Result<(), Diagnostic> {
    const MOST_NAMED: usize = 3;
    let mut existing = Vec::new();
    for (name, _) in files {
        // Unlike `exists`, this sees a link that leads nowhere.
        if root.join(name).symlink_metadata().is_ok() {
            existing.push(code(name));
        }
    }
    if existing.is_empty() {
        return Ok(());
    }
    let names = phrase::list(existing.iter().take(MOST_NAMED), "and");
    let message = format!("`{}` already has {names}, so nothing was written", root.display());
    Err(usage(message).help("name a new folder: `nerode init my-course`"))
}

fn wrote_workflow(source: Option<&Source>) -> Screen {
    let next = match source {
        Some(source) => format!("It builds Nerode from {}.", source.repository),
        None => "Set the repository variable NERODE_REPOSITORY to where Nerode is kept.".to_owned(),
    };
    let mut screen = Screen::default();
    screen.line(PLAIN, &format!("Wrote {WORKFLOW}. {next}"));
    screen
}

fn made_course(root: &Path) -> Screen {
    let path = root.display().to_string();
    let made = format!("Made a course in {path}, with three exercises and two made-up students. Next:");
    let mut screen = Screen::of(PLAIN, &made);
    screen.end().end();
    if path != "." {
        let quote = if path.contains(' ') { "\"" } else { "" };
        screen.line(BOLD, &format!("  cd {quote}{path}{quote}"));
    }
    screen.line(BOLD, "  nerode grade");
    screen
}
