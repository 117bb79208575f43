//! Jobs that are heavy and rare. Each has a program of its own, which is fetched when it is first
//! needed, does one job in a worker, and ends.

pub mod courier;
pub mod trainer;

use std::cell::RefCell;
use std::rc::Rc;

use gloo_events::EventListener;
use js_sys::{Function, Promise, Uint8Array};
use pleach::{Error, Result};
use pleach_watch::Progress;
use serde::de::DeserializeOwned;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, Event, FileReaderSync, MessageEvent};
use yew::Callback;

use crate::program::Program;
use crate::wire::{FromWorker, decode};
use crate::worker::{post, report_panics, scope};

/// The page's end of one job. Its clones are the same job.
#[derive(Clone, Default)]
pub struct Errand(Rc<RefCell<Pending>>);

#[derive(Default)]
struct Pending {
    /// Wakes whoever waits for the outcome.
    wake: Option<Function>,
    outcome: Option<Result<JsValue>>,
}

impl Errand {
    /// Starts the program, and waits for its answer.
    pub async fn run(
        &self,
        program: Program,
        order: JsValue,
        on_progress: Callback<Progress>,
    ) -> Result<JsValue> {
        if !self.is_over() {
            let worker = program.spawn();
            let (errand, line) = (self.clone(), worker.clone());
            let receive = move |event: &Event| {
                match decode(event.unchecked_ref::<MessageEvent>().data()) {
                    Ok(FromWorker::Ready) => drop(line.post_message(&order)),
                    Ok(FromWorker::Progress(progress)) => on_progress.emit(progress),
                    Ok(FromWorker::Answer(answer)) => errand.end(Ok(answer)),
                    Ok(FromWorker::Refusal(error)) | Err(error) => errand.end(Err(error)),
                    Ok(FromWorker::Crash(cause)) => errand.end(Err(crashed(&cause))),
                    Ok(FromWorker::Outgrown) => unreachable!("only the decoder's worker says so"),
                };
            };
            let errand = self.clone();
            let fail = move |_: &Event| errand.end(Err(crashed("its program did not load")));
            let _listeners = [
                EventListener::new(&worker, "message", receive),
                EventListener::new(&worker, "error", fail),
            ];
            let ended = Promise::new(&mut |wake, _| self.0.borrow_mut().wake = Some(wake));
            JsFuture::from(ended).await.ok();
            worker.terminate();
        }
        self.0.borrow().outcome.clone().expect("it has ended")
    }

    /// The first outcome stands.
    pub fn end(&self, outcome: Result<JsValue>) {
        let mut progress = self.0.borrow_mut();
        progress.outcome.get_or_insert(outcome);
        progress.wake.take().and_then(|wake| wake.call0(&JsValue::NULL).ok());
    }

    pub fn is_over(&self) -> bool {
        self.0.borrow().outcome.is_some()
    }
}

fn crashed(cause: &str) -> Error {
    Error::new(
        format!("the job stopped, perhaps for lack of memory or of a network ({cause})"),
        "your work is intact: try again",
    )
}

/// The program's end: it does the job that it is sent.
fn serve<Order: DeserializeOwned + 'static>(job: fn(Order) -> Result<JsValue>) {
    report_panics();
    let listen = move |event: &Event| {
        let answer = decode(event.unchecked_ref::<MessageEvent>().data()).and_then(job);
        post(&answer.map_or_else(FromWorker::Refusal, FromWorker::Answer));
    };
    EventListener::new(&scope(), "message", listen).forget();
    post(&FromWorker::Ready);
}

fn bytes_of(name: &str, blob: &Blob) -> Result<Vec<u8>> {
    let bytes = FileReaderSync::new().and_then(|reader| reader.read_as_array_buffer(blob));
    let unread = |_| Error::new("it cannot be read", "open it again").in_file(name);
    Ok(Uint8Array::new(&bytes.map_err(unread)?.into()).to_vec())
}
