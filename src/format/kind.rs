//! Tells what a file is from its content, since names mislead.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::foreign::{self, Foreign};
use super::{
    Lines, classes, conll, cyro, dependency_lm, number, orthography, packed, pair_order, parser,
    rule_table, sgml, word_choice,
};
use crate::{Error, Result};

/// Lines that are looked at: enough to get past a title or a header.
const SAMPLE_LINES: usize = 60;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    /// CoNLL-U, or another layout with a row for each word.
    Conll,
    Cyro,
    /// A test set of NIST or WMT.
    Sgml,
    /// Text of no other kind.
    Text,
    Config,
    MosesIni,
    Packed,
    PhraseTable,
    ReorderingTable,
    LanguageModel,
    Offsets,
    Labels,
    PairOrder,
    WordChoice,
    Classes,
    DependencyLm,
    Parser,
    Orthography,
    RuleTable,
    /// A rule table whose target sides are dependency structures.
    DependencyRuleTable,
    GlueGrammar,
    WebPage,
    Foreign(Foreign),
}

impl Kind {
    /// The kind of a file, from its first bytes. Fails on what Pleach cannot read at all.
    pub fn of_bytes(name: &str, bytes: &[u8]) -> Result<Self> {
        if packed::is_packed(bytes) {
            return Ok(Self::Packed);
        }
        Self::of_lines(&mut Lines::new(name, bytes)?)
    }

    /// The kind of a file of which no line has been read.
    pub fn of_lines(lines: &mut Lines) -> Result<Self> {
        Ok(Self::of_text(&lines.peek(|_| false)?))
    }

    /// The kind of a text that starts with `head`.
    pub fn of_text(head: &str) -> Self {
        let lines = head.lines().map(str::trim_ascii).filter(|line| !line.is_empty());
        let lines: Vec<&str> = lines.take(SAMPLE_LINES).collect();
        let any = |test: fn(&str) -> bool| lines.iter().any(|line| test(line));
        let rows: Vec<&str> = lines.iter().copied().filter(|line| !line.starts_with('#')).collect();
        let most = |test: fn(&str) -> bool| foreign::most(&rows, test);
        let markup = Foreign::of_markup(&rows);
        if any(|line| line.starts_with(classes::HEADER)) {
            Self::Classes
        } else if any(|line| line.starts_with(word_choice::HEADER)) {
            Self::WordChoice
        } else if any(|line| line.starts_with(parser::HEADER)) {
            Self::Parser
        } else if any(|line| line.starts_with(orthography::HEADER)) {
            Self::Orthography
        } else if let Some(kind) = Foreign::of_table(&rows) {
            Self::Foreign(kind)
        } else if most(rule_table::is_rule) {
            rule_table::kind_of(&rows, lines.len() < SAMPLE_LINES)
        } else if most(is_reordering_row) {
            Self::ReorderingTable
        } else if most(|row| table_scores(row).is_some()) {
            Self::PhraseTable
        } else if conll::is_recognised(&lines) {
            Self::Conll
        } else if any(cyro::is_recognised) {
            Self::Cyro
        } else if any(|line| line.eq_ignore_ascii_case("\\data\\")) {
            Self::LanguageModel
        } else if any(|line| line.starts_with(pair_order::HEADER)) {
            Self::PairOrder
        } else if any(|line| line.starts_with(dependency_lm::HEADER)) {
            Self::DependencyLm
        } else if any(is_moses_section) {
            Self::MosesIni
        } else if any(|line| line == "[models]") {
            Self::Config
        } else if lines.first().is_some_and(|line| is_html(line)) {
            Self::WebPage
        } else if let Some(kind @ (Foreign::Tmx | Foreign::WmtXml)) = markup {
            Self::Foreign(kind)
        } else if rows.first().is_some_and(|row| row.starts_with('<')) && any(sgml::is_recognised) {
            Self::Sgml
        } else if most(is_offset_row) {
            Self::Offsets
        } else if most(is_label_row) {
            Self::Labels
        } else {
            markup.or_else(|| Foreign::of_text(&rows)).map_or(Self::Text, Self::Foreign)
        }
    }

    pub fn is_sentences(self) -> bool {
        matches!(self, Self::Conll | Self::Cyro | Self::Sgml | Self::Text)
    }

    /// Whether a file of this kind lists translations. Every model has one.
    pub fn is_translation_table(self) -> bool {
        self == Self::PhraseTable || self.is_rule_table()
    }

    pub fn is_rule_table(self) -> bool {
        matches!(self, Self::RuleTable | Self::DependencyRuleTable)
    }

    /// Whether the look of this kind is proof enough. Counts are not distinctive, since a short
    /// sentence that ends in numbers may pass for a row of counts.
    pub fn is_distinctive(self) -> bool {
        !matches!(self, Self::Text | Self::Offsets | Self::Labels)
    }

    /// The error for a file of this kind where `wanted` belongs.
    pub fn mistaken_for(self, wanted: impl fmt::Display) -> Error {
        let cure = match (self, self.flag()) {
            (_, Some(flag)) => format!("give it as `{flag}`"),
            (Self::WebPage, _) => "download the raw file, not the page that shows it".to_owned(),
            (Self::Foreign(kind), _) => kind.cure().to_owned(),
            _ => "check which file goes where".to_owned(),
        };
        Error::new(format!("this looks like {self}, not {wanted}"), cure)
    }

    /// The option that takes a file of this kind.
    pub fn flag(self) -> Option<&'static str> {
        match self {
            Self::Config | Self::MosesIni | Self::Packed => Some("--config"),
            Self::PhraseTable => Some("--phrase-table"),
            Self::RuleTable | Self::DependencyRuleTable => Some("--rule-table"),
            Self::GlueGrammar => Some("--glue-grammar"),
            Self::ReorderingTable => Some("--reordering-table"),
            Self::LanguageModel => Some("--lm"),
            Self::Offsets => Some("--offsets"),
            Self::Labels => Some("--labels"),
            Self::PairOrder => Some("--pair-order-model"),
            Self::WordChoice => Some("--word-choice-model"),
            Self::Classes => Some("--classes"),
            Self::DependencyLm => Some("--dependency-lm"),
            Self::Parser => Some("--parser"),
            Self::Conll | Self::Cyro | Self::Sgml | Self::Text => None,
            Self::Orthography | Self::WebPage | Self::Foreign(_) => None,
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Conll => "a CoNLL treebank",
            Self::Cyro => "Cyro sentences",
            Self::Sgml => "an SGML test set",
            Self::Text => "plain text",
            Self::Config => "a pleach.toml",
            Self::MosesIni => "a moses.ini",
            Self::Packed => "a packed model",
            Self::PhraseTable => "a phrase table",
            Self::RuleTable => "a rule table",
            Self::DependencyRuleTable => "a dependency rule table",
            Self::GlueGrammar => "a glue grammar",
            Self::ReorderingTable => "a reordering table",
            Self::LanguageModel => "an ARPA language model",
            Self::Offsets => "offset counts",
            Self::Labels => "label counts",
            Self::PairOrder => "a pair-order model",
            Self::WordChoice => "a word-choice model",
            Self::Classes => "a class model",
            Self::DependencyLm => "a dependency language model",
            Self::Parser => "a parser",
            Self::Orthography => "an orthography",
            Self::WebPage => "a web page",
            Self::Foreign(kind) => kind.name(),
        })
    }
}

fn is_moses_section(line: &str) -> bool {
    ["[feature]", "[weight]", "[input-factors]", "[mapping]", "[ttable-file]"]
        .iter()
        .any(|section| line.eq_ignore_ascii_case(section))
}

fn is_html(line: &str) -> bool {
    let line = line.to_ascii_lowercase();
    ["<!doctype html", "<html"].iter().any(|start| line.starts_with(start))
}

fn table_scores(row: &str) -> Option<Vec<f64>> {
    let scores = row.split("|||").nth(2)?.split_ascii_whitespace().map(number::parse);
    scores.collect::<Option<Vec<f64>>>().filter(|scores| !scores.is_empty())
}

/// Two distributions over three orientations, and no alignment.
fn is_reordering_row(row: &str) -> bool {
    let sums_to_one = |scores: &[f64]| (scores.iter().sum::<f64>() - 1.0).abs() < 0.02;
    table_scores(row).is_some_and(|scores| scores.len() == 6 && scores.chunks(3).all(sums_to_one))
}

fn is_offset_row(row: &str) -> bool {
    match row.split_ascii_whitespace().collect::<Vec<_>>()[..] {
        [_, offset, count] | [_, _, _, offset, count] if !row.contains("|||") => {
            number::parse(offset).is_some() && number::parse(count).is_some()
        }
        _ => false,
    }
}

fn is_label_row(row: &str) -> bool {
    let fields: Vec<&str> = row.split_ascii_whitespace().collect();
    matches!(fields[..], [_, target, count] if target != "|||" && number::parse(count).is_some())
}
