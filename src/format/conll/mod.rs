//! CoNLL-U, and the other layouts that have a row for each word and a column for its head.

mod columns;
mod read;
mod row;
mod spacing;
mod write;

pub(super) use read::Reader;
pub(super) use row::is_recognised;
pub use write::write;
