//! Moves that are only their parts in a row, with spaces or punctuation between them.

use super::before_arrow::with_label_first;
use super::written::{BEFORE_LABEL, Written};
use crate::syntax::parts::label::is_label;
use crate::syntax::parts::outline;
use crate::syntax::parts::reader::Reader;
use crate::syntax::text::scan::{self, Brackets};

/// The other words of `from state p on a go to q`.
const FILLER: [&str; 9] = ["from", "in", "at", "state", "go", "goes", "move", "moves", "to"];

const FIELDS_OF_MOVE: usize = 3;
/// With what it pops and pushes.
const FIELDS_OF_PDA_MOVE: usize = 5;

/// `p a q`, `(p, a, q)`, `((p, a), q)`, `p q a`, or for a PDA `(p, a, Z, q, AZ)` and `((p, a, Z), (q, AZ))`.
pub fn in_fields<'t>(reader: &Reader<'_>, line: &'t str) -> Option<Written<'t>> {
    let inside = scan::wrapped(line, &['(', '<', '[']).unwrap_or(line);
    let step = match fields(reader, inside)[..] {
        [pair, targets] if pair.starts_with('(') && pair.contains(',') => with_label_first(reader, pair, targets, line),
        [from, "loop" | "loops" | "stays", label] => Written::new(from, label, from, line),
        [from, label, to] if is_label(reader, label) => Written::new(from, label, to, line),
        [from, to, label] if is_label(reader, label) => Written::new(from, label, to, line),
        // A symbol that is not in the alphabet.
        [from, label, to] if label.chars().count() == 1 => Written::new(from, label, to, line),
        [from, read, pop, to, push] if reader.expects_stack && is_label(reader, read) => {
            Written { stack: Some((pop, push)), ..Written::new(from, read, to, line) }
        }
        _ => return None,
    };
    Some(step)
}

fn fields<'t>(reader: &Reader<'_>, text: &'t str) -> Vec<&'t str> {
    let mut fields = scan::split(text, Brackets::Group, |c| {
        c.is_whitespace() || (matches!(c, '|' | '&' | ';') && !reader.claims_char(c))
    });
    fields.retain(|field| !field.is_empty());
    // Among only three fields, a word such as `in` is a state's name.
    if fields.len() > FIELDS_OF_MOVE {
        fields.retain(|field| !is_filler(field) || reader.claims(field));
    }
    // Where spaces alone part the fields, a comma is part of one, as in `p a,b q`.
    let has_trailing_comma = fields.iter().any(|field| field.len() > 1 && field.ends_with(','));
    if matches!(fields.len(), FIELDS_OF_MOVE | FIELDS_OF_PDA_MOVE) && !has_trailing_comma {
        return fields;
    }
    fields.into_iter().flat_map(|field| scan::items(field, Brackets::Group)).collect()
}

fn is_filler(word: &str) -> bool {
    FILLER.iter().chain(&BEFORE_LABEL).any(|filler| filler.eq_ignore_ascii_case(word))
}

/// `p(a) = q`, `p:a:q`, `δ[p][a] = q`: two names and a symbol between them, with only separators besides.
pub fn punctuated<'t>(reader: &Reader<'_>, line: &'t str) -> Option<Written<'t>> {
    let pieces = line.split(|c| c == ' ' || ("()[]<>,:;=-/.+".contains(c) && reader.rules_out(c)));
    let fields: Vec<&str> = pieces.filter(|piece| !matches!(*piece, "" | "δ")).collect();
    let [from, label, target] = fields[..] else { return None };

    // `p a+ -> q` and `p -> a, q` say something else.
    let (through_label, after_label) = line.split_at(scan::offset(line, label) + label.len());
    if after_label.starts_with('+') || outline::arrows(through_label).next().is_some() {
        return None;
    }
    if !is_bare_name(from) || !is_bare_name(target) || !is_label(reader, label) {
        return None;
    }
    Some(Written::new(from, label, target, line))
}

fn is_bare_name(name: &str) -> bool {
    scan::flattened(name).chars().all(char::is_alphanumeric)
}
