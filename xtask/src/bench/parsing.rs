//! The tagger and parser on Atis Turkish, beside UDPipe 1's.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::process::{Server, finish, in_turns};
use super::report::{Table, beside};
use super::setup::{Bench, TURKISH, peers, read};
use crate::folders::root;

/// The test set is parsed so many times over in each timing.
const COPIES: usize = 3;

/// Each measure of accuracy, and the columns of CoNLL-U that a word must have right.
const ACCURACIES: [(&str, &[usize]); 5] =
    [("UAS", &[6]), ("LAS", &[6, 7]), ("tags", &[3]), ("morphology", &[5]), ("lemmas", &[2])];

/// A trained parser.
struct Contestant {
    name: &'static str,
    training_seconds: f64,
    model: PathBuf,
    /// Reads a sentence a line, and prints CoNLL-U.
    command: Command,
}

pub fn measure(bench: &Bench) -> Result<String> {
    let treebank = |set: &str| bench.data.join(TURKISH.treebanks[0].replace("train", set));
    let python = peers(["UDPIPE_PYTHON"]);
    let mut contestants = vec![train_ours(bench)?];
    if let Ok([python]) = &python {
        contestants.push(train_udpipe(bench, python, &treebank("train"))?);
    }
    let (dev, test) = (Treebank::read(&treebank("dev"))?, Treebank::read(&treebank("test"))?);

    let mut accuracy = Table::new("parser | set | UAS | LAS | tags | morphology | lemmas");
    for contestant in &mut contestants {
        for (set, gold) in [("development", &dev), ("test", &test)] {
            let parsed = Treebank::new(&contestant.parse(gold, 1)?.0);
            accuracy.row(format!("{} | {set} | {}", contestant.name, parsed.accuracy(gold)?));
        }
    }

    let seconds = in_turns(&mut contestants, |contestant| Ok(contestant.parse(&test, COPIES)?.1))?;
    let words = (COPIES * test.words().count()) as f64;
    let mut costs = Table::new("measure | Pleach | UDPipe 1 | ratio");
    let mut row = |name: &str, figures: Vec<f64>| {
        costs.row(format!("{name} | {}", beside(figures[0], figures.get(1).copied())));
    };
    row("CPU seconds to train", contestants.iter().map(|each| each.training_seconds).collect());
    row("words a CPU second", seconds.iter().map(|seconds| words / seconds).collect());
    let megabytes = |each: &Contestant| Ok(fs::metadata(&each.model)?.len() as f64 / 1e6);
    row("the model's file, MB", contestants.iter().map(megabytes).collect::<Result<_>>()?);
    Ok(format!("{accuracy}\n{costs}{}", python.err().unwrap_or_default()))
}

/// No command trains the parser alone, so its time is what it adds to `pleach train`.
fn train_ours(bench: &Bench) -> Result<Contestant> {
    let out = bench.scratch.join("parser");
    let [source, target] = TURKISH.treebanks.map(|path| bench.data.join(path));
    let seconds = |flags: &[&str]| -> Result<f64> {
        let mut train = bench.pleach("train");
        train.arg("--source").arg(&source).arg("--target").arg(&target).arg("--out").arg(&out);
        Ok(finish(train.args(["--threads", "1"]).args(flags))?.cpu)
    };
    let (without, with) = (seconds(&["--no-parser"])?, seconds(&[])?);
    let mut command = bench.pleach("parse");
    command.arg("--config").arg(out.join("pleach.toml")).args(["--threads", "1"]);
    let model = out.join("parser.gz");
    Ok(Contestant { name: "Pleach", training_seconds: with - without, model, command })
}

/// UDPipe trains for ten minutes or more, so its model and its time are kept for later runs.
fn train_udpipe(bench: &Bench, python: &Path, treebank: &Path) -> Result<Contestant> {
    let udpipe = |task: &str| {
        let mut command = Command::new(python);
        command.arg(root().join("xtask/src/bench/udpipe.py")).arg(task);
        command
    };
    let [model, time] = ["atis.udpipe", "atis.seconds"].map(|name| bench.folder.join(name));
    if !model.exists() || !time.exists() {
        eprintln!("Training UDPipe, once, into {}", model.display());
        fs::write(&time, finish(udpipe("train").arg(treebank).arg(&model))?.output)?;
    }
    let training_seconds = read(&time)?.trim().parse();
    let training_seconds = training_seconds.with_context(|| format!("delete {time:?}"))?;
    let mut command = udpipe("parse");
    command.arg(&model);
    Ok(Contestant { name: "UDPipe 1", training_seconds, model, command })
}

impl Contestant {
    /// The CoNLL-U that a new process makes of a treebank's words, and its CPU seconds after loading.
    fn parse(&mut self, treebank: &Treebank, copies: usize) -> Result<(String, f64)> {
        let mut server = Server::start(&mut self.command, "a\n")?;
        // A sentence is a comment, a line for each word, and a blank line. So is the greeting.
        server.ask("", 2)?;
        let lines = treebank.words().count() + 2 * treebank.0.len();
        let run = server.ask(&treebank.text().repeat(copies), lines * copies)?;
        Ok((run.output, run.cpu))
    }
}

/// A word's columns in CoNLL-U.
type Word = Vec<String>;

struct Treebank(Vec<Vec<Word>>);

impl Treebank {
    fn read(path: &Path) -> Result<Self> {
        Ok(Self::new(&read(path)?))
    }

    fn new(conllu: &str) -> Self {
        let word = |line: &str| line.split('\t').map(str::to_owned).collect::<Word>();
        let is_word = |word: &Word| word.len() == 10 && word[0].parse::<usize>().is_ok();
        let sentence = |block: &str| block.lines().map(word).filter(is_word).collect();
        Self(conllu.trim_end().split("\n\n").map(sentence).collect())
    }

    fn words(&self) -> impl Iterator<Item = &Word> {
        self.0.iter().flatten()
    }

    /// The forms, a sentence a line.
    fn text(&self) -> String {
        let form = |word: &Word| word[1].replace(' ', "_");
        self.0
            .iter()
            .map(|words| words.iter().map(form).collect::<Vec<_>>().join(" ") + "\n")
            .collect()
    }

    /// A cell for each of [`ACCURACIES`]: the percentage of the words that agree with `gold`.
    fn accuracy(&self, gold: &Self) -> Result<String> {
        ensure!(self.text() == gold.text(), "the parser's words are not the treebank's");
        let percentage = |(_, columns): (&str, &[usize])| {
            let agree =
                |(own, gold): &(&Word, &Word)| columns.iter().all(|&at| own[at] == gold[at]);
            let right = self.words().zip(gold.words()).filter(agree).count();
            format!("{:.2}", 100.0 * right as f64 / gold.words().count() as f64)
        };
        Ok(ACCURACIES.map(percentage).join(" | "))
    }
}
