//! Opens files that are dropped on the page.

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use yew::prelude::*;

use crate::session::intake::open_list;
use crate::session::use_session;
use crate::widgets::dom;

/// Takes a drop anywhere on the page, unless an element under the pointer has taken it.
#[component]
pub fn DropZone() -> Html {
    let session = use_session();
    let hovering = use_state_eq(|| false);
    let setter = hovering.setter();
    use_effect_with((), move |()| {
        let listen = |name: &'static str| {
            let (session, setter) = (session.clone(), setter.clone());
            let options = EventListenerOptions::enable_prevent_default();
            EventListener::new_with_options(&dom::window(), name, options, move |event| {
                let transfer = event.unchecked_ref::<DragEvent>().data_transfer();
                let has_files =
                    transfer.as_ref().is_some_and(|data| data.types().includes(&"Files".into(), 0));
                let is_ours = has_files && !event.default_prevented();
                setter.set(is_ours && name == "dragover");
                if is_ours {
                    event.prevent_default();
                }
                if let Some(list) =
                    transfer.and_then(|data| data.files()).filter(|_| is_ours && name == "drop")
                {
                    open_list(&session, &list);
                }
            })
        };
        let listeners = ["dragover", "dragleave", "drop"].map(listen);
        move || drop(listeners)
    });
    html! {
        if *hovering {
            <div class="drop-zone">{"Drop sentences, models, a config or saved work to open them"}</div>
        }
    }
}
