//! Classic JFLAP files, which JFLAP 6, 7 and 8 all open.

use html_escape::encode_double_quoted_attribute as escape;

use super::grammar::start_first;
use super::regex::written_out;
use crate::model::phrase::code;
use crate::model::{Alphabet, Automaton, Form, Grammar, Item, Language, Node, Pushdown, Regex, Symbol, Variable};

/// For a state that has no position.
const CORNER: (f32, f32) = (40.0, 40.0);
/// JFLAP's stack always starts with this.
const BOTTOM: char = 'Z';

/// `positions` places the states of an automaton. The error says what JFLAP cannot express.
pub fn file(language: &Language, positions: &[(f32, f32)]) -> Result<String, String> {
    let alphabet = &language.alphabet;
    if let Some(name) = alphabet.names().find(|name| !can_be_symbol(name, &language.form)) {
        return Err(format!("JFLAP cannot use {} as a symbol in {}", code(name), language.form.phrase()));
    }
    let (kind, body) = match &language.form {
        Form::Automaton(machine) => ("fa", automaton(machine, alphabet, positions, &[])),
        Form::Pushdown(pda) => ("pda", automaton(&pda.control, alphabet, positions, &stack_fields(pda)?)),
        Form::Grammar(rules) => ("grammar", grammar(rules, alphabet)?),
        Form::Regex(expression) => {
            ("re", format!("\t<expression>{}</expression>\n", escape(&regex(expression, alphabet)?)))
        }
        Form::Description(_) => return Err("JFLAP has no descriptions".to_owned()),
    };
    Ok(format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n\t<type>{kind}</type>\n{body}</structure>\n"
    ))
}

/// JFLAP's symbols are single characters, and it has no way to quote those that mean something to it.
fn can_be_symbol(name: &str, form: &Form) -> bool {
    let Ok(c) = name.parse::<char>() else { return false };
    let is_reserved = match form {
        Form::Grammar(_) => c.is_uppercase(),
        Form::Regex(_) => "+*()![λ".contains(c),
        // It starts a range, which a PDA's labels do not have.
        Form::Automaton(_) | Form::Description(_) => c == '[',
        Form::Pushdown(_) => false,
    };
    !is_reserved && !c.is_control()
}

/// An empty field is how JFLAP saves the empty word.
fn field(name: &str, text: &str) -> String {
    if text.is_empty() { format!("<{name}/>") } else { format!("<{name}>{}</{name}>", escape(text)) }
}

/// Each move's `pop` and `push`.
fn stack_fields(pda: &Pushdown) -> Result<Vec<String>, String> {
    let letters = stack_letters(pda)?;
    let mut fields = Vec::with_capacity(pda.changes.len());
    for change in &pda.changes {
        fields.push(field("pop", &spelled(&change.pop, &letters)) + &field("push", &spelled(&change.push, &letters)));
    }
    Ok(fields)
}

fn spelled(word: &[Symbol], letters: &[char]) -> String {
    word.iter().map(|symbol| letters[symbol.index()]).collect()
}

/// One character for each stack symbol: its name, where that will do.
fn stack_letters(pda: &Pushdown) -> Result<Vec<char>, String> {
    let [bottom] = pda.initial_stack[..] else { return Err("JFLAP's stack starts with exactly one symbol".to_owned()) };
    let mut spare =
        ('A'..BOTTOM).chain('a'..='z').chain('0'..='9').filter(|c| pda.stack.find(&c.to_string()).is_none());
    let mut letters = Vec::with_capacity(pda.stack.len());
    for symbol in pda.stack.symbols() {
        let letter = match pda.stack.name(symbol).parse::<char>() {
            _ if symbol == bottom => BOTTOM,
            Ok(c) if c.is_ascii_graphic() && c != BOTTOM => c,
            _ => spare.next().ok_or("this PDA has too many stack symbols to give each one character")?,
        };
        letters.push(letter);
    }
    Ok(letters)
}

/// `stack_fields` has an entry for each move of a PDA, and none for a finite automaton.
fn automaton(automaton: &Automaton, alphabet: &Alphabet, positions: &[(f32, f32)], stack_fields: &[String]) -> String {
    let automaton = automaton.with_one_start();
    let mut xml = "\t<automaton>\n".to_owned();
    for id in automaton.ids() {
        let (x, y) = positions.get(id.index()).copied().unwrap_or(CORNER);
        let name: String = automaton.name(id).chars().filter(|c| !c.is_control()).collect();
        xml += &format!(
            "\t\t<state id=\"{}\" name=\"{}\">\n\t\t\t<x>{x:.1}</x>\n\t\t\t<y>{y:.1}</y>\n",
            id.0,
            escape(&name)
        );
        if automaton.starts[0] == id {
            xml += "\t\t\t<initial/>\n";
        }
        if automaton.accepts(id) {
            xml += "\t\t\t<final/>\n";
        }
        xml += "\t\t</state>\n";
    }
    for (at, step) in automaton.moves.iter().enumerate() {
        let mut fields = field("read", &alphabet.spell(&step.label));
        if let Some(pop_and_push) = stack_fields.get(at) {
            fields += pop_and_push;
        }
        xml += &format!(
            "\t\t<transition>\n\t\t\t<from>{}</from>\n\t\t\t<to>{}</to>\n\t\t\t{fields}\n\t\t</transition>\n",
            step.from.0, step.to.0
        );
    }
    xml + "\t</automaton>\n"
}

fn grammar(grammar: &Grammar, alphabet: &Alphabet) -> Result<String, String> {
    let letters = variable_letters(grammar)?;
    let start = grammar.start;
    let (start_rules, other_rules): (Vec<_>, Vec<_>) = grammar.rules.iter().partition(|rule| rule.head == start);
    let mut xml = String::new();
    // JFLAP starts from the first row's head, so the start variable needs a row even if it derives nothing.
    if start_rules.is_empty() {
        xml += &production(start, &[Item::Variable(start)], &letters, alphabet);
    }
    for rule in start_rules.into_iter().chain(other_rules) {
        xml += &production(rule.head, &rule.body, &letters, alphabet);
    }
    Ok(xml)
}

/// One capital for each variable: its name, where that will do. The start has the first pick of the rest.
fn variable_letters(grammar: &Grammar) -> Result<Vec<char>, String> {
    let kept: Vec<char> = grammar.ids().filter_map(|id| as_capital(grammar.name(id))).collect();
    let mut spare = std::iter::once('S').chain('A'..='R').chain('T'..='Z').filter(|letter| !kept.contains(letter));
    let mut letters = vec!['?'; grammar.variables.len()];
    for id in start_first(grammar) {
        letters[id.index()] = match as_capital(grammar.name(id)) {
            Some(letter) => letter,
            None => {
                spare.next().ok_or("JFLAP names each variable with one letter, and this grammar has more than 26")?
            }
        };
    }
    Ok(letters)
}

fn as_capital(name: &str) -> Option<char> {
    name.parse::<char>().ok().filter(char::is_ascii_uppercase)
}

fn production(head: Variable, body: &[Item], letters: &[char], alphabet: &Alphabet) -> String {
    let mut right = String::new();
    for item in body {
        match *item {
            Item::Terminal(symbol) => right.push_str(alphabet.name(symbol)),
            Item::Variable(variable) => right.push(letters[variable.index()]),
        }
    }
    let left = letters[head.index()];
    format!("\t<production>\n\t\t<left>{left}</left>\n\t\t{}\n\t</production>\n", field("right", &right))
}

/// With only union, concatenation and star.
fn regex(expression: &Regex, alphabet: &Alphabet) -> Result<String, String> {
    Ok(match &expression.node {
        Node::Empty => return Err("JFLAP has no regex for the empty language".to_owned()),
        Node::Epsilon | Node::Repeat { max: Some(0), .. } => "!".to_owned(),
        Node::Symbol(symbol) => alphabet.name(*symbol).to_owned(),
        Node::AnyBut(_) => regex(&written_out(expression, alphabet), alphabet)?,
        Node::Union(parts) => {
            let mut alternatives = Vec::with_capacity(parts.len());
            for part in parts {
                alternatives.push(regex(part, alphabet)?);
            }
            alternatives.join("+")
        }
        Node::Concat(parts) => {
            let mut text = String::new();
            for part in parts {
                text += &as_factor(part, regex(part, alphabet)?);
            }
            text
        }
        Node::Repeat { inner, min, max } => {
            let text = regex(inner, alphabet)?;
            let optional = match max {
                None if matches!(inner.node, Node::Symbol(_)) => format!("{text}*"),
                None => format!("({text})*"),
                Some(max) => format!("({text}+!)").repeat((max - min) as usize),
            };
            as_factor(inner, text).repeat(*min as usize) + &optional
        }
    })
}

/// The `text` of `part`, fit to be joined to others. `!` may stand only as a whole alternative.
fn as_factor(part: &Regex, text: String) -> String {
    let needs_parentheses = matches!(part.node, Node::Union(_) | Node::AnyBut(_)) || text == "!";
    if needs_parentheses { format!("({text})") } else { text }
}
