//! The smallest repair within the exercise's form, put into the student's own names.

use super::patch;
use crate::context_free::repair::RuleEdit;
use crate::exercise::{NamedEdit, NamedRepair};
use crate::language::repair::{self, Edit, Goal, Repair, Rewriting};
use crate::model::phrase::{code, count};
use crate::model::{Budget, Code, Dfa, Diagnostic, Form, Kind, Language, Regex, Side, Source, Span, StateId, steps};
use crate::questions::language::demands::Requirement;
use crate::questions::language::question::LanguageQuestion;
use crate::questions::language::verdict::{form, method};
use crate::syntax::{Options, write};

pub fn find(
    answer: &Language,
    target: &Dfa,
    question: Option<&LanguageQuestion>,
    faults: &[Diagnostic],
) -> Option<Repair> {
    let (goal, mut budget) = (Goal::new(target, &answer.alphabet), Budget::new(steps::REPAIR));
    let Some(question) = question else { return repair::repair(&answer.form, goal, &mut budget) };
    let demands = form::demands(question);
    // No edit changes the kind of an answer, or takes a state away.
    let is_oversized = matches!(&answer.form, Form::Automaton(dfa) if demands.has(Requirement::Minimal) && dfa.states.len() > target.len() + 1);
    if is_oversized || faults.iter().any(|fault| matches!(fault.code, Code::WrongKind | Code::TooManyStates)) {
        return None;
    }
    let fits = |form: &Form, budget: &mut Budget| {
        let mended = Language { alphabet: answer.alphabet.clone(), form: form.clone() };
        Ok(form::check(question, &mended, budget)?.is_empty() && method::check(question, &mended, budget)?.is_none())
    };
    let asks_more =
        !demands.require.is_empty() || demands.max_states.is_some() || question.given.is_some() || !faults.is_empty();
    let goal = Goal {
        deterministic: demands.wants_dfa(),
        complete: demands.has(Requirement::Complete),
        epsilon_free: demands.has(Requirement::EpsilonFree),
        side: [(Kind::RightLinear, Side::Right), (Kind::LeftLinear, Side::Left)]
            .into_iter()
            .find(|(kind, _)| *kind == demands.kind)
            .map(|(_, side)| side),
        fits: if asks_more { Some(&fits) } else { None },
        ..goal
    };
    repair::repair(&answer.form, goal, &mut budget)
}

pub fn named(repair: &Repair, answer: &Language, source: &Source, options: Options<'_>) -> NamedRepair {
    let mended = Language { alphabet: answer.alphabet.clone(), form: repair::edited(&answer.form, &repair.edits) };
    let edits = repair
        .edits
        .iter()
        .enumerate()
        .map(|(index, edit)| name(edit, &mended, (index == 0).then_some(source)))
        .collect();
    NamedRepair {
        edits,
        smallest: repair.smallest,
        checked_up_to: repair.checked_up_to,
        diff: patch::diff(answer, &repair.edits, source, options),
    }
}

/// `mended` has every name, those of added states included.
fn name(edit: &Edit, mended: &Language, source: Option<&Source>) -> NamedEdit {
    let alphabet = &mended.alphabet;
    let state = |id: &StateId| {
        if let Form::Automaton(automaton) = &mended.form { automaton.name(*id).to_owned() } else { String::new() }
    };
    let of_state =
        |op, id: &StateId, sentence: fn(String) -> String| (op, vec![("state", state(id))], sentence(code(&state(id))));
    let (op, fields, sentence) = match (edit, &mended.form) {
        (Edit::Accept(id), _) => of_state("accept", id, |name| format!("make {name} accepting")),
        (Edit::Reject(id), _) => of_state("reject", id, |name| format!("make {name} rejecting")),
        (Edit::AddState(id), _) => of_state("add-state", id, |name| format!("add a state, {name}")),
        (Edit::Start(id), _) => of_state("start", id, |name| format!("start in {name}")),
        (Edit::Move { from, label, old, new }, _) => {
            let (which, to) = (
                format!("move from {} on {}", code(&state(from)), code(&alphabet.show(label))),
                new.or(*old).as_ref().map(state).unwrap_or_default(),
            );
            let (op, old, sentence) = match (old, new) {
                (Some(old), Some(_)) => (
                    "redirect",
                    Some(("old", state(old))),
                    format!("send the {which} to {}, not to {}", code(&to), code(&state(old))),
                ),
                (Some(_), None) => ("remove", None, format!("remove the {which} to {}", code(&to))),
                (None, _) => ("add", None, format!("add a {which} to {}", code(&to))),
            };
            (
                op,
                [("from", state(from)), ("symbol", alphabet.spell(label))]
                    .into_iter()
                    .chain(old)
                    .chain([("to", to)])
                    .collect(),
                sentence,
            )
        }
        (Edit::Rule(RuleEdit { head, old, new }), Form::Grammar(grammar)) => {
            let [old, new] = [old, new].map(|body| body.as_ref().map(|body| grammar.show_items(body, alphabet)));
            let rule = |body: &String| code(&format!("{} → {body}", grammar.name(*head)));
            let (op, sentence) = match (&old, &new) {
                (Some(old), Some(new)) => ("alter-rule", format!("change {} to {}", rule(old), rule(new))),
                (Some(old), None) => ("remove-rule", format!("remove {}", rule(old))),
                (None, new) => ("add-rule", format!("add {}", new.as_ref().map(rule).unwrap_or_default())),
            };
            let replaced = old.clone().filter(|_| new.is_some()).map(|old| ("old", old));
            (
                op,
                [("head", grammar.name(*head).to_owned())]
                    .into_iter()
                    .chain(replaced)
                    .chain(new.or(old).map(|body| ("body", body)))
                    .collect(),
                sentence,
            )
        }
        (Edit::Part { old, new, .. }, _) => {
            let written = |part: &Regex| {
                source
                    .and_then(|source| source.text.get(part.span.range()))
                    .map_or_else(|| write::regex(part, alphabet), str::to_owned)
            };
            let (old, new) = (written(old), write::regex(new, alphabet));
            (
                "replace",
                vec![("old", old.clone()), ("new", new.clone())],
                format!("change {} to {}", code(&old), code(&new)),
            )
        }
        (Edit::Rule(_), _) => unreachable!("only a grammar has rules"),
    };
    NamedEdit { op, fields: fields.into_iter().collect(), sentence }
}

/// A hint at where the first edit is, which does not say what the edit is.
pub fn place(repair: &Repair, answer: &Language) -> Option<Diagnostic> {
    let of_state = |state: StateId| match &answer.form {
        Form::Automaton(automaton) => automaton.states.get(state.index()).map(|state| (code(&state.name), state.span)),
        _ => None,
    };
    let places = repair.edits.iter().filter_map(|edit| {
        Some(match (edit, &answer.form) {
            (Edit::AddState(_), _) => (Code::WrongPlace, "one more state is needed".to_owned(), Span::NONE),
            (Edit::Accept(id) | Edit::Reject(id), _) => of_state(*id).map(|(name, span)| {
                (Code::WrongPlace, format!("look again at the state {name}, and at the words that end there"), span)
            })?,
            (Edit::Start(_), Form::Automaton(automaton)) => (
                Code::WrongPlace,
                "look again at where the automaton starts".to_owned(),
                automaton.state(automaton.starts[0]).span,
            ),
            (Edit::Move { from, old, .. }, _) => of_state(*from).map(|(name, span)| {
                (
                    Code::WrongPlace,
                    format!("one move out of {name} is {}", if old.is_some() { "wrong" } else { "missing" }),
                    span,
                )
            })?,
            (Edit::Rule(RuleEdit { head, old, .. }), Form::Grammar(grammar)) => (
                Code::WrongPlace,
                format!(
                    "one rule of {} is {}",
                    code(grammar.name(*head)),
                    if old.is_some() { "wrong" } else { "missing" }
                ),
                grammar.span(*head),
            ),
            (Edit::Part { kind, old, .. }, _) => match (kind, repair.edits.len()) {
                (Rewriting::AddStar | Rewriting::AddStarredGroup, 1) => {
                    (Code::MissingStar, "a star is missing: something here has to repeat".to_owned(), old.span)
                }
                (Rewriting::AddParentheses, 1) => (
                    Code::MissingParentheses,
                    "a pair of parentheses is missing here; `*` binds tightest, and union loosest".to_owned(),
                    old.span,
                ),
                _ => (Code::WrongPlace, "something is wrong in or beside this part of the regex".to_owned(), old.span),
            },
            _ => return None,
        })
    });
    let (kind, what, span) = places.min_by_key(|(.., span)| *span == Span::NONE)?;
    let size = match (kind, repair.edits.len()) {
        _ if repair.checked_up_to.is_some() => "; after one change, no misjudged word is found".to_owned(),
        (Code::WrongPlace, 1) => "; one change would make your answer right".to_owned(),
        (Code::WrongPlace, edits) => format!("; in all, {} would make your answer right", count(edits, "change")),
        _ => String::new(),
    };
    let is_dfa = |form: &Form| form.kind() == Kind::Dfa;
    let remark =
        if is_dfa(&answer.form) && !is_dfa(&repair::edited(&answer.form, &repair.edits)) { ", as an NFA" } else { "" };
    Some(Diagnostic::note(kind, format!("{what}{size}{remark}")).at(span))
}
