//! What `G = (V, Σ, R, S)`, and lines such as `V = {S, A}`, say of a grammar.

use std::borrow::Cow;
use std::collections::HashSet;

use super::sets::{has_header, is_declaration, is_set, letter, members, part_values, sets_named, without_braces};
use crate::syntax::parts::outline::line::{Key, Line, Role};
use crate::syntax::parts::reader::Reader;
use crate::syntax::text::scan;

/// The lines of a grammar, with headers and rules in place of its tuple and definitions.
pub fn of_grammar<'l, 't>(reader: &Reader<'_>, lines: &'l [Line<'t>]) -> Cow<'l, [Line<'t>]> {
    if !lines.iter().any(is_declaration) {
        return lines.into();
    }
    let declared = Declared::new(reader, lines);
    let mut resolved = Vec::with_capacity(lines.len());
    for line in lines {
        if let Some(role) = declared.resolve(line.role) {
            resolved.push(Line { role, ..*line });
        }
    }
    if !has_header(&resolved, Key::Start) {
        resolved.extend(declared.start_by_tuple());
    }
    resolved.into()
}

struct Declared<'d, 't> {
    reader: &'d Reader<'d>,
    lines: &'d [Line<'t>],
    has_arrows: bool,
    /// The names that have rules.
    heads: HashSet<&'t str>,
}

impl<'d, 't> Declared<'d, 't> {
    fn new(reader: &'d Reader<'d>, lines: &'d [Line<'t>]) -> Self {
        let has_arrows = lines.iter().any(|line| line.role.is_rule());
        let mut declared = Self { reader, lines, has_arrows, heads: HashSet::new() };
        for line in lines {
            let head = match line.role {
                Role::Rule { head, .. } => head,
                Role::Definition { name, value } if declared.is_rule(name, value) => name,
                _ => continue,
            };
            declared.heads.insert(head);
        }
        declared
    }

    /// Among rules with arrows, `Q1: ends in b` is a title and `L = …` the language.
    fn is_rule(&self, name: &str, value: &str) -> bool {
        !self.has_arrows && scan::is_variable_like(name) && !is_listing(name, value)
    }

    /// What a line is in this grammar. `None` if it is to be left out.
    fn resolve(&self, role: Role<'t>) -> Option<Role<'t>> {
        match role {
            Role::Tuple(_) => None,
            Role::Definition { name, value } => self.resolve_definition(name, value),
            role => Some(role),
        }
    }

    fn resolve_definition(&self, name: &'t str, value: &'t str) -> Option<Role<'t>> {
        let bare = without_braces(value).trim();
        if self.has_arrows && self.names_start(name, bare) {
            return Some(Role::Header(Key::Start, bare));
        }
        if (is_set(value) && !self.heads.contains(name)) || is_listing(name, value) {
            return self.resolve_set(name, value);
        }
        if self.is_rule(name, value) {
            return Some(Role::Rule { head: name, bodies: value });
        }
        // `N = Q` says where a part of the tuple comes from.
        if matches!(name, "N" | "V") && scan::is_variable_like(value) {
            return None;
        }
        Some(Role::Other)
    }

    /// `S = E` or `S = {S}`, which says which variable starts.
    fn names_start(&self, name: &str, variable: &str) -> bool {
        matches!(letter(name).as_str(), "S" | "s" | "S0")
            && self.heads.contains(variable)
            && (name == variable || !self.heads.contains(name))
    }

    /// A set is told by its members, whatever it is called.
    fn resolve_set(&self, name: &'t str, set: &'t str) -> Option<Role<'t>> {
        let members = members(set);
        if members.iter().any(|member| self.has_rules(member)) {
            // Some books put the terminals into V as well.
            let has_terminals = members.iter().any(|member| self.reader.claims(member));
            return if has_terminals { None } else { Some(Role::Header(Key::Variables, set)) };
        }
        let are_terminals = members.iter().all(|member| !scan::is_variable_like(member) || self.reader.claims(member));
        if !are_terminals {
            return Some(Role::Definition { name, value: set });
        }
        // With no alphabet given, the header would declare one on the strength of a guess.
        if self.reader.options.closed { Some(Role::Header(Key::Alphabet, set)) } else { None }
    }

    fn has_rules(&self, name: &str) -> bool {
        self.heads.contains(name) || self.heads.contains(format!("<{name}>").as_str())
    }

    /// The `start:` line that the first tuple with a variable in it amounts to.
    fn start_by_tuple(&self) -> Option<Line<'t>> {
        for line in self.lines {
            if let Role::Tuple(inside) = line.role
                && let Some(start) = self.start_among(part_values(inside))
            {
                return Some(Line { role: Role::Header(Key::Start, start), ..*line });
            }
        }
        None
    }

    /// The part of a four-tuple that is a variable. `T`, `P` and `R` may be variables too, but then name sets here.
    fn start_among(&self, mut parts: Vec<&'t str>) -> Option<&'t str> {
        let has_usual_start = parts.contains(&"S");
        parts.retain(|part| self.heads.contains(part) && !self.is_set_of_several(part));
        if parts.len() > 1 || has_usual_start {
            parts.retain(|part| !matches!(*part, "V" | "N" | "T" | "P" | "R"));
        }
        parts.pop()
    }

    fn is_set_of_several(&self, name: &str) -> bool {
        sets_named(self.lines, name).any(|set| set.contains(','))
    }
}

/// `T = {a, b}`, even where `T` is a variable too.
fn is_listing(name: &str, value: &str) -> bool {
    is_set(value) && matches!(letter(name).to_uppercase().as_str(), "V" | "N" | "T" | "VN" | "VT")
}
