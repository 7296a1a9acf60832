//! Converts between any two regular forms by chaining the methods.

use super::{Method, Refusal, Working, construct};
use crate::context_free::cnf::{Chomsky, chomsky};
use crate::context_free::{pushdown, triples, useful};
use crate::language::compile::Compiled;
use crate::model::{
    Acceptance, Automaton, Budget, Dfa, Form, Grammar, Kind, Language, Nfa, Pushdown, Side, StateId, keywords, steps,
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

/// How a conversion may get to its target.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Way {
    ByTheBook,
    /// A faster or tidier way may be taken, which leaves no working.
    Direct,
}

pub struct Conversion {
    pub stages: Vec<Stage>,
    pub result: Language,
    /// For a PDA that is built: what its stack starts with, and how it accepts.
    pub stack_start: String,
    pub acceptance: Acceptance,
}

impl Conversion {
    /// The conversion that has done nothing yet.
    pub fn of(given: Language) -> Self {
        Self { stages: Vec::new(), result: given, stack_start: "Z".to_owned(), acceptance: Acceptance::FinalState }
    }

    pub fn apply(&mut self, method: Method, budget: &mut Budget) -> Result<(), Refusal> {
        let working = construct(method, &self.result, budget)?;
        self.result.form = working.result();
        self.stages.push(Stage::Method(method, working.into()));
        Ok(())
    }

    /// Goes on to `target` by the fastest or tidiest way, which may leave no working.
    pub fn reach(&mut self, target: Target, budget: &mut Budget) -> Result<(), Refusal> {
        self.reach_by(Way::Direct, target, budget)
    }

    /// Goes on to `target` by the book if the budget allows, and else as if no working were wanted.
    ///
    /// Each way has all of the budget, so that asking for the working never costs the result.
    pub fn reach_with_working(&mut self, target: Target, budget: &mut Budget) -> Result<(), Refusal> {
        let form_before = self.result.form.clone();
        let stages_before = self.stages.len();
        let by_the_book = self.reach_by(Way::ByTheBook, target, &mut budget.clone());
        if by_the_book != Err(Refusal::OverBudget) {
            return by_the_book;
        }

        self.result.form = form_before;
        self.stages.truncate(stages_before);
        self.reach_by(Way::Direct, target, budget)?;
        self.stages.truncate(stages_before);
        self.stages.push(Stage::Shortcut);
        Ok(())
    }

    fn reach_by(&mut self, way: Way, target: Target, budget: &mut Budget) -> Result<(), Refusal> {
        match target {
            Target::Dfa => self.reach_dfa(budget),
            Target::MinDfa => self.reach_minimal_dfa(way, budget),
            Target::Nfa => self.reach_nfa(budget),
            Target::Regex => self.reach_regex(way, budget),
            Target::RightLinear => self.reach_right_linear(way, budget),
            Target::LeftLinear => self.reach_left_linear(way, budget),
            Target::Cnf => self.reach_cnf(way, budget),
            Target::Cfg => self.reach_grammar(way, budget),
            Target::Pda => self.reach_pda(way, budget),
        }
    }

    fn reach_nfa(&mut self, budget: &mut Budget) -> Result<(), Refusal> {
        match &self.result.form {
            Form::Automaton(automaton) => {
                self.result.form = Form::Automaton(automaton.with_short_labels());
                Ok(())
            }
            Form::Regex(_) => self.apply(Method::Thompson, budget),
            Form::Grammar(grammar) if grammar.is_linear(Side::Right) => self.apply(Method::Chains, budget),
            Form::Grammar(_) | Form::Description(_) | Form::Pushdown(_) => self.build(budget),
        }
    }

    /// An automaton on the way to a regex or a grammar. Only the book's way takes a regex through `thompson`.
    fn reach_automaton(&mut self, way: Way, budget: &mut Budget) -> Result<(), Refusal> {
        if way == Way::Direct && matches!(self.result.form, Form::Regex(_)) {
            return self.build(budget);
        }
        self.reach_nfa(budget)
    }

    fn reach_dfa(&mut self, budget: &mut Budget) -> Result<(), Refusal> {
        self.reach_nfa(budget)?;
        if self.result.form.kind() == Kind::Dfa {
            return Ok(());
        }
        self.apply(Method::Subset, budget)
    }

    fn reach_minimal_dfa(&mut self, way: Way, budget: &mut Budget) -> Result<(), Refusal> {
        // The methods only leave their working: the result is the canonical DFA either way.
        if way == Way::ByTheBook {
            self.reach_dfa(budget)?;
            self.apply(Method::Partition, budget)?;
        }
        let compiled = self.compile(budget)?;
        let minimal = compiled.canonical().ok_or(Refusal::OverBudget)?;
        self.result.form = Form::Automaton(numbered(minimal));
        self.stages.push(Stage::Renumbered);
        Ok(())
    }

    fn reach_regex(&mut self, way: Way, budget: &mut Budget) -> Result<(), Refusal> {
        if matches!(self.result.form, Form::Regex(_)) {
            return Ok(());
        }
        self.reach_automaton(way, budget)?;
        self.apply(Method::StateElimination, budget)
    }

    fn reach_right_linear(&mut self, way: Way, budget: &mut Budget) -> Result<(), Refusal> {
        if self.is_linear(Side::Right) {
            return Ok(());
        }
        self.reach_automaton(way, budget)?;
        self.apply(Method::Productions, budget)?;
        if way == Way::Direct
            && let Form::Grammar(grammar) = &mut self.result.form
        {
            *grammar = useful::trimmed(grammar);
        }
        Ok(())
    }

    /// A left-linear grammar is the mirror image of a right-linear one for the reversed language.
    fn reach_left_linear(&mut self, way: Way, budget: &mut Budget) -> Result<(), Refusal> {
        if self.is_linear(Side::Left) {
            return Ok(());
        }
        self.reach_automaton(way, budget)?;
        if let Form::Automaton(automaton) = &mut self.result.form {
            *automaton = reversed(automaton);
            self.stages.push(Stage::Reversed(automaton.clone()));
        }
        self.reach_right_linear(way, budget)?;
        if let Form::Grammar(grammar) = &mut self.result.form {
            for rule in &mut grammar.rules {
                rule.body.reverse();
            }
            self.stages.push(Stage::Mirrored);
        }
        Ok(())
    }

    fn reach_grammar(&mut self, way: Way, budget: &mut Budget) -> Result<(), Refusal> {
        match &self.result.form {
            Form::Grammar(_) => Ok(()),
            Form::Pushdown(pda) => {
                let grammar = triples::grammar_of(pda, budget)?;
                self.stages.push(Stage::Triples(grammar.clone()));
                self.result.form = Form::Grammar(grammar);
                Ok(())
            }
            Form::Automaton(_) | Form::Regex(_) | Form::Description(_) => self.reach_right_linear(way, budget),
        }
    }

    fn reach_cnf(&mut self, way: Way, budget: &mut Budget) -> Result<(), Refusal> {
        self.reach_grammar(way, budget)?;
        let working = chomsky(self.reached_grammar(), &self.result.alphabet, budget)?;
        self.result.form = Form::Grammar(working.result.clone());
        self.stages.push(Stage::Chomsky(Box::new(working)));
        Ok(())
    }

    fn reach_pda(&mut self, way: Way, budget: &mut Budget) -> Result<(), Refusal> {
        if matches!(self.result.form, Form::Pushdown(_)) {
            return Ok(());
        }
        self.reach_grammar(way, budget)?;

        let pda =
            pushdown::of_grammar(self.reached_grammar(), &self.result.alphabet, &self.stack_start, self.acceptance);
        self.stages.push(Stage::TopDown(Box::new(pda.clone())));
        self.result.form = Form::Pushdown(Box::new(pda));
        Ok(())
    }

    fn is_linear(&self, side: Side) -> bool {
        matches!(&self.result.form, Form::Grammar(grammar) if grammar.is_linear(side))
    }

    fn reached_grammar(&self) -> &Grammar {
        let Form::Grammar(grammar) = &self.result.form else { unreachable!("`reach_grammar` leaves a grammar") };
        grammar
    }

    fn compile(&self, budget: &mut Budget) -> Result<Compiled, Refusal> {
        let compiled = Compiled::new(&self.result, budget)?;
        if compiled.is_regular() { Ok(compiled) } else { Err(Refusal::NotRegular) }
    }

    /// Takes the minimal DFA, unless it is larger than the NFA that it came from.
    fn build(&mut self, budget: &mut Budget) -> Result<(), Refusal> {
        let compiled = budget.part(steps::BUILD_AUTOMATON, |budget| self.compile(budget))?;
        let nfa = compiled.nfa().ok_or(Refusal::NotRegular)?;
        let automaton = match compiled.canonical() {
            // The DFA is complete, so it is allowed one more state, for its trap.
            Some(dfa) if dfa.len() <= nfa.len() + 1 => numbered(dfa),
            _ => named(nfa),
        };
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
        for (label, to) in nfa.moves(state) {
            automaton.add_move(state, label, to);
        }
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
