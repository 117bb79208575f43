//! Packed models: the stored fixture, damage, and `pleach pack`.

use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use flate2::{Compression, write::GzEncoder};
use pleach::format::config::{self, Config};
use pleach::format::{load, packed};
use pleach::model::{Model, Parts};
use pleach::search::{Decoder, Scratch, Translation};
use pleach::settings::System;
use pleach::{Error, Result};

use crate::{assert_refused, common};

pub fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/packed").join(name)
}

/// A small model with every part, from its text.
pub fn sample() -> (Config, Parts) {
    let config = config::read(&mut common::lines(&fixture("pleach.toml"))).unwrap();
    let open = |name: &str| Ok(File::open(fixture(name)).unwrap());
    let loaded = load::load(&config.models, open, |_, _| ()).unwrap();
    assert_eq!(loaded.warnings, []);
    (config, loaded.parts)
}

pub fn pack((config, parts): &(Config, Parts)) -> Vec<u8> {
    let mut bytes = Vec::new();
    packed::write(config, parts, &mut bytes).unwrap();
    bytes
}

/// The n-best lists of the fixture's sentence under systems that use every part between them.
pub fn translations((config, parts): (Config, Parts)) -> Result<Vec<Vec<Translation>>> {
    let sentence = common::sentences(&fixture("input.conllu")).remove(0);
    let model = Arc::new(Model::new(parts));
    let translate = |asked| {
        let decoder = Decoder::new(model.clone(), config.settings(asked)?)?;
        decoder.translate(&sentence, 50, &mut Scratch::default())
    };
    [None, Some(System::PhraseMsd), Some(System::Best)].into_iter().map(translate).collect()
}

/// `version-1.pleach` is what the first release made of the text beside it. It must never change.
#[test]
fn stored_and_fresh_packs_translate_as_their_text() {
    let expected = translations(sample()).unwrap();
    assert_eq!(expected[0][0].words, ["the", "dog", "sees", "small", "house"]);
    let fresh = pack(&sample());
    let mut gzip = GzEncoder::new(Vec::new(), Compression::fast());
    gzip.write_all(&fresh).unwrap();
    for bytes in [&fs::read(fixture("version-1.pleach")).unwrap(), &fresh, &gzip.finish().unwrap()]
    {
        let opened = packed::read("model", &bytes[..]).unwrap();
        assert_eq!(pack(&opened), fresh);
        assert_eq!(translations(opened).unwrap(), expected);
    }
}

#[test]
fn an_empty_model_packs() {
    let (_, parts) = packed::read("model", &pack(&Default::default())[..]).unwrap();
    assert!(parts.phrases.is_empty() && parts.language.is_none());
}

#[test]
fn a_dropped_pack_brings_its_config() {
    let files = [("model", pack(&sample())), ("input", fs::read(fixture("input.conllu")).unwrap())];
    let dropped = load::LooseFiles::sort(&files).unwrap();
    let parts = dropped.load(&files).unwrap().parts;
    assert_eq!(dropped.sentences, ["input"]);
    assert_eq!(translations((dropped.config, parts)), translations(sample()));
}

#[test]
fn every_cut_and_every_changed_byte_is_refused() {
    let bytes = pack(&sample());
    for place in 0..bytes.len() {
        let mut changed = bytes.clone();
        changed[place] ^= 1 << (place % 8);
        assert!(packed::read("model", &changed[..]).is_err(), "byte {place}");
        let words = if place < 12 { "not a packed model" } else { "cut short" };
        assert_refused(packed::read("model", &bytes[..place]), None, words);
    }
}

#[test]
fn what_is_wrong_is_named() {
    let bytes = pack(&sample());
    let read = |bytes: &[u8]| packed::read("model", bytes);
    assert_refused(read(&[&bytes[..16], &[2], &bytes[17..]].concat()), None, "has version 2");
    assert_refused(read(&[&bytes[..12], &bytes[13..]].concat()), None, "copied as text");
    assert_refused(read(&[&bytes[..], &[0]].concat()), None, "more after its end");
    let as_text: Result<Vec<Error>> = load::read_part(
        pleach::format::Kind::LanguageModel,
        "model",
        &bytes[..],
        &mut Parts::default(),
    );
    assert_refused(as_text, None, "looks like a packed model; give it as `--config`");
}

#[test]
fn the_command_packs_what_decode_then_reads() {
    let Some(folder) = common::data("moses-tr-en") else { return };
    let (ini, scratch) = (folder.join("moses-msd.ini"), tempfile::tempdir().unwrap());
    let out = scratch.path().join("model.pleach");
    let run = common::run(
        common::pleach().args(["pack", "--config"]).arg(&ini).arg("--out").arg(&out),
        "",
    );
    assert!(run.succeeded, "{}", run.stderr);
    let text = fs::read_to_string(folder.join("dev.tr")).unwrap();
    let input: String = text.split_inclusive('\n').take(40).collect();
    let [from_text, from_pack] = [&ini, &out].map(|config| {
        common::run(
            common::pleach().args(["decode", "--format", "nbest", "--config"]).arg(config),
            &input,
        )
        .stdout
    });
    assert_eq!((from_pack.lines().count(), &from_pack), (40, &from_text));
}

#[test]
fn a_failed_pack_leaves_earlier_files_whole() {
    let scratch = tempfile::tempdir().unwrap();
    let [table, out] = ["table", "model.pleach"].map(|name| scratch.path().join(name));
    for (text, out, words) in
        [("a ||| b ||| -1", &out, "logarithms"), ("a ||| b ||| 1", &table, "be lost")]
    {
        fs::write(out, "earlier").and_then(|()| fs::write(&table, text)).unwrap();
        let earlier = fs::read(out).unwrap();
        let run = common::run(
            common::pleach().args(["pack", "--phrase-table"]).arg(&table).arg("--out").arg(out),
            "",
        );
        assert!(!run.succeeded && run.stderr.contains(words), "{}", run.stderr);
        assert_eq!(fs::read(out).unwrap(), earlier);
    }
}
