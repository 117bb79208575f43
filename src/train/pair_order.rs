//! Trains the pair-order model from source trees and word alignments.

use super::logistic::Examples;
use super::{Alignment, Corpus};
use crate::model::pair_order::{PairFeatures, PairOrderModel, related_pairs};

const LEARNING_RATE: f32 = 0.1;
/// An input seen less often than this gets no weight.
const LEAST_COUNT: u32 = 2;

/// Fits the model to the pairs whose order the alignments show, in each parsed source sentence.
pub fn train(corpus: &Corpus, alignments: &[Alignment], seed: u64) -> PairOrderModel {
    let mut examples = Examples::default();
    for (sentence, alignment) in corpus.parsed_sources(alignments) {
        let Some(tree) = sentence.tree().map(|tree| tree.lifted()) else { continue };
        let features = PairFeatures::new(&sentence.words, &tree);
        let positions: Vec<_> =
            (0..tree.len()).map(|word| target_position(word, alignment)).collect();
        for (left, right, _) in related_pairs(&tree) {
            if let (Some(left_position), Some(right_position)) = (positions[left], positions[right])
                && left_position != right_position
            {
                examples.add(features.of(left, right), left_position < right_position);
            }
        }
    }
    PairOrderModel { weights: examples.fit(LEAST_COUNT, LEARNING_RATE, seed) }
}

/// The mean position of the target words that a source word is linked to.
fn target_position(word: usize, alignment: &Alignment) -> Option<f32> {
    let targets = alignment.targets(word);
    let count = targets.clone().count();
    (count > 0).then(|| targets.sum::<usize>() as f32 / count as f32)
}
