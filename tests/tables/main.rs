//! The phrase, reordering and rule tables, and the language model, with their file formats.

mod arpa;
#[path = "../common/mod.rs"]
mod common;
mod excerpt;
mod language_model;
mod packed;
mod pairs;
mod rules;

use pleach::format::Lines;
use pleach::model::LanguageModel;
use pleach::{Error, Result};

/// A file of the reference data, if `PLEACH_DATA` names it.
fn data(name: &str) -> Option<Lines<'static>> {
    common::data(name).map(|path| common::lines(&path))
}

/// What `reader` makes of `text`, and its warnings as they print.
fn read<T>(text: &str, reader: impl FnOnce(&mut Lines) -> Result<T>) -> Result<(T, Vec<String>)> {
    let mut lines = Lines::from_str("model", text);
    let value = reader(&mut lines)?;
    Ok((value, lines.take_warnings().iter().map(Error::to_string).collect()))
}

fn written(writer: impl FnOnce(&mut Vec<u8>) -> std::io::Result<()>) -> String {
    let mut bytes = Vec::new();
    writer(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

#[track_caller]
fn assert_refused<T>(outcome: Result<T>, line: Option<usize>, words: &str) {
    let Err(error) = outcome else { panic!("accepted, though {words:?} was due") };
    assert!(error.to_string().contains(words), "{error}");
    assert_eq!((error.file(), error.line()), (Some("model"), line), "{error}");
}

/// The log10 probability of a whole sentence, from `<s>` through `</s>`.
fn score_sentence<'a>(model: &LanguageModel, words: impl IntoIterator<Item = &'a str>) -> f64 {
    let (mut total, mut state) = (0.0, model.begin());
    for word in words.into_iter().map(|word| model.word(word)).chain([model.end()]) {
        let (log10, next) = model.score(state, word);
        (total, state) = (total + f64::from(log10), next);
    }
    total
}
