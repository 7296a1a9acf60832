//! JFLAP's finite and pushdown automata. Moves name their states by id, never by name.

use std::collections::{BTreeMap, HashSet};

use super::field;
use super::xml::Element;
use crate::model::phrase::code;
use crate::model::{
    Alphabet, Automaton, Code, Diagnostic, Form, Limit, Move, Pushdown, Span, StackChange, StateId, Word,
};
use crate::syntax::machine::no_start;
use crate::syntax::reader::{Parsed, Reader};
use crate::syntax::{Text, scan, stack};

/// The states of a machine of either version.
#[derive(Default)]
struct States {
    automaton: Automaton,
    by_id: BTreeMap<i64, StateId>,
}

/// A move's ends, its element and its label's field.
type Transition<'d> = (StateId, StateId, Element<'d>, Option<Element<'d>>);

const HOW_TO_START: &str = "in JFLAP, right-click the start state and choose Initial";

/// JFLAP takes an id that is not a number for -1.
fn id_of(text: Option<&str>) -> i64 {
    text.and_then(|text| text.trim().parse().ok()).unwrap_or(-1)
}

fn position(element: Element<'_>) -> Option<(f32, f32)> {
    let coordinate = |name: &str| element.field_text(name)?.trim().parse().ok().filter(|value: &f32| value.abs() < 1e6);
    coordinate("x").zip(coordinate("y"))
}

impl States {
    fn add(&mut self, reader: &Reader<'_>, element: Element<'_>, id: i64, name: Option<&str>) -> Parsed<StateId> {
        reader.limit(Limit::States, self.by_id.len() + 1, "this automaton", element.span())?;
        let name = name.filter(|name| !name.is_empty()).map_or_else(|| format!("q{id}"), str::to_owned);
        let state = self.automaton.add_state(name, false);
        self.automaton.states[state.index()].span = element.span();
        match self.by_id.insert(id, state) {
            None => Ok(state),
            Some(earlier) => Err(Diagnostic::error(Code::DuplicateState, format!("two states have the id {id}"))
                .at(element.span())
                .label(self.automaton.state(earlier).span, "the first")
                .help("JFLAP cannot open this file either; draw the automaton again and save it")),
        }
    }

    fn find(&self, id: Option<&str>, user: Element<'_>) -> Parsed<StateId> {
        id.and_then(|id| self.by_id.get(&id_of(Some(id)))).copied().ok_or_else(|| {
            let id = id.map_or("no id".to_owned(), |id| format!("the id {}", code(id)));
            Diagnostic::error(
                Code::UnknownState,
                format!("this transition names a missing state: {id}, which no state has"),
            )
            .at(user.span())
            .help("JFLAP cannot open this file either; draw the automaton again and save it")
        })
    }

    /// JFLAP lets states share a name, but feedback has to tell them apart.
    fn make_names_unique(&mut self, reader: &mut Reader<'_>) {
        let names: Vec<&str> = self.automaton.states.iter().map(|state| state.name.as_str()).collect();
        let mut taken: HashSet<String> = HashSet::new();
        if names.len() <= 32 && (1..names.len()).all(|at| !names[..at].contains(&names[at])) {
            return;
        }
        for (id, state) in &self.by_id {
            let state = &mut self.automaton.states[state.index()];
            let name = state.name.clone();
            while !taken.insert(state.name.clone()) {
                state.name = format!("{}_{id}", state.name);
            }
            if state.name != name {
                let message =
                    format!("two states are named {}, so this one is called {} here", code(&name), code(&state.name));
                reader.report(Diagnostic::note(Code::DuplicateState, message).at(state.span));
            }
        }
    }

    /// Each character on the stack is a symbol, unless it starts one of the `known` long ones.
    fn finish_pushdown(
        mut self,
        reader: &mut Reader<'_>,
        moves: &[Transition<'_>],
        start: &str,
        known: &Alphabet,
    ) -> Parsed<Vec<Form>> {
        if self.automaton.starts.is_empty() {
            return Err(no_start(&self.automaton, HOW_TO_START));
        }
        self.make_names_unique(reader);
        let (mut stack, mut changes) = (Alphabet::default(), Vec::new());
        let mut word = |reader: &mut Reader<'_>, mut rest: &str, span: Span| {
            if rest.contains(' ') && field::is_free(reader, ' ') {
                field::warn_of_spaces(reader, span);
            }
            let mut word = Word::new();
            while !(rest.is_empty() || (word.is_empty() && field::is_typed_lambda(reader, rest.trim(), span))) {
                let name;
                (name, rest) =
                    rest.split_at(known.prefixes(rest).next().map_or(scan::cluster(rest).len(), |(_, len)| len));
                word.extend((name != " " || !field::is_free(reader, ' ')).then(|| stack.append(name)));
                reader.limit(Limit::Symbols, stack.len(), "this PDA's stack alphabet", span)?;
            }
            Ok::<_, Diagnostic>(word)
        };
        let initial_stack = word(reader, start, Span::NONE)?;
        for &(from, to, element, label) in moves {
            let [pop, push] = ["pop", "push"].map(|name| {
                element.field(name).map_or(Ok(Word::new()), |field| word(reader, field.text(), field.span()))
            });
            let change = StackChange { pop: pop?, push: push? };
            let text = label.map_or_else(|| Text::opaque("", element.span()), |label| field::content(reader, label));
            // A PDA's labels have no ranges.
            let words = if text.as_str().contains('[') {
                vec![reader.symbols(&text, text.as_str())?]
            } else {
                field::label(reader, &text, false)?
            };
            changes.extend(words.iter().map(|_| change.clone()));
            self.automaton.moves.extend(words.into_iter().map(|label| Move { from, label, to, span: element.span() }));
            reader.limit(Limit::Rules, changes.len(), "this automaton", element.span())?;
        }
        let acceptance = stack::convention(reader, None);
        Ok(vec![Form::Pushdown(Pushdown { control: self.automaton, changes, stack, initial_stack, acceptance }.into())])
    }

    fn finish(mut self, reader: &mut Reader<'_>, moves: &[Transition<'_>]) -> Parsed<Vec<Form>> {
        if self.automaton.starts.is_empty() {
            return Err(no_start(&self.automaton, HOW_TO_START));
        }
        self.make_names_unique(reader);
        // A label such as `0 1` may mean both symbols in a row, or either: that is two readings.
        let spaced = |label: Element<'_>| {
            label.text().contains(' ') && label.text().split(',').any(|piece| piece.trim().contains(' '))
        };
        let doubtful = moves
            .iter()
            .filter_map(|(.., label)| *label)
            .find(|&label| spaced(label))
            .filter(|_| field::is_free(reader, ' '));
        if let Some(label) = doubtful {
            let message =
                format!("{} is read as these symbols in a row, but could mean any one of them", code(label.text()));
            reader.report(
                Diagnostic::warning(Code::AmbiguousSplit, message)
                    .at(label.span())
                    .help("in JFLAP, draw one transition for each symbol"),
            );
        }
        let mut automata = vec![self.automaton];
        automata.extend(doubtful.map(|_| automata[0].clone()));
        for (automaton, spaces_separate) in automata.iter_mut().zip([false, true]) {
            for &(from, to, element, label) in moves {
                let words = match label {
                    Some(label) => field::label(reader, &field::content(reader, label), spaces_separate)?,
                    None => vec![Word::new()],
                };
                let span = label.unwrap_or(element).span();
                automaton.moves.extend(words.into_iter().map(|label| Move { from, label, to, span }));
                reader.limit(Limit::Rules, automaton.moves.len(), "this automaton", span)?;
            }
            automaton.merge_duplicates();
        }
        Ok(automata.into_iter().map(Form::Automaton).collect())
    }
}

pub fn classic(reader: &mut Reader<'_>, root: Element<'_>, has_stack: bool) -> Parsed<Vec<Form>> {
    // Version 4 has no `automaton` element.
    let parent = root.children("automaton").next().unwrap_or(root);
    let mut states = States::default();
    let mut initial = Vec::new();
    for element in parent.children("state") {
        let id = id_of(element.attribute("id"));
        let state = states.add(reader, element, id, element.field_text("name").or(element.attribute("name")))?;
        states.automaton.states[state.index()].accepting = element.field("final").is_some();
        states.automaton.states[state.index()].position = position(element);
        initial.extend(element.field("initial").map(|_| (id, state)));
    }
    if let Some(&(_, start)) = initial.iter().max() {
        states.automaton.starts.push(start);
        if initial.len() > 1 {
            let message = format!(
                "several states are marked as initial; like JFLAP, Nerode starts in {}",
                code(states.automaton.name(start))
            );
            reader.report(
                Diagnostic::warning(Code::SeveralStarts, message)
                    .at(states.automaton.state(start).span)
                    .help("mark one state as initial"),
            );
        }
    }
    let mut moves = Vec::new();
    for element in parent.children("transition") {
        let end = |name: &str| states.find(element.field_text(name), element.field(name).unwrap_or(element));
        moves.push((end("from")?, end("to")?, element, element.field("read")));
    }
    let start = reader.options.stack_start.unwrap_or(stack::USUAL_START);
    if has_stack {
        states.finish_pushdown(reader, &moves, start, &Alphabet::default())
    } else {
        states.finish(reader, &moves)
    }
}

pub fn version_8(reader: &mut Reader<'_>, root: Element<'_>, machine: Element<'_>) -> Parsed<Vec<Form>> {
    field::declare_symbols(reader, machine.part("input_alph"))?;
    let listed = |kind: &str| machine.part(kind).into_iter().flat_map(|part| part.children("state"));
    let mut states = States::default();
    for element in listed("state_set") {
        states.add(reader, element, id_of(element.field_text("id")), element.field_text("name"))?;
    }
    for element in listed("final_states") {
        let state = states.find(element.field_text("id"), element)?;
        states.automaton.states[state.index()].accepting = true;
    }
    if let Some(element) = listed("start_state").find(|state| state.field("id").is_some()) {
        states.automaton.starts = vec![states.find(element.field_text("id"), element)?];
    }
    for point in root.descendants().filter(|element| element.name() == "state_point") {
        if let Some(state) = states.by_id.get(&id_of(point.field_text("state"))) {
            states.automaton.states[state.index()].position = point.field("point").and_then(position);
        }
    }
    let mut moves = Vec::new();
    for element in machine
        .part("transition_set")
        .into_iter()
        .flat_map(|set| set.children("fsa_trans").chain(set.children("transition")))
    {
        let end = |name: &str| states.find(element.field(name).and_then(|end| end.field_text("id")), element);
        moves.push((end("from")?, end("to")?, element, element.field("input")));
    }
    if machine.attribute("type") == Some("fsa") {
        return states.finish(reader, &moves);
    }
    let symbols =
        machine.part("stack_alph").into_iter().flat_map(|alphabet| alphabet.children("symbol")).map(Element::text);
    let start = machine.part("BOS_symbol").and_then(|symbol| symbol.field_text("value")).unwrap_or("");
    states.finish_pushdown(
        reader,
        &moves,
        start,
        &Alphabet::new(symbols.filter(|name| (1..=scan::LONGEST_NAME).contains(&name.len())).take(1000)),
    )
}
