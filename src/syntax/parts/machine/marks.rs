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

/// The name without one of its marks, and what that says.
fn one_mark(cell: &str, known: Marks) -> Option<(&str, Says)> {
    if scan::is_name(cell) {
        return None;
    }
    let rare = if known == Marks::Rare { &RARE[..] } else { &[] };
    for &(mark, says) in USUAL.iter().chain(rare) {
        // `<p>` is a name.
        let behind = cell.strip_suffix(mark).filter(|_| mark != ">");
        if let Some(name) = cell.strip_prefix(mark).or(behind) {
            return Some((name, says));
        }
    }
    if let Some(circled) =
        cell.strip_prefix("((").and_then(|rest| rest.strip_suffix("))")).filter(|name| !name.contains(','))
    {
        return Some((circled, Says::Accepts));
    }
    if known == Marks::Rare
        && let Some(circled) = scan::wrapped(cell, &['(']).filter(|name| !name.contains([',', ' ']))
        && in_words(circled).is_none_or(|_| circled.len() == 1)
    {
        return Some((circled, Says::Accepts));
    }
    if let Some((name, words)) = cell.strip_suffix(')').and_then(|rest| rest.rsplit_once('('))
        && let Some(says) = in_words(words).filter(|_| words.len() > 1 || !name.is_empty())
    {
        return Some((name, says));
    }
    let (words, name) = cell.strip_prefix('(')?.split_once(')')?;
    Some((name, in_words(words).filter(|_| words.len() > 1 || !name.is_empty())?))
}

/// What `start`, `final state` or `start, accept` says.
fn in_words(words: &str) -> Option<Says> {
    let (mut starts, mut accepts, mut is_remark) = (false, false, false);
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
        (false, false) => is_remark.then_some(Says::Neither),
    }
}

/// The marks of a row's head. `A = {p,q}` is the state A, with a note of what it stands for.
pub fn of_head(cell: &str, known: Marks) -> Marked<'_> {
    let outer = marks(cell.strip_suffix(':').unwrap_or(cell), known);
    let noted = outer.name.split_once('=').filter(|(_, set)| scan::wrapped(set.trim(), &['{', '[']).is_some());
    let Some((name, _)) = noted else { return outer };
    let inner = marks(name, known);
    Marked { name: inner.name, starts: outer.starts || inner.starts, accepts: outer.accepts || inner.accepts }
}
