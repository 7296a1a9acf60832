//! What an automaton's text sets beside its states and moves: its alphabet, and a PDA's conventions.
//!
//! A drawing shows none of these, so whoever writes the text anew from one has to carry them over. They are
//! found as the readers find them, so that no spelling which a reader takes can be missed.

use std::collections::BTreeSet;

use super::notations;
use crate::model::{Form, Language, Source};
use crate::syntax::parts::choice::Choices;
use crate::syntax::parts::options::Options;
use crate::syntax::parts::outline::{self, Key, Line, Role};
use crate::syntax::parts::reader::Reader;
use crate::syntax::parts::{reading, tidy};
use crate::syntax::text::Text;
use crate::syntax::write;

pub struct Setting {
    key: Key,
    /// The byte at which the text says it.
    pub offset: usize,
    /// A line that says the same in a transition list.
    pub line: String,
}

/// The settings of `source`. Those that it states are found even if the rest cannot be read.
pub fn settings(source: &Source, options: Options<'_>) -> Vec<Setting> {
    let is_typed = notations::is_typed(&source.text);
    let mut settings = if is_typed { stated(&source.text, options) } else { Vec::new() };

    // Only what follows needs the whole text read, and an exercise's own alphabet leaves nothing to add.
    if is_typed && has_alphabet(&settings, options) {
        return settings;
    }
    let read = reading::gather(source, options, |reader| notations::recognise(reader, &Text::whole(&source.text)));
    let Ok(reading) = read else { return settings };
    let language = reading.language;

    // Other notations spell a PDA's conventions in their own ways, which a transition list would not take.
    if !is_typed && let Form::Pushdown(_) = language.form {
        let list = write::text(&language).unwrap_or_default();
        settings = stated(&list, options).into_iter().map(|setting| Setting { offset: 0, ..setting }).collect();
    }
    // A table's heading, or a TOML file's own key, can bring in a symbol that no move reads.
    if !has_alphabet(&settings, options) && has_idle_symbol(&language) {
        settings.push(Setting { key: Key::Alphabet, offset: 0, line: write::alphabet_line(&language.alphabet) });
    }
    settings
}

fn has_alphabet(settings: &[Setting], options: Options<'_>) -> bool {
    options.closed || settings.iter().any(|setting| setting.key == Key::Alphabet)
}

fn stated(written: &str, options: Options<'_>) -> Vec<Setting> {
    let mut reader = Reader::new(options, Choices::default());
    let whole = Text::whole(written);
    let Ok(text) = tidy::notation(&whole, &mut reader) else { return Vec::new() };
    let lines = outline::folded(&reader, &text);

    let mut settings = Vec::new();
    for line in outline::of_automaton(&reader, &lines).iter() {
        let Role::Header(key, value) = line.role else { continue };
        let Some(name) = name_of(key) else { continue };
        let offset = text.span(line.text).range().start;
        // A part of a tuple means nothing without the tuple, so it gets its usual name.
        let is_header = lines.iter().any(|plain| plain.role == line.role);
        let line = match whole_line(written, offset, line, options) {
            Some(as_written) if is_header => as_written.to_owned(),
            _ => format!("{name}: {value}"),
        };
        settings.push(Setting { key, offset, line });
    }
    settings
}

/// `None` for what a drawing does show.
fn name_of(key: Key) -> Option<&'static str> {
    match key {
        Key::Alphabet => Some("alphabet"),
        Key::Stack => Some("stack"),
        Key::StackAlphabet => Some("stack alphabet"),
        Key::AcceptBy => Some("accept by"),
        Key::Start | Key::Accept | Key::States | Key::Variables => None,
    }
}

/// The line of `written` at `offset`, if it has the statement in plain text, and beside it at most a comment.
fn whole_line<'w>(written: &'w str, offset: usize, statement: &Line<'_>, options: Options<'_>) -> Option<&'w str> {
    let start = written.get(..offset)?.rfind('\n').map_or(0, |newline| newline + 1);
    let line = written[start..].lines().next()?;
    let rest = line.trim_start().strip_prefix(statement.text)?.trim_start();
    let is_alone = rest.is_empty() || write::comment_marks(options.alphabet).any(|mark| rest.starts_with(mark));
    is_alone.then_some(line)
}

fn has_idle_symbol(language: &Language) -> bool {
    let Some(automaton) = language.form.control() else { return false };
    let read: BTreeSet<_> = automaton.moves.iter().flat_map(|step| &step.label).collect();
    read.len() < language.alphabet.len()
}
