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

// Compiling a language. Each is a part of what is left.

/// To build a description's DFA. The rest is for its NFA, if the DFA proves too large.
pub const DESCRIPTION_DFA: Fraction = Fraction::new(2, 3);
/// To find an NFA for a grammar that is not linear. A failure only means that it is taken as context-free.
pub const NONLINEAR_GRAMMAR_NFA: Fraction = Fraction::new(1, 8);
/// To build an NFA's canonical DFA. The rest is for a comparison, which can do without one.
pub const CANONICAL_DFA: Fraction = Fraction::new(1, 4);

// Comparing two regular languages. Each is a part of what is left.

/// Where a DFA is lacking, the first search, by congruence. The rest is for the two searches that follow.
pub const CONGRUENCE: Fraction = Fraction::new(1, 2);
/// The search of the product. The rest is to replay its words, or for antichains.
pub const PRODUCT_SEARCH: Fraction = Fraction::new(3, 4);
/// Where a DFA is lacking, the last search, by antichains. The rest is to replay its words.
pub const ANTICHAINS: Fraction = Fraction::new(7, 8);
/// Of that, the search for a missing word. The rest is to search for an extra one, since either will do.
pub const ANTICHAINS_FIRST_DIRECTION: Fraction = Fraction::new(1, 2);
/// Within congruence or antichains, to list one direction's words once a difference is known.
pub const MORE_DIFFERENCES: Fraction = Fraction::new(1, 2);

// Comparing two languages that are not both regular. The fiftieths are of what the comparison began with.
// Those before the trials come to 43, and seldom take half as many.

/// Fractions are taken of no more than this, since a larger budget would only make an endless search longer.
pub const MOST_FOR_CONTEXT_FREE: u64 = 2_000_000_000;
/// To put both grammars in normal form, which every later stage but the provers works on.
pub const NORMAL_FORMS: Fraction = Fraction::new(5, 50);
/// To try every word up to the length that the exercise asks for. Without that, only a proof can pass an answer.
pub const SHORT_WORDS: Fraction = Fraction::new(16, 50);
/// The exact test of whether one side lies within the other, which is regular. At most one side is.
pub const EXACT_INCLUSION: Fraction = Fraction::new(6, 50);
/// The provers. The references divide this evenly, since a proof against any will do.
pub const PROVERS: Fraction = Fraction::new(10, 50);
/// To try every word of greater lengths. That search goes as deep as it can, so it tends to spend all of this.
pub const LONGER_WORDS: Fraction = Fraction::new(6, 50);
/// The trials on long words, as a part of what is left by then. The rest is to replay a word that they find.
pub const TRIALS: Fraction = Fraction::new(2, 3);
/// Within the trials, all the words that are not required.
pub const FURTHER_TRIALS: Fraction = Fraction::new(3, 50);

// The provers. The first three are parts of what one reference was given, and induction has the rest.

/// To prove two grammars equal by renaming.
pub const RENAMING_PROOF: Fraction = Fraction::new(1, 10);
/// To prove them equal as simple grammars. Making a grammar simple need not end.
pub const SIMPLE_GRAMMAR_PROOF: Fraction = Fraction::new(1, 20);
/// To tidy each grammar for induction, which takes it as it is if this runs out.
pub const TIDY_GRAMMAR: Fraction = Fraction::new(1, 40);
/// Of the rest, induction on the grammars' own variables. What that leaves is for induction with lemmas.
pub const INDUCTION_WITHOUT_LEMMAS: Fraction = Fraction::new(1, 2);

// The trials on long words.

/// Of what is left when the required checks begin, the first try at each of the six. It is nearly always enough.
pub const FIRST_TRY_AT_A_CHECK: Fraction = Fraction::new(1, 24);
/// Of what is left, the second try. One that runs out again leaves steps for the next, which may yet refute.
pub const SECOND_TRY_AT_A_CHECK: Fraction = Fraction::new(2, 3);
/// Of [`FURTHER_TRIALS`], each of two kinds of word from each of two sides.
pub const ONE_FURTHER_TRIAL: Fraction = Fraction::new(1, 4);
/// Of one try, to make its words. The rest is to parse those that were made.
pub const MAKE_PROBES: Fraction = Fraction::new(1, 2);

// The verdict on an answer to a language exercise.

/// The form is checked first, since a search for a difference can use up all that it is given.
pub const FORM_CHECK: Fraction = Fraction::new(1, 4);
/// Within that, the most for a search for ambiguity past the length that it has to reach, since it need not end.
pub const FURTHER_AMBIGUITY: u64 = 1_000_000;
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
/// Within a trace, the most to find a PDA's run on a word that it accepts. An ε-loop can make the search endless.
pub const ACCEPTING_PDA_RUN: u64 = 1_000_000;
/// The same for a word that it rejects, where there is no run to find and the farthest seen will do.
pub const REJECTING_PDA_RUN: u64 = 100_000;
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
/// To build the DFA of each misreading of a description. One that needs more is left out.
pub const MISREADING: u64 = 50_000;
