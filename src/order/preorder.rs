//! Pre-ordering: each head and its dependents are permuted before training and decoding.

use std::sync::Arc;

use super::blocks::arrange;
use super::pairwise::cheapest_order;
use super::subsets::surprisal;
use super::{PreorderRules, offsets};
use crate::hash::HashMap;
use crate::model::{OffsetMixture, Parts, pair_order::PairOrderModel};
use crate::settings::{Preorder, Settings};
use crate::syntax::{Sentence, Tree, Word};
use crate::{Error, Result};

/// A way to choose a sentence's order, with the model that it needs.
#[derive(Clone, Debug)]
pub enum Preorderer {
    Offsets(OffsetMixture),
    PairOrder(Arc<PairOrderModel>),
    Rules(PreorderRules),
}

impl Preorderer {
    /// `None` if pre-ordering is off.
    pub fn new(parts: &Parts, settings: &Settings) -> Result<Option<Self>> {
        let lacking = |what: &str| {
            let problem = format!("pre-ordering by {what} is on, but the model has no {what}");
            Error::new(problem, "train on treebanks with `pleach train`, or turn pre-ordering off")
        };
        Ok(Some(match settings.preorder {
            Preorder::Off => return Ok(None),
            Preorder::Offsets => {
                let offsets = parts.offsets.clone().ok_or_else(|| lacking("offsets"))?;
                Self::Offsets(OffsetMixture::new(
                    offsets,
                    parts.labels.clone(),
                    settings.offset_smoothing(),
                ))
            }
            Preorder::PairOrder => {
                Self::PairOrder(parts.pair_order.clone().ok_or_else(|| lacking("pair order"))?)
            }
            Preorder::Rules => {
                let rules = PreorderRules::parse(&settings.preorder_rules)
                    .map_err(|error| error.in_file("preorder-rules"))?;
                if rules.is_empty() {
                    let cure = "give preorder-rules, such as `VERB: nsubj < head < obj`";
                    return Err(Error::new(
                        "pre-ordering by rules is on, but there are none",
                        cure,
                    ));
                }
                Self::Rules(rules)
            }
        }))
    }

    /// Every pre-ordering that these parts and the settings' rules allow.
    pub fn all(parts: &Parts, settings: &Settings) -> Vec<Self> {
        let one = |preorder| Self::new(parts, &Settings { preorder, ..settings.clone() }).ok()?;
        [Preorder::Offsets, Preorder::PairOrder, Preorder::Rules]
            .into_iter()
            .filter_map(one)
            .collect()
    }

    /// The order for a sentence's first parse. With no parse, the words stay where they are.
    pub fn order(&self, sentence: &Sentence) -> Vec<usize> {
        let Some(tree) = sentence.tree().map(Tree::lifted) else {
            return (0..sentence.words.len()).collect();
        };
        match self {
            Self::Offsets(mixture) => offsets::likeliest_order(mixture, &tree),
            Self::PairOrder(model) => by_pairs(model, &sentence.words, &tree),
            Self::Rules(rules) => rules.order(&sentence.words, &tree),
        }
    }
}

/// The order with the greatest product of its pairs' probabilities.
fn by_pairs(model: &PairOrderModel, words: &[Word], tree: &Tree) -> Vec<usize> {
    let mut costs = HashMap::default();
    for pair in model.pairs(words, tree) {
        costs.insert((pair.left, pair.right), surprisal(pair.keep));
        costs.insert((pair.right, pair.left), surprisal(1.0 - pair.keep));
    }
    arrange(tree, |_, blocks| {
        let cost = |a: usize, b: usize| costs.get(&(blocks[a].word, blocks[b].word)).copied();
        cheapest_order(blocks.len(), |a, b| cost(a, b).unwrap_or(0)).order
    })
}
