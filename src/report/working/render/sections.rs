//! The sections of a model solution, which are the same in every format.

use crate::model::{Form, Language};
use crate::report::wording;
use crate::report::working::{Room, Step};

/// The given and the steps, with their numbers; without steps, nothing.
pub fn numbered(given: &Language, steps: &[Step]) -> Vec<Step> {
    let Some(first) = steps.first() else { return Vec::new() };
    let mut sections = vec![of_language("Given", given, first.room)];
    for (at, step) in steps.iter().enumerate() {
        sections.push(step.clone().numbered(at + 1));
    }
    sections
}

/// As [`numbered`], and then the result, which is never cut short.
pub fn with_result(given: &Language, steps: &[Step], result: &Language) -> Vec<Step> {
    let mut sections = numbered(given, steps);
    sections.push(of_language("Result", result, Room::UNLIMITED));
    sections
}

fn of_language(title: &str, language: &Language, room: Room) -> Step {
    let step = room.step("language", title);
    match &language.form {
        Form::Automaton(automaton) => step.automaton(automaton, &language.alphabet),
        Form::Grammar(grammar) if !grammar.rules.is_empty() => step.grammar(grammar, &language.alphabet),
        Form::Grammar(_) | Form::Regex(_) | Form::Description(_) | Form::Pushdown(_) => {
            step.lines(wording::given(language).lines().map(str::to_owned))
        }
    }
}
