//! What a gradebook's grades are out of, and a total scaled to that.

use super::gradebook::Gradebook;
use crate::grade::Outcome;
use crate::model::phrase::code;
use crate::model::{Code, Diagnostic};
use crate::report::decimal;
use crate::report::figures::Total;
use crate::syntax::text::sheet;

#[derive(Clone)]
pub enum Maximum {
    /// The cell that should hold it.
    Cell(String),
    /// There is no such cell, and need be none.
    Unstated,
    /// Moodle takes a word of a scale, and skips any number.
    Scale,
}

impl Maximum {
    /// The total of decided `outcomes`, with the maximum's decimal mark. Whatever befalls it is told to `book`.
    pub fn grade(&self, outcomes: &[Outcome], book: &mut Gradebook) -> Option<String> {
        let Total { earned, points } = Total::of(outcomes);
        let earned = earned?;
        let text = match self {
            Self::Cell(text) => text,
            Self::Unstated => return Some(format!("{earned:.2}")),
            Self::Scale => {
                book.warn(takes_no_points());
                return None;
            }
        };
        let out_of = match number(text) {
            Some(out_of) if out_of > 0.0 => out_of,
            _ => {
                book.warn(unscaled(text, points));
                points
            }
        };
        let mut scaled = earned;
        if out_of != points && points > 0.0 {
            book.warn(rescaled(points, out_of));
            scaled = earned * (out_of / points);
        }
        let grade = format!("{scaled:.2}");
        Some(if has_decimal_comma(text) { grade.replace('.', ",") } else { grade })
    }
}

fn takes_no_points() -> Diagnostic {
    let message = "this assignment is graded on a scale, which takes no points, so only the comments are filled in";
    Diagnostic::warning(Code::Gradebook, message).help("choose each grade by hand, or grade it in points")
}

fn rescaled(points: f64, out_of: f64) -> Diagnostic {
    let unit = if points == 1.0 { "point" } else { "points" };
    let message = format!("totals are scaled from {} {unit} to the gradebook's {}", decimal(points), decimal(out_of));
    Diagnostic::note(Code::Gradebook, message)
}

fn unscaled(maximum: &str, points: f64) -> Diagnostic {
    let cause = if maximum.is_empty() {
        "the gradebook gives no maximum".to_owned()
    } else if number(maximum).is_some() {
        format!("the maximum is {}", code(maximum))
    } else {
        format!("the maximum {} is not a number", code(maximum))
    };
    Diagnostic::warning(Code::Gradebook, format!("{cause}, so totals stay out of {}", decimal(points)))
        .help("set the assignment's points on the platform, and export it again")
}

/// A number's last `.` or `,`, unless that is a comma before thousands.
fn decimal_mark(text: &str) -> Option<usize> {
    let at = text.rfind(['.', ','])?;
    let is_before_thousands = text[at..].starts_with(',') && text.len() - at == ",000".len();
    if is_before_thousands { None } else { Some(at) }
}

fn has_decimal_comma(text: &str) -> bool {
    let Some(at) = decimal_mark(text) else { return false };
    text[at..].starts_with(',')
}

/// A cell's number, whichever marks it has for decimals and for thousands.
pub fn number(cell: &str) -> Option<f64> {
    let text = &sheet::narrow(cell);
    let (whole, fraction) = match decimal_mark(text) {
        Some(at) => (&text[..at], &text[at + 1..]),
        None if text.is_empty() => return None,
        None => (text.as_str(), "0"),
    };
    format!("{}.{fraction}", whole.replace(['.', ',', ' '], "")).parse().ok()
}
