//! The site's real models: Turkish to English and back, trained and tuned on Atis.
//!
//! The models are made in `target/ready/site`, whose files go into the site's `ready` folder. The
//! page learns of the models from the index, `ready.json`.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Result, ensure};

use crate::browser::build_program;
use crate::folders::{clear, file_name, files, target};
use crate::shell::run;

const INDEX: &str = "ready.json";
const CREDIT: &str = "credit.txt";
const TERMS: &str = "The model is derived from these treebanks, and has their licence: \
                     https://creativecommons.org/licenses/by-sa/4.0/";

struct Direction {
    source: &'static str,
    target: &'static str,
    /// The start of the direction's file names.
    prefix: &'static str,
    /// The field of the index that lists the direction's files.
    field: &'static str,
}

const DIRECTIONS: [Direction; 2] = [
    Direction { source: "tr", target: "en", prefix: "", field: "files" },
    Direction { source: "en", target: "tr", prefix: "en-", field: "from-english" },
];

impl Direction {
    /// The model, its credit, the references and the held-out sentences. Each has its name in the
    /// page, and its name in the site's `ready` folder.
    fn files(&self) -> [(&'static str, String); 4] {
        let own = |name: &str| format!("{}{name}", self.prefix);
        [
            ("model.pleach", own("model.pleach.gz")),
            (CREDIT, CREDIT.to_owned()),
            ("references.txt", own("references.txt")),
            ("held-out", own("held-out.conllu")),
        ]
    }
}

/// The name of every file that the site's `ready` folder may come to have.
pub fn file_names() -> Vec<String> {
    let listed = DIRECTIONS.iter().flat_map(|direction| direction.files().map(|(_, name)| name));
    listed.chain(DIRECTIONS.iter().map(|direction| licence(direction.source))).collect()
}

pub fn is_wanted() -> bool {
    env::var_os("PLEACH_READY").is_none_or(|wanted| wanted != "no")
}

/// Trains the models afresh, and adds them to a built site. If Atis cannot be had, the site stays
/// as it is.
pub fn add(site: &Path) -> Result<()> {
    let program = env::var_os("PLEACH_BIN").map_or_else(build_program, |path| Ok(path.into()))?;
    if let Err(error) = get_atis(&program) {
        eprintln!("The site gets no real model, since Atis could not be had: {error:#}");
        return Ok(());
    }
    clear(&made())?;
    let mut credit = Vec::new();
    for direction in &DIRECTIONS {
        train(&program, direction)?;
        let treebank = atis(direction.source);
        credit.push(fs::read_to_string(treebank.join("CREDIT.txt"))?.trim().to_owned());
        fs::copy(treebank.join("LICENSE.txt"), made().join(licence(direction.source)))?;
    }
    credit.push(TERMS.to_owned());
    fs::write(made().join(CREDIT), credit.join("\n") + "\n")?;
    // The index comes last, and so marks the models as whole.
    fs::write(made().join(INDEX), index(&credit))?;
    copy_into(site)
}

/// As [`add`], but models that were made before serve again. Meanwhile the index says that the
/// models are on their way.
pub fn add_once(site: &Path) -> Result<()> {
    if made().join(INDEX).is_file() {
        return copy_into(site);
    }
    let (empty, coming) =
        (fs::read_to_string(site.join(INDEX))?, r#"{"credit": [], "files": [], "coming": true}"#);
    fs::write(site.join(INDEX), coming)?;
    eprintln!("The page works already. Meanwhile, real models are being trained on Atis.");
    let outcome = add(site);
    if fs::read_to_string(site.join(INDEX))? == coming {
        fs::write(site.join(INDEX), empty)?;
    }
    outcome
}

fn copy_into(site: &Path) -> Result<()> {
    clear(&site.join("ready"))?;
    for file in files(&made())?.iter().filter(|file| !file.ends_with(INDEX)) {
        fs::copy(file, site.join("ready").join(file_name(file)))?;
    }
    fs::copy(made().join(INDEX), site.join(INDEX))?;
    eprintln!("The page has the real models, trained on Atis (CC BY-SA 4.0).");
    Ok(())
}

/// `pleach data` copies the treebanks from `PLEACH_DATA` or downloads them, checks their checksums,
/// and writes their credit.
fn get_atis(program: &Path) -> Result<()> {
    let mut command = Command::new(program);
    command.args(["data", "atis", "--out"]).arg(work());
    if let Some(mirror) = env::var_os("PLEACH_MIRROR") {
        command.arg("--mirror").arg(mirror);
    }
    run(&mut command)
}

fn train(program: &Path, direction: &Direction) -> Result<()> {
    let pleach = |words: &[&str], paths: &[(&str, &Path)]| {
        let mut command = Command::new(program);
        command.args(words);
        for (flag, path) in paths {
            command.arg(flag).arg(path);
        }
        run(&mut command)
    };
    let part = |part: &str| {
        let file = |side: &str| atis(side).join(format!("{side}_atis-ud-{part}.conllu"));
        [direction.source, direction.target].map(file)
    };
    let [packed, _, references, held_out] = direction.files().map(|(_, name)| made().join(name));
    let model = work().join(format!("from-{}", direction.source));
    let config = model.join("pleach.toml");
    clear(&model)?;

    let [source, target] = part("train");
    pleach(&["train"], &[("--source", &source), ("--target", &target), ("--out", &model)])?;
    let [source, target] = part("dev");
    let tuning = [("--config", &*config), ("--source", &source), ("--reference", &target)];
    pleach(&["tune", "--system", "best"], &tuning)?;
    fs::write(&config, with_best(&fs::read_to_string(&config)?)?)?;
    pleach(&["pack"], &[("--config", &config), ("--out", &packed)])?;

    let [source, target] = part("test");
    fs::copy(source, held_out)?;
    Ok(fs::write(references, plain_text(&fs::read_to_string(target)?))?)
}

fn index(credit: &[String]) -> String {
    let list = |direction: &Direction| {
        let entry = |(name, file)| format!(r#"{{"name": "{name}", "url": "ready/{file}"}}"#);
        format!(r#""{}": [{}]"#, direction.field, direction.files().map(entry).join(", "))
    };
    let lists: Vec<String> = DIRECTIONS.iter().map(list).collect();
    format!("{{\"credit\": {credit:?}, {}}}\n", lists.join(", "))
}

fn work() -> PathBuf {
    target().join("ready")
}

fn made() -> PathBuf {
    work().join("site")
}

fn atis(language: &str) -> PathBuf {
    work().join(format!("ud/atis-{language}"))
}

fn licence(language: &str) -> String {
    format!("LICENSE-{language}.txt")
}

/// The config with `best` as its default system.
fn with_best(config: &str) -> Result<String> {
    let is_system = |line: &str| line.starts_with("system = ");
    ensure!(config.lines().any(is_system), "the trained config names no system");
    let lines = config.lines().map(|line| if is_system(line) { "system = \"best\"" } else { line });
    Ok(lines.flat_map(|line| [line, "\n"]).collect())
}

/// The words of a treebank, a sentence a line.
fn plain_text(conllu: &str) -> String {
    fn form(row: &str) -> Option<&str> {
        let mut columns = row.split('\t');
        columns.next()?.parse::<usize>().ok().and(columns.next())
    }
    let line = |rows: &str| rows.lines().filter_map(form).collect::<Vec<_>>().join(" ") + "\n";
    conllu.trim().split("\n\n").map(line).collect()
}
