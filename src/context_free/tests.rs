//! Each algorithm against brute force, and each prover against pairs that differ.

use std::collections::{BTreeSet, VecDeque};

use smallvec::smallvec;

use super::ambiguity::{self, Tree};
use super::earley::Earley;
use super::induction::Goals;
use super::membership::Membership;
use super::normal::Normal;
use super::probes::Probes;
use super::{cnf, embedding, inclusion, induction, pushdown, recursion, renaming, simple, triples, useful};
use crate::language::compare::{Comparison, Proof, Scope, compare};
use crate::language::compile::Compiled;
use crate::model::*;
use crate::testing::*;

const BOTH_WAYS: Goals = Goals { left_within_right: true, right_within_left: true };
const SCOPE: Scope = Scope { symbols: 2, words: 3, least_length: 7 };

fn language(grammar: &Grammar) -> Language {
    Language { alphabet: alphabet("a b"), form: Form::Grammar(grammar.clone()) }
}

fn grammar(text: &str) -> Grammar {
    let Form::Grammar(grammar) = read(text, "a b").form else { panic!("{text} is not a grammar") };
    grammar
}

/// The words of up to `longest` symbols, as the least solution of the rules read as equations.
fn words(grammar: &Grammar, longest: usize) -> BTreeSet<Word> {
    let mut sets = vec![BTreeSet::new(); grammar.variables.len()];
    loop {
        let before = sets.clone();
        for rule in &grammar.rules {
            let mut prefixes = BTreeSet::from([Word::new()]);
            for item in &rule.body {
                let ends = match *item {
                    Item::Terminal(symbol) => &BTreeSet::from([smallvec![symbol]]),
                    Item::Variable(variable) => &sets[variable.index()],
                };
                let pairs = prefixes.iter().flat_map(|left| ends.iter().map(move |right: &Word| (left, right)));
                let short = pairs.filter(|(left, right)| left.len() + right.len() <= longest);
                prefixes = short.map(|(left, right)| concat(&[left, right])).collect();
            }
            sets[rule.head.index()].extend(prefixes);
        }
        if sets == before {
            return sets.swap_remove(grammar.start.index());
        }
    }
}

const TEXTBOOK: [&str; 8] = [
    "S -> aSb | ε",
    "S -> aaSbb | ab | ε",
    "S -> aSa | bSb | a | b | ε",
    "S -> aSbS | ε",
    "S -> SS | aSb | ε",
    "S -> aSbS | bSaS | ε",
    "S -> aB | bA | ε\nA -> aS | bAA\nB -> bS | aBB",
    "S -> aSB | b\nB -> b | aBB",
];

fn some_grammar(rng: &mut Rng) -> Grammar {
    if rng.bool() { grammar(TEXTBOOK[rng.usize(..TEXTBOOK.len())]) } else { random_grammar(rng, 2, None) }
}

/// Replaces one use of a variable by each of its bodies, which keeps the language.
fn unfold(rng: &mut Rng, grammar: &mut Grammar) {
    let index = rng.usize(..grammar.rules.len());
    let rule = grammar.rules[index].clone();
    let uses = rule.body.iter().enumerate().filter_map(|(at, item)| match item {
        Item::Variable(variable) => Some((at, *variable)),
        Item::Terminal(_) => None,
    });
    let Some((at, variable)) = rng.choice(uses.collect::<Vec<_>>()) else { return };
    for inner in grammar.rules.clone().iter().filter(|inner| inner.head == variable) {
        grammar.add_rule(rule.head, [&rule.body[..at], &inner.body, &rule.body[at + 1..]].concat());
    }
    grammar.rules.remove(index);
    grammar.merge_duplicates();
}

fn slip(rng: &mut Rng, grammar: &mut Grammar) {
    let (index, variable) = (rng.usize(..grammar.rules.len()), Variable::new(rng.usize(..grammar.variables.len())));
    let item = if rng.bool() { Item::Terminal(Symbol(rng.u32(..2))) } else { Item::Variable(variable) };
    let (mut body, is_alone) = (grammar.rules[index].body.clone(), grammar.rules.len() == 1);
    let at = rng.usize(..=body.len());
    match rng.u8(..4) {
        0 if !is_alone => return drop(grammar.rules.remove(index)),
        1 if at < body.len() => drop(body.remove(at)),
        2 if at < body.len() => body[at] = item,
        _ => body.insert(at, item),
    }
    if rng.bool() {
        grammar.rules[index].body = body
    } else {
        grammar.add_rule(variable, body)
    }
    grammar.merge_duplicates();
}

/// A grammar and a near copy, which often differs only in long words, or not at all.
fn near_pair(rng: &mut Rng) -> [Grammar; 2] {
    let left = some_grammar(rng);
    let mut right = left.clone();
    for _ in 0..rng.u8(..3) {
        if !right.rules.is_empty() {
            unfold(rng, &mut right);
        }
    }
    if rng.u8(..4) > 0 && !right.rules.is_empty() {
        slip(rng, &mut right);
    }
    let Form::Grammar(right) = disguised(rng, &Form::Grammar(right)) else { unreachable!() };
    if rng.bool() { [left, right] } else { [right, left] }
}

fn compared(left: &Grammar, right: &Grammar) -> Comparison {
    let [left, right] = [left, right].map(|given| Compiled::new(&language(given), &mut plenty()).unwrap());
    compare(&[&left], &right, SCOPE, &mut Budget::new(3_000_000))
}

#[test]
fn counterexamples_are_the_first_misjudged_words() {
    for_seeds(300, |rng| {
        let [left, right] = near_pair(rng);
        let (expected, actual) = (words(&left, 6), words(&right, 6));
        let misjudged = all_words(2, 6).into_iter().find(|word| expected.contains(word) != actual.contains(word));
        match compared(&left, &right) {
            Comparison::Different(found) => {
                assert_eq!(found.first().filter(|word| word.len() <= 6), misjudged.as_ref());
                for (list, has, lacks) in [(&found.missing, &expected, &actual), (&found.extra, &actual, &expected)] {
                    let all = all_words(2, 6).into_iter().filter(|word| has.contains(word) && !lacks.contains(word));
                    assert!(list.iter().zip(all).all(|(listed, word)| *listed == word));
                }
            }
            _ => assert_eq!(misjudged, None),
        }
    });
}

#[test]
fn no_prover_proves_a_pair_that_differs() {
    let (mut proved, mut differing) = ([0; 3], 0);
    for_seeds(std::env::var("NERODE_SEEDS").map_or(1200, |seeds| seeds.parse().unwrap()), |rng| {
        let [left, right] = near_pair(rng).map(|given| useful::trimmed(&given));
        let (expected, actual) = (words(&left, 7), words(&right, 7));
        // The provers are only asked about grammars that agree on the empty word.
        if expected.contains(&smallvec![]) != actual.contains(&smallvec![]) {
            return;
        }
        let steps = || Budget::new(100_000);
        let tidy = [&left, &right].map(|given| renaming::tidied(given, &mut plenty()).unwrap());
        assert_eq!(words(&tidy[0], 5), words(&left, 5));
        let answers = [
            renaming::prove(&left, &right, &mut steps()),
            simple::prove(&left, &right, &mut steps()),
            induction::prove(&tidy[0], &tidy[1], BOTH_WAYS, 2, &mut steps()),
        ];
        differing += usize::from(expected != actual);
        for (prover, _) in answers.iter().enumerate().filter(|(_, answer)| **answer == Ok(true)) {
            assert!(expected == actual, "prover {prover} is wrong about {left:?} and {right:?}");
            proved[prover] += 1;
        }
        let forwards = Goals { right_within_left: false, ..BOTH_WAYS };
        let backwards = Goals { left_within_right: false, ..BOTH_WAYS };
        for (wanted, small, large) in [(forwards, &expected, &actual), (backwards, &actual, &expected)] {
            let is_proved = induction::prove(&tidy[0], &tidy[1], wanted, 2, &mut steps()) == Ok(true);
            assert!(!is_proved || small.is_subset(large));
        }
    });
    assert!(differing > 200 && proved.iter().all(|&count| count > 50), "{differing} {proved:?}");
}

#[test]
fn each_prover_has_a_pair_of_its_own() {
    for (left, right, proof) in [
        ("S -> aSb | ε", "S -> T\nT -> AU | ε\nU -> Tb\nA -> a\nV -> aV", Proof::Renaming),
        ("S -> aSb | ε", "S -> aaSbb | ab | ε", Proof::SimpleGrammar),
        ("S -> aSbS | ε", "S -> SS | aSb | ε", Proof::Induction),
        ("S -> aS | bS | ε", "S -> SS | a | b | ε", Proof::Induction),
        ("S -> aSb | aS | a", "S -> AX\nA -> aA | a\nX -> aXb | ε", Proof::Induction),
        ("S -> aS | B\nB -> bB | ε", "S -> AB\nA -> aA | ε\nB -> Bb | ε", Proof::Regular),
    ] {
        assert_eq!(compared(&grammar(left), &grammar(right)), Comparison::Equal(proof), "{left} against {right}");
    }
}

#[test]
fn inclusion_in_a_regular_language_is_exact() {
    for_seeds(300, |rng| {
        let given = some_grammar(rng);
        let dfa = canonical(&Language { alphabet: alphabet("a b"), form: Form::Automaton(random_dfa(rng, 3, 2, 0)) });
        let found =
            inclusion::first_outside(&Normal::new(&given, &mut plenty()).unwrap(), &dfa, &mut plenty()).unwrap();
        let first = words(&given, 7).into_iter().filter(|word| !dfa_accepts(&dfa, word)).min_by(|a, b| shortlex(a, b));
        assert_eq!(found.filter(|word| word.len() <= 7), first);
    });
}

#[test]
fn chomsky_normal_form_keeps_the_language() {
    for_seeds(300, |rng| {
        let given = some_grammar(rng);
        let result = cnf::chomsky(&given, &alphabet("a b"), &mut plenty()).unwrap().result;
        assert_eq!((words(&result, 6), cnf::offending_rules(&result).count()), (words(&given, 6), 0));
    });
}

/// How many trees `word` has, up to two.
fn trees(grammar: &Grammar, word: &[Symbol]) -> usize {
    fn ways(items: &[Item], word: &[Symbol], known: &dyn Fn(Variable, &[Symbol]) -> usize) -> usize {
        let Some((first, rest)) = items.split_first() else { return usize::from(word.is_empty()) };
        let ways_of_first = |part: &[Symbol]| match *first {
            Item::Terminal(symbol) => usize::from(part == [symbol]),
            Item::Variable(variable) => known(variable, part),
        };
        (0..=word.len()).map(|at| ways_of_first(&word[..at]) * ways(rest, &word[at..], known)).sum::<usize>().min(2)
    }
    let parts: BTreeSet<&[Symbol]> = (0..=word.len()).flat_map(|to| (0..=to).map(move |at| &word[at..to])).collect();
    let mut counts = std::collections::BTreeMap::new();
    loop {
        let before = counts.clone();
        let known = |variable: Variable, part: &[Symbol]| before.get(&(variable, part.to_vec())).map_or(0, |&n| n);
        for (head, part) in grammar.ids().flat_map(|head| parts.iter().map(move |part| (head, part))) {
            let rules = grammar.rules.iter().filter(|rule| rule.head == head);
            counts
                .insert((head, part.to_vec()), rules.map(|rule| ways(&rule.body, part, &known)).sum::<usize>().min(2));
        }
        if counts == before {
            return known(grammar.start, word);
        }
    }
}

/// The leaves of a tree, each of whose nodes must be a rule.
fn leaves(grammar: &Grammar, tree: &Tree) -> Word {
    let item = |tree: &Tree| match *tree {
        Tree::Leaf(symbol) => Item::Terminal(symbol),
        Tree::Node(variable, _) => Item::Variable(variable),
    };
    match tree {
        Tree::Leaf(symbol) => smallvec![*symbol],
        Tree::Node(head, children) => {
            let body: Vec<Item> = children.iter().map(item).collect();
            assert!(grammar.rules.iter().any(|rule| rule.head == *head && rule.body == body));
            children.iter().flat_map(|child| leaves(grammar, child)).collect()
        }
    }
}

#[test]
fn the_first_ambiguous_word_comes_with_two_trees() {
    for_seeds(120, |rng| {
        let given = some_grammar(rng);
        let found = ambiguity::find(&given, 2, 4, &mut Budget::new(30_000_000)).unwrap();
        let first = all_words(2, 4).into_iter().find(|word| trees(&given, word) > 1);
        assert_eq!(found.as_ref().map(|found| &found.word).filter(|word| word.len() <= 4), first.as_ref());
        if let Some(found) = found {
            assert_ne!(found.trees[0], found.trees[1]);
            assert!(found.trees.iter().all(|tree| leaves(&given, tree) == found.word));
        }
    });
}

/// A search of configurations whose stack stays short, which misses a word only if all its runs go higher.
fn naive_run(pda: &Pushdown, word: &[Symbol]) -> bool {
    let mut queue: VecDeque<_> = pda.control.starts.iter().map(|&at| (at, 0, pda.initial_stack.clone())).collect();
    let mut seen = BTreeSet::new();
    while let Some((state, read, stack)) = queue.pop_front() {
        let ends = if pda.acceptance == Acceptance::FinalState { pda.control.accepts(state) } else { stack.is_empty() };
        if ends && read == word.len() {
            return true;
        }
        if stack.len() > 9 || !seen.insert((state, read, stack.clone())) {
            continue;
        }
        for (step, change) in pda.moves() {
            if step.from == state && word[read..].starts_with(&step.label) && stack.starts_with(&change.pop) {
                queue.push_back((
                    step.to,
                    read + step.label.len(),
                    concat(&[&change.push, &stack[change.pop.len()..]]),
                ));
            }
        }
    }
    false
}

#[test]
fn a_pda_and_its_grammar_accept_the_same_words() {
    for_seeds(400, |rng| {
        let pda = random_pda(rng, 2);
        let derived = words(&triples::grammar_of(&pda, &mut plenty()).unwrap(), 3);
        for word in all_words(2, 3) {
            let (run, accepts) = pushdown::run(&pda, &word, &mut Budget::new(100_000));
            let is_high = accepts && run.iter().any(|(configuration, _)| configuration.stack.len() > 9);
            assert_eq!(derived.contains(&word), naive_run(&pda, &word) || is_high, "{word:?} in {pda:?}");
            assert!(!accepts || derived.contains(&word));
        }
    });
}

#[test]
fn a_grammar_and_its_pda_accept_the_same_words() {
    for_seeds(200, |rng| {
        let (given, acceptance) = (some_grammar(rng), Acceptance::ALL[rng.usize(..2)]);
        let pda = pushdown::of_grammar(&given, &alphabet("a b"), "Z", acceptance);
        assert_eq!(words(&triples::grammar_of(&pda, &mut plenty()).unwrap(), 5), words(&given, 5));
    });
}

/// Whether `grammar` derives the word, by the parser that keeps its links.
fn parses(grammar: &Grammar, word: &[Symbol]) -> bool {
    Earley::new(grammar, &mut plenty()).unwrap().accepts(word, &mut plenty()).unwrap()
}

fn normal(grammar: &Grammar) -> Normal {
    Normal::new(grammar, &mut plenty()).unwrap()
}

#[test]
fn membership_follows_the_definition() {
    for_seeds(300, |rng| {
        let given = some_grammar(rng);
        let derived = words(&given, 6);
        let mut membership = Membership::new(&given, &mut plenty()).unwrap();
        for word in all_words(2, 6) {
            // A parse that was cut short must leave nothing behind for the next.
            let _ = membership.accepts(&word, &mut Budget::new(rng.u64(..100)));
            assert_eq!(membership.accepts(&word, &mut plenty()), Ok(derived.contains(&word)), "{word:?} in {given:?}");
        }
    });
}

#[test]
fn long_probes_are_judged_alike_by_both_parsers() {
    let mut verdicts = [0; 2];
    for_seeds(40, |rng| {
        let given = some_grammar(rng);
        let normal = normal(&given);
        let mut membership = Membership::new(&given, &mut plenty()).unwrap();
        // These lengths cross from one block of origins to the next.
        let mut probes = Probes::new(&normal, 2, 60);
        probes.add_samples(2, 80, &mut plenty()).unwrap();
        probes.add_pumped_words(1, 66, &mut plenty()).unwrap();
        probes.add_walks(60, &mut plenty()).unwrap();
        for probe in probes.finish().iter().filter(|probe| probe.word.len() < 100).step_by(2) {
            let is_accepted = membership.accepts(&probe.word, &mut plenty()).unwrap();
            assert_eq!(is_accepted, parses(&given, &probe.word));
            assert!(is_accepted || !probe.is_derived);
            verdicts[usize::from(is_accepted)] += 1;
        }
    });
    assert!(verdicts.iter().all(|&count| count > 30), "{verdicts:?}");
}

/// The length of the shortest word whose derivation uses the rule, if that is at most `longest`.
fn first_use(grammar: &Grammar, index: usize, longest: usize) -> Option<usize> {
    let mut marked = grammar.clone();
    let mark = Symbol(2);
    let mut body = grammar.rules[index].body.clone();
    body.push(Item::Terminal(mark));
    marked.add_rule(grammar.rules[index].head, body);
    words(&marked, longest + 1).iter().filter(|word| word.contains(&mark)).map(|word| word.len() - 1).min()
}

#[test]
fn the_word_through_each_rule_is_a_shortest_one() {
    for_seeds(100, |rng| {
        let given = some_grammar(rng);
        let normal = normal(&given);
        let mut probes = Probes::new(&normal, 2, 0);
        probes.add_rule_words(&mut plenty()).unwrap();
        let found = probes.finish();
        assert!(found.iter().all(|probe| naive_accepts(&language(&given), &probe.word)));
        let lengths: BTreeSet<usize> =
            found.iter().map(|probe| probe.word.len()).filter(|&length| length <= 3).collect();
        let rules = 0..normal.grammar.rules.len();
        assert_eq!(lengths, rules.filter_map(|index| first_use(&normal.grammar, index, 3)).collect());
    });
}

#[test]
fn a_language_has_a_longest_word_or_can_be_pumped() {
    let mut finite = 0;
    for_seeds(300, |rng| {
        let mut given = random_grammar(rng, 2, None);
        // Over one symbol there is a word for each length, and the naive set stays small.
        for item in given.rules.iter_mut().flat_map(|rule| &mut rule.body) {
            if let Item::Terminal(symbol) = item {
                *symbol = Symbol(0);
            }
        }
        let normal = normal(&given);
        let mut probes = Probes::new(&normal, 1, 0);
        probes.add_pumped_words(1, 20, &mut plenty()).unwrap();
        let pumped = probes.finish().into_iter().find(|probe| probe.is_derived);
        match recursion::longest_word(&normal) {
            Some(longest) => {
                let naive = words(&given, 2 * longest as usize + 20).iter().map(Word::len).max();
                assert_eq!((longest as usize, pumped.is_none()), (naive.unwrap_or(0), true));
                finite += 1;
            }
            None => assert!(pumped.is_some_and(|probe| probe.word.len() > 20 && parses(&given, &probe.word))),
        }
    });
    assert!((30..270).contains(&finite));
}

#[test]
fn no_budget_lets_a_list_with_padding_pass() {
    let reference = Compiled::new(&language(&grammar("S -> aSb | ε")), &mut plenty()).unwrap();
    for_seeds(60, |rng| {
        let listed: Vec<String> = (1..rng.usize(5..70)).map(|n| "a".repeat(n) + &"b".repeat(n)).collect();
        // The padding has only right words, and makes the answer infinite.
        let period = rng.usize(2..90);
        let text = format!("S -> T | {}\nT -> ε | {}T{}", listed.join(" | "), "a".repeat(period), "b".repeat(period));
        let answer = Compiled::new(&language(&grammar(&text)), &mut plenty()).unwrap();
        let comparison = compare(&[&reference], &answer, SCOPE, &mut Budget::new(1 << rng.u32(12..23)));
        assert!(!matches!(comparison, Comparison::Equal(_) | Comparison::Unrefuted { .. }), "{text}");
    });
}

/// Tries every one-to-one renaming that extends `image`.
fn naive_embeds(part: &Grammar, whole: &Grammar, spare: usize, image: &mut Vec<Variable>) -> bool {
    if image.len() == part.variables.len() {
        let renamed = |item: &Item| item.variable().map_or(*item, |id| Item::Variable(image[id.index()]));
        let is_lacking = |rule: &&Rule| {
            let body: Vec<Item> = rule.body.iter().map(renamed).collect();
            !whole.rules.iter().any(|other| other.head == image[rule.head.index()] && other.body == body)
        };
        return part.rules.iter().filter(is_lacking).count() <= spare;
    }
    // A variable may also go to one that the whole does not have.
    for candidate in Variable::all(whole.variables.len() + part.variables.len()) {
        if !image.contains(&candidate) {
            image.push(candidate);
            let is_found = naive_embeds(part, whole, spare, image);
            image.pop();
            if is_found {
                return true;
            }
        }
    }
    false
}

#[test]
fn an_embedding_is_found_just_when_there_is_one() {
    let mut verdicts = [0; 2];
    for_seeds(400, |rng| {
        let [part, whole] = near_pair(rng);
        let part = useful::trimmed(&part);
        let spare = rng.usize(..2);
        let is_found = embedding::embeds(&part, &whole, spare, &mut plenty()).unwrap();
        assert_eq!(is_found, naive_embeds(&part, &whole, spare, &mut Vec::new()), "{part:?} in {whole:?}");
        verdicts[usize::from(is_found)] += 1;
    });
    assert!(verdicts.iter().all(|&count| count > 50), "{verdicts:?}");
}
