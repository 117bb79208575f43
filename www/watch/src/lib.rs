//! What Pleach's page shows, as plain data. Nothing here knows of a browser.
//!
//! A search can have a million events, far too many to copy into a page. So the search stays in a
//! [`Backend`], which decodes a sentence once and records every event. The page then sends the back
//! end [`Request`]s, and each response holds only what is on screen: one step, one page of a stack,
//! one explanation. Requests and responses can be serialised, so the back end can live in a worker.
//!
//! All that the user has chosen is one value, the [`Document`]. Undo, links and saved work are
//! copies of that value. The part of a document that decides the search is its [`RunSetup`], and
//! equal setups give equal runs, so a link need not hold the run itself.
//!
//! ```
//! use pleach_watch::{At, Backend, Document, Inputs, NoFiles, Request, RunSetup};
//!
//! let mut backend = Backend::new(NoFiles);
//! let setup = RunSetup { inputs: Inputs::example("paper"), ..RunSetup::default() };
//! let overview = backend.open(&setup).run?;
//! assert_eq!(overview.best.text, "the man saw the tall woman");
//!
//! let first = At { step: 0, ..At::default() }.respond(&mut backend)?;
//! assert!(first.narration.to_string().starts_with("Decoding starts from h0"));
//! let last = At { step: Document::END, ..At::default() }.respond(&mut backend)?;
//! assert_eq!(last.snapshot.text(), overview.best.text);
//! # Ok::<(), pleach::Error>(())
//! ```
//!
//! Each module imports only from the modules above it.
//!
//! | module | job |
//! | --- | --- |
//! | `document` | what the user has chosen, its address, the edits to a sentence, and the model of a user's own example |
//! | `data` | what the views draw: a run's [`Overview`], a step's [`Frame`], a hypothesis's [`Snapshot`] |
//! | `host`, `files` | the bytes of the user's files, and the model and sentences read from them |
//! | `inspector` | describes any hypothesis, by replaying its path through the search space |
//! | `lexicon` | a model's source words, for suggestions and corrections |
//! | `run` | a recorded search, and its stacks and narration at any step |
//! | `chart` | the same two for a chart search |
//! | `backend` | keeps the files and the run between requests |
//! | [`share`] | links, saved work and traces |
//! | `requests`, `debug`, `teach`, [`training`] | the requests, each beside its response |
//! | [`export`] | pictures as TikZ and DOT |

mod backend;
mod chart;
mod data;
mod debug;
mod document;
pub mod export;
mod files;
mod host;
mod inspector;
mod lexicon;
mod requests;
mod run;
pub mod share;
mod teach;
pub mod training;

pub use backend::{Backend, Recorded, Request};
pub use chart::{ChartRun, ChartStep};
pub use data::*;
pub use debug::*;
pub use document::*;
pub use files::{Files, part_title};
pub use host::{Host, NoFiles, Progress};
pub use inspector::Inspector;
pub use lexicon::KnownWord;
pub use requests::*;
pub use run::{RecordedHypothesis, Recording, Run};
pub use teach::*;
