//! The parser: its search against brute force, what it learns, its file, and its commands.

mod commands;
#[path = "../common/mod.rs"]
mod common;
mod file;
mod learning;
mod raw;
mod search;

use pleach::format::{Lines, sentences};
use pleach::syntax::Sentence;
use pleach::train::data::SAMPLE;

fn read(text: &str) -> Vec<Sentence> {
    sentences::read(Lines::from_str("text", text)).unwrap()
}

fn sample(name: &str) -> Vec<Sentence> {
    read(SAMPLE.iter().find(|file| file.0 == name).unwrap().1)
}

fn plain(sentence: &Sentence) -> String {
    sentence.model_forms(false).join(" ")
}
