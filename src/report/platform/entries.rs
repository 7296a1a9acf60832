//! Which cells of a gradebook get a grade, and which are left as they are.
//!
//! Invariant: an excusal is never replaced, and someone with no work that can be read never loses a grade.

use super::gradebook::Gradebook;
use super::maximum::{Maximum, number};
use crate::class::people::{Kind, Seat};
use crate::exercise::Verdict;
use crate::grade::{Export, Outcome, Results};
use crate::model::phrase::{self, code};
use crate::model::{Code, Diagnostic};
use crate::report::figures::Total;
use crate::report::review;
use crate::syntax::text::sheet;

pub const UNDECIDED: &str = "since an answer needs review";
/// The most characters of a cell that a message quotes.
const LONGEST_GRADE: usize = 20;

/// What a row says of the assignment at present.
pub struct Cell {
    pub grade: String,
    pub maximum: Maximum,
    /// The platform will not let it change.
    pub is_locked: bool,
}

/// A grade for one row.
pub struct Entry<'r> {
    pub row: usize,
    pub outcomes: &'r [Outcome],
    /// `None` where the gradebook takes no number.
    pub grade: Option<String>,
}

/// What befell the rows: the names of those who are left out, for each reason, and of those whose grade changes.
#[derive(Default)]
struct Ledger {
    undecided: Vec<String>,
    without_row: Vec<String>,
    excused: Vec<String>,
    locked: Vec<String>,
    already_graded: Vec<String>,
    maybe_present: Vec<String>,
    changed: Vec<String>,
    zero_for_absence: Vec<String>,
    /// How many blank cells get a grade.
    filled: usize,
}

/// The entries for `file`, in the order of the results. `read_cell` reads a row of the gradebook.
pub fn enter<'r>(
    file: &str,
    results: &'r Results,
    book: &mut Gradebook,
    read_cell: impl Fn(&[String]) -> Cell,
) -> (Vec<Entry<'r>>, Export) {
    let mut ledger = Ledger::default();
    let mut entries = Vec::new();
    let mut graded = Vec::new();
    for outcomes in results.by_student() {
        let of_student = enter_student(outcomes, book, &read_cell, &mut ledger);
        if !of_student.is_empty() {
            graded.push(outcomes);
        }
        entries.extend(of_student);
    }

    let filled = ledger.filled;
    let changed = ledger.changed.len();
    let left = book.row_of.len() - filled - changed;
    if let Some(warning) = doubtful(file, &graded) {
        book.warnings.insert(0, warning);
    }
    ledger.tell(file, book);
    (entries, Export { file: file.to_owned(), filled, changed: Some(changed), left: Some(left) })
}

/// The entries for one student's results, which are several for a team.
fn enter_student<'r>(
    outcomes: &'r [Outcome],
    book: &mut Gradebook,
    read_cell: impl Fn(&[String]) -> Cell,
    ledger: &mut Ledger,
) -> Vec<Entry<'r>> {
    let people = people_of(outcomes, book, ledger);
    if !people.is_empty() && Total::of(outcomes).is_open() {
        ledger.undecided.push(code(outcomes[0].student()));
        return Vec::new();
    }

    let mut entries = Vec::new();
    for person in people {
        let row = book.row_of[person];
        let name = code(book.register.people[person].shown());
        let cell = read_cell(&book.rows[row]);
        if let Some(left_out) = ledger.reason_to_leave(&cell, outcomes) {
            left_out.push(name);
            continue;
        }
        let grade = cell.maximum.grade(outcomes, book);
        if let Some(grade) = &grade {
            ledger.record(name, &cell, grade, outcomes);
        }
        entries.push(Entry { row, outcomes, grade });
    }
    entries
}

/// The people in the gradebook who get a result's grade, with a warning for any who cannot be found.
fn people_of(outcomes: &[Outcome], book: &mut Gradebook, ledger: &mut Ledger) -> Vec<usize> {
    let student = &outcomes[0].student;
    let name = code(&student.student);
    let seat = book.seats[&student.student].clone();
    match &seat {
        Seat::None => ledger.without_row.push(name),
        Seat::Unsure { why, is_conflict, .. } => {
            let warning = Diagnostic::warning(Code::Gradebook, format!("{name} {why}, so it gets no grade"));
            let remedy = if *is_conflict {
                "check that this is the same assignment's gradebook"
            } else {
                "give each student one folder, named after their login or id"
            };
            book.warn(warning.help(format!("{remedy}, or enter the grade by hand")));
        }
        Seat::Taken(found) if found.kind == Kind::Representative && student.members.is_empty() => {
            let member = code(book.register.people[found.rows[0]].shown());
            let message = format!("{name} is not the name of {member}, who has its id, so it is taken for their group");
            book.warn(Diagnostic::note(Code::Gradebook, message).help("Canvas gives the grade to the whole group"));
        }
        Seat::Taken(found) if found.rows.len() < found.claimed.max(student.members.len()) => {
            let message = format!("some members of {name} get no grade, since no single row is theirs alone");
            book.warn(Diagnostic::warning(Code::Gradebook, message));
        }
        Seat::Taken(_) => {}
    }
    seat.rows().to_vec()
}

fn is_blank(grade: &str) -> bool {
    matches!(grade, "" | "-")
}

fn is_excusal(grade: &str) -> bool {
    let grade = sheet::narrow(grade);
    grade.eq_ignore_ascii_case("EX") || grade.eq_ignore_ascii_case("excused")
}

/// Whether each result has one of `verdicts`, and no one has given it a score.
fn has_only(verdicts: &[Verdict], outcomes: &[Outcome]) -> bool {
    outcomes.iter().all(|outcome| verdicts.contains(&outcome.finding.verdict) && !outcome.has_set_score())
}

impl Ledger {
    /// The list to name someone in, if their cell is to stay as it is.
    fn reason_to_leave(&mut self, cell: &Cell, outcomes: &[Outcome]) -> Option<&mut Vec<String>> {
        if is_excusal(&cell.grade) {
            return Some(&mut self.excused);
        }
        if cell.is_locked {
            return Some(&mut self.locked);
        }
        // A scan or a photo may have been graded by hand.
        if !has_only(&[Verdict::Missing, Verdict::Invalid], outcomes) {
            return None;
        }
        if !is_blank(&cell.grade) && number(&cell.grade) != Some(0.0) {
            return Some(&mut self.already_graded);
        }
        let may_have_work = outcomes[0].student.is_absent() && outcomes.iter().all(Outcome::is_doubtful);
        if may_have_work { Some(&mut self.maybe_present) } else { None }
    }

    /// Notes what `grade` does to someone's cell.
    fn record(&mut self, name: String, cell: &Cell, grade: &str, outcomes: &[Outcome]) {
        if is_blank(&cell.grade) {
            self.filled += 1;
            if has_only(&[Verdict::Missing], outcomes) {
                self.zero_for_absence.push(name);
            }
        } else if number(grade) != number(&cell.grade) {
            self.changed.push(format!("{name} ({} to {grade})", phrase::clip(&cell.grade, LONGEST_GRADE)));
        }
    }

    fn tell(self, file: &str, book: &mut Gradebook) {
        let reasons = [
            (self.undecided, UNDECIDED),
            (self.without_row, "since no row is theirs"),
            (self.excused, "since they are excused"),
            (self.locked, "since their grade is locked"),
            (self.already_graded, "since they have a grade already and no answer of theirs could be read"),
            (self.maybe_present, "since their work may be under another name"),
        ];
        for (names, why) in reasons {
            if let Some(warning) = left_out(file, why, &names) {
                book.warn(warning);
            }
        }
        if !self.zero_for_absence.is_empty() {
            let message = format!(
                "{} gives zero to {}, since no answer of theirs was found",
                code(file),
                in_full(&self.zero_for_absence)
            );
            book.warn(Diagnostic::note(Code::Gradebook, message));
        }
        if !self.changed.is_empty() {
            let message = format!("{} changes the grade of {}", code(file), in_full(&self.changed));
            book.warn(
                Diagnostic::note(Code::Gradebook, message)
                    .help("to keep a grade that was entered by hand, make it an override"),
            );
        }
    }
}

/// These lists are not cut short, since no other output has them.
fn in_full(names: &[String]) -> String {
    phrase::list_up_to(names.len(), names, "and")
}

/// `names` are set off already.
pub fn left_out(file: &str, why: &str, names: &[String]) -> Option<Diagnostic> {
    if names.is_empty() {
        return None;
    }
    let message = format!("{} has no grade for {}, {why}", code(file), in_full(names));
    Some(Diagnostic::warning(Code::Gradebook, message))
}

/// Says how many doubts go into `file` unseen, given the results of each student who has a grade in it.
pub fn doubtful(file: &str, graded: &[&[Outcome]]) -> Option<Diagnostic> {
    let mut total = 0;
    let mut students = Vec::new();
    for outcomes in graded {
        let doubtful = review::count_doubtful(outcomes);
        if doubtful > 0 {
            total += doubtful;
            students.push(code(outcomes[0].student()));
        }
    }
    if total == 0 {
        return None;
    }
    let message = format!("in {}, {}, for {}", code(file), review::tally(total), phrase::list(students, "and"));
    Some(Diagnostic::warning(Code::Gradebook, message).help("before you upload it, look through \"Needs a person\""))
}
