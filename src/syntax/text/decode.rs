//! Bytes to text: the one place where encodings and line ends are dealt with.

use std::io::Read;
use std::path::Path;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use memchr::memchr;

use super::signature::document_kind;
use crate::model::{Code, Diagnostic, Limit, Limits, Source};

/// Most answers fit in this, and so are read without growing the buffer.
const USUAL_BYTES: usize = 16 * 1024;

/// How many bytes are looked at: for a zero, an XML prolog, the zeros of UTF-16, and a guess at the encoding.
const BINARY_HEAD: usize = 4096;
const PROLOG_HEAD: usize = 100;
const UTF_16_HEAD: usize = 64;
const GUESSING_HEAD: usize = 1 << 16;

/// ε and λ in the Greek code page. The Western ones use these bytes for å and ë.
const GREEK_EMPTY_WORDS: [u8; 2] = [0xE5, 0xEB];

/// A file's text, and a warning if its encoding had to be guessed.
#[derive(Clone, Debug)]
pub struct Decoded {
    pub source: Source,
    pub warning: Option<Diagnostic>,
}

pub fn unreadable(name: &str, error: &dyn std::fmt::Display) -> Diagnostic {
    // The system's number for an error means nothing to a student.
    let cause = error.to_string();
    let cause = cause.split(" (os error").next().unwrap_or(&cause).to_lowercase();
    Diagnostic::error(Code::Unreadable, format!("cannot read `{name}`: {cause}")).in_file(name)
}

/// Reads all of `input`, but no further than it takes to see that it is past `limit`.
pub fn read_limited(input: impl Read, name: &str, limit: Limit, limits: &Limits) -> Result<Vec<u8>, Diagnostic> {
    let mut bytes = Vec::with_capacity(USUAL_BYTES);
    let mut limited = input.take(limits.get(limit).saturating_add(1));
    limited.read_to_end(&mut bytes).map_err(|error| unreadable(name, &error))?;
    let Err(too_large) = limits.check(limit, bytes.len() as u64, "this file") else { return Ok(bytes) };
    // "This is a photo" helps more than "this is too large".
    if limit == Limit::FileBytes
        && let Some(kind) = document_kind(&bytes)
    {
        return Err(not_text(kind).in_file(name));
    }
    Err(too_large.in_file(name))
}

pub fn read_file(path: &Path, name: &str, limits: &Limits) -> Result<Decoded, Diagnostic> {
    let file = std::fs::File::open(path).map_err(|error| unreadable(name, &error))?;
    decode(read_limited(file, name, Limit::FileBytes, limits)?, name)
}

/// Goes by a byte-order mark, then UTF-16's zeros, then strict UTF-8, and only then guesses.
pub fn decode(bytes: Vec<u8>, name: &str) -> Result<Decoded, Diagnostic> {
    if let Some(kind) = document_kind(&bytes) {
        return Err(not_text(kind).in_file(name));
    }
    let (text, guess) = match marked_encoding(&bytes) {
        Some(encoding) => (marked_text(&bytes, encoding, name)?, None),
        None => match String::from_utf8(bytes) {
            Ok(text) => (text, None),
            Err(error) => legacy_text(error.as_bytes()),
        },
    };
    if memchr(0, head(text.as_bytes(), BINARY_HEAD)).is_some() {
        return Err(not_text("a binary file").in_file(name));
    }
    let warning = guess.map(|encoding| guessed_encoding(&text, encoding, name));
    Ok(Decoded { source: Source::new(name, unify_line_ends(text)), warning })
}

fn head(bytes: &[u8], most: usize) -> &[u8] {
    &bytes[..bytes.len().min(most)]
}

fn marked_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    match Encoding::for_bom(bytes) {
        Some((encoding, _)) => Some(encoding),
        None => utf16_without_mark(bytes),
    }
}

/// Homework is mostly ASCII, so in UTF-16 most of the even or of the odd bytes are zero.
fn utf16_without_mark(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = head(bytes, UTF_16_HEAD);
    let mut zeros = [0; 2];
    for (at, &byte) in head.iter().enumerate() {
        zeros[at % 2] += usize::from(byte == 0);
    }
    // More than half of the one sort, and under a quarter of the other.
    match zeros {
        [even, odd] if odd * 4 > head.len() && even * 8 < head.len() => Some(UTF_16LE),
        [even, odd] if even * 4 > head.len() && odd * 8 < head.len() => Some(UTF_16BE),
        _ => None,
    }
}

fn marked_text(bytes: &[u8], encoding: &'static Encoding, name: &str) -> Result<String, Diagnostic> {
    let (text, _, is_damaged) = encoding.decode(bytes);
    if is_damaged {
        let message = format!("this file is marked as {}, but some of its bytes are not", encoding.name());
        return Err(Diagnostic::error(Code::NotText, message).help("save it again as UTF-8").in_file(name));
    }
    Ok(text.into_owned())
}

/// `text` still has the file's own line ends, while places are counted in unified ones.
fn guessed_encoding(text: &str, encoding: &'static Encoding, name: &str) -> Diagnostic {
    let first_guessed = text.find(|c: char| !c.is_ascii()).unwrap_or(0);
    let at = unify_line_ends(text[..first_guessed].to_owned()).len();
    let source = Source::new(name, unify_line_ends(text.to_owned()));
    let message = format!("this file is not UTF-8, so it was read as {}", encoding.name());
    Diagnostic::warning(Code::GuessedEncoding, message)
        .label((at..at + 1).into(), "the first character that depends on the guess")
        .help("if that is not the character you typed, save the file as UTF-8")
        .locate(&source)
}

/// Decodes by the encoding that an XML prolog declares, or else by a guess, which is returned.
pub fn legacy_text(bytes: &[u8]) -> (String, Option<&'static Encoding>) {
    if let Some(declared) = declared_encoding(bytes) {
        return (declared.decode_without_bom_handling(bytes).0.into_owned(), None);
    }
    let guess = likeliest_encoding(bytes);
    (guess.decode_without_bom_handling(bytes).0.into_owned(), Some(guess))
}

/// Only a single-byte one is believed. A file that says UTF-8 and comes here is wrong about itself.
fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let prolog = String::from_utf8_lossy(head(bytes, PROLOG_HEAD));
    let attributes = prolog.strip_prefix("<?xml")?;
    let value = attributes.split("encoding=").nth(1)?;
    let label = value.split(['"', '\'']).nth(1)?;
    let encoding = Encoding::for_label(label.as_bytes())?;
    if encoding.is_single_byte() { Some(encoding) } else { None }
}

fn likeliest_encoding(bytes: &[u8]) -> &'static Encoding {
    // A lone letter gives a detector nothing to go on, and in homework it is far likelier to be the empty word.
    for (at, byte) in bytes.iter().enumerate() {
        if GREEK_EMPTY_WORDS.contains(byte) && stands_alone(bytes, at) {
            return encoding_rs::WINDOWS_1253;
        }
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let is_whole_file = bytes.len() <= GUESSING_HEAD;
    detector.feed(head(bytes, GUESSING_HEAD), is_whole_file);
    detector.guess(None, Utf8Detection::Deny)
}

/// Whether neither neighbour of a byte may be a letter.
fn stands_alone(bytes: &[u8], at: usize) -> bool {
    let neighbours = [bytes[..at].last(), bytes.get(at + 1)];
    neighbours.into_iter().flatten().all(|byte| byte.is_ascii() && !byte.is_ascii_alphabetic())
}

fn unify_line_ends(text: String) -> String {
    let mut text = if memchr(b'\r', text.as_bytes()).is_some() { without_returns(&text) } else { text };
    if !text.is_ascii() {
        text = text.replace(['\u{85}', '\u{2028}', '\u{2029}'], "\n");
    }
    // DOS editors end a file with Ctrl-Z.
    text.truncate(text.trim_end_matches('\u{1a}').len());
    text
}

/// One or two returns before a line feed are dropped, and any other return ends a line.
fn without_returns(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    let mut done = 0;
    for at in memchr::memchr_iter(b'\r', text.as_bytes()) {
        plain.push_str(&text[done..at]);
        done = at + 1;
        if !matches!(text.as_bytes()[done..], [b'\n', ..] | [b'\r', b'\n', ..]) {
            plain.push('\n');
        }
    }
    plain + &text[done..]
}

pub fn not_text(kind: &str) -> Diagnostic {
    Diagnostic::error(Code::NotText, format!("this is {kind}; hand in a JFLAP file or a plain-text file instead"))
        .help("type the automaton, grammar or regex in a text editor and save it as .txt, or draw it in JFLAP")
}
