//! Lists of words to accept and to reject, each held against the reference.

use crate::exercise::key::Key;
use crate::exercise::lookup::Keys;
use crate::exercise::shapes::Section;
use crate::model::phrase::code;
use crate::model::{Alphabet, Code, Diagnostic, Limits, Word};
use crate::questions::language::keys::{ACCEPT, REJECT};
use crate::questions::language::reference::Reference;
use crate::syntax;
use crate::syntax::text::toml_tree::Value;

pub struct Examiner<'a> {
    pub alphabet: &'a Alphabet,
    /// `None` if it is sealed or at fault.
    pub reference: Option<&'a Reference>,
    pub reference_up_to: Option<usize>,
    pub limits: &'a Limits,
}

impl Examiner<'_> {
    /// The words under `key`, each with whether it is to be accepted.
    pub fn judged_words(&self, keys: &mut Keys<'_>, key: &Key<Section>) -> Vec<(Word, bool)> {
        let Some(section) = keys.section(key) else { return Vec::new() };
        let mut words = Vec::new();
        for (list, is_accepted) in [(&ACCEPT, true), (&REJECT, false)] {
            let Some(list) = section.find(list) else { continue };
            for found in list.items() {
                if let Some(word) = keys.accept(found, self.example(found.value, is_accepted)) {
                    words.push((word, is_accepted));
                }
            }
        }
        words
    }

    fn example(&self, value: &Value, is_accepted: bool) -> Result<Word, Diagnostic> {
        let read = syntax::read_word(value.string()?, self.alphabet, self.limits);
        let (word, extended) = read.map_err(|error| error.at(value.span))?;

        if let Some(foreign) = extended.names().nth(self.alphabet.len()) {
            let message = format!("this example has {}, which is not in the alphabet", code(foreign));
            return Err(Diagnostic::error(Code::WrongExample, message).at(value.span));
        }
        if self.verdict_on(&word) == Some(!is_accepted) {
            let (list, verb) = if is_accepted { (ACCEPT.name, "rejects") } else { (REJECT.name, "accepts") };
            let shown = code(&self.alphabet.show(&word));
            let message = format!("{shown} is listed under `{list}`, but the reference {verb} it");
            let help = "one of the two is wrong; `nerode run` shows how the reference treats the word";
            return Err(Diagnostic::error(Code::WrongExample, message).at(value.span).help(help));
        }
        Ok(word)
    }

    /// Whether the reference accepts `word`, if that can be told.
    fn verdict_on(&self, word: &Word) -> Option<bool> {
        // A pack's reference knows nothing of longer words.
        if self.reference_up_to.is_some_and(|longest| word.len() > longest) {
            return None;
        }
        self.reference?.compiled.replay(word, &mut self.limits.budget()).ok()
    }
}
