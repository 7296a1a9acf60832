//! The ways to write one move on a line: `p a -> q`, `δ(p, a) = q`, `p -> q: a`, `(p, a, q)`.

use super::outline::{self, Line, Role};
use super::reader::Reader;
use super::{label, title};
use crate::syntax::text::scan;

/// Words that may stand before a label.
const BEFORE_LABEL: [&str; 11] = ["on", "with", "via", "for", "when", "by", "if", "upon", "input", "read", "reading"];
/// The other words of `from state p on a go to q`.
const FILLER: [&str; 9] = ["from", "in", "at", "state", "go", "goes", "move", "moves", "to"];

/// A move in its parts, as they are written.
#[derive(Clone, Copy, Debug)]
pub struct Written<'t> {
    pub from: &'t str,
    pub label: &'t str,
    /// One state or several. For a PDA the words pushed may stand with them.
    pub targets: &'t str,
    /// What a PDA's move pops and pushes, where those are fields of their own.
    pub stack: Option<(&'t str, &'t str)>,
    /// Whether the state and the label are in brackets together, as in `δ(p, a)`.
    pub is_call: bool,
    pub line: &'t str,
}

/// The moves on a line; none if it is not one. `source` is the state that the line before started from.
pub fn on_line<'t>(reader: &Reader<'_>, line: &Line<'t>, source: Option<&'t str>) -> Vec<Written<'t>> {
    let moves = by_role(reader, line, source);
    let is_sound = |step: &Written<'_>| {
        !step.label.trim().is_empty() && !step.label.starts_with(['-', '=', '+']) && !step.targets.starts_with('=')
    };
    if matches!(line.role, Role::Header(..)) || (!moves.is_empty() && moves.iter().all(is_sound)) {
        return moves;
    }
    punctuated(reader, line.text).map_or(moves, |only| vec![only])
}

/// `p(a) = q`, `p:a:q`, `δ[p][a] = q`: two names and a symbol between them, with only separators besides.
fn punctuated<'t>(reader: &Reader<'_>, line: &'t str) -> Option<Written<'t>> {
    let is_separator = |c: char| c == ' ' || ("()[]<>,:;=-/.+".contains(c) && reader.rules_out(c));
    let fields: Vec<&str> = line.split(is_separator).filter(|field| !field.is_empty() && *field != "δ").collect();
    let [from, label, targets] = fields[..] else { return None };
    let is_name = |name: &str| scan::flattened(name).chars().all(char::is_alphanumeric);
    // `p a+ -> q` and `p -> a, q` say something else.
    let after_label = &line[scan::offset(line, label) + label.len()..];
    let is_plain =
        !after_label.starts_with('+') && outline::arrows(&line[..line.len() - after_label.len()]).next().is_none();
    let is_move = is_plain && is_name(from) && is_name(targets) && label::is_label(reader, label);
    is_move.then_some(Written { from, label, targets, stack: None, is_call: false, line })
}

fn by_role<'t>(reader: &Reader<'_>, line: &Line<'t>, source: Option<&'t str>) -> Vec<Written<'t>> {
    let written = |from, label, targets| Written { from, label, targets, stack: None, is_call: false, line: line.text };
    match line.role {
        Role::Move { left, right } => {
            // `on a -> q`, under the name of a state.
            if let Some((from, label)) = source.zip(scan::without_word(left.trim(), &BEFORE_LABEL)) {
                return vec![written(from, label, right)];
            }
            // In `δ(p, a) = δ(q, a) = r` several moves have one target.
            let calls = scan::split(left, true, |c| c == '=');
            let lefts = if calls.iter().all(|call| outline::is_call(call.trim())) { calls } else { vec![left] };
            lefts.into_iter().map(|left| before_arrow(reader, left, right, line.text)).collect()
        }
        Role::Rule { head, bodies } => match (after_arrow(reader, bodies.trim()), source) {
            (Some((label, target)), _) => vec![written(head, label, target)],
            (None, Some(from)) if label::is_label(reader, head) => vec![written(from, head, bodies)],
            (None, _) => Vec::new(),
        },
        Role::Other => {
            let tuples = scan::items(line.text, true);
            let are_tuples = tuples.iter().all(|item| item.matches(',').count() >= 2 && item.starts_with('('));
            let moves: Option<Vec<Written<'t>>> = match are_tuples {
                true => tuples.into_iter().map(|tuple| without_arrow(reader, tuple)).collect(),
                false => without_arrow(reader, line.text).map(|only| vec![only]),
            };
            moves.unwrap_or_default()
        }
        Role::Header(..) | Role::Tuple(_) | Role::Definition { .. } | Role::Run(_) | Role::StartRow => Vec::new(),
    }
}

/// Parts what stands before the arrow: `q0 a`, `q0, a`, `q0: a`, `q0 -a`, `(q0, a)` or `δ(q0, a)`.
fn before_arrow<'t>(reader: &Reader<'_>, left: &'t str, targets: &'t str, line: &'t str) -> Written<'t> {
    let touches_arrow = !left.ends_with(char::is_whitespace);
    let left = left.trim();
    let arguments = arguments(reader, left);
    let pair = arguments.unwrap_or(left).trim();
    let pair = scan::without_word(pair, &["from", "state"])
        .filter(|rest| scan::items(rest, true).len() > 1 && !rest.contains(','))
        .unwrap_or(pair);
    let mut from = scan::split(pair, true, |c| c == ',' || c == ':' || c.is_whitespace())[0];
    if from.len() == pair.len() {
        from = scan::split(pair, true, |c| c == '-')[0];
    }
    let mut label = pair[from.len()..].trim_start();
    let is_separator = |c: char| c == ',' || (matches!(c, ':' | '×' | '+') && reader.rules_out(c));
    if label.chars().count() > 1 {
        label = label.strip_prefix(is_separator).unwrap_or(label).trim_start();
    }
    if arguments.is_none() {
        label = off_shaft(reader, label, touches_arrow);
    }
    Written { from, label: without_words(reader, label), targets, stack: None, is_call: arguments.is_some(), line }
}

/// The `p, a` of `δ(p, a)`, under any name for the function or none.
fn arguments<'t>(reader: &Reader<'_>, left: &'t str) -> Option<&'t str> {
    let open = left.find(['(', '['])?;
    let (name, call) = left.split_at(open);
    let inside =
        call.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).or_else(|| scan::wrapped(call, &['[']))?;
    if matches!(name.trim(), "δ" | "delta" | "d")
        && (!name.ends_with(' ') || inside.contains(','))
        && !inside.contains('/')
    {
        return Some(inside);
    }
    // In `p(a, b)` and `p (a, Z / AZ)` the brackets are the label's.
    let first = scan::items(inside, true).first().copied().unwrap_or("");
    let is_function = outline::is_call(left) && !name.ends_with(' ') && !name.is_empty();
    let is_named_by_letter = matches!(name, "T" | "f" | "t" | "Δ" | "σ") || name.starts_with('δ');
    let is_pair = name.is_empty() && scan::items(call, true).len() == 1;
    (is_pair || (is_function && (is_named_by_letter || !label::is_label(reader, first)))).then_some(inside)
}

/// The label may sit on the arrow's shaft, which is not to be confused with the symbol `-`.
fn off_shaft<'t>(reader: &Reader<'_>, label: &'t str, touches_arrow: bool) -> &'t str {
    if label.len() <= 1 {
        return label;
    }
    if reader.rules_out('-') {
        // In `p -, Z / - -> q` the dashes are fields.
        let is_on_shaft = touches_arrow || (label.starts_with('-') && !label.starts_with("-,"));
        return if is_on_shaft { label.trim_matches('-').trim() } else { label };
    }
    match label.strip_prefix('-') {
        Some(rest) if touches_arrow => {
            scan::enclosed(rest, '-', '-').filter(|inside| !inside.is_empty()).unwrap_or(rest)
        }
        _ => label,
    }
}

fn without_words<'t>(reader: &Reader<'_>, mut label: &'t str) -> &'t str {
    while let Some(rest) = scan::without_word(label, &BEFORE_LABEL)
        && !reader.claims(label[..label.len() - rest.len()].trim_end())
    {
        label = rest;
    }
    label
}

/// Whether what follows an arrow is plainly a state and a label, as `q: a` is, and so no rule's body.
pub fn has_label_behind(reader: &Reader<'_>, rest: &str) -> bool {
    let mut words = rest.split_whitespace();
    let (Some(first), second) = (words.next(), words.next()) else { return false };
    let has_colon = (first.contains(':') || second.is_some_and(|word| word.starts_with(':'))) && reader.rules_out(':');
    let has_word = second == Some("on") && reader.options.closed && !reader.spells("on");
    (has_colon || has_word) && !first.starts_with(['"', '\'']) && !rest.contains(" | ")
}

/// The label and the target of `p -> q: a`, `p -> q on a`, `p -> a -> q` or `p -> a q`.
fn after_arrow<'t>(reader: &Reader<'_>, rest: &'t str) -> Option<(&'t str, &'t str)> {
    if let Some(arrow) = outline::arrows(rest).last()
        && label::is_label(reader, rest[..arrow.start].trim())
        && !rest.contains(':')
    {
        return Some((rest[..arrow.start].trim(), &rest[arrow.end..]));
    }
    let first = scan::split(rest, true, |c| c == ':' || c == ',' || c.is_whitespace())[0];
    let first = first.split_once(['(', '[']).map(|(name, _)| name).filter(|name| !name.is_empty()).unwrap_or(first);
    let after = rest[first.len()..].trim_start();
    let second = after.strip_prefix([':', ',']).unwrap_or(after).trim();
    if first.is_empty() || second.is_empty() {
        return None;
    }
    let label = without_words(reader, second);
    let is_marked = after.starts_with([':', '(', '[']) || label.len() < second.len();
    if is_marked || label::is_label(reader, label) {
        let label = label.strip_prefix("[label=").and_then(|rest| rest.strip_suffix(']')).unwrap_or(label);
        return Some((label, first));
    }
    (label::is_label(reader, first) && !after.starts_with(',')).then_some((first, second))
}

/// `p a q`, `(p, a, q)`, `((p, a), q)`, `p q a`, or for a PDA `(p, a, Z, q, AZ)` and `((p, a, Z), (q, AZ))`.
fn without_arrow<'t>(reader: &Reader<'_>, line: &'t str) -> Option<Written<'t>> {
    let inside = scan::wrapped(line, &['(', '<', '[']).unwrap_or(line);
    let is_bar = |c: char| matches!(c, '|' | '&' | ';') && !reader.claims_char(c);
    let mut fields = scan::split(inside, true, |c| c.is_whitespace() || is_bar(c));
    fields.retain(|field| !field.is_empty());
    if fields.len() > 3 {
        let is_filler = |word: &str| FILLER.iter().chain(&BEFORE_LABEL).any(|filler| filler.eq_ignore_ascii_case(word));
        fields.retain(|field| !is_filler(field) || reader.claims(field));
    }
    if !matches!(fields.len(), 3 | 5) || fields.iter().any(|field| field.len() > 1 && field.ends_with(',')) {
        fields = fields.into_iter().flat_map(|field| scan::items(field, true)).collect();
    }
    let written = |from, label, targets| Some(Written { from, label, targets, stack: None, is_call: false, line });
    match fields[..] {
        [pair, targets] if pair.starts_with('(') && pair.contains(',') => {
            Some(before_arrow(reader, pair, targets, line))
        }
        [from, "loop" | "loops" | "stays", label] => written(from, label, from),
        [from, label, to] if label::is_label(reader, label) => written(from, label, to),
        [from, to, label] if label::is_label(reader, label) => written(from, label, to),
        [from, label, to] if label.chars().count() == 1 => written(from, label, to),
        [from, read, pop, to, push] if reader.expects_stack && label::is_label(reader, read) => {
            Some(Written { from, label: read, targets: to, stack: Some((pop, push)), is_call: false, line })
        }
        _ => None,
    }
}

/// Whether the lines that have no arrow are moves, and not the rows of a table or a regex.
///
/// With nothing else to show that the text is an automaton, one line is too few.
pub fn are_triples(reader: &Reader<'_>, lines: &[Line<'_>], is_automaton: bool) -> bool {
    let loose: Vec<&Line<'_>> = lines
        .iter()
        .filter(|line| line.role == Role::Other || !on_line(reader, line, None).is_empty())
        .take(200)
        .collect();
    let vocabulary = title::Vocabulary::new(reader, &[]);
    let mut moves = Vec::new();
    for line in loose {
        let found = on_line(reader, line, None);
        // A title has a real word in it, or is a mere number. `q0 q1 q2` is a row.
        let has_word = line.text.split(|c: char| !c.is_alphabetic()).any(|word| word.chars().count() >= 3);
        let is_title = (has_word || !line.text.contains(char::is_whitespace)) && vocabulary.prose_words(line.text) > 0;
        if found.is_empty() && !is_title {
            return false;
        }
        moves.extend(found);
    }
    let [first, others @ ..] = &moves[..] else { return false };
    let is_state = |name: &str| others.iter().any(|step| step.from == name || step.targets == name);
    // A table over two symbols has three cells to a line too, under a header such as `δ a b`.
    let is_header = label::is_label(reader, first.targets) && first.label != first.targets && !others.is_empty();
    let is_digit = |label: &str| label.starts_with(|c: char| c.is_ascii_digit());
    let is_table = is_header && (!is_state(first.from) || !is_digit(first.targets) && !is_state(first.targets));
    let has_operators = moves.iter().any(|step| step.line.contains(['*', '+']) && !reader.claims_marks());
    !is_table && !has_operators && (is_automaton || !others.is_empty() && !reader.spells(first.from))
}
