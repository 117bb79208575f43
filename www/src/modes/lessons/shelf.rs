//! The lessons that the site has, and the way in for a lecturer's own.

use pleach_watch::{Reading, slug};
use wasm_bindgen_futures::spawn_local;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::session::lessons::{self, ShelfEntry, TOUR};
use crate::session::use_session;

#[component]
pub fn Shelf() -> Html {
    let session = use_session();
    let entries = use_state(|| None::<Vec<ShelfEntry>>);
    use_effect_with((), {
        let (session, entries) = (session.clone(), entries.setter());
        move |()| {
            spawn_local(async move {
                let listed = lessons::shelf().await.map_err(|error| session.notify(error));
                entries.set(Some(listed.unwrap_or_default()));
            });
        }
    });
    let Some(entries) = &*entries else { return Html::default() };
    let card = |ShelfEntry { file, title, summary }: &ShelfEntry| {
        let (session, name) = (session.clone(), slug(file));
        let class = classes!((name == TOUR).then_some("tour"));
        let onclick = move |_| lessons::open_shelved(&session, &name, 0);
        html!(<li {class}><button {onclick}><b>{title}</b><span>{summary}</span></button></li>)
    };
    let own_card = |(name, reading): (&String, &Reading)| {
        let (session, name, page) = (session.clone(), name.clone(), reading.page);
        let onclick = move |_| lessons::resume(&session, &name, page);
        html!(<li><button {onclick}><b>{&reading.name}</b><span>{"A lesson of your own."}</span></button></li>)
    };
    let is_own =
        |(name, _): &(&String, &Reading)| entries.iter().all(|entry| slug(&entry.file) != **name);
    let onchange = {
        let session = session.clone();
        move |event: Event| {
            let picker: HtmlInputElement = event.target_unchecked_into();
            if let Some(file) = picker.files().and_then(|files| files.get(0)) {
                lessons::open_file(&session, file.name(), file.into(), 0);
            }
            // So that the same file can be opened again once it is mended.
            picker.set_value("");
        }
    };
    html! {
        <div class="shelf">
            <h2>{"Learn how a decoder thinks"}</h2>
            <p>{"Each lesson takes a few minutes. You predict what the decoder will do, and then the real decoder does it."}</p>
            <ol>{for entries.iter().map(card)}{for session.readings.iter().filter(is_own).map(own_card)}</ol>
            <h3>{"For lecturers"}</h3>
            <p>{"A lesson is a text file. Save one of these to start from, and open yours here, or drop it on the page as "}<code>{"NAME.lesson"}</code>{"."}</p>
            <label class="picker">{"Open a lesson of your own "}<input type="file" {onchange} /></label>
        </div>
    }
}
