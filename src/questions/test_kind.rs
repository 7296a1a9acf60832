//! The least that a kind can be: the student names the length of a word. It exists only in tests, where it
//! shows that a kind needs nothing beyond its own file and its row.

use crate::exercise::key::keys;
use crate::exercise::lookup::Keys;
use crate::exercise::shapes::Text;
use crate::exercise::{Finding, Level, PackRequest, Question, QuestionKind, Setting, Statement, Verdict};
use crate::model::{Code, Diagnostic, Limits, Source};

pub const KIND: QuestionKind = QuestionKind { answers: || vec!["length"], keys: KEYS, load };

keys! {
    const KEYS;
    fn packed(question: &LengthQuestion);

    /// The word to measure.
    MEASURED = "measured", Text = Text, packed: Some(&question.word);
}

#[derive(Debug)]
struct LengthQuestion {
    word: String,
}

fn load(keys: &mut Keys<'_>, _: &mut Setting<'_>) -> Option<Box<dyn Question>> {
    if !keys.has(&MEASURED) {
        keys.report_in_file(Diagnostic::error(Code::MissingKey, "this exercise has no `measured`"));
    }
    Some(Box::new(LengthQuestion { word: keys.get(&MEASURED)? }))
}

impl Question for LengthQuestion {
    fn statement(&self) -> Statement<'_> {
        Statement { how_to_write: "a number", ..Statement::default() }
    }

    fn judge(&self, answer: &Source, _: Level, _: &Limits) -> Finding {
        let Some(line) = answer.text.lines().find(|line| !line.is_empty() && !line.starts_with('#')) else {
            return Finding::new(Verdict::Invalid, vec![Diagnostic::error(Code::EmptyFile, "there is no answer")]);
        };
        let is_right = line.parse() == Ok(self.word.len());
        Finding::new(if is_right { Verdict::Correct } else { Verdict::Incorrect }, Vec::new())
    }

    fn pack(&self, _: &PackRequest<'_>, _: &mut Vec<Diagnostic>) -> Option<toml::Table> {
        Some(packed(self))
    }

    fn default_prompt(&self) -> Option<String> {
        Some(format!("How long is {}?", self.word))
    }
}
