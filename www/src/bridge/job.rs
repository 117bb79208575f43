//! One long request, such as training, in a worker of its own.

use std::cell::Cell;
use std::rc::Rc;

use pleach::{Error, Result};
use pleach_watch::{FileHandle, Progress, Request};
use web_sys::Blob;
use yew::Callback;

use super::{Bridge, Report};

/// The decoder's worker stays free during a job, and keeps its model when a job is cancelled.
/// Clones of a job are the same job.
#[derive(Clone)]
pub struct Job {
    bridge: Bridge,
    is_cancelled: Rc<Cell<bool>>,
}

impl Job {
    pub fn new(on_progress: Callback<Progress>) -> Self {
        let on_report = Callback::from(move |report| {
            if let Report::Progress(progress) = report {
                on_progress.emit(progress);
            }
        });
        Self { bridge: Bridge::new("job", on_report), is_cancelled: Rc::default() }
    }

    /// Lets the job read a file.
    pub fn share(&self, file: &FileHandle, blob: Blob) {
        self.bridge.share(file, blob);
    }

    /// Starts the worker, waits for the response, and ends the worker to free its memory.
    pub async fn run<R: Request>(&self, request: &R) -> Result<R::Response> {
        self.check()?;
        let response = self.bridge.response(request).await;
        self.bridge.stop(&cancelled());
        response
    }

    pub fn cancel(&self) {
        self.is_cancelled.set(true);
        self.bridge.stop(&cancelled());
    }

    pub fn is_cancelled(&self) -> bool {
        self.is_cancelled.get()
    }

    /// Fails once the job is cancelled.
    pub fn check(&self) -> Result<()> {
        if self.is_cancelled() { Err(cancelled()) } else { Ok(()) }
    }
}

fn cancelled() -> Error {
    Error::new("the job was cancelled", "start it again")
}
