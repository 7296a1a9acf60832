//! A pushdown automaton as someone wrote or drew it.

use super::{Alphabet, Automaton, Move, Symbol, Word};

keywords! {
    /// When a PDA that has read its whole input accepts.
    Acceptance {
        FinalState = "final-state",
        EmptyStack = "empty-stack",
    }
}

impl Acceptance {
    pub fn other(self) -> Self {
        if self == Self::FinalState { Self::EmptyStack } else { Self::FinalState }
    }

    /// What follows "accepts by".
    pub fn phrase(self) -> &'static str {
        if self == Self::FinalState { "final state" } else { "empty stack" }
    }
}

/// What a move does to the stack. In both words the first symbol is the top.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct StackChange {
    pub pop: Word,
    pub push: Word,
}

#[derive(Clone, Debug)]
pub struct Pushdown {
    /// The states, and what each move reads.
    pub control: Automaton,
    /// One for each of the control's moves.
    pub changes: Vec<StackChange>,
    /// The names of the stack's symbols, which have ids of their own.
    pub stack: Alphabet,
    pub initial_stack: Word,
    pub acceptance: Acceptance,
}

impl Pushdown {
    pub fn moves(&self) -> impl Iterator<Item = (&Move, &StackChange)> + Clone {
        self.control.moves.iter().zip(&self.changes)
    }

    pub fn show_stack(&self, stack: &[Symbol]) -> String {
        self.stack.show(stack)
    }
}
