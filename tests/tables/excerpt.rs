//! A model that is cut down for one sentence searches and scores it as the whole model does.

use std::fs::File;
use std::sync::Arc;

use pleach::excerpt::excerpt;
use pleach::format::{Kind, config, load};
use pleach::model::{Model, Parts};
use pleach::search::{Choice, Decoder, PinsAndBans, Search, Translation, chart::ChartSearch};
use pleach::settings::System;
use pleach::syntax::{Sentence, Span};

use crate::common;
use crate::packed::{fixture, sample};

/// The size of the search, and its best derivations with their values.
fn outcome(decoder: &Decoder, sentence: &Sentence, steering: &PinsAndBans) -> (usize, Vec<String>) {
    if decoder.settings().grammar.needs_chart() {
        let mut search = ChartSearch::new(decoder, sentence, steering).unwrap();
        search.run(&mut ()).unwrap();
        let describe = |(_, one): (_, Translation)| format!("{one:?}");
        return (
            search.space().cells().len(),
            search.n_best(50, false).into_iter().map(describe).collect(),
        );
    }
    let mut search = Search::new(decoder, sentence, steering).unwrap();
    search.run(&mut ()).unwrap();
    let size = search.lattice().len();
    let (space, paths) = search.paths();
    let describe = |path| {
        let translation = space.translation(&path);
        format!("{:?} {:?} {}", translation.words, translation.values, translation.score)
    };
    (size, paths.take(200).map(describe).collect())
}

#[track_caller]
fn checked_excerpt(
    whole: &Decoder,
    sentence: &Sentence,
    steering: &PinsAndBans,
) -> Vec<(Kind, String)> {
    let files = excerpt(whole, sentence, steering).unwrap();
    let mut parts = Parts::default();
    for (kind, text) in &files {
        load::read_part(*kind, "excerpt", text.as_bytes(), &mut parts).unwrap();
    }
    let part = Decoder::new(Arc::new(Model::new(parts)), whole.settings().clone()).unwrap();
    assert_eq!(outcome(&part, sentence, steering), outcome(whole, sentence, steering));
    files
}

#[test]
fn every_system_gives_the_same_result_from_less() {
    let (config, parts) = sample();
    let model = Arc::new(Model::new(parts));
    let sentence = common::sentences(&fixture("input.conllu")).remove(0);
    let decoder =
        |system| Decoder::new(model.clone(), config.settings(Some(system)).unwrap()).unwrap();
    for system in System::PHRASE_BASED {
        let files = checked_excerpt(&decoder(system), &sentence, &PinsAndBans::default());
        assert_eq!(files.len(), 6);
        for unneeded in ["cat", "petty", "runs"] {
            assert!(files.iter().all(|(_, text)| !text.contains(unneeded)), "{unneeded}");
        }
    }
    let bans = vec![Choice { span: Span::new(0, 1), text: "small".into() }];
    let files =
        checked_excerpt(&decoder(System::DepLex), &sentence, &PinsAndBans { bans, pins: vec![] });
    assert!(files[0].1.contains("petty"));
    // Words that are copied through still meet the language model.
    checked_excerpt(
        &decoder(System::Phrase),
        &Sentence::from_text("cat sees a"),
        &PinsAndBans::default(),
    );
}

#[test]
fn every_chart_system_gives_the_same_result_from_less() {
    let (config, parts) = crate::rules::sample();
    let model = Arc::new(Model::new(parts));
    let sentence = common::sentences(&fixture("input.conllu")).remove(0);
    for system in System::CHART {
        let decoder = Decoder::new(model.clone(), config.settings(Some(system)).unwrap()).unwrap();
        let files = checked_excerpt(&decoder, &sentence, &PinsAndBans::default());
        for unneeded in ["cat", "petty", "cottage"] {
            assert!(files.iter().all(|(_, text)| !text.contains(unneeded)), "{unneeded}");
        }
    }
}

#[test]
fn real_sentences_give_the_same_result() {
    let Some(folder) = common::data("moses-tr-en") else { return };
    for ini in ["moses-msd.ini", "moses-hiero.ini"] {
        let config = config::read(&mut common::lines(&folder.join(ini))).unwrap();
        let open = |name: &str| Ok(File::open(folder.join(name)).unwrap());
        let model =
            Arc::new(Model::new(load::load(&config.models, open, |_, _| ()).unwrap().parts));
        let decoder = Decoder::new(model, config.settings(None).unwrap()).unwrap();
        for sentence in common::sentences(&folder.join("dev.tr")).iter().step_by(60) {
            checked_excerpt(&decoder, sentence, &PinsAndBans::default());
        }
    }
}
