//! Proves one grammar's language to lie within another's, by induction on the length of words.
//!
//! The two are put together as one normal grammar. A *claim* says that an item, or two in a row,
//! derive only words of some item X. All claims that survive a few sample words are assumed, and
//! each is then checked: its left side is unfolded, case by case, to a bounded depth, and each case
//! must be derivable from X. Claims that fail are dropped, and the rest checked again, until all
//! that are left support one another.
//!
//! Why this is sound: assumptions are used only on proper parts of a sentential form, whose words
//! are strictly shorter, since no item derives the empty word. On the whole form only true rules
//! are used, and claims already checked for this length.

mod claims;
mod lemmas;
mod prover;
mod setting;

use self::lemmas::Joined;
use self::prover::Prover;
use self::setting::Setting;
use crate::model::{Budget, Grammar, Item, OverBudget, Variable, steps};

/// The most times that a form is unfolded.
const DEEPEST: usize = 4;

/// The inclusions that are to be proved, between the non-empty words.
#[derive(Clone, Copy)]
pub struct Goals {
    pub left_within_right: bool,
    pub right_within_left: bool,
}

/// That every word of `inner` is a word of `outer`.
struct Inclusion {
    inner: Variable,
    outer: Variable,
}

/// Whether all the `goals` were proved.
pub fn prove(
    left: &Grammar,
    right: &Grammar,
    goals: Goals,
    symbols: usize,
    budget: &mut Budget,
) -> Result<bool, OverBudget> {
    let Joined { both, left_start, right_start } = lemmas::joined(left, right);
    let mut inclusions = Vec::new();
    if goals.left_within_right {
        inclusions.push(Inclusion { inner: left_start, outer: right_start });
    }
    if goals.right_within_left {
        inclusions.push(Inclusion { inner: right_start, outer: left_start });
    }
    let plainly = budget.part(steps::INDUCTION_WITHOUT_LEMMAS, |budget| induce(&both, &inclusions, symbols, budget));
    if plainly == Ok(true) {
        return Ok(true);
    }
    let larger = lemmas::with_lemmas(&both, symbols, budget)?;
    induce(&larger, &inclusions, symbols, budget)
}

fn induce(
    grammar: &Grammar,
    inclusions: &[Inclusion],
    symbols: usize,
    budget: &mut Budget,
) -> Result<bool, OverBudget> {
    let Some(setting) = Setting::new(grammar, symbols, budget)? else { return Ok(false) };
    let mut goals = Vec::new();
    for inclusion in inclusions {
        let inner = setting.number(Item::Variable(inclusion.inner));
        let outer = setting.number(Item::Variable(inclusion.outer));
        // A variable with no rules has no words, so there is nothing to prove of it.
        if !setting.bodies[inner].is_empty() {
            goals.push((inner, outer));
        }
    }

    for depth in 1..=DEEPEST {
        let mut assumed = setting.plausible.clone();
        // A claim that is dropped never comes back at this depth, so the loss of a goal ends the attempt.
        while goals.iter().all(|&(inner, outer)| assumed.says_within(inner, outer)) {
            let passed = Prover::new(&setting, &assumed).check_all(depth, budget)?;
            if passed == assumed {
                return Ok(true);
            }
            assumed = passed;
        }
    }
    Ok(false)
}
