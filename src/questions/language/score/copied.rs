//! Whether a wrong answer only repeats the examples that its exercise publishes.
//!
//! Such an answer can be one edit from a right one, as `abb` is from `(a|b)*abb`, without any work.

use std::collections::HashSet;

use super::measures::without_padding;
use crate::context_free::normal::Normal;
use crate::context_free::recursion::longest_word;
use crate::context_free::{exercised, slices};
use crate::language::compare::Scope;
use crate::language::compile::Compiled;
use crate::model::{Budget, Form, Node, OverBudget, Regex, Word};
use crate::questions::language::question::LanguageQuestion;
use crate::regular::words::first_words;

/// How many words beside the examples an answer can have and still be seen to be a mere list.
const MOST_OTHER_WORDS: usize = 16;

/// Goes by the language where it can, so that the notation does not matter.
///
/// Words far longer than the examples are taken for padding, unless a recursion that starts among the
/// shorter words leads to them.
pub fn repeats_examples(
    question: &LanguageQuestion,
    form: &Form,
    answer: &Compiled,
    symbols: usize,
    budget: &mut Budget,
) -> Result<bool, OverBudget> {
    let examples: HashSet<&Word> = question.examples.iter().map(|(word, _)| word).collect();
    let Some(longest_example) = examples.iter().map(|word| word.len()).max() else { return Ok(false) };
    let horizon = Scope::usual_length(question.alphabet.len()).max(2 * longest_example + 2);

    // One word more than a list may have shows that the answer is no list.
    let most = examples.len() + MOST_OTHER_WORDS;
    let words = short_words(answer, symbols, most + 1, horizon, budget)?;
    if words.len() > most || !words.iter().any(|word| examples.contains(word)) {
        return Ok(false);
    }
    let normal = Normal::new(&answer.grammar(), budget)?;
    if exercised::by_words_up_to(&normal, horizon, budget)?.recurs {
        return Ok(false);
    }

    let others: Vec<&Word> = words.iter().filter(|word| !examples.contains(word)).collect();
    if others.is_empty() {
        return Ok(true);
    }

    // A few words are a fair attempt at a finite language, but not at an infinite one.
    let Some(reference) = question.target.reference() else { return Ok(false) };
    if is_finite(&reference.compiled, budget)? {
        return Ok(false);
    }
    let has_an_accepted_example = question.example_words(true).any(|example| words.contains(example));
    if !has_an_accepted_example {
        return Ok(false);
    }
    if is_spelled_out(form) {
        return Ok(true);
    }
    // An answer with some structure may have forgotten a star. Then it has right words of its own.
    let has_a_right_word = accepts_any(&reference.compiled, &others, budget)?;
    Ok(!has_a_right_word)
}

fn is_finite(language: &Compiled, budget: &mut Budget) -> Result<bool, OverBudget> {
    let normal = Normal::new(&language.grammar(), budget)?;
    Ok(longest_word(&normal).is_some())
}

fn accepts_any(language: &Compiled, words: &[&Word], budget: &mut Budget) -> Result<bool, OverBudget> {
    for word in words {
        if language.replay(word, budget)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The first `most` words of up to `longest` symbols.
fn short_words(
    language: &Compiled,
    symbols: usize,
    most: usize,
    longest: usize,
    budget: &mut Budget,
) -> Result<Vec<Word>, OverBudget> {
    let Some(mut dfa) = language.canonical() else {
        let normal = Normal::new(&language.grammar(), budget)?;
        return slices::first_words_up_to(&normal, symbols, most, longest, budget);
    };
    let (mut words, is_complete) = first_words(&mut dfa, symbols, most, budget);
    if !is_complete {
        return Err(OverBudget);
    }
    words.retain(|word| word.len() <= longest);
    Ok(words)
}

/// Whether each word is written in full, as one alternative or one body.
fn is_spelled_out(form: &Form) -> bool {
    match without_padding(form) {
        Form::Regex(regex) => is_union_of_words(&regex),
        Form::Grammar(grammar) => {
            grammar.rules.iter().all(|rule| rule.unit().is_some() || rule.variables().count() == 0)
        }
        Form::Automaton(_) | Form::Pushdown(_) | Form::Description(_) => false,
    }
}

fn is_union_of_words(regex: &Regex) -> bool {
    if let Node::Union(parts) = &regex.node {
        return parts.iter().all(is_union_of_words);
    }
    regex.find(&|node| !matches!(node, Node::Concat(_) | Node::Symbol(_) | Node::Epsilon)).is_none()
}
