//! Bytes to text: the one place where encodings and line ends are dealt with.

use std::io::Read;
use std::path::Path;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use memchr::memchr;

use crate::model::{Code, Diagnostic, Limit, Limits, Source};

/// A file's text, and a warning if its encoding had to be guessed.
#[derive(Clone, Debug)]
pub struct Decoded {
    pub source: Source,
    pub warning: Option<Diagnostic>,
}

pub fn unreadable(name: &str, error: &dyn std::fmt::Display) -> Diagnostic {
    let cause = error.to_string();
    let cause = cause.split(" (os error").next().unwrap_or(&cause).to_lowercase();
    Diagnostic::error(Code::Unreadable, format!("cannot read `{name}`: {cause}")).in_file(name)
}

/// Reads all of `input`, but no further than it takes to see that it is past `limit`.
pub fn read_limited(input: impl Read, name: &str, limit: Limit, limits: &Limits) -> Result<Vec<u8>, Diagnostic> {
    let mut bytes = Vec::with_capacity(16 * 1024);
    input
        .take(limits.get(limit).saturating_add(1))
        .read_to_end(&mut bytes)
        .map_err(|error| unreadable(name, &error))?;
    match limits.check(limit, bytes.len() as u64, "this file") {
        Ok(()) => Ok(bytes),
        // "This is a photo" helps more than "this is too large".
        Err(error) => {
            Err(document_kind(&bytes).filter(|_| limit == Limit::FileBytes).map_or(error, not_text).in_file(name))
        }
    }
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
    let mut warning = None;
    let text = match Encoding::for_bom(&bytes).map(|(encoding, _)| encoding).or_else(|| utf16_without_mark(&bytes)) {
        Some(encoding) => {
            let (text, _, damaged) = encoding.decode(&bytes);
            if damaged {
                let message = format!("this file is marked as {}, but some of its bytes are not", encoding.name());
                return Err(Diagnostic::error(Code::NotText, message).help("save it again as UTF-8").in_file(name));
            }
            text.into_owned()
        }
        None => String::from_utf8(bytes).unwrap_or_else(|error| {
            let (text, guess) = legacy_text(error.as_bytes());
            warning = guess.map(|encoding| {
                let first = text.find(|c: char| !c.is_ascii()).unwrap_or(0);
                let source = Source::new(name, unify_line_ends(text.clone()));
                let at = unify_line_ends(text[..first].to_owned()).len();
                Diagnostic::warning(
                    Code::GuessedEncoding,
                    format!("this file is not UTF-8, so it was read as {}", encoding.name()),
                )
                .label((at..at + 1).into(), "the first character that depends on the guess")
                .help("if that is not the character you typed, save the file as UTF-8")
                .locate(&source)
            });
            text
        }),
    };
    if memchr(0, &text.as_bytes()[..text.len().min(4096)]).is_some() {
        return Err(not_text("a binary file").in_file(name));
    }
    Ok(Decoded { source: Source::new(name, unify_line_ends(text)), warning })
}

/// Decodes by the encoding that an XML prolog declares, or else by a guess, which is returned.
pub fn legacy_text(bytes: &[u8]) -> (String, Option<&'static Encoding>) {
    let prolog = String::from_utf8_lossy(&bytes[..bytes.len().min(100)]);
    let label =
        prolog.strip_prefix("<?xml").and_then(|prolog| prolog.split("encoding=").nth(1)?.split(['"', '\'']).nth(1));
    let declared =
        label.and_then(|label| Encoding::for_label(label.as_bytes())).filter(|encoding| encoding.is_single_byte());
    let encoding = declared.unwrap_or_else(|| {
        // In the Greek code page ε and λ are the bytes that the Western ones use for å and ë,
        // and a lone letter gives a detector nothing to go on.
        let alone = |at: usize| {
            [at.wrapping_sub(1), at + 1]
                .iter()
                .all(|&at| !bytes.get(at).is_some_and(|b| b.is_ascii_alphabetic() || !b.is_ascii()))
        };
        if bytes.iter().enumerate().any(|(at, byte)| matches!(byte, 0xE5 | 0xEB) && alone(at)) {
            return encoding_rs::WINDOWS_1253;
        }
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(&bytes[..bytes.len().min(1 << 16)], bytes.len() <= 1 << 16);
        detector.guess(None, Utf8Detection::Deny)
    });
    (encoding.decode_without_bom_handling(bytes).0.into_owned(), declared.is_none().then_some(encoding))
}

/// Homework is mostly ASCII, so in UTF-16 most of the even or of the odd bytes are zero.
fn utf16_without_mark(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(64)];
    let zeros = |offset: usize| head.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if odd * 4 > head.len() && even * 8 < head.len() => Some(UTF_16LE),
        (even, odd) if even * 4 > head.len() && odd * 8 < head.len() => Some(UTF_16BE),
        _ => None,
    }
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
    let (mut plain, mut done) = (String::with_capacity(text.len()), 0);
    for at in memchr::memchr_iter(b'\r', text.as_bytes()) {
        plain.push_str(&text[done..at]);
        done = at + 1;
        if !matches!(text.as_bytes()[done..], [b'\n', ..] | [b'\r', b'\n', ..]) {
            plain.push('\n');
        }
    }
    plain + &text[done..]
}

/// What a file is, if its first bytes show that it is no text.
fn document_kind(bytes: &[u8]) -> Option<&'static str> {
    const SIGNATURES: [(&[u8], &str); 12] = [
        (b"%PDF-", "a PDF"),
        (b"\x89PNG", "a picture"),
        (b"\xFF\xD8\xFF", "a photo"),
        (b"GIF87a", "a picture"),
        (b"GIF89a", "a picture"),
        (b"II*\0", "a picture"),
        (b"MM\0*", "a picture"),
        (b"{\\rtf", "a rich-text (RTF) document"),
        (b"\xD0\xCF\x11\xE0", "a Word or other Office document"),
        (b"\x1F\x8B", "a gzip archive"),
        (b"Rar!\x1A", "a RAR archive"),
        (b"7z\xBC\xAF", "a 7-Zip archive"),
    ];
    let holds = |mark: &[u8]| bytes[..bytes.len().min(1 << 16)].windows(mark.len()).any(|window| window == mark);
    if bytes.starts_with(b"PK\x03\x04") {
        let kinds: [(&[u8], &str); 4] = [
            (b"word/", "a Word document"),
            (b"xl/", "an Excel workbook"),
            (b"ppt/", "a PowerPoint file"),
            (b"opendocument", "an OpenDocument file"),
        ];
        return Some(kinds.iter().find(|(mark, _)| holds(mark)).map_or("a zip archive", |(_, kind)| kind));
    }
    if (bytes.first() == Some(&0) && bytes.get(4..8) == Some(b"ftyp"))
        || (bytes.starts_with(b"RIFF") && bytes.get(8..12) == Some(b"WEBP"))
    {
        return Some("a photo");
    }
    SIGNATURES.iter().find(|(signature, _)| bytes.starts_with(signature)).map(|(_, kind)| *kind)
}

pub fn not_text(kind: &str) -> Diagnostic {
    Diagnostic::error(Code::NotText, format!("this is {kind}; hand in a JFLAP file or a plain-text file instead"))
        .help("type the automaton, grammar or regex in a text editor and save it as .txt, or draw it in JFLAP")
}
