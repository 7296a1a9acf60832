//! Seeded random inputs, and slow but obvious definitions to hold the real algorithms against.

use std::collections::BTreeSet;

pub use fastrand::Rng;
use smallvec::smallvec;

use crate::course::Course;
use crate::exercise::{Exercise, Finding, Flags};
use crate::language::compile::Compiled;
use crate::model::*;
use crate::questions::language::LanguageQuestion;
use crate::syntax::text::decode;
use crate::syntax::{self, Options, Read};

/// Runs `case` once for each seed, naming the seed if it fails.
pub fn for_seeds(count: u64, mut case: impl FnMut(&mut Rng)) {
    struct Seed(u64);
    impl Drop for Seed {
        fn drop(&mut self) {
            if std::thread::panicking() {
                eprintln!("failed on seed {}", self.0);
            }
        }
    }
    for seed in (0..count).map(Seed) {
        case(&mut Rng::with_seed(seed.0));
    }
}

pub fn plenty() -> Budget {
    Budget::new(500_000_000)
}

/// An alphabet from its symbols, with spaces between them.
pub fn alphabet(names: &str) -> Alphabet {
    Alphabet::new(names.split(' '))
}

/// Reads `text` over the symbols in `names`, or with none declared if that is empty.
pub fn try_read(text: &str, names: &str) -> Read {
    let declared = (!names.is_empty()).then(|| alphabet(names));
    let (notation, text) = text
        .strip_prefix("language:")
        .map_or((syntax::Notation::Any, text), |rest| (syntax::Notation::Description, rest));
    syntax::read_as(notation, &Source::new("answer", text), Options::new(declared.as_ref(), &Limits::default()))
}

pub fn read(text: &str, names: &str) -> Language {
    try_read(text, names).unwrap_or_else(|errors| panic!("cannot read {text:?}: {errors:#?}")).language
}

pub fn canonical(language: &Language) -> Dfa {
    Compiled::new(language, &mut plenty()).unwrap().canonical().unwrap().clone()
}

pub fn exercise(toml: &str) -> Exercise {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("exercises")).unwrap();
    std::fs::write(folder.path().join("exercises/q.toml"), toml).unwrap();
    let course = Course::bare(folder.path(), Flags::default());
    course.load_for_grading(&course.list().unwrap()).unwrap_or_else(|errors| panic!("{toml}\n{errors:#?}")).0.remove(0)
}

pub fn language_question(exercise: &Exercise) -> &LanguageQuestion {
    (&*exercise.question as &dyn std::any::Any).downcast_ref().unwrap()
}

pub fn grade(exercise: &Exercise, answer: &str) -> Finding {
    exercise.judge(&decode::decode(answer.into(), "answer").unwrap(), exercise.feedback, &Limits::default())
}

/// Every word of up to `longest` symbols, in shortlex order.
pub fn all_words(symbols: usize, longest: usize) -> Vec<Word> {
    let mut words = vec![Word::new()];
    for at in 0.. {
        let Some(word) = words.get(at).filter(|word| word.len() < longest).cloned() else { break };
        words.extend(Symbol::all(symbols).map(|symbol| concat(&[&word, &[symbol]])));
    }
    words
}

pub fn random_word(rng: &mut Rng, symbols: usize, lengths: std::ops::RangeInclusive<usize>) -> Word {
    (0..rng.usize(lengths)).map(|_| Symbol::new(rng.usize(..symbols))).collect()
}

fn random_states(rng: &mut Rng, count: usize) -> Automaton {
    let mut automaton = Automaton { starts: vec![StateId::new(rng.usize(..count))], ..Automaton::default() };
    (0..count).for_each(|state| _ = automaton.add_state(format!("q{state}"), rng.u8(..5) < 2));
    automaton
}

/// One move in `missing` is left out; with 0, none is.
pub fn random_dfa(rng: &mut Rng, states: usize, symbols: usize, missing: u8) -> Automaton {
    let mut dfa = random_states(rng, states);
    for (from, symbol) in dfa.ids().flat_map(|from| Symbol::all(symbols).map(move |symbol| (from, symbol))) {
        if missing == 0 || rng.u8(..missing) > 0 {
            dfa.add_move(from, Some(symbol), StateId::new(rng.usize(..states)));
        }
    }
    dfa
}

/// With ε-moves and long labels now and then.
pub fn random_nfa(rng: &mut Rng, symbols: usize) -> Automaton {
    let states = rng.usize(1..=5);
    let mut nfa = random_states(rng, states);
    for _ in 0..rng.usize(states..=3 * states) {
        let length = [0, 1, 1, 1, 1, 1, 1, 2][rng.usize(..8)];
        let (from, to) = (StateId::new(rng.usize(..states)), StateId::new(rng.usize(..states)));
        nfa.moves.push(Move { from, label: random_word(rng, symbols, length..=length), to, span: Span::NONE });
    }
    nfa.merge_duplicates();
    nfa
}

/// Linear on `side`, with long bodies, unit rules and ε-rules; with no side, of any shape.
pub fn random_grammar(rng: &mut Rng, symbols: usize, side: Option<Side>) -> Grammar {
    let variables: Vec<_> =
        ["S", "A", "B", "C"][..rng.usize(1..=4)].iter().map(|name| ((*name).to_owned(), Span::NONE)).collect();
    let mut grammar = Grammar { variables, start: Variable(0), rules: Vec::new() };
    for head in grammar.ids().collect::<Vec<_>>() {
        for _ in 0..rng.usize(1..=3) {
            let mut body: Vec<Item> = random_word(rng, symbols, 0..=2).into_iter().map(Item::Terminal).collect();
            for _ in 0..if side.is_some() { usize::from(rng.u8(..3) > 0) } else { rng.usize(..=2) } {
                let at = side.map_or(rng.usize(..=body.len()), |side| if side == Side::Left { 0 } else { body.len() });
                body.insert(at, Item::Variable(Variable::new(rng.usize(..grammar.variables.len()))));
            }
            grammar.add_rule(head, body);
        }
    }
    grammar.merge_duplicates();
    grammar
}

/// Moves pop and push up to two symbols, and the stack may start empty.
pub fn random_pda(rng: &mut Rng, symbols: usize) -> Pushdown {
    let (states, mut changes) = (rng.usize(1..=3), Vec::new());
    let mut control = random_states(rng, states);
    for _ in 0..rng.usize(2..=6) {
        let [from, to] = [(); 2].map(|()| StateId::new(rng.usize(..states)));
        control.add_move(from, (rng.u8(..3) > 0).then(|| Symbol::new(rng.usize(..symbols))), to);
        let popped = [0, 1, 1, 1, 2][rng.usize(..5)];
        changes.push(StackChange { pop: random_word(rng, 2, popped..=popped), push: random_word(rng, 2, 0..=2) });
    }
    let initial_stack = smallvec![Symbol(0); usize::from(rng.u8(..4) > 0)];
    Pushdown { control, changes, stack: alphabet("Z A"), initial_stack, acceptance: Acceptance::ALL[rng.usize(..2)] }
}

pub fn random_regex(rng: &mut Rng, symbols: usize, depth: usize) -> Regex {
    let parts = |rng: &mut Rng| (0..rng.usize(2..=3)).map(|_| random_regex(rng, symbols, depth - 1)).collect();
    match if depth == 0 { rng.u8(..14) } else { rng.u8(8..34) } {
        0 => Node::Epsilon.into(),
        1 if rng.bool() => Node::Empty.into(),
        2 => Node::AnyBut(Vec::new()).into(),
        1 | 3..14 => Node::Symbol(Symbol::new(rng.usize(..symbols))).into(),
        14..20 => Regex::union(parts(rng)),
        20..27 => Regex::concat(parts(rng)),
        27..31 => random_regex(rng, symbols, depth - 1).star(),
        _ => {
            let min = rng.u32(..3);
            random_regex(rng, symbols, depth - 1).repeat(min, rng.bool().then(|| min + rng.u32(..3)))
        }
    }
}

pub fn random_description(rng: &mut Rng, depth: usize) -> Description {
    use Description as D;
    let word = |rng: &mut Rng| random_word(rng, 2, 0..=3);
    let inner = |rng: &mut Rng| random_description(rng, depth - 1);
    match rng.u8(..if depth == 0 { 11 } else { 20 }) {
        0 => D::Constant(rng.bool()),
        1 => D::StartsWith(word(rng)),
        2 => D::EndsWith(word(rng)),
        3 => D::Contains(word(rng)),
        4 => D::Subsequence(word(rng)),
        5 => D::OneOf(vec![word(rng), word(rng)]),
        6 => D::Matches(random_regex(rng, 2, 2)),
        7 => D::At([-3, -2, -1, 1, 2, 3][rng.usize(..6)], Symbol(rng.u32(..2))),
        8..11 => D::Compare {
            quantity: [Quantity::Length, Quantity::Count(random_word(rng, 2, 1..=2)), Quantity::Value(rng.u32(2..4))]
                [rng.usize(..3)]
            .clone(),
            modulus: rng.bool().then(|| rng.u32(1..5)),
            relation: Relation::ALL[rng.usize(..6)],
            bound: rng.u32(..5),
        },
        11 | 12 => D::Not(inner(rng).into()),
        13 | 14 => D::And(vec![inner(rng), inner(rng)]),
        15 | 16 => D::Or(vec![inner(rng), inner(rng)]),
        17 => D::Concat(vec![inner(rng), inner(rng)]),
        18 => D::Star(inner(rng).into()),
        _ => D::Reverse(inner(rng).into()),
    }
}

/// A regular language in any form that can be an answer.
pub fn random_language(rng: &mut Rng, alphabet: &Alphabet) -> Language {
    let (symbols, states) = (alphabet.len(), rng.usize(1..=6));
    let form = match rng.u8(..5) {
        0 => Form::Automaton(random_dfa(rng, states, symbols, 6)),
        1 => Form::Automaton(random_nfa(rng, symbols)),
        2 => Form::Grammar(random_grammar(rng, symbols, Some(Side::Right))),
        3 => Form::Grammar(random_grammar(rng, symbols, Some(Side::Left))),
        _ => Form::Regex(random_regex(rng, symbols, 3)),
    };
    Language { alphabet: alphabet.clone(), form }
}

/// Makes one random edit of an automaton over two symbols.
pub fn slip_automaton(rng: &mut Rng, form: &mut Form, deterministic: bool) {
    let Form::Automaton(automaton) = form else { return };
    let [state, other] = [(); 2].map(|()| StateId::new(rng.usize(..automaton.states.len())));
    let (symbol, at) = (Symbol(rng.u32(..2)), rng.usize(..automaton.moves.len().max(1)));
    match rng.u8(..10) {
        0 | 1 => automaton.states[state.index()].accepting ^= true,
        2 => automaton.starts = vec![state],
        3 if at < automaton.moves.len() => drop(automaton.moves.remove(at)),
        4..8 if at < automaton.moves.len() => automaton.moves[at].to = other,
        _ => {
            automaton.moves.retain(|step| !deterministic || (step.from, step.label[0]) != (state, symbol));
            automaton.add_move(state, Some(symbol).filter(|_| deterministic || rng.u8(..4) > 0), other);
        }
    }
    automaton.merge_duplicates();
}

/// The same automaton or grammar with other names, and everything in another order.
pub fn disguised(rng: &mut Rng, form: &Form) -> Form {
    let mut form = form.clone();
    let mut numbers = |count: usize| {
        let mut numbers: Vec<usize> = (0..count).collect();
        rng.shuffle(&mut numbers);
        numbers
    };
    match &mut form {
        Form::Automaton(automaton) => {
            let (new, old) = (numbers(automaton.states.len()), automaton.clone());
            for (state, &at) in old.states.into_iter().zip(&new) {
                automaton.states[at] = state;
                automaton.states[at].name = format!("z{at}").into();
            }
            let ends = automaton.moves.iter_mut().flat_map(|step| [&mut step.from, &mut step.to]);
            ends.chain(&mut automaton.starts).for_each(|id| *id = StateId::new(new[id.index()]));
            rng.shuffle(&mut automaton.moves);
        }
        Form::Grammar(grammar) => {
            let new = numbers(grammar.variables.len());
            grammar.variables.iter_mut().enumerate().for_each(|(at, (name, _))| *name = format!("Z_{at}"));
            let rename = |id: &mut Variable| *id = Variable::new(new[id.index()]);
            rename(&mut grammar.start);
            for rule in &mut grammar.rules {
                rename(&mut rule.head);
                rule.body.iter_mut().for_each(|item| {
                    if let Item::Variable(id) = item {
                        rename(id)
                    }
                });
            }
            rng.shuffle(&mut grammar.rules);
        }
        _ => {}
    }
    form
}

/// Membership, straight from the definitions.
pub fn naive_accepts(language: &Language, word: &[Symbol]) -> bool {
    match &language.form {
        Form::Automaton(automaton) => {
            let mut reached: BTreeSet<(StateId, usize)> = automaton.starts.iter().map(|&start| (start, 0)).collect();
            loop {
                let follow = |&(state, read): &(StateId, usize)| {
                    let usable = automaton
                        .moves
                        .iter()
                        .filter(move |step| step.from == state && word[read..].starts_with(&step.label));
                    usable.map(move |step| (step.to, read + step.label.len()))
                };
                let next: BTreeSet<_> = reached.iter().flat_map(follow).chain(reached.iter().copied()).collect();
                if std::mem::replace(&mut reached, next).len() == reached.len() {
                    return reached.iter().any(|&(state, read)| read == word.len() && automaton.accepts(state));
                }
            }
        }
        Form::Grammar(grammar) => {
            // The least set of (variable, from, to) such that the variable derives word[from..to].
            let mut derives = BTreeSet::new();
            loop {
                let before = derives.len();
                for (rule, from) in grammar.rules.iter().flat_map(|rule| (0..=word.len()).map(move |from| (rule, from)))
                {
                    let mut ends = vec![from];
                    for item in &rule.body {
                        let spans = |from: usize, to: usize| match *item {
                            Item::Terminal(symbol) => to == from + 1 && word[from] == symbol,
                            Item::Variable(variable) => derives.contains(&(variable, from, to)),
                        };
                        ends = (from..=word.len()).filter(|&to| ends.iter().any(|&middle| spans(middle, to))).collect();
                    }
                    derives.extend(ends.into_iter().map(|to| (rule.head, from, to)));
                }
                if derives.len() == before {
                    return derives.contains(&(grammar.start, 0, word.len()));
                }
            }
        }
        Form::Pushdown(_) => unreachable!("PDAs have their own brute force"),
        Form::Regex(regex) => matches(regex, word),
        Form::Description(description) => holds(description, word),
    }
}

/// Whether `word` divides into one piece for each of `parts`.
fn divides<T>(parts: &[T], word: &[Symbol], fits: fn(&T, &[Symbol]) -> bool) -> bool {
    let Some((first, rest)) = parts.split_first() else { return word.is_empty() };
    (0..=word.len()).any(|at| fits(first, &word[..at]) && divides(rest, &word[at..], fits))
}

fn matches(regex: &Regex, word: &[Symbol]) -> bool {
    fn repeats(inner: &Regex, min: u32, max: Option<u32>, word: &[Symbol]) -> bool {
        let again = |at: usize| {
            matches(inner, &word[..at]) && repeats(inner, min.saturating_sub(1), max.map(|max| max - 1), &word[at..])
        };
        (min == 0 && word.is_empty()) || (max != Some(0) && (usize::from(min == 0)..=word.len()).any(again))
    }
    match &regex.node {
        Node::Empty => false,
        Node::Epsilon => word.is_empty(),
        Node::Symbol(symbol) => word == [*symbol],
        Node::AnyBut(except) => word.len() == 1 && !except.contains(&word[0]),
        Node::Union(parts) => parts.iter().any(|part| matches(part, word)),
        Node::Concat(parts) => divides(parts, word, matches),
        Node::Repeat { inner, min, max } => repeats(inner, *min, *max, word),
    }
}

/// Over the alphabet 0, 1, so that a symbol's id is its digit.
fn holds(description: &Description, word: &[Symbol]) -> bool {
    use Description as D;
    let occurrences = |part: &[Symbol]| (0..=word.len()).filter(|&at| word[at..].starts_with(part)).count() as u64;
    match description {
        D::Constant(value) => *value,
        D::StartsWith(part) => word.starts_with(part),
        D::EndsWith(part) => word.ends_with(part),
        D::Contains(part) => occurrences(part) > 0,
        D::Subsequence(part) => {
            let mut rest = word.iter();
            part.iter().all(|symbol| rest.any(|other| other == symbol))
        }
        D::OneOf(words) => words.iter().any(|other| **other == *word),
        D::Matches(regex) => matches(regex, word),
        D::Compare { quantity, modulus, relation, bound } => {
            let value = match quantity {
                Quantity::Length => word.len() as u64,
                Quantity::Count(part) => occurrences(part),
                Quantity::Value(base) => {
                    word.iter().fold(0, |value, digit| value * u64::from(*base) + u64::from(digit.0))
                }
            };
            relation.holds(modulus.map_or(value, |modulus| value % u64::from(modulus)), (*bound).into())
        }
        D::At(position, symbol) => {
            let index = if *position > 0 { position - 1 } else { word.len() as i32 + position };
            usize::try_from(index).is_ok_and(|index| word.get(index) == Some(symbol))
        }
        D::Not(inner) => !holds(inner, word),
        D::And(parts) => parts.iter().all(|part| holds(part, word)),
        D::Or(parts) => parts.iter().any(|part| holds(part, word)),
        D::Concat(parts) => divides(parts, word, holds),
        D::Star(inner) => {
            word.is_empty() || (1..=word.len()).any(|at| holds(inner, &word[..at]) && holds(description, &word[at..]))
        }
        D::Reverse(inner) => holds(inner, &word.iter().rev().copied().collect::<Word>()),
    }
}

pub fn dfa_accepts(dfa: &Dfa, word: &[Symbol]) -> bool {
    dfa.accepts(word.iter().fold(Dfa::START, |state, &symbol| dfa.next(state, symbol)))
}
