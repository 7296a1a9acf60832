//! `nerode equiv A B`.

use clap::Args;

use super::common::Common;
use super::operand::{self, AlphabetFlag, Setting};
use super::output::{print, show};
use super::pair::{self, Pair};
use super::status::{Exit, Status, usage};
use crate::exercise::{Finding, Level, Verdict};
use crate::grade::isolation::isolated;
use crate::language::compile::Compiled;
use crate::model::{Diagnostic, Language, Severity, Source};
use crate::questions::language::{Reference, judge, refusal};
use crate::report::screen::{PLAIN, Screen, badge};
use crate::report::{self, feedback};
use crate::syntax::{Options, Reading};

#[derive(Args)]
pub struct Arguments {
    #[arg(help = format!("The reference. {}", operand::HELP))]
    a: String,
    /// The answer, given in the same way
    b: String,
    #[command(flatten)]
    alphabet: AlphabetFlag,
}

pub fn run(arguments: &Arguments, common: &Common) -> Status {
    if arguments.a == "-" && arguments.b == "-" {
        return Err(usage("only one operand can be standard input").into());
    }
    let setting = Setting::new(common, &arguments.alphabet)?;
    let a = setting.open(&arguments.a)?;
    let b = setting.open(&arguments.b)?;
    let Pair { reference, answer, alphabet } = pair::read(&setting, &a, &b)?;

    let Reading { language, diagnostics, .. } = reference;
    let level = common.feedback.unwrap_or(Level::Hint);
    let options = setting.options(Some(&alphabet));
    let mut finding = isolated(|| compare(language, answer, &b.source, level, options));
    finding.diagnostics.splice(0..0, diagnostics);

    if common.json {
        print(&report::json(&finding))?;
    } else {
        show(&screen(&finding))?;
    }
    Ok(Exit::success_if(finding.verdict.passes()))
}

/// `source` is the answer's.
fn compare(reference: Language, answer: Reading, source: &Source, level: Level, options: Options<'_>) -> Finding {
    let Ok(compiled) = Compiled::new(&reference, &mut options.limits.budget()) else {
        let warning = Diagnostic { severity: Severity::Warning, ..refusal::over_budget() };
        return Finding::new(Verdict::Undecided, vec![warning]);
    };
    judge::against(Reference::new(reference, compiled), answer, source, level, options)
}

fn screen(finding: &Finding) -> Screen {
    let (sign, style) = badge(finding.verdict);
    let meaning = match finding.verdict {
        Verdict::Correct => ": the two languages are equal",
        Verdict::Incorrect => ": the answer (B) differs from the reference (A)",
        _ => "",
    };
    let mut screen = Screen::of(style.bold(), &format!("{sign} {}", finding.verdict));
    screen.line(PLAIN, meaning);
    feedback::evidence(&mut screen, finding);
    screen
}
