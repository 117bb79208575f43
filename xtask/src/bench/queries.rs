//! Language-model queries and memory, beside KenLM's probing model.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::process::{Server, finish, in_turns, number_after};
use super::report::{Table, beside};
use super::setup::{self, Bench, CZECH, peers, plain_text};

/// A text is repeated until it has about this many words.
const QUERIES: usize = 4_000_000;

pub fn measure(bench: &Bench) -> Result<String> {
    let folder = bench.data.join(CZECH.folder);
    let (arpa, program) = (folder.join("lm.arpa.gz"), build(bench)?);
    let [packed, binary] = ["lm.pleach", "lm.binary"].map(|name| bench.scratch.join(name));
    finish(
        bench
            .pleach("pack")
            .args(["--phrase-table", "/dev/null", "--lm"])
            .arg(&arpa)
            .arg("--out")
            .arg(&packed),
    )?;
    let kenlm = peers(["KENLM_BUILD_BINARY", "KENLM_BENCHMARK"]);
    if let Ok([build_binary, _]) = &kenlm {
        finish(Command::new(build_binary).arg("probing").args([&arpa, &binary]))?;
    }

    let held_out =
        plain_text(&folder.join("dev.en.conllu"))? + &plain_text(&folder.join("test.en.conllu"))?;
    let seen = plain_text(&folder.join("extra.en.gz"))?;
    let reverse = |line: &str| line.split(' ').rev().collect::<Vec<_>>().join(" ") + "\n";
    let backwards = seen.lines().map(reverse).collect();
    let mut table = Table::new("measure | Pleach | KenLM | ratio");
    let mut memory = (0.0, None);
    let texts = [
        ("held-out text", held_out),
        ("training text", seen),
        ("training text backwards", backwards),
    ];
    for (name, text) in texts {
        let words = text.split_ascii_whitespace().count() + text.lines().count();
        let repeats = QUERIES.div_ceil(words);
        let path = bench.scratch.join("queries.txt");
        fs::write(&path, text)?;
        let mut server = Server::start(Command::new(&program).args([&packed, &path]), "1\n")?;
        let log10: f64 = server.ask("1\n", 1)?.output.trim().parse()?;
        let mut contestants = vec![None];
        if let Ok([_, benchmark]) = &kenlm {
            contestants.push(Some(Peer::new(benchmark, &binary, &path, repeats, log10)?));
        }
        let times = in_turns(&mut contestants, |contestant| match contestant {
            None => Ok(server.ask(&format!("{repeats}\n"), 1)?.cpu),
            Some(peer) => {
                let report = finish(&mut peer.query()?)?.output;
                memory.1 = Some(number_after(&report, "RSSMax:")? / 1024.0 / 1024.0);
                number_after(&report, "CPU_excluding_load:")
            }
        })?;
        let each = |seconds: &f64| 1e9 * seconds / (words * repeats) as f64;
        table.row(format!(
            "ns a query, {name} | {}",
            beside(each(&times[0]), times.get(1).map(each))
        ));
        // Our benchmark holds its text in memory and KenLM's does not, so memory is compared on the
        // first text, which is short.
        if memory.0 == 0.0 {
            memory.0 = server.peak_memory()?;
        }
    }
    table.row(format!("peak MiB | {}", beside(memory.0, memory.1)));
    Ok(table.to_string() + &kenlm.err().unwrap_or_default())
}

/// `kenlm_benchmark`, with a text that is converted to KenLM's word numbers.
struct Peer<'a> {
    program: &'a Path,
    model: &'a Path,
    numbers: PathBuf,
}

impl<'a> Peer<'a> {
    /// Fails unless KenLM too gives the text the probability `log10`.
    fn new(
        program: &'a Path,
        model: &'a Path,
        text: &Path,
        repeats: usize,
        log10: f64,
    ) -> Result<Self> {
        let peer = Self { program, model, numbers: text.with_extension("numbers") };
        let mut convert = Command::new(program);
        convert.arg("vocab").arg(model).stdin(File::open(text)?);
        finish(convert.stdout(File::create(&peer.numbers)?))?;
        let messages = peer.query()?.output()?.stderr;
        let theirs = number_after(&String::from_utf8_lossy(&messages), "Probability sum is")?;
        ensure!((theirs / log10 - 1.0).abs() < 1e-4, "KenLM's total is {theirs}, and ours {log10}");
        fs::write(&peer.numbers, fs::read(&peer.numbers)?.repeat(repeats))?;
        Ok(peer)
    }

    fn query(&self) -> Result<Command> {
        let mut command = Command::new(self.program);
        command.arg("query").arg(self.model).stdin(File::open(&self.numbers)?);
        Ok(command)
    }
}

/// Builds `benches/queries.rs`, and returns the program.
fn build(bench: &Bench) -> Result<PathBuf> {
    let mut build = setup::build(bench.profile);
    let messages = finish(build.args(["--bench", "queries", "--message-format=json"]))?.output;
    let paths =
        messages.split("\"executable\":\"").skip(1).filter_map(|rest| rest.split('"').next());
    let mut ours = paths.filter(|path| path.contains("/deps/queries-"));
    ours.next().map(PathBuf::from).context("Cargo built no benchmark")
}
