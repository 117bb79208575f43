//! Requests that show where a translation went wrong.

mod best_list;
mod find;
mod lattice;
mod offsets;
mod span_options;

pub use best_list::*;
pub use find::*;
pub use lattice::*;
pub use offsets::*;
pub use span_options::*;
