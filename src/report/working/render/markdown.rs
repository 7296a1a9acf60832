//! A model solution as Markdown.

use super::sections;
use crate::model::Language;
use crate::report::working::{Step, Table};

/// The characters that could be taken for markup.
const SPECIAL: &str = "\\`*_[]<>|#$~&!";

pub fn markdown(given: &Language, steps: &[Step], result: &Language) -> String {
    let mut blocks = Vec::new();
    for step in sections::with_result(given, steps, result) {
        blocks.push(format!("## {}", escape(&step.title)));
        for paragraph in &step.text {
            blocks.push(escape(paragraph));
        }
        if let Some(cells) = &step.table {
            blocks.push(table(cells));
        }
        if !step.lines.is_empty() {
            blocks.push(code_block(&step.lines));
        }
        if let Some(note) = &step.cut_short {
            blocks.push(escape(note));
        }
    }
    blocks.join("\n\n") + "\n"
}

fn table(Table { columns, rows }: &Table) -> String {
    let rule = format!("|{}", "---|".repeat(columns.len()));
    let mut lines = vec![row(columns), rule];
    for cells in rows {
        lines.push(row(cells));
    }
    lines.join("\n")
}

fn row(cells: &[String]) -> String {
    let escaped: Vec<String> = cells.iter().map(|cell| escape(cell)).collect();
    format!("| {} |", escaped.join(" | "))
}

/// Nothing is markup in an indented block, so nothing is escaped.
fn code_block(lines: &[String]) -> String {
    let indented: Vec<String> = lines.iter().map(|line| format!("    {line}")).collect();
    indented.join("\n")
}

fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        if SPECIAL.contains(c) {
            escaped.push('\\');
        }
        escaped.push(c);
    }
    escaped
}
