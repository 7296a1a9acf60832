//! Links from the class report to the students' pages.

use std::collections::HashMap;

use maud::{Markup, html};

use crate::grade::Results;
use crate::model::phrase::{clip, visible};

/// In characters.
const LONGEST_NAME: usize = 60;

pub struct Links<'a> {
    /// The address of each student's page.
    pages: HashMap<&'a str, String>,
}

impl<'a> Links<'a> {
    /// `file_names` has the name of each student's page, in order.
    pub fn new(results: &'a Results, file_names: &[String]) -> Self {
        let mut pages = HashMap::new();
        for (outcomes, file_name) in results.by_student().zip(file_names) {
            pages.insert(outcomes[0].student(), address(file_name));
        }
        Self { pages }
    }

    pub fn students(&self) -> usize {
        self.pages.len()
    }

    /// A student's name, which leads to their page if they have one.
    pub fn to(&self, student: &str) -> Markup {
        html! { a href=[self.pages.get(student)] { (visible(&clip(student, LONGEST_NAME))) } }
    }
}

fn address(file_name: &str) -> String {
    let mut escaped = String::new();
    for byte in file_name.bytes() {
        if byte.is_ascii_alphanumeric() || b"-_.".contains(&byte) {
            escaped.push(char::from(byte));
        } else {
            escaped += &format!("%{byte:02X}");
        }
    }
    format!("feedback/{escaped}.html")
}
