//! The three fields of a PDA's move: what it reads, pops and pushes.

use super::Written;
use crate::model::Diagnostic;
use crate::syntax::parts::label;
use crate::syntax::parts::reader::{Parsed, Reader, syntax_error};
use crate::syntax::text::{Text, scan};

/// Each move in a label, with what it reads.
type Moves<'t> = Vec<(&'t str, Written)>;

fn written(text: &Text<'_>, pop: &str, push: &str) -> Written {
    Written { pop: pop.to_owned(), push: push.to_owned(), span: text.span(pop).join(text.span(push)) }
}

/// The parts of `a, Z / AZ`, for each such label in a list. `None` if it is no PDA's label.
pub fn labels<'t>(reader: &Reader<'_>, text: &Text<'_>, label: &'t str) -> Option<Moves<'t>> {
    if !reader.expects_stack && !label.contains([',', '/', ';', '>', '→']) {
        return None;
    }
    triples(reader, text, label).or_else(|| pairs(reader, text, label))
}

/// Whether `a, Z, AZ` cannot be a list of three symbols.
pub fn is_evident(reader: &Reader<'_>, label: &str) -> bool {
    let list = scan::wrapped(label.trim(), &['(', '[']).unwrap_or(label);
    let is_stack_word = |field: &str| field.contains(|c: char| (c.is_uppercase() || c == '$') && reader.rules_out(c));
    match scan::split(list, false, |c| c == ',')[..] {
        [_, pop, push] => [pop, push].iter().any(|field| is_stack_word(field) && !reader.may_be_epsilon(field.trim())),
        _ => false,
    }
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
    if reader.expects_stack && fields.len() < 3 && !label.contains(',') {
        let words = fields.iter().flat_map(|field| field.text.split_whitespace());
        fields = words.map(|text| Field { text, sign: " " }).collect();
    }
    let mut moves = Vec::new();
    for triple in fields.chunks(3) {
        let [read, pop, push] = triple else { return None };
        // `a, b, c` and `a/b/c` are lists of symbols, unless a stack is expected.
        let is_marked = matches!(read.sign, "," | ";") && matches!(pop.sign, "/" | ";" | "->" | "→");
        if !reader.expects_stack && (!is_marked || read.sign == pop.sign) {
            return None;
        }
        moves.push((read.text, written(text, pop.text, push.text)));
    }
    (!moves.is_empty()).then_some(moves)
}

/// `None` if a field is empty.
fn fields<'t>(reader: &Reader<'_>, label: &'t str) -> Option<Vec<Field<'t>>> {
    let is_bracket = |c: char| "()[]".contains(c) && reader.rules_out(c);
    let is_free = |c: char| ",;/|:→".contains(c) && !reader.claims_char(c);
    let mut fields: Vec<Field<'t>> = Vec::new();
    let mut start = 0;
    for (at, c) in scan::unquoted(label).chain([(label.len(), ' ')]) {
        let len = match c {
            _ if at == label.len() => 0,
            '-' if label[at..].starts_with("->") => 2,
            _ if at >= start && (is_free(c) || is_bracket(c)) => c.len_utf8(),
            _ => continue,
        };
        let (text, sign) = (label[start..at].trim(), &label[at..at + len]);
        let is_beside_bracket = is_bracket(c) || label[..start].ends_with(is_bracket);
        start = at + len;
        if text.is_empty() && !is_beside_bracket {
            return None;
        }
        // In `a,Z/A b,Z/B` only a space parts what one move pushes from what the next reads.
        let ends_move = fields.len() % 3 == 2 && sign == "," && fields.last().is_some_and(|pop| pop.sign != ",");
        let is_pop_next = || {
            label[start..].find([',', '/', ';', '>', '→']).is_some_and(|next| !label[start + next..].starts_with(','))
        };
        match text.rsplit_once(char::is_whitespace) {
            Some((push, read)) if ends_move && is_pop_next() && label::is_label(reader, read) => {
                fields.extend([Field { text: push.trim(), sign: " " }, Field { text: read, sign }]);
            }
            _ if text.is_empty() => {}
            _ => fields.push(Field { text, sign }),
        }
    }
    Some(fields)
}

/// `a, Z / AZ` exactly, which holds even where the marks are symbols too.
fn pairs<'t>(reader: &Reader<'_>, text: &Text<'_>, label: &'t str) -> Option<Moves<'t>> {
    let mut moves = Vec::new();
    for pair in scan::split(label, false, |c| c == ',').chunks(2) {
        let &[read, change] = pair else { return None };
        if reader.claims(change.trim()) {
            return None;
        }
        let mut sides = scan::unquoted(change).filter_map(|(at, _)| {
            let sign = ["->", "→", "/", ";"].into_iter().find(|sign| change[at..].starts_with(sign))?;
            Some((change[..at].trim(), change[at + sign.len()..].trim()))
        });
        let (pop, push) = sides.find(|(pop, push)| !pop.is_empty() && !push.is_empty())?;
        moves.push((read, written(text, pop, push)));
    }
    Some(moves)
}

/// The states and the words pushed on the right of `δ(p, a, Z) = …`: `(q, AZ)`, a set of those, or `q, AZ`.
pub fn results<'t>(text: &Text<'_>, right: &'t str) -> Parsed<Vec<(&'t str, &'t str)>> {
    let right = scan::wrapped(right, &['{']).unwrap_or(right);
    if matches!(right, "" | "∅") {
        return Ok(Vec::new());
    }
    if !right.starts_with(['(', '[']) {
        let bare = right.split_once(',').or_else(|| right.split_once(' '));
        return Ok(vec![bare.map(|(state, push)| (state.trim(), push.trim())).ok_or_else(|| malformed(text, right))?]);
    }
    // A word that is pushed may have a bracket in it.
    let pairs = match scan::split(right, false, |c| c == ',').len() {
        2 => vec![right],
        _ => scan::split(right, true, |c| matches!(c, ',' | '|' | ';') || c.is_whitespace()),
    };
    let mut results = Vec::new();
    for pair in pairs.into_iter().filter(|pair| !matches!(*pair, "" | "∅" | "or")) {
        let inside = scan::enclosed(pair, '(', ')').or_else(|| scan::enclosed(pair, '[', ']'));
        match inside.map(|inside| scan::split(inside, true, |c| c == ',')).as_deref() {
            Some([state, push]) if !state.trim().is_empty() => results.push((state.trim(), push.trim())),
            _ => return Err(malformed(text, pair)),
        }
    }
    Ok(results)
}

fn malformed(text: &Text<'_>, result: &str) -> Diagnostic {
    syntax_error("a PDA's move leads to a state and a word to push", text.span(result))
        .help("write it as `δ(p, a, Z) = (q, AZ)`")
}
