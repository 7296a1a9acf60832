//! What every notation's parser shares: the alphabet as it grows, the limits, the diagnostics.

use smallvec::smallvec;

use super::scan::{self, LONGEST_NAME};
use super::{Options, Read, Reading, Text, inspect};
use crate::model::phrase::{self, code};
use crate::model::{Alphabet, Code, Diagnostic, Diagnostics, Form, Language, Limit, Source, Span, Symbol, Word};

/// A parser's result. Errors that it can read past go to [`Reader::report`] instead.
pub type Parsed<T> = Result<T, Diagnostic>;

const EPSILON_LETTERS: [char; 6] = ['ε', 'ϵ', 'λ', 'Λ', 'ɛ', '∈'];
const EPSILON_WORDS: [&str; 8] = ["eps", "epsilon", "lambda", "\\epsilon", "\\varepsilon", "\\eps", "\\lambda", "\"\""];

pub fn syntax_error(message: impl Into<String>, span: Span) -> Diagnostic {
    Diagnostic::error(Code::Syntax, message).at(span)
}

pub struct Reader<'a> {
    pub options: Options<'a>,
    alphabet: Alphabet,
    /// Symbols that were gathered, and later proved to be words of other symbols.
    retired: Vec<Symbol>,
    diagnostics: Diagnostics,
}

impl<'a> Reader<'a> {
    pub fn new(options: Options<'a>) -> Self {
        let alphabet = options.alphabet.cloned().unwrap_or_default();
        Self { options, alphabet, retired: Vec::new(), diagnostics: Diagnostics::default() }
    }

    /// Runs a parser, and checks and packs up what it read.
    pub fn run(source: &Source, options: Options<'a>, parse: impl FnOnce(&mut Self) -> Parsed<Vec<Form>>) -> Read {
        let mut reader = Self::new(options);
        let mut forms = parse(&mut reader).unwrap_or_else(|error| {
            reader.report(error);
            Vec::new()
        });
        let failed = reader.diagnostics.has_errors();
        if !failed {
            reader.settle_alphabet(&mut forms);
            inspect::inspect(&forms, &mut reader.diagnostics);
        }
        let mut diagnostics: Vec<Diagnostic> =
            reader.diagnostics.finish().into_iter().map(|each| each.locate(source)).collect();
        diagnostics.sort_by_key(|each| (each.severity, each.line().unwrap_or(usize::MAX)));
        if failed {
            return Err(diagnostics);
        }
        let language = Language { alphabet: reader.alphabet, form: forms.remove(0) };
        Ok(Reading { language, alternatives: forms, alphabet_declared: reader.options.closed, diagnostics })
    }

    /// Puts an alphabet that was only gathered into code-point order.
    fn settle_alphabet(&mut self, forms: &mut [Form]) {
        if !self.options.closed {
            let kept = self.alphabet.symbols().filter(|symbol| !self.retired.contains(symbol));
            let sorted = Alphabet::sorted(kept.map(|symbol| self.alphabet.name(symbol)));
            let renumbered: Vec<Option<Symbol>> = self.alphabet.names().map(|name| sorted.find(name)).collect();
            for form in forms {
                form.each_symbol(&mut |symbol| {
                    *symbol = renumbered[symbol.index()].expect("retired symbols are unused")
                });
            }
            self.alphabet = sorted;
        }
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
        if !self.options.closed {
            self.limit(Limit::Symbols, names.len(), "this alphabet", span)?;
            if names.iter().any(|name| name.is_empty() || name.len() > LONGEST_NAME) {
                return Err(syntax_error(format!("a symbol must have from 1 to {LONGEST_NAME} bytes"), span));
            }
            self.alphabet = Alphabet::new(names);
            self.options.closed = true;
        }
        Ok(())
    }

    pub fn retire(&mut self, symbol: Symbol) {
        self.retired.push(symbol);
    }

    /// The symbol `name`, if it was known before this text used it.
    pub fn claimed(&self, name: &str) -> Option<Symbol> {
        self.alphabet.find(name).filter(|symbol| symbol.index() < self.alphabet.declared())
    }

    pub fn claims(&self, name: &str) -> bool {
        self.claimed(name).is_some()
    }

    /// Whether `c` is any part of a symbol.
    pub fn claims_char(&self, c: char) -> bool {
        self.alphabet.names().take(self.alphabet.declared()).any(|name| name.contains(c))
    }

    /// The longest claimed symbol that `text` starts with, and its length.
    pub fn claimed_prefix(&self, text: &str) -> Option<(Symbol, usize)> {
        self.alphabet.prefixes(text).find(|(symbol, _)| symbol.index() < self.alphabet.declared())
    }

    /// A quotation at the start of `text`, unless its mark is a symbol.
    pub fn quotation(&self, text: &str) -> Option<(String, usize)> {
        let is_symbol = self.claims(text.get(..1)?) && !(text.starts_with('"') && self.claims("'"));
        if is_symbol { None } else { scan::quoted(text) }
    }

    /// The symbol `name`; one outside a declared alphabet is appended, and reported once.
    pub fn symbol(&mut self, name: &str, span: Span) -> Parsed<Symbol> {
        if let Some(symbol) = self.alphabet.find(name) {
            return Ok(symbol);
        }
        self.limit(Limit::Symbols, self.alphabet.len() + 1, "this alphabet", span)?;
        if name.len() > LONGEST_NAME {
            return Err(syntax_error(format!("{} is too long to be a symbol", code(name)), span));
        }
        if self.options.closed {
            let declared = phrase::list(self.alphabet.names().take(self.alphabet.declared()).map(code), "and");
            let help = match name {
                "e" | "E" | "^" | "_" | "$" | "!" | "&" => "if you meant the empty word, write `ε` or `eps`".to_owned(),
                "." => "if you meant any one symbol, write `Σ` in a regex, or list the symbols".to_owned(),
                "U" | "u" => "if you meant a union, write `|` or `∪`".to_owned(),
                _ => format!("use only {declared}; any word accepted with this symbol in it is wrong"),
            };
            let message = format!("{} is not in the alphabet", code(name));
            self.report(Diagnostic::warning(Code::ForeignSymbol, message).at(span).help(help));
        }
        Ok(self.alphabet.append(name))
    }

    /// The symbols from `low` to `high`.
    pub fn range(&mut self, (low, high): (char, char), span: Span) -> Parsed<Vec<Symbol>> {
        (low..=high).map(|c| self.symbol(c.encode_utf8(&mut [0; 4]), span)).collect()
    }

    /// What a quotation stands for: one symbol, unless it is a word over a declared alphabet.
    pub fn quoted_word(&mut self, content: &str, span: Span) -> Parsed<Word> {
        match self.alphabet.split(content) {
            Some(word) if self.options.closed || word.len() <= 1 => Ok(word),
            _ => Ok(smallvec![self.symbol(content, span)?]),
        }
    }

    /// The length of the one-letter spelling of the empty word that `text` starts with.
    pub fn epsilon_letter(&self, text: &str) -> Option<usize> {
        let letter = text.chars().next().filter(|c| EPSILON_LETTERS.contains(c))?;
        self.claimed_prefix(text).is_none().then_some(letter.len_utf8())
    }

    /// Whether all of `text` spells the empty word.
    pub fn is_epsilon(&mut self, text: &str, span: Span) -> bool {
        if self.epsilon_letter(text) == Some(text.len()) {
            return true;
        }
        if !EPSILON_WORDS.iter().any(|word| word.eq_ignore_ascii_case(text)) || self.claims(text) {
            return false;
        }
        let is_a_word = self.options.closed
            && self
                .alphabet
                .split(text)
                .is_some_and(|word| word.iter().all(|symbol| symbol.index() < self.alphabet.declared()));
        if is_a_word {
            let message = format!("{} is read as symbols of the alphabet, not as the empty word", code(text));
            let help = format!(
                "for the empty word write `{}`; for the symbols, put spaces between them",
                self.alphabet.epsilon()
            );
            self.report(Diagnostic::warning(Code::AmbiguousSymbol, message).at(span).help(help));
        }
        !is_a_word
    }

    /// The symbols of `slice`, exactly as they stand: spaces and `ε` get no special meaning.
    pub fn symbols(&mut self, text: &Text<'_>, slice: &str) -> Parsed<Word> {
        if let Some(word) = self.alphabet.split(slice) {
            return Ok(word);
        }
        let (mut word, mut rest) = (Word::new(), slice);
        while !rest.is_empty() {
            let len = self.claimed_prefix(rest).map_or_else(|| scan::cluster(rest).len(), |(_, len)| len);
            word.push(self.symbol(&rest[..len], text.span(&rest[..len]))?);
            rest = &rest[len..];
        }
        Ok(word)
    }

    /// A word as people type it: `abb`, `a b b` or `ε`.
    pub fn word(&mut self, text: &Text<'_>, slice: &str) -> Parsed<Word> {
        if self.is_epsilon(slice.trim(), text.span(slice)) {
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
