//! With no pruning, the chart search finds just what brute force finds: every derivation, in order.

use std::collections::{BTreeMap, BTreeSet};

use pleach::Scratch;
use pleach::feature::target_tree;
use pleach::settings::{Settings, System};

use super::grammar::ToyGrammar;
use super::{exact, oracle, toys};
use crate::assert_close;

/// Returns the number of derivations.
fn assert_exact(toy: &ToyGrammar, settings: &Settings) -> usize {
    let (expected, found) =
        (oracle::derivations(toy, settings), toy.translate(settings, usize::MAX));
    assert_eq!(found.len(), expected.len(), "{toy:?}");
    let mut by_result = BTreeMap::new();
    for (found, expected) in found.iter().zip(&expected) {
        assert!((found.score - expected.score).abs() < 1e-4, "{found:?} in {toy:?}");
        *by_result.entry((found.text(), &found.heads)).or_insert(0.0) += found.score;
        *by_result.entry((expected.text.clone(), &expected.heads)).or_insert(0.0) -= expected.score;
    }
    assert!(by_result.values().all(|difference| difference.abs() < 1e-2), "{toy:?}");
    assert_close(toy.translate(settings, 1)[0].score, expected[0].score, 1e-4);
    found.len()
}

#[test]
fn hiero_equals_brute_force() {
    let settings = exact(System::Hiero);
    let derivations: usize = toys(0..120, 1).map(|toy| assert_exact(&toy, &settings)).sum();
    assert!(derivations > 2000, "only {derivations} derivations were compared");
}

#[test]
fn labelled_and_unary_rules_equal_brute_force() {
    for toy in toys(200..260, 3) {
        assert_exact(&toy, &exact(System::Hiero));
    }
}

#[test]
fn a_span_limit_equals_brute_force() {
    for toy in toys(300..340, 1) {
        assert_exact(&toy, &Settings { max_span: Some(2), ..exact(System::Hiero) });
    }
}

#[test]
fn string_to_dependency_equals_brute_force() {
    for toy in toys(400..480, 1).chain(toys(500..520, 2)).filter(|toy| toy.words.len() < 5) {
        assert_exact(&toy, &exact(System::StringToDep));
    }
}

#[test]
fn the_dependency_model_scores_a_growing_tree_as_it_would_the_whole() {
    let settings = exact(System::StringToDep);
    for toy in toys(600..640, 1).filter(|toy| toy.words.len() < 5) {
        let expected = oracle::derivations(&toy, &settings);
        let decoder = toy.decoder(&settings);
        let feature = decoder.features().iter().find(|one| one.name == target_tree::WEIGHT.name);
        for found in toy.translate(&settings, 20) {
            let text = found.text();
            let same = expected.iter().find(|one| one.text == text && one.heads == found.heads);
            let weighted = feature.unwrap().score(&found.values);
            assert_close(weighted / target_tree::WEIGHT.default, same.unwrap().tree_score, 1e-4);
        }
    }
}

#[test]
fn distinct_translations_are_the_best_derivation_of_each_text() {
    let settings = exact(System::Hiero);
    for toy in toys(700..740, 2) {
        let decoder = toy.decoder(&settings);
        let found = decoder.translate_distinct(toy.sentence(), 8, &mut Scratch::default()).unwrap();
        let (mut expected, mut seen) = (oracle::derivations(&toy, &settings), BTreeSet::new());
        expected.retain(|derivation| seen.insert(derivation.text.clone()));
        assert_eq!(found.len(), expected.len().min(8));
        for (found, expected) in found.iter().zip(&expected) {
            assert_close(found.score, expected.score, 1e-4);
        }
    }
}

#[test]
fn a_pruned_search_lists_only_true_derivations_with_their_true_scores() {
    for system in [System::Hiero, System::StringToDep] {
        for toy in toys(800..840, 2).filter(|toy| toy.words.len() < 5) {
            let expected = oracle::derivations(&toy, &exact(system));
            for stack in [1, 2, 5] {
                let found = toy.translate(&Settings { stack, ..exact(system) }, 10);
                assert!(found.is_sorted_by(|a, b| a.score >= b.score - 1e-6));
                for found in found {
                    let is_same = |one: &oracle::Derivation| {
                        one.text == found.text() && (one.score - found.score).abs() < 1e-4
                    };
                    assert!(expected.iter().any(is_same), "{found:?} in {toy:?}");
                }
            }
        }
    }
}
