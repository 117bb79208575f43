//! The text box, with a line under each word that the model does not know.

use pleach_watch::TypingHelp;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::Props;
use crate::session::use_session;
use crate::widgets::dom;

const ID: &str = "text-box";
/// Enough for the longest sentence that can be decoded.
const MOST_CHARACTERS: &str = "5000";

/// Does what a click in the box does.
pub fn begin_typing() {
    if let Some(field) = dom::document().get_element_by_id(ID) {
        let field: HtmlElement = field.unchecked_into();
        field.focus().ok();
        field.click();
    }
}

/// A field cannot mark a word, so the marks are on an unseen copy of the text, laid over the field.
#[component]
pub fn TextBox(Props { help }: &Props) -> Html {
    let (session, field, copy) = (use_session(), use_node_ref(), use_node_ref());
    let align_copy = {
        let (field, copy) = (field.clone(), copy.clone());
        move || {
            if let Some((field, copy)) = field.cast::<Element>().zip(copy.cast::<Element>()) {
                copy.set_scroll_left(field.scroll_left());
            }
        }
    };
    use_effect(align_copy.clone());
    let text = session.typed_text().to_owned();
    let placeholder = match session.typing_model() {
        Some(model) => format!("Type a sentence in {}", model.languages()[0]),
        None => "Type a sentence for your model".to_owned(),
    };
    let marks = help.as_ref().map(|help| marked(&text, help));
    let oninput = {
        let session = session.clone();
        move |event: InputEvent| session.type_text(dom::value(&event), None)
    };
    // The focus alone starts nothing, since the Tab key passes through the box.
    let onclick = move |_| session.update(|state| state.typing.has_begun = true);
    html! {
        <div class="text-box">
            <input type="text" id={ID} ref={field} aria-label="Text to translate" dir="auto" {placeholder}
                value={text} maxlength={MOST_CHARACTERS} spellcheck="false" autocomplete="off"
                {oninput} {onclick} onscroll={move |_| align_copy()} />
            <div class="marks" ref={copy} dir="auto" aria-hidden="true">{marks.unwrap_or_default()}</div>
        </div>
    }
}

/// A mark stays while the text up to its end is as it was, so that typing on makes no mark blink.
fn marked(text: &str, help: &TypingHelp) -> Html {
    let (mut pieces, mut end) = (Vec::new(), 0);
    for place in help.unknown.iter().map(|unknown| unknown.place.clone()) {
        if text.starts_with(&help.text[..place.end]) {
            pieces.push(html!(<>{&text[end..place.start]}<mark>{&text[place.clone()]}</mark></>));
            end = place.end;
        }
    }
    html!(<>{for pieces}{&text[end..]}</>)
}
