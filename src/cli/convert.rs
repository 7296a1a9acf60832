//! `nerode convert X`.

use clap::Args;
use serde_json::json;

use super::operand::{self, AlphabetFlag, Setting};
use super::{Common, Status, keyword, print, show, show_aside, warn};
use crate::language::construct::Method;
use crate::language::construct::route::{Conversion, Stage, Target};
use crate::model::phrase::visible;
use crate::model::{Code, Diagnostic, Form};
use crate::questions::language::refusal;
use crate::report::export::{self, Format};
use crate::report::screen::BOLD;
use crate::report::working::{self, Room, render};
use crate::report::{self};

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
    let (reading, _) = setting.single(&arguments.language)?;
    let (given, mut diagnostics) = (reading.language, reading.diagnostics);
    let (format, mut budget) = (arguments.format, setting.limits.budget());
    let room = Room::for_budget(&budget);
    let mut conversion = Conversion::of(given.clone());
    let options = setting.options(None);
    conversion.conventions = (
        options.stack_start.map_or(conversion.conventions.0, str::to_owned),
        options.accept_by.unwrap_or(conversion.conventions.1),
    );
    let mut refused = arguments.method.map_or(Ok(()), |method| conversion.apply(method, &mut budget));
    let needs_automaton = matches!(format, Format::Table | Format::Dot | Format::Tikz | Format::Svg);
    let target = arguments.to.or(match conversion.result.form {
        Form::Description(_) => Some(Target::MinDfa),
        Form::Grammar(_) | Form::Regex(_) if needs_automaton && arguments.method.is_none() => Some(Target::Nfa),
        _ => None,
    });
    if let (Ok(()), Some(target)) = (refused, target) {
        refused = if arguments.explain {
            conversion.reach_with_working(target, &mut budget)
        } else {
            conversion.reach(target, false, &mut budget)
        };
    }
    let Conversion { stages, result, .. } = conversion;
    refused.map_err(|refusal| refusal::explain(refusal, &result))?;
    let caveat = |stage: &Stage| {
        if let Stage::Method(method, own) = stage {
            working::caveat(own, &result.alphabet).map(|text| (*method, text))
        } else {
            None
        }
    };
    if let Some((method, text)) =
        stages.last().and_then(caveat).filter(|_| arguments.method.is_some() && !arguments.explain)
    {
        diagnostics.push(Diagnostic::note(
            if method == Method::Window { Code::NotMinimal } else { Code::Nondeterministic },
            text,
        ));
    }
    let steps = if arguments.explain { working::steps(&stages, &result.alphabet, room) } else { Vec::new() };
    let output = export::written(format, &given, &steps, &result)?;
    if common.json || format == Format::Json {
        let alphabet: Vec<&str> = result.alphabet.names().collect();
        let object = json!({ "kind": result.form.kind(), "alphabet": alphabet, "method": arguments.method, "result": output, "steps": steps, "diagnostics": diagnostics });
        return Ok(print(&report::json(&object)).map(|()| true)?);
    }
    warn(&diagnostics);
    match format {
        _ if !arguments.explain => {}
        Format::Markdown | Format::Latex => {}
        Format::Text | Format::Table => show(render::text(&given, &steps).gap().line(BOLD, "Result"))?,
        _ => show_aside(render::text(&given, &steps).gap()),
    }
    // A name may hold a control character, which must not reach a terminal.
    print(
        &output
            .split_inclusive(['\n', '\t'])
            .flat_map(|piece| {
                let body = piece.trim_end_matches(['\n', '\t']);
                [visible(body), piece[body.len()..].into()]
            })
            .collect::<String>(),
    )?;
    Ok(true)
}
