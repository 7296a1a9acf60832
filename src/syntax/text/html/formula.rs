//! Where equation editors keep the source of the formulas that they draw.

use super::tokens::{Tag, tokens};
use super::{entities, mathml};
use crate::syntax::text::tex;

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
    let in_alt = tag.attribute("alt").filter(|alt| alt.starts_with(WIRIS_START) || alt.starts_with("<math"));
    from_mathml(tag.attribute("data-mathml").or(in_alt)?)
}

fn tex_source(tag: &Tag) -> Option<&str> {
    if tag.name != "img" {
        return None;
    }
    let filled = |name: &str| tag.attribute(name).filter(|value| !value.trim().is_empty());
    if let Some(source) = filled("data-equation-content") {
        return Some(source);
    }
    if let Some((label, source)) = filled("alt").and_then(|alt| alt.split_once(':'))
        && label.eq_ignore_ascii_case("LaTeX")
    {
        return Some(source).filter(|source| !source.trim().is_empty());
    }
    if !tag.has_class(&TEX_PICTURES) {
        return None;
    }
    filled("title").or(filled("alt"))
}

/// A formula as it would be typed among other text. To TeX, the end of a line is only a space.
pub fn from_tex(source: &str) -> String {
    let source = source.trim();
    let mut source = rows_of(source).unwrap_or(source).replace('\n', " ");
    // Trimming has taken the space of a last `\ `.
    if source.ends_with('\\') {
        source.push(' ');
    }
    let has_command = source.match_indices('\\').any(|(at, _)| tex::command_name(&source[at..]).is_some());
    if has_command {
        return format!("\\({source}\\)");
    }
    // With no command to show that this is TeX, `\(` could be taken for the symbol `(`.
    source.replace('~', " ")
}

/// What is in the `\displaylines{…}` that an editor puts round a formula of several lines.
fn rows_of(source: &str) -> Option<&str> {
    let argument = source.strip_prefix("\\displaylines")?;
    let (rows, len) = tex::group(argument)?;
    (len == argument.len()).then_some(rows)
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
    mathml::text(&tokens(&markup)).filter(|text| !text.is_empty())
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
