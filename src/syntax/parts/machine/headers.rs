//! What lines such as `states:`, `start:` and `accept:` say of a machine, and what is guessed without them.

use super::marks::{Marks, marks};
use super::{Machine, Place};
use crate::model::phrase::{self, code};
use crate::model::{Acceptance, Code, Diagnostic, StateId};
use crate::syntax::parts::outline::{Key, Line, Role, misplaced, values};
use crate::syntax::parts::reader::{Parsed, Reader};
use crate::syntax::parts::stack;
use crate::syntax::text::Text;
use crate::syntax::text::scan::{self, Brackets};

/// What these states are called by custom, the likeliest first.
const START_NAMES: [&str; 5] = ["q0", "s0", "start", "qstart", "0"];
const ACCEPTING_NAMES: [&str; 6] = ["qf", "qaccept", "qacc", "qfinal", "accept", "final"];
/// Among how many of the first states a suggestion for a misspelled name is sought.
const MOST_CANDIDATES: usize = 1000;

impl Machine {
    /// Adds the states of any `states:` line, so that they come in its order.
    pub fn declare_states(&mut self, reader: &mut Reader<'_>, text: &Text<'_>, lines: &[Line<'_>]) -> Parsed<()> {
        for mut list in values(lines, Key::States) {
            // If a line starts with it, `{p, q}` is the name of the only state.
            let is_set_of_states =
                scan::items(list, Brackets::Group).len() == 1 && !lines.iter().any(|line| line.text.starts_with(list));
            if is_set_of_states {
                list = scan::enclosed(list, '{', '}').unwrap_or(list);
            }
            for between_commas in scan::split(list, Brackets::Group, |c| c == ',') {
                for item in between_commas.split(" and ") {
                    self.declare_item(reader, text, item.trim())?;
                }
            }
        }
        Ok(())
    }

    /// `q0`, `q0 q1`, or `q0 (start)` with any remark in the parentheses.
    fn declare_item(&mut self, reader: &mut Reader<'_>, text: &Text<'_>, item: &str) -> Parsed<()> {
        let mut names = scan::items(item, Brackets::Group);
        let is_annotated = matches!(names[..], [name, note] if !name.starts_with('(') && note.starts_with('('));
        if is_annotated {
            names.pop();
        }
        names.retain(|name| !matches!(*name, "…" | "..." | "and"));
        for name in names {
            let state = self.written_state(reader, text, name, Place::Declared)?;
            if is_annotated {
                let marked = marks(item, Marks::Usual);
                self.automaton.states[state.index()].accepting |= marked.accepts;
                if marked.starts {
                    self.automaton.starts.push(state);
                }
            }
        }
        Ok(())
    }

    /// Applies the `start:` and `accept:` lines, once every move is in.
    pub fn apply_headers(&mut self, reader: &mut Reader<'_>, text: &Text<'_>, lines: &[Line<'_>]) -> Parsed<()> {
        for line in lines {
            let Role::Header(key, value) = line.role else { continue };
            match key {
                Key::Start => {
                    self.says_start = true;
                    self.mark_all(reader, text, key, value)?;
                }
                Key::Accept => {
                    self.says_accept = true;
                    self.mark_all(reader, text, key, value)?;
                }
                Key::Stack => {
                    let start = without_braces(value);
                    self.declared.start = Some((start.to_owned(), text.span(start)));
                }
                Key::StackAlphabet => self.declare_stack_symbols(without_braces(value)),
                Key::AcceptBy => self.declared.acceptance = Some(stack::acceptance(value, text.span(value))?),
                Key::Variables => reader.report(misplaced(text, line, "an automaton")),
                Key::States | Key::Alphabet => {}
            }
        }
        Ok(())
    }

    fn declare_stack_symbols(&mut self, list: &str) {
        for name in scan::items(list, Brackets::Plain) {
            // A declared name is one symbol wherever it stands, which an escape or a TeX command must not become.
            if !name.starts_with('\\') {
                self.declared.symbols.push(name.to_owned());
            }
        }
    }

    fn mark_all(&mut self, reader: &mut Reader<'_>, text: &Text<'_>, key: Key, list: &str) -> Parsed<()> {
        for name in self.names(list) {
            self.mark(reader, key, |machine, reader| machine.written_state(reader, text, name, Place::Marked))?;
        }
        Ok(())
    }

    /// Marks a state that a `start` or `accept` setting names. `find` gives the state, adding it if need be.
    pub fn mark(
        &mut self,
        reader: &mut Reader<'_>,
        key: Key,
        find: impl FnOnce(&mut Self, &mut Reader<'_>) -> Parsed<StateId>,
    ) -> Parsed<()> {
        let states_before = self.automaton.states.len();
        let state = find(self, reader)?;
        let is_new = state.index() == states_before;
        if is_new && !self.automaton.moves.is_empty() {
            self.report_unknown(reader, state, self.has_no_moves(state));
        }
        if key == Key::Start {
            self.automaton.starts.push(state);
        } else {
            self.automaton.states[state.index()].accepting = true;
        }
        Ok(())
    }

    /// The warning for a state that is named only where it is marked.
    fn has_no_moves(&self, state: StateId) -> Diagnostic {
        let name = self.automaton.name(state);
        let earlier = self.automaton.states[..state.index()].iter().take(MOST_CANDIDATES);
        let help = match phrase::nearest(name, earlier.map(|other| other.name.as_str())) {
            Some(near) => format!("did you mean {}?", code(near)),
            None => "check its spelling".to_owned(),
        };
        let warning = Diagnostic::warning(Code::UnknownState, format!("no move enters or leaves {}", code(name)));
        warning.at(self.automaton.state(state).span).help(help)
    }

    /// Where nothing says which state starts, or which accept, it is the one that is called so by custom.
    pub fn guess_by_names(&mut self, reader: &mut Reader<'_>, how_to_start: &str) {
        self.guess_start(reader, how_to_start);
        self.guess_accepting(reader);
    }

    fn guess_start(&mut self, reader: &mut Reader<'_>, how_to_start: &str) {
        if self.says_start || !self.automaton.starts.is_empty() {
            return;
        }
        let Some(start) = self.first_named(&START_NAMES) else { return };
        self.automaton.starts.push(start);
        let message = format!("no start state is marked, so {} is taken for it", code(self.automaton.name(start)));
        let warning = Diagnostic::warning(Code::NoStart, message).at(self.automaton.state(start).span);
        reader.guess(warning.help(how_to_start));
    }

    fn guess_accepting(&mut self, reader: &mut Reader<'_>) {
        let needs_none = reader.options.accept_by == Some(Acceptance::EmptyStack);
        if self.says_accept || needs_none || self.automaton.states.iter().any(|state| state.accepting) {
            return;
        }
        let Some(state) = self.first_named(&ACCEPTING_NAMES) else { return };
        self.automaton.states[state.index()].accepting = true;
        let message =
            format!("no state is marked as accepting, so {} is taken to be", code(self.automaton.name(state)));
        let warning = Diagnostic::warning(Code::NoAcceptingState, message).at(self.automaton.state(state).span);
        reader.guess(warning.help("mark the accepting (final) states"));
    }

    /// The state with the first of `names` that any has, however its subscripts and capitals are written.
    fn first_named(&self, names: &[&str]) -> Option<StateId> {
        let flat_names: Vec<String> = self.automaton.states.iter().map(|state| scan::flattened(&state.name)).collect();
        for name in names {
            if let Some(index) = flat_names.iter().position(|flat| flat.eq_ignore_ascii_case(name)) {
                return Some(StateId::new(index));
            }
        }
        None
    }
}

fn without_braces(value: &str) -> &str {
    scan::wrapped(value, &['{']).unwrap_or(value)
}
