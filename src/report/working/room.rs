//! How much working is written out.
//!
//! The budget pays for what a method records, but putting that into words can take far more: every
//! row of a table is as wide as the widest. So each step, and each run of like steps, has only so
//! much room, and rows and steps are made on demand until it is full.

use std::borrow::Cow;

use unicode_width::UnicodeWidthStr;

use crate::model::phrase::clip;
use crate::model::{Budget, Limit};

/// A character is copied several times on its way out, and a conversion has several tables.
const STEPS_FOR_A_CHARACTER: u64 = 100;
/// The widest text leaves room for this many rows.
const FEWEST_ROWS: usize = 100;
/// Between two columns.
const GAP: usize = 3;

pub const MORE: &str = "A larger budget shows more.";

/// In characters. The usual room is some 200 pages.
#[derive(Clone, Copy, Debug)]
pub struct Room(usize);

impl Room {
    pub const UNLIMITED: Self = Self(usize::MAX);

    /// A budget that was lowered is meant for answers, and does not shorten a model solution.
    pub fn for_budget(budget: &Budget) -> Self {
        let steps = budget.left().max(Limit::Budget.default_value());
        Self(usize::try_from(steps / STEPS_FOR_A_CHARACTER).unwrap_or(usize::MAX))
    }

    pub(super) fn holds_cells(self, cells: usize) -> bool {
        cells <= self.0 / GAP
    }

    fn longest_text(self) -> usize {
        self.0 / FEWEST_ROWS
    }

    /// Ends a paragraph, cell or line with `…` where it gets too long. Returns whether it did.
    pub(super) fn shorten(self, text: &mut String) -> bool {
        let Cow::Owned(clipped) = clip(text, self.longest_text()) else { return false };
        *text = clipped;
        true
    }

    /// As `join`, but it stops once [`Self::shorten`] would drop the rest.
    pub(super) fn join(self, items: impl IntoIterator<Item = String>, separator: &str) -> String {
        let mut joined = Vec::new();
        let mut length = 0;
        for item in items {
            length += item.chars().count();
            joined.push(item);
            if length > self.longest_text() {
                break;
            }
        }
        joined.join(separator)
    }

    pub(super) fn is_exceeded_by(self, size: usize) -> bool {
        size > self.0
    }
}

/// The characters that a table takes up once its columns are aligned.
#[derive(Default)]
pub(super) struct Extent {
    /// Of each column but the last, which is not padded.
    widths: Vec<usize>,
    rows: usize,
    unpadded: usize,
}

impl Extent {
    pub fn add(&mut self, row: &[String]) {
        let Some((last, padded)) = row.split_last() else { return };
        self.widths.resize(self.widths.len().max(padded.len()), 0);
        for (width, cell) in self.widths.iter_mut().zip(padded) {
            *width = (*width).max(cell.width() + GAP);
        }
        self.rows += 1;
        self.unpadded += last.width() + GAP;
    }

    pub fn size(&self) -> usize {
        self.widths.iter().sum::<usize>().saturating_mul(self.rows).saturating_add(self.unpadded)
    }
}
