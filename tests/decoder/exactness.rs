//! With no pruning, both searches find just what brute force finds: every derivation, in order.

use std::collections::BTreeMap;

use pleach::Scratch;
use pleach::feature::{lexical_reordering, pair_order};
use pleach::settings::{Algorithm, LabelMixture, Settings, SpanRule, Switches, System};

use crate::toy::Toy;
use crate::{assert_close, oracle};

fn assert_exact(mut settings: Settings, seeds: std::ops::Range<u64>) {
    for seed in seeds {
        let toy = Toy::random(seed, 2 + seed as usize % 4);
        if settings.switches[lexical_reordering::SWITCH] {
            settings
                .weights
                .set(lexical_reordering::WEIGHT.name, vec![0.1, 0.2, 0.3, 0.4, -0.5, 0.6])
                .unwrap();
        }
        let expected = oracle::derivations(&toy, &settings);
        for search in [Algorithm::Stack, Algorithm::Cube] {
            // A stack of 0 is always the plain search, so cube pruning gets one that never fills.
            let stack = if search == Algorithm::Cube { 1_000_000 } else { 0 };
            let settings = Settings { search, stack, beam: None, ..settings.clone() };
            let found = toy.translate(&settings, usize::MAX);
            assert_eq!(found.len(), expected.len(), "seed {seed}, {settings:?}");
            let mut by_text: BTreeMap<String, f64> = BTreeMap::new();
            for (found, expected) in found.iter().zip(&expected) {
                assert!(
                    (found.score - expected.score).abs() < 1e-4,
                    "seed {seed}: {found:?}, {settings:?}"
                );
                *by_text.entry(found.text()).or_default() += found.score;
                *by_text.entry(expected.text.clone()).or_default() -= expected.score;
            }
            assert!(by_text.values().all(|difference| difference.abs() < 1e-2), "seed {seed}");
            assert_eq!(toy.translate(&settings, 1), found[..1]);
        }
    }
}

#[test]
fn every_system_equals_brute_force() {
    for system in System::PHRASE_BASED {
        assert_exact(system.settings(), 0..40);
    }
}

#[test]
fn every_system_equals_brute_force_under_a_tight_distortion_limit() {
    for system in System::PHRASE_BASED {
        for limit in 0..=3 {
            let seeds = 100 + 12 * limit as u64..112 + 12 * limit as u64;
            assert_exact(Settings { distortion_limit: Some(limit), ..system.settings() }, seeds);
        }
    }
}

#[test]
fn contiguous_subtrees_equal_brute_force_under_every_span_rule() {
    for spans in [SpanRule::All, SpanRule::WellFormed, SpanRule::Random] {
        for distortion_limit in [None, Some(3)] {
            let settings = Settings {
                spans,
                distortion_limit,
                contiguous: true,
                switches: Switches::default().with(pair_order::SWITCH),
                ..Settings::default()
            };
            assert_exact(settings, 200..224);
        }
    }
}

#[test]
fn offsets_equal_brute_force_under_every_switch() {
    let lexical = || System::DepLex.settings();
    assert_exact(Settings { lexical_threshold: 1, ..lexical() }, 300..320);
    assert_exact(Settings { lexical_threshold: 200, ..lexical() }, 320..340);
    assert_exact(
        Settings { label_mixture: LabelMixture::Max, offset_floor: 0.05, ..lexical() },
        340..360,
    );
    assert_exact(
        Settings {
            max_span: Some(2),
            switches: Switches::default().with(lexical_reordering::SWITCH),
            ..lexical()
        },
        360..380,
    );
}

#[test]
fn distinct_translations_are_the_best_derivation_of_each_text() {
    for seed in 0..12 {
        let (toy, settings) =
            (Toy::random(seed, 4), Settings { stack: 0, ..System::DepLex.settings() });
        let found = toy
            .decoder(&settings)
            .translate_distinct(&toy.sentence, 5, &mut Scratch::default())
            .unwrap();
        let mut expected = oracle::derivations(&toy, &settings);
        let mut seen = std::collections::BTreeSet::new();
        expected.retain(|derivation| seen.insert(derivation.text.clone()));
        assert_eq!(found.len(), expected.len().min(5));
        found
            .iter()
            .zip(&expected)
            .for_each(|(found, expected)| assert_close(found.score, expected.score, 1e-4));
    }
}
