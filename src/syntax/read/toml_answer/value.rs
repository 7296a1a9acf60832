//! A language under a key of an exercise, whose TOML has already been parsed.

use super::language;
use crate::model::Source;
use crate::syntax::parts::reading;
use crate::syntax::read::notations;
use crate::syntax::text::toml_tree::Value;
use crate::syntax::{Options, Read};

/// Reads the value of `grammar`, `regex`, `language`, `automaton` or `pda`.
pub fn read_value(value: &Value, source: &Source, options: Options<'_>) -> Read {
    reading::gather(source, options, |reader| language::parse(reader, value, notations::recognise))
}
