//! Braces and square brackets in a regex. To a programmer they are counts and classes; in a
//! textbook they are sets and groups.

use super::lex::{Found, Lexer, Piece, atom, known, leaves};
use super::parse::Kind;
use super::power::is_count;
use crate::model::phrase::code;
use crate::model::{Code, Diagnostic, Node, Regex};
use crate::syntax::parts::choice::Question;
use crate::syntax::parts::label;
use crate::syntax::parts::reader::{Parsed, Reader, is_mark, syntax_error};
use crate::syntax::text::scan;

/// The furthest that a closing bracket is sought.
const LONGEST: usize = 4000;

const BRACES: Question = Question {
    code: Code::AmbiguousSymbol,
    help: "write a count as `^{0,1}`, and a set as `(0|1)`",
    others_are_rare: false,
};
const SQUARE: Question =
    Question { code: Code::AmbiguousSymbol, help: "use parentheses to group", others_are_rare: true };

/// What the regex as a whole shows of its author's habits.
#[derive(Default)]
pub struct Style {
    /// Some braces can only be a set.
    has_sets: bool,
    /// Some square brackets can only be a class.
    has_classes: bool,
    /// It has square brackets that may be a class, as a programmer's has.
    has_squares: bool,
    /// It has a union sign that no program knows, or square brackets that can only be a group.
    is_textbook: bool,
    has_bare_digits: bool,
}

impl Style {
    pub fn of<'t>(reader: &Reader<'_>, parts: impl Iterator<Item = &'t str>) -> Self {
        let mut style = Self::default();
        for part in parts {
            style.is_textbook |= part.contains(['∪', 'ε', 'λ']) || part.contains(" + ") || part.contains("[(");
            let mut braces_end = 0;
            for (at, c) in scan::unquoted(part).take(LONGEST) {
                let before = part[..at].trim_end();
                let inside = |close: char| inside(&part[at..], close).unwrap_or("");
                match c {
                    '{' if !reader.claims("{") => {
                        braces_end = at + inside('}').len();
                        let follows_operand = !before.is_empty() && !before.ends_with(['(', '|', '∪', '·', ',', '[']);
                        let may_be_count = before.ends_with('^') || (follows_operand && is_count(inside('}')));
                        style.has_sets |= !may_be_count;
                    }
                    '[' => {
                        style.has_classes |= inside(']').starts_with('^') || inside(']').contains('-');
                        style.has_squares |= style.has_classes || inside(']').chars().all(char::is_alphanumeric);
                    }
                    _ => style.has_bare_digits |= c.is_ascii_digit() && at > braces_end && !before.ends_with('^'),
                }
            }
        }
        style
    }
}

/// What lies between the bracket that `rest` starts with and the first `close`.
fn inside(rest: &str, close: char) -> Option<&str> {
    let is_escaped = |at: usize| rest[..at].ends_with('\\') && !rest[..at].ends_with("\\\\");
    let (end, _) = rest.char_indices().take(LONGEST).find(|&(at, c)| c == close && !is_escaped(at))?;
    Some(&rest[1..end])
}

impl<'t> Lexer<'_, '_, 't> {
    fn inside(&self, rest: &'t str, close: char) -> Parsed<&'t str> {
        inside(rest, close).ok_or_else(|| {
            syntax_error(format!("this `{}` is never closed", &rest[..1]), self.span(rest, 1))
                .help(format!("add the `{close}`"))
        })
    }

    fn open_group(&mut self, close: char) -> Found {
        self.open.push(close);
        known(Kind::Open, 1)
    }

    /// `Σ`, or `Σ - {a}`.
    pub fn any_symbol(&mut self, rest: &'t str) -> Found {
        let len = 'Σ'.len_utf8();
        let Some(taken) = rest[len..].trim_start().strip_prefix('-').filter(|_| self.reader.rules_out('-')) else {
            return atom(Node::AnyBut(Vec::new()), len);
        };
        let taken = taken.trim_start();
        let set_len =
            if taken.starts_with('{') { self.inside(taken, '}')?.len() + 2 } else { scan::cluster(taken).len() };
        let except = label::symbols(self.reader, self.text, &taken[..set_len])?;
        atom(Node::AnyBut(except), rest.len() - taken.len() + set_len)
    }

    /// A count such as `{2,3}`, a set of words such as `{a, bb}`, or a group.
    pub fn brace(&mut self, before: &str, rest: &'t str) -> Found {
        let inside = self.inside(rest, '}')?;
        let len = inside.len() + 2;
        if self.is_count_here(before, rest, inside) {
            return self.count(inside, rest, len);
        }
        let members: Vec<&str> = inside.split(',').map(str::trim).filter(|member| !member.is_empty()).collect();
        let is_word = |member: &&str| match self.reader.options.closed {
            true => member.split_whitespace().all(|chunk| self.reader.spells(chunk)),
            false => !member.contains(|c| "*|+?({[^∪Σ\\".contains(c) && !self.reader.claims_char(c)),
        };
        if !members.iter().all(is_word) {
            return self.open_group('}');
        }
        // TeX's empty group is nothing at all.
        if members.is_empty() {
            let warning =
                Diagnostic::warning(Code::AmbiguousSymbol, "`{}` is read as the empty set, which has no word");
            self.reader
                .guess(warning.at(self.span(rest, len)).help("write `∅` for no word, or `ε` for the empty word"));
        }
        let mut words = Vec::new();
        for member in members {
            words.push(Regex::concat(leaves(self.reader.word(self.text, member)?)));
        }
        atom(Regex::union(words).node, len)
    }

    fn is_count_here(&mut self, before: &str, rest: &str, inside: &str) -> bool {
        let Some(last) = self.lexemes.last() else { return false };
        if !is_count(inside) || !last.ends_operand() || before.trim_end().ends_with('·') {
            return false;
        }
        let follows_repeat = matches!(last.piece, Piece::Known(Kind::Repeat(..)));
        let follows_sign = matches!(last.piece, Piece::Plus | Piece::Dot) && !self.style.has_classes;
        let members: Vec<&str> = inside.split(',').map(str::trim).collect();
        let may_be_symbols = |member: &&str| match self.reader.options.closed {
            true => !member.is_empty() && self.reader.spells(member),
            false => !member.is_empty() && (self.style.has_sets || self.style.has_bare_digits),
        };
        if !members.iter().all(may_be_symbols) {
            return !(self.style.has_sets && follows_repeat);
        }
        // No count stands on a star, and no star on a count.
        let is_repeated = rest[inside.len() + 2..].trim_start().starts_with(['*', '^']) && !self.style.has_squares;
        if self.style.has_sets || follows_repeat || is_repeated || (self.reader.is_tex && !follows_sign) {
            return false;
        }
        // One who writes `0` bare would not write `{10}` for a word.
        let is_of_symbols = members.len() > 1 && members.iter().all(|member| self.reader.claims(member));
        let is_rare = !is_of_symbols || self.style.has_squares;
        if members.len() == 1 && !follows_sign {
            return true;
        }
        let mut meanings = [(true, "a number of repetitions"), (false, "a set of words")];
        if (!is_rare && self.style.is_textbook) || (follows_sign && last.piece == Piece::Plus) {
            meanings.reverse();
        }
        let (question, written) = (Question { others_are_rare: is_rare, ..BRACES }, &rest[..inside.len() + 2]);
        self.reader.choose(question, &code(written), self.text.span(written), &meanings)
    }

    /// A class such as `[a-c]` or `[^a]`, or a group.
    pub fn square(&mut self, rest: &'t str) -> Found {
        let inside = self.inside(rest, ']')?;
        let len = inside.len() + 2;
        let span = self.span(rest, len);
        let negated = inside.strip_prefix('^').filter(|listed| !listed.is_empty());
        let is_separator = |&(low, high): &(char, char)| {
            low == high && matches!(low, ' ' | ',') && !self.reader.claims_char(low) && inside.len() > 1
        };
        let mut ranges = scan::ranges(negated.unwrap_or(inside));
        let has_separators = ranges.iter().any(is_separator);
        ranges.retain(|range| !is_separator(range));
        if negated.is_none() && !self.is_class(inside, &ranges) {
            return self.open_group(']');
        }
        let is_word = ranges.len() > 1 && !has_separators && inside.chars().all(char::is_alphanumeric);
        if is_word && self.style.is_textbook && !self.style.has_classes {
            let meanings = [(false, "any one of these symbols"), (true, "a group")];
            if self.reader.choose(SQUARE, &code(&rest[..len]), span, &meanings) {
                return self.open_group(']');
            }
        }
        let mut members = Vec::new();
        for (low, high) in ranges {
            if low > high {
                return Err(syntax_error(format!("the range `{low}-{high}` runs backwards"), span)
                    .help("put the smaller end first, or put `-` last if it is a symbol"));
            }
            members.extend(self.reader.range((low, high), span)?);
        }
        members.sort_unstable();
        members.dedup();
        self.quoted.extend(&members);
        atom(if negated.is_some() { Node::AnyBut(members) } else { Regex::union(leaves(members)).node }, len)
    }

    /// Whether a person could have meant `inside` as a class: one that repeats nothing, and has only symbols.
    fn is_class(&self, inside: &str, ranges: &[(char, char)]) -> bool {
        let mut singles: Vec<char> = ranges.iter().filter(|(low, high)| low == high).map(|(low, _)| *low).collect();
        let is_notation = |c: char| {
            let is_free = is_mark(c) || matches!(c, 'U' | 'Σ');
            (is_free && self.reader.rules_out(c)) || self.reader.epsilon_letter(&c.to_string()).is_some()
        };
        if singles.iter().any(|&c| is_notation(c)) {
            return false;
        }
        let count = singles.len();
        singles.sort_unstable();
        singles.dedup();
        let is_long =
            |member: &str| member.trim().chars().count() > 1 && member.trim().chars().all(char::is_alphanumeric);
        let lists_words = !self.reader.claims_char(',') && inside.contains(',') && inside.split(',').any(is_long);
        // With no alphabet to go by, a sign between two letters is an operator.
        let chars: Vec<char> = inside.chars().collect();
        let is_infix = |three: &[char]| {
            three[0].is_alphanumeric() && matches!(three[1], '+' | '|' | '∪') && three[2].is_alphanumeric()
        };
        let has_operator = !self.reader.options.closed && !inside.contains('-') && chars.windows(3).any(is_infix);
        let is_long_symbol = self.reader.alphabet().has_long_symbols() && is_long(inside) && self.reader.claims(inside);
        singles.len() == count && !lists_words && !has_operator && !is_long_symbol
    }
}
