//! `nerode pack --for TARGET --out PATH`.

use std::path::{Path, PathBuf};

use clap::Args;

use super::{Common, Status, keyword, show, usage, warn};
use crate::course::MANIFEST;
use crate::model::phrase::count;
use crate::model::{Diagnostic, keywords};
use crate::regular::fingerprint::digest;
use crate::report::folder;
use crate::report::pack::{platforms, students};
use crate::report::screen::{PLAIN, Screen};
use crate::syntax::decode;

keywords! {
    Recipient {
        Students = "students",
        Gradescope = "gradescope",
        PrairieLearn = "prairielearn",
    }
}

#[derive(Args)]
pub struct Arguments {
    /// Who receives it
    #[arg(long = "for", value_name = "TARGET", value_parser = keyword::<Recipient>())]
    recipient: Recipient,
    /// The folder to write; for Gradescope, the zip file
    #[arg(long, value_name = "PATH")]
    out: PathBuf,
    /// For students: carry only a salted hash of each language, so that hints are not possible
    #[arg(long)]
    sealed: bool,
    /// For a platform: the nerode executable to carry [default: this one]
    #[arg(long, value_name = "FILE")]
    binary: Option<PathBuf>,
    /// For PrairieLearn: the container image to grade in
    #[arg(long, value_name = "NAME", default_value = "ubuntu:22.04")]
    image: String,
    /// Pack only these exercises, or folders of exercises
    #[arg(long, value_name = "ID|FOLDER", value_delimiter = ',')]
    only: Vec<String>,
}

pub fn run(arguments: &Arguments, common: &Common) -> Status {
    let (course, out) = (common.course()?, &arguments.out);
    let (exercises, _) = course.load_for_grading(&course.select(&course.list()?, &arguments.only)?)?;
    let mut packed = exercises.len();
    let next = match arguments.recipient {
        Recipient::Students if arguments.binary.is_some() => {
            return Err(usage("`--binary` is for a platform's bundle").into());
        }
        Recipient::Students => {
            let is_among_exercises =
                std::path::absolute(out).is_ok_and(|out| out.starts_with(&course.exercises_folder));
            if (out.join(MANIFEST).exists() && !folder::was_written(out, MANIFEST)) || is_among_exercises {
                return Err(usage(format!("`{}` is part of a course, which the pack would overwrite", out.display()))
                    .help("name a new folder")
                    .into());
            }
            let salt = arguments.sealed.then(salt).transpose()?;
            let mut pack = students::pack(&course, &exercises, salt.as_deref());
            packed = pack.starters.len();
            pack.files.extend(
                pack.starters
                    .into_iter()
                    .filter(|starter| !out.join(&starter.name).exists() || folder::was_written(out, &starter.name)),
            );
            warn(&folder::write_folder(out, &pack.files)?);
            warn(&pack.warnings);
            "Students run `nerode check` or `nerode serve` in it."
        }
        _ if arguments.sealed => {
            return Err(
                usage("`--sealed` is for a students' pack; a platform's bundle is not shown to students").into()
            );
        }
        Recipient::Gradescope => {
            folder::write_file(
                out,
                &platforms::gradescope(&course, &exercises, binary(arguments.binary.as_deref())?)?,
            )?;
            "Upload it as the assignment's autograder."
        }
        Recipient::PrairieLearn => {
            let binary = binary(arguments.binary.as_deref())?;
            warn(&folder::write_folder(out, &platforms::prairielearn(&course, &exercises, binary, &arguments.image)?)?);
            "Copy its two folders into the PrairieLearn course."
        }
    };
    show(
        Screen::default().line(PLAIN, &format!("Packed {} into {}. {next}", count(packed, "exercise"), out.display())),
    )?;
    Ok(true)
}

fn salt() -> Result<String, Diagnostic> {
    let mut bytes = [0; 16];
    getrandom::fill(&mut bytes).map_err(|error| usage(format!("cannot get a random salt: {error}")))?;
    Ok(digest(&bytes)[..32].to_owned())
}

fn binary(named: Option<&Path>) -> Result<Vec<u8>, Diagnostic> {
    let path = named
        .map_or_else(std::env::current_exe, |path| Ok(path.to_path_buf()))
        .map_err(|error| decode::unreadable("nerode", &error))?;
    let bytes = std::fs::read(&path).map_err(|error| decode::unreadable(&path.display().to_string(), &error))?;
    warn(platforms::may_not_run(&bytes).as_slice());
    Ok(bytes)
}
