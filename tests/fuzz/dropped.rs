//! Files as they are dropped on the page, told apart by their contents: sentences, configs and
//! models. Whatever the bytes, the outcome is a message or a finite score.

use std::sync::Arc;

use pleach::format::load::LooseFiles;
use pleach::format::{Lines, Sentences, config, sentences};
use pleach::model::Model;
use pleach::{Decoder, Result, Scratch};

type File<'a> = (&'static str, &'a [u8]);

macro_rules! fixtures {
    ($($name:literal),*) => { [$(($name, include_bytes!(concat!("../files/fixtures/", $name)))),*] };
}

pub const MODELS: [File; 5] = fixtures!["phrases", "reordering", "lm.arpa", "offsets", "labels"];
pub const CONFIGS: [File; 2] = fixtures!["pleach-v1.toml", "moses.ini"];
pub const INPUTS: [File; 3] = fixtures!["input.conllu", "input.cyro", "input.txt"];

/// Translates with `bytes` in place of the fixture `name`, and returns whether that worked.
pub fn check(name: &str, bytes: &[u8]) -> bool {
    check_alone(bytes);
    let (config, input) = match name {
        "moses.ini" | "input.txt" => (CONFIGS[1], INPUTS[2]),
        "input.cyro" => (CONFIGS[0], INPUTS[1]),
        _ => (CONFIGS[0], INPUTS[0]),
    };
    let replace = |file: File<'static>| if file.0 == name { (file.0, bytes) } else { file };
    let files: Vec<File> = MODELS.into_iter().chain([config, input]).map(replace).collect();
    translate(&files, replace(input)).is_ok()
}

fn translate(files: &[File], (name, input): File) -> Result<()> {
    let dropped = LooseFiles::sort(files)?;
    let model = Arc::new(Model::new(dropped.load(files)?.parts));
    let decoder = Decoder::new(model, dropped.config.settings(None)?)?;
    for sentence in sentences::read(Lines::new(name, input)?)? {
        let translations = decoder.translate(&sentence, 5, &mut Scratch::default())?;
        assert!(translations.iter().all(|translation| translation.score.is_finite()));
    }
    Ok(())
}

/// Reads on past bad sentences, and checks that a config survives being written again.
fn check_alone(bytes: &[u8]) {
    let lines = || Lines::new("file", bytes);
    for sentence in lines().and_then(Sentences::new).into_iter().flatten() {
        match sentence {
            Ok(sentence) => sentence.check(false).unwrap(),
            Err(error) => assert_eq!(error.file(), Some("file")),
        }
    }
    if let Ok(first) = lines().and_then(|mut lines| config::read(&mut lines)) {
        let second = config::read(&mut Lines::from_str("file", &first.to_toml())).unwrap();
        assert_eq!(first.models, second.models);
    }
}
