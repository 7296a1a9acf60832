//! Makes rules of split bodies, writing out the groups, options and repetitions of EBNF.
//!
//! A small group is multiplied out, so that `(a|b)S` stays right-linear. A repetition, or a group
//! that would make too many bodies, becomes a variable of its own.

use super::Variables;
use super::alternatives::Habits;
use super::body::Token;
use crate::model::phrase::code;
use crate::model::{Code, Diagnostic, Item, Limit, Rule, Variable};
use crate::syntax::parts::choice::Question;
use crate::syntax::parts::label;
use crate::syntax::parts::reader::{Parsed, Reader, syntax_error};
use crate::syntax::text::Text;

/// The most bodies that one is multiplied out to.
const MOST_BODIES: usize = 32;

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

    pub fn add(&mut self, head: Variable, written: &str, mut tokens: Tokens<'_, '_>) -> Parsed<()> {
        // Nobody brackets a lone variable for a whole body, unless the brackets are meant as symbols.
        if let [open, (inner, _), close] = tokens
            && inner.is_variable()
            && matches!((self.operator(open), self.operator(close)), (Some("("), Some(")")) | (Some("["), Some("]")))
        {
            return Err(self.reader.stray_mark(open.1, self.text.span(open.1)));
        }
        let bodies = self.sequence(&mut tokens, 0)?;
        if let Some((_, stray)) = tokens.first() {
            return Err(self.reader.stray_mark(stray, self.text.span(stray)));
        }
        let span = self.text.span(written);
        self.rules.extend(bodies.into_iter().map(|body| Rule { head, body, span }));
        self.reader.limit(Limit::Rules, self.rules.len() + self.auxiliary_rules.len(), "this grammar", span)
    }

    /// The operator that a token is, if it is one.
    fn operator<'t>(&self, (token, written): &(Token<'t>, &'t str)) -> Option<&'t str> {
        let c = written.parse::<char>().ok().filter(|_| matches!(token, Token::Unknown | Token::Terminal(_)))?;
        let is_operator = match c {
            '·' => self.reader.rules_out(c),
            _ => "()[]{}|/∪*+?^,.⁺".contains(c) && self.habits.is_operator(self.reader, c),
        };
        is_operator.then_some(written)
    }

    fn next_operator<'t>(&self, tokens: Tokens<'_, 't>) -> Option<&'t str> {
        self.operator(tokens.first()?)
    }

    /// The parts up to a bar or a closing bracket.
    fn sequence(&mut self, tokens: &mut Tokens<'_, '_>, depth: usize) -> Parsed<Bodies> {
        let mut bodies: Bodies = vec![Vec::new()];
        let mut is_first = true;
        while let Some((_, first)) = tokens.first() {
            let joins =
                !is_first && tokens.get(1).is_some_and(|next| self.operator(next).is_none_or(|sign| sign == "("));
            match self.next_operator(tokens) {
                Some(")" | "]" | "}" | "|" | "/" | "∪" | "+") => break,
                Some(",") if depth > 0 && !self.text.as_str().contains('"') => break,
                Some("·" | "." | ",") if joins => {
                    *tokens = &tokens[1..];
                    continue;
                }
                _ => is_first = false,
            }
            let before = *tokens;
            let mut part = self.repeated(tokens, depth)?;
            if bodies.len() * part.len() > MOST_BODIES && part.len() > 1 {
                let written = self.text.between(first, before[before.len() - tokens.len() - 1].1);
                part = vec![vec![Item::Variable(self.auxiliary(written, |_| part)?)]];
            }
            match &part[..] {
                [only] => bodies.iter_mut().for_each(|body| body.extend(only)),
                _ => bodies = bodies.iter().flat_map(|body| part.iter().map(|end| [&body[..], end].concat())).collect(),
            }
        }
        Ok(bodies)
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
        let signs: Vec<&str> = tokens.iter().take(4).map_while(|token| self.operator(token)).collect();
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
            let again = part.into_iter().map(|body| [&body[..], &[Item::Variable(variable)]].concat());
            again.chain(last).collect()
        })?;
        Ok(vec![vec![Item::Variable(variable)]])
    }

    fn auxiliary(&mut self, written: &str, bodies: impl FnOnce(Variable) -> Bodies) -> Parsed<Variable> {
        let span = self.text.span(written);
        let head = self.variables.auxiliary(self.reader, written, span)?;
        self.auxiliary_rules.extend(bodies(head).into_iter().map(|body| Rule { head, body, span }));
        self.reader.limit(Limit::Rules, self.auxiliary_rules.len(), "this grammar", span)?;
        let message = format!("{} is read as EBNF, and gets a variable of its own", code(written));
        let note = Diagnostic::note(Code::TypedOperator, message).at(span);
        self.reader.guess(note.help("a plain rule has only symbols and variables in its body"));
        Ok(head)
    }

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
                let symbols = label::symbols(self.reader, self.text, written)?;
                return Ok(symbols.into_iter().map(|symbol| vec![Item::Terminal(symbol)]).collect());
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
        let mut bodies = Bodies::new();
        let mut is_list = false;
        let close = loop {
            *tokens = &tokens[1..];
            bodies.extend(self.sequence(tokens, depth + 1)?);
            match (open, self.next_operator(tokens)) {
                ("(", Some(close @ ")")) | ("[", Some(close @ "]")) | ("{", Some(close @ "}")) => break close,
                (_, Some(bar @ ("|" | "/" | "∪" | "+" | ","))) => is_list |= bar == ",",
                _ => {
                    return Err(syntax_error(format!("this `{open}` is never closed"), self.text.span(open))
                        .help("it is not in the alphabet, so it is read as EBNF; close it, or remove it"));
                }
            }
        };
        *tokens = &tokens[1..];
        let written = self.text.between(open, close);
        let (subject, span) = (code(written), self.text.span(written));
        let is_repeated = self.postfix(tokens, depth).is_some();
        if open == "(" || is_list || is_repeated {
            if bodies.len() == 1 && !is_repeated {
                let message = format!("the brackets of {subject} are not in the alphabet, and are read as grouping");
                self.reader.guess(Diagnostic::warning(Code::TypedOperator, message).at(span).help("remove them"));
            }
            return Ok(bodies);
        }
        let (question, meaning) = if open == "[" { (SQUARE, "an option") } else { (BRACES, "a repetition") };
        let mut meanings = [(true, meaning), (false, "a mere group")];
        if open == "{" && self.reader.is_tex {
            meanings.reverse();
        }
        match (self.reader.choose(question, &subject, span, &meanings), open) {
            (false, _) => {}
            (true, "[") => bodies.push(Vec::new()),
            (true, _) => bodies = self.star(written, bodies, vec![Vec::new()])?,
        }
        Ok(bodies)
    }

    /// `[a-z]`, if the tokens start with it.
    fn class(&mut self, tokens: &mut Tokens<'_, '_>) -> Parsed<Option<Bodies>> {
        let [(_, open @ "["), _, (Token::Unknown, "-"), ..] = *tokens else { return Ok(None) };
        let Some(end) = tokens.iter().take(40).position(|(_, written)| *written == "]") else { return Ok(None) };
        let symbols = label::symbols(self.reader, self.text, self.text.between(open, tokens[end].1))?;
        *tokens = &tokens[end + 1..];
        Ok(Some(symbols.into_iter().map(|symbol| vec![Item::Terminal(symbol)]).collect()))
    }
}
