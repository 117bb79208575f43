//! Ctrl+Z, Ctrl+Shift+Z and Ctrl+Y.

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use yew::prelude::*;

use crate::session::{Session, use_session};
use crate::widgets::dom;

#[component]
pub fn UndoKeys() -> Html {
    let session = use_session();
    use_effect_with((), move |()| {
        let options = EventListenerOptions::enable_prevent_default();
        let on_key = move |event: &Event| press(&session, event);
        let listener = EventListener::new_with_options(&dom::window(), "keydown", options, on_key);
        move || drop(listener)
    });
    Html::default()
}

fn press(session: &Session, event: &Event) {
    let Some(event) = event.dyn_ref::<KeyboardEvent>() else { return };
    let action = match event.key().as_str() {
        "z" | "Z" if !event.shift_key() => Session::undo,
        "z" | "Z" | "y" | "Y" => Session::redo,
        _ => return,
    };
    // A field that is not part of the document keeps the browser's own undo.
    let is_in_field = dom::came_from(event, "dialog, input:is([type=text], [type=search])");
    if (event.ctrl_key() || event.meta_key()) && !event.alt_key() && !is_in_field {
        event.prevent_default();
        action(session);
    }
}
