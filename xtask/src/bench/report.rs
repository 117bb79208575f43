//! Markdown for the figures, and their places in the manual.

use std::process::Command;
use std::{fmt, fs, thread};

use anyhow::{Context, Result};

use super::process::{finish, number_after};
use super::setup::{Bench, read};
use crate::folders::root;

pub const PLOT: &str = "score-against-time.svg";
const MANUAL: &str = "docs/speed.md";

/// A Markdown table. Each row is given as one string, with `|` between its cells.
pub struct Table(Vec<String>);

impl Table {
    pub fn new(headings: &str) -> Self {
        let rule = vec!["---"; headings.split('|').count()].join(" | ");
        Self(vec![headings.to_owned(), rule])
    }

    pub fn row(&mut self, cells: String) {
        self.0.push(cells);
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|row| writeln!(f, "| {row} |"))
    }
}

/// Three significant digits.
pub fn figure(value: f64) -> String {
    let decimals = (2.0 - value.abs().log10().floor()).clamp(0.0, 5.0) as usize;
    format!("{value:.decimals$}")
}

/// Cells for our figure, the peer's, and the ratio of ours to the peer's.
pub fn beside(ours: f64, theirs: Option<f64>) -> String {
    let peer = |theirs: f64| format!("{} | **{:.2}**", figure(theirs), ours / theirs);
    format!("{} | {}", figure(ours), theirs.map_or("|".to_owned(), peer))
}

pub fn hardware(bench: &Bench) -> Result<String> {
    let processors = fs::read_to_string("/proc/cpuinfo")?;
    let line = processors.lines().find(|line| line.starts_with("model name"));
    let processor = line.and_then(|line| line.split_once(": ")).map_or("unnamed", |(_, name)| name);
    let memory =
        number_after(&fs::read_to_string("/proc/meminfo")?, "MemTotal:")? / 1024.0 / 1024.0;
    let compiler = finish(Command::new("rustc").arg("--version"))?.output;
    Ok(format!(
        "Measured on {} cores ({processor}) with {memory:.0} GiB, under Linux, with Rust {} and the \
         `{}` profile.\n",
        thread::available_parallelism()?,
        compiler.split(' ').nth(1).unwrap_or_default(),
        bench.profile
    ))
}

/// Puts each section between its `<!-- bench NAME -->` and the next `<!-- end -->`.
pub fn update_manual(bench: &Bench, sections: &[(&str, String)]) -> Result<()> {
    let path = root().join(MANUAL);
    let mut manual = read(&path)?;
    for (name, section) in sections {
        let marker = format!("<!-- bench {name} -->\n");
        let missing = || format!("{MANUAL} has no place for `{name}`");
        let start = manual.find(&marker).with_context(missing)? + marker.len();
        let length = manual[start..].find("<!-- end -->").with_context(missing)?;
        manual.replace_range(start..start + length, &format!("\n{section}\n"));
        if *name == "decoding" {
            fs::copy(bench.folder.join(PLOT), path.with_file_name(PLOT))?;
        }
    }
    Ok(fs::write(path, manual)?)
}
