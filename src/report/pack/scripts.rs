//! The two shell scripts of a bundle, filled in for a platform.

use serde_json::Value;

use super::binary::{RELEASE_FILE, STATIC_BUILD};
use crate::report::folder::File;

/// Where a platform puts things.
pub struct Site {
    /// The absolute path for which `NERODE_ROOT` stands in. The others are within it.
    pub root: &'static str,
    /// The folder of the program and the course.
    pub home: &'static str,
    pub submission: &'static str,
    /// The flag of `check` that writes the platform's results.
    pub flag: &'static str,
    /// The results that say that the autograder failed.
    pub failure: fn() -> Value,
}

impl Site {
    pub fn setup_script(&self, name: &str) -> File {
        let text = self.fill(include_str!("scripts/setup.sh"));
        File::program(name, text.replace("@RELEASE@", RELEASE_FILE).replace("@STATIC@", STATIC_BUILD))
    }

    /// `operands` go to `check` as they are.
    pub fn run_script(&self, name: &str, operands: &[String]) -> File {
        let operands: String = operands.iter().map(|operand| format!(" {}", quoted(operand))).collect();
        let text = self.fill(include_str!("scripts/run.sh"));
        let text = text.replace("@FAILURE@", &quoted(&(self.failure)().to_string()));
        // These go in last, since an exercise's id may look like a blank.
        File::program(name, text.replace(" @OPERANDS@", &operands))
    }

    fn fill(&self, template: &str) -> String {
        // A checkout on Windows may have changed the template's line ends.
        template
            .replace('\r', "")
            .replace("@ROOT@", self.root)
            .replace("@HOME@", self.home)
            .replace("@SUBMISSION@", self.submission)
            .replace("@FLAG@", self.flag)
    }
}

fn quoted(text: &str) -> String {
    format!("'{}'", text.replace('\'', "'\\''"))
}
