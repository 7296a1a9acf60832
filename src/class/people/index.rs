//! The lines of a list, by each spelling of their fields.

use std::collections::{BTreeSet, HashMap};

use super::spelling::{self, Closeness, LEVELS};

pub type Rows = BTreeSet<usize>;

/// The lines that one clue fits best.
pub struct Hit {
    pub rows: Rows,
    pub closeness: Closeness,
}

/// For each closeness, the lines that have a spelling.
#[derive(Debug, Default)]
pub struct Index([HashMap<String, Rows>; LEVELS.len()]);

impl Index {
    /// The line is found by `text` at any closeness up to `loosest`.
    pub fn add(&mut self, text: &str, row: usize, loosest: Closeness) {
        for closeness in LEVELS {
            if closeness > loosest {
                break;
            }
            for key in spelling::keys(text, closeness) {
                self.0[closeness as usize].entry(key).or_default().insert(row);
            }
        }
    }

    pub fn at(&self, text: &str, closeness: Closeness) -> Rows {
        let mut rows = Rows::new();
        for key in spelling::keys(text, closeness) {
            if let Some(found) = self.0[closeness as usize].get(&key) {
                rows.extend(found);
            }
        }
        rows
    }

    pub fn closest(&self, text: &str) -> Option<Hit> {
        for closeness in LEVELS {
            let rows = self.at(text, closeness);
            if !rows.is_empty() {
                return Some(Hit { rows, closeness });
            }
        }
        None
    }
}
