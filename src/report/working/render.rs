//! A model solution as plain text, Markdown or LaTeX.

use unicode_width::UnicodeWidthStr;

use super::{Room, Step, Table};
use crate::draw::{Diagram, Graph, tikz};
use crate::model::{Form, Language};
use crate::report::feedback;
use crate::report::screen::{BOLD, DIM, PLAIN, Screen};
use crate::syntax::text::tex;
use crate::syntax::write;

/// A language as a section of its own.
fn section(title: &str, language: &Language, room: Room) -> Step {
    let step = room.step("language", title);
    match &language.form {
        Form::Automaton(automaton) => step.automaton(automaton, &language.alphabet),
        Form::Grammar(grammar) if !grammar.rules.is_empty() => step.grammar(grammar, &language.alphabet),
        _ => step.lines(feedback::given(language).lines().map(str::to_owned)),
    }
}

/// The given and the steps, with their numbers; without steps, nothing.
fn numbered(given: &Language, steps: &[Step]) -> Vec<Step> {
    let Some(first) = steps.first() else { return Vec::new() };
    let numbered = steps.iter().zip(1..).map(|(step, number)| step.clone().numbered(number));
    std::iter::once(section("Given", given, first.room)).chain(numbered).collect()
}

pub fn text(given: &Language, steps: &[Step]) -> Screen {
    let mut screen = Screen::default();
    for step in numbered(given, steps) {
        screen.gap().line(BOLD, &step.title);
        step.text.iter().for_each(|paragraph| _ = screen.paragraph("   ", PLAIN, paragraph));
        if !step.text.is_empty() {
            screen.gap();
        }
        if let Some(Table { columns, rows }) = step.table {
            for (index, line) in write::aligned(&[vec![columns], rows].concat(), "   ").iter().enumerate() {
                screen.put(PLAIN, "   ").line(if index == 0 { DIM } else { PLAIN }, line);
            }
        }
        step.lines.iter().for_each(|line| _ = screen.line(PLAIN, &format!("   {line}")));
        if let Some(note) = &step.cut_short {
            screen.paragraph("   ", BOLD, note);
        }
    }
    screen
}

pub fn markdown(given: &Language, steps: &[Step], result: &Language) -> String {
    let escape = |text: &str| {
        text.chars()
            .flat_map(|c| ["\\`*_[]<>|#$~&!".contains(c).then_some('\\'), Some(c)])
            .flatten()
            .collect::<String>()
    };
    let mut blocks = Vec::new();
    for step in numbered(given, steps).into_iter().chain([section("Result", result, Room::UNLIMITED)]) {
        blocks.push(format!("## {}", escape(&step.title)));
        blocks.extend(step.text.iter().map(|paragraph| escape(paragraph)));
        if let Some(Table { columns, rows }) = &step.table {
            let row = |cells: &Vec<String>| {
                format!("| {} |", cells.iter().map(|cell| escape(cell)).collect::<Vec<_>>().join(" | "))
            };
            blocks.push(
                [row(columns), format!("|{}", "---|".repeat(columns.len()))]
                    .into_iter()
                    .chain(rows.iter().map(row))
                    .collect::<Vec<_>>()
                    .join("\n"),
            );
        }
        if !step.lines.is_empty() {
            blocks.push(step.lines.iter().map(|line| format!("    {line}")).collect::<Vec<_>>().join("\n"));
        }
        blocks.extend(step.cut_short.as_deref().map(escape));
    }
    blocks.join("\n\n") + "\n"
}

pub fn latex(given: &Language, steps: &[Step], result: &Language) -> String {
    let mut body = String::new();
    for step in numbered(given, steps).into_iter().chain([section("Result", result, Room::UNLIMITED)]) {
        body += &format!("\\subsection*{{{}}}\n", tex::escape(&step.title));
        step.text.iter().for_each(|paragraph| body += &format!("{}\n\n", tex::escape(paragraph)));
        body.extend(step.table.as_ref().map(latex_table));
        if !step.lines.is_empty() {
            body += &format!(
                "\\begin{{quote}}\\raggedright\n{}\n\\end{{quote}}\n",
                step.lines.iter().map(|line| breakable(line)).collect::<Vec<_>>().join(" \\\\\n")
            );
        }
        body.extend(step.cut_short.as_ref().map(|note| format!("{}\n\n", tex::escape(note))));
    }
    body.extend(
        Graph::if_small(result)
            .map(|graph| format!("\\begin{{center}}\n{}\\end{{center}}\n", tikz::picture(&Diagram::new(graph)))),
    );
    tex::document(
        &format!("\\usepackage{{array,longtable}}\n\\setcounter{{LTchunksize}}{{1000}}\n{}", tikz::PREAMBLE),
        &body,
    )
}

/// Escaped text in which a long regex may break after a bar or a parenthesis.
fn breakable(text: &str) -> String {
    text.split_inclusive(['|', ')']).map(tex::escape).collect::<Vec<_>>().join(if text.width() > 40 {
        "\\allowbreak{}"
    } else {
        ""
    })
}

fn latex_table(Table { columns, rows }: &Table) -> String {
    /// About as many characters as fit across the page.
    const ROOM: usize = 95;
    let widths: Vec<usize> = (0..columns.len())
        .map(|at| rows.iter().chain([columns]).map(|row| row[at].width() + 3).max().unwrap_or(0))
        .collect();
    let is_wide = |width: usize| widths.iter().sum::<usize>() > ROOM && width > 24;
    let (narrow, wide) = (
        widths.iter().filter(|&&width| !is_wide(width)).sum::<usize>(),
        widths.iter().filter(|&&width| is_wide(width)).count(),
    );
    let share = ROOM.saturating_sub(narrow + 3 * wide).max(20) as f64 / (ROOM * wide.max(1)) as f64;
    let spec: String = widths
        .iter()
        .map(|&width| {
            if is_wide(width) {
                format!(">{{\\raggedright\\arraybackslash}}p{{{share:.2}\\linewidth}}")
            } else {
                "l".to_owned()
            }
        })
        .collect();
    let row = |cells: &Vec<String>| {
        format!("{} \\\\\n", cells.iter().map(|cell| breakable(cell)).collect::<Vec<_>>().join(" & "))
    };
    let (header, rows) = (row(columns), rows.iter().map(row).collect::<String>());
    // A table too wide for the page is shrunk, and so cannot also run over several pages.
    match narrow > ROOM {
        true => format!("\\fit{{\\begin{{tabular}}{{{spec}}}\n{header}\\hline\n{rows}\\end{{tabular}}}}\n\n"),
        false => format!("\\begin{{longtable}}[l]{{{spec}}}\n{header}\\hline\n{rows}\\end{{longtable}}\n"),
    }
}
