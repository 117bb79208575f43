//! Pair order: whether two related source words keep their order. A pair is paid for when the
//! first of its words is covered, so the feature needs no state.

use std::sync::Arc;

use super::{Accumulator, Coverage, Feature, Layout, Note, Slot, SourceSentence, Step};
use crate::{
    Error, Result,
    model::{
        Model,
        pair_order::{PairKind, PairOrderModel},
    },
    settings::{Settings, weights::PAIR_ORDER},
    syntax::{Span, WordSet, positions_in},
};

#[derive(Clone, Debug)]
pub struct PairOrder {
    model: Arc<PairOrderModel>,
    /// For governor pairs, and for sisters.
    slots: Vec<Slot>,
    /// By parse and by word.
    partners: Vec<Vec<Vec<Partner>>>,
}

/// The other word of a pair, as one of its words sees it.
#[derive(Clone, Copy, Debug)]
struct Partner {
    word: usize,
    kind: PairKind,
    /// The log probability that the partner comes after, and that it comes before.
    after: f64,
    before: f64,
}

impl Feature for PairOrder {
    type State = ();

    fn new(model: &Model, settings: &Settings, layout: &mut Layout) -> Result<Option<Self>> {
        if !settings.pair_order {
            return Ok(None);
        }
        let model = model.parts().pair_order.clone().ok_or_else(|| {
            let cure = "train one with `pleach train`, or turn pair order off";
            Error::new("pair order is on, but the model has no pair-order model", cure)
        })?;
        Ok(Some(Self { model, slots: layout.claim_many(PAIR_ORDER, 2)?, partners: Vec::new() }))
    }

    fn load(&mut self, source: &SourceSentence) {
        self.partners.clear();
        // The model knows only the given order, so pairs are judged there and then moved.
        let positions = positions_in(&source.origins);
        let moved = |word: usize| positions.get(word).copied().unwrap_or(word);
        for (parse, analysis) in source.analyses.iter().enumerate() {
            let lifted = (!positions.is_empty()).then(|| source.given.parses[parse].tree.lifted());
            let tree = lifted.as_ref().unwrap_or(analysis.constituents.tree());
            let mut partners = vec![Vec::new(); source.len()];
            for pair in self.model.pairs(&source.given.words, tree) {
                let (left, right) = (moved(pair.left), moved(pair.right));
                let (kind, kept, swapped) =
                    (pair.kind, libm::log(pair.keep), libm::log1p(-pair.keep));
                partners[left].push(Partner { word: right, kind, after: kept, before: swapped });
                partners[right].push(Partner { word: left, kind, after: swapped, before: kept });
            }
            self.partners.push(partners);
        }
    }

    #[inline]
    fn cover(&self, step: &Step, tally: &mut impl Accumulator) {
        let partners = &self.partners[usize::from(step.from.parse)];
        for word in step.span.words() {
            for partner in &partners[word] {
                let comes_after = if !step.to.tree_state.covered.contains(partner.word) {
                    true
                } else if word < partner.word && step.span.contains(partner.word) {
                    // A phrase is trusted to have its own words in the likelier order.
                    partner.after >= partner.before
                } else {
                    continue;
                };
                let value = if comes_after { partner.after } else { partner.before };
                tally.add(self.slots[partner.kind as usize], value, || Note::PairOrder {
                    left: word.min(partner.word),
                    right: word.max(partner.word),
                    kind: partner.kind,
                    kept: comes_after == (word < partner.word),
                });
            }
        }
    }

    #[inline]
    fn future_of_place(
        &self,
        source: &SourceSentence,
        coverage: &Coverage,
        tally: &mut impl Accumulator,
    ) {
        let uncovered = WordSet::from(Span::new(0, source.len())) - coverage.tree_state.covered;
        let partners = &self.partners[usize::from(coverage.parse)];
        for left in uncovered.iter() {
            for partner in &partners[left] {
                if left < partner.word && uncovered.contains(partner.word) {
                    let note = || Note::BestPairOrder { left, right: partner.word };
                    let value = partner.after.max(partner.before);
                    tally.add(self.slots[partner.kind as usize], value, note);
                }
            }
        }
    }
}
