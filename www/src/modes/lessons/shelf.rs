//! The lessons that the site has, and the way in for a lecturer's own.

use serde::Deserialize;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::spawn_local;
use web_sys::{HtmlInputElement, Response};
use yew::prelude::*;

use crate::session::intake::{fetch, open_lesson};
use crate::session::use_session;
use crate::wire::decode;

/// An entry of `lessons.json`.
#[derive(Clone, Deserialize)]
struct Entry {
    file: String,
    title: String,
    summary: String,
}

#[component]
pub fn Shelf() -> Html {
    let session = use_session();
    let entries = use_state(Vec::<Entry>::new);
    use_effect_with((), {
        let (session, entries) = (session.clone(), entries.setter());
        move |()| {
            spawn_local(async move {
                match fetch("lessons.json", Response::json).await.and_then(decode) {
                    Ok(list) => entries.set(list),
                    Err(error) => session.notify(error.in_file("lessons.json")),
                }
            });
        }
    });
    let card = |Entry { file, title, summary }: &Entry| {
        let (session, file) = (session.clone(), file.clone());
        let onclick = move |_| {
            let (session, file) = (session.clone(), file.clone());
            spawn_local(async move {
                match fetch(&file, Response::blob).await {
                    Ok(blob) => open_lesson(&session, file, blob.unchecked_into()),
                    Err(error) => session.notify(error),
                }
            });
        };
        html!(<li><button {onclick}><b>{title}</b><span>{summary}</span></button></li>)
    };
    let cards: Html = entries.iter().map(card).collect();
    let onchange = move |event: Event| {
        let picker: HtmlInputElement = event.target_unchecked_into();
        if let Some(file) = picker.files().and_then(|files| files.get(0)) {
            open_lesson(&session, file.name(), file.into());
        }
        // So that the same file can be opened again once it is mended.
        picker.set_value("");
    };
    html! {
        <div class="shelf">
            <h2>{"Lessons"}</h2>
            <p>{"Each takes a few minutes. You predict what the decoder will do, and then it does it."}</p>
            <ol>{cards}</ol>
            <label class="picker">{"Open a lesson of your own "}<input type="file" {onchange} /></label>
            <p>{"A lesson is a text file. Save one of these to start from, and drop yours on the page as "}<code>{"NAME.lesson"}</code>{"."}</p>
        </div>
    }
}
