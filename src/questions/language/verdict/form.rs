//! Whether an answer has the form asked for, and where it does not.
//!
//! These checks look at the answer alone, so their messages reveal nothing of the reference.

use crate::context_free::ambiguity::{self, Ambiguity, Tree};
use crate::context_free::{cnf, useful};
use crate::language::construct::window::equivalent_groups;
use crate::language::construct::{Method, transition_table};
use crate::model::phrase::{self, code, count};
use crate::model::{
    Acceptance, Alphabet, Automaton, Budget, Code, Diagnostic, Diagnostics, Form, Grammar, Kind, Language, OverBudget,
    Rule, Side, StateId, Symbol,
};
use crate::questions::language::demands::{Demands, Requirement};
use crate::questions::language::question::LanguageQuestion;

/// The exercise's own demands, together with those that its method implies.
pub fn demands(question: &LanguageQuestion) -> Demands {
    let mut demands = question.demands.clone();
    if let Some((method, _)) = question.given.as_ref().and_then(|given| given.method.as_ref()) {
        if matches!(
            (demands.kind, method.gives()),
            (Kind::Any, _) | (Kind::Nfa, Kind::Dfa) | (Kind::Cfg | Kind::RegularGrammar, Kind::RightLinear)
        ) {
            demands.kind = method.gives();
        }
        demands.require.extend(match method {
            Method::Partition | Method::TableFilling => Some(Requirement::Minimal),
            Method::EpsilonFree | Method::RemoveEpsilon | Method::FinalState => Some(Requirement::EpsilonFree),
            _ => None,
        });
    }
    demands
}

pub fn check(
    question: &LanguageQuestion,
    answer: &Language,
    budget: &mut Budget,
) -> Result<Vec<Diagnostic>, OverBudget> {
    let demands = demands(question);
    let wants_grammar = demands.kind.is_grammar() || demands.wants_grammar();
    let wants_automaton = demands.kind.is_automaton() || demands.wants_automaton();
    let mut faults = Diagnostics::default();
    let is_pda = demands.kind == Kind::Pda;
    match &answer.form {
        Form::Pushdown(pda) if is_pda || (demands.kind == Kind::Any && demands.require.is_empty()) => {
            faults.extend(
                demands
                    .max_states
                    .and_then(|most| too_many_states(&pda.control, pda.acceptance == Acceptance::FinalState, most)),
            );
        }
        Form::Automaton(automaton) if !is_pda && !wants_grammar && demands.kind != Kind::Regex => {
            check_automaton(&demands, automaton, &answer.alphabet, &mut faults, budget)?
        }
        Form::Grammar(grammar) if !is_pda && !wants_automaton && demands.kind != Kind::Regex => {
            check_grammar(&demands, grammar, &answer.alphabet, &mut faults);
            if demands.has(Requirement::Unambiguous) {
                faults.extend(
                    ambiguity::find(grammar, answer.alphabet.len(), question.min_checked_length, budget)?
                        .map(|found| ambiguous(&found, grammar, &answer.alphabet)),
                );
            }
        }
        Form::Regex(_) if !is_pda && !wants_automaton && !wants_grammar && demands.require.is_empty() => {}
        form => {
            let wanted = match demands.kind {
                Kind::Any if demands.wants_dfa() => "a DFA",
                Kind::Any if wants_automaton => "an automaton",
                Kind::Any if wants_grammar => "a grammar",
                Kind::Any => "an automaton or a grammar",
                kind => kind.phrase(),
            };
            faults.push(
                Diagnostic::error(
                    Code::WrongKind,
                    format!("the exercise asks for {wanted}, but this is {}", form.phrase()),
                )
                .help(format!("write your answer as {wanted}")),
            );
        }
    }
    Ok(faults.finish())
}

fn check_automaton(
    demands: &Demands,
    automaton: &Automaton,
    alphabet: &Alphabet,
    faults: &mut Diagnostics,
    budget: &mut Budget,
) -> Result<(), OverBudget> {
    let name = |state: StateId| code(automaton.name(state));
    if demands.wants_dfa() {
        nondeterminism(automaton, alphabet, faults);
    } else if demands.has(Requirement::EpsilonFree) {
        for step in automaton.moves.iter().filter(|step| step.label.is_empty()) {
            faults.push(
                Diagnostic::error(
                    Code::NotEpsilonFree,
                    format!("{} has an ε-move, and the exercise allows none", name(step.from)),
                )
                .at(step.span)
                .help(format!("give {} the moves that it could make after this one", name(step.from))),
            );
        }
    }
    if demands.has(Requirement::Complete) {
        faults.extend(missing_moves(automaton, alphabet, budget)?);
    }
    if demands.has(Requirement::Minimal) || demands.has(Requirement::NoUseless) {
        let fault = if demands.has(Requirement::Minimal) { Code::NotMinimal } else { Code::Useless };
        let (reachable, live) = (automaton.reachable(), automaton.live());
        // One dead state is never held against the student.
        let excused = automaton
            .ids()
            .filter(|id| !live[id.index()])
            .min_by_key(|id| (!automaton.starts.contains(id), !reachable[id.index()]));
        for state in automaton.ids().filter(|&id| Some(id) != excused) {
            let reason = match (reachable[state.index()], live[state.index()]) {
                (false, _) => "no word leads to it",
                (_, false) if fault == Code::Useless => "no word is accepted from it, and one dead state is enough",
                _ => continue,
            };
            faults.push(
                Diagnostic::error(fault, format!("the state {} is not needed: {reason}", name(state)))
                    .at(automaton.state(state).span)
                    .help("remove it"),
            );
        }
        if demands.has(Requirement::Minimal) && automaton.is_deterministic() {
            let used = automaton.restricted(&reachable);
            for group in equivalent_groups(&used, alphabet.len(), budget)? {
                let message = format!(
                    "this DFA is not minimal: {} could be merged",
                    phrase::list(group.iter().map(|&id| code(used.name(id))), "and")
                );
                faults.push(
                    Diagnostic::error(Code::NotMinimal, message)
                        .at(used.state(group[1]).span)
                        .label(used.state(group[0]).span, "exactly the same words are accepted from here")
                        .help("keep one of them, and send the moves into the others to it"),
                );
            }
        }
    }
    faults.extend(demands.max_states.and_then(|most| too_many_states(automaton, true, most)));
    Ok(())
}

fn too_many_states(automaton: &Automaton, by_final_state: bool, most: usize) -> Option<Diagnostic> {
    let hidden = automaton.with_short_labels().states.len() - automaton.states.len();
    let states = automaton.states.len() + hidden - usize::from(by_final_state && automaton.live().contains(&false));
    let counting = if hidden > 0 {
        ", counting those that its long labels stand for but not a dead state"
    } else {
        ", not counting a dead state"
    };
    (states > most).then(|| {
        Diagnostic::error(
            Code::TooManyStates,
            format!("this automaton has {}{counting}, and the limit is {most}", count(states, "state")),
        )
        .help("look for states from which the same words are accepted, and merge them")
    })
}

fn ambiguous(found: &Ambiguity, grammar: &Grammar, alphabet: &Alphabet) -> Diagnostic {
    fn bracketed(tree: &Tree, grammar: &Grammar, alphabet: &Alphabet) -> String {
        match tree {
            Tree::Leaf(symbol) => alphabet.name(*symbol).to_owned(),
            Tree::Node(head, parts) if parts.is_empty() => format!("{}[{}]", grammar.name(*head), alphabet.epsilon()),
            Tree::Node(head, parts) => format!(
                "{}[{}]",
                grammar.name(*head),
                parts.iter().map(|part| bracketed(part, grammar, alphabet)).collect::<Vec<_>>().join(" ")
            ),
        }
    }
    let [first, second] =
        found.trees.each_ref().map(|tree| phrase::clip(&bracketed(tree, grammar, alphabet), 400).into_owned());
    Diagnostic::error(
        Code::Ambiguous,
        format!(
            "this grammar is ambiguous: {} has the two parse trees `{first}` and `{second}`",
            code(&alphabet.show(&found.word))
        ),
    )
    .help("find where the trees first differ, and change the rules so that only one choice is possible there")
}

fn nondeterminism(automaton: &Automaton, alphabet: &Alphabet, faults: &mut Diagnostics) {
    let name = |state: StateId| code(automaton.name(state));
    let fault = |reason: String| Diagnostic::error(Code::Nondeterministic, format!("this is not a DFA: {reason}"));
    if let [first, second, ..] = automaton.starts[..] {
        faults.push(
            fault(format!("both {} and {} are start states", name(first), name(second)))
                .at(automaton.state(second).span)
                .help("a DFA has exactly one start state"),
        );
    }
    for (first, second) in automaton.clashes() {
        let reason = format!(
            "{} has two moves on {}, to {} and to {}",
            name(first.from),
            code(&alphabet.show(&first.label)),
            name(first.to),
            name(second.to)
        );
        let clash = fault(reason).at(second.span).help("a DFA has at most one move from each state on each symbol");
        faults.push(if first.span == second.span { clash } else { clash.label(first.span, "the other move") });
    }
    for step in automaton.moves.iter().filter(|step| step.label.len() != 1) {
        let reads = if step.label.is_empty() {
            "an ε-move".to_owned()
        } else {
            format!("a move that reads all of {}", code(&alphabet.show(&step.label)))
        };
        faults.push(
            fault(format!("{} has {reads}", name(step.from)))
                .at(step.span)
                .help("each move of a DFA reads exactly one symbol"),
        );
    }
}

fn missing_moves(
    automaton: &Automaton,
    alphabet: &Alphabet,
    budget: &mut Budget,
) -> Result<Option<Diagnostic>, OverBudget> {
    let mut reading = automaton.clone();
    reading.moves.retain(|step| !step.label.is_empty());
    let table = transition_table(&reading, alphabet.len(), budget)?;
    let cells = automaton.ids().flat_map(|state| Symbol::all(alphabet.declared()).map(move |symbol| (state, symbol)));
    let missing = cells.filter(|(state, symbol)| table[state.index()][symbol.index()].is_none());
    let Some((first, _)) = missing.clone().next() else { return Ok(None) };
    let named = missing
        .map(|(state, symbol)| format!("from {} on {}", code(automaton.name(state)), code(alphabet.name(symbol))));
    Ok(Some(
        Diagnostic::error(
            Code::Incomplete,
            format!("this automaton is not complete: there is no move {}", phrase::list(named, "or")),
        )
        .at(automaton.state(first).span)
        .help("give every state a move on every symbol; a dead state can take those that should reject"),
    ))
}

fn check_grammar(demands: &Demands, grammar: &Grammar, alphabet: &Alphabet, faults: &mut Diagnostics) {
    let shown = |rule: &Rule| code(&grammar.show_rule(rule, alphabet));
    let breaking = |side: Side| grammar.rules.iter().filter(move |rule| !rule.is_linear(side));
    // Where either side will do, the grammar is held to the one that it is nearer to.
    let side = match demands.kind {
        Kind::RightLinear => Side::Right,
        Kind::LeftLinear => Side::Left,
        _ if breaking(Side::Left).count() < breaking(Side::Right).count() => Side::Left,
        _ => Side::Right,
    };
    let (name, end, example) = if side == Side::Right { ("right", "last", "aB") } else { ("left", "first", "Ba") };
    if demands.has(Requirement::Strict) {
        for rule in grammar.rules.iter().filter(|rule| !rule.is_strict(side)) {
            faults.push(
                Diagnostic::error(
                    Code::NotStrict,
                    format!("the rule {} is not of the form A → {example}, A → a or A → ε", shown(rule)),
                )
                .at(rule.span)
                .help("split a long body with new variables, and replace a lone variable by its own bodies"),
            );
        }
    } else if matches!(demands.kind, Kind::RightLinear | Kind::LeftLinear | Kind::RegularGrammar) {
        let other = if side == Side::Right { Side::Left } else { Side::Right };
        for rule in breaking(side) {
            let fault = Diagnostic::error(Code::NotLinear, format!("the rule {} is not {name}-linear", shown(rule)))
                .at(rule.span);
            faults.push(
                match breaking(other).next().filter(|_| demands.kind == Kind::RegularGrammar && rule.is_linear(other)) {
                    Some(sided) => fault.label(sided.span, format!("but this one is {name}-linear")).help(
                        "a regular grammar has all its variables last, or all of them first; it cannot mix the two",
                    ),
                    None => fault
                        .help(format!("a body may have only one variable, and it must come {end}, as in `{example}`")),
                },
            );
        }
    }
    if demands.has(Requirement::EpsilonFree) {
        for rule in grammar.stray_epsilon_rules() {
            let help = match rule.head == grammar.start {
                true => "the start variable may keep ε only if it is in no body; add a fresh start variable for it",
                false => "wherever this variable is in a body, add that body without it; then drop this rule",
            };
            faults.push(
                Diagnostic::error(Code::NotEpsilonFree, format!("the rule {} is an ε-rule", shown(rule)))
                    .at(rule.span)
                    .help(help),
            );
        }
    }
    for rule in cnf::offending_rules(grammar).filter(|_| demands.has(Requirement::Cnf)) {
        faults.push(
            Diagnostic::error(Code::NotCnf, format!("the rule {} is not in Chomsky normal form", shown(rule)))
                .at(rule.span)
                .help("a body is two variables or one terminal; only a start variable that is in no body may have ε"),
        );
    }
    if demands.has(Requirement::NoUseless) {
        for variable in useful::useless(grammar) {
            faults.push(
                Diagnostic::error(
                    Code::Useless,
                    format!("the variable {} takes part in deriving no word", code(grammar.name(variable))),
                )
                .at(grammar.span(variable))
                .help("remove it, and every rule that it stands in"),
            );
        }
    }
}
