//! The scores of the glue rules. The weight chooses between joining spans in their source order,
//! and combining them by the grammar's own rules.

use super::*;
use crate::Result;
use crate::model::{Glue, Model};

pub const WEIGHT: Weight = Weight {
    name: "Glue0",
    title: "Glue",
    help: "The number of times that a span's translation is simply put after those of the words before it.",
    default: -0.5,
};

#[derive(Clone, Debug)]
pub struct GlueFeature {
    glue: Glue,
    slot: Slot,
}

impl Feature for GlueFeature {
    type State = ();

    const WEIGHTS: &[Weight] = &[WEIGHT];

    fn new(model: &Model, settings: &FeatureSettings, layout: &mut Layout) -> Result<Option<Self>> {
        if !settings.grammar.needs_chart() {
            return Ok(None);
        }
        let glue = model.parts().glue.as_deref().cloned().unwrap_or_default();
        Ok(Some(Self { glue, slot: layout.claim(WEIGHT)? }))
    }
}

impl RuleFeature for GlueFeature {
    type Summary = ();

    fn score_rule(&self, source: &SourceSentence, rule: Rule, scores: &mut impl Accumulator) {
        let value = match rule {
            Rule::Entry(_) | Rule::Copy(_) => return,
            Rule::Start => self.glue.start,
            Rule::Join(_) => self.glue.join,
            Rule::End => self.glue.end,
            Rule::Top(label) => {
                let name = source.rules().label_name(label);
                self.glue.top.iter().find(|(top, _)| top == name).map_or(0.0, |&(_, value)| value)
            }
        };
        if value != 0.0 {
            scores.add(self.slot, value.into(), Note::default);
        }
    }
}
