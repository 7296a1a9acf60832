//! Which columns of a roster or a gradebook say who a line is about.

use super::spelling::squashed;
use crate::class::names::has_digit;
use crate::class::student::{Person, Platform};
use crate::syntax::text::scan::is_number;
use crate::syntax::text::sheet;

/// Headings, in lower case and without spaces, for each thing that a column can hold.
const NAME: [&str; 6] = ["student", "name", "fullname", "studentname", "displayname", "sortablename"];
const FIRST: [&str; 3] = ["firstname", "givenname", "first"];
const LAST: [&str; 4] = ["lastname", "surname", "familyname", "last"];
const ID: [&str; 10] = [
    "id",
    "identifier",
    "canvasuserid",
    "studentid",
    "sid",
    "userid",
    "orgdefinedid",
    "idnumber",
    "sisuserid",
    "studentnumber",
];
const LOGIN: [&str; 6] = ["username", "login", "loginid", "sisloginid", "netid", "folder"];
const EMAIL: [&str; 2] = ["email", "emailaddress"];
const TEAM: [&str; 4] = ["team", "teamname", "group", "groupname"];

/// What Canvas's own lines have for a name.
const CANVAS_LINES: [&str; 2] = ["Points Possible", "Student, Test"];
const SUMS: [&str; 5] = ["total", "totals", "grandtotal", "average", "classaverage"];

/// Whether a heading is over names or numbers of people.
pub fn is_identifying(heading: &str) -> bool {
    [&NAME[..], &FIRST, &LAST, &ID, &LOGIN, &EMAIL].concat().contains(&squashed(heading).as_str())
}

pub fn has_heading(header: &[String], wanted: &str) -> bool {
    header.iter().any(|heading| squashed(heading) == wanted)
}

/// The platform whose gradebook has these headings.
pub fn platform_of(header: &[String]) -> Option<Platform> {
    if has_heading(header, "identifier") && has_heading(header, "grade") {
        return Some(Platform::Moodle);
    }
    if has_heading(header, "id") && has_heading(header, "section") {
        return Some(Platform::Canvas);
    }
    None
}

/// The positions of the columns for each field, the preferred first.
pub struct Columns {
    name: Vec<usize>,
    first: Vec<usize>,
    last: Vec<usize>,
    id: Vec<usize>,
    login: Vec<usize>,
    email: Vec<usize>,
    team: Vec<usize>,
    /// The platform whose export this is, and the column of its own numbers.
    number: Option<(Platform, usize)>,
}

impl Columns {
    pub fn new(header: &[String], platform: Option<Platform>) -> Self {
        let headings: Vec<String> = header.iter().map(|heading| squashed(heading)).collect();
        Self {
            name: positions(&headings, &NAME),
            first: positions(&headings, &FIRST),
            last: positions(&headings, &LAST),
            id: positions(&headings, &ID),
            login: positions(&headings, &LOGIN),
            email: positions(&headings, &EMAIL),
            team: positions(&headings, &TEAM),
            number: number_column(&headings, platform),
        }
    }

    /// `None` for a line that is about nobody, such as Canvas's line of maxima.
    pub fn person(&self, cells: &[String]) -> Option<Person> {
        let mut person = Person {
            name: self.name(cells),
            login: filled(cells, &self.login).next().map(|login| login.trim_start_matches('#').to_owned()),
            email: filled(cells, &self.email).next().map(str::to_owned),
            ids: filled(cells, &self.id).map(plain_id).collect(),
            number: None,
            team: filled(cells, &self.team).next().map(str::to_owned),
        };
        if let Some((platform, column)) = self.number {
            // In a platform's export, everyone has a number.
            let number = plain_id(filled(cells, &[column]).next()?);
            person.ids.retain(|id| *id != number);
            person.ids.insert(0, number.clone());
            person.number = Some((platform, number));
        }
        if is_nobody(&person) { None } else { Some(person) }
    }

    fn name(&self, cells: &[String]) -> Option<String> {
        if let Some(name) = filled(cells, &self.name).next() {
            return Some(name.to_owned());
        }
        match (filled(cells, &self.first).next(), filled(cells, &self.last).next()) {
            (Some(first), Some(last)) => Some(format!("{first} {last}")),
            (Some(only), None) | (None, Some(only)) => Some(only.to_owned()),
            (None, None) => None,
        }
    }
}

/// The first column under each of the `wanted` headings, in their order.
fn positions(headings: &[String], wanted: &[&str]) -> Vec<usize> {
    wanted.iter().filter_map(|wanted| headings.iter().position(|heading| heading == wanted)).collect()
}

fn number_column(headings: &[String], platform: Option<Platform>) -> Option<(Platform, usize)> {
    let platform = platform?;
    let wanted: &[&str] = if platform == Platform::Moodle { &["identifier"] } else { &["canvasuserid", "id"] };
    let column = *positions(headings, wanted).first()?;
    Some((platform, column))
}

/// The cells in `columns` that are not empty.
fn filled<'a>(cells: &'a [String], columns: &[usize]) -> impl Iterator<Item = &'a str> {
    columns.iter().filter_map(|&at| cells.get(at)).map(String::as_str).filter(|cell| !cell.is_empty())
}

fn is_nobody(person: &Person) -> bool {
    if let Some(name) = &person.name
        && CANVAS_LINES.contains(&name.as_str())
    {
        return true;
    }
    // A spreadsheet's sums have one word, in whichever column came first.
    match person.label() {
        Some(label) => SUMS.contains(&squashed(label).as_str()),
        None => true,
    }
}

/// An id without what platforms and spreadsheets put around it: `Participant 123`, `#123`, `123.0`, `1,234`.
pub fn plain_id(cell: &str) -> String {
    let cell = sheet::narrow(cell);
    let mut id = cell.trim_start_matches(['#', '\'']);
    if let Some(formula) = id.strip_prefix("=\"")
        && let Some(quoted) = formula.strip_suffix('"')
    {
        id = quoted;
    }
    if let Some((word, number)) = id.rsplit_once(' ')
        && is_number(number)
        && !has_digit(word)
    {
        id = number;
    }
    let whole = [".0", ".00", ",0", ",00"].iter().find_map(|zeros| id.strip_suffix(zeros)).unwrap_or(id);
    if is_whole_number(whole) { whole.chars().filter(char::is_ascii_digit).collect() } else { id.to_owned() }
}

/// Digits, perhaps with a mark between the thousands.
fn is_whole_number(text: &str) -> bool {
    let mut groups = text.split([',', '.', ' ', '\'']);
    let leading = groups.next().unwrap_or_default();
    is_number(leading) && groups.all(|group| is_number(group) && group.len() == 3)
}

/// Whether a spreadsheet has rounded an id to the like of `2.02E+07`, so that it is lost.
pub fn is_rounded(id: &str) -> bool {
    let id = id.to_lowercase();
    let Some((digits, power)) = id.split_once("e+") else { return false };
    is_number(&digits.replace(['.', ','], "")) && is_number(power)
}
