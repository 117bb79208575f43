//! The page's end of the line to a worker.
//!
//! A [`Bridge`] sends requests, and gives each response to whoever asked. The worker responds in
//! order, so a queue of handlers is all the bookkeeping that this needs.
//!
//! A busy worker reads no messages, so the only way to cancel a search is to end the worker. That
//! is why the bridge is ours and not `yew-agent`'s, which cannot end one. The bridge keeps what a
//! new worker needs to take over: the user's files, and the last setup that gave a run. The next
//! request starts a new worker and brings it up to date, and callers see only a delay.

mod connection;
mod job;

use std::cell::RefCell;
use std::collections::{HashMap, VecDeque};
use std::rc::Rc;

use pleach::{Error, Result};
use pleach_watch::{FileHandle, Open, Opened, Overview, Progress, Request, RunSetup};
use wasm_bindgen::JsValue;
use web_sys::Blob;
use yew::Callback;
use yew::platform::pinned::oneshot;

use crate::wire::{FromWorker, ToWorker, decode_response, encode};
use connection::Connection;
pub use job::Job;

/// What a bridge tells its owner, apart from responses.
pub enum Report {
    Progress(Progress),
    /// Whether any request awaits its response.
    Busy(bool),
    Crash(Error),
}

/// Takes one encoded response to whoever asked for it.
type Handler = Box<dyn FnOnce(Result<JsValue>)>;

/// Clones of a bridge lead to the same worker.
#[derive(Clone)]
pub struct Bridge(Rc<Shared>);

struct Shared {
    /// What messages call the worker.
    name: &'static str,
    on_report: Callback<Report>,
    /// `None` until the first request, and after a stop.
    connection: RefCell<Option<Connection>>,
    /// One for each request that awaits its response, the oldest first.
    handlers: RefCell<VecDeque<Handler>>,
    /// By the key of their file handles.
    files: RefCell<HashMap<String, Blob>>,
    last_run: RefCell<Option<(RunSetup, Rc<Overview>)>>,
}

impl Bridge {
    pub fn new(name: &'static str, on_report: Callback<Report>) -> Self {
        let (connection, handlers, files, last_run) = Default::default();
        Self(Rc::new(Shared { name, on_report, connection, handlers, files, last_run }))
    }

    /// Lets the worker read a file.
    pub fn share(&self, file: &FileHandle, blob: Blob) {
        self.0.files.borrow_mut().insert(file.key.clone(), blob.clone());
        self.send(&ToWorker::File { key: file.key.clone(), blob });
    }

    /// The bytes of a file that was shared.
    pub fn blob(&self, file: &FileHandle) -> Option<Blob> {
        self.0.files.borrow().get(&file.key).cloned()
    }

    /// The last run that succeeded. Inside a handler, this is the run that the response is about.
    pub fn run(&self) -> Option<Rc<Overview>> {
        self.0.last_run.borrow().as_ref().map(|(_, overview)| overview.clone())
    }

    /// Sends a request. `handler` is called exactly once, also if the worker is stopped or crashes.
    pub fn request<R: Request>(
        &self,
        request: &R,
        handler: impl FnOnce(Result<R::Response>) + 'static,
    ) {
        if self.connect() {
            self.restore_run();
        }
        let decode = |response: Result<JsValue>| handler(response.and_then(decode_response::<R>));
        self.enqueue(R::NAME, encode(request), Box::new(decode));
    }

    /// [`request`](Self::request), for asynchronous callers.
    pub async fn response<R: Request>(&self, request: &R) -> Result<R::Response> {
        let (sender, receiver) = oneshot::channel();
        self.request(request, move |response| drop(sender.send(response)));
        receiver.await.expect("every handler is called")
    }

    /// Decodes a setup. If decoding fails, later requests are still about the last run.
    pub fn open(&self, setup: RunSetup, handler: impl FnOnce(Result<Opened>) + 'static) {
        // A new worker needs the last run only if this setup gives none.
        let is_new_worker = self.connect();
        let bridge = self.clone();
        self.request(&Open(setup.clone()), move |opened| {
            match &opened {
                Ok(Opened { run: Ok(overview), .. }) => {
                    bridge.0.last_run.replace(Some((setup, overview.clone())));
                }
                Ok(_) if is_new_worker => bridge.restore_run(),
                _ => {}
            }
            handler(opened);
        });
    }

    /// Ends the worker. Each request that awaits its response fails with `reason`.
    pub fn stop(&self, reason: &Error) {
        self.0.connection.take();
        for handler in self.0.handlers.take() {
            handler(Err(reason.clone()));
        }
        self.report_busy();
    }

    /// Starts a worker and gives it the files, unless one is running. Returns whether it is new.
    fn connect(&self) -> bool {
        if self.0.connection.borrow().is_some() {
            return false;
        }
        // Weak, or the bridge would own itself through its connection's listeners.
        let shared = Rc::downgrade(&self.0);
        let on_message = Callback::from(move |message| {
            if let Some(shared) = shared.upgrade() {
                Self(shared).receive(message);
            }
        });
        self.0.connection.replace(Some(Connection::start(self.0.name, on_message)));
        for (key, blob) in self.0.files.borrow().clone() {
            self.send(&ToWorker::File { key, blob });
        }
        true
    }

    /// Has a new worker decode the run that is on show.
    fn restore_run(&self) {
        let last_run = self.0.last_run.borrow().clone();
        if let Some((setup, _)) = last_run {
            self.request(&Open(setup), drop);
        }
    }

    fn enqueue(&self, name: &str, body: Result<JsValue>, handler: Handler) {
        match body {
            Ok(body) => {
                self.0.handlers.borrow_mut().push_back(handler);
                self.report_busy();
                self.send(&ToWorker::Request { name: name.to_owned(), body });
            }
            Err(error) => handler(Err(error)),
        }
    }

    fn send(&self, message: &ToWorker) {
        if let Some(connection) = &*self.0.connection.borrow() {
            connection.send(message);
        }
    }

    fn receive(&self, message: FromWorker) {
        match message {
            FromWorker::Progress(progress) => self.0.on_report.emit(Report::Progress(progress)),
            FromWorker::Response(response) => self.finish_oldest(Ok(response)),
            FromWorker::Failure(error) => self.finish_oldest(Err(error)),
            FromWorker::Crash(cause) => self.fail(Error::new(
                format!("the {} stopped, perhaps for lack of memory ({cause})", self.0.name),
                "your work is intact: try again, with a smaller stack, model or corpus if this recurs",
            )),
            FromWorker::NoStart(cause) => self.fail(Error::new(
                format!("the {} could not start ({cause})", self.0.name),
                "the site's Content-Security-Policy and the browser must allow workers from blob: and scripts from data:",
            )),
        }
    }

    fn fail(&self, error: Error) {
        self.stop(&error);
        self.0.on_report.emit(Report::Crash(error));
    }

    fn finish_oldest(&self, response: Result<JsValue>) {
        // The queue is released first, since a handler may send another request.
        let handler = self.0.handlers.borrow_mut().pop_front();
        if let Some(handler) = handler {
            handler(response);
        }
        self.report_busy();
    }

    fn report_busy(&self) {
        let is_busy = !self.0.handlers.borrow().is_empty();
        self.0.on_report.emit(Report::Busy(is_busy));
    }
}
