//! What an experiment found.

use super::{Licensing, SystemSpec};
use crate::eval::{BleuCounts, Counts, Evaluation, References, paired_bootstrap};
use crate::order::OracleSummary;
use crate::train::tuning::Tuned;

/// One system, tuned with one seed, on the test set.
pub struct SeedRun {
    pub tuned: Tuned,
    pub outputs: Vec<String>,
    pub evaluation: Evaluation,
}

pub struct SystemResult {
    pub row: &'static SystemSpec,
    /// One for each seed; there is at least one.
    pub runs: Vec<SeedRun>,
    pub difference: Option<BleuGain>,
}

/// A system's mean BLEU less its baseline's, with the paired bootstrap's p-value.
#[derive(Clone, Copy, Debug)]
pub struct BleuGain {
    pub baseline: &'static str,
    pub bleu: f64,
    pub p: f64,
}

pub struct ExperimentResults {
    pub rows: Vec<SystemResult>,
    pub sources: Vec<String>,
    pub references: References,
    pub licensing: Option<Licensing>,
    /// The reordering oracles on every fifth parsed training pair.
    pub oracles: Option<OracleSummary>,
}

impl ExperimentResults {
    /// Adds a system's runs, and tests the system against its baseline if the baseline came
    /// earlier.
    pub fn push(&mut self, row: &'static SystemSpec, runs: Vec<SeedRun>) {
        let mut result = SystemResult { row, runs, difference: None };
        let baseline = row.baseline.and_then(|system| self.find(system.name()));
        result.difference = baseline.map(|baseline| BleuGain {
            baseline: baseline.row.name,
            bleu: result.bleu() - baseline.bleu(),
            p: paired_bootstrap(&result.counts(), &baseline.counts(), 1),
        });
        self.rows.push(result);
    }

    pub fn find(&self, name: &str) -> Option<&SystemResult> {
        self.rows.iter().find(|result| result.row.name == name)
    }

    /// The oracles' figures, with a note on the method.
    pub fn oracles(&self) -> Option<(&OracleSummary, String)> {
        let method =
            "On each fifth parsed training pair, whose links the pre-ordering models did not see.";
        self.oracles.as_ref().map(|summary| (summary, format!("{method} {}", summary.verdict())))
    }

    /// How the figures were got, in a sentence.
    pub fn method(&self) -> String {
        let seeds = match self.rows.first().map_or(0, |result| result.runs.len()) {
            1 => "one tuning seed".to_owned(),
            count => format!("the mean of {count} tuning seeds, ± their standard deviation"),
        };
        format!(
            "Lower-case BLEU and chrF on {} test sentences; {seeds}. p is by paired bootstrap.",
            self.sources.len()
        )
    }
}

impl SeedRun {
    pub fn bleu(&self) -> f64 {
        self.evaluation.total_bleu().score()
    }
}

impl SystemResult {
    pub fn mean(&self, figure: impl Fn(&SeedRun) -> f64) -> f64 {
        self.runs.iter().map(figure).sum::<f64>() / self.runs.len() as f64
    }

    pub fn bleu(&self) -> f64 {
        self.mean(SeedRun::bleu)
    }

    /// The sample standard deviation of BLEU over the seeds, if there are several.
    pub fn deviation(&self) -> Option<f64> {
        let (mean, count) = (self.bleu(), self.runs.len() as f64);
        let variance = self.mean(|run| (run.bleu() - mean) * (run.bleu() - mean));
        (count > 1.0).then(|| (variance * count / (count - 1.0)).sqrt())
    }

    fn counts(&self) -> Vec<&[BleuCounts]> {
        self.runs.iter().map(|run| &run.evaluation.bleu[..]).collect()
    }
}
