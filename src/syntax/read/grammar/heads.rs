//! Finds a grammar's rules among its lines, and defines its variables.

use super::Variables;
use crate::model::phrase::{self, code};
use crate::model::{Code, Diagnostic, Variable};
use crate::syntax::parts::choice::Question;
use crate::syntax::parts::outline::{self, Key, Line, Role};
use crate::syntax::parts::reader::{Parsed, Reader, is_mark, syntax_error, unknown_command};
use crate::syntax::text::{Text, scan};

const HOW: &str = "write a rule as `S -> aA | b`";

const FIRST_BAR: Question =
    Question { code: Code::EmptyBody, help: "remove it, or write `ε` before it", others_are_rare: false };

pub struct Found<'t> {
    pub start: Variable,
    pub is_start_declared: bool,
    /// Each line's head, and the text of its bodies.
    pub rules: Vec<(Variable, &'t str)>,
}

pub fn find<'t>(
    reader: &mut Reader<'_>,
    text: &Text<'_>,
    lines: &[Line<'t>],
    variables: &mut Variables,
) -> Parsed<Found<'t>> {
    let mut rules: Vec<(Variable, &str)> = Vec::new();
    let first_rule = lines.iter().find(|line| matches!(line.role, Role::Rule { .. }));
    let has_single_arrows = first_rule.is_some_and(|line| line.text.contains("->"));
    for (at, line) in lines.iter().enumerate() {
        let result = match line.role {
            _ if is_derivation(reader, variables, line, has_single_arrows) => {
                let note =
                    Diagnostic::note(Code::SkippedText, "this line is taken for a derivation, and is not a rule");
                reader.guess(note.at(text.span(line.text)).help("start it with `#` or `//` to say so"));
                Ok(())
            }
            Role::Rule { head, bodies } => define_head(reader, text, variables, head, bodies, line, lines)
                .map(|head| rules.push((head, bodies.trim()))),
            Role::Header(Key::Alphabet | Key::Start | Key::Variables, _) => Ok(()),
            Role::Header(..) => Err(outline::misplaced(text, line, "a grammar")),
            // Yacc ends a rule so.
            _ if line.text == ";" && reader.rules_out(';') => Ok(()),
            _ => go_on(reader, text, &mut rules, line, &lines[..at]),
        };
        reader.recover(result)?;
    }
    warn_of_second_grammar(reader, text, lines);
    let mut start = rules.first().map(|(head, _)| *head);
    for list in outline::values(lines, Key::Variables) {
        let list = scan::enclosed(list, '{', '}').unwrap_or(list);
        let names = scan::split(list, false, |c| c == ',' || (c.is_whitespace() && !list.contains('<')));
        for name in names.into_iter().map(str::trim).filter(|name| !name.is_empty()) {
            let variable = variables.define(reader, name, text.span(name))?;
            start.get_or_insert(variable);
        }
    }
    let declared = outline::values(lines, Key::Start).last();
    if let Some(name) = declared {
        start = Some(declared_start(reader, text, variables, name, !rules.is_empty())?);
    }
    let start = start.ok_or_else(|| {
        Diagnostic::error(Code::NoStart, "this grammar has no rules and no start variable")
            .at(text.span(text.as_str()))
            .help("write rules such as `S -> aA | b`")
    })?;
    Ok(Found { start, is_start_declared: declared.is_some(), rules })
}

/// `S => aSb => ab` after the rules for `S`, or among rules with `->` any step of that on a line of its own.
fn is_derivation(reader: &Reader<'_>, variables: &Variables, line: &Line<'_>, has_single_arrows: bool) -> bool {
    if !reader.rules_out('>') || !reader.rules_out('=') || line.text.contains('|') {
        return false;
    }
    let is_step = has_single_arrows && line.text.contains("=>");
    match line.role {
        Role::Rule { head, bodies } => {
            variables.defined.find(head).is_some() && (is_step || outline::arrows(bodies).next().is_some())
        }
        Role::StartRow => is_step,
        _ => false,
    }
}

fn define_head(
    reader: &Reader<'_>,
    text: &Text<'_>,
    variables: &mut Variables,
    head: &str,
    bodies: &str,
    line: &Line<'_>,
    lines: &[Line<'_>],
) -> Parsed<Variable> {
    let variable = variables.define(reader, head, text.span(head))?;
    if outline::arrows(bodies).next().is_some() && !reader.claims_char('>') && !reader.claims_char('=') {
        return Err(syntax_error("this line has a second arrow", text.span(line.text))
            .help("write one rule on each line, or put `;` between rules"));
    }
    if scan::wrapped(head, &['<', '[']).is_some() {
        return Ok(variable);
    }
    let is_stray = |&(_, c): &(usize, char)| {
        is_mark(c) && !matches!(c, '_' | '\'') && !reader.claims_char(c) && (reader.options.closed || c == '\\')
    };
    let Some((at, c)) = head.char_indices().find(is_stray) else { return Ok(variable) };
    // Whatever a body spells the same way is a name, however odd.
    let uses = |line: &Line<'_>| matches!(line.role, Role::Rule { bodies, .. } if bodies.contains(head));
    if c != '\\' && lines.iter().take(1000).any(uses) {
        return Ok(variable);
    }
    let span = text.span(&head[at..at + c.len_utf8()]);
    Err(unknown_command(&head[at..], span).unwrap_or_else(|| {
        syntax_error(format!("{} cannot be part of a variable's name", code(&c.to_string())), span)
            .help("a variable is a name such as `S`, `S1` or `S'`, or anything between `<` and `>`")
    }))
}

/// Takes a line with no head for more bodies of the rule above, if a bar or an arrow joins them.
fn go_on<'t>(
    reader: &mut Reader<'_>,
    text: &Text<'_>,
    rules: &mut Vec<(Variable, &'t str)>,
    line: &Line<'t>,
    before: &[Line<'t>],
) -> Parsed<()> {
    let fault = |message: &str| syntax_error(message, text.span(line.text));
    let after_arrow = line.text.strip_prefix("->").filter(|_| line.role == Role::StartRow);
    let after_bar = line.text.strip_prefix('|');
    let is_plain = matches!(line.role, Role::Other | Role::Definition { .. });
    let is_joined = |above: &str| {
        after_arrow.is_some() || (is_plain && (after_bar.is_some() || above.ends_with('|') || above.is_empty()))
    };
    let Some((head, above)) = rules.pop_if(|(_, above)| is_joined(above)) else {
        return Err(match line.role {
            Role::Move { .. } => fault("a rule must have exactly one variable before its arrow").help(HOW),
            Role::StartRow => fault("this rule has no variable before its arrow").help(HOW),
            _ => fault("this line has no arrow, so it is not a rule")
                .help(format!("{HOW}; if the line is a remark, start it with `#` or `//`")),
        });
    };
    let is_yacc =
        before.last().is_some_and(|head| outline::arrows(head.text).next().is_none() && head.text.contains(':'));
    if !above.is_empty() || after_arrow.is_some() || (is_yacc && after_bar.is_some()) {
        rules.push((head, above.strip_suffix('|').unwrap_or(above).trim_end()));
    } else if after_bar.is_some() && !reader.options.is_answer {
        let meanings = [(false, "the start of the first body"), (true, "the end of an empty body")];
        if reader.choose(FIRST_BAR, "this bar", text.span(&line.text[..1]), &meanings) {
            rules.push((head, above));
        }
    } else if after_bar.is_some() {
        let message = "this bar is taken to start the first body, and not to follow an empty one";
        let note = Diagnostic::note(Code::EmptyBody, message).at(text.span(&line.text[..1]));
        reader.guess(note.help("write `ε` for the empty word"));
    }
    rules.push((head, after_arrow.or(after_bar).unwrap_or(line.text).trim()));
    Ok(())
}

/// A file with several problems starts each grammar from `S` again, under a heading or in a fence of its own.
fn warn_of_second_grammar(reader: &mut Reader<'_>, text: &Text<'_>, lines: &[Line<'_>]) {
    let mut heads = lines.iter().filter_map(|line| match line.role {
        Role::Rule { head, .. } => Some((head, line.section)),
        _ => None,
    });
    let Some((first, first_section)) = heads.next() else { return };
    let Some((again, _)) = heads.find(|&(head, section)| head == first && section != first_section) else { return };
    let message =
        format!("{} starts again after a heading or fence; all the rules are read as one grammar", code(first));
    let warning = Diagnostic::warning(Code::NotAnAnswer, message).at(text.span(again));
    reader.guess(warning.help("hand in one grammar in each file"));
}

fn declared_start(
    reader: &mut Reader<'_>,
    text: &Text<'_>,
    variables: &mut Variables,
    written: &str,
    has_rules: bool,
) -> Parsed<Variable> {
    let name = scan::enclosed(written, '{', '}').unwrap_or(written).trim();
    if name.is_empty() || (name.contains([',', ' ']) && !name.starts_with(['<', '['])) {
        return Err(
            syntax_error("a grammar has exactly one start variable", text.span(name)).help("write it as `start: S`")
        );
    }
    if let Some(bracketed) =
        variables.defined.find(&format!("<{name}>")).filter(|_| variables.defined.find(name).is_none())
    {
        return Ok(Variable(bracketed.0));
    }
    if variables.defined.find(name).is_none() && has_rules {
        let message = format!("the start variable {} has no rules, so it derives nothing", code(name));
        let help = phrase::suggestion(name, variables.defined.names().take(100));
        reader.guess(Diagnostic::warning(Code::UndefinedVariable, message).at(text.span(name)).help(help));
    }
    variables.define(reader, name, text.span(name))
}
