//! Heads that are spelled with terminals and other variables, as in `aSb -> ba`.
//!
//! Such a head is a variable only if some body uses it. Otherwise a rule that is not context-free would
//! be passed over.

use super::splits::{Body, SPLIT};
use crate::model::phrase::code;
use crate::model::{Alphabet, Diagnostic, Grammar, Item, Variable};
use crate::syntax::parts::reader::{Parsed, Reader, syntax_error};

/// Each check is a pass over all the rules.
const MOST_CHECKED: usize = 20;

/// `names` holds the variables that the text defines.
pub fn check(reader: &mut Reader<'_>, grammar: &Grammar, names: &Alphabet, bodies: &[Body<'_>]) -> Parsed<()> {
    let phrases: Vec<Variable> = Variable::all(names.len())
        .filter(|&head| head != grammar.start && is_phrase(reader, names, grammar.name(head)))
        .take(MOST_CHECKED)
        .collect();
    for head in phrases {
        // A name on a `variables:` line need not be a head.
        if !grammar.rules.iter().any(|rule| rule.head == head) {
            continue;
        }
        let name = grammar.name(head);
        if !is_used_by_another(grammar, head) {
            return Err(syntax_error("a rule must have exactly one variable before its arrow", grammar.span(head))
                .help(format!("if {} is the name of one variable, write it as `<{name}>`", code(name))));
        }
        if bodies.iter().any(Body::is_doubtful) {
            let message = format!("{} is read as one variable, but also splits into several parts", code(name));
            reader.guess(Diagnostic::warning(SPLIT.code, message).at(grammar.span(head)).help(SPLIT.help));
        }
    }
    Ok(())
}

fn is_phrase(reader: &Reader<'_>, names: &Alphabet, head: &str) -> bool {
    // `S1` is one variable even where `1` is a symbol.
    if let Some(index) = head.strip_prefix(char::is_uppercase)
        && index.chars().all(|c| c.is_numeric() || c == '\'')
    {
        return false;
    }
    let is_part = |c: char| reader.claims_char(c) || names.find(c.encode_utf8(&mut [0; 4])).is_some();
    head.chars().all(is_part) && (head.chars().count() > 1 || reader.claims(head))
}

fn is_used_by_another(grammar: &Grammar, variable: Variable) -> bool {
    grammar.rules.iter().any(|rule| rule.head != variable && rule.body.contains(&Item::Variable(variable)))
}
