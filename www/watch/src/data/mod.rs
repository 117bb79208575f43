//! The plain data that the page draws, in three sizes.
//!
//! An [`Overview`] is a whole run, and holds the [`Scene`]: the words, trees and graphs, which no
//! step changes. A [`Frame`] is one step, with the stacks as they then stand. A [`Snapshot`] is one
//! hypothesis. Each is complete in itself, so a view needs no model to draw it.

mod chart;
mod frame;
mod glossary;
mod overview;
mod prose;
mod scene;
mod snapshot;

pub use chart::*;
pub use frame::*;
pub use glossary::*;
pub use overview::*;
pub use prose::*;
pub use scene::*;
pub use snapshot::*;
