//! Matches a regex's tree against one word, to show which part of the regex takes which piece.

use std::collections::BTreeSet;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::model::{Alphabet, Budget, Node, OverBudget, Regex, Symbol};

/// Places in the word, each as the number of symbols before it.
type Positions = BTreeSet<usize>;

/// The parts of a regex, each with the piece of the word that it matches.
pub type Pieces<'a> = Vec<(&'a Regex, &'a [Symbol])>;

pub struct Matcher<'a> {
    word: &'a [Symbol],
    alphabet: &'a Alphabet,
    /// Where each node can end from each start. A node is known by its address, which is quick to hash.
    known: FxHashMap<(*const Regex, usize), Rc<Positions>>,
}

impl<'a> Matcher<'a> {
    pub fn new(word: &'a [Symbol], alphabet: &'a Alphabet) -> Self {
        Self { word, alphabet, known: FxHashMap::default() }
    }

    pub fn matches_whole_word(&mut self, regex: &Regex, budget: &mut Budget) -> Result<bool, OverBudget> {
        Ok(self.ends(regex, 0, budget)?.contains(&self.word.len()))
    }

    /// Where a match of `regex` that begins at `start` can end.
    fn ends(&mut self, regex: &Regex, start: usize, budget: &mut Budget) -> Result<Rc<Positions>, OverBudget> {
        budget.spend(16)?;
        let key = (std::ptr::from_ref(regex), start);
        if let Some(known) = self.known.get(&key) {
            return Ok(Rc::clone(known));
        }
        let mut ends = Positions::from([start]);
        match &regex.node {
            Node::Epsilon => {}
            Node::Empty | Node::Symbol(_) | Node::AnyBut(_) => {
                ends.clear();
                if let Some(symbol) = self.word.get(start)
                    && regex.leaf_symbols(self.alphabet).contains(symbol)
                {
                    ends.insert(start + 1);
                }
            }
            Node::Union(parts) => {
                ends.clear();
                for part in parts {
                    ends.extend(self.after(part, &Positions::from([start]), budget)?);
                }
            }
            Node::Concat(parts) => {
                for part in parts {
                    ends = self.after(part, &ends, budget)?;
                }
            }
            Node::Repeat { inner, min, max } => {
                for _ in 0..*min {
                    ends = self.after(inner, &ends, budget)?;
                }
                // Only an end that is new can lead to more, so this stops even if `inner` matches ε.
                let mut newest = ends.clone();
                let mut copies = *min;
                while !newest.is_empty() && Some(copies) != *max {
                    newest = self.after(inner, &newest, budget)?;
                    newest.retain(|&end| ends.insert(end));
                    copies += 1;
                }
            }
        }
        let ends = Rc::new(ends);
        self.known.insert(key, Rc::clone(&ends));
        Ok(ends)
    }

    /// Where a match of `regex` that begins at any of `starts` can end.
    fn after(&mut self, regex: &Regex, starts: &Positions, budget: &mut Budget) -> Result<Positions, OverBudget> {
        budget.spend(1)?;
        let mut all = Positions::new();
        for &start in starts {
            let ends = self.ends(regex, start, budget)?;
            budget.spend(4 * ends.len())?;
            all.extend(ends.iter());
        }
        Ok(all)
    }

    /// Divides the word, which `regex` matches, among the factors of the alternative that matches it.
    pub fn pieces(&mut self, regex: &'a Regex, budget: &mut Budget) -> Result<Pieces<'a>, OverBudget> {
        match &regex.node {
            Node::Union(parts) => {
                for part in parts {
                    if self.matches_whole_word(part, budget)? {
                        return self.pieces(part, budget);
                    }
                }
                unreachable!("some alternative matches")
            }
            Node::Concat(factors) => self.divide_among(factors, budget),
            _ => Ok(vec![(regex, self.word)]),
        }
    }

    fn divide_among(&mut self, factors: &'a [Regex], budget: &mut Budget) -> Result<Pieces<'a>, OverBudget> {
        // Where each factor can begin, given those before it.
        let mut starts = vec![Positions::from([0])];
        for (index, factor) in factors.iter().enumerate() {
            starts.push(self.after(factor, &starts[index], budget)?);
        }
        // Going backwards, any such start that fits leaves a front that the earlier factors match.
        let mut pieces = Vec::new();
        let mut end = self.word.len();
        for (index, factor) in factors.iter().enumerate().rev() {
            for &start in starts[index].iter().rev() {
                if self.ends(factor, start, budget)?.contains(&end) {
                    pieces.push((factor, &self.word[start..end]));
                    end = start;
                    break;
                }
            }
        }
        pieces.reverse();
        Ok(pieces)
    }
}
