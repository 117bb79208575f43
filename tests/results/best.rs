//! Word choice, the class model and stand-ins.

use std::f64::consts::LN_10;
use std::sync::Arc;

use pleach::feature::{language_model, word_choice};
use pleach::format::{Kind, load, packed};
use pleach::model::word_choice::{UNLISTED_LOG_ODDS, WordContext, owner};
use pleach::model::{Model, Parts};
use pleach::settings::Settings;
use pleach::settings::Switches;
use pleach::syntax::{Sentence, Tree};
use pleach::train::{self, Alignment, Corpus};
use pleach::{Decoder, Scratch, Translation};

const PHRASES: &str = "\
kedi ||| cat ||| 1 ||| 0-0\nkedi ||| the cat ||| 0.5 ||| 0-1\nuyur ||| sleeps ||| 1 ||| 0-0
kedi uyur ||| a cat sleeps ||| 0.1 ||| 0-1 1-2\nzahrada ||| garden ||| 1 ||| 0-0
zahradník ||| gardener ||| 1 ||| 0-0\n123456 ||| number ||| 1 ||| 0-0\npes ||| dog ||| 1 ||| 0-0\n";

/// Version 1 of each format, which every later release must read alike. The hashes are those of
/// `the` with any context, and of `cat` from a word labelled `nsubj`.
const WORD_CHOICE: &str = "pleach-word-choice 1\nkedi => cat the\n1b753aba -1.5\nefe426bb 4\n";
const CLASSES: &str = "pleach-classes 1\ncat N\ndog N\nsleeps V\n\n\\data\\\nngram 1=5\nngram 2=1\n\n\
    \\1-grams:\n-3 <unk>\n-99 <s>\n-1 </s>\n-0.5 N\n-2 V\n\n\\2-grams:\n-0.25 N V\n\n\\end\\\n";

fn parts(files: &[(Kind, &str)]) -> pleach::Result<Parts> {
    let mut parts = Parts::default();
    for (kind, text) in [(Kind::PhraseTable, PHRASES)].iter().chain(files) {
        load::read_part(*kind, "file", text.as_bytes(), &mut parts)?;
    }
    Ok(parts)
}

fn pair(text: &str, label: &str) -> Sentence {
    let tree = Tree::new(vec![Some(1), None], vec![label.into(), "root".into()]).unwrap();
    Sentence { parses: vec![tree.into()], ..Sentence::from_text(text) }
}

fn decoder(parts: Parts) -> Decoder {
    let on = Settings {
        switches: Switches::default().with(word_choice::SWITCH).with(language_model::CLASS_SWITCH),
        stand_ins: true,
        ..Settings::default()
    };
    Decoder::new(Arc::new(Model::new(parts)), on).unwrap()
}

fn translations(decoder: &Decoder, sentence: &Sentence) -> Vec<Translation> {
    decoder.translate(sentence, 20, &mut Scratch::default()).unwrap()
}

#[test]
fn the_features_have_the_values_worked_out_by_hand_also_when_packed_or_cut_down() {
    let parts = parts(&[(Kind::WordChoice, WORD_CHOICE), (Kind::Classes, CLASSES)]).unwrap();
    let (whole, sentence) = (decoder(parts.clone()), pair("kedi uyur", "nsubj"));
    let list = translations(&whole, &sentence);
    for (text, choice, log10) in [
        ("cat sleeps", 4.0, -1.75),
        ("sleeps cat", 4.0, -3.5),
        ("the cat sleeps", 2.5, -4.75),
        ("a cat sleeps", 4.0 + UNLISTED_LOG_ODDS, -4.75),
    ] {
        let values = &list.iter().find(|one| one.text() == text).unwrap().values;
        let value =
            |key| values[whole.features().iter().find(|f| f.key == key).unwrap().columns.start];
        assert_eq!(value(word_choice::WEIGHT.name), choice, "{text}");
        assert!((value(language_model::CLASS_WEIGHT.name) - log10 * LN_10).abs() < 1e-6, "{text}");
    }

    let mut bytes = Vec::new();
    packed::write(&Default::default(), &parts, &mut bytes).unwrap();
    assert_eq!(
        translations(&decoder(packed::read("file", &bytes[..]).unwrap().1), &sentence),
        list
    );
    let files = pleach::excerpt::excerpt(&whole, &sentence, &Default::default()).unwrap();
    let files: Vec<(Kind, &str)> =
        files.iter().map(|(kind, text)| (*kind, text.as_str())).collect();
    assert_eq!(translations(&decoder(self::parts(&files).unwrap()), &sentence), list);
}

#[test]
fn faults_in_the_two_formats_are_located() {
    for (kind, text, line, problem) in [
        (Kind::WordChoice, "pleach-word-choice 2\n", 1, "version 2"),
        (Kind::WordChoice, "pleach-word-choice 1\nkedi cat\n", 2, "neither"),
        (Kind::WordChoice, "pleach-word-choice 1\n00000001 inf\n", 2, "neither"),
        (Kind::Classes, "pleach-classes 2\n", 1, "version 2"),
        (Kind::Classes, "pleach-classes 1\ncat\n", 2, "its class"),
        (Kind::Classes, "pleach-classes 1\ncat N\n", 2, "follows the classes"),
    ] {
        let error = parts(&[(kind, text)]).unwrap_err();
        assert!(error.line() == Some(line) && error.problem().contains(problem), "{error}");
    }
}

#[test]
fn an_unaligned_word_belongs_to_the_next_aligned_one_or_else_the_last() {
    let owners = (0..5).map(|target| owner([(2, 1), (1, 1), (0, 3)].into_iter(), target));
    assert_eq!(owners.collect::<Vec<_>>(), [1, 1, 0, 0, 0].map(Some));
}

#[test]
fn word_choice_learns_what_only_the_tree_shows() {
    let (mut corpus, mut alignments) = (Corpus::new(true), Vec::<Alignment>::new());
    for (label, target) in [("nsubj", "she sees"), ("obj", "her sees")].repeat(30) {
        corpus.push(pair("o görür", label), Sentence::from_text(target));
        alignments.push([(0, 0), (1, 1)].into_iter().collect());
    }
    let model = train::word_choice::train(&corpus, &alignments, 1);
    for (label, right, wrong) in [("nsubj", "she", "her"), ("obj", "her", "she")] {
        let sentence = pair("o görür", label);
        let context =
            &WordContext::all(&["o", "görür"], &sentence.words, sentence.tree().unwrap())[0];
        assert!(model.log_odds(context, right) > 1.0 && model.log_odds(context, wrong) < -1.0);
    }
}

#[test]
fn words_that_stand_in_the_same_places_share_a_class() {
    // Twenty frames, each with six words in the gap: more words than classes.
    let mut corpus = Corpus::new(true);
    for n in 0..120 {
        let text = format!("frame{0} filler{0}-{1} frame{0}", n % 20, n / 20);
        corpus.push(Sentence::from_text("x"), Sentence::from_text(&text));
    }
    let (words, classes) = (corpus.target().spellings(), train::classes::cluster(corpus.target()));
    for (one, other) in (0..words.len()).flat_map(|one| (0..one).map(move |other| (one, other))) {
        let family = |word: usize| words[word].split('-').next();
        assert!(classes[one] != classes[other] || family(one) == family(other), "{one} {other}");
    }
}

#[test]
fn unknown_words_give_way_to_a_lemma_or_a_stem_but_names_and_numbers_do_not() {
    let decoder = decoder(parts(&[]).unwrap());
    for (form, lemma, tag, expected) in [
        ("psa", "pes", "NOUN", "dog"),
        ("kedi", "pes", "NOUN", "the cat"),
        ("zahradami", "", "", "garden"),
        ("zahradníků", "", "", "gardener"),
        ("zahrnovat", "zahrnovat", "VERB", "zahrnovat"),
        ("zahradnictvím", "", "", "zahradnictvím"),
        ("Zahradě", "Zahradov", "PROPN", "Zahradov"),
        ("123457", "", "", "123457"),
    ] {
        let mut sentence = pair(&format!("{form} uyur"), "nsubj");
        (sentence.words[0].lemma, sentence.words[0].tag) = (lemma.into(), tag.into());
        assert_eq!(translations(&decoder, &sentence)[0].text(), format!("{expected} sleeps"));
    }
}
