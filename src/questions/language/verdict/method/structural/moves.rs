//! Puts into words how an automaton differs from a method's.

use crate::language::construct::Working;
use crate::model::phrase::code;
use crate::model::{Alphabet, Automaton, Span, StateId, Symbol, Word};
use crate::questions::language::verdict::method::departure::Departure;
use crate::regular::align::Alignment;
use crate::regular::isomorphism::{ACCEPTING, Fact, START};

/// An answer and a method's automaton, with their states paired.
pub struct Pair<'a> {
    pub answer: &'a Automaton,
    pub expected: &'a Automaton,
    pub alignment: &'a Alignment,
    pub working: &'a Working,
    pub alphabet: &'a Alphabet,
}

impl Pair<'_> {
    /// The first thing that the answer lacks, or else the first that it has too many.
    pub fn first_departure(&self) -> Option<Departure> {
        if let Some(fact) = self.alignment.missing.first() {
            return Some(self.missing(fact));
        }
        self.extra(self.alignment.extra.first()?)
    }

    /// `nodes` are the method's states.
    fn missing(&self, (label, nodes): &Fact) -> Departure {
        let state = self.called(nodes[0]);
        let message = match label[..] {
            [START] => format!("the method starts in {state}"),
            [ACCEPTING] => format!("the method makes {state} an accepting state"),
            _ => {
                let read = code(&self.alphabet.show(&word_of(label)));
                let target = self.called(nodes[1]);
                format!("the method gives {state} a move on {read} to {target}, and that move is missing")
            }
        };
        let span = match self.partner_of(nodes[0]) {
            Some(partner) => self.answer.state(partner).span,
            None => Span::NONE,
        };
        Departure::new(message, span)
    }

    /// `nodes` are the answer's states.
    fn extra(&self, (label, nodes): &Fact) -> Option<Departure> {
        let state = &self.answer.states[nodes[0]];
        let name = code(&state.name);
        match label[..] {
            [START] => Some(Departure::new(format!("the method does not make {name} a start state"), state.span)),
            [ACCEPTING] => {
                Some(Departure::new(format!("the method does not make {name} an accepting state"), state.span))
            }
            _ => {
                let word = word_of(label);
                let mut moves = self.answer.moves.iter();
                let step =
                    moves.find(|step| [step.from.index(), step.to.index()] == nodes[..] && step.label == word)?;
                let read = code(&self.alphabet.show(&word));
                let target = code(self.answer.name(step.to));
                Some(Departure::new(format!("the method gives no move from {name} on {read} to {target}"), step.span))
            }
        }
    }

    /// The answer's state that is paired with the method's `node`.
    fn partner_of(&self, node: usize) -> Option<StateId> {
        self.alignment.partner.iter().position(|&partner| partner == Some(node)).map(StateId::new)
    }

    /// What to call the method's `node`, so that the student knows which state is meant.
    fn called(&self, node: usize) -> String {
        let Some(partner) = self.partner_of(node) else {
            return format!("a state for {} (which you do not have)", self.role(node));
        };
        let name = self.answer.name(partner);
        if name == self.expected.states[node].name {
            return code(name);
        }
        format!("{} (which stands for {})", code(name), self.role(node))
    }

    /// A state that the method adds is described, since the student cannot know the name that it got.
    fn role(&self, node: usize) -> String {
        let state = &self.expected.states[node];
        if let Working::Chains(chains) = self.working
            && !chains.given.ids().any(|variable| chains.given.name(variable) == state.name)
        {
            let role = if state.accepting { "the accepting state" } else { "a state in the middle of a long body" };
            return role.to_owned();
        }
        if let Working::FinalState(working) = self.working
            && let Some(added) = working.result.states.last()
            && added.name == state.name
        {
            return "the added accepting state".to_owned();
        }
        code(&state.name)
    }
}

/// What the move with this label reads.
fn word_of(label: &[u32]) -> Word {
    label.iter().copied().map(Symbol).collect()
}
