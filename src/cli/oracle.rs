//! `pleach oracle`: how straight word alignments can be made, with and without contiguous subtrees.

use std::io::{self, Write};
use std::path::PathBuf;

use pleach::Result;
use pleach::experiment::lined_up;
use pleach::format::{Kind, load};
use pleach::model::Parts;
use pleach::order::{OracleSummary, OrderComparison, Preorderer};
use pleach::train::{self, Alignment, Corpus, TrainingOptions};
use serde::Serialize;

use super::corpus::{AlignmentFlags, CorpusFlags, read_corpus};
use super::options::{ModelOptions, Threads, read_rules};
use super::report::{self, Outcome};
use super::{files, workers::Workers};

const EXAMPLES: &str = "\
Each pre-ordering that the models or rules allow is scored too, so give sentences that the models
were not trained on. The pairs of --extra only help to align the words.

Examples:
  pleach oracle --source train.tr.conllu --target train.en.conllu --alignments model/alignments.txt
  pleach oracle --source dev.tr.conllu --target dev.en --extra train.tr train.en --config model/pleach.toml
  pleach oracle --source tr.conllu --target en.conllu --preorder-rules rules.txt --sentence 12";

/// Find the source orders with the fewest crossing links, free and with contiguous subtrees
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct OracleArguments {
    #[command(flatten)]
    corpus: CorpusFlags,
    #[command(flatten)]
    alignments: AlignmentFlags,
    /// Score these pre-ordering rules too
    #[arg(long, value_name = "FILE")]
    preorder_rules: Option<PathBuf>,
    /// Show the orders of this sentence alone, counted from 1
    #[arg(long, value_name = "N")]
    sentence: Option<usize>,
    /// What to print
    #[arg(long, default_value = "text")]
    format: Format,
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    models: ModelOptions,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// A table
    Text,
    /// A line for each sentence, with its links and every order
    Json,
}

/// Positions are counted from 0.
#[derive(Serialize)]
struct Report<'a> {
    index: usize,
    id: Option<&'a str>,
    source: Vec<&'a str>,
    target: Vec<&'a str>,
    alignment: Vec<(usize, usize)>,
    #[serde(flatten)]
    comparison: OrderComparison,
}

pub fn run(arguments: OracleArguments) -> Outcome {
    let preorderers = arguments.preorderers()?;
    let lowercase = TrainingOptions::default().lowercase;
    let mut corpus = read_corpus(&[arguments.corpus.main()], lowercase)?;
    let chosen = arguments.choose(&corpus)?;
    arguments.corpus.extra().iter().try_for_each(|text| text.read_into(&mut corpus))?;
    let alignments = arguments.alignments(&corpus)?;

    let reports = chosen.into_iter().filter_map(|index| {
        let (sentence, alignment) = (corpus.source().parsed(index)?, &alignments[index]);
        let alignment: Vec<_> = alignment.pairs().collect();
        Some(Report {
            index,
            id: sentence.id.as_deref(),
            source: sentence.words.iter().map(|word| word.form.as_str()).collect(),
            target: corpus.target().forms(index),
            comparison: OrderComparison::new(sentence, &alignment, &preorderers),
            alignment,
        })
    });
    let (mut out, mut summary) = (io::stdout().lock(), OracleSummary::default());
    for report in reports {
        summary.add(&report.comparison);
        if arguments.format == Format::Json {
            writeln!(out, "{}", serde_json::to_string(&report).expect("a report is plain data"))?;
        } else if arguments.sentence.is_some() {
            write!(out, "{}", report.text())?;
        }
    }
    if arguments.format == Format::Text && arguments.sentence.is_none() {
        writeln!(
            out,
            "{}\n{}",
            lined_up(OracleSummary::COLUMNS, summary.rows()),
            summary.verdict()
        )?;
    }
    Ok(())
}

impl OracleArguments {
    fn preorderers(&self) -> Result<Vec<Preorderer>> {
        let config = self.models.config()?;
        let mut settings = config.settings(None)?;
        if let Some(path) = &self.preorder_rules {
            settings.preorder_rules = read_rules(path)?;
        }
        let mut parts = Parts::default();
        let orders = [Kind::Packed, Kind::Offsets, Kind::Labels, Kind::PairOrder];
        for (kind, path) in config.models.named().iter().filter(|(kind, _)| orders.contains(kind)) {
            let bytes = files::open_bytes(path.as_ref())?;
            let warnings =
                load::read_part_as(*kind, path, bytes, config.models.reading, &mut parts)?;
            warnings.iter().for_each(report::warn);
        }
        Ok(Preorderer::all(&parts, &settings))
    }

    /// The pairs to report on.
    fn choose(&self, corpus: &Corpus) -> Result<Vec<usize>> {
        let source = self.corpus.main().paths()[0].clone();
        let refuse = |problem: String, cure: &str| Err(files::error(&source, problem, cure));
        let parsed: Vec<usize> =
            (0..corpus.len()).filter(|&pair| corpus.source().tree(pair).is_some()).collect();
        match self.sentence {
            _ if parsed.is_empty() => refuse("it has no trees".into(), "give CoNLL-U or Cyro"),
            None => Ok(parsed),
            Some(number) if parsed.contains(&number.wrapping_sub(1)) => Ok(vec![number - 1]),
            Some(number) => refuse(
                format!("it has no sentence {number} with a tree and a translation"),
                &format!("choose from 1 to {}", corpus.len()),
            ),
        }
    }

    fn alignments(&self, corpus: &Corpus) -> Result<Vec<Alignment>> {
        if let Some(alignments) = self.alignments.read(corpus)? {
            return Ok(alignments);
        }
        let (options, workers) = (TrainingOptions::default(), Workers::new(self.threads.or(0))?);
        Ok(train::align(corpus, &options.alignment, options.seed, &workers))
    }
}

impl Report<'_> {
    fn text(&self) -> String {
        let mut text = format!("{:29}  crossings    tau\n", "");
        for scored in &self.comparison.orders {
            let (title, crossings, tau) = (scored.method.title(), scored.crossings, scored.tau);
            let words: Vec<&str> = scored.order.iter().map(|&word| self.source[word]).collect();
            text += &format!("{title:29}  {crossings:9}  {tau:5.2}  {}\n", words.join(" "));
        }
        let links: Alignment = self.alignment.iter().copied().collect();
        text += &format!("{:49}{}\n{:49}{links}\n", "target", self.target.join(" "), "links");
        if !self.comparison.exact {
            text += "Too many words are entangled to be sure of the best orders.\n";
        }
        text
    }
}
