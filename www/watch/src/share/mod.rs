//! A document outside the page: as a link, as saved work, and inside a run's trace.

pub mod link;
mod portable;
mod trace;
pub mod work;

pub use portable::Portable;
pub use trace::Trace;
