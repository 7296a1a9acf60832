//! Converts between any two regular forms by chaining the methods.

use super::{Method, Refusal, Working, construct};
use crate::context_free::cnf::{Chomsky, chomsky};
use crate::context_free::{pushdown, triples, useful};
use crate::language::compile::Compiled;
use crate::model::{
    Acceptance, Automaton, Budget, Dfa, Form, Grammar, Kind, Language, Nfa, Pushdown, StateId, keywords, steps,
};

keywords! {
    /// The values of `--to`.
    Target {
        Dfa = "dfa",
        MinDfa = "min-dfa",
        Nfa = "nfa",
        Regex = "regex",
        RightLinear = "right-linear",
        LeftLinear = "left-linear",
        Cnf = "cnf",
        Cfg = "cfg",
        Pda = "pda",
    }
}

/// One leg of a conversion.
#[derive(Clone, Debug)]
pub enum Stage {
    Method(Method, Box<Working>),
    /// An automaton built directly, from a form that no method starts from.
    Built(Automaton),
    /// The automaton with its moves turned round, on the way to a left-linear grammar.
    Reversed(Automaton),
    Chomsky(Box<Chomsky>),
    /// A grammar became this PDA.
    TopDown(Box<Pushdown>),
    /// A PDA became this grammar.
    Triples(Grammar),
    /// Every body was written backwards.
    Mirrored,
    /// The states were numbered breadth-first, which makes the minimal DFA canonical.
    Renumbered,
    /// The textbook's way ran past the budget, and a faster one was taken that leaves no working.
    Shortcut,
}

pub struct Conversion {
    pub stages: Vec<Stage>,
    pub result: Language,
    /// For a PDA that is built: what its stack starts with, and how it accepts.
    pub conventions: (String, Acceptance),
}

impl Conversion {
    /// The conversion that has done nothing yet.
    pub fn of(given: Language) -> Self {
        Self { stages: Vec::new(), result: given, conventions: ("Z".to_owned(), Acceptance::FinalState) }
    }

    pub fn apply(&mut self, method: Method, budget: &mut Budget) -> Result<(), Refusal> {
        let working = construct(method, &self.result, budget)?;
        self.result.form = working.result();
        self.stages.push(Stage::Method(method, working.into()));
        Ok(())
    }

    /// Goes on to `target`. Unless `by_the_book`, a faster or tidier way without steps may be taken.
    pub fn reach(&mut self, target: Target, by_the_book: bool, budget: &mut Budget) -> Result<(), Refusal> {
        match (target, &self.result.form) {
            (Target::Regex, Form::Regex(_)) | (Target::Cfg, Form::Grammar(_)) | (Target::Pda, Form::Pushdown(_)) => {}
            (Target::Cfg, Form::Pushdown(pda)) => {
                let grammar = triples::grammar_of(pda, budget)?;
                self.stages.push(Stage::Triples(grammar.clone()));
                self.result.form = Form::Grammar(grammar);
            }
            (Target::Cnf, Form::Grammar(grammar)) => {
                let working = chomsky(grammar, &self.result.alphabet, budget)?;
                self.result.form = Form::Grammar(working.result.clone());
                self.stages.push(Stage::Chomsky(working.into()));
            }
            (Target::Pda, Form::Grammar(grammar)) => {
                let pda = Box::new(pushdown::of_grammar(
                    grammar,
                    &self.result.alphabet,
                    &self.conventions.0,
                    self.conventions.1,
                ));
                self.stages.push(Stage::TopDown(pda.clone()));
                self.result.form = Form::Pushdown(pda);
            }
            (Target::Cnf | Target::Pda, _) => {
                self.reach(Target::Cfg, by_the_book, budget)?;
                self.reach(target, by_the_book, budget)?;
            }
            (Target::RightLinear, form) if form.kind() == Kind::RightLinear => {}
            (Target::LeftLinear, Form::Grammar(grammar)) if grammar.is_linear(crate::model::Side::Left) => {}
            (Target::Nfa, Form::Automaton(automaton)) => {
                self.result.form = Form::Automaton(automaton.with_short_labels())
            }
            (Target::Nfa, Form::Regex(_)) => self.apply(Method::Thompson, budget)?,
            (Target::Nfa, form) if form.kind() == Kind::RightLinear => self.apply(Method::Chains, budget)?,
            (Target::Nfa, _) => self.build(budget)?,
            (Target::Dfa, _) => {
                self.reach(Target::Nfa, by_the_book, budget)?;
                if self.result.form.kind() != Kind::Dfa {
                    self.apply(Method::Subset, budget)?;
                }
            }
            (Target::MinDfa, _) => {
                if by_the_book {
                    self.reach(Target::Dfa, by_the_book, budget)?;
                    self.apply(Method::Partition, budget)?;
                }
                let compiled = self.compile(budget)?;
                self.result.form = Form::Automaton(numbered(compiled.canonical().ok_or(Refusal::OverBudget)?));
                self.stages.push(Stage::Renumbered);
            }
            (Target::Regex, _) => {
                self.reach_automaton(by_the_book, budget)?;
                self.apply(Method::StateElimination, budget)?;
            }
            (Target::RightLinear | Target::Cfg, _) => {
                self.reach_automaton(by_the_book, budget)?;
                self.apply(Method::Productions, budget)?;
                if let Form::Grammar(grammar) = &mut self.result.form
                    && !by_the_book
                {
                    *grammar = useful::trimmed(grammar);
                }
            }
            (Target::LeftLinear, _) => {
                self.reach_automaton(by_the_book, budget)?;
                if let Form::Automaton(automaton) = &mut self.result.form {
                    *automaton = reversed(automaton);
                    self.stages.push(Stage::Reversed(automaton.clone()));
                }
                self.reach(Target::RightLinear, by_the_book, budget)?;
                if let Form::Grammar(grammar) = &mut self.result.form {
                    grammar.rules.iter_mut().for_each(|rule| rule.body.reverse());
                    self.stages.push(Stage::Mirrored);
                }
            }
        }
        Ok(())
    }

    /// Goes on to `target` by the book if the budget allows, and else as if no working were wanted.
    ///
    /// Each way has all of the budget, so that asking for the working never costs the result.
    pub fn reach_with_working(&mut self, target: Target, budget: &mut Budget) -> Result<(), Refusal> {
        let (form, done) = (self.result.form.clone(), self.stages.len());
        let by_the_book = self.reach(target, true, &mut budget.clone());
        if by_the_book != Err(Refusal::OverBudget) {
            return by_the_book;
        }
        self.result.form = form;
        self.stages.truncate(done);
        self.reach(target, false, budget)?;
        self.stages.truncate(done);
        self.stages.push(Stage::Shortcut);
        Ok(())
    }

    fn reach_automaton(&mut self, by_the_book: bool, budget: &mut Budget) -> Result<(), Refusal> {
        match self.result.form {
            Form::Regex(_) if !by_the_book => self.build(budget),
            _ => self.reach(Target::Nfa, by_the_book, budget),
        }
    }

    fn compile(&self, budget: &mut Budget) -> Result<Compiled, Refusal> {
        let compiled = Compiled::new(&self.result, budget)?;
        if compiled.is_regular() { Ok(compiled) } else { Err(Refusal::NotRegular) }
    }

    /// Takes the minimal DFA, unless it is larger than the NFA that it came from.
    fn build(&mut self, budget: &mut Budget) -> Result<(), Refusal> {
        let compiled = budget.part(steps::BUILD_AUTOMATON, |budget| self.compile(budget))?;
        let nfa = compiled.nfa().ok_or(Refusal::NotRegular)?;
        let automaton =
            compiled.canonical().filter(|dfa| dfa.len() <= nfa.len() + 1).map_or_else(|| named(nfa), numbered);
        self.stages.push(Stage::Built(automaton.clone()));
        self.result.form = Form::Automaton(automaton);
        Ok(())
    }
}

/// The DFA with its states named q0, q1, ….
pub fn numbered(dfa: &Dfa) -> Automaton {
    dfa.to_automaton(|state| format!("q{}", state.0))
}

fn named(nfa: &Nfa) -> Automaton {
    let mut automaton = Automaton { starts: nfa.starts().to_vec(), ..Automaton::default() };
    for state in StateId::all(nfa.len()) {
        automaton.add_state(format!("q{}", state.0), nfa.accepts(state));
        nfa.moves(state).for_each(|(label, to)| automaton.add_move(state, label, to));
    }
    automaton
}

fn reversed(automaton: &Automaton) -> Automaton {
    let mut reversed = automaton.clone();
    reversed.starts = automaton.ids().filter(|&id| automaton.accepts(id)).collect();
    for (id, state) in automaton.ids().zip(&mut reversed.states) {
        state.accepting = automaton.starts.contains(&id);
    }
    for step in &mut reversed.moves {
        std::mem::swap(&mut step.from, &mut step.to);
        step.label.reverse();
    }
    reversed.with_one_start()
}
