//! A dependency tree as arcs over a sentence. The sentence's figure, the tree editor and the
//! diagrams all draw their trees with these parts.

pub mod arcs;
pub mod layout;

/// A sentence of more words than this gets the briefer form of a view.
pub const LONG_SENTENCE: usize = 10;
