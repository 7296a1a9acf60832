//! JFLAP's finite and pushdown automata.

use smallvec::smallvec;

use super::drawing::{self, Drawing, End, Machine, Transition};
use super::field;
use super::label::{self, ONE_FOR_EACH, Spaces};
use super::pushdown::{self, SavedStack};
use super::states::{Arrow, States, id_of};
use super::xml::Element;
use crate::model::phrase::code;
use crate::model::{Automaton, Code, Diagnostic, Form, Limit, Move, StateId, Word};
use crate::syntax::parts::choice::Question;
use crate::syntax::parts::reader::{Parsed, Reader};

const SPACES: Question = Question { code: Code::AmbiguousSplit, help: ONE_FOR_EACH, others_are_rare: false };

pub fn classic(reader: &mut Reader<'_>, drawing: &Drawing<'_>) -> Parsed<Form> {
    let states = classic_states(reader, drawing)?;
    let arrows = states.arrows(&drawing.transitions)?;
    let automaton = states.finish(reader)?;
    match drawing.machine {
        Machine::Finite => with_moves(reader, automaton, &arrows),
        Machine::Pushdown => pushdown::build(reader, automaton, &arrows, &SavedStack::default()),
    }
}

fn classic_states(reader: &mut Reader<'_>, drawing: &Drawing<'_>) -> Parsed<States> {
    let mut states = States::default();
    states.automaton.states.reserve(drawing.states.len());
    // Of several initial states, the one with the greatest id is the start.
    let mut initial: Option<(i64, StateId)> = None;
    let mut initial_count = 0;
    for drawn in &drawing.states {
        let id = id_of(drawn.id);
        let state = states.add(reader, drawn.span, id, drawn.name)?;
        let added = &mut states.automaton.states[state.index()];
        added.accepting = drawn.accepting;
        added.position = drawn.position;
        if drawn.initial {
            initial = initial.max(Some((id, state)));
            initial_count += 1;
        }
    }
    if let Some((_, start)) = initial {
        states.automaton.starts.push(start);
        if initial_count > 1 {
            reader.guess(several_starts(&states.automaton, start));
        }
    }
    Ok(states)
}

fn several_starts(automaton: &Automaton, start: StateId) -> Diagnostic {
    let name = code(automaton.name(start));
    let message = format!("several states are marked as initial; like JFLAP, Nerode starts in {name}");
    Diagnostic::warning(Code::SeveralStarts, message).at(automaton.state(start).span).help("mark one state as initial")
}

/// `structure` is the machine's own element, and `root` that of the file, which may hold a layout too.
pub fn version_8(reader: &mut Reader<'_>, root: Element<'_>, structure: Element<'_>, machine: Machine) -> Parsed<Form> {
    field::declare_symbols(reader, structure, "input_alph")?;
    let mut states = version_8_states(reader, structure)?;
    place_states(&mut states, root);
    let transitions = version_8_transitions(structure);
    let arrows = states.arrows(&transitions)?;
    let automaton = states.finish(reader)?;
    match machine {
        Machine::Finite => with_moves(reader, automaton, &arrows),
        Machine::Pushdown => pushdown::build(reader, automaton, &arrows, &SavedStack::version_8(structure)),
    }
}

fn version_8_states(reader: &Reader<'_>, structure: Element<'_>) -> Parsed<States> {
    let mut states = States::default();
    for element in structure.listed("state_set", "state") {
        states.add(reader, element.span(), id_of(element.field_text("id")), element.field_text("name"))?;
    }
    for element in structure.listed("final_states", "state") {
        let state = states.find(End { id: element.field_text("id"), span: element.span() })?;
        states.automaton.states[state.index()].accepting = true;
    }
    if let Some(element) = structure.listed("start_state", "state").find(|state| state.field("id").is_some()) {
        let start = states.find(End { id: element.field_text("id"), span: element.span() })?;
        states.automaton.starts.push(start);
    }
    Ok(states)
}

fn place_states(states: &mut States, root: Element<'_>) {
    for entry in root.descendants().filter(|element| element.name() == "state_point") {
        let Some(state) = states.by_id(id_of(entry.field_text("state"))) else { continue };
        states.automaton.states[state.index()].position = entry.field("point").and_then(drawing::position_in);
    }
}

fn version_8_transitions(structure: Element<'_>) -> Vec<Transition<'_>> {
    let Some(set) = structure.part("transition_set") else { return Vec::new() };
    set.children("fsa_trans").chain(set.children("transition")).map(Transition::version_8).collect()
}

/// Gives a finite automaton its moves.
fn with_moves(reader: &mut Reader<'_>, mut automaton: Automaton, arrows: &[Arrow<'_>]) -> Parsed<Form> {
    let spaces = meaning_of_spaces(reader, arrows);
    automaton.moves.reserve(arrows.len());
    for &Arrow { from, to, transition } in arrows {
        let span = match transition.read {
            Some(read) => read.span,
            None => transition.span,
        };
        match transition.read {
            None => automaton.moves.push(Move { from, label: Word::new(), to, span }),
            Some(read) if let Some(symbol) = label::lone_symbol(reader, read.text) => {
                automaton.moves.push(Move { from, label: smallvec![symbol], to, span });
            }
            Some(read) => {
                let text = field::content(reader, read);
                for label in label::words(reader, &text, spaces)? {
                    automaton.moves.push(Move { from, label, to, span });
                }
            }
        }
        reader.limit(Limit::Rules, automaton.moves.len(), "this automaton", span)?;
    }
    automaton.merge_duplicates();
    Ok(Form::Automaton(automaton))
}

/// It is settled once for the whole drawing, at the first label such as `a b`.
fn meaning_of_spaces(reader: &mut Reader<'_>, arrows: &[Arrow<'_>]) -> Spaces {
    let mut labels = arrows.iter().filter_map(|arrow| arrow.transition.read);
    if let Some(label) = labels.find(|label| has_inner_space(label.text))
        && field::is_free(reader, ' ')
    {
        let meanings = [(Spaces::Join, "these symbols in a row"), (Spaces::Separate, "any one of them")];
        return reader.choose(SPACES, &code(label.text), label.span, &meanings);
    }
    Spaces::Join
}

/// A space beside a comma does not count. The length rules out most labels at once.
fn has_inner_space(label: &str) -> bool {
    label.len() > 2 && label.split(',').any(|piece| piece.trim().contains(' '))
}
