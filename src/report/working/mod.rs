//! A construction's working, as the steps of a model solution.
//!
//! The algorithms record what they did; this puts words and tables to it, once for all formats.

mod automata;
mod context_free;
mod grammars;
mod minimizing;
mod regexes;
pub mod render;

use serde::Serialize;

use crate::model::{Alphabet, Automaton, Grammar};
use crate::regular::construct::route::Stage;
use crate::regular::construct::{Method, Working};
use crate::syntax::write;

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
}

#[derive(Clone, Debug, Serialize)]
pub struct Table {
    pub columns: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

impl Step {
    fn new(kind: &'static str, title: impl Into<String>) -> Self {
        Self { method: None, kind, title: title.into(), text: Vec::new(), table: None, lines: Vec::new() }
    }

    fn say(mut self, paragraph: impl Into<String>) -> Self {
        self.text.push(paragraph.into());
        self
    }

    fn say_if(self, paragraph: Option<String>) -> Self {
        paragraph.into_iter().fold(self, Self::say)
    }

    fn table(
        self,
        columns: impl IntoIterator<Item = impl Into<String>>,
        rows: impl IntoIterator<Item = Vec<String>>,
    ) -> Self {
        let table = Table { columns: columns.into_iter().map(Into::into).collect(), rows: rows.into_iter().collect() };
        Self { table: Some(table).filter(|table| !table.rows.is_empty()), ..self }
    }

    fn grammar(self, grammar: &Grammar, alphabet: &Alphabet) -> Self {
        Self { lines: write::rule_lines(grammar, alphabet, "→"), ..self }
    }

    fn automaton(self, automaton: &Automaton, alphabet: &Alphabet) -> Self {
        let table = Table::of(automaton, alphabet);
        self.table(table.columns, table.rows)
    }
}

impl Table {
    /// A transition table, with `→` on the start state and `*` on accepting states.
    pub fn of(automaton: &Automaton, alphabet: &Alphabet) -> Self {
        let mut rows = write::table_cells(automaton, alphabet);
        for row in &mut rows[1..] {
            let (marks, name) = row[0].split_at(3);
            row[0] = format!("{} {name}", marks.replace("->", "→").trim().replace(' ', "")).trim().to_owned();
        }
        let mut columns = rows.remove(0);
        "State".clone_into(&mut columns[0]);
        Self { columns, rows }
    }
}

/// The symbols' names, after some other headings.
fn headings<'a>(lead: &[&'a str], alphabet: &'a Alphabet) -> Vec<&'a str> {
    lead.iter().copied().chain(alphabet.names()).collect()
}

pub fn steps(stages: &[Stage], alphabet: &Alphabet) -> Vec<Step> {
    let of_stage = |stage: &Stage| {
        match stage {
        Stage::Method(method, working) => of_method(working, alphabet).into_iter().map(|step| Step { method: Some(*method), ..step }).collect(),
        Stage::Built(automaton) => {
            vec![Step::new("build", "Build an automaton").say("No method starts from this form, so an automaton for the language is built directly.").automaton(automaton, alphabet)]
        }
        Stage::Reversed(automaton) => vec![Step::new("reverse", "Reverse the automaton")
            .say("Turn every move round, and let the start and accepting states change roles. This accepts each word spelled backwards.")
            .automaton(automaton, alphabet)],
        Stage::Chomsky(working) => context_free::chomsky(working, alphabet),
        Stage::TopDown(pda) => vec![context_free::top_down(pda, alphabet)],
        Stage::Triples(grammar) => vec![context_free::triples(grammar, alphabet)],
        Stage::Mirrored => vec![Step::new("mirror", "Reverse every body").say("Writing each body backwards reverses the language again, and makes the grammar left-linear.")],
        Stage::Renumbered => vec![Step::new("renumber", "Number the states")
            .say("Name the states q0, q1, … in the order in which a breadth-first search finds them. Every DFA for this language ends in this same table.")],
    }
    };
    stages.iter().flat_map(of_stage).collect()
}

fn of_method(working: &Working, alphabet: &Alphabet) -> Vec<Step> {
    match working {
        Working::Chains(working) => grammars::chains(working, alphabet),
        Working::EpsilonFree(working) => grammars::epsilon_free(working, alphabet),
        Working::FinalState(working) => grammars::final_state(working, alphabet),
        Working::Productions(working) => grammars::productions(working, alphabet),
        Working::LrItems(working) => automata::lr_items(working, alphabet),
        Working::Prefix(working) => automata::prefix(working, alphabet),
        Working::Subset(working) => automata::subset(working, alphabet),
        Working::RemoveEpsilon(working) => automata::remove_epsilon(working, alphabet),
        Working::Window(working) => minimizing::window(working, alphabet),
        Working::Partition(working) => minimizing::partition(working, alphabet),
        Working::TableFilling(working) => minimizing::table_filling(working, alphabet),
        Working::Thompson(working) => regexes::thompson(working, alphabet),
        Working::StateElimination(working) => regexes::state_elimination(working, alphabet),
    }
}

/// What someone who asked only for the result should still be told.
pub fn caveat(working: &Working, alphabet: &Alphabet) -> Option<String> {
    match working {
        Working::Chains(working) => grammars::clash(&working.result, alphabet),
        Working::Window(working) => minimizing::shortfall(working),
        _ => None,
    }
}
