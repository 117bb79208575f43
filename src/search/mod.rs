//! The search for the best translation (Hunter and Resnik, section 4).
//!
//! A translation is built left to right. A **hypothesis** is a translation of some of the source
//! words, and it is extended by choosing an uncovered span and one of that span's translations.
//! [`space`] says which extensions are valid and what each scores. Everything moves through it: both
//! engines, decoding by hand in the page, and [`explain`].
//!
//! There are far too many hypotheses to try them all, so they compete in the stacks of [`beam`].
//! **Recombination** keeps only the better of two hypotheses with the same future, and loses
//! nothing. **Pruning** drops the hypotheses that look worst, and may lose the best translation.
//!
//! Two engines fill those stacks. Read [`stack`] first: it is the paper's, and tries every extension
//! of every hypothesis that survives. [`cube`] is the default, and tries only the extensions that
//! look promising. Either leaves a [`Lattice`], from which [`Paths`] reads the translations best
//! first, and either tells an [`Observer`] each [`Event`], which is what the page replays.
//!
//! [`chart`] stands apart. It translates from the inside out, by rules with gaps, and has a search
//! space of its own.
//!
//! ```
//! use pleach::search::{Event, PinsAndBans, Search};
//!
//! let table = "der ||| the ||| 1\nHund ||| dog ||| 0.6\nHund ||| hound ||| 0.4";
//! let (decoder, _) = pleach::Builder::new().file("phrase-table", table).build()?;
//! let sentence = pleach::Sentence::from_text("der Hund");
//!
//! let mut search = Search::new(&decoder, &sentence, &PinsAndBans::default())?;
//! let mut events: Vec<Event> = Vec::new();
//! search.run(&mut events)?;
//!
//! // With no language model, "the hound" has the same future as "the dog", and so recombines.
//! assert!(events.iter().any(|event| matches!(event, Event::Recombined { .. })));
//! // The lattice still holds the loser.
//! let texts: Vec<String> = search.n_best(2, false).iter().map(|(_, one)| one.text()).collect();
//! assert_eq!(texts, ["the dog", "the hound"]);
//! # Ok::<(), pleach::Error>(())
//! ```

pub mod beam;
pub mod chart;
pub mod cube;
mod decoder;
mod event;
pub mod explain;
mod lattice;
mod n_best;
mod paths;
mod run;
pub mod space;
pub mod stack;
mod translation;

pub use beam::StackId;
pub use decoder::{Decoder, Scratch};
pub use event::{Event, Observer, Pruning};
pub use lattice::{Hypothesis, HypothesisId, Lattice};
pub use paths::Paths;
pub use run::Search;
pub use space::{
    Blocked, Choice, CoverageId, Extension, FutureCost, NextSpan, OptionId, Path, PinsAndBans,
    RecombinationState, SearchSpace, TranslationOption, TranslationOptions,
};
pub use translation::{AppliedRule, Segment, Translation};
