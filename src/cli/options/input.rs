//! Where the sentences come from, and with a built-in example, the model too.

use std::path::PathBuf;
use std::sync::Arc;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use pleach::examples::{self, Example};
use pleach::format::load::LooseFiles;
use pleach::format::{Lines, Sentences};
use pleach::limits::SENTENCE_WORDS;
use pleach::model::Model;
use pleach::{Error, Result};

use super::{DecodeOptions, LoadedSystem, RawFlag};
use crate::cli::files;

#[derive(clap::Args)]
pub struct InputFlags {
    /// Sentences as a CoNLL treebank, Cyro, an SGML test set or plain text [default: standard input]
    input: Option<PathBuf>,
    /// Use a built-in model, and its sentences unless INPUT is given
    #[arg(long, value_name = "NAME", value_parser = example_parser(), conflicts_with = "config")]
    example: Option<&'static Example>,
    #[command(flatten)]
    pub raw: RawFlag,
}

fn example_parser() -> impl TypedValueParser<Value = &'static Example> {
    let names =
        examples::ALL.iter().map(|example| PossibleValue::new(example.name).help(example.title));
    PossibleValuesParser::new(names).try_map(|name| examples::named(&name))
}

impl InputFlags {
    /// Loads the model, and then opens the sentences.
    pub fn open(&self, options: &DecodeOptions) -> Result<(LoadedSystem, Sentences<'static>)> {
        let input = self.input.as_deref();
        files::check_exists(input)?;
        let (setup, own) = match self.example {
            Some(example) => open_example(example, options)?,
            None => (options.load(self.raw)?, None),
        };
        let sentences = match own.filter(|_| input.is_none()) {
            Some(lines) => Sentences::new(lines)?,
            None => files::sentences(input)?,
        };
        Ok((setup, sentences.limit_words(SENTENCE_WORDS)))
    }
}

fn open_example(
    example: &Example,
    options: &DecodeOptions,
) -> Result<(LoadedSystem, Option<Lines<'static>>)> {
    if let Some((_, path)) = options.models.flagged().named().first() {
        return Err(
            Error::new("an example has its own models", "leave out --example").in_file(path)
        );
    }
    let dropped = LooseFiles::sort(example.files)?;
    let parts = dropped.load(example.files)?.parts;
    let config = dropped.config;
    let setup = LoadedSystem {
        system: config.system(options.system),
        settings: options.settings(&config)?,
        model: Arc::new(Model::new(parts)),
    };
    let (name, text) = example.input();
    Ok((setup, Some(Lines::from_str(name, text))))
}
