//! Text and documents as TeX.

use std::collections::BTreeSet;

use super::commands::command_for;
use crate::syntax::text::scan;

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
pub fn document(preamble: &str, body: &str) -> String {
    let fallbacks = fallbacks(body);
    format!(
        "\\documentclass{{article}}\n\\usepackage[margin=2cm]{{geometry}}\n\\usepackage{{graphicx}}\n{preamble}{fallbacks}\
         \\newcommand{{\\fit}}[1]{{\\resizebox{{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}}{{!}}{{#1}}}}\n\
         \\setlength{{\\parindent}}{{0pt}}\n\\setlength{{\\parskip}}{{1ex}}\n\\begin{{document}}\n{body}\\end{{document}}\n"
    )
}

/// pdfLaTeX has no glyph for most of Unicode, so there such a character is set as its code point.
fn fallbacks(body: &str) -> String {
    let unknown: BTreeSet<char> = body.chars().filter(|&c| !has_glyph(c)).collect();
    if unknown.is_empty() {
        return String::new();
    }
    let mut declarations = String::new();
    for c in unknown {
        let code_point = u32::from(c);
        let glyph = match scan::subscript_digit(c) {
            Some(digit) => format!("\\ensuremath{{_{digit}}}"),
            None => format!("\\texttt{{U+{code_point:04X}}}"),
        };
        declarations += &format!("\\DeclareUnicodeCharacter{{{code_point:04X}}}{{{glyph}}}\n");
    }
    format!("\\ifdefined\\DeclareUnicodeCharacter\n{declarations}\\fi\n")
}

fn has_glyph(c: char) -> bool {
    c.is_ascii() || (('À'..='ÿ').contains(&c) && !"ÐðÞþ".contains(c))
}
