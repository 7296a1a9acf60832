//! Descriptions, as they are typed.

use crate::model::{Alphabet, Description, Quantity, Symbol};

pub fn description(own: &Description, alphabet: &Alphabet) -> String {
    use Description as D;
    let word = |word: &[Symbol]| format!("\"{}\"", alphabet.spell(word).replace('\\', "\\\\").replace('"', "\\\""));
    let each = |parts: &[D], separator: &str| {
        parts.iter().map(|part| description(part, alphabet)).collect::<Vec<_>>().join(separator)
    };
    match own {
        D::Constant(value) => value.to_string(),
        D::StartsWith(part) => format!("starts_with({})", word(part)),
        D::EndsWith(part) => format!("ends_with({})", word(part)),
        D::Contains(part) => format!("contains({})", word(part)),
        D::Subsequence(part) => format!("subsequence({})", word(part)),
        D::OneOf(words) => format!("one_of({})", words.iter().map(|each| word(each)).collect::<Vec<_>>().join(", ")),
        D::Matches(regex) => {
            let text = super::regex(regex, alphabet);
            if text.contains('"') { format!("matches('{text}')") } else { format!("matches(\"{text}\")") }
        }
        D::Compare { quantity, modulus, relation, bound } => {
            let quantity = match quantity {
                Quantity::Length => "length".to_owned(),
                Quantity::Count(part) => format!("count({})", word(part)),
                Quantity::Value(base) => format!("value({base})"),
            };
            format!("{quantity}{} {relation} {bound}", modulus.map_or(String::new(), |modulus| format!(" % {modulus}")))
        }
        D::At(position, symbol) => format!("at({position}) == {}", word(&[*symbol])),
        D::Not(inner) => format!("not {}", description(inner, alphabet)),
        D::And(parts) => format!("({})", each(parts, " and ")),
        D::Or(parts) => format!("({})", each(parts, " or ")),
        D::Concat(parts) => format!("concat({})", each(parts, ", ")),
        D::Star(inner) => format!("star({})", description(inner, alphabet)),
        D::Reverse(inner) => format!("reverse({})", description(inner, alphabet)),
    }
}
