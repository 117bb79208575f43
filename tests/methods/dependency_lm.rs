use std::f64::consts::LN_10;
use std::sync::Arc;

use pleach::feature::dependency_lm::{
    GOVERNOR_SWITCH, GOVERNOR_WEIGHT, SISTER_SWITCH, SISTER_WEIGHT,
};
use pleach::format::{Kind, Lines, config::Config, dependency_lm, load, packed};
use pleach::model::dependency_lm::{TreeNgram, TreeToken, governor_events, sister_events};
use pleach::model::{Model, Parts};
use pleach::search::PinsAndBans;
use pleach::search::explain::{Fate, Verdict, explain};
use pleach::settings::Switches;
use pleach::settings::{Preorder, Settings, System};
use pleach::syntax::{Sentence, Tree};
use pleach::train::{self, Corpus, MemoryStore, Sequential, TrainingOptions, data::SAMPLE};
use pleach::{Decoder, Scratch, excerpt::excerpt, format::sentences};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg32;

use crate::{random_sentence, sentence};

const FIXTURE: &str = include_str!("fixtures/dependency-lm-v1");
const SHEN: &str = "the/2/a boy/4/a will/4/a find/0/a it/4/a interesting/4/a";

fn factors(text: &str, events: fn(&Tree) -> Vec<TreeNgram<usize>>) -> Vec<String> {
    let sentence = sentence(text);
    let spell = |token: TreeToken<usize>| match token {
        TreeToken::Word(word) => Some(&*sentence.words[word].form),
        TreeToken::Start => Some("<s>"),
        TreeToken::End => Some("</s>"),
        _ => None,
    };
    let factor = |gram: TreeNgram<usize>| {
        let context: Vec<&str> = gram.context.into_iter().filter_map(spell).collect();
        format!("{} {} | {}", gram.table.name(), spell(gram.word).unwrap(), context.join(" "))
    };
    events(sentence.tree().unwrap()).into_iter().map(factor).collect()
}

fn sample(name: &str) -> Lines<'static> {
    Lines::from_str(name, SAMPLE.iter().find(|file| file.0 == name).unwrap().1)
}

fn corpus() -> Corpus {
    let mut corpus = Corpus::new(true);
    corpus.read(sample("dev.tr.conllu"), sample("dev.en.conllu")).unwrap();
    corpus
}

fn loaded<T: AsRef<[u8]>>(files: impl IntoIterator<Item = (Kind, T)>) -> Parts {
    let mut parts = Parts::default();
    for (kind, text) in files {
        load::read_part(kind, "file", text.as_ref(), &mut parts).unwrap();
    }
    parts
}

#[test]
fn shens_tree_has_a_factor_for_the_root_and_for_each_dependent() {
    let wanted = [
        "root find | ",
        "left the | <s> boy",
        "left will | <s> find",
        "left boy | will find",
        "right it | <s> find",
        "right interesting | it find",
    ];
    assert_eq!(factors(SHEN, sister_events), wanted);
}

#[test]
fn grahams_tree_has_the_factors_of_their_figure_2() {
    let tree = "pass/0/a today/1/a congress/1/a bill/1/a obama/4/a care/4/a health/6/a";
    let wanted = [
        "pass | <s>",
        "today | <s> pass",
        "</s> | pass today",
        "congress | <s> pass",
        "</s> | pass congress",
        "bill | <s> pass",
        "obama | pass bill",
        "</s> | bill obama",
        "care | pass bill",
        "health | bill care",
        "</s> | care health",
    ];
    assert_eq!(factors(tree, governor_events), wanted.map(|factor| format!("governor {factor}")));
}

#[test]
fn the_first_version_opens_and_scores_as_it_reads() {
    let parts = loaded([(Kind::of_text(FIXTURE), FIXTURE)]);
    let settings = Settings {
        switches: Switches::default().with(SISTER_SWITCH).with(GOVERNOR_SWITCH),
        distortion_limit: Some(0),
        ..Settings::default()
    };
    let decoder = Decoder::new(Arc::new(Model::new(parts)), settings).unwrap();
    let log10s = |given: &Sentence| {
        let values = decoder.translate(given, 1, &mut Scratch::default()).unwrap().remove(0).values;
        [SISTER_WEIGHT.name, GOVERNOR_WEIGHT.name].map(|key| {
            let feature = decoder.features().iter().find(|feature| feature.key == key).unwrap();
            (values[feature.columns.start] / LN_10 * 1e4).round() / 1e4
        })
    };
    assert_eq!(log10s(&sentence(SHEN)), [-0.5 - 4.0 - 0.125 - 0.75 - 5.0 - 5.0, -1.0 - 9.0 * 2.0]);
    // The second `will` backs off twice, and the asterisk is a word.
    let backing_off = sentence("will/3/a will/3/a find/0/a */3/a");
    assert_eq!(log10s(&backing_off)[0], -0.5 - 0.125 - (0.5 + 0.25 + 2.0) - 1.0);
    assert_eq!(log10s(&Sentence::default()), [0.0, 0.0]);
}

#[test]
fn bad_lines_and_newer_versions_are_refused() {
    let read = |text: &str| dependency_lm::read(&mut Lines::from_str("lm", text)).unwrap_err();
    assert!(read(&FIXTURE.replace("lm 1", "lm 2")).problem().contains("version 2"));
    for line in
        ["left", "left -1", "up a -1", "left a b c d -1", "left a nan", "left * a -1", "left a 7"]
    {
        assert_eq!(read(&format!("pleach-dependency-lm 1\n{line}")).line(), Some(2), "{line}");
    }
}

#[test]
fn every_trained_distribution_sums_to_one() {
    let corpus = corpus();
    let model = train::estimate_dependency_lm(corpus.target());
    let words = corpus.target().spellings().iter().map(|word| model.token(word));
    let outcomes: Vec<_> = words.chain([TreeToken::End, TreeToken::Other]).collect();
    for (gram, _) in model.entries().into_iter().step_by(7) {
        let gram = gram.map(|word| model.token(word));
        let total: f64 =
            outcomes.iter().map(|&word| 10f64.powf(model.log10(TreeNgram { word, ..gram }))).sum();
        assert!((total - 1.0).abs() < 1e-3, "{gram:?}: {total}");
    }
}

#[test]
fn projection_follows_the_links() {
    // "I saw the man from boston", with `the` unaligned and the case marker untranslated.
    let source = sentence("Boston'dan/2/nmod adam/4/obj ı/2/case gördüm/0/root");
    let links = [(3, 0), (3, 1), (1, 3), (0, 4), (0, 5)];
    let projected = source.tree().unwrap().projected(&links, 6);
    assert_eq!(projected.heads(), [2, 0, 4, 2, 6, 4]);
    assert_eq!(projected.labels(), ["", "root", "", "obj", "", "nmod"]);

    let mut random = Pcg32::seed_from_u64(4);
    for _ in 0..500 {
        let source = random_sentence(&mut random, 6);
        let tree = source.tree().unwrap();
        let reversed: Vec<_> = (0..6).map(|word| (word, 5 - word)).collect();
        assert_eq!(
            &tree.projected(&reversed, 6),
            source.permuted(&[5, 4, 3, 2, 1, 0]).tree().unwrap()
        );
        let cells = (0..6).flat_map(|source| (0..7).map(move |target| (source, target)));
        let tangled: Vec<_> = cells.filter(|_| random.random_bool(0.2)).collect();
        assert_eq!(tree.projected(&tangled, 7).len(), 7);
    }
}

#[test]
fn reranking_is_the_same_for_any_list_length_and_from_a_pack_or_an_excerpt() {
    let (corpus, memory, mut options) =
        (corpus(), MemoryStore::default(), TrainingOptions::default());
    options.phrases.preorder = Preorder::Offsets;
    train::train(&corpus, None, &options, &train::trainable_files(&corpus), &Sequential, &memory)
        .unwrap();
    let parts =
        loaded(memory.into_files().into_iter().filter_map(|(p, text)| Some((p.kind()?, text))));
    let mut pack = Vec::new();
    packed::write(&Config::default(), &parts, &mut pack).unwrap();

    let plain = train::config(&corpus, &options).settings(Some(System::Best)).unwrap();
    let plain = Settings { stack: 20, ..plain };
    let mut settings = Settings {
        switches: plain.switches.clone().with(SISTER_SWITCH).with(GOVERNOR_SWITCH),
        rerank: 30,
        ..plain.clone()
    };
    // Against the model, so that the search's best must often lose.
    settings.weights.set(SISTER_WEIGHT.name, vec![-2.0]).unwrap();
    let decoder = |parts, settings: &Settings| {
        Decoder::new(Arc::new(Model::new(parts)), settings.clone()).unwrap()
    };
    let (plain, whole) = (decoder(parts.clone(), &plain), decoder(parts, &settings));
    let narrow =
        decoder(whole.model().parts().clone(), &Settings { rerank: 1, ..settings.clone() });
    let unpacked = decoder(loaded([(Kind::Packed, pack)]), &settings);
    let (scratch, mut changed, mut unlisted) = (&mut Scratch::default(), 0, 0);
    for given in &sentences::read(sample("dev.tr.conllu")).unwrap()[..8] {
        let list = whole.translate(given, 1000, scratch).unwrap();
        assert!(list.is_sorted_by(|a, b| a.score >= b.score));
        assert_eq!(whole.translate(given, 1, scratch).unwrap(), list[..1]);
        assert_eq!(whole.translate_distinct(given, 30, scratch).unwrap(), list);
        assert_eq!(unpacked.translate(given, 30, scratch).unwrap(), list);
        let cut =
            decoder(loaded(excerpt(&whole, given, &PinsAndBans::default()).unwrap()), &settings);
        assert_eq!(cut.translate(given, 30, scratch).unwrap(), list);

        let before = plain.translate_distinct(given, 30, scratch).unwrap();
        assert_eq!(before.len(), list.len());
        assert!(before.iter().all(|one| list.iter().any(|other| other.words == one.words)));
        let ask =
            |decoder| explain(decoder, given, &PinsAndBans::default(), &list[0].text()).unwrap();
        assert_eq!(ask(&whole).verdict, Verdict::Best);
        if before[0].words != list[0].words {
            let Verdict::Pruned { loss, .. } = ask(&narrow).verdict else { panic!("{given:?}") };
            unlisted += usize::from(loss.fate == Fate::Unlisted);
        }
        changed += usize::from(before[0].words != list[0].words);
    }
    assert!(changed > 2 && unlisted > 0, "{changed} {unlisted}");
}
