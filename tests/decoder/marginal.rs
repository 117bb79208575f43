//! The marginal of `explain`, against a sum over every derivation.

use std::collections::BTreeMap;

use pleach::search::PinsAndBans;
use pleach::search::explain::{Explanation, explain};
use pleach::settings::{Settings, System};

use crate::toy::{Toy, entry};
use crate::{assert_close, oracle};

fn ask(toy: &Toy, settings: &Settings, target: &str) -> Explanation {
    explain(&toy.decoder(settings), &toy.sentence, &PinsAndBans::default(), target).unwrap()
}

/// Asks about the texts with the most derivations. Returns how many derivations the first has.
fn assert_sums_equal_brute_force(toy: &Toy, settings: &Settings) -> usize {
    let mut scores: BTreeMap<String, Vec<f64>> = BTreeMap::new();
    for derivation in oracle::derivations(toy, settings) {
        scores.entry(derivation.text).or_default().push(derivation.score);
    }
    let mut texts: Vec<_> = scores.into_iter().collect();
    texts.sort_by_key(|(_, scores)| std::cmp::Reverse(scores.len()));
    for (text, scores) in texts.iter().take(3) {
        let (answer, best) = (ask(toy, settings, text), scores[0]);
        let sum = best + scores.iter().map(|score| (score - best).exp()).sum::<f64>().ln();
        assert_close(answer.marginal.unwrap(), sum, 1e-4);
        assert_close(answer.forced.unwrap().translation.score, best, 1e-4);
    }
    texts[0].1.len()
}

#[test]
fn the_marginal_equals_brute_force_however_narrow_the_search() {
    let systems =
        [System::Phrase, System::Licensed, System::DepLex, System::PhraseMsd, System::Best];
    let mut ambiguous = 0;
    for seed in 0..60 {
        let settings =
            Settings { stack: 2, stand_ins: false, ..systems[seed as usize % 5].settings() };
        ambiguous +=
            usize::from(assert_sums_equal_brute_force(&Toy::random(seed, 4), &settings) > 2);
    }
    assert!(ambiguous > 30, "{ambiguous}");
}

#[test]
fn phrases_that_delete_their_words_are_forced_and_summed_too() {
    for seed in 0..20 {
        let mut toy = Toy::random(seed, 4);
        for word in [0, 3] {
            toy.entries.push(entry(
                &toy.sentence.words[word].form,
                "",
                0.3 + word as f64 / 10.0,
                &[],
            ));
        }
        assert!(assert_sums_equal_brute_force(&toy, &Settings::default()) > 1);
    }
}

#[test]
fn an_unreachable_or_too_ambiguous_target_has_no_marginal() {
    let mut toy = Toy { entries: vec![entry("A", "a", 0.5, &[[0, 0]])], ..Toy::default() };
    let free = Settings { distortion_limit: None, stack: 2, ..Settings::default() };
    toy.sentence = pleach::Sentence::from_text(&["A"; 22].join(" "));
    assert_eq!(ask(&toy, &free, "b").marginal, None);
    let answer = ask(&toy, &free, &["a"; 22].join(" "));
    assert!(answer.forced.is_some() && answer.marginal.is_none());
    assert!(answer.summary.contains("too many derivations to sum"), "{}", answer.summary);
}
