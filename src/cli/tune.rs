//! `pleach tune`: fits one system's weights, and stores them in its config.

use std::path::{Path, PathBuf};

use pleach::eval::References;
use pleach::format::config::store_weights;
use pleach::format::load::InputCheck;
use pleach::format::{Kind, Lines};
use pleach::train::tuning::{self, Round, TuningOptions};
use pleach::{Error, Result};

use super::options::{DecodeOptions, RawFlag, Threads, is_packed};
use super::report::{self, Outcome};
use super::workers::Workers;
use super::{files, references::TestSet};

const EXAMPLES: &str = "\
Examples:
  pleach tune --config model/pleach.toml --source dev.tr.conllu --reference dev.en.conllu --system best
  pleach tune --config model/pleach.toml --source dev.txt --reference ref0.txt --reference ref1.txt --seed 2";

/// Fit a system's weights to BLEU by MERT, and store them in the config.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(mut_arg("config", |arg| arg.required(true).help("The pleach.toml to read and to change")))]
#[command(mut_arg("seed", |arg| arg.help("Draws MERT's samples and directions, and random spans")))]
pub struct TuneArguments {
    /// Sentences to translate, which were not trained on
    #[arg(long, value_name = "FILE")]
    source: PathBuf,
    /// The references, as plain text or a treebank; repeat the flag for several
    #[arg(long, value_name = "FILE", required = true)]
    reference: Vec<PathBuf>,
    #[command(flatten)]
    raw: RawFlag,
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    tuning: TuningFlags,
    #[command(flatten)]
    options: DecodeOptions,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Tuning")]
pub struct TuningFlags {
    /// The most times that the weights are fitted
    #[arg(long, value_name = "N", default_value_t = TuningOptions::default().rounds)]
    rounds: usize,
    /// Translations that each sentence adds in a round
    #[arg(long, value_name = "N", default_value_t = TuningOptions::default().n_best)]
    n_best: usize,
    /// Coordinate ascents in a round, whose results are averaged
    #[arg(long, value_name = "N", default_value_t = TuningOptions::default().restarts)]
    restarts: usize,
}

impl TuningFlags {
    pub fn options(&self, seed: u64) -> Result<TuningOptions> {
        let Self { rounds, n_best, restarts } = *self;
        let options = TuningOptions { seed, rounds, n_best, restarts };
        options.check().map(|()| options)
    }
}

pub fn run(arguments: TuneArguments) -> Outcome {
    let TuneArguments { source, reference, raw, threads, tuning, options } = arguments;
    let path = options.models.config.clone().unwrap_or_default();
    config_text(&path)?;
    let given = TestSet::read(&source, &reference)?;
    let setup = options.load(raw)?;
    let TestSet { sentences, texts } = given.in_words(&raw.style(setup.model.parts()));
    let mut check = InputCheck::new(setup.model.parts(), &setup.settings);
    for warning in sentences.iter().flat_map(|sentence| check.check(sentence)) {
        report::warn(&warning.in_file(&files::name(&source)));
    }

    let tuned = tuning::tune(
        &options.decoder(&setup)?,
        &sentences,
        &References::for_decoder(&texts),
        &tuning.options(setup.settings.seed)?,
        &Workers::new(threads.or(0))?,
        &|Round { number, bleu }| report::note(format_args!("round {number}: BLEU {bleu:.2}")),
    );
    let tuned = tuned.map_err(|error| error.in_file(&files::name(&source)))?;

    // Read again, so as not to undo what an editor or another `tune` has stored meanwhile.
    let text = store_weights(&config_text(&path)?, setup.system, &tuned.weights)?;
    files::write_text(&path, &text)?;
    let (system, bleu, name) = (setup.system, tuned.bleu, files::name(&path));
    report::note(format_args!("stored the weights of `{system}` in {name}: BLEU {bleu:.2}"));
    Ok(())
}

fn config_text(path: &Path) -> Result<String> {
    if is_packed(path) || path == Path::new("-") {
        let cure =
            "name a pleach.toml with `version = 1`; under [models] it may say `packed = \"FILE\"`";
        return Err(files::error(path, "weights cannot be stored here", cure));
    }
    files::read(path, |lines: &mut Lines| match Kind::of_lines(lines)? {
        Kind::MosesIni => Err(Error::new(
            "weights are stored by system, which a moses.ini cannot do",
            "write a pleach.toml with `version = 1` that names the same files under [models]",
        )
        .in_file(lines.name())),
        _ => lines.rest(),
    })
}
