//! A partition of states that splits in time proportional to the states marked (Valmari and Lehtinen).

use smallvec::SmallVec;

/// Blocks' numbers.
pub type Blocks = SmallVec<[u32; 16]>;

/// A block owns `order[start..end]`, with its marked states before `unmarked`.
#[derive(Clone, Copy)]
struct Block {
    start: u32,
    unmarked: u32,
    end: u32,
}

impl Block {
    /// With no state marked.
    fn new(start: u32, end: u32) -> Self {
        Self { start, unmarked: start, end }
    }
}

/// Where a state is: its block, and its index in `order`.
#[derive(Clone, Copy, Default)]
struct Seat {
    block: u32,
    position: u32,
}

pub struct Partition {
    order: Vec<u32>,
    seats: Vec<Seat>,
    blocks: Vec<Block>,
    /// The blocks that have a marked state.
    touched: Blocks,
}

impl Partition {
    /// Each of the `states` must be in exactly one of the `groups`.
    pub fn new(states: usize, groups: impl Iterator<Item = impl Iterator<Item = u32>>) -> Self {
        let mut order = Vec::with_capacity(states);
        let mut blocks = Vec::with_capacity(states);
        let mut seats = vec![Seat::default(); states];
        for group in groups {
            let start = order.len() as u32;
            for state in group {
                seats[state as usize] = Seat { block: blocks.len() as u32, position: order.len() as u32 };
                order.push(state);
            }
            let end = order.len() as u32;
            if start < end {
                blocks.push(Block::new(start, end));
            }
        }
        Self { order, seats, blocks, touched: Blocks::new() }
    }

    /// How many blocks there are.
    pub fn len(&self) -> usize {
        self.blocks.len()
    }

    pub fn block_of(&self, state: u32) -> u32 {
        self.seats[state as usize].block
    }

    pub fn members(&self, block: u32) -> &[u32] {
        let block = self.blocks[block as usize];
        &self.order[block.start as usize..block.end as usize]
    }

    /// The members of each block that has more than one.
    pub fn shared_blocks(&self) -> impl Iterator<Item = &[u32]> + Clone {
        (0..self.len() as u32).map(|block| self.members(block)).filter(|members| members.len() > 1)
    }

    /// In a DFA a state has one move on each symbol, so it is marked at most once between splits.
    #[inline]
    pub fn mark(&mut self, state: u32) {
        let seat = self.seats[state as usize];
        let block = &mut self.blocks[seat.block as usize];
        if block.end - block.start == 1 {
            return;
        }
        if block.unmarked == block.start {
            self.touched.push(seat.block);
        }
        // The state changes places with the first that is unmarked.
        let displaced = self.order[block.unmarked as usize];
        self.order[seat.position as usize] = displaced;
        self.order[block.unmarked as usize] = state;
        self.seats[displaced as usize].position = seat.position;
        self.seats[state as usize].position = block.unmarked;
        block.unmarked += 1;
    }

    /// Parts the marked states of each block from the unmarked, adding the new blocks to `new`.
    pub fn split(&mut self, new: &mut Blocks) {
        while let Some(touched) = self.touched.pop() {
            let Block { start, unmarked, end } = self.blocks[touched as usize];
            let mut smaller = Block::new(start, unmarked);
            let mut larger = Block::new(unmarked, end);
            if unmarked - start > end - unmarked {
                std::mem::swap(&mut smaller, &mut larger);
            }
            // The larger half keeps the number, so only the smaller's states are renumbered.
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
