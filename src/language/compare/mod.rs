//! Compares two languages of any kind: exactly if both are regular, and otherwise as far as can be.

mod both;
mod comparison;
pub mod context_free;
mod inclusions;
mod lengths;
mod product;
mod provers;
pub mod regular;
mod replay;
mod scope;
mod trials;

pub use comparison::{Check, Comparison, Proof};
pub use scope::Scope;

use super::compile::Compiled;
use crate::model::Budget;

/// `references` are said to be one language: words are judged by the first, and a proof against any will do.
pub fn compare(references: &[&Compiled], answer: &Compiled, scope: Scope, budget: &mut Budget) -> Comparison {
    let reference = references[0];
    if reference.is_regular() && answer.is_regular() {
        return regular::compare(reference, answer, scope.symbols, scope.words, budget);
    }
    context_free::compare(references, answer, scope, budget)
}
