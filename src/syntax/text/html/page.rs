//! Lays HTML out in lines of text.
//!
//! Invariant: whatever a browser would show is either in a line's text, or noted as unread there.

use super::formula::{self, WIRIS_END, WIRIS_START};
use super::inline_tex::from_tex;
use super::mathml;
use super::tokens::{Tag, Token, text_in, tokens};

const BREAKS: [&str; 15] =
    ["br", "p", "div", "li", "pre", "h1", "h2", "h3", "h4", "h5", "h6", "table", "hr", "blockquote", "dd"];
const UNSEEN: [&str; 4] = ["head", "title", "script", "style"];
/// Second copies of a formula, by Canvas and KaTeX, and Canvas's remarks for screen readers.
const UNSEEN_CLASSES: [&str; 3] = ["hidden-readable", "katex-html", "screenreader-only"];
/// In the address of a file that was uploaded to Canvas, Moodle or Blackboard.
const UPLOADS: [&str; 4] = ["/files/", "@@PLUGINFILE@@", "/pluginfile.php/", "/bbcswebdav/"];
const UNKNOWN_FORMULA: &str = "a formula";

#[derive(Debug, Default)]
pub struct Line {
    pub text: String,
    /// The first thing on the line that could not be put into text, such as `a picture`.
    pub unread: Option<&'static str>,
}

/// Whether `q<sub>0</sub>` is `q_{0}` or `q0`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Subscripts {
    Marked,
    Joined,
}

pub fn lines(html: &str, subscripts: Subscripts) -> Vec<Line> {
    let tokens = tokens(html);
    let mut page = Page { done: Vec::new(), line: Line::default(), subscripts, in_row: false, follows_drawing: false };
    let mut rest = tokens.as_slice();
    while let Some((token, after)) = rest.split_first() {
        rest = after;
        match token {
            Token::Text(text) => page.text(text),
            Token::Close(name) => page.close(name),
            Token::Open(tag) => {
                let (inside, from_end_tag) = after.split_at(tag.inside.min(after.len()));
                match page.element(tag, inside) {
                    Content::Done => rest = from_end_tag,
                    Content::Text => page.open(&tag.name),
                }
            }
        }
    }
    page.end_line();
    page.done
}

/// What is left to do with the inside of an element.
enum Content {
    /// It has been shown whole, or shows nothing.
    Done,
    /// It is to be read as ordinary text.
    Text,
}

struct Page {
    done: Vec<Line>,
    line: Line,
    subscripts: Subscripts,
    in_row: bool,
    /// The last thing shown was the drawing of a formula.
    follows_drawing: bool,
}

impl Page {
    fn element(&mut self, tag: &Tag, inside: &[Token]) -> Content {
        if tag.has_class(&UNSEEN_CLASSES) {
            return Content::Done;
        }
        // It may have been taken back, or be a grammar's `<S>` that was not escaped.
        if is_struck_out(tag) {
            self.line.unread.get_or_insert("struck-out text");
        }
        if let Some(formula) = formula::drawn_by(tag) {
            self.write(&formula);
            self.follows_drawing = true;
        } else if tag.name == "math" && inside.is_empty() {
            // It may just never have been closed.
            self.unread(UNKNOWN_FORMULA);
        } else if tag.name == "math" {
            self.formula(mathml::text(inside));
        } else if is_tex_script(tag) {
            // MathJax keeps a formula's source right behind its drawing, if there is one.
            if self.follows_drawing {
                self.follows_drawing = false;
            } else {
                self.write(&from_tex(&text_in(inside)));
            }
        } else if let Some(what) = embedded(tag) {
            self.unread(what);
        } else if !UNSEEN.contains(&tag.name.as_str()) {
            return Content::Text;
        }
        Content::Done
    }

    fn open(&mut self, name: &str) {
        match name {
            "sup" => self.write("^{"),
            "sub" if self.subscripts == Subscripts::Marked => self.write("_{"),
            "tr" => {
                self.in_row = true;
                self.end_line();
            }
            _ if BREAKS.contains(&name) && !self.in_row => self.end_line(),
            _ => {}
        }
    }

    fn close(&mut self, name: &str) {
        match name {
            "sup" => self.end_script("^{"),
            "sub" if self.subscripts == Subscripts::Marked => self.end_script("_{"),
            "td" | "th" => self.write("\t"),
            "tr" => {
                self.in_row = false;
                if self.line.text.ends_with('\t') {
                    self.line.text.pop();
                }
                self.end_line();
            }
            // `<br/>` is one break.
            "br" | "hr" => {}
            _ if BREAKS.contains(&name) && !self.in_row => self.end_line(),
            _ => {}
        }
    }

    /// Editors leave empty subscripts and superscripts behind, and let them take in the next space.
    fn end_script(&mut self, opening: &str) {
        let text = &mut self.line.text;
        let spaces = text.split_off(text.trim_end().len());
        if text.ends_with(opening) {
            text.truncate(text.len() - opening.len());
        } else {
            text.push('}');
        }
        if !spaces.is_empty() {
            text.push(' ');
        }
    }

    fn text(&mut self, text: &str) {
        let starts_cell = self.line.text.is_empty() || self.line.text.ends_with('\t');
        // In a row, such space only lays out the markup.
        if self.in_row && text.trim_ascii().is_empty() && (starts_cell || text.contains('\n')) {
            return;
        }
        let mut rest = text;
        while let Some(start) = rest.find(WIRIS_START) {
            self.write(&rest[..start]);
            rest = &rest[start..];
            let end = match rest.find(WIRIS_END) {
                Some(at) => at + WIRIS_END.len(),
                None => rest.len(),
            };
            self.formula(formula::from_mathml(&rest[..end]));
            rest = &rest[end..];
        }
        self.write(rest);
    }

    fn formula(&mut self, text: Option<String>) {
        match text {
            Some(text) => self.write(&text),
            None => self.unread(UNKNOWN_FORMULA),
        }
    }

    fn unread(&mut self, what: &'static str) {
        self.line.unread.get_or_insert(what);
        // It belongs with what is above it, even if a heading comes right after.
        if self.line.text.trim_end().is_empty() && !self.in_row {
            self.end_line();
        }
    }

    fn write(&mut self, text: &str) {
        self.follows_drawing &= text.trim().is_empty();
        for (index, part) in text.split('\n').enumerate() {
            if index > 0 {
                self.end_line();
            }
            self.line.text.push_str(part);
        }
    }

    fn end_line(&mut self) {
        self.done.push(std::mem::take(&mut self.line));
    }
}

fn is_struck_out(tag: &Tag) -> bool {
    let is_styled_so = tag.attribute("style").unwrap_or("").contains("line-through");
    is_styled_so || matches!(tag.name.as_str(), "s" | "strike" | "del")
}

fn is_tex_script(tag: &Tag) -> bool {
    tag.name == "script" && tag.attribute("type").unwrap_or("").starts_with("math/tex")
}

fn is_upload(address: &str) -> bool {
    UPLOADS.iter().any(|part| address.contains(part))
}

/// What to call an element that shows something other than text.
fn embedded(tag: &Tag) -> Option<&'static str> {
    match tag.name.as_str() {
        "img" if tag.attribute("data-mathml").is_some() => Some(UNKNOWN_FORMULA),
        "img" | "image" | "imagedata" | "svg" | "canvas" => Some("a picture"),
        "video" | "audio" => Some("a recording"),
        "iframe" | "object" | "embed" | "applet" => Some("an embedded object"),
        "a" if tag.has_class(&["instructure_inline_media_comment"]) => Some("a recording"),
        "a" if tag.attribute("data-bbfile").is_some() => Some("an attached file"),
        "a" if tag.attribute("href").is_some_and(is_upload) => Some("an attached file"),
        _ => None,
    }
}
