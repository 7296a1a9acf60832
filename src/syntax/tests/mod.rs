mod disturbed;
mod fuzz;
mod jflap;
mod notations;
mod round_trip;

use crate::model::Diagnostic;
use crate::testing::*;

/// The codes of some diagnostics, each once, in order.
fn codes(diagnostics: &[Diagnostic]) -> String {
    let mut codes: Vec<&str> = diagnostics.iter().map(Diagnostic::code).collect();
    codes.sort_unstable();
    codes.dedup();
    codes.join(" ")
}

/// Each case is a text, its alphabet, a regex for its language, and the codes that it draws.
fn check_readings(cases: &[(&str, &str, &str, &str)]) {
    let mut faults = Vec::new();
    for &(text, names, regex, expected_codes) in cases {
        let reading = match try_read(text, names) {
            Ok(reading) => reading,
            Err(errors) => {
                faults.push(format!("{text:?} is refused: {}", errors[0].message));
                continue;
            }
        };
        let wanted = read(regex, names).over(&reading.language.alphabet);
        let actual = reading.language.over(&wanted.alphabet);
        let actual_codes = codes(&reading.diagnostics);
        if canonical(&actual) != canonical(&wanted) || actual_codes != expected_codes {
            faults.push(format!("{text:?} is read as {:?}, with [{actual_codes}]", super::write::text(&actual)));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// Each case is a text, its alphabet, and its first error as `code line:column`.
fn check_refusals(cases: &[(&str, &str, &str)]) {
    let mut faults = Vec::new();
    for &(text, names, expected) in cases {
        let actual = match try_read(text, names) {
            Ok(_) => "no error".to_owned(),
            Err(errors) => {
                let first = &errors[0];
                format!("{} {}:{}", first.code(), first.line().unwrap_or(0), first.column().unwrap_or(0))
            }
        };
        if actual != expected {
            faults.push(format!("{text:?} gives {actual}, not {expected}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
