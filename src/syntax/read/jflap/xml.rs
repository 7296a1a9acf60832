//! The parts of an XML document that JFLAP looks at, with their places in the file.

use roxmltree::{Document, Node, ParsingOptions};

use crate::model::{Code, Diagnostic, Span};
use crate::syntax::parts::reader::Parsed;
use crate::syntax::text::Text;

/// A document type is refused, so entities cannot expand and the tree is linear in the file.
pub fn parse<'t>(text: &'t Text<'_>) -> Parsed<Document<'t>> {
    let all = text.as_str();
    Document::parse_with_options(all, ParsingOptions { allow_dtd: false, ..ParsingOptions::default() }).map_err(
        |error| {
            if all[..all.floor_char_boundary(300)].to_lowercase().contains("html") {
                return crate::syntax::text::decode::not_text("a web page");
            }
            let line = all.split('\n').nth(error.pos().row as usize - 1).unwrap_or(all);
            let at = line.char_indices().nth(error.pos().col as usize - 1).map_or(line.len(), |(at, _)| at);
            let cause = error.to_string();
            let cause = cause.rsplit_once(" at ").map_or(cause.as_str(), |(cause, _)| cause);
            Diagnostic::error(
                Code::Syntax,
                format!(
                    "this JFLAP file is damaged, and is not well-formed XML: {}",
                    crate::model::phrase::clip(cause, 100)
                ),
            )
            .at(text.span(&line[at..at]))
            .help("open it in JFLAP and save it again; it may have been cut short or edited by hand")
        },
    )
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
        self.node.children().find(Node::is_text).and_then(|text| text.text()).unwrap_or("")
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
        let (text, span, source) = (element.text(), element.span(), element.source);
        match element.node.children().find(Node::is_text).map(|node| node.range()) {
            Some(range) if source.as_str()[range.clone()] == *text => {
                Self::plain(&source.as_str()[range], span, source)
            }
            Some(range) => Self { text, span, origin: Origin::At(source.span_at(range)) },
            None => Self::plain("", span, source),
        }
    }
}
