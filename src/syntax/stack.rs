//! What a PDA has beyond an automaton: the stack words on its moves, and its conventions.

use std::collections::BTreeSet;

use smallvec::smallvec;

use super::reader::{Parsed, Reader, syntax_error};
use super::{Text, scan};
use crate::model::phrase::code;
use crate::model::{
    Acceptance, Alphabet, Automaton, Code, Diagnostic, Form, Limit, Pushdown, Span, StackChange, Symbol, Word,
};

pub const USUAL_START: &str = "Z";

/// What a move pops and pushes, as written. They are split into symbols once all are known.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Written {
    pub pop: String,
    pub push: String,
}

/// What a text says of its own conventions.
#[derive(Default)]
pub struct Declared {
    pub start: Option<String>,
    pub acceptance: Option<(Acceptance, Span)>,
}

pub fn acceptance(written: &str, span: Span) -> Parsed<(Acceptance, Span)> {
    match written.to_lowercase().replace('-', " ").as_str() {
        "final state" => Ok((Acceptance::FinalState, span)),
        "empty stack" => Ok((Acceptance::EmptyStack, span)),
        _ => Err(syntax_error("a PDA accepts by `final state` or by `empty stack`", span)),
    }
}

/// The parts of `a, Z / AZ`, for each such label in a list; `;` or an arrow may stand for the `/`.
pub fn labels<'t>(reader: &Reader<'_>, label: &'t str) -> Option<Vec<(&'t str, Written)>> {
    let pieces = scan::split(Some(label).filter(|label| label.contains(['/', ';', '>', '→']))?, false, |c| c == ',');
    let label = |pair: &[&'t str]| {
        let change = *pair.get(1).filter(|change| !reader.claims(change.trim()))?;
        let signs = scan::unquoted(change).filter_map(|(at, _)| {
            ["->", "→", "/", ";"].into_iter().find(|sign| change[at..].starts_with(sign)).map(|sign| (at, sign.len()))
        });
        let (pop, push) = signs
            .map(|(at, len)| (change[..at].trim(), change[at + len..].trim()))
            .find(|(pop, push)| !pop.is_empty() && !push.is_empty())?;
        Some((pair[0], Written { pop: pop.to_owned(), push: push.to_owned() }))
    };
    pieces.chunks(2).map(label).collect()
}

/// Whether a name is a capital or a `z` with an index, such as `Z0`, which is one symbol and not two.
fn is_indexed(name: &str) -> bool {
    name.strip_prefix(|c: char| c.is_uppercase() || c == 'z')
        .is_some_and(|index| !index.is_empty() && index.chars().all(|c| c.is_numeric() || matches!(c, '_' | '\'')))
}

/// Puts a PDA together from a text notation, in each of its readings.
pub fn pushdown(
    reader: &mut Reader<'_>,
    control: Automaton,
    written: &[Written],
    declared: Declared,
) -> Parsed<Vec<Form>> {
    let written: Vec<Written> =
        written.iter().map(|own| Written { pop: plain_indices(&own.pop), push: plain_indices(&own.push) }).collect();
    let asked = plain_indices(reader.options.stack_start.unwrap_or(USUAL_START));
    let start = declared.start.as_deref().map_or(asked.clone(), plain_indices);
    let is_popped = |name: &str| written.iter().any(|own| own.pop == name);
    let whole =
        start.split_whitespace().chain(asked.split_whitespace()).filter(|name| is_indexed(name) || is_popped(name));
    let whole = whole.chain(written.iter().map(|own| own.pop.as_str()).filter(|pop| is_indexed(pop)));
    let known = Alphabet::new(whole.filter(|name| name.len() <= scan::LONGEST_NAME).chain(reader.alphabet().names()));
    let mut stack = Alphabet::default();
    let mut word = |reader: &mut Reader<'_>, written: &str| {
        let (mut word, mut rest) = (Word::new(), if reader.is_epsilon(written, Span::NONE) { "" } else { written });
        while !rest.is_empty() {
            let bare = || known.prefixes(rest).next().map_or(scan::cluster(rest).len(), |(_, len)| len);
            let (name, len) = scan::quoted(rest).unwrap_or_else(|| (rest[..bare()].to_owned(), bare()));
            word.extend((!name.is_empty()).then(|| stack.append(&name)));
            reader.limit(Limit::Symbols, stack.len(), "this PDA's stack alphabet", Span::NONE)?;
            rest = rest[len..].trim_start();
        }
        Ok::<_, Diagnostic>(word)
    };
    let mut initial_stack = word(reader, &start)?;
    // An answer may rename what the exercise starts the stack with, but no more.
    if reader.options.is_answer && reader.options.stack_start.is_some() {
        let required = word(reader, &asked)?;
        if required.len() != initial_stack.len() {
            let what = if required.is_empty() { "nothing".to_owned() } else { code(&asked) };
            let message = format!("the exercise starts the stack with {what}, so that is how this PDA is judged");
            reader.report(Diagnostic::warning(Code::StackConvention, message));
            initial_stack = required;
        }
    }
    let changes = written
        .iter()
        .map(|own| Ok(StackChange { pop: word(reader, &own.pop)?, push: word(reader, &own.push)? }))
        .collect::<Parsed<_>>()?;
    let acceptance = convention(reader, declared.acceptance);
    let mut pda = Pushdown { control, changes, stack, initial_stack, acceptance };
    let as_written = settle_bottom(reader, &mut pda, declared.start.is_none());
    Ok(std::iter::once(pda).chain(as_written).map(|pda| Form::Pushdown(pda.into())).collect())
}

/// `Z₀` and `Z_0` as `Z0`.
fn plain_indices(text: &str) -> String {
    let digit = |c: char| scan::subscript_digit(c).unwrap_or(c);
    let digits: String = text.chars().map(digit).collect();
    let is_tie =
        |at: usize| digits[..at].ends_with(char::is_alphabetic) && digits[at + 1..].starts_with(char::is_numeric);
    digits.char_indices().filter(|&(at, c)| c != '_' || !is_tie(at)).map(|(_, c)| c).collect()
}

/// Deals with symbols that are popped, though nothing can put them on the stack.
///
/// Textbooks call the bottom symbol `Z`, `Z0`, `z` or `$`. If `may_rename`, and the PDA has no use
/// for the one that the stack starts with, a single such symbol is taken for its own name for it.
/// It may instead be on a move that is simply never made, so an answer that could accept
/// something as it was written is also returned that way.
fn settle_bottom(reader: &mut Reader<'_>, pda: &mut Pushdown, may_rename: bool) -> Option<Pushdown> {
    let introduced = pda.changes.iter().flat_map(|own| own.push.iter().filter(|symbol| !own.pop.contains(symbol)));
    let present: BTreeSet<Symbol> = introduced.chain(&pda.initial_stack).copied().collect();
    let popped: BTreeSet<Symbol> = pda.changes.iter().flat_map(|own| own.pop.iter().copied()).collect();
    let absent: Vec<Symbol> = popped.difference(&present).copied().collect();
    let own = *absent.first()?;
    let (name, start) = (code(pda.stack.name(own)), code(&pda.show_stack(&pda.initial_stack)));
    if !(may_rename && absent.len() == 1 && matches!(pda.initial_stack[..], [usual] if !popped.contains(&usual))) {
        let message = format!("{name} is popped, but is never on the stack, which starts as {start}");
        reader.report(Diagnostic::warning(Code::StackConvention, message).help("push it first, or check its spelling"));
        return None;
    }
    let as_written = (reader.options.is_answer && may_accept_without(pda, own)).then(|| pda.clone());
    pda.initial_stack = smallvec![own];
    let message = match as_written {
        Some(_) => {
            format!("the stack may be meant to start with {name}, which this PDA pops, or with {start}; both are tried")
        }
        None => format!("the stack is taken to start with {name}, which this PDA pops, in place of {start}"),
    };
    let help = format!("if it starts with {name}, add the line `stack: {}`", pda.stack.name(own));
    reader.report(Diagnostic::note(Code::StackConvention, message).help(help));
    as_written
}

/// Whether a PDA that never empties its stack has a path to acceptance on which `symbol` is not popped.
fn may_accept_without(pda: &Pushdown, symbol: Symbol) -> bool {
    let moves = pda.moves().filter(|(_, change)| !change.pop.contains(&symbol)).map(|(step, _)| step.clone()).collect();
    let rest = Automaton { moves, ..pda.control.clone() };
    pda.acceptance == Acceptance::FinalState
        && rest.states.iter().zip(rest.reachable()).any(|(state, reached)| reached && state.accepting)
}

/// An exercise decides for an answer; otherwise the text's own word counts first.
pub fn convention(reader: &mut Reader<'_>, declared: Option<(Acceptance, Span)>) -> Acceptance {
    let asked = reader.options.accept_by.unwrap_or(Acceptance::FinalState);
    match declared {
        Some((own, span)) if reader.options.is_answer && own != asked => {
            let message =
                format!("the exercise asks for acceptance by {}, so that is how this PDA is judged", asked.phrase());
            reader.report(Diagnostic::warning(Code::StackConvention, message).at(span));
            asked
        }
        other => other.map_or(asked, |(own, _)| own),
    }
}

/// The `(q, AZ)` pairs on the right of `δ(p, a, Z) = …`.
pub fn results<'t>(text: &Text<'_>, right: &'t str) -> Parsed<Vec<(&'t str, &'t str)>> {
    let pairs =
        scan::items(scan::enclosed(right, '{', '}').unwrap_or(right), true).into_iter().filter(|pair| *pair != "∅");
    let pair = |pair: &'t str| match scan::enclosed(pair, '(', ')')
        .map(|inside| scan::split(inside, true, |c| c == ','))
        .as_deref()
    {
        Some([state, push]) if !state.trim().is_empty() => Ok((state.trim(), push.trim())),
        _ => Err(syntax_error("a PDA's move leads to a state and a word to push", text.span(pair))
            .help("write it as `δ(p, a, Z) = (q, AZ)`")),
    };
    pairs.map(pair).collect()
}
