//! Moves written exactly as `q0 a -> q1`. Large files are made of these, and they need no second look.

#[derive(Clone, Copy)]
pub struct PlainMove<'t> {
    /// The whole line.
    pub text: &'t str,
    pub from: &'t str,
    pub label: &'t str,
    pub to: &'t str,
}

/// The lines at the start of `text`, for as long as each is a plain move.
pub fn plain_moves(mut text: &str) -> impl Iterator<Item = PlainMove<'_>> {
    std::iter::from_fn(move || {
        let plain = PlainMove::at_start(text)?;
        text = text.get(plain.text.len() + 1..).unwrap_or("");
        Some(plain)
    })
}

impl<'t> PlainMove<'t> {
    #[inline]
    fn at_start(text: &'t str) -> Option<Self> {
        let (from, rest) = name(text)?;
        let (label, rest) = name(rest.strip_prefix(' ')?)?;
        let (to, rest) = name(rest.strip_prefix(" -> ")?)?;
        // `start is -> q0` is a header, and `none` may be no state at all.
        let is_word = matches!(label, "is" | "are") || matches!(to, "none" | "None");
        let ends_line = matches!(rest.as_bytes(), [] | [b'\n', ..]);
        if is_word || !ends_line {
            return None;
        }
        Some(Self { text: &text[..text.len() - rest.len()], from, label, to })
    }
}

/// The name that `text` starts with, and what follows it.
#[inline]
fn name(text: &str) -> Option<(&str, &str)> {
    let len = text.bytes().take_while(u8::is_ascii_alphanumeric).count();
    if len == 0 { None } else { Some(text.split_at(len)) }
}

#[cfg(test)]
mod tests {
    use crate::model::Diagnostic;
    use crate::syntax::write;
    use crate::testing::*;

    fn said(diagnostics: &[Diagnostic]) -> String {
        let said: Vec<_> = diagnostics.iter().map(|diagnostic| (&diagnostic.message, diagnostic.column())).collect();
        format!("{said:?}")
    }

    /// All that reading a text gives, places included.
    fn outcome(text: &str, alphabet: &str) -> Result<String, String> {
        match try_read(text, alphabet) {
            Ok(reading) => Ok(format!("{:?} {}", reading.language, said(&reading.diagnostics))),
            Err(errors) => Err(said(&errors)),
        }
    }

    fn language(text: &str, alphabet: &str) -> Option<String> {
        write::text(&try_read(text, alphabet).ok()?.language)
    }

    #[test]
    fn a_plain_move_means_what_any_other_move_would() {
        let names = ["q0", "q1", "q2", "q01", "q200", "p", "S", "7", "none", "start", "d", "final"];
        let labels = ["a", "b", "a", "b", "c", "0", "ab", "eps", "is", "E"];
        let others = ["", "q0 a, b -> q1", "My answer", "S -> a", "q1 a, Z / Z -> q2", "```", "states: q2, q1"];
        let mut read = 0;
        for_seeds(1500, |rng| {
            let mut lines = vec!["start: q0".to_owned(), "accept: q1".to_owned()];
            lines.truncate(rng.usize(1..8));
            for _ in 0..rng.usize(1..8) {
                let mut pick = |list: &[&'static str]| list[rng.usize(..list.len())];
                let line = format!("{} {} -> {}", pick(&names), pick(&labels), pick(&names));
                lines.push(if rng.u8(..12) == 0 { others[rng.usize(..others.len())].to_owned() } else { line });
            }
            rng.shuffle(&mut lines);
            let alphabet = ["", "a b", "a ab 0"][rng.usize(..3)];
            // A space at a line's end keeps it from being plain. Both texts have every line at the same place.
            let plain = outcome(&(lines.join("\n\n") + "\n\n"), alphabet);
            let spaced = outcome(&(lines.join(" \n") + " \n"), alphabet);
            assert_eq!(plain, spaced, "{lines:?}");
            let in_runs = language(&lines.join("\n"), alphabet);
            assert_eq!(in_runs, language(&lines.join(" \n"), alphabet), "{lines:?}");
            read += usize::from(plain.is_ok());
        });
        assert!(read > 500, "only {read} were read");
    }
}
