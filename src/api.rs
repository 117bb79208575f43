//! The way in for other programs: a decoder from files in memory, and sentences from bytes.

use std::{io::Read, sync::Arc};

use serde_json::Value;

use crate::{
    Decoder, Error, Result, Sentence,
    format::{Lines, ReadingChoices, Sentences, config::Layer, load, load::LooseFiles},
    limits,
    model::Model,
};

/// Gathers the files and settings of a [`Decoder`]. Names and values are those of the command line.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Builder {
    files: Vec<(String, Vec<u8>)>,
    system: Option<String>,
    settings: Vec<(String, String)>,
    weights: Vec<(String, Vec<f64>)>,
}

impl Builder {
    /// No files, and the default settings.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a config, a model file or a packed model; its content tells which. A config finds the
    /// others by their names, and errors quote them.
    pub fn file(mut self, name: &str, bytes: impl Into<Vec<u8>>) -> Self {
        self.files.push((name.to_owned(), bytes.into()));
        self
    }

    /// Chooses a system, such as `dep-lex`, in place of the config's.
    pub fn system(mut self, name: &str) -> Self {
        self.system = Some(name.to_owned());
        self
    }

    /// Changes one setting, as in `set("stack", "200")`, or says how the model's files are written,
    /// as in `set("table-scores", "log10")` and `set("encoding", "latin1")`.
    pub fn set(mut self, name: &str, value: &str) -> Self {
        self.settings.push((name.to_owned(), value.to_owned()));
        self
    }

    /// Changes one feature's weights, as in `weight("LM0", &[0.5])`.
    pub fn weight(mut self, feature: &str, weights: &[f64]) -> Self {
        self.weights.push((feature.to_owned(), weights.to_vec()));
        self
    }

    /// Reads the files, and returns the decoder with any warnings about them.
    pub fn build(self) -> Result<(Decoder, Vec<Error>)> {
        let (mut reading, mut layer) = (ReadingChoices::default(), Layer::default());
        for (name, value) in self.settings {
            if ReadingChoices::NAMES.contains(&name.as_str()) {
                reading.set(&name, &value)?;
            } else {
                layer.set(&name, serde_json::from_str(&value).unwrap_or(Value::String(value)))?;
            }
        }
        let mut files = LooseFiles::sort_in(&self.files, reading.encoding)?;
        files.config.models.reading = reading.or(files.config.models.reading);
        let mut settings =
            files.config.settings(self.system.map(|name| name.parse()).transpose()?)?;
        layer.apply(&mut settings)?;
        for (feature, weights) in &self.weights {
            settings.weights.set(feature, weights.clone())?;
        }
        load::drop_unused_tables(&mut files.config.models, &settings);
        let loaded = files.load(&self.files)?;
        let decoder = Decoder::new(Arc::new(Model::new(loaded.parts)), settings)?;
        let mut warnings = loaded.warnings;
        warnings
            .extend(self.weights.iter().filter_map(|(name, _)| decoder.layout().warn_if_off(name)));
        Ok((decoder, warnings))
    }
}

/// Reads a CoNLL treebank, Cyro, an SGML test set or plain text, as it comes. A sentence that cannot
/// be read is an error that quotes `name`, and those after it still follow.
pub fn read_sentences<'a>(
    name: &str,
    bytes: impl Read + 'a,
) -> Result<impl Iterator<Item = Result<Sentence>> + 'a> {
    Ok(Sentences::new(Lines::new(name, bytes)?)?.limit_words(limits::SENTENCE_WORDS))
}
