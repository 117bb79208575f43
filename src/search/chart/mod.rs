//! Chart decoding (Chiang 2007; Williams et al. 2016, chapters 4 and 5): translating from the
//! inside out, by rules with gaps.
//!
//! A phrase-based decoder chooses the order of its phrases. Here the rules carry the order: the rule
//! `[1] SAW → saw [1]` swaps a verb with whatever precedes it. The search has three steps.
//!
//! 1. [`space`] parses the sentence with the rules' source sides. That gives the **chart**: a
//!    **cell** for each span that rules can translate, and in each cell the rules that apply.
//!    **Glue** cells then join translated spans from left to right, so that the chart always
//!    covers the sentence.
//! 2. [`cube_pruning`] fills the cells, shortest first. A **hypothesis** is a rule with a hypothesis
//!    in each of its gaps. The language model makes their scores depend on each other, so each cell
//!    keeps many, and recombines those that begin and end alike. The result is a [`Forest`].
//! 3. [`k_best`] reads derivations from the forest, best first.
//!
//! ```
//! use pleach::model::{Model, NewRule, Parts, RuleTableBuilder};
//! use pleach::search::{PinsAndBans, chart::ChartSearch};
//! use pleach::{Decoder, Sentence, settings::System};
//!
//! let mut rules = RuleTableBuilder::new(1);
//! let label = rules.label("X");
//! let sides = [
//!     (vec![rules.source_word("MAN")], vec![rules.target_word("man")]),
//!     (
//!         vec![rules.source_gap(label), rules.source_word("SAW")],
//!         vec![rules.target_word("saw"), RuleTableBuilder::target_gap(0)],
//!     ),
//! ];
//! for (source, target) in &sides {
//!     rules.add(NewRule { label, source, target, logs: &[0.0], links: &[], heads: &[] });
//! }
//! let parts = Parts { rules: Some(rules.finish().unwrap().into()), ..Parts::default() };
//! let mut exact = System::Hiero.settings();
//! exact.stack = 0;
//! let decoder = Decoder::new(Model::new(parts).into(), exact)?;
//!
//! let sentence = Sentence::from_text("MAN SAW");
//! let mut search = ChartSearch::new(&decoder, &sentence, &PinsAndBans::default())?;
//! search.run(&mut ())?;
//! // SAW has no rule of its own, so the second best copies it, and glues it on.
//! let texts: Vec<String> = search.n_best(2, true).iter().map(|(_, one)| one.text()).collect();
//! assert_eq!(texts, ["saw man", "man SAW"]);
//! # Ok::<(), pleach::Error>(())
//! ```

pub mod cube_pruning;
mod event;
mod forest;
mod frontier;
pub mod k_best;
mod recombination;
mod run;
pub mod space;

pub use cube_pruning::CubePoint;
pub use event::{ChartEvent, ChartObserver, Closing};
pub use forest::{ChartHypothesis, Forest};
pub use run::ChartSearch;
pub use space::{
    Bundle, BundleId, Category, Cell, CellId, ChartSpace, RuleOption, RuleOptionId, RuleTree,
};
