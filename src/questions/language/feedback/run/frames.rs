//! A run as frames, by which a drawing steps through it.

use smallvec::{SmallVec, smallvec};

use crate::context_free::pushdown;
use crate::exercise::Frame;
use crate::language::trace::Trace;
use crate::model::{Form, Move, StateId, Symbol};

/// A longer run than this is not one that anyone steps through.
const MOST_FRAMES: usize = 200;
/// An NFA with more moves gets no frames of its sets, since each of those looks at every move.
const MOST_MOVES: usize = 1000;

pub fn of(trace: &Trace<'_>, form: &Form, word: &[Symbol]) -> Vec<Frame> {
    match trace {
        Trace::Path { start, moves, .. } => of_path(*start, moves),
        Trace::Configurations { run, .. } => of_configurations(run),
        Trace::Sets(sets) => of_sets(sets, form, word),
        Trace::Derivation(_) | Trace::Match(_) | Trace::Fails { .. } | Trace::Decided(_) => Vec::new(),
    }
}

fn of_path(start: StateId, moves: &[&Move]) -> Vec<Frame> {
    let mut frames = Vec::with_capacity(1 + moves.len().min(MOST_FRAMES));
    let mut read = 0;
    frames.push(Frame { read, states: smallvec![start], arrows: SmallVec::new() });
    for step in moves.iter().take(MOST_FRAMES) {
        read += step.label.len();
        frames.push(Frame { read, states: smallvec![step.to], arrows: smallvec![(step.from, step.to)] });
    }
    frames
}

fn of_configurations(run: &pushdown::Run<'_>) -> Vec<Frame> {
    let mut frames = Vec::with_capacity(run.len().min(MOST_FRAMES));
    for (configuration, reached_by) in run.iter().take(MOST_FRAMES) {
        let mut arrows = SmallVec::new();
        if let Some(step) = reached_by {
            arrows.push((step.from, step.to));
        }
        frames.push(Frame { read: configuration.read, states: smallvec![configuration.state], arrows });
    }
    frames
}

/// `sets` has the states after each prefix of `word`.
fn of_sets(sets: &[Vec<StateId>], form: &Form, word: &[Symbol]) -> Vec<Frame> {
    let Form::Automaton(automaton) = form else { return Vec::new() };
    if automaton.moves.len() > MOST_MOVES {
        return Vec::new();
    }
    let mut frames = Vec::with_capacity(sets.len().min(MOST_FRAMES));
    for (read, set) in sets.iter().enumerate().take(MOST_FRAMES) {
        let mut arrows = SmallVec::new();
        // A move led here if its label was the last thing read, and some run was in its source before that.
        for step in &automaton.moves {
            if let Some(before) = read.checked_sub(step.label.len())
                && word[before..read] == *step.label
                && sets[before].contains(&step.from)
            {
                arrows.push((step.from, step.to));
            }
        }
        frames.push(Frame { read, states: SmallVec::from_slice(set), arrows });
    }
    frames
}
