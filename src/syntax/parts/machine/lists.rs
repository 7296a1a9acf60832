//! Tells a list of states from the name of one: `{p, q}` can be either.

use super::Machine;
use crate::syntax::text::scan::{self, Brackets};

/// What people write where there is no state.
const NO_STATE: [&str; 14] =
    ["-", "--", "---", "∅", "Ø", "ø", "φ", "Φ", "none", "None", "_", "phi", "null", "undefined"];

impl Machine {
    /// The names in `q1, q2` or `{q1, q2}`; none for `-` or `∅`, unless a state is so named.
    pub fn names<'t>(&self, list: &'t str) -> Vec<&'t str> {
        let list = list.trim();
        let mut names = scan::items(list, Brackets::Group);
        if names.len() > 1 {
            if self.is_one_name(list, &names) {
                return vec![list];
            }
            names.retain(|name| !matches!(*name, "and" | "or" | "&") || self.is_state(name));
        }
        if let [only] = names[..]
            && let Some(members) = self.members_if_list(only)
        {
            return members;
        }
        names
    }

    fn is_state(&self, name: &str) -> bool {
        self.find(name.trim_matches('"')).is_some()
    }

    fn are_states(&self, names: &[&str]) -> bool {
        names.iter().all(|name| self.is_state(name))
    }

    fn means_no_state(&self, name: &str) -> bool {
        NO_STATE.contains(&name) && !self.is_state(name)
    }

    /// Whether `p, q`, which has these `items`, is a state's name, or is the state `{p, q}` without its braces.
    fn is_one_name(&self, list: &str, items: &[&str]) -> bool {
        if !list.contains(',') {
            return false;
        }
        self.is_state(list)
            || (self.ids.has_sets() && !self.are_states(items) && self.ids.get_by_members(list).is_some())
    }

    /// The names that one item such as `{p, q}` or `∅` lists. `None` if it is a name itself.
    fn members_if_list<'t>(&self, item: &'t str) -> Option<Vec<&'t str>> {
        if self.is_state(item) {
            return None;
        }
        if NO_STATE.contains(&item) {
            return Some(Vec::new());
        }
        let inside = scan::wrapped(item, &['{', '['])?;
        let members = scan::items(inside, Brackets::Group);
        if members.is_empty() || matches!(members[..], [only] if self.means_no_state(only)) {
            return Some(Vec::new());
        }
        if self.ids.get_by_members(item).is_some() {
            return None;
        }
        let is_list = if item.starts_with('{') {
            // Where names are sets, a list of them has brackets within.
            !self.names_are_sets || inside.contains(['{', '['])
        } else {
            self.are_states(&members)
        };
        if is_list { Some(members) } else { None }
    }
}
