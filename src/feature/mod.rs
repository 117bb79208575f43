//! The features of the log-linear model: what a translation scores, and why.
//!
//! A translation's score is a weighted sum of features (Williams et al. 2016, section 1.3.2). The
//! language model asks whether the output is fluent, the translation model whether each phrase fits
//! its source, and the reordering features whether the phrases stand in a likely order. Hunter and
//! Resnik's contribution is one such feature, [`offset`] (their section 3).
//!
//! The decoder builds a translation phrase by phrase, so a [`Feature`] is three things:
//!
//! - Its **score** for adding one phrase.
//! - Its **state**: what it must remember of the phrases so far, to score the later ones. The
//!   language model remembers the last words, and distortion where the last span ended. Two
//!   hypotheses that cover the same words with equal states have the same future, so the search
//!   keeps only the better one. A smaller state therefore means a smaller search.
//! - Its **future cost**: an estimate of what the rest of the sentence will score, so that
//!   hypotheses that have done the easy words first do not crowd out the others.
//!
//! A chart decoder builds a translation from the inside out, by rules with gaps. A feature that works
//! there too has a second implementation, of [`RuleFeature`].
//!
//! Each feature has a file, which also declares its [`Switch`], its [`Weight`]s and the wording of
//! its values. [`distortion`] is the shortest with all three parts. The list at the end of this
//! file registers them; flags, configs, tuning, n-best lists and the page follow from that list.
//!
//! ```
//! let table = "der ||| the ||| 1\nHund ||| dog ||| 0.5";
//! let (decoder, _) = pleach::Builder::new().file("phrase-table", table).build()?;
//! let sentence = pleach::Sentence::from_text("der Hund");
//! let best = &decoder.translate(&sentence, 1, &mut pleach::Scratch::default())?[0];
//!
//! let shares: Vec<(&str, f64)> =
//!     decoder.features().iter().map(|feature| (feature.title, feature.score(&best.values))).collect();
//! // Two phrases, at the default weight of 0.2 each.
//! assert!(shares.contains(&("Number of phrases", 0.4)));
//! assert!((shares.iter().map(|(_, share)| share).sum::<f64>() - best.score).abs() < 1e-9);
//! # Ok::<(), pleach::Error>(())
//! ```

// What features are made of.
mod accumulator;
mod interface;
mod layout;
mod registry;
mod rule;
mod rule_interface;
mod source;
mod step;
mod switches;
mod weights;

// The features. Each imports the items below with `use super::*`.
pub mod dependency_lm;
pub mod distortion;
pub mod glue;
pub mod language_model;
pub mod lexical_reordering;
pub mod offset;
pub mod pair_order;
pub mod parse_probability;
pub mod penalties;
pub mod soft_constraints;
pub mod target_tree;
pub mod translation_model;
pub mod word_choice;

pub use accumulator::{Accumulator, FeatureValues, Mark, Note, Term, Terms, WeightedSum};
pub use interface::{CubeEstimate, Feature, FeatureSettings, Score};
pub use layout::{FeatureInfo, Layout, Slot};
pub use rule::{Joining, Placement, Rule};
pub use rule_interface::RuleFeature;
pub use source::{LiftedParse, SourceSentence};
pub use step::{Coverage, Phrase, Step, WholeTranslation};
pub use switches::{Switch, Switches};
pub use weights::{Weight, Weights};

// In the order of an n-best line. `[CubeEstimate]` and `(RuleFeature)` mark a feature's further traits.
registry::register! {
    distortion: distortion::Distortion [CubeEstimate],
    language_model: language_model::WordNgrams [CubeEstimate] (RuleFeature),
    class_model: language_model::ClassNgrams (RuleFeature),
    lexical_reordering: lexical_reordering::LexicalReordering [CubeEstimate],
    offsets: offset::DependencyOffsets [CubeEstimate],
    pair_order: pair_order::PairOrderFeature (RuleFeature),
    word_choice: word_choice::WordChoiceFeature (RuleFeature),
    soft_constraints: soft_constraints::SoftConstraints (RuleFeature),
    sister_lm: dependency_lm::SisterLm,
    governor_lm: dependency_lm::GovernorLm,
    target_tree: target_tree::TargetTree (RuleFeature),
    parse_probability: parse_probability::ParseProbability (RuleFeature),
    length_penalties: penalties::LengthPenalties (RuleFeature),
    translation_model: translation_model::TranslationModel (RuleFeature),
    glue: glue::GlueFeature (RuleFeature),
    unknown_word_penalty: penalties::UnknownWordPenalty (RuleFeature),
}
