//! One module for each file format: bytes in, values or located errors out.
//!
//! All text comes in through [`Lines`], which deals once with gzip, encodings, line ends and
//! Unicode composition. A reader takes `&mut Lines`, and a writer takes `&mut impl Write`. Nothing
//! here opens a file, so the command line and the page share every reader.
//!
//! File names mislead, so [`Kind`] tells a file's format from its first lines. A reader never
//! guesses: bad input gives an [`Error`](crate::Error) with the file, the line and a cure. What
//! no content can tell, such as a code page, is among the user's [`ReadingChoices`].
//!
//! The phrase, reordering and rule tables and `moses.ini` are Moses's formats (Koehn and others
//! 2007). Cyro and the offset counts are Hunter and Resnik's (2009, appendices A.2.1 and A.2.7).
//!
//! ```
//! use pleach::format::{Kind, Lines, phrase_table};
//!
//! let text = "Hund ||| dog ||| 0.9\nKatze ||| cat ||| -0.1\n";
//! assert_eq!(Kind::of_text(text), Kind::PhraseTable);
//!
//! let error = phrase_table::read(&mut Lines::from_str("table", text)).unwrap_err();
//! assert_eq!((error.file(), error.line()), (Some("table"), Some(2)));
//! assert!(error.problem().contains("look like logarithms"));
//! ```

pub mod arpa;
pub mod bitext;
mod blocks;
mod bytes;
pub mod classes;
mod code_page;
pub mod config;
pub mod conll;
mod counts;
pub mod cyro;
pub mod dependency_lm;
mod encoding;
mod foreign;
mod header;
pub mod kind;
pub mod labels;
pub mod link;
pub mod load;
mod markup;
pub mod moses_ini;
mod nfc;
pub mod number;
pub mod offsets;
pub mod orthography;
pub mod packed;
mod pair_line;
pub mod pair_order;
pub mod parser;
pub mod phrase_table;
pub mod quote;
mod reading;
pub mod reordering;
pub mod rule_table;
pub mod sentences;
mod sgml;
pub mod text;
mod tmx;
pub mod word_choice;

pub use code_page::CodePage;
pub use foreign::Foreign;
pub use kind::Kind;
pub use reading::{ReadingChoices, TableScores};
pub use sentences::Sentences;
pub use text::Lines;
