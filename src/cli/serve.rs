//! `nerode serve`.

use std::path::Path;

use clap::Args;
use serde_json::json;

use super::common::Common;
use super::output::print;
use super::status::{Exit, Status};
use crate::report;
use crate::serve::{Desk, Server};

#[derive(Args)]
pub struct Arguments {
    /// The port on this computer, or 0 for any that is free
    #[arg(long, value_name = "N", default_value_t = 8958)]
    port: u16,
    /// Show only these exercises, or folders of exercises
    #[arg(long, value_name = "ID|FOLDER", value_delimiter = ',')]
    only: Vec<String>,
}

pub fn run(arguments: &Arguments, common: &Common) -> Status {
    let desk = Desk::new(common.course()?, &arguments.only, Path::new("."), common.flags())?;
    let server = Server::bind(arguments.port)?;
    let url = server.url();
    if common.json {
        print(&report::json(&json!({ "url": url })))?;
    } else {
        print(&format!("Open {url} in your browser.\nAnswers are saved under this folder. Press Ctrl-C to stop.\n"))?;
    }
    server.run(desk, common.threads())?;
    Ok(Exit::Success)
}
