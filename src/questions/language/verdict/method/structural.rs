//! Holds an NFA or a grammar against a method's results, move for move or rule for rule.

use crate::context_free::useful;
use crate::language::construct::Working;
use crate::model::phrase::code;
use crate::model::{
    Alphabet, Automaton, Budget, Form, Grammar, Item, Language, OverBudget, Rule, Span, StateId, Symbol, Variable,
};
use crate::regular::align::{Alignment, align};
use crate::regular::isomorphism::{ACCEPTING, Fact, START, Structure, VARIABLE, isomorphic};

/// What is wrong, and where in the answer.
pub type Step = (String, Span);

/// Evens out how an automaton ends: one accepting state or several, reached by ε or not, and a dead state or none.
fn evened(automaton: &Automaton) -> Automaton {
    let mut even = without_traps(&automaton.with_short_labels());
    loop {
        let outgoing = even.outgoing();
        let is_end: Vec<bool> = even.ids().map(|id| even.accepts(id) && outgoing[id.index()].is_empty()).collect();
        let idle: Vec<_> = even.moves.extract_if(.., |step| step.label.is_empty() && is_end[step.to.index()]).collect();
        idle.iter().for_each(|step| even.states[step.from.index()].accepting = true);
        if idle.is_empty() {
            let end = even.ids().find(|id| is_end[id.index()]);
            let merged = |id: StateId| end.filter(|_| is_end[id.index()]).unwrap_or(id);
            even.moves.iter_mut().for_each(|step| step.to = merged(step.to));
            even.starts.iter_mut().for_each(|start| *start = merged(*start));
            even.merge_duplicates();
            let is_used = |id: StateId| {
                even.starts.contains(&id) || (Some(id) == end && even.moves.iter().any(|step| step.to == id))
            };
            return even.restricted(&even.ids().map(|id| !is_end[id.index()] || is_used(id)).collect::<Vec<_>>());
        }
    }
}

/// The automaton without the rejecting states that nothing leaves.
pub fn without_traps(automaton: &Automaton) -> Automaton {
    let outgoing = automaton.outgoing();
    let is_kept = |id: StateId| {
        automaton.accepts(id) || automaton.starts.contains(&id) || outgoing[id.index()].iter().any(|step| step.to != id)
    };
    automaton.restricted(&automaton.ids().map(is_kept).collect::<Vec<_>>())
}

/// Rules `A → A` derive nothing, and books differ on keeping them.
fn without_idle_rules(grammar: &Grammar) -> Grammar {
    let mut kept = grammar.clone();
    kept.rules.retain(|rule| rule.unit() != Some(rule.head));
    kept
}

/// The parts that bear on the language, and how many states or variables do not.
fn core(form: &Form) -> Option<(Structure, usize)> {
    match form {
        Form::Automaton(automaton) => {
            let (all, trimmed) = (evened(automaton), evened(&automaton.trimmed()).trimmed());
            Some(((&trimmed).into(), all.states.len() - all.trimmed().states.len()))
        }
        Form::Grammar(grammar) => {
            let grammar = without_idle_rules(grammar);
            Some(((&useful::trimmed(&grammar)).into(), useful::useless(&grammar).len()))
        }
        _ => None,
    }
}

/// Useless parts may be dropped, but none may be invented, apart from one dead state or variable.
pub fn follows(variants: &[Form], answer: &Form, budget: &mut Budget) -> Result<bool, OverBudget> {
    for variant in variants.iter().filter(|variant| std::mem::discriminant(*variant) == std::mem::discriminant(answer))
    {
        if let Some(((expected, allowed), (actual, useless))) = core(variant).zip(core(answer))
            && useless <= allowed + 1
            && isomorphic(expected, actual, budget)?
        {
            return Ok(true);
        }
    }
    Ok(false)
}

/// For each of `left`'s names, where `right` has it.
pub fn by_name<'a>(left: impl Iterator<Item = &'a str>, right: &[&str]) -> Vec<Option<usize>> {
    left.map(|name| right.iter().position(|other| *other == name)).collect()
}

fn names(form: &Form) -> Vec<&str> {
    match form {
        Form::Automaton(automaton) => automaton.ids().map(|id| automaton.name(id)).collect(),
        Form::Grammar(grammar) => grammar.ids().map(|id| grammar.name(id)).collect(),
        _ => Vec::new(),
    }
}

/// The first move or rule by which the answer differs from the variant that it is nearest to.
pub fn first_wrong_step(
    variants: &[Form],
    working: &Working,
    answer: &Language,
    budget: &mut Budget,
) -> Result<Option<Step>, OverBudget> {
    let even = |form: &Form| match form {
        Form::Automaton(automaton) => Some((Structure::from(&evened(automaton)), Form::Automaton(evened(automaton)))),
        Form::Grammar(grammar) => {
            Some((Structure::from(&without_idle_rules(grammar)), Form::Grammar(without_idle_rules(grammar))))
        }
        _ => None,
    };
    let Some((own_structure, own)) = even(&answer.form).filter(|(_, own)| names(own).len() <= 60) else {
        return Ok(None);
    };
    // The student may have dropped what is useless, so each variant is tried trimmed as well.
    let trimmed = variants.iter().filter_map(|variant| match variant {
        Form::Automaton(automaton) => Some(Form::Automaton(automaton.trimmed())),
        Form::Grammar(grammar) => Some(Form::Grammar(useful::trimmed(grammar))),
        _ => None,
    });
    let mut nearest: Option<(Alignment, Form)> = None;
    for (structure, expected) in variants.iter().cloned().chain(trimmed).filter_map(|variant| even(&variant)) {
        let breaks_form = matches!((&expected, working), (Form::Grammar(grammar), Working::EpsilonFree(_)) if grammar.stray_epsilon_rules().next().is_some());
        if std::mem::discriminant(&expected) == std::mem::discriminant(&own) && !breaks_form {
            let alignment =
                align(&own_structure, &structure, &by_name(names(&own).into_iter(), &names(&expected)), budget)?;
            let distance = |alignment: &Alignment| alignment.missing.len() + alignment.extra.len();
            nearest =
                nearest.filter(|(best, _)| distance(best) <= distance(&alignment)).or(Some((alignment, expected)));
        }
    }
    Ok(nearest.and_then(|(mut alignment, expected)| {
        alignment.missing.sort_by_key(|fact| (fact.0 != [START], fact.1[0]));
        alignment.extra.sort_by_key(|fact| fact.1[0]);
        match (&own, &expected) {
            (Form::Automaton(own), Form::Automaton(expected)) => {
                wrong_move(own, expected, &alignment, working, &answer.alphabet)
            }
            (Form::Grammar(own), Form::Grammar(expected)) => {
                wrong_rule(own, expected, &alignment, working, &answer.alphabet)
            }
            _ => None,
        }
    }))
}

fn wrong_move(
    own: &Automaton,
    expected: &Automaton,
    alignment: &Alignment,
    working: &Working,
    alphabet: &Alphabet,
) -> Option<Step> {
    let mine = |node: usize| alignment.partner.iter().position(|&partner| partner == Some(node)).map(StateId::new);
    let role = |node: usize| match (&expected.states[node], working) {
        (state, Working::Chains(chains)) if !chains.given.ids().any(|id| chains.given.name(id) == state.name) => {
            (if state.accepting { "the accepting state" } else { "a state in the middle of a long body" }).to_owned()
        }
        (state, Working::FinalState(own)) if own.result.states.last().is_some_and(|added| added.name == state.name) => {
            "the added accepting state".to_owned()
        }
        (state, _) => code(&state.name),
    };
    let called = |node: usize| match mine(node) {
        Some(id) if own.name(id) == expected.states[node].name => code(own.name(id)),
        Some(id) => format!("{} (which stands for {})", code(own.name(id)), role(node)),
        None => format!("a state for {} (which you do not have)", role(node)),
    };
    let label = |fact: &Fact| code(&alphabet.show(&fact.0.iter().map(|&symbol| Symbol(symbol)).collect::<Vec<_>>()));
    if let Some(fact) = alignment.missing.first() {
        let span = mine(fact.1[0]).map_or(Span::NONE, |id| own.state(id).span);
        return Some((
            match fact.0[..] {
                [START] => format!("the method starts in {}", called(fact.1[0])),
                [ACCEPTING] => format!("the method makes {} an accepting state", called(fact.1[0])),
                _ => format!(
                    "the method gives {} a move on {} to {}, and that move is missing",
                    called(fact.1[0]),
                    label(fact),
                    called(fact.1[1])
                ),
            },
            span,
        ));
    }
    let fact = alignment.extra.first()?;
    let state = &own.states[fact.1[0]];
    Some(match fact.0[..] {
        [START] => (format!("the method does not make {} a start state", code(&state.name)), state.span),
        [ACCEPTING] => (format!("the method does not make {} an accepting state", code(&state.name)), state.span),
        _ => {
            let step = own.moves.iter().find(|step| {
                [step.from.index(), step.to.index()] == fact.1[..]
                    && step.label.iter().map(|symbol| symbol.0).eq(fact.0.iter().copied())
            })?;
            (
                format!(
                    "the method gives no move from {} on {} to {}",
                    code(&state.name),
                    label(fact),
                    code(own.name(step.to))
                ),
                step.span,
            )
        }
    })
}

fn rule_of(fact: &Fact) -> Rule {
    let mut variables = fact.1[1..].iter().map(|&node| Item::Variable(Variable::new(node)));
    let body = fact
        .0
        .iter()
        .filter_map(|&part| if part == VARIABLE { variables.next() } else { Some(Item::Terminal(Symbol(part))) });
    Rule { head: Variable::new(fact.1[0]), body: body.collect(), span: Span::NONE }
}

fn wrong_rule(
    own: &Grammar,
    expected: &Grammar,
    alignment: &Alignment,
    working: &Working,
    alphabet: &Alphabet,
) -> Option<Step> {
    let Some(fact) = alignment.missing.first() else {
        let extra = rule_of(alignment.extra.iter().find(|fact| fact.0 != [START])?);
        let rule = own.rules.iter().find(|rule| (rule.head, &rule.body) == (extra.head, &extra.body))?;
        return Some((
            format!("the method does not give the rule {}", code(&own.show_rule(rule, alphabet))),
            rule.span,
        ));
    };
    // The missing rule is put in the student's names, where there are any.
    let mut renamed = expected.clone();
    for (variable, partner) in own.variables.iter().zip(&alignment.partner) {
        partner.iter().for_each(|&node| renamed.variables[node] = variable.clone());
    }
    let head = Variable::new(fact.1[0]);
    if fact.0 == [START] {
        return Some((format!("the method makes {} the start variable", code(renamed.name(head))), renamed.span(head)));
    }
    let rule = rule_of(fact);
    let origin = origin(&rule, expected, working, alphabet).map_or(String::new(), |origin| format!(": {origin}"));
    let span = if alignment.partner.contains(&Some(head.index())) { renamed.span(head) } else { Span::NONE };
    Some((format!("the rule {} is missing{origin}", code(&renamed.show_rule(&rule, alphabet))), span))
}

/// The step of the method that gives `rule`.
fn origin(rule: &Rule, expected: &Grammar, working: &Working, alphabet: &Alphabet) -> Option<String> {
    let (head, body) = (expected.name(rule.head), expected.show_items(&rule.body, alphabet));
    match working {
        Working::Productions(_) if rule.body.is_empty() && rule.head != expected.start => {
            Some(format!("the state {} accepts", code(head)))
        }
        // A body with several symbols comes from a long label, which the sentence below would misquote.
        Working::Productions(_) if rule.body.iter().filter(|item| item.terminal().is_some()).count() > 1 => None,
        _ if rule.body.is_empty() => Some("the language has the empty word, so the start variable keeps it".to_owned()),
        Working::EpsilonFree(removal) => {
            let given = &removal.given;
            let head = given.ids().find(|&id| given.name(id) == head).unwrap_or(given.start);
            let gives = |(source, versions): &(&Rule, &Vec<Vec<Item>>)| {
                source.head == head && versions.iter().any(|version| given.show_items(version, alphabet) == body)
            };
            let (source, _) =
                given.rules.iter().zip(&removal.versions).filter(gives).min_by_key(|(source, _)| source.body.len())?;
            let how = if source.body.len() == rule.body.len() {
                "is kept as it is"
            } else {
                "gives it when what is nullable is left out"
            };
            Some(format!("the given rule {} {how}", code(&given.show_rule(source, alphabet))))
        }
        Working::Productions(own) => {
            let symbol = code(alphabet.name(rule.body[0].terminal()?));
            let state = own
                .automaton
                .states
                .iter()
                .find(|state| state.name == head)
                .map_or(own.automaton.name(own.automaton.starts[0]), |state| &state.name);
            let target = rule
                .variables()
                .next()
                .map_or("an accepting state".to_owned(), |variable| code(expected.name(variable)));
            Some(format!("the automaton moves from {} on {symbol} to {target}", code(state)))
        }
        _ => None,
    }
}
