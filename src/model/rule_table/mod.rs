//! A synchronous grammar (Chiang 2007; Williams et al. 2016, section 2.2): phrase pairs with gaps.
//!
//! The rule `X → ⟨[1] THE SAW, saw the [1]⟩` translates any source words that end in `THE SAW`.
//! What fills its **gap**, or non-terminal, is translated by further rules, and goes where the
//! target side has the same gap. A gap asks for a **label**, and a rule gives one. Hiero has the one
//! label `X`.
//!
//! Apart from its label, a rule is a phrase pair in which some words are gaps. So the two sides lie
//! in a [`PhraseTable`], whose trie is just what CYK+ needs. A gap is spelt there with a leading
//! space, which no word has.
//!
//! ```
//! use pleach::model::{NewRule, RuleTableBuilder};
//!
//! let mut builder = RuleTableBuilder::new(1);
//! let label = builder.label("X");
//! let source = [builder.source_gap(label), builder.source_word("bellt")];
//! let target = [RuleTableBuilder::target_gap(0), builder.target_word("barks")];
//! builder.add(NewRule { label, source: &source, target: &target, logs: &[0.0], links: &[[1, 1]], heads: &[] });
//! let table = builder.finish().unwrap();
//!
//! let after_gap = table.step_over_gap(table.sides().root(), label).unwrap();
//! let bellt = table.sides().source_vocabulary().get("bellt").unwrap();
//! let rule = table.sides().entries(table.sides().step(after_gap, bellt).unwrap()).start;
//! assert_eq!(table.target_text(table.sides().target(rule)), "[1] barks");
//! ```

mod builder;
mod glue;
mod pack;
mod symbols;

pub use builder::{NewRule, RuleTableBuilder, UnaryCycle};
pub use glue::Glue;
pub use symbols::{Head, Label, Symbol};

use serde::{Deserialize, Serialize};

use super::{PhraseTable, Prefix, Vocabulary, WordId};

/// The kind of table that a system translates with, which also decides the engine.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Grammar {
    /// Phrase pairs, put in order from left to right.
    #[default]
    Phrases,
    /// Rules with gaps, combined in a chart.
    Hiero,
    /// The same, but each rule's target side is a dependency structure.
    Dependency,
}

impl Grammar {
    pub fn needs_chart(self) -> bool {
        self != Self::Phrases
    }
}

/// An immutable grammar. A rule's number is its entry in [`Self::sides`].
#[derive(Clone, Debug)]
pub struct RuleTable {
    sides: PhraseTable,
    labels: Vocabulary,
    /// By label: the word of `sides` that is a source gap for the label, if any rule has one.
    source_gaps: Vec<Option<WordId>>,
    /// By label: an order in which each unary rule leads from an earlier label to a later one.
    unary_ranks: Vec<u32>,
    /// By rule.
    rule_labels: Vec<Label>,
    /// A head for each symbol of each target side, or none at all.
    heads: Vec<Head>,
}

impl RuleTable {
    /// Each rule's source side, target side, scores and alignment. [`Symbol::of`] reads a target
    /// side. Links count gaps among the positions, but join only words.
    #[inline]
    pub fn sides(&self) -> &PhraseTable {
        &self.sides
    }

    /// The label that a rule gives.
    #[inline]
    pub fn label(&self, rule: u32) -> Label {
        self.rule_labels[rule as usize]
    }

    pub fn label_name(&self, label: Label) -> &str {
        self.labels.word(WordId(label.0))
    }

    pub fn find_label(&self, name: &str) -> Option<Label> {
        self.labels.get(name).map(|id| Label(id.0))
    }

    /// `prefix` and a gap for `label`, if a source side begins so.
    #[inline]
    pub fn step_over_gap(&self, prefix: Prefix, label: Label) -> Option<Prefix> {
        self.sides.step(prefix, self.source_gap(label)?)
    }

    /// The word of a source side that is a gap for `label`, if any rule has one.
    #[inline]
    pub fn source_gap(&self, label: Label) -> Option<WordId> {
        self.source_gaps[label.0 as usize]
    }

    /// The label that a word of a source side asks for; `None` unless the word is a gap.
    pub fn gap_label(&self, word: WordId) -> Option<Label> {
        self.find_label(self.sides.source_vocabulary().word(word).strip_prefix(' ')?)
    }

    /// A unary rule, whose source side is a lone gap, gives a label of a higher rank than its gap's.
    #[inline]
    pub fn unary_rank(&self, label: Label) -> u32 {
        self.unary_ranks[label.0 as usize]
    }

    /// Whether the target sides are dependency structures.
    pub fn has_heads(&self) -> bool {
        !self.heads.is_empty()
    }

    /// The head of each symbol of a rule's target side; empty unless [`Self::has_heads`].
    #[inline]
    pub fn heads(&self, rule: u32) -> &[Head] {
        self.heads.get(self.sides.target_places(rule)).unwrap_or_default()
    }

    /// A target side for people, as in `saw the [1]`.
    pub fn target_text(&self, target: &[WordId]) -> String {
        let spell = |&word: &WordId| self.sides.target_vocabulary().word(word).trim_start();
        target.iter().map(spell).collect::<Vec<_>>().join(" ")
    }
}
