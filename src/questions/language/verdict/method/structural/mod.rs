//! Holds an NFA or a grammar against a method's results, move for move or rule for rule.

mod moves;
mod rules;

use super::departure::Departure;
use super::{evened, pairing};
use crate::context_free::useful;
use crate::language::construct::Working;
use crate::model::{Automaton, Budget, Form, Grammar, Language, OverBudget};
use crate::regular::align::{Alignment, align};
use crate::regular::isomorphism::{START, Structure, isomorphic};

/// An answer with more states or variables gets no hint, since pairing them tries a swap of every two.
const MOST_NODES_PAIRED: usize = 60;

/// Useless parts may be dropped, but none may be invented, apart from one dead state or variable.
pub fn follows(variants: &[Form], answer: &Form, budget: &mut Budget) -> Result<bool, OverBudget> {
    for variant in variants {
        if std::mem::discriminant(variant) != std::mem::discriminant(answer) {
            continue;
        }
        let Some(expected) = Core::of(variant) else { continue };
        let Some(actual) = Core::of(answer) else { continue };
        if actual.useless <= expected.useless + 1 && isomorphic(expected.structure, actual.structure, budget)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The parts of a form that bear on its language.
struct Core {
    structure: Structure,
    /// How many states or variables do not.
    useless: usize,
}

impl Core {
    fn of(form: &Form) -> Option<Self> {
        match form {
            Form::Automaton(automaton) => {
                let whole = evened::automaton(automaton);
                // It is trimmed first as well, since a useless move out of a state keeps that from being an end.
                let trimmed = evened::automaton(&automaton.trimmed()).trimmed();
                let useless = whole.states.len() - whole.trimmed().states.len();
                Some(Self { structure: Structure::from(&trimmed), useless })
            }
            Form::Grammar(grammar) => {
                let whole = evened::grammar(grammar);
                let useless = useful::useless(&whole).len();
                Some(Self { structure: Structure::from(&useful::trimmed(&whole)), useless })
            }
            Form::Regex(_) | Form::Description(_) | Form::Pushdown(_) => None,
        }
    }
}

/// The first move or rule by which the answer differs from the variant that it is nearest to.
pub fn first_departure(
    variants: &[Form],
    working: &Working,
    answer: &Language,
    budget: &mut Budget,
) -> Result<Option<Departure>, OverBudget> {
    let alphabet = &answer.alphabet;
    match &answer.form {
        Form::Automaton(automaton) => {
            let answer = evened::automaton(automaton);
            if answer.states.len() > MOST_NODES_PAIRED {
                return Ok(None);
            }
            let Some((expected, alignment)) = nearest(&answer, automata(variants), budget)? else { return Ok(None) };
            let pair = moves::Pair { answer: &answer, expected: &expected, alignment: &alignment, working, alphabet };
            Ok(pair.first_departure())
        }
        Form::Grammar(grammar) => {
            let answer = evened::grammar(grammar);
            if answer.variables.len() > MOST_NODES_PAIRED {
                return Ok(None);
            }
            let candidates = grammars(variants, working);
            let Some((expected, alignment)) = nearest(&answer, candidates, budget)? else { return Ok(None) };
            let pair = rules::Pair { answer: &answer, expected: &expected, alignment: &alignment, working, alphabet };
            Ok(pair.first_departure())
        }
        Form::Regex(_) | Form::Description(_) | Form::Pushdown(_) => Ok(None),
    }
}

/// The automata among `variants`, evened; then the same trimmed, as the student may have dropped what is useless.
fn automata(variants: &[Form]) -> Vec<Automaton> {
    let mut whole = Vec::new();
    let mut trimmed = Vec::new();
    for variant in variants {
        if let Form::Automaton(automaton) = variant {
            whole.push(evened::automaton(automaton));
            trimmed.push(evened::automaton(&automaton.trimmed()));
        }
    }
    whole.append(&mut trimmed);
    whole
}

/// As [`automata`], for grammars.
fn grammars(variants: &[Form], working: &Working) -> Vec<Grammar> {
    let mut whole = Vec::new();
    let mut trimmed = Vec::new();
    for variant in variants {
        if let Form::Grammar(grammar) = variant {
            whole.push(evened::grammar(grammar));
            trimmed.push(evened::grammar(&useful::trimmed(grammar)));
        }
    }
    whole.append(&mut trimmed);

    // A hint must not lead to a grammar that the check of the form would refuse.
    if matches!(working, Working::EpsilonFree(_)) {
        whole.retain(|grammar| grammar.stray_epsilon_rules().next().is_none());
    }
    whole
}

/// An automaton or a grammar, whose nodes are its states or its variables.
trait Graph {
    fn structure(&self) -> Structure;
    fn node_names(&self) -> Vec<&str>;
}

impl Graph for Automaton {
    fn structure(&self) -> Structure {
        Structure::from(self)
    }

    fn node_names(&self) -> Vec<&str> {
        pairing::state_names(self)
    }
}

impl Graph for Grammar {
    fn structure(&self) -> Structure {
        Structure::from(self)
    }

    fn node_names(&self) -> Vec<&str> {
        self.ids().map(|variable| self.name(variable)).collect()
    }
}

/// The first of the `candidates` that differ least from `answer`, with the differences in the order to tell them in.
fn nearest<G: Graph>(
    answer: &G,
    candidates: Vec<G>,
    budget: &mut Budget,
) -> Result<Option<(G, Alignment)>, OverBudget> {
    let names = answer.node_names();
    let structure = answer.structure();

    let mut aligned = Vec::new();
    for candidate in candidates {
        let guess = pairing::by_name(&names, &candidate.node_names());
        let alignment = align(&structure, &candidate.structure(), &guess, budget)?;
        aligned.push((candidate, alignment));
    }
    let nearest = aligned.into_iter().min_by_key(|(_, alignment)| pairing::distance(alignment));
    let Some((candidate, mut alignment)) = nearest else { return Ok(None) };

    // A missing start comes first, and the rest go by the state or variable that they belong to.
    alignment.missing.sort_by_key(|(label, nodes)| (*label != [START], nodes[0]));
    alignment.extra.sort_by_key(|(_, nodes)| nodes[0]);
    Ok(Some((candidate, alignment)))
}
