//! The TeX that formal-language homework uses. None is run: a command is known, or defined in the
//! file, or else left as it stands for a reader to refuse.

mod commands;
mod macros;
mod tokens;
mod typeset;
mod write;

pub use commands::is_layout;
pub use macros::expand;
pub use tokens::{balanced, command_name, group};
pub use typeset::{plain, typeset, without_comments};
pub use write::{document, escape};
