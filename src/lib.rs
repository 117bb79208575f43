//! A phrase-based translation decoder with dependency-based reordering, after Hunter and Resnik
//! (2009). The systems `hiero`, `hiero-tree` and `string-to-dep` are chart decoders behind the same
//! interface.
//!
//! ```
//! let table = "\
//!     der Hund ||| the dog ||| 0.8 ||| 0-0 1-1
//!     bellt ||| barks ||| 0.9 ||| 0-0";
//! let offsets = "nsubj -1 90\nnsubj +1 10";
//! let (decoder, _warnings) = pleach::Builder::new()
//!     .file("phrase-table", table)
//!     .file("offsets", offsets)
//!     .system("dep")
//!     .set("stack", "10")
//!     .build()?;
//!
//! let input = r#"<sent numparses="1">
//!     <word id="1" govid="0" dep="*">bellt</word>
//!     <word id="2" govid="3" dep="det">der</word>
//!     <word id="3" govid="1" dep="nsubj">Hund</word>
//! </sent>"#;
//! let mut scratch = pleach::Scratch::default();
//! let sentence = pleach::read_sentences("input", input.as_bytes())?.next().unwrap()?;
//! let best = &decoder.translate(&sentence, 1, &mut scratch)?[0];
//! assert_eq!(best.text(), "the dog barks");
//! assert_eq!(best.alignment, [(1, 0), (2, 1), (0, 2)]);
//! # Ok::<(), pleach::Error>(())
//! ```
//!
//! The items on this page are the whole public interface. The hidden modules serve the command
//! line, the page and the tests, and may change in any release.

mod api;
mod error;
#[doc(hidden)]
pub mod eval;
#[doc(hidden)]
pub mod examples;
#[doc(hidden)]
pub mod excerpt;
#[doc(hidden)]
pub mod experiment;
#[doc(hidden)]
pub mod feature;
#[doc(hidden)]
pub mod format;
#[doc(hidden)]
pub mod hash;
#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod model;
#[doc(hidden)]
pub mod order;
#[doc(hidden)]
pub mod output;
#[doc(hidden)]
pub mod parse;
#[doc(hidden)]
pub mod search;
#[doc(hidden)]
pub mod settings;
#[doc(hidden)]
pub mod syntax;
#[doc(hidden)]
pub mod train;

pub use api::{Builder, read_sentences};
pub use error::{Error, Result};
pub use search::{Decoder, Scratch, Segment, Translation};
pub use syntax::Sentence;
