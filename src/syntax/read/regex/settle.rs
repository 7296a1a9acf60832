//! Decides the lexemes whose meaning depends on their neighbours, or on their author's habits.

use super::lex::{Lexeme, Piece, leaves};
use super::parse::{Kind, Token};
use crate::model::phrase::code;
use crate::model::{Code, Diagnostic, Node, Regex};
use crate::syntax::Plus;
use crate::syntax::parts::choice::Question;
use crate::syntax::parts::reader::{Parsed, Reader, syntax_error};
use crate::syntax::text::Text;

const OPERATOR_SYMBOL: Question = Question {
    code: Code::AmbiguousSymbol,
    help: "put it in quotes where it is a symbol, as in `\"+\"`; it is then the operator wherever it is bare",
    others_are_rare: false,
};
const PLUS: Question = Question {
    code: Code::AmbiguousPlus,
    help: "write `|` for a union and `^+` for one or more; or set the meaning with `regex_plus` or `--plus`",
    others_are_rare: false,
};
const DOT: Question = Question {
    code: Code::AmbiguousSymbol,
    help: "write `Σ` for any one symbol, and nothing for a concatenation",
    others_are_rare: false,
};
const LAST_DOT: Question =
    Question { code: Code::SkippedText, help: "remove it; for any one symbol, write `Σ`", others_are_rare: false };

pub fn settle(reader: &mut Reader<'_>, text: &Text<'_>, mut lexemes: Vec<Lexeme<'_>>) -> Parsed<Vec<Token>> {
    operators_as_symbols(reader, text, &mut lexemes);
    unions_and_stand_ins(reader, text, &mut lexemes)?;
    dots(reader, text, &mut lexemes);
    pluses(reader, text, &mut lexemes)?;
    let token = |Lexeme { piece, written, as_symbol, .. }| match piece {
        Piece::Known(kind) => Token { kind, span: text.span(written), as_symbol },
        Piece::Plus | Piece::Dot | Piece::Or | Piece::StandIn => unreachable!("each of these has been settled"),
    };
    Ok(lexemes.into_iter().map(token).collect())
}

fn neighbours<'l, 't>(lexemes: &'l [Lexeme<'t>], at: usize) -> (Option<&'l Lexeme<'t>>, Option<&'l Lexeme<'t>>) {
    (lexemes[..at].last(), lexemes.get(at + 1))
}

fn stands_between_operands(lexemes: &[Lexeme<'_>], at: usize) -> bool {
    let (before, after) = neighbours(lexemes, at);
    before.is_some_and(Lexeme::ends_operand) && after.is_some_and(Lexeme::starts_operand)
}

/// Where the alphabet has `+` or `*` and the regex never quotes it, it may be either.
fn operators_as_symbols(reader: &mut Reader<'_>, text: &Text<'_>, lexemes: &mut [Lexeme<'_>]) {
    let Some(first) = lexemes.iter().find(|lexeme| lexeme.as_symbol.is_some()) else { return };
    // An alphabet that was only gathered from another text has no say over this one's operators.
    if !reader.options.closed {
        let message = format!(
            "{} is read as an operator where it can be, though the other language has it as a symbol",
            code(first.written)
        );
        let warning = Diagnostic::warning(Code::AssumedAlphabet, message).at(text.span(first.written));
        return reader.guess(warning.help("if it is a symbol, put it in quotes or pass `--alphabet`"));
    }
    let meanings = [(true, "a symbol of the alphabet"), (false, "an operator")];
    if !reader.choose(OPERATOR_SYMBOL, &code(first.written), text.span(first.written), &meanings) {
        return;
    }
    for lexeme in lexemes {
        if let Some(symbol) = lexeme.as_symbol.take() {
            lexeme.piece = Piece::Known(Kind::Atom(Node::Symbol(symbol)));
        }
    }
}

/// What is not in the place for its usual meaning is read as symbols, and so is foreign or refused.
fn unions_and_stand_ins(reader: &mut Reader<'_>, text: &Text<'_>, lexemes: &mut [Lexeme<'_>]) -> Parsed<()> {
    let is_boundary = |lexeme: &Lexeme<'_>, bracket: Kind| match &lexeme.piece {
        Piece::Known(kind) => *kind == bracket || *kind == Kind::Bar,
        piece => matches!(piece, Piece::Plus | Piece::Or),
    };
    let groups = groups(lexemes);
    for at in 0..lexemes.len() {
        let (before, after) = neighbours(lexemes, at);
        let (written, span) = (lexemes[at].written, text.span(lexemes[at].written));
        let kind = match lexemes[at].piece {
            Piece::Or if stands_between_operands(lexemes, at) => {
                let message = format!("{} is not in the alphabet, and is read as a union", code(written));
                let warning = Diagnostic::warning(Code::TypedOperator, message).at(span).help("write `|` or `∪`");
                // Outside all brackets, a comma or a slash may as well part two answers.
                if groups[at] == 0 && matches!(written, "," | "/") {
                    reader.guess(warning)
                } else {
                    reader.report(warning)
                }
                Kind::Bar
            }
            Piece::StandIn
                if before.is_none_or(|before| is_boundary(before, Kind::Open))
                    && after.is_none_or(|after| is_boundary(after, Kind::Close))
                    && reader.is_epsilon(written, span) =>
            {
                Kind::Atom(Node::Epsilon)
            }
            Piece::Or | Piece::StandIn => Kind::Atom(Regex::concat(leaves(reader.symbols(text, written)?)).node),
            _ => continue,
        };
        lexemes[at].piece = Piece::Known(kind);
    }
    Ok(())
}

fn dots(reader: &mut Reader<'_>, text: &Text<'_>, lexemes: &mut Vec<Lexeme<'_>>) {
    const WILDCARD: &str = "any one symbol";
    let places: Vec<usize> = (0..lexemes.len()).filter(|&at| lexemes[at].piece == Piece::Dot).collect();
    let Some(&last) = places.last() else { return };
    let may_be_stop = last > 0 && last + 1 == lexemes.len() && lexemes[last - 1].ends_operand();
    let inner = &places[..places.len() - usize::from(may_be_stop)];
    let may_join = |&at: &usize| stands_between_operands(lexemes, at) && lexemes[at + 1].piece != Piece::Dot;
    // No program spaces a regex out, or has these signs.
    let is_textbook =
        reader.is_tex || lexemes.iter().any(|lexeme| lexeme.follows_space || matches!(lexeme.written, "∪" | "ε" | "λ"));
    let are_wildcards = match inner.first() {
        None => false,
        Some(&first) if inner.iter().all(may_join) => {
            let meanings = [(false, "a concatenation"), (true, WILDCARD)];
            let is_spaced = inner.iter().any(|&at| lexemes[at].follows_space);
            let count = if is_spaced || (is_textbook && !reader.options.is_answer) { 1 } else { 2 };
            reader.choose(DOT, "`.`", text.span(lexemes[first].written), &meanings[..count])
        }
        Some(&first) => {
            let message = "`.` is not in the alphabet, and is read as any one symbol";
            let note = Diagnostic::note(Code::TypedOperator, message).at(text.span(lexemes[first].written));
            if is_textbook {
                reader.guess(note)
            } else {
                reader.report(note)
            }
            true
        }
    };
    let mut last_is_wildcard = are_wildcards;
    if may_be_stop {
        let mut meanings = [(false, "a full stop"), (true, WILDCARD)];
        if are_wildcards {
            meanings.reverse();
        }
        let count = if inner.is_empty() || are_wildcards { 2 } else { 1 };
        last_is_wildcard = reader.choose(LAST_DOT, "this `.`", text.span(lexemes[last].written), &meanings[..count]);
    }
    for at in places {
        if if at == last { last_is_wildcard } else { are_wildcards } {
            lexemes[at].piece = Piece::Known(Kind::Atom(Node::AnyBut(Vec::new())));
        }
    }
    lexemes.retain(|lexeme| lexeme.piece != Piece::Dot);
}

/// How the `+` signs that could be either are read.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Habit {
    Unions,
    Repeats,
    /// As in `(a+b)+c`: it repeats a group, and is a union elsewhere.
    RepeatsGroups,
}

fn pluses(reader: &mut Reader<'_>, text: &Text<'_>, lexemes: &mut [Lexeme<'_>]) -> Parsed<()> {
    let places: Vec<usize> = (0..lexemes.len()).filter(|&at| lexemes[at].piece == Piece::Plus).collect();
    let mut meanings: Vec<Option<Plus>> = Vec::new();
    for &at in &places {
        let set = reader.options.plus;
        meanings.push(if set.is_some() { set } else { forced_meaning(reader, text, lexemes, at)? });
    }
    // Beside a `+` that repeats a symbol, as in `0+1+`, so does the other.
    let groups = groups(lexemes);
    let repeats_symbol = |index: &usize| {
        let (before, after) = neighbours(lexemes, places[*index]);
        let is_group = before.is_some_and(|before| before.piece == Piece::Known(Kind::Close));
        let is_before_union = after.is_some_and(|after| after.piece == Piece::Plus);
        meanings[*index] == Some(Plus::Repeat) && !is_before_union && !is_group
    };
    let mut repeating: Vec<usize> =
        (0..places.len()).filter(repeats_symbol).map(|index| groups[places[index]]).collect();
    repeating.sort_unstable();
    for (meaning, &at) in meanings.iter_mut().zip(&places) {
        if meaning.is_none() && repeating.binary_search(&groups[at]).is_ok() {
            *meaning = Some(Plus::Repeat);
        }
    }
    let open: Vec<usize> =
        places.iter().zip(&meanings).filter(|(_, meaning)| meaning.is_none()).map(|(at, _)| *at).collect();
    let has_repeat = meanings.contains(&Some(Plus::Repeat));
    let habit = habit(reader, text, lexemes, &open, &groups, has_repeat);
    for (at, meaning) in places.into_iter().zip(meanings) {
        let repeats = match meaning {
            Some(meaning) => meaning == Plus::Repeat,
            None => habit == Habit::Repeats || (habit == Habit::RepeatsGroups && follows_group(lexemes, at)),
        };
        lexemes[at].piece = Piece::Known(if repeats { Kind::Repeat(1, None) } else { Kind::Plus });
    }
    Ok(())
}

fn follows_group(lexemes: &[Lexeme<'_>], at: usize) -> bool {
    lexemes[at - 1].piece == Piece::Known(Kind::Close)
}

/// The meaning of the `+` at `at`, if its neighbours allow only one.
fn forced_meaning(reader: &Reader<'_>, text: &Text<'_>, lexemes: &[Lexeme<'_>], at: usize) -> Parsed<Option<Plus>> {
    let (before, after) = neighbours(lexemes, at);
    let plus = &lexemes[at];
    let Some(before) = before.filter(|before| before.ends_operand()) else { return Ok(Some(Plus::Union)) };
    let Some(after) = after.filter(|after| after.starts_operand()) else {
        if plus.follows_space && reader.options.is_answer && !reader.is_tex && plus.as_symbol.is_none() {
            return Err(syntax_error("this `+` has nothing after it", text.span(plus.written))
                .help("for one or more, write it with no space before it; for the empty word, write `ε`"));
        }
        return Ok(Some(Plus::Repeat));
    };
    // Nobody repeats a star, or puts the empty word into a concatenation.
    let is_idle = |lexeme: &Lexeme<'_>| lexeme.piece == Piece::Known(Kind::Atom(Node::Epsilon));
    let is_repeated = matches!(before.piece, Piece::Plus | Piece::Known(Kind::Repeat(_, None)));
    let is_union = plus.follows_space || is_repeated || is_idle(before) || is_idle(after);
    Ok(is_union.then_some(Plus::Union))
}

/// For each lexeme, one more than the place of the bracket that it stands in, or 0.
fn groups(lexemes: &[Lexeme<'_>]) -> Vec<usize> {
    let mut open = Vec::new();
    let mut groups = Vec::with_capacity(lexemes.len());
    for (at, lexeme) in lexemes.iter().enumerate() {
        groups.push(open.last().copied().unwrap_or(0));
        match lexeme.piece {
            Piece::Known(Kind::Open) => open.push(at + 1),
            Piece::Known(Kind::Close) => drop(open.pop()),
            _ => {}
        }
    }
    groups
}

fn habit(
    reader: &mut Reader<'_>,
    text: &Text<'_>,
    lexemes: &[Lexeme<'_>],
    open: &[usize],
    groups: &[usize],
    has_repeat: bool,
) -> Habit {
    let Some(&first) = open.first() else { return Habit::Unions };
    let has_bar =
        lexemes.iter().any(|lexeme| lexeme.piece == Piece::Known(Kind::Bar) && matches!(lexeme.written, "|" | "∪"));
    let is_spaced_after = open.iter().all(|&at| lexemes[at + 1].follows_space);
    let stands_outside = open.iter().any(|&at| groups[at] == 0);
    // A reference follows the manual: in `a+(b+|c)` the `+` that must repeat shows what the other does.
    if !reader.options.is_answer && has_repeat && (has_bar || stands_outside) {
        return Habit::Repeats;
    }
    let mut habits = vec![(Habit::Unions, "a union"), (Habit::Repeats, "\"one or more\"")];
    if has_bar || (has_repeat && (stands_outside || is_spaced_after)) {
        habits.reverse();
    }
    let after_groups = open.iter().filter(|&&at| follows_group(lexemes, at)).count();
    if (1..open.len()).contains(&after_groups) {
        let place = if has_repeat && !has_bar { 0 } else { habits.len() };
        habits.insert(place, (Habit::RepeatsGroups, "\"one or more\" after a group and a union elsewhere"));
    }
    reader.choose(PLUS, "`+`", text.span(lexemes[first].written), &habits)
}
