//! The objects of the course, and the means to say where in a file each came from.
//!
//! An answer is kept twice: as it was written ([`Form`]), for feedback, and as
//! dense tables ([`Nfa`], [`Dfa`]), for computing. Nothing here imports another layer.

/// Defines a `u32` position in some table; display names live elsewhere.
macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        impl $name {
            pub fn new(index: usize) -> Self {
                Self(u32::try_from(index).expect("the limits keep ids within 32 bits"))
            }

            pub fn index(self) -> usize {
                self.0 as usize
            }

            /// The first `count` ids, in order.
            pub fn all(count: usize) -> impl DoubleEndedIterator<Item = Self> + Clone {
                (0..Self::new(count).0).map(Self)
            }
        }
    };
}

/// Defines an enum whose values each have one spelling in files, flags and JSON.
macro_rules! keywords {
    ($(#[$doc:meta])* $name:ident { $($(#[$each:meta])* $variant:ident = $text:literal,)+ }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize, schemars::JsonSchema)]
        pub enum $name {
            $($(#[$each])* #[serde(rename = $text)] $variant,)+
        }

        impl $crate::model::Keyword for $name {
            const ALL: &'static [Self] = &[$(Self::$variant),+];

            fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $text,)+
                }
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad($crate::model::Keyword::name(*self))
            }
        }
    };
}
pub(crate) use keywords;

mod alphabet;
mod automaton;
mod budget;
mod code;
mod description;
mod dfa;
mod diagnostic;
mod difference;
mod doubt;
mod form;
mod grammar;
mod keyword;
mod limits;
mod naming;
mod nfa;
mod numbering;
pub mod phrase;
mod pushdown;
mod random;
mod regex;
mod rows;
mod source;
pub mod steps;

pub use alphabet::{Alphabet, Symbol, Word, concat, shortlex};
pub use automaton::{Automaton, Move, StateId};
pub use budget::{Budget, OverBudget};
pub use code::Code;
pub use description::{Description, Quantity, Relation};
pub use dfa::{Dfa, Recognizer};
pub use diagnostic::{Diagnostic, Diagnostics, Severity};
pub use difference::Difference;
pub use doubt::Doubt;
pub use form::{Family, Form, Kind, Language};
pub use grammar::{Grammar, Item, Rule, Side, Variable};
pub use keyword::Keyword;
pub use limits::{Limit, Limits};
pub use naming::fresh_name;
pub use nfa::{Nfa, NfaBuilder};
pub use numbering::number_by;
pub use pushdown::{Acceptance, Pushdown, StackChange};
pub use random::Random;
pub use regex::{Node, Regex};
pub use rows::Rows;
pub use source::{Place, Source, Span};
