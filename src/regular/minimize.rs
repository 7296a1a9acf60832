//! Hopcroft's minimization, and the canonical form of a regular language.
//!
//! A large DFA is first split by hashing, which reads memory in a better order than Hopcroft's
//! algorithm and often leaves it nothing to do. A collision only leaves it more.
//!
//! Takes O(k·n log n) time and O(k·n) space for n states over k symbols.

use fixedbitset::FixedBitSet;
use smallvec::SmallVec;

use super::refinable::{Blocks, Partition};
use crate::model::{Budget, Dfa, OverBudget, Rows, StateId};

/// Below this many states, the tables fit in a cache and hashing does not pay.
const LEAST_HASHED: usize = 4096;
/// Five rounds of hashing tell nearly all the states of a random DFA apart.
const FIRST_ROUNDS: usize = 5;
const LATER_ROUNDS: usize = 8;
/// Hashing goes on only while each run of rounds multiplies the blocks by this much.
const LEAST_GROWTH: usize = 16;
/// So many rows are fetched before any is used, so that a large table's cache misses overlap.
const ROWS_AT_ONCE: usize = 256;
const UNNUMBERED: u32 = u32::MAX;

/// The minimal complete DFA, numbered breadth-first in alphabet order.
pub fn minimize(dfa: &Dfa, budget: &mut Budget) -> Result<Dfa, OverBudget> {
    let class_of = equivalence_classes(dfa, budget)?;
    // By class, its state in the result; and by that state, one of the given DFA's.
    let mut number = vec![UNNUMBERED; dfa.len()];
    let mut representatives = Vec::with_capacity(dfa.len());
    number[class_of[Dfa::START.index()] as usize] = 0;
    representatives.push(Dfa::START);

    let mut next = Vec::with_capacity(dfa.len() * dfa.symbols());
    let mut targets = SmallVec::<[(StateId, u32); 32]>::new();
    let mut done = 0;
    while done < representatives.len() {
        for &state in representatives[done..].iter().take(ROWS_AT_ONCE) {
            for &to in dfa.row(state) {
                targets.push((to, 0));
            }
            done += 1;
        }
        for (to, class) in &mut targets {
            *class = class_of[to.index()];
        }
        for &(to, class) in &targets {
            let number = &mut number[class as usize];
            if *number == UNNUMBERED {
                *number = representatives.len() as u32;
                representatives.push(to);
            }
            next.push(StateId(*number));
        }
        targets.clear();
    }
    if 2 * next.len() < next.capacity() {
        next.shrink_to_fit();
    }
    let mut accepting = FixedBitSet::with_capacity(done);
    accepting.extend((0..done).filter(|&state| dfa.accepts(representatives[state])));
    Ok(Dfa::new(dfa.symbols(), next, accepting))
}

/// A number below `dfa.len()` for each state, equal for those that accept the same words.
pub fn equivalence_classes(dfa: &Dfa, budget: &mut Budget) -> Result<Vec<u32>, OverBudget> {
    budget.spend_product([dfa.len(), 2 + 2 * dfa.symbols()])?;
    let rough = if dfa.len() < LEAST_HASHED { by_acceptance(dfa) } else { by_hashing(dfa, u32::MAX) };
    Ok(hopcroft(dfa, rough))
}

fn by_acceptance(dfa: &Dfa) -> Partition {
    let those = |accepting: bool| dfa.ids().filter(move |&state| dfa.accepts(state) == accepting).map(|state| state.0);
    Partition::new(dfa.len(), [false, true].into_iter().map(those))
}

/// Moore's refinement, with a hash in place of each class's number, for as long as it is quick.
///
/// Equivalent states always hash alike. Only the bits in `mask` are kept, so that a test can force collisions.
fn by_hashing(dfa: &Dfa, mask: u32) -> Partition {
    let mut hashes: Vec<u32> = dfa.ids().map(|state| dfa.accepts(state).into()).collect();
    let mut next = hashes.clone();
    let mut earlier_blocks = 1;
    loop {
        let rounds = if earlier_blocks == 1 { FIRST_ROUNDS } else { LATER_ROUNDS };
        for _ in 0..rounds {
            rehash(dfa, &hashes, mask, &mut next);
            std::mem::swap(&mut hashes, &mut next);
        }
        // Each entry has a hash above its state, so sorting brings each block together.
        let mut sorted: Vec<u64> = (0..).zip(&hashes).map(|(state, &hash)| u64::from(hash) << 32 | state).collect();
        sorted.sort_unstable();
        let groups = sorted.chunk_by(|left, right| left >> 32 == right >> 32);
        let blocks = groups.clone().count();
        if blocks < LEAST_GROWTH * earlier_blocks || 2 * blocks > dfa.len() {
            return Partition::new(dfa.len(), groups.map(|group| group.iter().map(|&entry| entry as u32)));
        }
        earlier_blocks = blocks;
    }
}

/// Sets `next` to a hash of each state's hash and those of its targets.
fn rehash(dfa: &Dfa, hashes: &[u32], mask: u32, next: &mut [u32]) {
    for ((state, new), &old) in dfa.ids().zip(next).zip(hashes) {
        let mut hash = mix(0, old);
        for to in dfa.row(state) {
            hash = mix(hash, hashes[to.index()]);
        }
        // The lowest bit stays the state's acceptance, so that no collision mixes accepting and rejecting states.
        *new = ((hash >> 32) as u32 & mask & !1) | (old & 1);
    }
}

#[inline]
fn mix(hash: u64, word: u32) -> u64 {
    (hash.rotate_left(32) ^ u64::from(word)).wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

/// Refines a partition that keeps equivalent states together, and accepting ones from the rest.
fn hopcroft(dfa: &Dfa, mut partition: Partition) -> Vec<u32> {
    let symbols = dfa.symbols();
    let sources = sources(dfa, &partition);
    let mut waiting = first_splitters(dfa, &partition);
    // A copy, since marking reorders a block's members, and the block may itself be split.
    let mut splitter = SmallVec::<[u32; 32]>::new();
    while let Some(block) = waiting.pop() {
        splitter.clear();
        splitter.extend_from_slice(partition.members(block));
        for symbol in 0..symbols {
            for &target in &splitter {
                for &source in sources.row(target as usize * symbols + symbol) {
                    partition.mark(source);
                }
            }
            // A split gives the new number to the smaller half, and that half alone has to be
            // used: the other is either still waiting or implied.
            partition.split(&mut waiting);
        }
    }
    dfa.ids().map(|state| partition.block_of(state.0)).collect()
}

/// The states that move to each state on each symbol, in row `state * symbols + symbol`.
///
/// A state that is alone in its block cannot be split from anything, so its moves are left out.
fn sources(dfa: &Dfa, partition: &Partition) -> Rows<u32> {
    let symbols = dfa.symbols();
    let moves_of = |&state: &u32| {
        let row = dfa.row(StateId(state)).iter().enumerate();
        row.map(move |(symbol, to)| (to.index() * symbols + symbol, state))
    };
    Rows::new(dfa.len() * symbols, partition.shared_blocks().flatten().flat_map(moves_of))
}

/// The blocks that some move in [`sources`] enters, but for the largest of all, which the others imply.
fn first_splitters(dfa: &Dfa, partition: &Partition) -> Blocks {
    let mut entered = FixedBitSet::with_capacity(partition.len());
    for members in partition.shared_blocks() {
        for &state in members {
            for to in dfa.row(StateId(state)) {
                entered.insert(partition.block_of(to.0) as usize);
            }
        }
    }
    if let Some(largest) = (0..partition.len() as u32).max_by_key(|&block| partition.members(block).len()) {
        entered.remove(largest as usize);
    }
    entered.ones().map(|block| block as u32).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    /// Moore's refinement as the textbook has it, with classes named after their first states.
    fn naive_classes(dfa: &Dfa) -> Vec<usize> {
        let mut classes = first_alike(&dfa.ids().map(|state| dfa.accepts(state)).collect::<Vec<_>>());
        for _ in dfa.ids() {
            let row = |state| [state].iter().chain(dfa.row(state)).map(|to| classes[to.index()]).collect::<Vec<_>>();
            classes = first_alike(&dfa.ids().map(row).collect::<Vec<_>>());
        }
        classes
    }

    fn first_alike<T: PartialEq>(keys: &[T]) -> Vec<usize> {
        keys.iter().map(|key| keys.iter().position(|other| other == key).unwrap()).collect()
    }

    #[test]
    fn hashing_first_gives_the_same_classes_however_many_collide() {
        for_seeds(300, |rng| {
            // Copies of a small DFA, wired across one another, with a long chain in some.
            let (small, copies, symbols, chained) = (rng.usize(1..=25), rng.usize(1..=3), rng.usize(1..=3), rng.bool());
            let cell = |cell: usize| if chained { (cell / symbols + 1).min(small - 1) } else { rng.usize(..small) };
            let next: Vec<usize> = (0..small * symbols).map(cell).collect();
            let accepting: Vec<bool> = (0..small).map(|_| rng.u8(..if chained { 20 } else { 3 }) == 0).collect();
            let dfa = Dfa::tabulate(
                small * copies,
                symbols,
                |state, symbol| next[state % small * symbols + symbol.index()] + small * rng.usize(..copies),
                |state| accepting[state % small],
            );
            let expected = naive_classes(&dfa);
            assert_eq!(first_alike(&hopcroft(&dfa, by_acceptance(&dfa))), expected);
            for mask in [0, 0xF, 0x7F, u32::MAX] {
                assert_eq!(first_alike(&hopcroft(&dfa, by_hashing(&dfa, mask))), expected, "mask {mask:x}");
            }
        });
    }
}
