//! What an exercise asks of an answer's form, and whether any answer can give it.

use super::exercise::{Given, Reference};
use super::keys::Keys;
use crate::model::phrase::count;
use crate::model::{Budget, Code, Diagnostic, Keyword, Kind, Word, keywords};
use crate::regular::words::first_words;
use crate::syntax::toml_tree::Value;

keywords! {
    /// The values of `require`.
    Requirement {
        Complete = "complete",
        Minimal = "minimal",
        EpsilonFree = "epsilon-free",
        Strict = "strict",
        NoUseless = "no-useless",
        Cnf = "cnf",
        Unambiguous = "unambiguous",
    }
}

impl Requirement {
    /// Whether an answer of `kind` can meet it.
    fn applies_to(self, kind: Kind) -> bool {
        kind == Kind::Any
            || match self {
                Self::Complete | Self::Minimal => kind.is_automaton(),
                Self::Strict | Self::Unambiguous => kind.is_grammar(),
                Self::Cnf => kind == Kind::Cfg,
                Self::EpsilonFree | Self::NoUseless => kind.is_automaton() || kind.is_grammar(),
            }
    }
}

#[derive(Clone, Debug)]
pub struct Demands {
    pub kind: Kind,
    pub require: Vec<Requirement>,
    pub max_states: Option<usize>,
}

impl Demands {
    pub fn has(&self, requirement: Requirement) -> bool {
        self.require.contains(&requirement)
    }

    /// Whether it asks for something that only an automaton can have.
    pub fn wants_automaton(&self) -> bool {
        self.has(Requirement::Complete) || self.wants_dfa() || self.max_states.is_some()
    }

    /// Whether it asks for something that only a grammar can have.
    pub fn wants_grammar(&self) -> bool {
        [Requirement::Strict, Requirement::Cnf, Requirement::Unambiguous]
            .into_iter()
            .any(|requirement| self.has(requirement))
    }

    /// Only a DFA can be shown to be minimal.
    pub fn wants_dfa(&self) -> bool {
        self.kind == Kind::Dfa || self.has(Requirement::Minimal)
    }
}

fn unsatisfiable(reason: String) -> Diagnostic {
    Diagnostic::error(Code::Unsatisfiable, format!("no answer can meet this: {reason}"))
}

/// A demand from `[defaults]` is left out where it does not apply; the exercise's own is an error.
pub fn read(keys: &mut Keys<'_>) -> Demands {
    let kind = keys.get("answer", Value::keyword);
    let mut demands = Demands { kind: kind.unwrap_or(Kind::Any), require: Vec::new(), max_states: None };
    let method =
        keys.find("method").and_then(|found| crate::regular::construct::Method::named(found.value.string().ok()?));
    let kind = method
        .filter(|_| demands.kind == Kind::Any && keys.find("given").is_some())
        .map_or(demands.kind, |method| method.gives());
    if let Some(list) = keys.find("require") {
        for found in list.value.items().iter().map(|item| list.inner(item)) {
            match keys.read(found, Value::keyword::<Requirement>) {
                Some(requirement) if requirement.applies_to(kind) => demands.require.push(requirement),
                Some(requirement) if !found.inherited => {
                    keys.problems.push(
                        found.blame(
                            unsatisfiable(format!("{} cannot be `{requirement}`", kind.phrase()))
                                .help("change `answer`, or remove the requirement"),
                        ),
                    );
                }
                _ => {}
            }
        }
    }
    if let Some(found) = keys.find("max_states")
        && let Some(most) = keys.read(found, |value| value.integer(1))
    {
        if matches!(kind, Kind::Any | Kind::Pda) || kind.is_automaton() {
            demands.max_states = usize::try_from(most).ok();
        } else if !found.inherited {
            keys.problems.push(
                found.blame(
                    unsatisfiable(format!("{} has no states", kind.phrase()))
                        .help("change `answer`, or remove `max_states`"),
                ),
            );
        }
    }
    if let Some(found) = keys.find("require").filter(|_| demands.wants_automaton() && demands.wants_grammar()) {
        keys.problems.push(
            found.blame(unsatisfiable("some of the requirements need a grammar, and others an automaton".to_owned())),
        );
    }
    demands
}

/// Holds the demands against the language and the method.
pub fn check(keys: &mut Keys<'_>, demands: &Demands, reference: &Reference, given: Option<&Given>) {
    if let Some((method, _)) = given.and_then(|given| given.method.as_ref())
        && let Some(found) = keys.find("answer")
    {
        let family = |kind: Kind| (kind.is_automaton(), kind.is_grammar());
        if demands.kind != Kind::Any && family(demands.kind) != family(method.gives()) {
            let reason = format!(
                "`{method}` gives {}, but `answer` asks for {}",
                method.gives().phrase(),
                demands.kind.phrase()
            );
            keys.problems
                .push(found.blame(unsatisfiable(reason).help("set `answer = \"any\"`, and the method decides")));
        }
    }
    let is_regular_kind = !matches!(demands.kind, Kind::Any | Kind::Cfg | Kind::Pda)
        || demands.has(Requirement::Strict)
        || demands.wants_dfa();
    if let Some(found) =
        keys.find("answer").or(keys.find("require")).filter(|_| is_regular_kind && reference.compiled.nfa().is_none())
    {
        let error = Diagnostic::error(
            Code::NotRegular,
            "this asks for a regular answer, but the reference's shape does not show its language to be regular",
        );
        keys.problems.push(found.blame(error.help("give a regular reference, or ask for `cfg` or `pda`")));
    }
    let (Some(most), Some(minimal), Some(found)) = (
        demands.max_states.filter(|_| demands.kind != Kind::Pda),
        reference.compiled.canonical(),
        keys.find("max_states"),
    ) else {
        return;
    };
    let live = minimal.len() - usize::from(minimal.trap().is_some());
    // An NFA of n states has at most 2^n - 1 live subsets, and accepts some word shorter than n.
    let shortest =
        first_words(&mut &*minimal, minimal.symbols(), 1, &mut Budget::new(u64::MAX)).0.first().map_or(0, Word::len);
    let (noun, least) = match demands.wants_dfa() {
        true => ("a DFA", live),
        false => ("even an NFA", (shortest + 1).max((live + 1).next_power_of_two().ilog2() as usize)),
    };
    if most < least {
        let reason =
            format!("{noun} for this language needs at least {}, not counting a dead state", count(least, "state"));
        keys.problems.push(found.blame(unsatisfiable(reason).help(format!("set `max_states` to {least} or more"))));
    }
}
