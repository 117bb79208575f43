//! `pleach parse`: tags and parses a stream of sentences.

use std::path::PathBuf;

use pleach::format::sentences::about_sentence;
use pleach::format::{Kind, conll, cyro};
use pleach::limits::{PARSES, SENTENCE_WORDS};
use pleach::syntax::Sentence;
use pleach::{Error, Result};

use super::options::{RawFlag, Threads, load_alone};
use super::report::{self, Failure, Outcome, ResultPrinter};
use super::{files, ordered};

const EXAMPLES: &str = "\
Examples:
  pleach parse --config model/pleach.toml test.txt > test.conllu
  pleach parse --config model/pleach.toml --parses 5 < test.txt";

/// Tag and parse sentences: CoNLL-U, or Cyro for several parses.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct ParseArguments {
    /// Sentences in any format, of which only the words are read [default: standard input]
    input: Option<PathBuf>,
    /// A pleach.toml or a packed model that has a parser
    #[arg(long, value_name = "FILE")]
    config: PathBuf,
    /// The best K trees of each sentence, with their log probabilities
    #[arg(long, value_name = "K", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..=PARSES as i64))]
    parses: u16,
    #[command(flatten)]
    raw: RawFlag,
    #[command(flatten)]
    threads: Threads,
}

pub fn run(ParseArguments { input, config, parses, raw, threads }: ParseArguments) -> Outcome {
    files::check_exists(input.as_deref())?;
    let parts = load_alone(&config, &[Kind::Parser, Kind::Orthography])?;
    let parser = parts.parser.as_ref().ok_or_else(|| {
        let cure = "train it with a treebank as --source, or with --source-treebank";
        Error::new("this model has no parser", cure).in_file(&files::name(&config))
    })?;
    let sentences = files::sentences(input.as_deref())?.limit_words(SENTENCE_WORDS);
    let name = sentences.name().to_owned();
    let style = raw.style(&parts);
    let parse = |(index, sentence): (usize, Result<Sentence>), (): &mut ()| {
        let sentence = style.source(sentence?).sentence;
        let locate = |error| about_sentence(&error, index + 1, &sentence).in_file(&name);
        parser.parse(&sentence, parses.into()).map_err(locate)
    };
    let (mut results, mut any_failed) = (ResultPrinter::default(), false);
    ordered::map(sentences.enumerate(), threads.or(1), parse, |parsed| {
        // An empty sentence keeps the place of one that failed, as an empty line would not.
        any_failed |= parsed.as_ref().inspect_err(|error| report::error(error)).is_err();
        results.print(Ok(text_of(&parsed.unwrap_or_default(), parses > 1)?))
    })?;
    if any_failed { Err(Failure::Reported) } else { Ok(()) }
}

/// Without the last line end.
fn text_of(sentence: &Sentence, as_cyro: bool) -> std::io::Result<String> {
    let mut text = Vec::new();
    match as_cyro {
        true => cyro::write(&mut text, sentence, false)?,
        false => conll::write(&mut text, sentence)?,
    }
    text.pop();
    Ok(String::from_utf8_lossy(&text).into_owned())
}
