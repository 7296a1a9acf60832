//! A regex's text to lexemes. Symbols are matched longest first; spaces only separate.

use super::brackets::Style;
use super::parse::Kind;
use crate::model::phrase::code;
use crate::model::{Code, Diagnostic, Limit, Node, Regex, Span, Symbol};
use crate::syntax::parts::reader::{Parsed, Reader, syntax_error};
use crate::syntax::text::{Text, scan};

/// What a piece of a regex is, as far as it shows by itself.
#[derive(Clone, Debug, PartialEq)]
pub enum Piece {
    Known(Kind),
    /// A union or "one or more".
    Plus,
    /// A concatenation, any one symbol, or a full stop.
    Dot,
    /// `U`, `or`, `/` or `,`: a union if it stands between two operands.
    Or,
    /// `e`, `_` or the like: the empty word if it is a whole alternative.
    StandIn,
}

#[derive(Clone, Debug)]
pub struct Lexeme<'t> {
    pub piece: Piece,
    pub written: &'t str,
    pub follows_space: bool,
    /// The symbol that this operator is too, in an alphabet that claims it.
    pub as_symbol: Option<Symbol>,
}

impl Lexeme<'_> {
    pub fn ends_operand(&self) -> bool {
        !matches!(self.piece, Piece::Known(Kind::Open | Kind::Bar | Kind::Plus) | Piece::Or)
    }

    pub fn starts_operand(&self) -> bool {
        matches!(self.piece, Piece::Known(Kind::Open | Kind::Atom(_)) | Piece::Dot | Piece::StandIn)
    }
}

pub fn lex<'t>(
    reader: &mut Reader<'_>,
    text: &'t Text<'_>,
    lines: &[&'t str],
    named: &[(&'t str, &'t str)],
) -> Parsed<Vec<Lexeme<'t>>> {
    let style = Style::of(reader, lines.iter().chain(named.iter().map(|(_, value)| value)).copied());
    let mut lexer =
        Lexer { reader, text, named, style, lexemes: Vec::new(), quoted: Vec::new(), open: Vec::new(), depth: 0 };
    for line in lines {
        let line = if lines.len() == 1 { lexer.without_anchors(line) } else { line };
        lexer.add_all(line)?;
    }
    // Whoever quotes a symbol somewhere means the operator wherever it is bare.
    let Lexer { mut lexemes, mut quoted, .. } = lexer;
    quoted.sort_unstable();
    for lexeme in &mut lexemes {
        lexeme.as_symbol.take_if(|symbol| quoted.binary_search(symbol).is_ok());
    }
    Ok(lexemes)
}

pub struct Lexer<'l, 'a, 't> {
    pub reader: &'l mut Reader<'a>,
    pub text: &'t Text<'t>,
    named: &'l [(&'t str, &'t str)],
    pub style: Style,
    pub lexemes: Vec<Lexeme<'t>>,
    /// The symbols that are spelled in quotes, in a class or with an escape.
    pub quoted: Vec<Symbol>,
    /// The closing brackets that are awaited, other than `)`.
    pub open: Vec<char>,
    /// How many named parts are being written out, one within another.
    depth: usize,
}

/// A piece, if the text there is one, and the text's length.
pub type Found = Parsed<(Option<Piece>, usize)>;

pub fn known(kind: Kind, len: usize) -> Found {
    Ok((Some(Piece::Known(kind)), len))
}

pub fn atom(node: Node, len: usize) -> Found {
    known(Kind::Atom(node), len)
}

pub fn leaves(symbols: impl IntoIterator<Item = Symbol>) -> Vec<Regex> {
    symbols.into_iter().map(|symbol| Node::Symbol(symbol).into()).collect()
}

impl<'t> Lexer<'_, '_, 't> {
    pub fn span(&self, rest: &str, len: usize) -> Span {
        self.text.span(&rest[..len])
    }

    /// A regex always matches the whole word, so a programmer's `^…$` changes nothing.
    fn without_anchors(&self, line: &'t str) -> &'t str {
        // As in `^ + a`, the mark may be the empty word.
        let is_anchor = |rest: &&str| !rest.trim().is_empty() && !rest.trim_start().starts_with(['+', '|', '∪']);
        let started = line.strip_prefix('^').filter(is_anchor).filter(|_| !self.reader.claims_char('^'));
        let rest = started.unwrap_or(line);
        let Some(ended) = rest.strip_suffix('$') else { return rest };
        let follows_operand = !ended.trim_end().ends_with(['\\', '|', '∪']) && !ended.trim().is_empty();
        let is_sure = started.is_some() || (self.reader.options.closed && !ended.trim_end().ends_with('+'));
        if follows_operand && is_sure && !self.reader.claims_char('$') { ended } else { rest }
    }

    fn add_all(&mut self, part: &'t str) -> Parsed<()> {
        let mut rest = part.trim_start();
        while !rest.is_empty() {
            let before = &part[..part.len() - rest.len()];
            let len = match self.name_at(rest) {
                Some((name, value)) => self.add_named(&rest[..name.len()], value)?,
                None => {
                    let (piece, len) = self.piece(before, rest)?;
                    let follows_space = before.ends_with(char::is_whitespace);
                    piece.into_iter().for_each(|piece| self.add(piece, &rest[..len], follows_space));
                    len
                }
            };
            let subject = "this regex, with a move for each character,";
            self.reader.limit(Limit::Rules, self.lexemes.len(), subject, self.span(rest, len))?;
            rest = rest[len..].trim_start();
        }
        Ok(())
    }

    fn add(&mut self, piece: Piece, written: &'t str, follows_space: bool) {
        let is_atom = matches!(piece, Piece::Known(Kind::Atom(_)));
        let as_symbol = if is_atom { None } else { self.reader.claimed(written) };
        self.lexemes.push(Lexeme { piece, written, follows_space, as_symbol });
    }

    pub fn follows_operand(&self) -> bool {
        self.lexemes.last().is_some_and(|last| last.ends_operand() && last.piece != Piece::Plus)
    }

    fn name_at(&self, rest: &str) -> Option<(&'t str, &'t str)> {
        let names = self.named.iter().filter(|(name, _)| rest.starts_with(name));
        let longest = names.max_by_key(|(name, _)| name.len())?;
        let is_in_symbol = self.reader.claimed_prefix(rest).is_some_and(|(_, len)| len > longest.0.len());
        (!is_in_symbol).then_some(*longest)
    }

    /// Writes out a named part in parentheses, and gives the length of its name.
    fn add_named(&mut self, name: &'t str, value: &'t str) -> Parsed<usize> {
        if self.depth > self.named.len() {
            return Err(syntax_error(format!("{} is defined by itself", code(name)), self.text.span(name))
                .help("a regex has no recursion; write a grammar's rules with `->`"));
        }
        self.depth += 1;
        self.add(Piece::Known(Kind::Open), name, false);
        self.add_all(value)?;
        self.add(Piece::Known(Kind::Close), name, false);
        self.depth -= 1;
        Ok(name.len())
    }

    fn piece(&mut self, before: &str, rest: &'t str) -> Found {
        let first = scan::cluster(rest);
        if !before.ends_with(|c: char| c.is_ascii_alphabetic())
            && let Some(found) = self.word(before, rest)
        {
            return found;
        }
        if let Some((content, len)) = self.reader.quotation(rest) {
            let word = self.reader.quoted_word(&content, self.span(rest, len))?;
            self.quoted.extend(&word);
            return atom(Regex::concat(leaves(word)).node, len);
        }
        let operator = match first {
            "(" => Some(Piece::Known(Kind::Open)),
            ")" => Some(Piece::Known(Kind::Close)),
            "|" | "∪" => Some(Piece::Known(Kind::Bar)),
            "+" => Some(Piece::Plus),
            "*" => Some(Piece::Known(Kind::Repeat(0, None))),
            "?" => Some(Piece::Known(Kind::Repeat(0, Some(1)))),
            _ => None,
        };
        match self.reader.claimed_prefix(rest) {
            Some((symbol, len)) if len > first.len() || operator.is_none() => {
                self.warn_if_it_splits(before, rest, len);
                atom(Node::Symbol(symbol), len)
            }
            None if rest.starts_with("(?:") && !self.reader.claims("?") => known(Kind::Open, 3),
            None if first == "(" && rest[1..].trim_start().starts_with(')') => {
                atom(Node::Epsilon, rest.find(')').unwrap_or(0) + 1)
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
                Some(Ok((None, 1)))
            }
            _ if is_union => Some(Ok((Some(Piece::Or), word.len()))),
            "phi" | "emptyset" => Some(atom(Node::Empty, word.len())),
            "Sigma" | "sigma" => Some(atom(Node::AnyBut(Vec::new()), word.len())),
            _ if self.reader.may_be_epsilon(word) => Some(Ok((Some(Piece::StandIn), word.len()))),
            _ => None,
        }
    }

    /// A character that is no declared symbol, nor one of the operators that may be symbols too.
    fn unclaimed(&mut self, before: &str, rest: &'t str) -> Found {
        let first = scan::cluster(rest);
        let (len, is_closed) = (first.len(), self.reader.options.closed);
        if let Some(len) = self.reader.epsilon_letter(rest) {
            return atom(Node::Epsilon, len);
        }
        if let Some(found) = self.raised(rest) {
            return found;
        }
        // Among symbols that are punctuation, a comma or a slash is likelier to be a mistaken one.
        let may_be_or = is_closed && !self.reader.claims_marks();
        match first {
            "∅" | "Ø" | "ø" => atom(Node::Empty, len),
            "φ" | "Φ" if is_closed => atom(Node::Empty, len),
            "Σ" => self.any_symbol(rest),
            "·" => Ok((None, len)),
            "×" if is_closed => Ok((None, len)),
            "." if is_closed => Ok((Some(Piece::Dot), len)),
            "," if !self.open.is_empty() => known(Kind::Bar, len),
            "U" | "u" | "V" if is_closed => Ok((Some(Piece::Or), len)),
            "," | "/" if may_be_or => Ok((Some(Piece::Or), len)),
            "[" => self.square(rest),
            "{" => self.brace(before, rest),
            "]" | "}" if self.open.pop_if(|awaited| first.starts_with(*awaited)).is_some() => known(Kind::Close, len),
            "]" | "}" | "\"" | "'" => Err(syntax_error(format!("this `{first}` has no partner"), self.span(rest, 1))
                .help(format!("if it is a symbol, write `\\{first}`"))),
            "\\" => self.escape(rest),
            "<" if let Some(len) = scan::bracket_len(&rest[..rest.floor_char_boundary(20)])
                && self.reader.may_be_epsilon(&rest[..len]) =>
            {
                atom(Node::Epsilon, len)
            }
            _ if self.reader.may_be_epsilon(first) => Ok((Some(Piece::StandIn), len)),
            "^" => Err(self.bad_exponent(rest, 1)),
            _ => atom(Node::Symbol(self.reader.symbol(self.text, first)?), len),
        }
    }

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
            return atom(Regex::union(leaves(digits)).node, len);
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
