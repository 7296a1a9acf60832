//! `nerode completions`, `nerode man` and `nerode schema`: files made from the code itself.

use std::io;

use clap::{Arg, Command};
use clap_complete::Shell;
use clap_mangen::Man;
use schemars::generate::SchemaSettings;
use serde_json::Value;

use super::output::print;
use super::status::{Exit, Status};
use crate::course::schema;
use crate::grade::Results;
use crate::model::keywords;
use crate::report;

keywords! {
    Subject {
        Course = "course",
        Exercise = "exercise",
        Overrides = "overrides",
        Results = "results",
    }
}

const IN_MEMORY: &str = "writing to memory succeeds";

pub fn completions(shell: Shell, mut nerode: Command) -> Status {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut nerode, "nerode", &mut script);
    print(&String::from_utf8_lossy(&script))?;
    Ok(Exit::Success)
}

/// One page, with each command's options after the common ones.
pub fn man(mut nerode: Command) -> Status {
    nerode.build();
    let mut page = man_opening(&nerode).expect(IN_MEMORY);
    for command in nerode.get_subcommands() {
        if command.get_name() != "help" {
            page += &man_section(command).expect(IN_MEMORY);
        }
    }
    print(&page)?;
    Ok(Exit::Success)
}

fn man_opening(nerode: &Command) -> io::Result<String> {
    let man = Man::new(nerode.clone());
    let mut roff = Vec::new();
    man.render_title(&mut roff)?;
    man.render_name_section(&mut roff)?;
    man.render_synopsis_section(&mut roff)?;
    man.render_options_section(&mut roff)?;
    Ok(String::from_utf8_lossy(&roff).into_owned())
}

fn man_section(command: &Command) -> io::Result<String> {
    let mut roff = Vec::new();
    Man::new(command.clone().mut_args(hide_if_common)).render_options_section(&mut roff)?;
    // They were rendered as sections of a page, and here are within the command's section.
    let options = String::from_utf8_lossy(&roff).replace(".SH OPTIONS\n", "").replace(".SH ", ".SS ");

    let name = command.get_name().to_uppercase();
    let about = command.get_about().unwrap_or_default();
    Ok(format!(".SH \"NERODE {name}\"\n{about}.\n{options}"))
}

fn hide_if_common(argument: Arg) -> Arg {
    if argument.is_global_set() { argument.hide(true) } else { argument }
}

pub fn schema(subject: Subject) -> Status {
    let schema = match subject {
        Subject::Course => schema::course(),
        Subject::Exercise => schema::exercise(),
        Subject::Overrides => schema::overrides(),
        Subject::Results => results_schema(),
    };
    print(&report::json(&schema))?;
    Ok(Exit::Success)
}

fn results_schema() -> Value {
    let generator = SchemaSettings::default().for_serialize().into_generator();
    generator.into_root_schema_for::<Results>().to_value()
}
