//! Builds an automaton from states that are known by name.

pub mod marks;
mod names;
mod spelling;

pub use spelling::Place;

use std::collections::BTreeMap;

use smallvec::smallvec;

use super::choice::Question;
use super::label::Label;
use super::outline::{Key, Line, Role, misplaced, values};
use super::reader::{Parsed, Reader, syntax_error};
use super::stack;
use crate::model::phrase::{self, code};
use crate::model::{Acceptance, Alphabet, Automaton, Code, Diagnostic, Form, Limit, Move, Span, StateId, Symbol, Word};
use crate::syntax::text::{Text, scan};
use names::Names;
use spelling::OddNames;

const PAIR: Question = Question {
    code: Code::LookAlike,
    help: "write a state's members in one order, or list both states in a `states:` line",
    others_are_rare: false,
};

/// What people write where there is no state.
const NO_STATE: [&str; 14] =
    ["-", "--", "---", "∅", "Ø", "ø", "φ", "Φ", "none", "None", "_", "phi", "null", "undefined"];

#[derive(Default)]
pub struct Machine {
    pub automaton: Automaton,
    ids: Names,
    odd_names: OddNames,
    /// Some state is named like a set, so braces elsewhere make a name too, and not a list.
    names_are_sets: bool,
    /// Whether the text says which states start, and which accept, even if that is none.
    pub says_start: bool,
    pub says_accept: bool,
    /// Whether one state's name may be spelled in two ways.
    is_typed: bool,
    assumed: BTreeMap<Symbol, Span>,
    /// What the moves do to the stack, by their positions; empty unless it is a PDA.
    changes: BTreeMap<usize, stack::Written>,
    pub declared: stack::Declared,
}

impl Machine {
    /// For a notation in which a state's name is typed again wherever it is used.
    pub fn typed() -> Self {
        Self { is_typed: true, ..Self::default() }
    }

    #[inline]
    pub fn find(&self, name: &str) -> Option<StateId> {
        self.ids.get(name)
    }

    /// The state called `name`, which is added if it is new.
    pub fn state(&mut self, reader: &Reader<'_>, name: &str, span: Span) -> Parsed<StateId> {
        if let Some(id) = self.find(name) {
            return Ok(id);
        }
        reader.limit(Limit::States, self.automaton.states.len() + 1, "this automaton", span)?;
        let id = self.automaton.add_state(name, false);
        self.automaton.states[id.index()].span = span;
        self.ids.insert(name, id);
        Ok(id)
    }

    /// As [`Self::state`], for a name in a text notation, which may be quoted.
    pub fn written_state(
        &mut self,
        reader: &mut Reader<'_>,
        text: &Text<'_>,
        name: &str,
        place: Place,
    ) -> Parsed<StateId> {
        let span = text.span(name);
        if let Some(unquoted) = scan::unquote(name) {
            return self.state(reader, &unquoted, span);
        }
        let may_be_respelled = matches!(place, Place::Target | Place::Marked) && self.find(name).is_none();
        if may_be_respelled && let Some(state) = self.ids.get_by_members(name) {
            let known = self.automaton.name(state);
            // Some books write the ordered pairs of a product so.
            let may_be_pair = name.starts_with('[') && known.starts_with('[');
            let same = format!("the state {}", code(known));
            let meanings = [(true, same.as_str()), (false, "a state of its own")];
            if !may_be_pair || reader.choose(PAIR, &code(name), span, &meanings) {
                return Ok(state);
            }
        }
        self.names_are_sets |= name.starts_with('{');
        let state = self.state(reader, name, span)?;
        self.odd_names.note(state, name, place, span);
        Ok(state)
    }

    /// The names in `q1, q2` or `{q1, q2}`; none for `-` or `∅`, unless a state is so named.
    pub fn names<'t>(&self, list: &'t str) -> Vec<&'t str> {
        let list = list.trim();
        let is_state = |name: &&str| self.find(name.trim_matches('"')).is_some();
        let mut names = scan::items(list, true);
        if names.len() > 1 {
            let names_set =
                || self.ids.has_sets() && !names.iter().all(is_state) && self.ids.get_by_members(list).is_some();
            if list.contains(',') && (is_state(&list) || names_set()) {
                return vec![list];
            }
            names.retain(|name| !matches!(*name, "and" | "or" | "&") || is_state(name));
        }
        let [only] = names[..] else { return names };
        if is_state(&only) {
            return names;
        }
        if NO_STATE.contains(&only) {
            return Vec::new();
        }
        let Some(inside) = scan::wrapped(only, &['{', '[']) else { return names };
        let members = scan::items(inside, true);
        if members.is_empty() || matches!(members[..], [only] if NO_STATE.contains(&only) && !is_state(&only)) {
            return Vec::new();
        }
        let is_list = match only.starts_with('{') {
            _ if self.ids.get_by_members(only).is_some() => false,
            true => !self.names_are_sets || inside.contains(['{', '[']),
            false => members.iter().all(is_state),
        };
        if is_list { members } else { names }
    }

    pub fn add_moves(
        &mut self,
        reader: &Reader<'_>,
        from: StateId,
        labels: &[Label],
        to: StateId,
        span: Span,
    ) -> Parsed<()> {
        reader.limit(Limit::Rules, self.automaton.moves.len() + labels.len(), "this automaton", span)?;
        for label in labels {
            if label.assumed {
                self.assumed.entry(label.word[0]).or_insert(span);
            }
            self.changes.extend(label.stack.clone().map(|change| (self.automaton.moves.len(), change)));
            self.automaton.moves.push(Move { from, label: label.word.clone(), to, span });
        }
        Ok(())
    }

    pub fn add_move(
        &mut self,
        reader: &Reader<'_>,
        from: StateId,
        symbol: Symbol,
        to: StateId,
        span: Span,
    ) -> Parsed<()> {
        reader.limit(Limit::Rules, self.automaton.moves.len() + 1, "this automaton", span)?;
        self.automaton.moves.push(Move { from, label: smallvec![symbol], to, span });
        Ok(())
    }

    /// Marks a state that a `start` or `accept` setting names. `find` gives the state, adding it if need be.
    pub fn mark(
        &mut self,
        reader: &mut Reader<'_>,
        key: Key,
        find: impl FnOnce(&mut Self, &mut Reader<'_>) -> Parsed<StateId>,
    ) -> Parsed<()> {
        let known = self.automaton.states.len();
        let state = find(self, reader)?;
        if state.index() == known && !self.automaton.moves.is_empty() {
            let name = self.automaton.name(state);
            let others = self.automaton.states[..known].iter().take(1000).map(|state| state.name.as_str());
            let help = phrase::nearest(name, others)
                .map_or("check its spelling".to_owned(), |near| format!("did you mean {}?", code(near)));
            let warning = Diagnostic::warning(Code::UnknownState, format!("no move enters or leaves {}", code(name)));
            self.report_unknown(reader, state, warning.at(self.automaton.state(state).span).help(help));
        }
        match key {
            Key::Start => self.automaton.starts.push(state),
            _ => self.automaton.states[state.index()].accepting = true,
        }
        Ok(())
    }

    /// Warns of a name that nothing defines, unless it is only another spelling, which is reported as that.
    pub fn report_unknown(&self, reader: &mut Reader<'_>, state: StateId, warning: Diagnostic) {
        let flat = scan::flattened(self.automaton.name(state));
        let mut earlier = self.automaton.states[..state.index()].iter().take(100);
        if !(self.is_typed && reader.options.is_answer && earlier.any(|other| scan::flattened(&other.name) == flat)) {
            reader.guess(warning);
        }
    }

    /// Adds the states of any `states:` line, so that they come in its order.
    pub fn declare_states(&mut self, reader: &mut Reader<'_>, text: &Text<'_>, lines: &[Line<'_>]) -> Parsed<()> {
        for list in values(lines, Key::States) {
            let items = scan::items(list, true);
            let is_one_set = items.len() == 1 && !lines.iter().any(|line| line.text.starts_with(list));
            let list = if is_one_set { scan::enclosed(list, '{', '}').unwrap_or(list) } else { list };
            for item in scan::split(list, true, |c| c == ',').into_iter().flat_map(|item| item.split(" and ")) {
                self.declare_state(reader, text, item.trim())?;
            }
        }
        Ok(())
    }

    /// `q0`, `q0 q1`, or `q0 (start)` with any remark in the parentheses.
    fn declare_state(&mut self, reader: &mut Reader<'_>, text: &Text<'_>, item: &str) -> Parsed<()> {
        let mut names = scan::items(item, true);
        let is_annotated = matches!(names[..], [name, note] if !name.starts_with('(') && note.starts_with('('));
        names.truncate(if is_annotated { 1 } else { names.len() });
        for name in names.into_iter().filter(|name| !matches!(*name, "…" | "..." | "and")) {
            let state = self.written_state(reader, text, name, Place::Declared)?;
            if is_annotated {
                let marked = marks::marks(item, marks::Marks::Usual);
                self.automaton.states[state.index()].accepting |= marked.accepts;
                self.automaton.starts.extend(marked.starts.then_some(state));
            }
        }
        Ok(())
    }

    /// Applies the `start:` and `accept:` lines, once every move is in.
    pub fn apply_headers(&mut self, reader: &mut Reader<'_>, text: &Text<'_>, lines: &[Line<'_>]) -> Parsed<()> {
        for line in lines {
            let Role::Header(key, value) = line.role else { continue };
            match key {
                Key::Start | Key::Accept => {
                    self.says_start |= key == Key::Start;
                    self.says_accept |= key == Key::Accept;
                    for name in self.names(value) {
                        self.mark(reader, key, |machine, reader| {
                            machine.written_state(reader, text, name, Place::Marked)
                        })?;
                    }
                }
                Key::Stack => {
                    let start = scan::wrapped(value, &['{']).unwrap_or(value);
                    self.declared.start = Some((start.to_owned(), text.span(start)));
                }
                Key::StackAlphabet => {
                    let symbols = scan::items(scan::wrapped(value, &['{']).unwrap_or(value), false).into_iter();
                    self.declared.symbols.extend(symbols.filter(|name| !name.starts_with('\\')).map(str::to_owned));
                }
                Key::AcceptBy => self.declared.acceptance = Some(stack::acceptance(value, text.span(value))?),
                Key::Variables => reader.report(misplaced(text, line, "an automaton")),
                Key::States | Key::Alphabet => {}
            }
        }
        Ok(())
    }

    /// Where nothing says which state starts, or which accept, it is the one that is called so by custom.
    pub fn guess_by_names(&mut self, reader: &mut Reader<'_>, how_to_start: &str) {
        if !self.says_start
            && self.automaton.starts.is_empty()
            && let Some(start) = self.first_named(&["q0", "s0", "start", "qstart", "0"])
        {
            self.automaton.starts.push(start);
            let message = format!("no start state is marked, so {} is taken for it", code(self.automaton.name(start)));
            let warning = Diagnostic::warning(Code::NoStart, message).at(self.automaton.state(start).span);
            reader.guess(warning.help(how_to_start));
        }
        if !self.says_accept
            && reader.options.accept_by != Some(Acceptance::EmptyStack)
            && self.automaton.states.iter().all(|state| !state.accepting)
            && let Some(last) = self.first_named(&["qf", "qaccept", "qacc", "qfinal", "accept", "final"])
        {
            self.automaton.states[last.index()].accepting = true;
            let message =
                format!("no state is marked as accepting, so {} is taken to be", code(self.automaton.name(last)));
            let warning = Diagnostic::warning(Code::NoAcceptingState, message).at(self.automaton.state(last).span);
            reader.guess(warning.help("mark the accepting (final) states"));
        }
    }

    /// The state with the first of `names` that any has, however its subscripts and capitals are written.
    fn first_named(&self, names: &[&str]) -> Option<StateId> {
        let flat: Vec<String> = self.automaton.states.iter().map(|state| scan::flattened(&state.name)).collect();
        names.iter().find_map(|name| flat.iter().position(|flat| flat.eq_ignore_ascii_case(name))).map(StateId::new)
    }

    /// `how_to_start` tells the author how this notation marks the start state.
    pub fn finish(mut self, reader: &mut Reader<'_>, how_to_start: &str) -> Parsed<Form> {
        self.settle_long_labels(reader);
        let mut automaton = self.automaton;
        self.odd_names.check(reader, &automaton);
        if self.is_typed && !self.ids.are_numbered() {
            spelling::merge_twins(reader, &mut automaton);
        }
        automaton.starts.sort_unstable();
        automaton.starts.dedup();
        if automaton.starts.is_empty() && !reader.has_failed() {
            return Err(no_start(&automaton, how_to_start));
        }
        reader.may_have_missed_accepting = !self.says_accept;
        if self.changes.is_empty() && self.declared.start.is_none() {
            automaton.merge_duplicates();
            return Ok(Form::Automaton(automaton));
        }
        if let Some(plain) = (0..automaton.moves.len()).find(|at| !self.changes.contains_key(at)) {
            return Err(syntax_error(
                "this is a PDA, but this move does not say what it pops and pushes",
                automaton.moves[plain].span,
            )
            .help("write its label as `a, Z / AZ`: read, pop, push; `ε` stands for nothing"));
        }
        stack::pushdown(reader, automaton, &self.changes.into_values().collect::<Vec<_>>(), self.declared)
    }

    /// With no alphabet declared, `ab` is a word if `a` and `b` are symbols, and else one symbol.
    fn settle_long_labels(&mut self, reader: &mut Reader<'_>) {
        if self.assumed.is_empty() {
            return;
        }
        let all = reader.alphabet().clone();
        let used = self.automaton.moves.iter().flat_map(|step| &step.label);
        let certain =
            Alphabet::new(used.filter(|symbol| !self.assumed.contains_key(symbol)).map(|&symbol| all.name(symbol)));
        let mut words: BTreeMap<Symbol, Word> = BTreeMap::new();
        for (&symbol, &span) in &self.assumed {
            let word = certain.split(all.name(symbol));
            let taken = if word.is_some() { "several symbols in a row" } else { "one symbol" };
            let message = format!("{} is taken to be {taken}", code(all.name(symbol)));
            reader.report(
                Diagnostic::note(Code::AssumedAlphabet, message).at(span).help("to settle it, pass `--alphabet`"),
            );
            if let Some(word) = word {
                words.insert(symbol, word.iter().filter_map(|&each| all.find(certain.name(each))).collect());
                reader.retire(symbol);
            }
        }
        for step in &mut self.automaton.moves {
            step.label = step
                .label
                .iter()
                .flat_map(|symbol| words.get(symbol).map_or(std::slice::from_ref(symbol), Word::as_slice))
                .copied()
                .collect();
        }
    }
}

pub fn no_start(automaton: &Automaton, how_to_start: &str) -> Diagnostic {
    let first = automaton.states.first().map_or(Span::NONE, |state| state.span);
    Diagnostic::error(Code::NoStart, "this automaton has no start state (no initial state is marked)")
        .at(first)
        .help(how_to_start)
}

/// Refuses an empty name.
pub fn named<'t>(name: &'t str, text: &Text<'_>, line: &str) -> Parsed<&'t str> {
    if name.is_empty() { Err(syntax_error("the name of a state is missing here", text.span(line))) } else { Ok(name) }
}
