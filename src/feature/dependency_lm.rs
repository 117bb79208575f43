//! The dependency language models, which score the tree of a translation rather than its string.
//!
//! The tree is the source's, projected through the word alignment. It exists only once the
//! translation is whole, so these features rerank the search's best translations.

use std::f64::consts::LN_10;
use std::sync::Arc;

use super::*;
use crate::model::Model;
use crate::model::dependency_lm::{DependencyLm, governor_events, sister_events};
use crate::syntax::token::unescape;
use crate::{Error, Result};

pub const SISTER_SWITCH: Switch = Switch {
    name: "sister-lm",
    title: "Sister model",
    help: "Rerank by a dependency language model over heads and sisters",
    default: false,
    needs_tree: true,
};

pub const SISTER_WEIGHT: Weight = Weight {
    name: "SisterLM0",
    title: "Sister model",
    help: "The log probability of each output word, given its head and its nearer sisters.",
    default: 0.1,
};

pub const GOVERNOR_SWITCH: Switch = Switch {
    name: "governor-lm",
    title: "Governor model",
    help: "Rerank by a dependency language model over chains of governors",
    default: false,
    needs_tree: true,
};

pub const GOVERNOR_WEIGHT: Weight = Weight {
    name: "GovernorLM0",
    title: "Governor model",
    help: "The log probability of each output word, given the words above it in the tree.",
    default: 0.1,
};

/// Shen, Xu and Weischedel's model.
pub type SisterLm = TreeNgrams<false>;
/// Graham and van Genabith's model.
pub type GovernorLm = TreeNgrams<true>;

#[derive(Clone, Debug)]
pub struct TreeNgrams<const OF_GOVERNORS: bool> {
    model: Arc<DependencyLm>,
    slot: Slot,
}

impl<const OF_GOVERNORS: bool> Feature for TreeNgrams<OF_GOVERNORS> {
    type State = ();

    const SWITCH: Option<Switch> = Some(if OF_GOVERNORS { GOVERNOR_SWITCH } else { SISTER_SWITCH });
    const WEIGHTS: &[Weight] = &[if OF_GOVERNORS { GOVERNOR_WEIGHT } else { SISTER_WEIGHT }];
    const RERANKS: bool = true;

    fn new(model: &Model, _: &FeatureSettings, layout: &mut Layout) -> Result<Option<Self>> {
        let slot = layout.claim(Self::WEIGHTS[0])?;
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
        Ok(Some(Self { model, slot }))
    }

    fn score_translation(
        &self,
        source: &SourceSentence,
        translation: &WholeTranslation,
        scores: &mut impl Accumulator,
    ) {
        let WholeTranslation { words, alignment, parse } = *translation;
        let Some(parse) = source.given.parses.get(parse) else { return };
        let tree = parse.tree.projected(alignment, words.len());
        let tokens: Vec<_> = words.iter().map(|word| self.model.token(&unescape(word))).collect();
        for event in if OF_GOVERNORS { governor_events(&tree) } else { sister_events(&tree) } {
            let log10 = self.model.log10(event.map(|word| tokens[word]));
            scores.add(self.slot, log10 * LN_10, Note::default);
        }
    }
}
