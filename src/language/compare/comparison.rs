//! What a comparison of two languages comes to.

use crate::model::{Difference, keywords};

keywords! {
    /// How two languages were proved equal.
    Proof {
        /// Both are regular, and their automata were compared.
        Regular = "regular",
        /// The grammars differ only in names, once cleaned up.
        Renaming = "renaming",
        /// Both became simple deterministic grammars, whose equivalence is decidable.
        SimpleGrammar = "simple-grammar",
        /// Each grammar's words are derived in the other, by induction.
        Induction = "induction",
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal(Proof),
    /// When two languages are compared, at least one list has a word, and each word has been replayed on both sides.
    ///
    /// Against a sealed pack both lists may be empty: its hash shows that the languages differ, but not where.
    Different(Difference),
    /// The budget ran out, with no difference on any word shorter than `agree_below`.
    Undecided {
        agree_below: usize,
    },
    /// Context-free only: there is no proof, but every check was made in full, and none found a difference.
    Unrefuted {
        agree_below: usize,
    },
    /// Context-free only: the short words agree, but the budget ran out in a later check.
    Unfinished {
        check: Check,
        agree_below: usize,
    },
    /// A difference of this length was found, but the budget ran out in its replay.
    Unconfirmed {
        length: usize,
    },
}

/// A check that has to end before two languages count as [`Comparison::Unrefuted`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Check {
    /// The exact test of whether a regular answer lacks a word.
    MissingWords,
    /// The exact test of whether the answer has a word that a regular reference lacks.
    ExtraWords,
    /// The shortest word through each rule.
    RuleWords,
    /// Seeded words, and their near misses.
    Samples,
    /// Words that go round a recursion many times, and their near misses.
    PumpedWords,
    /// In a pack, which has no whole reference: that the words it has bear on all of the answer.
    Coverage,
}
