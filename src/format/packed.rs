//! The packed model: a config and every part of a model in one binary file that opens quickly.
//!
//! After [`MAGIC`] and a 32-bit version come two frames of arrays, each with its checksum. The
//! first holds the config as JSON. The second holds the parts, each after its name, up to an empty
//! name. Large tables are stored as they lie in memory, and small tables as text.

use std::io::{self, Read, Write};
use std::sync::Arc;

use super::config::{Config, ModelPaths};
use super::quote::quote;
use super::{Lines, bytes, dependency_lm, labels, offsets, orthography, parser, rule_table};
use crate::model::packing::{Packer, Unpacker, damaged, is_bounded, require, unreadable};
use crate::model::{
    ClassModel, SparseFeature, SparseWeights, pair_order::PairOrderModel,
    word_choice::WordChoiceModel,
};
use crate::model::{LanguageModel, OffsetModel, Parts, PhraseTable, ReorderingTable, RuleTable};
use crate::settings::System;
use crate::{Error, Result};

/// As in PNG, the odd bytes show whether the file has been treated as text.
pub const MAGIC: &[u8; 16] = b"\x89Pleach pack\r\n\x1a\n";

/// The version that this release writes, and the newest that it reads.
pub const VERSION: u32 = 1;

const PHRASES: &str = "phrase-table";
const REORDERING: &str = "reordering-table";
const RULES: &str = "rule-table";
const DEPENDENCY_RULES: &str = "dependency-rule-table";
const GLUE: &str = "glue-grammar";
const LANGUAGE: &str = "language-model";
const OFFSETS: &str = "offsets";
const LABELS: &str = "labels";
const PAIR_ORDER: &str = "pair-order";
const WORD_CHOICE: &str = "word-choice";
const CLASSES: &str = "classes";
const DEPENDENCY_LM: &str = "dependency-lm";
const PARSER: &str = "parser";
const ORTHOGRAPHY: &str = "orthography";

/// Whether a file that starts with these bytes is a packed model, gzipped or not.
pub fn is_packed(start: impl Read) -> bool {
    let Ok((head, _)) = bytes::inflate(Box::new(start)) else { return false };
    head.starts_with(bytes::PACKED)
}

/// The config alone, which names the file itself as its one model.
pub fn read_config(name: &str, bytes: impl Read) -> Result<Config> {
    Ok(open(name, bytes)?.0)
}

pub fn read(name: &str, bytes: impl Read) -> Result<(Config, Parts)> {
    let (config, mut source) = open(name, bytes)?;
    let parts =
        read_parts(name, Unpacker::new(&mut source)).map_err(|error| error.in_file(name))?;
    Ok((config, parts))
}

/// The same config and parts always give the same bytes.
pub fn write(config: &Config, parts: &Parts, out: &mut impl Write) -> io::Result<()> {
    out.write_all(MAGIC)?;
    out.write_all(&VERSION.to_le_bytes())?;
    let mut frame = Packer::new(out);
    // Without the files' names, nothing else would tell that the model is for a chart system.
    let system = config.system.or(Some(config.system(None)).filter(|&own| own != System::Phrase));
    frame.text(&serde_json::to_string(&Config {
        models: ModelPaths::default(),
        system,
        ..config.clone()
    })?)?;
    frame.finish()?;

    let mut frame = Packer::new(out);
    frame.text(PHRASES)?;
    parts.phrases.pack(&mut frame)?;
    if let Some(table) = &parts.reordering {
        frame.text(REORDERING)?;
        table.pack(&mut frame)?;
    }
    // Hiero takes the dependency rules if it has none of its own, so one table is stored once.
    let is_shared = |table| parts.dependency_rules.iter().any(|other| Arc::ptr_eq(table, other));
    let own_rules = parts.rules.as_ref().filter(|table| !is_shared(table));
    for (part, table) in [(RULES, own_rules), (DEPENDENCY_RULES, parts.dependency_rules.as_ref())] {
        if let Some(table) = table {
            frame.text(part)?;
            table.pack(&mut frame)?;
        }
    }
    if let Some(glue) = &parts.glue {
        write_text(GLUE, |text| rule_table::glue::write(glue, text), &mut frame)?;
    }
    if let Some(model) = &parts.language {
        frame.text(LANGUAGE)?;
        model.pack(&mut frame)?;
    }
    if let Some(model) = &parts.offsets {
        write_text(OFFSETS, |text| offsets::write(model.counts(), text), &mut frame)?;
    }
    if let Some(model) = &parts.labels {
        write_text(LABELS, |text| labels::write(model, text), &mut frame)?;
    }
    if let Some(model) = &parts.pair_order {
        frame.text(PAIR_ORDER)?;
        write_weights(&model.weights, &mut frame)?;
    }
    if let Some(model) = &parts.word_choice {
        write_text(
            WORD_CHOICE,
            |text| Ok(serde_json::to_writer(text, &model.candidates)?),
            &mut frame,
        )?;
        write_weights(&model.weights, &mut frame)?;
    }
    if let Some(model) = &parts.classes {
        write_text(CLASSES, |text| Ok(serde_json::to_writer(text, &model.classes)?), &mut frame)?;
        model.language.pack(&mut frame)?;
    }
    if let Some(model) = &parts.dependency_lm {
        write_text(DEPENDENCY_LM, |text| dependency_lm::write(model, text), &mut frame)?;
    }
    if let Some(model) = &parts.parser {
        write_text(PARSER, |text| parser::write(model, text), &mut frame)?;
    }
    if let Some(model) = &parts.orthography {
        write_text(ORTHOGRAPHY, |text| orthography::write(model, text), &mut frame)?;
    }
    frame.text("")?;
    frame.finish()
}

fn write_weights(weights: &SparseWeights, frame: &mut Packer) -> io::Result<()> {
    let cells = |(SparseFeature(hash), weight): (SparseFeature, f32)| [hash, weight.to_bits()];
    frame.array(&weights.entries().into_iter().map(cells).collect::<Vec<_>>())
}

fn write_text(
    part: &str,
    write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>,
    frame: &mut Packer,
) -> io::Result<()> {
    let mut text = Vec::new();
    write(&mut text)?;
    frame.text(part)?;
    frame.array(&text)
}

fn open<'a>(name: &str, bytes: impl Read + 'a) -> Result<(Config, impl Read + 'a)> {
    let located = |error: Error| error.in_file(name);
    let (head, rest) = bytes::inflate(Box::new(bytes)).map_err(located)?;
    if !head.starts_with(bytes::PACKED) {
        return Err(located(Error::new(
            "this is not a packed model",
            "make one with `pleach pack`",
        )));
    }
    let mut source = io::Cursor::new(head).chain(rest);
    let mut config = read_header(&mut source).map_err(located)?;
    config.models = ModelPaths { packed: Some(name.to_owned()), ..ModelPaths::default() };
    Ok((config, source))
}

fn read_header(source: &mut impl Read) -> Result<Config> {
    let (mut magic, mut version) = ([0; MAGIC.len()], [0; 4]);
    source
        .read_exact(&mut magic)
        .and_then(|()| source.read_exact(&mut version))
        .map_err(unreadable)?;
    require(magic == *MAGIC, "it seems to have been copied as text")?;
    let version = u32::from_le_bytes(version);
    if version > VERSION {
        let problem = format!(
            "this packed model has version {version}, and this Pleach reads up to version {VERSION}"
        );
        return Err(Error::new(problem, "use a newer Pleach, or pack the model again"));
    }
    require(version > 0, "it has no version")?;
    let mut frame = Unpacker::new(source);
    let json = frame.text()?;
    frame.finish()?;
    let unfit = |why: &str| Error::new(format!("its config cannot be used: {why}"), NEWER);
    let config: Config = serde_json::from_str(&json).map_err(|error| unfit(&error.to_string()))?;
    for asked in System::ALL.map(Some).into_iter().chain([None]) {
        config.settings(asked).map_err(|error| unfit(error.problem()))?;
    }
    Ok(config)
}

const NEWER: &str = "use the Pleach that packed it, or pack the model again";

fn read_parts(name: &str, mut frame: Unpacker) -> Result<Parts> {
    require(frame.text()? == PHRASES, "it does not start with a phrase table")?;
    let mut parts =
        Parts { phrases: Arc::new(PhraseTable::unpack(&mut frame)?), ..Parts::default() };
    let counts_damaged = |_: Error| damaged("its counts cannot be read");
    loop {
        match frame.text()?.as_str() {
            "" => break,
            REORDERING => {
                let table = ReorderingTable::unpack(&mut frame, parts.phrases.len())?;
                parts.reordering = Some(Arc::new(table));
            }
            RULES => parts.rules = Some(Arc::new(RuleTable::unpack(&mut frame)?)),
            DEPENDENCY_RULES => {
                let table = RuleTable::unpack(&mut frame)?;
                require(table.has_heads() || table.sides().is_empty(), "its rules lack heads")?;
                parts.dependency_rules = Some(Arc::new(table));
            }
            GLUE => {
                let glue = rule_table::glue::read(&mut Lines::from_str(name, &frame.text()?));
                parts.glue = Some(Arc::new(glue.map_err(|_| damaged("its glue rules are wrong"))?));
            }
            LANGUAGE => parts.language = Some(Arc::new(LanguageModel::unpack(&mut frame)?)),
            OFFSETS => {
                let counts = offsets::read(&mut Lines::from_str(name, &frame.text()?));
                parts.offsets = Some(Arc::new(OffsetModel::new(&counts.map_err(counts_damaged)?)));
            }
            LABELS => {
                let model = labels::read(&mut Lines::from_str(name, &frame.text()?));
                parts.labels = Some(Arc::new(model.map_err(counts_damaged)?));
            }
            PAIR_ORDER => {
                parts.pair_order =
                    Some(Arc::new(PairOrderModel { weights: read_weights(&mut frame)? }))
            }
            WORD_CHOICE => {
                let (candidates, weights) = (read_words(&mut frame)?, read_weights(&mut frame)?);
                parts.word_choice = Some(Arc::new(WordChoiceModel { candidates, weights }));
            }
            CLASSES => {
                let (classes, language) =
                    (read_words(&mut frame)?, LanguageModel::unpack(&mut frame)?);
                parts.classes = Some(Arc::new(ClassModel { classes, language: language.into() }));
            }
            DEPENDENCY_LM => {
                let model = dependency_lm::read(&mut Lines::from_str(name, &frame.text()?));
                parts.dependency_lm = Some(Arc::new(model.map_err(counts_damaged)?));
            }
            PARSER => {
                let model = parser::read(&mut Lines::from_str(name, &frame.text()?));
                parts.parser = Some(Arc::new(model.map_err(|_| damaged("its parser is wrong"))?));
            }
            ORTHOGRAPHY => {
                let model = orthography::read(&mut Lines::from_str(name, &frame.text()?));
                parts.orthography =
                    Some(Arc::new(model.map_err(|_| damaged("its orthography is wrong"))?));
            }
            other => {
                let problem = format!("it is damaged, or has a part that is new: {}", quote(other));
                return Err(Error::new(problem, NEWER));
            }
        }
    }
    frame.finish_file()?;
    Ok(parts)
}

fn read_words<T: serde::de::DeserializeOwned>(frame: &mut Unpacker) -> Result<T> {
    serde_json::from_str(&frame.text()?).map_err(|_| damaged("its words cannot be read"))
}

fn read_weights(frame: &mut Unpacker) -> Result<SparseWeights> {
    let mut model = SparseWeights::default();
    for [hash, weight] in frame.array::<[u32; 2], 8>()? {
        require(is_bounded(f32::from_bits(weight)), "a weight is not a number")?;
        model.add(SparseFeature(hash), f32::from_bits(weight));
    }
    Ok(model)
}
