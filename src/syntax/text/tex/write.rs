//! Text and documents as TeX.

use super::commands::command_for;

/// Any text, made safe for TeX's text mode. [`crate::syntax::text::tex::plain`] undoes it.
pub fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        match (c, command_for(c)) {
            ('#' | '%' | '&' | '_', _) => escaped.extend(['\\', c]),
            // In text mode these need fonts that a small TeX installation lacks.
            ('$' | '{' | '}', _) => escaped.extend(["\\ensuremath{\\", c.encode_utf8(&mut [0; 4]), "}"]),
            ('\'', _) => escaped.push_str("{'}"),
            // Two of these in a row would be set as a dash.
            ('-', _) if escaped.ends_with('-') => escaped.push_str("{}-"),
            ('[' | ']' | '*', _) => escaped.extend(['{', c, '}']),
            ('"' | '`', _) => escaped.extend(["\\texttt{", c.encode_utf8(&mut [0; 4]), "}"]),
            _ if c.is_whitespace() || c.is_control() => escaped.push(' '),
            (_, Some(name)) if name.starts_with("text") => escaped.extend(["\\", name, "{}"]),
            (_, Some(name)) => escaped.extend(["\\ensuremath{\\", name, "}"]),
            _ => escaped.push(c),
        }
    }
    escaped
}

/// A whole document around `body`, which compiles with any LaTeX engine.
///
/// pdfLaTeX has no glyph for most of Unicode, so there such a character is set as its code point.
pub fn document(preamble: &str, body: &str) -> String {
    let is_known = |c: char| c.is_ascii() || (('À'..='ÿ').contains(&c) && !"ÐðÞþ".contains(c));
    let unknown: std::collections::BTreeSet<char> = body.chars().filter(|&c| !is_known(c)).collect();
    let declare = |&c: &char| {
        let glyph = match c {
            '₀'..='₉' => format!("\\ensuremath{{_{}}}", c as u32 - '₀' as u32),
            _ => format!("\\texttt{{U+{:04X}}}", c as u32),
        };
        format!("\\DeclareUnicodeCharacter{{{:04X}}}{{{glyph}}}\n", c as u32)
    };
    let mut fallbacks: String = unknown.iter().map(declare).collect();
    if !fallbacks.is_empty() {
        fallbacks = format!("\\ifdefined\\DeclareUnicodeCharacter\n{fallbacks}\\fi\n");
    }
    format!(
        "\\documentclass{{article}}\n\\usepackage[margin=2cm]{{geometry}}\n\\usepackage{{graphicx}}\n{preamble}{fallbacks}\
         \\newcommand{{\\fit}}[1]{{\\resizebox{{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}}{{!}}{{#1}}}}\n\
         \\setlength{{\\parindent}}{{0pt}}\n\\setlength{{\\parskip}}{{1ex}}\n\\begin{{document}}\n{body}\\end{{document}}\n"
    )
}
