//! What is said of an answer that could not be decided. None of it means that the answer is wrong.

use crate::language::compare::Check;
use crate::model::phrase::count;
use crate::model::{Code, Diagnostic};

pub fn sealed_context_free() -> Diagnostic {
    Diagnostic::warning(Code::NotRegular, "a sealed exercise can check only an answer that is plainly regular")
}

/// Not even the short words were all compared. `least_length` is set where a language is context-free.
pub fn not_compared(least_length: Option<usize>, checked_up_to: Option<usize>) -> Diagnostic {
    let mut message = match least_length {
        Some(length) => {
            format!("the budget ran out before every word of up to {} was checked", count(length, "symbol"))
        }
        None => "the budget ran out before the languages were compared in full".to_owned(),
    };
    if let Some(length) = checked_up_to {
        message += &format!("; no word of up to {} is misjudged", count(length, "symbol"));
    }
    over_budget(message)
}

pub fn form_unchecked() -> Diagnostic {
    over_budget("no word is misjudged, but the budget ran out while the form was being checked".to_owned())
}

pub fn unfinished(check: Check) -> Diagnostic {
    let when = match check {
        Check::MissingWords => "in the search for a long one that is left out",
        Check::ExtraWords => "in the search for a long one that is wrongly accepted",
        Check::RuleWords => "before the shortest word through each rule was tried",
        Check::Samples => "before enough longer words were tried",
        Check::PumpedWords => "before the words that repeat a recursion many times were tried",
        Check::Coverage => {
            let message = "no short word is misjudged, but this pack cannot check an answer that has only \
                           finitely many words, or a part that only long words use";
            return Diagnostic::warning(Code::Unproved, message)
                .help("the language is infinite, so a list of words is wrong; remove any part that is not needed");
        }
    };
    over_budget(format!("no short word is misjudged, but the budget ran out {when}"))
}

pub fn unconfirmed(length: usize) -> Diagnostic {
    let word = format!("a word of {}", count(length, "symbol"));
    over_budget(format!("{word} seems to be misjudged, but the budget ran out before that was confirmed"))
        .help("a person should look, or try again with a larger `--budget`")
}

fn over_budget(message: String) -> Diagnostic {
    Diagnostic::warning(Code::OverBudget, message).help(
        "this does not mean that the answer is wrong; a person should look, or try again with a larger `--budget`",
    )
}
