//! One running worker, and the messages to and from it.

use gloo_events::EventListener;
use wasm_bindgen::prelude::*;
use web_sys::{ErrorEvent, MessageEvent, Worker};
use yew::Callback;

use crate::wire::{FromWorker, ToWorker, decode, encode};

#[wasm_bindgen(raw_module = "./programs.js")]
extern "C" {
    #[wasm_bindgen(js_name = startWorker)]
    fn start_worker(name: &str) -> Worker;
}

/// Dropping a connection ends its worker, however busy the worker is.
pub struct Connection {
    worker: Worker,
    _listeners: [EventListener; 2],
}

impl Connection {
    /// `name` labels the worker in the browser's developer tools.
    pub fn start(name: &str, on_message: Callback<FromWorker>) -> Self {
        let worker = start_worker(name);

        let on_error = on_message.clone();
        let messages = EventListener::new(&worker, "message", move |event| {
            let message = decode(event.unchecked_ref::<MessageEvent>().data());
            on_message.emit(message.unwrap_or_else(FromWorker::Failure));
        });
        let errors = EventListener::new(&worker, "error", move |event| {
            on_error.emit(match event.dyn_ref::<ErrorEvent>() {
                Some(error) => FromWorker::Crash(error.message()),
                None => FromWorker::NoStart("the browser refused its script".to_owned()),
            });
        });
        Self { worker, _listeners: [messages, errors] }
    }

    pub fn send(&self, message: &ToWorker) {
        let message = encode(message).expect("a message is plain data");
        self.worker.post_message(&message).expect("a message is plain data");
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}
