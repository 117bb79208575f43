//! The page's end of the line to the worker.
//!
//! A busy worker cannot be interrupted, only ended. So the engine keeps what a new one needs to
//! take over: the files, and the last setup that gave a run.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::{Rc, Weak};

use gloo_events::EventListener;
use pleach::hash::HashMap;
use pleach::{Error, Result};
use pleach_watch::{FileHandle, Open, Opened, Overview, Progress, Request, RunSetup};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, ErrorEvent, Event, MessageEvent, Worker};
use yew::Callback;

use crate::program::Program;
use crate::widgets::dom;
use crate::wire::{FromWorker, ToWorker, decode, decode_answer, encode};

/// What the worker says unasked.
pub enum Report {
    Progress(Progress),
    Crash(Error),
}

type Reply = Box<dyn FnOnce(Result<JsValue>)>;

#[derive(Clone)]
pub struct Bridge(Rc<RefCell<State>>);

struct State {
    report: Callback<Report>,
    program: Program,
    line: Option<Line>,
    /// Each with its question's name, and the question.
    replies: VecDeque<(String, JsValue, Reply)>,
    blobs: HashMap<String, Blob>,
    run: Option<(RunSetup, Rc<Overview>)>,
}

struct Line {
    worker: Worker,
    /// Messages that wait until the worker listens; `None` once it does.
    held: Option<Vec<JsValue>>,
    _listeners: [EventListener; 2],
}

impl Drop for Line {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

impl Bridge {
    pub fn new(program: Program, report: Callback<Report>) -> Self {
        let (line, replies, blobs, run) = Default::default();
        Self(Rc::new(RefCell::new(State { report, program, line, replies, blobs, run })))
    }

    /// Lets the worker read a file.
    pub fn share(&self, file: &FileHandle, blob: Blob) {
        self.send(&ToWorker::Share(file.key.clone(), blob.clone()));
        self.0.borrow_mut().blobs.insert(file.key.clone(), blob);
    }

    pub fn blob(&self, file: &FileHandle) -> Option<Blob> {
        self.0.borrow().blobs.get(&file.key).cloned()
    }

    /// Ends the worker with no word to those who wait, and gives up the files.
    pub fn retire(&self) -> HashMap<String, Blob> {
        let mut state = self.0.borrow_mut();
        state.line = None;
        std::mem::take(&mut state.blobs)
    }

    /// The run that answers are about. Within a reply, it is the one that this answer is about.
    pub fn run(&self) -> Option<Rc<Overview>> {
        self.0.borrow().run.as_ref().map(|(_, overview)| overview.clone())
    }

    pub fn request<Q: Request>(
        &self,
        request: &Q,
        reply: impl FnOnce(Result<Q::Response>) + 'static,
    ) {
        let reply = |raw: Result<JsValue>| reply(raw.and_then(decode_answer::<Q>));
        self.ask_encoded(Q::NAME, encode(request), Box::new(reply));
    }

    /// [`ask`](Self::ask), for those who can wait.
    pub async fn response<Q: Request>(&self, request: &Q) -> Result<Q::Response> {
        let slot = Rc::new(RefCell::new(None));
        let answered = js_sys::Promise::new(&mut |wake, _| {
            let slot = slot.clone();
            self.request(request, move |answer| {
                slot.replace(Some(answer));
                wake.call0(&JsValue::NULL).ok();
            });
        });
        wasm_bindgen_futures::JsFuture::from(answered).await.ok();
        slot.take().expect("the reply has come")
    }

    /// Runs a setup. If it fails, the last run stays open.
    pub fn open(&self, setup: RunSetup, reply: impl FnOnce(Result<Opened>) + 'static) {
        let (bridge, is_new_worker) = (self.clone(), self.0.borrow().line.is_none());
        self.request(&Open(setup.clone()), move |opened| {
            match &opened {
                Ok(Opened { run: Ok(overview), .. }) => {
                    bridge.0.borrow_mut().run = Some((setup, overview.clone()));
                }
                Ok(_) if is_new_worker => bridge.reopen(),
                _ => {}
            }
            reply(opened);
        });
    }

    /// Ends the worker, and refuses the open questions with `reason`. The next question starts
    /// another.
    pub fn stop(&self, reason: &Error) {
        let replies = {
            let mut state = self.0.borrow_mut();
            state.line = None;
            std::mem::take(&mut state.replies)
        };
        replies.into_iter().for_each(|(.., reply)| reply(Err(reason.clone())));
        self.show_busy();
    }

    fn ask_encoded(&self, name: &str, request: Result<JsValue>, reply: Reply) {
        match request {
            Err(error) => reply(Err(error)),
            Ok(request) => {
                if self.0.borrow().line.is_none() {
                    self.start(name != Open::NAME);
                }
                self.0.borrow_mut().replies.push_back((name.to_owned(), request.clone(), reply));
                self.show_busy();
                self.send(&ToWorker::Ask(name.to_owned(), request));
            }
        }
    }

    /// Messages for a worker that is not there are dropped: `start` makes up for them.
    fn send(&self, message: &ToWorker) {
        let message = encode(message).expect("a message is plain data");
        match &mut self.0.borrow_mut().line {
            Some(Line { held: Some(held), .. }) => held.push(message),
            Some(line) => line.worker.post_message(&message).expect("a message is plain data"),
            None => {}
        }
    }

    fn start(&self, reopen: bool) {
        let worker = self.0.borrow().program.spawn();
        let listen = |name: &'static str, handle: fn(&Self, &Event)| {
            let state = Rc::downgrade(&self.0);
            EventListener::new(&worker, name, move |event| {
                Weak::upgrade(&state).inspect(|state| handle(&Self(state.clone()), event));
            })
        };
        let listeners = [listen("message", Self::receive), listen("error", Self::fail)];
        let blobs = {
            let mut state = self.0.borrow_mut();
            state.line = Some(Line { worker, held: Some(Vec::new()), _listeners: listeners });
            state.blobs.clone()
        };
        blobs.into_iter().for_each(|(key, blob)| self.send(&ToWorker::Share(key, blob)));
        if reopen {
            self.reopen();
        }
    }

    /// Gives a new worker the run that is on show.
    fn reopen(&self) {
        let setup = self.0.borrow().run.as_ref().map(|(setup, _)| setup.clone());
        setup.into_iter().for_each(|setup| self.request(&Open(setup), drop));
    }

    fn receive(&self, event: &Event) {
        let answer = match decode(event.unchecked_ref::<MessageEvent>().data()) {
            Ok(FromWorker::Ready) => return self.release_held(),
            Ok(FromWorker::Progress(progress)) => return self.report(Report::Progress(progress)),
            Ok(FromWorker::Outgrown) => return self.change_program(),
            Ok(FromWorker::Crash(cause)) => return self.crash(&cause),
            Ok(FromWorker::Answer(answer)) => Ok(answer),
            Ok(FromWorker::Refusal(error)) | Err(error) => Err(error),
        };
        let reply = self.0.borrow_mut().replies.pop_front();
        reply.into_iter().for_each(|(.., reply)| reply(answer.clone()));
        self.show_busy();
    }

    /// Starts the program that answers everything, and puts the open questions to it.
    fn change_program(&self) {
        let open = {
            let mut state = self.0.borrow_mut();
            (state.program, state.line) = (Program::Workshop, None);
            std::mem::take(&mut state.replies)
        };
        open.into_iter()
            .for_each(|(name, request, reply)| self.ask_encoded(&name, Ok(request), reply));
    }

    /// Lets those who drive the page from outside wait for it.
    fn show_busy(&self) {
        dom::root()
            .toggle_attribute_with_force("data-busy", !self.0.borrow().replies.is_empty())
            .ok();
    }

    fn release_held(&self) {
        if let Some(line) = &mut self.0.borrow_mut().line {
            for message in line.held.take().unwrap_or_default() {
                line.worker.post_message(&message).expect("a message is plain data");
            }
        }
    }

    fn fail(&self, event: &Event) {
        let message = event.dyn_ref().map(ErrorEvent::message);
        self.crash(&message.unwrap_or_else(|| "its program could not be fetched".to_owned()));
    }

    fn crash(&self, cause: &str) {
        let error = Error::new(
            format!("the decoder stopped, perhaps for lack of memory ({cause})"),
            "your work is intact: run it again, with a smaller stack or model if this recurs",
        );
        self.stop(&error);
        self.report(Report::Crash(error));
    }

    fn report(&self, report: Report) {
        let callback = self.0.borrow().report.clone();
        callback.emit(report);
    }
}
