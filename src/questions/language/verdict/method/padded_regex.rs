//! Whether one regex is another with parts added: `(ab)|ab|∅`, `ε(a)b` and `(ab){1}` are all `ab`.

use crate::model::{Budget, Node, OverBudget, Regex};

/// Whether `answer` has all of `given` in it. One that is shorter was simplified, and that is work.
pub fn pads(answer: &Regex, given: &Regex, budget: &mut Budget) -> Result<bool, OverBudget> {
    if count(answer, is_leaf) < count(given, is_leaf) || count(answer, is_repeat) < count(given, is_repeat) {
        return Ok(false);
    }
    let answer = tidied(answer, budget)?;
    let given = tidied(given, budget)?;
    covers(&answer, &given, budget)
}

fn is_leaf(regex: &Regex) -> bool {
    regex.children().is_empty()
}

fn is_repeat(regex: &Regex) -> bool {
    matches!(regex.node, Node::Repeat { .. })
}

fn count(regex: &Regex, is_counted: fn(&Regex) -> bool) -> usize {
    let below: usize = regex.children().iter().map(|child| count(child, is_counted)).sum();
    below + usize::from(is_counted(regex))
}

/// The regex without needless grouping, repeated alternatives, or an `ε` or `∅` that does nothing.
fn tidied(regex: &Regex, budget: &mut Budget) -> Result<Regex, OverBudget> {
    let mut parts = Vec::new();
    for child in regex.children() {
        budget.spend(8)?;
        let child = tidied(child, budget)?;
        match (&regex.node, child.node) {
            (Node::Union(_), Node::Union(inner)) | (Node::Concat(_), Node::Concat(inner)) => parts.extend(inner),
            (Node::Union(_), Node::Empty) | (Node::Concat(_), Node::Epsilon) => {}
            (Node::Concat(_), Node::Empty) => return Ok(Node::Empty.into()),
            (_, node) => parts.push(Regex::from(node)),
        }
    }
    match regex.node {
        Node::Union(_) => Ok(Regex::union(without_duplicates(parts, budget)?)),
        Node::Concat(_) => Ok(Regex::concat(parts)),
        Node::Repeat { min, max, .. } => Ok(repeated(parts.remove(0), min, max)),
        _ => Ok(regex.clone()),
    }
}

fn without_duplicates(alternatives: Vec<Regex>, budget: &mut Budget) -> Result<Vec<Regex>, OverBudget> {
    let mut distinct = Vec::new();
    for alternative in alternatives {
        budget.spend_product([distinct.len(), alternative.size()])?;
        if !distinct.contains(&alternative) {
            distinct.push(alternative);
        }
    }
    Ok(distinct)
}

/// `inner{min,max}`, or something shorter where the repetition does nothing.
fn repeated(inner: Regex, min: u32, max: Option<u32>) -> Regex {
    match (&inner.node, min, max) {
        (_, _, Some(0)) | (Node::Empty, 0, _) => Node::Epsilon.into(),
        (Node::Empty | Node::Epsilon, ..) | (_, 1, Some(1)) => inner,
        _ => inner.repeat(min, max),
    }
}

/// Whether `part` is what is left of `whole` when some alternatives, nullable factors and repetitions are dropped.
fn covers(whole: &Regex, part: &Regex, budget: &mut Budget) -> Result<bool, OverBudget> {
    budget.spend(4)?;
    match (&whole.node, &part.node) {
        (_, Node::Empty) => Ok(true),
        (_, Node::Epsilon) => Ok(whole.is_nullable()),
        (Node::Union(alternatives), Node::Union(wanted)) => {
            for alternative in wanted {
                if !any_covers(alternatives, alternative, budget)? {
                    // The whole union may still lie deeper, within one alternative.
                    return any_covers(alternatives, part, budget);
                }
            }
            Ok(true)
        }
        (Node::Union(alternatives), _) => any_covers(alternatives, part, budget),
        (Node::Repeat { inner, min, max }, _) => {
            if let Node::Repeat { inner: repeated, min: least, max: most } = &part.node {
                let is_wider = min <= least && max.unwrap_or(u32::MAX) >= most.unwrap_or(u32::MAX);
                if is_wider && covers(inner, repeated, budget)? {
                    return Ok(true);
                }
            }
            // Otherwise the repetition is padding, which it can be only if it allows a single copy.
            Ok(*min <= 1 && covers(inner, part, budget)?)
        }
        (Node::Concat(factors), Node::Concat(wanted)) => {
            if covers_in_order(factors, wanted, budget)? {
                return Ok(true);
            }
            // The whole concatenation may still lie deeper, within one factor.
            covers_in_order(factors, std::slice::from_ref(part), budget)
        }
        (Node::Concat(factors), _) => covers_in_order(factors, std::slice::from_ref(part), budget),
        _ => Ok(whole == part),
    }
}

fn any_covers(alternatives: &[Regex], part: &Regex, budget: &mut Budget) -> Result<bool, OverBudget> {
    for alternative in alternatives {
        if covers(alternative, part, budget)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Whether some of `factors` cover `wanted` one for one, while the others are nullable.
fn covers_in_order(factors: &[Regex], wanted: &[Regex], budget: &mut Budget) -> Result<bool, OverBudget> {
    // How many of `wanted` the factors so far can have covered, in increasing order.
    let mut counts = vec![0];
    for factor in factors {
        budget.spend(factor.size() + counts.len())?;
        let mut next = if factor.is_nullable() { counts.clone() } else { Vec::new() };
        for &done in &counts {
            if done < wanted.len() && covers(factor, &wanted[done], budget)? {
                next.push(done + 1);
            }
        }
        next.sort_unstable();
        next.dedup();
        counts = next;
    }
    Ok(counts.last() == Some(&wanted.len()))
}
