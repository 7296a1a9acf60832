//! The CSV that Canvas imports. A student without a grade is left out, since a blank would erase one.

use std::collections::HashMap;

use super::entries::{self, Cell, UNDECIDED};
use super::gradebook::Gradebook;
use super::maximum::Maximum;
use crate::class::Platform;
use crate::class::people::columns::plain_id;
use crate::grade::{Export, Results};
use crate::model::phrase::{self, code};
use crate::model::{Code, Diagnostic};
use crate::report::folder::File;
use crate::report::{feedback, grades};
use crate::syntax::text::sheet;

const FILE: &str = "canvas.csv";

/// From the ids in a Canvas download alone.
pub fn from_download(results: &Results, assignment: &str, warnings: &mut Vec<Diagnostic>) -> Option<(File, Export)> {
    let mut holders: HashMap<&str, usize> = HashMap::new();
    for id in results.by_student().filter_map(|outcomes| outcomes[0].student.number_on(Platform::Canvas)) {
        *holders.entry(id).or_default() += 1;
    }
    if holders.is_empty() {
        return None;
    }
    let mut rows = vec![["Student", "ID", "Section", &grades::inert(assignment)].map(str::to_owned).to_vec()];
    let [mut undecided, mut unknown, mut disputed] = [const { Vec::new() }; 3];
    let mut graded = Vec::new();
    for outcomes in results.by_student() {
        let student = &outcomes[0].student;
        let name = code(&student.student);
        let is_disputed = student.doubts.iter().any(|doubt| doubt.is(Code::AmbiguousStudent));
        match (student.number_on(Platform::Canvas), feedback::total(outcomes).0) {
            (None, _) => unknown.push(name),
            (Some(id), _) if holders[id] > 1 || is_disputed => disputed.push(name),
            (_, None) => undecided.push(name),
            (Some(id), Some(total)) => {
                rows.push(vec![grades::inert(&student.student), id.to_owned(), String::new(), format!("{total:.2}")]);
                graded.push(outcomes);
            }
        }
    }
    warnings.extend(entries::doubtful(FILE, &graded));
    warnings.extend(entries::left_out(FILE, UNDECIDED, &undecided));
    warnings.extend(entries::left_out(FILE, "since their id comes under another name too", &disputed));
    let without_id = entries::left_out(FILE, "since the download has no Canvas id for them", &unknown);
    warnings.extend(without_id.map(|warning| warning.help("pass Canvas's export with `--gradebook`")));
    let export = Export { file: FILE.to_owned(), filled: graded.len(), changed: None, left: None };
    Some((File::new(FILE, grades::csv(rows)), export))
}

/// An existing assignment's heading is `Title (id)`.
fn title_in(heading: &str) -> Option<&str> {
    let (title, id) = heading.strip_suffix(')')?.rsplit_once(" (")?;
    id.parse::<u64>().is_ok().then_some(title)
}

/// The column that the grades are for.
pub enum Assignment {
    Existing(usize),
    New(String),
}

/// The assignment that `--assignment` names, or else the one with the course's `title`.
pub fn assignment(book: &Gradebook, named: Option<&str>, title: &str) -> Result<Assignment, Diagnostic> {
    let as_typed = named.unwrap_or(title).trim();
    let wanted = sheet::narrow(as_typed);
    let wanted = wanted.as_str();
    let existing: Vec<(usize, &str)> =
        book.header.iter().enumerate().filter_map(|(at, heading)| Some((at, title_in(heading)?))).collect();
    let columns_where = |fits: &dyn Fn(&str, &str) -> bool| -> Vec<usize> {
        existing.iter().filter(|&&(at, title)| fits(&book.header[at], title)).map(|&(at, _)| at).collect()
    };
    let searches = [
        columns_where(&|heading, _| heading == wanted),
        columns_where(&|_, title| title == wanted),
        columns_where(&|heading, title| {
            [heading, title].iter().any(|text| text.to_lowercase() == wanted.to_lowercase())
        }),
    ];
    let usage = |message: String| Diagnostic::error(Code::Usage, message).in_file(&book.name);
    match searches.iter().find(|columns| !columns.is_empty()).map(Vec::as_slice) {
        Some(&[only]) => Ok(Assignment::Existing(only)),
        Some(several) => {
            let headings = phrase::list(several.iter().map(|&at| code(&book.header[at])), "or");
            let error = usage(format!("{} assignments are called {}", several.len(), code(wanted)));
            Err(error.help(format!("give `--assignment` the heading with its id: {headings}")))
        }
        None if named.is_none() && !existing.is_empty() => {
            let titles = phrase::list(existing.iter().map(|(_, title)| code(title)), "and");
            let error = usage("say which assignment these grades are for, with `--assignment`".to_owned());
            Err(error.help(format!("the gradebook has {titles}")))
        }
        None => Ok(Assignment::New(as_typed.to_owned())),
    }
}

/// From Canvas's own export, whose identity cells go back unchanged.
pub fn from_export(results: &Results, book: &mut Gradebook, assignment: &Assignment) -> (File, Export) {
    let (column, heading) = match assignment {
        Assignment::Existing(at) => (Some(*at), book.header[*at].clone()),
        Assignment::New(title) => {
            let mut note = Diagnostic::note(
                Code::Gradebook,
                format!("Canvas will offer to make a new assignment, {}", code(title)),
            );
            if let Some(near) = phrase::nearest(title, book.header.iter().filter_map(|heading| title_in(heading))) {
                note = note.help(format!("the gradebook has {}, if that was meant", code(near)));
            }
            book.warn(note);
            (None, grades::inert(title))
        }
    };
    let maxima = book.rows.iter().find(|row| row.iter().any(|cell| cell.to_lowercase().contains("points possible")));
    let maximum = match column {
        Some(at) => Maximum::Cell(maxima.map_or(String::new(), |row| row[at].clone())),
        None => Maximum::Unstated,
    };
    let cell = |row: &[String]| Cell {
        grade: column.map_or(String::new(), |at| row[at].clone()),
        maximum: maximum.clone(),
        is_locked: false,
    };
    let (entries, export) = entries::enter(FILE, results, book, cell);

    // Only the identity columns go back, so that no other assignment's grades are touched.
    let identity = ["student", "lastname", "firstname", "id", "sisuserid", "sisloginid", "section"];
    let lead = identity.into_iter().filter_map(|heading| book.column(heading)).max().map_or(0, |at| at + 1);
    let is_kept = |at: &usize| !book.header[*at].is_empty() && title_in(&book.header[*at]).is_none();
    let kept: Vec<usize> = (0..lead).filter(is_kept).collect();
    let id = book.column("id");
    let mut rows = vec![kept.iter().map(|&at| book.header[at].clone()).chain([heading]).collect()];
    for entry in entries {
        let cells = &book.rows[entry.row];
        let identity = kept.iter().map(|&at| if Some(at) == id { plain_id(&cells[at]) } else { cells[at].clone() });
        rows.push(identity.chain(entry.grade.map(|grade| grade.replace(',', "."))).collect());
    }
    (File::new(FILE, grades::csv(rows)), export)
}
