//! The plain data that the page draws. Nothing here needs a model, so the page's own program can
//! use it without linking the decoder.

mod frame;
mod overview;
mod prose;
mod scene;
mod snapshot;

pub use frame::*;
pub use overview::*;
pub use prose::*;
pub use scene::*;
pub use snapshot::*;
