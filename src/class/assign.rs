//! Gives each of a student's files to its exercise, and settles it when two compete.
//!
//! Names decide, never dates on disk or how well a file would score, so the choice is the
//! same on every machine and handing in several guesses gains nothing.

use super::bundle::{Bundle, Handed};
use super::crowding::{self, Crowding};
use super::entry::{Content, Entry};
use super::matching::{Match, Matcher};
use super::rank::Rank;
use super::student::Student;
use super::submission::{Answer, Rival, Submission, Unmatched};
use super::{stray, typed};
use crate::course::Course;
use crate::model::phrase::{self, code};
use crate::model::{Code, Diagnostic, Doubt, Limit};
use crate::syntax::read::toml_answer;

/// Each look for an empty file is a read, and no one hands in more than a few in good faith.
const MOST_RIVALS_READ: usize = 20;
/// The rest get no note on the answer, but are still listed as unmatched.
const MOST_RIVALS_NOTED: usize = 3;

/// What became of one student's files.
pub struct Assigned {
    pub submission: Submission,
    pub unmatched: Vec<Unmatched>,
    pub crowding: Crowding,
}

pub fn assign(bundle: Bundle, course: &Course, matcher: &Matcher<'_>) -> Assigned {
    let mut dealer = Dealer {
        course,
        matcher,
        answers: vec![Answer { notes: bundle.notes, ..Answer::default() }; matcher.exercises.len()],
        candidates: Vec::with_capacity(bundle.files.len()),
        unmatched: Vec::new(),
        strays: Vec::new(),
        sealed: Vec::new(),
    };
    for file in bundle.files {
        dealer.open(file);
    }
    let crowding = dealer.choose();
    // These two ask which exercises have no answer, so they come before the gaps are filled.
    dealer.list_strays(&bundle.student);
    dealer.list_superseded(&bundle.superseded);
    dealer.fill_from_sealed();

    let Dealer { answers, mut unmatched, .. } = dealer;
    for file in &mut unmatched {
        file.student = Some(bundle.student.student.clone());
    }
    // Rival files speak only against a guess that they are all one student's.
    let crowding = if bundle.is_inferred { crowding } else { Crowding::None };
    Assigned { submission: Submission { student: bundle.student, answers }, unmatched, crowding }
}

/// A file that answers an exercise.
struct Candidate {
    /// The position among the exercises being graded.
    exercise: usize,
    rank: Rank,
    file: Handed,
}

/// One student's files, as they are being dealt out.
struct Dealer<'a> {
    course: &'a Course,
    matcher: &'a Matcher<'a>,
    answers: Vec<Answer>,
    candidates: Vec<Candidate>,
    unmatched: Vec<Unmatched>,
    /// Files whose names match no exercise.
    strays: Vec<Handed>,
    /// Archives and folders that could not be opened.
    sealed: Vec<Entry>,
}

impl Dealer<'_> {
    fn open(&mut self, file: Handed) {
        if let Content::Sealed(error) = &file.entry.content {
            self.unmatched.push(Unmatched { may_hold_answer: true, ..not_graded(&file, &error.message, None) });
            self.sealed.push(file.entry);
        } else if file.is_typed {
            self.deal_typed(&file);
        } else {
            self.deal(file);
        }
    }

    fn deal_typed(&mut self, file: &Handed) {
        let sections = typed::answers(file, self.matcher, &self.course.limits);
        if sections.is_empty() {
            let reason = "it was typed in, and no line in it names an exercise; `--only` can say which it answers";
            self.unmatched.push(Unmatched { may_hold_answer: true, ..not_graded(file, reason, None) });
        }
        for section in sections {
            self.deal(section);
        }
    }

    fn deal(&mut self, file: Handed) {
        match self.matcher.find(&file.name) {
            Match::Answers(..) if is_course_file(&file, self.course) => {
                self.unmatched.push(not_graded(&file, "it is a copy of one of the course's own files", None));
            }
            Match::Answers(exercise, fit) => {
                self.candidates.push(Candidate { exercise, rank: Rank::new(&file, fit), file });
            }
            Match::Elsewhere(id) => {
                let reason = format!("it answers {}, which is not being graded", code(id));
                self.unmatched.push(not_graded(&file, reason, None));
            }
            Match::Clash(ids) => self.refuse_clash(&file, &ids),
            Match::Nothing => self.strays.push(file),
        }
    }

    fn refuse_clash(&mut self, file: &Handed, ids: &[&str]) {
        let choices = phrase::list(ids.iter().map(|id| code(id)), "or");
        let message = format!("{} could answer {choices}, so it is not graded", code(&file.name));
        let warning = Diagnostic::warning(Code::AmbiguousFile, message)
            .help("put it in a folder named as the exercise's is, or choose the exercises with `--only`");
        for (exercise, answer) in self.matcher.exercises.iter().zip(&mut self.answers) {
            if ids.contains(&exercise.id.as_str()) {
                answer.notes.push(warning.clone());
            }
        }
        let reason = format!("it could answer {choices}; `--only` can say which");
        self.unmatched.push(not_graded(file, reason, ids.first().copied()));
    }

    /// Takes the best candidate for each exercise, and returns the worst crowding among any.
    fn choose(&mut self) -> Crowding {
        let mut candidates = std::mem::take(&mut self.candidates);
        candidates.sort_by_key(|candidate| candidate.exercise);
        let mut worst = Crowding::None;
        for rivals in candidates.chunk_by_mut(|left, right| left.exercise == right.exercise) {
            if rivals.len() > 1 {
                self.put_best_first(rivals);
                self.pass_over(&rivals[1..], &rivals[0]);
                worst = worst.max(self.crowding_among(rivals));
            }
        }
        // Each exercise keeps its first candidate, which is now its best.
        for Candidate { exercise, file, .. } in candidates {
            self.answers[exercise].entry.get_or_insert(file.entry);
        }
        worst
    }

    fn put_best_first(&self, rivals: &mut [Candidate]) {
        for rival in rivals.iter_mut().take(MOST_RIVALS_READ) {
            if let Ok(bytes) = rival.file.entry.bytes(Limit::FileBytes, &self.course.limits) {
                rival.rank.is_empty = bytes.is_empty();
            }
        }
        // Of equals, the name that sorts last wins. The sort is stable, so of one name, the first listed does.
        rivals.sort_by(|left, right| left.rank.cmp(&right.rank).then_with(|| right.file.name.cmp(&left.file.name)));
    }

    /// Says why each of `others` is not graded.
    fn pass_over(&mut self, others: &[Candidate], taken: &Candidate) {
        let id = &self.matcher.exercises[taken.exercise].id;
        let answer = &mut self.answers[taken.exercise];
        for (index, other) in others.iter().enumerate() {
            let why = why_taken(taken, other);
            if index < MOST_RIVALS_NOTED {
                answer.notes.push(competing_files(taken, other, why));
            }
            let reason = format!("{} was graded instead, because {why}", code(&taken.file.name));
            self.unmatched.push(not_graded(&other.file, reason, Some(id)));
            if stray::may_hold_answer(&other.file.name) {
                let standing = other.rank.standing_beside(taken.rank);
                answer.rivals.push(Rival { entry: other.file.entry.clone(), standing });
            }
        }
    }

    fn crowding_among(&self, rivals: &[Candidate]) -> Crowding {
        let answers = rivals.iter().filter(|rival| !rival.rank.is_document && stray::may_hold_answer(&rival.file.name));
        crowding::among(answers.map(|rival| (&rival.file, rival.rank.fit)), self.matcher)
    }

    fn list_strays(&mut self, student: &Student) {
        if self.strays.is_empty() {
            return;
        }
        // What is handed in was meant for some exercise; in one's own folder, any file may lie.
        let is_handed_in = student.signed.is_some();
        let unanswered: Vec<usize> = (0..self.answers.len()).filter(|&at| self.answers[at].entry.is_none()).collect();
        for file in &self.strays {
            let may_hold_answer = stray::may_hold_answer(&file.name) && !is_course_file(file, self.course);
            let mut nearest = self.matcher.nearest_among(&file.name, &unanswered);
            if nearest.is_none() && is_handed_in && may_hold_answer {
                nearest = self.matcher.likeliest_among(&file.name, &unanswered);
            }
            if nearest.is_none() {
                nearest = self.matcher.nearest(&file.name);
            }
            let listed = not_graded(file, "its name matches no exercise", nearest);
            self.unmatched.push(Unmatched { may_hold_answer, ..listed });
        }
    }

    /// On some platforms each upload is an attempt, so a later one may have been meant to add to an earlier.
    fn list_superseded(&mut self, files: &[Handed]) {
        for file in files {
            self.unmatched.push(not_graded(file, "it is from an earlier attempt", None));
            if let Match::Answers(at, _) = self.matcher.find(&file.name)
                && self.answers[at].entry.is_none()
            {
                let message = format!("the latest attempt has no answer, but an earlier one has {}", code(&file.name));
                self.answers[at].doubt = Some(Doubt::new(Code::SeveralAttempts, message));
            }
        }
    }

    /// What could not be opened may hold the missing answers, so they are not simply missing.
    fn fill_from_sealed(&mut self) {
        let Some(sealed) = self.sealed.first() else { return };
        for answer in &mut self.answers {
            if answer.entry.is_none() {
                answer.entry = Some(Entry { path: sealed.path.trim_end_matches('/').to_owned(), ..sealed.clone() });
            }
        }
    }
}

fn why_taken(taken: &Candidate, other: &Candidate) -> &'static str {
    // Only an archive can hold two files of one path; the sections of a typed text merely share its path.
    let is_repeat = other.file.entry.path == taken.file.entry.path && other.rank == taken.rank && !other.file.is_typed;
    if is_repeat { "it was added to the archive later" } else { taken.rank.why_better_than(other.rank) }
}

fn competing_files(taken: &Candidate, other: &Candidate, why: &str) -> Diagnostic {
    let message = format!("{} is graded rather than {}, because {why}", code(&taken.file.name), code(&other.file.name));
    let diagnostic = if other.rank.is_document {
        Diagnostic::note(Code::CompetingFiles, message)
    } else {
        Diagnostic::warning(Code::CompetingFiles, message)
    };
    diagnostic.help("hand in one file for each exercise")
}

fn not_graded(file: &Handed, reason: impl Into<String>, nearest: Option<&str>) -> Unmatched {
    Unmatched::new(file.entry.path.trim_end_matches('/'), reason, nearest)
}

fn is_course_file(file: &Handed, course: &Course) -> bool {
    is_exercise(file, course) || is_unchanged_copy(file, course)
}

fn is_exercise(file: &Handed, course: &Course) -> bool {
    if !file.name.ends_with(".toml") {
        return false;
    }
    let Ok(text) = file.entry.text(&course.limits) else { return false };
    toml_answer::is_exercise(&text)
}

/// Whether a file has the place and the bytes of one that lies beside the exercises.
fn is_unchanged_copy(file: &Handed, course: &Course) -> bool {
    let Some(folder) = course.exercises_folder.file_name() else { return false };
    let Some(folder) = folder.to_str() else { return false };
    // Nearly all files end here, with nothing copied.
    if !file.entry.path.contains(folder) {
        return false;
    }
    let path = format!("/{}", file.name);
    let Some((_, within)) = path.split_once(&format!("/{folder}/")) else { return false };
    let Ok(original) = std::fs::read(course.exercises_folder.join(within)) else { return false };
    let Ok(copy) = file.entry.bytes(Limit::FileBytes, &course.limits) else { return false };
    copy == original
}
