//! The names of a grammar's variables.

use std::collections::HashMap;

use crate::model::phrase::{self, code};
use crate::model::{Alphabet, Code, Diagnostic, Grammar, Limit, Rule, Span, Variable};
use crate::syntax::parts::reader::{Parsed, Reader, syntax_error};
use crate::syntax::text::scan::LONGEST_NAME;

/// The most defined names that a misspelt one is compared with.
const MOST_COMPARED: usize = 100;
/// Where a name is cut short in a piece of advice, and a part of a body in the name of its auxiliary variable.
const LONGEST_IN_HELP: usize = 20;
const LONGEST_PART: usize = 40;

/// A grammar's variables while it is being read. Defined ones come first.
#[derive(Default)]
pub struct Variables {
    /// An alphabet is the right tool: an ordered set of names that can be matched in a string.
    pub defined: Alphabet,
    all: Vec<(String, Span)>,
    undefined: HashMap<String, Variable>,
    /// How many auxiliary variables are named after each part.
    auxiliaries: HashMap<String, usize>,
}

impl Variables {
    /// All definitions must come before any use.
    pub fn define(&mut self, reader: &Reader<'_>, name: &str, span: Span) -> Parsed<Variable> {
        if name.len() > LONGEST_NAME {
            return Err(syntax_error(format!("{} is too long to be a variable", code(name)), span));
        }
        let id = self.defined.append(name);
        if id.index() == self.all.len() {
            self.check_room(reader, span)?;
            self.add(name.to_owned(), span);
        }
        Ok(Variable(id.0))
    }

    /// A variable that has no rule; it is reported where it first stands.
    pub fn undefined(&mut self, reader: &mut Reader<'_>, name: &str, span: Span) -> Variable {
        if let Some(&variable) = self.undefined.get(name) {
            return variable;
        }
        let message = format!("the variable {} has no rules, so it derives nothing", code(name));
        let warning = Diagnostic::warning(Code::UndefinedVariable, message).at(span).help(self.how_to_define(name));
        reader.guess_if(may_be_notation(reader, name), warning);
        let variable = self.add(name.to_owned(), span);
        self.undefined.insert(name.to_owned(), variable);
        variable
    }

    fn how_to_define(&self, name: &str) -> String {
        if name == "E" {
            return "if you meant the empty word, write `ε` or `eps`; otherwise give it a rule".to_owned();
        }
        // Every single letter is near every other.
        if name.len() > 1
            && let Some(near) = phrase::nearest(name, self.names_to_compare())
        {
            return format!("give it a rule, or did you mean {}?", code(near));
        }
        format!("give it a rule, such as `{} -> a`, or check its spelling", phrase::clip(name, LONGEST_IN_HELP))
    }

    /// The names that a misspelt one may have been meant for.
    pub fn names_to_compare(&self) -> impl Iterator<Item = &str> {
        self.defined.names().take(MOST_COMPARED)
    }

    /// A variable that the text does not name, for a repeated or bracketed part of a body.
    pub fn auxiliary(&mut self, reader: &Reader<'_>, part: &str, span: Span) -> Parsed<Variable> {
        self.check_room(reader, span)?;
        let part = phrase::clip(part, LONGEST_PART);
        let count = self.auxiliaries.entry(part.to_string()).or_default();
        *count += 1;
        let name = if *count > 1 { format!("<{part} {count}>") } else { format!("<{part}>") };
        Ok(self.add(name, span))
    }

    fn check_room(&self, reader: &Reader<'_>, span: Span) -> Parsed<()> {
        reader.limit(Limit::States, self.all.len() + 1, "this grammar, with a state for each variable,", span)
    }

    fn add(&mut self, name: String, span: Span) -> Variable {
        self.all.push((name, span));
        Variable::new(self.all.len() - 1)
    }

    pub fn grammar(&self, start: Variable, rules: Vec<Rule>) -> Grammar {
        let mut grammar = Grammar { variables: self.all.clone(), start, rules };
        grammar.merge_duplicates();
        grammar
    }
}

/// Whether a name with no rules could be something else: the empty word, a union, or a symbol typed as a capital.
fn may_be_notation(reader: &Reader<'_>, name: &str) -> bool {
    let is_plain = name.starts_with(|c: char| c.is_ascii_uppercase());
    !is_plain || matches!(name, "E" | "U" | "O" | "I") || reader.claims(&name.to_lowercase())
}
