//! Grammars as text: `S -> aA | b | ε`.
//!
//! `heads` finds the rules among the lines, `alternatives` parts each at its bars, `body` splits each
//! alternative into names and symbols, and `ebnf` makes rules of those.

mod alternatives;
mod body;
mod ebnf;
mod heads;
mod variables;

pub use variables::Variables;

use crate::context_free::useful;
use crate::model::phrase::{self, code};
use crate::model::{Code, Diagnostic, Form, Grammar, Item, Limit, Rule, Variable};
use crate::syntax::parts::choice::Question;
use crate::syntax::parts::outline::{self, Line};
use crate::syntax::parts::reader::{Parsed, Reader, syntax_error};
use crate::syntax::parts::title;
use crate::syntax::text::Text;
use body::Split;

/// The most ways to split a grammar's bodies that are all tried.
const MOST_READINGS: usize = 16;

const SPLIT: Question = Question {
    code: Code::AmbiguousSplit,
    help: "put spaces between the parts, write a variable as `<S1>`, or put a terminal in quotes",
    others_are_rare: false,
};
const START: Question = Question {
    code: Code::SeveralStarts,
    help: "put the start variable's rules first, or add a line such as `start: S`",
    others_are_rare: true,
};

/// One alternative of a rule, with each way to split it.
struct Body<'t> {
    head: Variable,
    written: &'t str,
    splits: Vec<Split<'t>>,
}

pub fn parse(reader: &mut Reader<'_>, text: &Text<'_>, lines: &[Line<'_>]) -> Parsed<Form> {
    let lines = outline::of_grammar(reader, lines);
    outline::declare_alphabet(reader, text, &lines)?;
    let lines = title::strip_plain(reader, text, &lines);
    let mut variables = Variables::default();
    let found = heads::find(reader, text, &lines, &mut variables)?;
    let habits = alternatives::Habits::of(reader, text, &found.rules);
    let mut bodies = Vec::new();
    for &(head, all) in &found.rules {
        let alternatives = alternatives::of(reader, text, &variables.defined, habits, all);
        bodies.extend(alternatives.into_iter().map(|written| Body { head, written, splits: Vec::new() }));
        reader.limit(Limit::Rules, bodies.len(), "this grammar", text.span(all))?;
    }
    split_all(reader, text, &variables, &mut bodies)?;
    let taken = choose_splits(reader, text, &bodies);
    let mut builder = ebnf::Builder::new(reader, text, &mut variables, habits);
    for (body, taken) in bodies.iter().zip(taken) {
        builder.add(body.head, body.written, &body.splits[taken])?;
    }
    let rules = builder.finish();
    let mut grammar = variables.grammar(found.start, rules);
    if !found.is_start_declared {
        grammar.start = choose_start(reader, &grammar);
    }
    let splits_twice = bodies.iter().any(|body| body.splits.len() > 1);
    for head in phrases(reader, &grammar, &variables) {
        check_is_variable(&grammar, head)?;
        if splits_twice {
            let message =
                format!("{} is read as one variable, but also splits into several parts", code(grammar.name(head)));
            reader.guess(Diagnostic::warning(SPLIT.code, message).at(grammar.span(head)).help(SPLIT.help));
        }
    }
    Ok(Form::Grammar(grammar))
}

fn split_all(reader: &mut Reader<'_>, text: &Text<'_>, variables: &Variables, bodies: &mut [Body<'_>]) -> Parsed<()> {
    // With no alphabet declared, a body's second reading shows only once all the terminals are known.
    if !reader.options.closed {
        for body in bodies.iter() {
            for (token, written) in &body::splits(reader, text, &variables.defined, body.written)?[0] {
                match token {
                    body::Token::Unknown => drop(reader.symbol(text, written)?),
                    body::Token::Quoted(content) => drop(reader.quoted_word(content, text.span(written))?),
                    _ => {}
                }
            }
        }
    }
    for body in bodies {
        body.splits = body::splits(reader, text, &variables.defined, body.written)?;
        if body.written.is_empty() {
            let warning = Diagnostic::warning(Code::EmptyBody, "nothing stands here, which is read as the empty word");
            let help = "write `ε` if you meant that; otherwise remove the extra `|`";
            reader.guess(warning.at(text.span(body.written)).help(help));
        }
    }
    Ok(())
}

/// For each body, which of its splits this reading takes.
fn choose_splits(reader: &mut Reader<'_>, text: &Text<'_>, bodies: &[Body<'_>]) -> Vec<usize> {
    let doubtful: Vec<usize> = (0..bodies.len()).filter(|&at| bodies[at].splits.len() > 1).collect();
    let Some(&first) = doubtful.first() else { return vec![0; bodies.len()] };
    let mut ways = ways_to_split(bodies);
    let spaced = |split: &Split<'_>| {
        let spell = |(token, written): &(body::Token<'_>, &str)| match token {
            // Only this tells a symbol from a variable of the same name.
            body::Token::Terminal(_) if written.starts_with(char::is_uppercase) => format!("\"{written}\""),
            _ => (*written).to_owned(),
        };
        code(&split.iter().map(spell).collect::<Vec<_>>().join(" "))
    };
    let describe =
        |way: &Vec<usize>| phrase::list(doubtful.iter().map(|&at| spaced(&bodies[at].splits[way[at]])), "and");
    let words: Vec<String> = ways.iter().map(describe).collect();
    let meanings: Vec<(usize, &str)> = words.iter().map(String::as_str).enumerate().collect();
    let written = phrase::list(doubtful.iter().map(|&at| code(bodies[at].written)), "and");
    let subject = if doubtful.len() > 1 { format!("the text of {written}") } else { written };
    ways.swap_remove(reader.choose(SPLIT, &subject, text.span(bodies[first].written), &meanings))
}

/// Every way to take one split of each body, or if those are many, the consistent ways.
fn ways_to_split(bodies: &[Body<'_>]) -> Vec<Vec<usize>> {
    let total = bodies.iter().fold(1_usize, |total, body| total.saturating_mul(body.splits.len()));
    if total.saturating_mul(bodies.len().max(1000)) <= MOST_READINGS * 1000 {
        // The digits of a number, in the mixed base that the counts of splits make.
        let nth = |mut number: usize| {
            let mut way = Vec::new();
            for body in bodies {
                way.push(number % body.splits.len());
                number /= body.splits.len();
            }
            way
        };
        return (0..total).map(nth).collect();
    }
    fn has_no_variable(part: &[(body::Token<'_>, &str)]) -> bool {
        part.iter().all(|(token, _)| !token.is_variable())
    }
    type Policy = fn(&[Split<'_>]) -> Option<usize>;
    let policies: [Policy; 4] = [
        |_| Some(0),
        |splits| Some(splits.len() - 1),
        |splits| splits.iter().position(|split| has_no_variable(&split[..split.len().saturating_sub(1)])),
        |splits| splits.iter().position(|split| has_no_variable(split.get(1..).unwrap_or(&[]))),
    ];
    policies.iter().map(|pick| bodies.iter().map(|body| pick(&body.splits).unwrap_or(0)).collect()).collect()
}

/// The first head starts. Some people write `S` last, after the variables that it is built from.
fn choose_start(reader: &mut Reader<'_>, grammar: &Grammar) -> Variable {
    let first = grammar.start;
    let usual = grammar.rules.iter().map(|rule| rule.head).find(|&head| matches!(grammar.name(head), "S" | "<S>"));
    let Some(usual) = usual.filter(|&usual| usual != first) else { return first };
    // `S0 -> S` is a fresh start, and meant to be.
    if grammar.name(first).starts_with('S')
        || (!grammar.is_in_a_body(first) && useful::reachable(grammar)[usual.index()])
    {
        return first;
    }
    let (first_name, usual_name) = (code(grammar.name(first)), code(grammar.name(usual)));
    let mut meanings = [(first, first_name.as_str()), (usual, usual_name.as_str())];
    if reader.options.is_answer && grammar.is_in_a_body(first) && !useful::reachable(grammar)[usual.index()] {
        meanings.reverse();
        let message = format!("{usual_name} is taken for the start variable, though its rules are not the first");
        reader.report(Diagnostic::note(Code::SeveralStarts, message).at(grammar.span(usual)).help(START.help));
    }
    reader.choose(START, "the start variable", grammar.span(usual), &meanings)
}

/// The heads that are spelled with terminals and other variables, as in `aSb -> ba`.
fn phrases(reader: &Reader<'_>, grammar: &Grammar, variables: &Variables) -> Vec<Variable> {
    let is_phrase = |head: &str| {
        let is_index = |c: char| c.is_numeric() || c == '\'';
        let is_part = |c: char| reader.claims_char(c) || variables.defined.find(c.encode_utf8(&mut [0; 4])).is_some();
        let is_one_variable = head.strip_prefix(char::is_uppercase).is_some_and(|rest| rest.chars().all(is_index));
        !is_one_variable && head.chars().all(is_part) && (head.chars().count() > 1 || reader.claims(head))
    };
    let defined = Variable::all(variables.defined.len());
    let mut phrases: Vec<Variable> =
        defined.filter(|&head| head != grammar.start && is_phrase(grammar.name(head))).take(20).collect();
    phrases.retain(|&head| grammar.rules.iter().any(|rule| rule.head == head));
    phrases
}

/// Such a head is a variable only if some body uses it. Otherwise a rule that is not context-free would be passed over.
fn check_is_variable(grammar: &Grammar, head: Variable) -> Parsed<()> {
    let uses = |rule: &Rule| rule.head != head && rule.body.contains(&Item::Variable(head));
    if grammar.rules.iter().any(uses) {
        return Ok(());
    }
    let name = grammar.name(head);
    Err(syntax_error("a rule must have exactly one variable before its arrow", grammar.span(head))
        .help(format!("if {} is the name of one variable, write it as `<{name}>`", code(name))))
}
