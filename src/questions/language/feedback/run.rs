//! A run or derivation, put into the student's own names.

use smallvec::{SmallVec, smallvec};

use crate::context_free::pushdown::Configuration;
use crate::exercise::{Frame, Run};
use crate::language::trace::{Trace, trace};
use crate::model::phrase::{self, clip, code};
use crate::model::{
    Acceptance, Automaton, Budget, Form, Item, Language, Move, OverBudget, Regex, Source, StateId, Symbol,
};
use crate::syntax::write;

/// A longer run than this is not one that anyone steps through.
const MOST_FRAMES: usize = 200;

fn frames(trace: &Trace<'_>, form: &Form, word: &[Symbol]) -> Vec<Frame> {
    match (trace, form) {
        (Trace::Path { start, moves, .. }, _) => {
            let mut frames = Vec::with_capacity(1 + moves.len().min(MOST_FRAMES));
            frames.push(Frame { read: 0, states: smallvec![*start], arrows: SmallVec::new() });
            for step in moves.iter().take(MOST_FRAMES) {
                frames.push(Frame {
                    read: frames[frames.len() - 1].read + step.label.len(),
                    states: smallvec![step.to],
                    arrows: smallvec![(step.from, step.to)],
                });
            }
            frames
        }
        (Trace::Configurations { run, .. }, _) => {
            let frame = |(own, step): &(Configuration, Option<&Move>)| Frame {
                read: own.read,
                states: smallvec![own.state],
                arrows: step.iter().map(|step| (step.from, step.to)).collect(),
            };
            run.iter().take(MOST_FRAMES).map(frame).collect()
        }
        (Trace::Sets(sets), Form::Automaton(automaton)) if automaton.moves.len() <= 1000 => {
            let frame = |(read, set): (usize, &Vec<StateId>)| {
                let was_made = |step: &&Move| {
                    read.checked_sub(step.label.len())
                        .is_some_and(|before| word[before..read] == *step.label && sets[before].contains(&step.from))
                };
                Frame {
                    read,
                    states: set[..].into(),
                    arrows: automaton.moves.iter().filter(was_made).map(|step| (step.from, step.to)).collect(),
                }
            };
            sets.iter().enumerate().take(MOST_FRAMES).map(frame).collect()
        }
        _ => Vec::new(),
    }
}

/// The middle of a longer run is left out.
const MOST_STEPS: usize = 40;

pub fn run(language: &Language, word: &[Symbol], source: &Source, budget: &mut Budget) -> Result<Run, OverBudget> {
    let alphabet = &language.alphabet;
    let show = |word: &[Symbol]| code(&alphabet.show(word));
    let arrow = |label: &[Symbol], to: &str| ["-", &alphabet.show(label), "-> ", &clip(to, 120)].concat();
    let derivation = |forms: &[Vec<Item>]| -> Vec<String> {
        let Form::Grammar(grammar) = &language.form else { return Vec::new() };
        let step = |(index, form): (usize, &Vec<Item>)| {
            format!("{}{}", if index > 0 { "⇒ " } else { "" }, clip(&grammar.show_items(form, alphabet), 120))
        };
        forms.iter().enumerate().map(step).collect()
    };
    let trace = trace(language, word, budget)?;
    let (accepted, frames) = (trace.accepted(), frames(&trace, &language.form, word));
    let (mut steps, summary): (Vec<String>, String) = match (trace, &language.form) {
        (Trace::Path { start, moves, .. }, Form::Automaton(automaton)) => {
            let last = code(automaton.name(moves.last().map_or(start, |step| step.to)));
            let summary = match word.get(moves.iter().map(|step| step.label.len()).sum::<usize>()) {
                Some(&next) => format!("{last} has no move on {}", show(&[next])),
                None => format!("it ends in {last}, which {}", if accepted { "accepts" } else { "does not accept" }),
            };
            let rest = moves.iter().map(|step| arrow(&step.label, automaton.name(step.to)));
            (std::iter::once(clip(automaton.name(start), 120).into_owned()).chain(rest).collect(), summary)
        }
        (Trace::Sets(sets), Form::Automaton(automaton)) => {
            let summary = match word.get(sets.len() - 1) {
                Some(&next) => format!("no run can go on with {}", show(&[next])),
                None => "no run ends in an accepting state".to_owned(),
            };
            let rest = sets[1..].iter().zip(word).map(|(set, &symbol)| arrow(&[symbol], &show_set(automaton, set)));
            (std::iter::once(show_set(automaton, &sets[0])).chain(rest).collect(), summary)
        }
        (Trace::Configurations { run, .. }, Form::Pushdown(pda)) => {
            let step = |(own, step): &(Configuration, Option<&Move>)| {
                let (rest, stack) = (alphabet.show(&word[own.read..]), pda.show_stack(&own.stack));
                format!(
                    "{}({}, {}, {})",
                    if step.is_some() { "⊢ " } else { "" },
                    clip(pda.control.name(own.state), 40),
                    clip(&rest, 60),
                    clip(&stack, 60)
                )
            };
            let end =
                if pda.acceptance == Acceptance::FinalState { "in an accepting state" } else { "with an empty stack" };
            (
                run.iter().map(step).collect(),
                format!("{} reads the whole word and ends {end}", if accepted { "a run" } else { "no run" }),
            )
        }
        (Trace::Derivation(forms), Form::Grammar(grammar)) => {
            (derivation(&forms), format!("{} derives it", code(grammar.name(grammar.start))))
        }
        (Trace::Match(parts), _) => {
            let written = |part: &Regex| {
                source.text.get(part.span.range()).map_or_else(|| write::regex(part, alphabet), str::to_owned)
            };
            let step = |(index, (part, piece)): (usize, &(&Regex, &[Symbol]))| {
                format!(
                    "{} matches {}{}",
                    clip(&written(part), 120),
                    clip(&alphabet.show(piece), 120),
                    if index + 1 < parts.len() { "," } else { "" }
                )
            };
            (parts.iter().enumerate().map(step).collect(), "the regex matches it".to_owned())
        }
        (Trace::Fails { read, attempt }, form) => {
            let (noun, verb) = (form.noun(), if matches!(form, Form::Grammar(_)) { "derives" } else { "matches" });
            let summary = match word.get(..=read) {
                Some(prefix) => format!("the {noun} {verb} no word that starts with {}", show(prefix)),
                None if word.is_empty() => format!("the {noun} has no way to give the empty word"),
                None => format!("the {noun} {verb} longer words that start with {}, but cannot stop there", show(word)),
            };
            (derivation(&attempt), summary)
        }
        _ => (Vec::new(), format!("the description is {accepted} of it")),
    };
    if steps.len() > MOST_STEPS {
        let left_out = steps.len() - MOST_STEPS;
        steps.splice(MOST_STEPS / 2..MOST_STEPS / 2 + left_out, [format!("… ({}) …", phrase::count(left_out, "step"))]);
    }
    Ok(Run { word: alphabet.spell(word), accepted, by: language.form.noun(), steps, summary, frames })
}

/// A set is empty where every run is part-way through a label of several symbols.
fn show_set(automaton: &Automaton, states: &[StateId]) -> String {
    if states.is_empty() {
        "…".to_owned()
    } else {
        clip(&automaton.show_set(&states[..states.len().min(60)]), 120).into_owned()
    }
}
