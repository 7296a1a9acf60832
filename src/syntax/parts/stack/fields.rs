//! The three fields of a PDA's move: what it reads, pops and pushes.

use super::written::Written;
use crate::model::Diagnostic;
use crate::syntax::parts::label::is_label;
use crate::syntax::parts::reader::{Parsed, Reader, syntax_error};
use crate::syntax::text::Text;
use crate::syntax::text::scan::{self, Brackets};

/// A label with fields has one of these, unless only spaces part them.
const MARKS_OF_FIELDS: [char; 5] = [',', '/', ';', '>', '→'];
/// What may stand between the word popped and the word pushed.
const SIGNS_OF_CHANGE: [&str; 4] = ["->", "→", "/", ";"];
const FIELDS_OF_MOVE: usize = 3;

/// Each move in a label, with what it reads.
type Moves<'t> = Vec<(&'t str, Written)>;

fn written(text: &Text<'_>, pop: &str, push: &str) -> Written {
    Written { pop: pop.to_owned(), push: push.to_owned(), span: text.span(pop).join(text.span(push)) }
}

/// The parts of `a, Z / AZ`, for each such label in a list. `None` if it is no PDA's label.
pub fn labels<'t>(reader: &Reader<'_>, text: &Text<'_>, label: &'t str) -> Option<Moves<'t>> {
    if !reader.expects_stack && !label.contains(MARKS_OF_FIELDS) {
        return None;
    }
    triples(reader, text, label).or_else(|| pairs(reader, text, label))
}

/// Whether `a, Z, AZ` cannot be a list of three symbols.
pub fn is_evident(reader: &Reader<'_>, label: &str) -> bool {
    let list = scan::wrapped(label.trim(), &['(', '[']).unwrap_or(label);
    let [_, pop, push] = scan::split(list, Brackets::Plain, |c| c == ',')[..] else { return false };
    is_stack_word(reader, pop) || is_stack_word(reader, push)
}

/// Whether a field has a capital or a `$` that is no input symbol.
fn is_stack_word(reader: &Reader<'_>, field: &str) -> bool {
    let has_stack_symbol = field.contains(|c: char| (c.is_uppercase() || c == '$') && reader.rules_out(c));
    has_stack_symbol && !reader.may_be_epsilon(field.trim())
}

/// A field of a label, and the mark that ends it.
struct Field<'t> {
    text: &'t str,
    sign: &'t str,
}

/// Fields with any marks between them that are no symbols: `a,Z,AZ`, `(a; Z; AZ)`, `a,Z/A; b,Z/B`.
fn triples<'t>(reader: &Reader<'_>, text: &Text<'_>, label: &'t str) -> Option<Moves<'t>> {
    let mut fields = fields(reader, label)?;
    // In `a Z / AZ` and `a Z AZ` spaces part the fields too.
    if reader.expects_stack && fields.len() < FIELDS_OF_MOVE && !label.contains(',') {
        let words = fields.iter().flat_map(|field| field.text.split_whitespace());
        fields = words.map(|text| Field { text, sign: " " }).collect();
    }
    let mut moves = Vec::new();
    for triple in fields.chunks(FIELDS_OF_MOVE) {
        let [read, pop, push] = triple else { return None };
        // `a, b, c` and `a/b/c` are lists of symbols, unless a stack is expected.
        let is_marked = matches!(read.sign, "," | ";") && SIGNS_OF_CHANGE.contains(&pop.sign) && read.sign != pop.sign;
        if !is_marked && !reader.expects_stack {
            return None;
        }
        moves.push((read.text, written(text, pop.text, push.text)));
    }
    if moves.is_empty() { None } else { Some(moves) }
}

/// `None` if a field is empty.
fn fields<'t>(reader: &Reader<'_>, label: &'t str) -> Option<Vec<Field<'t>>> {
    let mut fields = Vec::new();
    let mut start = 0;
    let mut follows_bracket = false;
    // The end of the label ends its last field, as a sign with no length.
    let signs = scan::unquoted(label).filter_map(|(at, c)| Some(at..at + sign_len(reader, c, &label[at..])?));
    for place in signs.chain(std::iter::once(label.len()..label.len())) {
        let text = label[start..place.start].trim();
        start = place.end;
        let sign = &label[place];
        let is_at_bracket = sign.starts_with(|c| is_bracket(reader, c));
        if !text.is_empty() {
            add_field(reader, &mut fields, Field { text, sign }, &label[start..]);
        } else if !is_at_bracket && !follows_bracket {
            return None;
        }
        follows_bracket = is_at_bracket;
    }
    Some(fields)
}

/// The length of the sign that `rest` starts with, if it starts with one. `first` is its first character.
fn sign_len(reader: &Reader<'_>, first: char, rest: &str) -> Option<usize> {
    if rest.starts_with("->") {
        return Some("->".len());
    }
    let is_separator = ",;/|:→".contains(first) && !reader.claims_char(first);
    if is_separator || is_bracket(reader, first) { Some(first.len_utf8()) } else { None }
}

fn is_bracket(reader: &Reader<'_>, c: char) -> bool {
    "()[]".contains(c) && reader.rules_out(c)
}

/// In `a,Z/A b,Z/B` only a space parts what one move pushes from what the next reads, so `A b` is two fields.
fn add_field<'t>(reader: &Reader<'_>, fields: &mut Vec<Field<'t>>, field: Field<'t>, rest: &str) {
    let is_push = matches!(fields.chunks_exact(FIELDS_OF_MOVE).remainder(), [_, pop] if pop.sign != ",");
    if is_push
        && field.sign == ","
        && let Some((push, read)) = field.text.rsplit_once(char::is_whitespace)
        && starts_with_pop(rest)
        && is_label(reader, read)
    {
        fields.push(Field { text: push.trim(), sign: " " });
        fields.push(Field { text: read, sign: field.sign });
    } else {
        fields.push(field);
    }
}

/// What a move pops ends in some mark other than a comma.
fn starts_with_pop(rest: &str) -> bool {
    rest.matches(MARKS_OF_FIELDS).next().is_some_and(|mark| mark != ",")
}

/// `a, Z / AZ` exactly, which holds even where the marks are symbols too.
fn pairs<'t>(reader: &Reader<'_>, text: &Text<'_>, label: &'t str) -> Option<Moves<'t>> {
    let mut moves = Vec::new();
    for pair in scan::split(label, Brackets::Plain, |c| c == ',').chunks(2) {
        let &[read, change] = pair else { return None };
        if reader.claims(change.trim()) {
            return None;
        }
        let (pop, push) = pop_and_push(change)?;
        moves.push((read, written(text, pop, push)));
    }
    Some(moves)
}

/// The two sides of `Z / AZ`. A sign at either end is a symbol.
fn pop_and_push(change: &str) -> Option<(&str, &str)> {
    for (at, _) in scan::unquoted(change) {
        let (before, rest) = change.split_at(at);
        let Some(after) = SIGNS_OF_CHANGE.iter().find_map(|sign| rest.strip_prefix(sign)) else { continue };
        if !before.trim().is_empty() && !after.trim().is_empty() {
            return Some((before.trim(), after.trim()));
        }
    }
    None
}

/// The states and the words pushed on the right of `δ(p, a, Z) = …`: `(q, AZ)`, a set of those, or `q, AZ`.
pub fn results<'t>(text: &Text<'_>, right: &'t str) -> Parsed<Vec<(&'t str, &'t str)>> {
    let right = scan::wrapped(right, &['{']).unwrap_or(right);
    if matches!(right, "" | "∅") {
        return Ok(Vec::new());
    }
    if !right.starts_with(['(', '[']) {
        let separator = if right.contains(',') { ',' } else { ' ' };
        let Some((state, push)) = right.split_once(separator) else { return Err(malformed(text, right)) };
        return Ok(vec![(state.trim(), push.trim())]);
    }
    // A word that is pushed may have a bracket in it.
    let pairs = match scan::split(right, Brackets::Plain, |c| c == ',').len() {
        2 => vec![right],
        _ => scan::split(right, Brackets::Group, |c| matches!(c, ',' | '|' | ';') || c.is_whitespace()),
    };
    let mut results = Vec::new();
    for pair in pairs {
        if matches!(pair, "" | "∅" | "or") {
            continue;
        }
        let Some(result) = state_and_push(pair) else { return Err(malformed(text, pair)) };
        results.push(result);
    }
    Ok(results)
}

/// The two parts of `(q, AZ)` or `[q, AZ]`.
fn state_and_push(pair: &str) -> Option<(&str, &str)> {
    let inside = scan::enclosed(pair, '(', ')').or(scan::enclosed(pair, '[', ']'))?;
    let [state, push] = scan::split(inside, Brackets::Group, |c| c == ',')[..] else { return None };
    if state.trim().is_empty() { None } else { Some((state.trim(), push.trim())) }
}

fn malformed(text: &Text<'_>, result: &str) -> Diagnostic {
    syntax_error("a PDA's move leads to a state and a word to push", text.span(result))
        .help("write it as `δ(p, a, Z) = (q, AZ)`")
}
