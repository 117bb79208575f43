//! What training borrows from its caller: threads, and a listener for progress.

use std::sync::atomic::{AtomicUsize, Ordering};

use serde::{Deserialize, Serialize};

/// Work that depends on no other work of its batch.
pub type Job<'a> = Box<dyn FnOnce() + Send + 'a>;

/// The command line, or the page's worker. Results do not depend on how the executor runs the jobs.
pub trait Executor: Sync {
    /// Runs every job, in any order or side by side. A job may call `run` again.
    fn run(&self, jobs: Vec<Job<'_>>) {
        jobs.into_iter().for_each(|job| job());
    }

    /// Reports that `done` of a stage's `total` steps are over.
    fn progress(&self, _stage: TrainingStage, _done: usize, _total: usize) {}
}

/// A function is an executor that receives progress, and runs jobs one after another.
impl<F: Fn(TrainingStage, usize, usize) + Sync> Executor for F {
    fn progress(&self, stage: TrainingStage, done: usize, total: usize) {
        self(stage, done, total);
    }
}

/// Runs jobs one after another, and reports no progress.
pub struct Sequential;

impl Executor for Sequential {}

/// A part of training that reports its own progress.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum TrainingStage {
    Alignment,
    PhraseTable,
    ReorderingTable,
    LanguageModel,
    Offsets,
    PairOrder,
    WordChoice,
    Classes,
    DependencyLm,
}

impl TrainingStage {
    /// Words for a progress bar.
    pub fn name(self) -> &'static str {
        match self {
            Self::Alignment => "word alignment",
            Self::PhraseTable => "phrase table",
            Self::ReorderingTable => "reordering table",
            Self::LanguageModel => "language model",
            Self::Offsets => "offsets and labels",
            Self::PairOrder => "pair order",
            Self::WordChoice => "word choice",
            Self::Classes => "word classes",
            Self::DependencyLm => "dependency language models",
        }
    }
}

/// `work` on each input, as jobs; the results are in the order of the inputs.
pub(super) fn map<I: Sync, T: Send>(
    executor: &dyn Executor,
    inputs: &[I],
    work: impl Fn(&I) -> T + Sync,
) -> Vec<T> {
    let mut results: Vec<Option<T>> = inputs.iter().map(|_| None).collect();
    let work = &work;
    let slots = results.iter_mut().zip(inputs);
    executor.run(
        slots.map(|(slot, input)| Box::new(move || *slot = Some(work(input))) as Job).collect(),
    );
    results.into_iter().map(|result| result.expect("a host runs every job")).collect()
}

/// Counts a stage's steps, from any thread, and reports each hundredth of the total.
pub(super) struct ProgressMeter<'a> {
    executor: &'a dyn Executor,
    stage: TrainingStage,
    done: AtomicUsize,
    total: usize,
}

impl<'a> ProgressMeter<'a> {
    pub fn new(executor: &'a dyn Executor, stage: TrainingStage, total: usize) -> Self {
        executor.progress(stage, 0, total);
        Self { executor, stage, done: AtomicUsize::new(0), total }
    }

    pub fn advance(&self, steps: usize) {
        let done = self.done.fetch_add(steps, Ordering::Relaxed) + steps;
        let hundredth = self.total.div_ceil(100).max(1);
        if done == self.total || done / hundredth != (done - steps) / hundredth {
            self.executor.progress(self.stage, done, self.total);
        }
    }
}
