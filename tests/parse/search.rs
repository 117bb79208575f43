//! Eisner's algorithm against a list of every tree.

use pleach::parse::{Factor, FactorTable, eisner};
use pleach::syntax::Tree;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

type Governors = Vec<Option<usize>>;

/// Tries every governor for every word, and keeps the projective trees with one root.
fn all_trees(words: usize) -> Vec<Governors> {
    let assignment = |number: usize| -> Governors {
        let digit = |word: usize| number / (words + 1).pow(word as u32) % (words + 1);
        (0..words).map(|word| digit(word).checked_sub(1)).collect()
    };
    let is_wanted = |governors: &Governors| {
        governors.iter().filter(|governor| governor.is_none()).count() == 1
            && Tree::new(governors.clone(), vec![String::new(); words])
                .is_ok_and(|tree| tree.lifted() == tree)
    };
    (0..(words + 1).pow(words as u32)).map(assignment).filter(is_wanted).collect()
}

fn score(governors: &Governors, scores: &FactorTable) -> f32 {
    Factor::of_tree(governors).into_iter().map(|factor| scores[factor]).sum()
}

#[test]
fn the_best_trees_the_sum_and_the_marginals_equal_brute_force() {
    let mut random = Pcg32::seed_from_u64(1);
    for (words, count) in (1..).zip([1, 2, 7, 30, 143, 728]) {
        let trees = all_trees(words);
        assert_eq!(trees.len(), count, "C(3n - 2, n - 1) / n");
        for round in 0..30 {
            // Quarters add up exactly, and a narrow range gives many ties.
            let range = [1, 4, 40][round % 3];
            let draw = |_| random.random_range(-range..=range) as f32 / 4.0;
            let scores = FactorTable::from_fn(words, draw);
            let expected: Vec<f32> = trees.iter().map(|tree| score(tree, &scores)).collect();
            check_best_trees(&trees, &expected, &scores, random.random_range(1..=100));
            check_sums(&trees, &expected, &scores);
        }
    }
}

fn check_best_trees(trees: &[Governors], expected: &[f32], scores: &FactorTable, count: usize) {
    let mut expected = expected.to_vec();
    expected.sort_by(|a, b| b.total_cmp(a));
    expected.truncate(count);
    let found = eisner::best_trees(scores, count);
    assert_eq!(found.iter().map(|tree| tree.score).collect::<Vec<_>>(), expected);
    for (rank, tree) in found.iter().enumerate() {
        assert!(trees.contains(&tree.governors));
        assert_eq!(tree.score, score(&tree.governors, scores));
        assert!(found[..rank].iter().all(|better| better.governors != tree.governors));
    }
}

fn check_sums(trees: &[Governors], tree_scores: &[f32], scores: &FactorTable) {
    let total = tree_scores.iter().map(|&score| f64::from(score).exp()).sum::<f64>().ln();
    assert!((f64::from(eisner::log_partition(scores)) - total).abs() < 1e-4);
    let mut expected = FactorTable::zeros(scores.words());
    for (tree, &score) in trees.iter().zip(tree_scores) {
        for factor in Factor::of_tree(tree) {
            expected[factor] += (f64::from(score) - total).exp() as f32;
        }
    }
    let found = eisner::marginals(scores);
    Factor::for_each(scores.words(), |factor| {
        assert!((found[factor] - expected[factor]).abs() < 1e-3, "{factor:?}");
    });
}
