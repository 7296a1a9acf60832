//! Parts the right side of a rule into its bodies: at bars, or at what people write for a bar.

use crate::model::phrase::code;
use crate::model::{Alphabet, Code, Diagnostic, Variable};
use crate::syntax::parts::choice::Question;
use crate::syntax::parts::reader::Reader;
use crate::syntax::parts::remark;
use crate::syntax::text::{Text, scan};

const OPERATORS: &str = "()[]{}*+?";

const BARE: Question =
    Question { code: Code::AmbiguousSymbol, help: "put it in quotes wherever it is a symbol", others_are_rare: true };
const COMMA: Question = Question {
    code: Code::AmbiguousSymbol,
    help: "write `|` between bodies, and nothing or a space within one",
    others_are_rare: false,
};
const PLUS: Question = Question {
    code: Code::AmbiguousPlus,
    help: "write `|` between bodies, and a rule of its own for a repeated part",
    others_are_rare: false,
};

/// What the grammar as a whole shows of its author's habits.
#[derive(Clone, Copy)]
pub struct Habits {
    has_bars: bool,
    has_quotes: bool,
    /// Whether brackets and stars that are not in the alphabet are operators.
    allows_ebnf: bool,
    /// Whether the text quotes symbols such as `"("`, and means the operators where they are bare.
    quotes_operators: bool,
    /// Whether `/`, `,` and the like part bodies, if they are not in the alphabet.
    allows_other_bars: bool,
    /// With no alphabet to go by, the mark that ends every rule.
    terminator: Option<char>,
}

impl Habits {
    pub fn of(reader: &mut Reader<'_>, text: &Text<'_>, rules: &[(Variable, &str)]) -> Self {
        let any_has = |mark: char| rules.iter().any(|(_, bodies)| bodies.contains(mark));
        let has_quotes = (any_has('"') && !reader.claims("\""))
            || rules.iter().any(|(_, bodies)| bodies.starts_with('\'') || bodies.contains(" '"));
        let has_bars = any_has('|');
        // In `E -> E+T | E/T` over an alphabet that lacks `/`, the slash is a mistaken symbol, not a bar.
        let marks_are_free = reader.options.closed && (has_quotes || !reader.claims_marks());
        let ends_each = |mark: &char| {
            let all_but_last = &rules[..rules.len().saturating_sub(1)];
            !reader.claims_char(*mark)
                && rules.len() > 1
                && all_but_last.iter().all(|(_, bodies)| bodies.ends_with(*mark))
        };
        Self {
            has_bars,
            has_quotes,
            allows_ebnf: marks_are_free,
            allows_other_bars: marks_are_free || (reader.options.closed && !has_bars),
            terminator: [';', ','].into_iter().find(ends_each),
            quotes_operators: has_quotes && quotes_operators(reader, text, rules),
        }
    }

    /// Whether a bare `c` that EBNF has a use for is that operator.
    pub fn is_operator(self, reader: &Reader<'_>, c: char) -> bool {
        self.allows_ebnf && (reader.rules_out(c) || (self.quotes_operators && OPERATORS.contains(c)))
    }
}

/// In `P -> ("(" P ")")*`, whoever quotes a symbol may mean the operator where it is bare.
fn quotes_operators(reader: &mut Reader<'_>, text: &Text<'_>, rules: &[(Variable, &str)]) -> bool {
    let is_quoted =
        |c: char| [format!("\"{c}\""), format!("'{c}'")].iter().any(|quoted| text.as_str().contains(quoted));
    let quoted: Vec<char> = OPERATORS.chars().filter(|&c| reader.claims_char(c) && is_quoted(c)).collect();
    for (_, bodies) in rules {
        let Some((at, _)) = scan::unquoted(bodies).find(|(_, c)| quoted.contains(c)) else { continue };
        let mut meanings = [(false, "a symbol of the alphabet"), (true, "an operator of EBNF")];
        if reader.options.is_answer {
            meanings.reverse();
        }
        return reader.choose(BARE, &code(&bodies[at..=at]), text.span(&bodies[at..=at]), &meanings);
    }
    false
}

/// `names` holds the variables, whose primes are not quotation marks.
pub fn of<'t>(
    reader: &mut Reader<'_>,
    text: &Text<'_>,
    names: &Alphabet,
    habits: Habits,
    all: &'t str,
) -> Vec<&'t str> {
    let is_name = |word: &str| names.find(word).is_some() || names.find(&format!("<{word}>")).is_some();
    let all = remark::without(reader, text, remark::without_number(reader, all), is_name);
    let is_stop = |c: char| Some(c) == habits.terminator || (matches!(c, ';' | ',' | '.') && reader.rules_out(c));
    let all = all.strip_suffix(is_stop).filter(|rest| !rest.ends_with(['\\', '.'])).unwrap_or(all);

    let mut bodies = Vec::new();
    let (mut start, mut at, mut depth) = (0, 0, 0_usize);
    while let Some(c) = all[at..].chars().next() {
        let rest = &all[at..];
        if let Some(len) = whole_token(reader, names, rest) {
            at += len;
            continue;
        }
        let is_operator = habits.is_operator(reader, c);
        match c {
            '(' | '[' | '{' if is_operator => depth += 1,
            ')' | ']' | '}' if is_operator => depth = depth.saturating_sub(1),
            _ if depth > 0 => {}
            _ if let Some(len) = bar(reader, text, habits, &all[start..at], rest) => {
                bodies.push(all[start..at].trim());
                (start, at) = (at + len, at + len);
                continue;
            }
            _ => {}
        }
        at += c.len_utf8();
    }
    bodies.push(all[start..].trim());
    if bodies.len() > 1 {
        warn_if_bar_is_symbol(reader, text, all);
    }
    let is_no_body = |body: &str| match body {
        "∅" => !reader.claims(body),
        "φ" | "Ø" | "ø" => reader.options.closed && !reader.claims(body),
        _ => false,
    };
    bodies.retain(|body| !is_no_body(body));
    bodies
}

/// The length of a name, quotation, long symbol or escaped bar that `rest` starts with.
fn whole_token(reader: &Reader<'_>, names: &Alphabet, rest: &str) -> Option<usize> {
    if let Some((_, len)) = names.prefixes(rest).next() {
        return Some(len);
    }
    if let Some((_, len)) = reader.quotation(rest) {
        return Some(len);
    }
    let is_escape = rest.starts_with('\\') && rest[1..].starts_with(|c: char| c.is_ascii_punctuation());
    let long_symbol = reader.claimed_prefix(rest).map(|(_, len)| len).filter(|&len| len > 1);
    long_symbol.or((is_escape && !reader.claims("\\")).then_some(2))
}

/// The length of the bar that `rest` starts with, if it does. `body` is the one before it.
fn bar(reader: &mut Reader<'_>, text: &Text<'_>, habits: Habits, body: &str, rest: &str) -> Option<usize> {
    let c = rest.chars().next()?;
    if c == '|' {
        return Some(1);
    }
    let is_or = rest.starts_with("or ") && body.ends_with(' ') && !reader.spells("or");
    let len = if is_or { 2 } else { c.len_utf8() };
    let (sign, after) = rest.split_at(len);
    let is_between = !body.trim().is_empty() && !after.trim().is_empty() && !after.trim_start().starts_with('|');
    if !habits.allows_other_bars || !is_between || !(is_or || reader.rules_out(c)) {
        return None;
    }
    let span = text.span(sign);
    let (apart, together) = ((true, "a bar between two bodies"), (false, "a concatenation"));
    let is_bar = match sign {
        "/" | "∪" | "or" => true,
        "U" => body.ends_with(' ') && after.starts_with(' ') && !habits.has_bars,
        // ISO's EBNF puts commas between the parts of one body.
        "," if habits.has_quotes || habits.has_bars => reader.choose(COMMA, "`,`", span, &[together, apart]),
        "," => reader.choose(COMMA, "`,`", span, &[apart, together]),
        "+" if body.ends_with(' ') => true,
        "+" if habits.has_bars || habits.has_quotes => false,
        "+" => reader.choose(PLUS, "`+`", span, &[apart, (false, "\"one or more\"")]),
        _ => false,
    };
    if is_bar && sign != "," {
        let message = format!("{} is not in the alphabet, and is read as a bar between two bodies", code(sign));
        let warning = Diagnostic::warning(Code::TypedOperator, message).at(span).help("write `|`");
        if reader.claims_marks() || habits.has_bars { reader.guess(warning) } else { reader.report(warning) }
    }
    is_bar.then_some(len)
}

fn warn_if_bar_is_symbol(reader: &mut Reader<'_>, text: &Text<'_>, bodies: &str) {
    if !reader.claims("|") || ["'|'", "\"|\"", "\\|"].iter().any(|quoted| text.as_str().contains(quoted)) {
        return;
    }
    let message = "`|` separates the bodies of this rule, though it is also a symbol";
    let warning = Diagnostic::warning(Code::AmbiguousSymbol, message).at(text.span(bodies));
    reader.guess(warning.help("write `\"|\"` for the symbol"));
}
