//! `cargo xtask bench`: Pleach's speed and memory, side by side with its peers.

mod browser;
mod decoding;
mod loading;
mod parsing;
mod process;
mod queries;
mod report;
mod scale;
#[path = "../../../src/experiment/report/scatter.rs"]
#[expect(dead_code, reason = "only the experiment's report has plots of rows")]
mod scatter;
mod setup;
mod systems;
mod training;

use std::fs;

use anyhow::{Result, bail};
use setup::Bench;

/// Measures something, and returns its section of the report in Markdown.
type Part = fn(&Bench) -> Result<String>;

const PARTS: [(&str, Part); 10] = [
    ("decoding", decoding::measure),
    ("chart", decoding::measure_chart),
    ("queries", queries::measure),
    ("loading", loading::measure),
    ("training", training::measure),
    ("parsing", parsing::measure),
    ("systems", systems::compare),
    ("threads", systems::threads),
    ("scale", scale::measure),
    ("browser", browser::measure),
];

/// Runs the parts that `words` name, or every part. A part that fails does not stop the rest.
pub fn run(words: &[&str]) -> Result<()> {
    let (flags, names): (Vec<&str>, Vec<&str>) = words.iter().partition(|w| w.starts_with("--"));
    let known = PARTS.map(|(name, _)| name);
    let is_known = |word: &&&str| known.contains(word) || ["--docs", "--quick"].contains(word);
    if let Some(word) = words.iter().find(|word| !is_known(word)) {
        bail!("bench does not know `{word}`; give --docs, --quick, or any of {}", known.join(", "));
    }
    let bench = Bench::new(if flags.contains(&"--quick") { "quick" } else { "release" })?;
    let mut sections = vec![("hardware", report::hardware(&bench)?)];
    let mut failed = Vec::new();
    for (name, measure) in PARTS.into_iter().filter(|p| names.is_empty() || names.contains(&p.0)) {
        println!("\n## {name}\n");
        match measure(&bench) {
            Ok(section) => {
                print!("{section}");
                sections.push((name, section));
            }
            Err(error) => {
                eprintln!("{name} failed: {error:#}");
                failed.push(name);
            }
        }
    }
    let whole = sections.iter().map(|(name, text)| format!("## {name}\n\n{text}\n"));
    fs::write(bench.folder.join("report.md"), whole.collect::<String>())?;
    eprintln!("\nThe report and the plot are in {}", bench.folder.display());
    if flags.contains(&"--docs") {
        report::update_manual(&bench, &sections)?;
    }
    if failed.is_empty() { Ok(()) } else { bail!("these parts failed: {}", failed.join(", ")) }
}
