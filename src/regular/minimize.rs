//! Hopcroft's minimization, and the canonical form of a regular language.
//!
//! Takes O(k·n log n) time and O(k·n) space for n states over k symbols.

use fixedbitset::FixedBitSet;

use crate::model::{Budget, Dfa, OverBudget, StateId};

/// The minimal complete DFA, numbered breadth-first in alphabet order.
pub fn minimize(dfa: &Dfa, budget: &mut Budget) -> Result<Dfa, OverBudget> {
    let class = equivalence_classes(dfa, budget)?;
    let mut number = vec![u32::MAX; dfa.len()];
    number[class[Dfa::START.index()] as usize] = 0;
    let mut representatives = vec![Dfa::START];
    let mut next = Vec::new();
    let mut done = 0;
    while let Some(&state) = representatives.get(done) {
        for &to in dfa.row(state) {
            let number = &mut number[class[to.index()] as usize];
            if *number == u32::MAX {
                *number = representatives.len() as u32;
                representatives.push(to);
            }
            next.push(StateId(*number));
        }
        done += 1;
    }
    let mut accepting = FixedBitSet::with_capacity(done);
    accepting.extend((0..done).filter(|&state| dfa.accepts(representatives[state])));
    Ok(Dfa::new(dfa.symbols(), next, accepting))
}

/// A number below `dfa.len()` for each state, equal for those that accept the same words.
pub fn equivalence_classes(dfa: &Dfa, budget: &mut Budget) -> Result<Vec<u32>, OverBudget> {
    let (states, symbols) = (dfa.len(), dfa.symbols());
    budget.spend(states * (2 + 2 * symbols))?;
    let sources = Sources::new(dfa);
    let mut partition = Partition::new(states);
    dfa.ids().filter(|&state| dfa.accepts(state)).for_each(|state| partition.mark(state.0));
    // Each split gives the new number to the smaller half, and that half alone has to be used
    // as a splitter: the other is either still waiting or implied.
    let mut waiting = Vec::new();
    partition.split(&mut waiting);
    let mut splitter = Vec::new();
    while let Some(block) = waiting.pop() {
        splitter.clear();
        splitter.extend_from_slice(partition.members(block));
        for symbol in 0..symbols {
            for &target in &splitter {
                sources.of(target as usize * symbols + symbol).iter().for_each(|&source| partition.mark(source));
            }
            partition.split(&mut waiting);
        }
    }
    Ok(partition.seats.iter().map(|seat| seat.block).collect())
}

/// The transition table inverted: for each target and symbol, the states that move there.
struct Sources {
    offsets: Vec<u32>,
    states: Vec<u32>,
}

impl Sources {
    fn new(dfa: &Dfa) -> Self {
        let symbols = dfa.symbols();
        let cells =
            |state: StateId| dfa.row(state).iter().enumerate().map(move |(symbol, to)| to.index() * symbols + symbol);
        let mut offsets = vec![0_u32; dfa.len() * symbols + 1];
        dfa.ids().flat_map(cells).for_each(|cell| offsets[cell] += 1);
        for cell in 1..offsets.len() {
            offsets[cell] += offsets[cell - 1];
        }
        let mut states = vec![0; dfa.len() * symbols];
        for state in dfa.ids() {
            for cell in cells(state) {
                offsets[cell] -= 1;
                states[offsets[cell] as usize] = state.0;
            }
        }
        Self { offsets, states }
    }

    fn of(&self, cell: usize) -> &[u32] {
        &self.states[self.offsets[cell] as usize..self.offsets[cell + 1] as usize]
    }
}

/// A block owns `order[start..end]`, with its marked states before `unmarked`.
#[derive(Clone, Copy)]
struct Block {
    start: u32,
    unmarked: u32,
    end: u32,
}

#[derive(Clone, Copy)]
struct Seat {
    block: u32,
    position: u32,
}

/// A partition that splits in time proportional to the states marked (Valmari and Lehtinen).
struct Partition {
    order: Vec<u32>,
    seats: Vec<Seat>,
    blocks: Vec<Block>,
    touched: Vec<u32>,
}

impl Partition {
    fn new(states: usize) -> Self {
        let end = states as u32;
        Self {
            order: (0..end).collect(),
            seats: (0..end).map(|position| Seat { block: 0, position }).collect(),
            blocks: vec![Block { start: 0, unmarked: 0, end }],
            touched: Vec::new(),
        }
    }

    fn members(&self, block: u32) -> &[u32] {
        let block = self.blocks[block as usize];
        &self.order[block.start as usize..block.end as usize]
    }

    /// In a DFA a state has one move on each symbol, so it is marked at most once between splits.
    #[inline]
    fn mark(&mut self, state: u32) {
        let seat = self.seats[state as usize];
        let block = &mut self.blocks[seat.block as usize];
        if block.end - block.start == 1 {
            return;
        }
        if block.unmarked == block.start {
            self.touched.push(seat.block);
        }
        let displaced = self.order[block.unmarked as usize];
        self.order[seat.position as usize] = displaced;
        self.order[block.unmarked as usize] = state;
        self.seats[displaced as usize].position = seat.position;
        self.seats[state as usize].position = block.unmarked;
        block.unmarked += 1;
    }

    /// Parts the marked states of each block from the unmarked, adding the new blocks to `new`.
    fn split(&mut self, new: &mut Vec<u32>) {
        while let Some(touched) = self.touched.pop() {
            let Block { start, unmarked, end } = self.blocks[touched as usize];
            let whole = |start, end| Block { start, unmarked: start, end };
            let (mut smaller, mut larger) = (whole(start, unmarked), whole(unmarked, end));
            if unmarked - start > end - unmarked {
                (smaller, larger) = (larger, smaller);
            }
            self.blocks[touched as usize] = larger;
            if smaller.start < smaller.end {
                let number = self.blocks.len() as u32;
                for &state in &self.order[smaller.start as usize..smaller.end as usize] {
                    self.seats[state as usize].block = number;
                }
                self.blocks.push(smaller);
                new.push(number);
            }
        }
    }
}
