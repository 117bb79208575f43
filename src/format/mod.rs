//! One module for each file format: bytes in, values or located errors out.
//!
//! All text comes in through [`Lines`]. A reader takes `&mut Lines`; a writer, `&mut impl Write`.

pub mod arpa;
mod blocks;
mod bytes;
pub mod classes;
pub mod config;
pub mod conll;
mod counts;
pub mod cyro;
pub mod dependency_lm;
mod header;
pub mod kind;
pub mod labels;
pub mod link;
pub mod load;
pub mod moses_ini;
mod nfc;
pub mod number;
pub mod offsets;
pub mod packed;
mod pair_line;
pub mod pair_order;
pub mod phrase_table;
pub mod quote;
pub mod reordering;
pub mod sentences;
pub mod text;
pub mod token;
pub mod word_choice;

pub use kind::Kind;
pub use sentences::Sentences;
pub use text::Lines;
