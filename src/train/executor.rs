//! What training borrows from its caller: threads, and a listener for progress.

use std::sync::atomic::{AtomicUsize, Ordering};

use super::TrainedFile;

/// Work that depends on no other work of its batch.
pub type Job<'a> = Box<dyn FnOnce() + Send + 'a>;

/// The command line, or the page's worker. Results do not depend on how the executor runs the jobs.
pub trait Executor: Sync {
    /// Runs every job, in any order or side by side. A job may call `run` again.
    fn run(&self, jobs: Vec<Job<'_>>) {
        jobs.into_iter().for_each(|job| job());
    }

    /// Reports that `done` of the `total` steps towards a file are over.
    fn progress(&self, _file: TrainedFile, _done: usize, _total: usize) {}
}

/// A function is an executor that receives progress, and runs jobs one after another.
impl<F: Fn(TrainedFile, usize, usize) + Sync> Executor for F {
    fn progress(&self, file: TrainedFile, done: usize, total: usize) {
        self(file, done, total);
    }
}

/// Runs jobs one after another, and reports no progress.
pub struct Sequential;

impl Executor for Sequential {}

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

/// Counts the steps towards a file, from any thread, and reports each hundredth of the total.
pub(super) struct ProgressMeter<'a> {
    executor: &'a dyn Executor,
    file: TrainedFile,
    done: AtomicUsize,
    total: usize,
}

impl<'a> ProgressMeter<'a> {
    pub fn new(executor: &'a dyn Executor, file: TrainedFile, total: usize) -> Self {
        executor.progress(file, 0, total);
        Self { executor, file, done: AtomicUsize::new(0), total }
    }

    pub fn advance(&self, steps: usize) {
        let done = self.done.fetch_add(steps, Ordering::Relaxed) + steps;
        let hundredth = self.total.div_ceil(100).max(1);
        if done == self.total || done / hundredth != (done - steps) / hundredth {
            self.executor.progress(self.file, done, self.total);
        }
    }
}
