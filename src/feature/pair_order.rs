//! Pair order: whether a governor and its dependent, or two sisters, keep their source order.
//!
//! When the first word of a pair is covered, the other can only come later, so the pair's order is
//! known and is scored at once. The feature therefore needs no state, and works with any span.
//! In a chart, a pair's order is known at the lowest rule whose span has both words.

use std::sync::Arc;

use super::*;
use crate::model::pair_order::{PairKind, PairOrderModel};
use crate::model::{Model, Symbol};
use crate::syntax::positions_in;
use crate::{Error, Result};

pub const SWITCH: Switch = Switch {
    name: "pair-order",
    title: "Pair order",
    help: "Score the order of governors, dependents and sisters",
    default: false,
    needs_tree: true,
};

pub const WEIGHT: Weight = Weight {
    name: "PairOrder0",
    title: "Pair order",
    help: "The log probability of the order given to each governor and dependent, and to each two sisters.",
    default: 0.5,
};

#[derive(Clone, Debug)]
pub struct PairOrderFeature {
    model: Arc<PairOrderModel>,
    /// By [`PairKind`].
    slots: Vec<Slot>,
    /// By parse and by word.
    partners: Vec<Vec<Vec<Partner>>>,
}

/// The other word of a pair, as one of its words sees it.
#[derive(Clone, Copy, Debug)]
struct Partner {
    word: usize,
    kind: PairKind,
    /// The log probabilities that the partner is translated later, and earlier.
    later: f64,
    earlier: f64,
}

impl Feature for PairOrderFeature {
    type State = ();

    const SWITCH: Option<Switch> = Some(SWITCH);
    const WEIGHTS: &[Weight] = &[WEIGHT];

    fn new(model: &Model, _: &FeatureSettings, layout: &mut Layout) -> Result<Option<Self>> {
        let model = model.parts().pair_order.clone().ok_or_else(|| {
            let cure = "train one with `pleach train`, or turn pair order off";
            Error::new("pair order is on, but the model has no pair-order model", cure)
        })?;
        Ok(Some(Self { model, slots: layout.claim_many(WEIGHT, 2)?, partners: Vec::new() }))
    }

    fn begin_sentence(&mut self, source: &SourceSentence) {
        self.partners.clear();
        // The model knows only the given order, so under pre-ordering, pairs are scored in that
        // order and then moved to their new positions.
        let positions = positions_in(&source.origins);
        let moved = |word: usize| positions.get(word).copied().unwrap_or(word);
        for (index, parse) in source.parses.iter().enumerate() {
            let given = (!positions.is_empty()).then(|| source.given.parses[index].tree.lifted());
            let tree = given.as_ref().unwrap_or(parse.constituents.tree());
            let mut partners = vec![Vec::new(); source.len()];
            for pair in self.model.pairs(&source.given.words, tree) {
                let (left, right, kind) = (moved(pair.left), moved(pair.right), pair.kind);
                let (kept, swapped) = (libm::log(pair.keep), libm::log1p(-pair.keep));
                partners[left].push(Partner { word: right, kind, later: kept, earlier: swapped });
                partners[right].push(Partner { word: left, kind, later: swapped, earlier: kept });
            }
            self.partners.push(partners);
        }
    }

    #[inline]
    fn score_span(&self, step: &Step, scores: &mut impl Accumulator) {
        let partners = &self.partners[usize::from(step.from.parse)];
        for word in step.span.words() {
            for partner in &partners[word] {
                let is_later = if !step.to.covered().contains(partner.word) {
                    true
                } else if word < partner.word && step.span.contains(partner.word) {
                    // A phrase is trusted to have its own words in the likelier order.
                    partner.later >= partner.earlier
                } else {
                    continue;
                };
                self.score_pair(step.source, word, partner, is_later, scores);
            }
        }
    }

    /// Each pair of uncovered words may yet take its likelier order.
    #[inline]
    fn future_of_coverage(
        &self,
        source: &SourceSentence,
        coverage: &Coverage,
        scores: &mut impl Accumulator,
    ) {
        let uncovered = coverage.uncovered(source);
        let partners = &self.partners[usize::from(coverage.parse)];
        for word in uncovered.iter() {
            for partner in &partners[word] {
                if word < partner.word && uncovered.contains(partner.word) {
                    scores.add(
                        self.slots[partner.kind as usize],
                        partner.later.max(partner.earlier),
                        || {
                            let (left, right) =
                                (source.spelling(word), source.spelling(partner.word));
                            Note::new(format!("{left} and {right} in their likelier order"))
                        },
                    );
                }
            }
        }
    }
}

impl RuleFeature for PairOrderFeature {
    type Summary = ();

    fn score_placed_rule(
        &self,
        source: &SourceSentence,
        rule: Rule,
        placement: &Placement,
        scores: &mut impl Accumulator,
    ) {
        let target_position = |word: usize, gap: Option<usize>| match gap {
            Some(gap) => source.target_symbols(rule).position(|symbol| symbol == Symbol::Gap(gap)),
            None => {
                source.rule_links(rule, placement).find(|link| link.0 == word).map(|link| link.1)
            }
        };
        for word in placement.span.words() {
            let gap = placement.gap_of(word);
            for partner in &self.partners[usize::from(placement.parse)][word] {
                if partner.word < word || !placement.span.contains(partner.word) {
                    continue;
                }
                let partner_gap = placement.gap_of(partner.word);
                let positions = match (gap, partner_gap) {
                    (Some(_), _) if gap == partner_gap => continue,
                    (None, None) => None,
                    _ => target_position(word, gap).zip(target_position(partner.word, partner_gap)),
                };
                // A rule is trusted to have its own words, and any unaligned word, in the likelier order.
                let is_later =
                    positions.map_or(partner.later >= partner.earlier, |(own, other)| own < other);
                self.score_pair(source, word, partner, is_later, scores);
            }
        }
    }
}

impl PairOrderFeature {
    #[inline]
    fn score_pair(
        &self,
        source: &SourceSentence,
        word: usize,
        partner: &Partner,
        is_later: bool,
        scores: &mut impl Accumulator,
    ) {
        let value = if is_later { partner.later } else { partner.earlier };
        scores.add(self.slots[partner.kind as usize], value, || {
            let [first, second] =
                if is_later { [word, partner.word] } else { [partner.word, word] };
            let text = format!("{} before {}", source.spelling(first), source.spelling(second));
            Note::new(text).with_mark(Mark::PairOrder { first, second })
        });
    }
}
