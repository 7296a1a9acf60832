//! From bytes to tidy text that knows its places. Nothing here knows a notation.

pub mod characters;
pub mod decode;
pub mod edit;
pub mod file_name;
pub mod html;
mod mapped;
pub mod scan;
pub mod sheet;
mod signature;
pub mod tex;
pub mod toml_tree;

pub use edit::Edit;
pub use mapped::Text;
