//! The ways in which an edit may be spelled in an automaton's text: a list of moves, a table or TOML.

use super::splice::{Splice, lines_of};
use crate::language::repair::Edit;
use crate::model::{Alphabet, Automaton, Move, StateId, Symbol};
use crate::syntax::write;

/// Headers are sought only among the first so many `:` and `=` of a text.
const MOST_HEADERS_TRIED: usize = 6;

/// An edit has the ids of `mended`. A text that was read again may number things otherwise, so names join the two.
pub struct Editor<'a> {
    pub text: &'a str,
    /// What `text` is read as.
    pub written: &'a Automaton,
    pub mended: &'a Automaton,
    pub alphabet: &'a Alphabet,
}

impl Editor<'_> {
    pub fn splices(&self, edit: &Edit) -> Vec<Splice> {
        match edit {
            Edit::Start(state) => self.headers_listing(&[self.mended.name(*state)]),
            Edit::Accept(state) | Edit::Reject(state) => {
                let mut splices = self.headers_listing(&self.accepting_names());
                splices.extend(self.toggled_star(*state));
                splices
            }
            Edit::Move { from, label, old, new } => {
                let from = self.mended.name(*from);
                let new_target = new.map(|state| self.mended.name(state));
                match old {
                    Some(old) => self.changed_move(from, label, self.mended.name(*old), new_target),
                    None => self.added_move(self.moves_from(from).next_back(), from, label, new_target),
                }
            }
            Edit::AddState(_) | Edit::Rule(_) | Edit::Part { .. } => Vec::new(),
        }
    }

    fn accepting_names(&self) -> Vec<&str> {
        let accepting = self.mended.states.iter().filter(|state| state.accepting);
        accepting.map(|state| state.name.as_str()).collect()
    }

    /// Every line that could be a header is tried; reading back rules out the wrong ones.
    fn headers_listing(&self, names: &[&str]) -> Vec<Splice> {
        let mut splices = Vec::new();
        for (at, sign) in self.text.match_indices([':', '=']).take(MOST_HEADERS_TRIED) {
            let end = match self.text[at..].find(['\n', ';']) {
                Some(length) => at + length,
                None => self.text.len(),
            };
            if sign == ":" {
                splices.push(Splice::replace(at..end, format!(": {}", names.join(", "))));
            } else {
                // In TOML, the value may be a list or a single name.
                splices.push(Splice::replace(at..end, format!("= {}", write::toml::strings(names.iter().copied()))));
                splices.push(Splice::replace(at..end, format!("= {}", write::toml::string(&names.concat()))));
            }
        }
        splices
    }

    /// Takes away the `*` by which a table marks `state` as accepting, or puts one there.
    ///
    /// A star and a space trade places where they can, so that the columns stay aligned.
    fn toggled_star(&self, state: StateId) -> Option<Splice> {
        let name = self.mended.name(state);
        let span = self.written.states.iter().find(|state| state.name == name)?.span;
        let line_start = lines_of(self.text, span).start;
        let name_start = span.range().start;
        let before_name = self.text.get(line_start..name_start)?;

        if let Some(offset) = before_name.rfind('*') {
            let star = line_start + offset;
            return Some(Splice::replace(star..star + 1, " "));
        }
        let start = if before_name.ends_with(' ') { name_start - 1 } else { name_start };
        Some(Splice::replace(start..name_start, "*"))
    }

    fn moves_from(&self, from: &str) -> impl DoubleEndedIterator<Item = &Move> {
        self.written.moves.iter().filter(move |step| self.written.name(step.from) == from)
    }

    fn statement(&self, from: &str, label: &[Symbol], to: &str) -> String {
        format!("{from} {} -> {to}", self.alphabet.show(label))
    }

    /// A new line after `neighbour`, or failing that after the last move of all.
    fn added_move(&self, neighbour: Option<&Move>, from: &str, label: &[Symbol], to: Option<&str>) -> Vec<Splice> {
        let Some(to) = to else { return Vec::new() };
        let Some(previous) = neighbour.or(self.written.moves.last()) else { return Vec::new() };
        vec![Splice::insert_after(previous.span, format!("\n{}", self.statement(from, label, to)))]
    }

    /// Sends a move to `new_target`, or removes it if there is none.
    fn changed_move(&self, from: &str, label: &[Symbol], old_target: &str, new_target: Option<&str>) -> Vec<Splice> {
        let is_the_move = |step: &&Move| *step.label == *label && self.written.name(step.to) == old_target;
        let Some(step) = self.moves_from(from).find(is_the_move) else {
            return self.added_move(None, from, label, new_target);
        };

        let mut splices = vec![self.rewritten(step, new_target)];
        match new_target {
            // Changing one name is the smaller change, so it is tried first.
            Some(name) => {
                if let Some(renamed) = self.with_target(step, name) {
                    splices.insert(0, renamed);
                }
            }
            // A table cannot lose a line, but has `-` for no move.
            None => splices.extend(self.with_target(step, "-")),
        }
        splices
    }

    /// Replaces only the name of the target of `step`.
    fn with_target(&self, step: &Move, replacement: &str) -> Option<Splice> {
        let target = self.written.name(step.to);
        let range = step.span.range();
        let start = range.start + self.text.get(range)?.rfind(target)?;
        Some(Splice::replace(start..start + target.len(), replacement))
    }

    /// Replaces the statement that `step` is in. It may hold other moves, which then get a line apiece.
    fn rewritten(&self, step: &Move, new_target: Option<&str>) -> Splice {
        let from = self.written.name(step.from);
        let mut lines = Vec::new();
        for other in &self.written.moves {
            if other.span == step.span && !std::ptr::eq(other, step) {
                lines.push(self.statement(from, &other.label, self.written.name(other.to)));
            }
        }
        if let Some(to) = new_target {
            lines.push(self.statement(from, &step.label, to));
        }

        if lines.is_empty() {
            return Splice::delete(lines_of(self.text, step.span));
        }
        Splice::replace(step.span.range(), lines.join("\n"))
    }
}
