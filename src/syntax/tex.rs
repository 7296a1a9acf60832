//! The little TeX that formal-language homework uses.

use super::scan;

/// Commands for one character. Where several share a character, the first is the one written.
const CHARACTERS: [(&str, char); 58] = [
    ("varepsilon", 'ε'),
    ("epsilon", 'ε'),
    ("eps", 'ε'),
    ("lambda", 'λ'),
    ("Lambda", 'Λ'),
    ("Sigma", 'Σ'),
    ("Gamma", 'Γ'),
    ("alpha", 'α'),
    ("beta", 'β'),
    ("gamma", 'γ'),
    ("delta", 'δ'),
    ("theta", 'θ'),
    ("mu", 'μ'),
    ("pi", 'π'),
    ("sigma", 'σ'),
    ("tau", 'τ'),
    ("phi", 'φ'),
    ("omega", 'ω'),
    ("emptyset", '∅'),
    ("varnothing", '∅'),
    ("cup", '∪'),
    ("cdot", '·'),
    ("circ", '·'),
    ("times", '×'),
    ("rightarrow", '→'),
    ("to", '→'),
    ("longrightarrow", '→'),
    ("mapsto", '→'),
    ("Rightarrow", '⇒'),
    ("implies", '⇒'),
    ("leftarrow", '←'),
    ("vdash", '⊢'),
    ("vert", '|'),
    ("mid", '|'),
    ("textbar", '|'),
    ("ast", '*'),
    ("star", '*'),
    ("textasteriskcentered", '*'),
    ("backslash", '\\'),
    ("textbackslash", '\\'),
    ("langle", '⟨'),
    ("rangle", '⟩'),
    ("textless", '<'),
    ("textgreater", '>'),
    ("textasciitilde", '~'),
    ("textasciicircum", '^'),
    ("textquotedbl", '"'),
    ("textquotesingle", '\''),
    ("textasciigrave", '`'),
    ("prime", '\''),
    ("lbrace", '{'),
    ("rbrace", '}'),
    ("lbrack", '['),
    ("rbrack", ']'),
    ("ldots", '…'),
    ("dots", '…'),
    ("quad", ' '),
    ("qquad", ' '),
];

/// Commands that only change how their argument, or what follows, looks.
const STYLING: [&str; 37] = [
    "text",
    "texttt",
    "textbf",
    "textit",
    "textrm",
    "textsf",
    "emph",
    "mathtt",
    "mathrm",
    "mathit",
    "mathbf",
    "mathsf",
    "mbox",
    "ensuremath",
    "shortstack",
    "left",
    "right",
    "big",
    "Big",
    "bigl",
    "bigr",
    "hline",
    "toprule",
    "midrule",
    "bottomrule",
    "centering",
    "noindent",
    "item",
    "small",
    "footnotesize",
    "scriptsize",
    "tiny",
    "large",
    "tt",
    "bf",
    "nonumber",
    "displaystyle",
];

pub fn command_for(c: char) -> Option<&'static str> {
    CHARACTERS.iter().find(|(_, known)| *known == c).map(|(name, _)| *name)
}

/// The content of the `{…}` that `text` starts with, and its length with the braces.
pub fn group(text: &str) -> Option<(&str, usize)> {
    balanced(text, '{', '}')
}

/// As [`group`], for any pair of brackets. Braces hide other brackets, and `\` hides anything.
pub fn balanced(text: &str, open: char, close: char) -> Option<(&str, usize)> {
    let inside = text.strip_prefix(open)?;
    let (mut depth, mut chars) = (0_usize, inside.char_indices());
    while let Some((at, c)) = chars.next().filter(|&(at, _)| at < 4000) {
        match c {
            '\\' => drop(chars.next()),
            _ if c == close && depth == 0 => return Some((&inside[..at], at + 2)),
            '{' => depth += 1,
            '}' => depth = depth.checked_sub(1)?,
            _ => {}
        }
    }
    None
}

/// If `text` starts with a known command: its length, and the plain text for it.
pub fn command(text: &str) -> Option<(usize, String)> {
    let (name, rest) = scan::take_while(text.strip_prefix('\\')?, |c| c.is_ascii_alphabetic());
    let len = 1 + name.len();
    if let Some((_, c)) = CHARACTERS.iter().find(|(known, _)| *known == name) {
        return Some((len + if rest.starts_with("{}") { 2 } else { 0 }, c.to_string()));
    }
    match (name, group(rest)) {
        ("xrightarrow", Some((label, more))) => Some((len + more, format!(" -{}-> ", plain(label)))),
        ("begin", Some((environment, more))) => {
            let takes_columns = matches!(environment, "tabular" | "array");
            Some((
                len + more + group(&rest[more..]).filter(|_| takes_columns).map_or(0, |(_, columns)| columns),
                String::new(),
            ))
        }
        ("end" | "documentclass" | "usepackage" | "section" | "subsection", Some((_, more))) => {
            Some((len + more, String::new()))
        }
        (_, Some((content, more))) if STYLING.contains(&name) && name != "left" => Some((len + more, plain(content))),
        _ => STYLING.contains(&name).then(|| (len, String::new())),
    }
}

/// A label as it would look once typeset, with `,` for a line break.
pub fn plain(mut tex: &str) -> String {
    let mut plain = String::new();
    while let Some(c) = tex.chars().next() {
        let (name, after) = scan::take_while(&tex[c.len_utf8()..], |next| c == '\\' && next.is_ascii_alphabetic());
        let escaped = after.chars().next().filter(|_| c == '\\' && name.is_empty());
        match (c, escaped) {
            ('$' | '{' | '}', _) => {}
            ('~', _) | (_, Some(',' | ';' | ':' | '!' | ' ')) => plain.push(' '),
            (_, Some('\\')) => plain.push(','),
            (_, Some(escaped)) => plain.push(escaped),
            ('\\', _) if STYLING.contains(&name) => {}
            ('\\', _) => match CHARACTERS.iter().find(|(known, _)| *known == name) {
                Some((_, c)) => plain.push(*c),
                None => plain.extend(["\\", name]),
            },
            _ => plain.push(c),
        }
        tex = &after[escaped.map_or(0, char::len_utf8)..];
    }
    plain
}

/// Any text, made safe for TeX's text mode. [`plain`] undoes it.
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
