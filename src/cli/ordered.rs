//! Works on a stream in parallel, and hands on the results in the stream's order.

use std::collections::VecDeque;
use std::sync::{Condvar, Mutex, PoisonError, mpsc};
use std::thread::{self, Builder};

use pleach::Error;

use super::report::Outcome;

/// Items that each thread may be ahead of the output. The limit bounds memory, and is high enough
/// that one long sentence does not leave the other threads idle.
const LEAD: usize = 64;

/// The items that are read and not yet emitted.
struct Window<Done> {
    first: usize,
    results: VecDeque<Option<Done>>,
    /// Set by the first worker that ends, for whatever reason.
    is_closed: bool,
}

/// Closes the window even if a worker panics, so that the reader never waits for ever.
struct Closer<'a, Done>(&'a Mutex<Window<Done>>, &'a Condvar);

impl<Done> Drop for Closer<'_, Done> {
    fn drop(&mut self) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).is_closed = true;
        self.1.notify_one();
    }
}

/// Calls `emit` with the `work` of each item, as soon as all earlier items are emitted. Each thread
/// has its own scratch space. The first failure of `emit` stops the work.
pub fn map<Item: Send, Done: Send, Scratch: Default>(
    items: impl Iterator<Item = Item>,
    threads: usize,
    work: impl Fn(Item, &mut Scratch) -> Done + Sync,
    emit: impl FnMut(Done) -> Outcome + Send,
) -> Outcome {
    if threads <= 1 {
        let mut scratch = Scratch::default();
        return items.map(|item| work(item, &mut scratch)).try_for_each(emit);
    }
    // Waking a thread costs a tenth of a short sentence. So the workers write for themselves, and
    // the reader sleeps until half of the window is free.
    let (full, half) = (LEAD * threads, LEAD * threads / 2);
    let window = Mutex::new(Window { first: 0, results: VecDeque::new(), is_closed: false });
    let lock = || window.lock().unwrap_or_else(PoisonError::into_inner);
    let (emit, has_room) = (Mutex::new(emit), Condvar::new());
    let (jobs, waiting) = mpsc::channel::<(usize, Item)>();
    let waiting = Mutex::new(waiting);
    let next_job = || waiting.lock().ok()?.recv().ok();
    let worker = || -> Outcome {
        let (mut scratch, _closer) = (Scratch::default(), Closer(&window, &has_room));
        while let Some((number, item)) = next_job() {
            let done = work(item, &mut scratch);
            let mut window = lock();
            let place = number - window.first;
            window.results[place] = Some(done);
            while let Some(done) = window.results.front_mut().and_then(Option::take) {
                // A failure leaves a gap at the front, so nothing more is emitted.
                emit.lock().unwrap_or_else(PoisonError::into_inner)(done)?;
                window.results.pop_front();
                window.first += 1;
            }
            if window.results.len() <= half {
                has_room.notify_one();
            }
        }
        Ok(())
    };
    thread::scope(|scope| {
        // The sender moves in here, so that every return drops it and the workers stop.
        let jobs = jobs;
        let refused = |error| Error::new(format!("a thread cannot start: {error}"), "use fewer");
        let workers = (0..threads).map(|_| Builder::new().spawn_scoped(scope, worker));
        let workers: Vec<_> = workers.collect::<Result<_, _>>().map_err(refused)?;
        for job in items.enumerate() {
            let is_full =
                |window: &mut Window<Done>| window.results.len() >= full && !window.is_closed;
            let mut window =
                has_room.wait_while(lock(), is_full).unwrap_or_else(PoisonError::into_inner);
            window.results.push_back(None);
            if window.is_closed || jobs.send(job).is_err() {
                break;
            }
        }
        drop(jobs);
        let join = |worker: thread::ScopedJoinHandle<Outcome>| {
            worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        };
        workers.into_iter().try_for_each(join)
    })
}
