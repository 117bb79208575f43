//! What a chart search adds to the plain data: its cells to the scene, its rules to a snapshot, and
//! its cube to a frame.

use std::ops::Range;

use pleach::syntax::Span;
use serde::{Deserialize, Serialize};

use super::{Candidate, Concept, Scene};
use crate::document::Derivation;

/// The cells over one span. A grammar with several labels has a cell for each, and they share a box.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ChartBox {
    pub span: Span,
    pub parse: usize,
    pub is_glue: bool,
    /// The steps at which the first of its cells opens, and the last closes.
    pub opens: usize,
    pub closes: usize,
    /// How many hypotheses it keeps in the end, and the words of the best.
    pub kept: usize,
    pub best: String,
}

/// A derivation in a chart: one hypothesis, or the pieces that the user has built by hand.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ChartSnapshot {
    /// The cell that the derivation belongs to, or that its latest rule has filled.
    pub span: Span,
    pub is_glue: bool,
    /// The rules apart from glue, each before those in its gaps. Empty while a cell has no hypothesis.
    pub rules: Vec<UsedRule>,
    /// Glue has joined the outermost rules over this many first words.
    pub glued: usize,
    pub words: Vec<TargetWord>,
    /// Whether the target words have heads.
    pub has_tree: bool,
    /// A word of the sentence, and one of `words`.
    pub alignment: Vec<(usize, usize)>,
    /// The user's choices, under By hand.
    pub by_hand: Derivation,
    /// The rules that fit the cell, or that the user may choose next. `unlisted` counts further groups.
    pub groups: Vec<RuleGroup>,
    pub unlisted: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct UsedRule {
    pub span: Span,
    /// Among [`ChartSnapshot::words`].
    pub target: Range<usize>,
    /// The rule whose gap this one fills, and the number of that gap, from 0.
    pub fills: Option<(usize, usize)>,
    /// As in `[1] THE SAW → saw the [1]`.
    pub text: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct TargetWord {
    pub form: String,
    pub head: Option<usize>,
    /// Whether the latest rule gave the word its head.
    pub is_newly_attached: bool,
}

/// The rules that share a source side and a place.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct RuleGroup {
    pub span: Span,
    pub gaps: Vec<Span>,
    pub is_glue: bool,
    /// The best target sides, best first, as in `saw [1]`. `more` counts those left out.
    pub targets: Vec<Candidate>,
    pub more: usize,
    pub state: GroupState,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum GroupState {
    Fits,
    /// The hypothesis on show uses one of these rules.
    Used,
    /// Under By hand: a gap has no translation yet.
    Waits,
    /// Under By hand: the gaps are filled, but no rule would make a well-formed target tree of them.
    IllFormed,
}

/// The part of a cube around one point. A cube of more than two axes is cut along its longest two.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cube {
    /// The source side that the cube's rules share; `None` for glue.
    pub source: Option<String>,
    pub rows: CubeAxis,
    /// `None` for rules with no gap.
    pub columns: Option<CubeAxis>,
    /// What the other axes are held at.
    pub held: Vec<String>,
    /// By row, and then by column.
    pub squares: Vec<Vec<Square>>,
    /// The row and the column of the point that the step is about.
    pub point: (usize, usize),
    /// How many cubes the cell has, and how many points wait on the frontier of them all.
    pub cubes: usize,
    pub frontier: usize,
    pub pops: usize,
    /// Whether the cell has closed, so that its frontier is pruned.
    pub is_closed: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct CubeAxis {
    /// The gap whose fillers lie along the axis; `None` for the axis of rules.
    pub gap: Option<usize>,
    pub length: usize,
    /// The rank of the first of `labels`, from 0.
    pub first: usize,
    pub labels: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Square {
    Unscored,
    /// On the frontier. `is_new` says that this step scored it.
    Waiting {
        total: f64,
        is_new: bool,
    },
    Popped {
        total: f64,
        hypothesis: u32,
    },
    Forbidden,
    /// Left on the frontier when the cell closed.
    Pruned {
        total: f64,
    },
}

/// The names under which By hand offers the glue rules.
pub mod glue_names {
    pub const JOIN: &str = "glue on";
    pub const ADJOIN_LEFT: &str = "glue on, as head";
    pub const ADJOIN_RIGHT: &str = "glue on, as dependent";
    pub const END: &str = "end the sentence";
    pub const ALL: [&str; 4] = [JOIN, ADJOIN_LEFT, ADJOIN_RIGHT, END];
}

impl ChartSnapshot {
    /// The rules that fill no gap, from left to right, each with its place in `rules`.
    pub fn outermost(&self) -> impl Iterator<Item = (usize, &UsedRule)> {
        self.rules.iter().enumerate().filter(|(_, rule)| rule.fills.is_none())
    }

    /// The rules in the gaps of one rule, each with the number of its gap.
    pub fn fillers(&self, parent: usize) -> impl Iterator<Item = (usize, &UsedRule)> {
        let filling = move |rule: &UsedRule| rule.fills.filter(|&(filled, _)| filled == parent);
        self.rules.iter().filter_map(move |rule| Some((filling(rule)?.1, rule)))
    }

    /// How many rules lie around a rule.
    pub fn depth(&self, rule: &UsedRule) -> usize {
        rule.fills.map_or(0, |(parent, _)| 1 + self.depth(&self.rules[parent]))
    }

    /// The innermost rule that holds a target word, which is the rule that gave the word.
    pub fn rule_of(&self, word: usize) -> Option<usize> {
        self.rules.iter().rposition(|rule| rule.target.contains(&word))
    }

    pub fn text(&self, words: Range<usize>) -> String {
        self.words[words].iter().map(|word| word.form.as_str()).collect::<Vec<_>>().join(" ")
    }
}

impl RuleGroup {
    /// The source side at its place, as in `[1] THE SAW`.
    pub fn source_side(&self, scene: &Scene) -> String {
        let symbol = |word: usize| match self.gaps.iter().position(|gap| gap.contains(word)) {
            Some(gap) => (self.gaps[gap].start() == word).then(|| format!("[{}]", gap + 1)),
            None => Some(scene.words[word].clone()),
        };
        self.span.words().filter_map(symbol).collect::<Vec<_>>().join(" ")
    }
}

impl GroupState {
    /// Why the rules cannot be chosen, if they cannot.
    pub fn obstacle(self) -> Option<(&'static str, &'static str)> {
        match self {
            Self::Fits | Self::Used => None,
            Self::Waits => Some(("Not yet: a gap has no translation", Concept::Gap.meaning())),
            Self::IllFormed => {
                Some(("Forbidden: no well-formed tree", Concept::WellFormed.meaning()))
            }
        }
    }
}
