//! Automata exactly as JFLAP 6 and 7 save them, which is most of any class.
//!
//! This matches one fixed sequence of tags, which is many times quicker than parsing XML.
//!
//! Invariant: it gives the drawing that the XML reader gives, or else nothing. It reports no
//! fault: any other tag or order, an entity or a stray byte leaves the file to that reader.

use super::drawing::{Drawing, End, Machine, State, Transition, position};
use super::xml::Field;
use crate::model::Span;
use crate::syntax::text::Text;

/// JFLAP spends about this on a state or a move.
const BYTES_PER_PART: usize = 90;
/// No more room than for this many is set aside on a guess.
const MOST_PARTS_EXPECTED: usize = 256;

pub fn drawing<'d>(text: &'d Text<'d>) -> Option<Drawing<'d>> {
    let mut file = Cursor { text, all: text.as_str(), at: 0 };
    file.prolog()?;
    file.tag("<structure>")?;
    let machine = match file.required_field("<type", "</type>")?.text {
        "fa" => Machine::Finite,
        "pda" => Machine::Pushdown,
        _ => return None,
    };
    file.tag("<automaton>")?;

    let parts = (file.all.len() / BYTES_PER_PART).min(MOST_PARTS_EXPECTED);
    let mut states = Vec::with_capacity(parts / 2);
    file.skip_comment_line();
    while file.sees("<state ") {
        states.push(file.state()?);
    }
    let mut transitions = Vec::with_capacity(parts);
    file.skip_comment_line();
    while file.sees("<transition>") {
        transitions.push(file.transition()?);
    }

    file.tag("</automaton>")?;
    file.take("</structure>")?;
    if file.all[file.at..].bytes().any(|byte| byte != b'\n') {
        return None;
    }
    Some(Drawing { machine, states, transitions })
}

/// Whether XML neither changes nor forbids this byte. The characters that it forbids above ASCII start with 0xEF.
#[inline(always)]
fn is_plain(byte: u8) -> bool {
    !matches!(byte, ..b' ' | b'<' | b'>' | b'&' | b'"' | 0xEF)
}

/// A method gives `None` if the file does not go on as expected.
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
        if !self.sees(expected) {
            return None;
        }
        self.at += expected.len();
        Some(())
    }

    /// Takes what need not be there.
    #[inline(always)]
    fn skip(&mut self, optional: &str) {
        if self.sees(optional) {
            self.at += optional.len();
        }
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
        self.skip("&#13;");
        self.indentation();
    }

    #[inline(always)]
    fn tag(&mut self, tag: &str) -> Option<()> {
        self.take(tag)?;
        self.line_end();
        Some(())
    }

    #[inline(always)]
    fn indentation(&mut self) {
        while matches!(self.all.as_bytes().get(self.at), Some(b'\n' | b'\t' | b' ')) {
            self.at += 1;
        }
    }

    /// Takes all the text in which XML changes and forbids nothing.
    #[inline(always)]
    fn plain(&mut self) -> &'d str {
        let start = self.at;
        while let Some(&byte) = self.all.as_bytes().get(self.at)
            && is_plain(byte)
        {
            self.at += 1;
        }
        &self.all[start..self.at]
    }

    fn prolog(&mut self) -> Option<()> {
        self.take("<?xml version=\"1.0\" encoding=\"UTF-8\"")?;
        self.skip(" standalone=\"no\"");
        self.take("?>")?;
        if let Some(after) = self.after_comment() {
            *self = after;
        }
        self.indentation();
        Some(())
    }

    fn skip_comment_line(&mut self) {
        if let Some(after) = self.after_comment() {
            *self = after;
            self.line_end();
        }
    }

    /// XML has rules for dashes in a comment, so one that has any is left to the XML reader.
    fn after_comment(mut self) -> Option<Self> {
        self.take("<!--")?;
        let comment = self.plain().strip_suffix("--")?;
        if comment.as_bytes().contains(&b'-') {
            return None;
        }
        self.take(">")?;
        Some(self)
    }

    /// `open` is the start tag without its `>`, since an empty field may be saved as `<read/>`.
    #[inline(always)]
    fn required_field(&mut self, open: &str, close: &str) -> Option<Field<'d>> {
        let start = self.at;
        self.take(open)?;
        if !self.sees(">") {
            let span = self.closing(start, "/>")?;
            return Some(Field::plain("", span, self.text));
        }
        self.at += ">".len();
        let text = self.plain();
        let span = self.closing(start, close)?;
        Some(Field::plain(text, span, self.text))
    }

    /// `Some(None)` if the field is not here, and `None` if it is but is not plain.
    #[inline(always)]
    fn optional_field(&mut self, open: &str, close: &str) -> Option<Option<Field<'d>>> {
        if !self.sees(open) {
            return Some(None);
        }
        self.required_field(open, close).map(Some)
    }

    fn state(&mut self) -> Option<State<'d>> {
        let start = self.at;
        self.take("<state id=\"")?;
        let id = self.plain();
        let has_name = self.take("\" name=\"").is_some();
        let name = if has_name { Some(self.plain()) } else { None };
        self.tag("\">")?;
        let x = self.required_field("<x", "</x>")?;
        let y = self.required_field("<y", "</y>")?;
        self.optional_field("<label", "</label>")?;
        let initial = self.tag("<initial/>").is_some();
        let accepting = self.tag("<final/>").is_some();
        let span = self.closing(start, "</state>")?;
        Some(State { id: Some(id), name, initial, accepting, position: position(x.text, y.text), span })
    }

    fn transition(&mut self) -> Option<Transition<'d>> {
        let start = self.at;
        self.tag("<transition>")?;
        let from = self.end("<from", "</from>")?;
        let to = self.end("<to", "</to>")?;
        self.optional_field("<controlx", "</controlx>")?;
        self.optional_field("<controly", "</controly>")?;
        let read = self.optional_field("<read", "</read>")?;
        let pop = self.optional_field("<pop", "</pop>")?;
        let push = self.optional_field("<push", "</push>")?;
        let span = self.closing(start, "</transition>")?;
        Some(Transition { from, to, read, pop, push, span })
    }

    #[inline(always)]
    fn end(&mut self, open: &str, close: &str) -> Option<End<'d>> {
        let field = self.required_field(open, close)?;
        Some(End { id: Some(field.text), span: field.span })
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
        assert_eq!(root.field_text("type"), Some(if quick.machine == Machine::Pushdown { "pda" } else { "fa" }));
        assert_eq!(quick, Drawing::classic(root, quick.machine), "{file:?}");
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
