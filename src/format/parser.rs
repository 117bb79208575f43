//! The parser as text: a header with a version, then a row of JSON on each line.
//!
//! ```text
//! pleach-parser 2
//! {"classes":["tags",["NOUN","VERB"]]}
//! {"weights":["tags","AAD/AgA…"]}
//! {"word":["flies",["NOUN","VERB"]]}
//! {"lemma":["NOUN","ies",{"strip":3,"add":"y","lowercase":true}]}
//! {"end":{"weights":1739520}}
//! ```
//!
//! A table's weights are signed bytes, in base 64, over as many rows as they need. A weight's place
//! in its table says which features it serves, so the last row counts the weights of all the tables.
//! Version 1 has no `word` rows, which are the tag dictionary.

use std::collections::BTreeSet;
use std::io::{self, Write};

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use serde::{Deserialize, Serialize};

use super::{Lines, header};
use crate::Result;
use crate::parse::{Classifier, LemmaRule, Lemmatiser, Parser, TagDictionary, Tagger, WeightTable};

pub const HEADER: &str = "pleach-parser";
const VERSION: u32 = 2;
const WEIGHTS_IN_A_ROW: usize = 3000;
const CURE: &str = "copy the file again, or train the model again";

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum TableName {
    Tags,
    Morphology,
    Labels,
    Factors,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum ParserRow {
    Classes(TableName, Vec<String>),
    Weights(TableName, String),
    /// A form and its tags.
    Word(String, BTreeSet<String>),
    /// A tag, an ending and their rule.
    Lemma(String, String, LemmaRule),
    End {
        weights: usize,
    },
}

/// What has been read of one table.
#[derive(Default)]
struct TableDraft {
    classes: Vec<String>,
    weights: Vec<u8>,
}

impl TableDraft {
    fn into_classifier(self) -> Option<Classifier> {
        Classifier::from_parts(self.classes, &self.weights)
    }
}

pub fn read(lines: &mut Lines) -> Result<Parser> {
    header::read(lines, HEADER, VERSION)?;
    let (mut tables, mut lemmatiser) = (<[TableDraft; 4]>::default(), Lemmatiser::default());
    let mut dictionary = TagDictionary::default();
    let expected = loop {
        match read_row(lines)? {
            ParserRow::Classes(name, classes) => tables[name as usize].classes.extend(classes),
            ParserRow::Weights(name, text) => BASE64
                .decode_vec(text, &mut tables[name as usize].weights)
                .map_err(|_| lines.error("these weights are not in base 64", CURE))?,
            ParserRow::Word(form, tags) => dictionary.tags.entry(form).or_default().extend(tags),
            ParserRow::Lemma(tag, ending, rule) => {
                lemmatiser.rules.entry(tag).or_default().insert(ending, rule);
            }
            ParserRow::End { weights } => break weights,
        }
    };
    let found: usize = tables.iter().map(|table| table.weights.len()).sum();
    if found != expected {
        return Err(lines.error(format!("the parser has {found} weights, not {expected}"), CURE));
    }
    let parser = assemble(tables, dictionary, lemmatiser)
        .ok_or_else(|| lines.error("a table of the parser lacks its classes or weights", CURE))?;
    if lines.advance_to_row()? {
        return Err(lines.error("there is more after the parser's end", CURE));
    }
    Ok(parser)
}

fn read_row(lines: &mut Lines) -> Result<ParserRow> {
    if !lines.advance_to_row()? {
        return Err(lines.error("the parser is cut short", CURE));
    }
    serde_json::from_str(lines.current())
        .map_err(|_| lines.error("this line is no row of a parser", CURE))
}

fn assemble(
    tables: [TableDraft; 4],
    dictionary: TagDictionary,
    lemmatiser: Lemmatiser,
) -> Option<Parser> {
    let [tags, morphology, labels, factors] = tables;
    Some(Parser {
        tagger: Tagger {
            dictionary,
            tags: tags.into_classifier()?,
            morphology: morphology.into_classifier()?,
        },
        lemmatiser,
        factors: WeightTable::from_bytes(&factors.weights, 1)?,
        labeller: labels.into_classifier()?,
    })
}

pub fn write(parser: &Parser, out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "{HEADER} {VERSION}")?;
    let mut write_row = |row: ParserRow| writeln!(out, "{}", serde_json::to_string(&row)?);
    let mut tables = vec![(TableName::Factors, &parser.factors)];
    for (name, classifier) in [
        (TableName::Tags, &parser.tagger.tags),
        (TableName::Morphology, &parser.tagger.morphology),
        (TableName::Labels, &parser.labeller),
    ] {
        write_row(ParserRow::Classes(name, classifier.classes().to_vec()))?;
        tables.push((name, classifier.weights()));
    }
    for (form, tags) in &parser.tagger.dictionary.tags {
        write_row(ParserRow::Word(form.clone(), tags.clone()))?;
    }
    for (tag, rules) in &parser.lemmatiser.rules {
        for (ending, rule) in rules {
            write_row(ParserRow::Lemma(tag.clone(), ending.clone(), rule.clone()))?;
        }
    }
    let mut weights = 0;
    for (name, table) in tables {
        for bytes in table.to_bytes().chunks(WEIGHTS_IN_A_ROW) {
            write_row(ParserRow::Weights(name, BASE64.encode(bytes)))?;
            weights += bytes.len();
        }
    }
    write_row(ParserRow::End { weights })
}
