//! The dependency language models, over the source tree as a whole translation projects it.

use std::{f64::consts::LN_10, sync::Arc};

use super::{Accumulator, Feature, Layout, Note, Slot, SourceSentence, Whole};
use crate::{
    Error, Result,
    format::token::unescape,
    model::{
        Model,
        dependency_lm::{DependencyLm, TreeNgram, governor_events, sister_events},
    },
    settings::{Settings, weights},
    syntax::Tree,
};

type Events = fn(&Tree) -> Vec<TreeNgram<usize>>;

#[derive(Clone, Debug)]
pub struct DependencyLms {
    model: Arc<DependencyLm>,
    /// Those that are on.
    each: Vec<(Slot, Events)>,
}

impl Feature for DependencyLms {
    type State = ();
    const FINISHES: bool = true;

    fn new(model: &Model, settings: &Settings, layout: &mut Layout) -> Result<Option<Self>> {
        let mut each: Vec<(Slot, Events)> = Vec::new();
        if settings.sister_lm {
            each.push((layout.claim(weights::SISTER_LM)?, sister_events));
        }
        if settings.governor_lm {
            each.push((layout.claim(weights::GOVERNOR_LM)?, governor_events));
        }
        if each.is_empty() {
            return Ok(None);
        }
        let table = &model.parts().phrases;
        if !table.is_empty() && (0..table.len() as u32).all(|e| table.alignment(e).is_empty()) {
            return Err(Error::new(
                "the phrase table has no word alignments to project a tree through",
                "use a table that has them, or turn the dependency language models off",
            ));
        }
        let model = model.parts().dependency_lm.clone().ok_or_else(|| {
            let cure = "train on a target treebank with `pleach train`, or turn it off";
            Error::new("a dependency language model is on, but the model has none", cure)
        })?;
        Ok(Some(Self { model, each }))
    }

    fn finish(&self, source: &SourceSentence, whole: &Whole, tally: &mut impl Accumulator) {
        let given = &source.given.parses;
        let Some(parse) = given.get(whole.parse) else { return };
        let tree = parse.tree.projected(whole.alignment, whole.words.len());
        let tokens: Vec<_> = whole.words.iter().map(|w| self.model.token(&unescape(w))).collect();
        for &(slot, events) in &self.each {
            for event in events(&tree) {
                let log10 = self.model.log10(event.map(|word| tokens[word]));
                tally.add(slot, log10 * LN_10, || Note::Dependency);
            }
        }
    }
}
