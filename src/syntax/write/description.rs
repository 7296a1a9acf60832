//! Descriptions, as they are typed.

use super::quoting::double_quoted;
use super::regex::regex;
use crate::model::{Alphabet, Description, Quantity, Symbol};

pub fn description(whole: &Description, alphabet: &Alphabet) -> String {
    use Description as D;
    match whole {
        D::Constant(value) => value.to_string(),
        D::StartsWith(word) => format!("starts_with({})", quoted(word, alphabet)),
        D::EndsWith(word) => format!("ends_with({})", quoted(word, alphabet)),
        D::Contains(word) => format!("contains({})", quoted(word, alphabet)),
        D::Subsequence(word) => format!("subsequence({})", quoted(word, alphabet)),
        D::OneOf(words) => {
            let words: Vec<String> = words.iter().map(|word| quoted(word, alphabet)).collect();
            format!("one_of({})", words.join(", "))
        }
        D::Matches(pattern) => {
            let text = regex(pattern, alphabet);
            if text.contains('"') { format!("matches('{text}')") } else { format!("matches(\"{text}\")") }
        }
        D::Compare { quantity, modulus, relation, bound } => {
            let quantity = match quantity {
                Quantity::Length => "length".to_owned(),
                Quantity::Count(word) => format!("count({})", quoted(word, alphabet)),
                Quantity::Value(base) => format!("value({base})"),
            };
            match modulus {
                Some(modulus) => format!("{quantity} % {modulus} {relation} {bound}"),
                None => format!("{quantity} {relation} {bound}"),
            }
        }
        D::At(position, symbol) => format!("at({position}) == {}", quoted(&[*symbol], alphabet)),
        D::Not(inner) => format!("not {}", description(inner, alphabet)),
        D::And(parts) => format!("({})", joined(parts, " and ", alphabet)),
        D::Or(parts) => format!("({})", joined(parts, " or ", alphabet)),
        D::Concat(parts) => format!("concat({})", joined(parts, ", ", alphabet)),
        D::Star(inner) => format!("star({})", description(inner, alphabet)),
        D::Reverse(inner) => format!("reverse({})", description(inner, alphabet)),
    }
}

fn quoted(word: &[Symbol], alphabet: &Alphabet) -> String {
    double_quoted(&alphabet.spell(word))
}

fn joined(parts: &[Description], separator: &str, alphabet: &Alphabet) -> String {
    let parts: Vec<String> = parts.iter().map(|part| description(part, alphabet)).collect();
    parts.join(separator)
}
