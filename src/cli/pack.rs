//! `pleach pack`: a config and its models, as one file that opens quickly.

use std::fs;
use std::path::PathBuf;

use indicatif::DecimalBytes;
use pleach::format::{Kind, packed};

use super::options::{ModelOptions, is_packed, load_parts};
use super::report::Outcome;
use super::{files, report};

const EXAMPLES: &str = "\
Examples:
  pleach pack --config model/pleach.toml --out model.pleach
  pleach decode --config model.pleach input.conllu";

/// Pack a config and its models into one binary file, which opens quickly wherever a config does
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct PackArguments {
    /// The file to write; gzipped if its name ends in .gz
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    #[command(flatten)]
    models: ModelOptions,
}

pub fn run(PackArguments { out, models }: PackArguments) -> Outcome {
    let config = models.config()?;
    let texts = config.models.named().into_iter().filter(|(kind, _)| *kind != Kind::Packed);
    let own_config = models.config.iter().filter(|path| !is_packed(path));
    let inputs = texts.map(|(_, path)| PathBuf::from(path)).chain(own_config.cloned());
    if inputs
        .filter_map(|path| fs::canonicalize(path).ok())
        .any(|path| fs::canonicalize(&out).is_ok_and(|out| out == path))
    {
        let problem = "this is one of the files to be packed, and would be lost";
        return Err(files::error(&out, problem, "give --out another name").into());
    }
    let parts = load_parts(&config.models, |_| true)?;
    files::write_atomically(&out, |sink| packed::write(&config, &parts, sink))?;
    let size = DecimalBytes(fs::metadata(&out).map_or(0, |file| file.len()));
    report::note(format_args!("Wrote {} ({size})", files::name(&out)));
    Ok(())
}
