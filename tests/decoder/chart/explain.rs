//! `explain` in a chart, against the derivations that brute force lists.

use std::collections::{BTreeMap, BTreeSet};

use pleach::feature::target_tree;
use pleach::search::PinsAndBans;
use pleach::search::explain::{Explanation, Verdict, explain};
use pleach::settings::{Settings, System};

use super::grammar::ToyGrammar;
use super::{exact, oracle, toys};
use crate::assert_close;

fn ask(toy: &ToyGrammar, settings: &Settings, target: &str) -> Explanation {
    explain(&toy.decoder(settings), toy.sentence(), &PinsAndBans::default(), target).unwrap()
}

/// Each reachable text, with the scores of its derivations, best first.
fn texts(toy: &ToyGrammar, settings: &Settings) -> BTreeMap<String, Vec<f64>> {
    let mut texts: BTreeMap<String, Vec<f64>> = BTreeMap::new();
    for derivation in oracle::derivations(toy, settings) {
        texts.entry(derivation.text).or_default().push(derivation.score);
    }
    texts
}

fn short_toys(seeds: std::ops::Range<u64>) -> impl Iterator<Item = ToyGrammar> {
    toys(seeds, 2).filter(|toy| toy.words.len() < 5)
}

#[test]
fn the_forced_score_and_the_marginal_equal_brute_force() {
    for settings in [System::Hiero, System::StringToDep].map(exact) {
        for toy in short_toys(0..30) {
            for (text, scores) in texts(&toy, &settings).into_iter().take(6) {
                let found = ask(&toy, &settings, &text);
                assert!(["best", "outscored"].contains(&found.verdict.name()), "{found:?}");
                assert_close(found.forced.unwrap().translation.score, scores[0], 1e-4);
                let sum: f64 = scores.iter().map(|score| (score - scores[0]).exp()).sum();
                assert_close(found.marginal.unwrap(), scores[0] + sum.ln(), 1e-4);
            }
        }
    }
}

#[test]
fn a_search_error_is_called_pruned_and_its_remedy_works() {
    let (narrow, mut errors) = (Settings { stack: 1, ..exact(System::Hiero) }, 0);
    for toy in short_toys(100..160) {
        let best = &oracle::derivations(&toy, &narrow)[0];
        let found = ask(&toy, &narrow, &best.text);
        let winner = &found.best.translation;
        if winner.text() != best.text && winner.score < best.score - 1e-4 {
            let Verdict::Pruned { remedy: Some(remedy), .. } = found.verdict else {
                panic!("{found:?}")
            };
            let wider = Settings { stack: remedy.stack, ..narrow.clone() };
            assert_close(toy.translate(&wider, 1)[0].score, best.score, 1e-4);
            errors += 1;
        }
    }
    assert!(errors >= 3, "only {errors} search errors");
}

/// The verdicts on the texts that `wide` reaches and `narrow` does not.
fn verdicts_on_lost_texts(wide: &Settings, narrow: &Settings) -> BTreeSet<&'static str> {
    let mut verdicts = BTreeSet::new();
    for toy in short_toys(200..240) {
        let kept: BTreeSet<String> =
            toy.translate(narrow, usize::MAX).iter().map(|one| one.text()).collect();
        for text in texts(&toy, wide).into_keys().filter(|text| !kept.contains(text)).take(3) {
            let found = ask(&toy, narrow, &text);
            assert!(kept.contains(&found.nearest.unwrap().derivation.translation.text()));
            verdicts.insert(found.verdict.name());
        }
    }
    verdicts
}

#[test]
fn an_unreachable_text_is_blamed_on_the_setting_that_lost_it() {
    let hiero = exact(System::Hiero);
    let short = Settings { max_span: Some(1), ..hiero.clone() };
    assert_eq!(verdicts_on_lost_texts(&hiero, &short), ["unlicensed"].into());
    let few = Settings { table_limit: 1, ..hiero.clone() };
    assert_eq!(verdicts_on_lost_texts(&hiero, &few), ["table-limit"].into());
    let mut strings = exact(System::StringToDep);
    strings.switches[target_tree::SWITCH] = false;
    assert_eq!(
        verdicts_on_lost_texts(&strings, &exact(System::StringToDep)),
        ["ill-formed"].into()
    );
}

#[test]
fn a_word_that_no_rule_gives_is_named() {
    let toy = ToyGrammar::random(3, 3, 1);
    let best = toy.translate(&exact(System::Hiero), 1)[0].text();
    let found = ask(&toy, &exact(System::Hiero), &format!("cat {best}"));
    assert_eq!(found.verdict, Verdict::NoPhrase { missing: vec![0], unmatched: vec![] });
    assert!(
        found.summary.starts_with("No rule of this sentence gives “cat”."),
        "{}",
        found.summary
    );
    assert_eq!(found.nearest.unwrap().edits, 1);
}
