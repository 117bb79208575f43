//! The offset model: the paper's appendix C, and what it leaves open.

use pleach::model::OffsetMixture;
use pleach::settings::{LabelMixture, Settings};

use crate::assert_close;
use crate::toy::Toy;

fn appendix_c() -> Toy {
    let mut toy = Toy::default();
    for (label, governor, dependent, counts) in [
        ("esubj", "saw", "man", [10, 140, 20, 10]),
        ("esubj", "saw", "dog", [10, 20, 140, 10]),
        ("edet", "man", "the", [10, 10, 20, 10]),
        ("edet", "man", "a", [0, 10, 100, 0]),
    ] {
        for (offset, count) in [-2, -1, 1, 2].into_iter().zip(counts) {
            toy.offsets.push((label, governor, dependent, offset, count.into()));
        }
    }
    toy.labels = vec![
        ("fsubj", "esubj", 9.0),
        ("fsubj", "edet", 1.0),
        ("fdet", "edet", 9.0),
        ("fdet", "esubj", 1.0),
    ];
    toy
}

fn probability(toy: &Toy, settings: &Settings, condition: &str, offset: i32) -> f64 {
    let parts = toy.model().parts().clone();
    let mixture =
        OffsetMixture::new(parts.offsets.unwrap(), parts.labels, settings.offset_smoothing());
    let [label, governor, dependent] = condition.split('|').collect::<Vec<_>>()[..] else {
        panic!()
    };
    let known = |word| Some(word).filter(|&word| word != "*");
    mixture.probability(label, mixture.ends(known(governor), known(dependent)), offset)
}

#[test]
fn all_fourteen_values_are_reproduced() {
    let published: [(&str, &[(i32, f64)]); 4] = [
        ("fsubj|saw|man", &[(-2, 0.056), (-1, 0.713), (1, 0.175), (2, 0.056)]),
        ("fsubj|man|the", &[(-2, 0.056), (-1, 0.413), (1, 0.475), (2, 0.056)]),
        ("fdet|*|man", &[(-2, 0.062), (-1, 0.190), (1, 0.686), (2, 0.062)]),
        ("fdet|hamster|a", &[(-1, 0.126), (1, 0.862)]),
    ];
    for (condition, values) in published {
        for &(offset, value) in values {
            assert_close(
                probability(&appendix_c(), &Settings::default(), condition, offset),
                value,
                0.001,
            );
        }
    }
}

#[test]
fn the_max_rule_takes_the_most_favourable_label() {
    let settings = Settings { label_mixture: LabelMixture::Max, ..Settings::default() };
    assert_close(
        probability(&appendix_c(), &settings, "fsubj|saw|man", -1),
        0.9 * 140.0 / 180.0,
        1e-12,
    );
}

#[test]
fn a_condition_is_used_from_the_threshold_up() {
    let toy = Toy { labels: Vec::new(), ..appendix_c() };
    let at = |lexical_threshold| {
        probability(&toy, &Settings { lexical_threshold, ..Settings::default() }, "edet|man|the", 1)
    };
    assert_close(at(50), 20.0 / 50.0, 1e-12);
    assert_close(at(51), 120.0 / 160.0, 1e-12);
}

#[test]
fn holes_are_interpolated_and_zero_is_skipped() {
    let mut toy = Toy {
        offsets: vec![("l", "g", "d", -4, 4.0), ("l", "g", "d", -2, 10.0)],
        ..Toy::default()
    };
    assert_close(probability(&toy, &Settings::default(), "l|*|*", -3), 7.0 / 21.0, 1e-12);
    toy.offsets.push(("l", "g", "d", 1, 2.0));
    assert_close(probability(&toy, &Settings::default(), "l|*|*", -1), 6.0 / 29.0, 1e-12);
}

#[test]
fn an_unseen_offset_takes_the_floor_and_an_unseen_label_the_overall_mixture() {
    assert_eq!(probability(&appendix_c(), &Settings::default(), "fsubj|saw|man", 3), 1e-4);
    let overall = 0.5 * 160.0 / 360.0 + 0.5 * 120.0 / 160.0;
    assert_close(probability(&appendix_c(), &Settings::default(), "fobj|*|*", 1), overall, 1e-12);
}
