//! TOML as a tree that knows its places, so that every fault in a file can be pointed at.

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::{Text, characters};
use crate::model::phrase::{self, code};
use crate::model::{Code, Diagnostic, Keyword, Span};

const ESCAPE_HELP: &str =
    "inside \"double quotes\" a backslash starts an escape; use 'single quotes' to keep it as it is";
const KEY_HELP: &str =
    "a key with anything but ASCII letters, digits, `-` and `_` goes in quotes, as in `\"ε\" = \"q1\"`";
const GENERAL_HELP: &str = "write `key = value`, with text in quotes and lists in square brackets";

#[derive(Clone, Debug)]
pub enum Data {
    String(Text<'static>),
    Integer(i64),
    Float(f64),
    Boolean(bool),
    Array(Vec<Value>),
    Table(Table),
    /// A date, or a number out of range: nothing that any key takes.
    Other,
}

/// A value, with the key that it stands under.
#[derive(Clone, Debug)]
pub struct Value {
    pub key: String,
    pub key_span: Span,
    pub span: Span,
    pub data: Data,
}

#[derive(Clone, Debug, Default)]
pub struct Table(pub Vec<Value>);

/// Parses TOML, forgiving the curly quotes and odd spaces that a word processor puts in.
pub fn parse(text: &Text<'_>) -> Result<Table, Diagnostic> {
    if let Ok(root) = parse_strictly(text) {
        return Ok(root);
    }
    parse_strictly(&characters::punctuation(text, |_| false))
}

fn parse_strictly(text: &Text<'_>) -> Result<Table, Diagnostic> {
    match DeTable::parse(text.as_str()) {
        Ok(root) => Ok(table(text, root.get_ref())),
        Err(error) => Err(syntax_error(text, &error)),
    }
}

fn syntax_error(text: &Text<'_>, error: &toml::de::Error) -> Diagnostic {
    let all = text.as_str();
    let range = error.span().unwrap_or(0..0);
    let start = all.floor_char_boundary(range.start);
    let end = range.end.clamp(start, all.len());
    let message = format!("this is not valid TOML: {}", error.message());
    Diagnostic::error(Code::Syntax, message).at(text.span_at(start..end)).help(help_for(error, &all[start..]))
}

/// `rest` is the text from the fault on.
///
/// The `toml` crate's errors have a message and a place but no kind, so this has to go by their wording.
/// The test below fails if that changes.
fn help_for(error: &toml::de::Error, rest: &str) -> &'static str {
    if error.message().contains("escape") {
        return ESCAPE_HELP;
    }
    let is_at_odd_character = rest.starts_with(|c: char| !c.is_ascii_alphanumeric() && !c.is_whitespace());
    if error.message().contains("key") && is_at_odd_character {
        return KEY_HELP;
    }
    GENERAL_HELP
}

fn table(text: &Text<'_>, entries: &DeTable<'_>) -> Table {
    Table(entries.iter().map(|(key, item)| value(text, key.get_ref(), text.span_at(key.span()), item)).collect())
}

fn value(text: &Text<'_>, key: &str, key_span: Span, item: &Spanned<DeValue<'_>>) -> Value {
    let data = match item.get_ref() {
        DeValue::String(content) => Data::String(string(text, &text.as_str()[item.span()], content)),
        DeValue::Integer(number) => {
            i64::from_str_radix(number.as_str(), number.radix()).map_or(Data::Other, Data::Integer)
        }
        DeValue::Float(number) => number.as_str().parse().map_or(Data::Other, Data::Float),
        DeValue::Boolean(truth) => Data::Boolean(*truth),
        DeValue::Array(items) => Data::Array(items.iter().map(|item| value(text, key, key_span, item)).collect()),
        DeValue::Table(entries) => Data::Table(table(text, entries)),
        DeValue::Datetime(_) => Data::Other,
    };
    Value { key: key.to_owned(), key_span, span: text.span_at(item.span()), data }
}

/// Lines a string's `content` up with how it is `written`, escape by escape.
fn string(text: &Text<'_>, written: &str, mut content: &str) -> Text<'static> {
    let has_escapes = written.starts_with('"');
    let mut rest = between_quotes(written);
    let mut aligned = Text::default();
    loop {
        let plain_len = if has_escapes { rest.find('\\').unwrap_or(rest.len()) } else { rest.len() };
        let (plain, from_escape) = rest.split_at(plain_len);
        let Some(after_plain) = content.strip_prefix(plain) else { break };
        aligned.copy(text, plain);
        content = after_plain;
        rest = from_escape;

        let Some(&escaped) = rest.as_bytes().get(1) else { break };
        // A backslash at the end of a line stands for nothing, and takes the next indentation with it.
        if escaped.is_ascii_whitespace() {
            rest = rest[1..].trim_ascii_start();
            continue;
        }
        let (escape, after_escape) = rest.split_at(escape_len(escaped));
        let (decoded, after_decoded) = content.split_at(content.ceil_char_boundary(1));
        aligned.push(decoded, text.span(escape));
        content = after_decoded;
        rest = after_escape;
    }
    // Whatever could not be lined up points at all that is left.
    if !content.is_empty() {
        aligned.push(content, text.span(rest));
    }
    aligned
}

/// TOML drops a line end right after the opening marks.
fn between_quotes(written: &str) -> &str {
    let is_triple = written.len() >= 6 && (written.starts_with("\"\"\"") || written.starts_with("'''"));
    let marks = if is_triple { 3 } else { 1 };
    let inside = &written[marks..written.len() - marks];
    inside.strip_prefix('\n').unwrap_or(inside)
}

/// `letter` is what follows the backslash.
fn escape_len(letter: u8) -> usize {
    match letter {
        b'x' => r"\xHH".len(),
        b'u' => r"\uHHHH".len(),
        b'U' => r"\UHHHHHHHH".len(),
        _ => r"\n".len(),
    }
}

impl Table {
    pub fn get(&self, key: &str) -> Option<&Value> {
        self.0.iter().find(|value| value.key == key)
    }

    /// An error, with the nearest known key, for each key that is not `known`.
    pub fn unknown_keys(&self, known: &[&str], place: &str) -> Vec<Diagnostic> {
        self.0.iter().filter_map(|value| value.if_unknown(known, place)).collect()
    }
}

impl Value {
    /// An error, with the nearest known key, unless this value's key is `known`.
    pub fn if_unknown(&self, known: &[&str], place: &str) -> Option<Diagnostic> {
        if known.contains(&self.key.as_str()) {
            return None;
        }
        let error = Diagnostic::error(Code::UnknownKey, format!("unknown key {} in {place}", code(&self.key)));
        Some(error.at(self.key_span).help(phrase::suggestion(&self.key, known.iter().copied())))
    }

    /// The error for a value that is not `wanted`.
    pub fn must_be(&self, wanted: &str) -> Diagnostic {
        Diagnostic::error(Code::BadValue, format!("{} must be {wanted}", code(&self.key))).at(self.span)
    }

    pub fn text(&self) -> Result<&Text<'static>, Diagnostic> {
        if let Data::String(text) = &self.data { Ok(text) } else { Err(self.must_be("text in quotes")) }
    }

    pub fn string(&self) -> Result<&str, Diagnostic> {
        self.text().map(Text::as_str)
    }

    /// A symbol or a state's name, which may be written as a bare number.
    pub fn name(&self) -> Result<String, Diagnostic> {
        match self.data {
            Data::Integer(number) => Ok(number.to_string()),
            _ => self.string().map(characters::name_with_joiners),
        }
    }

    pub fn key_name(&self) -> String {
        characters::name_with_joiners(&self.key)
    }

    /// The items of a list; a lone value is a list of one.
    pub fn items(&self) -> &[Value] {
        if let Data::Array(items) = &self.data { items } else { std::slice::from_ref(self) }
    }

    pub fn table(&self) -> Result<&Table, Diagnostic> {
        if let Data::Table(table) = &self.data { Ok(table) } else { Err(self.must_be("a table")) }
    }

    pub fn boolean(&self) -> Result<bool, Diagnostic> {
        if let Data::Boolean(truth) = self.data { Ok(truth) } else { Err(self.must_be("`true` or `false`")) }
    }

    pub fn integer(&self, least: u64) -> Result<u64, Diagnostic> {
        if let Data::Integer(number) = self.data
            && let Ok(number) = u64::try_from(number)
            && number >= least
        {
            return Ok(number);
        }
        Err(self.must_be(&format!("a whole number, {least} or more")))
    }

    /// A number from 0 to `most`.
    pub fn number(&self, most: f64) -> Result<f64, Diagnostic> {
        let number = match self.data {
            Data::Integer(number) => number as f64,
            Data::Float(number) => number,
            _ => f64::NAN,
        };
        if (0.0..=most).contains(&number) {
            // The range lets `-0.0` through.
            Ok(number.abs())
        } else {
            Err(self.must_be(&format!("a number from 0 to {most}")))
        }
    }

    /// Whichever of `spellings` it is.
    pub fn one_of<'s>(&self, spellings: &[&'s str]) -> Result<&'s str, Diagnostic> {
        let name = self.string()?;
        if let Some(spelling) = spellings.iter().find(|spelling| **spelling == name) {
            return Ok(spelling);
        }
        let error = Diagnostic::error(Code::BadValue, format!("{} is not a value of {}", code(name), code(&self.key)));
        Err(error.at(self.span).help(phrase::suggestion(name, spellings.iter().copied())))
    }

    pub fn keyword<K: Keyword>(&self) -> Result<K, Diagnostic> {
        let spellings: Vec<&str> = K::names().collect();
        let spelling = self.one_of(&spellings)?;
        Ok(K::named(spelling).expect("it is one of the spellings"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_wording_of_the_parsers_errors_picks_the_help() {
        let cases = [
            (r#"regex = "a\*""#, ESCAPE_HELP),
            (r#"regex = "\Sigma""#, ESCAPE_HELP),
            ("ε = 'q1'", KEY_HELP),
            ("q0 = { ε = 'q1' }", KEY_HELP),
            ("start = q0", GENERAL_HELP),
            ("start = 'q0'\nstart = 'q1'", GENERAL_HELP),
        ];
        for (text, help) in cases {
            let error = parse(&Text::whole(text)).unwrap_err();
            assert_eq!(error.help.as_deref(), Some(help), "{text}: {}", error.message);
        }
    }
}
