//! What surrounds every mode: the header, the user's files and the messages.

pub mod appearance;
mod autosave;
mod files;
mod handover;
mod header;
mod help;
pub mod intake;
mod messages;
mod sentences;
mod share;

pub use autosave::{Autosave, note_crash};
pub use handover::Handover;
pub use header::Header;
pub use intake::DropZone;
pub use messages::Messages;
pub use share::WayOut;

/// An embedded page has no header, and neither reads nor writes the visitor's own work.
pub fn is_embedded() -> bool {
    crate::widgets::dom::query("embed").is_some()
}
