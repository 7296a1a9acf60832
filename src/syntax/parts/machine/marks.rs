//! The marks round a state's name in a table or a list of states, which say that it starts or accepts.

use crate::syntax::text::scan;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Says {
    Starts,
    Accepts,
    Both,
    /// It is only a remark, such as `(dead)`.
    Neither,
}

/// Which marks a table may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Marks {
    Usual,
    /// Also those that other tables have in their names. These count only where no usual mark accepts.
    Rare,
}

/// A mark comes before any shorter one that it starts or ends with.
const USUAL: [(&str, Says); 13] = [
    ("{}^*", Says::Accepts),
    ("{}^{*}", Says::Accepts),
    ("^*", Says::Accepts),
    ("^{*}", Says::Accepts),
    ("<->", Says::Both),
    ("-->", Says::Starts),
    ("->", Says::Starts),
    ("=>", Says::Starts),
    ("<-", Says::Accepts),
    ("\\*", Says::Accepts),
    ("\\#", Says::Accepts),
    ("*", Says::Accepts),
    (">", Says::Starts),
];
const RARE: [(&str, Says); 5] =
    [("±", Says::Both), ("+", Says::Accepts), ("@", Says::Accepts), ("#", Says::Accepts), ("-", Says::Starts)];

pub struct Marked<'t> {
    pub name: &'t str,
    pub starts: bool,
    pub accepts: bool,
}

pub fn marks(cell: &str, known: Marks) -> Marked<'_> {
    let mut marked = Marked { name: cell.trim(), starts: false, accepts: false };
    while let Some((name, says)) = one_mark(marked.name, known) {
        marked.name = name.trim();
        marked.starts |= matches!(says, Says::Starts | Says::Both);
        marked.accepts |= matches!(says, Says::Accepts | Says::Both);
    }
    marked
}

/// The marks of a row's head. `A = {p,q}` is the state A, with a note of what it stands for.
pub fn of_head(cell: &str, known: Marks) -> Marked<'_> {
    let outer = marks(cell.strip_suffix(':').unwrap_or(cell), known);
    let Some((name, note)) = outer.name.split_once('=') else { return outer };
    if scan::wrapped(note.trim(), &['{', '[']).is_none() {
        return outer;
    }
    let inner = marks(name, known);
    Marked { name: inner.name, starts: outer.starts || inner.starts, accepts: outer.accepts || inner.accepts }
}

/// The name without one of its marks, and what that says.
fn one_mark(cell: &str, known: Marks) -> Option<(&str, Says)> {
    if scan::is_name(cell) {
        return None;
    }
    if let Some(found) = sign(cell, known) {
        return Some(found);
    }
    if let Some(name) = circled(cell, known) {
        return Some((name, Says::Accepts));
    }
    note(cell)
}

/// `->q0` or `q1*`.
fn sign(cell: &str, known: Marks) -> Option<(&str, Says)> {
    let rare: &[_] = match known {
        Marks::Usual => &[],
        Marks::Rare => &RARE,
    };
    for &(mark, says) in USUAL.iter().chain(rare) {
        if let Some(name) = cell.strip_prefix(mark) {
            return Some((name, says));
        }
        // `<p>` is a name.
        if mark != ">"
            && let Some(name) = cell.strip_suffix(mark)
        {
            return Some((name, says));
        }
    }
    None
}

/// The name in `((q1))`, or more rarely `(q1)`. With a comma it is a pair of states.
fn circled(cell: &str, known: Marks) -> Option<&str> {
    if let Some(opened) = cell.strip_prefix("((")
        && let Some(name) = opened.strip_suffix("))")
        && !name.contains(',')
    {
        return Some(name);
    }
    if known == Marks::Usual {
        return None;
    }
    let name = scan::wrapped(cell, &['('])?;
    // `(final)` is a mark with no name, but `(f)` is a state.
    let is_note = name.len() != 1 && in_words(name).is_some();
    if is_note || name.contains([',', ' ']) { None } else { Some(name) }
}

/// `q0 (start)` or `(start) q0`.
fn note(cell: &str) -> Option<(&str, Says)> {
    if let Some(unclosed) = cell.strip_suffix(')')
        && let Some((name, words)) = unclosed.rsplit_once('(')
        && let Some(says) = said_of(name, words)
    {
        return Some((name, says));
    }
    let (words, name) = cell.strip_prefix('(')?.split_once(')')?;
    Some((name, said_of(name, words)?))
}

/// One letter, such as the `f` of `(f)`, is a mark only beside a name.
fn said_of(name: &str, words: &str) -> Option<Says> {
    if words.len() <= 1 && name.is_empty() { None } else { in_words(words) }
}

/// What `start`, `final state` or `start, accept` says.
fn in_words(words: &str) -> Option<Says> {
    let mut starts = false;
    let mut accepts = false;
    let mut is_remark = false;
    for word in words.to_lowercase().split([' ', ',', '/', '&', '+']) {
        match word {
            "start" | "initial" | "init" | "starting" | "s" | "i" => starts = true,
            "accept" | "accepting" | "accepted" | "final" | "end" | "f" => accepts = true,
            "dead" | "trap" | "sink" | "reject" | "rejecting" | "error" => is_remark = true,
            "" | "and" | "state" => {}
            _ => return None,
        }
    }
    match (starts, accepts) {
        (true, true) => Some(Says::Both),
        (true, false) => Some(Says::Starts),
        (false, true) => Some(Says::Accepts),
        (false, false) if is_remark => Some(Says::Neither),
        (false, false) => None,
    }
}
