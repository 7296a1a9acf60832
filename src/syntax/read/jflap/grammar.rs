//! JFLAP's grammars. In the classic format each character is a symbol, and capitals are variables.

use super::field::{self, is_free};
use super::xml::Element;
use crate::model::phrase::code;
use crate::model::{Code, Diagnostic, Grammar, Item, Limit, Rule, Variable};
use crate::syntax::parts::reader::{Parsed, Reader};
use crate::syntax::read::grammar::Variables;
use crate::syntax::text::{Text, scan};

/// A row of JFLAP's table of rules.
#[derive(Clone, Copy)]
struct Row<'d> {
    left: Element<'d>,
    right: Option<Element<'d>>,
}

pub fn classic(reader: &mut Reader<'_>, root: Element<'_>) -> Parsed<Grammar> {
    let rows = rows(reader, root.children("production"), "left", "right");
    grammar(reader, Variables::default(), None, &rows, root)
}

pub fn version_8(reader: &mut Reader<'_>, structure: Element<'_>) -> Parsed<Grammar> {
    field::declare_symbols(reader, structure, "terminal_alph")?;
    let mut variables = Variables::default();
    let mut start = None;
    if let Some(value) = structure.part_field("start_var", "value")
        && !value.text().is_empty()
    {
        start = Some(variables.define(reader, value.text(), value.span())?);
    }
    for symbol in structure.listed("variable_alph", "symbol") {
        if !symbol.text().is_empty() {
            variables.define(reader, symbol.text(), symbol.span())?;
        }
    }
    let rows = rows(reader, structure.listed("production_set", "production"), "lhs", "rhs");
    grammar(reader, variables, start, &rows, structure)
}

/// The rows that have a left side. The two versions have different names for the fields.
fn rows<'d>(
    reader: &mut Reader<'_>,
    productions: impl Iterator<Item = Element<'d>>,
    left_name: &str,
    right_name: &str,
) -> Vec<Row<'d>> {
    let mut rows = Vec::new();
    for production in productions {
        let Some(left) = production.field(left_name) else { continue };
        let right = production.field(right_name);
        if !left.text().is_empty() {
            rows.push(Row { left, right });
        } else if let Some(right) = right
            && !right.text().trim().is_empty()
        {
            let message = "this row has no left side, so it is dropped, as JFLAP drops it";
            let warning = Diagnostic::warning(Code::SkippedText, message).at(left.span());
            reader.guess(warning.help("type its variable on the left"));
        }
    }
    rows
}

fn grammar(
    reader: &mut Reader<'_>,
    mut variables: Variables,
    start: Option<Variable>,
    rows: &[Row<'_>],
    whole: Element<'_>,
) -> Parsed<Grammar> {
    // Bodies are split against the variables, so every head comes first.
    let mut heads = Vec::with_capacity(rows.len());
    for row in rows {
        heads.push(head(reader, &mut variables, row.left)?);
    }
    let Some(start) = start.or(heads.first().copied()) else {
        let error = Diagnostic::error(Code::NoStart, "this grammar has no rules").at(whole.span());
        return Err(error.help("type the rules into JFLAP's table, press Enter, and save"));
    };
    let mut rules = Vec::new();
    for (head, row) in heads.into_iter().zip(rows) {
        let text = match row.right {
            Some(right) => field::content(reader, right),
            None => Text::opaque("", row.left.span()),
        };
        for written in bodies(reader, &text) {
            let body = body(reader, &mut variables, &text, written)?;
            rules.push(Rule { head, body, span: text.span(written) });
            reader.limit(Limit::Rules, rules.len(), "this grammar", row.left.span())?;
        }
    }
    Ok(variables.grammar(start, rules))
}

fn head(reader: &mut Reader<'_>, variables: &mut Variables, left: Element<'_>) -> Parsed<Variable> {
    let span = left.span();
    let name = if is_free(reader, ' ') { left.text().trim() } else { left.text() };
    if name != left.text() {
        field::warn_of_spaces(reader, span);
    }
    if variables.defined.find(name).is_some() {
        return variables.define(reader, name, span);
    }
    match name.strip_prefix(char::is_uppercase) {
        Some("") => {}
        Some(index) if is_index(reader, index) => {
            let message =
                format!("{} is read as one variable, though JFLAP itself reads each character as a symbol", code(name));
            let warning = Diagnostic::warning(Code::AmbiguousSplit, message).at(span);
            reader.report(warning.help("in JFLAP, name each variable with one capital letter"));
        }
        _ => {
            let message =
                format!("the left side {} is not one variable, so this grammar is not context-free", code(name));
            let error = Diagnostic::error(Code::Unsupported, message).at(span);
            return Err(error.help("in JFLAP, a variable is one capital letter"));
        }
    }
    variables.define(reader, name, span)
}

/// Whether `text` is digits and primes that are not terminals.
fn is_index(reader: &Reader<'_>, text: &str) -> bool {
    text.chars().all(|c| (c.is_numeric() || c == '\'') && is_free(reader, c))
}

/// The bodies on the right side of one row, with a warning where JFLAP would read it otherwise.
fn bodies<'t>(reader: &mut Reader<'_>, text: &'t Text<'_>) -> Vec<&'t str> {
    let right = text.as_str();
    if right.contains('|') && is_free(reader, '|') {
        let message = "`|` is read as \"or\", though JFLAP itself reads it as a terminal";
        let warning = Diagnostic::warning(Code::TypedOperator, message).at(text.span(right));
        reader.report(warning.help("in JFLAP, give each body a row of its own"));
        return right.split('|').collect();
    }
    if right.contains(' ') && is_free(reader, ' ') {
        field::warn_of_spaces(reader, text.span(right));
    }
    vec![right]
}

fn body(reader: &mut Reader<'_>, variables: &mut Variables, text: &Text<'_>, written: &str) -> Parsed<Vec<Item>> {
    let trimmed = written.trim();
    // A capital with no rules is a variable that was forgotten.
    let is_variable = trimmed == "E" || variables.defined.find(trimmed).is_some();
    if !is_variable {
        let is_lambda = field::take_as_lambda(reader, trimmed, text.span(trimmed));
        if is_lambda {
            return Ok(Vec::new());
        }
    }
    let mut items = Vec::new();
    let mut rest = written;
    while !rest.is_empty() {
        let (name, after) = rest.split_at(first_name_len(reader, variables, rest));
        items.extend(item(reader, variables, text, name)?);
        rest = after;
    }
    Ok(items)
}

/// Of the longest variable or terminal that `text` starts with, or else of its first character.
fn first_name_len(reader: &Reader<'_>, variables: &Variables, text: &str) -> usize {
    let variable = variables.defined.prefixes(text).next();
    let terminal = reader.alphabet().prefixes(text).next();
    let longest = variable.into_iter().chain(terminal).map(|(_, len)| len).max();
    longest.unwrap_or(scan::cluster(text).len())
}

/// `None` for a space or a sign for the empty word. A name that is both a variable and a terminal is the variable.
fn item(reader: &mut Reader<'_>, variables: &mut Variables, text: &Text<'_>, name: &str) -> Parsed<Option<Item>> {
    if let Some(id) = variables.defined.find(name) {
        return Ok(Some(Item::Variable(Variable(id.0))));
    }
    if name == " " && is_free(reader, ' ') {
        return Ok(None);
    }
    let span = text.span(name);
    if reader.epsilon_letter(name).is_some() {
        let is_lambda = field::take_as_lambda(reader, name, span);
        if is_lambda {
            return Ok(None);
        }
    }
    if name.starts_with(char::is_uppercase) && reader.alphabet().find(name).is_none() {
        return Ok(Some(Item::Variable(variables.undefined(reader, name, span))));
    }
    Ok(Some(Item::Terminal(reader.symbol(text, name)?)))
}
