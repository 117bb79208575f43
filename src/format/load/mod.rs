//! Loads a model's files. The caller opens the files, so this serves the page as well as a disk.

mod input_check;
mod loose;

use std::io::{self, Read};
use std::sync::Arc;

pub use input_check::InputCheck;
pub use loose::LooseFiles;

use super::config::ModelPaths;
use super::{
    Kind, Lines, ReadingChoices, arpa, classes, dependency_lm, labels, offsets, orthography,
    packed, pair_order, parser, phrase_table, reordering, rule_table, word_choice,
};
use crate::feature;
use crate::limits::NGRAM_ORDER;
use crate::model::{OffsetModel, Parts};
use crate::settings::{Grammar, OffsetRule, Preorder, Settings};
use crate::{Error, Result};

/// What Moses adds to a table's path when it has binarised the table.
pub const BINARISED_SUFFIXES: [&str; 4] = [".minlexr", ".binlexr.idx", ".minphr", ".binphr.idx"];

/// The error for a table that exists only as this binarised file.
pub fn binarised(name: &str) -> Error {
    let cure = "give the text table that it was built from";
    Error::new("this is a table that Moses has binarised, which Pleach cannot read", cure)
        .in_file(name)
}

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
    check_has_table(paths.named().into_iter().map(|(kind, _)| kind))?;
    let mut loaded = Loaded { parts: Parts::default(), warnings: Vec::new() };
    for (kind, path) in paths.named() {
        let bytes = Metered { source: open(&path)?, read: 0, report: |read| progress(&path, read) };
        loaded.warnings.extend(read_part_as(kind, &path, bytes, paths.reading, &mut loaded.parts)?);
    }
    Ok(loaded)
}

/// Fails unless files of these kinds give a table of translations, which every model needs.
pub fn check_has_table(mut kinds: impl Iterator<Item = Kind>) -> Result<()> {
    if kinds.any(|kind| kind.is_translation_table() || kind == Kind::Packed) {
        return Ok(());
    }
    Err(Error::new(
        "there is no phrase table or rule table",
        "give one, or a config that names one",
    ))
}

/// [`read_part_as`], for a file that needs no choices.
pub fn read_part(
    kind: Kind,
    name: &str,
    bytes: impl Read,
    parts: &mut Parts,
) -> Result<Vec<Error>> {
    read_part_as(kind, name, bytes, ReadingChoices::default(), parts)
}

/// Replaces one part of the model, or every part if the file is a packed model, and returns the
/// warnings. A reordering table must be read after its phrase table.
pub fn read_part_as(
    kind: Kind,
    name: &str,
    bytes: impl Read,
    reading: ReadingChoices,
    parts: &mut Parts,
) -> Result<Vec<Error>> {
    if kind == Kind::Packed {
        *parts = packed::read(name, bytes)?.1;
        return Ok(Vec::new());
    }
    let lines = &mut Lines::in_code_page(name, bytes, reading.encoding)?;
    let seen = Kind::of_lines(lines)?;
    let mistaken = || seen.mistaken_for(kind).in_file(name);
    let is_alike = seen == kind || (kind, seen) == (Kind::RuleTable, Kind::DependencyRuleTable);
    // Label and offset counts differ only in what their fields mean, so neither reader would
    // object. Nor would every reader of a table to a grammar's rules.
    let is_grammar = seen.is_rule_table() && kind != Kind::GlueGrammar || seen == Kind::GlueGrammar;
    if (kind, seen) == (Kind::Labels, Kind::Offsets) || is_grammar && !is_alike {
        return Err(mistaken());
    }
    if lines.peek(|_| true)?.is_empty() {
        lines.warn("the file is empty", "check that it was saved whole");
    }
    let may_be_damaged = match seen {
        Kind::Foreign(foreign) => foreign.resembles_a_damaged_model(),
        // One bad rule makes a glue grammar look like a rule table.
        Kind::RuleTable => true,
        _ => is_alike || seen == Kind::Text,
    };
    match read_text(kind, lines, reading, parts) {
        Ok(()) => Ok(lines.take_warnings()),
        Err(error) if may_be_damaged || lines.has_failed() => Err(error),
        Err(_) => Err(mistaken()),
    }
}

fn read_text(
    kind: Kind,
    lines: &mut Lines,
    reading: ReadingChoices,
    parts: &mut Parts,
) -> Result<()> {
    match kind {
        Kind::PhraseTable => {
            let scores = reading.table_scores.unwrap_or_default();
            parts.phrases = Arc::new(phrase_table::read_as(lines, scores)?);
            parts.reordering = None;
        }
        Kind::RuleTable => {
            let table = Arc::new(rule_table::read_as(lines, reading.table_scores)?);
            if table.has_heads() {
                parts.dependency_rules = Some(table.clone());
            }
            parts.rules = Some(table);
        }
        Kind::DependencyRuleTable => {
            let table = rule_table::read_as(lines, reading.table_scores)?;
            if !table.has_heads() && !table.sides().is_empty() {
                let cure = "give each rule its `{{Heads …}}`, or use the system hiero";
                return Err(lines.error("the rules have no dependency structures", cure));
            }
            parts.dependency_rules = Some(Arc::new(table));
        }
        Kind::GlueGrammar => parts.glue = Some(Arc::new(rule_table::glue::read(lines)?)),
        Kind::ReorderingTable => {
            parts.reordering = Some(Arc::new(reordering::read(lines, &parts.phrases)?))
        }
        Kind::LanguageModel => {
            let longest = reading.lm_order.unwrap_or(NGRAM_ORDER);
            parts.language = Some(Arc::new(arpa::read_up_to(lines, longest)?));
        }
        Kind::Offsets => parts.offsets = Some(Arc::new(OffsetModel::new(&offsets::read(lines)?))),
        Kind::Labels => parts.labels = Some(Arc::new(labels::read(lines)?)),
        Kind::PairOrder => parts.pair_order = Some(Arc::new(pair_order::read(lines)?)),
        Kind::WordChoice => parts.word_choice = Some(Arc::new(word_choice::read(lines)?)),
        Kind::Classes => parts.classes = Some(Arc::new(classes::read(lines)?)),
        Kind::DependencyLm => parts.dependency_lm = Some(Arc::new(dependency_lm::read(lines)?)),
        Kind::Parser => parts.parser = Some(Arc::new(parser::read(lines)?)),
        Kind::Orthography => parts.orthography = Some(Arc::new(orthography::read(lines)?)),
        _ => return Err(lines.error(format!("{kind} is no part of a model"), "give a model file")),
    }
    Ok(())
}

/// Whether these settings use a model file of this kind.
pub fn is_used(kind: Kind, settings: &Settings) -> bool {
    match kind {
        Kind::PhraseTable => settings.grammar == Grammar::Phrases,
        Kind::RuleTable => settings.grammar == Grammar::Hiero,
        Kind::DependencyRuleTable => settings.grammar == Grammar::Dependency,
        Kind::GlueGrammar => settings.grammar.needs_chart(),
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
                || settings.switches[feature::target_tree::SWITCH]
        }
        Kind::WordChoice => settings.switches[feature::word_choice::SWITCH],
        Kind::Classes => settings.switches[feature::language_model::CLASS_SWITCH],
        Kind::Parser => settings.needs_tree(),
        // No setting asks for raw text; the caller does.
        Kind::Orthography => false,
        _ => true,
    }
}

/// As [`is_used`], but either kind of rule table stands in for the other if `paths` lack that one.
pub fn is_used_among(kind: Kind, settings: &Settings, paths: &ModelPaths) -> bool {
    let other = match kind {
        Kind::RuleTable => Kind::DependencyRuleTable,
        Kind::DependencyRuleTable => Kind::RuleTable,
        _ => return is_used(kind, settings),
    };
    is_used(kind, settings) || is_used(other, settings) && !paths.has(other)
}

/// Forgets the tables of the other engine and grammar, which are most of a model. If `paths` have no
/// table for these settings, all stay, so that the decoder can say which is missing.
pub fn drop_unused_tables(paths: &mut ModelPaths, settings: &Settings) {
    let named = paths.clone();
    let is_used = |kind: Kind| is_used_among(kind, settings, &named);
    if named.named().iter().any(|&(kind, _)| kind.is_translation_table() && is_used(kind)) {
        paths.retain(|kind| match kind {
            Kind::ReorderingTable => is_used(Kind::PhraseTable),
            _ => !kind.is_translation_table() || is_used(kind),
        });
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
