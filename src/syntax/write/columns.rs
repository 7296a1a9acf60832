//! Tables in text of a fixed width.

use std::ops::Deref;

use unicode_width::UnicodeWidthStr;

/// Rows of cells, each column as wide as its widest cell.
pub fn aligned<Cell: Deref<Target = str>>(rows: &[Vec<Cell>], gap: &str) -> Vec<String> {
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    let mut widths = vec![0; columns];
    for row in rows {
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = cell.width().max(*width);
        }
    }
    rows.iter().map(|row| padded(row, &widths, gap)).collect()
}

fn padded<Cell: Deref<Target = str>>(row: &[Cell], widths: &[usize], gap: &str) -> String {
    let mut line = String::with_capacity(widths.iter().sum::<usize>() + widths.len() * gap.len());
    for (column, cell) in row.iter().enumerate() {
        if column > 0 {
            line.push_str(gap);
        }
        line.push_str(cell);
        line.extend(std::iter::repeat_n(' ', widths[column] - cell.width()));
    }
    line.truncate(line.trim_end().len());
    line
}
