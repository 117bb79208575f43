//! The page comes as two programs. `app` has only the first mode, so it is quick to fetch. When
//! another is wanted, it fetches `studio`, which has them all, and hands over the user's work.

use std::rc::Rc;

use pleach::Error;
use pleach_watch::{Document, FileHandle};
use serde::{Deserialize, Serialize};
use serde_wasm_bindgen::preserve;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::Blob;
use yew::prelude::*;

use super::autosave::Memory;
use crate::session::{History, Session, Status, use_session};
use crate::wire::{decode, encode};

#[wasm_bindgen(raw_module = "./handover.js")]
extern "C" {
    fn summon(giver: JsValue) -> js_sys::Promise;
    fn take() -> JsValue;
}

#[derive(Serialize, Deserialize)]
pub struct Handover {
    document: Rc<Document>,
    history: History,
    notices: Vec<Error>,
    files: Vec<Held>,
    pub memory: Memory,
}

#[derive(Serialize, Deserialize)]
struct Held(String, #[serde(with = "preserve")] Blob);

impl Handover {
    /// Ends the first program.
    pub fn take() -> Option<Self> {
        decode(take()).ok()
    }

    pub fn unpack(self, session: &Session) {
        for Held(key, blob) in self.files {
            session.bridge.share(&FileHandle { name: String::new(), key }, blob);
        }
        session.update(move |state| {
            (state.document, state.history) = (self.document, self.history);
            (state.notices, state.restoring) = (self.notices, false);
        });
    }
}

/// Summons the second program once it is `wanted` and nothing is under way. `end` ends this one.
#[hook]
pub fn use_handover(wanted: bool, memory: Callback<(), Memory>, end: Callback<()>) {
    let session = use_session();
    let latest = use_mut_ref(|| session.clone());
    latest.replace(session.clone());
    let summoned = use_mut_ref(|| false);
    let is_due = wanted && !session.restoring && !matches!(session.status, Status::Working(_));
    use_effect_with(is_due, move |&is_due| {
        if !is_due || summoned.replace(true) {
            return;
        }
        let giver = Closure::once_into_js(move || {
            let session = latest.borrow().clone();
            let handover = Handover {
                document: session.document.clone(),
                history: session.history.clone(),
                notices: session.notices.clone(),
                files: session
                    .bridge
                    .retire()
                    .into_iter()
                    .map(|(key, blob)| Held(key, blob))
                    .collect(),
                memory: memory.emit(()),
            };
            end.emit(());
            encode(&handover).unwrap_or_default()
        });
        spawn_local(async move {
            if JsFuture::from(summon(giver)).await.is_err() {
                summoned.replace(false);
                session.change(|document| document.mode.clear());
                let cure = "check the connection, and reload the page";
                session.notify(Error::new("the other modes could not be fetched", cure));
            }
        });
    });
}
