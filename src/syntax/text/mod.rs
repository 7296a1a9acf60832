//! From bytes to tidy text that knows its places. Nothing here knows a notation.

pub mod characters;
pub mod decode;
pub mod file_name;
pub mod html;
mod mapped;
pub mod scan;
pub mod sheet;
mod signature;
pub mod tex;
pub mod toml_tree;

pub use mapped::{Edit, Text};
