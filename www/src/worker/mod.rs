//! The worker: it keeps a [`Backend`] and puts the page's questions to it.
//!
//! It comes in two programs. `app` is small, and can only watch the built-in examples. When more is
//! asked, the engine changes to `workshop`, which is fast and answers everything.

mod files;

use gloo_events::EventListener;
use pleach::{Error, Result};
use pleach_watch::{self as watch, Backend, Request};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

use crate::wire::{FromWorker, ToWorker, decode, encode, encode_answer};
use files::Files;

type Route = (&'static str, fn(JsValue, &mut Backend) -> Result<FromWorker>);

const SMALL: &[Route] = &[
    route::<watch::At>(),
    route::<watch::Seek>(),
    (watch::Open::NAME, |request, backend| match backend.open_example(&decode(request)?) {
        Some(opened) => encode(&opened).map(FromWorker::Answer),
        None => Ok(FromWorker::Outgrown),
    }),
];

const WHOLE: &[Route] = &[
    route::<watch::AlignSample>(),
    route::<watch::AsRead>(),
    route::<watch::At>(),
    route::<watch::BestList>(),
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
    route::<watch::ListSentences>(),
    route::<watch::Show>(),
    route::<watch::Survey>(),
    route::<watch::PartTextOf>(),
    route::<watch::share::Portable>(),
    route::<watch::share::Trace>(),
    route::<watch::Translate>(),
    route::<watch::WhyNot>(),
];

const fn route<Q: Request>() -> Route {
    (Q::NAME, |request, backend| {
        encode_answer::<Q>(&decode::<Q>(request)?.respond(backend)?).map(FromWorker::Answer)
    })
}

pub fn start_small() {
    start(SMALL, |_| Ok(FromWorker::Outgrown));
}

pub fn start_whole() {
    start(WHOLE, |name| {
        Err(Error::new(format!("the worker cannot answer `{name}`"), "reload the page"))
    });
}

fn start(routes: &'static [Route], unknown: fn(&str) -> Result<FromWorker>) {
    report_panics();
    let files = Files::default();
    let mut backend = Backend::new(files.clone());
    let listen = move |event: &web_sys::Event| {
        let answer = match decode(event.unchecked_ref::<MessageEvent>().data()) {
            Ok(ToWorker::Share(key, blob)) => return files.insert(key, blob),
            Ok(ToWorker::Ask(name, request)) => match routes.iter().find(|route| route.0 == name) {
                Some((_, answer)) => answer(request, &mut backend),
                None => unknown(&name),
            },
            Err(error) => Err(error),
        };
        post(&answer.unwrap_or_else(FromWorker::Refusal));
    };
    EventListener::new(&scope(), "message", listen).forget();
    post(&FromWorker::Ready);
}

pub(crate) fn report_panics() {
    std::panic::set_hook(Box::new(|panic| {
        console_error_panic_hook::hook(panic);
        post(&FromWorker::Crash(panic.to_string()));
    }));
}

pub(crate) fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

pub(crate) fn post(message: &FromWorker) {
    let message = encode(message).expect("a message is plain data");
    scope().post_message(&message).expect("a message is plain data");
}
