//! What each way of writing means, and where each mistake is reported.

use super::{check_readings, check_refusals};
use crate::model::{Form, Language};
use crate::syntax::write::english;
use crate::testing::*;

#[test]
fn regexes() {
    check_readings(&[
        ("a ∪ b", "a b", "a|b", ""),
        ("a?b{2,3}", "a b", "bb|bbb|abb|abbb", ""),
        ("a{2,} b{,1}", "a b", "aaa*|aaa*b", ""),
        ("1^2 0", "0 1", "110", ""),
        ("a^+b^*a^{2}", "a b", "aa*b*aa", ""),
        ("a²b⁺", "a b", "aabb*", ""),
        ("[a-c]Σ", "a b c d", "(a|b|c)(a|b|c|d)", ""),
        ("[^a]*", "a b c", "(b|c)*", ""),
        ("(a|)(|b)", "a b", "ε|a|b|ab", ""),
        ("a∅|b∅*", "a b", "b", ""),
        ("{0,1}*({00, 11})", "0 1", "(0|1)*(00|11)", ""),
        ("a·b", "a b", "ab", ""),
        ("(eps|a)(Lambda|b)(\"\"|λ|ϵ|Λ)", "a b", "a?b?", ""),
        ("a+", "a b", "aa*", ""),
        ("0+1+", "0 1", "00*11*", ""),
        ("a+b", "a b", "a|b", "ambiguous-plus"),
        ("a+b|b", "a b", "aa*b|b", "ambiguous-plus"),
        ("(0|1)(+|-)1", "0 1 + -", "(0|1)(\"+\"|\"-\")1", ""),
        ("1+[+-]1+", "1 + -", "11*(\"+\"|\"-\")11*", ""),
        ("1+1", "1 +", "1\"+\"1", "ambiguous-symbol"),
        ("a#b // the end", "a b #", "a\"#\"b", ""),
        ("a|\\|", "a |", "[a|]", ""),
        ("λε", "λ", "\"λ\"", ""),
        ("eps", "e p s", "e p s", "ambiguous-symbol"),
        ("(if then)*ifelse", "if then else", "(\"if\" \"then\")*\"if\" \"else\"", ""),
        ("🙂*é", "🙂 é", "\"🙂\"*e\u{301}", ""),
        ("(a |\n b)*", "a b", "(a|b)*", ""),
        ("a*c", "a b", "a*c", "foreign-symbol"),
    ]);
}

#[test]
fn grammars() {
    check_readings(&[
        ("S -> aS | b", "a b", "a*b", ""),
        ("S → Sa | b", "", "ba*", ""),
        ("<s> ::= 'a' <rest>\n<rest> ::= \"b\" <rest>\n  | ε", "a b", "ab*", ""),
        ("S --> abS' | A\nS' => b\nA := eps", "a b", "abb|ε", ""),
        ("S -> aS' | S'\nS' -> b", "", "a?b", ""),
        ("S -> aQ10\nQ10 -> bQ1\nQ1 -> a", "a b", "aba", ""),
        ("S -> 0S1\nS1 -> 1", "0 1", "01", "ambiguous-split"),
        ("S -> 0 S1\nS1 -> 1", "0 1", "01", ""),
        ("S -> 0<S1>\nS1 -> 1", "0 1", "01", ""),
        ("start: A\nS -> a\nA -> bS", "a b", "ba", ""),
        ("start: S\nvariables: S, A", "a", "∅", ""),
        ("S -> a | aX", "a", "a", "undefined-variable"),
        ("S -> a | aS2", "a", "a", "undefined-variable"),
        ("S -> S | a", "a", "a", ""),
        ("S -> a S b S", "a b", "∅", "unproductive-variable"),
        ("S -> a\nA -> b", "a b", "a", "unreachable-variable"),
        ("S -> Epsilon | a S", "a", "a*", ""),
        ("S -> aS |", "a", "a*", "empty-body"),
        ("S -> aS |\n  b", "a b", "a*b", ""),
        ("S -> aA, A -> b", "a b", "ab", ""),
        ("S -> aA;\nA -> b;", "a b", "ab", ""),
        ("S -> #S | '|' # | -", "# | -", "\"#\"*(\"|\"\"#\"|\"-\")", ""),
        ("S -> aS | b # the end", "a b", "a*b", ""),
        ("S -> a#b", "a b", "a", "comment"),
        ("S -> A S | B", "A B", "A*B", ""),
        ("S -> if S | skip", "if skip", "if*skip", ""),
        ("S -> AB\nA -> aA | ε\nB -> Bb | ε", "a b", "a*b*", ""),
    ]);
}

#[test]
fn transition_lists() {
    check_readings(&[
        ("start: p\naccept: q\np a -> q\nq a, b -> p, q", "a b", "a(a|b)*", ""),
        ("start: p\naccept: q\np -a-> q\nq --b--> q\nq-a->r", "a b", "ab*", ""),
        ("Start state: p\nF = {q}\nδ(p, a) = q\ndelta(q,b) = {p, q}\n(q, a) -> ∅", "a b", "a(b|ba)*", ""),
        ("initial: 0; final: 1; 0 1 -> 1; 1, 0 -> 1", "0 1", "10*", ""),
        ("start: p\naccept: r\np ε -> q\nq a -> r", "a", "a", ""),
        ("start: p\naccept: r\np a -> q\nq eps -> r", "a", "a", ""),
        ("start: p\naccept: r\np a -> p\np ε -> q\nq b -> q\nq λ -> r\nr c -> r", "a b c", "a*b*c*", ""),
        ("start: p\naccept: q\np ab -> q", "a b", "ab", ""),
        ("start: p\naccept: q\np Σ -> q", "a b", "a|b", ""),
        ("start: p, q\naccept: r\np a -> r\nq b -> r", "a b", "a|b", ""),
        ("start: p\naccept: q\np - -> q\nq +, - -> q\nq # -> q\nq | -> q", "+ - # |", "\"-\"[+#|-]*", ""),
        ("start: {p}\naccept: {q, p}\n{p} a -> {p,q}\n{p, q} b -> {p}", "a b", "a(ba)*", ""),
        ("start: (p,q)\naccept: (q, q)\n(p, q) a -> (q,q)", "a", "a", ""),
        ("start: p\naccept: q\np coin -> q", "", "\"coin\"", "assumed-alphabet"),
        ("start: p\naccept: q\np a -> p\np b -> p\np ab -> q", "", "(a|b)*ab", "assumed-alphabet"),
        ("start: p\naccept: Q\np a -> q", "a", "∅", "unknown-state unreachable-state"),
        ("start: p\naccept:\np a -> p", "a", "∅", "no-accepting-state"),
        ("start: q0\naccept: q₁\nq0 a -> q1\nq₁ a -> q₁", "a", "∅", "look-alike unreachable-state"),
    ]);
}

#[test]
fn tables() {
    check_readings(&[
        ("   a  b\n->p q  -\n*q  -  {p,q}", "a b", "a(b|ba)*", ""),
        ("δ  0  1\n→ *0  0  1\n1  1  0", "0 1", "(0|10*1)*", ""),
        ("state a b ε\n* -> p p - q\n*q ∅ q {}", "", "a*b*", ""),
        ("     | a  b\n-----+-----\n-> p | q  p\n * q | q  p, q", "a b", "b*a(a|b)*", ""),
        ("| | a | b |\n|---|:-:|---|\n| → p | q | |\n| \\*q | | **q** |", "a b", "ab*", ""),
        (",a,b\n->p,\"p,q\",p\n*q,,", "a b", "(a|b)*a", ""),
        ("state;a;b\n->p;q;\n*q;;q\n;;", "a b", "ab*", ""),
        ("\ta\tb\n->p\tq\t\n*q\t\tq", "a b", "ab*", ""),
        (",,a\n->,p,q\n*,q,q", "a", "aa*", ""),
        ("start: p\naccept: q\n  a\np q\nq q", "a", "aa*", ""),
        ("   +  -  *\n->p q  -  q\n*q  -  q  -", "+ - *", "[+*]\"-\"*", ""),
        ("   a\n->{p} {p,q}\n*{p,q} ∅\n∅ ∅", "a", "a", ""),
        ("   a\n->p q\n*r r", "a", "∅", "unknown-state unreachable-state"),
        (
            "\\begin{tabular}{c|cc}\n & $a$ & $b$ \\\\ \\hline\n$\\to q_0$ & $q_1$ & $q_0$ \\\\\n$*q_1$ & $q_1$ & $\\emptyset$ \\\\\n\\end{tabular}",
            "a b",
            "b*aa*",
            "",
        ),
    ]);
}

#[test]
fn toml_dot_and_tikz() {
    check_readings(&[
        ("regex = 'a*'", "a", "a*", ""),
        ("grammar = \"S -> aS\\n  | \\u03b5\"", "a", "a*", ""),
        ("regex = “a*”", "a", "a*", ""),
        ("Name: s01\n```toml\nregex = \"a*\"\n```", "a", "a*", "skipped-text"),
        ("[automaton]\nstart = 0\naccept = [1]\n[automaton.transitions]\n0 = { a = [0, 1], \"ε\" = 1 }", "a", "a*", ""),
        ("automaton = \"\"\"\nstart: p\naccept: p\np a -> p\n\"\"\"", "a", "a*", ""),
        (
            "digraph G { node [shape=doublecircle]; q; node [shape=circle]; \"\" [shape=none]; \"\" -> p; p -> q [label=\"a,b\"]; q -> q [label=<&epsilon;>] }",
            "a b",
            "a|b",
            "",
        ),
        (
            "// mine\ndigraph { start -> 0; 0 -> 1 -> 2 [label=a]; 2 -> {0 1} [label=\"b\"]; 2 [peripheries=2]; /* done */ }",
            "a b",
            "aa(ba|baa)*",
            "",
        ),
        (
            "digraph { i [style=invis]; i -> p [label=start]; p [shape=doublecircle, label=\"x\"]; p -> p [label=\"a\\nb\"] }",
            "a b",
            "(a|b)*",
            "",
        ),
        (
            "\\tikzset{final/.style={state,accepting}}\\begin{tikzpicture}\\node[state,initial] (p) {$q_0$}; % start\n\\node[final] at (2,0) (q) {$q_1$};\n\\draw (p) edge[bend left] node{$a, b$} (q) (q) edge[loop above] node {\\texttt{b}} (); \\draw[->] (q) to node[above]{$\\varepsilon$} (p.south);\\end{tikzpicture}",
            "a b",
            "(a|b)(a|b)*",
            "",
        ),
        (
            "\\node[state] (p) {}; \\node[state,accepting] (q) {}; \\draw[<-] (p) -- (-1,0); \\draw (p) -- (q) node[midway] {a}; \\path (q) edge[\"b\"] (q);",
            "a b",
            "ab*",
            "",
        ),
    ]);
}

#[test]
fn text_as_people_type_and_paste_it() {
    check_readings(&[
        ("S\u{a0}⟶\u{a0}aS\u{200b} ∣ b", "a b", "a*b", ""),
        ("S –> aS’ ｜ “b”\nS’ \u{f0e0} b", "a b", "ab|b", ""),
        ("(𝑎∣𝑏)∗", "a b", "(a|b)*", ""),
        ("S₁ → aS₂\nS₂ → b", "a b", "ab", ""),
        ("S -> e\u{301}S | ε", "é", "é*", ""),
        ("1. S -> aA\n2) A -> bB\n(3) B -> ε", "a b", "ab", ""),
        ("- start: p\n- accept: p\n- p a -> p", "a", "a*", ""),
        ("$S \\to aS_{1} \\mid \\varepsilon$\n$S_1 \\rightarrow bS$", "a b", "(ab)*", ""),
        ("\\begin{align*}\nS &\\to aA \\\\\nA &\\to b \\;\\vert\\; \\lambda\n\\end{align*}", "a b", "ab?", ""),
        ("$(a \\cup b)^* \\cdot a^{+}$", "a b", "(a|b)*a", ""),
        ("\\[ \\{a,b\\}^\\ast \\texttt{ab} \\]", "a b", "(a|b)*ab", ""),
        ("`a*b`", "a b", "a*b", ""),
        ("Answer: a*b", "a b", "a*b", "skipped-text"),
        ("Question 1\nName: s01\n\na*b", "a b", "a*b", "skipped-text"),
        ("Q1\nS -> aS | b", "a b", "a*b", "skipped-text"),
        ("Q1: ends in b\nS -> aS | b", "", "a*b", "skipped-text"),
        ("A grammar for a*b\n=====\nS -> aS | A\nA -> b", "a b", "a*b", "skipped-text"),
        ("# Homework\nHere it is:\n```\nS -> aS | b\n```\nThanks for reading", "a b", "a*b", "skipped-text"),
        ("Problem 1\n  0 1\n->*p p -", "0 1", "0*", "skipped-text"),
        ("My DFA\nstart: p\naccept: p\np a -> p", "a", "a*", "skipped-text"),
    ]);
}

#[test]
fn a_line_that_may_be_a_mistyped_rule_is_no_title() {
    for line in ["S = aA", "S: aA | b", "S > aA", "S aA", "S - cd", "aA | b", "X = one two", "A"] {
        check_refusals(&[(&format!("{line}\nA -> b"), "a b", "syntax 1:1")]);
    }
    for line in ["acept: q1", "q0 q1", "q9 q7 q8", "q0, a"] {
        check_refusals(&[(&format!("{line}\nstart: q0\nq0 a -> q1"), "a b", "syntax 1:1")]);
    }
    check_refusals(&[
        ("ab\n(a|b)*", "a b", "unknown-notation 1:1"),
        ("S -> aA\nsee below\nA -> b", "a b", "syntax 2:1"),
    ]);
}

#[test]
fn mistakes_are_reported_where_they_stand() {
    check_refusals(&[
        ("", "a", "empty-file 0:0"),
        ("# nothing yet\n", "a", "empty-file 0:0"),
        ("I could not do this one", "a b", "unknown-notation 1:1"),
        ("a(b|a", "a b", "syntax 1:2"),
        ("a b)", "a b", "syntax 1:4"),
        ("a|*b", "a b", "syntax 1:3"),
        ("a^n b^n", "a b", "syntax 1:2"),
        ("a{3,2}", "a", "syntax 1:2"),
        ("a{99999}", "a", "too-large 1:2"),
        ("(a{9999}){9999}", "a", "too-large 1:1"),
        ("$\\varepsilon \\cup (a$", "a", "syntax 1:19"),
        ("e\u{301}\u{200b}∗ ∣ (a", "a é", "syntax 1:8"),
        ("regex = \"\\u0061\\t(\"", "a", "syntax 1:18"),
        ("grammar = \"\"\"\nS -> aA\nA b\n\"\"\"", "a b", "syntax 3:1"),
        ("S -> aA -> ab", "a b", "syntax 1:1"),
        ("S -> aA\naA -> b\nA B -> a", "a b", "syntax 3:1"),
        ("accept: q\np a -> q", "a", "no-start 2:1"),
        ("start: p\naccept: q\np -> q", "a", "syntax 3:1"),
        ("start: p\naccept: q\np a b -> q", "a b", "syntax 3:3"),
        ("start: p\naccept: q\np a -> q on b", "a b", "syntax 3:8"),
        ("  a b\n->p q p\n*q q", "a b", "syntax 3:1"),
        ("  a\n->p p\n*p p", "a", "duplicate-state 3:2"),
        ("  a\np q\n*q q", "a", "no-start 2:1"),
        ("file = \"other.jff\"", "a", "not-an-answer 1:1"),
        ("regex = \"a\"\ngrammar = \"S -> a\"", "a", "not-an-answer 2:1"),
        ("[automaton]\nstart = \"p\"\nacept = [\"p\"]", "a", "unknown-key 3:1"),
        ("digraph { s -> p; p -> q; q -> p [label=a] }", "a", "syntax 1:19"),
        ("digraph { p -> p [label=a] }", "a", "no-start 1:11"),
        ("graph { p -- q }", "a", "syntax 1:11"),
        ("\\node[state,initial] (p) {}; \\path (p) edge node {a} (r);", "a", "unknown-state 1:40"),
        ("\\begin{tikzpicture}\\foreach \\i in {1,2} \\node[state] (\\i) {};", "a", "unsupported 1:20"),
        ("language:start_with(\"a\")", "a", "syntax 1:1"),
        ("language:length % 0 == 1", "a", "syntax 1:10"),
        ("language:contains(\"a\") or matches(\"a(\")", "a", "syntax 1:28"),
        ("language:at(0) == \"a\"", "a", "syntax 1:4"),
        ("language:value(2) > 1", "a", "syntax 1:7"),
        ("language:true false", "a", "syntax 1:6"),
    ]);
}

#[test]
fn descriptions_bind_and_read_as_english() {
    check_readings(&[
        ("language:not starts_with(\"a\") and length == 1 or one_of(\"aa\", \"\")", "a b", "b|aa|ε", ""),
        ("language:count(\"aa\") == 2 and length <= 3", "a b", "aaa", ""),
        ("language:concat(star(one_of(\"ab\")), reverse(matches(\"ab*\")))", "a b", "(ab)*b*a", ""),
        ("language:at(-2) == \"b\" and not (false or subsequence(\"a\"))", "a b", "bbb*", ""),
        ("language:value(2) % 2 != 1", "0 1", "ε|(0|1)*0", ""),
    ]);
    for (text, expected) in [
        ("starts_with(\"ab\") and not ends_with(\"b\")", "the words that start with ab and do not end in b"),
        ("not (length >= 2 and contains(\"a\"))", "the words that have fewer than 2 symbols or do not contain a"),
        (
            "length % 2 == 0 and (at(-3) == \"a\" or at(1) == \"b\")",
            "the words that have an even length and (have a as their 3rd symbol from the end or have b as their first symbol)",
        ),
        ("count(\"aa\") == 1", "the words that have exactly 1 occurrence of aa (overlaps count)"),
        ("one_of(\"\", \"a\")", "only the words ε and a"),
    ] {
        let Language { form: Form::Description(description), alphabet } = read(&format!("language:{text}"), "a b")
        else {
            panic!()
        };
        assert_eq!(english::words(&description, &alphabet), expected);
    }
}

#[test]
fn prose_and_punctuation_around_an_answer() {
    check_readings(&[
        ("Start variable is A\nS -> b\nA -> aS.", "a b", "ab", ""),
        ("Accepting state(s): q\nThe start state is p.\nδ(p,a)=q, δ(q,b)=q.", "a b", "ab*", ""),
        ("start: p, accept: q, r\np a -> q, p b -> r", "a b", "a|b", ""),
        ("start: [1]\naccept: [3]\n[1] a -> [3]\n[3] b -> [1]", "a b", "a(ba)*", ""),
        ("a*b.", "a b", "a*b", "skipped-text"),
        ("- (a U b)\\*", "a b", "(a|b)*", "skipped-text typed-operator"),
        ("(c) a*", "a b", "a*", "skipped-text"),
        ("(a) b*", "a b", "ab*", "ambiguous-symbol"),
        ("$a^*\\#\\$$", "a # $", "a*\"#\"\"$\"", ""),
        ("| | a |\n|-|-|\n| → **p** | q |\n| *q | q |", "a", "aa*", ""),
        ("||a|\n|->1,3|2|\n|*2|1,3|", "a", "a(aa)*", ""),
        ("||a|\n|->A={1,3}|B|\n|*B = {2}|A|", "a", "a(aa)*", ""),
        (" & $a$ \\\\\n$\\rightarrow {}^*q_0$ & $q_0$", "a", "a*", ""),
        ("digraph { s -> p; p [shape=doublecircle]; p -> q [label=a, dir=both] }", "a", "(aa)*", ""),
        (
            "\\node[state,initial,accepting] (p) {}; \\node[state] (q) {}; \\path[<->] (p) edge node{a} (q);\n\\iffalse \\path (q) edge node{a} (q); \\fi",
            "a",
            "(aa)*",
            "",
        ),
    ]);
    check_refusals(&[
        ("My first try:\n```\na*\n```\nFinal answer: (a|b)*", "a b", "unknown-notation 3:1"),
        ("Start from variable A\nS -> b\nA -> aS", "a b", "syntax 1:1"),
    ]);
}
