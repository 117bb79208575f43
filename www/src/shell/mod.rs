//! What surrounds every mode: the header with its text box, the welcome, the address bar, the user's files and the
//! messages.

mod address_bar;
pub mod appearance;
mod autosave;
mod drop_zone;
mod files;
mod header;
mod help;
mod messages;
mod sentences;
mod share;
mod subject;
mod typing;
mod undo_keys;
mod welcome;

pub use autosave::{Autosave, note_crash};
pub use drop_zone::DropZone;
pub use header::Header;
pub use messages::Messages;
pub use share::WayOut;
pub use undo_keys::UndoKeys;
pub use welcome::Welcome;

/// An embedded page has no header, and neither reads nor writes the visitor's own work.
pub fn is_embedded() -> bool {
    crate::widgets::dom::query("embed").is_some()
}
