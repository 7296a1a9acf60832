//! Makes rules of split bodies, writing out the groups, options and repetitions of EBNF.
//!
//! A small group is multiplied out, so that `(a|b)S` stays right-linear. A repetition, or a group
//! that would make too many bodies, becomes a variable of its own.

use super::Variables;
use super::habits::Habits;
use super::token::Token;
use crate::model::phrase::code;
use crate::model::{Code, Diagnostic, Item, Limit, Rule, Symbol, Variable};
use crate::syntax::parts::choice::Question;
use crate::syntax::parts::label;
use crate::syntax::parts::reader::{Parsed, Reader, syntax_error};
use crate::syntax::text::Text;

/// The most bodies that one is multiplied out to.
const MOST_BODIES: usize = 32;
/// The most tokens in a class such as `[a-z0-9]`.
const LONGEST_CLASS: usize = 40;
/// The most tokens in a sign of repetition: those of `^{*}`.
const LONGEST_POSTFIX: usize = 4;

const BRACES: Question = Question {
    code: Code::AmbiguousSymbol,
    help: "write `(…)*` for a repetition, and `(a | b)` for a choice",
    others_are_rare: true,
};
const SQUARE: Question = Question {
    code: Code::AmbiguousSymbol,
    help: "write `(…)?` for an option, and `(a | b)` for a choice",
    others_are_rare: true,
};

/// What a part of a body can be.
type Bodies = Vec<Vec<Item>>;
type Tokens<'s, 't> = &'s [(Token<'t>, &'t str)];

pub struct Builder<'b, 'a> {
    reader: &'b mut Reader<'a>,
    text: &'b Text<'b>,
    variables: &'b mut Variables,
    habits: Habits,
    rules: Vec<Rule>,
    auxiliary_rules: Vec<Rule>,
}

impl<'b, 'a> Builder<'b, 'a> {
    pub fn new(reader: &'b mut Reader<'a>, text: &'b Text<'b>, variables: &'b mut Variables, habits: Habits) -> Self {
        Self { reader, text, variables, habits, rules: Vec::new(), auxiliary_rules: Vec::new() }
    }

    pub fn finish(mut self) -> Vec<Rule> {
        self.rules.append(&mut self.auxiliary_rules);
        self.rules
    }

    /// Adds the rules that one body stands for.
    pub fn add(&mut self, head: Variable, written: &str, mut tokens: Tokens<'_, '_>) -> Parsed<()> {
        // Nobody brackets a lone variable for a whole body, unless the brackets are meant as symbols.
        if let [open @ (_, bracket), (inner, _), close] = tokens
            && inner.is_variable()
            && matches!((self.operator(open), self.operator(close)), (Some("("), Some(")")) | (Some("["), Some("]")))
        {
            return Err(self.reader.stray_mark(bracket, self.text.span(bracket)));
        }
        let bodies = self.sequence(&mut tokens, 0)?;
        if let Some((_, stray)) = tokens.first() {
            return Err(self.reader.stray_mark(stray, self.text.span(stray)));
        }
        let span = self.text.span(written);
        for body in bodies {
            self.rules.push(Rule { head, body, span });
        }
        self.reader.limit(Limit::Rules, self.rules.len() + self.auxiliary_rules.len(), "this grammar", span)
    }

    /// The operator that a token is, if it is one.
    fn operator<'t>(&self, (token, written): &(Token<'t>, &'t str)) -> Option<&'t str> {
        if !matches!(token, Token::Unknown | Token::Terminal(_)) {
            return None;
        }
        let c = written.parse::<char>().ok()?;
        let is_operator = match c {
            '·' => self.reader.rules_out(c),
            _ => "()[]{}|/∪*+?^,.⁺".contains(c) && self.habits.is_operator(self.reader, c),
        };
        if is_operator { Some(written) } else { None }
    }

    fn next_operator<'t>(&self, tokens: Tokens<'_, 't>) -> Option<&'t str> {
        self.operator(tokens.first()?)
    }

    /// The parts up to a bar or a closing bracket.
    fn sequence(&mut self, tokens: &mut Tokens<'_, '_>, depth: usize) -> Parsed<Bodies> {
        let mut bodies: Bodies = vec![Vec::new()];
        let mut is_first = true;
        while let Some((_, first)) = tokens.first() {
            match self.next_operator(tokens) {
                Some(")" | "]" | "}" | "|" | "/" | "∪" | "+") => break,
                // `{a, b}` is a set, except in ISO's EBNF, which quotes its terminals.
                Some(",") if depth > 0 && !self.text.as_str().contains('"') => break,
                Some("·" | "." | ",") if !is_first && self.starts_part(&tokens[1..]) => {
                    *tokens = &tokens[1..];
                    continue;
                }
                _ => is_first = false,
            }
            let before = *tokens;
            let mut part = self.repeated(tokens, depth)?;
            if bodies.len() * part.len() > MOST_BODIES && part.len() > 1 {
                let (_, last) = before[before.len() - tokens.len() - 1];
                part = only(self.auxiliary(self.text.between(first, last), |_| part)?);
            }
            append(&mut bodies, &part);
        }
        Ok(bodies)
    }

    /// Whether `tokens` start with what a sign of concatenation can stand before.
    fn starts_part(&self, tokens: Tokens<'_, '_>) -> bool {
        !tokens.is_empty() && matches!(self.next_operator(tokens), None | Some("("))
    }

    /// One part, with any `*`, `+` or `?` after it.
    fn repeated(&mut self, tokens: &mut Tokens<'_, '_>, depth: usize) -> Parsed<Bodies> {
        let first = tokens[0].1;
        let mut part = self.primary(tokens, depth)?;
        while let Some((sign, len)) = self.postfix(tokens, depth) {
            let written = self.text.between(first, tokens[len - 1].1);
            *tokens = &tokens[len..];
            match sign {
                "?" => part.push(Vec::new()),
                "*" => part = self.star(written, part, vec![Vec::new()])?,
                _ => part = self.star(written, part.clone(), part)?,
            }
        }
        Ok(part)
    }

    /// The `*`, `+` or `?` that comes next, raised or not, and how many tokens it takes.
    fn postfix<'t>(&self, tokens: Tokens<'_, 't>, depth: usize) -> Option<(&'t str, usize)> {
        let signs: Vec<&str> = tokens.iter().take(LONGEST_POSTFIX).map_while(|token| self.operator(token)).collect();
        match signs[..] {
            // In `(a + b)` it is a bar.
            ["+"] | ["+", "("] if depth > 0 && tokens.len() > 1 => None,
            [sign @ ("*" | "+" | "?" | "⁺"), ..] => Some((sign, 1)),
            ["^", sign @ ("*" | "+"), ..] => Some((sign, 2)),
            ["^", "{", sign @ ("*" | "+"), "}"] => Some((sign, 4)),
            _ => None,
        }
    }

    /// A variable for any number of `part`, and then one of `last`.
    fn star(&mut self, written: &str, part: Bodies, last: Bodies) -> Parsed<Bodies> {
        let variable = self.auxiliary(written, |variable| {
            let mut bodies = part;
            append(&mut bodies, &only(variable));
            bodies.extend(last);
            bodies
        })?;
        Ok(only(variable))
    }

    /// A new variable for the text `written`. `bodies` is told the variable, so that they can use it.
    fn auxiliary(&mut self, written: &str, bodies: impl FnOnce(Variable) -> Bodies) -> Parsed<Variable> {
        let span = self.text.span(written);
        let head = self.variables.auxiliary(self.reader, written, span)?;
        for body in bodies(head) {
            self.auxiliary_rules.push(Rule { head, body, span });
        }
        self.reader.limit(Limit::Rules, self.auxiliary_rules.len(), "this grammar", span)?;
        let message = format!("{} is read as EBNF, and gets a variable of its own", code(written));
        let note = Diagnostic::note(Code::TypedOperator, message).at(span);
        self.reader.guess(note.help("a plain rule has only symbols and variables in its body"));
        Ok(head)
    }

    /// One token, or a group.
    fn primary(&mut self, tokens: &mut Tokens<'_, '_>, depth: usize) -> Parsed<Bodies> {
        if matches!(self.next_operator(tokens), Some("(" | "[" | "{")) {
            return self.group(tokens, depth);
        }
        let (token, written) = &tokens[0];
        *tokens = &tokens[1..];
        let span = self.text.span(written);
        let items = match token {
            Token::Variable(name) => vec![Item::Variable(Variable(name.0))],
            Token::Undefined("Σ") if self.reader.options.closed => {
                return Ok(any_of(label::symbols(self.reader, self.text, written)?));
            }
            Token::Undefined(name) => vec![Item::Variable(self.variables.undefined(self.reader, name, span))],
            Token::Terminal(symbol) => vec![Item::Terminal(*symbol)],
            Token::Unknown => vec![Item::Terminal(self.reader.symbol(self.text, written)?)],
            Token::Quoted(content) => self.reader.quoted_word(content, span)?.into_iter().map(Item::Terminal).collect(),
            Token::Epsilon => Vec::new(),
        };
        Ok(vec![items])
    }

    fn group(&mut self, tokens: &mut Tokens<'_, '_>, depth: usize) -> Parsed<Bodies> {
        let open = tokens[0].1;
        self.reader.limit(Limit::Nesting, depth + 1, "this rule", self.text.span(open))?;
        if let Some(symbols) = self.class(tokens)? {
            return Ok(symbols);
        }
        let Group { bodies, close, has_commas } = self.bracketed(tokens, depth)?;
        let written = self.text.between(open, close);
        // Brackets with a sign of repetition after them only say how far it reaches.
        if self.postfix(tokens, depth).is_some() {
            return Ok(bodies);
        }
        if open != "(" && !has_commas {
            return self.option_or_repetition(open, written, bodies);
        }
        // Brackets that group nothing may have been meant as symbols.
        if bodies.len() == 1 {
            let message =
                format!("the brackets of {} are not in the alphabet, and are read as grouping", code(written));
            let warning = Diagnostic::warning(Code::TypedOperator, message).at(self.text.span(written));
            self.reader.guess(warning.help("remove them"));
        }
        Ok(bodies)
    }

    /// Reads from the opening bracket that `tokens` start with through its partner.
    fn bracketed<'t>(&mut self, tokens: &mut Tokens<'_, 't>, depth: usize) -> Parsed<Group<'t>> {
        let open = tokens[0].1;
        let mut bodies = Bodies::new();
        let mut has_commas = false;
        loop {
            // This passes the bracket, and later each bar.
            *tokens = &tokens[1..];
            bodies.extend(self.sequence(tokens, depth + 1)?);
            match (open, self.next_operator(tokens)) {
                ("(", Some(close @ ")")) | ("[", Some(close @ "]")) | ("{", Some(close @ "}")) => {
                    *tokens = &tokens[1..];
                    return Ok(Group { bodies, close, has_commas });
                }
                (_, Some("|" | "/" | "∪" | "+")) => {}
                (_, Some(",")) => has_commas = true,
                _ => {
                    return Err(syntax_error(format!("this `{open}` is never closed"), self.text.span(open))
                        .help("it is not in the alphabet, so it is read as EBNF; close it, or remove it"));
                }
            }
        }
    }

    /// In EBNF `[…]` is an option and `{…}` a repetition, but their author may have meant only to group.
    fn option_or_repetition(&mut self, open: &str, written: &str, mut bodies: Bodies) -> Parsed<Bodies> {
        let (question, in_ebnf) = match open {
            "[" => (SQUARE, (Brackets::Option, "an option")),
            _ => (BRACES, (Brackets::Repetition, "a repetition")),
        };
        let mut meanings = [in_ebnf, (Brackets::Group, "a mere group")];
        // TeX groups with braces.
        if open == "{" && self.reader.is_tex {
            meanings.reverse();
        }
        match self.reader.choose(question, &code(written), self.text.span(written), &meanings) {
            Brackets::Group => {}
            Brackets::Option => bodies.push(Vec::new()),
            Brackets::Repetition => bodies = self.star(written, bodies, vec![Vec::new()])?,
        }
        Ok(bodies)
    }

    /// `[a-z]`, if the tokens start with it.
    fn class(&mut self, tokens: &mut Tokens<'_, '_>) -> Parsed<Option<Bodies>> {
        let [(_, open @ "["), _, (Token::Unknown, "-"), ..] = *tokens else { return Ok(None) };
        let Some(end) = tokens.iter().take(LONGEST_CLASS).position(|(_, written)| *written == "]") else {
            return Ok(None);
        };
        let symbols = label::symbols(self.reader, self.text, self.text.between(open, tokens[end].1))?;
        *tokens = &tokens[end + 1..];
        Ok(Some(any_of(symbols)))
    }
}

/// What stands between two brackets.
struct Group<'t> {
    bodies: Bodies,
    close: &'t str,
    /// Whether it lists its alternatives as a set does.
    has_commas: bool,
}

/// What square brackets or braces can mean.
#[derive(Clone, Copy)]
enum Brackets {
    Group,
    Option,
    Repetition,
}

fn only(variable: Variable) -> Bodies {
    vec![vec![Item::Variable(variable)]]
}

fn any_of(symbols: Vec<Symbol>) -> Bodies {
    symbols.into_iter().map(|symbol| vec![Item::Terminal(symbol)]).collect()
}

/// Follows each of `bodies` with each of `ends`.
fn append(bodies: &mut Bodies, ends: &Bodies) {
    // Most parts are one token, and copying the bodies for each would take quadratic time.
    if let [end] = &ends[..] {
        for body in bodies {
            body.extend(end);
        }
        return;
    }
    for body in std::mem::take(bodies) {
        for end in ends {
            bodies.push([&body[..], end].concat());
        }
    }
}
