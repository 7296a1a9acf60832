//! Builds an automaton from states that are known by name.

use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};

use compact_str::CompactString;
use smallvec::smallvec;

use super::label::Label;
use super::outline::{Key, Line, Role, misplaced};
use super::reader::{Parsed, Reader, syntax_error};
use super::{Text, scan, stack};
use crate::model::phrase::{self, code};
use crate::model::{Alphabet, Automaton, Code, Diagnostic, Form, Limit, Move, Span, StateId, Symbol, Word};

#[derive(Default)]
pub struct Machine {
    pub automaton: Automaton,
    ids: Names,
    /// Some state is named like a set, so braces elsewhere make a name too, and not a list.
    names_are_sets: bool,
    assumed: BTreeMap<Symbol, Span>,
    /// What the moves do to the stack, by their positions; empty unless it is a PDA.
    changes: BTreeMap<usize, stack::Written>,
    pub declared: stack::Declared,
}

/// States by name. Those named `q0`, `q1`, … are found by number, which spares a large file its cache misses.
#[derive(Default)]
struct Names {
    /// One more than the id, or 0.
    numbered: Vec<u32>,
    others: HashMap<CompactString, StateId>,
}

impl Names {
    #[inline]
    fn number(name: &str) -> Option<usize> {
        let digits =
            name.as_bytes().strip_prefix(b"q").filter(|digits| matches!(digits, [_] | [b'1'..=b'9', _, ..]))?;
        let digit = |number: usize, digit: &u8| digit.is_ascii_digit().then(|| 10 * number + usize::from(digit - b'0'));
        Some(digits).filter(|digits| digits.len() <= 9)?.iter().try_fold(0, digit)
    }

    #[inline]
    fn get(&self, name: &str) -> Option<StateId> {
        let numbered = Self::number(name).and_then(|number| self.numbered.get(number)?.checked_sub(1));
        numbered.map(StateId).or_else(|| self.others.get(&*key(name)).copied())
    }

    fn insert(&mut self, name: &str, id: StateId) {
        match Self::number(name).filter(|&number| number < 2 * id.index() + 64) {
            Some(number) => {
                self.numbered.resize(self.numbered.len().max(number + 1), 0);
                self.numbered[number] = id.0 + 1;
            }
            None => _ = self.others.insert(key(name).into(), id),
        }
    }
}

/// The same for every spelling of a name: `{q1, q0}` is `{q0,q1}`.
fn key(name: &str) -> Cow<'_, str> {
    match scan::enclosed(name, '{', '}').map(|members| scan::items(members, true)) {
        Some(members) if members.is_empty() => "∅".into(),
        Some(mut members) => {
            members.sort_unstable();
            format!("{{{}}}", members.join(",")).into()
        }
        None if name.starts_with(['(', '[']) => name.replace(' ', "").into(),
        None => name.into(),
    }
}

impl Machine {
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
    pub fn written_state(&mut self, reader: &Reader<'_>, text: &Text<'_>, name: &str) -> Parsed<StateId> {
        self.names_are_sets |= name.starts_with('{');
        self.state(reader, &scan::unquote(name).map_or(Cow::Borrowed(name), Cow::Owned), text.span(name))
    }

    /// The names in `q1, q2` or `{q1, q2}`; none for `-` or `∅`, unless a state is so named.
    pub fn names<'t>(&self, list: &'t str) -> Vec<&'t str> {
        let mut names = if list.contains(',') && self.find(list.trim()).is_some() {
            vec![list.trim()]
        } else {
            scan::items(list, true)
        };
        if let [only] = names[..]
            && self.find(only).is_none()
        {
            let inside = scan::enclosed(only, '{', '}')
                .filter(|inside| !self.names_are_sets || inside.contains('{') || inside.trim().is_empty());
            match inside.or_else(|| {
                scan::enclosed(only, '[', ']').filter(|inside| {
                    inside.is_empty()
                        || scan::items(inside, true).iter().all(|name| self.find(name.trim_matches('"')).is_some())
                })
            }) {
                Some(inside) => names = scan::items(inside, true),
                None if matches!(only, "-" | "--" | "∅" | "Ø" | "ø" | "φ" | "Φ" | "none" | "None") => {
                    names.clear()
                }
                None => {}
            }
        }
        names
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

    /// Marks a state that a `start` or `accept` setting names, warning if nothing else has it.
    pub fn mark(&mut self, reader: &mut Reader<'_>, key: Key, name: &str, span: Span) -> Parsed<()> {
        if self.find(name).is_none() && !self.automaton.moves.is_empty() {
            let known = self.automaton.states.iter().take(1000).map(|state| state.name.as_str());
            let help = phrase::nearest(name, known)
                .map_or("check its spelling".to_owned(), |near| format!("did you mean {}?", code(near)));
            reader.report(
                Diagnostic::warning(Code::UnknownState, format!("no move enters or leaves {}", code(name)))
                    .at(span)
                    .help(help),
            );
        }
        let state = self.state(reader, name, span)?;
        match key {
            Key::Start => self.automaton.starts.push(state),
            _ => self.automaton.states[state.index()].accepting = true,
        }
        Ok(())
    }

    /// Adds the states of any `states:` line, so that they come in its order.
    pub fn declare_states(&mut self, reader: &Reader<'_>, text: &Text<'_>, lines: &[Line<'_>]) -> Parsed<()> {
        for line in lines {
            if let Role::Header(Key::States, list) = line.role {
                let items = scan::items(list, true);
                let inside = scan::enclosed(list, '{', '}')
                    .filter(|_| items.len() == 1 && !lines.iter().any(|line| line.text.starts_with(list)));
                for name in inside.map_or(items, |inside| scan::items(inside, true)) {
                    self.written_state(reader, text, name)?;
                }
            }
        }
        Ok(())
    }

    /// Applies the `start:` and `accept:` lines, once every move is in.
    pub fn apply_headers(&mut self, reader: &mut Reader<'_>, text: &Text<'_>, lines: &[Line<'_>]) -> Parsed<()> {
        for line in lines {
            match line.role {
                Role::Header(key @ (Key::Start | Key::Accept), list) => {
                    for name in self.names(list) {
                        let unquoted = scan::unquote(name);
                        self.mark(reader, key, unquoted.as_deref().unwrap_or(name), text.span(name))?;
                    }
                }
                Role::Header(Key::Stack, start) => self.declared.start = Some(start.to_owned()),
                Role::Header(Key::AcceptBy, how) => {
                    self.declared.acceptance = Some(stack::acceptance(how, text.span(how))?)
                }
                Role::Header(Key::Variables, _) => reader.report(misplaced(text, line, "an automaton")),
                _ => {}
            }
        }
        Ok(())
    }

    /// Its readings. `how_to_start` tells the author how this notation marks the start state.
    pub fn finish(mut self, reader: &mut Reader<'_>, how_to_start: &str) -> Parsed<Vec<Form>> {
        self.settle_long_labels(reader);
        let mut automaton = self.automaton;
        automaton.starts.sort_unstable();
        automaton.starts.dedup();
        if automaton.starts.is_empty() && !reader.has_failed() {
            return Err(no_start(&automaton, how_to_start));
        }
        if self.changes.is_empty() && self.declared.start.is_none() {
            automaton.merge_duplicates();
            return Ok(vec![Form::Automaton(automaton)]);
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
