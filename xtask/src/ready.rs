//! The site's ready model: Turkish to English, trained and tuned on Atis.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Result, ensure};

use crate::browser::build_program;
use crate::folders::{clear, target};
use crate::shell::run;

/// Each file's name in the page, and its name in the site's `ready` folder.
const FILES: [(&str, &str); 4] = [
    ("model.pleach", "model.pleach.gz"),
    ("credit.txt", "credit.txt"),
    ("references.txt", "references.txt"),
    ("held-out", "held-out.conllu"),
];
const TERMS: &str = "The model is derived from these treebanks, and has their licence: \
                     https://creativecommons.org/licenses/by-sa/4.0/";

/// Adds the model to a built site, if `PLEACH_DATA` has Atis. It never downloads.
pub fn add(site: &Path) -> Result<()> {
    let has_atis = |data: &PathBuf| ["tr", "en"].iter().all(|side| atis(data, side).is_dir());
    if env::var_os("PLEACH_DATA").map(PathBuf::from).filter(has_atis).is_none() {
        eprintln!("The site gets no ready model: PLEACH_DATA names no folder that has Atis");
        return Ok(());
    }
    let program = env::var_os("PLEACH_BIN").map_or_else(build_program, |path| Ok(path.into()))?;
    let (work, ready) = (target().join("ready"), site.join("ready"));
    clear(&work)?;
    clear(&ready)?;
    let pleach = |words: &[&str], paths: &[(&str, &Path)]| {
        let mut command = Command::new(&program);
        command.args(words);
        for (flag, path) in paths {
            command.arg(flag).arg(path);
        }
        run(&mut command)
    };
    let part =
        |side: &str, part: &str| atis(&work, side).join(format!("{side}_atis-ud-{part}.conllu"));
    let config = work.join("pleach.toml");

    // `pleach data` copies the treebanks, checks their checksums, and writes their credit.
    pleach(&["data", "atis"], &[("--out", &work)])?;
    let (source, translations) = (part("tr", "train"), part("en", "train"));
    pleach(&["train"], &[("--source", &source), ("--target", &translations), ("--out", &work)])?;
    let (source, references) = (part("tr", "dev"), part("en", "dev"));
    let tuning = [("--config", &*config), ("--source", &source), ("--reference", &references)];
    pleach(&["tune", "--system", "best"], &tuning)?;
    fs::write(&config, with_best(&fs::read_to_string(&config)?)?)?;
    pleach(&["pack"], &[("--config", &config), ("--out", &ready.join(FILES[0].1))])?;

    let mut credit = Vec::new();
    for side in ["tr", "en"] {
        credit.push(fs::read_to_string(atis(&work, side).join("CREDIT.txt"))?.trim().to_owned());
        fs::copy(atis(&work, side).join("LICENSE.txt"), ready.join(format!("LICENSE-{side}.txt")))?;
    }
    credit.push(TERMS.to_owned());
    fs::write(ready.join(FILES[1].1), credit.join("\n") + "\n")?;
    fs::write(ready.join(FILES[2].1), plain_text(&fs::read_to_string(part("en", "test"))?))?;
    fs::copy(part("tr", "test"), ready.join(FILES[3].1))?;
    let files = FILES.map(|(name, file)| format!(r#"{{"name": "{name}", "url": "ready/{file}"}}"#));
    let index = format!("{{\"credit\": {credit:?}, \"files\": [{}]}}\n", files.join(", "));
    Ok(fs::write(site.join("ready.json"), index)?)
}

fn atis(data: &Path, language: &str) -> PathBuf {
    data.join(format!("ud/atis-{language}"))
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
