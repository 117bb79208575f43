//! `pleach eval`: BLEU, chrF, and whether a difference could be chance.

use std::io::{self, Write};
use std::path::PathBuf;

use pleach::Error;
use pleach::eval::{
    Counts, Evaluation, Preparation, RESAMPLES, References, Tokenizer, paired_bootstrap, spelling,
};
use pleach::syntax::token::unescape;
use serde_json::json;

use super::references::{self, ScoredFile};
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
    /// References, as plain text, an SGML set or a treebank; repeat the flag for several
    #[arg(long, value_name = "FILE", required = true)]
    reference: Vec<PathBuf>,
    /// Another system's translations, to compare with by paired bootstrap
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
    /// Tell upper case from lower
    #[arg(long)]
    cased: bool,
    /// How BLEU finds words
    #[arg(long, default_value = "none")]
    tokenize: Tokenizer,
    /// Draws the bootstrap's samples
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    #[arg(long, value_parser = ["text", "json"], default_value = "text")]
    format: String,
    /// Translations, one a line; `-` for standard input
    output: PathBuf,
}

pub fn run(arguments: EvalArguments) -> Outcome {
    let output = ScoredFile::read(&arguments.output)?;
    let count = output.texts.len();
    let mut files = vec![output];
    for path in arguments.baseline.iter().chain(&arguments.reference) {
        files.push(ScoredFile::read_beside(path, &arguments.output, count)?);
    }
    reconcile(&mut files);
    files.iter().for_each(|file| file.check(arguments.tokenize));
    let (outputs, reference_files) = files.split_at(files.len() - arguments.reference.len());

    let preparation = Preparation { keep_case: arguments.cased, tokenizer: arguments.tokenize };
    let references = References::new(&references::by_sentence(reference_files), preparation);
    let system = references.evaluate(&outputs[0].texts);
    let comparison = outputs.get(1).map(|baseline| {
        let baseline = references.evaluate(&baseline.texts);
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

/// Makes the files agree in their escapes, and warns where sacreBLEU would score otherwise.
fn reconcile(files: &mut [ScoredFile]) {
    let escaped = files.iter().filter(|file| spelling::is_escaped(&file.texts)).count();
    let is_mixed = 0 < escaped && escaped < files.len();
    for file in files {
        if let Some(line) = file.first_decomposed {
            let problem = "its decomposed accents are composed (NFC), which sacreBLEU would not do";
            let cure = "save the file in NFC to get the same scores from both";
            file.warn(Error::new(problem, cure).at_line(line));
        }
        if is_mixed && spelling::is_escaped(&file.texts) {
            let problem =
                "its Moses escapes, such as `&apos;`, are undone to match the other files";
            file.warn(Error::new(problem, "unescape it to get the same scores from sacreBLEU"));
        }
        if is_mixed {
            file.texts.iter_mut().for_each(|text| *text = unescape(text).into_owned());
        }
    }
}

fn scores(evaluation: &Evaluation) -> [f64; 2] {
    [evaluation.total_bleu().score(), evaluation.total_chrf().score()]
}
