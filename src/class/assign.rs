//! Gives each of a student's files to its exercise, and settles it when two compete.
//!
//! Names decide, never dates on disk or how well a file would score, so the choice is the
//! same on every machine and handing in several guesses gains nothing.

use std::cmp::Reverse;

use super::crowding::{self, Crowding};
use super::entry::{Content, Entry};
use super::matching::{Fit, Match, Matcher};
use super::{Answer, Bundle, Handed, Rival, Standing, Submission, Unmatched, stray, text_of, typed};
use crate::course::Course;
use crate::model::phrase::{self, code};
use crate::model::{Code, Diagnostic, Doubt, Limit};
use crate::syntax::read::toml_answer;

/// Extensions in order of preference. Any other comes after these, and documents last of all.
const ANSWER_TYPES: [&str; 9] = ["jff", "jflap", "toml", "txt", "dot", "gv", "tex", "md", "csv"];
const DOCUMENT_TYPES: [&str; 16] = [
    "pdf", "png", "jpg", "jpeg", "gif", "heic", "webp", "svg", "doc", "docx", "odt", "rtf", "pages", "html", "bak",
    "log",
];

/// Where a file stands among those for one exercise. Smaller is better; each field has its reason.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    is_empty: bool,
    is_document: bool,
    is_typed: bool,
    upload: Reverse<u64>,
    /// 0 if its path says that it is final, 2 if it says that it is a draft, and else 1.
    staleness: u8,
    fit: Fit,
    depth: usize,
    extension: usize,
}

impl Rank {
    fn new(file: &Handed, fit: Fit) -> Self {
        let extension = file.name.rsplit_once('.').map_or("", |(_, extension)| extension);
        let position = |types: &[&str]| types.iter().position(|known| known.eq_ignore_ascii_case(extension));
        let is_document = position(&DOCUMENT_TYPES).is_some() || file.name.ends_with('~');
        let extension = position(&ANSWER_TYPES).unwrap_or(ANSWER_TYPES.len());
        let says = |words: &[&str]| {
            file.name
                .split(|c: char| !c.is_alphabetic())
                .any(|word| words.iter().any(|known| known.eq_ignore_ascii_case(word)))
        };
        let staleness =
            1 + u8::from(says(&["old", "draft", "backup", "scratch"])) - u8::from(says(&["final", "latest"]));
        Self {
            is_empty: false,
            staleness,
            is_document,
            is_typed: file.typed,
            upload: Reverse(file.upload),
            fit,
            depth: file.name.matches('/').count(),
            extension,
        }
    }

    fn standing_beside(self, taken: Self) -> Standing {
        if self.is_document {
            return Standing::Document;
        }
        if self.upload > taken.upload || self.staleness > taken.staleness {
            return Standing::Earlier;
        }
        Standing::Equal
    }

    fn why_better_than(self, other: Self) -> &'static str {
        let reasons = [
            (self.is_empty != other.is_empty, "the other is empty"),
            (self.is_document != other.is_document, "the other is a document, a picture or a backup"),
            (self.is_typed != other.is_typed, "a file comes before typed text"),
            (self.upload != other.upload, "it was uploaded later"),
            (self.staleness != other.staleness, "going by their names, the other is an earlier draft"),
            (self.fit.by_name_only != other.fit.by_name_only, "it fits the exercise's `files` pattern"),
            (
                self.fit.copy.is_some()
                    && Fit { copy: other.fit.copy, ..self.fit } == other.fit
                    && self.fit != other.fit,
                "it is the later copy",
            ),
            (self.fit != other.fit, "its name is closer to the exercise's"),
            (self.depth != other.depth, "it lies higher in the folder"),
            (self.extension != other.extension, "its file type is preferred"),
        ];
        reasons.iter().find(|(differs, _)| *differs).map_or("its name sorts last", |(_, reason)| reason)
    }
}

/// A file that answers the exercise at some position.
type Candidate = (usize, Rank, Handed);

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

pub fn assign(bundle: Bundle, course: &Course, matcher: &Matcher<'_>) -> (Submission, Vec<Unmatched>, Crowding) {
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
    dealer.list_strays(bundle.student.signed.is_some());
    dealer.list_superseded(&bundle.superseded);
    dealer.fill_from_sealed();

    let Dealer { answers, mut unmatched, .. } = dealer;
    for file in &mut unmatched {
        file.student = Some(bundle.student.student.clone());
    }
    let crowding = if bundle.is_inferred { crowding } else { Crowding::None };
    (Submission { student: bundle.student, answers }, unmatched, crowding)
}

impl Dealer<'_> {
    fn open(&mut self, file: Handed) {
        if let Content::Sealed(error) = &file.entry.content {
            self.unmatched.push(Unmatched { may_hold_answer: true, ..not_graded(&file, error.message.clone(), None) });
            self.sealed.push(file.entry);
            return;
        }
        if !file.typed {
            return self.deal(file);
        }
        let sections = typed::answers(&file, self.matcher, &self.course.limits);
        if sections.is_empty() {
            let reason = "it was typed in, and no line in it names an exercise; `--only` can say which it answers";
            self.unmatched.push(Unmatched { may_hold_answer: true, ..not_graded(&file, reason.to_owned(), None) });
        }
        for section in sections {
            self.deal(section);
        }
    }

    fn deal(&mut self, file: Handed) {
        match self.matcher.find(&file.name) {
            Match::Answers(..) if is_course_file(&file, self.course) => {
                self.unmatched.push(not_graded(
                    &file,
                    "it is a copy of one of the course's own files".to_owned(),
                    None,
                ));
            }
            Match::Answers(at, fit) => self.candidates.push((at, Rank::new(&file, fit), file)),
            Match::Elsewhere(id) => {
                self.unmatched.push(not_graded(
                    &file,
                    format!("it answers {}, which is not being graded", code(id)),
                    None,
                ));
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
        candidates.sort_by_key(|(at, ..)| *at);
        let mut worst = Crowding::None;
        for rivals in candidates.chunk_by_mut(|left, right| left.0 == right.0).filter(|rivals| rivals.len() > 1) {
            self.rank(rivals);
            self.pass_over(rivals);
            let is_answer = |(_, rank, file): &&Candidate| !rank.is_document && stray::may_hold_answer(&file.name);
            let answers = rivals.iter().filter(is_answer).map(|(_, rank, file)| (file, rank.fit));
            worst = worst.max(crowding::among(answers, self.matcher));
        }
        for (at, _, file) in candidates {
            self.answers[at].entry.get_or_insert(file.entry);
        }
        worst
    }

    fn rank(&self, rivals: &mut [Candidate]) {
        // Each look reads a file, and no one hands in more than a few in good faith.
        for (_, rank, file) in rivals.iter_mut().take(20) {
            rank.is_empty = file.entry.bytes(Limit::FileBytes, &self.course.limits).is_ok_and(|bytes| bytes.is_empty());
        }
        rivals.sort_by(|left, right| (left.1, &right.2.name).cmp(&(right.1, &left.2.name)));
    }

    /// Says why each of `rivals` but the first is not graded.
    fn pass_over(&mut self, rivals: &[Candidate]) {
        let (at, rank, taken) = &rivals[0];
        let id = &self.matcher.exercises[*at].id;
        let answer = &mut self.answers[*at];
        for (index, (_, other_rank, other)) in rivals.iter().enumerate().skip(1) {
            let is_repeat = other.entry.path == taken.entry.path && other_rank == rank && !other.typed;
            let why = if is_repeat { "it was added to the archive later" } else { rank.why_better_than(*other_rank) };
            if index <= 3 {
                let message =
                    format!("{} is graded rather than {}, because {why}", code(&taken.name), code(&other.name));
                let note = if other_rank.is_document { Diagnostic::note } else { Diagnostic::warning };
                answer.notes.push(note(Code::CompetingFiles, message).help("hand in one file for each exercise"));
            }
            let reason = format!("{} was graded instead, because {why}", code(&taken.name));
            self.unmatched.push(not_graded(other, reason, Some(id)));
            if stray::may_hold_answer(&other.name) {
                answer.rivals.push(Rival { entry: other.entry.clone(), standing: other_rank.standing_beside(*rank) });
            }
        }
    }

    /// What `is_handed_in` was meant for some exercise; in one's own folder, any file may lie.
    fn list_strays(&mut self, is_handed_in: bool) {
        if self.strays.is_empty() {
            return;
        }
        let unanswered: Vec<usize> = (0..self.answers.len()).filter(|&at| self.answers[at].entry.is_none()).collect();
        for file in &self.strays {
            let may_hold_answer = stray::may_hold_answer(&file.name) && !is_course_file(file, self.course);
            let mut nearest = self.matcher.nearest_among(&file.name, &unanswered);
            if nearest.is_none() && is_handed_in && may_hold_answer {
                nearest = self.matcher.likeliest_among(&file.name, &unanswered);
            }
            let nearest = nearest.or_else(|| self.matcher.nearest(&file.name));
            let listed = not_graded(file, "its name matches no exercise".to_owned(), nearest);
            self.unmatched.push(Unmatched { may_hold_answer, ..listed });
        }
    }

    /// On some platforms each upload is an attempt, so a later one may have been meant to add to an earlier.
    fn list_superseded(&mut self, files: &[Handed]) {
        for file in files {
            self.unmatched.push(not_graded(file, "it is from an earlier attempt".to_owned(), None));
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
        for answer in self.answers.iter_mut().filter(|answer| answer.entry.is_none()) {
            answer.entry = Some(Entry { path: sealed.path.trim_end_matches('/').to_owned(), ..sealed.clone() });
        }
    }
}

fn not_graded(file: &Handed, reason: String, nearest: Option<&str>) -> Unmatched {
    Unmatched {
        file: file.entry.path.trim_end_matches('/').to_owned(),
        student: None,
        reason,
        nearest: nearest.map(str::to_owned),
        may_hold_answer: false,
    }
}

/// Whether a file is an exercise, or an unchanged copy of a file beside the exercises, in its place.
fn is_course_file(file: &Handed, course: &Course) -> bool {
    if file.name.ends_with(".toml")
        && text_of(&file.entry, &course.limits).is_ok_and(|text| toml_answer::is_exercise(&text))
    {
        return true;
    }
    let Some(folder) = course
        .exercises_folder
        .file_name()
        .and_then(|name| name.to_str())
        .filter(|folder| file.entry.path.contains(folder))
    else {
        return false;
    };
    let path = format!("/{}", file.name);
    path.split_once(&format!("/{folder}/")).is_some_and(|(_, within)| {
        std::fs::read(course.exercises_folder.join(within))
            .is_ok_and(|own| file.entry.bytes(Limit::FileBytes, &course.limits).is_ok_and(|bytes| bytes == own))
    })
}
