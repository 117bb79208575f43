use pleach::eval::{BleuCounts, Counts};
use pleach::train::Sequential;
use pleach::train::tuning::{Candidates, SCALE, chosen_counts, fit};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

/// Sentences whose candidates are better the higher they score under `truth`.
fn pool(truth: &[f64], sentences: usize, random: &mut Pcg64) -> Vec<Candidates> {
    let sentence = |_| {
        let mut candidates = Candidates::new(truth.len() + 1);
        for _ in 0..30 {
            let mut values: Vec<f32> =
                truth.iter().map(|_| random.random_range(-1.0..1.0)).collect();
            let merit: f64 = truth.iter().zip(&values).map(|(w, &v)| w * f64::from(v)).sum();
            let matched = [(50.0 + 15.0 * merit) as u32; 4];
            // The last feature is the same for all.
            values.push(7.0);
            candidates
                .add(&values, BleuCounts { matched, proposed: [100; 4], reference_length: 100 });
        }
        candidates
    };
    (0..sentences).map(sentence).collect()
}

fn bleu(pool: &[Candidates], weights: &[f64]) -> f64 {
    chosen_counts(&pool.iter().collect::<Vec<_>>(), weights).score()
}

#[test]
fn an_ascent_is_as_good_as_trying_every_angle() {
    for seed in 0..5 {
        let pool = pool(&[1.0, -2.0], 12, &mut Pcg64::seed_from_u64(seed));
        let at = |step: u32| {
            let angle = f64::from(step).to_radians() / 2.0;
            bleu(&pool, &[angle.cos(), angle.sin(), 0.0])
        };
        let fitted = fit(&pool, &[1.0, 0.0, 0.0], f64::INFINITY, 1, [seed, 0], &Sequential);
        assert!(bleu(&pool, &fitted) >= (0..720).map(at).fold(0.0, f64::max) - 1e-9, "{seed}");
    }
}

#[test]
fn fitting_finds_planted_weights_within_its_reach_and_repeats_by_seed() {
    let truth = [1.0, -0.5, 0.0, 1.5];
    let pool = pool(&truth, 60, &mut Pcg64::seed_from_u64(1));
    let start = [0.75, 0.75, 0.75, 0.75, 0.123];
    let fitted = |reach, seed| fit(&pool, &start, reach, 4, [seed, 0], &Sequential);
    let distance = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| (a - b).abs()).sum::<f64>();

    let free = fitted(f64::INFINITY, 1);
    assert!(distance(&free, &truth) < 0.3, "{free:?}");
    assert!((distance(&free[..4], &[0.0; 4]) - SCALE).abs() < 1e-9);
    assert_eq!(free[4], 0.123);
    assert!((0.3..0.7).contains(&distance(&fitted(0.5, 1), &start)));
    assert!(free == fitted(f64::INFINITY, 1) && free != fitted(f64::INFINITY, 2));
}
