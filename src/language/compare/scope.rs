//! How much of two languages a comparison is to cover.

#[derive(Clone, Copy)]
pub struct Scope {
    pub symbols: usize,
    /// How many misjudged words to list each way.
    pub words: usize,
    /// The length up to which every word must be tried, before anything else is.
    pub least_length: usize,
}

impl Scope {
    /// For a comparison of the usual depth that needs only the first difference each way.
    pub fn for_one_difference(symbols: usize) -> Self {
        Self { symbols, words: 1, least_length: Self::usual_length(symbols) }
    }

    /// The length that has about four thousand words.
    pub fn usual_length(symbols: usize) -> usize {
        const MOST_WORDS: usize = 4096;
        const SHORTEST: u32 = 4;
        const LONGEST: u32 = 24;
        let next_has_too_many = |&length: &u32| symbols.saturating_pow(length + 1) > MOST_WORDS;
        (SHORTEST..LONGEST).find(next_has_too_many).unwrap_or(LONGEST) as usize
    }
}
