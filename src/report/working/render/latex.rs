//! A model solution as a LaTeX document.

use unicode_width::UnicodeWidthStr;

use super::sections;
use crate::draw::{Diagram, Graph, tikz};
use crate::model::Language;
use crate::report::working::{Step, Table};
use crate::syntax::text::tex;

// Widths, in characters.
/// About as many as fit across the page.
const PAGE: usize = 95;
const BETWEEN_COLUMNS: usize = 3;
/// A column no wider than this is never wrapped.
const WIDEST_UNWRAPPED: usize = 24;
/// The wrapped columns have at least this much among them.
const LEAST_FOR_WRAPPED: usize = 20;
/// Text no wider than this is not given places to break.
const WIDEST_UNBROKEN: usize = 40;

pub fn latex(given: &Language, steps: &[Step], result: &Language) -> String {
    let mut body = String::new();
    for step in sections::with_result(given, steps, result) {
        body += &section(&step);
    }
    if let Some(graph) = Graph::if_small(result) {
        let picture = tikz::picture(&Diagram::new(graph));
        body += &format!("\\begin{{center}}\n{picture}\\end{{center}}\n");
    }
    let preamble = format!("\\usepackage{{array,longtable}}\n\\setcounter{{LTchunksize}}{{1000}}\n{}", tikz::PREAMBLE);
    tex::document(&preamble, &body)
}

fn section(step: &Step) -> String {
    let mut section = format!("\\subsection*{{{}}}\n", tex::escape(&step.title));
    for text in &step.text {
        section += &paragraph(text);
    }
    if let Some(cells) = &step.table {
        section += &table(cells);
    }
    if !step.lines.is_empty() {
        let lines = all_breakable(&step.lines, " \\\\\n");
        section += &format!("\\begin{{quote}}\\raggedright\n{lines}\n\\end{{quote}}\n");
    }
    if let Some(note) = &step.cut_short {
        section += &paragraph(note);
    }
    section
}

fn paragraph(text: &str) -> String {
    format!("{}\n\n", tex::escape(text))
}

/// Escaped text in which a long regex may break after a bar or a parenthesis.
fn breakable(text: &str) -> String {
    let pieces: Vec<_> = text.split_inclusive(['|', ')']).map(tex::escape).collect();
    let joint = if text.width() > WIDEST_UNBROKEN { "\\allowbreak{}" } else { "" };
    pieces.join(joint)
}

fn all_breakable(texts: &[String], separator: &str) -> String {
    let escaped: Vec<String> = texts.iter().map(|text| breakable(text)).collect();
    escaped.join(separator)
}

fn table(table: &Table) -> String {
    let layout = Layout::of(table);
    let spec = layout.spec();
    let header = row(&table.columns);
    let rows: String = table.rows.iter().map(|cells| row(cells)).collect();
    // A table too wide for the page is shrunk, and so cannot also run over several pages.
    if layout.unwrapped_width > PAGE {
        format!("\\fit{{\\begin{{tabular}}{{{spec}}}\n{header}\\hline\n{rows}\\end{{tabular}}}}\n\n")
    } else {
        format!("\\begin{{longtable}}[l]{{{spec}}}\n{header}\\hline\n{rows}\\end{{longtable}}\n")
    }
}

fn row(cells: &[String]) -> String {
    format!("{} \\\\\n", all_breakable(cells, " & "))
}

/// In a table that is wider than the page, the wide columns are wrapped.
struct Layout {
    /// By column.
    is_wrapped: Vec<bool>,
    /// Of the other columns together.
    unwrapped_width: usize,
}

impl Layout {
    fn of(table: &Table) -> Self {
        let widths: Vec<usize> = (0..table.columns.len()).map(|at| column_width(table, at)).collect();
        let overflows = widths.iter().sum::<usize>() > PAGE;
        let mut layout = Self { is_wrapped: Vec::new(), unwrapped_width: 0 };
        for width in widths {
            let is_wrapped = overflows && width > WIDEST_UNWRAPPED;
            layout.is_wrapped.push(is_wrapped);
            if !is_wrapped {
                layout.unwrapped_width += width;
            }
        }
        layout
    }

    /// The columns as `tabular` takes them. The wrapped ones have equal shares of what the others leave.
    fn spec(&self) -> String {
        let wrapped = self.is_wrapped.iter().filter(|&&is_wrapped| is_wrapped).count();
        let left = PAGE.saturating_sub(self.unwrapped_width + BETWEEN_COLUMNS * wrapped).max(LEAST_FOR_WRAPPED);
        let share = left as f64 / (PAGE * wrapped.max(1)) as f64;
        let mut spec = String::new();
        for &is_wrapped in &self.is_wrapped {
            if is_wrapped {
                spec += &format!(">{{\\raggedright\\arraybackslash}}p{{{share:.2}\\linewidth}}");
            } else {
                spec.push('l');
            }
        }
        spec
    }
}

fn column_width(table: &Table, at: usize) -> usize {
    let mut widest = table.columns[at].width();
    for row in &table.rows {
        widest = widest.max(row[at].width());
    }
    widest + BETWEEN_COLUMNS
}
