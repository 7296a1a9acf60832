//! A run or derivation, put into the student's own names.

mod frames;

use crate::context_free::pushdown;
use crate::exercise::Run;
use crate::language::trace::{Trace, trace};
use crate::model::phrase::{clip, code, count};
use crate::model::{
    Acceptance, Alphabet, Automaton, Budget, Form, Grammar, Item, Language, Move, OverBudget, Pushdown, Regex, Source,
    StateId, Symbol,
};
use crate::syntax::write;

/// The middle of a longer run is left out.
const MOST_STEPS: usize = 40;
/// In characters: of a state, a set, a sentential form or a part of a regex.
const LONGEST_ITEM: usize = 120;
/// In characters, within a PDA's configuration: of its state, and of its input and its stack.
const LONGEST_PDA_STATE: usize = 40;
const LONGEST_PDA_WORD: usize = 60;
/// The names of more states than this are longer than [`LONGEST_ITEM`] in any case.
const MOST_STATES_SHOWN: usize = 60;

pub fn run(language: &Language, word: &[Symbol], source: &Source, budget: &mut Budget) -> Result<Run, OverBudget> {
    let trace = trace(language, word, budget)?;
    let accepted = trace.accepted();
    let teller = Teller { alphabet: &language.alphabet, word, accepted };
    let Account { mut steps, summary } = teller.account(&trace, &language.form, source);
    leave_out_the_middle(&mut steps);

    let frames = frames::of(&trace, &language.form, word);
    Ok(Run { word: language.alphabet.spell(word), accepted, by: language.form.noun(), steps, summary, frames })
}

fn leave_out_the_middle(steps: &mut Vec<String>) {
    if steps.len() <= MOST_STEPS {
        return;
    }
    let left_out = steps.len() - MOST_STEPS;
    let first_left_out = MOST_STEPS / 2;
    let gap = format!("… ({}) …", count(left_out, "step"));
    steps.splice(first_left_out..first_left_out + left_out, [gap]);
}

/// A trace in words.
struct Account {
    steps: Vec<String>,
    /// Why the word is accepted or rejected.
    summary: String,
}

/// Tells what became of one word.
struct Teller<'a> {
    alphabet: &'a Alphabet,
    word: &'a [Symbol],
    accepted: bool,
}

impl Teller<'_> {
    fn account(&self, trace: &Trace<'_>, form: &Form, source: &Source) -> Account {
        match (form, trace) {
            (Form::Automaton(automaton), Trace::Path { start, moves, .. }) => self.path(automaton, *start, moves),
            (Form::Automaton(automaton), Trace::Sets(sets)) => self.sets(automaton, sets),
            (Form::Pushdown(pda), Trace::Configurations { run, .. }) => self.configurations(pda, run),
            (Form::Grammar(grammar), Trace::Derivation(forms)) => {
                let summary = format!("{} derives it", code(grammar.name(grammar.start)));
                Account { steps: self.derivation(grammar, forms), summary }
            }
            (Form::Grammar(grammar), Trace::Fails { read, attempt }) => {
                Account { steps: self.derivation(grammar, attempt), summary: self.failure(form, "derives", *read) }
            }
            (Form::Regex(_), Trace::Match(parts)) => self.matching(parts, source),
            (Form::Regex(_), Trace::Fails { read, .. }) => {
                Account { steps: Vec::new(), summary: self.failure(form, "matches", *read) }
            }
            (Form::Description(_), Trace::Decided(is_true)) => {
                Account { steps: Vec::new(), summary: format!("the description is {is_true} of it") }
            }
            (Form::Automaton(_) | Form::Pushdown(_) | Form::Grammar(_) | Form::Regex(_) | Form::Description(_), _) => {
                unreachable!("a form leaves no other trace")
            }
        }
    }

    fn path(&self, automaton: &Automaton, start: StateId, moves: &[&Move]) -> Account {
        let mut steps = Vec::with_capacity(1 + moves.len());
        steps.push(clip(automaton.name(start), LONGEST_ITEM).into_owned());
        let mut last = start;
        let mut read = 0;
        for step in moves {
            steps.push(self.arrow(&step.label, automaton.name(step.to)));
            last = step.to;
            read += step.label.len();
        }

        let last = code(automaton.name(last));
        let summary = match self.word.get(read) {
            Some(&next) => format!("{last} has no move on {}", self.quoted(&[next])),
            None if self.accepted => format!("it ends in {last}, which accepts"),
            None => format!("it ends in {last}, which does not accept"),
        };
        Account { steps, summary }
    }

    /// `sets` has the states after each prefix of the word, for as long as any run lasts.
    fn sets(&self, automaton: &Automaton, sets: &[Vec<StateId>]) -> Account {
        let mut steps = Vec::with_capacity(sets.len());
        steps.push(show_set(automaton, &sets[0]));
        for (&symbol, set) in self.word.iter().zip(&sets[1..]) {
            steps.push(self.arrow(&[symbol], &show_set(automaton, set)));
        }

        let read = sets.len() - 1;
        let summary = match self.word.get(read) {
            Some(&next) => format!("no run can go on with {}", self.quoted(&[next])),
            None => "no run ends in an accepting state".to_owned(),
        };
        Account { steps, summary }
    }

    fn configurations(&self, pda: &Pushdown, run: &pushdown::Run<'_>) -> Account {
        let mut steps = Vec::with_capacity(run.len());
        for (configuration, reached_by) in run {
            let sign = if reached_by.is_some() { "⊢ " } else { "" };
            let unread = self.alphabet.show(&self.word[configuration.read..]);
            let stack = pda.show_stack(&configuration.stack);
            steps.push(format!(
                "{sign}({}, {}, {})",
                clip(pda.control.name(configuration.state), LONGEST_PDA_STATE),
                clip(&unread, LONGEST_PDA_WORD),
                clip(&stack, LONGEST_PDA_WORD)
            ));
        }

        let subject = if self.accepted { "a run" } else { "no run" };
        let ending = match pda.acceptance {
            Acceptance::FinalState => "in an accepting state",
            Acceptance::EmptyStack => "with an empty stack",
        };
        Account { steps, summary: format!("{subject} reads the whole word and ends {ending}") }
    }

    fn derivation(&self, grammar: &Grammar, forms: &[Vec<Item>]) -> Vec<String> {
        let mut steps = Vec::with_capacity(forms.len());
        for form in forms {
            let sign = if steps.is_empty() { "" } else { "⇒ " };
            let shown = grammar.show_items(form, self.alphabet);
            steps.push(format!("{sign}{}", clip(&shown, LONGEST_ITEM)));
        }
        steps
    }

    fn matching(&self, parts: &[(&Regex, &[Symbol])], source: &Source) -> Account {
        let mut steps = Vec::with_capacity(parts.len());
        for (index, (part, piece)) in parts.iter().enumerate() {
            let written = match source.text.get(part.span.range()) {
                Some(written) => written.to_owned(),
                None => write::regex(part, self.alphabet),
            };
            let piece = self.alphabet.show(piece);
            let comma = if index + 1 < parts.len() { "," } else { "" };
            steps.push(format!("{} matches {}{comma}", clip(&written, LONGEST_ITEM), clip(&piece, LONGEST_ITEM)));
        }
        Account { steps, summary: "the regex matches it".to_owned() }
    }

    /// Why a grammar or a regex lacks the word, of which the first `read` symbols begin some word that it has.
    fn failure(&self, form: &Form, verb: &str, read: usize) -> String {
        let noun = form.noun();
        if let Some(prefix) = self.word.get(..=read) {
            return format!("the {noun} {verb} no word that starts with {}", self.quoted(prefix));
        }
        if self.word.is_empty() {
            return format!("the {noun} has no way to give the empty word");
        }
        format!("the {noun} {verb} longer words that start with {}, but cannot stop there", self.quoted(self.word))
    }

    fn arrow(&self, label: &[Symbol], target: &str) -> String {
        ["-", &self.alphabet.show(label), "-> ", &clip(target, LONGEST_ITEM)].concat()
    }

    fn quoted(&self, word: &[Symbol]) -> String {
        code(&self.alphabet.show(word))
    }
}

/// A set is empty where every run is part-way through a label of several symbols.
fn show_set(automaton: &Automaton, states: &[StateId]) -> String {
    if states.is_empty() {
        return "…".to_owned();
    }
    let shown = &states[..states.len().min(MOST_STATES_SHOWN)];
    clip(&automaton.show_set(shown), LONGEST_ITEM).into_owned()
}
