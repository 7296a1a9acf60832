//! Files to copy into a PrairieLearn course: the grader, and one question for each exercise.

use std::collections::HashSet;

use maud::html;
use serde_json::json;

use super::binary::Binary;
use super::scripts::Site;
use super::trial::{self, Trial};
use super::{Bundle, course_copy};
use crate::class::matching::{Match, Matcher};
use crate::course::{Course, Listed};
use crate::exercise::Exercise;
use crate::model::phrase::code;
use crate::model::{Code, Diagnostic};
use crate::regular::fingerprint::digest;
use crate::report::folder::{self, File};
use crate::report::html::finding;
use crate::report::platform::autograders;

const SITE: Site = Site {
    root: "/grade",
    home: "serverFilesCourse/nerode",
    submission: "student",
    flag: "--prairielearn",
    failure: autograders::prairielearn_failure,
};

pub fn pack(course: &Course, exercises: &[Exercise], binary: &Binary, image: &str) -> Result<Bundle, Vec<Diagnostic>> {
    let all = course.list()?;
    let questions = questions(&all, exercises);
    let setup = format!("{}/setup.sh", SITE.home);
    let mut files = course_copy::files(course, exercises, &format!("{}/course", SITE.home))?;
    files.push(File::program(&format!("{}/nerode", SITE.home), binary.bytes.clone()));
    files.push(SITE.setup_script(&setup));
    for question in &questions {
        files.extend([question.info(course, image), question.page(), question.script(&all)]);
    }
    let mut warnings: Vec<Diagnostic> = questions.iter().filter_map(Question::note_if_moved).collect();

    let trial = Trial::lay_out("", &files)?;
    trial.check_spelling(&files)?;
    trial.lint(&SITE, exercises)?;
    if let Some(obstacle) = trial.obstacle(&SITE, binary)? {
        warnings.push(obstacle);
        return Ok(Bundle { files, warnings, was_run: false });
    }
    trial.run(&setup)?;
    for question in &questions {
        question.grade_empty_language(&trial)?;
    }
    Ok(Bundle { files, warnings, was_run: true })
}

struct Question<'a> {
    exercise: &'a Exercise,
    /// Its folder under `questions/`, by which an assessment names it.
    qid: String,
}

/// PrairieLearn seeks no question inside another, so `q1/b` becomes `q1-b` if there is a `q1`.
///
/// The names depend on `all` of the course, so that packing a part of it gives the same ones.
/// Case is ignored, as it is where many instructors keep their PrairieLearn course.
fn questions<'a>(all: &[Listed], exercises: &'a [Exercise]) -> Vec<Question<'a>> {
    let ids: HashSet<String> = all.iter().map(|listed| listed.id.to_lowercase()).collect();
    // A new name must be neither a question's nor that of a folder of questions.
    let mut taken = ids.clone();
    for id in &ids {
        taken.extend(folders_of(id).map(str::to_owned));
    }

    let mut questions = Vec::new();
    for Listed { id, .. } in all {
        let qid = match folders_of(id).find(|outer| ids.contains(&outer.to_lowercase())) {
            Some(outer) => {
                let flat = format!("{outer}{}", id[outer.len()..].replace('/', "-"));
                folder::claim(&flat, &mut taken)
            }
            None => id.clone(),
        };
        if let Some(exercise) = exercises.iter().find(|exercise| exercise.id == *id) {
            questions.push(Question { exercise, qid });
        }
    }
    questions
}

/// `a` and `a/b`, for `a/b/c`.
fn folders_of(id: &str) -> impl Iterator<Item = &str> {
    id.match_indices('/').map(|(at, _)| &id[..at])
}

/// It has the shape of a random UUID, but packing again gives the same one.
fn uuid(course: &Course, id: &str) -> String {
    let hash = digest(format!("{:?} {id}", course.name).as_bytes());
    format!("{}-{}-4{}-8{}-{}", &hash[..8], &hash[8..12], &hash[12..15], &hash[15..18], &hash[18..30])
}

impl Question<'_> {
    fn path(&self, name: &str) -> String {
        format!("questions/{}/{name}", self.qid)
    }

    /// The name under which the question's editor hands the answer in.
    fn answer_file(&self) -> String {
        format!("{}.txt", self.exercise.id.rsplit('/').next().unwrap_or_default())
    }

    fn info(&self, course: &Course, image: &str) -> File {
        let id = &self.exercise.id;
        let info = json!({
            "uuid": uuid(course, id),
            "title": self.exercise.title.as_ref().unwrap_or(id),
            "topic": "Formal languages",
            "type": "v3",
            "singleVariant": true,
            "gradingMethod": "External",
            "externalGradingOptions": {
                "image": image,
                "serverFilesCourse": ["nerode/"],
                "entrypoint": "/grade/tests/run.sh",
            },
        });
        File::new(self.path("info.json"), crate::report::json(&info))
    }

    fn page(&self) -> File {
        // Without the class, text between two `$`, a usual end marker, would be typeset as mathematics.
        let page = html! {
            pl-question-panel {
                div.mathjax_ignore {
                    (finding::task(self.exercise))
                    pl-file-editor file-name=(self.answer_file()) {}
                }
            }
            pl-submission-panel {
                div.mathjax_ignore {
                    pl-external-grader-results {}
                    pl-file-preview {}
                }
            }
        };
        // The page is a Mustache template, in which `{{` would start a tag.
        File::new(self.path("question.html"), page.into_string().replace('{', "&#123;") + "\n")
    }

    fn script(&self, all: &[Listed]) -> File {
        // The bare id would also select a folder of that name.
        let mut operands = vec![format!("{}.toml", self.exercise.id)];
        // By its name alone, `q1.txt` would answer `q1/q1` rather than `q1`.
        let matcher = Matcher::new(all, std::slice::from_ref(self.exercise));
        if !matches!(matcher.find(&self.answer_file()), Match::Answers(..)) {
            operands.push(self.answer_file());
        }
        SITE.run_script(&self.path("tests/run.sh"), &operands)
    }

    fn note_if_moved(&self) -> Option<Diagnostic> {
        if self.qid == self.exercise.id {
            return None;
        }
        let id = code(&self.exercise.id);
        let qid = code(&self.qid);
        let message = format!("{id} is the question {qid}, since PrairieLearn finds no question inside another");
        Some(Diagnostic::note(Code::NotPacked, message))
    }

    /// An empty submission is not gradable, and so shows no maximum. This is the least one that does.
    fn grade_empty_language(&self, trial: &Trial) -> Result<(), Diagnostic> {
        let script = self.path("tests/run.sh");
        let results = trial.grade(&SITE, &script, &[File::new(self.answer_file(), "∅")])?;
        let has_points = trial::has_maxima(&results["tests"], "max_points", std::slice::from_ref(self.exercise));
        // Under tight limits, even this answer may be undecided or invalid.
        let is_unscored = results["format_errors"].as_array().is_some_and(|errors| errors.len() == 1);
        if has_points || is_unscored {
            return Ok(());
        }
        Err(trial::script_fault(&script, "does not grade out of its exercise's points"))
    }
}
