//! Everything that decides a translation, apart from the models and the sentence.
//!
//! Hunter and Resnik compare six systems (their Table 3), which differ in three ways: which spans
//! may be phrases, whether subtrees must stay in one piece, and which features score the order.
//! Here each of those is a setting of its own, and a [`System`] is only a named preset. Flags,
//! `pleach.toml`, links and the page all use the serialised names of the fields.
//!
//! ```
//! use pleach::feature::distortion;
//! use pleach::settings::System;
//!
//! // Line (iv) of the table is line (v) without linear distortion.
//! let mut settings = System::DepLinear.settings();
//! settings.switches[distortion::SWITCH] = false;
//! assert_eq!(settings, System::Dep.settings());
//! ```

mod system;

use serde::{Deserialize, Serialize};

pub use system::System;

pub use crate::feature::offset::OffsetRule;
use crate::feature::{FeatureSettings, left_to_right_switches};
pub use crate::feature::{Switches, Weights};
use crate::model::OffsetSmoothing;
pub use crate::model::{Grammar, LabelMixture};
pub use crate::syntax::SpanRule;
use crate::syntax::{Constituents, Span};
use crate::{Error, Result, limits};

/// The most source words under a rule of the table, as in Moses.
const CHART_SPAN: usize = 20;

/// The constraints and features of a system, the width of the search, and the weights.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct Settings {
    pub grammar: Grammar,
    pub spans: SpanRule,
    /// The most source words under one phrase or rule; `None` takes [`Self::default_max_span`].
    pub max_span: Option<usize>,
    /// Whether the translation of each subtree must be in one piece.
    pub contiguous: bool,
    /// The longest jump; `None` allows any. A chart system makes no jumps.
    pub distortion_limit: Option<usize>,

    /// Which features are on. Every name that is no other field's lands here, to be checked.
    #[serde(flatten)]
    pub switches: Switches,
    pub offsets: OffsetRule,
    /// Whether an unknown word gives way to its lemma, or to a known word with the same stem.
    pub stand_ins: bool,
    /// Distinct translations that the dependency language models choose among.
    pub rerank: usize,
    /// How many of the parser's trees are searched, for a sentence that comes with none.
    pub parses: usize,

    /// Pre-ordering must match how the models were trained, so no system sets this field.
    pub preorder: Preorder,
    /// The text of the rules for [`Preorder::Rules`].
    pub preorder_rules: String,

    pub label_mixture: LabelMixture,
    /// Observations that a lexical condition needs, or it backs off.
    pub lexical_threshold: u32,
    /// The least probability of an offset.
    pub offset_floor: f64,

    pub search: Algorithm,
    /// Hypotheses a stack keeps, or a chart's pop limit; 0 turns all pruning off.
    pub stack: usize,
    /// Threshold pruning: how far below a stack's best a hypothesis may score; `None` for any.
    pub beam: Option<f64>,
    /// Translations a span keeps; 0 for all.
    pub table_limit: usize,
    /// Extensions a search may try before it is refused as too large.
    pub search_limit: u64,
    /// Draws the spans of [`SpanRule::Random`].
    pub seed: u64,
    /// Whether input is lower-cased to meet the models.
    pub lowercase: bool,

    pub weights: Weights,
}

/// What chooses the order of each head and its dependents before translation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "kebab-case")]
pub enum Preorder {
    #[default]
    Off,
    Offsets,
    PairOrder,
    Rules,
}

/// How the stacks are filled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Algorithm {
    /// Cube pruning: the most promising extensions first, until the stacks are full.
    Cube,
    /// The plain stack search: every extension of every hypothesis that is kept.
    Stack,
}

impl Default for Settings {
    /// The `phrase` system, with Moses's defaults.
    fn default() -> Self {
        Self {
            grammar: Grammar::Phrases,
            spans: SpanRule::All,
            max_span: None,
            contiguous: false,
            distortion_limit: Some(6),
            switches: Switches::default(),
            offsets: OffsetRule::Off,
            stand_ins: false,
            rerank: 100,
            parses: 1,
            preorder: Preorder::Off,
            preorder_rules: String::new(),
            label_mixture: LabelMixture::Sum,
            lexical_threshold: 100,
            offset_floor: 1e-4,
            search: Algorithm::Cube,
            stack: 100,
            beam: Some(11.5),
            table_limit: 20,
            search_limit: 50_000_000,
            seed: 1,
            lowercase: false,
            weights: Weights::default(),
        }
    }
}

impl Settings {
    pub fn longest_span(&self) -> usize {
        self.max_span.unwrap_or(self.default_max_span())
    }

    pub fn default_max_span(&self) -> usize {
        if self.grammar.needs_chart() { CHART_SPAN } else { self.spans.default_max_span() }
    }

    /// Whether a sentence needs a parse.
    pub fn needs_tree(&self) -> bool {
        self.spans != SpanRule::All
            || self.contiguous
            || self.switches.need_tree()
            || self.preorder != Preorder::Off
    }

    /// The spans that may be phrases under a tree, in order.
    pub fn admitted_spans(&self, constituents: &Constituents) -> Vec<Span> {
        self.spans.admitted(constituents, self.longest_span(), self.seed)
    }

    pub fn offset_smoothing(&self) -> OffsetSmoothing {
        OffsetSmoothing {
            label_mixture: self.label_mixture,
            lexical_threshold: self.lexical_threshold,
            floor: self.offset_floor,
        }
    }

    pub fn for_features(&self) -> FeatureSettings<'_> {
        FeatureSettings {
            grammar: self.grammar,
            switches: &self.switches,
            uses_tree: self.needs_tree(),
            lowercase: self.lowercase,
            stand_ins: self.stand_ins,
            offsets: self.offsets,
            offset_smoothing: self.offset_smoothing(),
        }
    }

    /// Refuses values and combinations that have no meaning.
    pub fn check(&self) -> Result<()> {
        let refuse = |problem: &str, cure: &str| Err(Error::new(problem, cure));
        if let Some(name) = self.left_to_right_setting().filter(|_| self.grammar.needs_chart()) {
            return refuse(
                &format!("{name} needs a search from left to right, but this system uses a chart"),
                &format!("turn {name} off, or use a phrase-based system"),
            );
        }
        if self.offsets != OffsetRule::Off && self.spans != SpanRule::Licensed {
            return refuse(
                "offsets are measured from a phrase's head word, which only a licensed span has",
                "use licensed spans, or turn offsets off",
            );
        }
        if self.offsets != OffsetRule::Off && !self.contiguous {
            return refuse(
                "offsets are measured to a subtree's nearest edge, which a split subtree lacks",
                "keep subtrees contiguous, or turn offsets off",
            );
        }
        if self.max_span == Some(0) {
            return refuse("max-span is 0, so no word could be translated", "make it 1 or more");
        }
        if !(self.offset_floor > 0.0 && self.offset_floor <= 1.0) {
            return refuse("offset-floor is not a probability above 0", "try 0.0001");
        }
        if self.beam.is_some_and(|beam| beam.is_nan() || beam < 0.0) {
            return refuse("beam is not a margin of 0 or more", "try 11.5");
        }
        if !(1..=limits::N_BEST).contains(&self.rerank) {
            let cure = format!("give from 1 to the limit of {}", limits::N_BEST);
            return refuse(&format!("rerank is {}", self.rerank), &cure);
        }
        if !(1..=limits::PARSES).contains(&self.parses) {
            let cure = format!("give from 1 to the limit of {}", limits::PARSES);
            return refuse(&format!("parses is {}", self.parses), &cure);
        }
        self.weights.check()
    }

    /// The name of a setting that is on, and that has no meaning in a chart.
    fn left_to_right_setting(&self) -> Option<&'static str> {
        let own = [("offsets", self.offsets != OffsetRule::Off), ("contiguous", self.contiguous)];
        let switches = left_to_right_switches().map(|switch| (switch.name, self.switches[switch]));
        own.into_iter().chain(switches).find(|&(_, is_on)| is_on).map(|(name, _)| name)
    }
}
