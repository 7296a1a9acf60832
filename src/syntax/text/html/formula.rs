//! Where equation editors keep the source of the formulas that they draw.

use super::inline_tex::from_tex;
use super::mathml;
use super::tokens::{Tag, entities, tokens};

/// Canvas's pictures of formulas, and those of Moodle's TeX filter.
const TEX_PICTURES: [&str; 2] = ["equation_image", "texrender"];

/// WIRIS, the editor in Blackboard and in many a Moodle, hides MathML from filters by spelling it so.
pub const WIRIS_START: &str = "«math";
pub const WIRIS_END: &str = "«/math»";

/// The formula that an element is a drawing of, if its attributes say so in a way that can be read.
pub fn drawn_by(tag: &Tag) -> Option<String> {
    if let Some(source) = tex_source(tag) {
        return Some(from_tex(source));
    }
    if let Some(source) = tag.attribute("data-mathml") {
        return from_mathml(source);
    }
    let alt = tag.attribute("alt")?;
    if alt.starts_with(WIRIS_START) || alt.starts_with("<math") { from_mathml(alt) } else { None }
}

fn tex_source(tag: &Tag) -> Option<&str> {
    if tag.name != "img" {
        return None;
    }
    if let Some(source) = filled(tag, "data-equation-content") {
        return Some(source);
    }
    if let Some(alt) = tag.attribute("alt")
        && let Some((label, source)) = alt.split_once(':')
        && label.eq_ignore_ascii_case("LaTeX")
    {
        return unless_blank(source);
    }
    if !tag.has_class(&TEX_PICTURES) {
        return None;
    }
    filled(tag, "title").or(filled(tag, "alt"))
}

fn filled<'t>(tag: &'t Tag, attribute: &str) -> Option<&'t str> {
    unless_blank(tag.attribute(attribute)?)
}

fn unless_blank(text: &str) -> Option<&str> {
    if text.trim().is_empty() { None } else { Some(text) }
}

/// MathML that was kept in an attribute, or in WIRIS's spelling.
pub fn from_mathml(source: &str) -> Option<String> {
    let source = source.trim();
    let markup = if source.starts_with(WIRIS_START) {
        source.chars().map(from_wiris).collect()
    } else if source.starts_with("&lt;") {
        entities(source)
    } else {
        source.to_owned()
    };
    let text = mathml::text(&tokens(&markup))?;
    if text.is_empty() { None } else { Some(text) }
}

fn from_wiris(c: char) -> char {
    match c {
        '«' => '<',
        '»' => '>',
        '¨' => '"',
        '§' => '&',
        '`' => '\'',
        _ => c,
    }
}
