//! Reads exercises: the keys that all of them have, and then, by its kind, each one's question.

use std::path::PathBuf;

use rayon::prelude::*;

use super::listing::Listed;
use super::manifest::{Course, MANIFEST};
use crate::exercise::key::{AnyKey, names};
use crate::exercise::lookup::{Keys, TomlFile};
use crate::exercise::terms::{self, FEEDBACK, FILES, LIKELY_CORRECT, MAX_FEEDBACK, POINTS, PROMPT, TITLE};
use crate::exercise::{Exercise, Level, Setting};
use crate::model::phrase::{self, code};
use crate::model::{Diagnostic, Limits};
use crate::questions;

/// What came of reading one file.
#[derive(Default)]
struct Loaded {
    /// `None` if any of the problems is an error.
    exercise: Option<Exercise>,
    problems: Vec<Diagnostic>,
    /// The files that its keys name, which are known even if it has an error.
    named_files: Vec<PathBuf>,
}

/// The faults in `[defaults]`, each with the exercises in which it showed.
#[derive(Default)]
struct InDefaults<'a>(Vec<(Diagnostic, Vec<&'a str>)>);

impl<'a> InDefaults<'a> {
    const MOST_NAMED: usize = 3;

    fn add(&mut self, problem: Diagnostic, id: &'a str) {
        match self.0.iter_mut().find(|(known, _)| *known == problem) {
            Some((_, ids)) => ids.push(id),
            None => self.0.push((problem, vec![id])),
        }
    }

    /// Each fault once. A default that suits some of the `exercises` says which it does not suit.
    fn finish(self, exercises: usize) -> Vec<Diagnostic> {
        let mut problems = Vec::new();
        for (mut problem, ids) in self.0 {
            if ids.len() < exercises {
                let ids: Vec<String> = ids.into_iter().map(code).collect();
                problem.message += &format!(" (in {})", phrase::list_up_to(Self::MOST_NAMED, ids, "and"));
            }
            problems.push(problem);
        }
        problems
    }
}

impl Course {
    /// The exercises and any warnings; or the errors, since no grading may rest on a faulty course.
    pub fn load_for_grading(&self, listed: &[Listed]) -> Result<(Vec<Exercise>, Vec<Diagnostic>), Vec<Diagnostic>> {
        let (exercises, mut problems) = self.load(listed);
        if problems.iter().any(Diagnostic::is_error) {
            problems.retain(Diagnostic::is_error);
            return Err(problems);
        }
        Ok((exercises, problems))
    }

    /// Reads and compiles exercises in parallel. Those with an error are left out, and the
    /// diagnostics hold every problem found, the course's own first.
    pub fn load(&self, listed: &[Listed]) -> (Vec<Exercise>, Vec<Diagnostic>) {
        let all: Vec<Loaded> = listed.par_iter().map(|listed| self.load_one(listed)).collect();
        let named_files = all.iter().flat_map(|loaded| &loaded.named_files);
        let named_files: Vec<PathBuf> = named_files.filter_map(|path| path.canonicalize().ok()).collect();

        let mut exercises = Vec::new();
        let mut in_defaults = InDefaults::default();
        let mut in_exercises = Vec::new();
        let mut count = 0;
        for (loaded, listed) in all.into_iter().zip(listed) {
            // A TOML file that an exercise names as its reference is not a faulty exercise itself.
            if loaded.exercise.is_none() && listed.path.canonicalize().is_ok_and(|path| named_files.contains(&path)) {
                continue;
            }
            count += 1;
            exercises.extend(loaded.exercise);
            for problem in loaded.problems {
                if problem.file.as_deref() != Some(MANIFEST) {
                    in_exercises.push(problem);
                } else if !self.problems.contains(&problem) {
                    in_defaults.add(problem, &listed.id);
                }
            }
        }
        (exercises, [self.problems.clone(), in_defaults.finish(count), in_exercises].concat())
    }

    /// What `nerode lint` adds to loading: the `problems` are taken strictly, and each question checks itself.
    pub fn lint(&self, exercises: &[Exercise], problems: &mut Vec<Diagnostic>) {
        for problem in problems.iter_mut() {
            problem.harden();
        }
        let found: Vec<_> = exercises.par_iter().map(|exercise| exercise.question.lint(&self.limits)).collect();
        for (exercise, faults) in exercises.iter().zip(found) {
            let file = self.show(&exercise.path);
            problems.extend(faults.into_iter().map(|fault| fault.in_file(&file)));
        }
    }

    fn load_one(&self, listed: &Listed) -> Loaded {
        let limits = self.limits.for_course_files();
        let mut warnings = Vec::new();
        let file = match TomlFile::read(&listed.path, &self.show(&listed.path), &limits, &mut warnings) {
            Ok(file) => file,
            Err(error) => return Loaded { problems: vec![error], ..Loaded::default() },
        };

        let mut keys = Keys::new(&file, Some(&self.defaults));
        keys.problems = warnings;
        let mut named_files = Vec::new();
        let mut exercise = self.read(listed, &limits, &mut keys, &mut named_files);
        if keys.has_errors() {
            exercise = None;
        }
        keys.problems.sort_by_key(|problem| (problem.file.clone(), problem.line()));
        Loaded { exercise, problems: keys.problems, named_files }
    }

    fn read(
        &self,
        listed: &Listed,
        limits: &Limits,
        keys: &mut Keys<'_>,
        named_files: &mut Vec<PathBuf>,
    ) -> Option<Exercise> {
        let (answer, kind) = questions::choose(keys);
        // With a fault in `answer`, any kind may have been meant.
        let known = if keys.has_errors() { questions::all_keys() } else { [terms::KEYS, kind.keys].concat() };
        keys.expect_only(names(&known), "an exercise", &|name| advice_on_unknown_key(name, &known, answer));

        let title = keys.get(&TITLE);
        let prompt = keys.get(&PROMPT);
        let points = keys.get(&POINTS).unwrap_or(1.0);
        let likely_correct = keys.get(&LIKELY_CORRECT).unwrap_or(1.0);
        let feedback = self.feedback(keys);
        let files = keys.get(&FILES).unwrap_or_default();

        let folder = listed.path.parent()?;
        let mut setting = Setting {
            id: &listed.id,
            answer,
            points,
            flags: self.flags,
            limits,
            root: &self.root,
            folder,
            named_files,
        };
        let question = (kind.load)(keys, &mut setting)?;

        Some(Exercise {
            id: listed.id.clone(),
            path: listed.path.clone(),
            title,
            prompt: prompt.or_else(|| question.default_prompt()),
            answer,
            points,
            likely_correct,
            feedback,
            files,
            named_files: named_files.clone(),
            question,
        })
    }

    /// `--feedback` stands over the exercise's level, but not over its ceiling, on which packs rely.
    fn feedback(&self, keys: &mut Keys<'_>) -> Level {
        let written = keys.get(&FEEDBACK).unwrap_or(Level::Hint);
        let ceiling = keys.get(&MAX_FEEDBACK).unwrap_or(Level::Solution);
        self.flags.feedback.unwrap_or(written).min(ceiling)
    }
}

/// For a key that is spelt rightly, but stands in the wrong place or in the wrong kind of exercise.
fn advice_on_unknown_key(name: &str, known: &[&dyn AnyKey], answer: &str) -> Option<String> {
    if let Some(section) = known.iter().find(|key| key.inner_names().contains(&name)) {
        return Some(format!("this key belongs under `[{}]`", section.name()));
    }
    if names(&questions::all_keys()).contains(&name) {
        return Some(format!("it does not apply where `answer` is {}", code(answer)));
    }
    None
}
