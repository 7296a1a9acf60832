//! Puts into words how a grammar differs from a method's.

use crate::context_free::epsilon_free::EpsilonRemoval;
use crate::language::construct::Working;
use crate::model::phrase::code;
use crate::model::{Alphabet, Automaton, Grammar, Item, Rule, Span, Symbol, Variable};
use crate::questions::language::verdict::method::departure::Departure;
use crate::regular::align::Alignment;
use crate::regular::isomorphism::{Fact, START, VARIABLE};

/// An answer and a method's grammar, with their variables paired.
pub struct Pair<'a> {
    pub answer: &'a Grammar,
    pub expected: &'a Grammar,
    pub alignment: &'a Alignment,
    pub working: &'a Working,
    pub alphabet: &'a Alphabet,
}

impl Pair<'_> {
    /// The first thing that the answer lacks, or else the first rule that it has too many.
    pub fn first_departure(&self) -> Option<Departure> {
        match self.alignment.missing.first() {
            Some((label, nodes)) if *label == [START] => Some(self.wrong_start(Variable::new(nodes[0]))),
            Some(fact) => Some(self.missing_rule(&rule_of(fact))),
            None => self.extra_rule(),
        }
    }

    fn wrong_start(&self, start: Variable) -> Departure {
        let renamed = self.in_students_names();
        let message = format!("the method makes {} the start variable", code(renamed.name(start)));
        Departure::new(message, renamed.span(start))
    }

    fn missing_rule(&self, rule: &Rule) -> Departure {
        let renamed = self.in_students_names();
        let mut message = format!("the rule {} is missing", code(&renamed.show_rule(rule, self.alphabet)));
        if let Some(origin) = self.origin(rule) {
            message += &format!(": {origin}");
        }
        // A variable with no partner keeps the method's span, which is no place in the answer.
        let has_partner = self.alignment.partner.contains(&Some(rule.head.index()));
        let span = if has_partner { renamed.span(rule.head) } else { Span::NONE };
        Departure::new(message, span)
    }

    fn extra_rule(&self) -> Option<Departure> {
        let fact = self.alignment.extra.iter().find(|(label, _)| *label != [START])?;
        let extra = rule_of(fact);
        let written = self.answer.rules.iter().find(|rule| rule.head == extra.head && rule.body == extra.body)?;
        let shown = code(&self.answer.show_rule(written, self.alphabet));
        Some(Departure::new(format!("the method does not give the rule {shown}"), written.span))
    }

    /// The method's grammar, in which each variable that has a partner takes the partner's name and span.
    fn in_students_names(&self) -> Grammar {
        let mut renamed = self.expected.clone();
        for (variable, partner) in self.answer.variables.iter().zip(&self.alignment.partner) {
            if let Some(node) = *partner {
                renamed.variables[node] = variable.clone();
            }
        }
        renamed
    }

    /// The step of the method that gives `rule`, which is one of `expected`.
    fn origin(&self, rule: &Rule) -> Option<String> {
        if rule.body.is_empty() {
            return Some(self.origin_of_epsilon(rule.head));
        }
        match self.working {
            Working::EpsilonFree(removal) => self.origin_in_rule(rule, removal),
            Working::Productions(productions) => self.origin_in_move(rule, &productions.automaton),
            // No other method gives a grammar.
            _ => None,
        }
    }

    fn origin_of_epsilon(&self, head: Variable) -> String {
        if matches!(self.working, Working::Productions(_)) && head != self.expected.start {
            return format!("the state {} accepts", code(self.expected.name(head)));
        }
        "the language has the empty word, so the start variable keeps it".to_owned()
    }

    /// The shortest given rule that has `rule` among its versions.
    fn origin_in_rule(&self, rule: &Rule, removal: &EpsilonRemoval) -> Option<String> {
        let given = &removal.given;
        // The two grammars may number their variables differently, so they are compared by name.
        let head_name = self.expected.name(rule.head);
        let body = self.expected.show_items(&rule.body, self.alphabet);
        // A head that the given lacks is a fresh start variable, which stands for the old one.
        let head = given.ids().find(|&variable| given.name(variable) == head_name).unwrap_or(given.start);

        let mut sources = Vec::new();
        for (source, versions) in given.rules.iter().zip(&removal.versions) {
            if source.head == head && versions.iter().any(|version| given.show_items(version, self.alphabet) == body) {
                sources.push(source);
            }
        }
        let source = sources.into_iter().min_by_key(|source| source.body.len())?;

        let how = if source.body.len() == rule.body.len() {
            "is kept as it is"
        } else {
            "gives it when what is nullable is left out"
        };
        Some(format!("the given rule {} {how}", code(&given.show_rule(source, self.alphabet))))
    }

    /// The move of `automaton` that `rule` is read from.
    fn origin_in_move(&self, rule: &Rule, automaton: &Automaton) -> Option<String> {
        // A body with several symbols comes from a long label, which the sentence below would misquote.
        if rule.body.iter().filter(|item| item.terminal().is_some()).count() > 1 {
            return None;
        }
        let symbol = code(self.alphabet.name(rule.body[0].terminal()?));

        // A head that is named after no state is taken for a fresh start variable.
        let head = self.expected.name(rule.head);
        let is_a_state = automaton.states.iter().any(|state| state.name == head);
        let from = if is_a_state { head } else { automaton.name(automaton.starts[0]) };

        let target = match rule.variables().next() {
            Some(variable) => code(self.expected.name(variable)),
            None => "an accepting state".to_owned(),
        };
        Some(format!("the automaton moves from {} on {symbol} to {target}", code(from)))
    }
}

/// The rule that a fact was made from: its nodes are the head, and then the variables of the body.
fn rule_of((label, nodes): &Fact) -> Rule {
    let mut variables = nodes[1..].iter();
    let mut body = Vec::new();
    for &part in label {
        if part != VARIABLE {
            body.push(Item::Terminal(Symbol(part)));
        } else if let Some(&node) = variables.next() {
            body.push(Item::Variable(Variable::new(node)));
        }
    }
    Rule { head: Variable::new(nodes[0]), body, span: Span::NONE }
}
