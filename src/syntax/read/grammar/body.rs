//! Splits the body of a rule into variables and terminals.
//!
//! The split that leaves fewest characters unexplained wins, and among those the one that
//! takes the longest match first. Takes time linear in the body, as names have a longest length.

use crate::model::{Alphabet, Code, Diagnostic, Limit, Symbol};
use crate::syntax::parts::choice::Question;
use crate::syntax::parts::reader::{Parsed, Reader};
use crate::syntax::text::Text;
use crate::syntax::text::scan::{self, LONGEST_NAME};

/// The most splits of one body that are kept.
const MOST_SPLITS: usize = 4;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token<'t> {
    /// A head, or a name on a `variables:` line.
    Variable(Symbol),
    Terminal(Symbol),
    Quoted(String),
    Epsilon,
    /// A capital or `<name>` that is no head.
    Undefined(&'t str),
    /// A character that is not yet in the alphabet. It may be an operator of EBNF.
    Unknown,
}

pub type Split<'t> = Vec<(Token<'t>, &'t str)>;

impl Token<'_> {
    fn cost(&self) -> u32 {
        matches!(self, Self::Undefined(_) | Self::Unknown).into()
    }

    pub fn is_variable(&self) -> bool {
        matches!(self, Self::Variable(_) | Self::Undefined(_))
    }
}

/// The tokens that `rest` can start with, longest first, and a variable before a terminal.
fn candidates<'t>(reader: &Reader<'_>, names: &Alphabet, rest: &'t str) -> Vec<(Token<'t>, usize)> {
    let mut found: Vec<(Token<'t>, usize)> =
        names.prefixes(rest).map(|(name, len)| (Token::Variable(name), len)).collect();
    let angled = rest.strip_prefix('<').and_then(|inside| {
        let len = inside.bytes().take(LONGEST_NAME).position(|byte| byte == b'>' || byte == b'<')?;
        (len > 0 && inside[len..].starts_with('>')).then(|| (&inside[..len], len + 2))
    });
    if let Some((name, len)) = angled.filter(|&(_, len)| names.find(&rest[..len]).is_none()) {
        let variable = names.find(name.trim()).or_else(|| names.find(&format!("<{}>", name.trim())));
        let is_epsilon = reader.may_be_epsilon(&rest[..len]) && name.len() > 1;
        let unnamed = if is_epsilon { Token::Epsilon } else { Token::Undefined(&rest[..len]) };
        found.push((variable.map_or(unnamed, Token::Variable), len));
    }
    let is_known = |symbol: Symbol| !reader.options.closed || symbol.index() < reader.alphabet().declared();
    let terminals = reader.alphabet().prefixes(rest).filter(|(symbol, _)| is_known(*symbol));
    found.extend(terminals.map(|(symbol, len)| (Token::Terminal(symbol), len)));
    found.extend(reader.quotation(rest).map(|(content, len)| (Token::Quoted(content), len)));
    found.extend(reader.epsilon_letter(rest).map(|len| (Token::Epsilon, len)));
    if let [b'\\', escaped, ..] = rest.as_bytes()
        && escaped.is_ascii_punctuation()
        && !reader.claims("\\")
    {
        found.push((Token::Quoted(rest[1..2].to_owned()), 2));
    }
    let first = scan::cluster(rest);
    if first.starts_with(char::is_uppercase) {
        let len = first.len() + suffix(reader, &rest[first.len()..]);
        let token = twin(reader, names, &rest[..len]).map_or(Token::Undefined(&rest[..len]), Token::Variable);
        found.push((token, len));
    } else if first != "\"" || found.is_empty() {
        found.push((Token::Unknown, first.len()));
    }
    // An explained token hides an unexplained one of the same length.
    found.sort_by_key(|(token, len)| (std::cmp::Reverse(*len), token.cost()));
    found.dedup_by(|later, earlier| later.1 == earlier.1 && later.0.cost() > 0);
    found
}

/// The variable that `written` is another spelling of: `<S>` for `S`, or `S_1` for `S₁`.
fn twin(reader: &Reader<'_>, names: &Alphabet, written: &str) -> Option<Symbol> {
    if names.find(written).is_some() {
        return None;
    }
    if let Some(bracketed) = names.find(&format!("<{written}>")).filter(|_| !reader.claims("<")) {
        return Some(bracketed);
    }
    let flat = scan::flattened(written);
    if flat.chars().count() < 2 {
        return None;
    }
    names.symbols().take(100).find(|&name| scan::flattened(names.name(name)) == flat)
}

/// How much of `after` belongs to the undefined capital before it: an index or primes.
fn suffix(reader: &Reader<'_>, after: &str) -> usize {
    let after = &after[..after.floor_char_boundary(20)];
    let is_index = |c: char| match c {
        '0'..='9' => after.starts_with('_') || (reader.options.closed && !reader.claims_char(c)),
        '_' | '\'' | '₀'..='₉' => !reader.claims_char(c),
        _ => false,
    };
    if reader.quotation(after).is_some_and(|(content, _)| !content.is_empty()) {
        0
    } else {
        scan::take_while(after, is_index).0.len()
    }
}

/// Whether a body of one word, which is no variable, stands for the empty word.
fn is_empty_body(reader: &mut Reader<'_>, text: &Text<'_>, body: &str) -> bool {
    const CAPITAL: Question = Question {
        code: Code::UndefinedVariable,
        help: "write `ε` or `eps` for the empty word",
        others_are_rare: true,
    };
    if body == "E" && reader.may_be_epsilon(body) {
        let meanings = [(false, "a variable that has no rules"), (true, "the empty word")];
        return reader.choose(CAPITAL, "`E`", text.span(body), &meanings);
    }
    reader.is_epsilon(body, text.span(body))
}

/// The best splits of `body`: one, unless several explain every character.
pub fn splits<'t>(reader: &mut Reader<'_>, text: &Text<'_>, names: &Alphabet, body: &'t str) -> Parsed<Vec<Split<'t>>> {
    reader.limit(Limit::States, body.len(), "this rule, with a state for each symbol,", text.span(body))?;
    if body.contains(' ') && reader.may_be_epsilon(body) && names.find(body).is_none() {
        return Ok(vec![Split::new()]);
    }
    let chunks: Vec<&str> = body.split_whitespace().collect();
    let is_alone = chunks.len() == 1;
    let mut whole = |chunk: &'t str| {
        let token = match names.find(chunk) {
            Some(variable) => Some(Token::Variable(variable)),
            None if is_alone => is_empty_body(reader, text, chunk).then_some(Token::Epsilon),
            None => reader.is_plainly_epsilon(chunk, text.span(chunk)).then_some(Token::Epsilon),
        };
        token.map(|token| (text.range(chunk).start - text.range(body).start, token, chunk.len()))
    };
    // With spaces between its parts, a body says where each name ends.
    let settled: Vec<_> = chunks
        .iter()
        .filter_map(|chunk| whole(chunk))
        .filter(|(_, token, _)| chunks.len() > 1 || *token == Token::Epsilon)
        .collect();

    // From the right: the least cost of the rest, and the tokens that achieve it.
    let mut cost = vec![0_u32; body.len() + 1];
    let mut best: Vec<Vec<(Token<'t>, usize)>> = vec![Vec::new(); body.len()];
    for (at, c) in body.char_indices().rev() {
        let mut options = match settled.binary_search_by_key(&at, |(start, ..)| *start) {
            Ok(index) => vec![(settled[index].1.clone(), settled[index].2)],
            Err(_) if c.is_whitespace() => vec![(Token::Epsilon, c.len_utf8())],
            Err(_) => candidates(reader, names, &body[at..]),
        };
        let total = |(token, len): &(Token<'_>, usize)| token.cost() + cost[at + len];
        let least = options.iter().map(total).min().unwrap_or(0);
        options.retain(|option| total(option) == least);
        (cost[at], best[at]) = (least, options);
    }
    let most = if cost[0] == 0 { MOST_SPLITS } else { 1 };
    let (mut splits, mut pending) = (Vec::new(), vec![(0, Split::new())]);
    while splits.len() < most
        && let Some((mut at, mut split)) = pending.pop()
    {
        while let Some(options) = best.get(at) {
            for (token, len) in options[1..].iter().rev().take(most.saturating_sub(pending.len() + 1)) {
                pending.push((at + len, split.iter().cloned().chain([(token.clone(), &body[at..at + len])]).collect()));
            }
            let (token, len) = &options[0];
            split.push((token.clone(), &body[at..at + len]));
            at += len;
        }
        if splits.is_empty() {
            warn_of_inner_epsilon(reader, text, &split);
        }
        split.retain(|(token, _)| *token != Token::Epsilon);
        splits.push(split);
    }
    Ok(splits)
}

/// `aSb ε` is `aSb`, but more often a bar has been lost.
fn warn_of_inner_epsilon(reader: &mut Reader<'_>, text: &Text<'_>, split: &Split<'_>) {
    let written: Vec<_> = split.iter().filter(|(_, written)| !written.trim().is_empty()).collect();
    let is_word = |(token, _): &&(Token<'_>, &str)| matches!(token, Token::Variable(_) | Token::Terminal(_));
    let ([(Token::Epsilon, epsilon), beside, ..] | [.., beside, (Token::Epsilon, epsilon)]) = written[..] else {
        return;
    };
    if is_word(&beside) {
        let message = "this empty word stands beside other symbols, and so adds nothing";
        let warning = Diagnostic::warning(Code::EmptyBody, message).at(text.span(epsilon));
        reader.guess(warning.help("if it is a body of its own, put `|` between them"));
    }
}
