//! The dependency language models, which score the tree of a translation rather than its string.
//!
//! The tree is the source's, projected through the word alignment. It exists only once the
//! translation is whole, so these features rerank the search's best translations.

use std::{f64::consts::LN_10, sync::Arc};

use super::{
    Accumulator, Feature, FeatureSettings, Layout, Note, Slot, SourceSentence, Switch, Weight,
    WholeTranslation,
};
use crate::{
    Error, Result,
    model::{
        Model,
        dependency_lm::{DependencyLm, TreeNgram, governor_events, sister_events},
    },
    syntax::{Tree, token::unescape},
};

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
#[derive(Clone, Debug)]
pub struct SisterLm(TreeScorer);

/// Graham and van Genabith's model.
#[derive(Clone, Debug)]
pub struct GovernorLm(TreeScorer);

impl Feature for SisterLm {
    type State = ();

    const SWITCH: Option<Switch> = Some(SISTER_SWITCH);
    const WEIGHTS: &[Weight] = &[SISTER_WEIGHT];
    const RERANKS: bool = true;

    fn new(model: &Model, _: &FeatureSettings, layout: &mut Layout) -> Result<Option<Self>> {
        Ok(Some(Self(TreeScorer::new(model, layout.claim(SISTER_WEIGHT)?)?)))
    }

    fn score_translation(
        &self,
        source: &SourceSentence,
        translation: &WholeTranslation,
        scores: &mut impl Accumulator,
    ) {
        self.0.score(sister_events, source, translation, scores);
    }
}

impl Feature for GovernorLm {
    type State = ();

    const SWITCH: Option<Switch> = Some(GOVERNOR_SWITCH);
    const WEIGHTS: &[Weight] = &[GOVERNOR_WEIGHT];
    const RERANKS: bool = true;

    fn new(model: &Model, _: &FeatureSettings, layout: &mut Layout) -> Result<Option<Self>> {
        Ok(Some(Self(TreeScorer::new(model, layout.claim(GOVERNOR_WEIGHT)?)?)))
    }

    fn score_translation(
        &self,
        source: &SourceSentence,
        translation: &WholeTranslation,
        scores: &mut impl Accumulator,
    ) {
        self.0.score(governor_events, source, translation, scores);
    }
}

#[derive(Clone, Debug)]
struct TreeScorer {
    model: Arc<DependencyLm>,
    slot: Slot,
}

impl TreeScorer {
    fn new(model: &Model, slot: Slot) -> Result<Self> {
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
        Ok(Self { model, slot })
    }

    /// `events_of` lists the factors of a tree's probability.
    fn score(
        &self,
        events_of: fn(&Tree) -> Vec<TreeNgram<usize>>,
        source: &SourceSentence,
        translation: &WholeTranslation,
        scores: &mut impl Accumulator,
    ) {
        let WholeTranslation { words, alignment, parse } = *translation;
        let Some(parse) = source.given.parses.get(parse) else { return };
        let tree = parse.tree.projected(alignment, words.len());
        let tokens: Vec<_> = words.iter().map(|word| self.model.token(&unescape(word))).collect();
        for event in events_of(&tree) {
            let log10 = self.model.log10(event.map(|word| tokens[word]));
            scores.add(self.slot, log10 * LN_10, Note::default);
        }
    }
}
