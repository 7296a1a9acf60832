//! What the readers of several notations share.

pub mod choice;
pub mod epsilon;
pub mod grid;
pub mod inspect;
pub mod label;
pub mod machine;
pub mod moves;
pub mod options;
pub mod outline;
pub mod plain;
pub mod reader;
pub mod reading;
pub mod remark;
pub mod stack;
pub mod tidy;
pub mod title;
