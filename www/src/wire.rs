//! The messages between the page and a worker.
//!
//! The worker replies to each request with one `Response` or `Failure`, in the order of asking, so
//! no message needs a number.

use std::fmt::Display;

use js_sys::Uint8Array;
use pleach::{Error, Result};
use pleach_watch::{Progress, Request};
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use serde_wasm_bindgen::preserve;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::Blob;

#[derive(Serialize, Deserialize)]
pub enum ToWorker {
    /// The bytes behind a file handle's key. Sending a blob copies no bytes.
    File {
        key: String,
        #[serde(with = "preserve")]
        blob: Blob,
    },
    Request {
        /// [`Request::NAME`], which tells the worker the type of `body`.
        name: String,
        #[serde(with = "preserve")]
        body: JsValue,
    },
}

#[derive(Serialize, Deserialize)]
pub enum FromWorker {
    Progress(Progress),
    Response(#[serde(with = "preserve")] JsValue),
    /// The request failed, and the worker carries on.
    Failure(Error),
    /// The worker panicked, and will send nothing more.
    Crash(String),
    /// The worker's program never ran.
    NoStart(String),
}

pub fn encode(value: &impl Serialize) -> Result<JsValue> {
    serde_wasm_bindgen::to_value(value).map_err(garbled)
}

pub fn decode<T: DeserializeOwned>(value: JsValue) -> Result<T> {
    serde_wasm_bindgen::from_value(value).map_err(garbled)
}

pub fn encode_response<R: Request>(response: &R::Response) -> Result<JsValue> {
    if R::BINARY_RESPONSE {
        let bytes = postcard::to_extend(response, Vec::new()).map_err(garbled)?;
        Ok(Uint8Array::from(&bytes[..]).into())
    } else {
        encode(response)
    }
}

pub fn decode_response<R: Request>(value: JsValue) -> Result<R::Response> {
    if R::BINARY_RESPONSE {
        postcard::from_bytes(&Uint8Array::unchecked_from_js(value).to_vec()).map_err(garbled)
    } else {
        decode(value)
    }
}

fn garbled(error: impl Display) -> Error {
    Error::new(format!("the page and its worker disagree ({error})"), "reload the page")
}
