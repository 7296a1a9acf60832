//! The TeX source of a formula, made fit to stand in a line of text.

use crate::syntax::text::tex;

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
    if len == argument.len() { Some(rows) } else { None }
}
