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
        let name = |text: &'t str| {
            let length = text.bytes().take_while(u8::is_ascii_alphanumeric).count();
            (length > 0).then(|| text.split_at(length))
        };
        let (from, rest) = name(text)?;
        let (label, rest) = name(rest.strip_prefix(' ')?)?;
        let (to, rest) = name(rest.strip_prefix(" -> ")?)?;
        // `start is -> q0` is a header, and `none` may be no state at all.
        let is_word = matches!(label, "is" | "are") || matches!(to, "none" | "None");
        let plain = Self { text: &text[..text.len() - rest.len()], from, label, to };
        (matches!(rest.as_bytes(), [] | [b'\n', ..]) && !is_word).then_some(plain)
    }
}
