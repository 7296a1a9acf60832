//! `nerode equiv A B`.

use clap::Args;

use super::operand::{self, AlphabetFlag, Setting};
use super::pair::{self, Pair};
use super::{Common, Status, print, show, usage};
use crate::exercise::{Finding, Level, Verdict};
use crate::grade::isolation::isolated;
use crate::language::compile::Compiled;
use crate::model::Diagnostic;
use crate::questions::language::{Reference, judge, refusal};
use crate::report::screen::{PLAIN, Screen, badge};
use crate::report::{self, feedback};
use crate::syntax::Reading;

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
    let (a, b) = (setting.open(&arguments.a)?, setting.open(&arguments.b)?);
    let Pair { reference, answer, alphabet } = pair::read(&setting, &a, &b)?;

    let Reading { language, diagnostics, .. } = reference;
    let mut finding = isolated(|| match Compiled::new(&language, &mut setting.limits.budget()) {
        Ok(compiled) => {
            let level = common.feedback.unwrap_or(Level::Hint);
            judge::against(
                Reference::new(language, compiled),
                answer,
                &b.source,
                level,
                setting.options(Some(&alphabet)),
            )
        }
        Err(_) => Finding::new(
            Verdict::Undecided,
            vec![Diagnostic { severity: crate::model::Severity::Warning, ..refusal::over_budget() }],
        ),
    });
    finding.diagnostics.splice(0..0, diagnostics);
    if common.json {
        print(&report::json(&finding))?;
    } else {
        let (sign, style) = badge(finding.verdict);
        let mut screen = Screen::of(style.bold(), &format!("{sign} {}", finding.verdict));
        screen.line(
            PLAIN,
            match finding.verdict {
                Verdict::Correct => ": the two languages are equal",
                Verdict::Incorrect => ": the answer (B) differs from the reference (A)",
                _ => "",
            },
        );
        feedback::evidence(&mut screen, &finding);
        show(&screen)?;
    }
    Ok(finding.verdict.passes())
}
