//! JFLAP's finite and pushdown automata. Moves name their states by id, never by name.

use std::collections::{BTreeMap, HashSet};

use compact_str::{CompactString, format_compact};
use smallvec::smallvec;

use super::drawing::{Drawing, End, Transition, position};
use super::field;
use super::pushdown::{self, SavedStack};
use super::xml::{Element, Field};
use crate::model::phrase::code;
use crate::model::{Automaton, Code, Diagnostic, Form, Limit, Move, Span, StateId, Word};
use crate::syntax::parts::choice::Question;
use crate::syntax::parts::machine::no_start;
use crate::syntax::parts::reader::{Parsed, Reader};
use crate::syntax::text::scan;

/// The states of a machine of either version.
#[derive(Default)]
struct States {
    automaton: Automaton,
    /// The first `in_order` states have the ids 0, 1, 2, …, as all do unless one was deleted.
    in_order: usize,
    others: BTreeMap<i64, StateId>,
}

/// A transition with the states at its ends.
pub type Arrow<'d> = (StateId, StateId, &'d Transition<'d>);

const HOW_TO_START: &str = "in JFLAP, right-click the start state and choose Initial";

const SPACES: Question = Question {
    code: Code::AmbiguousSplit,
    help: "in JFLAP, draw one transition for each symbol",
    others_are_rare: false,
};

/// JFLAP takes an id that is not a number for -1.
fn id_of(text: Option<&str>) -> i64 {
    text.and_then(|text| text.parse().or_else(|_| text.trim().parse()).ok()).unwrap_or(-1)
}

impl States {
    fn by_id(&self, id: i64) -> Option<StateId> {
        usize::try_from(id)
            .ok()
            .filter(|&id| id < self.in_order)
            .map(StateId::new)
            .or_else(|| self.others.get(&id).copied())
    }

    fn add(&mut self, reader: &Reader<'_>, span: Span, id: i64, name: Option<&str>) -> Parsed<StateId> {
        reader.limit(Limit::States, self.automaton.states.len() + 1, "this automaton", span)?;
        if let Some(earlier) = self.by_id(id) {
            return Err(Diagnostic::error(Code::DuplicateState, format!("two states have the id {id}"))
                .at(span)
                .label(self.automaton.state(earlier).span, "the first")
                .help("JFLAP cannot open this file either; draw the automaton again and save it"));
        }
        let name = name.filter(|name| !name.is_empty()).map_or_else(|| format_compact!("q{id}"), CompactString::new);
        let state = self.automaton.add_state(name, false);
        self.automaton.states[state.index()].span = span;
        if self.others.is_empty() && id == i64::from(state.0) {
            self.in_order += 1;
        } else {
            self.others.insert(id, state);
        }
        Ok(state)
    }

    fn find(&self, End { id, span }: End<'_>) -> Parsed<StateId> {
        id.and_then(|id| self.by_id(id_of(Some(id)))).ok_or_else(|| {
            let id = id.map_or("no id".to_owned(), |id| format!("the id {}", code(id)));
            Diagnostic::error(
                Code::UnknownState,
                format!("this transition names a missing state: {id}, which no state has"),
            )
            .at(span)
            .help("JFLAP cannot open this file either; draw the automaton again and save it")
        })
    }

    fn arrows<'d>(&self, transitions: &'d [Transition<'d>]) -> Parsed<Vec<Arrow<'d>>> {
        let mut arrows = Vec::with_capacity(transitions.len());
        for transition in transitions {
            arrows.push((self.find(transition.from)?, self.find(transition.to)?, transition));
        }
        Ok(arrows)
    }

    /// JFLAP lets states share a name, but feedback has to tell them apart.
    fn make_names_unique(&mut self, reader: &mut Reader<'_>) {
        let states = &self.automaton.states;
        let is_new = |at: usize| states[..at].iter().all(|earlier| earlier.name != states[at].name);
        if states.len() <= 32 && (1..states.len()).all(is_new) {
            return;
        }
        let (mut taken, mut by_id) = (HashSet::new(), self.others.clone());
        by_id.extend((0..).zip(StateId::all(self.in_order)));
        for (id, state) in by_id {
            let state = &mut self.automaton.states[state.index()];
            let name = state.name.clone();
            while !taken.insert(state.name.clone()) {
                state.name = format_compact!("{}_{id}", state.name);
            }
            if state.name != name {
                let message =
                    format!("two states are named {}, so this one is called {} here", code(&name), code(&state.name));
                reader.report(Diagnostic::note(Code::DuplicateState, message).at(state.span));
            }
        }
    }

    fn finish_pushdown(mut self, reader: &mut Reader<'_>, moves: &[Arrow<'_>], saved: &SavedStack<'_>) -> Parsed<Form> {
        if self.automaton.starts.is_empty() {
            return Err(no_start(&self.automaton, HOW_TO_START));
        }
        self.make_names_unique(reader);
        pushdown::build(reader, self.automaton, moves, saved)
    }

    fn finish(mut self, reader: &mut Reader<'_>, moves: &[Arrow<'_>]) -> Parsed<Form> {
        if self.automaton.starts.is_empty() {
            return Err(no_start(&self.automaton, HOW_TO_START));
        }
        self.make_names_unique(reader);
        let is_spaced =
            |label: &Field<'_>| label.text.len() > 2 && label.text.split(',').any(|piece| piece.trim().contains(' '));
        let spaces_separate = match moves.iter().filter_map(|(.., step)| step.read).find(is_spaced) {
            Some(label) if field::is_free(reader, ' ') => {
                let meanings = [(false, "these symbols in a row"), (true, "any one of them")];
                reader.choose(SPACES, &code(label.text), label.span, &meanings)
            }
            _ => false,
        };
        with_moves(reader, self.automaton, moves, spaces_separate).map(Form::Automaton)
    }
}

fn with_moves(
    reader: &mut Reader<'_>,
    mut automaton: Automaton,
    moves: &[Arrow<'_>],
    spaces_separate: bool,
) -> Parsed<Automaton> {
    automaton.moves.reserve(moves.len());
    for &(from, to, transition) in moves {
        let span = transition.read.map_or(transition.span, |read| read.span);
        let step = |label: Word| Move { from, label, to, span };
        match transition.read {
            Some(read) if let Some(symbol) = field::lone_symbol(reader, read.text) => {
                automaton.moves.push(step(smallvec![symbol]))
            }
            Some(read) => automaton
                .moves
                .extend(field::label(reader, &field::content(reader, read), spaces_separate)?.into_iter().map(step)),
            None => automaton.moves.push(step(Word::new())),
        }
        reader.limit(Limit::Rules, automaton.moves.len(), "this automaton", span)?;
    }
    automaton.merge_duplicates();
    Ok(automaton)
}

pub fn classic(reader: &mut Reader<'_>, drawing: &Drawing<'_>) -> Parsed<Form> {
    let mut states = States::default();
    states.automaton.states.reserve(drawing.states.len());
    let mut initial = None;
    for drawn in &drawing.states {
        let id = id_of(drawn.id);
        let state = states.add(reader, drawn.span, id, drawn.name)?;
        let own = &mut states.automaton.states[state.index()];
        (own.accepting, own.position) = (drawn.accepting, drawn.position);
        initial = initial.max(drawn.initial.then_some((id, state)));
    }
    if let Some((_, start)) = initial {
        states.automaton.starts.push(start);
        if drawing.states.iter().filter(|state| state.initial).count() > 1 {
            let message = format!(
                "several states are marked as initial; like JFLAP, Nerode starts in {}",
                code(states.automaton.name(start))
            );
            reader.guess(
                Diagnostic::warning(Code::SeveralStarts, message)
                    .at(states.automaton.state(start).span)
                    .help("mark one state as initial"),
            );
        }
    }
    let moves = states.arrows(&drawing.transitions)?;
    if drawing.has_stack {
        states.finish_pushdown(reader, &moves, &SavedStack::default())
    } else {
        states.finish(reader, &moves)
    }
}

pub fn version_8(reader: &mut Reader<'_>, root: Element<'_>, machine: Element<'_>) -> Parsed<Form> {
    field::declare_symbols(reader, machine.part("input_alph"))?;
    let listed = |kind: &str| machine.part(kind).into_iter().flat_map(|part| part.children("state"));
    let mut states = States::default();
    for element in listed("state_set") {
        states.add(reader, element.span(), id_of(element.field_text("id")), element.field_text("name"))?;
    }
    for element in listed("final_states") {
        let state = states.find(End { id: element.field_text("id"), span: element.span() })?;
        states.automaton.states[state.index()].accepting = true;
    }
    if let Some(element) = listed("start_state").find(|state| state.field("id").is_some()) {
        states.automaton.starts = vec![states.find(End { id: element.field_text("id"), span: element.span() })?];
    }
    for point in root.descendants().filter(|element| element.name() == "state_point") {
        if let Some(state) = states.by_id(id_of(point.field_text("state"))) {
            states.automaton.states[state.index()].position =
                point.field("point").and_then(|point| position(point.field_text("x"), point.field_text("y")));
        }
    }
    let sets = machine.part("transition_set").into_iter();
    let transitions: Vec<Transition<'_>> = sets
        .flat_map(|set| set.children("fsa_trans").chain(set.children("transition")))
        .map(|element| {
            let end =
                |name: &str| End { id: element.field(name).and_then(|end| end.field_text("id")), span: element.span() };
            Transition::new(element, [end("from"), end("to")], "input")
        })
        .collect();
    let moves = states.arrows(&transitions)?;
    if machine.attribute("type") == Some("fsa") {
        return states.finish(reader, &moves);
    }
    let symbols =
        machine.part("stack_alph").into_iter().flat_map(|alphabet| alphabet.children("symbol")).map(Element::text);
    let start = machine.part("BOS_symbol").and_then(|symbol| symbol.field_text("value")).unwrap_or("");
    let symbols = symbols.filter(|name| (1..=scan::LONGEST_NAME).contains(&name.len())).take(1000);
    states.finish_pushdown(
        reader,
        &moves,
        &SavedStack { start: Some(start), symbols: symbols.map(str::to_owned).collect() },
    )
}
