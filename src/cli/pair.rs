//! Reads the two operands of `equiv` over one alphabet, which has to be guessed if none is given.
//!
//! Invariant: a guessed alphabet never takes an operator from an operand. One side's `"*"` may be a
//! symbol, but that does not make the other's `a*` two symbols.

use super::operand::{self, Known, Operand, Setting};
use crate::model::phrase::{self, code};
use crate::model::{Alphabet, Code, Diagnostic, Form};
use crate::syntax::Reading;

pub struct Pair {
    pub reference: Reading,
    pub answer: Reading,
    pub alphabet: Alphabet,
}

/// `a` is the reference and `b` the answer.
pub fn read(setting: &Setting<'_>, a: &Operand, b: &Operand) -> Result<Pair, Vec<Diagnostic>> {
    let (mut reference, mut answer) = read_side_by_side(setting, a, b)?;

    if !reference.alphabet_declared && !answer.alphabet_declared {
        // A reference that is no regex more likely has a symbol that the answer forgot.
        if matches!(reference.language.form, Form::Regex(_))
            && let Some(again) = without_notation(setting, a, &reference, &answer)
        {
            reference = again;
            answer = read_beside(setting, b, &reference)?;
        }
        if let Some(again) = without_notation(setting, b, &answer, &reference) {
            answer = again;
            // The reference may have learnt from the answer a symbol that is none after all.
            if reference.language.alphabet.names().any(|name| !has_symbol(&answer, name)) {
                reference = read_beside(setting, a, &answer)?;
            }
        }
    }
    let reference = operand::prefer_linear(reference);

    let alphabet = joint_alphabet(&reference, &answer);
    let reference = over(reference, &alphabet, &[])?;
    let answer = over(answer, &alphabet, &reference.diagnostics)?;
    Ok(Pair { reference, answer, alphabet })
}

/// Each side's symbols bear on how the other is read: `#` may be one, and so may `if`.
fn read_side_by_side(setting: &Setting<'_>, a: &Operand, b: &Operand) -> Result<(Reading, Reading), Vec<Diagnostic>> {
    match setting.read(a, Known::Nothing) {
        Ok(mut reference) => {
            let answer = read_beside(setting, b, &reference)?;
            if could_learn(&reference, &answer) {
                reference = read_beside(setting, a, &answer)?;
            }
            Ok((reference, answer))
        }
        // The reference may make sense only with the answer's symbols.
        Err(faults) => {
            let Ok(answer) = setting.read(b, Known::Nothing) else { return Err(faults) };
            let reference = read_beside(setting, a, &answer)?;
            Ok((reference, answer))
        }
    }
}

fn read_beside(setting: &Setting<'_>, operand: &Operand, other: &Reading) -> Result<Reading, Vec<Diagnostic>> {
    let theirs = &other.language.alphabet;
    let symbols = Alphabet::new(theirs.names().take(theirs.declared()));
    let known = if other.alphabet_declared { Known::All(&symbols) } else { Known::Some(&symbols) };
    setting.read(operand, known)
}

fn has_symbol(reading: &Reading, name: &str) -> bool {
    reading.language.alphabet.find(name).is_some()
}

/// Whether `other` has symbols that could change how `reading`'s text is read.
fn could_learn(reading: &Reading, other: &Reading) -> bool {
    if reading.alphabet_declared {
        return false;
    }
    if other.alphabet_declared {
        return true;
    }
    other.language.alphabet.names().any(|name| !has_symbol(reading, name) && !is_letter_or_digit(name))
}

fn is_letter_or_digit(name: &str) -> bool {
    name.parse::<char>().is_ok_and(|c| c.is_ascii_alphanumeric())
}

/// Whether it is one character that some notation might give a meaning to.
fn is_sign(name: &str) -> bool {
    name.parse::<char>().is_ok_and(|c| !c.is_alphanumeric() || matches!(c, 'U' | 'e'))
}

/// With no alphabet, `/`, `.` or `U` is gathered as a symbol. If `other` has no use for it and it has a
/// meaning where it stands, the operand is read again with that meaning.
fn without_notation(setting: &Setting<'_>, operand: &Operand, reading: &Reading, other: &Reading) -> Option<Reading> {
    let used_by_other = used_names(other);
    let mut signs = Vec::new();
    let mut symbols = Vec::new();
    for name in used_names(reading) {
        let is_escaped = operand.source.text.contains(&format!("\\{name}"));
        if is_sign(name) && !is_escaped && !used_by_other.contains(&name) {
            signs.push(name);
        } else {
            symbols.push(name);
        }
    }
    if signs.is_empty() {
        return None;
    }

    symbols.extend(used_by_other);
    let known = Alphabet::sorted(symbols);
    let again = setting.read(operand, Known::All(&known)).ok()?;
    // A sign that has no meaning where it stands comes back as a foreign symbol.
    if again.language.alphabet.len() > known.len() {
        return None;
    }

    let listed = phrase::list(signs.into_iter().map(code), "or");
    let message = format!("the other language has no {listed}, so here that is read as notation");
    let warning = Diagnostic::warning(Code::AssumedAlphabet, message).help("if it is a symbol, pass `--alphabet`");
    let mut all = again.into_all();
    for reading in &mut all {
        // The alphabet was given to the reader as if declared, but it is still a guess.
        reading.alphabet_declared = false;
        reading.diagnostics.push(warning.clone().locate(&operand.source));
    }
    Some(Reading::from_all(all))
}

/// The symbols that stand in the text itself.
fn used_names(reading: &Reading) -> Vec<&str> {
    let alphabet = &reading.language.alphabet;
    let mut is_used = vec![false; alphabet.len()];
    reading.language.form.clone().each_symbol(&mut |symbol| is_used[symbol.index()] = true);

    let mut used = Vec::new();
    for (index, name) in alphabet.names().enumerate() {
        if is_used[index] {
            used.push(name);
        }
    }
    used
}

/// The symbols of all the readings of both. An order that the reference declares is kept.
fn joint_alphabet(reference: &Reading, answer: &Reading) -> Alphabet {
    let mut names = Vec::new();
    for reading in reference.all().chain(answer.all()) {
        names.extend(reading.language.alphabet.names());
    }
    let mut alphabet = if reference.alphabet_declared {
        reference.language.alphabet.clone()
    } else {
        Alphabet::sorted(names.iter().copied())
    };
    for name in names {
        alphabet.append(name);
    }
    alphabet
}

/// Every reading over `alphabet`, without the diagnostics that have been `said` already.
fn over(reading: Reading, alphabet: &Alphabet, said: &[Diagnostic]) -> Result<Reading, Diagnostic> {
    let mut all = reading.into_all();
    for reading in &mut all {
        reading.language.move_to(alphabet);
        operand::note_assumed_alphabet(reading)?;
        reading.diagnostics.retain(|diagnostic| !said.contains(diagnostic));
    }
    Ok(Reading::from_all(all))
}
