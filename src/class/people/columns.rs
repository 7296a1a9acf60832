//! Which columns of a roster or a gradebook say who a line is about.

use super::spelling::squashed;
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
    let has = |wanted: &str| has_heading(header, wanted);
    if has("identifier") && has("grade") {
        return Some(Platform::Moodle);
    }
    (has("id") && has("section")).then_some(Platform::Canvas)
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
        let find = |wanted: &[&str]| -> Vec<usize> {
            wanted.iter().filter_map(|wanted| headings.iter().position(|heading| heading == wanted)).collect()
        };
        let numbers = match platform {
            Some(Platform::Moodle) => find(&["identifier"]),
            _ => find(&["canvasuserid", "id"]),
        };
        Self {
            name: find(&NAME),
            first: find(&FIRST),
            last: find(&LAST),
            id: find(&ID),
            login: find(&LOGIN),
            email: find(&EMAIL),
            team: find(&TEAM),
            number: platform.zip(numbers.first().copied()),
        }
    }

    /// `None` for a line that is about nobody, such as Canvas's line of maxima.
    pub fn person(&self, cells: &[String]) -> Option<Person> {
        let all = |columns: &[usize]| -> Vec<String> {
            columns.iter().filter_map(|&at| cells.get(at)).filter(|cell| !cell.is_empty()).cloned().collect()
        };
        let one = |columns: &[usize]| all(columns).into_iter().next();
        let in_two_parts = [one(&self.first), one(&self.last)].into_iter().flatten().collect::<Vec<_>>().join(" ");
        let mut person = Person {
            name: one(&self.name).or((!in_two_parts.is_empty()).then_some(in_two_parts)),
            login: one(&self.login).map(|login| login.trim_start_matches('#').to_owned()),
            email: one(&self.email),
            ids: all(&self.id).iter().map(|id| plain_id(id)).collect(),
            number: None,
            team: one(&self.team),
        };
        if let Some((platform, at)) = self.number {
            let number = plain_id(&one(&[at])?);
            person.ids.retain(|id| *id != number);
            person.ids.insert(0, number.clone());
            person.number = Some((platform, number));
        }
        let is_canvas_own = matches!(person.name.as_deref(), Some("Points Possible" | "Student, Test"));
        // A spreadsheet's sums have one word, in whichever column came first.
        let is_sum = |label: &str| SUMS.contains(&squashed(label).as_str());
        if is_canvas_own || person.labels().into_iter().flatten().next().is_none_or(is_sum) {
            return None;
        }
        Some(person)
    }
}

/// An id without what platforms and spreadsheets put around it: `Participant 123`, `#123`, `123.0`, `1,234`.
pub fn plain_id(cell: &str) -> String {
    let cell = sheet::narrow(cell);
    let id = cell.trim_start_matches(['#', '\'']);
    let id = match id.strip_prefix("=\"").and_then(|formula| formula.strip_suffix('"')) {
        Some(quoted) => quoted,
        None => id,
    };
    let id = match id.rsplit_once(' ') {
        Some((word, number)) if is_number(number) && !word.contains(|c: char| c.is_ascii_digit()) => number,
        _ => id,
    };
    let whole = [".0", ".00", ",0", ",00"].iter().find_map(|zeros| id.strip_suffix(zeros)).unwrap_or(id);
    let mut groups = whole.split([',', '.', ' ', '\'']);
    let is_whole_number =
        groups.next().is_some_and(is_number) && groups.all(|group| is_number(group) && group.len() == 3);
    if is_whole_number { whole.chars().filter(char::is_ascii_digit).collect() } else { id.to_owned() }
}

/// Whether a spreadsheet has rounded an id to the like of `2.02E+07`, so that it is lost.
pub fn is_rounded(id: &str) -> bool {
    let id = id.to_lowercase();
    id.split_once("e+").is_some_and(|(digits, power)| is_number(&digits.replace(['.', ','], "")) && is_number(power))
}
