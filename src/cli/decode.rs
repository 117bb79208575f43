//! `pleach decode`: translates a stream of sentences.

use pleach::format::Kind;
use pleach::format::load::InputCheck;
use pleach::format::sentences::about_sentence;
use pleach::output::{NBestRequest, SentenceReport, TextStyle, nbest_line};
use pleach::parse::Tokenised;
use pleach::syntax::Sentence;
use pleach::syntax::token;
use pleach::{Decoder, Error, Result, Scratch};

use super::options::{DecodeOptions, InputFlags, Threads};
use super::ordered;
use super::report::{self, Outcome, ResultPrinter};

const EXAMPLES: &str = "\
Examples:
  pleach decode --example paper
  pleach decode --config model/pleach.toml test.conllu
  pleach decode --config model/pleach.toml --system best --raw < letter.txt
  pleach decode --config moses.ini --n-best 100 --threads 4 < test.txt
  pleach decode --config moses.ini --system dep-lex --offsets offsets --labels labels test.conllu";

/// Translate sentences: one line of output for each, in order.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct DecodeArguments {
    #[command(flatten)]
    input: InputFlags,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    options: DecodeOptions,
}

#[derive(clap::Args)]
struct Output {
    /// What to print [default: text, or nbest with --n-best]
    #[arg(long)]
    format: Option<Format>,
    /// List up to N derivations of each sentence, best first
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    n_best: Option<u64>,
    /// List only the best derivation of each different text
    #[arg(long, requires = "n_best")]
    distinct: bool,
    /// Escape the words as Moses's tokeniser does: &apos;s for 's
    #[arg(long, conflicts_with = "raw")]
    escape: bool,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// The translation
    Text,
    /// Moses's n-best lines, with each feature's values
    Nbest,
    /// An object with the score, features, phrases and alignment
    Json,
}

pub fn run(arguments: DecodeArguments) -> Outcome {
    let DecodeArguments { input, output, threads, options } = arguments;
    if output.format == Some(Format::Text) && output.n_best > Some(1) {
        let problem = "--format text has one line a sentence, so it cannot list the n best";
        return Err(Error::new(problem, "use --format nbest or json").into());
    }
    let (setup, sentences) = input.open(&options)?;
    let decoder = options.decoder(&setup)?;
    let (name, kind) = (sentences.name().to_owned(), sentences.kind());
    let mut sentences = sentences.peekable();
    let is_unfit =
        |first: &Result<Sentence>| first.as_ref().is_ok_and(|first| !first.words.is_empty());
    let has_no_trees = matches!(kind, Kind::Text | Kind::Sgml);
    let lacks_parser = setup.settings.needs_tree() && setup.model.parts().parser.is_none();
    if has_no_trees && lacks_parser && sentences.peek().is_some_and(is_unfit) {
        let problem = format!(
            "this is {kind}, and the system `{}` with these settings needs dependency trees",
            setup.system
        );
        let cure = "the model has no parser, so give CoNLL-U or Cyro, or use --system phrase or phrase-msd";
        return Err(Error::new(problem, cure).in_file(&name).into());
    }

    let mut check = InputCheck::new(setup.model.parts(), &setup.settings);
    let style = input.raw.style(setup.model.parts());
    let sources = sentences.map(|sentence| Ok(style.source(sentence?))).inspect(|source| {
        for warning in source.iter().flat_map(|source| check.check(&source.sentence)) {
            report::warn(&warning.in_file(&name));
        }
    });
    let translate = |(index, source): (usize, Result<Tokenised>), scratch: &mut Scratch| {
        let source = source?;
        let lines = output.translate(&decoder, index, &source, &style, scratch);
        lines.map_err(|error| about_sentence(&error, index + 1, &source.sentence).in_file(&name))
    };
    let mut results = ResultPrinter::default();
    ordered::map(sources.enumerate(), threads.or(1), translate, |lines| results.print(lines))?;
    results.finish()
}

impl Output {
    fn translate(
        &self,
        decoder: &Decoder,
        index: usize,
        source: &Tokenised,
        style: &TextStyle,
        scratch: &mut Scratch,
    ) -> Result<String> {
        let request = NBestRequest { n_best: self.n_best, distinct: self.distinct };
        let mut translations = request.translate(decoder, &source.sentence, scratch)?;
        if self.escape {
            for word in translations.iter_mut().flat_map(|translation| &mut translation.words) {
                *word = token::escape_as_moses(&token::unescape(word));
            }
        }
        let features = decoder.features();
        let usual = if self.n_best.is_some() { Format::Nbest } else { Format::Text };
        Ok(match self.format.unwrap_or(usual) {
            Format::Text => style.text(&translations[0], source),
            Format::Nbest => {
                let lines = translations
                    .iter()
                    .map(|each| nbest_line(index, &style.text(each, source), each, features));
                lines.collect::<Vec<_>>().join("\n")
            }
            Format::Json => SentenceReport::new(
                index,
                source,
                style,
                &translations,
                features,
                self.n_best.is_some(),
            )
            .to_json(),
        })
    }
}
