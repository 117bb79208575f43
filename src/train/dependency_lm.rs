//! Estimates the dependency language models from the target's trees, by interpolated Kneser-Ney.

use super::Side;
use crate::hash::HashMap;
use crate::model::dependency_lm::{
    DependencyLm, TreeNgram, TreeTable, TreeToken, governor_events, sister_events,
};

/// What is taken off every count. A treebank is often too small to estimate a discount from.
const DISCOUNT: f64 = 0.75;
/// Logarithms are rounded to four decimal places, so that the file stays small.
const RESOLUTION: f64 = 1e4;

/// N-grams with their counts, by the length of the context.
type Levels = [HashMap<TreeNgram<u32>, u32>; 3];

pub fn estimate_dependency_lm(target: &Side) -> DependencyLm {
    let levels = count(target);
    // Every table ends in a uniform choice among the words, the end marker and an unseen word.
    let mut words: Vec<_> =
        levels[0].keys().map(|gram| gram.word).chain([TreeToken::End]).collect();
    words.sort_unstable();
    words.dedup();
    let uniform = 1.0 / (words.len() + 1) as f64;

    let mut probabilities: HashMap<TreeNgram<u32>, f64> = HashMap::default();
    for table in TreeTable::ALL {
        let unseen = TreeNgram { table, context: [TreeToken::Absent; 2], word: TreeToken::Other };
        probabilities.insert(unseen, uniform);
    }
    for level in &levels {
        // By context: its total count, and its distinct words.
        let mut contexts: HashMap<TreeNgram<u32>, [f64; 2]> = HashMap::default();
        for (gram, &count) in level {
            let [total, distinct] = contexts.entry(gram.other()).or_default();
            (*total, *distinct) = (*total + f64::from(count), *distinct + 1.0);
        }
        for (&gram, &count) in level {
            let [total, distinct] = contexts[&gram.other()];
            let shorter = gram.shorter().map_or(uniform, |shorter| probabilities[&shorter]);
            let mass = f64::from(count) - DISCOUNT + DISCOUNT * distinct * shorter;
            probabilities.insert(gram, mass / total);
        }
        for (other, [total, distinct]) in contexts {
            *probabilities.entry(other).or_insert(1.0) *= DISCOUNT * distinct / total;
        }
    }
    let mut model = DependencyLm::default();
    for (gram, probability) in probabilities {
        let log10 = (libm::log10(probability) * RESOLUTION).round() / RESOLUTION;
        model.add(
            gram.map(|word| TreeToken::Word(&*target.spellings()[word as usize])),
            log10 as f32,
        );
    }
    model
}

/// Kneser-Ney counts: an event has its plain count, and a shorter n-gram counts the distinct
/// n-grams that back off to it.
fn count(target: &Side) -> Levels {
    let mut levels = Levels::default();
    for sentence in 0..target.len() {
        let Some(tree) = target.tree(sentence) else { continue };
        let words = target.words(sentence);
        for event in sister_events(tree).into_iter().chain(governor_events(tree)) {
            let mut next = Some(event.map(|position| TreeToken::Word(words[position])));
            while let Some(gram) = next {
                let count = levels[gram.context_len()].entry(gram).or_default();
                *count += 1;
                next = gram.shorter().filter(|_| *count == 1);
            }
        }
    }
    levels
}
