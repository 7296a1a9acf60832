//! The languages that an instructor writes: read strictly, since every grade depends on them, and compiled.

use crate::exercise::Setting;
use crate::exercise::key::names;
use crate::exercise::lookup::{Found, Keys};
use crate::language::compile::Compiled;
use crate::model::phrase::{self, code};
use crate::model::{Code, Diagnostic, Severity};
use crate::questions::language::keys::{FILE, LANGUAGE_KEYS};
use crate::questions::language::reference::Reference;
use crate::syntax::read::toml_answer;
use crate::syntax::text::{decode, file_name};
use crate::syntax::{self, Options, Read, Reading};

/// A language, and where it is written.
pub struct Stated<'a> {
    pub found: Found<'a>,
    pub reference: Reference,
}

pub struct Loader<'a, 's> {
    pub setting: &'a mut Setting<'s>,
    pub options: Options<'a>,
}

/// The keys that can hold a language, for a sentence.
pub fn key_list() -> String {
    phrase::list(names(LANGUAGE_KEYS).into_iter().map(code), "and")
}

impl Loader<'_, '_> {
    /// The languages in the table `section` that could be read, in the file's order.
    pub fn languages<'a>(&mut self, keys: &mut Keys<'_>, section: Found<'a>) -> Vec<Stated<'a>> {
        let language_keys = names(LANGUAGE_KEYS);
        let mut languages = Vec::new();
        for entry in section.entries() {
            if !language_keys.contains(&entry.value.key.as_str()) {
                continue;
            }
            for found in entry.items() {
                if let Some(reference) = self.language(keys, found) {
                    languages.push(Stated { found, reference });
                }
            }
        }
        languages
    }

    fn language(&mut self, keys: &mut Keys<'_>, found: Found<'_>) -> Option<Reference> {
        let reading = match self.read(found) {
            Ok(reading) => reading,
            Err(errors) => {
                keys.problems.extend(errors);
                return None;
            }
        };

        let mut readings = Vec::new();
        for reading in reading.into_all() {
            let Ok(compiled) = Compiled::new(&reading.language, &mut self.options.limits.budget()) else {
                let error = Diagnostic::error(Code::OverBudget, "the budget ran out on this reference");
                keys.report(found, error.help("raise `budget` under [limits] in grader.toml"));
                return None;
            };
            readings.push((reading, compiled));
        }

        let (reading, compiled) = settle(readings);
        let has_failed = reading.diagnostics.iter().any(Diagnostic::is_error);
        keys.problems.extend(reading.diagnostics);
        if has_failed {
            return None;
        }
        Some(Reference::new(reading.language, compiled))
    }

    fn read(&mut self, found: Found<'_>) -> Read {
        if found.value.key != FILE.name {
            return toml_answer::read_value(found.value, found.source, self.options);
        }
        let written = found.value.string().map_err(|error| error.locate(found.source))?;
        let path = self.setting.folder.join(written.replace('\\', "/"));
        self.setting.named_files.push(path.clone());

        let name = file_name::shown(&path, self.setting.root);
        let decoded = match decode::read_file(&path, &name, self.options.limits) {
            Ok(decoded) => decoded,
            // The fault is shown at the key, since the file may not exist.
            Err(error) => {
                let error = Diagnostic { file: None, ..error };
                return Err(found.blame(error.help("`file` is found from the folder that the exercise is in")).into());
            }
        };
        let mut reading = syntax::read(&decoded.source, self.options)?;
        reading.diagnostics.extend(decoded.warning);
        Ok(reading)
    }
}

/// Takes one of a text's readings, likeliest first. A warning that leaves the language in doubt becomes an error.
fn settle(mut readings: Vec<(Reading, Compiled)>) -> (Reading, Compiled) {
    let (likeliest, _) = &readings[0];
    let disputed: Vec<Code> = likeliest.choices.iter().map(|choice| choice.question.code).collect();

    // A regular reading is taken over a context-free one, as `0S1` is most likely `0 S1`.
    let has_regular = readings.iter().any(|(_, compiled)| compiled.is_regular());
    if disputed == [Code::AmbiguousSplit] && has_regular {
        readings.retain(|(_, compiled)| compiled.is_regular());
    }
    let (mut reading, compiled) = readings.remove(0);

    // Other readings do no harm if they are proved to have the same language.
    let is_same = |other: &Compiled| other.canonical().is_some() && other.canonical() == compiled.canonical();
    let all_agree = readings.iter().all(|(_, other)| is_same(other));
    for diagnostic in &mut reading.diagnostics {
        let is_guess = matches!(diagnostic.code, Code::ForeignSymbol | Code::NoStart);
        if is_guess || (!all_agree && disputed.contains(&diagnostic.code)) {
            diagnostic.severity = Severity::Error;
        }
    }
    (reading, compiled)
}
