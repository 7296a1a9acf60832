//! Builds regexes while applying the identities that keep them readable.
//!
//! No rule makes an expression larger, and each keeps its language.

use crate::model::{Node, Regex};

fn starred(regex: &Regex) -> Option<&Regex> {
    match &regex.node {
        Node::Repeat { inner, min: 0, max: None } => Some(inner),
        _ => None,
    }
}

fn factors(regex: &Regex) -> &[Regex] {
    match &regex.node {
        Node::Concat(parts) => parts,
        Node::Epsilon => &[],
        _ => std::slice::from_ref(regex),
    }
}

fn alternatives(regex: &Regex) -> &[Regex] {
    match &regex.node {
        Node::Union(parts) => parts,
        Node::Empty => &[],
        _ => std::slice::from_ref(regex),
    }
}

/// The `r` of `rr*` or `r*r`.
fn plussed(regex: &Regex) -> Option<&Regex> {
    let parts = factors(regex);
    [parts.split_last()?, parts.split_first()?]
        .into_iter()
        .find_map(|(star, rest)| starred(star).filter(|inner| factors(inner) == rest))
}

/// Whether the shapes alone show that every word of `part` is in `whole`.
fn within(part: &Regex, whole: &Regex) -> bool {
    let is_star_of_it = |inner: &Regex| {
        within(part, inner) || (!part.children().is_empty() && part.children().iter().all(|child| within(child, whole)))
    };
    part == whole
        || (part.node == Node::Epsilon && whole.is_nullable())
        || (matches!(whole.node, Node::Union(_))
            && alternatives(part).iter().all(|part| whole.children().contains(part)))
        || starred(whole).is_some_and(is_star_of_it)
}

pub fn star(regex: &Regex) -> Regex {
    // Under a star, ε adds nothing, and neither do inner stars: (ε|a*|b*c*)* is (a|b|c)*.
    let (mut inner, mut pending) = (Regex::from(Node::Empty), vec![regex]);
    while let Some(part) = pending.pop() {
        match plussed(part) {
            Some(repeated) => pending.push(repeated),
            None if part.is_nullable() || matches!(part.node, Node::Union(_)) => {
                pending.extend(part.children().iter().rev())
            }
            None => inner = union(&inner, part),
        }
    }
    if inner.node == Node::Empty { Node::Epsilon.into() } else { inner.star() }
}

pub fn concat(parts: &[&Regex]) -> Regex {
    if parts.iter().any(|part| part.node == Node::Empty) {
        return Node::Empty.into();
    }
    // Beside r*, a factor that holds ε and lies within r* adds nothing.
    let absorbs = |star: &Regex, other: &Regex| starred(star).is_some() && other.is_nullable() && within(other, star);
    let mut kept: Vec<Regex> = Vec::new();
    for factor in parts.iter().flat_map(|part| factors(part)) {
        while kept.pop_if(|last| absorbs(factor, last)).is_some() {}
        if !kept.last().is_some_and(|last| absorbs(last, factor)) {
            kept.push(factor.clone());
        }
    }
    Regex::concat(kept)
}

pub fn union(left: &Regex, right: &Regex) -> Regex {
    let mut kept = alternatives(left).to_vec();
    for part in alternatives(right) {
        let (mut part, mut place) = (part.clone(), kept.len());
        while let Some((at, merged)) = kept.iter().enumerate().find_map(|(at, other)| Some((at, merge(other, &part)?)))
        {
            kept.remove(at);
            (part, place) = (merged, place.min(at));
        }
        kept.insert(place.min(kept.len()), part);
    }
    Regex::union(kept)
}

/// One alternative for two, if there is one that is no larger.
fn merge(left: &Regex, right: &Regex) -> Option<Regex> {
    for (small, large) in [(right, left), (left, right)] {
        if within(small, large) {
            return Some(large.clone());
        }
        if small.node == Node::Epsilon
            && let Some(repeated) = plussed(large)
        {
            return Some(star(repeated));
        }
    }
    let (xs, ys) = (factors(left), factors(right));
    let front = xs.iter().zip(ys).take_while(|(x, y)| x == y).count();
    let back = xs[front..].iter().rev().zip(ys[front..].iter().rev()).take_while(|(x, y)| x == y).count();
    if front + back == 0 {
        return None;
    }
    let piece = |parts: &[Regex]| Regex::concat(parts.to_vec());
    let middle = union(&piece(&xs[front..xs.len() - back]), &piece(&ys[front..ys.len() - back]));
    let factored = concat(&[&piece(&xs[..front]), &middle, &piece(&xs[xs.len() - back..])]);
    (factored.size() <= left.size() + right.size()).then_some(factored)
}
