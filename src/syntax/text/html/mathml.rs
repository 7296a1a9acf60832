//! Presentation MathML as the line of text that it shows.
//!
//! Only what an answer can be written with is known. A fraction or a root has no such line.

use super::inline_tex::from_tex;
use super::tokens::{Tag, Token, text_in};

/// Each level copies the text of those within it, so this keeps the work linear.
const DEEPEST: usize = 100;

const TEX_ENCODINGS: [&str; 3] = ["application/x-tex", "TeX", "LaTeX"];

/// An element whose end tag is still to come.
struct Unclosed<'t> {
    tag: &'t Tag,
    /// What the elements before it in its parent show.
    siblings: Vec<String>,
}

/// `None` if the markup is broken, or has an element that is not known.
pub fn text(tokens: &[Token]) -> Option<String> {
    if let Some(source) = tex_annotation(tokens) {
        return Some(from_tex(&source));
    }
    let mut open: Vec<Unclosed<'_>> = Vec::new();
    // What the children of the innermost open element show.
    let mut parts = Vec::new();
    let mut rest = tokens.iter();
    while let Some(token) = rest.next() {
        match token {
            // It shows nothing, so it is passed over up to and with its end tag.
            Token::Open(tag) if tag.name.starts_with("annotation") => _ = rest.nth(tag.inside),
            Token::Open(_) if open.len() == DEEPEST => return None,
            Token::Open(tag) => open.push(Unclosed { tag, siblings: std::mem::take(&mut parts) }),
            Token::Close(name) => {
                let Unclosed { tag, siblings } = open.pop()?;
                if tag.name != *name {
                    return None;
                }
                let shown = element(tag, &parts)?;
                parts = siblings;
                parts.push(shown);
            }
            Token::Text(text) if !text.trim_ascii().is_empty() => parts.push(text.replace('\n', " ")),
            // Blank text shows in a leaf. Anywhere else it only lays out the markup.
            Token::Text(_) => {
                if let Some(parent) = open.last()
                    && is_leaf(parent.tag)
                {
                    parts.push(" ".to_owned());
                }
            }
        }
    }
    if open.is_empty() { Some(parts.concat()) } else { None }
}

/// The TeX that the whole formula was made from, if it comes along.
fn tex_annotation(tokens: &[Token]) -> Option<String> {
    let mut tags = tokens.iter().enumerate().filter_map(|(at, token)| match token {
        Token::Open(tag) if tag.name != "math" => Some((at, tag)),
        _ => None,
    });
    let (start, whole) = tags.next()?;
    if whole.name != "semantics" {
        return None;
    }
    let mut last_tex = None;
    for (at, tag) in tags {
        // Something follows the `semantics`, so its annotation is of only a part.
        if at > start + whole.inside {
            return None;
        }
        if tag.name == "annotation" && TEX_ENCODINGS.contains(&tag.attribute("encoding").unwrap_or("")) {
            last_tex = Some(at + 1..at + 1 + tag.inside);
        }
    }
    Some(text_in(tokens.get(last_tex?)?))
}

fn is_leaf(tag: &Tag) -> bool {
    matches!(tag.name.as_str(), "mi" | "mn" | "mo" | "mtext")
}

/// What an element shows, given what its children do.
fn element(tag: &Tag, parts: &[String]) -> Option<String> {
    Some(match (tag.name.as_str(), parts) {
        _ if tag.attribute("linebreak") == Some("newline") => format!("\n{}", parts.concat()),
        _ if is_leaf(tag) => parts.concat(),
        ("math" | "semantics" | "mrow" | "mstyle" | "mpadded" | "mtd", _) => parts.concat(),
        ("mspace" | "mphantom", _) => " ".to_owned(),
        ("mtr", _) => parts.join(" "),
        ("mtable", _) => parts.join("\n"),
        ("mfenced", _) => fenced(tag, parts),
        ("msub", [base, index]) => format!("{base}_{{{index}}}"),
        ("msup", [base, power]) => format!("{base}{}", raised(power)),
        ("msubsup", [base, index, power]) => format!("{base}_{{{index}}}{}", raised(power)),
        ("mover", [arrow, label]) if matches!(arrow.trim(), "→" | "⟶") => format!(" -{label}-> "),
        _ => return None,
    })
}

/// A prime is raised already.
fn raised(power: &str) -> String {
    if power.chars().all(|c| matches!(c, '\'' | '′' | '″')) { power.to_owned() } else { format!("^{{{power}}}") }
}

/// The last of the separators serves for all the gaps that are left.
fn fenced(tag: &Tag, parts: &[String]) -> String {
    let mut separators = tag.attribute("separators").unwrap_or(",").chars().filter(|c| !c.is_whitespace());
    let mut separator = None;
    let mut shown = tag.attribute("open").unwrap_or("(").to_owned();
    for part in parts {
        shown.extend(separator);
        shown.push_str(part);
        separator = separators.next().or(separator);
    }
    shown + tag.attribute("close").unwrap_or(")")
}
