//! Bundles that grade on Gradescope and PrairieLearn: a binary, the course, and scripts.

use maud::html;
use serde_json::json;

use crate::course::{Course, Exercise, MANIFEST};
use crate::model::{Code, Diagnostic};
use crate::regular::fingerprint::digest;
use crate::report::folder::{self, File};
use crate::report::html::finding;
use crate::syntax::decode;

const STATIC_BUILD: &str =
    "RUSTFLAGS=\"-C target-feature=+crt-static\" cargo build --release --target x86_64-unknown-linux-gnu";

/// A warning, unless `binary` is a statically linked program for Linux on x86-64.
pub fn may_not_run(binary: &[u8]) -> Option<Diagnostic> {
    const X86_64: usize = 62;
    const INTERPRETER: usize = 3;
    let number = |at: usize, len: usize| {
        Some(
            binary
                .get(at..at.checked_add(len)?)?
                .iter()
                .rev()
                .fold(0_usize, |number, &byte| number << 8 | usize::from(byte)),
        )
    };
    let has_interpreter = || {
        let (table, size) = (number(32, 4)?, number(54, 2)?);
        Some((0..number(56, 2)?).any(|index| number(table + index * size, 4) == Some(INTERPRETER)))
    };
    let reason = match has_interpreter() {
        _ if !binary.starts_with(b"\x7fELF\x02") || number(18, 2) != Some(X86_64) => {
            "is not a program for Linux on x86-64"
        }
        Some(false) => return None,
        _ => "is linked dynamically",
    };
    let warning =
        Diagnostic::warning(Code::Binary, format!("the binary {reason}, so it may not run on the platform's image"));
    Some(
        warning
            .help(format!("on Linux, in Nerode's source, run `{STATIC_BUILD}`, and pass the result with `--binary`")),
    )
}

/// `grader.toml` with the exercises and the files that they name, under `course/`.
fn course_files(course: &Course, exercises: &[Exercise]) -> Result<Vec<File>, Diagnostic> {
    let root = course.root.canonicalize().map_err(|error| decode::unreadable(MANIFEST, &error))?;
    let paths = exercises
        .iter()
        .flat_map(|exercise| std::iter::once(&exercise.path).chain(&exercise.named_files))
        .cloned()
        .chain([root.join(MANIFEST)]);
    let mut files = Vec::new();
    for path in paths {
        let unreadable = |error| decode::unreadable(&course.show(&path), &error);
        let real = path
            .parent()
            .unwrap_or(&root)
            .canonicalize()
            .map_err(unreadable)?
            .join(path.file_name().unwrap_or_default());
        let outside = |_| {
            Diagnostic::error(
                Code::NotPacked,
                format!("`{}` is outside the course's folder, so it cannot be packed", course.show(&path)),
            )
            .help("move it into the course")
        };
        let name =
            format!("course/{}", real.strip_prefix(&root).map_err(outside)?.to_string_lossy().replace('\\', "/"));
        if !files.iter().any(|file: &File| file.name == name) {
            let content = std::fs::read(&real).map_err(unreadable)?;
            files.push(File::new(name, if real == root.join(MANIFEST) { without_overrides(content) } else { content }));
        }
    }
    Ok(files)
}

/// Overrides name students and stay with the instructor, so a bundle must not refer to them.
fn without_overrides(manifest: Vec<u8>) -> Vec<u8> {
    let decoded = decode::decode(manifest.clone(), MANIFEST).ok();
    let table = decoded.and_then(|decoded| decoded.source.text.parse::<toml::Table>().ok());
    table.and_then(|mut table| table.remove("overrides").map(|_| table.to_string().into_bytes())).unwrap_or(manifest)
}

fn script(name: &str, template: &str, [root, home, submission, arguments]: [&str; 4]) -> File {
    let blanks = [
        ("@ROOT@", root),
        ("@HOME@", home),
        ("@SUBMISSION@", submission),
        ("@STATIC@", STATIC_BUILD),
        ("@ARGUMENTS@", arguments),
    ];
    // A checkout on Windows may have changed the template's line ends.
    File::program(
        name,
        blanks.iter().fold(template.replace('\r', ""), |text, (blank, value)| text.replace(blank, value)),
    )
}

pub fn gradescope(course: &Course, exercises: &[Exercise], binary: Vec<u8>) -> Result<Vec<u8>, Diagnostic> {
    let layout = ["/autograder", "source", "submission", "--gradescope"];
    let scripts = [
        script("setup.sh", include_str!("scripts/setup.sh"), layout),
        script("run_autograder", include_str!("scripts/run.sh"), layout),
    ];
    Ok(folder::zip(
        &[scripts.to_vec(), vec![File::program("nerode", binary)], course_files(course, exercises)?].concat(),
    ))
}

/// Files to copy into a PrairieLearn course: one question for each exercise.
pub fn prairielearn(
    course: &Course,
    exercises: &[Exercise],
    binary: Vec<u8>,
    image: &str,
) -> Result<Vec<File>, Diagnostic> {
    const HOME: &str = "serverFilesCourse/nerode";
    let mut files = course_files(course, exercises)?;
    files.extend([
        File::program("nerode", binary),
        script("setup.sh", include_str!("scripts/setup.sh"), ["/grade", HOME, "", ""]),
    ]);
    files.iter_mut().for_each(|file| file.name = format!("{HOME}/{}", file.name));
    for exercise in exercises {
        let (id, stem) = (&exercise.id, exercise.id.rsplit('/').next().unwrap_or_default());
        let hash = digest(format!("{:?} {id}", course.name).as_bytes());
        let info = json!({
            "uuid": format!("{}-{}-4{}-8{}-{}", &hash[..8], &hash[8..12], &hash[12..15], &hash[15..18], &hash[18..30]),
            "title": exercise.title.as_ref().unwrap_or(id),
            "topic": "Formal languages",
            "type": "v3",
            "singleVariant": true,
            "gradingMethod": "External",
            "externalGradingOptions": { "enabled": true, "image": image, "serverFilesCourse": ["nerode/"], "entrypoint": "/grade/tests/run.sh" },
        });
        let question = html! {
            pl-question-panel { (finding::task(exercise)) pl-file-editor file-name={ (stem) ".txt" } {} }
            pl-submission-panel { pl-external-grader-results {} pl-file-preview {} }
        };
        let arguments = format!("--only='{}' --prairielearn", id.replace('\'', "'\\''"));
        files.extend([
            File::new(format!("questions/{id}/info.json"), crate::report::json(&info)),
            // The page is a Mustache template, in which `{{` would start a tag.
            File::new(format!("questions/{id}/question.html"), question.into_string().replace('{', "&#123;") + "\n"),
            script(
                &format!("questions/{id}/tests/run.sh"),
                include_str!("scripts/run.sh"),
                ["/grade", HOME, "student", &arguments],
            ),
        ]);
    }
    Ok(files)
}
