//! Labels each arc of a finished tree, so its features may look anywhere in that tree.

use super::classifier::{Classifier, LabelledWord};
use super::factor::Direction;
use super::token::{Tokens, rough_distance};
use super::tree_model::TrainingTree;
use super::weights::{Conjunction, Schedule, add_features};

const SCHEDULE: Schedule =
    Schedule { epochs: 8, learning_rate: 0.2, dropout: 0.25, slots_per_word: 8 };

/// The label that Universal Dependencies gives to a root, and to no other word.
const ROOT: &str = "root";

pub(super) fn train(treebank: &[TrainingTree]) -> Classifier {
    let mut words = Vec::new();
    for TrainingTree { tokens, tree } in treebank {
        words.extend((0..tree.len()).map(|word| LabelledWord {
            features: features(tokens, tree.governors(), word),
            class: tree.label(word),
        }));
    }
    Classifier::train(&words, SCHEDULE)
}

pub(super) fn labels(
    classifier: &Classifier,
    tokens: &Tokens,
    governors: &[Option<usize>],
) -> Vec<String> {
    let label = |word: usize| {
        let fits = |label: &str| label != ROOT || governors[word].is_none();
        classifier.best_of(&features(tokens, governors, word), fits).to_owned()
    };
    (0..governors.len()).map(label).collect()
}

fn features(tokens: &Tokens, governors: &[Option<usize>], word: usize) -> Vec<Conjunction> {
    let mut features = Vec::with_capacity(64);
    let Some(head) = governors[word] else {
        // Several features, so that dropout never hides them all.
        add_features(&mut features, 400, &[&[][..]; 8]);
        return features;
    };
    let [before, d, after] = [-1, 0, 1].map(|distance| tokens.near(word, distance));
    let (h, grandparent) = (&tokens.words[head], tokens.or_outside(governors[head]));
    let (side, distance) = (Direction::of(head, word) as u64, rough_distance(head, word));
    #[rustfmt::skip]
    add_features(&mut features, 500, &[
        &[side], &[d.form], &[d.lemma], &[d.tag], &[d.morphology], &[d.suffix[2]], &[d.suffix[3]],
        &[h.form], &[h.lemma], &[h.morphology],
        &[h.form, d.form], &[h.lemma, d.lemma], &[h.lemma, d.case], &[h.form, d.case],
        &[h.case, d.form], &[h.tag, d.lemma], &[h.morphology, d.morphology],
        &[side, h.tag, d.tag], &[side, h.case, d.case], &[side, d.form],
        &[side, distance, h.tag, d.tag], &[distance, d.form], &[distance, h.lemma, d.case],
        &[d.case, before.form], &[d.case, after.form], &[d.tag, before.tag, after.tag],
        &[h.case, d.case, grandparent.tag], &[h.lemma, d.tag, grandparent.lemma],
    ]);
    for (other, o) in tokens.words.iter().enumerate() {
        if governors[other] == Some(word) {
            add_features(&mut features, 600, &[&[o.form], &[d.case, o.case], &[h.tag, o.lemma]]);
        } else if governors[other] == Some(head) && other != word {
            let side = Direction::of(word, other) as u64;
            add_features(&mut features, 700, &[&[side, d.case, o.case], &[d.case, o.lemma]]);
        }
    }
    features
}
