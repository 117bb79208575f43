//! The worker: it keeps one [`Backend`], and passes the page's requests to it.
//!
//! The page may run this program twice: once to decode, and once more for a job such as training.

mod host;

use std::cell::RefCell;

use pleach::{Error, Result};
use pleach_watch::{self as watch, Backend, Request};
use pleach_www::wire::{FromWorker, ToWorker, decode, encode_response};
use wasm_bindgen::prelude::*;

use host::{WorkerHost, add_file, post};

thread_local! {
    static BACKEND: RefCell<Backend> = RefCell::new(Backend::new(WorkerHost));
}

/// Takes the requests of one type from their encoded body to their encoded response.
struct Route {
    name: &'static str,
    respond: fn(JsValue, &mut Backend) -> Result<JsValue>,
}

const fn route<R: Request>() -> Route {
    Route {
        name: R::NAME,
        respond: |body, backend| encode_response::<R>(&decode::<R>(body)?.respond(backend)?),
    }
}

/// A new type of request needs a line here.
const ROUTES: &[Route] = &[
    route::<watch::AboutTyped>(),
    route::<watch::AlignSample>(),
    route::<watch::AsParsed>(),
    route::<watch::AsRead>(),
    route::<watch::At>(),
    route::<watch::BestList>(),
    route::<watch::Bleu>(),
    route::<watch::ByHand>(),
    route::<watch::Compare>(),
    route::<watch::Examine>(),
    route::<watch::Find>(),
    route::<watch::LatticeOf>(),
    route::<watch::SpanOptionsOf>(),
    route::<watch::OffsetChartOf>(),
    route::<watch::Open>(),
    route::<watch::ReadLesson>(),
    route::<watch::Seek>(),
    route::<watch::StepsBetween>(),
    route::<watch::NextAbout>(),
    route::<watch::StackPage>(),
    route::<watch::ListSentences>(),
    route::<watch::Show>(),
    route::<watch::Survey>(),
    route::<watch::PartTextOf>(),
    route::<watch::share::Portable>(),
    route::<watch::share::Trace>(),
    route::<watch::training::Train>(),
    route::<watch::training::TrainEveryday>(),
    route::<watch::Translate>(),
    route::<watch::TranslateEachParse>(),
    route::<watch::UnknownWords>(),
    route::<watch::WhyNot>(),
];

fn main() {
    std::panic::set_hook(Box::new(|panic| {
        console_error_panic_hook::hook(panic);
        post(&FromWorker::Crash(panic.to_string()));
    }));
}

/// `programs.js` calls this with each message from the page.
#[wasm_bindgen]
pub fn receive(message: JsValue) {
    let response = match decode(message) {
        Ok(ToWorker::File { key, blob }) => return add_file(key, blob),
        Ok(ToWorker::Request { name, body }) => respond(&name, body),
        Err(error) => Err(error),
    };
    post(&response.map_or_else(FromWorker::Failure, FromWorker::Response));
}

fn respond(name: &str, body: JsValue) -> Result<JsValue> {
    let Some(route) = ROUTES.iter().find(|route| route.name == name) else {
        return Err(Error::new(format!("the worker has no request `{name}`"), "reload the page"));
    };
    BACKEND.with_borrow_mut(|backend| (route.respond)(body, backend))
}
