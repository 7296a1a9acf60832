//! A language in whichever way it was written.

use super::{Alphabet, Automaton, Description, Grammar, Pushdown, Regex, Side, Symbol};

keywords! {
    /// The values of an exercise's `answer` key.
    Kind {
        Any = "any",
        Dfa = "dfa",
        Nfa = "nfa",
        Regex = "regex",
        RegularGrammar = "regular-grammar",
        RightLinear = "right-linear",
        LeftLinear = "left-linear",
        Cfg = "cfg",
        Pda = "pda",
    }
}

impl Kind {
    /// Its name in a sentence, with the article.
    pub fn phrase(self) -> &'static str {
        match self {
            Self::Any => "an automaton, grammar or regular expression",
            Self::Dfa => "a DFA",
            Self::Nfa => "an NFA",
            Self::Regex => "a regular expression",
            Self::RegularGrammar => "a regular grammar",
            Self::RightLinear => "a right-linear grammar",
            Self::LeftLinear => "a left-linear grammar",
            Self::Cfg => "a context-free grammar",
            Self::Pda => "a pushdown automaton",
        }
    }

    pub fn family(self) -> Family {
        match self {
            Self::Any => Family::Any,
            Self::Dfa | Self::Nfa => Family::Automaton,
            Self::Regex => Family::Regex,
            Self::RegularGrammar | Self::RightLinear | Self::LeftLinear | Self::Cfg => Family::Grammar,
            Self::Pda => Family::Pushdown,
        }
    }

    /// Whether it is a finite automaton.
    pub fn is_automaton(self) -> bool {
        self.family() == Family::Automaton
    }

    pub fn is_grammar(self) -> bool {
        self.family() == Family::Grammar
    }

    /// Whether everything of this kind has a regular language.
    pub fn is_regular(self) -> bool {
        match self {
            Self::Dfa | Self::Nfa | Self::Regex | Self::RegularGrammar | Self::RightLinear | Self::LeftLinear => true,
            Self::Any | Self::Cfg | Self::Pda => false,
        }
    }
}

/// What a kind is written as, whatever else it asks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Any,
    Automaton,
    Regex,
    Grammar,
    Pushdown,
}

#[derive(Clone, Debug)]
pub enum Form {
    Automaton(Automaton),
    Grammar(Grammar),
    Regex(Regex),
    Description(Description),
    Pushdown(Box<Pushdown>),
}

impl Form {
    /// The narrowest kind that it is. A description counts as the DFA that it is built into.
    pub fn kind(&self) -> Kind {
        match self {
            Self::Automaton(automaton) if automaton.is_deterministic() => Kind::Dfa,
            Self::Automaton(_) => Kind::Nfa,
            Self::Grammar(grammar) if grammar.is_linear(Side::Right) => Kind::RightLinear,
            Self::Grammar(grammar) if grammar.is_linear(Side::Left) => Kind::LeftLinear,
            Self::Grammar(_) => Kind::Cfg,
            Self::Regex(_) => Kind::Regex,
            Self::Pushdown(_) => Kind::Pda,
            Self::Description(_) => Kind::Dfa,
        }
    }

    /// Its states and moves, if it is an automaton of either kind.
    pub fn control(&self) -> Option<&Automaton> {
        match self {
            Self::Automaton(automaton) => Some(automaton),
            Self::Pushdown(pda) => Some(&pda.control),
            Self::Grammar(_) | Self::Regex(_) | Self::Description(_) => None,
        }
    }

    /// What to call it after "your" or "the".
    pub fn noun(&self) -> &'static str {
        match self {
            Self::Automaton(automaton) if automaton.is_deterministic() => "DFA",
            Self::Automaton(_) => "NFA",
            Self::Grammar(_) => "grammar",
            Self::Regex(_) => "regex",
            Self::Pushdown(_) => "PDA",
            Self::Description(_) => "description",
        }
    }

    /// What it is, with the article.
    pub fn phrase(&self) -> &'static str {
        match self {
            Self::Description(_) => "a description",
            Self::Automaton(_) | Self::Grammar(_) | Self::Regex(_) | Self::Pushdown(_) => self.kind().phrase(),
        }
    }

    pub fn each_symbol(&mut self, visit: &mut impl FnMut(&mut Symbol)) {
        match self {
            Self::Automaton(automaton) => automaton.each_symbol(visit),
            Self::Grammar(grammar) => grammar.each_symbol(visit),
            Self::Pushdown(pda) => pda.control.each_symbol(visit),
            Self::Regex(regex) => regex.each_symbol(visit),
            Self::Description(description) => description.each_symbol(visit),
        }
    }
}

/// A form together with the alphabet that gives its symbols their names.
#[derive(Clone, Debug)]
pub struct Language {
    pub alphabet: Alphabet,
    pub form: Form,
}

impl Language {
    /// Renumbers the symbols as `alphabet` does, appending to it any that it lacks.
    pub fn move_to(&mut self, alphabet: &Alphabet) {
        let old = std::mem::replace(&mut self.alphabet, alphabet.clone());
        let renumbered: Vec<Symbol> = old.names().map(|name| self.alphabet.append(name)).collect();
        self.form.each_symbol(&mut |symbol| *symbol = renumbered[symbol.index()]);
    }

    #[cfg(test)]
    pub fn over(mut self, alphabet: &Alphabet) -> Self {
        self.move_to(alphabet);
        self
    }
}
