//! Models that need no training: the site's ready one, and the one that was trained last.

use pleach_watch::ReadyModel;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use crate::session::ready::use_real_models;
use crate::session::storage::StorageSlot;
use crate::session::use_session;

const REAL: ReadyModel = ReadyModel::AtisTurkish;

#[component]
pub fn OtherModels() -> Html {
    let (session, real) = (use_session(), use_real_models());
    let credit = &real.credit;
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
                let inputs = match trained {
                    None => session
                        .fetch_real(REAL, &Callback::noop())
                        .await
                        .map(|files| REAL.inputs(files)),
                    Some(text) => session.recall(&text).await.map(|kept| kept.setup.inputs),
                };
                match inputs {
                    Ok(inputs) => session.turn(|document| document.open(inputs)),
                    Err(error) => session.notify(error),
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
