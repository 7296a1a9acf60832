//! An exercise's `credit`, `[partial]` and `[[mistakes]]`.

use super::exercise::Reference;
use super::keys::Keys;
use super::reference::{self, Context};
use crate::model::{Code, Diagnostic, keywords};
use crate::syntax::toml_tree::Value;

keywords! {
    Credit {
        AllOrNothing = "all-or-nothing",
        Partial = "partial",
    }
}

/// The most that each measure can give, as shares of the points.
#[derive(Clone, Debug)]
pub struct Partial {
    pub repair: f64,
    pub misread: f64,
    pub words: f64,
    pub wrong_form: f64,
    /// Scores are multiples of this many points.
    pub round: f64,
}

pub const PARTIAL_KEYS: [&str; 5] = ["repair", "misread", "words", "wrong_form", "round"];

/// A wrong language that the instructor has foreseen.
#[derive(Clone, Debug)]
pub struct Mistake {
    pub reference: Reference,
    pub message: String,
    pub score: Option<f64>,
}

/// `None` under all-or-nothing credit.
pub fn partial(keys: &mut Keys<'_>) -> Option<Partial> {
    let table = keys.find("partial").and_then(|found| Some((found, keys.table(found, &PARTIAL_KEYS)?)));
    let mut get = |key: &str, default: f64| {
        let read = |value: &Value| match key {
            "round" => value
                .number(1e6)
                .ok()
                .filter(|&step| step >= 1e-6)
                .ok_or_else(|| value.must_be("a number of points above 0, such as 0.5")),
            _ => value.number(1.0),
        };
        table.and_then(|(found, table)| keys.read(found.inner(table.get(key)?), read)).unwrap_or(default)
    };
    let partial = Partial {
        repair: get("repair", 0.95),
        misread: get("misread", 0.5),
        words: get("words", 0.6),
        wrong_form: get("wrong_form", 0.5),
        round: get("round", 0.01),
    };
    (keys.get("credit", Value::keyword) == Some(Credit::Partial)).then_some(partial)
}

pub fn mistakes(keys: &mut Keys<'_>, context: &mut Context<'_>, right: &Reference, points: f64) -> Vec<Mistake> {
    let mut mistakes: Vec<Mistake> = Vec::new();
    let Some(list) = keys.find("mistakes") else { return mistakes };
    for found in list.value.items().iter().map(|item| list.inner(item)) {
        let Some(table) = keys.table(found, &[&reference::KEYS[..], &["message", "score"]].concat()) else { continue };
        let message = table.get("message").and_then(|value| keys.read(found.inner(value), Value::string));
        let below_full = |value: &Value| {
            value
                .number(points)
                .ok()
                .filter(|&score| score < points || score == 0.0)
                .ok_or_else(|| value.must_be(&format!("from 0 to less than the exercise's {points} points")))
        };
        let score = table.get("score").and_then(|value| keys.read(found.inner(value), below_full));
        let languages = reference::languages(keys, context, found, table);
        let fault = |code: Code, message: &str| found.blame(Diagnostic::error(code, message));
        match (&languages[..], message) {
            ([(_, own)], Some(_)) if right.is_proved_equal(&own.compiled, context.options.limits) => {
                keys.problems.push(fault(Code::BadValue, "this mistake has the same language as the reference"));
            }
            ([(_, own)], Some(_))
                if mistakes
                    .iter()
                    .any(|earlier| earlier.reference.is_proved_equal(&own.compiled, context.options.limits)) =>
            {
                keys.problems.push(fault(Code::BadValue, "an earlier mistake has the same language"));
            }
            ([(_, own)], Some(message)) => {
                mistakes.push(Mistake { reference: own.clone(), message: message.trim().to_owned(), score })
            }
            _ if keys.has_errors() => {}
            _ => keys.problems.push(fault(
                Code::MissingKey,
                "a mistake needs a `message`, and one of `regex`, `grammar`, `language`, `automaton` and `file`",
            )),
        }
    }
    mistakes
}
