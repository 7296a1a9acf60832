//! TOML as a tree that knows its places, so that every fault in a file can be pointed at.

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::{Text, characters};
use crate::model::phrase::{self, code};
use crate::model::{Code, Diagnostic, Keyword, Span};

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
    let attempt = |text: &Text<'_>| match DeTable::parse(text.as_str()) {
        Ok(root) => Ok(table(text, root.get_ref())),
        Err(error) => Err(syntax_error(text, &error)),
    };
    attempt(text).or_else(|_| attempt(&characters::punctuation(text, |_| false)))
}

fn syntax_error(text: &Text<'_>, error: &toml::de::Error) -> Diagnostic {
    let (all, range) = (text.as_str(), error.span().unwrap_or(0..0));
    let at = all.floor_char_boundary(range.start);
    let diagnostic = Diagnostic::error(Code::Syntax, format!("this is not valid TOML: {}", error.message()))
        .at(text.span_at(at..range.end.clamp(at, all.len())));
    if error.message().contains("escape") {
        diagnostic
            .help("inside \"double quotes\" a backslash starts an escape; use 'single quotes' to keep it as it is")
    } else if error.message().contains("key")
        && all[at..].starts_with(|c: char| !c.is_ascii_alphanumeric() && !c.is_whitespace())
    {
        diagnostic
            .help("a key with anything but ASCII letters, digits, `-` and `_` goes in quotes, as in `\"ε\" = \"q1\"`")
    } else {
        diagnostic.help("write `key = value`, with text in quotes and lists in square brackets")
    }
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
    let marks = if written.len() >= 6 && (written.starts_with("\"\"\"") || written.starts_with("'''")) { 3 } else { 1 };
    let mut rest = &written[marks..written.len() - marks];
    rest = rest.strip_prefix('\n').unwrap_or(rest);
    let mut aligned = Text::default();
    loop {
        let plain = if written.starts_with('"') { rest.split('\\').next().unwrap_or(rest) } else { rest };
        let Some(after) = content.strip_prefix(plain) else { break };
        aligned.copy(text, plain);
        (content, rest) = (after, &rest[plain.len()..]);
        let len = match rest.as_bytes().get(1) {
            None => break,
            Some(byte) if byte.is_ascii_whitespace() => {
                rest = rest[1..].trim_ascii_start();
                continue;
            }
            Some(b'x') => 4,
            Some(b'u') => 6,
            Some(b'U') => 10,
            Some(_) => 2,
        };
        let (decoded, after) = content.split_at(content.chars().next().map_or(0, char::len_utf8));
        aligned.push(decoded, text.span(&rest[..len]));
        (content, rest) = (after, &rest[len..]);
    }
    if !content.is_empty() {
        aligned.push(content, text.span(rest));
    }
    aligned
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
            // A joiner can hold an emoji together.
            _ => self.string().map(|name| characters::name(name, |c| c == '\u{200D}')),
        }
    }

    pub fn key_name(&self) -> String {
        characters::name(&self.key, |c| c == '\u{200D}')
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
        match self.data {
            Data::Integer(number) if u64::try_from(number).is_ok_and(|number| number >= least) => {
                Ok(number.unsigned_abs())
            }
            _ => Err(self.must_be(&format!("a whole number, {least} or more"))),
        }
    }

    /// A number from 0 to `most`.
    pub fn number(&self, most: f64) -> Result<f64, Diagnostic> {
        let number = match self.data {
            Data::Integer(number) => number as f64,
            Data::Float(number) => number,
            _ => f64::NAN,
        };
        if (0.0..=most).contains(&number) {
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
