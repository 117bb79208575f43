//! Threads and progress bars for training.

use std::sync::{Mutex, PoisonError};

use indicatif::{MultiProgress, ProgressBar};
use pleach::train::{Executor, Job, TrainedFile};
use pleach::{Error, Result};
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::report;

/// A thread pool, with a progress bar for each stage of training.
pub struct Workers {
    pool: ThreadPool,
    display: MultiProgress,
    bars: Mutex<Vec<(TrainedFile, ProgressBar)>>,
}

impl Workers {
    /// 0 takes a thread for each core.
    pub fn new(threads: usize) -> Result<Self> {
        /// Training never has more jobs at once.
        const USEFUL_THREADS: usize = pleach::limits::SAMPLERS;
        let builder = ThreadPoolBuilder::new().num_threads(threads.min(USEFUL_THREADS));
        let pool = builder.build().map_err(|error| {
            Error::new(format!("the threads cannot be started: {error}"), "lower --threads")
        })?;
        Ok(Self { pool, display: MultiProgress::new(), bars: Mutex::default() })
    }
}

impl Executor for Workers {
    fn run(&self, jobs: Vec<Job<'_>>) {
        self.pool.scope_fifo(|scope| jobs.into_iter().for_each(|job| scope.spawn_fifo(|_| job())));
    }

    fn progress(&self, file: TrainedFile, done: usize, total: usize) {
        let mut bars = self.bars.lock().unwrap_or_else(PoisonError::into_inner);
        let index = bars.iter().position(|bar| bar.0 == file).unwrap_or_else(|| {
            let bar = report::progress_bar("{msg:18} {wide_bar} {percent:>3}%");
            bars.push((file, self.display.add(bar).with_message(file.name())));
            bars.len() - 1
        });
        bars[index].1.set_length(total as u64);
        bars[index].1.set_position(done as u64);
    }
}
