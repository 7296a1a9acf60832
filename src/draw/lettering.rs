//! The room that a name or label takes, in pixels.

use unicode_width::UnicodeWidthStr;

const CHARACTER_WIDTH: f32 = 8.4;
pub const LINE_HEIGHT: f32 = 17.0;
/// The most characters of a name or label that a picture has room for.
pub const LONGEST_TEXT: usize = 40;

pub fn text_width(text: &str) -> f32 {
    let widest_line = text.lines().map(UnicodeWidthStr::width).max().unwrap_or(0);
    // A line that is cut short gains an ellipsis.
    widest_line.min(LONGEST_TEXT + 1) as f32 * CHARACTER_WIDTH
}

pub fn text_height(text: &str) -> f32 {
    LINE_HEIGHT * text.lines().count().max(1) as f32
}
