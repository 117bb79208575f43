//! Models that need no training: the site's ready one, and the one that was trained last.

use serde::Deserialize;
use wasm_bindgen_futures::spawn_local;
use web_sys::Response;
use yew::prelude::*;

use crate::session::intake::{fetch, open_index};
use crate::session::storage::StorageSlot;
use crate::session::{Status, use_session};
use crate::wire::decode;

/// Lists the ready model's files, of which a site that was built without data has none.
const INDEX: &str = "ready.json";

#[derive(Deserialize)]
struct Ready {
    credit: Vec<String>,
}

#[component]
pub fn OtherModels() -> Html {
    let session = use_session();
    let credit = use_state(Vec::new);
    let setter = credit.setter();
    use_effect_with((), move |()| {
        spawn_local(async move {
            let ready = fetch(INDEX, Response::json).await.and_then(decode::<Ready>);
            setter.set(ready.map(|ready| ready.credit).unwrap_or_default());
        });
    });
    let files = &session.document.setup.inputs.files;
    let is_open = |text: &String| files.first().is_some_and(|file| text.contains(&file.key));
    let trained = StorageSlot::Trained.text().filter(|text| !is_open(text));
    if trained.is_none() && credit.is_empty() {
        return Html::default();
    }
    let opener = |trained: Option<String>| {
        let session = session.clone();
        Callback::from(move |_| {
            let (session, trained) = (session.clone(), trained.clone());
            spawn_local(async move {
                let opened = match trained {
                    None => open_index(&session, INDEX).await,
                    Some(text) => session.recall(&text).await.map(|kept| {
                        session.turn(|document| document.open(kept.setup.inputs));
                    }),
                };
                if let Err(error) = opened {
                    session.update(|state| state.status = Status::Ready);
                    session.notify(error);
                }
            });
        })
    };
    html! {
        <fieldset class="fields one-column">
            <legend>{"Or open a model"}</legend>
            if trained.is_some() {
                <button onclick={opener(trained)}>{"The one that you trained last"}</button>
            }
            if !credit.is_empty() {
                <button onclick={opener(None)}>{"Turkish to English, trained and tuned on Atis"}</button>
                {for credit.iter().map(|line| html!(<p class="credit">{line}</p>))}
            }
        </fieldset>
    }
}
