//! The paper's two constraints as costs: unlicensed spans, and interrupted subtrees.

use super::{Accumulator, Feature, Layout, Note, Slot, Step};
use crate::{
    Result,
    model::Model,
    settings::{Settings, weights},
};

#[derive(Clone, Debug)]
pub struct SoftConstraints {
    unlicensed: Slot,
    interruption: Slot,
}

impl Feature for SoftConstraints {
    type State = ();

    fn new(_: &Model, settings: &Settings, layout: &mut Layout) -> Result<Option<Self>> {
        if !settings.soft_constraints {
            return Ok(None);
        }
        let unlicensed = layout.claim(weights::UNLICENSED_SPAN)?;
        Ok(Some(Self { unlicensed, interruption: layout.claim(weights::INTERRUPTION)? }))
    }

    #[inline]
    fn cover(&self, step: &Step, tally: &mut impl Accumulator) {
        if step.head.is_none() {
            tally.add(self.unlicensed, -1.0, || Note::UnlicensedSpan { span: step.span });
        }
        let interrupted = || step.from.tree_state.interrupted_by(step.span, step.constituents());
        if interrupted().next().is_some() {
            let note = || Note::Interruption { heads: interrupted().collect() };
            tally.add(self.interruption, -1.0, note);
        }
    }
}
