//! Small parts that know nothing of decoding.

pub mod choices;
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
mod memo;
mod panel;
mod picture;
mod room;
pub mod tip;

pub use controls::{Chooser, toggle, tool};
pub use dialog::Dialog;
pub use draft::Draft;
pub use export::{ExportButton, Notation};
pub use flag::use_flag;
pub use icon::Icon;
pub use memo::{Memo, keyed_memos, memo, memos};
pub use panel::Panel;
pub use picture::Picture;
pub use room::{Room, use_room};
