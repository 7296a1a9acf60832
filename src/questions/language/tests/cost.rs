//! The manual's sum of the allowances follows from them.

use crate::model::steps::*;
use crate::syntax::MOST_RUNS;

/// How many times one answer can be given each allowance, by a count of the calls in `feedback` and `score`.
const PIECES_OF_FEEDBACK: u64 = 10;
const REGULAR_REPAIRS: u64 = 3;
const GRAMMAR_REPAIRS: u64 = 2;

#[test]
fn the_manual_states_the_most_that_an_answer_costs() {
    let readings = MOST_RUNS as u64;
    let budgets = 1 + (readings - 1).div_ceil(READINGS_TO_A_BUDGET);
    let verdict = readings * METHOD_CHECK + (readings - 1) * 2 * NEARNESS;
    let grammar_repair = GRAMMAR_REPAIR + MOST_CHANGED_ANSWERS * (CHANGED_ANSWER + METHOD_CHECK);
    let repairs = (REGULAR_REPAIRS * REPAIR).max(GRAMMAR_REPAIRS * grammar_repair);
    let millions = (verdict + PIECES_OF_FEEDBACK * FEEDBACK + repairs).div_ceil(1_000_000);

    let stated = format!("**{budgets} budgets and {millions} million steps**");
    assert!(include_str!("../../../../docs/performance.md").contains(&stated), "{stated}");
}
