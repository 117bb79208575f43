//! Small parts that know nothing of decoding.

mod controls;
mod dialog;
pub mod dom;
pub mod download;
mod draft;
mod export;
pub mod fields;
mod flag;
pub mod geometry;
mod icon;
pub mod measure;
mod panel;
mod part;
mod picture;
mod room;
pub mod sight;

pub use controls::{Chooser, toggle, tool};
pub use dialog::Dialog;
pub use draft::Draft;
pub use export::Notation;
pub use flag::{Flag, use_flag};
pub use icon::Icon;
pub use panel::Panel;
pub use part::{Part, numbered_parts, part, parts};
pub use picture::Picture;
