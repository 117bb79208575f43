//! `pleach eval`: BLEU, chrF, and whether a difference could be chance.

use std::io::{self, Write};
use std::path::PathBuf;

use pleach::eval::{
    Counts, Evaluation, Preparation, RESAMPLES, References, Tokenizer, paired_bootstrap,
};
use serde_json::json;

use super::references;
use super::report::Outcome;

const EXAMPLES: &str = "\
Examples:
  pleach eval --reference test.en.conllu best.txt
  pleach eval --reference test.en.conllu --baseline phrase.txt best.txt
  pleach eval --reference ref0.txt --reference ref1.txt --cased --tokenize 13a best.txt";

/// Score translations by BLEU and chrF, as sacreBLEU does.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct EvalArguments {
    /// References, as plain text or a treebank; repeat the flag for several
    #[arg(long, value_name = "FILE", required = true)]
    reference: Vec<PathBuf>,
    /// Another system's translations, to compare with by paired bootstrap
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
    /// Tell upper case from lower
    #[arg(long)]
    cased: bool,
    /// How BLEU finds words: at white space, or also at punctuation as sacreBLEU does by default
    #[arg(long, value_parser = ["none", "13a"], default_value = "none")]
    tokenize: String,
    /// Draws the bootstrap's samples
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    #[arg(long, value_parser = ["text", "json"], default_value = "text")]
    format: String,
    /// Translations, one a line; `-` for standard input
    output: PathBuf,
}

pub fn run(arguments: EvalArguments) -> Outcome {
    let outputs = references::texts(&arguments.output)?;
    let texts = references::read(&arguments.reference, &arguments.output, outputs.len())?;
    let tokenizer =
        if arguments.tokenize == "13a" { Tokenizer::Mteval13a } else { Tokenizer::None };
    let references = References::new(&texts, Preparation { keep_case: arguments.cased, tokenizer });
    let system = references.evaluate(&outputs);
    let baseline = match &arguments.baseline {
        Some(path) => Some(references::texts_beside(path, &arguments.output, outputs.len())?),
        None => None,
    };
    let comparison = baseline.map(|outputs| {
        let baseline = references.evaluate(&outputs);
        let bleu = paired_bootstrap(&[&system.bleu], &[&baseline.bleu], arguments.seed);
        let chrf = paired_bootstrap(&[&system.chrf], &[&baseline.chrf], arguments.seed);
        (scores(&baseline), [bleu, chrf])
    });

    let mut out = io::stdout().lock();
    let ([bleu, chrf], counts) = (scores(&system), system.total_bleu());
    if arguments.format == "json" {
        let baseline = comparison.map(|([bleu, chrf], [bleu_p, chrf_p])| {
            json!({ "bleu": bleu, "chrf": chrf, "bleu_p": bleu_p, "chrf_p": chrf_p })
        });
        return Ok(writeln!(
            out,
            "{}",
            json!({ "bleu": bleu, "chrf": chrf, "baseline": baseline })
        )?);
    }
    writeln!(
        out,
        "BLEU = {bleu:.2}  (precisions {}, brevity penalty {:.3}, {} words for {})",
        counts.precisions().map(|precision| format!("{:.1}", 100.0 * precision)).join("/"),
        counts.brevity_penalty(),
        counts.length(),
        counts.reference_length,
    )?;
    writeln!(out, "chrF = {chrf:.2}")?;
    if let Some((theirs, p)) = comparison {
        writeln!(out, "Against the baseline, by paired bootstrap over {RESAMPLES} samples:")?;
        for (at, (name, ours)) in [("BLEU", bleu), ("chrF", chrf)].into_iter().enumerate() {
            let (theirs, p) = (theirs[at], p[at]);
            writeln!(out, "  {name} {:+.2} from {theirs:.2}, p = {p:.3}", ours - theirs)?;
        }
    }
    Ok(())
}

fn scores(evaluation: &Evaluation) -> [f64; 2] {
    [evaluation.total_bleu().score(), evaluation.total_chrf().score()]
}
