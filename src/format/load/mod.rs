//! Loads a model's files. The caller opens the files, so this serves the page as well as a disk.

mod casing;
mod loose;

use std::io::{self, Read};
use std::sync::Arc;

pub use casing::CasingCheck;
pub use loose::LooseFiles;

use super::config::ModelPaths;
use super::{
    Kind, Lines, arpa, classes, dependency_lm, labels, offsets, packed, pair_order, phrase_table,
    reordering, word_choice,
};
use crate::feature;
use crate::model::{OffsetModel, Parts};
use crate::settings::{OffsetRule, Preorder, Settings};
use crate::{Error, Result};

pub struct Loaded {
    pub parts: Parts,
    pub warnings: Vec<Error>,
}

/// Reads every file in `paths`. `progress` is called with each path and the number of bytes read so
/// far.
pub fn load<R: Read>(
    paths: &ModelPaths,
    mut open: impl FnMut(&str) -> Result<R>,
    mut progress: impl FnMut(&str, u64),
) -> Result<Loaded> {
    if paths.phrase_table.is_none() && paths.packed.is_none() {
        return Err(Error::new("there is no phrase table", "give one, or a config that names one"));
    }
    let mut loaded = Loaded { parts: Parts::default(), warnings: Vec::new() };
    for (kind, path) in paths.named() {
        let bytes = Metered { source: open(&path)?, read: 0, report: |read| progress(&path, read) };
        loaded.warnings.extend(read_part(kind, &path, bytes, &mut loaded.parts)?);
    }
    Ok(loaded)
}

/// Replaces one part of the model, or every part if the file is a packed model, and returns the
/// warnings. A reordering table must be read after its phrase table.
pub fn read_part(
    kind: Kind,
    name: &str,
    bytes: impl Read,
    parts: &mut Parts,
) -> Result<Vec<Error>> {
    if kind == Kind::Packed {
        *parts = packed::read(name, bytes)?.1;
        return Ok(Vec::new());
    }
    let lines = &mut Lines::new(name, bytes)?;
    let seen = Kind::of_lines(lines)?;
    let mistaken = || seen.mistaken_for(kind).in_file(name);
    // Label and offset counts differ only in what their fields mean, so neither reader would
    // object.
    if matches!((kind, seen), (Kind::Labels, Kind::Offsets)) {
        return Err(mistaken());
    }
    if lines.peek(|_| true)?.is_empty() {
        lines.warn("the file is empty", "check that it was saved whole");
    }
    match read_text(kind, lines, parts) {
        Ok(()) => Ok(lines.take_warnings()),
        Err(error) if seen == kind || seen == Kind::Text || lines.has_failed() => Err(error),
        Err(_) => Err(mistaken()),
    }
}

fn read_text(kind: Kind, lines: &mut Lines, parts: &mut Parts) -> Result<()> {
    match kind {
        Kind::PhraseTable => {
            parts.phrases = Arc::new(phrase_table::read(lines)?);
            parts.reordering = None;
        }
        Kind::ReorderingTable => {
            parts.reordering = Some(Arc::new(reordering::read(lines, &parts.phrases)?))
        }
        Kind::LanguageModel => parts.language = Some(Arc::new(arpa::read(lines)?)),
        Kind::Offsets => parts.offsets = Some(Arc::new(OffsetModel::new(&offsets::read(lines)?))),
        Kind::Labels => parts.labels = Some(Arc::new(labels::read(lines)?)),
        Kind::PairOrder => parts.pair_order = Some(Arc::new(pair_order::read(lines)?)),
        Kind::WordChoice => parts.word_choice = Some(Arc::new(word_choice::read(lines)?)),
        Kind::Classes => parts.classes = Some(Arc::new(classes::read(lines)?)),
        Kind::DependencyLm => parts.dependency_lm = Some(Arc::new(dependency_lm::read(lines)?)),
        _ => return Err(lines.error(format!("{kind} is no part of a model"), "give a model file")),
    }
    Ok(())
}

/// Whether these settings use a model file of this kind.
pub fn is_used(kind: Kind, settings: &Settings) -> bool {
    match kind {
        Kind::ReorderingTable => settings.switches[feature::lexical_reordering::SWITCH],
        Kind::LanguageModel => settings.switches[feature::language_model::SWITCH],
        Kind::Offsets | Kind::Labels => {
            settings.offsets != OffsetRule::Off || settings.preorder == Preorder::Offsets
        }
        Kind::PairOrder => {
            settings.switches[feature::pair_order::SWITCH]
                || settings.preorder == Preorder::PairOrder
        }
        Kind::DependencyLm => {
            settings.switches[feature::dependency_lm::SISTER_SWITCH]
                || settings.switches[feature::dependency_lm::GOVERNOR_SWITCH]
        }
        Kind::WordChoice => settings.switches[feature::word_choice::SWITCH],
        Kind::Classes => settings.switches[feature::language_model::CLASS_SWITCH],
        _ => true,
    }
}

struct Metered<R, F> {
    source: R,
    read: u64,
    report: F,
}

impl<R: Read, F: FnMut(u64)> Read for Metered<R, F> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.source.read(buffer)?;
        self.read += count as u64;
        (self.report)(self.read);
        Ok(count)
    }
}
