//! A context-free grammar as someone wrote it. Regular grammars are a special case.

use std::collections::HashSet;

use super::{Alphabet, Span, Symbol, fresh_name};

id! {
    /// A variable's position in its own grammar.
    Variable
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Item {
    Terminal(Symbol),
    Variable(Variable),
}

impl Item {
    pub fn variable(self) -> Option<Variable> {
        match self {
            Self::Variable(variable) => Some(variable),
            Self::Terminal(_) => None,
        }
    }

    pub fn terminal(self) -> Option<Symbol> {
        match self {
            Self::Terminal(symbol) => Some(symbol),
            Self::Variable(_) => None,
        }
    }

    /// The same terminal, or the variable that `rename` puts in this one's place.
    pub fn renamed(self, rename: impl FnOnce(Variable) -> Variable) -> Self {
        match self {
            Self::Terminal(_) => self,
            Self::Variable(variable) => Self::Variable(rename(variable)),
        }
    }
}

/// The end of a body at which a linear rule keeps its variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub head: Variable,
    pub body: Vec<Item>,
    pub span: Span,
}

impl Rule {
    pub fn variables(&self) -> impl Iterator<Item = Variable> {
        self.body.iter().filter_map(|item| item.variable())
    }

    /// The body without the item at its `side` end.
    pub fn away_from(&self, side: Side) -> &[Item] {
        match (side, self.body.as_slice()) {
            (_, []) => &[],
            (Side::Left, [_, rest @ ..]) | (Side::Right, [rest @ .., _]) => rest,
        }
    }

    pub fn is_linear(&self, side: Side) -> bool {
        self.away_from(side).iter().all(|item| item.variable().is_none())
    }

    /// Whether it is `A → aB`, `A → a` or `A → ε`, or the mirror image on the left.
    pub fn is_strict(&self, side: Side) -> bool {
        matches!(
            (side, self.body.as_slice()),
            (_, [] | [Item::Terminal(_)])
                | (Side::Right, [Item::Terminal(_), Item::Variable(_)])
                | (Side::Left, [Item::Variable(_), Item::Terminal(_)])
        )
    }

    /// The `B` of a unit rule `A → B`.
    pub fn unit(&self) -> Option<Variable> {
        match self.body[..] {
            [Item::Variable(variable)] => Some(variable),
            _ => None,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Grammar {
    /// Each variable's name, and where it first stands.
    pub variables: Vec<(String, Span)>,
    pub start: Variable,
    pub rules: Vec<Rule>,
}

impl Grammar {
    /// The same variables with no rules.
    pub fn without_rules(&self) -> Self {
        Self { variables: self.variables.clone(), start: self.start, rules: Vec::new() }
    }

    pub fn add_variable(&mut self, name: String) -> Variable {
        self.variables.push((name, Span::NONE));
        Variable::new(self.variables.len() - 1)
    }

    pub fn add_rule(&mut self, head: Variable, body: Vec<Item>) {
        self.rules.push(Rule { head, body, span: Span::NONE });
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = Variable> + Clone + use<> {
        Variable::all(self.variables.len())
    }

    pub fn name(&self, variable: Variable) -> &str {
        &self.variables[variable.index()].0
    }

    pub fn span(&self, variable: Variable) -> Span {
        self.variables[variable.index()].1
    }

    /// The rules of each variable, in the order written.
    pub fn by_head(&self) -> Vec<Vec<&Rule>> {
        let mut rules = vec![Vec::new(); self.variables.len()];
        for rule in &self.rules {
            rules[rule.head.index()].push(rule);
        }
        rules
    }

    pub fn is_linear(&self, side: Side) -> bool {
        self.rules.iter().all(|rule| rule.is_linear(side))
    }

    pub fn is_in_a_body(&self, variable: Variable) -> bool {
        self.rules.iter().any(|rule| rule.body.contains(&Item::Variable(variable)))
    }

    /// The ε-rules, other than one on a start variable that is in no body.
    pub fn stray_epsilon_rules(&self) -> impl Iterator<Item = &Rule> {
        let start_is_excused = !self.is_in_a_body(self.start);
        self.rules.iter().filter(move |rule| rule.body.is_empty() && !(start_is_excused && rule.head == self.start))
    }

    pub(super) fn each_symbol(&mut self, visit: &mut impl FnMut(&mut Symbol)) {
        for rule in &mut self.rules {
            for item in &mut rule.body {
                if let Item::Terminal(symbol) = item {
                    visit(symbol);
                }
            }
        }
    }

    pub fn merge_duplicates(&mut self) {
        let mut seen = HashSet::new();
        self.rules.retain(|rule| seen.insert((rule.head, rule.body.clone())));
    }

    /// A supply of names for new variables: `stem` with a number, after `_` if digits are symbols.
    pub fn fresh_names<'a>(&self, stem: &'a str, alphabet: &Alphabet) -> impl FnMut() -> String + use<'a> {
        let taken: HashSet<String> = self.variables.iter().map(|(name, _)| name.clone()).collect();
        let digits_are_symbols = alphabet.names().any(|name| name.starts_with(|c: char| c.is_ascii_digit()));
        let joint = if digits_are_symbols { "_" } else { "" };
        let mut supply = (1..).map(move |number| format!("{stem}{joint}{number}"));
        move || fresh_name(&mut supply, |name| taken.contains(name))
    }

    /// A sentential form for people: `aB`, or `a B1` where names are long.
    pub fn show_items(&self, items: &[Item], alphabet: &Alphabet) -> String {
        let name = |item: &Item| match *item {
            Item::Terminal(symbol) => alphabet.name(symbol),
            Item::Variable(variable) => self.name(variable),
        };
        let names: Vec<&str> = items.iter().map(name).collect();
        let spaced = alphabet.has_long_symbols() || names.iter().any(|name| name.chars().nth(1).is_some());
        if names.is_empty() { alphabet.epsilon().to_owned() } else { names.join(if spaced { " " } else { "" }) }
    }

    pub fn show_rule(&self, rule: &Rule, alphabet: &Alphabet) -> String {
        format!("{} → {}", self.name(rule.head), self.show_items(&rule.body, alphabet))
    }
}
