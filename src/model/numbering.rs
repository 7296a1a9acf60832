//! Dense numbers for values that are told apart only by equality.

use indexmap::IndexSet;

/// Numbers equal keys alike, in order of first appearance.
pub fn number_by<K: std::hash::Hash + Eq>(keys: impl Iterator<Item = K>) -> Vec<usize> {
    let mut seen = IndexSet::new();
    keys.map(|key| seen.insert_full(key).0).collect()
}
