//! The `[feature]` and `[weight]` sections.

use crate::feature::{
    distortion, glue, language_model, lexical_reordering, penalties, translation_model,
};
use crate::format::config::{Config, Layer};
use crate::format::quote::shorten;
use crate::format::{Kind, Lines, number};
use crate::limits::NGRAM_ORDER;
use crate::settings::System;
use crate::{Error, Result};

const DISTORTION: &str = distortion::WEIGHT.name;
const GLUE: &str = glue::WEIGHT.name;
const LANGUAGE_MODEL: &str = language_model::WEIGHT.name;
const LEXICAL_REORDERING: &str = lexical_reordering::WEIGHT.name;
const PHRASE_PENALTY: &str = penalties::PHRASE.name;
const TRANSLATION_MODEL: &str = translation_model::WEIGHT.name;
const UNKNOWN_WORD: &str = penalties::UNKNOWN_WORD.name;
const WORD_PENALTY: &str = penalties::WORD.name;

/// Moses's other types of phrase table are binary.
const TEXT_TABLE: &str = "PhraseDictionaryMemory";

/// Moses's type of feature, our name for it, and the feature's kind of file.
const TYPES: &[(&str, &str, Option<Kind>)] = &[
    (TEXT_TABLE, TRANSLATION_MODEL, Some(Kind::PhraseTable)),
    ("KENLM", LANGUAGE_MODEL, Some(Kind::LanguageModel)),
    // The same ARPA file, read by other libraries.
    ("SRILM", LANGUAGE_MODEL, Some(Kind::LanguageModel)),
    ("IRSTLM", LANGUAGE_MODEL, Some(Kind::LanguageModel)),
    ("PhraseDictionaryCompact", TRANSLATION_MODEL, Some(Kind::PhraseTable)),
    ("PhraseDictionaryBinary", TRANSLATION_MODEL, Some(Kind::PhraseTable)),
    ("PhraseDictionaryOnDisk", TRANSLATION_MODEL, Some(Kind::PhraseTable)),
    ("ProbingPT", TRANSLATION_MODEL, Some(Kind::PhraseTable)),
    ("LexicalReordering", LEXICAL_REORDERING, Some(Kind::ReorderingTable)),
    ("Distortion", DISTORTION, None),
    ("WordPenalty", WORD_PENALTY, None),
    ("PhrasePenalty", PHRASE_PENALTY, None),
    ("UnknownWordPenalty", UNKNOWN_WORD, None),
];

/// Arguments that only say how Moses stores or tunes a model.
const HARMLESS: &[&str] =
    &["order", "lazyken", "load", "tuneable", "cache-size", "verbosity", "filterable", "in-memory"];

struct Feature {
    ours: &'static str,
    name: String,
    file: Option<(Kind, String)>,
    width: Option<usize>,
    line: usize,
}

#[derive(Default)]
pub(super) struct Features {
    declared: Vec<Feature>,
    /// Name, values and line.
    weights: Vec<(String, Vec<f64>, usize)>,
    table_limit: Option<usize>,
    lm_order: Option<usize>,
    table_refusal: Option<Error>,
}

impl Features {
    pub fn declare(&mut self, text: &str, lines: &Lines) -> Result<()> {
        let line = lines.number();
        let (kind, rest) = text.split_once([' ', '\t']).unwrap_or((text, ""));
        let known = TYPES.iter().find(|(name, ..)| name.eq_ignore_ascii_case(kind));
        let &(kind, ours, file_kind) = known.ok_or_else(|| {
            let cure = if kind.starts_with("PhraseDictionary") {
                "use PhraseDictionaryMemory with the text table"
            } else if kind.to_ascii_uppercase().contains("LM") {
                "use KENLM with an ARPA model in its place"
            } else {
                "to translate without it, remove it and its weights, and tune again"
            };
            Error::new(format!("Pleach lacks Moses's feature {}", shorten(kind)), cure)
        })?;
        // Only a chart decoder may have a second table, which `configure` checks.
        let (ours, file_kind) = match kind == TEXT_TABLE && self.find(ours).is_some() {
            true => (GLUE, Some(Kind::GlueGrammar)),
            false => (ours, file_kind),
        };
        if self.find(ours).is_some() {
            return Err(one_too_many(if ours == GLUE { "third" } else { "second" }, kind));
        }
        let number = usize::from(ours == GLUE && self.table_refusal.is_none());
        let name = format!("{kind}{number}");
        let mut feature = Feature { ours, name, file: None, width: None, line };
        for (key, value) in arguments(rest)? {
            let whole = || {
                let problem = format!("{kind} has {key}={}", shorten(&value));
                value.parse::<usize>().map_err(|_| Error::new(problem, "give a whole number"))
            };
            match (key.as_str(), file_kind) {
                ("name", _) => feature.name = value,
                ("path", Some(_)) if value.trim().is_empty() => {
                    return Err(Error::new("`path=` names no file", "give the file's path"));
                }
                ("path", Some(file_kind)) => feature.file = Some((file_kind, value)),
                ("num-features", _) => feature.width = Some(whole()?),
                ("table-limit", Some(Kind::PhraseTable)) => self.table_limit = Some(whole()?),
                ("table-limit", Some(Kind::GlueGrammar)) => {}
                // KenLM takes the order from the file alone.
                ("order", Some(Kind::LanguageModel)) if kind != "KENLM" => {
                    self.lm_order = Some(whole()?).filter(|order| (1..NGRAM_ORDER).contains(order));
                }
                ("dub", _) if kind == "IRSTLM" => {}
                ("type", Some(Kind::ReorderingTable)) if is_our_reordering(&value) => {}
                ("factor" | "input-factor" | "output-factor" | "oov-feature", _)
                    if value == "0" => {}
                (key, _) if HARMLESS.contains(&key) => {}
                _ => {
                    return Err(Error::new(
                        format!("Pleach lacks {}={} in {kind}", shorten(&key), shorten(&value)),
                        if key == "type" {
                            "use wbe-msd-bidirectional-fe-allff"
                        } else {
                            "remove it"
                        },
                    ));
                }
            }
        }
        if file_kind.is_some() && feature.file.is_none() {
            return Err(Error::new(format!("{kind} has no file"), "add path=FILE"));
        }
        if self.declared.iter().any(|other| other.name == feature.name) {
            return Err(Error::new(
                format!("two features are named {}", shorten(&feature.name)),
                "rename one",
            ));
        }
        if kind == "IRSTLM" {
            let problem = "unseen words score as `<unk>`, without the penalty that IRSTLM adds";
            lines.warn(problem, "write KENLM for IRSTLM if that is fine");
        }
        if ours == TRANSLATION_MODEL && kind != TEXT_TABLE {
            let problem = format!("Pleach cannot read the binary table of {kind}");
            let cure =
                "give the text table that it was built from, as `--phrase-table` or `--rule-table`";
            (self.table_refusal, feature.file) = (Some(lines.error(problem, cure)), None);
        }
        self.declared.push(feature);
        Ok(())
    }

    pub fn weigh(&mut self, text: &str, line: usize) -> Result<()> {
        let wrong = || {
            Error::new(
                format!("`{}` is not a weight line", shorten(text)),
                "write it as `LM0= 0.5`",
            )
        };
        let (name, values) = text.split_once('=').ok_or_else(wrong)?;
        let values = values.split_whitespace().map(number::parse).collect::<Option<Vec<f64>>>();
        let name = name.trim();
        if self.weights.iter().any(|(other, ..)| other == name) {
            return Err(Error::new(
                format!("{} has weights twice", shorten(name)),
                "keep one line",
            ));
        }
        if self.weights.len() > 2 * TYPES.len() {
            return Err(Error::new(
                "there are more weight lines than features",
                "remove the others",
            ));
        }
        self.weights.push((name.to_owned(), values.ok_or_else(wrong)?, line));
        Ok(())
    }

    /// Fills in the files and weights, and returns the switches that these features mean.
    pub fn configure(mut self, config: &mut Config, is_chart: bool) -> Result<Layer> {
        self.suit_decoder(is_chart)?;
        let is_declared = |name: &str| self.declared.iter().any(|feature| feature.name == name);
        if let Some((name, _, line)) = self.weights.iter().find(|(name, ..)| !is_declared(name)) {
            let names: Vec<&str> =
                self.declared.iter().map(|feature| feature.name.as_str()).collect();
            let cure = format!("declare it, or use one of these names: {}", names.join(", "));
            return Err(
                Error::new(format!("no feature is named {}", shorten(name)), cure).at_line(*line)
            );
        }
        for feature in &self.declared {
            let (values, line) = self.weights_of(feature)?;
            config.shared.weights.set(feature.ours, values).map_err(|error| error.at_line(line))?;
            if let Some((kind, path)) = &feature.file {
                config.models.set(*kind, path.clone());
            }
        }
        for penalty in [WORD_PENALTY, PHRASE_PENALTY, UNKNOWN_WORD] {
            if self.find(penalty).is_none() {
                config.shared.weights.set(penalty, vec![0.0])?;
            }
        }
        for feature in &self.declared {
            config.shared.weights.alias(feature.ours, &feature.name);
        }
        config.models.reading.lm_order = self.lm_order;
        config.table_refusal.clone_from(&self.table_refusal);
        if let Some(limit) = self.table_limit {
            config.shared.set("table-limit", limit)?;
        }
        let reorders = self.find(LEXICAL_REORDERING).is_some();
        let phrase_based = if reorders { System::PhraseMsd } else { System::Phrase };
        config.system = Some(if is_chart { System::Hiero } else { phrase_based });
        let mut switches = Layer::default();
        switches.set("linear-distortion", self.find(DISTORTION).is_some() && !is_chart)?;
        Ok(switches)
    }

    /// A chart decoder's first table holds rules, and its second the glue rules.
    fn suit_decoder(&mut self, is_chart: bool) -> Result<()> {
        match (self.find(GLUE), self.find(LEXICAL_REORDERING)) {
            (None, _) if !is_chart => return Ok(()),
            (Some(second), _) if !is_chart => {
                return Err(one_too_many("second", TEXT_TABLE).at_line(second.line));
            }
            (_, Some(reordering)) => {
                let problem = "Pleach lacks LexicalReordering in a chart decoder";
                let cure = "remove it and its weights, or remove [search-algorithm]";
                return Err(Error::new(problem, cure).at_line(reordering.line));
            }
            (None, _) => {
                let problem =
                    "[search-algorithm] 3 is a chart decoder, but there is no glue grammar";
                return Err(Error::new(problem, format!("add it as a second {TEXT_TABLE}")));
            }
            _ => {}
        }
        for feature in self.declared.iter_mut().filter(|feature| feature.ours == TRANSLATION_MODEL)
        {
            feature.file.iter_mut().for_each(|(kind, _)| *kind = Kind::RuleTable);
        }
        Ok(())
    }

    fn find(&self, ours: &str) -> Option<&Feature> {
        self.declared.iter().find(|feature| feature.ours == ours)
    }

    /// A feature's weights, and their line.
    fn weights_of(&self, feature: &Feature) -> Result<(Vec<f64>, usize)> {
        let name = shorten(&feature.name);
        let Some((_, values, line)) = self.weights.iter().find(|(name, ..)| *name == feature.name)
        else {
            if feature.ours == UNKNOWN_WORD {
                return Ok((vec![1.0], feature.line));
            }
            let cure = format!("add a line `{name}= …` under [weight]");
            return Err(Error::new(format!("{name} has no weight"), cure).at_line(feature.line));
        };
        let width = match feature.ours {
            TRANSLATION_MODEL => feature.width.unwrap_or(values.len()),
            LEXICAL_REORDERING => 6,
            _ => 1,
        };
        if values.len() != width {
            let problem = format!("{name} has {} weights for {width} scores", values.len());
            return Err(Error::new(problem, "make the weights, num-features and the model agree")
                .at_line(*line));
        }
        Ok((values.clone(), *line))
    }
}

fn one_too_many(ordinal: &str, kind: &str) -> Error {
    Error::new(format!("Pleach lacks a {ordinal} {kind}"), "keep one, or merge them")
}

/// The `key=value` pairs of a feature line. A path may have spaces in it.
fn arguments(text: &str) -> Result<Vec<(String, String)>> {
    let mut pairs: Vec<(String, String)> = Vec::new();
    for field in text.split_ascii_whitespace() {
        match (field.split_once('='), pairs.last_mut()) {
            (Some((key, value)), _) => pairs.push((key.to_ascii_lowercase(), value.to_owned())),
            (None, Some((key, path))) if key == "path" => path.extend([" ", field]),
            (None, _) => {
                let problem = format!("`{}` is not an argument", shorten(field));
                return Err(Error::new(problem, "write key=value, with no space around `=`"));
            }
        }
    }
    for (_, value) in &mut pairs {
        *value = value.trim_matches('"').to_owned();
    }
    Ok(pairs)
}

fn is_our_reordering(kind: &str) -> bool {
    let kind = kind.to_ascii_lowercase();
    let parts = kind.split('-').filter(|part| !matches!(*part, "wbe" | "phrase" | "allff"));
    parts.eq(["msd", "bidirectional", "fe"])
}
