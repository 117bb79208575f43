//! Reads and writes links and saved work, so that the first view needs neither JSON nor deflate.

use pleach::Result;
use pleach::format::Lines;
use pleach_watch::Document;
use pleach_watch::share::{link, work};
use serde::{Deserialize, Serialize};
use serde_wasm_bindgen::preserve;
use wasm_bindgen::JsValue;
use web_sys::Blob;
use yew::Callback;

use super::{Errand, bytes_of, serve};
use crate::program::Program;
use crate::widgets::dom;
use crate::wire::{decode, encode};

#[derive(Serialize, Deserialize)]
pub enum Stored {
    Link(String),
    /// What the browser's storage holds.
    Kept(String),
    File(String, #[serde(with = "preserve")] Blob),
}

#[derive(Serialize, Deserialize)]
pub enum Form {
    Link,
    Work,
    /// With the worker's account of the run.
    Trace(String),
}

#[derive(Serialize, Deserialize)]
enum Order {
    Read(Stored),
    Write(Box<Document>, Form),
}

pub async fn read(stored: Stored) -> Result<Document> {
    decode(send(Order::Read(stored)).await?)
}

pub async fn write(document: Document, form: Form) -> Result<String> {
    decode(send(Order::Write(Box::new(document), form)).await?)
}

async fn send(order: Order) -> Result<JsValue> {
    let order = encode(&order)?;
    // Lets those who drive the page from outside wait for it.
    dom::root().set_attribute("data-errand", "").ok();
    let answer = Errand::default().run(Program::Courier, order, Callback::noop()).await;
    dom::root().remove_attribute("data-errand").ok();
    answer
}

pub fn start() {
    serve(|order| match order {
        Order::Read(stored) => encode(&match stored {
            Stored::Link(fragment) => link::read(&fragment),
            Stored::Kept(text) => work::read(&mut Lines::from_str("Your earlier work", &text)),
            Stored::File(name, blob) => {
                work::read(&mut Lines::new(&name, &bytes_of(&name, &blob)?[..])?)
            }
        }?),
        Order::Write(document, form) => encode(&match form {
            Form::Link => link::write(&document),
            Form::Work => work::write(&document, None),
            Form::Trace(run) => work::write(&document, Some(&run)),
        }?),
    });
}
