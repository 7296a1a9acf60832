//! Builds regexes while applying the identities that keep them readable.
//!
//! No rule makes an expression larger, and each keeps its language.

use crate::model::{Node, Regex};

/// The `r` of `r*`.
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
    for (end, rest) in [parts.split_last()?, parts.split_first()?] {
        if let Some(inner) = starred(end)
            && factors(inner) == rest
        {
            return Some(inner);
        }
    }
    None
}

/// Whether the shapes alone show that every word of `part` is in `whole`.
fn within(part: &Regex, whole: &Regex) -> bool {
    if part == whole {
        return true;
    }
    if part.node == Node::Epsilon && whole.is_nullable() {
        return true;
    }
    if let Node::Union(choices) = &whole.node {
        return alternatives(part).iter().all(|alternative| choices.contains(alternative));
    }
    let Some(repeated) = starred(whole) else { return false };
    if within(part, repeated) {
        return true;
    }
    // No union, concatenation or repetition of a star's words leads out of it.
    let children = part.children();
    !children.is_empty() && children.iter().all(|child| within(child, whole))
}

pub fn star(regex: &Regex) -> Regex {
    // Under a star, ε adds nothing, and neither do inner stars: (ε|a*|b*c*)* is (a|b|c)*.
    let mut inner = Regex::from(Node::Empty);
    let mut pending = vec![regex];
    while let Some(part) = pending.pop() {
        if let Some(repeated) = plussed(part) {
            pending.push(repeated);
        } else if part.is_nullable() || matches!(part.node, Node::Union(_)) {
            pending.extend(part.children().iter().rev());
        } else {
            inner = union(&inner, part);
        }
    }
    if inner.node == Node::Empty { Node::Epsilon.into() } else { inner.star() }
}

pub fn concat(parts: &[&Regex]) -> Regex {
    if parts.iter().any(|part| part.node == Node::Empty) {
        return Node::Empty.into();
    }
    let mut kept: Vec<Regex> = Vec::new();
    for factor in parts.iter().flat_map(|part| factors(part)) {
        while let Some(last) = kept.last()
            && absorbs(factor, last)
        {
            kept.pop();
        }
        if let Some(last) = kept.last()
            && absorbs(last, factor)
        {
            continue;
        }
        kept.push(factor.clone());
    }
    Regex::concat(kept)
}

/// Beside r*, a factor that holds ε and lies within r* adds nothing.
fn absorbs(star: &Regex, other: &Regex) -> bool {
    starred(star).is_some() && other.is_nullable() && within(other, star)
}

pub fn union(left: &Regex, right: &Regex) -> Regex {
    let mut kept = alternatives(left).to_vec();
    for alternative in alternatives(right) {
        // What a merge gives may merge again. It takes the place of the first alternative that went into it.
        let mut part = alternative.clone();
        let mut place = kept.len();
        while let Some((at, merged)) = first_merge(&kept, &part) {
            kept.remove(at);
            part = merged;
            place = place.min(at);
        }
        kept.insert(place.min(kept.len()), part);
    }
    Regex::union(kept)
}

/// The position of the first alternative that merges with `part`, and what the two become.
fn first_merge(alternatives: &[Regex], part: &Regex) -> Option<(usize, Regex)> {
    for (at, alternative) in alternatives.iter().enumerate() {
        if let Some(merged) = merge(alternative, part) {
            return Some((at, merged));
        }
    }
    None
}

/// One alternative for two, if there is one that is no larger.
fn merge(left: &Regex, right: &Regex) -> Option<Regex> {
    for (small, large) in [(right, left), (left, right)] {
        if within(small, large) {
            return Some(large.clone());
        }
        // ε|rr* is r*.
        if small.node == Node::Epsilon
            && let Some(repeated) = plussed(large)
        {
            return Some(star(repeated));
        }
    }
    let factored = factor_out(factors(left), factors(right))?;
    if factored.size() > left.size() + right.size() {
        return None;
    }
    Some(factored)
}

/// Turns `pxs|pys` into `p(x|y)s`. `None` if the two neither start nor end alike.
fn factor_out(left: &[Regex], right: &[Regex]) -> Option<Regex> {
    let front = shared_length(left.iter(), right.iter());
    let back = shared_length(left[front..].iter().rev(), right[front..].iter().rev());
    if front + back == 0 {
        return None;
    }
    let prefix = Regex::concat(left[..front].to_vec());
    let suffix = Regex::concat(left[left.len() - back..].to_vec());
    let left_middle = Regex::concat(left[front..left.len() - back].to_vec());
    let right_middle = Regex::concat(right[front..right.len() - back].to_vec());
    Some(concat(&[&prefix, &union(&left_middle, &right_middle), &suffix]))
}

/// For how many factors two sequences agree.
fn shared_length<'r>(left: impl Iterator<Item = &'r Regex>, right: impl Iterator<Item = &'r Regex>) -> usize {
    left.zip(right).take_while(|(x, y)| x == y).count()
}
