//! Names for new states, variables and files.

/// The first of `candidates` that is not `taken`; pass an endless supply.
pub fn fresh_name(mut candidates: impl Iterator<Item = String>, taken: impl Fn(&str) -> bool) -> String {
    candidates.find(|name| !taken(name)).expect("the supply of names is endless")
}
