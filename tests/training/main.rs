//! Training: each stage against an independent result, and the commands as a user runs them.

mod alignment;
mod commands;
#[path = "../common/mod.rs"]
mod common;
mod dependencies;
mod download;
mod language_model;
mod phrases;
mod pipelines;
mod reading;
mod rules;

use std::fs::File;
use std::path::{Path, PathBuf};

use pleach::format::Lines;
use pleach::train::{Corpus, data};

fn corpus(source: &str, target: &str) -> Corpus {
    let mut corpus = Corpus::new(true);
    corpus.read(Lines::from_str("source", source), Lines::from_str("target", target)).unwrap();
    corpus
}

/// The Atis treebanks, with the folder of what Moses made of them.
fn atis() -> Option<(Corpus, PathBuf)> {
    let mut corpus = Corpus::new(true);
    let source = common::lines(&common::data("ud/atis-tr/tr_atis-ud-train.conllu")?);
    let target = common::lines(&common::data("ud/atis-en/en_atis-ud-train.conllu")?);
    assert_eq!(corpus.read(source, target).unwrap(), []);
    Some((corpus, common::data("moses-tr-en")?))
}

fn inflated(path: &Path) -> String {
    std::io::read_to_string(flate2::read::MultiGzDecoder::new(File::open(path).unwrap())).unwrap()
}

fn sample(name: &str) -> &'static str {
    data::SAMPLE.iter().find(|file| file.0 == name).unwrap().1
}

/// CoNLL-U from sentences parted by `;`, of words written `form/head/label`.
fn treebank(sentences: &str) -> String {
    let word = |(index, word): (usize, &str)| {
        let [form, head, label] = word.split('/').collect::<Vec<_>>()[..] else { panic!("{word}") };
        format!("{}\t{form}\t_\t_\t_\t_\t{head}\t{label}\t_\t_\n", index + 1)
    };
    let sentence =
        |text: &str| text.split_whitespace().enumerate().map(word).collect::<String>() + "\n";
    sentences.split(';').map(sentence).collect()
}

fn written(write: impl FnOnce(&mut Vec<u8>) -> std::io::Result<()>) -> String {
    let mut text = Vec::new();
    write(&mut text).unwrap();
    String::from_utf8(text).unwrap()
}
