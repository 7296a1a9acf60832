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
    /// The length that has about four thousand words.
    pub fn usual_length(symbols: usize) -> usize {
        (4..24).find(|&length| symbols.saturating_pow(length + 1) > 4096).unwrap_or(24) as usize
    }
}
