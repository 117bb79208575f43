//! The chart of one sentence: which rules apply where, and what each combination scores.
//!
//! The chart is an and-or graph (Williams et al. 2016, section 3.1). A **cell** is an "or": a span
//! and a label, which any one of its bundles can translate. A **bundle** is an "and": the rules that
//! share a source side and a place, each of which needs a translation of every cell in its gaps.
//! A bundle's rules within the table limit are its **options**.
//!
//! The chart is whole before any hypothesis is made, and does not depend on pruning. The search,
//! decoding by hand and `explain` all move through it. A [`RuleTree`] is any derivation in it.

mod cyk_plus;
mod derivation;
mod glue;
mod options;

use std::ops::{Index, Range};

use serde::{Deserialize, Serialize};

pub use derivation::RuleTree;
pub use options::{RuleOption, RuleOptionId};

use self::options::RuleOptions;
use crate::feature::{Accumulator, FeatureSummaries, Features, Placement, Score, SourceSentence};
use crate::limits::RULE_GAPS;
use crate::model::{Label, WordId};
use crate::search::{Decoder, PinsAndBans};
use crate::syntax::{Sentence, Span, all_spans};
use crate::{Error, Result};

/// Cells are numbered in the order in which they are filled, so a gap's cell comes before its rule's.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct CellId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct BundleId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Category {
    /// What rules of the table give.
    Label(Label),
    /// `S`: the sentence's first words, after `<s>`.
    Glue,
    /// The whole sentence, through `</s>`.
    Goal,
}

#[derive(Clone, Debug)]
pub struct Cell {
    pub span: Span,
    pub category: Category,
    /// Each parse has a chart of its own, and they share only the goal.
    pub parse: u8,
    bundles: Range<u32>,
}

#[derive(Clone, Debug)]
pub struct Bundle {
    pub cell: CellId,
    pub placement: Placement,
    gaps: [CellId; RULE_GAPS],
    options: Range<u32>,
}

#[derive(Debug)]
pub struct ChartSpace {
    decoder: Decoder,
    features: Features,
    source: SourceSentence,
    pins_and_bans: PinsAndBans,
    cells: Vec<Cell>,
    bundles: Vec<Bundle>,
    options: RuleOptions,
}

impl ChartSpace {
    pub fn new(
        decoder: &Decoder,
        sentence: &Sentence,
        pins_and_bans: &PinsAndBans,
    ) -> Result<Self> {
        let mut space = Self::empty(decoder);
        space.begin_sentence(sentence, pins_and_bans)?;
        Ok(space)
    }

    pub(super) fn empty(decoder: &Decoder) -> Self {
        let (features, source) = (decoder.fresh_features(), SourceSentence::empty(decoder.model()));
        let (pins_and_bans, cells, bundles, options) = Default::default();
        Self { decoder: decoder.clone(), features, source, pins_and_bans, cells, bundles, options }
    }

    /// Turns to another sentence, and keeps the memory.
    pub(super) fn begin_sentence(
        &mut self,
        sentence: &Sentence,
        pins_and_bans: &PinsAndBans,
    ) -> Result<()> {
        let decoder = &self.decoder;
        if !decoder.settings().grammar.needs_chart() {
            return Err(Error::new(
                "this system has no chart",
                "use a chart system, such as hiero",
            ));
        }
        let sentence = decoder.preordered(sentence)?;
        self.source =
            SourceSentence::new(decoder.model(), &decoder.settings().for_features(), &sentence)?;
        self.features.begin_sentence(&self.source);
        self.pins_and_bans.clone_from(pins_and_bans);
        self.cells.clear();
        self.bundles.clear();
        self.options.clear();

        let mut endings = Vec::new();
        for parse in 0..self.source.parse_count() as u8 {
            let cells = self.parse_with_rules(parse)?;
            endings.extend(self.add_glue_cells(parse, &cells));
        }
        self.add_goal(&endings);
        Ok(())
    }

    pub fn decoder(&self) -> &Decoder {
        &self.decoder
    }

    #[inline]
    pub fn source(&self) -> &SourceSentence {
        &self.source
    }

    /// Every cell: by width, then the glue cells from left to right, and last the goal.
    pub fn cells(&self) -> impl ExactSizeIterator<Item = CellId> + use<> {
        (0..self.cells.len() as u32).map(CellId)
    }

    pub fn goal(&self) -> CellId {
        CellId(self.cells.len() as u32 - 1)
    }

    /// For an option's number that may come from another chart.
    pub fn option(&self, id: RuleOptionId) -> Option<&RuleOption> {
        self.options.all().get(id.0 as usize)
    }

    /// The options of all a cell's bundles.
    pub fn options_of(&self, cell: CellId) -> impl Iterator<Item = RuleOptionId> {
        self[cell].bundles().flat_map(|bundle| self[bundle].options())
    }

    /// The cell that an option's hypotheses go into.
    pub fn cell_of(&self, option: RuleOptionId) -> CellId {
        self[self[option].bundle].cell
    }

    pub fn placement(&self, option: RuleOptionId) -> &Placement {
        &self[self[option].bundle].placement
    }

    /// The spans that a table rule may cover under a parse, in order.
    pub fn admitted(&self, parse: usize) -> Vec<Span> {
        let settings = self.decoder.settings();
        match self.source.parses.get(parse) {
            Some(lifted) => settings.admitted_spans(&lifted.constituents),
            None => all_spans(self.source.len(), settings.longest_span()),
        }
    }

    /// Scores filling an option's gaps, and sums up the result; `None` if a feature forbids the
    /// combination. The option's own score is not added.
    #[inline]
    pub fn combine<'a>(
        &self,
        option: RuleOptionId,
        filler: impl Fn(usize) -> &'a FeatureSummaries,
        scores: &mut impl Accumulator,
    ) -> Option<FeatureSummaries> {
        self.features.score_combination(&self.source, self[option].rule, filler, scores)
    }

    /// Estimates the score that the words of a hypothesis still await.
    #[inline]
    pub fn estimate(&self, summaries: &FeatureSummaries) -> Score {
        self.features.estimate_summary(summaries)
    }

    /// A number for a copied source word, equal to a target word's number only if they are spelt alike.
    pub fn copied_word(&self, word: usize) -> WordId {
        let (forms, vocabulary) = (&self.source.forms, self.source.table().target_vocabulary());
        let first_alike = forms.iter().position(|form| *form == forms[word]).unwrap_or(word);
        vocabulary.get(&forms[word]).unwrap_or(WordId((vocabulary.len() + first_alike) as u32))
    }

    /// Makes a cell of the bundles added since the last cell; `None` if there are none.
    fn close_cell(&mut self, span: Span, category: Category, parse: u8) -> Option<CellId> {
        let bundles =
            self.cells.last().map_or(0, |cell| cell.bundles.end)..self.bundles.len() as u32;
        if bundles.is_empty() && category != Category::Goal {
            return None;
        }
        self.cells.push(Cell { span, category, parse, bundles });
        Some(CellId(self.cells.len() as u32 - 1))
    }
}

impl CellId {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Cell {
    #[inline]
    pub fn bundles(&self) -> impl ExactSizeIterator<Item = BundleId> + use<> {
        self.bundles.clone().map(BundleId)
    }
}

impl Bundle {
    /// The cell of each gap, from left to right in the source.
    #[inline]
    pub fn gaps(&self) -> &[CellId] {
        &self.gaps[..self.placement.gaps().len()]
    }

    /// Best first.
    #[inline]
    pub fn options(&self) -> impl ExactSizeIterator<Item = RuleOptionId> + use<> {
        self.options.clone().map(RuleOptionId)
    }

    /// The option of this rank, from 0 for the best.
    #[inline]
    pub fn option(&self, rank: u32) -> Option<RuleOptionId> {
        self.options.clone().nth(rank as usize).map(RuleOptionId)
    }
}

impl Index<CellId> for ChartSpace {
    type Output = Cell;

    #[inline]
    fn index(&self, id: CellId) -> &Cell {
        &self.cells[id.index()]
    }
}

impl Index<BundleId> for ChartSpace {
    type Output = Bundle;

    #[inline]
    fn index(&self, id: BundleId) -> &Bundle {
        &self.bundles[id.0 as usize]
    }
}

impl Index<RuleOptionId> for ChartSpace {
    type Output = RuleOption;

    #[inline]
    fn index(&self, id: RuleOptionId) -> &RuleOption {
        &self.options.all()[id.0 as usize]
    }
}
