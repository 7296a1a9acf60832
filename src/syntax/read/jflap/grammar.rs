//! JFLAP's grammars. In the classic format each character is a symbol, and capitals are variables.

use super::field::{self, is_free};
use super::xml::Element;
use crate::model::phrase::code;
use crate::model::{Code, Diagnostic, Grammar, Item, Limit, Rule, Variable};
use crate::syntax::parts::reader::{Parsed, Reader};
use crate::syntax::read::grammar::Variables;
use crate::syntax::text::{Text, scan};

pub fn classic(reader: &mut Reader<'_>, root: Element<'_>) -> Parsed<Grammar> {
    let rows = root.children("production").filter_map(|row| Some((row.field("left")?, row.field("right"))));
    productions(reader, Variables::default(), None, rows.collect(), root)
}

pub fn version_8(reader: &mut Reader<'_>, grammar: Element<'_>) -> Parsed<Grammar> {
    field::declare_symbols(reader, grammar.part("terminal_alph"))?;
    let mut variables = Variables::default();
    let start =
        grammar.part("start_var").and_then(|start| start.field("value")).filter(|value| !value.text().is_empty());
    let start = start.map(|value| variables.define(reader, value.text(), value.span())).transpose()?;
    for symbol in grammar
        .part("variable_alph")
        .into_iter()
        .flat_map(|alphabet| alphabet.children("symbol"))
        .filter(|symbol| !symbol.text().is_empty())
    {
        variables.define(reader, symbol.text(), symbol.span())?;
    }
    let rows = grammar.part("production_set").into_iter().flat_map(|set| set.children("production"));
    productions(
        reader,
        variables,
        start,
        rows.filter_map(|row| Some((row.field("lhs")?, row.field("rhs")))).collect(),
        grammar,
    )
}

fn productions(
    reader: &mut Reader<'_>,
    mut variables: Variables,
    start: Option<Variable>,
    mut rows: Vec<(Element<'_>, Option<Element<'_>>)>,
    whole: Element<'_>,
) -> Parsed<Grammar> {
    for (left, right) in rows.extract_if(.., |(left, _)| left.text().is_empty()) {
        if right.is_some_and(|right| !right.text().trim().is_empty()) {
            reader.guess(
                Diagnostic::warning(
                    Code::SkippedText,
                    "this row has no left side, so it is dropped, as JFLAP drops it",
                )
                .at(left.span())
                .help("type its variable on the left"),
            );
        }
    }
    let heads = rows.iter().map(|(left, _)| head(reader, &mut variables, *left)).collect::<Parsed<Vec<_>>>()?;
    let start = start.or(heads.first().copied()).ok_or_else(|| {
        Diagnostic::error(Code::NoStart, "this grammar has no rules")
            .at(whole.span())
            .help("type the rules into JFLAP's table, press Enter, and save")
    })?;
    let mut rules = Vec::new();
    for (head, (left, right)) in heads.into_iter().zip(rows) {
        let text = right.map_or_else(|| Text::opaque("", left.span()), |right| field::content(reader, right));
        let mut bodies = vec![text.as_str()];
        if text.as_str().contains('|') && is_free(reader, '|') {
            bodies = text.as_str().split('|').collect();
            reader.report(
                Diagnostic::warning(
                    Code::TypedOperator,
                    "`|` is read as \"or\", though JFLAP itself reads it as a terminal",
                )
                .at(text.span(text.as_str()))
                .help("in JFLAP, give each body a row of its own"),
            );
        } else if text.as_str().contains(' ') && is_free(reader, ' ') {
            field::warn_of_spaces(reader, text.span(text.as_str()));
        }
        for written in bodies {
            rules.push(Rule { head, body: body(reader, &mut variables, &text, written)?, span: text.span(written) });
            reader.limit(Limit::Rules, rules.len(), "this grammar", left.span())?;
        }
    }
    Ok(variables.grammar(start, rules))
}

fn head(reader: &mut Reader<'_>, variables: &mut Variables, left: Element<'_>) -> Parsed<Variable> {
    let name = if is_free(reader, ' ') { left.text().trim() } else { left.text() };
    if name != left.text() {
        field::warn_of_spaces(reader, left.span());
    }
    let index = name.strip_prefix(char::is_uppercase);
    let is_indexed = |index: &str| index.chars().all(|c| (c.is_numeric() || c == '\'') && is_free(reader, c));
    match index {
        _ if variables.defined.find(name).is_some() => {}
        Some("") => {}
        Some(index) if is_indexed(index) => {
            let message =
                format!("{} is read as one variable, though JFLAP itself reads each character as a symbol", code(name));
            reader.report(
                Diagnostic::warning(Code::AmbiguousSplit, message)
                    .at(left.span())
                    .help("in JFLAP, name each variable with one capital letter"),
            );
        }
        _ => {
            return Err(Diagnostic::error(
                Code::Unsupported,
                format!("the left side {} is not one variable, so this grammar is not context-free", code(name)),
            )
            .at(left.span())
            .help("in JFLAP, a variable is one capital letter"));
        }
    }
    variables.define(reader, name, left.span())
}

fn body(reader: &mut Reader<'_>, variables: &mut Variables, text: &Text<'_>, written: &str) -> Parsed<Vec<Item>> {
    let mut items = Vec::new();
    // A capital with no rules is a variable that was forgotten.
    let is_variable = written.trim() == "E" || variables.defined.find(written.trim()).is_some();
    let is_empty = !is_variable && field::is_typed_lambda(reader, written.trim(), text.span(written.trim()));
    let mut rest = if is_empty { "" } else { written };
    while !rest.is_empty() {
        let variable = variables.defined.prefixes(rest).next();
        let terminal = reader.alphabet().prefixes(rest).next().map(|(_, len)| len);
        let len = variable.map(|(_, len)| len).max(terminal).unwrap_or(scan::cluster(rest).len());
        let (name, span) = (&rest[..len], text.span(&rest[..len]));
        if let Some((id, _)) = variable.filter(|&(_, own)| own == len) {
            items.push(Item::Variable(Variable(id.0)));
        } else if (name == " " && is_free(reader, ' '))
            || (reader.epsilon_letter(name).is_some() && field::is_typed_lambda(reader, name, span))
        {
        } else if name.starts_with(char::is_uppercase) && terminal.is_none() {
            items.push(Item::Variable(variables.undefined(reader, name, span)));
        } else {
            items.push(Item::Terminal(reader.symbol(text, name)?));
        }
        rest = &rest[len..];
    }
    Ok(items)
}
