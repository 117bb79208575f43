//! Telling files apart, and loading a model from them.

use pleach::format::load::{LooseFiles, read_part};
use pleach::format::{Kind, Lines, Sentences, config};
use pleach::model::Parts;

use crate::saving::{self, translate};
use crate::{assert_says, fixture_text};

const KINDS: [(&str, Kind); 10] = [
    ("phrases", Kind::PhraseTable),
    ("reordering", Kind::ReorderingTable),
    ("lm.arpa", Kind::LanguageModel),
    ("offsets", Kind::Offsets),
    ("labels", Kind::Labels),
    ("pleach-v1.toml", Kind::Config),
    ("moses.ini", Kind::MosesIni),
    ("input.conllu", Kind::Conll),
    ("input.cyro", Kind::Cyro),
    ("input.txt", Kind::Text),
];

#[test]
fn content_tells_the_kind() {
    for (name, kind) in KINDS {
        for (way, bytes) in saving::ways(&fixture_text(name)) {
            assert_eq!(Kind::of_bytes("file", &bytes), Ok(kind), "{name}, {way}");
        }
    }
}

#[test]
fn a_file_in_the_wrong_place_is_called_what_it_is() {
    for (name, kind) in KINDS {
        let text = fixture_text(name);
        let called = format!("{name}: this looks like {kind}, not ");
        let places = KINDS[..5].iter().map(|&(_, place)| place).chain([Kind::PairOrder]);
        for place in places.filter(|&place| place != kind) {
            let error = read_part(place, name, text.as_bytes(), &mut Parts::default()).unwrap_err();
            assert_says(error, &[if kind == Kind::Text { name } else { &called }]);
        }
        if kind.is_distinctive() && !kind.is_sentences() {
            assert_says(Sentences::new(Lines::from_str(name, &text)).err().unwrap(), &[&called]);
        }
        if kind.is_distinctive() && kind.flag() != Some("--config") {
            assert_says(config::read(&mut Lines::from_str(name, &text)).unwrap_err(), &[&called]);
        }
    }
}

#[test]
fn dropped_files_need_neither_order_nor_their_names() {
    let clean = saving::files("pleach-v1.toml", "input.conllu");
    let mut renamed = clean.clone();
    renamed[..6].reverse();
    for (file, name) in renamed.iter_mut().zip(["a", "b", "c", "d", "e", "f", "g"]) {
        file.0 = name;
    }
    assert_eq!(translate(&renamed).unwrap(), translate(&clean).unwrap());
    let dropped = LooseFiles::sort(&renamed).unwrap();
    assert_eq!((dropped.sentences, dropped.warnings), (vec!["g".to_owned()], vec![]));
}

#[test]
fn a_file_that_was_not_dropped_is_named() {
    let mut files = saving::files("moses.ini", "input.txt");
    files.retain(|(name, _)| *name != "lm.arpa");
    assert_says(
        &LooseFiles::sort(&files).unwrap().warnings[0],
        &["lm.arpa: ", "not among the files"],
    );
}

#[test]
fn an_empty_model_file_is_not_passed_over_in_silence() {
    for kind in [Kind::PhraseTable, Kind::Offsets, Kind::Labels] {
        let warnings = read_part(kind, "file", &b""[..], &mut Parts::default()).unwrap();
        assert_says(&warnings[0], &["file: ", "empty"]);
    }
}

#[test]
fn progress_reaches_the_end_of_each_file() {
    let files = saving::files("moses.ini", "input.txt");
    let mut heard = std::collections::BTreeMap::new();
    let hear = |name: &str, read| {
        heard.insert(name.to_owned(), read);
    };
    let open = |wanted: &str| Ok(&files.iter().find(|file| file.0 == wanted).unwrap().1[..]);
    pleach::format::load::load(&LooseFiles::sort(&files).unwrap().config.models, open, hear)
        .unwrap();
    for (name, bytes) in &files[..5] {
        assert_eq!(heard[*name], bytes.len() as u64);
    }
}
