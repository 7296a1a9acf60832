//! How a folder of results keeps, from run to run, which answer each override was set for.

use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::grade::ties::Ties;
use crate::grade::{Overruled, Results};

/// It holds the ties that `results.json` lacks, because the last run left out their exercise or their student.
pub const FILE: &str = ".nerode-overrides.json";

/// As much of `results.json` as matters here. [`FILE`] has the same shape.
#[derive(Serialize, Deserialize)]
pub struct Saved {
    results: Vec<Tie>,
}

#[derive(Serialize, Deserialize)]
struct Tie {
    student: String,
    exercise: String,
    r#override: Option<Overruled>,
}

/// A folder with nothing that can be read has none.
pub fn read(out: &Path) -> Ties {
    let mut ties = Ties::default();
    for name in [FILE, "results.json"] {
        let text = std::fs::read_to_string(out.join(name)).unwrap_or_default();
        let Ok(saved) = serde_json::from_str::<Saved>(&text) else { continue };
        for tie in saved.results {
            if let Some(overruled) = tie.r#override {
                ties.record(tie.student, tie.exercise, overruled);
            }
        }
    }
    ties
}

/// The content of [`FILE`], if it is needed beside `results`.
pub fn left_over(ties: Ties, results: &Results) -> Option<Saved> {
    let mut saved = Saved { results: Vec::new() };
    for ((student, exercise), overruled) in ties.left_over(results) {
        saved.results.push(Tie { student, exercise, r#override: Some(overruled) });
    }
    if saved.results.is_empty() { None } else { Some(saved) }
}
