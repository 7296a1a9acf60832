//! Sizes past which input is refused.

use super::{Budget, Code, Diagnostic, Keyword, phrase};

keywords! {
    /// A key of `[limits]`.
    Limit {
        Budget = "budget",
        FileBytes = "file_bytes",
        ArchiveBytes = "archive_bytes",
        ArchiveEntries = "archive_entries",
        ArchiveDepth = "archive_depth",
        Nesting = "nesting",
        States = "states",
        Rules = "rules",
        Symbols = "symbols",
        Repetition = "repetition",
    }
}

impl Limit {
    pub fn default_value(self) -> u64 {
        match self {
            Self::Budget => 50_000_000,
            Self::FileBytes => 4_000_000,
            Self::ArchiveBytes => 250_000_000,
            Self::ArchiveEntries => 200_000,
            Self::ArchiveDepth => 4,
            Self::Nesting => 250,
            Self::States => 100_000,
            Self::Rules => 250_000,
            Self::Symbols => 2_000,
            Self::Repetition => 10_000,
        }
    }

    /// The most that a course may set: nesting is bounded by the stack, the rest by 32-bit ids.
    pub fn ceiling(self) -> u64 {
        match self {
            Self::Budget | Self::ArchiveBytes => u64::MAX,
            Self::Nesting => 2_000,
            Self::ArchiveDepth => 32,
            _ => 2_000_000_000,
        }
    }

    fn unit(self) -> &'static str {
        match self {
            Self::Budget => "steps",
            Self::FileBytes | Self::ArchiveBytes => "bytes",
            Self::ArchiveEntries => "entries",
            Self::ArchiveDepth => "levels of archives",
            Self::Nesting => "levels of nesting",
            Self::States => "states",
            Self::Rules => "rules or moves",
            Self::Symbols => "symbols",
            Self::Repetition => "repetitions",
        }
    }
}

#[derive(Clone, Debug)]
pub struct Limits([u64; Limit::ALL.len()]);

impl Default for Limits {
    fn default() -> Self {
        Self(std::array::from_fn(|index| Limit::ALL[index].default_value()))
    }
}

impl Limits {
    pub fn get(&self, limit: Limit) -> u64 {
        self.0[limit as usize]
    }

    pub fn set(&mut self, limit: Limit, value: u64) {
        self.0[limit as usize] = value;
    }

    /// These limits, with any that were lowered put back. Those are meant for answers, and
    /// should not turn a course's own files away.
    pub fn for_course_files(&self) -> Self {
        Self(std::array::from_fn(|index| self.0[index].max(Limit::ALL[index].default_value())))
    }

    pub fn budget(&self) -> Budget {
        Budget::new(self.get(Limit::Budget))
    }

    /// Refuses `subject`, naming the limit, if `amount` is past it.
    #[inline]
    pub fn check(&self, limit: Limit, amount: u64, subject: &str) -> Result<(), Diagnostic> {
        if amount <= self.get(limit) { Ok(()) } else { Err(self.refusal(limit, subject)) }
    }

    #[cold]
    fn refusal(&self, limit: Limit, subject: &str) -> Diagnostic {
        let most = phrase::thousands(self.get(limit));
        let message = format!("{subject} is past the limit of {most} {} (`{limit}`)", limit.unit());
        Diagnostic::error(Code::TooLarge, message).help(format!(
            "homework is far smaller, so check that this is the right file; \
             an instructor can raise `{limit}` under [limits] in grader.toml"
        ))
    }
}
