//! A repair, put into the student's own names.

use crate::context_free::repair::RuleEdit;
use crate::exercise::{NamedEdit, NamedRepair};
use crate::language::repair::{Edit, Repair};
use crate::model::phrase::code;
use crate::model::{Alphabet, Form, Language, Regex, Source, StateId, Symbol};
use crate::questions::language::feedback::patch;
use crate::syntax::{Options, write};

pub fn named(repair: &Repair, answer: &Language, source: &Source, options: Options<'_>) -> NamedRepair {
    // The mended answer has every name, those of added states included.
    let mended = patch::mended(answer, &repair.edits);
    let mut edits = Vec::new();
    for (index, edit) in repair.edits.iter().enumerate() {
        // Only the first edit is of the answer as it was written, so only that can quote it.
        let quoted = if index == 0 { Some(source) } else { None };
        edits.push(name_edit(edit, &mended, quoted));
    }
    NamedRepair {
        edits,
        smallest: repair.smallest,
        checked_up_to: repair.checked_up_to,
        diff: patch::diff(answer, &repair.edits, source, options),
    }
}

fn name_edit(edit: &Edit, mended: &Language, source: Option<&Source>) -> NamedEdit {
    match edit {
        Edit::Accept(state) => {
            let state = state_name(mended, *state);
            named_edit("accept", &[("state", state)], format!("make {} accepting", code(state)))
        }
        Edit::Reject(state) => {
            let state = state_name(mended, *state);
            named_edit("reject", &[("state", state)], format!("make {} rejecting", code(state)))
        }
        Edit::AddState(state) => {
            let state = state_name(mended, *state);
            named_edit("add-state", &[("state", state)], format!("add a state, {}", code(state)))
        }
        Edit::Start(state) => {
            let state = state_name(mended, *state);
            named_edit("start", &[("state", state)], format!("start in {}", code(state)))
        }
        Edit::Move { from, label, old, new } => name_move(*from, label, *old, *new, mended),
        Edit::Rule(edit) => name_rule(edit, mended),
        Edit::Part { old, new, .. } => name_part(old, new, &mended.alphabet, source),
    }
}

/// `op` and `fields` are for JSON, which keeps their order.
fn named_edit(op: &'static str, fields: &[(&'static str, &str)], sentence: String) -> NamedEdit {
    let fields = fields.iter().map(|&(key, value)| (key, value.to_owned())).collect();
    NamedEdit { op, fields, sentence }
}

fn state_name(mended: &Language, state: StateId) -> &str {
    let Form::Automaton(automaton) = &mended.form else { unreachable!("only an automaton's states are edited") };
    automaton.name(state)
}

fn name_move(
    from: StateId,
    label: &[Symbol],
    old: Option<StateId>,
    new: Option<StateId>,
    mended: &Language,
) -> NamedEdit {
    let from = state_name(mended, from);
    let old = old.map(|state| state_name(mended, state));
    let new = new.map(|state| state_name(mended, state));
    let symbol = mended.alphabet.spell(label);
    let which = format!("move from {} on {}", code(from), code(&mended.alphabet.show(label)));

    match (old, new) {
        (Some(old), Some(to)) => {
            let sentence = format!("send the {which} to {}, not to {}", code(to), code(old));
            named_edit("redirect", &[("from", from), ("symbol", &symbol), ("old", old), ("to", to)], sentence)
        }
        (Some(to), None) => {
            let sentence = format!("remove the {which} to {}", code(to));
            named_edit("remove", &[("from", from), ("symbol", &symbol), ("to", to)], sentence)
        }
        (None, to) => {
            let to = to.unwrap_or_default();
            let sentence = format!("add a {which} to {}", code(to));
            named_edit("add", &[("from", from), ("symbol", &symbol), ("to", to)], sentence)
        }
    }
}

fn name_rule(edit: &RuleEdit, mended: &Language) -> NamedEdit {
    let Form::Grammar(grammar) = &mended.form else { unreachable!("only a grammar has rules") };
    let head = grammar.name(edit.head);
    let old = edit.old.as_ref().map(|body| grammar.show_items(body, &mended.alphabet));
    let new = edit.new.as_ref().map(|body| grammar.show_items(body, &mended.alphabet));

    match (old, new) {
        (Some(old), Some(body)) => {
            let sentence = format!("change {} to {}", rule(head, &old), rule(head, &body));
            named_edit("alter-rule", &[("head", head), ("old", &old), ("body", &body)], sentence)
        }
        (Some(body), None) => {
            named_edit("remove-rule", &[("head", head), ("body", &body)], format!("remove {}", rule(head, &body)))
        }
        (None, body) => {
            let body = body.unwrap_or_default();
            named_edit("add-rule", &[("head", head), ("body", &body)], format!("add {}", rule(head, &body)))
        }
    }
}

fn rule(head: &str, body: &str) -> String {
    code(&format!("{head} → {body}"))
}

/// The `old` part is quoted as the student wrote it, where `source` has it.
fn name_part(old: &Regex, new: &Regex, alphabet: &Alphabet, source: Option<&Source>) -> NamedEdit {
    let old = if let Some(source) = source
        && let Some(written) = source.text.get(old.span.range())
    {
        written.to_owned()
    } else {
        write::regex(old, alphabet)
    };
    let new = write::regex(new, alphabet);
    named_edit("replace", &[("old", &old), ("new", &new)], format!("change {} to {}", code(&old), code(&new)))
}
