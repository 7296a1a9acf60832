//! One step of a model solution, filled as far as its room allows.

use serde::Serialize;

use super::room::{Extent, MORE, Room};
use crate::language::construct::Method;
use crate::model::phrase::count;
use crate::model::{Alphabet, Automaton, Grammar, StateId};
use crate::syntax::write;

/// What a step takes up by being there, which keeps a run to a thousand steps.
const LEAST_STEP: usize = 500;
/// The room that [`write::table_cells`] keeps for marks, before each state's name.
const WRITTEN_MARKS: usize = "->*".len();

#[derive(Clone, Debug, Serialize)]
pub struct Step {
    /// `None` for a step between methods.
    pub method: Option<Method>,
    /// A stable name, such as `nullable` or `goto`.
    pub kind: &'static str,
    pub title: String,
    pub text: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub table: Option<Table>,
    /// To be set one to a line: the rules of a grammar, or a set of items.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub lines: Vec<String>,
    /// What was left out for lack of room, to be said last.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cut_short: Option<String>,
    #[serde(skip)]
    pub(super) room: Room,
    /// About how many characters it has.
    #[serde(skip)]
    size: usize,
}

#[derive(Clone, Debug, Serialize)]
pub struct Table {
    pub columns: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

/// The columns of a table that has one for each symbol, after some others.
pub(super) fn headings<'a>(lead: &[&'a str], alphabet: &'a Alphabet) -> Vec<&'a str> {
    lead.iter().copied().chain(alphabet.names()).collect()
}

impl Room {
    pub(super) fn step(self, kind: &'static str, title: impl Into<String>) -> Step {
        let title = title.into();
        let size = title.len();
        Step {
            method: None,
            kind,
            title,
            text: Vec::new(),
            table: None,
            lines: Vec::new(),
            cut_short: None,
            room: self,
            size,
        }
    }

    /// The steps that fit, and if some do not, one that says so. Those after it are never asked for.
    pub(super) fn run(self, steps: impl IntoIterator<Item = Step>) -> Vec<Step> {
        let mut kept = Vec::new();
        let mut size = 0;
        for step in steps {
            if self.is_exceeded_by(size) {
                let note = format!("The working is cut short here, after {} of this kind.", count(kept.len(), "step"));
                kept.push(self.step("cut-short", "And so on").cut(note));
                break;
            }
            size += step.size.max(LEAST_STEP);
            kept.push(step);
        }
        kept
    }
}

impl Step {
    pub fn numbered(self, number: usize) -> Self {
        Self { title: format!("{number}. {}", self.title), ..self }
    }

    pub(super) fn cut(self, note: impl AsRef<str>) -> Self {
        Self { cut_short: Some(format!("{} {MORE}", note.as_ref())), ..self }
    }

    fn shorten(&mut self, text: &mut String) {
        let was_shortened = self.room.shorten(text);
        if was_shortened && self.cut_short.is_none() {
            self.cut_short = Some(format!("The working is cut short at each … above. {MORE}"));
        }
    }

    pub(super) fn say(mut self, paragraph: impl Into<String>) -> Self {
        let mut paragraph = paragraph.into();
        self.shorten(&mut paragraph);
        self.size += paragraph.len();
        self.text.push(paragraph);
        self
    }

    /// Rows that there is no room for are never asked for.
    pub(super) fn table(
        mut self,
        columns: impl IntoIterator<Item = impl Into<String>>,
        rows: impl IntoIterator<Item = Vec<String>>,
    ) -> Self {
        let mut table = Table { columns: columns.into_iter().map(Into::into).collect(), rows: Vec::new() };
        let mut extent = Extent::default();
        extent.add(&table.columns);
        for mut row in rows {
            for cell in &mut row {
                self.shorten(cell);
            }
            extent.add(&row);
            if self.room.is_exceeded_by(extent.size()) {
                self = self.cut(format!("The table is cut short here, after {}.", count(table.rows.len(), "row")));
                break;
            }
            table.rows.push(row);
        }
        self.size = self.size.saturating_add(extent.size());
        self.table = if table.rows.is_empty() { None } else { Some(table) };
        self
    }

    pub(super) fn lines(mut self, lines: impl IntoIterator<Item = String>) -> Self {
        for mut line in lines {
            self.shorten(&mut line);
            self.size += line.len();
            if self.room.is_exceeded_by(self.size) {
                let note = format!("The list is cut short here, after {}.", count(self.lines.len(), "line"));
                return self.cut(note);
            }
            self.lines.push(line);
        }
        self
    }

    pub(super) fn grammar(self, grammar: &Grammar, alphabet: &Alphabet) -> Self {
        self.lines(write::rule_lines(grammar, alphabet, "→"))
    }

    /// A transition table, with `→` on the start state and `*` on accepting states.
    pub(super) fn automaton(self, automaton: &Automaton, alphabet: &Alphabet) -> Self {
        // The cells are made all at once, and a long label adds a row for each of its symbols.
        let added: usize = automaton.moves.iter().map(|step| step.label.len().saturating_sub(1)).sum();
        let states = automaton.states.len() + added;
        if !self.room.holds_cells(states.saturating_mul(alphabet.len())) {
            return self.cut(format!("The table is left out, since it has {}.", count(states, "row")));
        }
        let mut rows = write::table_cells(automaton, alphabet);
        let mut columns = rows.remove(0);
        columns[0] = "State".to_owned();
        for (state, row) in StateId::all(rows.len()).zip(&mut rows) {
            let name = &row[0][WRITTEN_MARKS..];
            row[0] = format!("{} {name}", marks(automaton, state)).trim().to_owned();
        }
        self.table(columns, rows)
    }
}

/// The marks of a row in the automaton's table, which has more rows than states if some label is long.
fn marks(automaton: &Automaton, state: StateId) -> &'static str {
    let starts = automaton.starts.contains(&state);
    // The states that spell out long labels come last, and neither start nor accept.
    let accepts = state.index() < automaton.states.len() && automaton.accepts(state);
    match (starts, accepts) {
        (true, true) => "→*",
        (true, false) => "→",
        (false, true) => "*",
        (false, false) => "",
    }
}
