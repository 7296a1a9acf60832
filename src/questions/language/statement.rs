//! What students are told of a language exercise.

use super::demands::Demands;
use super::question::{Conventions, LanguageQuestion};
use super::verdict::form;
use crate::exercise::Statement;
use crate::model::phrase::count;
use crate::model::{Family, Kind};
use crate::syntax::Plus;
use crate::syntax::write::english;

pub fn of(question: &LanguageQuestion) -> Statement<'_> {
    let demands = form::demands(question);
    let mut statement = Statement {
        alphabet: Some(&question.alphabet),
        asked: Some(demands.kind),
        demands: phrases(&demands, &question.conventions),
        given: question.given.as_ref().map(|given| &given.language),
        how_to_write: how_to_write(demands.kind),
        ..Statement::default()
    };
    if question.drops_epsilon {
        statement.remarks.push("Leave the empty word out of the language.");
    }
    for (word, is_accepted) in &question.examples {
        let list = if *is_accepted { &mut statement.accept } else { &mut statement.reject };
        list.push(question.alphabet.show(word));
    }
    statement
}

/// The reference's description in English, if it has one.
pub fn default_prompt(question: &LanguageQuestion) -> Option<String> {
    let description = question.target.reference()?.description.as_ref()?;
    let kind = match question.method() {
        Some(method) => method.gives(),
        None => question.demands.kind,
    };
    let wanted = if kind == Kind::Any && question.demands.wants_automaton() { "an automaton" } else { kind.phrase() };
    Some(format!("Give {wanted} for {}.", english::words(description, &question.alphabet)))
}

/// The demands, and those conventions that bear on the kind of answer.
fn phrases(demands: &Demands, conventions: &Conventions) -> Vec<String> {
    let mut phrases = vec![demands.kind.phrase().to_owned()];
    for requirement in &demands.require {
        phrases.push(requirement.to_string());
    }
    if let Some(most) = demands.max_states {
        phrases.push(format!("at most {}", count(most, "state")));
    }
    match demands.kind.family() {
        Family::Regex => match conventions.plus {
            Some(Plus::Union) => phrases.push("in which + is union".to_owned()),
            Some(Plus::Repeat) => phrases.push("in which + is one or more".to_owned()),
            None => {}
        },
        Family::Pushdown => {
            if let Some(acceptance) = conventions.accept_by {
                phrases.push(format!("accepting by {}", acceptance.phrase()));
            }
            if let Some(start) = &conventions.stack_start {
                phrases.push(format!("starting with {start} on its stack"));
            }
        }
        Family::Any | Family::Automaton | Family::Grammar => {}
    }
    phrases
}

fn how_to_write(kind: Kind) -> &'static str {
    match kind.family() {
        Family::Regex => "a regex such as (a|b)*abb",
        Family::Grammar => "rules such as S -> aA | b | ε",
        Family::Pushdown => r#"lines such as "start: q0", "accept: q1" and "q0 a, Z / AZ -> q1" (read, pop / push)"#,
        Family::Automaton | Family::Any => r#"lines such as "start: q0", "accept: q1, q2" and "q0 a -> q1""#,
    }
}
