//! The paper's two hard constraints as costs, so that tuning can set their price: one for a span
//! that the tree does not license, and one for leaving a subtree unfinished.

use super::*;
use crate::Result;
use crate::model::Model;
use crate::syntax::Span;

pub const SWITCH: Switch = Switch {
    name: "soft-constraints",
    title: "Soft constraints",
    help: "Charge for unlicensed spans and interrupted subtrees",
    default: false,
    needs_tree: true,
};

pub const UNLICENSED_SPAN: Weight = Weight {
    name: "UnlicensedSpan0",
    title: "Unlicensed spans",
    help: "Minus the number of phrases that are not one head word with whole subtrees.",
    default: 0.1,
};

pub const INTERRUPTION: Weight = Weight {
    name: "Interruption0",
    title: "Interruptions",
    help: "Minus the number of phrases that leave a begun subtree for a word outside it.",
    default: 0.3,
};

#[derive(Clone, Debug)]
pub struct SoftConstraints {
    unlicensed_span: Slot,
    interruption: Slot,
}

impl Feature for SoftConstraints {
    type State = ();

    const SWITCH: Option<Switch> = Some(SWITCH);
    const WEIGHTS: &[Weight] = &[UNLICENSED_SPAN, INTERRUPTION];

    fn new(_: &Model, _: &FeatureSettings, layout: &mut Layout) -> Result<Option<Self>> {
        let unlicensed_span = layout.claim(UNLICENSED_SPAN)?;
        Ok(Some(Self { unlicensed_span, interruption: layout.claim(INTERRUPTION)? }))
    }

    #[inline]
    fn score_span(&self, step: &Step, scores: &mut impl Accumulator) {
        if step.head.is_none() {
            self.charge_unlicensed(scores);
        }
        let interrupted = step.from.tree_state.interrupted_by(step.span, step.constituents());
        self.charge_interruption(step.source, interrupted, scores);
    }
}

/// A rule keeps its span's translation in one piece. So it interrupts any subtree that the span
/// takes a part of, together with words outside the subtree.
impl RuleFeature for SoftConstraints {
    type Summary = ();

    fn score_placement(
        &self,
        source: &SourceSentence,
        placement: &Placement,
        scores: &mut impl Accumulator,
    ) {
        let (constituents, span) =
            (&source.parses[usize::from(placement.parse)].constituents, placement.span);
        if !placement.is_glue && constituents.head(span).is_none() {
            self.charge_unlicensed(scores);
        }
        let crosses = |subtree: Span| {
            subtree.overlaps(span) && !subtree.encloses(span) && !span.encloses(subtree)
        };
        let interrupted = (0..source.len()).filter(|&head| crosses(constituents.subtree(head)));
        self.charge_interruption(source, interrupted, scores);
    }
}

impl SoftConstraints {
    #[inline]
    fn charge_unlicensed(&self, scores: &mut impl Accumulator) {
        scores.add(self.unlicensed_span, -1.0, || Note::default().with_mark(Mark::UnlicensedSpan));
    }

    /// One charge, if there are any `heads` of interrupted subtrees.
    #[inline]
    fn charge_interruption(
        &self,
        source: &SourceSentence,
        mut heads: impl Iterator<Item = usize>,
        scores: &mut impl Accumulator,
    ) {
        let Some(first) = heads.next() else { return };
        scores.add(self.interruption, -1.0, || {
            let heads: Vec<usize> = std::iter::once(first).chain(heads).collect();
            let words: Vec<String> = heads.iter().map(|&head| source.spelling(head)).collect();
            Note::new(format!("leaves {} unfinished", words.join(", ")))
                .with_mark(Mark::Interruption { heads })
        });
    }
}
