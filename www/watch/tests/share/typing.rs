//! Typed sentences, on the everyday models as the page trains them.

use std::sync::OnceLock;

use pleach::settings::System;
use pleach_watch::share::{Portable, link};
use pleach_watch::training::TrainEveryday;
use pleach_watch::{
    AboutTyped, AsParsed, Backend, Document, KnownWord, ReadyModel, Request, TranslateEachParse,
    TypingHelp, move_under,
};

use crate::{Memory, run};

const ENGLISH: ReadyModel = ReadyModel::EverydayEnglish;
const TURKISH: ReadyModel = ReadyModel::EverydayTurkish;
/// English and Turkish, model-labelled, and written apart from the sample.
const UNSEEN: &str = include_str!("fixtures/unseen.tsv");

fn sample(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/../../samples/everyday/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

struct Visit {
    backend: Backend,
    document: Document,
}

impl Visit {
    fn new(model: ReadyModel) -> Self {
        static PACKED: [OnceLock<Vec<u8>>; 2] = [OnceLock::new(), OnceLock::new()];
        let from_english = model.is_from_english();
        let packed = PACKED[usize::from(from_english)].get_or_init(|| {
            let sample = Memory(TrainEveryday::FILES.map(|name| (name, sample(name))).into());
            let files = sample.handles().try_into().unwrap();
            TrainEveryday { files, from_english }.respond(&mut Backend::new(sample)).unwrap()
        });
        let (files, mut document) = (Memory(vec![("model", packed.clone())]), Document::default());
        document.open(model.inputs(files.handles()));
        Self { backend: Backend::new(files), document }
    }

    fn help(&mut self) -> TypingHelp {
        let opened = self.backend.open(&self.document.setup);
        assert_eq!((opened.run.err(), opened.inventory.warnings), (None, vec![]));
        AboutTyped.respond(&mut self.backend).unwrap().unwrap()
    }

    fn write(&mut self, text: &str) -> TypingHelp {
        self.document.type_sentence(text.to_owned());
        self.help()
    }
}

fn words(known: &[KnownWord]) -> Vec<&str> {
    known.iter().map(|known| &*known.word).collect()
}

#[test]
fn most_simple_sentences_that_the_sample_lacks_come_out_right() {
    let pairs: Vec<_> = UNSEEN.lines().map(|line| line.split_once('\t').unwrap()).collect();
    let letters = |text: &str| text.chars().filter(|c| c.is_alphabetic()).collect::<String>();
    let treebank = sample("wide.en.conllu");
    let seen = pleach::read_sentences("sample", &treebank[..]).unwrap();
    let seen: Vec<String> =
        seen.map(|one| letters(&pleach_watch::wording(&one.unwrap()))).collect();
    for (english, _) in &pairs {
        assert!(!seen.contains(&letters(english)), "{english}");
    }
    for (model, least) in [(TURKISH, 18), (ENGLISH, 20)] {
        let (mut visit, mut right) = (Visit::new(model), 0);
        for &(english, turkish) in &pairs {
            let (source, wanted) =
                if model == ENGLISH { (english, turkish) } else { (turkish, english) };
            let translation = visit.write(source).translation;
            right += usize::from(translation == wanted);
            println!(
                "{source}\t{translation}\t{}",
                if translation == wanted { "" } else { wanted }
            );
        }
        println!("{}: {right} of {}", model.title(), pairs.len());
        assert!(right >= least);
    }
}

#[test]
fn each_sample_sentence_becomes_its_counterpart() {
    for (model, reversed) in [(ENGLISH, TURKISH), (TURKISH, ENGLISH)] {
        let mut visit = Visit::new(model);
        for ([source, _], [target, _]) in model.samples().into_iter().zip(reversed.samples()) {
            assert_eq!(visit.write(source).translation, target);
        }
    }
}

#[test]
fn an_unknown_word_is_located_and_has_its_nearest() {
    let mut visit = Visit::new(TURKISH);
    let help = visit.write("Küçük kopek book gördü.");
    let unknown: Vec<&str> =
        help.unknown.iter().map(|word| &help.text[word.place.clone()]).collect();
    assert_eq!(unknown, ["kopek", "book"]);
    let misspelt = &help.unknown[0];
    assert_eq!(misspelt.nearest[0].word, "köpek");
    assert!(misspelt.nearest[0].gloss.ends_with("dog"), "{misspelt:?}");
    assert_eq!(help.with_word(misspelt.place.clone(), "köpek"), "Küçük köpek book gördü.");
    assert!(help.unknown[1].nearest[0].word.starts_with("kita"), "{:?}", help.unknown[1]);
}

#[test]
fn suggestions_finish_the_last_word_or_follow_it() {
    let mut visit = Visit::new(ENGLISH);
    let help = visit.write("I want to go to the ki");
    assert_eq!(
        words(&help.suggestions).iter().filter(|word| word.starts_with("ki")).count(),
        help.suggestions.len()
    );
    assert!(words(&help.suggestions).contains(&"kitchen"));
    assert_eq!(help.with_word(help.unfinished.clone(), "kitchen"), "I want to go to the kitchen ");
    let help = visit.write("I want");
    assert_eq!(help.suggestions[0].word, "to");
    assert_eq!(help.with_word(help.unfinished.clone(), "to"), "I want to ");
    assert_eq!(visit.write("She sleeps.").suggestions, []);
}

#[test]
fn any_text_gives_a_translation_or_an_error() {
    let mut visit = Visit::new(ENGLISH);
    let long = "a".repeat(3000);
    for text in [
        ".",
        "🙂 İİİ ẞ",
        "قطة cat 猫",
        "<s> | ||| </s>",
        "it’s o'clock’",
        "a\u{a0}\u{200b}b\u{301}",
        "&amp; &#124;",
        &long,
    ] {
        let help = visit.write(text);
        assert!(!help.translation.is_empty(), "{text}");
        assert!(help.unknown.is_sorted_by(|one, next| one.place.end <= next.place.start), "{text}");
        assert!(help.unknown.iter().all(|word| text.get(word.place.clone()).is_some()), "{text}");
    }
    for text in ["cat ".repeat(256), "cat, ".repeat(200)] {
        visit.document.type_sentence(text);
        let error = visit.backend.open(&visit.document.setup).run.unwrap_err();
        assert!(error.problem().contains("255"), "{error}");
    }
}

#[test]
fn the_parse_that_wins_has_the_best_score_alone() {
    let mut visit = Visit::new(ENGLISH);
    let setup = &mut visit.document.setup;
    (setup.parses, setup.system, setup.stack) = (Some(4), Some(System::Dep), Some(1000));
    visit.write("The man saw the dog in the park");
    let run = visit.backend.open(&visit.document.setup).run.unwrap();
    let parsed = AsParsed.respond(&mut visit.backend).unwrap();
    assert_eq!(
        (run.system, run.scene.parses.len(), parsed.is_by_parser),
        (Some(System::Dep), 4, true)
    );
    let each = TranslateEachParse.respond(&mut visit.backend).unwrap();
    for (parse, (text, score)) in each.into_iter().map(Result::unwrap).enumerate() {
        assert_eq!(score == run.best.score, parse == run.best.derivation.parse);
        assert!(score <= run.best.score);
        visit.document.choose_parse(parsed.sentence.clone(), parse);
        assert_eq!(visit.backend.open(&visit.document.setup).run.unwrap().best.text, text);
    }
}

#[test]
fn a_corrected_tree_changes_the_translation_and_travels_in_a_link() {
    let mut visit = Visit::new(ENGLISH);
    visit.document.setup.parses = Some(4);
    let text = "The doctor saw the white horse.";
    let before = visit.write(text).translation;
    let mut parsed = AsParsed.respond(&mut visit.backend).unwrap();
    move_under(&mut parsed.sentence, 0, 2, 5).unwrap();
    visit.document.correct(parsed, 0);
    let after = visit.help().translation;
    assert!(before.ends_with("gördü.") && after.starts_with("Doktor gördü"), "{before} {after}");

    let corrected = visit.backend.open(&visit.document.setup).run.unwrap();
    assert_eq!((corrected.scene.parses.len(), corrected.scene.nodes(0)[2].governor), (1, Some(5)));
    let setup = Portable(visit.document.setup.clone()).respond(&mut visit.backend).unwrap();
    let fragment = link::write(&Document { setup, ..Document::default() }).unwrap();
    let linked = link::read(&fragment).unwrap().setup;
    assert_eq!((linked.typed.as_deref(), linked.inputs.ready), (Some(text), Some(ENGLISH)));
    assert_eq!(run(&linked).unwrap(), corrected);
}

#[test]
fn a_model_with_no_parser_says_so() {
    let mut document = Document { setup: crate::example("paper"), ..Document::default() };
    document.type_sentence("MAN THE".to_owned());
    assert!(run(&document.setup).unwrap_err().problem().contains("no parser"));
    document.setup.system = Some(System::Phrase);
    assert_eq!(run(&document.setup).unwrap().best.text, "the man");
}
