//! The log probability of the parse that a hypothesis follows (section 4.1.3).

use super::{Accumulator, Feature, Layout, Note, Slot, SourceSentence};
use crate::{
    Result,
    model::Model,
    settings::{Settings, weights::PARSE},
};

#[derive(Clone, Debug)]
pub struct ParseProbability(Slot);

impl Feature for ParseProbability {
    type State = ();

    fn new(_: &Model, settings: &Settings, layout: &mut Layout) -> Result<Option<Self>> {
        settings.needs_tree().then(|| layout.claim(PARSE).map(Self)).transpose()
    }

    fn start(&mut self, source: &SourceSentence, parse: usize, tally: &mut impl Accumulator) {
        let value = source.analyses[parse].log_probability;
        if value != 0.0 {
            tally.add(self.0, value, || Note::Parse { parse });
        }
    }
}
