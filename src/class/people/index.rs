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
    pub fn add(&mut self, text: &str, row: usize, loosest: Closeness) {
        for closeness in LEVELS.into_iter().filter(|closeness| *closeness <= loosest) {
            for key in spelling::keys(text, closeness) {
                self.0[closeness as usize].entry(key).or_default().insert(row);
            }
        }
    }

    pub fn at(&self, text: &str, closeness: Closeness) -> Rows {
        let keys = spelling::keys(text, closeness);
        keys.iter().filter_map(|key| self.0[closeness as usize].get(key)).flatten().copied().collect()
    }

    pub fn closest(&self, text: &str) -> Option<Hit> {
        LEVELS
            .into_iter()
            .map(|closeness| Hit { rows: self.at(text, closeness), closeness })
            .find(|hit| !hit.rows.is_empty())
    }
}
