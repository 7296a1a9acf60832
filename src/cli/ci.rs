//! The flags by which `check` and `lint` report to a CI service.

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::Args;

use super::output::{self, print};
use crate::model::Diagnostic;
use crate::report::folder;
use crate::report::platform::cases::Case;
use crate::report::platform::{github, junit};
use crate::report::screen::Screen;

#[derive(Args)]
#[command(next_help_heading = "Reports for CI")]
pub struct Reports {
    /// Write a JUnit XML report
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// Print GitHub annotations, and add to the job summary
    #[arg(long, conflicts_with = "json")]
    github: bool,
    /// Add a Markdown summary to this file [default with --github: $GITHUB_STEP_SUMMARY]
    #[arg(long, value_name = "FILE")]
    summary: Option<PathBuf>,
}

impl Reports {
    /// The files that the flags name.
    pub fn files(&self) -> Vec<&Path> {
        self.junit.iter().chain(&self.summary).map(PathBuf::as_path).collect()
    }

    /// Prints what is meant for a person, which with `--github` goes into a job's log.
    pub fn show(&self, screen: &Screen) -> Result<(), Diagnostic> {
        if self.github { output::show_in_github_log(screen) } else { output::show(screen) }
    }

    /// The cases' files are named from `base`.
    pub fn write<'a>(
        &self,
        heading: &str,
        base: &Path,
        cases: impl FnOnce() -> Vec<Case<'a>>,
    ) -> Result<(), Diagnostic> {
        if self.junit.is_none() && self.summary.is_none() && !self.github {
            return Ok(());
        }
        let cases = cases();
        if let Some(path) = &self.junit {
            folder::write_file(path, junit::junit(&cases).as_bytes())?;
        }
        if let Some(path) = self.summary_file() {
            let summary = github::summary(heading, &cases);
            append(&path, &summary).map_err(|error| folder::unwritable(&path, &error))?;
        }
        if self.github {
            let repository = repository_root();
            print(&github::annotations(&cases, &|file| name_in_repository(file, base, &repository)))?;
        }
        Ok(())
    }

    fn summary_file(&self) -> Option<PathBuf> {
        match &self.summary {
            Some(path) => Some(path.clone()),
            None if self.github => std::env::var_os("GITHUB_STEP_SUMMARY").map(PathBuf::from),
            None => None,
        }
    }
}

fn append(path: &Path, text: &str) -> std::io::Result<()> {
    let mut file = std::fs::File::options().create(true).append(true).open(path)?;
    file.write_all(text.as_bytes())
}

fn repository_root() -> PathBuf {
    let workspace = std::env::var_os("GITHUB_WORKSPACE").unwrap_or(".".into());
    Path::new(&workspace).canonicalize().unwrap_or_default()
}

/// GitHub places an annotation by its path from the repository's root. A file outside it keeps the name that it has.
fn name_in_repository(file: &str, base: &Path, repository: &Path) -> String {
    if let Ok(path) = base.join(file).canonicalize()
        && let Ok(within) = path.strip_prefix(repository)
    {
        return within.to_string_lossy().replace('\\', "/");
    }
    file.to_owned()
}
