//! A regex's text to lexemes. Symbols are matched longest first; spaces only separate.

use super::lexeme::{Lexeme, Piece};
use super::lexer::{Found, Lexer, NamedPart, any_one_of, atom, known, nothing, unsettled, word_regex};
use super::parse::Kind;
use super::style::Style;
use crate::model::phrase::code;
use crate::model::{Code, Diagnostic, Limit, Node, Symbol};
use crate::syntax::parts::reader::{Parsed, Reader, syntax_error};
use crate::syntax::text::{Text, scan};

/// The most bytes in a spelling of the empty word such as `<empty string>`.
const LONGEST_BRACKETED_EPSILON: usize = 20;

pub fn lex<'t>(
    reader: &mut Reader<'_>,
    text: &'t Text<'_>,
    lines: &[&'t str],
    named: &[NamedPart<'t>],
) -> Parsed<Vec<Lexeme<'t>>> {
    let values = named.iter().map(|(_, value)| value);
    let style = Style::of(reader, lines.iter().chain(values).copied());
    let mut lexer = Lexer::new(reader, text, named, style);
    for line in lines {
        let line = if lines.len() == 1 { without_anchors(lexer.reader, line) } else { line };
        lexer.add_all(line, 0)?;
    }
    Ok(lexer.finish())
}

/// A regex always matches the whole word, so a programmer's `^…$` changes nothing.
fn without_anchors<'t>(reader: &Reader<'_>, line: &'t str) -> &'t str {
    let mut rest = line;
    // As in `^ + a`, the mark may be the empty word.
    if let Some(after) = line.strip_prefix('^')
        && !after.trim().is_empty()
        && !after.trim_start().starts_with(['+', '|', '∪'])
        && !reader.claims_char('^')
    {
        rest = after;
    }
    let had_start_anchor = rest.len() < line.len();

    let Some(before) = rest.strip_suffix('$') else { return rest };
    let follows_operand = !before.trim_end().ends_with(['\\', '|', '∪']) && !before.trim().is_empty();
    // By itself, `$` may be a symbol that no alphabet declares, or as in `a + $` the empty word.
    let is_sure = had_start_anchor || (reader.options.closed && !before.trim_end().ends_with('+'));
    if follows_operand && is_sure && !reader.claims_char('$') { before } else { rest }
}

/// The operators that may be symbols too.
fn operator(written: &str) -> Option<Piece> {
    Some(match written {
        "(" => Piece::Known(Kind::Open),
        ")" => Piece::Known(Kind::Close),
        "|" | "∪" => Piece::Known(Kind::Bar),
        "+" => Piece::Plus,
        "*" => Piece::Known(Kind::Repeat(0, None)),
        "?" => Piece::Known(Kind::Repeat(0, Some(1))),
        _ => return None,
    })
}

impl<'t> Lexer<'_, '_, 't> {
    /// `depth` is how many named parts are being written out, one within another.
    fn add_all(&mut self, part: &'t str, depth: usize) -> Parsed<()> {
        let mut rest = part.trim_start();
        while !rest.is_empty() {
            let before = &part[..part.len() - rest.len()];
            let len = match self.name_at(rest) {
                Some((name, value)) => {
                    self.add_named(&rest[..name.len()], value, depth)?;
                    name.len()
                }
                None => {
                    let (piece, len) = self.piece(before, rest)?;
                    if let Some(piece) = piece {
                        self.add(piece, before, &rest[..len]);
                    }
                    len
                }
            };
            let subject = "this regex, with a move for each character,";
            self.reader.limit(Limit::Rules, self.lexemes.len(), subject, self.span(rest, len))?;
            rest = rest[len..].trim_start();
        }
        Ok(())
    }

    fn add(&mut self, piece: Piece, before: &str, written: &'t str) {
        let is_atom = matches!(piece, Piece::Known(Kind::Atom(_)));
        let as_symbol = if is_atom { None } else { self.reader.claimed(written) };
        let follows_space = before.ends_with(char::is_whitespace);
        self.lexemes.push(Lexeme { piece, written, follows_space, as_symbol });
    }

    /// The part with the longest name that `rest` starts with, unless a symbol is longer still.
    fn name_at(&self, rest: &str) -> Option<NamedPart<'t>> {
        let parts = self.named.iter().filter(|(name, _)| rest.starts_with(name));
        let &(name, value) = parts.max_by_key(|(name, _)| name.len())?;
        match self.reader.claimed_prefix(rest) {
            Some((_, len)) if len > name.len() => None,
            _ => Some((name, value)),
        }
    }

    /// Writes out a named part in parentheses.
    fn add_named(&mut self, name: &'t str, value: &'t str, depth: usize) -> Parsed<()> {
        // A chain of parts that is longer than their number has one of them twice.
        if depth > self.named.len() {
            return Err(syntax_error(format!("{} is defined by itself", code(name)), self.text.span(name))
                .help("a regex has no recursion; write a grammar's rules with `->`"));
        }
        self.add(Piece::Known(Kind::Open), "", name);
        self.add_all(value, depth + 1)?;
        self.add(Piece::Known(Kind::Close), "", name);
        Ok(())
    }

    /// What `rest` starts with. `before` is the text before it on its line.
    fn piece(&mut self, before: &str, rest: &'t str) -> Found {
        let starts_word = !before.ends_with(|c: char| c.is_ascii_alphabetic());
        if starts_word && let Some(found) = self.word(before, rest) {
            return found;
        }
        if let Some((content, len)) = self.reader.quotation(rest) {
            let word = self.reader.quoted_word(&content, self.span(rest, len))?;
            self.quoted.extend(&word);
            return atom(word_regex(word).node, len);
        }
        let first = scan::cluster(rest);
        let operator = operator(first);
        match self.reader.claimed_prefix(rest) {
            // A symbol that is spelled just as an operator is stays an operator until `settle` decides.
            Some((symbol, len)) if len > first.len() || operator.is_none() => {
                self.warn_if_it_splits(before, rest, len);
                atom(Node::Symbol(symbol), len)
            }
            None if rest.starts_with("(?:") && !self.reader.claims("?") => known(Kind::Open, "(?:".len()),
            None if first == "("
                && let Some(after) = rest[1..].trim_start().strip_prefix(')') =>
            {
                atom(Node::Epsilon, rest.len() - after.len())
            }
            _ if operator.is_some() => Ok((operator, first.len())),
            _ => self.unclaimed(before, rest),
        }
    }

    /// A run of letters that is notation: `eps`, `or`, `e`.
    fn word(&mut self, before: &str, rest: &str) -> Option<Found> {
        let (word, after) = scan::take_while(rest, |c| c.is_ascii_alphabetic());
        if word.is_empty() {
            return None;
        }
        if self.reader.is_plainly_epsilon(word, self.text.span(word)) {
            return Some(atom(Node::Epsilon, word.len()));
        }
        if !self.reader.options.closed || self.reader.spells(word) {
            return None;
        }
        let is_spaced = before.ends_with([' ', ')', '*']) && after.starts_with([' ', '(']);
        let is_union = matches!(word, "or" | "OR" | "Or" | "union") || (matches!(word, "v" | "V") && is_spaced);
        match word {
            "o" if before.ends_with(' ') && after.starts_with(' ') && self.follows_operand() => {
                let message = format!("`{word}` is not in the alphabet, and is read as a concatenation");
                let warning = Diagnostic::warning(Code::TypedOperator, message).at(self.text.span(word));
                self.reader.guess(warning.help("remove it"));
                Some(nothing(word.len()))
            }
            _ if is_union => Some(unsettled(Piece::Or, word.len())),
            "phi" | "emptyset" => Some(atom(Node::Empty, word.len())),
            "Sigma" | "sigma" => Some(atom(Node::AnyBut(Vec::new()), word.len())),
            _ if self.reader.may_be_epsilon(word) => Some(unsettled(Piece::StandIn, word.len())),
            _ => None,
        }
    }

    /// A character that is no declared symbol, nor one of the operators that may be symbols too.
    fn unclaimed(&mut self, before: &str, rest: &'t str) -> Found {
        let first = scan::cluster(rest);
        if let Some(len) = self.reader.epsilon_letter(rest) {
            return atom(Node::Epsilon, len);
        }
        if let Some(found) = self.raised(rest) {
            return found;
        }
        let len = first.len();
        let is_closed = self.reader.options.closed;
        // Among symbols that are punctuation, a comma or a slash is likelier to be a mistaken one.
        let may_be_or = is_closed && !self.reader.claims_marks();
        match first {
            "∅" | "Ø" | "ø" => atom(Node::Empty, len),
            "φ" | "Φ" if is_closed => atom(Node::Empty, len),
            "Σ" => self.any_symbol(rest),
            "·" => nothing(len),
            "×" if is_closed => nothing(len),
            "." if is_closed => unsettled(Piece::Dot, len),
            "," if !self.awaited.is_empty() => known(Kind::Bar, len),
            "U" | "u" | "V" if is_closed => unsettled(Piece::Or, len),
            "," | "/" if may_be_or => unsettled(Piece::Or, len),
            "[" => self.square(rest),
            "{" => self.brace(before, rest),
            "]" | "}" if self.awaited.last().copied() == first.chars().next() => {
                self.awaited.pop();
                known(Kind::Close, len)
            }
            "]" | "}" | "\"" | "'" => Err(syntax_error(format!("this `{first}` has no partner"), self.span(rest, 1))
                .help(format!("if it is a symbol, write `\\{first}`"))),
            "\\" => self.escape(rest),
            "<" if let Some(len) = scan::bracket_len(&rest[..rest.floor_char_boundary(LONGEST_BRACKETED_EPSILON)])
                && self.reader.may_be_epsilon(&rest[..len]) =>
            {
                atom(Node::Epsilon, len)
            }
            _ if self.reader.may_be_epsilon(first) => unsettled(Piece::StandIn, len),
            "^" => Err(self.bad_exponent(rest, 1)),
            _ => atom(Node::Symbol(self.reader.symbol(self.text, first)?), len),
        }
    }

    /// `rest` starts with a backslash.
    fn escape(&mut self, rest: &str) -> Found {
        if rest[1..].starts_with(|c: char| c.is_ascii_punctuation()) {
            let symbol = self.reader.named_symbol(&rest[1..2], self.span(rest, 2))?;
            self.quoted.push(symbol);
            return atom(Node::Symbol(symbol), 2);
        }
        let len = 1 + scan::take_while(&rest[1..], char::is_alphabetic).0.len();
        if self.reader.may_be_epsilon(&rest[..len]) {
            return atom(Node::Epsilon, len);
        }
        let digits: Vec<Symbol> = ('0'..='9').filter_map(|digit| self.reader.claimed(&digit.to_string())).collect();
        if &rest[..len] == "\\d" && !digits.is_empty() {
            return atom(any_one_of(digits), len);
        }
        Err(syntax_error(format!("{} has no meaning in a regex here", code(&rest[..len])), self.span(rest, len))
            .help("write the symbols themselves, or a class such as `[0-9]`; `Σ` is any one symbol"))
    }

    /// Over `a`, `b` and `ab`, the text `abb` has a second reading.
    fn warn_if_it_splits(&mut self, before: &str, rest: &str, len: usize) {
        let (name, after) = rest.split_at(len);
        let alphabet = self.reader.alphabet();
        let splits = alphabet.prefixes(name).any(|(_, short)| short < len && alphabet.split(&name[short..]).is_some());
        if splits && (before.ends_with(char::is_alphanumeric) || after.starts_with(char::is_alphanumeric)) {
            let message = format!("{} is read as one symbol, but also splits into several", code(name));
            let warning = Diagnostic::warning(Code::AmbiguousSplit, message).at(self.span(rest, len));
            self.reader.guess(warning.help("put spaces between the symbols"));
        }
    }
}
