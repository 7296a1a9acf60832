//! `nerode equiv A B`.

use clap::Args;

use super::operand::{self, AlphabetFlag, Setting};
use super::{Common, Status, print, show, usage};
use crate::course::{Level, Reference, Target};
use crate::grade::judge::{Task, judge_reading};
use crate::grade::{Finding, Verdict, batch};
use crate::model::{Alphabet, Diagnostic, Language};
use crate::regular::compile::Compiled;
use crate::report::screen::{PLAIN, Screen, badge};
use crate::report::{self, feedback};
use crate::syntax::{Reading, refusal};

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
    // Each side's symbols bear on how the other is read: `+` may be one, and so may `if`.
    let alone = setting.read(&a, None);
    let mut answer = setting.read(&b, alone.as_ref().ok()).map_err(|faults| alone.clone().err().unwrap_or(faults))?;
    let learns = |alone: &Reading| {
        let is_new = |name: &str| {
            alone.language.alphabet.find(name).is_none()
                && !name.parse::<char>().is_ok_and(|c| c.is_ascii_alphanumeric())
        };
        !alone.alphabet_declared && (answer.alphabet_declared || answer.language.alphabet.names().any(is_new))
    };
    let mut reference = match alone {
        Ok(alone) if !learns(&alone) => alone,
        _ => setting.read(&a, Some(&answer))?,
    };
    operand::prefer_linear(&mut reference);

    let names = || reference.language.alphabet.names().chain(answer.language.alphabet.names());
    let mut alphabet =
        if reference.alphabet_declared { reference.language.alphabet.clone() } else { Alphabet::sorted(names()) };
    names().for_each(|name| _ = alphabet.append(name));
    for reading in [&mut reference, &mut answer] {
        let own = reading.language.alphabet.clone();
        reading.alternatives = reading
            .alternatives
            .drain(..)
            .map(|form| Language { alphabet: own.clone(), form }.over(&alphabet).form)
            .collect();
        reading.language.move_to(&alphabet);
        operand::note_assumed_alphabet(reading)?;
    }
    answer.diagnostics.retain(|diagnostic| !reference.diagnostics.contains(diagnostic));

    let Reading { language, diagnostics, .. } = reference;
    let mut finding = batch::isolated(|| match Compiled::new(&language, &mut setting.limits.budget()) {
        Ok(compiled) => {
            let (target, level) =
                (&Target::Open(Reference::new(language, compiled).into()), common.feedback.unwrap_or(Level::Hint));
            let options = setting.options(Some(&alphabet));
            judge_reading(&Task { target, exercise: None, level, options }, answer, &b.source)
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
