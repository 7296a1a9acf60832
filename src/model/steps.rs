//! Every allowance of steps, and every way in which a budget is shared out.
//!
//! An *allowance* is a number of steps that one piece of work has to itself, beside the course's
//! `budget`, so that asking for it cannot change a verdict. A [`Fraction`] deals out what is left of a
//! budget, so that one search cannot starve the next. `docs/performance.md` adds the allowances up.

/// A part of some number of steps.
#[derive(Clone, Copy, Debug)]
pub struct Fraction {
    numerator: u64,
    denominator: u64,
}

impl Fraction {
    const fn new(numerator: u64, denominator: u64) -> Self {
        Self { numerator, denominator }
    }

    /// Divides first, since an unlimited budget is `u64::MAX`.
    pub const fn of(self, steps: u64) -> u64 {
        steps / self.denominator * self.numerator
    }
}

// The verdict on an answer to a language exercise.

/// The form is checked first, since a search for a difference can use up all that it is given.
pub const FORM_CHECK: Fraction = Fraction::new(1, 4);
/// The method is checked last, and has at least this, whatever the search has left.
pub const METHOD_CHECK: u64 = 1_000_000;
/// The readings of an answer divide a budget evenly, but none gets less than one part in this many.
pub const READINGS_TO_A_BUDGET: u64 = 8;
/// To measure how near one wrong reading is to the reference.
pub const NEARNESS: u64 = 200_000;
/// In a pack that has only short words: to replay the long words that it lists.
pub const LISTED_WORDS: Fraction = Fraction::new(3, 4);
/// In such a pack: to look for a word with a foreign symbol, and within that, to make the candidates.
pub const FOREIGN_WORD: Fraction = Fraction::new(1, 2);
pub const FOREIGN_CANDIDATES: Fraction = Fraction::new(1, 2);

// Feedback and partial credit.

/// Each hint, diff, run or measure, so that asking for one cannot starve another.
pub const FEEDBACK: u64 = 2_000_000;
/// Of that, to list one side's words for a diff.
pub const WORD_LIST: Fraction = Fraction::new(1, 2);
/// Of a check of the subset construction, to pair the answer's states with the method's.
pub const STATE_PAIRING: Fraction = Fraction::new(1, 4);
/// Each search for a repair of a regular answer.
pub const REPAIR: u64 = 4_000_000;
/// Of that, for a DFA, the search that keeps it deterministic. The rest is for an NFA that may be nearer.
pub const DETERMINISTIC_REPAIR: Fraction = Fraction::new(1, 2);
/// Of that, the third edit of an NFA or a grammar, where the search is widest.
pub const WIDEST_REPAIR: u64 = 400_000;
/// Of that, to try one change to a grammar that is regular but not linear.
pub const CHANGED_RULE: u64 = 20_000;
/// Each search for a repair of a context-free grammar.
pub const GRAMMAR_REPAIR: u64 = 8_000_000;
/// To decide one changed context-free answer. It is enough for the usual length, and for a proof.
pub const CHANGED_ANSWER: u64 = 10_000_000;
/// How many changed grammars one search for a repair may decide in full.
pub const MOST_CHANGED_ANSWERS: u64 = 4;

// Conversions.

/// To build an automaton, which leaves the rest for the conversions that follow.
pub const BUILD_AUTOMATON: Fraction = Fraction::new(1, 2);

// Once for each exercise.

/// To find a description of a reference that was given none.
pub const DESCRIBE_REFERENCE: u64 = 1_000_000;
