//! Takes one split of each body. A grammar has one reading for each way to do so.

use super::body::{self, Split};
use super::token::Token;
use crate::model::phrase::{self, code};
use crate::model::{Alphabet, Code, Diagnostic, Variable};
use crate::syntax::parts::choice::Question;
use crate::syntax::parts::reader::{Parsed, Reader};
use crate::syntax::text::Text;

/// The most ways to split a grammar's bodies that are all tried.
const MOST_WAYS: usize = 16;
/// Each way is a run over the whole grammar, so one with more bodies than this gets fewer, in proportion.
const MOST_BODIES_FOR_ALL_WAYS: usize = 1000;

pub const SPLIT: Question = Question {
    code: Code::AmbiguousSplit,
    help: "put spaces between the parts, write a variable as `<S1>`, or put a terminal in quotes",
    others_are_rare: false,
};

/// One alternative of a rule, with each way to split it.
pub struct Body<'t> {
    pub head: Variable,
    pub written: &'t str,
    pub splits: Vec<Split<'t>>,
}

impl Body<'_> {
    pub fn is_doubtful(&self) -> bool {
        self.splits.len() > 1
    }
}

/// For each body, the position of the split that is taken.
type Way = Vec<usize>;

/// Gives each body its splits. `names` holds the variables.
pub fn find(reader: &mut Reader<'_>, text: &Text<'_>, names: &Alphabet, bodies: &mut [Body<'_>]) -> Parsed<()> {
    // With no alphabet declared, a body's second reading shows only once all the terminals are known.
    if !reader.options.closed {
        for body in bodies.iter() {
            gather_terminals(reader, text, names, body.written)?;
        }
    }
    for body in bodies {
        body.splits = body::splits(reader, text, names, body.written)?;
        if body.written.is_empty() {
            let warning = Diagnostic::warning(Code::EmptyBody, "nothing stands here, which is read as the empty word");
            let help = "write `ε` if you meant that; otherwise remove the extra `|`";
            reader.guess(warning.at(text.span(body.written)).help(help));
        }
    }
    Ok(())
}

/// Adds to the alphabet the terminals in the likeliest split of `body`.
fn gather_terminals(reader: &mut Reader<'_>, text: &Text<'_>, names: &Alphabet, body: &str) -> Parsed<()> {
    let splits = body::splits(reader, text, names, body)?;
    for (token, written) in &splits[0] {
        match token {
            Token::Unknown => _ = reader.symbol(text, written)?,
            Token::Quoted(content) => _ = reader.quoted_word(content, text.span(written))?,
            _ => {}
        }
    }
    Ok(())
}

/// The way that this reading takes.
pub fn choose(reader: &mut Reader<'_>, text: &Text<'_>, bodies: &[Body<'_>]) -> Way {
    let doubtful: Vec<usize> = (0..bodies.len()).filter(|&at| bodies[at].is_doubtful()).collect();
    let Some(&first) = doubtful.first() else { return vec![0; bodies.len()] };

    let mut ways = ways(bodies);
    let mut descriptions = Vec::new();
    for way in &ways {
        let splits = doubtful.iter().map(|&at| spaced(&bodies[at].splits[way[at]]));
        descriptions.push(phrase::list(splits, "and"));
    }
    let meanings: Vec<(usize, &str)> = descriptions.iter().map(String::as_str).enumerate().collect();
    let written = phrase::list(doubtful.iter().map(|&at| code(bodies[at].written)), "and");
    let subject = if doubtful.len() > 1 { format!("the text of {written}") } else { written };
    let taken = reader.choose(SPLIT, &subject, text.span(bodies[first].written), &meanings);
    ways.swap_remove(taken)
}

/// A split as a message shows it, with spaces between its parts.
fn spaced(split: &Split<'_>) -> String {
    let mut parts = Vec::new();
    for (token, written) in split {
        parts.push(match token {
            // Only this tells a symbol from a variable of the same name.
            Token::Terminal(_) if written.starts_with(char::is_uppercase) => format!("\"{written}\""),
            _ => (*written).to_owned(),
        });
    }
    code(&parts.join(" "))
}

/// Every way to take one split of each body, or if those are many, the consistent ways.
fn ways(bodies: &[Body<'_>]) -> Vec<Way> {
    let mut total = 1_usize;
    for body in bodies {
        total = total.saturating_mul(body.splits.len());
    }
    let work = total.saturating_mul(bodies.len().max(MOST_BODIES_FOR_ALL_WAYS));
    if work <= MOST_WAYS * MOST_BODIES_FOR_ALL_WAYS {
        return (0..total).map(|number| nth_way(bodies, number)).collect();
    }
    let mut ways = Vec::new();
    for policy in [Policy::Longest, Policy::Shortest, Policy::RightLinear, Policy::LeftLinear] {
        ways.push(bodies.iter().map(|body| policy.pick(&body.splits)).collect());
    }
    ways
}

/// The digits of `number`, in the mixed base that the counts of splits make.
fn nth_way(bodies: &[Body<'_>], mut number: usize) -> Way {
    let mut way = Vec::new();
    for body in bodies {
        way.push(number % body.splits.len());
        number /= body.splits.len();
    }
    way
}

/// What an author may have meant throughout.
#[derive(Clone, Copy)]
enum Policy {
    /// Each body's first split, which takes the longest names.
    Longest,
    /// The last of those that were kept.
    Shortest,
    RightLinear,
    LeftLinear,
}

impl Policy {
    /// The position of the split that suits it, or else of the first.
    fn pick(self, splits: &[Split<'_>]) -> usize {
        match self {
            Self::Longest => 0,
            Self::Shortest => splits.len() - 1,
            Self::RightLinear => splits.iter().position(is_right_linear).unwrap_or(0),
            Self::LeftLinear => splits.iter().position(is_left_linear).unwrap_or(0),
        }
    }
}

fn is_right_linear(split: &Split<'_>) -> bool {
    !split.iter().rev().skip(1).any(|(token, _)| token.is_variable())
}

fn is_left_linear(split: &Split<'_>) -> bool {
    !split.iter().skip(1).any(|(token, _)| token.is_variable())
}
