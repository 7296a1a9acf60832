//! A name reduced to what matters in comparing it: its letters in lower case, and its numbers.

#[derive(Default)]
pub struct Name {
    /// Of the separators, only a `.` between two numbers is left: `q1.2` for `Q01-2`.
    pub key: String,
    /// The places in `key` where a part starts.
    pub parts: Vec<usize>,
}

impl Name {
    pub fn new(text: &str) -> Self {
        let mut name = Self::default();
        // `None` at the start, and after a separator.
        let mut previous = None;
        let mut chars = text.chars().peekable();
        while let Some(c) = chars.next() {
            if !c.is_alphanumeric() {
                previous = None;
                continue;
            }
            // Two numbers must not run together, or `q1-2` would be `q12`.
            if previous.is_none() && c.is_ascii_digit() && name.ends_in_digit() {
                name.key.push('.');
            }
            if starts_part(previous, c) {
                name.parts.push(name.key.len());
            }
            let is_leading_zero = c == '0' && !name.ends_in_digit() && chars.peek().is_some_and(char::is_ascii_digit);
            if !is_leading_zero {
                name.key.extend(c.to_lowercase());
            }
            previous = Some(c);
        }
        name
    }

    fn ends_in_digit(&self) -> bool {
        self.key.ends_with(|last: char| last.is_ascii_digit())
    }

    /// Whether some run of whole parts spells `key`.
    pub fn mentions(&self, key: &str) -> bool {
        self.parts.iter().any(|&start| self.key[start..].starts_with(key) && self.ends_part(start + key.len()))
    }

    fn ends_part(&self, end: usize) -> bool {
        end == self.key.len() || self.parts.contains(&end) || self.key[end..].starts_with('.')
    }
}

/// `Q` starts a part in `s17Q1` and `JaneQ1`, but `1` does not in `hw1`.
fn starts_part(previous: Option<char>, c: char) -> bool {
    let Some(previous) = previous else { return true };
    (previous.is_ascii_digit() && c.is_alphabetic()) || (previous.is_lowercase() && c.is_uppercase())
}
