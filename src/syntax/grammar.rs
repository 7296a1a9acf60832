//! Grammars as text: `S -> aA | b | ε`.

use std::collections::HashMap;

use super::body::{self, Split, Token};
use super::outline::{self, Key, Line, Role};
use super::reader::{Parsed, Reader, syntax_error};
use super::scan::{self, LONGEST_NAME};
use super::{Text, title};
use crate::model::phrase::{self, code};
use crate::model::{Alphabet, Code, Diagnostic, Form, Grammar, Item, Limit, Rule, Side, Span, Variable};

/// The most readings of one grammar that are all tried.
const MOST_READINGS: usize = 16;

/// A grammar's variables while it is being read. Defined ones come first.
#[derive(Default)]
pub struct Variables {
    /// An alphabet is the right tool: an ordered set of names that can be matched in a string.
    pub defined: Alphabet,
    all: Vec<(String, Span)>,
    undefined: HashMap<String, Variable>,
}

impl Variables {
    /// All definitions must come before any use.
    pub fn define(&mut self, reader: &Reader<'_>, name: &str, span: Span) -> Parsed<Variable> {
        if name.len() > LONGEST_NAME {
            return Err(syntax_error(format!("{} is too long to be a variable", code(name)), span));
        }
        let id = self.defined.append(name);
        if id.index() == self.all.len() {
            reader.limit(Limit::States, self.all.len() + 1, "this grammar, with a state for each variable,", span)?;
            self.all.push((name.to_owned(), span));
        }
        Ok(Variable(id.0))
    }

    /// A variable that has no rule; it is reported where it first stands.
    pub fn undefined(&mut self, reader: &mut Reader<'_>, name: &str, span: Span) -> Variable {
        *self.undefined.entry(name.to_owned()).or_insert_with(|| {
            let help = match (name, phrase::nearest(name, self.defined.names().take(100)).filter(|_| name.len() > 1)) {
                ("E", _) => "if you meant the empty word, write `ε` or `eps`; otherwise give it a rule".to_owned(),
                (_, Some(near)) => format!("give it a rule, or did you mean {}?", code(near)),
                _ => format!("give it a rule, such as `{} -> a`, or check its spelling", phrase::clip(name, 20)),
            };
            let message = format!("the variable {} has no rules, so it derives nothing", code(name));
            reader.report(Diagnostic::warning(Code::UndefinedVariable, message).at(span).help(help));
            self.all.push((name.to_owned(), span));
            Variable::new(self.all.len() - 1)
        })
    }

    pub fn grammar(&self, start: Variable, rules: Vec<Rule>) -> Grammar {
        let mut grammar = Grammar { variables: self.all.clone(), start, rules };
        grammar.merge_duplicates();
        grammar
    }
}

pub fn parse(reader: &mut Reader<'_>, text: &Text<'_>, lines: &[Line<'_>]) -> Parsed<Vec<Form>> {
    outline::declare_alphabet(reader, text, lines)?;
    let lines = title::strip_plain(reader, text, lines);
    let mut variables = Variables::default();
    let (start, written) = heads(reader, text, &lines, &mut variables)?;
    let phrases = phrases(reader, &lines, &variables);
    let ends_each_rule = |mark: char| {
        !reader.claims_char(mark)
            && (reader.options.closed || written.len() > 1)
            && written[..written.len() - 1].iter().all(|(_, bodies)| bodies.ends_with(mark))
    };
    let terminator = [';', ','].into_iter().find(|&mark| !written.is_empty() && ends_each_rule(mark));
    let mut bodies = Vec::new();
    for (head, all) in written {
        let alternatives = body::alternatives(
            reader,
            &variables.defined,
            terminator.and_then(|mark| all.strip_suffix(mark)).unwrap_or(all),
        );
        if alternatives.len() > 1
            && reader.claims("|")
            && !["'|'", "\"|\"", "\\|"].iter().any(|quoted| text.as_str().contains(quoted))
        {
            reader.report(
                Diagnostic::warning(
                    Code::AmbiguousSymbol,
                    "`|` separates the bodies of this rule, though it is also a symbol",
                )
                .at(text.span(all))
                .help("write `\"|\"` for the symbol"),
            );
        }
        bodies.extend(
            alternatives
                .into_iter()
                .map(str::trim)
                .filter(|body| *body != "∅" || reader.claims("∅"))
                .map(|body| (head, body)),
        );
        reader.limit(Limit::Rules, bodies.len(), "this grammar", text.span(all))?;
    }
    // With no alphabet declared, a body's second reading shows only once all the terminals are known.
    let mut choices: Vec<Vec<Rule>> = Vec::new();
    for last_pass in [false, true].into_iter().skip(reader.options.closed.into()) {
        for &(head, body) in &bodies {
            let splits = body::splits(reader, text, &variables.defined, body)?;
            let mut rules = Vec::new();
            for split in &splits {
                rules.push(Rule { head, body: items(reader, text, &mut variables, split)?, span: text.span(body) });
            }
            if last_pass {
                warn_of_guess(reader, text, body, &splits);
                choices.push(rules);
            }
        }
    }
    let mut readings = readings(&choices);
    for (head, name) in phrases.into_iter().filter(|&(head, _)| head != start) {
        let used = |rule: &Rule| rule.head != head && rule.body.contains(&Item::Variable(head));
        readings.retain(|rules| rules.iter().any(used));
        if readings.is_empty() {
            return Err(syntax_error("a rule must have exactly one variable before its arrow", text.span(name))
                .help(format!("if {} is the name of one variable, write it as `<{name}>`", code(name))));
        }
    }
    Ok(readings.into_iter().map(|rules| Form::Grammar(variables.grammar(start, rules))).collect())
}

/// The heads that are spelled with terminals and other variables, as in `aSb -> ba`. Such a head is
/// a variable only in a reading that uses it, or a rule that is not context-free would be passed over.
fn phrases<'t>(reader: &Reader<'_>, lines: &[Line<'t>], variables: &Variables) -> Vec<(Variable, &'t str)> {
    let is_phrase = |head: &str| {
        let is_index = |c: char| c.is_numeric() || c == '\'';
        let is_part = |c: char| reader.claims_char(c) || variables.defined.find(c.encode_utf8(&mut [0; 4])).is_some();
        let is_one_variable = head.strip_prefix(char::is_uppercase).is_some_and(|rest| rest.chars().all(is_index));
        !is_one_variable && head.chars().all(is_part) && (head.chars().count() > 1 || reader.claims(head))
    };
    let heads = lines.iter().filter_map(|line| match line.role {
        Role::Rule { head, .. } if is_phrase(head) => Some(head),
        _ => None,
    });
    heads.take(20).filter_map(|head| Some((Variable::new(variables.defined.find(head)?.index()), head))).collect()
}

/// Each line's head, and the text of its bodies.
type Written<'t> = Vec<(Variable, &'t str)>;

/// Defines the variables, and returns the start variable and the rules as written.
fn heads<'t>(
    reader: &mut Reader<'_>,
    text: &Text<'_>,
    lines: &[Line<'t>],
    variables: &mut Variables,
) -> Parsed<(Variable, Written<'t>)> {
    let mut written: Vec<(Variable, &str)> = Vec::new();
    for line in lines {
        let fault = |message: &str| syntax_error(message, text.span(line.text));
        match (line.role, written.last_mut()) {
            (Role::Rule { head, bodies }, _) => {
                if outline::arrows(bodies).next().is_some() && !reader.claims_char('>') && !reader.claims_char('=') {
                    reader.report(
                        fault("this line has a second arrow")
                            .help("write one rule on each line, or put `;` between rules"),
                    );
                }
                written.push((variables.define(reader, head, text.span(head))?, bodies.trim()));
            }
            // A rule goes on to the next line, with the bar at the end of one or the start of the other.
            (Role::Other, Some((head, above))) if line.text.starts_with('|') || above.ends_with('|') => {
                *above = above.strip_suffix('|').unwrap_or(above).trim_end();
                let head = *head;
                written.push((head, line.text.strip_prefix('|').unwrap_or(line.text).trim()));
            }
            (Role::Header(Key::Alphabet | Key::Start | Key::Variables, _), _) => {}
            (Role::Header(..), _) => reader.report(outline::misplaced(text, line, "a grammar")),
            (Role::Move { .. } | Role::Run(_), _) => reader.report(
                fault("a rule must have exactly one variable before its arrow").help("write a rule as `S -> aA | b`"),
            ),
            (Role::StartRow, _) => {
                reader.report(fault("this rule has no variable before its arrow").help("write a rule as `S -> aA | b`"))
            }
            (Role::Other, _) => reader.report(
                fault("this line has no arrow, so it is not a rule")
                    .help("write a rule as `S -> aA | b`; if the line is a remark, start it with `#` or `//`"),
            ),
        }
    }
    let mut start = written.first().map(|(head, _)| *head);
    let listed = |wanted: Key| {
        lines.iter().filter_map(move |line| match line.role {
            Role::Header(key, value) if key == wanted => Some(value),
            _ => None,
        })
    };
    for list in listed(Key::Variables) {
        for name in scan::split(scan::enclosed(list, '{', '}').unwrap_or(list), false, |c| {
            c == ',' || (c == ' ' && !list.contains('<'))
        }) {
            if !name.trim().is_empty() {
                start = start.or(Some(variables.define(reader, name.trim(), text.span(name.trim()))?));
            }
        }
    }
    for name in listed(Key::Start) {
        if name.is_empty() || (name.contains([',', ' ']) && !name.starts_with('<')) {
            return Err(syntax_error("a grammar has exactly one start variable", text.span(name))
                .help("write it as `start: S`"));
        }
        if variables.defined.find(name).is_none() && !written.is_empty() {
            reader.report(
                Diagnostic::warning(
                    Code::UndefinedVariable,
                    format!("the start variable {} has no rules, so it derives nothing", code(name)),
                )
                .at(text.span(name))
                .help(phrase::suggestion(name, variables.defined.names().take(100))),
            );
        }
        start = Some(variables.define(reader, name, text.span(name))?);
    }
    let start = start.ok_or_else(|| {
        Diagnostic::error(Code::NoStart, "this grammar has no rules and no start variable")
            .at(text.span(text.as_str()))
            .help("write rules such as `S -> aA | b`")
    })?;
    Ok((start, written))
}

fn items(reader: &mut Reader<'_>, text: &Text<'_>, variables: &mut Variables, split: &Split<'_>) -> Parsed<Vec<Item>> {
    let mut items = Vec::new();
    for (token, written) in split {
        let span = text.span(written);
        match token {
            Token::Variable(name) => items.push(Item::Variable(Variable(name.0))),
            Token::Undefined(name) => items.push(Item::Variable(variables.undefined(reader, name, span))),
            Token::Terminal(symbol) => items.push(Item::Terminal(*symbol)),
            Token::Unknown => items.push(Item::Terminal(reader.symbol(written, span)?)),
            Token::Quoted(content) => items.extend(reader.quoted_word(content, span)?.into_iter().map(Item::Terminal)),
            Token::Epsilon => {}
        }
    }
    Ok(items)
}

fn warn_of_guess(reader: &mut Reader<'_>, text: &Text<'_>, body: &str, splits: &[Split<'_>]) {
    if body.is_empty() {
        reader.report(
            Diagnostic::warning(Code::EmptyBody, "nothing stands here, which is read as the empty word")
                .at(text.span(body))
                .help("write `ε` if you meant that; otherwise remove the extra `|`"),
        );
    }
    if let [first, second, ..] = splits {
        let spaced = |split: &Split<'_>| split.iter().map(|(_, written)| *written).collect::<Vec<_>>().join(" ");
        let (first, second) = (spaced(first), spaced(second));
        let message = match first == second {
            true => {
                format!("{} has a name that is both a variable and a symbol, and is read as the variable", code(body))
            }
            false => format!("{} is read as {}, but also splits as {}", code(body), code(&first), code(&second)),
        };
        reader.report(
            Diagnostic::warning(Code::AmbiguousSplit, message)
                .at(text.span(body))
                .help("put spaces between the parts, write a variable as `<S1>`, or put a terminal in quotes"),
        );
    }
}

/// Every way to take one split of each body, or if those are many, the consistent ways.
fn readings(choices: &[Vec<Rule>]) -> Vec<Vec<Rule>> {
    let total = choices.iter().fold(1_usize, |total, rules| total.saturating_mul(rules.len()));
    if total == 1 || total.saturating_mul(choices.len().max(1000)) <= MOST_READINGS * 1000 {
        let nth = |mut number: usize| {
            let digit = |rules: &Vec<Rule>| {
                rules[{
                    let rest = number / rules.len();
                    std::mem::replace(&mut number, rest)
                } % rules.len()]
                .clone()
            };
            choices.iter().map(digit).collect()
        };
        return (0..total).map(nth).collect();
    }
    type Policy = fn(&[Rule]) -> Option<&Rule>;
    let policies: [Policy; 4] = [
        <[Rule]>::first,
        <[Rule]>::last,
        |rules| rules.iter().find(|rule| rule.is_linear(Side::Right)),
        |rules| rules.iter().find(|rule| rule.is_linear(Side::Left)),
    ];
    policies.iter().map(|pick| choices.iter().map(|rules| pick(rules).unwrap_or(&rules[0]).clone()).collect()).collect()
}
