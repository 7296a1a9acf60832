//! Automata exactly as JFLAP 6 and 7 save them, which is most of any class.
//!
//! This matches one fixed sequence of tags, in a tenth of the time that parsing XML takes.
//!
//! Invariant: it gives the drawing that the XML reader gives, or else nothing. It reports no
//! fault: any other tag or order, an entity or a stray byte leaves the file to that reader.

use super::drawing::{Drawing, End, State, Transition, position};
use super::xml::Field;
use crate::model::Span;
use crate::syntax::Text;

pub fn drawing<'d>(text: &'d Text<'d>) -> Option<Drawing<'d>> {
    let mut file = Cursor { text, all: text.as_str(), at: 0 };
    file.take("<?xml version=\"1.0\" encoding=\"UTF-8\"")?;
    file.take(" standalone=\"no\"");
    file.take("?>")?;
    file.comment();
    file.indentation();
    file.tag("<structure>")?;
    let has_stack = match file.field("<type", "</type>")??.text {
        "fa" => false,
        "pda" => true,
        _ => return None,
    };
    file.tag("<automaton>")?;
    // JFLAP spends some ninety bytes on a state or a move.
    let room = (file.all.len() / 90).min(256);
    let mut drawing =
        Drawing { has_stack, states: Vec::with_capacity(room / 2), transitions: Vec::with_capacity(room) };
    file.comment().inspect(|()| file.line_end());
    while file.sees("<state ") {
        drawing.states.push(file.state()?);
    }
    file.comment().inspect(|()| file.line_end());
    while file.sees("<transition>") {
        drawing.transitions.push(file.transition()?);
    }
    file.tag("</automaton>")?;
    file.take("</structure>")?;
    file.all[file.at..].bytes().all(|byte| byte == b'\n').then_some(drawing)
}

#[derive(Clone, Copy)]
struct Cursor<'d> {
    text: &'d Text<'d>,
    all: &'d str,
    at: usize,
}

// Inlining turns each comparison with a tag into one with a constant.
impl<'d> Cursor<'d> {
    #[inline(always)]
    fn sees(&self, expected: &str) -> bool {
        self.all.as_bytes()[self.at..].starts_with(expected.as_bytes())
    }

    #[inline(always)]
    fn take(&mut self, expected: &str) -> Option<()> {
        self.sees(expected).then(|| self.at += expected.len())
    }

    /// Takes a tag and the line end after it, and gives the span from `start` to the tag's end.
    #[inline(always)]
    fn closing(&mut self, start: usize, tag: &str) -> Option<Span> {
        self.take(tag)?;
        let span = self.text.span_at(start..self.at);
        self.line_end();
        Some(span)
    }

    #[inline(always)]
    fn line_end(&mut self) {
        self.take("&#13;");
        self.indentation();
    }

    #[inline(always)]
    fn tag(&mut self, tag: &str) -> Option<()> {
        self.closing(self.at, tag).map(drop)
    }

    #[inline(always)]
    fn indentation(&mut self) {
        while matches!(self.all.as_bytes().get(self.at), Some(b'\n' | b'\t' | b' ')) {
            self.at += 1;
        }
    }

    /// Text in which XML changes and forbids nothing. The characters that it forbids above ASCII start with 0xEF.
    #[inline(always)]
    fn plain(&mut self) -> &'d str {
        let is_plain = |byte: &u8| !matches!(byte, ..b' ' | b'<' | b'>' | b'&' | b'"' | 0xEF);
        let start = self.at;
        while self.all.as_bytes().get(self.at).is_some_and(is_plain) {
            self.at += 1;
        }
        &self.all[start..self.at]
    }

    fn comment(&mut self) -> Option<()> {
        let mut ahead = *self;
        ahead.take("<!--")?;
        ahead.plain().strip_suffix("--").filter(|comment| !comment.as_bytes().contains(&b'-'))?;
        ahead.take(">").map(|()| *self = ahead)
    }

    /// `Some(None)` if the field is not here, and `None` if it is but is not plain.
    #[inline(always)]
    fn field(&mut self, open: &str, close: &str) -> Option<Option<Field<'d>>> {
        let start = self.at;
        if self.take(open).is_none() {
            return Some(None);
        }
        let (text, close) = if self.take(">").is_some() { (self.plain(), close) } else { ("", "/>") };
        Some(Some(Field::plain(text, self.closing(start, close)?, self.text)))
    }

    fn state(&mut self) -> Option<State<'d>> {
        let start = self.at;
        self.take("<state id=\"")?;
        let id = Some(self.plain());
        let name = self.take("\" name=\"").map(|()| self.plain());
        self.tag("\">")?;
        let (x, y) = (self.field("<x", "</x>")??, self.field("<y", "</y>")??);
        self.field("<label", "</label>")?;
        let (initial, accepting) = (self.tag("<initial/>").is_some(), self.tag("<final/>").is_some());
        let position = position(Some(x.text), Some(y.text));
        Some(State { id, name, initial, accepting, position, span: self.closing(start, "</state>")? })
    }

    fn transition(&mut self) -> Option<Transition<'d>> {
        let start = self.at;
        self.tag("<transition>")?;
        let end = |field: Field<'d>| End { id: Some(field.text), span: field.span };
        let (from, to) = (end(self.field("<from", "</from>")??), end(self.field("<to", "</to>")??));
        self.field("<controlx", "</controlx>")?;
        self.field("<controly", "</controly>")?;
        let read = self.field("<read", "</read>")?;
        let (pop, push) = (self.field("<pop", "</pop>")?, self.field("<push", "</push>")?);
        Some(Transition { from, to, read, pop, push, span: self.closing(start, "</transition>")? })
    }
}
