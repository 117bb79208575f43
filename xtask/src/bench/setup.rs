//! What the parts share: our program, the peers, the data, and models made on demand.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result};

use super::process;
use crate::folders::target;
use crate::shell::{cargo, run};

/// A system trained by Moses, with its development set and the treebanks behind it.
pub struct Reference {
    pub language: &'static str,
    pub folder: &'static str,
    ini: &'static str,
    text: &'static str,
    /// The source and target treebanks, by their paths under `PLEACH_DATA`.
    pub treebanks: [&'static str; 2],
    pub extra: Option<[&'static str; 2]>,
}

pub const TURKISH: Reference = Reference {
    language: "Turkish",
    folder: "moses-tr-en",
    ini: "moses.ini",
    text: "dev.tr",
    treebanks: ["ud/atis-tr/tr_atis-ud-train.conllu", "ud/atis-en/en_atis-ud-train.conllu"],
    extra: None,
};

pub const CZECH: Reference = Reference {
    language: "Czech",
    folder: "moses-cs-en",
    ini: "moses.ini",
    text: "dev.cs",
    treebanks: ["moses-cs-en/train.cs.conllu", "moses-cs-en/train.en.conllu"],
    extra: Some(["moses-cs-en/extra.cs.gz", "moses-cs-en/extra.en.gz"]),
};

pub const HIERO: Reference = Reference { ini: "moses-hiero.ini", ..TURKISH };

/// The phrase-based systems.
pub const REFERENCES: [&Reference; 2] = [&TURKISH, &CZECH];

pub struct Bench {
    pub profile: &'static str,
    pub program: PathBuf,
    pub data: PathBuf,
    /// For the report and the plot.
    pub folder: PathBuf,
    /// For models and corpora; emptied at the start and at the end.
    pub scratch: PathBuf,
}

impl Bench {
    pub fn new(profile: &'static str) -> Result<Self> {
        let data = env::var_os("PLEACH_DATA").and_then(|data| fs::canonicalize(data).ok());
        let data =
            data.context("set PLEACH_DATA to the folder that holds the reference systems")?;
        run(&mut build(profile))?;
        let folder = target().join("bench");
        let scratch = folder.join("scratch");
        fs::remove_dir_all(&scratch).ok();
        fs::create_dir_all(&scratch)?;
        // A copy, so that a build in the meantime does not change what is being measured.
        let program = scratch.join("pleach");
        fs::copy(target().join(profile).join("pleach"), &program)?;
        Ok(Self { profile, program, data, folder, scratch })
    }

    pub fn pleach(&self, subcommand: &str) -> Command {
        let mut command = Command::new(&self.program);
        command.arg(subcommand);
        command
    }

    /// `pleach decode` on one thread.
    pub fn decode(&self, config: &Path) -> Command {
        let mut command = self.pleach("decode");
        command.arg("--config").arg(config).args(["--threads", "1"]);
        command
    }

    /// Moses2 on one thread, with a reference system.
    pub fn moses(&self, program: &Path, reference: &Reference) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.data.join(reference.folder));
        command.args(["-f", reference.ini, "-threads", "1"]);
        command
    }

    pub fn ini(&self, reference: &Reference) -> PathBuf {
        self.data.join(reference.folder).join(reference.ini)
    }

    pub fn text(&self, reference: &Reference) -> Result<String> {
        read(&self.data.join(reference.folder).join(reference.text))
    }

    pub fn trees(&self, reference: &Reference) -> Result<String> {
        read(&self.data.join(reference.folder).join(format!("{}.conllu", reference.text)))
    }

    /// The packed form of the model that `config` names.
    pub fn packed(&self, config: &Path) -> Result<PathBuf> {
        let name = config.parent().and_then(Path::file_name).unwrap_or_default();
        let name = [name, config.file_name().unwrap_or_default()].join("-".as_ref());
        let packed = self.scratch.join(name).with_extension("pleach");
        if !packed.exists() {
            process::finish(
                self.pleach("pack").arg("--config").arg(config).arg("--out").arg(&packed),
            )?;
        }
        Ok(packed)
    }

    /// `pleach train` on a reference system's corpus, and the config that it writes.
    pub fn train(&self, reference: &Reference) -> (Command, PathBuf) {
        let out = self.scratch.join(reference.language);
        let [source, target] = reference.treebanks.map(|path| self.data.join(path));
        let mut command = self.pleach("train");
        command.arg("--source").arg(source).arg("--target").arg(target).arg("--out").arg(&out);
        // The benchmarks decode the treebanks' own trees.
        command.arg("--no-parser");
        if let Some(extra) = reference.extra {
            command.arg("--extra").args(extra.map(|path| self.data.join(path)));
        }
        (command, out.join("pleach.toml"))
    }

    /// The config of Pleach's own model of a reference system's corpus, trained on first use.
    pub fn trained(&self, reference: &Reference) -> Result<PathBuf> {
        let (mut command, config) = self.train(reference);
        if !config.exists() {
            eprintln!("Training the {} system", reference.language);
            process::finish(&mut command)?;
        }
        Ok(config)
    }
}

impl Drop for Bench {
    fn drop(&mut self) {
        fs::remove_dir_all(&self.scratch).ok();
    }
}

/// Builds the command line, without the page that a release build otherwise puts into it.
pub fn build(profile: &str) -> Command {
    let mut build = cargo();
    build.env("PLEACH_PAGE", "no").args(["build", "--package", "pleach", "--profile", profile]);
    build
}

/// The programs that `variables` name, or else a line for the report that says which are absent.
pub fn peers<const N: usize>(variables: [&str; N]) -> Result<[PathBuf; N], String> {
    let find = |variable: &str| {
        let path = std::path::absolute(env::var_os(variable)?).ok();
        path.filter(|path| path.is_file())
    };
    let absent: Vec<&str> = variables.into_iter().filter(|name| find(name).is_none()).collect();
    if absent.is_empty() {
        return Ok(variables.map(|variable| find(variable).unwrap_or_default()));
    }
    Err(format!("\nNot compared: no program is named by `{}`.\n", absent.join("`, `")))
}

/// A corpus as lower-cased lines of text, from a treebank or from gzipped text.
pub fn plain_text(path: &Path) -> Result<String> {
    if path.extension().is_some_and(|extension| extension == "gz") {
        return Ok(process::finish(Command::new("gzip").arg("-dc").arg(path))?.output);
    }
    let form = |line: &str| {
        let mut fields = line.split('\t');
        fields.next()?.parse::<usize>().ok()?;
        Some(fields.next()?.replace(' ', "_").replace('İ', "i").to_lowercase())
    };
    let sentence =
        |block: &str| block.lines().filter_map(form).collect::<Vec<_>>().join(" ") + "\n";
    Ok(read(path)?.trim_end().split("\n\n").map(sentence).collect())
}

pub fn read(path: &Path) -> Result<String> {
    fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}
