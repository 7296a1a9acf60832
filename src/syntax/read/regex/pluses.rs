//! What each `+` in a regex means: a union, as in textbooks, or "one or more", as in programs.
//!
//! Its neighbours decide where they can. Those that are left are all read by one habit.

use super::lexeme::{Lexeme, OUTERMOST, Piece, groups, neighbours, places};
use super::parse::Kind;
use crate::model::{Code, Node};
use crate::syntax::Plus;
use crate::syntax::parts::choice::Question;
use crate::syntax::parts::reader::{Parsed, Reader, syntax_error};
use crate::syntax::text::Text;

const PLUS: Question = Question {
    code: Code::AmbiguousPlus,
    help: "write `|` for a union and `^+` for one or more; or set the meaning with `regex_plus` or `--plus`",
    others_are_rare: false,
};

/// One `+`.
struct Sign {
    at: usize,
    /// The brackets that it stands in.
    group: usize,
    /// None while it could be either. Such a sign has an operand on each side.
    meaning: Option<Plus>,
}

/// How the `+` signs that could be either are read.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Habit {
    Unions,
    Repeats,
    /// As in `(a+b)+c`: it repeats a group, and is a union elsewhere.
    RepeatsGroups,
}

pub fn settle(reader: &mut Reader<'_>, text: &Text<'_>, lexemes: &mut [Lexeme<'_>]) -> Parsed<()> {
    let groups = groups(lexemes);
    let mut signs = Vec::new();
    for at in places(lexemes, &Piece::Plus) {
        let meaning = match reader.options.plus {
            Some(meaning) => Some(meaning),
            None => forced_meaning(reader, text, lexemes, at)?,
        };
        signs.push(Sign { at, group: groups[at], meaning });
    }
    spread_repeats(lexemes, &mut signs);

    let habit = habit(reader, text, lexemes, &signs);
    for Sign { at, meaning, .. } in signs {
        let repeats = match (meaning, habit) {
            (Some(meaning), _) => meaning == Plus::Repeat,
            (None, Habit::Unions) => false,
            (None, Habit::Repeats) => true,
            (None, Habit::RepeatsGroups) => follows_group(lexemes, at),
        };
        lexemes[at].piece = Piece::Known(if repeats { Kind::Repeat(1, None) } else { Kind::Plus });
    }
    Ok(())
}

/// The meaning of the `+` at `at`, if its neighbours allow only one.
fn forced_meaning(reader: &Reader<'_>, text: &Text<'_>, lexemes: &[Lexeme<'_>], at: usize) -> Parsed<Option<Plus>> {
    let plus = &lexemes[at];
    let (before, after) = neighbours(lexemes, at);
    let before = match before {
        Some(before) if before.ends_operand() => before,
        _ => return Ok(Some(Plus::Union)),
    };
    let after = match after {
        Some(after) if after.starts_operand() => after,
        // `a +` is spaced as a union is, and may have lost its second operand.
        _ if plus.follows_space && reader.options.is_answer && !reader.is_tex && plus.as_symbol.is_none() => {
            return Err(syntax_error("this `+` has nothing after it", text.span(plus.written))
                .help("for one or more, write it with no space before it; for the empty word, write `ε`"));
        }
        _ => return Ok(Some(Plus::Repeat)),
    };
    // Nobody repeats a star, or puts the empty word into a concatenation.
    let follows_repeat = matches!(before.piece, Piece::Plus | Piece::Known(Kind::Repeat(_, None)));
    let epsilon = Kind::Atom(Node::Epsilon);
    if plus.follows_space || follows_repeat || before.is(&epsilon) || after.is(&epsilon) {
        return Ok(Some(Plus::Union));
    }
    Ok(None)
}

/// Beside a `+` that repeats a symbol, as in `0+1+`, so does any other in the same brackets.
fn spread_repeats(lexemes: &[Lexeme<'_>], signs: &mut [Sign]) {
    let mut repeating_groups = Vec::new();
    for sign in signs.iter() {
        let is_before_union = lexemes.get(sign.at + 1).is_some_and(|after| after.piece == Piece::Plus);
        if sign.meaning == Some(Plus::Repeat) && !is_before_union && !follows_group(lexemes, sign.at) {
            repeating_groups.push(sign.group);
        }
    }
    repeating_groups.sort_unstable();
    for sign in signs {
        if sign.meaning.is_none() && repeating_groups.binary_search(&sign.group).is_ok() {
            sign.meaning = Some(Plus::Repeat);
        }
    }
}

fn follows_group(lexemes: &[Lexeme<'_>], at: usize) -> bool {
    at > 0 && lexemes[at - 1].is(&Kind::Close)
}

fn habit(reader: &mut Reader<'_>, text: &Text<'_>, lexemes: &[Lexeme<'_>], signs: &[Sign]) -> Habit {
    let open: Vec<&Sign> = signs.iter().filter(|sign| sign.meaning.is_none()).collect();
    let Some(first) = open.first() else { return Habit::Unions };
    let has_repeat = signs.iter().any(|sign| sign.meaning == Some(Plus::Repeat));
    let has_bar = lexemes.iter().any(|lexeme| lexeme.is(&Kind::Bar) && matches!(lexeme.written, "|" | "∪"));
    let is_spaced_after = open.iter().all(|sign| lexemes[sign.at + 1].follows_space);
    let stands_outside = open.iter().any(|sign| sign.group == OUTERMOST);
    // A reference follows the manual: in `a+(b+|c)` the `+` that must repeat shows what the other does.
    if !reader.options.is_answer && has_repeat && (has_bar || stands_outside) {
        return Habit::Repeats;
    }

    let mut habits = vec![(Habit::Unions, "a union"), (Habit::Repeats, "\"one or more\"")];
    if has_bar || (has_repeat && (stands_outside || is_spaced_after)) {
        habits.reverse();
    }
    // The third habit differs from both others only if some of the signs follow groups, and some do not.
    let after_groups = open.iter().filter(|sign| follows_group(lexemes, sign.at)).count();
    if (1..open.len()).contains(&after_groups) {
        let place = if has_repeat && !has_bar { 0 } else { habits.len() };
        habits.insert(place, (Habit::RepeatsGroups, "\"one or more\" after a group and a union elsewhere"));
    }
    reader.choose(PLUS, "`+`", text.span(lexemes[first.at].written), &habits)
}
