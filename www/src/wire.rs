//! The messages between the page and its worker. Questions are answered in order.

use std::fmt::Display;

use js_sys::Uint8Array;
use pleach::{Error, Result};
use pleach_watch::{Progress, Request};
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use serde_wasm_bindgen::preserve;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::Blob;

#[derive(Clone, Serialize, Deserialize)]
pub enum ToWorker {
    /// The bytes behind a file handle's key. Sending a blob copies none of them.
    Share(String, #[serde(with = "preserve")] Blob),
    /// A question's name, and the question.
    Ask(String, #[serde(with = "preserve")] JsValue),
}

#[derive(Serialize, Deserialize)]
pub enum FromWorker {
    Ready,
    Progress(Progress),
    Answer(#[serde(with = "preserve")] JsValue),
    Refusal(Error),
    /// The question is one for the larger program.
    Outgrown,
    Crash(String),
}

/// A frame is sent at every step, and is large, so it goes as bytes, which is quicker. Some other
/// answers could not: they need a format that names their fields.
const fn goes_as_bytes<Q: Request>() -> bool {
    matches!(Q::NAME.as_bytes(), b"at")
}

pub fn encode_answer<Q: Request>(answer: &Q::Response) -> Result<JsValue> {
    if const { goes_as_bytes::<Q>() } {
        let bytes = postcard::to_extend(answer, Vec::new()).map_err(garbled)?;
        return Ok(Uint8Array::from(&bytes[..]).into());
    }
    encode(answer)
}

pub fn decode_answer<Q: Request>(value: JsValue) -> Result<Q::Response> {
    if const { goes_as_bytes::<Q>() } {
        return postcard::from_bytes(&Uint8Array::unchecked_from_js(value).to_vec())
            .map_err(garbled);
    }
    decode(value)
}

pub fn encode(value: &impl Serialize) -> Result<JsValue> {
    serde_wasm_bindgen::to_value(value).map_err(garbled)
}

pub fn decode<T: DeserializeOwned>(value: JsValue) -> Result<T> {
    serde_wasm_bindgen::from_value(value).map_err(garbled)
}

fn garbled(error: impl Display) -> Error {
    Error::new(format!("the page and its worker disagree ({error})"), "reload the page")
}
