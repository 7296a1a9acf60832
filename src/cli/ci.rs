//! The flags by which `check` and `lint` report to a CI service.

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::Args;

use super::print;
use crate::model::Diagnostic;
use crate::report::folder;
use crate::report::platform::cases::Case;
use crate::report::platform::{github, junit};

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
    pub fn is_github(&self) -> bool {
        self.github
    }

    pub fn files(&self) -> impl Iterator<Item = &PathBuf> {
        self.junit.iter().chain(&self.summary)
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
        if let Some(path) = self
            .summary
            .clone()
            .or_else(|| std::env::var_os("GITHUB_STEP_SUMMARY").filter(|_| self.github).map(PathBuf::from))
        {
            let appended = std::fs::File::options()
                .create(true)
                .append(true)
                .open(&path)
                .and_then(|mut file| file.write_all(github::summary(heading, &cases).as_bytes()));
            appended.map_err(|error| folder::unwritable(&path, &error))?;
        }
        if self.github {
            let repository = Path::new(&std::env::var_os("GITHUB_WORKSPACE").unwrap_or(".".into()))
                .canonicalize()
                .unwrap_or_default();
            let locate = |file: &str| {
                let path = base.join(file).canonicalize().ok();
                path.as_deref()
                    .and_then(|path| path.strip_prefix(&repository).ok())
                    .map_or(file.to_owned(), |path| path.to_string_lossy().replace('\\', "/"))
            };
            print(&github::annotations(&cases, &locate))?;
        }
        Ok(())
    }
}
