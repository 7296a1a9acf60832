//! Braces and square brackets in a regex. To a programmer they are counts and classes; in a
//! textbook they are sets and groups.

use super::lexeme::Piece;
use super::lexer::{Found, Lexer, any_one_of, atom, known, word_regex};
use super::parse::Kind;
use super::style::{inside_brackets, is_count};
use crate::model::phrase::code;
use crate::model::{Code, Diagnostic, Node, Regex, Span, Symbol};
use crate::syntax::parts::choice::Question;
use crate::syntax::parts::label;
use crate::syntax::parts::reader::{Parsed, Reader, is_mark, syntax_error};
use crate::syntax::text::scan;

const BRACES: Question = Question {
    code: Code::AmbiguousSymbol,
    help: "write a count as `^{0,1}`, and a set as `(0|1)`",
    others_are_rare: false,
};
const SQUARE: Question =
    Question { code: Code::AmbiguousSymbol, help: "use parentheses to group", others_are_rare: true };

/// The first and last characters of `a-c` in a class. A single character is both.
type Range = (char, char);

impl<'t> Lexer<'_, '_, 't> {
    /// The bracket that `rest` starts with, through the first `close`.
    fn bracketed(&self, rest: &'t str, close: char) -> Parsed<&'t str> {
        match inside_brackets(rest, close) {
            Some(inside) => Ok(&rest[..inside.len() + 2]),
            None => Err(syntax_error(format!("this `{}` is never closed", &rest[..1]), self.span(rest, 1))
                .help(format!("add the `{close}`"))),
        }
    }

    fn open_group(&mut self, close: char) -> Found {
        self.awaited.push(close);
        known(Kind::Open, 1)
    }

    /// `Σ`, or `Σ - {a}`.
    pub fn any_symbol(&mut self, rest: &'t str) -> Found {
        let len = 'Σ'.len_utf8();
        let after_minus = match rest[len..].trim_start().strip_prefix('-') {
            Some(after_minus) if self.reader.rules_out('-') => after_minus.trim_start(),
            _ => return atom(Node::AnyBut(Vec::new()), len),
        };
        let set =
            if after_minus.starts_with('{') { self.bracketed(after_minus, '}')? } else { scan::cluster(after_minus) };
        let except = label::symbols(self.reader, self.text, set)?;
        atom(Node::AnyBut(except), rest.len() - after_minus.len() + set.len())
    }

    /// A count such as `{2,3}`, a set of words such as `{a, bb}`, or a group.
    pub fn brace(&mut self, before: &str, rest: &'t str) -> Found {
        let written = self.bracketed(rest, '}')?;
        let inside = without_brackets(written);
        if self.is_count_here(before, written, &rest[written.len()..]) {
            return self.count(inside, rest, written.len());
        }
        let members: Vec<&str> = inside.split(',').map(str::trim).filter(|member| !member.is_empty()).collect();
        if !members.iter().all(|member| is_word(self.reader, member)) {
            return self.open_group('}');
        }
        // TeX's empty group is nothing at all.
        if members.is_empty() {
            let warning =
                Diagnostic::warning(Code::AmbiguousSymbol, "`{}` is read as the empty set, which has no word")
                    .at(self.text.span(written))
                    .help("write `∅` for no word, or `ε` for the empty word");
            self.reader.guess(warning);
        }
        let mut words = Vec::new();
        for member in members {
            words.push(word_regex(self.reader.word(self.text, member)?));
        }
        atom(Regex::union(words).node, written.len())
    }

    /// Whether the braces `written` are a count. Over digits, `{0,1}` may as well be a set.
    fn is_count_here(&mut self, before: &str, written: &str, after: &str) -> bool {
        let inside = without_brackets(written);
        let Some(last) = self.lexemes.last() else { return false };
        if !is_count(inside) || !last.ends_operand() || before.trim_end().ends_with('·') {
            return false;
        }
        let follows_repeat = matches!(last.piece, Piece::Known(Kind::Repeat(..)));
        let follows_sign = matches!(last.piece, Piece::Plus | Piece::Dot) && !self.style.has_classes;
        let members: Vec<&str> = inside.split(',').map(str::trim).collect();
        if !members.iter().all(|digits| self.may_be_symbols(digits)) {
            return !(self.style.has_sets && follows_repeat);
        }
        // No count stands on a star, and no star on a count.
        let is_repeated = after.trim_start().starts_with(['*', '^']) && !self.style.has_squares;
        if self.style.has_sets || follows_repeat || is_repeated || (self.reader.is_tex && !follows_sign) {
            return false;
        }
        // One who writes `0` bare would not write `{10}` for a word.
        if members.len() == 1 && !follows_sign {
            return true;
        }

        let lists_symbols = members.len() > 1 && members.iter().all(|member| self.reader.claims(member));
        let set_is_rare = !lists_symbols || self.style.has_squares;
        let mut meanings = [(true, "a number of repetitions"), (false, "a set of words")];
        if (!set_is_rare && self.style.is_textbook) || (follows_sign && last.piece == Piece::Plus) {
            meanings.reverse();
        }
        let question = Question { others_are_rare: set_is_rare, ..BRACES };
        self.reader.choose(question, &code(written), self.text.span(written), &meanings)
    }

    fn may_be_symbols(&self, digits: &str) -> bool {
        if digits.is_empty() {
            false
        } else if self.reader.options.closed {
            self.reader.spells(digits)
        } else {
            self.style.has_sets || self.style.has_bare_digits
        }
    }

    /// A class such as `[a-c]` or `[^a]`, or a group.
    pub fn square(&mut self, rest: &'t str) -> Found {
        let written = self.bracketed(rest, ']')?;
        let inside = without_brackets(written);
        let span = self.text.span(written);
        let is_negated = inside.starts_with('^') && inside.len() > 1;
        let mut ranges = scan::ranges(if is_negated { &inside[1..] } else { inside });
        // People write `[a, b]`, but in `[,]` there is nothing to separate.
        if inside.len() > 1 {
            ranges.retain(|&range| !is_separator(self.reader, range));
        }
        if !is_negated && !is_class(self.reader, inside, &ranges) {
            return self.open_group(']');
        }

        let may_be_word = ranges.len() > 1 && inside.chars().all(char::is_alphanumeric);
        if may_be_word && self.style.is_textbook && !self.style.has_classes {
            let meanings = [(false, "any one of these symbols"), (true, "a group")];
            let is_group = self.reader.choose(SQUARE, &code(written), span, &meanings);
            if is_group {
                return self.open_group(']');
            }
        }
        let members = self.members(&ranges, span)?;
        self.quoted.extend(&members);
        atom(if is_negated { Node::AnyBut(members) } else { any_one_of(members) }, written.len())
    }

    /// The symbols in a class, in order and each once.
    fn members(&mut self, ranges: &[Range], span: Span) -> Parsed<Vec<Symbol>> {
        let mut members = Vec::new();
        for &(low, high) in ranges {
            if low > high {
                return Err(syntax_error(format!("the range `{low}-{high}` runs backwards"), span)
                    .help("put the smaller end first, or put `-` last if it is a symbol"));
            }
            members.extend(self.reader.range((low, high), span)?);
        }
        members.sort_unstable();
        members.dedup();
        Ok(members)
    }
}

fn without_brackets(written: &str) -> &str {
    &written[1..written.len() - 1]
}

/// Whether a member of a set has only symbols, and no operator.
fn is_word(reader: &Reader<'_>, member: &str) -> bool {
    if reader.options.closed {
        member.split_whitespace().all(|chunk| reader.spells(chunk))
    } else {
        !member.contains(|c| "*|+?({[^∪Σ\\".contains(c) && !reader.claims_char(c))
    }
}

fn is_separator(reader: &Reader<'_>, (low, high): Range) -> bool {
    low == high && matches!(low, ' ' | ',') && !reader.claims_char(low)
}

/// Whether a person could have meant `inside` as a class: one that repeats nothing, and has only symbols.
fn is_class(reader: &Reader<'_>, inside: &str, ranges: &[Range]) -> bool {
    let mut singles = Vec::new();
    for &(low, high) in ranges {
        if low == high {
            singles.push(low);
        }
    }
    if singles.iter().any(|&c| is_notation(reader, c)) {
        return false;
    }
    singles.sort_unstable();
    let has_repeats = singles.windows(2).any(|pair| pair[0] == pair[1]);
    let lists_words = !reader.claims_char(',') && inside.contains(',') && inside.split(',').any(is_long_name);
    // With no alphabet to go by, a sign between two letters is an operator.
    let has_operator = !reader.options.closed && !inside.contains('-') && has_infix_union(inside);
    let is_long_symbol = reader.alphabet().has_long_symbols() && is_long_name(inside) && reader.claims(inside);
    !has_repeats && !lists_words && !has_operator && !is_long_symbol
}

fn is_notation(reader: &Reader<'_>, c: char) -> bool {
    let may_be_operator = is_mark(c) || matches!(c, 'U' | 'Σ');
    (may_be_operator && reader.rules_out(c)) || reader.epsilon_letter(&c.to_string()).is_some()
}

fn is_long_name(text: &str) -> bool {
    let name = text.trim();
    name.chars().count() > 1 && name.chars().all(char::is_alphanumeric)
}

fn has_infix_union(inside: &str) -> bool {
    let chars: Vec<char> = inside.chars().collect();
    chars
        .windows(3)
        .any(|three| three[0].is_alphanumeric() && matches!(three[1], '+' | '|' | '∪') && three[2].is_alphanumeric())
}
