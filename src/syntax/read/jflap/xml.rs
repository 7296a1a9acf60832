//! The parts of an XML document that JFLAP looks at, with their places in the file.

use roxmltree::{Document, Node, ParsingOptions};

use crate::model::phrase::clip;
use crate::model::{Code, Diagnostic, Span};
use crate::syntax::parts::reader::Parsed;
use crate::syntax::text::{Text, decode};

/// A web page says that it is HTML within so many bytes.
const PAGE_HEAD: usize = 300;
/// The most characters that are quoted of the parser's message, which may quote the file.
const LONGEST_CAUSE: usize = 100;

/// A document type is refused, so entities cannot expand and the tree is linear in the file.
pub fn parse<'t>(text: &'t Text<'_>) -> Parsed<Document<'t>> {
    let options = ParsingOptions { allow_dtd: false, ..ParsingOptions::default() };
    Document::parse_with_options(text.as_str(), options).map_err(|error| not_well_formed(text, &error))
}

fn not_well_formed(text: &Text<'_>, error: &roxmltree::Error) -> Diagnostic {
    let all = text.as_str();
    let head = &all[..all.floor_char_boundary(PAGE_HEAD)];
    if head.to_lowercase().contains("html") {
        return decode::not_text("a web page");
    }
    // Rows and columns count from 1, and columns in characters.
    let line = all.split('\n').nth(error.pos().row as usize - 1).unwrap_or(all);
    let at = match line.char_indices().nth(error.pos().col as usize - 1) {
        Some((at, _)) => at,
        None => line.len(),
    };
    // The parser ends its message with the position, which the diagnostic shows in its own way.
    let described = error.to_string();
    let cause = match described.rsplit_once(" at ") {
        Some((cause, _position)) => cause,
        None => &described,
    };
    let message = format!("this JFLAP file is damaged, and is not well-formed XML: {}", clip(cause, LONGEST_CAUSE));
    Diagnostic::error(Code::Syntax, message)
        .at(text.span(&line[at..at]))
        .help("open it in JFLAP and save it again; it may have been cut short or edited by hand")
}

#[derive(Clone, Copy)]
pub struct Element<'d> {
    node: Node<'d, 'd>,
    source: &'d Text<'d>,
}

impl<'d> Element<'d> {
    pub fn root(document: &'d Document<'d>, source: &'d Text<'d>) -> Self {
        Self { node: document.root_element(), source }
    }

    pub fn name(self) -> &'d str {
        self.node.tag_name().name()
    }

    pub fn attribute(self, name: &str) -> Option<&'d str> {
        self.node.attribute(name)
    }

    pub fn span(self) -> Span {
        self.source.span_at(self.node.range())
    }

    /// The first text in the element, not trimmed.
    pub fn text(self) -> &'d str {
        match self.text_node() {
            Some(node) => node.text().unwrap_or(""),
            None => "",
        }
    }

    fn text_node(self) -> Option<Node<'d, 'd>> {
        self.node.children().find(Node::is_text)
    }

    pub fn children(self, name: &str) -> impl DoubleEndedIterator<Item = Self> {
        self.node
            .children()
            .filter(move |node| node.is_element() && node.tag_name().name() == name)
            .map(move |node| Self { node, ..self })
    }

    pub fn descendants(self) -> impl Iterator<Item = Self> {
        self.node.descendants().filter(Node::is_element).map(move |node| Self { node, ..self })
    }

    /// Of repeated fields, JFLAP takes the last.
    pub fn field(self, name: &str) -> Option<Self> {
        self.children(name).next_back()
    }

    pub fn field_text(self, name: &str) -> Option<&'d str> {
        self.field(name).map(Self::text)
    }

    /// Version 8 tells nested `structure` elements apart by their `type`.
    pub fn part(self, kind: &str) -> Option<Self> {
        self.children("structure").find(|part| part.attribute("type") == Some(kind))
    }

    /// A field of the [`Self::part`] of this `kind`.
    pub fn part_field(self, kind: &str, name: &str) -> Option<Self> {
        self.part(kind)?.field(name)
    }

    /// The children called `name` of the [`Self::part`] of this `kind`, if there is one.
    pub fn listed(self, kind: &str, name: &str) -> impl Iterator<Item = Self> {
        self.part(kind).into_iter().flat_map(move |part| part.children(name))
    }
}

/// The text of an element, apart from its document.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Field<'d> {
    /// Not trimmed.
    pub text: &'d str,
    /// The whole element's.
    pub span: Span,
    origin: Origin<'d>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Origin<'d> {
    /// The field's text is a slice of this.
    Within(&'d Text<'d>),
    /// It is empty, or had entities, so every part of it points at all of this.
    At(Span),
}

impl<'d> Field<'d> {
    /// Unless it is empty, `text` must be borrowed from `source`.
    #[inline]
    pub fn plain(text: &'d str, span: Span, source: &'d Text<'d>) -> Self {
        Self { text, span, origin: if text.is_empty() { Origin::At(span) } else { Origin::Within(source) } }
    }

    /// The text, with places.
    pub fn content(self) -> Text<'d> {
        match self.origin {
            Origin::Within(source) => source.part(self.text),
            Origin::At(span) => Text::opaque(self.text, span),
        }
    }
}

impl<'d> From<Element<'d>> for Field<'d> {
    fn from(element: Element<'d>) -> Self {
        let span = element.span();
        let source = element.source;
        let Some(node) = element.text_node() else { return Self::plain("", span, source) };
        let written = &source.as_str()[node.range()];
        let text = element.text();
        if written == text {
            Self::plain(written, span, source)
        } else {
            Self { text, span, origin: Origin::At(source.span_at(node.range())) }
        }
    }
}
