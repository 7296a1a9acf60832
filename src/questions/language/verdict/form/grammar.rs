//! What can be asked of a grammar: that it be linear, strict, ε-free, in normal form, trim or unambiguous.

use crate::context_free::ambiguity::{self, Tree};
use crate::context_free::{cnf, useful};
use crate::model::phrase::{clip, code};
use crate::model::{Alphabet, Budget, Code, Diagnostic, Diagnostics, Grammar, Kind, OverBudget, Rule, Side};
use crate::questions::language::demands::{Demands, Requirement};

/// In characters.
const LONGEST_TREE: usize = 400;

/// Everything but ambiguity, which takes a search.
pub fn check(demands: &Demands, grammar: &Grammar, alphabet: &Alphabet, faults: &mut Diagnostics) {
    // A strict rule is linear, so a rule that is neither is told of once.
    if demands.has(Requirement::Strict) {
        check_strict(demands.kind, grammar, alphabet, faults);
    } else if demands.kind.is_regular() {
        check_linear(demands.kind, grammar, alphabet, faults);
    }
    if demands.has(Requirement::EpsilonFree) {
        check_epsilon_free(grammar, alphabet, faults);
    }
    if demands.has(Requirement::Cnf) {
        check_chomsky(grammar, alphabet, faults);
    }
    if demands.has(Requirement::NoUseless) {
        check_no_useless(grammar, faults);
    }
}

/// How the messages speak of a side.
struct Wording {
    side: &'static str,
    /// Where in a body its variable comes.
    position: &'static str,
    example: &'static str,
}

fn wording(side: Side) -> Wording {
    match side {
        Side::Right => Wording { side: "right", position: "last", example: "aB" },
        Side::Left => Wording { side: "left", position: "first", example: "Ba" },
    }
}

fn opposite(side: Side) -> Side {
    match side {
        Side::Right => Side::Left,
        Side::Left => Side::Right,
    }
}

/// Where either side will do, the grammar is held to the one that it is nearer to.
fn side_held_to(kind: Kind, grammar: &Grammar) -> Side {
    if let Some(side) = side_asked_for(kind) {
        return side;
    }
    let not_left_linear = not_linear(grammar, Side::Left).count();
    let not_right_linear = not_linear(grammar, Side::Right).count();
    if not_left_linear < not_right_linear { Side::Left } else { Side::Right }
}

/// The side that a grammar of `kind` must have its variables on, if it has no choice.
pub fn side_asked_for(kind: Kind) -> Option<Side> {
    match kind {
        Kind::RightLinear => Some(Side::Right),
        Kind::LeftLinear => Some(Side::Left),
        Kind::Any | Kind::Dfa | Kind::Nfa | Kind::Regex | Kind::RegularGrammar | Kind::Cfg | Kind::Pda => None,
    }
}

fn not_linear(grammar: &Grammar, side: Side) -> impl Iterator<Item = &Rule> {
    grammar.rules.iter().filter(move |rule| !rule.is_linear(side))
}

/// An error at `rule`, which reads "the rule … " and then `complaint`.
fn faulty_rule(fault: Code, rule: &Rule, complaint: &str, grammar: &Grammar, alphabet: &Alphabet) -> Diagnostic {
    let shown = code(&grammar.show_rule(rule, alphabet));
    Diagnostic::error(fault, format!("the rule {shown} {complaint}")).at(rule.span)
}

fn check_strict(kind: Kind, grammar: &Grammar, alphabet: &Alphabet, faults: &mut Diagnostics) {
    let side = side_held_to(kind, grammar);
    for rule in grammar.rules.iter().filter(|rule| !rule.is_strict(side)) {
        let complaint = format!("is not of the form A → {}, A → a or A → ε", wording(side).example);
        let help = "split a long body with new variables, and replace a lone variable by its own bodies";
        faults.push(faulty_rule(Code::NotStrict, rule, &complaint, grammar, alphabet).help(help));
    }
}

fn check_linear(kind: Kind, grammar: &Grammar, alphabet: &Alphabet, faults: &mut Diagnostics) {
    let side = side_held_to(kind, grammar);
    let Wording { side: side_name, position, example } = wording(side);
    for rule in not_linear(grammar, side) {
        let fault = faulty_rule(Code::NotLinear, rule, &format!("is not {side_name}-linear"), grammar, alphabet);
        // Where either side will do, a rule of the other side is wrong only beside one that rules that side out.
        if kind == Kind::RegularGrammar
            && rule.is_linear(opposite(side))
            && let Some(conflicting) = not_linear(grammar, opposite(side)).next()
        {
            let help = "a regular grammar has all its variables last, or all of them first; it cannot mix the two";
            faults.push(fault.label(conflicting.span, format!("but this one is {side_name}-linear")).help(help));
        } else {
            let help = format!("a body may have only one variable, and it must come {position}, as in `{example}`");
            faults.push(fault.help(help));
        }
    }
}

fn check_epsilon_free(grammar: &Grammar, alphabet: &Alphabet, faults: &mut Diagnostics) {
    for rule in grammar.stray_epsilon_rules() {
        let help = if rule.head == grammar.start {
            "the start variable may keep ε only if it is in no body; add a fresh start variable for it"
        } else {
            "wherever this variable is in a body, add that body without it; then drop this rule"
        };
        faults.push(faulty_rule(Code::NotEpsilonFree, rule, "is an ε-rule", grammar, alphabet).help(help));
    }
}

fn check_chomsky(grammar: &Grammar, alphabet: &Alphabet, faults: &mut Diagnostics) {
    for rule in cnf::offending_rules(grammar) {
        let help = "a body is two variables or one terminal; only a start variable that is in no body may have ε";
        faults.push(faulty_rule(Code::NotCnf, rule, "is not in Chomsky normal form", grammar, alphabet).help(help));
    }
}

fn check_no_useless(grammar: &Grammar, faults: &mut Diagnostics) {
    for variable in useful::useless(grammar) {
        let message = format!("the variable {} takes part in deriving no word", code(grammar.name(variable)));
        let help = "remove it, and every rule that it stands in";
        faults.push(Diagnostic::error(Code::Useless, message).at(grammar.span(variable)).help(help));
    }
}

/// A word with two parse trees, if one is found.
pub fn ambiguity(
    grammar: &Grammar,
    alphabet: &Alphabet,
    checked_length: usize,
    budget: &mut Budget,
) -> Result<Option<Diagnostic>, OverBudget> {
    let Some(found) = ambiguity::find(grammar, alphabet.len(), checked_length, budget)? else { return Ok(None) };
    let [first, second] = found.trees.each_ref().map(|tree| bracketed(tree, grammar, alphabet));
    let message = format!(
        "this grammar is ambiguous: {} has the two parse trees `{}` and `{}`",
        code(&alphabet.show(&found.word)),
        clip(&first, LONGEST_TREE),
        clip(&second, LONGEST_TREE)
    );
    let help = "find where the trees first differ, and change the rules so that only one choice is possible there";
    Ok(Some(Diagnostic::error(Code::Ambiguous, message).help(help)))
}

/// A tree on one line: `S[a S[ε] b]`.
fn bracketed(tree: &Tree, grammar: &Grammar, alphabet: &Alphabet) -> String {
    match tree {
        Tree::Leaf(symbol) => alphabet.name(*symbol).to_owned(),
        Tree::Node(head, parts) if parts.is_empty() => format!("{}[{}]", grammar.name(*head), alphabet.epsilon()),
        Tree::Node(head, parts) => {
            let parts: Vec<String> = parts.iter().map(|part| bracketed(part, grammar, alphabet)).collect();
            format!("{}[{}]", grammar.name(*head), parts.join(" "))
        }
    }
}
