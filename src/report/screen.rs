//! Text for a terminal. Everything is escaped on the way in, so only styles can be escapes.

use anstyle::{AnsiColor, Style};
use unicode_width::UnicodeWidthStr;

use crate::exercise::Verdict;
use crate::model::phrase::visible;

pub const PLAIN: Style = Style::new();
pub const BOLD: Style = Style::new().bold();
pub const DIM: Style = Style::new().dimmed();
pub const GOOD: Style = AnsiColor::Green.on_default();
pub const BAD: Style = AnsiColor::Red.on_default();
pub const DOUBT: Style = AnsiColor::Yellow.on_default();
/// Lines are wrapped at a fixed width, so that output is the same on every terminal.
pub const WIDTH: usize = 100;

/// A verdict's sign and colour. The sign alone is enough to tell verdicts apart.
pub fn badge(verdict: Verdict) -> (&'static str, Style) {
    match verdict {
        Verdict::Correct => ("✓", GOOD),
        Verdict::LikelyCorrect => ("○", GOOD),
        Verdict::Incorrect => ("✗", BAD),
        Verdict::WrongForm => ("≈", DOUBT),
        Verdict::Invalid => ("!", BAD),
        Verdict::Missing => ("·", DIM),
        Verdict::Undecided => ("?", AnsiColor::Magenta.on_default()),
    }
}

#[derive(Clone, Default)]
pub struct Screen {
    text: String,
}

impl Screen {
    pub fn of(style: Style, text: &str) -> Self {
        let mut screen = Self::default();
        screen.put(style, text);
        screen
    }

    pub fn put(&mut self, style: Style, text: &str) -> &mut Self {
        let text = visible(text);
        if style == PLAIN {
            self.text += &text;
        } else {
            self.text += &format!("{style}{text}{style:#}");
        }
        self
    }

    pub fn line(&mut self, style: Style, text: &str) -> &mut Self {
        self.put(style, text).end()
    }

    pub fn end(&mut self) -> &mut Self {
        self.text.push('\n');
        self
    }

    /// One empty line, unless there is one already or nothing stands above.
    pub fn gap(&mut self) -> &mut Self {
        if !self.text.is_empty() && !self.text.ends_with("\n\n") {
            self.text.push('\n');
        }
        self
    }

    /// Pieces joined by spaces, on as many lines as it takes.
    pub fn wrapped<'a>(&mut self, indent: &str, style: Style, pieces: impl IntoIterator<Item = &'a str>) -> &mut Self {
        let mut line = indent.to_owned();
        for piece in pieces {
            let has_piece = line.len() > indent.len();
            if has_piece && line.width() + 1 + piece.width() > WIDTH {
                self.line(style, &line);
                line.truncate(indent.len());
            } else if has_piece {
                line.push(' ');
            }
            line += piece;
        }
        self.line(style, line.trim_end())
    }

    /// Wrapped text that hangs under a `sign` of one column.
    pub fn item(&mut self, indent: &str, sign: &'static str, text: &str) -> &mut Self {
        let margin = self.text.len() + indent.len();
        self.wrapped(&format!("{indent}  "), PLAIN, text.split(' '));
        // Blank text leaves no margin to put the sign in.
        if !text.trim().is_empty() {
            self.text.replace_range(margin..=margin, sign);
        }
        self
    }

    /// Prose, with its own line breaks kept.
    pub fn paragraph(&mut self, indent: &str, style: Style, text: &str) -> &mut Self {
        for line in text.replace('\t', " ").lines() {
            // What is wrapped stays as far in as its line began.
            let words = line.trim_start();
            let margin = &line[..line.len() - words.len()];
            self.wrapped(&[indent, margin].concat(), style, words.split(' '));
        }
        self
    }

    /// Adds text that is already safe and styled.
    pub(super) fn styled(&mut self, indent: &str, text: &str) -> &mut Self {
        for line in text.lines() {
            if !line.is_empty() {
                self.text += indent;
            }
            self.text.extend([line, "\n"]);
        }
        self
    }

    /// Columns, of which those that `is_number` picks are aligned to the right.
    pub fn table(&mut self, rows: &[Vec<Screen>], is_number: impl Fn(usize) -> bool) -> &mut Self {
        let widths: Vec<Vec<usize>> = rows.iter().map(|row| row.iter().map(Screen::width).collect()).collect();
        let widest = widest_by_column(&widths);
        for (row, widths) in rows.iter().zip(&widths) {
            let mut line = String::new();
            for (column, cell) in row.iter().enumerate() {
                let padding = " ".repeat(widest[column] - widths[column]);
                if is_number(column) {
                    line.extend(["  ", &padding, &cell.text]);
                } else {
                    line.extend(["  ", &cell.text, &padding]);
                }
            }
            self.text.extend([line.trim_end(), "\n"]);
        }
        self
    }

    pub fn append(&mut self, other: &Screen) -> &mut Self {
        self.text += &other.text;
        self
    }

    pub fn coloured(&self) -> &str {
        &self.text
    }

    pub fn plain(&self) -> String {
        anstream::adapter::strip_str(&self.text).to_string()
    }

    /// The columns that it takes on a terminal, where styles take none.
    fn width(&self) -> usize {
        self.plain().width()
    }
}

/// Some rows may have fewer cells than others.
fn widest_by_column(widths: &[Vec<usize>]) -> Vec<usize> {
    let columns = widths.iter().map(Vec::len).max().unwrap_or(0);
    let mut widest = vec![0; columns];
    for row in widths {
        for (column, &width) in row.iter().enumerate() {
            widest[column] = widest[column].max(width);
        }
    }
    widest
}
