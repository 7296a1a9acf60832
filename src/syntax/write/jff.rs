//! Classic JFLAP files, which JFLAP 6, 7 and 8 all open.

use html_escape::encode_double_quoted_attribute as escape;

use crate::model::phrase::code;
use crate::model::{Alphabet, Automaton, Form, Grammar, Item, Language, Node, Pushdown, Regex};

/// `positions` places the states of an automaton. The error says what JFLAP cannot express.
pub fn file(language: &Language, positions: &[(f32, f32)]) -> Result<String, String> {
    let alphabet = &language.alphabet;
    let reserved: fn(char) -> bool = match language.form {
        Form::Grammar(_) => char::is_uppercase,
        Form::Regex(_) => |c| "+*()![λ".contains(c),
        Form::Pushdown(_) => |_| false,
        _ => |c| c == '[',
    };
    if let Some(name) = alphabet.names().find(|name| name.parse().map_or(true, |c: char| reserved(c) || c.is_control()))
    {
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

/// An empty field is how JFLAP saves the empty word.
fn field(name: &str, text: &str) -> String {
    if text.is_empty() { format!("<{name}/>") } else { format!("<{name}>{}</{name}>", escape(text)) }
}

/// Each move's `pop` and `push`, with one character for each symbol, and `Z` for the first on the stack.
fn stack_fields(pda: &Pushdown) -> Result<Vec<String>, String> {
    let [bottom] = pda.initial_stack[..] else { return Err("JFLAP's stack starts with exactly one symbol".to_owned()) };
    let own = |symbol| pda.stack.name(symbol).parse::<char>().ok().filter(|&c| c.is_ascii_graphic() && c != 'Z');
    let mut spare = ('A'..='Y').chain('a'..='z').chain('0'..='9').filter(|c| pda.stack.find(&c.to_string()).is_none());
    let letter = |symbol| if symbol == bottom { Some('Z') } else { own(symbol).or_else(|| spare.next()) };
    let letters: Vec<char> = pda
        .stack
        .symbols()
        .map(letter)
        .collect::<Option<_>>()
        .ok_or("this PDA has too many stack symbols to give each one character")?;
    let spell = |word: &[crate::model::Symbol]| word.iter().map(|symbol| letters[symbol.index()]).collect::<String>();
    Ok(pda
        .changes
        .iter()
        .map(|change| field("pop", &spell(&change.pop)) + &field("push", &spell(&change.push)))
        .collect())
}

fn automaton(automaton: &Automaton, alphabet: &Alphabet, positions: &[(f32, f32)], stack_fields: &[String]) -> String {
    let automaton = automaton.with_one_start();
    let mut xml = "\t<automaton>\n".to_owned();
    for id in automaton.ids() {
        let (x, y) = positions.get(id.index()).copied().unwrap_or((40.0, 40.0));
        let name: String = automaton.name(id).chars().filter(|c| !c.is_control()).collect();
        xml += &format!(
            "\t\t<state id=\"{}\" name=\"{}\">\n\t\t\t<x>{x:.1}</x>\n\t\t\t<y>{y:.1}</y>\n",
            id.0,
            escape(&name)
        );
        xml += if automaton.starts[0] == id { "\t\t\t<initial/>\n" } else { "" };
        xml += if automaton.accepts(id) { "\t\t\t<final/>\n" } else { "" };
        xml += "\t\t</state>\n";
    }
    for (at, step) in automaton.moves.iter().enumerate() {
        let read = field("read", &alphabet.spell(&step.label)) + stack_fields.get(at).map_or("", String::as_str);
        xml += &format!(
            "\t\t<transition>\n\t\t\t<from>{}</from>\n\t\t\t<to>{}</to>\n\t\t\t{read}\n\t\t</transition>\n",
            step.from.0, step.to.0
        );
    }
    xml + "\t</automaton>\n"
}

fn grammar(grammar: &Grammar, alphabet: &Alphabet) -> Result<String, String> {
    let own = |name: &str| name.parse::<char>().ok().filter(char::is_ascii_uppercase);
    let kept: Vec<char> = grammar.variables.iter().filter_map(|(name, _)| own(name)).collect();
    let mut spare = std::iter::once('S').chain('A'..='R').chain('T'..='Z').filter(|letter| !kept.contains(letter));
    let mut letters = vec!['?'; grammar.variables.len()];
    for id in std::iter::once(grammar.start).chain(grammar.ids().filter(|&id| id != grammar.start)) {
        letters[id.index()] = own(grammar.name(id))
            .or_else(|| spare.next())
            .ok_or("JFLAP names each variable with one letter, and this grammar has more than 26")?;
    }
    // JFLAP starts from the first row's head, so the start variable needs a row even if it derives nothing.
    let mut rules: Vec<_> = grammar.rules.iter().map(|rule| (rule.head, rule.body.clone())).collect();
    if !rules.iter().any(|(head, _)| *head == grammar.start) {
        rules.push((grammar.start, vec![Item::Variable(grammar.start)]));
    }
    rules.sort_by_key(|(head, _)| *head != grammar.start);
    let written = |item: &Item| match *item {
        Item::Terminal(symbol) => alphabet.name(symbol).to_owned(),
        Item::Variable(variable) => letters[variable.index()].to_string(),
    };
    let row = |(head, body): &(crate::model::Variable, Vec<Item>)| {
        format!(
            "\t<production>\n\t\t<left>{}</left>\n\t\t{}\n\t</production>\n",
            letters[head.index()],
            field("right", &body.iter().map(written).collect::<String>())
        )
    };
    Ok(rules.iter().map(row).collect())
}

/// With only union, concatenation and star. `!` may stand only as a whole alternative.
fn regex(expression: &Regex, alphabet: &Alphabet) -> Result<String, String> {
    let factor = |part: &Regex| {
        let text = regex(part, alphabet)?;
        let is_union = matches!(part.node, Node::Union(_) | Node::AnyBut(_)) || text == "!";
        Ok::<_, String>(if is_union { format!("({text})") } else { text })
    };
    Ok(match &expression.node {
        Node::Empty => return Err("JFLAP has no regex for the empty language".to_owned()),
        Node::Epsilon => "!".to_owned(),
        Node::Symbol(symbol) => alphabet.name(*symbol).to_owned(),
        Node::AnyBut(_) => regex(
            &Regex::union(
                expression.leaf_symbols(alphabet).into_iter().map(|symbol| Node::Symbol(symbol).into()).collect(),
            ),
            alphabet,
        )?,
        Node::Union(parts) => parts.iter().map(|part| regex(part, alphabet)).collect::<Result<Vec<_>, _>>()?.join("+"),
        Node::Concat(parts) => parts.iter().map(factor).collect::<Result<String, _>>()?,
        Node::Repeat { max: Some(0), .. } => "!".to_owned(),
        Node::Repeat { inner, min, max } => {
            let text = regex(inner, alphabet)?;
            let optional = match max {
                None if matches!(inner.node, Node::Symbol(_)) => format!("{text}*"),
                None => format!("({text})*"),
                Some(max) => format!("({text}+!)").repeat((max - min) as usize),
            };
            factor(inner)?.repeat(*min as usize) + &optional
        }
    })
}
