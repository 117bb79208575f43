//! Every file of a model, saved in every way, gives the clean files' translations.

use std::io::Write;
use std::sync::Arc;

use flate2::{Compression, write::GzEncoder};
use pleach::format::load::LooseFiles;
use pleach::format::{Lines, sentences};
use pleach::model::Model;
use pleach::{Decoder, Result, Scratch, Translation};
use unicode_normalization::UnicodeNormalization;

use crate::{assert_says, fixture_text};

pub const MODELS: [&str; 5] = ["phrases", "reordering", "lm.arpa", "offsets", "labels"];

pub type Files = Vec<(&'static str, Vec<u8>)>;

pub fn files(config: &'static str, input: &'static str) -> Files {
    let names = MODELS.into_iter().chain([config, input]);
    names.map(|name| (name, fixture_text(name).into_bytes())).collect()
}

/// A config and an input of each kind.
pub fn heaps() -> [Files; 3] {
    [
        files("pleach-v1.toml", "input.conllu"),
        files("pleach-v1.toml", "input.cyro"),
        files("moses.ini", "input.txt"),
    ]
}

/// Translates as the page does.
pub fn translate(files: &Files) -> Result<Vec<Vec<Translation>>> {
    let dropped = LooseFiles::sort(files)?;
    let model = Arc::new(Model::new(dropped.load(files)?.parts));
    let decoder = Decoder::new(model, dropped.config.settings(None)?)?;
    let (name, bytes) = files.last().unwrap();
    let sentences = sentences::read(Lines::new(name, &bytes[..])?)?;
    sentences
        .iter()
        .map(|sentence| decoder.translate(sentence, 5, &mut Scratch::default()))
        .collect()
}

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

pub fn ways(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(order).collect::<Vec<u8>>()
    };
    let (front, back) = text.as_bytes().split_at(text.len() / 2);
    vec![
        ("BOM", format!("\u{feff}{text}").into()),
        ("BOM mid-file", text.replace('\n', "\n\u{feff}").into()),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR CR LF", text.replace('\n', "\r\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("no last newline", text.trim_end().into()),
        ("DOS end mark", format!("{text}\x1a").into()),
        ("trailing blanks", text.replace('\n', " \t\n").into()),
        ("spaces for tabs", text.replace('\t', " ").into()),
        ("padding for tabs", text.replace('\t', "    ").into()),
        ("decomposed", text.nfd().collect::<String>().into()),
        ("UTF-16 LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16 BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16 LE, unmarked", utf16(text, u16::to_le_bytes)),
        ("UTF-16 BE, unmarked", utf16(text, u16::to_be_bytes)),
        ("UTF-32", marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect()),
        ("gzip", gzip(text.as_bytes())),
        ("gzip members", [gzip(front), gzip(b""), gzip(back)].concat()),
        ("gzip twice", gzip(&gzip(text.as_bytes()))),
        ("gzip of UTF-16", gzip(&utf16(&marked, u16::to_le_bytes))),
    ]
}

#[test]
fn each_file_saved_in_each_way_gives_the_same_translations() {
    for clean in heaps() {
        let expected = translate(&clean).unwrap();
        assert!(expected[0][0].text().ends_with("cat drank the milk"));
        for (index, (name, _)) in clean.iter().enumerate() {
            for (way, bytes) in ways(&fixture_text(name)) {
                let mut saved = clean.clone();
                saved[index].1 = bytes;
                assert_eq!(translate(&saved), Ok(expected.clone()), "{name}, {way}");
            }
        }
    }
}

#[test]
fn decimal_commas_give_the_same_numbers() {
    let clean = files("moses.ini", "input.txt");
    let mut saved = clean.clone();
    for (_, bytes) in &mut saved {
        let text = String::from_utf8(bytes.clone()).unwrap();
        *bytes = text.replace("0.", "0,").replace("1.5", "1,5").into();
    }
    assert_eq!(translate(&saved).unwrap(), translate(&clean).unwrap());
}

#[test]
fn a_legacy_code_page_is_named_in_each_file() {
    for clean in heaps() {
        for (index, (name, bytes)) in clean.iter().enumerate() {
            let mut saved = clean.clone();
            let second_line = bytes.iter().position(|&byte| byte == b'\n').unwrap() + 1;
            saved[index].1.insert(second_line, 0xfc);
            assert_says(translate(&saved).unwrap_err(), &[&format!("{name}:2: "), "encoding"]);
        }
    }
}

#[test]
fn a_truncated_gzip_is_named_in_each_file() {
    for clean in heaps() {
        for (index, (name, bytes)) in clean.iter().enumerate() {
            let whole = gzip(bytes);
            for length in [5, whole.len() / 2, whole.len() - 3] {
                let mut saved = clean.clone();
                saved[index].1 = whole[..length].to_vec();
                assert_says(translate(&saved).unwrap_err(), &[name, "truncated"]);
            }
        }
    }
}
