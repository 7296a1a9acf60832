//! The two languages of a comparison, by name.

use std::ops::{Index, IndexMut};

use crate::model::{Difference, Word};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Reference,
    Answer,
}

impl Role {
    pub fn other(self) -> Self {
        match self {
            Self::Reference => Self::Answer,
            Self::Answer => Self::Reference,
        }
    }

    /// The list of the words that this side alone has.
    pub fn words_in(self, difference: &mut Difference) -> &mut Vec<Word> {
        match self {
            Self::Reference => &mut difference.missing,
            Self::Answer => &mut difference.extra,
        }
    }
}

/// Something that the reference and the answer each have one of.
#[derive(Clone, Copy)]
pub struct Both<T> {
    pub reference: T,
    pub answer: T,
}

impl<T> Index<Role> for Both<T> {
    type Output = T;

    fn index(&self, role: Role) -> &T {
        match role {
            Role::Reference => &self.reference,
            Role::Answer => &self.answer,
        }
    }
}

impl<T> IndexMut<Role> for Both<T> {
    fn index_mut(&mut self, role: Role) -> &mut T {
        match role {
            Role::Reference => &mut self.reference,
            Role::Answer => &mut self.answer,
        }
    }
}
