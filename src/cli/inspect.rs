//! `pleach inspect`: what the decoder makes of each sentence's tree.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use pleach::Result;
use pleach::format::sentences::about_sentence;
use pleach::limits::SENTENCE_WORDS;
use pleach::settings::{Settings, SpanRule};
use pleach::syntax::{Constituents, Parse, Sentence, Span, all_spans};
use serde::Serialize;

use super::files;
use super::report::{Outcome, ResultPrinter};

const EXAMPLES: &str = "\
Heads are counted from 1, with 0 for a root. A span is [start, end), counted from 0.

Examples:
  pleach inspect dev.conllu
  pleach inspect --spans well-formed --max-span 7 < dev.conllu";

/// Print each sentence's words, heads and licensed spans, as a line of JSON.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct InspectArguments {
    /// Sentences in CoNLL-U, CoNLL-X or Cyro [default: standard input]
    input: Option<PathBuf>,
    /// Which spans to list
    #[arg(long, value_name = "RULE", default_value = "licensed", value_parser = span_rule())]
    spans: SpanRule,
    /// The longest span [default: 7 for all spans, else 4]
    #[arg(long, value_name = "N")]
    max_span: Option<usize>,
    /// Draws the random spans
    #[arg(long, value_name = "N", default_value_t = Settings::default().seed)]
    seed: u64,
}

fn span_rule() -> impl TypedValueParser<Value = SpanRule> {
    let names = PossibleValuesParser::new(["all", "licensed", "well-formed", "random"]);
    names.try_map(|name| serde_json::from_value::<SpanRule>(name.into()))
}

#[derive(Serialize)]
struct Inspection<'a> {
    id: Option<&'a str>,
    words: Vec<&'a str>,
    /// The first parse.
    #[serde(flatten)]
    first: Analysis<'a>,
    /// Every parse, if there are several.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    parses: Vec<Analysis<'a>>,
}

#[derive(Default, Serialize)]
struct Analysis<'a> {
    heads: Vec<usize>,
    lifted_heads: Vec<usize>,
    labels: &'a [String],
    spans: Vec<Span>,
}

pub fn run(arguments: InspectArguments) -> Outcome {
    let InspectArguments { input, spans, max_span, seed } = arguments;
    let settings = Settings { spans, max_span, seed, ..Settings::default() };
    settings.check()?;
    let sentences = files::sentences(input.as_deref())?.limit_words(SENTENCE_WORDS);
    let name = sentences.name().to_owned();
    let mut results = ResultPrinter::default();
    for (index, sentence) in sentences.enumerate() {
        results.print(sentence.and_then(|sentence| {
            let line = inspect(&sentence, &settings);
            line.map_err(|error| about_sentence(&error, index + 1, &sentence).in_file(&name))
        }))?;
    }
    results.finish()
}

fn inspect(sentence: &Sentence, settings: &Settings) -> Result<String> {
    if settings.needs_tree() && sentence.parses.is_empty() && !sentence.words.is_empty() {
        return Err(pleach::Error::new(
            "it has no dependency tree",
            "give CoNLL-U or Cyro, or use --spans all",
        ));
    }
    let analyses = || sentence.parses.iter().map(|parse| analyse(parse, settings));
    let unparsed = || Analysis {
        spans: all_spans(sentence.words.len(), settings.longest_span()),
        ..Analysis::default()
    };
    let inspection = Inspection {
        id: sentence.id.as_deref(),
        words: sentence.words.iter().map(|word| word.form.as_str()).collect(),
        first: analyses().next().unwrap_or_else(unparsed),
        parses: if sentence.parses.len() > 1 { analyses().collect() } else { Vec::new() },
    };
    Ok(serde_json::to_string(&inspection).expect("an inspection is plain data"))
}

fn analyse<'a>(parse: &'a Parse, settings: &Settings) -> Analysis<'a> {
    let constituents = Constituents::new(&parse.tree);
    Analysis {
        heads: parse.tree.heads(),
        lifted_heads: constituents.tree().heads(),
        labels: parse.tree.labels(),
        spans: settings.admitted_spans(&constituents),
    }
}
