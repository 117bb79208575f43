//! Trains the word-choice model from source trees and word alignments.

use std::cmp::Reverse;

use super::logistic::Examples;
use super::{Alignment, Corpus};
use crate::hash::HashMap;
use crate::model::word_choice::{WordChoiceModel, WordContext, owner};

/// Target words that a source word keeps.
const CANDIDATES: usize = 20;
const LEARNING_RATE: f32 = 0.2;
/// A feature seen less often than this gets no weight.
const LEAST_COUNT: u32 = 2;

/// One source word in its sentence, and the target words that are charged to that word.
struct Occurrence {
    form: u32,
    context: WordContext,
    targets: Vec<u32>,
}

pub fn train(corpus: &Corpus, alignments: &[Alignment], seed: u64) -> WordChoiceModel {
    let pairs = alignments.iter().enumerate();
    let occurrences: Vec<Occurrence> = pairs
        .filter_map(|(pair, alignment)| occurrences(corpus, pair, alignment))
        .flatten()
        .collect();
    let (sources, targets) = (corpus.source().spellings(), corpus.target().spellings());
    let candidates = candidates(&occurrences, sources.len());

    // Only a feature that some right answer has gets a weight, which keeps the model small.
    let mut examples = Examples::default();
    for outcome in [true, false] {
        let add = if outcome { Examples::add } else { Examples::add_known };
        for word in &occurrences {
            for target in &candidates[word.form as usize] {
                if word.targets.contains(target) == outcome {
                    add(&mut examples, word.context.features(&targets[*target as usize]), outcome);
                }
            }
        }
    }
    let spell =
        |words: &Vec<u32>| words.iter().map(|&word| targets[word as usize].clone()).collect();
    let listed = sources.iter().zip(&candidates).filter(|(_, words)| !words.is_empty());
    WordChoiceModel {
        candidates: listed.map(|(source, words)| (source.clone(), spell(words))).collect(),
        weights: examples.fit(LEAST_COUNT, LEARNING_RATE, seed),
    }
}

/// `None` if the pair's source has no tree.
fn occurrences(corpus: &Corpus, pair: usize, alignment: &Alignment) -> Option<Vec<Occurrence>> {
    let source = corpus.source();
    let (sentence, tree) = (source.parsed(pair)?, source.tree(pair)?.lifted());
    let contexts = WordContext::all(&source.forms(pair), &sentence.words, &tree);
    let occurrence = |(&form, context)| Occurrence { form, context, targets: Vec::new() };
    let mut words: Vec<Occurrence> =
        source.words(pair).iter().zip(contexts).map(occurrence).collect();
    for (position, &target) in corpus.target().words(pair).iter().enumerate() {
        if let Some(owner) = owner(alignment.pairs(), position) {
            words[owner].targets.push(target);
        }
    }
    Some(words)
}

/// By source word, its commonest target words.
fn candidates(occurrences: &[Occurrence], sources: usize) -> Vec<Vec<u32>> {
    let mut counts: HashMap<(u32, u32), u32> = HashMap::default();
    for word in occurrences {
        word.targets
            .iter()
            .for_each(|&target| *counts.entry((word.form, target)).or_default() += 1);
    }
    let mut by_count: Vec<_> =
        counts.into_iter().map(|(pair, count)| (Reverse(count), pair)).collect();
    by_count.sort_unstable();
    let mut candidates = vec![Vec::new(); sources];
    for (_, (source, target)) in by_count {
        let kept = &mut candidates[source as usize];
        kept.extend((kept.len() < CANDIDATES).then_some(target));
    }
    candidates
}
