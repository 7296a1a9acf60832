//! The edits by which a text is rewritten, place by place.

/// What `Text::rewrite` does at one place: how many bytes it takes, and their replacement unless they stay whole.
/// With no edit, it moves on by a character.
pub type Edit = Option<(usize, Option<String>)>;

pub fn replace(len: usize, with: &str) -> Edit {
    Some((len, Some(with.to_owned())))
}

pub fn delete(len: usize) -> Edit {
    replace(len, "")
}

/// Passes over `len` bytes, so that no other edit starts within them.
pub fn keep(len: usize) -> Edit {
    Some((len, None))
}
