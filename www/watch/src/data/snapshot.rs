//! One hypothesis, as the views show it.

use pleach::search::{Choice, StackId};
use pleach::syntax::Span;
use serde::{Deserialize, Serialize};

use super::{ChartSnapshot, Concept, Prose};
use crate::document::Derivation;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Snapshot {
    pub parse: usize,
    /// The number of the empty hypothesis at the start of the back-pointer chain.
    pub start: u32,
    /// Whether the search made this hypothesis. If not, hypothesis numbers only count its phrases.
    pub recorded: bool,
    /// The back-pointer chain, in the order of the translation.
    pub phrases: Vec<Placed>,
    /// By word.
    pub covered: Vec<bool>,
    /// By dependent; empty without a tree.
    pub dependencies: Vec<Dependency>,
    pub stack: StackId,
    /// The head of the minimal incomplete constituent.
    pub constituent: Option<usize>,
    /// Indices into the and-or graph's phrases: where the upward walk passes, and where it stops.
    pub walk_passes: Vec<usize>,
    pub walk_stops: Vec<usize>,
    pub decisions: Vec<PairDecision>,
    pub breaches: Vec<Breach>,
    pub next: NextPhrases,
    pub breakdown: ScoreBreakdown,
    /// Under a chart system. `phrases` are then the runs of target words that one rule gives.
    pub chart: Option<ChartSnapshot>,
}

/// Two related words, in the order that the translation has given them.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct PairDecision {
    pub first: usize,
    pub second: usize,
    /// The pair-order model's probability of this order.
    pub probability: f64,
    /// The index of the phrase that settled the order.
    pub phrase: usize,
}

/// A soft constraint that one of the phrases broke.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Breach {
    pub phrase: usize,
    /// The head of the subtree that the phrase interrupted; `None` if the phrase's span is
    /// unlicensed.
    pub subtree: Option<usize>,
}

/// A phrase of the translation so far.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Placed {
    pub span: Span,
    pub target: Vec<String>,
    /// A word of the sentence, and a word of `target`.
    pub alignment: Vec<(usize, usize)>,
    /// The hypothesis that ends with this phrase, and its score.
    pub hypothesis: u32,
    pub score: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Dependency {
    #[default]
    Untouched,
    /// One end is placed. If offsets are scored, `distance` counts the words from the end of the
    /// translation back to the placed end.
    HalfTranslated { governor_placed: bool, distance: Option<i32> },
    /// Both ends are in one phrase.
    Contained,
    /// The ends are in two phrases. `fresh` says that the last phrase completed the dependency.
    Completed { offset: Option<i32>, fresh: bool },
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct NextPhrases {
    /// A sentence that says which spans may come next, and why.
    pub summary: Prose,
    pub open: Vec<OpenSpan>,
    /// In order of obstacle.
    pub blocked: Vec<BlockedSpan>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct OpenSpan {
    pub span: Span,
    /// The best translations, best first. `more` counts those left out.
    pub translations: Vec<Candidate>,
    pub more: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Candidate {
    pub target: String,
    /// What this translation would add to the hypothesis's score.
    pub gain: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct BlockedSpan {
    pub span: Span,
    pub obstacle: Obstacle,
    pub why: String,
    /// The words that block the span.
    pub culprits: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Obstacle {
    SplitsSubtree,
    TooFar,
    Unlicensed,
    RuledOut,
    NoTranslation,
    Covered,
}

/// The arithmetic of the last extension, and of the future cost.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ScoreBreakdown {
    /// The score of the hypothesis that was extended.
    pub before: f64,
    pub features: Vec<FeatureEntry>,
    pub score: f64,
    /// Weighted estimates, which add up to `future`.
    pub estimates: Vec<ExplainedTerm>,
    pub future: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct FeatureEntry {
    /// As in an n-best list.
    pub name: String,
    pub title: String,
    /// What the feature measures.
    pub help: String,
    /// The unweighted terms that add up to `values`.
    pub terms: Vec<ExplainedTerm>,
    pub weights: Vec<f64>,
    pub values: Vec<f64>,
    /// The sum of weights times values: for this extension, and for the whole hypothesis.
    pub gain: f64,
    pub total: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ExplainedTerm {
    pub what: String,
    pub value: f64,
}

impl Snapshot {
    pub fn id(&self) -> u32 {
        self.phrases.last().map_or(self.start, |phrase| phrase.hypothesis)
    }

    pub fn last_span(&self) -> Option<Span> {
        self.phrases.last().map(|phrase| phrase.span)
    }

    pub fn is_complete(&self) -> bool {
        !self.covered.contains(&false)
    }

    pub fn covers(&self, span: Span) -> bool {
        self.covered.get(span.words()).is_some_and(|words| !words.contains(&false))
    }

    pub fn is_open(&self, span: Span) -> bool {
        self.next.open.iter().any(|open| open.span == span)
    }

    pub fn target_words(&self) -> impl Iterator<Item = &String> {
        self.phrases.iter().flat_map(|phrase| &phrase.target)
    }

    pub fn text(&self) -> String {
        self.target_words().map(String::as_str).collect::<Vec<_>>().join(" ")
    }

    pub fn derivation(&self) -> Derivation {
        if let Some(chart) = &self.chart {
            return chart.by_hand.clone();
        }
        let choice = |phrase: &Placed| Choice { span: phrase.span, text: phrase.target.join(" ") };
        Derivation { parse: self.parse, choices: self.phrases.iter().map(choice).collect() }
    }
}

impl Obstacle {
    pub fn title(self) -> &'static str {
        match self {
            Self::SplitsSubtree => "Not yet: would split a subtree",
            Self::TooFar => "Not yet: past the distortion limit",
            Self::Unlicensed => "Never: not licensed by the tree",
            Self::RuledOut => "Ruled out by a pin or a ban",
            Self::NoTranslation => "Never: not in the phrase table",
            Self::Covered => "Too late: already covered",
        }
    }

    /// Why the decoder has such a rule, in two short lines.
    pub fn rationale(self) -> &'static str {
        match self {
            Self::SplitsSubtree => {
                "A subtree's words belong together, so no other word may come between them."
            }
            Self::TooFar => "Long jumps are seldom right, and would slow the search.",
            Self::Unlicensed => {
                "A phrase must be one word, its head, with none, some or all of its branches."
            }
            Self::RuledOut | Self::NoTranslation | Self::Covered => self.meaning(),
        }
    }

    pub fn meaning(self) -> &'static str {
        match self {
            Self::SplitsSubtree => {
                "Once a subtree is begun, its words must all be translated before any other word."
            }
            Self::TooFar => Concept::DistortionLimit.meaning(),
            Self::Unlicensed => Concept::Licensed.meaning(),
            Self::RuledOut => "Your own pins and bans rule these spans out.",
            Self::NoTranslation => {
                "The phrase table has no translation for these words as one piece."
            }
            Self::Covered => "Each word is translated once only.",
        }
    }
}
