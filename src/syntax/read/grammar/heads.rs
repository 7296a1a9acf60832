//! Finds a grammar's rules among its lines, and defines its variables.

use super::{Variables, start};
use crate::model::phrase::code;
use crate::model::{Code, Diagnostic, Variable};
use crate::syntax::parts::choice::Question;
use crate::syntax::parts::outline::{self, Key, Line, Role};
use crate::syntax::parts::reader::{Parsed, Reader, is_mark, syntax_error, unknown_command};
use crate::syntax::text::Text;
use crate::syntax::text::scan::{self, Brackets};

const HOW: &str = "write a rule as `S -> aA | b`";

const FIRST_BAR: Question =
    Question { code: Code::EmptyBody, help: "remove it, or write `ε` before it", others_are_rare: false };

/// How many lines are searched for a use of an oddly spelled head.
const LINES_SEARCHED: usize = 1000;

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
    let rules = rules(reader, text, lines, variables)?;
    warn_of_second_grammar(reader, text, lines);
    let first_listed = define_listed(reader, text, lines, variables)?;

    if let Some(written) = outline::values(lines, Key::Start).last() {
        let start = start::declared(reader, text, variables, written, &rules)?;
        return Ok(Found { start, is_start_declared: true, rules });
    }
    let start = match (rules.first(), first_listed) {
        (Some(&(head, _)), _) => head,
        (None, Some(listed)) => listed,
        (None, None) => {
            return Err(Diagnostic::error(Code::NoStart, "this grammar has no rules and no start variable")
                .at(text.span(text.as_str()))
                .help("write rules such as `S -> aA | b`"));
        }
    };
    Ok(Found { start, is_start_declared: false, rules })
}

fn rules<'t>(
    reader: &mut Reader<'_>,
    text: &Text<'_>,
    lines: &[Line<'t>],
    variables: &mut Variables,
) -> Parsed<Vec<(Variable, &'t str)>> {
    let mut rules = Vec::new();
    let first_rule = lines.iter().find(|line| matches!(line.role, Role::Rule { .. }));
    let usual_arrow = match first_rule {
        Some(line) if line.text.contains("->") => Arrow::Single,
        _ => Arrow::Other,
    };
    for (at, line) in lines.iter().enumerate() {
        if is_derivation(reader, variables, line, usual_arrow) {
            let note = Diagnostic::note(Code::SkippedText, "this line is taken for a derivation, and is not a rule");
            reader.guess(note.at(text.span(line.text)).help("start it with `#` or `//` to say so"));
            continue;
        }
        let result = match line.role {
            Role::Rule { head, bodies } => define_head(reader, text, variables, head, bodies, line, lines)
                .map(|head| rules.push((head, bodies.trim()))),
            Role::Header(Key::Alphabet | Key::Start | Key::Variables, _) => continue,
            Role::Header(..) => Err(outline::misplaced(text, line, "a grammar")),
            // Yacc ends a rule so.
            _ if line.text == ";" && reader.rules_out(';') => continue,
            _ => continue_rule(reader, text, &mut rules, line, lines[..at].last()),
        };
        reader.recover(result)?;
    }
    Ok(rules)
}

/// Defines the names on `variables:` lines, and gives the first.
fn define_listed(
    reader: &Reader<'_>,
    text: &Text<'_>,
    lines: &[Line<'_>],
    variables: &mut Variables,
) -> Parsed<Option<Variable>> {
    let mut first = None;
    for list in outline::values(lines, Key::Variables) {
        let list = scan::enclosed(list, '{', '}').unwrap_or(list);
        // A name in angle brackets may have spaces in it.
        let spaces_separate = !list.contains('<');
        for name in scan::split(list, Brackets::Plain, |c| c == ',' || (c.is_whitespace() && spaces_separate)) {
            let name = name.trim();
            if !name.is_empty() {
                let variable = variables.define(reader, name, text.span(name))?;
                first.get_or_insert(variable);
            }
        }
    }
    Ok(first)
}

/// How a grammar's first rule is written.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Arrow {
    /// With `->`, which leaves `=>` for derivations.
    Single,
    Other,
}

/// `S => aSb => ab` after the rules for `S`, or among rules with `->` any step of that on a line of its own.
fn is_derivation(reader: &Reader<'_>, variables: &Variables, line: &Line<'_>, usual_arrow: Arrow) -> bool {
    if !reader.rules_out('>') || !reader.rules_out('=') || line.text.contains('|') {
        return false;
    }
    let is_step = usual_arrow == Arrow::Single && line.text.contains("=>");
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
    check_spelling(reader, text, head, lines)?;
    Ok(variable)
}

/// Refuses a head with punctuation in it that is likelier to be unknown notation than part of a name.
fn check_spelling(reader: &Reader<'_>, text: &Text<'_>, head: &str, lines: &[Line<'_>]) -> Parsed<()> {
    if scan::wrapped(head, &['<', '[']).is_some() {
        return Ok(());
    }
    let Some((at, stray)) = head.char_indices().find(|&(_, c)| is_stray(reader, c)) else { return Ok(()) };
    // Whatever a body spells the same way is a name, however odd.
    let uses_head = |line: &Line<'_>| matches!(line.role, Role::Rule { bodies, .. } if bodies.contains(head));
    if stray != '\\' && lines.iter().take(LINES_SEARCHED).any(uses_head) {
        return Ok(());
    }
    let mark = &head[at..at + stray.len_utf8()];
    if let Some(error) = unknown_command(&head[at..], text.span(mark)) {
        return Err(error);
    }
    Err(syntax_error(format!("{} cannot be part of a variable's name", code(mark)), text.span(mark))
        .help("a variable is a name such as `S`, `S1` or `S'`, or anything between `<` and `>`"))
}

fn is_stray(reader: &Reader<'_>, c: char) -> bool {
    is_mark(c) && !matches!(c, '_' | '\'') && !reader.claims_char(c) && (reader.options.closed || c == '\\')
}

/// What a line with no head starts with.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Joint {
    Arrow,
    Bar,
    None,
}

impl Joint {
    /// The joint of `line`, and the bodies after it.
    fn of<'t>(line: &Line<'t>) -> (Self, &'t str) {
        if line.role == Role::StartRow
            && let Some(bodies) = line.text.strip_prefix("->")
        {
            return (Self::Arrow, bodies);
        }
        match line.text.strip_prefix('|') {
            Some(bodies) => (Self::Bar, bodies),
            None => (Self::None, line.text),
        }
    }
}

/// Takes a line with no head for more bodies of the rule above, if a bar or an arrow joins them.
fn continue_rule<'t>(
    reader: &mut Reader<'_>,
    text: &Text<'_>,
    rules: &mut Vec<(Variable, &'t str)>,
    line: &Line<'t>,
    previous: Option<&Line<'t>>,
) -> Parsed<()> {
    let Some(&(head, above)) = rules.last() else { return Err(not_a_rule(text, line)) };
    let (joint, bodies) = Joint::of(line);
    let is_plain = matches!(line.role, Role::Other | Role::Definition { .. });
    let is_joined = match joint {
        Joint::Arrow => true,
        Joint::Bar => is_plain,
        Joint::None => is_plain && (above.ends_with('|') || above.is_empty()),
    };
    if !is_joined {
        return Err(not_a_rule(text, line));
    }

    // With nothing after the arrow above, the bodies may only begin on this line, or the first may be empty.
    let has_body_above = match joint {
        _ if !above.is_empty() => true,
        Joint::Arrow => true,
        Joint::Bar => previous.is_some_and(is_yacc_head) || bar_ends_empty_body(reader, text, &line.text[..1]),
        Joint::None => false,
    };
    rules.pop();
    if has_body_above {
        rules.push((head, above.strip_suffix('|').unwrap_or(above).trim_end()));
    }
    rules.push((head, bodies.trim()));
    Ok(())
}

/// Yacc writes an empty body as nothing at all after the head's colon.
fn is_yacc_head(line: &Line<'_>) -> bool {
    outline::arrows(line.text).next().is_none() && line.text.contains(':')
}

/// Whether `bar`, the first thing after a rule's arrow but on the next line, follows an empty body.
fn bar_ends_empty_body(reader: &mut Reader<'_>, text: &Text<'_>, bar: &str) -> bool {
    if !reader.options.is_answer {
        let meanings = [(false, "the start of the first body"), (true, "the end of an empty body")];
        return reader.choose(FIRST_BAR, "this bar", text.span(bar), &meanings);
    }
    let message = "this bar is taken to start the first body, and not to follow an empty one";
    reader.guess(Diagnostic::note(Code::EmptyBody, message).at(text.span(bar)).help("write `ε` for the empty word"));
    false
}

fn not_a_rule(text: &Text<'_>, line: &Line<'_>) -> Diagnostic {
    let span = text.span(line.text);
    match line.role {
        Role::Move { .. } => syntax_error("a rule must have exactly one variable before its arrow", span).help(HOW),
        Role::StartRow => syntax_error("this rule has no variable before its arrow", span).help(HOW),
        _ => syntax_error("this line has no arrow, so it is not a rule", span)
            .help(format!("{HOW}; if the line is a remark, start it with `#` or `//`")),
    }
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
