//! A document outside the page: as a link, as saved work, and inside a run's trace.
//!
//! All three hold the same JSON of a [`Document`](crate::Document), and each states its version. A
//! document names the user's files but does not hold their bytes, so [`Portable`] first replaces
//! the files with the few entries that the open sentence needs.

pub mod link;
mod portable;
mod trace;
pub mod work;

pub use portable::Portable;
pub use trace::Trace;
