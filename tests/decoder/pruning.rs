//! Searches that prune: what they promise, what they report, and where they stop.

use std::collections::{BTreeMap, BTreeSet};

use pleach::search::{Choice, Event, HypothesisId, PinsAndBans, Pruning, Search, StackId};
use pleach::settings::{Algorithm, Settings, SpanRule, System};
use pleach::syntax::{Sentence, Span};
use pleach::{Decoder, Scratch};

use crate::paper::paper;
use crate::toy::{Toy, tree};
use crate::{assert_close, common};

const SEARCHES: [Algorithm; 2] = [Algorithm::Stack, Algorithm::Cube];

#[test]
fn a_stack_of_one_always_finds_a_translation() {
    let tangled = Settings { contiguous: true, spans: SpanRule::All, ..Settings::default() };
    for seed in 0..60 {
        let toy = Toy::random(seed, 14);
        for base in System::PHRASE_BASED.map(System::settings).into_iter().chain([tangled.clone()])
        {
            let distortion_limit = Some(seed as usize % 6);
            let settings = Settings {
                stack: 1,
                search: SEARCHES[seed as usize / 6 % 2],
                distortion_limit,
                ..base
            };
            let mut covered: Vec<usize> = toy.translate(&settings, 1)[0]
                .phrases
                .iter()
                .flat_map(|p| p.source.clone())
                .collect();
            covered.sort();
            assert_eq!(covered, (0..14).collect::<Vec<_>>());
        }
    }
}

#[test]
fn the_events_tell_the_whole_search_and_watching_changes_nothing() {
    let mut causes = Vec::new();
    for (seed, search) in (0..30).zip(SEARCHES.into_iter().cycle()) {
        let toy = Toy::random(seed, 7);
        let settings = Settings { stack: 3, beam: Some(1.5), search, ..System::DepLex.settings() };
        let mut search =
            Search::new(&toy.decoder(&settings), &toy.sentence, &PinsAndBans::default()).unwrap();
        let mut events = Vec::new();
        search.run(&mut events).unwrap();
        let (lattice, space) = (search.lattice(), search.space());
        let stack_of = |id: HypothesisId| space.stack_of(lattice[id].state.coverage);
        let mut stacks: BTreeMap<StackId, BTreeSet<HypothesisId>> = BTreeMap::new();
        for event in events {
            match event {
                Event::Arrived { hypothesis } => {
                    assert!(
                        lattice[hypothesis].origin().is_none_or(|(from, _)| lattice[from].kept)
                    );
                    assert!(stacks.values().all(|members| members.len() <= 3));
                    stacks.entry(stack_of(hypothesis)).or_default().insert(hypothesis);
                }
                Event::Recombined { loser, winner } => {
                    assert_eq!(lattice[loser].state, lattice[winner].state);
                    assert!(lattice[loser].score <= lattice[winner].score + 1e-9);
                    assert!(stacks.get_mut(&stack_of(loser)).unwrap().remove(&loser));
                }
                Event::Pruned { hypothesis, cause } => {
                    let members = stacks.get_mut(&stack_of(hypothesis)).unwrap();
                    assert!(members.remove(&hypothesis));
                    let mut leads =
                        members.iter().map(|&id| lattice[id].total - lattice[hypothesis].total);
                    match cause {
                        Pruning::Histogram => {
                            assert!(members.len() == 3 && leads.all(|lead| lead >= 0.0))
                        }
                        Pruning::Threshold => assert!(leads.any(|lead| lead > 1.5)),
                    }
                    causes.push(cause);
                }
                Event::Finished { best } => {
                    assert_close(lattice[best].score, toy.translate(&settings, 1)[0].score, 1e-9)
                }
                Event::Closed { .. } | Event::Expanding { .. } | Event::Filling { .. } => {}
            }
        }
        let kept: BTreeSet<HypothesisId> =
            (0..lattice.len() as u32).map(HypothesisId).filter(|&id| lattice[id].kept).collect();
        assert_eq!(kept, stacks.into_values().flatten().collect());
    }
    assert!(causes.contains(&Pruning::Histogram) && causes.contains(&Pruning::Threshold));
}

#[test]
fn used_scratch_gives_the_results_of_fresh_scratch() {
    let (toy, mut scratch) = (Toy::random(5, 9), Scratch::default());
    for system in System::PHRASE_BASED {
        let decoder = toy.decoder(&Settings { stack: 4, ..system.settings() });
        for seed in 0..12 {
            let sentence = Toy::random(seed, 1 + seed as usize * 7 % 11).sentence;
            let fresh = decoder.translate(&sentence, 5, &mut Scratch::default());
            assert_eq!(decoder.translate(&sentence, 5, &mut scratch).unwrap(), fresh.unwrap());
        }
    }
}

#[test]
fn the_table_limit_keeps_the_best_in_isolation() {
    let settings = Settings { table_limit: 1, stack: 0, ..System::Licensed.settings() };
    let texts: Vec<String> =
        paper().translate(&settings, usize::MAX).iter().map(|t| t.text()).collect();
    // "the guy" has the better table score, but its extra word costs more in the language model.
    assert!(texts.iter().any(|text| text == "he saw the tall woman"));
    assert!(
        paper()
            .translate(&settings, usize::MAX)
            .iter()
            .flat_map(|t| &t.phrases)
            .all(|p| p.source != (0..2) || p.target.len() == 1)
    );
}

#[test]
fn pins_and_bans_steer_the_search() {
    let (toy, choice) = (paper(), |start, end, text: &str| Choice {
        span: Span::new(start, end),
        text: text.into(),
    });
    let best = |pins, bans| -> pleach::Result<String> {
        let mut search = Search::new(
            &toy.decoder(&System::Dep.settings()),
            &toy.sentence,
            &PinsAndBans { pins, bans },
        )?;
        search.run(&mut ())?;
        Ok(search.space().text(&search.path(search.finished()[0])))
    };
    assert_eq!(best(vec![], vec![]).unwrap(), "he saw the tall lady");
    assert_eq!(
        best(vec![choice(2, 6, "saw the tall woman")], vec![]).unwrap(),
        "he saw the tall woman"
    );
    assert_eq!(best(vec![], vec![choice(0, 2, "he")]).unwrap(), "the guy saw the tall lady");
    assert!(
        best(vec![choice(4, 6, "saw the")], vec![]).unwrap_err().problem().contains("words 5 to 6")
    );
    let no_man =
        vec![choice(0, 2, "he"), choice(0, 2, "the guy"), choice(0, 1, "guy"), choice(0, 1, "MAN")];
    assert!(best(vec![], no_man).unwrap_err().problem().contains("no way"));
}

#[test]
fn a_deep_chain_and_a_wide_star_of_250_words_decode() {
    let mut toy = Toy::random(1, 5);
    let form = toy.entries[0].source.clone();
    for heads in [
        (0..250).collect::<Vec<usize>>(),
        (0..250).map(|word| if word == 125 { 0 } else { 126 }).collect(),
    ] {
        toy.sentence = Sentence::from_text(&vec![form.as_str(); 250].join(" "));
        toy.sentence.parses.push(tree(&heads, "p q").into());
        for system in [System::Phrase, System::DepLex] {
            let best = &toy.translate(&Settings { stack: 2, ..system.settings() }, 1)[0];
            assert_eq!(best.phrases.iter().map(|phrase| phrase.source.len()).sum::<usize>(), 250);
        }
    }
}

#[test]
fn what_cannot_be_decoded_is_refused_with_the_reason() {
    let toy = Toy::random(1, 20);
    let refusal = |settings: Settings, sentence: &Sentence| {
        let decoder = Decoder::new(toy.model(), settings);
        decoder
            .and_then(|d| d.translate(sentence, 1, &mut Scratch::default()))
            .unwrap_err()
            .to_string()
    };
    for search in SEARCHES {
        let exhaustive =
            Settings { stack: 5000, search, search_limit: 10_000, ..Settings::default() };
        assert!(refusal(exhaustive, &toy.sentence).contains("limit of 10000 extensions"));
    }
    assert!(
        refusal(Settings::default(), &Sentence::from_text(&"A ".repeat(256)))
            .contains("limit of 255")
    );
    assert!(
        refusal(System::Dep.settings(), &Sentence::from_text("A B"))
            .contains("needs a dependency tree")
    );
    assert!(
        refusal(Settings { spans: SpanRule::All, ..System::Dep.settings() }, &toy.sentence)
            .contains("licensed")
    );
    assert!(
        refusal(Settings { contiguous: false, ..System::Dep.settings() }, &toy.sentence)
            .contains("contiguous")
    );
}

#[test]
fn an_empty_sentence_has_an_empty_translation() {
    let toy = Toy { sentence: Sentence::default(), ..Toy::random(1, 3) };
    for system in System::PHRASE_BASED {
        let all = toy.translate(&system.settings(), 3);
        assert_eq!((all.len(), all[0].text().as_str()), (1, ""));
    }
}

#[test]
fn a_trained_best_gives_each_sentence_the_same_result_whatever_came_before() {
    let folder = tempfile::tempdir().unwrap();
    let sample =
        |name: &str| format!("{}/samples/everyday/{name}.conllu", env!("CARGO_MANIFEST_DIR"));
    let mut train = common::pleach();
    train.args([
        "train",
        "--source",
        &sample("train.tr"),
        "--target",
        &sample("train.en"),
        "--out",
    ]);
    assert!(common::run(train.arg(folder.path()), "").succeeded);
    let mut builder =
        pleach::Builder::new().system("best").set("table-limit", "1").set("stack", "3");
    for file in std::fs::read_dir(folder.path())
        .unwrap()
        .map(Result::unwrap)
        .filter(|file| file.file_name() != "alignments.txt")
    {
        builder =
            builder.file(file.file_name().to_str().unwrap(), std::fs::read(file.path()).unwrap());
    }
    let (decoder, mut scratch) = (builder.build().unwrap().0, Scratch::default());
    for sentence in common::sentences(sample("dev.tr").as_ref()) {
        let mut fresh = Search::new(&decoder, &sentence, &PinsAndBans::default()).unwrap();
        fresh.run(&mut ()).unwrap();
        let used = &decoder.translate(&sentence, 1, &mut scratch).unwrap()[0];
        assert_close(fresh.lattice()[fresh.finished()[0]].score, used.score, 1e-6);
    }
}
