//! Automata exactly as JFLAP 6 and 7 save them, which is most of any class.
//!
//! This matches one fixed sequence of tags, which is many times quicker than parsing XML.
//!
//! Invariant: it gives the drawing that the XML reader gives, or else nothing. It reports no
//! fault: any other tag or order, an entity or a stray byte leaves the file to that reader.

use super::drawing::{Drawing, End, State, Transition, position};
use super::xml::Field;
use crate::model::Span;
use crate::syntax::text::Text;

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

#[cfg(test)]
pub mod tests {
    use super::*;
    use crate::syntax::read::jflap::xml::{self, Element};
    use crate::testing::*;

    /// A made-up file in JFLAP 7's layout.
    pub fn as_jflap_saves(rng: &mut Rng) -> String {
        let field = |rng: &mut Rng, name: &str| match ["", "a", "b", "a,b", "λ", " a", "é", "-", "'"][rng.usize(..9)]
        {
            "" if rng.bool() => format!("<{name}/>"),
            text => format!("<{name}>{text}</{name}>"),
        };
        let (has_stack, states) = (rng.u8(..4) == 0, rng.usize(1..4));
        let kind = format!("<type>{}</type>", if has_stack { "pda" } else { "fa" });
        let mut lines = ["<structure>", &kind, "<automaton>", "<!--The list of states.-->"].map(str::to_owned).to_vec();
        for id in 0..states {
            lines.extend([
                format!("<state id=\"{id}\" name=\"q{id}\">"),
                format!("<x>{}.0</x>", rng.u8(..)),
                "<y>-4.5</y>".into(),
            ]);
            lines.extend(rng.bool().then(|| field(rng, "label")));
            let marks = [(id == 0, "<initial/>"), (rng.bool(), "<final/>"), (true, "</state>")];
            lines.extend(marks.iter().filter(|(is_there, _)| *is_there).map(|(_, tag)| (*tag).to_owned()));
        }
        lines.push("<!--The list of transitions.-->".into());
        for _ in 0..rng.usize(..4) {
            let (from, to) = (rng.usize(..states), rng.usize(..states));
            lines.extend(["<transition>".into(), format!("<from>{from}</from>"), format!("<to>{to}</to>")]);
            lines.extend(rng.bool().then(|| "<controlx>7</controlx><controly>9</controly>".into()));
            lines.extend(
                ["read", "pop", "push"].iter().take(if has_stack { 3 } else { 1 }).map(|name| field(rng, name)),
            );
            lines.push("</transition>".into());
        }
        let body = lines.join(["&#13;\n\t\t", "\n\t"][rng.usize(..2)]);
        format!(
            "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?><!--Created with JFLAP 7.1.-->{body}</automaton></structure>"
        )
    }

    /// Whether the shortcut takes the file. Panics if it then differs from the XML reader.
    pub fn is_taken_rightly(file: &str) -> bool {
        let text = Text::whole(file);
        let Some(quick) = drawing(&text) else { return false };
        let document = xml::parse(&text).unwrap_or_else(|error| panic!("{} in {file:?}", error.message));
        let root = Element::root(&document, &text);
        assert_eq!(root.field_text("type"), Some(if quick.has_stack { "pda" } else { "fa" }));
        assert_eq!(quick, Drawing::classic(root, quick.has_stack), "{file:?}");
        true
    }

    #[test]
    fn the_shortcut_reads_as_the_xml_reader_does_or_not_at_all() {
        let pieces = [
            "&#13;",
            "&amp;",
            "&",
            "<",
            ">",
            "]]>",
            "\"",
            "'",
            "/",
            "--",
            "-",
            " ",
            "\n",
            "\t",
            "\r",
            "\u{1}",
            "\u{7f}",
            "\u{85}",
            "\u{fffe}",
            "x",
            "1",
            "<!--c-->",
            "<!-->",
            "<final/>",
            "<read>b</read>",
            "<name>n</name>",
            "<type>fa</type>",
            " name=\"m\"",
        ];
        let mut taken = 0;
        for_seeds(20, |rng| {
            let file = as_jflap_saves(rng);
            assert!(is_taken_rightly(&file), "{file}");
            for at in (0..=file.len()).filter(|&at| file.is_char_boundary(at)) {
                let (before, after) = file.split_at(at);
                let cut = [before, &after[after.ceil_char_boundary(rng.usize(1..12))..]].concat();
                let changed = pieces.iter().map(|piece| [before, piece, after].concat()).chain([cut]);
                taken += changed.filter(|changed| is_taken_rightly(changed)).count();
            }
        });
        assert!(taken > 5000, "only {taken} were taken");
    }
}
