//! Pictures as source text for LaTeX and Graphviz, written from the plain data that is on screen.

pub mod dot;
pub mod tikz;
