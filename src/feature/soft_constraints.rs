//! The paper's two hard constraints as costs, so that tuning can set their price: one for a span
//! that the tree does not license, and one for leaving a subtree unfinished.

use super::*;
use crate::Result;
use crate::model::Model;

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
            scores.add(self.unlicensed_span, -1.0, || {
                Note::default().with_mark(Mark::UnlicensedSpan)
            });
        }
        let interrupted = || step.from.tree_state.interrupted_by(step.span, step.constituents());
        if interrupted().next().is_some() {
            scores.add(self.interruption, -1.0, || {
                let heads: Vec<usize> = interrupted().collect();
                let words: Vec<String> =
                    heads.iter().map(|&head| step.source.spelling(head)).collect();
                Note::new(format!("leaves {} unfinished", words.join(", ")))
                    .with_mark(Mark::Interruption { heads })
            });
        }
    }
}
