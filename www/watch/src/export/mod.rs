//! Pictures as the source text of other programs. They need only the plain data that is on screen.

pub mod dot;
pub mod tikz;
