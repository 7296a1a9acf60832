//! A course for students: its exercises as they may see them, and a starter file for each.

use super::trial::Trial;
use crate::course::{self, Course, MANIFEST};
use crate::exercise::{Exercise, PackRequest, STARTER_LINE, terms};
use crate::model::{Code, Diagnostic};
use crate::report::feedback;
use crate::report::folder::File;
use crate::syntax::write;

pub struct Pack<'a> {
    /// Those that could be packed.
    pub exercises: Vec<&'a Exercise>,
    pub files: Vec<File>,
    /// These are not to replace what a student has written.
    pub starters: Vec<File>,
    pub warnings: Vec<Diagnostic>,
}

impl Pack<'_> {
    /// Checks that the pack loads, with the exercises that it claims.
    pub fn try_out(&self) -> Result<(), Vec<Diagnostic>> {
        if self.exercises.is_empty() {
            return Err(Diagnostic::error(Code::NotPacked, "every exercise is left out, so nothing was written").into());
        }
        Trial::lay_out("", &self.files)?.load("", &self.exercises)?;
        Ok(())
    }
}

const README: &str = "\
Write each answer in its file under `answers/`, or save it there from JFLAP under the same name.

    nerode check              # check every answer
    nerode check EXERCISE     # check one, and see its prompt
    nerode check --watch      # check again whenever a file is saved
    nerode serve              # draw and check answers in your browser

A check here is advice. Your grade comes from your instructor's own copy of the exercises.
";

/// With a `salt`, the pack is sealed.
pub fn pack<'a>(course: &Course, exercises: &'a [Exercise], salt: Option<&str>) -> Pack<'a> {
    let name = course.name.as_deref().unwrap_or("Exercises");
    let manifest = File::new(MANIFEST, course::for_students(name, &course.limits).to_string());
    let readme = File::new("README.md", format!("# {name}\n\n{README}"));
    let mut pack =
        Pack { exercises: Vec::new(), files: vec![manifest, readme], starters: Vec::new(), warnings: Vec::new() };

    for exercise in exercises {
        let request = PackRequest { salt, level: exercise.feedback, limits: &course.limits };
        let Some(question) = exercise.question.pack(&request, &mut pack.warnings) else { continue };
        let mut keys = terms::packed(exercise);
        keys.extend(question);
        pack.files.push(File::new(format!("exercises/{}.toml", exercise.id), keys.to_string()));
        pack.starters.push(File::new(format!("answers/{}.txt", exercise.id), starter(exercise)));
        pack.exercises.push(exercise);
    }
    pack
}

/// The task, as comments.
fn starter(exercise: &Exercise) -> String {
    let statement = exercise.question.statement();
    // With every comment mark taken by the alphabet, the file can say nothing.
    let Some(mark) = write::comment_marks(statement.alphabet).next() else { return String::new() };

    let mut lines = Vec::new();
    for text in exercise.title.iter().chain(&exercise.prompt) {
        lines.extend(text.lines().map(str::to_owned));
    }
    if let Some(given) = statement.given_to_show() {
        lines.extend(feedback::given(given).lines().map(|line| format!("    {line}")));
    }
    lines.extend(statement.remarks.iter().map(ToString::to_string));
    if let Some(alphabet) = statement.alphabet {
        lines.push(format!("Alphabet: {}", Vec::from_iter(alphabet.names()).join(", ")));
    }
    lines.extend(feedback::examples(&statement));
    lines.push(String::new());
    lines.push(format!("{STARTER_LINE}, with {}.", statement.how_to_write));

    let mut text = String::new();
    for line in lines {
        text += format!("{mark} {line}").trim_end();
        text += "\n";
    }
    text + "\n"
}
