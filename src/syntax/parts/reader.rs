//! What every notation's parser shares: the alphabet as it grows, the limits, diagnostics, doubts and choices.
//!
//! Invariant: text becomes a symbol outside a declared alphabet only through [`Reader::symbol`], which
//! refuses punctuation and TeX commands, or through [`Reader::named_symbol`], where its author said so.

use smallvec::smallvec;
use unicode_normalization::char::is_combining_mark;

use super::choice::{Choice, Choices, Question};
use super::options::Options;
use crate::model::phrase::{self, code};
use crate::model::{Alphabet, Code, Diagnostic, Diagnostics, Form, Kind, Limit, Span, Symbol, Word};
use crate::syntax::text::scan::{self, LONGEST_NAME};
use crate::syntax::text::{Text, tex};

/// A parser's result. Errors that it can read past go to [`Reader::report`] instead.
pub type Parsed<T> = Result<T, Diagnostic>;

pub fn syntax_error(message: impl Into<String>, span: Span) -> Diagnostic {
    Diagnostic::error(Code::Syntax, message).at(span)
}

/// The error for a TeX command that `text` starts with, if it starts with one.
pub fn unknown_command(text: &str, span: Span) -> Option<Diagnostic> {
    let (name, _) = tex::command_name(text)?;
    let message = format!("the TeX command {} is not known", code(&text[..=name.len()]));
    let help = "write out what it stands for, or define it in this file with `\\newcommand`";
    Some(syntax_error(message, span).help(help))
}

/// Whether `c` is neither a letter nor a digit, nor an accent on one.
pub fn is_mark(c: char) -> bool {
    !c.is_alphanumeric() && !is_combining_mark(c)
}

pub struct Reader<'a> {
    pub options: Options<'a>,
    pub choices: Choices,
    /// Whether every character is a symbol, as in a word to run or in JFLAP's own reading.
    pub is_verbatim: bool,
    /// Whether the text shows itself to be TeX.
    pub is_tex: bool,
    /// Whether the exercise or the text says that moves use a stack, so that `a, Z, AZ` is one label.
    pub expects_stack: bool,
    /// Whether an automaton with no accepting state may have marked some in a way that was not seen.
    pub may_have_missed_accepting: bool,
    alphabet: Alphabet,
    /// Symbols that were gathered, and later proved to be words of other symbols.
    retired: Vec<Symbol>,
    diagnostics: Diagnostics,
    /// The first guess of each kind.
    guesses: Vec<Diagnostic>,
}

/// What a reader has gathered by the end of a text.
pub struct Gathered {
    pub alphabet: Alphabet,
    pub diagnostics: Vec<Diagnostic>,
    pub guesses: Vec<Diagnostic>,
    pub choices: Vec<Choice>,
}

impl<'a> Reader<'a> {
    pub fn new(options: Options<'a>, choices: Choices) -> Self {
        Self {
            options,
            choices,
            is_verbatim: false,
            is_tex: false,
            may_have_missed_accepting: false,
            expects_stack: options.asked == Kind::Pda,
            alphabet: options.alphabet.cloned().unwrap_or_default(),
            retired: Vec::new(),
            diagnostics: Diagnostics::default(),
            guesses: Vec::new(),
        }
    }

    pub fn finish(self) -> Gathered {
        Gathered {
            alphabet: self.alphabet,
            diagnostics: self.diagnostics.finish(),
            guesses: self.guesses,
            choices: self.choices.made,
        }
    }

    /// Puts an alphabet that was only gathered into code-point order.
    pub(super) fn settle_alphabet(&mut self, form: &mut Form) {
        if self.options.closed {
            return;
        }
        let kept = self.alphabet.symbols().filter(|symbol| !self.retired.contains(symbol));
        let sorted = Alphabet::sorted(kept.map(|symbol| self.alphabet.name(symbol)));
        let renumbered: Vec<Option<Symbol>> = self.alphabet.names().map(|name| sorted.find(name)).collect();
        form.each_symbol(&mut |symbol| *symbol = renumbered[symbol.index()].expect("retired symbols are unused"));
        self.alphabet = sorted;
    }

    pub fn into_alphabet(self) -> Alphabet {
        self.alphabet
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    /// Reports that something was dropped or guessed at, so that a person looks if the answer fails.
    pub fn guess(&mut self, diagnostic: Diagnostic) {
        if self.guesses.iter().all(|earlier| earlier.code != diagnostic.code) {
            self.guesses.push(diagnostic.clone());
        }
        self.report(diagnostic);
    }

    /// As [`Self::guess`] if `is_doubtful`, and otherwise as [`Self::report`].
    pub fn guess_if(&mut self, is_doubtful: bool, diagnostic: Diagnostic) {
        if is_doubtful { self.guess(diagnostic) } else { self.report(diagnostic) }
    }

    /// Takes one of the things that `subject` can mean. They come likeliest first, each with its words.
    pub fn choose<T: Copy>(&mut self, question: Question, subject: &str, span: Span, meanings: &[(T, &str)]) -> T {
        if meanings.len() == 1 || (question.others_are_rare && !self.options.is_answer) {
            return meanings[0].0;
        }
        let words: Vec<&str> = meanings.iter().map(|(_, words)| *words).collect();
        let taken = self.choices.choose(question, subject, span, &words);
        meanings[taken].0
    }

    pub fn has_failed(&self) -> bool {
        self.diagnostics.has_errors()
    }

    /// Reports a failure that the parser can read past. A limit is not one.
    #[inline]
    pub fn recover(&mut self, result: Parsed<()>) -> Parsed<()> {
        match result {
            Err(error) if error.code != Code::TooLarge => self.report(error),
            other => return other,
        }
        Ok(())
    }

    #[inline]
    pub fn limit(&self, limit: Limit, amount: usize, subject: &str, span: Span) -> Parsed<()> {
        self.options.limits.check(limit, amount as u64, subject).map_err(|error| error.at(span))
    }

    /// Takes the text's own word for its alphabet, unless one was given from outside.
    pub fn declare(&mut self, names: &[String], span: Span) -> Parsed<()> {
        if self.options.closed {
            return Ok(());
        }
        self.limit(Limit::Symbols, names.len(), "this alphabet", span)?;
        if names.iter().any(|name| name.is_empty() || name.len() > LONGEST_NAME) {
            return Err(syntax_error(format!("a symbol must have from 1 to {LONGEST_NAME} bytes"), span));
        }
        self.alphabet = Alphabet::new(names);
        self.options.closed = true;
        Ok(())
    }

    pub fn retire(&mut self, symbol: Symbol) {
        self.retired.push(symbol);
    }

    /// The declared symbols come first in the alphabet, and those that a text adds after them.
    fn is_declared(&self, symbol: Symbol) -> bool {
        !self.alphabet.is_foreign(symbol)
    }

    fn are_declared(&self, word: &[Symbol]) -> bool {
        word.iter().all(|&symbol| self.is_declared(symbol))
    }

    /// The symbol `name`, if it was known before this text used it.
    pub fn claimed(&self, name: &str) -> Option<Symbol> {
        let symbol = self.alphabet.find(name)?;
        if self.is_declared(symbol) { Some(symbol) } else { None }
    }

    pub fn claims(&self, name: &str) -> bool {
        self.claimed(name).is_some()
    }

    fn claimed_names(&self) -> impl Iterator<Item = &str> {
        self.alphabet.names().take(self.alphabet.declared())
    }

    /// Whether `c` is any part of a symbol.
    pub fn claims_char(&self, c: char) -> bool {
        self.claimed_names().any(|name| name.contains(c))
    }

    /// Whether some symbol is punctuation. Other punctuation may then be meant as symbols too.
    pub fn claims_marks(&self) -> bool {
        self.claimed_names().any(|name| name.chars().all(is_mark))
    }

    /// Whether `c` is known to be no symbol, and so may have its usual meaning.
    pub fn rules_out(&self, c: char) -> bool {
        self.options.closed && !self.claims_char(c)
    }

    /// Whether `text` is a word over the declared alphabet.
    pub fn spells(&self, text: &str) -> bool {
        self.options.closed && self.alphabet.split(text).is_some_and(|word| self.are_declared(&word))
    }

    /// The longest claimed symbol that `text` starts with, and its length.
    pub fn claimed_prefix(&self, text: &str) -> Option<(Symbol, usize)> {
        self.alphabet.prefixes(text).find(|&(symbol, _)| self.is_declared(symbol))
    }

    /// A quotation at the start of `text`, unless its mark is a symbol.
    pub fn quotation(&self, text: &str) -> Option<(String, usize)> {
        let mark = text.get(..1)?;
        // Where both marks are symbols, the double one still quotes, or nothing could.
        let is_symbol = self.claims(mark) && !(mark == "\"" && self.claims("'"));
        if is_symbol { None } else { scan::quoted(text) }
    }

    /// The symbol that stands bare in `text` as `written`.
    ///
    /// A foreign letter or digit is its author's mistake. Foreign punctuation is far likelier to be
    /// notation that no reader knows, and a verdict on it would be about another answer.
    pub fn symbol(&mut self, text: &Text<'_>, written: &str) -> Parsed<Symbol> {
        if let Some(symbol) = self.claimed(written) {
            return Ok(symbol);
        }
        if self.is_verbatim {
            return self.named_symbol(written, text.span(written));
        }
        for mark in written.matches(is_mark) {
            // A command's name may go on beyond `written`.
            let from_mark = &text.as_str()[text.range(mark).start..];
            if let Some(error) = unknown_command(from_mark, text.span(mark)) {
                return Err(error);
            }
            if mark.starts_with(|c| self.rules_out(c)) {
                return Err(self.stray_mark(mark, text.span(mark)));
            }
        }
        self.named_symbol(written, text.span(written))
    }

    /// The error for punctuation that is no symbol, and that the notation has no use for.
    pub fn stray_mark(&self, mark: &str, span: Span) -> Diagnostic {
        let message = format!("{} is not in the alphabet, and has no meaning here", code(&phrase::visible(mark)));
        let symbols = phrase::list(self.claimed_names().map(code), "and");
        syntax_error(message, span).help(format!("the symbols are {symbols}; put a remark after `#` or `//`"))
    }

    /// The symbol `name`, which its author has quoted or listed. A foreign one is appended, and reported once.
    pub fn named_symbol(&mut self, name: &str, span: Span) -> Parsed<Symbol> {
        if let Some(symbol) = self.alphabet.find(name) {
            return Ok(symbol);
        }
        self.limit(Limit::Symbols, self.alphabet.len() + 1, "this alphabet", span)?;
        if name.len() > LONGEST_NAME {
            return Err(syntax_error(format!("{} is too long to be a symbol", code(name)), span));
        }
        if self.options.closed {
            self.report(self.foreign_symbol(name, span));
        }
        Ok(self.alphabet.append(name))
    }

    fn foreign_symbol(&self, name: &str, span: Span) -> Diagnostic {
        let declared = phrase::list(self.claimed_names().map(code), "and");
        let help = match name {
            "e" | "E" => "if you meant the empty word, write `ε` or `eps`".to_owned(),
            "U" | "u" => "if you meant a union, write `|` or `∪`".to_owned(),
            _ => format!("use only {declared}; any word accepted with this symbol in it is wrong"),
        };
        let message = format!("{} is not in the alphabet", code(name));
        Diagnostic::warning(Code::ForeignSymbol, message).at(span).help(help)
    }

    /// The symbols from `low` to `high`, in a class such as `[a-c]`.
    pub fn range(&mut self, (low, high): (char, char), span: Span) -> Parsed<Vec<Symbol>> {
        let mut symbols = Vec::new();
        for c in low..=high {
            let name = c.to_string();
            if low == high && is_mark(c) && self.rules_out(c) && !self.is_verbatim {
                return Err(self.stray_mark(&name, span));
            }
            symbols.push(self.named_symbol(&name, span)?);
        }
        Ok(symbols)
    }

    /// What a quotation stands for: one symbol, unless it is a word over a declared alphabet.
    pub fn quoted_word(&mut self, content: &str, span: Span) -> Parsed<Word> {
        match self.alphabet.split(content) {
            Some(word) if self.options.closed || word.len() <= 1 => Ok(word),
            _ => Ok(smallvec![self.named_symbol(content, span)?]),
        }
    }

    /// The symbols of `slice`, exactly as they stand: spaces and `ε` get no special meaning.
    pub fn symbols(&mut self, text: &Text<'_>, slice: &str) -> Parsed<Word> {
        if let Some(word) = self.alphabet.split(slice)
            && (!self.options.closed || self.are_declared(&word))
        {
            return Ok(word);
        }
        let mut word = Word::new();
        let mut rest = slice;
        while !rest.is_empty() {
            let len = match self.claimed_prefix(rest) {
                Some((_, len)) => len,
                None => scan::cluster(rest).len(),
            };
            word.push(self.symbol(text, &rest[..len])?);
            rest = &rest[len..];
        }
        Ok(word)
    }

    /// A word as people type it: `abb`, `a b b` or `ε`.
    pub fn word(&mut self, text: &Text<'_>, slice: &str) -> Parsed<Word> {
        if self.is_plainly_epsilon(slice.trim(), text.span(slice)) {
            return Ok(Word::new());
        }
        if self.claims_char(' ')
            && let Some(word) = self.alphabet.split(slice)
        {
            return Ok(word);
        }
        let mut word = Word::new();
        for chunk in slice.split_whitespace() {
            word.extend(self.symbols(text, chunk)?);
        }
        Ok(word)
    }
}
