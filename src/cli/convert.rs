//! `nerode convert X`.

use clap::Args;
use serde_json::json;

use super::common::{Common, keyword};
use super::operand::{self, AlphabetFlag, Setting};
use super::output::{print, show, show_aside, warn};
use super::status::{Exit, Status};
use crate::language::construct::route::{Conversion, Stage, Target};
use crate::language::construct::{Method, Refusal};
use crate::model::phrase::visible;
use crate::model::{Alphabet, Budget, Code, Diagnostic, Form, Language};
use crate::questions::language::refusal;
use crate::report::export::{self, Format};
use crate::report::screen::BOLD;
use crate::report::working::{self, Room, Step, render};
use crate::report::{self};
use crate::syntax::{Options, Reading};

#[derive(Args)]
pub struct Arguments {
    #[arg(value_name = "X", help = operand::HELP)]
    language: String,
    /// The form to convert to, after any --method [default: the same form]
    #[arg(long, value_name = "FORM", value_parser = keyword::<Target>())]
    to: Option<Target>,
    /// The construction to carry out
    #[arg(long, value_parser = keyword::<Method>())]
    method: Option<Method>,
    /// Show the worked steps; with a format that is a file of its own, they go to standard error
    #[arg(long)]
    explain: bool,
    /// How to write the result; markdown and latex make a handout
    #[arg(long, default_value = "text", value_parser = keyword::<Format>())]
    format: Format,
    #[command(flatten)]
    alphabet: AlphabetFlag,
}

pub fn run(arguments: &Arguments, common: &Common) -> Status {
    let setting = Setting::new(common, &arguments.alphabet)?;
    let (Reading { language: given, mut diagnostics, .. }, _) = setting.single(&arguments.language)?;

    // The budget pays for the methods' working, and also sets how much of that is put into words.
    let mut budget = setting.limits.budget();
    let room = Room::for_budget(&budget);
    let mut conversion = conversion_of(&given, setting.options(None));
    if let Err(refused) = carry_out(arguments, &mut conversion, &mut budget) {
        return Err(refusal::explain(refused, &conversion.result).into());
    }
    let Conversion { stages, result, .. } = conversion;

    let mut steps = Vec::new();
    if arguments.explain {
        steps = working::steps(&stages, &result.alphabet, room);
    } else if arguments.method.is_some() {
        diagnostics.extend(caveat(&stages, &result.alphabet));
    }
    let output = export::written(arguments.format, &given, &steps, &result)?;

    if common.json || arguments.format == Format::Json {
        let alphabet: Vec<&str> = result.alphabet.names().collect();
        print(&report::json(&json!({
            "kind": result.form.kind(),
            "alphabet": alphabet,
            "method": arguments.method,
            "result": output,
            "steps": steps,
            "diagnostics": diagnostics,
        })))?;
        return Ok(Exit::Success);
    }
    warn(&diagnostics);
    if arguments.explain {
        show_working(arguments.format, &given, &steps)?;
    }
    print(&safe_for_a_terminal(&output))?;
    Ok(Exit::Success)
}

/// A PDA that it builds follows the flags by which PDAs are read.
fn conversion_of(given: &Language, options: Options<'_>) -> Conversion {
    let mut conversion = Conversion::of(given.clone());

    if let Some(symbols) = options.stack_start {
        conversion.stack_start = symbols.to_owned();
    }
    if let Some(accept_by) = options.accept_by {
        conversion.acceptance = accept_by;
    }
    conversion
}

fn carry_out(arguments: &Arguments, conversion: &mut Conversion, budget: &mut Budget) -> Result<(), Refusal> {
    if let Some(method) = arguments.method {
        conversion.apply(method, budget)?;
    }
    let Some(target) = target(arguments, &conversion.result.form) else { return Ok(()) };
    if arguments.explain {
        return conversion.reach_with_working(target, budget);
    }

    conversion.reach(target, budget)
}

/// What `--to` names, or else what `form` has to become before it can be written.
fn target(arguments: &Arguments, form: &Form) -> Option<Target> {
    if arguments.to.is_some() {
        return arguments.to;
    }
    let needs_automaton = matches!(arguments.format, Format::Table | Format::Dot | Format::Tikz | Format::Svg);
    match form {
        Form::Description(_) => Some(Target::MinDfa),
        Form::Grammar(_) | Form::Regex(_) if needs_automaton && arguments.method.is_none() => Some(Target::Nfa),
        Form::Grammar(_) | Form::Regex(_) | Form::Automaton(_) | Form::Pushdown(_) => None,
    }
}

/// What someone who does not see the working should still be told of the last stage.
fn caveat(stages: &[Stage], alphabet: &Alphabet) -> Option<Diagnostic> {
    let Stage::Method(method, working) = stages.last()? else { return None };
    let text = working::caveat(working, alphabet)?;
    let code = if *method == Method::Window { Code::NotMinimal } else { Code::Nondeterministic };
    Some(Diagnostic::note(code, text))
}

fn show_working(format: Format, given: &Language, steps: &[Step]) -> Result<(), Diagnostic> {
    match format {
        Format::Text | Format::Table => show(render::text(given, steps).gap().line(BOLD, "Result"))?,
        // Standard output is a file in that format, and can hold nothing else.
        Format::Toml | Format::Jff | Format::Dot | Format::Tikz | Format::Svg => {
            show_aside(render::text(given, steps).gap());
        }
        // These have the steps in them.
        Format::Markdown | Format::Latex | Format::Json => {}
    }
    Ok(())
}

/// A name may hold a control character, which must not reach a terminal. Line ends and tabs are layout, and stay.
fn safe_for_a_terminal(output: &str) -> String {
    const LAYOUT: [char; 2] = ['\n', '\t'];
    let mut safe = String::with_capacity(output.len());
    for piece in output.split_inclusive(LAYOUT) {
        let text = piece.trim_end_matches(LAYOUT);
        safe += &visible(text);
        safe += &piece[text.len()..];
    }
    safe
}
