//! `nerode completions`, `nerode man` and `nerode schema`: files made from the code itself.

use clap::CommandFactory;
use clap_complete::Shell;

use super::{Cli, Status, print};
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

pub fn completions(shell: Shell) -> Status {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "nerode", &mut script);
    Ok(print(&String::from_utf8_lossy(&script)).map(|()| true)?)
}

/// One page, with each command's own options after the common ones.
pub fn man() -> Status {
    let (mut command, mut page) = (Cli::command(), Vec::new());
    command.build();
    let top = clap_mangen::Man::new(command.clone());
    let written = [
        clap_mangen::Man::render_title,
        clap_mangen::Man::render_name_section,
        clap_mangen::Man::render_synopsis_section,
        clap_mangen::Man::render_options_section,
    ];
    written.iter().for_each(|section| section(&top, &mut page).expect("writing to memory succeeds"));
    let mut page = String::from_utf8_lossy(&page).into_owned();
    for own in command.get_subcommands().filter(|own| own.get_name() != "help") {
        let mut options = Vec::new();
        clap_mangen::Man::new(
            own.clone().mut_args(|argument| if argument.is_global_set() { argument.hide(true) } else { argument }),
        )
        .render_options_section(&mut options)
        .expect("writing to memory succeeds");
        page +=
            &format!(".SH \"NERODE {}\"\n{}.\n", own.get_name().to_uppercase(), own.get_about().unwrap_or_default());
        page += &String::from_utf8_lossy(&options).replace(".SH OPTIONS\n", "").replace(".SH ", ".SS ");
    }
    Ok(print(&page).map(|()| true)?)
}

pub fn schema(subject: Subject) -> Status {
    let schema = match subject {
        Subject::Course => schema::course(),
        Subject::Exercise => schema::exercise(),
        Subject::Overrides => schema::overrides(),
        Subject::Results => schemars::generate::SchemaSettings::default()
            .for_serialize()
            .into_generator()
            .into_root_schema_for::<Results>()
            .to_value(),
    };
    Ok(print(&report::json(&schema)).map(|()| true)?)
}
