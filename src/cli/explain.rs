//! `pleach explain`: why a translation won or lost.

use std::path::PathBuf;

use pleach::Result;
use pleach::format::load::InputCheck;
use pleach::format::sentences::about_sentence;
use pleach::output::explanation;
use pleach::search::{PinsAndBans, explain::explain};
use pleach::syntax::Sentence;

use super::options::{DecodeOptions, InputFlags, Threads};
use super::report::{self, Outcome, ResultPrinter};
use super::{files, ordered};

const EXAMPLES: &str = "\
Examples:
  pleach explain --example paper --target 'tall lady saw the guy the'
  pleach explain --config model/pleach.toml --target 'show me the flights' sentence.conllu
  pleach explain --config model/pleach.toml --targets dev.en --format json dev.conllu";

/// Say why a translation won or lost.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, group(clap::ArgGroup::new("wanted").required(true)))]
pub struct ExplainArguments {
    #[command(flatten)]
    input: InputFlags,
    /// The translation to ask about, for each sentence
    #[arg(long, value_name = "TEXT", group = "wanted", allow_hyphen_values = true)]
    target: Option<String>,
    /// A translation for each sentence in turn, as plain text or a treebank
    #[arg(long, value_name = "FILE", group = "wanted")]
    targets: Option<PathBuf>,
    /// What to print
    #[arg(long, default_value = "text")]
    format: Format,
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    options: DecodeOptions,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// The verdict in words, with the translations that it compares
    Text,
    /// An object with the verdict and its details
    Json,
}

pub fn run(arguments: ExplainArguments) -> Outcome {
    let ExplainArguments { input, target, targets, format, threads, options } = arguments;
    let listed: Option<Vec<Result<Sentence>>> = match &targets {
        Some(path) => Some(files::sentences(Some(path))?.collect()),
        None => None,
    };
    let (setup, sentences) = input.open(&options)?;
    let decoder = options.decoder(&setup)?;
    let name = sentences.name().to_owned();
    let style = input.raw.style(setup.model.parts());
    let sentences: Vec<Result<Sentence>> =
        sentences.map(|sentence| Ok(style.source(sentence?).sentence)).collect();
    if let (Some(path), Some(listed)) = (&targets, &listed)
        && listed.len() != sentences.len()
    {
        let problem = format!(
            "it has {} translations for the {} sentences of {name}",
            listed.len(),
            sentences.len()
        );
        return Err(files::error(path, problem, "give one for each").into());
    }
    let mut check = InputCheck::new(setup.model.parts(), &setup.settings);
    for warning in sentences.iter().flatten().flat_map(|sentence| check.check(sentence)) {
        report::warn(&warning.in_file(&name));
    }
    let answer = |(index, sentence): (usize, Result<Sentence>), (): &mut ()| {
        let sentence = sentence?;
        let wanted = match &listed {
            Some(listed) => listed[index].clone()?.model_forms(false).join(" "),
            None => target.clone().unwrap_or_default(),
        };
        let explanation =
            explain(&decoder, &sentence, &PinsAndBans::default(), &style.reference(wanted))
                .map_err(|error| about_sentence(&error, index + 1, &sentence).in_file(&name))?;
        Ok(match format {
            Format::Text => explanation::text(&explanation),
            Format::Json => explanation::json(index, &sentence, &explanation, decoder.features()),
        })
    };
    let mut results = ResultPrinter::default();
    ordered::map(sentences.into_iter().enumerate(), threads.or(1), answer, |text| {
        results.print(text)
    })?;
    results.finish()
}
