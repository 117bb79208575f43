//! `pleach data`: parallel treebanks to train on.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use clap::ValueEnum;
use pleach::train::data::{self, DataFile, Treebank};
use pleach::{Error, Result};

use super::files;
use super::report::{self, Outcome};
use super::train::StagedFolder;

const EXAMPLES: &str = "\
Downloads use curl. If PLEACH_DATA names a folder that this command filled, files are copied from it.

Examples:
  pleach data sample
  pleach data atis pud --out treebanks";

/// Get parallel treebanks to train on
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct DataArguments {
    /// What to get [default: all]
    #[arg(value_enum, value_name = "NAME")]
    collections: Vec<Collection>,
    /// The folder to fill
    #[arg(long, value_name = "DIR", default_value = "data")]
    out: PathBuf,
    /// Download from this server, which must have GitHub's paths
    #[arg(long, value_name = "URL", default_value = data::ORIGIN)]
    mirror: String,
}

#[derive(Clone, Copy, ValueEnum)]
enum Collection {
    /// 500 simple pairs, Turkish and English; built in, so it needs no network
    Sample,
    /// 5,432 flight queries, Turkish and English
    Atis,
    /// 1,000 sentences of news and Wikipedia, Czech, Arabic and English
    Pud,
}

pub fn run(arguments: DataArguments) -> Outcome {
    let chosen = &arguments.collections[..];
    for collection in if chosen.is_empty() { Collection::value_variants() } else { chosen } {
        let name = match collection {
            Collection::Sample => {
                write_sample(&arguments.out.join("sample"))?;
                continue;
            }
            Collection::Atis => "atis",
            Collection::Pud => "pud",
        };
        for treebank in data::TREEBANKS.iter().filter(|treebank| treebank.collection == name) {
            write_treebank(treebank, &arguments)?;
        }
    }
    Ok(())
}

fn write_sample(path: &Path) -> Result<()> {
    let folder = StagedFolder::new(path)?;
    for (name, text) in data::SAMPLE {
        if !is_present(&path.join(name), |bytes| bytes == text.as_bytes())? {
            folder.add(name, &|out| out.write_all(text.as_bytes()))?;
        }
    }
    folder.commit()?;
    report::note(format_args!("{}: Pleach's own sample, model-labelled", path.display()));
    Ok(())
}

fn write_treebank(treebank: &Treebank, arguments: &DataArguments) -> Result<()> {
    let path = arguments.out.join(treebank.folder());
    let folder = StagedFolder::new(&path)?;
    for file in treebank.files {
        if !is_present(&path.join(file.name), |bytes| file.check(bytes, "").is_ok())? {
            let bytes = obtain(treebank, file, &arguments.mirror)?;
            folder.add(file.name, &|out| out.write_all(&bytes))?;
        }
    }
    folder.add("CREDIT.txt", &|out| writeln!(out, "{}", treebank.credit()))?;
    folder.commit()?;
    report::note(format_args!("{}: {}", path.display(), treebank.credit()));
    Ok(())
}

/// A file that is there but differs may hold someone's edits, so it is never replaced.
fn is_present(path: &Path, is_right: impl Fn(&[u8]) -> bool) -> Result<bool> {
    match fs::read(path) {
        Ok(bytes) if !is_right(&bytes) => {
            let cure = "remove it to get it again, or choose another folder with --out";
            Err(files::error(path, "it differs from the original", cure))
        }
        found => Ok(found.is_ok()),
    }
}

fn obtain(treebank: &Treebank, file: &DataFile, mirror: &str) -> Result<Vec<u8>> {
    let local = env::var_os("PLEACH_DATA").filter(|root| !root.is_empty());
    let local = local.map(|root| Path::new(&root).join(treebank.folder()).join(file.name));
    let (bytes, from) = match local.and_then(|path| Some((fs::read(&path).ok()?, path))) {
        Some((bytes, path)) => (bytes, files::name(&path)),
        None => {
            let url = treebank.url(mirror, file);
            report::note(format_args!("downloading {url}"));
            (download(&url, file.bytes).map_err(|error| error.in_file(&url))?, url)
        }
    };
    file.check(&bytes, &from).map(|()| bytes)
}

/// Windows, macOS and most Linux systems come with curl, and curl knows the system's proxies and
/// certificates. Reading stops just past the expected size, which then fails the checksum.
fn download(url: &str, expected_bytes: usize) -> Result<Vec<u8>> {
    let failed = |why: &str| {
        let cure = "check the network, and behind a proxy set HTTPS_PROXY; or set PLEACH_DATA to a \
                    folder that `pleach data` filled elsewhere; `pleach data sample` needs neither";
        Error::new(format!("it cannot be downloaded: {}", why.trim()), cure)
    };
    let mut curl = Command::new("curl")
        // First, or curl reads the user's .curlrc, which may change what it prints.
        .arg("--disable")
        .args(["--fail", "--silent", "--show-error", "--location", "--globoff"])
        .args(["--proto", "=http,https", "--connect-timeout", "30", "--speed-time", "60"])
        .args(["--url", url])
        .stdin(Stdio::null())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .map_err(|error| failed(&format!("curl does not start ({error}), so install it")))?;
    let mut bytes = Vec::new();
    let read =
        curl.stdout.take().map(|body| body.take(expected_bytes as u64 + 1).read_to_end(&mut bytes));
    let ended = curl.wait_with_output();
    let ended = read.transpose().and(ended).map_err(|error| failed(&error.to_string()))?;
    if ended.status.success() || bytes.len() > expected_bytes {
        return Ok(bytes);
    }
    Err(failed(&String::from_utf8_lossy(&ended.stderr)))
}
