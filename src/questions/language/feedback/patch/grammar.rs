//! The ways in which an edit of a rule may be spelled in a grammar's text.

use std::ops::Range;

use super::splice::{Splice, lines_of};
use crate::context_free::repair::RuleEdit;
use crate::language::repair::Edit;
use crate::model::{Alphabet, Grammar, Item, Rule, Span};

/// An edit has the ids of `mended`. A text that was read again may number things otherwise, so names join the two.
pub struct Editor<'a> {
    pub text: &'a str,
    /// What `text` is read as.
    pub written: &'a Grammar,
    pub mended: &'a Grammar,
    pub alphabet: &'a Alphabet,
}

impl Editor<'_> {
    pub fn splices(&self, edit: &Edit) -> Vec<Splice> {
        let Edit::Rule(RuleEdit { head, old, new }) = edit else { return Vec::new() };
        let head = self.mended.name(*head);
        let new_body = new.as_ref().map(|body| self.mended.show_items(body, self.alphabet));

        let Some(old_body) = old else { return self.additions(head, &new_body.unwrap_or_default()) };
        let Some(rule) = self.written_rule(head, old_body) else {
            return Vec::from_iter(self.on_a_new_line(head, &new_body.unwrap_or_default()));
        };
        match new_body {
            Some(body) => vec![Splice::replace(rule.span.range(), body)],
            None => self.removals(rule.span),
        }
    }

    fn rules_of(&self, head: &str) -> impl DoubleEndedIterator<Item = &Rule> {
        self.written.rules.iter().filter(move |rule| self.written.name(rule.head) == head)
    }

    fn written_rule(&self, head: &str, body: &[Item]) -> Option<&Rule> {
        let shown = self.mended.show_items(body, self.alphabet);
        self.rules_of(head).find(|rule| self.written.show_items(&rule.body, self.alphabet) == shown)
    }

    /// As one more alternative of `head`, or else on a line by itself.
    fn additions(&self, head: &str, body: &str) -> Vec<Splice> {
        let mut splices = Vec::new();
        if let Some(last) = self.rules_of(head).next_back() {
            splices.push(Splice::insert_after(last.span, format!(" | {body}")));
        }
        splices.extend(self.on_a_new_line(head, body));
        splices
    }

    fn on_a_new_line(&self, head: &str, body: &str) -> Option<Splice> {
        let last = self.written.rules.last()?;
        Some(Splice::insert_after(last.span, format!("\n{head} -> {body}")))
    }

    /// The body at `span` goes with the bar before it, or with the bar after it, or with its whole line.
    fn removals(&self, span: Span) -> Vec<Splice> {
        let Range { start, end } = span.range();
        let mut splices = Vec::new();
        if let Some(before) = self.text.get(..start)
            && let Some(before_bar) = before.trim_end().strip_suffix('|')
        {
            splices.push(Splice::delete(before_bar.trim_end().len()..end));
        }
        if let Some(after) = self.text.get(end..)
            && let Some(after_bar) = after.trim_start().strip_prefix('|')
        {
            let next_body = self.text.len() - after_bar.trim_start().len();
            splices.push(Splice::delete(start..next_body));
        }
        splices.push(Splice::delete(lines_of(self.text, span)));
        splices
    }
}
