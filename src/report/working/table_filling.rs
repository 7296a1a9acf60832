//! The working of the method that marks the pairs of states that some word tells apart.

use super::minimizing::{merge, prepare};
use super::{Room, Step};
use crate::language::construct::partition::Prepared;
use crate::language::construct::table_filling::{Marked, TableFilling};
use crate::model::{Alphabet, StateId};

pub fn steps(working: &TableFilling, alphabet: &Alphabet, room: Room) -> Vec<Step> {
    let prepared = &working.quotient.prepared;
    let account = Account { marks: &working.marks, prepared, alphabet, room };
    let last_round = account.marked_pairs().map(|pair| pair.mark.round).max().unwrap_or(0);

    let mut steps = Vec::from_iter(prepare(prepared, room));
    steps.push(account.first_round());
    steps.extend(room.run((1..=last_round).map(|round| account.later_round(round))));
    steps.push(account.finished_table(last_round));
    steps.push(merge(&working.quotient, room));
    steps
}

struct Account<'a> {
    /// The lower triangle: `marks[p][q]` for `q < p`.
    marks: &'a [Vec<Option<Marked>>],
    prepared: &'a Prepared,
    alphabet: &'a Alphabet,
    room: Room,
}

struct MarkedPair {
    p: StateId,
    q: StateId,
    mark: Marked,
}

impl Account<'_> {
    /// They are found on demand, since there may be far more than there is room for.
    fn marked_pairs(&self) -> impl Iterator<Item = MarkedPair> {
        self.prepared.dfa.ids().flat_map(|p| self.marked_in_row(p))
    }

    fn marked_in_row(&self, p: StateId) -> impl Iterator<Item = MarkedPair> {
        let row = &self.marks[p.index()];
        StateId::all(p.index()).filter_map(move |q| Some(MarkedPair { p, q, mark: row[q.index()]? }))
    }

    fn marked_in_round(&self, round: usize) -> impl Iterator<Item = MarkedPair> {
        self.marked_pairs().filter(move |pair| pair.mark.round == round)
    }

    fn show_pair(&self, p: StateId, q: StateId) -> String {
        self.prepared.dfa.show_set(&[p.min(q), p.max(q)])
    }

    fn first_round(&self) -> Step {
        let pairs = self.room.join(self.marked_in_round(0).map(|pair| self.show_pair(pair.p, pair.q)), ", ");
        let pairs = if pairs.is_empty() { "there is none" } else { &pairs };
        self.room.step("round", "Round 0").say(format!("Mark each pair in which just one state accepts: {pairs}."))
    }

    fn later_round(&self, round: usize) -> Step {
        let rows = self.marked_in_round(round).filter_map(|pair| self.reason_row(pair));
        self.room
            .step("round", format!("Round {round}"))
            .say("Mark each pair that some symbol takes to a pair marked earlier.")
            .table(["Pair", "On", "Goes to"], rows)
    }

    /// `None` for a pair that the empty word tells apart.
    fn reason_row(&self, MarkedPair { p, q, mark }: MarkedPair) -> Option<Vec<String>> {
        let symbol = mark.symbol?;
        let after_p = self.prepared.next[p.index()][symbol.index()];
        let after_q = self.prepared.next[q.index()][symbol.index()];
        Some(vec![self.show_pair(p, q), self.alphabet.name(symbol).to_owned(), self.show_pair(after_p, after_q)])
    }

    /// The triangle needs no row for the first state, and no column for the last.
    fn finished_table(&self, last_round: usize) -> Step {
        let dfa = &self.prepared.dfa;
        let mut columns = vec![""];
        for q in StateId::all(dfa.states.len() - 1) {
            columns.push(dfa.name(q));
        }
        let rows = dfa.ids().skip(1).map(|p| self.triangle_row(p));
        self.room
            .step("table", "The finished table")
            .say(format!(
                "Round {} marks nothing. Each cell gives the round in which its pair was marked; a pair with = is \
                 equivalent.",
                last_round + 1
            ))
            .table(columns, rows)
    }

    fn triangle_row(&self, p: StateId) -> Vec<String> {
        let dfa = &self.prepared.dfa;
        let mut row = vec![dfa.name(p).to_owned()];
        for mark in &self.marks[p.index()] {
            row.push(match mark {
                Some(mark) => mark.round.to_string(),
                None => "=".to_owned(),
            });
        }
        // The cells from the diagonal on are blank.
        row.resize(dfa.states.len(), String::new());
        row
    }
}
