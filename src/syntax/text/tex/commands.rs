//! What each known TeX command does to the text.

/// Commands for one character. Where several share a character, the first is the one written.
#[rustfmt::skip]
const CHARACTERS: &[(&str, char)] = &[
    ("varepsilon", 'ε'), ("epsilon", 'ε'), ("eps", 'ε'), ("lambda", 'λ'), ("Lambda", 'Λ'),
    ("Sigma", 'Σ'), ("Gamma", 'Γ'), ("Delta", 'Δ'), ("Phi", 'Φ'),
    ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'), ("delta", 'δ'), ("theta", 'θ'), ("mu", 'μ'), ("pi", 'π'),
    ("sigma", 'σ'), ("tau", 'τ'), ("phi", 'φ'), ("omega", 'ω'),
    ("emptyset", '∅'), ("varnothing", '∅'), ("cup", '∪'), ("cdot", '·'), ("circ", '·'), ("times", '×'),
    ("rightarrow", '→'), ("to", '→'), ("longrightarrow", '→'), ("mapsto", '→'),
    ("Rightarrow", '⇒'), ("implies", '⇒'), ("leftarrow", '←'), ("vdash", '⊢'), ("bot", '⊥'),
    ("vert", '|'), ("mid", '|'), ("textbar", '|'), ("ast", '*'), ("star", '*'), ("textasteriskcentered", '*'),
    ("backslash", '\\'), ("textbackslash", '\\'), ("langle", '⟨'), ("rangle", '⟩'),
    ("textless", '<'), ("textgreater", '>'), ("textasciitilde", '~'), ("textasciicircum", '^'),
    ("textquotedbl", '"'), ("textquotesingle", '\''), ("textasciigrave", '`'), ("prime", '\''),
    ("lbrace", '{'), ("rbrace", '}'), ("lbrack", '['), ("rbrack", ']'), ("ldots", '…'), ("dots", '…'),
];

/// Commands that are read, but never written.
#[rustfmt::skip]
const SYNONYMS: &[(&str, &str)] = &[
    ("ε", "in textepsilon veps emptyword emptystring"), ("λ", "textlambda"), ("Σ", "sum varSigma"),
    ("φ", "varphi"), ("∅", "O o empty"), ("∪", "bigcup vee lor union"), ("·", "bullet cdotp centerdot"),
    ("→", "rarr longmapsto Longrightarrow textrightarrow rhd triangleright vartriangleright rightarrowtail"),
    ("↔", "leftrightarrow"), ("⊥", "perp"), ("|", "lvert rvert Vert vline"), ("-", "setminus textendash textemdash"),
    ("::=", "Coloneqq coloneqq"), (":", "colon"), ("…", "cdots dotsc"), ("¬", "neg lnot"), ("≠", "neq ne"),
    ("∋", "ni"), ("<", "lt"), (">", "gt"), ("(", "lparen"), (")", "rparen"), ("\\$", "textdollar"),
    ("  ", "quad qquad hfill"), (" ", "space enspace thinspace medspace thickspace enskip nobreakspace"),
];

/// Commands that change only how what follows looks.
const DECLARATIONS: &str = "left right middle big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr bigm Bigm \
    hline toprule midrule bottomrule centering raggedright noindent indent maketitle \
    tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge \
    tt bf cal it rm sf sc em sl ttfamily rmfamily sffamily bfseries itshape scshape upshape normalfont boldmath \
    displaystyle textstyle scriptstyle scriptscriptstyle nonumber notag xspace relax strut mathstrut protect \
    smallskip medskip bigskip newpage clearpage qed qedhere limits allowbreak";

/// Commands that change only how their last argument looks, by how many arguments come before it.
const STYLES: [&str; 3] = [
    "text texttt textbf textit textrm textsf textsc textsl textup textnormal emph underline mbox hbox fbox boxed \
     mathtt mathrm mathit mathbf mathsf mathbb mathcal mathscr mathnormal boldsymbol bm pmb operatorname \
     mathrel mathbin mathord mathop ensuremath shortstack substack makecell thead centerline smash",
    "textcolor colorbox scalebox raisebox rotatebox parbox",
    "multicolumn multirow resizebox",
];

/// Commands that typeset nothing of an answer, by how many arguments they take.
const INVISIBLE: [&str; 2] = [
    "hspace vspace label tag caption color phantom hphantom vphantom cline cmidrule rowcolor cellcolor \
     documentclass usepackage usetikzlibrary title author date pagestyle thispagestyle",
    "setlength setcounter diagbox backslashbox fontsize",
];

const LINE_BREAKS: &str = "newline par cr linebreak tabularnewline item";
const HEADINGS: &str = "section subsection subsubsection paragraph";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    Character(char),
    Text(&'static str),
    Declaration,
    /// With so many arguments before the one that it styles.
    Style(usize),
    /// With so many arguments.
    Invisible(usize),
    LineBreak,
    Heading,
}

fn lists(names: &str, name: &str) -> bool {
    names.split_whitespace().any(|listed| listed == name)
}

pub fn lookup(name: &str) -> Option<Command> {
    if let Some((_, c)) = CHARACTERS.iter().find(|(known, _)| *known == name) {
        return Some(Command::Character(*c));
    }
    if let Some((text, _)) = SYNONYMS.iter().find(|(_, names)| lists(names, name)) {
        return Some(Command::Text(text));
    }
    if let Some(before) = STYLES.iter().position(|names| lists(names, name)) {
        return Some(Command::Style(before));
    }
    if let Some(at) = INVISIBLE.iter().position(|names| lists(names, name)) {
        return Some(Command::Invisible(at + 1));
    }
    if lists(DECLARATIONS, name) {
        return Some(Command::Declaration);
    }
    if lists(LINE_BREAKS, name) {
        return Some(Command::LineBreak);
    }
    if lists(HEADINGS, name) {
        return Some(Command::Heading);
    }
    None
}

/// Whether the command is known to draw nothing by itself.
pub fn is_layout(name: &str) -> bool {
    matches!(lookup(name), Some(Command::Declaration | Command::Invisible(_) | Command::Style(_) | Command::LineBreak))
}

pub fn command_for(c: char) -> Option<&'static str> {
    let (name, _) = CHARACTERS.iter().find(|(_, known)| *known == c)?;
    Some(name)
}
